"""All the strategies that reach each point of a front."""

from dataclasses import dataclass

import numpy as np

from scenarios.errors import InputError
from scenarios.strategy import Outbound
from solvers.brute import check_enumerable, every_strategy, numbered
from solvers.dominance import sort_order
from solvers.front import Front, units_of
from solvers.problem import Problem, outbound_of
from solvers.stop import NO_HOOKS, Hooks, Watch


@dataclass(frozen=True)
class Ties:
    """How many strategies reach a point, and the first of them: by sum of completion times, then by `outbound`."""

    count: int
    strategies: tuple[Outbound, ...]


def tied_strategies(front: Front, most: int = 100, *, hooks: Hooks = NO_HOOKS) -> list[Ties]:
    """The ties of each point in turn. Raises `Stopped` if the hooks end the count."""
    check_enumerable(front.scenario.size, "listing ties")
    if most < 0:
        raise InputError(f"cannot list {most} strategies; expected 0 or more")
    problem, units, watch = Problem(front.scenario), units_of(front), Watch(hooks)
    counts = np.zeros(len(front), np.int64)
    best = np.empty((3, 0), np.int64)  # [point, tie, strategy number]
    for first, values in every_strategy(problem, watch):
        points = units[0].searchsorted(values[0]).clip(max=len(front) - 1)
        rows = np.flatnonzero((units[0][points] == values[0]) & (units[1][points] == values[1]))
        counts += np.bincount(points[rows], minlength=len(front))
        best = np.hstack([best, [points[rows], values[2][rows], first + rows]])
        best = best.take(sort_order(list(best)), axis=1)
        best = best[:, np.arange(best.shape[1]) - best[0].searchsorted(best[0]) < min(most, 2**62)]
        watch.check(best.shape[1] * (100 + 10 * problem.size))
    numbers = np.split(best[2], best[0].searchsorted(np.arange(1, len(front))))
    return [
        Ties(count, tuple(map(outbound_of, numbered(problem, some))))
        for count, some in zip(counts.tolist(), numbers, strict=True)
    ]
