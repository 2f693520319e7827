"""The wrapper around the bare heuristics: a budget, restarts and a local search after each run."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from scenarios.errors import InputError
from solvers.found import Found
from solvers.heuristics.annealing import annealing
from solvers.heuristics.archive import Archive
from solvers.heuristics.genetic import genetic
from solvers.heuristics.polish import Polish
from solvers.heuristics.run import Run, given
from solvers.heuristics.space import Space, Spent
from solvers.heuristics.tabu import tabu_search
from solvers.methods import Tuning
from solvers.problem import Problem
from solvers.stop import Watch

_ALGORITHMS = {"ts": tabu_search, "sa": annealing, "ga": genetic}
_RESTARTS = 4


def generator(seed: int) -> np.random.Generator:
    if seed < 0:
        raise InputError(f"the seed is {seed}; expected a whole number, 0 or more")
    return np.random.default_rng(seed)


def run_heuristic(method: str, problem: Problem, found: Found, watch: Watch, seed: int, tuning: Tuning) -> None:
    bits = len(problem.free)
    # An evaluation takes time in proportion to the fleet, so large fleets get fewer.
    budget = given(tuning.evaluations, min(max(3_000 * bits, 1), 10**8 // problem.size))
    run = Run(Space(problem, watch, budget), Archive(), generator(seed), tuning, 2**bits - 1)
    try:
        with suppress(Spent):
            if bits:
                _restart(_ALGORITHMS[method], run, lambda: _deliver(run, problem, found))
    finally:
        _deliver(run, problem, found)


def _restart(algorithm: Callable[[Run], None], run: Run, deliver: Callable[[], None]) -> None:
    space, restarts = run.space, given(run.tuning.restarts, _RESTARTS)
    if not restarts:
        algorithm(run)
        return
    polish, start = Polish(space, run.archive), run.start
    for _ in range(restarts + 1):
        space.allowed = space.used + -(-(space.budget - space.used) // 3)  # the rest is kept for the local search
        own = Archive()  # a run that met the earlier runs' points would only stall among them
        try:
            with suppress(Spent):
                algorithm(Run(space, own, run.rng, run.tuning, start))
        finally:
            for member in zip(own.solutions, own.values, strict=True):
                run.archive.offer(*member)
        deliver()
        space.allowed = space.budget
        polish.run()
        space.evaluate([start := space.random(run.rng)])


def _deliver(run: Run, problem: Problem, found: Found) -> None:
    if len(run.archive):
        choices = run.space.choices(run.archive.solutions)
        found.add(np.vstack([np.array(run.archive.values).T, choices @ problem.tie]), choices)
