"""Weighted costs over the grid: the least cost to go, and the states that cheap strategies can pass."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.arrays import Choices, Floats
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.plain.grid import Grid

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
        return sum(table.nbytes for table in self.excess)

    @property
    def floor(self) -> Floats:
        """No strategy has a regret below this: 0, but for rounding."""
        return -self.rounding(np.zeros(len(self.weights)))

    def regret(self, values: Floats) -> Floats:
        """The regret [weighting, target] of strategies with these values [(first, second, tie), target]."""
        a, b, c = self.weights.T[:, :, None]
        return a * values[0] + b * values[1] + c * (values[2] - self.lowest_tie) - self.least[:, None]

    def allowed(self, slack: Floats) -> Floats:
        """A slack widened so that rounding never cuts off a strategy that is within it."""
        slack = slack.clip(min=0)
        return slack + self.rounding(slack)

    def rounding(self, regret: Floats) -> Floats:
        """More than floating point can have moved a regret of this size, for each weighting.

        Every cost is a sum of terms that are not negative, and a layer adds a few roundings of 2^-53 of it.
        Storing `excess` adds one more rounding, of the regret alone.
        """
        size = np.abs(regret)
        in_summing = (self.least + size) * (len(self.excess) + 8) * 2.0**-49
        in_storing = size * 8 * float(np.finfo(self.excess[0].dtype).eps)
        return in_summing + in_storing


def backward(problem: LayeredProblem, grid: Grid, weights: Floats, control: RunControl, fine: bool = False) -> Bounds:
    """`fine` tables take twice the memory, and tell one unit apart even in a large regret."""
    count = len(weights)
    control.check(grid.states * count * BYTES_A_STATE * (2 if fine else 1))
    # One block, so that it goes back to the system whole.
    store = np.empty(grid.states * count, np.float64 if fine else np.float32)
    excess: list[Floats] = []
    to_go = np.zeros((count, grid.ends[-1] - grid.lows[-1]))
    with np.errstate(invalid="ignore"):  # a dead end is infinite both ways, and no strategy reaches it
        for index in range(problem.size - 1, -1, -1):
            control.check()
            layer, curve, low = problem.layers[index], problem.tariff.curves[index], grid.lows[index]
            width = grid.ends[index] - low
            arcs = np.empty((2, count, width))
            for arc, allowed, step, minute, tie_cost in (
                (arcs[0], grid.ways[index][0], grid.steps[index], layer.out_at, layer.tie),
                (arcs[1], grid.ways[index][1], 0, layer.back_at, -layer.tie),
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
                costs = np.empty((3, end - start))
                costs[:2] = curve.over(minute + (low + start) * grid.cell, end - start, grid.cell)
                costs[2] = max(tie_cost, 0)
                np.add(weights @ costs, to_go[:, start + shift : end + shift], out=arc[:, start:end])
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


def narrowed(bounds: Bounds, row: int, slack: float, control: RunControl) -> Grid:
    """The band that holds every strategy whose regret under one weighting is within `slack`."""
    grid, allowed = bounds.grid, float(bounds.allowed(np.array(slack))[row])
    lows, ends, ways = [0], [1], []
    spent = np.zeros(1)
    for index, step in enumerate(grid.steps):
        control.check()
        excess = bounds.excess[index][row, lows[-1] - grid.lows[index] : ends[-1] - grid.lows[index]]
        out, back = spent + np.fmax(excess, 0), spent - np.fmin(excess, 0)
        ways.append((out.min() <= allowed, back.min() <= allowed))
        if all(ways[-1]):
            following = np.concatenate([back, np.full(step, np.inf)])
            np.minimum(following[step:], out, out=following[step:])
            low = lows[-1]
        else:
            following, low = (out, lows[-1] + step) if ways[-1][0] else (back, lows[-1])
        alive = following <= allowed
        start, end = int(alive.argmax()), len(alive) - int(alive[::-1].argmax())
        spent = following[start:end]
        lows.append(low + start)
        ends.append(low + end)
    return replace(grid, lows=lows, ends=ends, ways=ways)
