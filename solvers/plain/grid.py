"""The states (j, D) over which bounds are tabulated."""

from dataclasses import dataclass
from itertools import compress
from math import ceil, gcd

import numpy as np

from solvers.arrays import Ints
from solvers.evaluation.layers import LayeredProblem


@dataclass(frozen=True)
class Grid:
    """D counted in cells of `cell` minutes, and the band of cells that still matter before each dredger.

    On a coarse grid each service is rounded down to whole cells. Penalties never fall, so a strategy then costs no
    more on the grid than on the river, and bounds stay true.
    """

    cell: int
    coarse: bool
    steps: list[int]  # each service, in cells
    lows: list[int]  # the band's first cell before each dredger, and after the last
    ends: list[int]  # each past the band's last cell
    ways: list[tuple[bool, bool]]  # for each dredger, whether out and back still matter

    @property
    def states(self) -> int:
        """How many cells all its bands have."""
        return sum(self.ends) - sum(self.lows)


def whole_grid(problem: LayeredProblem, most_states: int) -> Grid:
    """The finest grid of about `most_states` states at the most."""
    services = [layer.service for layer in problem.layers[:-1] if layer.may_out]
    finest = _grid(problem, gcd(*services) or 1, coarse=False)
    if finest.states <= most_states:
        return finest
    return _grid(problem, finest.cell * ceil(finest.states / most_states), coarse=True)


def _grid(problem: LayeredProblem, cell: int, coarse: bool) -> Grid:
    """The grid with cells of `cell` minutes, whose bands run from the least D that a strategy has to the most."""
    steps = [layer.service // cell for layer in problem.layers]
    lows = [0]
    ends = [1]
    for step, layer in zip(steps, problem.layers, strict=True):
        lows.append(lows[-1])
        ends.append(ends[-1])
        if not layer.may_back:
            lows[-1] += step
        if layer.may_out:
            ends[-1] += step
    ways = [(layer.may_out, layer.may_back) for layer in problem.layers]
    return Grid(cell, coarse, steps, lows, ends, ways)


def price_of_delay(problem: LayeredProblem, grid: Grid) -> Ints:
    """The least [dredger, criterion] that each further minute of D after a dredger adds to the later penalties.

    It holds between any two labels in the band, for each continuation that keeps the later one in the band.
    """
    lost = sum(layer.service % grid.cell for layer in problem.layers[:-1] if layer.may_out)  # to rounding down
    widest = max(end - low - 1 for low, end in zip(grid.lows, grid.ends, strict=True)) * grid.cell + lost
    prices = [(0, 0)]
    for index in range(problem.size - 1, 0, -1):
        layer = problem.layers[index]
        curve = problem.tariff.curves[index]
        first = grid.lows[index] * grid.cell - widest
        last = (grid.ends[index] - 1) * grid.cell + lost
        offsets = compress((layer.out_at, layer.back_at), grid.ways[index])
        rises = [curve.least_rise(first + offset, max(last + offset, 0)) for offset in offsets]
        first_rise = min((rise[0] for rise in rises), default=0)
        second_rise = min((rise[1] for rise in rises), default=0)
        prices.append((prices[-1][0] + first_rise, prices[-1][1] + second_rise))
    return np.array(prices[::-1])
