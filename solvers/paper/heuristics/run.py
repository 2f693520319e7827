"""What one run of a heuristic is given."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from solvers.arrays import Units
from solvers.methods import Tuning
from solvers.paper.heuristics.space import Space
from solvers.paper.heuristics.staircase import Solution, Staircase

T = TypeVar("T")


@dataclass(frozen=True)
class Run:
    """What a heuristic works with: solutions to evaluate, an archive to fill, random draws and its parameters."""

    space: Space
    archive: Staircase
    rng: np.random.Generator
    tuning: Tuning
    start: Solution  # all ones, except on a restart

    def any_of(self, options: list[T]) -> T:
        """One of `options`, at random."""
        return options[int(self.rng.random() * len(options))]


def given(value: T | None, default: T) -> T:
    """The `value` that a parameter was given, or `default` if it was left as None."""
    return default if value is None else value


def improves_either(new: Units, old: Units) -> bool:
    """Whether `new` is less than `old` on at least one criterion, whatever it is on the other."""
    return new[0] < old[0] or new[1] < old[1]


class Patience:
    """Counts iterations until their number is reached, or too many in a row have changed nothing.

    `iterations` and `stagnation` are those two numbers, unless `tuning` has its own.
    """

    def __init__(self, tuning: Tuning, iterations: int, stagnation: int) -> None:
        self.iterations = given(tuning.iterations, iterations)
        self._stagnation = given(tuning.stagnation, stagnation)
        self._idle = 0

    def __iter__(self) -> Iterator[int]:
        for iteration in range(self.iterations):
            if self._idle >= self._stagnation:
                return
            self._idle += 1
            yield iteration

    def changed(self) -> None:
        """Note that this iteration has changed something."""
        self._idle = 0
