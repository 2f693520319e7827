"""A plan says who calls where, and a timed plan also says when and at what cost. Solver and simulator meet here."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from scenarios.model.events import Events
from scenarios.model.position import Position
from scenarios.model.scenario import Direction, Outbound, Scenario, Values
from scenarios.text.numbers import Exact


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

    @cached_property
    def members(self) -> frozenset[int]:
        return frozenset(call.dredger for call in self.calls)

    @property
    def turn(self) -> int:
        """Its farthest dredger."""
        return next(call.dredger for call in reversed(self.calls) if call.direction == "out")

    def _called(self, direction: Direction) -> set[int]:
        return {call.dredger for call in self.calls if call.direction == direction}

    def __repr__(self) -> str:
        return f"Trip(tanker={self.tanker}, outbound={self.outbound}, back={self.back}, split={self.split})"


@dataclass(frozen=True)
class Plan:
    """Trips by tanker, and then in sailing order. From mid-trip, the calls already made stand among the outbound."""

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

    def trip_of(self, number: int) -> Trip:
        return next(trip for trip in self.trips if number in trip.members)


def side_of(scenario: Scenario, members: Collection[int]) -> int | None:
    """The index of the side that all these dredgers lie on."""
    return next((index for index, side in enumerate(scenario.sides) if set(members) <= set(side)), None)


def trip_along(
    scenario: Scenario, tanker: int, members: Collection[int], back: Collection[int] = (), split: Collection[int] = ()
) -> Trip:
    """The round trip over some dredgers of one side. The farthest is served at the turn, whatever is said of it."""
    side = side_of(scenario, members)
    assert side is not None
    *nearer, turn = (number for number in scenario.sides[side] if number in members)
    calls = [Call(number, "out") for number in (*nearer, turn) if number not in back or number == turn]
    calls += [Call(number, "back") for number in reversed(nearer) if number in back or number in split]
    return Trip(tuple(calls), tanker)


def with_way(scenario: Scenario, plan: Plan, number: int, way: Literal["out", "back", "split"]) -> Plan:
    """The same plan with one dredger served another way on its trip."""
    trip = plan.trip_of(number)
    back, split = set(trip.back) - {number}, set(trip.split) - {number}
    if way != "out":
        (back if way == "back" else split).add(number)
    changed = trip_along(scenario, trip.tanker, trip.members, back, split)
    return Plan(tuple(changed if other is trip else other for other in plan.trips))


def one_trip(outbound: Outbound, split: Collection[int] = (), left_out: Collection[int] = ()) -> Plan:
    """The plan that turns at the last of `outbound`, and calls on the way back at each other dredger up to there."""
    out = sorted({*outbound, *split})
    back = sorted(set(range(1, outbound[-1])) - {*outbound, *left_out}, reverse=True)
    calls = [Call(number, "out") for number in out] + [Call(number, "back") for number in back]
    return Plan((Trip(tuple(calls)),))


def from_position(scenario: Scenario, plan: Plan, position: Position) -> Plan:
    """A plan as a front from this position spells it: those served are outbound, and those advanced are split."""
    served = set(position.served) - scenario.left_out
    split = (set(plan.split) | dict(position.advanced).keys()) - served
    return one_trip(tuple(sorted(served.union(plan.outbound))), split, scenario.left_out)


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


class Homecoming(NamedTuple):
    """When a tanker is finally home, or None if it never sails, and its own penalties for that."""

    returns_at: int | None
    penalties: Values


@dataclass(frozen=True)
class TimedPlan(Plan):
    """A plan with the figures that a solver computed, a file recorded or the simulator measured."""

    scenario: Scenario = field(repr=False)
    stops: tuple[Stop, ...]  # by tanker and then in sailing order, from the position on
    values: Values
    returns_at: int  # the last homecoming
    events: Events = ()
    position: Position | None = None  # None for a whole trip
    planned: Values | None = None  # the values without the events, where there are any
    tankers: tuple[Homecoming, ...] = ()

    @property
    def running(self) -> Values:
        """The tankers' own penalties, which `values` include."""
        return self.scenario.added(tanker.penalties for tanker in self.tankers)
