"""The least weighted cost to go from each state, which bounds a label's completions from below and from above."""

import sys
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.plain.arcs import Arcs, Run, span
from solvers.plain.blocks import CELL, PUMPED, TIE, Block, blocks_of
from solvers.plain.grid import Grid

CHUNK = 2048  # rows in one go: few enough for the cache, and for BLAS to start no threads


@dataclass(frozen=True)
class Precision:
    """Two floats side by side can be read as one number, which orders the pairs by one float and then by the other.

    One `minimum` thus picks the lesser cost, and brings along a second number that belongs to it.
    """

    dtype: type
    pair: type
    cost: int  # the place in the pair of the float that leads

    def error(self, size: int) -> float:
        """More than the relative error of a cost. Its terms are not negative, and each dredger rounds it once."""
        return (size + 24) * float(np.finfo(self.dtype).eps) * 0.505


SINGLE = Precision(np.float32, np.int64, int(sys.byteorder == "little"))
DOUBLE = Precision(np.float64, np.complex128, 0)


@dataclass(frozen=True)
class Bounds:
    """For each weighting, the cheapest way on from each state that follows a block.

    Its two values follow from its cost and its *minor* value, which is the one that counts for less in that cost.
    """

    grid: Grid
    blocks: list[Block]
    precision: Precision
    weights: Floats  # [weighting, (first, second, tie)]
    minor: Ints  # [weighting]: which criterion that is
    least: Floats  # [weighting]: the cost of the cheapest strategy
    tables: list[Floats]  # for each block, [place, weighting, pair], with a row of infinities on each side of the band
    lowest_ties: list[int]  # for each block, the least tie that a label can have after it

    @property
    def bytes(self) -> int:
        return sum(table.nbytes for table in self.tables)

    @property
    def error(self) -> float:
        return self.precision.error(len(self.grid.steps))

    def costs(self, number: int, labels: Ints) -> Floats:
        """[weighting, label]: the least cost of a strategy that begins as a label after this block does."""
        values: Floats = labels[:PUMPED].astype(self.precision.dtype)
        if self.precision is DOUBLE:
            values[TIE] -= self.lowest_ties[number]
        costs = self.weights @ values
        costs += self._to_go(number, labels)[:, :, self.precision.cost].T
        return costs

    def own_costs(self, number: int, children: Ints, weightings: Ints) -> Floats:
        """[move, label]: the same but for a constant, for children [row, move, label] under one weighting a label."""
        table = self.tables[number]
        places = self._places(number, children).clip(0, len(table) - 1)
        so_far = (self.weights[weightings].T[:, None] * children[:PUMPED]).sum(axis=0)
        return so_far + table[places, weightings, self.precision.cost]

    def completions(self, number: int, labels: Ints) -> Ints:
        """[criterion, weighting, label]: no less than the values of those cheapest strategies, on a grid of minutes."""
        to_go = self._to_go(number, labels).T.astype(float, order="C")
        cost, minor = to_go[self.precision.cost], to_go[1 - self.precision.cost]
        rows = np.arange(len(self.weights))
        light, heavy = (self.weights[rows, which, None].astype(float) for which in (self.minor, 1 - self.minor))
        values = np.empty(to_go.shape, np.int64)
        values[self.minor, rows] = minor * (1 + self.error)
        major = cost * ((1 + self.error) / heavy) - minor * ((1 - self.error) * light / heavy)
        values[1 - self.minor, rows] = np.minimum(major, 2.0**60)
        values += labels[:TIE, None]
        return values

    def _to_go(self, number: int, labels: Ints) -> Floats:
        return self.tables[number].take(self._places(number, labels), axis=0, mode="clip")

    def _places(self, number: int, labels: Ints) -> Ints:
        return labels[CELL] - (self.grid.lows[self.blocks[number].end] - 1)


def backward(
    problem: LayeredProblem, grid: Grid, weights: Floats, scale: Floats, precision: Precision, control: RunControl
) -> Bounds:
    """`scale` is the front's extent on each criterion. Only double precision can tell ties apart."""
    weights = (weights * [1, 1, precision is DOUBLE]).astype(precision.dtype)
    count, minor = len(weights), (weights[:, :2] * scale).argmin(axis=1)
    columns: Floats = np.zeros((3, count, 2), precision.dtype)
    columns[:, :, precision.cost] = weights.T
    columns[minor, np.arange(count), 1 - precision.cost] = 1
    blocks = blocks_of(problem, grid)

    # Tables that are kept have rows of their own. The others take turns in two spare ones.
    heights = [end - low + 2 for low, end in zip(grid.lows, grid.ends, strict=True)]
    tops, used = [max(heights) * (index % 2) for index in range(len(heights))], 2 * max(heights)
    for block in blocks:
        tops[block.end], used = used, used + heights[block.end]
    control.check(used * columns[0].nbytes)
    # One array, so that it goes back to the system whole.
    store: Floats = np.empty((used, 2 * count), precision.dtype)
    tables = [store[top : top + height] for top, height in zip(tops, heights, strict=True)]
    for block in blocks:
        tables[block.end][0] = tables[block.end][-1] = np.inf

    tables[-1][1:-1] = 0
    arcs = Arcs(problem, grid, precision.dtype, with_ties=precision is DOUBLE)
    for index in range(problem.size - 1, -1, -1):
        control.check()
        out, back = arcs.runs(index, True), arcs.runs(index, False)
        _fill(tables[index][1:-1], tables[index + 1][1:-1], out, back, columns.reshape(3, -1), precision.pair)
    lowest_ties = np.minimum(problem.tie, 0).cumsum().tolist()
    return Bounds(
        grid,
        blocks,
        precision,
        weights,
        minor,
        tables[0][1, precision.cost :: 2].astype(float),
        [tables[block.end].reshape(-1, count, 2) for block in blocks],
        [lowest_ties[block.end - 1] for block in blocks],
    )


def _fill(table: Floats, following: Floats, out: list[Run], back: list[Run], columns: Floats, pair: type) -> None:
    """One layer of the recurrence."""
    first, last = span(back)
    table[:first] = table[last:] = np.inf
    for runs in (back, out):
        for start, end, shift, basis, amounts in runs:
            weighted = None if amounts is None else np.dot(amounts, columns)
            for top in range(start, end, CHUNK):
                bottom = min(top + CHUNK, end)
                rows, totals = table[top:bottom], following[top + shift : bottom + shift]
                if weighted is not None:
                    costs = np.matmul(basis[top - start : bottom - start], weighted, out=rows if runs is back else None)
                    totals = np.add(costs, totals, out=costs)
                if runs is out:
                    np.minimum(rows.view(pair), totals.view(pair), out=rows.view(pair))
                elif weighted is None:
                    rows[:] = totals
