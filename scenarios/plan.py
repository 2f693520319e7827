"""A plan says who calls where, and a timed plan also says when and at what cost. Solver and simulator meet here."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from scenarios.events import Events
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


@dataclass(frozen=True)
class Plan:
    """From a position in mid-trip, the dredgers already served stand among the outbound calls."""

    trips: tuple[Trip, ...] = field(repr=False)

    @cached_property
    def calls(self) -> frozenset[Call]:
        return frozenset(call for trip in self.trips for call in trip.calls)

    @cached_property
    def outbound(self) -> Outbound:
        """The dredgers served on the way out."""
        return tuple(sorted(call.dredger for call in self.calls if call.direction == "out"))


def one_trip(outbound: Outbound) -> Plan:
    """The plan that turns at the last of `outbound`, and serves every other dredger up to there on the way back."""
    turn = outbound[-1]
    back = sorted(set(range(1, turn)) - set(outbound), reverse=True)
    calls = [Call(number, "out") for number in outbound] + [Call(number, "back") for number in back]
    return Plan((Trip(tuple(calls)),))


@dataclass(frozen=True)
class Stop:
    """A call with its times and its penalties."""

    dredger: int
    name: str
    direction: Direction
    arrives: int
    starts: int  # the service, with its mooring
    completes: int
    penalties: Values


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
