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
    """The kind of float that tables hold, and how a pair of them is compared.

    Two floats side by side can be read as one number, which orders the pairs by one float and then by the other.
    One `minimum` thus picks the lesser cost, and brings along a second number that belongs to it.
    """

    dtype: type
    pair: type  # that one number's type
    cost: int  # the place in the pair of the float that leads

    def error(self, size: int) -> float:
        """More than the relative error of a cost over `size` dredgers.

        Its terms are not negative, and each dredger rounds it once.
        """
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
        """More than the relative error of any of its costs."""
        return self.precision.error(len(self.grid.steps))

    def costs(self, number: int, labels: Ints) -> Floats:
        """The least cost [weighting, label] of a strategy that begins as each of `labels` after block `number`."""
        values: Floats = labels[:PUMPED].astype(self.precision.dtype)
        if self.precision is DOUBLE:
            values[TIE] -= self.lowest_ties[number]
        costs = self.weights @ values
        costs += self._to_go(number, labels)[:, :, self.precision.cost].T
        return costs

    def own_costs(self, number: int, children: Ints, weightings: Ints) -> Floats:
        """As `costs` but for a constant, and [move, label]: each label's `children` under its own weighting alone.

        `children` are [row, move, label], and `weightings` has an index for each label.
        """
        table = self.tables[number]
        places = self._places(number, children).clip(0, len(table) - 1)
        so_far = (self.weights[weightings].T[:, None] * children[:PUMPED]).sum(axis=0)
        bounds: Floats = so_far + table[places, weightings, self.precision.cost]
        return bounds

    def completions(self, number: int, labels: Ints) -> Ints:
        """The values [criterion, weighting, label] of the cheapest strategies that begin as `labels` do.

        They are rounded up, so real strategies are no worse than them, unless the grid is coarse.
        """
        to_go = self._to_go(number, labels).T.astype(float, order="C")
        cost = to_go[self.precision.cost]
        minor = to_go[1 - self.precision.cost]
        rows = np.arange(len(self.weights))
        minor_weight = self.weights[rows, self.minor, None].astype(float)
        major_weight = self.weights[rows, 1 - self.minor, None].astype(float)
        values = np.empty(to_go.shape, np.int64)
        values[self.minor, rows] = minor * (1 + self.error)
        major = cost * ((1 + self.error) / major_weight) - minor * ((1 - self.error) * minor_weight / major_weight)
        values[1 - self.minor, rows] = np.minimum(major, 2.0**60)
        values += labels[:TIE, None]
        return values

    def _to_go(self, number: int, labels: Ints) -> Floats:
        """The entries [label, weighting, pair] of block `number`'s table. They are infinite outside the band."""
        return self.tables[number].take(self._places(number, labels), axis=0, mode="clip")

    def _places(self, number: int, labels: Ints) -> Ints:
        """Each label's row in the table of block `number`."""
        places: Ints = labels[CELL] - (self.grid.lows[self.blocks[number].end] - 1)
        return places


def backward(
    problem: LayeredProblem, grid: Grid, weights: Floats, scale: Floats, precision: Precision, control: RunControl
) -> Bounds:
    """The bounds across `grid` under `weights` [weighting, (first, second, tie)], by one backward pass.

    `scale` is the front's extent on each criterion. Only double precision can tell ties apart.
    """
    with_ties = precision is DOUBLE
    weights = weights.astype(precision.dtype)
    if not with_ties:
        weights[:, TIE] = 0
    count = len(weights)
    minor = (weights[:, :2] * scale).argmin(axis=1)
    # What turns an arc's (first, second, tie) into each weighting's pair: its cost, and its minor value.
    columns: Floats = np.zeros((3, count, 2), precision.dtype)
    columns[:, :, precision.cost] = weights.T
    columns[minor, np.arange(count), 1 - precision.cost] = 1
    blocks = blocks_of(problem, grid)

    tables = _empty_tables(grid, blocks, 2 * count, precision.dtype, control)
    tables[-1][1:-1] = 0
    arcs = Arcs(problem, grid, precision.dtype, with_ties)
    for index in range(problem.size - 1, -1, -1):
        control.check()
        out = arcs.runs(index, outbound=True)
        back = arcs.runs(index, outbound=False)
        _fill(tables[index][1:-1], tables[index + 1][1:-1], out, back, columns.reshape(3, -1), precision.pair)
    lowest_ties = np.minimum(problem.tie, 0).cumsum().tolist()
    return Bounds(
        grid,
        blocks,
        precision,
        weights,
        minor,
        least=tables[0][1, precision.cost :: 2].astype(float),
        tables=[tables[block.end].reshape(-1, count, 2) for block in blocks],
        lowest_ties=[lowest_ties[block.end - 1] for block in blocks],
    )


def _empty_tables(grid: Grid, blocks: list[Block], width: int, dtype: type, control: RunControl) -> list[Floats]:
    """A table [place, `width`] before each dredger, and one after the last, with a spare place on each side.

    Those that follow a block are kept, and so have rows of their own. The others take turns in two spare tables.
    """
    heights = [end - low + 2 for low, end in zip(grid.lows, grid.ends, strict=True)]
    tallest = max(heights)
    tops = [tallest * (index % 2) for index in range(len(heights))]
    used = 2 * tallest
    for block in blocks:
        tops[block.end] = used
        used += heights[block.end]
    control.check(used * width * np.dtype(dtype).itemsize)
    # One array, so that it goes back to the system whole.
    store: Floats = np.empty((used, width), dtype)
    tables = [store[top : top + height] for top, height in zip(tops, heights, strict=True)]
    for block in blocks:
        tables[block.end][0] = tables[block.end][-1] = np.inf
    return tables


def _fill(table: Floats, following: Floats, out: list[Run], back: list[Run], columns: Floats, pair: type) -> None:
    """Fill one dredger's `table` from the `following` one: at each place, the cheaper of its arcs `out` and `back`.

    The way back is written straight into the table, and the way out is then set against it.
    """
    first, last = span(back)
    table[:first] = table[last:] = np.inf
    for start, end, shift, basis, amounts in back:
        if amounts is None:
            table[start:end] = following[start + shift : end + shift]
            continue
        weighted = np.dot(amounts, columns)
        for top in range(start, end, CHUNK):
            bottom = min(top + CHUNK, end)
            rows = np.matmul(basis[top - start : bottom - start], weighted, out=table[top:bottom])
            rows += following[top + shift : bottom + shift]
    for start, end, shift, basis, amounts in out:
        if amounts is None:
            pairs: Floats = table[start:end].view(pair)
            np.minimum(pairs, following[start + shift : end + shift].view(pair), out=pairs)
            continue
        weighted = np.dot(amounts, columns)
        for top in range(start, end, CHUNK):
            bottom = min(top + CHUNK, end)
            totals = basis[top - start : bottom - start] @ weighted
            totals += following[top + shift : bottom + shift]
            pairs = table[top:bottom].view(pair)
            np.minimum(pairs, totals.view(pair), out=pairs)
