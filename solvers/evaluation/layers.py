"""A plain route, where one number, D, is all that a choice passes on to the next.

D is the minutes of service given on the way out so far.
"""

from typing import NamedTuple

import numpy as np

from scenarios.timetable.route import Route
from scenarios.timetable.times import visits
from solvers.arrays import Choices, Ints
from solvers.evaluation.problem import CHUNK_CELLS, Problem


class Layer(NamedTuple):
    """One dredger's numbers. With D minutes pumped before it, it completes at D + `out_at` or D + `back_at`."""

    service: int
    out_at: int
    back_at: int
    tie: int  # what serving it outbound, and not on the way back, adds to the sum of completion times
    may_out: bool
    may_back: bool


class LayeredProblem(Problem):
    """A problem on a plain route, with a `Layer` for each dredger. Its tanker must not have turned yet.

    The layers are the times of a plan that pumps nothing on the way out. `service`, `out_at`, `back_at` and `tie` have
    the same numbers as arrays [dredger].
    """

    def __init__(self, route: Route) -> None:
        super().__init__(route)
        service = [0] * self.size
        out_at = [0] * self.size
        back_at = [0] * self.size
        for visit in visits(route, [False] * self.size):
            number = visit.waypoint.dredger
            if number in route.skipped:
                continue
            if visit.waypoint.heading == "out":
                service[number - 1] = int(visit.waypoint.service)
                out_at[number - 1] = int(visit.completes)
            elif visit.calls:
                back_at[number - 1] = int(visit.completes)
        self.service, self.out_at, self.back_at = np.array([service, out_at, back_at], np.int64)
        called = np.array([number not in route.skipped for number in range(1, self.size + 1)])
        later_calls = called.sum() - called.cumsum()
        self.tie = self.service * later_calls + self.out_at - self.back_at
        self.lowest_tie = int(self.tie[self.tie < 0].sum())
        self.highest_tie = int(self.tie[self.tie > 0].sum())
        self.layers = list(
            map(Layer, service, out_at, back_at, self.tie.tolist(), self.may_out.tolist(), self.may_back.tolist())
        )

    def completions(self, choices: Choices) -> Ints:
        """The completion times [strategy, dredger] under `choices`.

        This is the heuristics' hot loop, and so goes by the closed formula of docs/model.md.
        """
        pumped_so_far = (choices * self.service).cumsum(axis=1)  # its own service included, if that is outbound
        completions: Ints = pumped_so_far + np.where(choices, self.out_at - self.service, self.back_at)
        return completions

    def evaluate(self, choices: Choices) -> Ints:
        rows = max(CHUNK_CELLS // self.size, 1)
        if len(choices) > rows:
            return np.hstack([self.evaluate(choices[at : at + rows]) for at in range(0, len(choices), rows)])
        values: Ints = self.tariff.price(self.completions(choices)).sum(axis=2)
        return values

    def ties(self, choices: Choices) -> Ints:
        """The sums of completion times, less a constant."""
        ties: Ints = choices @ self.tie
        return ties

    def rank(self, choices: Choices) -> Ints:
        return np.vstack([self.evaluate(choices), self.ties(choices)])


def problem_of(route: Route) -> Problem:
    """The kind of problem that fits the route."""
    if route.plain:
        return LayeredProblem(route)
    return Problem(route)
