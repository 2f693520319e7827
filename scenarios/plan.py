"""A plan says who calls where, and a timed plan also says when and at what cost. Solver and simulator meet here."""

from collections.abc import Collection
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from scenarios.events import Events
from scenarios.numbers import Exact
from scenarios.position import Position
from scenarios.scenario import Direction, Outbound, Scenario, Values


class Call(NamedTuple):
    """A service that is to be made. The one at the turn counts as outbound."""

    dredger: int
    direction: Direction


@dataclass(frozen=True)
class Trip:
    """One round trip of a tanker, from the base and back to it."""

    calls: tuple[Call, ...]  # in sailing order
    tanker: int = 1

    @cached_property
    def split(self) -> tuple[int, ...]:
        """The dredgers that take an advance on the way out, and the rest on the way back."""
        return tuple(sorted(self._called("out") & self._called("back")))

    @cached_property
    def outbound(self) -> Outbound:
        """Those served on the way out alone."""
        return tuple(sorted(self._called("out") - self._called("back")))

    @cached_property
    def back(self) -> tuple[int, ...]:
        """Those served on the way back alone."""
        return tuple(sorted(self._called("back") - self._called("out")))

    def _called(self, direction: Direction) -> set[int]:
        return {call.dredger for call in self.calls if call.direction == direction}

    def __repr__(self) -> str:
        return f"Trip(tanker={self.tanker}, outbound={self.outbound}, back={self.back}, split={self.split})"


@dataclass(frozen=True)
class Plan:
    """From a position in mid-trip, the calls already made stand among the outbound ones."""

    trips: tuple[Trip, ...] = field(repr=False)

    @cached_property
    def calls(self) -> frozenset[Call]:
        return frozenset(call for trip in self.trips for call in trip.calls)

    @cached_property
    def outbound(self) -> Outbound:
        """The dredgers served on the way out alone."""
        return tuple(sorted(number for trip in self.trips for number in trip.outbound))

    @cached_property
    def split(self) -> tuple[int, ...]:
        return tuple(sorted(number for trip in self.trips for number in trip.split))


def one_trip(outbound: Outbound, split: Collection[int] = (), left_out: Collection[int] = ()) -> Plan:
    """The plan that turns at the last of `outbound`, and calls on the way back at each other dredger up to there."""
    out = sorted({*outbound, *split})
    back = sorted(set(range(1, outbound[-1])) - {*outbound, *left_out}, reverse=True)
    calls = [Call(number, "out") for number in out] + [Call(number, "back") for number in back]
    return Plan((Trip(tuple(calls)),))


@dataclass(frozen=True)
class Stop:
    """A call with its times. A dredger that is split has two stops, and its penalties stand on the second."""

    dredger: int
    name: str
    direction: Direction
    arrives: int
    starts: int  # the service, with its mooring
    completes: int
    penalties: Values
    litres: Exact | None = None  # None where the order is not known
    tanker: int = 1


@dataclass(frozen=True)
class TimedPlan(Plan):
    """A plan with the figures that a solver computed, a file recorded or the simulator measured."""

    scenario: Scenario = field(repr=False)
    stops: tuple[Stop, ...]  # in sailing order, from the position on
    values: Values
    returns_at: int
    events: Events = ()
    position: Position | None = None  # None for a whole trip
    planned: Values | None = None  # the values without the events, where there are any
    running: Values = (Decimal(0), Decimal(0))  # the tanker's own penalties, which `values` include
