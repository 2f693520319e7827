"""Fitting the runs of a risk assessment into the time that there is."""

import math
import time
from collections.abc import Iterator

from solvers.control import Stopped

FEWEST_RUNS = 16  # in a chunk, when the clock is being watched


class Pace:
    """Cuts runs into chunks of at most `largest`, for as long as they fit into so many `seconds`.

    Each chunk is sized by the time that the last one took, so that none is cut short and lost. With `may_give_up`,
    the first is abandoned if even that does not fit.
    """

    def __init__(self, largest: int, seconds: float, may_give_up: bool) -> None:
        self._largest = largest
        self._may_give_up = may_give_up
        self._ends = time.perf_counter() + seconds

    def chunks(self, runs: int) -> Iterator[int]:
        """The size of each chunk in turn. They add up to `runs`, or to fewer if the time runs out."""
        size = self._largest
        if self._ends != math.inf:
            size = min(FEWEST_RUNS, size)
        while runs:
            size = min(size, runs)
            began = time.perf_counter()
            yield size
            now = time.perf_counter()
            runs -= size
            self._may_give_up = False
            fitting = 0.8 * size * (self._ends - now) / max(now - began, 1e-6)
            if fitting < min(FEWEST_RUNS, runs):
                return
            size = int(min(fitting, 4 * size, self._largest))

    def check(self) -> None:
        """Raise Stopped if the time is up, and the chunk under way may be abandoned."""
        if self._may_give_up and time.perf_counter() > self._ends:
            raise Stopped("time limit")
