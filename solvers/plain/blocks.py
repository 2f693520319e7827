"""Labels, and the blocks of dredgers that they cross in one step.

A block holds two free choices. That makes as many children as two steps of one choice would, with half the tables and
half the calls to NumPy.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Choices, Ints
from solvers.evaluation.layers import LayeredProblem
from solvers.evaluation.tariff import Curve
from solvers.plain.grid import Grid

FIRST, SECOND, TIE, PUMPED, CELL = range(5)  # the rows of an array of labels
_MOST_MOVES = 4


class Block(NamedTuple):
    """Neighbouring dredgers that a label crosses in one step, by one of the block's moves.

    A move is a direction for each of those dredgers. Moves are listed with out before back.
    """

    end: int  # the index of the first dredger after it
    outbound: Choices  # [move, dredger]
    gains: Ints  # [row, move, 1]: what a move adds to a label, but for penalties
    charges: list[tuple[Curve, Ints]]  # each dredger's curve, and its completions [moves so far, 1] less the label's D

    def children(self, labels: Ints) -> Ints:
        """The labels [row, move, label] that each move makes of `labels` [row, label]."""
        count = labels.shape[1]
        children = labels[:, None] + self.gains
        for curve, completions in self.charges:
            penalties = curve.at((completions + labels[PUMPED]).ravel())
            values = children[:TIE].reshape(2, len(completions), -1, count)
            values += penalties.reshape(2, -1, 1, count)
        return children


class _Move(NamedTuple):
    """Directions for a block's dredgers so far, and what they add to the last three rows of a label."""

    outbound: tuple[bool, ...] = ()
    tie: int = 0
    pumped: int = 0
    cells: int = 0


def blocks_of(problem: LayeredProblem, grid: Grid) -> list[Block]:
    """The whole fleet in blocks, from the base outward, with the directions that `grid` leaves open."""
    blocks: list[Block] = []
    moves = [_Move()]
    charges = []
    for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
        may_out, may_back = grid.ways[index]
        step = grid.steps[index]
        longer_moves = []
        completions = []
        for outbound, tie, pumped, cells in moves:
            if may_out:
                longer_moves.append(_Move((*outbound, True), tie + layer.tie, pumped + layer.service, cells + step))
                completions.append([pumped + layer.out_at])
            if may_back:
                longer_moves.append(_Move((*outbound, False), tie, pumped, cells))
                completions.append([pumped + layer.back_at])
        moves = longer_moves
        charges.append((curve, np.array(completions)))
        if len(moves) == _MOST_MOVES or index == problem.size - 1:
            gains = np.array([(0, 0, move.tie, move.pumped, move.cells) for move in moves]).T[:, :, None]
            blocks.append(Block(index + 1, np.array([move.outbound for move in moves]), gains, charges))
            moves = [_Move()]
            charges = []
    return blocks


def strategies(blocks: list[Block], steps: list[Ints], rows: Ints) -> Choices:
    """The directions [label, dredger] that led to these `rows` of the last labels.

    `steps` has, for each block and each label after it, its parent's row times the number of moves, plus its move.
    """
    parts = []
    for block, made in zip(blocks[::-1], steps[::-1], strict=True):
        rows, moves = np.divmod(made.take(rows), len(block.outbound))
        parts.append(block.outbound.take(moves, axis=0))
    return np.hstack(parts[::-1])
