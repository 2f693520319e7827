"""All the strategies that reach each point of a front."""

from dataclasses import dataclass, field

import numpy as np

from scenarios.model.events import Events
from scenarios.model.last_answer import keeps_last_answer
from scenarios.model.plan import Plan, one_trip
from scenarios.model.scenario import Outbound, Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.chart import route_of
from scenarios.timetable.route import Route
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.layers import problem_of
from solvers.evaluation.problem import outbound_of, split_of
from solvers.paper.enumeration import check_enumerable, every_strategy, is_enumerable, numbered
from solvers.pareto.dominance import sort_order
from solvers.pareto.front import Front, units_of

_QUICK_TO_COUNT = 2**20


@dataclass(frozen=True)
class Ties:
    """How many strategies reach a point, and the first of them: in the order of the tie rule."""

    count: int
    strategies: tuple[Outbound, ...]
    splits: tuple[tuple[int, ...], ...] = field(default=(), repr=False)  # the dredgers that each of them splits

    def plan(self, index: int, scenario: Scenario) -> Plan:
        """The plan of the strategy that is listed at `index`."""
        return one_trip(self.strategies[index], self.splits[index], scenario.left_out)


@keeps_last_answer
def ties_are_counted(scenario: Scenario) -> bool:
    """Whether counting ties is quick enough to do unasked. Off a plain route, each strategy takes longer."""
    try:
        route = countable_route(scenario, (), "")
    except InputError:
        return False
    return route.plain or is_enumerable(route, _QUICK_TO_COUNT)


def countable_route(scenario: Scenario, events: Events, what: str) -> Route:
    """The trip's route, if every strategy along it can be tried. The InputError otherwise says that `what` needs it."""
    scenario.check_one_trip(tr("{what} is for a scenario of one trip, and this one allows several", what=what))
    route = route_of(scenario, events)
    check_enumerable(route, what)
    return route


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
    route = countable_route(front.scenario, front.events, tr("listing ties"))
    if most < 0:
        raise InputError(tr("cannot list {most} strategies; expected 0 or more", most=most))
    problem = problem_of(route)
    units = units_of(front)
    control = RunControl(hooks)
    counts = np.zeros(len(front), np.int64)
    best = np.empty((3, 0), np.int64)  # [(point, tie, strategy number), listed strategy]
    for first, values in every_strategy(problem, control):
        points = units[0].searchsorted(values[0]).clip(max=len(front) - 1)
        rows = np.flatnonzero((units[0][points] == values[0]) & (units[1][points] == values[1]))
        counts += np.bincount(points[rows], minlength=len(front))
        best = np.hstack([best, [points[rows], values[2][rows], first + rows]])
        best = best.take(sort_order(list(best)), axis=1)
        rank_within_point = np.arange(best.shape[1]) - best[0].searchsorted(best[0])
        best = best[:, rank_within_point < min(most, 2**62)]
        control.check(best.shape[1] * (100 + 10 * problem.size))
    numbers_by_point = np.split(best[2], best[0].searchsorted(np.arange(1, len(front))))
    ties = []
    for count, numbers in zip(counts.tolist(), numbers_by_point, strict=True):
        choices = numbered(problem, numbers)
        ties.append(Ties(count, tuple(map(outbound_of, choices)), tuple(map(split_of, choices))))
    return ties
