"""What each direction of each dredger costs, across a grid's band."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.evaluation.layers import LayeredProblem
from solvers.plain.grid import Grid

_PLACES_A_LINE = 200  # with fewer than this, pricing every place is quicker than a run for each line


class Run(NamedTuple):
    """Arcs from the places `start` to `end` of a dredger's band, each to the place `shift` further on in the next.

    Their costs [place, (first, second, tie)] are `basis @ amounts`, and none of those numbers is negative.
    """

    start: int
    end: int
    shift: int
    basis: Floats
    amounts: Floats | None  # None where the arcs cost nothing


def span(runs: list[Run]) -> tuple[int, int]:
    """The start and the end of the places that one direction's `runs` cover. From the others it leaves the band."""
    if not runs:
        return 0, 0
    return runs[0].start, runs[-1].end


class Arcs:
    """The arcs of `problem` across `grid`, with costs of type `dtype`. Without `with_ties`, their tie is 0."""

    def __init__(self, problem: LayeredProblem, grid: Grid, dtype: type, with_ties: bool) -> None:
        self._problem = problem
        self._grid = grid
        self._dtype = dtype
        self._with_ties = with_ties
        widest = max(end - low for low, end in zip(grid.lows, grid.ends, strict=True))
        self._ramp: Floats = np.array([np.ones(widest), np.arange(widest)], dtype).T  # the basis of any straight line

    def runs(self, index: int, outbound: bool) -> list[Run]:
        """The arcs of dredger `index` in one direction, in runs by rising place with no gap between.

        A tie is counted from that of the better direction, so that it is never negative.
        """
        grid = self._grid
        layer = self._problem.layers[index]
        may_out, may_back = grid.ways[index]
        if outbound:
            allowed = may_out
            step = grid.steps[index]
            minute = layer.out_at
            tie = layer.tie
        else:
            allowed = may_back
            step = 0
            minute = layer.back_at
            tie = -layer.tie
        if tie < 0 or not self._with_ties:
            tie = 0

        low = grid.lows[index]
        shift = low + step - grid.lows[index + 1]
        start = max(-shift, 0)
        end = min(grid.ends[index + 1] - step, grid.ends[index]) - low
        if not allowed or start >= end:
            return []

        curve = self._problem.tariff.curves[index]
        first_minute = minute + (low + start) * grid.cell
        places = end - start
        lines = curve.lines(first_minute, places, grid.cell, most=3 + places // _PLACES_A_LINE)
        if not lines:
            costs: Floats = np.empty((3, places), self._dtype)
            costs[:2] = curve.over(first_minute, places, grid.cell)
            costs[2] = tie
            return [Run(start, end, shift, costs.T, np.eye(3, dtype=self._dtype))]
        runs = []
        for count, values, rises in lines:
            amounts: Floats | None = None
            if tie or any(values) or any(rises):
                amounts = np.array([(*values, tie), (*rises, 0)], self._dtype)
            runs.append(Run(start, start + count, shift, self._ramp[:count], amounts))
            start += count
        return runs
