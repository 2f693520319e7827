"""Following one tanker from report to report. What nobody reported is taken to have gone as planned."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from fuelrun.journal.report_matching import Placed
from fuelrun.journal.spots import APPROACHING, LEAVING
from scenarios.model.events import Events
from scenarios.model.past import MadeCall, PastTrip
from scenarios.model.place import Fix, Place
from scenarios.model.plan import Call, Plan, Trip, side_of
from scenarios.model.position import leaving_for
from scenarios.model.scenario import Reach, Scenario
from scenarios.model.state import TankerState
from scenarios.text.numbers import Exact
from scenarios.timetable.chart import Chart
from scenarios.timetable.demand import owed_under
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.route import Route, Waypoint, approach
from scenarios.timetable.times import sail_to, service_start
from scenarios.timetable.trips import litres_to_come


class Timing(NamedTuple):
    """A report against what the one before it led us to expect."""

    placed: Placed
    since: int
    expected: int


class _Point(NamedTuple):
    """A place on the tanker's course. Each trip begins with the base, as a point of its way out."""

    trip_index: int
    trip: Trip
    reach: Reach
    route: Route
    waypoint: Waypoint

    @property
    def key(self) -> tuple[int, bool, int]:
        homeward = self.waypoint.heading == "back"
        return self.trip_index, homeward, -self.waypoint.dredger if homeward else self.waypoint.dredger

    @property
    def call(self) -> Call:
        place = self.waypoint.dredger
        return Call(self.reach.numbers[place - 1] if place else 0, self.waypoint.heading)


@dataclass
class _Passage:
    point: _Point
    arrives: int
    starts: int
    leaves: int
    serves: bool  # at the base: reloads
    litres: Exact | None = None
    reported: bool = False
    missed: bool = False


class Tracer:
    def __init__(self, scenario: Scenario, tanker: int, trips: Mapping[int, Trip], events: Events, since: int) -> None:
        """`trips` are by their index in the reports' spots. No report is earlier than `since`."""
        self._scenario, self._number, self._tanker = scenario, tanker, scenario.river.tankers[tanker - 1]
        self._points = [point for index, trip in trips.items() for point in self._course(index, trip, events, since)]
        self._passages: list[_Passage] = []
        self._fixes: list[tuple[int, Fix]] = []  # between places, each with its trip
        self._clock, self._aboard = int(self._tanker.ready), self._tanker.capacity
        self._place: Place | None = None  # None while the whole way to the next point is ahead
        self.timings: list[Timing] = []

    def _course(self, index: int, trip: Trip, events: Events, since: int) -> Iterator[_Point]:
        side = side_of(self._scenario, trip.members) or 0
        reach = self._scenario.reach(self._number, side)
        state = owed_under(Plan((trip,)), self._scenario.first_state)
        state = replace(state, tankers=tuple(tanker._replace(time=since) for tanker in state.tankers))
        route = Chart(self._scenario, events, state, self._number, side).route(trip.members)
        turn = reach.numbers.index(trip.turn) + 1
        waypoints = [Waypoint(0, "out", 0), *route.waypoints[:turn], *route.waypoints[turn + 1 :]]
        return (_Point(index, trip, reach, route, waypoint) for waypoint in waypoints)

    @property
    def _next(self) -> _Point | None:
        return self._points[len(self._passages)] if len(self._passages) < len(self._points) else None

    def follow(self, placed: Placed) -> None:
        spot, time = placed.meaning.spot, placed.time
        first, since = len(self._passages), self._clock
        while self._next and self._next.key < spot[:3]:
            self._go_by(self._expected(self._next))
        point = self._next
        if not point or point.key > spot[:3]:  # it has made its delivery there, and now sails on
            self._clock = time
            self._fixes.append((spot.trip, Fix(time, spot.place, reported=True)))
            return
        as_planned = self._expected(point)
        if spot.stage == APPROACHING:
            reaches, reached, expected = self._approach(point, placed)
        elif spot.stage != LEAVING and point.waypoint.dredger:
            reaches = expected = as_planned.arrives
            reached, self._place = time, Place(spot.place, spot.direction)
            self._fixes.append((spot.trip, Fix(time, spot.place, reported=True)))
        else:
            passage, expected = self._reported(as_planned, placed)
            reaches, reached = as_planned.arrives, passage.arrives
            self._go_by(passage)
        assumed = self._passages[first : len(self._passages) - (point is not self._next)]
        if reached < reaches and reaches > since:
            _squeeze(assumed, since, Fraction(max(reached - since, 0), reaches - since))
        self._clock = time
        self.timings.append(Timing(placed, since, expected))

    def carry_on(self, until: int) -> None:
        """Each place that the tanker should have reached before this minute is dealt with as planned."""
        while self._next and (passage := self._expected(self._next)).arrives < until:
            self._go_by(passage)

    def _way_to(self, point: _Point) -> Waypoint:
        return approach(point.route, point.waypoint, self._place) if self._place else point.waypoint

    def _expected(self, point: _Point) -> _Passage:
        waypoint, call = point.waypoint, point.call
        arrives = int(sail_to(point.route, self._way_to(point), self._clock))
        if call == Call(0, "out"):
            reloads = False
            if self._passages and self._aboard is not None and self._tanker.capacity is not None:
                needed = litres_to_come(point.trip, owed_under(Plan((point.trip,)), self._scenario.first_state))
                reloads, _ = loaded_for(needed, self._aboard, self._tanker.capacity)
            leaves = arrives + (self._tanker.reload if reloads else 0)
            if point.trip.departs is not None:
                leaves = max(leaves, point.trip.departs)
            return _Passage(point, arrives, arrives, leaves, reloads)
        if not point.trip.call(call.dredger, call.direction):
            return _Passage(point, arrives, arrives, arrives, serves=False)
        demand = point.route.demand(waypoint.dredger)
        starts = int(service_start(waypoint, arrives))
        minutes = waypoint.service
        litres = demand.litres
        if call.dredger in point.trip.split and demand.split and litres is not None:
            assert waypoint.split_service is not None
            minutes = waypoint.split_service
            litres = demand.split.advance if call.direction == "out" else litres - demand.split.advance
        return _Passage(point, arrives, starts, starts + int(minutes), True, litres)

    def _go_by(self, passage: _Passage) -> None:
        self._passages.append(passage)
        self._clock, self._place = passage.leaves, None
        if passage.serves and self._aboard is not None:
            is_base = not passage.point.waypoint.dredger
            self._aboard = self._tanker.capacity if is_base else max(self._aboard - (passage.litres or 0), 0)

    def _approach(self, point: _Point, placed: Placed) -> tuple[int, int, int]:
        """When it would be there with no waiting, when it was, and when it was expected, going by its next place."""
        position, before = placed.meaning.place, self._way_to(point)
        assert position
        rest = approach(point.route, point.waypoint, position)
        late = int(sail_to(point.route, rest, placed.time) - sail_to(point.route, before, self._clock))
        self._place = position
        if placed.report and placed.report.km is not None:
            place = _place_of_km(point.reach.scenario, position, placed.report.km)
            self._fixes.append((point.trip_index, Fix(placed.time, place, reported=True)))
        reaches = self._clock + max(int(before.sailing - rest.sailing), 0)
        return reaches, placed.time, reaches if reaches > placed.time else max(placed.time - late, reaches)

    def _reported(self, as_planned: _Passage, placed: Placed) -> tuple[_Passage, int]:
        """What was done at a place, and when it was expected to end."""
        point, time, report = as_planned.point, placed.time, placed.report
        was_there = self._place is not None and not self._place.on_a_leg
        if point.call == Call(0, "out"):
            arrives = min(as_planned.arrives, time) if as_planned.serves else time
            return replace(as_planned, arrives=arrives, starts=arrives, leaves=time, reported=True), as_planned.leaves
        if report and report.kind != "served":
            arrives = self._clock if was_there else time
            passage = _Passage(point, arrives, time, time, False, reported=True, missed=as_planned.serves)
            return passage, as_planned.arrives
        litres = report.litres if report and report.litres is not None else as_planned.litres
        minutes = as_planned.leaves - as_planned.starts
        dredger = self._scenario.dredger(point.call.dredger)
        if litres != as_planned.litres and "service" in dredger.derived:
            minutes = dredger.service_for(litres, self._tanker)
        if was_there:
            arrives, starts = self._clock, max(min(as_planned.starts, time - minutes), self._clock)
        else:
            since = self.timings[-1].placed.time if self.timings else min(int(self._tanker.ready), time)
            starts = time - minutes if time - minutes >= since else (since + time + 1) // 2
            arrives = min(as_planned.arrives, starts) if as_planned.starts > as_planned.arrives else starts
        return _Passage(point, arrives, starts, time, True, litres, reported=bool(report)), as_planned.starts + minutes

    def trips(self) -> list[PastTrip]:
        """The trips that have begun."""
        by_trip = groupby(self._passages, key=lambda passage: passage.point.trip_index)
        return [self._past_trip(list(passages)) for _, passages in by_trip]

    def state(self) -> TankerState:
        """The tanker as it is after all that has been followed."""
        point = self._next
        place = None
        if point and point.call != Call(0, "out"):
            place = self._place or leaving_for(point.reach.scenario, point.waypoint.dredger, point.waypoint.heading)
        trips_done = sum(passage.point.call == Call(0, "back") for passage in self._passages)
        return TankerState(self._clock, place, self._aboard, trips_done)

    def _past_trip(self, passages: list[_Passage]) -> PastTrip:
        departure, *afloat = passages
        trip, index = departure.point.trip, departure.point.trip_index
        calls = tuple(
            MadeCall(
                dredger=one.point.call.dredger,
                direction=one.point.call.direction,
                arrives=one.arrives,
                starts=one.starts,
                counts=self._scenario.fuel_counts_at(self._number, one.starts, one.leaves),
                completes=one.leaves,
                litres=one.litres,
                is_advance=one.point.call.direction == "out" and one.point.call.dredger in trip.split,
                reported=one.reported,
            )
            for one in afloat
            if one.serves
        )
        track = [Fix(departure.leaves, 0, departure.reported)]
        for one in afloat:
            track += [Fix(one.arrives, one.point.waypoint.dredger)] if one.arrives < one.leaves else []
            track.append(Fix(one.leaves, one.point.waypoint.dredger, one.reported))
        track += [fix for own, fix in self._fixes if own == index]
        return PastTrip(
            tanker=self._number,
            reloads=departure.arrives if departure.serves else None,
            departs=departure.leaves,
            turns=next((one.leaves for one in afloat if one.point.call == Call(trip.turn, "out")), None),
            home=next((one.leaves for one in afloat if not one.point.waypoint.dredger), None),
            calls=calls,
            missed=tuple((one.point.call.dredger, one.leaves) for one in afloat if one.missed),
            track=tuple(sorted(track, key=lambda fix: fix.time)),
        )


def _squeeze(passages: list[_Passage], since: int, scale: Fraction) -> None:
    """An early report leaves less time than planned, and every step before it gives up the same share."""
    for passage in passages:
        times = (passage.arrives, passage.starts, passage.leaves)
        passage.arrives, passage.starts, passage.leaves = (since + int((time - since) * scale) for time in times)


def _place_of_km(scenario: Scenario, position: Place, km: Exact) -> Exact:
    far = position.at if position.direction == "out" else position.at + 1
    near_km = scenario.dredger(far - 1).km if far > 1 else scenario.river.base_km
    length = (scenario.dredger(far).km or 0) - (near_km or 0)
    return far - 1 + (Fraction(km - (near_km or 0), length) if length else 0)
