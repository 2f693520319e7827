"""Solutions as the heuristics see them: bits to flip, and values that count against a budget."""

import math
from collections.abc import Sequence
from functools import cached_property
from statistics import median

import numpy as np

from scenarios.timetable.route import OUT, SPLIT
from solvers.arrays import Choices, Units
from solvers.control import RunControl
from solvers.evaluation.problem import CHUNK_CELLS, Problem
from solvers.paper.heuristics.staircase import Solution, Staircase
from solvers.pareto.archive import Archive

_KNOWN_BYTES = 2**26  # for remembering the values of solutions


class Spent(Exception):
    """The budget of evaluations is used up."""


def flipped(solution: Solution, bit: int) -> Solution:
    """The solution with one dredger served in the other direction."""
    return solution ^ (1 << bit)


def bits_of(problem: Problem) -> int:
    """How many bits a solution has: one for each free dredger, and one more for each that may be split."""
    return len(problem.free) + len(problem.route.splittable)


class Space:
    """The solutions of `problem`, of which `budget` may be evaluated."""

    def __init__(self, problem: Problem, control: RunControl, budget: int) -> None:
        self._problem = problem
        self._control = control
        self._settled = problem.in_order
        self._splittable = sorted(number - 1 for number in problem.route.splittable)
        self.bits = bits_of(problem)
        self.ones: Solution = 2**self.bits - 1
        self.budget = budget
        self.allowed = budget  # lowered for a while, to end one run among several
        self.used = 0
        self._known: dict[Solution, Units] = {}
        self._most_known = int(min(_KNOWN_BYTES, control.memory / 2) / (250 + self.bits // 7))
        self._unit = [10.0**-criterion.decimals for criterion in problem.scenario.pair]

    def flips(self, solution: Solution) -> list[Solution]:
        """Every solution that is one flip from `solution`."""
        return [flipped(solution, bit) for bit in range(self.bits)]

    def random(self, rng: np.random.Generator) -> Solution:
        """A solution whose every bit is drawn from `rng`."""
        return int.from_bytes(rng.bytes(self.bits // 8 + 1), "little") & self.ones

    def evaluate(self, solutions: Sequence[Solution]) -> list[Units]:
        """The values of `solutions`, each of which counts against the budget, even if it is remembered.

        Raises Spent if the budget is used up already.
        """
        if self.used >= self.allowed:
            raise Spent
        self.used += max(len(solutions), 1)
        self._control.advance(min(self.used / self.budget, 1))
        return self._values(solutions)

    def _values(self, solutions: Sequence[Solution]) -> list[Units]:
        """The values of `solutions`, with nothing counted."""
        if len(self._known) > self._most_known:
            self._known.clear()
        new = [solution for solution in solutions if solution not in self._known]
        rows = CHUNK_CELLS // self._problem.size
        for at in range(0, len(new), rows):
            self._control.check()
            some = new[at : at + rows]
            values = self._problem.evaluate(self.choices(some)).tolist()
            self._known.update(zip(some, zip(*values, strict=True), strict=True))
        return [self._known[solution] for solution in solutions]

    def choices(self, solutions: Sequence[Solution]) -> Choices:
        """The ways [solution, dredger] that `solutions` stand for.

        The low bits say outbound. Each higher one splits its dredger, if that one is not outbound.
        """
        problem = self._problem
        width = self.bits // 8 + 1  # in bytes
        data = np.frombuffer(b"".join([solution.to_bytes(width, "little") for solution in solutions]), np.uint8)
        bits = np.unpackbits(data.reshape(-1, width), axis=1, count=self.bits, bitorder="little")
        choices = self._settled.repeat(len(solutions), axis=0)
        choices[:, problem.free] = bits[:, : len(problem.free)]
        if self._splittable:
            wanted = (bits[:, len(problem.free) :] == 1) & (choices[:, self._splittable] != OUT)
            choices[:, self._splittable] = np.where(wanted, SPLIT, choices[:, self._splittable])
        return choices

    def deliver(self, staircase: Staircase, archive: Archive) -> None:
        """Add the solutions of `staircase` to `archive`, as strategies."""
        if len(staircase):
            choices = self.choices(staircase.solutions)
            archive.add(np.vstack([np.array(staircase.values).T, self._problem.ties(choices)]), choices)

    def distance(self, one: Units, other: Units) -> float:
        """The Euclidean distance between two pairs of values, in the criteria's own units."""
        return math.hypot((one[0] - other[0]) * self._unit[0], (one[1] - other[1]) * self._unit[1])

    @cached_property
    def scale(self) -> float:
        """How far a flip typically moves the values: the yardstick for ε and T."""
        start, *neighbours = self._values([self.ones, *self.flips(self.ones)])
        moves = [self.distance(start, values) for values in neighbours if values != start]
        if not moves:
            return 1.0
        return median(moves)
