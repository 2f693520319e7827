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
    """How many runs fall into each of some equal bins, from `low` to `high`.

    Those are the least and the greatest value of the first `BLOCK` runs. A later one beyond counts in the end bin.
    """

    low: float
    high: float
    counts: tuple[int, ...]


def _at_or_above_p95(runs: int) -> int:
    """How many values are the 95th percentile, by nearest rank, or follow it."""
    return 5 * runs // 100 + 1


def tally_bytes(runs: int) -> int:
    """The most memory that one tally of so many `runs` takes."""
    return _BYTES_A_VALUE * min(runs, 2 * _at_or_above_p95(runs) + 3 * BLOCK)


class Tally:
    """The statistics of one criterion over up to `most_runs` runs. Read it after `close`.

    Values are counted in smallest units, of which `unit` make one of the criterion's own.
    """

    def __init__(self, most_runs: int, unit: int) -> None:
        self.runs = 0
        self.total = 0
        self._unit = unit
        self._waiting: list[Ints] = []  # values that do not make a whole block yet
        self._waiting_runs = 0
        self._kept = _at_or_above_p95(most_runs)  # how many of the largest values the percentile may need
        self._largest: list[Ints] = []
        self._floor = -1  # no value below this can be the percentile
        self._low = 0  # where the histogram begins, in smallest units
        self._width = 0.0  # of all its bins, in the criterion's own
        self._counts = np.zeros(_BINS, np.int64)
        self._mean = 0.0  # above `_low`
        self._squares = 0.0  # the sum of the squared distances from the mean

    def add(self, values: Ints) -> None:
        """Take in the `values` of some more runs."""
        self._waiting.append(values)
        self._waiting_runs += len(values)
        while self._waiting_runs >= BLOCK:
            self._take(BLOCK)

    def close(self) -> None:
        """Count the last runs, which made no whole block."""
        if self._waiting_runs:
            self._take(self._waiting_runs)

    def _take(self, count: int) -> None:
        """Sum up the first `count` of the waiting runs."""
        waiting = np.concatenate(self._waiting)
        block = waiting[:count]
        self._waiting = [waiting[count:].copy()]
        self._waiting_runs -= count
        if not self.runs:
            self._low = int(block.min())
            self._width = float(block.max() - self._low) / self._unit
        above = (block - self._low).astype(float) / self._unit
        width = self._width or 1
        self._counts += np.histogram(above.clip(0, width), _BINS, (0, width))[0]

        # Chan, Golub and LeVeque's rule for joining the variances of two samples.
        mean = float(above.mean())
        runs = self.runs + count
        self._squares += float(above.var()) * count + (mean - self._mean) ** 2 * self.runs * count / runs
        self._mean += (mean - self._mean) * count / runs
        self.runs = runs
        self.total += sum(block.tolist())

        self._largest.append(block[block > self._floor])
        if sum(map(len, self._largest)) >= 2 * self._kept:
            largest = self._top(self._kept)
            self._largest = [largest]
            self._floor = int(largest[0])

    def _top(self, count: int) -> Ints:
        """The `count` greatest values, the least of them first."""
        return np.partition(np.concatenate(self._largest), -count)[-count:].copy()

    @property
    def p95(self) -> int:
        """The 95th percentile by nearest rank, in smallest units."""
        return int(self._top(_at_or_above_p95(self.runs))[0])

    @property
    def standard_error(self) -> float | None:
        """The standard error of the mean, in the criterion's own units; None for a single run."""
        if self.runs <= 1:
            return None
        return math.sqrt(self._squares / (self.runs - 1) / self.runs)

    @property
    def histogram(self) -> Histogram:
        low = self._low / self._unit
        return Histogram(low, low + self._width, tuple(self._counts.tolist()))
