"""The points of a tanker's planned course that a report may mean. It meets each place twice on every trip."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from scenarios.model.journal import RadioReport
from scenarios.model.kilometres import place_at_km
from scenarios.model.place import Place
from scenarios.model.plan import Trip
from scenarios.model.position import Position, leaving_for
from scenarios.model.scenario import DIRECTIONS, Direction, Reach
from scenarios.text.errors import InputError
from scenarios.timetable.trips import Walk

APPROACHING, ALONGSIDE, LEAVING = -1, 0, 1


class Spot(NamedTuple):
    """Spots compare in the order of sailing."""

    trip: int  # among its tanker's, from 0
    homeward: bool
    along: int  # the place, counted from the base, and negative on the way home
    stage: int
    nearness: tuple[int, int] = (0, 0)  # while approaching: less the minutes to go, and less the locks

    @property
    def place(self) -> int:
        return abs(self.along)

    @property
    def direction(self) -> Direction:
        return "back" if self.homeward else "out"


@dataclass(frozen=True)
class Meaning:
    """One spot that a report may mean, with what the plan says of it."""

    spot: Spot
    planned: int  # the minute
    sailed: int  # minutes of sailing since the first departure, with no stops
    is_call: bool = False  # the plan serves that dredger on this very passage
    is_off_course: bool = False  # beyond the trip's turn
    place: Place | None = None  # for a kilometre between two dredgers


class PlannedTrip:
    def __init__(self, index: int, trip: Trip, reach: Reach, walk: Walk, sailed_before: int) -> None:
        self._index, self._trip, self._reach, self._before = index, trip, reach, sailed_before
        self._departs = int(walk.route.start)
        self._visits = {(visit.waypoint.heading, visit.waypoint.dredger): visit for visit in walk.visits}
        self._places = {number: place for place, number in enumerate(reach.numbers, 1)}
        self._turn = self._places[trip.turn]
        self._out = [0, *accumulate(dredger.out for dredger in reach.scenario.dredgers)]
        self._back = [0, *accumulate(dredger.back for dredger in reach.scenario.dredgers)]
        self.sailed = sailed_before + self._out[self._turn] + self._back[self._turn]

    def meanings(self, report: RadioReport) -> Iterator[Meaning]:
        if report.kind == "left":
            yield Meaning(Spot(self._index, False, 0, LEAVING), self._departs, self._before)
        elif report.kind == "home":
            yield self._at(0, "back", ALONGSIDE)
        elif report.kind == "km":
            for direction in [report.direction] if report.direction else DIRECTIONS:
                yield from self._at_km(report, direction)
        elif place := self._places.get(report.dredger):
            stage = ALONGSIDE if report.kind == "arrived" else LEAVING
            for direction in DIRECTIONS if place < self._turn else DIRECTIONS[:1]:
                if report.direction in (None, direction) or place >= self._turn:
                    yield self._at(place, direction, stage, serves=report.kind == "served")

    def of_position(self, position: Position) -> Meaning:
        """A tanker that comes to the turn from beyond it is at the turn."""
        if position.direction == "back" and position.at >= self._turn:
            return self._at(self._turn, "out", LEAVING if self._trip.turn in position.served else ALONGSIDE)
        return self._of_place(position.place)

    def _of_place(self, position: Place) -> Meaning:
        there = self._at(position.at, position.direction, APPROACHING if position.on_a_leg else ALONGSIDE)
        if not position.on_a_leg:
            return there
        spot = there.spot._replace(nearness=(-position.lead, -(position.locks or 0)))
        planned, sailed = there.planned - position.lead, there.sailed - position.lead
        return Meaning(spot, planned, sailed, False, there.is_off_course, position)

    def _at(self, place: int, direction: Direction, stage: int, serves: bool = False) -> Meaning:
        homeward, turn = direction == "back", self._turn
        spot = Spot(self._index, homeward, -place if homeward else place, stage)
        sailed = self._out[turn] + self._back[turn] - self._back[place] if homeward else self._out[place]
        if place > turn:
            planned = int(self._visits["out", turn].leaves) + self._out[place] - self._out[turn]
            return Meaning(spot, planned, self._before + sailed, is_off_course=True)
        visit = self._visits[direction, place]
        is_call = bool(place) and self._trip.call(self._reach.numbers[place - 1], direction) is not None
        return Meaning(spot, int(visit.completes if serves else visit.arrives), self._before + sailed, is_call)

    def _at_km(self, report: RadioReport, direction: Direction) -> Iterator[Meaning]:
        """At a dredger's own kilometre the tanker may have just come, or be about to go."""
        scenario = self._reach.scenario
        try:
            position = place_at_km(scenario, report.km or 0, direction, report.past_lock)
        except InputError:  # this trip does not go there
            return
        if direction == "back" and position.at >= self._turn:
            if position.at == self._turn and not position.on_a_leg:
                yield self._of_place(leaving_for(scenario, self._turn - 1, "back"))
            return
        if not position.at and not position.on_a_leg:  # at the base, but not yet reported home
            position = Place(0, "back", locks=0)
        yield self._of_place(position)
        onward = position.at + 1 if direction == "out" else position.at - 1
        if not position.on_a_leg and onward <= self._turn:
            yield self._of_place(leaving_for(scenario, onward, direction))


def planned_trips(trips: Sequence[Trip], reaches: Sequence[Reach], walked: Sequence[Walk]) -> list[PlannedTrip]:
    """For one tanker."""
    found: list[PlannedTrip] = []
    for index, (trip, reach, walk) in enumerate(zip(trips, reaches, walked, strict=True)):
        found.append(PlannedTrip(index, trip, reach, walk, found[-1].sailed if found else 0))
    return found
