"""The minutes of one trip's legs and services, from any place on its side of the river."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.place import Place
from scenarios.model.plan import Plan, Trip, with_ways
from scenarios.text.numbers import Exact, half_up
from scenarios.timetable.chart import Chart
from scenarios.timetable.demand import owed_under
from scenarios.timetable.route import Waypoint, approach
from scenarios.timetable.times import sail_to


class Pace(NamedTuple):
    """A way to sail a course.

    Attributes:
        share: That of its planned minutes which each leg and service takes.
        calls: Whether the planned calls are made.
    """

    share: Exact = 1
    calls: bool = True

    def minutes(self, planned: int) -> int:
        """The minutes that a step takes at this pace."""
        return int(planned * self.share)


AS_PLANNED = Pace()


class TripChart:
    """One trip's whole side of the river, since reports may take the tanker beyond its turn.

    Attributes:
        trip: As it is planned.
        reach: Its side as its tanker sails it.
        route: Out to the last dredger there that has an order, and home.
        last: That dredger, counted from the base.
        turn: The trip's own farthest, counted likewise.
    """

    def __init__(self, journal: Journal, events: Events, trip: Trip, side: int) -> None:
        scenario = journal.scenario
        since = min([0, *(report.time for report in journal.facts[:1])])
        state = owed_under(Plan((trip,)), scenario.first_state)
        state = replace(state, tankers=tuple(tanker._replace(time=since) for tanker in state.tankers))
        self._scenario = scenario
        self.trip = trip
        self.reach = scenario.reach(trip.tanker, side)
        self.route = Chart(scenario, events, state, trip.tanker, side).route()
        self._waypoints = {(waypoint.dredger, waypoint.heading): waypoint for waypoint in self.route.waypoints}
        self._ways: dict[tuple[Place, Pace], Waypoint] = {}
        self._places = {number: at for at, number in enumerate(self.reach.numbers, 1)}
        self._out = [0, *accumulate(dredger.out for dredger in self.reach.dredgers)]
        self._back = [0, *accumulate(dredger.back for dredger in self.reach.dredgers)]
        self.last = max(at for at, _ in self._waypoints)
        self.turn = self._places[trip.turn]

    def put_off(self, number: int) -> None:
        """Serve a dredger wholly on the way back."""
        trip = self.trip
        self.trip = with_ways(self._scenario, trip, {*trip.back, number}, set(trip.split) - {number})

    def place_of(self, number: int) -> int:
        """A dredger's count from the base, or 0 if it is on the other side."""
        return self._places.get(number, 0)

    def number_at(self, at: int) -> int:
        """The scenario's number for the dredger at a count from the base. The base is 0 in both."""
        if not at:
            return 0
        return self.reach.numbers[at - 1]

    def way_from(self, place: Place, pace: Pace = AS_PLANNED) -> Waypoint:
        """What is left of the way to the dredger that a place is bound for."""
        way = self._ways.get((place, pace))
        if way is None:
            way = self._ways[place, pace] = self._way_from(place, pace)
        return way

    def _way_from(self, place: Place, pace: Pace) -> Waypoint:
        if (place.at, place.direction) not in self._waypoints:  # the base, before leaving
            return Waypoint(0, "out", 0)
        way = approach(self.route, self._waypoints[place.at, place.direction], place)
        if pace.share == 1:
            return way
        locks = tuple((pace.minutes(int(offset)), opening) for offset, opening in way.locks)
        return way._replace(sailing=pace.minutes(int(way.sailing)), locks=locks)

    def sail(self, way: Waypoint, time: int) -> int:
        """When the tanker is at the end of a way that it begins at this minute."""
        return int(sail_to(self.route, way, time))

    def service(self, place: Place) -> tuple[int, Exact | None]:
        """The minutes and the litres that the plan has for a delivery at a dredger, on that passage."""
        waypoint = self._waypoints[place.at, place.direction]
        demand = self.route.demand(place.at)
        if self.number_at(place.at) not in self.trip.split or not demand.split or demand.litres is None:
            return int(waypoint.service), demand.litres
        assert waypoint.split_service is not None
        if place.direction == "out":
            return int(waypoint.split_service), demand.split.advance
        return int(waypoint.split_service), demand.litres - demand.split.advance

    def turned(self, place: Place) -> Place:
        """An outbound place, once the tanker has put about there."""
        dredger = self.reach.dredger(place.at)
        if not place.on_a_leg or not dredger.out:
            return self.reach.leaving_for(place.at - 1, "back")
        lead = half_up(dredger.back * Fraction(dredger.out - place.lead, dredger.out))
        return Place(place.at - 1, "back", lead)

    def sailed(self, place: Place) -> int:
        """The minutes of sailing from the base to a place, by way of the turn if it is homeward."""
        if place.direction == "out":
            return self._out[place.at] - place.lead
        return self._out[self.turn] + self._back[self.turn] - self._to_the_base(place)

    def straight(self, start: Place, end: Place) -> int:
        """The minutes of sailing from one place to another with no turn between, whichever way they head."""
        homeward = self._to_the_base(start) - self._to_the_base(end)
        outward = self._from_the_base(end) - self._from_the_base(start)
        return max(homeward, outward, 0)

    def _from_the_base(self, place: Place) -> int:
        if place.direction == "out":
            return self.sailed(place)
        return self._out[place.at]

    def _to_the_base(self, place: Place) -> int:
        if place.direction == "out" and place.on_a_leg:
            place = self.turned(place)
        return self._back[place.at] + place.lead
