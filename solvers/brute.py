"""Every strategy, a block at a time."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from scenarios import limits
from scenarios.errors import InputError
from solvers.arrays import Choices, Ints
from solvers.dominance import nondominated
from solvers.found import Found
from solvers.problem import Problem
from solvers.stop import Watch

_BLOCK_BITS = 15
_BYTES_A_STRATEGY = 200


def brute(problem: Problem, found: Found, watch: Watch) -> None:
    keep_best(problem, every_strategy(problem, watch), found)


def keep_best(problem: Problem, blocks: Iterator[tuple[int, Ints]], found: Found) -> None:
    for first, values in blocks:
        rows = np.flatnonzero(found.admits(values))
        rows = rows[nondominated(*values.take(rows, axis=1))]
        found.add(values.take(rows, axis=1), numbered(problem, first + rows))


def check_enumerable(size: int, what: str) -> None:
    if size > limits.ENUMERATED_DREDGERS:
        raise InputError(
            f"{what} tries every strategy, and its limit is {limits.ENUMERATED_DREDGERS} dredgers; "
            f"this scenario has {size}"
        )


def every_strategy(problem: Problem, watch: Watch) -> Iterator[tuple[int, Ints]]:
    """Blocks of values [first, second, tie], each with the number of its first strategy.

    Strategies are numbered in the order of their `outbound` lists. Those of a block share their first choices, and
    the arrays double at each later one, so that a shared beginning is priced once.
    """
    shared = problem.free[:-_BLOCK_BITS].tolist()
    for block, beginning in enumerate(product((True, False), repeat=len(shared))):
        size = 2 ** (len(problem.free) - len(shared))
        watch.advance(block / 2 ** len(shared), size * _BYTES_A_STRATEGY)
        settled = dict(zip(shared, beginning, strict=True))
        pumped, values = np.zeros(1, np.int64), np.zeros((3, 1), np.int64)
        for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
            if layer.may_out and layer.may_back and index not in settled:
                pumped, values = pumped.repeat(2), values.repeat(2, axis=1)
                outbound = np.arange(len(pumped)) & 1 == 0
            else:
                outbound = np.array([settled.get(index, layer.may_out)])
            values[:2] += curve.at(pumped + np.where(outbound, layer.out_at, layer.back_at))
            values[2] += outbound * layer.tie
            pumped += outbound * layer.service
        yield block * size, values


def numbered(problem: Problem, numbers: Ints) -> Choices:
    """The strategies that `every_strategy` gives these numbers."""
    choices = np.repeat(problem.may_out[:, None], len(numbers), axis=1)
    for bit, index in enumerate(problem.free[::-1].tolist()):
        choices[index] = numbers & 1 << bit == 0
    return choices.T
