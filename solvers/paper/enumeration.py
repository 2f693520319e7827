"""Every strategy, a block at a time."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.route import BACK, OUT, Route
from solvers.arrays import Choices, Ints
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.evaluation.problem import Problem
from solvers.pareto.archive import Archive

Blocks = Iterator[tuple[int, Ints]]  # values [(first, second, tie), strategy], with the number of the first strategy

_BLOCK_BITS = 15
_TIMED_BLOCK = 2**13
_BYTES_A_STRATEGY = 200


def brute(problem: Problem, archive: Archive, control: RunControl) -> None:
    """Put the whole front of `problem` into `archive`, by trying every strategy."""
    for first, values in every_strategy(problem, control):
        rows = archive.improvements(values)
        archive.add(values.take(rows, axis=1), numbered(problem, first + rows))


def is_enumerable(route: Route, most_strategies: int = limits.ENUMERATED_STRATEGIES) -> bool:
    """Whether `route` has few enough dredgers ahead, and at most `most_strategies`, for all of those to be tried."""
    return _dredgers_ahead(route) <= limits.ENUMERATED_DREDGERS and route.strategies <= most_strategies


def _dredgers_ahead(route: Route) -> int:
    return route.scenario.size + 1 - route.first_choice


def check_enumerable(route: Route, what: str) -> None:
    """Raise InputError if `route` has too many strategies to try. The message says that `what` would try them."""
    check_fleet_enumerable(_dredgers_ahead(route), what)
    if not is_enumerable(route):
        raise InputError(
            tr(
                "{what} tries every strategy, and its limit is {limit:,} of them; with its advances this scenario has "
                "{count:,}",
                what=what,
                limit=limits.ENUMERATED_STRATEGIES,
                count=route.strategies,
            )
        )


def check_fleet_enumerable(size: int, what: str) -> None:
    """Raise InputError if a fleet of `size` dredgers is too large for `what` to try every strategy."""
    if size > limits.ENUMERATED_DREDGERS:
        raise InputError(
            tr(
                "{what} tries every strategy, and its limit is {limit} dredgers; this scenario has {size}",
                what=what,
                limit=limits.ENUMERATED_DREDGERS,
                size=size,
            )
        )


def every_strategy(problem: Problem, control: RunControl) -> Blocks:
    """The values of every strategy, in blocks. Strategies are numbered in the order of their `outbound` lists."""
    if isinstance(problem, LayeredProblem):
        return _by_layers(problem, control)
    return _by_timetable(problem, control)


def numbered(problem: Problem, numbers: Ints) -> Choices:
    """The strategies that `every_strategy` gives these `numbers`.

    Each free dredger is a digit, the last the lowest.
    """
    choices = np.repeat(problem.in_order.T, len(numbers), axis=1)
    for index in problem.free[::-1].tolist():
        ways = problem.route.ways[index]
        if ways == (OUT, BACK):  # a bit, which is quicker than dividing
            choices[index] = (numbers & 1) == 0
            numbers = numbers >> 1
        else:
            numbers, digits = np.divmod(numbers, len(ways))
            choices[index] = np.array(ways, np.uint8)[digits]
    return choices.T


def _by_layers(problem: LayeredProblem, control: RunControl) -> Blocks:
    """The blocks of a plain route.

    A block shares its first choices, and its arrays double at each later one, so a beginning is priced once.
    """
    shared = problem.free[:-_BLOCK_BITS].tolist()
    size = 2 ** (len(problem.free) - len(shared))
    for block, beginning in enumerate(product((True, False), repeat=len(shared))):
        control.advance(block / 2 ** len(shared), size * _BYTES_A_STRATEGY)
        settled = dict(zip(shared, beginning, strict=True))
        pumped = np.zeros(1, np.int64)
        values = np.zeros((3, 1), np.int64)
        for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
            if layer.may_out and layer.may_back and index not in settled:
                pumped = pumped.repeat(2)
                values = values.repeat(2, axis=1)
                outbound = (np.arange(len(pumped)) & 1) == 0
            else:
                outbound = np.array([settled.get(index, layer.may_out)])
            values[:2] += curve.at(pumped + np.where(outbound, layer.out_at, layer.back_at))
            values[2] += outbound * layer.tie
            pumped += outbound * layer.service
        yield block * size, values


def _by_timetable(problem: Problem, control: RunControl) -> Blocks:
    """The blocks of any route, with each strategy timed from start to end."""
    total = problem.route.strategies
    for first in range(0, total, _TIMED_BLOCK):
        control.advance(first / total)
        end = min(first + _TIMED_BLOCK, total)
        yield first, problem.rank(numbered(problem, np.arange(first, end)))
