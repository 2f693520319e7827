"""The best strategies that a solver has found so far."""

import numpy as np

from scenarios.scenario import Scenario
from solvers.arrays import Bools, Choices, Ints
from solvers.dominance import nondominated
from solvers.front import Front, pack
from solvers.problem import Problem


class Found:
    """Non-dominated values, each with its strategy of least sum of completion times, and then of least `outbound`."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.values: Ints = np.empty((3, 0), np.int64)  # [first, second, tie], by rising first
        self._bits: Ints = pack(np.empty((0, scenario.size), bool))

    def __len__(self) -> int:
        return len(self._bits)

    def offer(self, problem: Problem, choices: Choices) -> None:
        self.add(np.vstack([problem.evaluate(choices), problem.ties(choices)]), choices)

    def add(self, values: Ints, choices: Choices) -> None:
        values, bits = np.hstack([self.values, values]), np.vstack([self._bits, pack(choices)])
        keep = nondominated(*values, bits.view(f"S{bits.shape[1]}").ravel())
        self.values, self._bits = values.take(keep, axis=1), bits[keep]

    def admits(self, values: Ints) -> Bools:
        """Which of these values no point found so far dominates. Equal ones are admitted."""
        if not len(self):
            return np.ones(values.shape[1], bool)
        left = self.values[0].searchsorted(values[0], "right") - 1
        first, second = self.values[0][left], self.values[1][left]
        return (left < 0) | (values[1] < second) | ((values[1] == second) & (values[0] == first))

    def front(self, method: str) -> Front:
        return Front(self._scenario, method, self.values[:2], self._bits)
