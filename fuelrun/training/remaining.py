"""What a drill's decisions still allow, as it looks under the events known at one moment."""

import math
from collections.abc import Sequence

import numpy as np

from scenarios.drill import Goal
from scenarios.events import Events
from scenarios.scenario import Direction, Scenario
from scenarios.timetable.limits import check_limits
from scenarios.timetable.route import route_of
from solvers.analysis.replan import check_summable
from solvers.arrays import Bools, Ints
from solvers.control import RunControl
from solvers.evaluation.layers import problem_of
from solvers.evaluation.problem import Problem, outbound_of
from solvers.paper.enumeration import every_strategy, numbered
from solvers.pareto.dominance import efficient, nondominated
from solvers.pareto.front import Point

Decisions = tuple[Direction, ...]  # for dredgers 1, 2 and so on
_OVER_CAP = 2  # going over the cap weighs this much more than the same share of the other criterion


class RemainingStrategies:
    """Every strategy that keeps `decided`. Those that also keep later decisions are always one block of them."""

    def __init__(self, scenario: Scenario, goal: Goal | None, events: Events, decided: Decisions) -> None:
        self.events, self._goal = events, goal
        self._problem = problem = problem_under(scenario, events, decided)
        self._values: Ints = np.hstack([values for _, values in every_strategy(problem, RunControl())])
        self.spans: list[int] = np.ptp(self._values[:2], axis=1).tolist()
        cap = scenario.criteria[goal.capped].units(goal.cap) if goal else 0
        self._cap = max(min(math.floor(cap), 2**62), -1)
        self._targets = self._best(self._values)
        self._target_values = self._values[:2, self._front_rows(self._targets, slice(0, None))]

    def reachable(self, decisions: Decisions) -> bool:
        """Whether some target keeps these decisions."""
        return bool(self._targets[self._block(decisions)].any())

    def best(self, decisions: Decisions) -> list[Point]:
        """The best strategies that keep these decisions, one for each pair of values."""
        block = self._block(decisions)
        return self._points(self._front_rows(self._best(self._values[:, block]), block))

    def targets(self, decisions: Decisions) -> list[Point]:
        """The targets that keep these decisions, one for each pair of values."""
        block = self._block(decisions)
        return self._points(self._front_rows(self._targets[block], block))

    def front(self) -> list[Point]:
        return self._points(self._front_rows(efficient(self._values), slice(0, None)))

    def point(self, decisions: Decisions) -> Point:
        """Of a whole strategy."""
        return self._points(np.array([self._block(decisions).start]))[0]

    def loss(self, decisions: Decisions, spans: Sequence[int]) -> float:
        """How far the best strategy that keeps these decisions falls short of the targets, in shares of `spans`."""
        block, scale = self._block(decisions), np.maximum(spans, 1)[:, None]
        left = self._values[:2, self._front_rows(self._best(self._values[:, block]), block)]
        if goal := self._goal:
            target = self._target_values[:, 0]
            over = (left[goal.capped] - max(self._cap, target[goal.capped])).clip(min=0) / scale[goal.capped]
            dearer = (left[goal.minimised] - target[goal.minimised]).clip(min=0) / scale[goal.minimised]
            return float((_OVER_CAP * over + dearer).min())
        gaps = (values[:, None] - self._target_values for values in left.T)
        return min(float((gap / scale).sum(axis=0)[(gap >= 0).all(axis=0)].max()) for gap in gaps)

    def _best(self, values: Ints) -> Bools:
        if not (goal := self._goal):
            return efficient(values)
        excess = (values[goal.capped] - self._cap).clip(min=0)
        nearest = excess == excess.min()
        return nearest & (values[goal.minimised] == values[goal.minimised][nearest].min())

    def _block(self, decisions: Decisions) -> slice:
        start, size = 0, self._values.shape[1]
        for index in self._problem.free[self._problem.free < len(decisions)].tolist():
            size //= 2
            if decisions[index] == "back":
                start += size
        return slice(start, start + size)

    def _front_rows(self, among: Bools, block: slice) -> Ints:
        rows = np.flatnonzero(among) + block.start
        return rows[nondominated(*self._values.take(rows, axis=1))]

    def _points(self, rows: Ints) -> list[Point]:
        return [
            Point(self._problem.scenario.amounts(values), outbound_of(choices))
            for values, choices in zip(self._values[:2, rows].T.tolist(), numbered(self._problem, rows), strict=True)
        ]


def problem_under(scenario: Scenario, events: Events, decided: Decisions = ()) -> Problem:
    """The whole trip under these events. Raises InputError if they take it past the limits."""
    route = route_of(scenario, events).after(decided)
    if not route.waits:
        check_limits(route, scenario.pair)
    problem = problem_of(route)
    check_summable(problem)
    return problem
