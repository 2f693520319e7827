"""A trip with a halt still to come. No recurrence applies, since a tanker that pumps through a halt loses less."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scenarios import limits
from scenarios.errors import InputError
from scenarios.scenario import Direction
from solvers.arrays import Choices, Ints
from solvers.brute import numbered
from solvers.disturbed import Trip
from solvers.problem import Problem
from solvers.stop import Watch

_BLOCK = 2**13
_TABLE_CELLS = 2_000_000


class Halted(Problem):
    """Strategies for what is left of `trip`, priced by sailing their legs in turn. `forced` is by dredger less one."""

    def __init__(self, trip: Trip, forced: list[Direction | None]) -> None:
        dredgers = (
            replace(dredger, serve=direction, penalties=dredger.penalties if waiting else ((), ()))
            for dredger, direction, waiting in zip(trip.scenario.dredgers, forced, trip.waiting, strict=True)
        )
        super().__init__(replace(trip.scenario, dredgers=tuple(dredgers)), trip.horizon)
        if max(self.tariff.worst) > 2**61:
            raise InputError(f"with these events the penalties pass the limit of 2^53 ({limits.WORST_SUM:,})")
        self._trip = trip

    def completions(self, choices: Choices) -> Ints:
        return self._trip.completions(choices)[0]

    def ties(self, choices: Choices) -> Ints:
        return self.completions(choices).sum(axis=1)

    def every_strategy(self, watch: Watch) -> Iterator[tuple[int, Ints]]:
        """As `brute.every_strategy`."""
        total, minutes = 2 ** len(self.free), self._trip.horizon + 1
        tabulate = minutes * self.size <= _TABLE_CELLS and minutes < total
        tables = [np.ascontiguousarray(curve.over(0, minutes, 1).T) for curve in self.tariff.curves] if tabulate else []
        for first in range(0, total, _BLOCK):
            watch.advance(first / total)
            times = self.completions(numbered(self, np.arange(first, min(first + _BLOCK, total))))
            if tabulate:
                values = np.sum(
                    [table.take(column, axis=0) for table, column in zip(tables, times.T, strict=True)], axis=0
                ).T
            else:
                values = self.tariff.price(times).sum(axis=2)
            yield first, np.vstack([values, times.sum(axis=1)])
