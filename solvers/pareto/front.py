"""The result of every solver."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, overload

import numpy as np

from scenarios.formats.strategy import Strategy, read_strategy
from scenarios.model.events import Events
from scenarios.model.names import Named
from scenarios.model.plan import Plan, Trip, one_trip
from scenarios.model.scenario import Outbound, Scenario, Values
from scenarios.timetable.route import OUT, SPLIT
from solvers.arrays import Bytes, Choices, Ints, Units
from solvers.evaluation.problem import outbound_of
from solvers.evaluation.shift import plan_of_codes

Reason = Literal["time limit", "memory limit", "cancelled", "heuristic"]


@dataclass(frozen=True)
class Point:
    """A pair of values, and a strategy that reaches it.

    Attributes:
        values: The two sums of penalties, in the criteria's own units.
        outbound: The dredgers served on the way out, counted from 1 and sorted. The farthest of a trip is among them.
        trips: Each with its `tanker`, and the lists `outbound`, `back` and `split`. Empty where the scenario is the
            paper's trip, since `outbound` then says it all.
        events: Those that the values allow for.
    """

    values: Values
    outbound: Outbound
    trips: tuple[Trip, ...] = ()
    events: Events = field(default=(), compare=False)

    @classmethod
    def of(cls, scenario: Scenario, values: Values, plan: Plan, events: Events = ()) -> "Point":
        """The point at which `plan` has these `values`."""
        if scenario.lists_trips:
            return cls(values, plan.outbound, plan.trips, events)
        return cls(values, plan.outbound, (), events)

    @property
    def plan(self) -> Plan:
        """Its strategy, as a plan."""
        if self.trips:
            return Plan(self.trips)
        return one_trip(self.outbound)

    @property
    def split(self) -> tuple[int, ...]:
        """The dredgers that get an advance on the way out, and the rest on the way back."""
        if self.trips:
            return self.plan.split
        return ()

    def __repr__(self) -> str:
        trips = f", trips={self.trips}" if self.trips else ""
        return f"Point(values={self.values}, outbound={self.outbound}{trips})"


@dataclass(frozen=True, eq=False)
class Front(Sequence[Point]):
    """A sequence of points, by rising first value.

    Attributes:
        method: The method that found it.
        complete: Whether it is proven to be the whole front.
        reason: Why it is not: "time limit", "memory limit", "cancelled" or "heuristic".
        seconds: The solver's time.
    """

    scenario: Scenario = field(repr=False)
    method: str
    _units: Ints = field(repr=False)  # [criterion, point]
    _bits: Bytes = field(repr=False)  # [point, byte]; see `pack`
    complete: bool = False
    reason: Reason | None = None
    seconds: float = 0.0
    events: Events = field(default=(), repr=False)  # those that the values allow for

    def __len__(self) -> int:
        return len(self._bits)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> list[Point]: ...
    def __getitem__(self, index: int | slice) -> Point | list[Point]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        values = self.scenario.amounts(self._units[:, index].tolist())
        row = _unpack(self._bits[index], self.scenario)
        if self.scenario.lists_trips:
            return Point.of(self.scenario, values, plan_of_codes(row, self.scenario), self.events)
        return Point(values, outbound_of(row), (), self.events)

    def __iter__(self) -> Iterator[Point]:
        return (self[index] for index in range(len(self)))


def units_of(front: Front) -> Ints:
    """The values [criterion, point] of `front`, in smallest units."""
    return front._units


def plus(front: Front, values: Values) -> Front:
    """The plans of `front`, each costing `values` more."""
    more = np.array(front.scenario.units(values), object)[:, None]
    units = front._units + more
    if units.max(initial=0) < 2**62:
        units = units.astype(np.int64)
    return replace(front, _units=units)


def chosen_plan(scenario: Scenario, choice: Point | Strategy, split: Named = ()) -> Plan:
    """The plan of a point, or of a strategy as `read_strategy` takes it, checked against `scenario`."""
    if isinstance(choice, Point) and choice.trips:
        return read_strategy(scenario, choice.plan)
    if isinstance(choice, Point):
        return read_strategy(scenario, {"outbound": choice.outbound})
    return read_strategy(scenario, choice, split)


def ideal(front: Front) -> Values:
    """The least value on each criterion."""
    return front[0].values[0], front[-1].values[1]


def pairs_of(front: Front) -> list[Units]:
    """Each point's pair of values, in smallest units."""
    return list(zip(*front._units.tolist(), strict=True))


def choices_in(front: Front) -> Choices:
    """The strategies [point, dredger] of `front`: ways for one trip, and codes for several."""
    return _unpack(front._bits, front.scenario)


def pack(choices: Choices, scenario: Scenario) -> Bytes:
    """`choices` as bytes [strategy, byte], which is how a front keeps them.

    There is a bit for each dredger that is not outbound and then, where there are advances, one for each that is split.
    As bytes, strategies sort the way their `outbound` lists do. A plan of several trips keeps its codes as they are.
    """
    if scenario.several_trips:
        return np.ascontiguousarray(choices, np.uint8)
    flags = choices != OUT
    if scenario.splittable:
        flags = np.hstack([flags, choices == SPLIT])
    return np.ascontiguousarray(np.packbits(flags, axis=1))


def _unpack(bits: Bytes, scenario: Scenario) -> Choices:
    """The inverse of `pack`, for one strategy or for many."""
    if scenario.several_trips:
        return bits
    size = scenario.size
    if not scenario.splittable:
        is_outbound: Choices = np.unpackbits(bits, axis=-1, count=size) == 0
        return is_outbound
    flags = np.unpackbits(bits, axis=-1, count=2 * size)
    outbound = flags[..., :size] == 0
    return np.where(flags[..., size:], SPLIT, outbound).astype(np.uint8)
