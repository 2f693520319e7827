"""What has already happened on a plan's trips, in enough detail for the simulator to retrace it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from scenarios.model.dredger import Direction
from scenarios.model.place import Fix
from scenarios.text.numbers import Exact


@dataclass(frozen=True)
class TimedCall:
    """A service with its times: one that has been made, or that a forecast expects."""

    dredger: int
    direction: Direction
    arrives: int
    starts: int
    counts: int  # when its fuel is in the tank
    completes: int
    litres: Exact | None
    is_advance: bool
    reported: bool = False
    is_top_up: bool = False  # it adds to a short delivery, and is priced with nothing


class Reading(NamedTuple):
    """The litres that a dredger was found to have."""

    time: int
    dredger: int
    litres: Exact


@dataclass(frozen=True)
class PastTrip:
    """A trip that has begun. What is None is still to come."""

    tanker: int
    reloads: int | None  # when the reloading before it began, if there was one
    departs: int
    turns: int | None
    home: int | None
    calls: tuple[TimedCall, ...]
    missed: tuple[tuple[int, int], ...]  # each dredger that was passed for good or turned back from, with the minute
    track: tuple[Fix, ...]


@dataclass(frozen=True)
class Past:
    """The trips that have begun, by tanker and then in sailing order, and the readings, by time."""

    trips: tuple[PastTrip, ...]
    readings: tuple[Reading, ...]

    def trips_of(self, tanker: int) -> list[PastTrip]:
        return [trip for trip in self.trips if trip.tanker == tanker]

    def calls_of(self, tanker: int) -> list[TimedCall]:
        return [call for trip in self.trips_of(tanker) for call in trip.calls]

    @property
    def calls(self) -> Iterator[TimedCall]:
        return (call for trip in self.trips for call in trip.calls)

    @property
    def missed(self) -> frozenset[int]:
        """The dredgers that were passed for good, turned back from, or dropped by a new plan."""
        return frozenset(number for trip in self.trips for number, _ in trip.missed)

    @property
    def finished(self) -> frozenset[int]:
        """The dredgers that get no further call: those that have had a final delivery, and those that were missed."""
        return self.missed.union(call.dredger for call in self.calls if not call.is_advance)
