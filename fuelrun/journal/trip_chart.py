"""One trip's side of the river: its places, the calls that are planned there, and how far apart they are."""

from fractions import Fraction
from itertools import accumulate

from fuelrun.journal.plan_pilot import PlanPilot, call_owed
from scenarios.model.events import Events
from scenarios.model.place import Mark, Place
from scenarios.model.plan import Call, Plan, Trip, with_ways
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import half_up
from scenarios.timetable.demand import owed_under
from scenarios.timetable.route import Waypoint
from scenarios.timetable.times import sail_to


class TripChart:
    """One trip's whole side of the river, since reports may take the tanker beyond its turn.

    Attributes:
        trip: As it is planned.
        reach: Its side as its tanker sails it.
        pilot: Its times there.
        last: The last dredger there that has an order, counted from the base.
        turn: The trip's own farthest, counted likewise.
    """

    def __init__(self, scenario: Scenario, events: Events, trip: Trip, side: int) -> None:
        self._scenario = scenario
        self._orders = owed_under(Plan((trip,)), scenario.first_state)
        self.trip = trip
        self.reach = scenario.reach(trip.tanker, side)
        self.pilot = PlanPilot(scenario, trip.tanker, side, events)
        self._places = {number: at for at, number in enumerate(self.reach.numbers, 1)}
        self._out = [0, *accumulate(dredger.out for dredger in self.reach.dredgers)]
        self._back = [0, *accumulate(dredger.back for dredger in self.reach.dredgers)]
        self.last = max(at for number, at in self._places.items() if number not in scenario.left_out)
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

    def way_from(self, place: Place, *, hurried: bool = False) -> Waypoint:
        """What is left of the way to the dredger that a place is bound for."""
        return self.pilot.fairway(hurried=hurried).way(Mark(place=place), Mark(place=Place(place.at)))

    def sail(self, way: Waypoint, time: int) -> int:
        """When the tanker is at the end of a way that it begins at this minute."""
        return int(sail_to(self.pilot.fairway(), way, time))

    def call_at(self, place: Place) -> Call:
        """The delivery that the plan has, or would have, for a dredger on that passage."""
        number = self.number_at(place.at)
        return call_owed(self.trip, number, place.direction, self._orders.dredger(number))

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
