"""All the strategies that reach each point of a front."""

from dataclasses import dataclass

import numpy as np

from scenarios.errors import InputError
from scenarios.messages import tr
from scenarios.scenario import Outbound
from scenarios.timetable.route import route_of
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.evaluation.problem import outbound_of
from solvers.paper.enumeration import check_enumerable, every_strategy, numbered
from solvers.pareto.dominance import sort_order
from solvers.pareto.front import Front, units_of


@dataclass(frozen=True)
class Ties:
    """How many strategies reach a point, and the first of them: by sum of completion times, then by `outbound`."""

    count: int
    strategies: tuple[Outbound, ...]


def tied_strategies(front: Front, most: int = 100, *, hooks: Hooks = NO_HOOKS) -> list[Ties]:
    """Count and list the strategies that reach each point of a front.

    Args:
        front: A front of a whole trip, of up to 25 dredgers.
        most: How many strategies to list for each point. All are counted.
        hooks: Limits, cancellation and progress.

    Returns:
        For each point in turn, its `count` of strategies and the first `strategies`, in the order of the tie rule.

    Raises:
        InputError: If the fleet is too large to enumerate, or `most` is negative.
        Stopped: If the hooks end the count.
    """
    check_enumerable(front.scenario.size, tr("listing ties"))
    if most < 0:
        raise InputError(tr("cannot list {most} strategies; expected 0 or more", most=most))
    problem, units, control = LayeredProblem(route_of(front.scenario)), units_of(front), RunControl(hooks)
    counts = np.zeros(len(front), np.int64)
    best = np.empty((3, 0), np.int64)  # [point, tie, strategy number]
    for first, values in every_strategy(problem, control):
        points = units[0].searchsorted(values[0]).clip(max=len(front) - 1)
        rows = np.flatnonzero((units[0][points] == values[0]) & (units[1][points] == values[1]))
        counts += np.bincount(points[rows], minlength=len(front))
        best = np.hstack([best, [points[rows], values[2][rows], first + rows]])
        best = best.take(sort_order(list(best)), axis=1)
        rank_within_point = np.arange(best.shape[1]) - best[0].searchsorted(best[0])
        best = best[:, rank_within_point < min(most, 2**62)]
        control.check(best.shape[1] * (100 + 10 * problem.size))
    numbers = np.split(best[2], best[0].searchsorted(np.arange(1, len(front))))
    return [
        Ties(count, tuple(map(outbound_of, numbered(problem, some))))
        for count, some in zip(counts.tolist(), numbers, strict=True)
    ]
