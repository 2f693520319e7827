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
    """A move is a direction for each of the block's dredgers. Moves are listed with out before back."""

    end: int  # the index of the first dredger after it
    outbound: Choices  # [move, dredger]
    gains: Ints  # [row, move, 1]: what a move adds to a label, but for penalties
    charges: list[tuple[Curve, Ints]]  # each dredger's curve, and its completions [moves so far, 1] less the label's D

    def children(self, labels: Ints) -> Ints:
        """[row, move, label]"""
        children, count = labels[:, None] + self.gains, labels.shape[1]
        for curve, completions in self.charges:
            penalties = curve.at((completions + labels[PUMPED]).ravel())
            values = children[:TIE].reshape(2, len(completions), -1, count)
            values += penalties.reshape(2, -1, 1, count)
        return children


def blocks_of(problem: LayeredProblem, grid: Grid) -> list[Block]:
    blocks: list[Block] = []
    begun: list[tuple[tuple[bool, ...], int, int, int]] = [((), 0, 0, 0)]
    moves, charges = begun, []  # a move so far: its directions, tie, minutes pumped and cells
    for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
        ways = [out for out, allowed in zip((True, False), grid.ways[index], strict=True) if allowed]
        completions = [[pumped + (layer.out_at if out else layer.back_at)] for _, _, pumped, _ in moves for out in ways]
        charges.append((curve, np.array(completions)))
        moves = [
            ((*outbound, out), tie + out * layer.tie, pumped + out * layer.service, cells + out * grid.steps[index])
            for outbound, tie, pumped, cells in moves
            for out in ways
        ]
        if len(moves) == _MOST_MOVES or index == problem.size - 1:
            gains = np.array([(0, 0, *move[1:]) for move in moves]).T[:, :, None]
            blocks.append(Block(index + 1, np.array([move[0] for move in moves]), gains, charges))
            moves, charges = begun, []
    return blocks


def strategies(blocks: list[Block], steps: list[Ints], rows: Ints) -> Choices:
    """The directions that led to these rows of the last labels.

    `steps` has, for each block and each label after it, its parent's row times the number of moves, plus its move.
    """
    parts = []
    for block, made in zip(blocks[::-1], steps[::-1], strict=True):
        rows, moves = np.divmod(made.take(rows), len(block.outbound))
        parts.append(block.outbound.take(moves, axis=0))
    return np.hstack(parts[::-1])
