"""How halts hold the tanker up."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from scenarios.events import Halt

Minutes = Any  # a whole number, or an array of them with one for each plan or run


class Halts:
    """Halts merged, and cut to what lies from `since` on."""

    def __init__(self, halts: Iterable[Halt], since: int) -> None:
        spans: list[list[int]] = []
        for start, end in sorted((max(halt.start, since), halt.end) for halt in halts):
            if spans and start <= spans[-1][1]:
                spans[-1][1] = max(spans[-1][1], end)
            elif start < end:
                spans.append([start, end])
        self.first = spans[0][0] if spans else None
        self._starts, ends = np.array(spans, np.int64).reshape(-1, 2).T
        self._lost = np.append(0, (ends - self._starts).cumsum())  # before each halt, and after them all
        self._ends = np.append(since, ends)  # of the halt before
        self._free_before = self._starts - self._lost[:-1]
        self.minutes = int(self._lost[-1])

    def sail(self, clock: Minutes, minutes: Minutes) -> Minutes:
        """When so many minutes of sailing end, if they begin at `clock`."""
        if np.size(clock) > 1 and np.ndim(minutes) == 0:
            low, high = clock.min(), clock.max()
            if 2 * (high - low) < clock.size:  # many plans share few clocks, so work out each clock once
                return self._sail(np.arange(low, high + 1), minutes).take(clock - low)
        return self._sail(clock, minutes)

    def _sail(self, clock: Minutes, minutes: Minutes) -> Minutes:
        """Count in the minutes that are free of halts, where sailing is a plain sum, and then count back."""
        begun = self._starts.searchsorted(clock, "right")
        free = np.maximum(clock, self._ends[begun]) - self._lost[begun] + minutes
        arrival = free + self._lost[self._free_before.searchsorted(free)]
        return np.maximum(arrival, clock)  # a leg of no minutes takes none, even in a halt
