"""The result of every solver."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, overload

import numpy as np

from scenarios.plan import Plan, one_trip
from scenarios.scenario import Outbound, Scenario, Values
from solvers.arrays import Choices, Ints, Units
from solvers.evaluation.problem import outbound_of

Reason = Literal["time limit", "memory limit", "cancelled", "heuristic"]


@dataclass(frozen=True)
class Point:
    """A pair of values, and a strategy that reaches it.

    Attributes:
        values: The two sums of penalties, in the criteria's own units.
        outbound: The dredgers served on the way out, counted from 1 and sorted. The last is always among them.
    """

    values: Values
    outbound: Outbound

    @property
    def plan(self) -> Plan:
        return one_trip(self.outbound)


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
    _bits: Ints = field(repr=False)  # [point, byte]; a set bit is a dredger served on the way back
    complete: bool = False
    reason: Reason | None = None
    seconds: float = 0.0

    def __len__(self) -> int:
        return len(self._bits)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> list[Point]: ...
    def __getitem__(self, index: int | slice) -> Point | list[Point]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        back = np.unpackbits(self._bits[index], count=self.scenario.size)
        return Point(self.scenario.amounts(self._units[:, index].tolist()), outbound_of(back == 0))

    def __iter__(self) -> Iterator[Point]:
        return (self[index] for index in range(len(self)))


def units_of(front: Front) -> Ints:
    """Values [criterion, point], in smallest units."""
    return front._units


def ideal(front: Front) -> Values:
    """The least value on each criterion."""
    return front[0].values[0], front[-1].values[1]


def pairs_of(front: Front) -> list[Units]:
    return list(zip(*front._units.tolist(), strict=True))


def choices_in(front: Front) -> Choices:
    return np.unpackbits(front._bits, axis=1, count=front.scenario.size) == 0


def pack(choices: Choices) -> Ints:
    """As bytes, strategies sort the way their `outbound` lists do."""
    return np.ascontiguousarray(np.packbits(~choices, axis=1))
