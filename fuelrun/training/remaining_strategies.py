"""What a drill's decisions still allow, as it looks under the events known at one moment."""

import math
from collections.abc import Sequence

import numpy as np

from scenarios.model.drill import Goal
from scenarios.model.events import Events
from scenarios.model.scenario import Direction, Scenario
from scenarios.timetable.chart import route_of
from scenarios.timetable.limits import check_limits
from solvers.arrays import Bools, Ints
from solvers.control import RunControl
from solvers.evaluation.layers import problem_of
from solvers.evaluation.problem import Problem, check_summable
from solvers.evaluation.shift import plan_of_codes
from solvers.paper.enumeration import every_strategy, numbered
from solvers.pareto.dominance import efficient, nondominated
from solvers.pareto.front import Point

Decisions = tuple[Direction, ...]  # for dredgers 1, 2 and so on
_OVER_CAP = 2  # going over the cap weighs this much more than the same share of the other criterion
_LARGEST_CAP = 2**62  # above any value, and still safe to subtract in 64 bits
_EVERY_STRATEGY = slice(0, None)


class RemainingStrategies:
    """Every strategy that keeps `decided`, with its values in the criteria's whole units.

    Strategies are numbered in binary order, the first free dredger highest and "out" before "back". So those that
    also keep some later decisions are always one block of numbers.

    A *target* is a strategy that meets the goal best or, with no goal, any efficient one.

    Attributes:
        events: The events that the values allow for.
        spans: For each of the two criteria, its worst value less its best.
    """

    def __init__(self, scenario: Scenario, goal: Goal | None, events: Events, decided: Decisions) -> None:
        self.events = events
        self._goal = goal
        self._cap = _cap_in_units(scenario, goal) if goal else 0
        self._problem = problem_under(scenario, events, decided)
        batches = [values for _, values in every_strategy(self._problem, RunControl())]
        self._values: Ints = np.hstack(batches)  # a row for each criterion, and a column for each strategy
        self.spans: list[int] = np.ptp(self._values[:2], axis=1).tolist()
        self._is_target = self._is_best(self._values)
        self._target_values = self._values[:2, self._distinct(self._is_target, _EVERY_STRATEGY)]

    def reachable(self, decisions: Decisions) -> bool:
        """Whether some target keeps these decisions."""
        return bool(self._is_target[self._block(decisions)].any())

    def is_sound(self, decisions: Decisions) -> bool:
        """Whether the last decision keeps a target in reach or, where none was left, the best that was left."""
        before = decisions[:-1]
        if self.reachable(before):
            return self.reachable(decisions)
        outer = self._block(before)
        inner = self._block(decisions)
        is_best = self._is_best(self._values[:, outer])
        return bool(is_best[inner.start - outer.start : inner.stop - outer.start].any())

    def can_keep_cap(self, decisions: Decisions) -> bool:
        """Whether some strategy that keeps these decisions is within the goal's cap, if there is one."""
        return not self._goal or bool(self._values[self._goal.capped, self._block(decisions)].min() <= self._cap)

    def best(self, decisions: Decisions) -> list[Point]:
        """The best strategies that keep these decisions, one for each pair of values."""
        return self._points(self._best_numbers(decisions))

    def targets(self, decisions: Decisions) -> list[Point]:
        """The targets that keep these decisions, one for each pair of values."""
        block = self._block(decisions)
        return self._points(self._distinct(self._is_target[block], block))

    def front(self) -> list[Point]:
        """The efficient strategies, one for each pair of values, whatever the goal."""
        return self._points(self._distinct(efficient(self._values), _EVERY_STRATEGY))

    def point(self, decisions: Decisions) -> Point:
        """The strategy that a decision for every dredger makes."""
        number = self._block(decisions).start
        [point] = self._points(np.array([number]))
        return point

    def loss(self, decisions: Decisions, spans: Sequence[int]) -> float:
        """How far the best strategy that keeps these decisions falls short of the targets, in shares of `spans`."""
        best_values = self._values[:2, self._best_numbers(decisions)]
        scale = np.maximum(spans, 1)
        if self._goal:
            return self._loss_against_goal(self._goal, best_values, scale)
        return min(self._loss_against_front(values, scale) for values in best_values.T)

    def _loss_against_goal(self, goal: Goal, values: Ints, scale: Ints) -> float:
        target = self._target_values[:, 0]
        allowed = max(self._cap, target[goal.capped])  # events may have put the cap out of anyone's reach
        over_cap = (values[goal.capped] - allowed).clip(min=0) / scale[goal.capped]
        dearer = (values[goal.minimised] - target[goal.minimised]).clip(min=0) / scale[goal.minimised]
        return float((_OVER_CAP * over_cap + dearer).min())

    def _loss_against_front(self, values: Ints, scale: Ints) -> float:
        """One strategy's greatest gap to a target that is no worse on either criterion."""
        gaps = values[:, None] - self._target_values
        no_worse = (gaps >= 0).all(axis=0)
        shares = (gaps / scale[:, None]).sum(axis=0)
        return float(shares[no_worse].max())

    def _is_best(self, values: Ints) -> Bools:
        """Which columns of `values` are the best: with no goal, the efficient ones.

        Under a goal, they are as little over the cap as can be, and then the least on the other criterion.
        """
        goal = self._goal
        if goal is None:
            return efficient(values)
        excess = (values[goal.capped] - self._cap).clip(min=0)
        nearest_cap: Bools = excess == excess.min()
        minimised = values[goal.minimised]
        is_least: Bools = minimised == minimised[nearest_cap].min()
        return nearest_cap & is_least

    def _best_numbers(self, decisions: Decisions) -> Ints:
        block = self._block(decisions)
        return self._distinct(self._is_best(self._values[:, block]), block)

    def _block(self, decisions: Decisions) -> slice:
        """The numbers of the strategies that keep these decisions. Each free decision halves the block."""
        start = 0
        size = self._values.shape[1]
        free = self._problem.free
        for index in free[free < len(decisions)].tolist():
            size //= 2
            if decisions[index] == "back":
                start += size
        return slice(start, start + size)

    def _distinct(self, marked: Bools, block: slice) -> Ints:
        """Of a block's marked strategies, the numbers of those that no other beats, one for each pair of values."""
        numbers: Ints = np.flatnonzero(marked) + block.start
        return numbers[nondominated(*self._values.take(numbers, axis=1))]

    def _points(self, numbers: Ints) -> list[Point]:
        scenario = self._problem.scenario
        pairs = self._values[:2, numbers].T.tolist()
        strategies = numbered(self._problem, numbers)
        return [
            Point.of(scenario, scenario.amounts(pair), plan_of_codes(choices, scenario))
            for pair, choices in zip(pairs, strategies, strict=True)
        ]


def _cap_in_units(scenario: Scenario, goal: Goal) -> int:
    """The goal's cap in smallest units. No value is negative, so -1 stands for every cap below zero."""
    cap = math.floor(scenario.criteria[goal.capped].units(goal.cap))
    return max(min(cap, _LARGEST_CAP), -1)


def problem_under(scenario: Scenario, events: Events, decided: Decisions = ()) -> Problem:
    """The whole trip under these events. Raises InputError if they take it past the limits."""
    route = route_of(scenario, events).after(decided)
    if not route.waits:
        check_limits(route, scenario.pair)
    problem = problem_of(route)
    check_summable(problem)
    return problem
