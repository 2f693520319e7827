"""What has been sailed by some minute. The simulator retraces it, and the solvers plan what it leaves."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.position import Position
from scenarios.model.scenario import Direction, Scenario
from scenarios.text.numbers import Exact


@dataclass(frozen=True)
class MadeCall:
    dredger: int
    direction: Direction
    arrives: int
    starts: int
    completes: int
    litres: Exact | None
    is_advance: bool
    reported: bool  # or else assumed


class Sighting(NamedTuple):
    """A tanker's place at a time: 0 is the base, j the j-th dredger from it, and a fraction a share of a leg."""

    time: int
    place: Exact
    reported: bool = False


class Reading(NamedTuple):
    time: int
    dredger: int
    litres: Exact


@dataclass(frozen=True)
class PastTrip:
    """A trip that has begun. What is None is still to come."""

    reloads: int | None  # when the reloading before it began, if there was one
    departs: int
    turns: int | None
    home: int | None
    calls: tuple[MadeCall, ...]
    missed: tuple[tuple[int, int], ...]  # each dredger that was passed for good, with the minute
    track: tuple[Sighting, ...]


@dataclass(frozen=True)
class TankerPast:
    tanker: int
    trips: tuple[PastTrip, ...]
    time: int  # from which the rest is sailed
    position: Position | None  # None at the base. It counts dredgers from the base, along the trip's own side
    aboard: Exact | None  # litres, where the tanker has a capacity

    @property
    def trips_done(self) -> int:
        return sum(trip.home is not None for trip in self.trips)

    @property
    def calls(self) -> list[MadeCall]:
        return [call for trip in self.trips for call in trip.calls]


@dataclass(frozen=True)
class Past:
    scenario: Scenario = field(repr=False)  # with the fuel as read before any delivery, and the advances as given
    plan: Plan  # the one in force, changed wherever the facts went against it
    events: Events
    tankers: tuple[TankerPast, ...]  # those that sail
    readings: tuple[Reading, ...]  # those taken after a delivery, by time

    @property
    def calls(self) -> Iterator[MadeCall]:
        return (call for tanker in self.tankers for call in tanker.calls)

    @property
    def finished(self) -> frozenset[int]:
        """The dredgers that get no further call."""
        missed = (number for tanker in self.tankers for trip in tanker.trips for number, _ in trip.missed)
        return frozenset(call.dredger for call in self.calls if not call.is_advance).union(missed)

    def is_home(self, tanker: int) -> bool:
        """Whether it has made all its trips."""
        done = next(one.trips_done for one in self.tankers if one.tanker == tanker)
        return done == sum(trip.tanker == tanker for trip in self.plan.trips)

    @property
    def is_over(self) -> bool:
        return all(self.is_home(one.tanker) for one in self.tankers)
