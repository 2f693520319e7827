"""The states (j, D) over which bounds are tabulated."""

from dataclasses import dataclass
from itertools import accumulate
from math import gcd

from solvers.problem import Problem


@dataclass(frozen=True)
class Grid:
    """D counted in cells of `cell` minutes, and the band of cells that still matter before each dredger.

    On a coarse grid each service is rounded down to whole cells. Penalties never fall, so a strategy then costs no
    more on the grid than on the river, and bounds stay true.
    """

    cell: int
    coarse: bool
    steps: list[int]  # each service, in cells
    lows: list[int]  # one more than there are dredgers
    ends: list[int]  # each past the band's last cell

    @property
    def states(self) -> int:
        return sum(self.ends) - sum(self.lows)


def whole_grid(problem: Problem, most_states: int) -> Grid:
    """The finest grid of about `most_states` states at the most."""
    finest = _grid(problem, gcd(*(layer.service for layer in problem.layers[:-1] if layer.may_out)) or 1, False)
    if finest.states <= most_states:
        return finest
    return _grid(problem, finest.cell * -(-finest.states // most_states), True)


def _grid(problem: Problem, cell: int, coarse: bool) -> Grid:
    steps = [layer.service // cell for layer in problem.layers]
    sure = (step * (not layer.may_back) for step, layer in zip(steps, problem.layers, strict=True))
    possible = (step * layer.may_out for step, layer in zip(steps, problem.layers, strict=True))
    return Grid(cell, coarse, steps, list(accumulate(sure, initial=0)), list(accumulate(possible, initial=1)))
