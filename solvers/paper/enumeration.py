"""Every strategy, a block at a time."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from scenarios import limits
from scenarios.errors import InputError
from scenarios.messages import tr
from solvers.arrays import Choices, Ints
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.evaluation.problem import Problem
from solvers.pareto.archive import Archive

Blocks = Iterator[tuple[int, Ints]]  # values [(first, second, tie), strategy], with the number of the first strategy

_BLOCK_BITS = 15
_TIMED_BLOCK = 2**13
_BYTES_A_STRATEGY = 200
_TABLE_CELLS = 2_000_000


def brute(problem: Problem, archive: Archive, control: RunControl) -> None:
    for first, values in every_strategy(problem, control):
        rows = archive.improvements(values)
        archive.add(values.take(rows, axis=1), numbered(problem, first + rows))


def check_enumerable(size: int, what: str) -> None:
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
    """Strategies are numbered in the order of their `outbound` lists."""
    return _by_layers(problem, control) if isinstance(problem, LayeredProblem) else _by_timetable(problem, control)


def numbered(problem: Problem, numbers: Ints) -> Choices:
    """The strategies that `every_strategy` gives these numbers: a set bit is a dredger served on the way back."""
    choices = np.repeat(problem.may_out[:, None], len(numbers), axis=1)
    for bit, index in enumerate(problem.free[::-1].tolist()):
        choices[index] = (numbers & (1 << bit)) == 0
    return choices.T


def _by_layers(problem: LayeredProblem, control: RunControl) -> Blocks:
    """A block shares its first choices, and its arrays double at each later one, so a beginning is priced once."""
    shared = problem.free[:-_BLOCK_BITS].tolist()
    for block, beginning in enumerate(product((True, False), repeat=len(shared))):
        size = 2 ** (len(problem.free) - len(shared))
        control.advance(block / 2 ** len(shared), size * _BYTES_A_STRATEGY)
        settled = dict(zip(shared, beginning, strict=True))
        pumped, values = np.zeros(1, np.int64), np.zeros((3, 1), np.int64)
        for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
            if layer.may_out and layer.may_back and index not in settled:
                pumped, values = pumped.repeat(2), values.repeat(2, axis=1)
                outbound = (np.arange(len(pumped)) & 1) == 0
            else:
                outbound = np.array([settled.get(index, layer.may_out)])
            values[:2] += curve.at(pumped + np.where(outbound, layer.out_at, layer.back_at))
            values[2] += outbound * layer.tie
            pumped += outbound * layer.service
        yield block * size, values


def _by_timetable(problem: Problem, control: RunControl) -> Blocks:
    """Where strategies outnumber minutes, each minute is priced once."""
    total, minutes = 2 ** len(problem.free), max(problem.horizons) + 1
    tables = []
    if minutes * problem.size <= _TABLE_CELLS and minutes < total:
        tables = [np.ascontiguousarray(curve.over(0, minutes, 1).T) for curve in problem.tariff.curves]
    for first in range(0, total, _TIMED_BLOCK):
        control.advance(first / total)
        times = problem.completions(numbered(problem, np.arange(first, min(first + _TIMED_BLOCK, total))))
        if tables:
            values = np.zeros((len(times), 2), np.int64)
            for table, column in zip(tables, times.T, strict=True):
                values += table.take(column, axis=0)
            yield first, np.vstack([values.T, times.sum(axis=1)])
        else:
            yield first, np.vstack([problem.tariff.price(times).sum(axis=2), times.sum(axis=1)])
