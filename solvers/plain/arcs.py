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
    """The places that one direction's runs cover. From the others it leaves the band."""
    return (runs[0].start, runs[-1].end) if runs else (0, 0)


class Arcs:
    def __init__(self, problem: LayeredProblem, grid: Grid, dtype: type, with_ties: bool) -> None:
        self._problem, self._grid, self._dtype, self._with_ties = problem, grid, dtype, with_ties
        widest = max(end - low for low, end in zip(grid.lows, grid.ends, strict=True))
        self._ramp: Floats = np.array([np.ones(widest), np.arange(widest)], dtype).T

    def runs(self, index: int, outbound: bool) -> list[Run]:
        """By rising place, with no gap between. A tie is counted from that of the better direction."""
        grid, layer, curve = self._grid, self._problem.layers[index], self._problem.tariff.curves[index]
        step, minute, tie = (grid.steps[index], layer.out_at, layer.tie) if outbound else (0, layer.back_at, -layer.tie)
        tie, low = max(tie, 0) if self._with_ties else 0, grid.lows[index]
        shift = low + step - grid.lows[index + 1]
        start, end = max(-shift, 0), min(grid.ends[index + 1] - step, grid.ends[index]) - low
        if not grid.ways[index][0 if outbound else 1] or start >= end:
            return []
        minutes = (minute + (low + start) * grid.cell, end - start, grid.cell)
        if not (lines := curve.lines(*minutes, most=3 + (end - start) // _PLACES_A_LINE)):
            costs: Floats = np.empty((3, end - start), self._dtype)
            costs[:2], costs[2] = curve.over(*minutes), tie
            return [Run(start, end, shift, costs.T, np.eye(3, dtype=self._dtype))]
        runs = []
        for count, values, rises in lines:
            is_free = not (tie or any(values) or any(rises))
            amounts: Floats | None = None if is_free else np.array([(*values, tie), (*rises, 0)], self._dtype)
            runs.append(Run(start, start + count, shift, self._ramp[:count], amounts))
            start += count
        return runs
