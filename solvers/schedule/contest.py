"""A search under one set of weights: many short annealing runs, of which the better half go on, round after round."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from typing import NamedTuple

import numpy as np

from solvers.control import RunControl, Stopped
from solvers.pareto.front import Reason
from solvers.schedule.annealing import anneal
from solvers.schedule.draft import Draft, new_bench
from solvers.schedule.problem import Problem

THREADS = 2  # the results do not depend on it
_TIME_USED = 0.85  # of what a time limit leaves. The rest is for pricing and checking
_STEPS = 6  # the fewest temperatures in a run
_STEP_WORK = 1_000_000  # the most that all runs do between two checks of the limits: some tens of milliseconds


class Stage(NamedTuple):
    """A part of a search.

    Attributes:
        hot: Its runs' first temperature, as a share of what the score comes to for each call and dredger.
        cold: Their last.
        large: The share of their moves that reshape a draft.
        work: Its share of the search's.
    """

    hot: float
    cold: float
    large: float
    work: float


_SHAPING = Stage(3.0, 0.3, 1.0, 0.22)
_REFINING = Stage(0.3, 0.03, 0.15, 0.7)
_SETTLING = Stage(0.03, 0.002, 0.02, 0.08)


def evaluated(problem: Problem, draft: Draft) -> Draft:
    """A copy of a draft, with what it comes to under a problem."""
    made = draft.copy()
    anneal(problem, made, draft.copy(), made, new_bench(problem, 0), 0.0, 0.0, 0)
    return made


class _Run:
    """One annealing run, from a draft and a seed."""

    def __init__(self, problem: Problem, start: Draft, seed: int) -> None:
        self._problem = problem
        self._made = evaluated(problem, start)
        self._trial = self._made.copy()
        self._bench = new_bench(problem, seed)
        self._least_score = 0.1 * float(problem.dredgers["stretch_cost"].sum())
        self.best = self._made.copy()

    def step(self, heat: float, large: float, work: int) -> None:
        tally = self.best.tally[0]
        unit = max(tally["score"], self._least_score) / (len(self._problem.dredgers) + tally["calls"])
        anneal(self._problem, self._made, self._trial, self.best, self._bench, float(heat * unit), large, work)


class Contest:
    """Searches that share a generator, some threads, and a count of the work that they have done.

    Once a limit has ended one, it and all later ones return their best draft so far.
    """

    def __init__(self, control: RunControl, random: np.random.Generator, threads: Executor) -> None:
        self._control = control
        self._random = random
        self._threads = threads
        self._stopped: Reason | None = None
        self._budget = 1.0
        self._done = 0.0
        self._really_done = 0
        self._pace = 1.0  # the work that is really done, for each unit that is asked for

    def expect(self, budget: float) -> None:
        """Say how much work there will be in all."""
        self._budget = max(budget, 1)

    @property
    def is_stopped(self) -> bool:
        """Whether a limit has ended all work."""
        return self._stopped is not None

    @property
    def reason(self) -> Reason | None:
        """Why it has done less work than was asked for."""
        if not self._stopped and self._control.has_deadline and self._really_done < self._done:
            return "time limit"
        return self._stopped

    def winner(self, problem: Problem, starts: Sequence[Draft], work: float, entrants: int) -> Draft:
        """The best draft that so many `entrants` lead to. They begin from each of the `starts` in turn."""
        drafts = [starts[number % len(starts)] for number in range(entrants)]
        drafts = self._cooled(problem, drafts, _SHAPING, work)
        rounds = max(int(math.log2(entrants)), 1)
        for _ in range(rounds):
            drafts = self._cooled(problem, drafts, _REFINING, work / rounds)[: max(len(drafts) // 2, 1)]
        return self._cooled(problem, drafts[:1] * 2, _SETTLING, work)[0]

    def _cooled(self, problem: Problem, drafts: Sequence[Draft], stage: Stage, work: float) -> list[Draft]:
        """The best draft of a run from each of some `drafts`, in order of merit."""
        if self._stopped or not len(problem.dredgers):
            distinct = {id(draft): draft for draft in drafts}.values()  # most entrants begin from the same one
            return sorted((evaluated(problem, draft) for draft in distinct), key=lambda draft: draft.total)
        runs = [_Run(problem, draft, int(self._random.integers(2**63))) for draft in drafts]
        size = sum(table.nbytes for table in (*problem, *drafts[0] * 4 * len(runs)) if isinstance(table, np.ndarray))
        self._fit_to_time_limit()
        work *= stage.work
        steps = max(_STEPS, math.ceil(self._pace * work / _STEP_WORK))
        each = int(self._pace * work / steps / len(runs))
        for heat in np.geomspace(stage.hot, stage.cold, steps):
            shares = [runs[first::THREADS] for first in range(THREADS)]
            for done in [self._threads.submit(_step_all, share, heat, stage.large, each) for share in shares]:
                done.result()
            self._done += work / steps
            self._really_done += each * len(runs)
            try:
                self._control.advance(min(self._done / self._budget, 1), size)
            except Stopped as stop:
                self._stopped = stop.reason
                break
        return sorted((run.best for run in runs), key=lambda draft: draft.total)

    def _fit_to_time_limit(self) -> None:
        """Shorten or lengthen the runs to come so that, going by those so far, they end with any time limit."""
        control = self._control
        if control.has_deadline and self._really_done:
            seconds = _TIME_USED * (control.seconds + control.seconds_left) - control.seconds
            self._pace = max(seconds, 0) * self._really_done / control.seconds / max(self._budget - self._done, 1)


def _step_all(runs: Sequence[_Run], heat: float, large: float, work: int) -> None:
    for run in runs:
        run.step(heat, large, work)
