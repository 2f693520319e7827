"""Weighted costs over the grid: the least cost to go, and the states that cheap strategies can pass."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.arrays import Choices, Floats
from solvers.exact.grid import Grid
from solvers.problem import Problem
from solvers.stop import Watch

BYTES_A_STATE = 4


@dataclass(frozen=True)
class Bounds:
    """A strategy's weighted cost is `least`, plus its regret: |excess| wherever it takes the dearer direction."""

    grid: Grid
    weights: Floats  # [weighting, (first, second, tie)]
    least: Floats  # [weighting]
    excess: list[Floats]  # for each dredger, [weighting, cell]: the cost to go if outbound, less that if not
    lowest_tie: int

    @property
    def bytes(self) -> int:
        return self.grid.states * len(self.weights) * BYTES_A_STATE

    def regret(self, values: Floats) -> Floats:
        """The regret [weighting, target] of strategies with these values [(first, second, tie), target]."""
        a, b, c = self.weights.T[:, :, None]
        return a * values[0] + b * values[1] + c * (values[2] - self.lowest_tie) - self.least[:, None]

    def rounding(self, regret: Floats) -> Floats:
        """More than floating point can have moved a regret of this size, for each weighting.

        Every cost is a sum of terms that are not negative, and a layer adds a few roundings of 2^-53 of it.
        Storing `excess` in float32 adds 2^-24 of the regret.
        """
        size = np.abs(regret)
        return (self.least + size) * (len(self.excess) + 8) * 2.0**-49 + size * 2.0**-20


def backward(problem: Problem, grid: Grid, weights: Floats, watch: Watch) -> Bounds:
    count = len(weights)
    watch.check(grid.states * count * BYTES_A_STATE)
    pair, tie = weights[:, :2].copy(), weights[:, 2:]
    store = np.empty(grid.states * count, np.float32)  # one block, which goes back to the system whole
    excess: list[Floats] = []
    to_go = np.zeros((count, grid.ends[-1] - grid.lows[-1]))
    with np.errstate(invalid="ignore"):  # a dead end is infinite both ways, and no strategy reaches it
        for index in range(problem.size - 1, -1, -1):
            watch.check()
            layer, curve, low = problem.layers[index], problem.tariff.curves[index], grid.lows[index]
            width = grid.ends[index] - low
            arcs = np.empty((2, count, width))
            for arc, allowed, step, minute, tie_cost in (
                (arcs[0], layer.may_out, grid.steps[index], layer.out_at, layer.tie),
                (arcs[1], layer.may_back, 0, layer.back_at, -layer.tie),
            ):
                shift = low + step - grid.lows[index + 1]
                start, end = max(-shift, 0), min(to_go.shape[1] - shift, width)
                if not allowed or start >= end:
                    arc.fill(np.inf)
                    continue
                if start:
                    arc[:, :start] = np.inf
                if end < width:
                    arc[:, end:] = np.inf
                costs = pair @ curve.over(minute + (low + start) * grid.cell, end - start, grid.cell).astype(float)
                if tie_cost > 0:
                    costs += tie * tie_cost
                np.add(costs, to_go[:, start + shift : end + shift], out=arc[:, start:end])
            table, store = store[: count * width].reshape(count, width), store[count * width :]
            excess.append(np.subtract(arcs[0], arcs[1], out=table, casting="same_kind"))
            to_go = np.minimum(arcs[0], arcs[1])
    return Bounds(grid, weights, to_go[:, 0], excess[::-1], int(problem.tie.clip(max=0).sum()))


def cheapest(bounds: Bounds) -> Choices:
    """For each weighting, a strategy with no regret."""
    grid, rows = bounds.grid, np.arange(len(bounds.weights))
    cells = np.zeros(len(rows), np.intp)
    choices = np.empty((len(bounds.excess), len(rows)), bool)
    for outbound, excess, low, step in zip(choices, bounds.excess, grid.lows, grid.steps, strict=False):
        np.less_equal(excess[rows, cells - low], 0, out=outbound)
        cells += outbound * step
    return choices.T


def narrowed(bounds: Bounds, slack: Floats, watch: Watch) -> Grid:
    """The band that holds every strategy whose regret, under the one weighting of `bounds`, is within `slack`."""
    grid, allowed = bounds.grid, max(float((slack + bounds.rounding(slack))[0]), 0.0)
    lows, ends = [0], [1]
    spent = np.zeros(1)
    for index, step in enumerate(grid.steps):
        watch.check()
        excess = bounds.excess[index][0, lows[-1] - grid.lows[index] : ends[-1] - grid.lows[index]]
        following = np.full(len(spent) + step, np.inf)
        following[step:] = spent + np.fmax(excess, 0)
        np.minimum(following[: len(spent)], spent - np.fmin(excess, 0), out=following[: len(spent)])
        alive = following <= allowed
        start, end = int(alive.argmax()), len(alive) - int(alive[::-1].argmax())
        spent = following[start:end]
        ends.append(lows[-1] + end)
        lows.append(lows[-1] + start)
    return replace(grid, lows=lows, ends=ends)
