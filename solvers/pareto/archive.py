"""The best strategies that a solver has found so far."""

import numpy as np

from scenarios.model.scenario import Scenario
from solvers.arrays import Choices, Ints
from solvers.evaluation.problem import Problem
from solvers.evaluation.shift import ShiftProblem
from solvers.pareto.dominance import nondominated, undominated_by
from solvers.pareto.front import Front, choices_in, pack


class Archive:
    """The non-dominated values found so far, each with one strategy.

    Of strategies with equal values it keeps the one that the tie rule prefers, and then that of least `outbound`.
    """

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.values: Ints = np.empty((3, 0), np.int64)  # [(first, second, tie), point], by rising first
        self._bits = pack(np.empty((0, scenario.size), bool), scenario)

    def __len__(self) -> int:
        return len(self._bits)

    @property
    def choices(self) -> Choices:
        """Its strategies [point, dredger], in the order of `values`."""
        return choices_in(self.front(""))

    def offer(self, problem: Problem | ShiftProblem, choices: Choices) -> None:
        """Price `choices` under `problem`, and `add` them."""
        self.add(problem.rank(choices), choices)

    def add(self, values: Ints, choices: Choices) -> None:
        """Take in `choices` with their `values` [(first, second, tie), strategy], and drop what is then dominated."""
        values = np.hstack([self.values, values])
        bits = np.vstack([self._bits, pack(choices, self._scenario)])
        as_bytes = bits.view(f"S{bits.shape[1]}").ravel()  # which sort as the `outbound` lists do
        keep = nondominated(*values, as_bytes)
        self.values = values.take(keep, axis=1)
        self._bits = bits[keep]

    def improvements(self, values: Ints) -> Ints:
        """The positions of the values [(first, second, tie), strategy] that are worth adding."""
        rows = np.flatnonzero(undominated_by(self.values, values))
        return rows[nondominated(*values.take(rows, axis=1))]

    def consider(self, values: Ints, choices: Choices) -> None:
        """As `add`, and quicker where few are worth it."""
        rows = self.improvements(values)
        if len(rows):
            self.add(values.take(rows, axis=1), choices[rows])

    def front(self, method: str) -> Front:
        """What it holds, as a front found by `method` that is not marked as proven."""
        return Front(self._scenario, method, self.values[:2], self._bits)
