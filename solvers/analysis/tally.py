"""The mean, spread and 95th percentile of a plan's values over many runs, without keeping them all."""

import math
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Ints

BLOCK = 2**15  # runs that are summed up together, however they arrive
_BINS = 24
_BYTES_A_VALUE = 8


@dataclass(frozen=True)
class Histogram:
    """Between the least and the greatest value of the first `BLOCK` runs. A later one beyond counts in the end bin."""

    low: float
    high: float
    counts: tuple[int, ...]


def _at_or_above_p95(runs: int) -> int:
    """How many values are the 95th percentile, by nearest rank, or follow it."""
    return 5 * runs // 100 + 1


def tally_bytes(runs: int) -> int:
    """The most that one tally holds."""
    return _BYTES_A_VALUE * min(runs, 2 * _at_or_above_p95(runs) + 3 * BLOCK)


class Tally:
    """One criterion, counted in smallest units, of which `unit` make one of its own. Read it after `close`."""

    def __init__(self, most_runs: int, unit: int) -> None:
        self.runs = self.total = 0
        self._unit, self._kept = unit, _at_or_above_p95(most_runs)
        self._waiting: list[Ints] = []
        self._waiting_runs = 0
        self._largest: list[Ints] = []
        self._floor = -1  # no value below this can be the percentile
        self._low, self._width = 0, 0.0
        self._counts = np.zeros(_BINS, np.int64)
        self._mean = self._squares = 0.0  # above `_low`; and the squared distances from that mean

    def add(self, values: Ints) -> None:
        self._waiting.append(values)
        self._waiting_runs += len(values)
        while self._waiting_runs >= BLOCK:
            self._take(BLOCK)

    def close(self) -> None:
        if self._waiting_runs:
            self._take(self._waiting_runs)

    def _take(self, count: int) -> None:
        waiting = np.concatenate(self._waiting)
        block, self._waiting = waiting[:count], [waiting[count:].copy()]
        self._waiting_runs -= count
        if not self.runs:
            self._low = int(block.min())
            self._width = float(block.max() - self._low) / self._unit
        above = (block - self._low).astype(float) / self._unit
        width = self._width or 1
        self._counts += np.histogram(above.clip(0, width), _BINS, (0, width))[0]
        # Chan, Golub and LeVeque's rule for joining the variances of two samples.
        mean, runs = float(above.mean()), self.runs + count
        self._squares += float(above.var()) * count + (mean - self._mean) ** 2 * self.runs * count / runs
        self._mean += (mean - self._mean) * count / runs
        self.runs, self.total = runs, self.total + sum(block.tolist())
        self._largest.append(block[block > self._floor])
        if sum(map(len, self._largest)) >= 2 * self._kept:
            largest = self._top(self._kept)
            self._largest, self._floor = [largest], int(largest[0])

    def _top(self, count: int) -> Ints:
        """The greatest values, the least of them first."""
        return np.partition(np.concatenate(self._largest), -count)[-count:].copy()

    @property
    def p95(self) -> int:
        return int(self._top(_at_or_above_p95(self.runs))[0])

    @property
    def standard_error(self) -> float | None:
        return math.sqrt(self._squares / (self.runs - 1) / self.runs) if self.runs > 1 else None

    @property
    def histogram(self) -> Histogram:
        low = self._low / self._unit
        return Histogram(low, low + self._width, tuple(self._counts.tolist()))
