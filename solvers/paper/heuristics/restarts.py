"""The wrapper around the bare heuristics: a budget, restarts and a local search after each run."""

from contextlib import suppress

from solvers.control import RunControl
from solvers.evaluation.problem import Problem
from solvers.methods import Tuning
from solvers.paper.heuristics.annealing import annealing
from solvers.paper.heuristics.genetic import genetic
from solvers.paper.heuristics.polish import Polish
from solvers.paper.heuristics.run import Run, given
from solvers.paper.heuristics.space import Space, Spent, bits_of
from solvers.paper.heuristics.staircase import Staircase
from solvers.paper.heuristics.tabu import tabu_search
from solvers.pareto.archive import Archive
from solvers.seeds import generator

ALGORITHMS = {"ts": tabu_search, "sa": annealing, "ga": genetic}
_RESTARTS = {"ts": 150, "sa": 40, "ga": 40}  # tabu search stalls soonest, and so is cheapest to repeat
_LAST_RUN = 400  # evaluations for each free choice


def run_heuristic(
    method: str, problem: Problem, result: Archive, control: RunControl, seed: int, tuning: Tuning
) -> None:
    """Run the heuristic `method` on `problem`, and add what it finds to `result`, even if it is cut short."""
    bits = bits_of(problem)
    # An evaluation takes time in proportion to the fleet, so large fleets get fewer.
    budget = given(tuning.evaluations, min(max(3_000 * bits, 1), 10**8 // problem.size))
    space = Space(problem, control, budget)
    run = Run(space, Staircase(), generator(seed), tuning, start=space.ones)
    try:
        with suppress(Spent):
            if bits:
                _restart(method, run, result)
    finally:
        space.deliver(run.archive, result)


def _restart(method: str, run: Run, result: Archive) -> None:
    """Run `method` again and again from random solutions, and polish the archive after each run.

    With no restarts it runs once, bare. Raises Spent once the budget is used up.
    """
    space = run.space
    algorithm = ALGORITHMS[method]
    restarts = given(run.tuning.restarts, _RESTARTS[method])
    if not restarts:
        algorithm(run)
        return
    polish = Polish(space, run.archive)
    start = run.start
    for number in range(1, restarts + 2):
        # Short runs come first, so that a solve cut short has had its local search. That keeps most of the budget.
        length = min(_LAST_RUN * space.bits * number // (restarts + 1), (space.budget - space.used) // 3)
        space.allowed = space.used + max(length, 1)
        own = Staircase()  # a run that met the earlier runs' points would only stall among them
        try:
            with suppress(Spent):
                algorithm(Run(space, own, run.rng, run.tuning, start))
        finally:
            for solution, values in zip(own.solutions, own.values, strict=True):
                run.archive.offer(solution, values)
        space.deliver(run.archive, result)
        space.allowed = space.budget
        polish.run()
        start = space.random(run.rng)
        space.evaluate([start])  # raises Spent, and so ends the loop, once the whole budget is used
