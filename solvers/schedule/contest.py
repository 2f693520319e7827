"""One search under one set of weights: many short annealing runs, of which the better half go on, round after round."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.control import RunControl, Stopped
from solvers.pareto.front import Reason
from solvers.schedule.annealing import anneal
from solvers.schedule.draft import Draft, new_bench
from solvers.schedule.problem import Problem

_TIME_USED = 0.85  # of what a time limit leaves. The rest is for pricing and checking
_STEPS = 8  # the fewest temperatures in a run
_STEP_WORK = 2_000_000  # the most between two checks of the limits: some tens of milliseconds


class Cooling(NamedTuple):
    """A run's first and last temperature, each as a share of the score for one call, and its share of large moves."""

    hot: float
    cold: float
    large: float


SHAPING = Cooling(3.0, 0.3, 1.0)
REFINING = Cooling(0.3, 0.02, 0.03)
SETTLING = Cooling(0.03, 0.002, 0.01)
ENTRANTS = 16
SHAPE_SHARE = 0.3


class Contest:
    """Annealing runs that share a generator, and a count of the work that they have done.

    Once a limit has ended one, it and all later ones return their best draft so far, and `stopped` says why.
    """

    def __init__(self, control: RunControl, random: np.random.Generator) -> None:
        self.stopped: Reason | None = None
        self._control = control
        self._random = random
        self._budget = 1.0
        self._done = 0.0
        self._pace = 1.0  # the share of the work asked for that is really done

    def expect(self, budget: float) -> None:
        """Say how much work there will be in all."""
        self._budget = max(budget, 1)

    def fit_to_time_limit(self) -> None:
        """Shorten or lengthen the runs to come so that, going by those so far, they end with any time limit."""
        if not self._control.has_deadline:
            return
        needed = self._control.seconds * (self._budget - self._done) / max(self._done, 1)
        self._pace = max(_TIME_USED * self._control.seconds_left, 0) / max(needed, 1e-9)

    @property
    def reason(self) -> Reason | None:
        """Why it has done less work than was asked for."""
        if not self.stopped and self._pace < 1:
            return "time limit"
        return self.stopped

    @staticmethod
    def evaluated(problem: Problem, draft: Draft) -> Draft:
        """A copy of a draft, with what it comes to under a problem."""
        made = draft.copy()
        anneal(problem, made, draft.copy(), made, new_bench(problem, 0), 0.0, 0.0, 0)
        return made

    def cooled(self, problem: Problem, draft: Draft, cooling: Cooling, work: float) -> Draft:
        """The best draft of one run from `draft`."""
        made = self.evaluated(problem, draft)
        best = made.copy()
        trial = made.copy()
        bench = new_bench(problem, int(self._random.integers(2**63)))
        steps = max(_STEPS, math.ceil(self._pace * work / _STEP_WORK))
        for share in np.geomspace(cooling.hot, cooling.cold, steps):
            if self.stopped or not len(problem.dredgers):
                break
            heat = share * _score_of_a_call(problem, best)
            anneal(problem, made, trial, best, bench, heat, cooling.large, int(self._pace * work / steps))
            self._done += work / steps
            try:
                self._control.advance(min(self._done / self._budget, 1))
            except Stopped as stop:
                self.stopped = stop.reason
        return best

    def winner(self, problem: Problem, starts: Sequence[Draft], work: float, entrants: int = 0) -> Draft:
        """The best draft that so many `entrants` lead to. They begin from each of the `starts` in turn."""
        entrants = entrants or ENTRANTS
        rounds = max(int(math.log2(entrants)), 1)
        drafts = []
        for number in range(entrants):
            shaped = self.cooled(problem, starts[number % len(starts)], SHAPING, SHAPE_SHARE * work / entrants)
            drafts.append(shaped)
        drafts += starts[1:]
        for _ in range(rounds):
            share = (0.92 - SHAPE_SHARE) * work / rounds / len(drafts)
            drafts = [self.cooled(problem, draft, REFINING, share) for draft in drafts]
            drafts = sorted(drafts, key=lambda draft: draft.total)[: (len(drafts) + 1) // 2]
        return self.cooled(problem, drafts[0], SETTLING, 0.08 * work)


def _score_of_a_call(problem: Problem, draft: Draft) -> float:
    tally = draft.tally[0]
    score = max(tally["score"], 0.1 * problem.dredgers["stretch_cost"].sum())
    return float(score / (len(problem.dredgers) + tally["calls"]))
