"""The band of states that the cheap strategies of one weighting can pass."""

from dataclasses import dataclass, replace

import numpy as np

from solvers.arrays import Choices, Floats
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.plain.arcs import Arcs, span
from solvers.plain.grid import Grid

BYTES_A_STATE = 4  # under each weighting, in tables that are not fine


@dataclass(frozen=True)
class Regrets:
    """What each choice costs above the better one, from every state of `grid` and under each of some weightings.

    A strategy's weighted cost is `least`, plus its regret: |excess| wherever it takes the dearer direction.
    """

    grid: Grid
    weights: Floats  # [weighting, (first, second, tie)]
    least: Floats  # [weighting]
    excess: list[Floats]  # for each dredger, [weighting, cell]: the cost to go if outbound, less that if not
    lowest_tie: int

    @property
    def floor(self) -> Floats:
        """The least regret [weighting] that a strategy can have: 0, but for rounding."""
        return -self.rounding(np.zeros(len(self.weights)))

    def regret(self, values: Floats) -> Floats:
        """The regret [weighting, target] of strategies with these `values` [(first, second, tie), target]."""
        first, second, tie = self.weights.T[:, :, None]
        regret: Floats = (
            first * values[0] + second * values[1] + tie * (values[2] - self.lowest_tie) - self.least[:, None]
        )
        return regret

    def allowed(self, slack: Floats) -> Floats:
        """`slack` under each weighting, widened so that rounding never cuts off a strategy that is within it."""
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
        error: Floats = in_summing + in_storing
        return error


def regrets_of(problem: LayeredProblem, grid: Grid, weights: Floats, control: RunControl, fine: bool) -> Regrets:
    """The regrets across `grid` under `weights` [weighting, (first, second, tie)], by one backward pass.

    `fine` tables take twice the memory, and tell one unit apart even in a large regret.
    """
    count = len(weights)
    dtype = np.dtype(np.float64 if fine else np.float32)
    control.check(grid.states * count * dtype.itemsize)
    # One block, so that it goes back to the system whole.
    store = np.empty(grid.states * count, dtype)
    excess: list[Floats] = []
    arcs = Arcs(problem, grid, np.float64, with_ties=True)
    to_go = np.zeros((count, grid.ends[-1] - grid.lows[-1]))
    with np.errstate(invalid="ignore"):  # a dead end is infinite both ways, and no strategy reaches it
        for index in range(problem.size - 1, -1, -1):
            control.check()
            width = grid.ends[index] - grid.lows[index]
            both = np.empty((2, count, width))  # the cost to go if outbound, and if not
            for totals, outbound in zip(both, (True, False), strict=True):
                runs = arcs.runs(index, outbound)
                first, last = span(runs)
                totals[:, :first] = totals[:, last:] = np.inf
                for start, end, shift, basis, amounts in runs:
                    costs: Floats | int = 0
                    if amounts is not None:
                        costs = weights @ amounts.T @ basis.T
                    np.add(costs, to_go[:, start + shift : end + shift], out=totals[:, start:end])
            table = store[: count * width].reshape(count, width)
            store = store[count * width :]
            excess.append(np.subtract(both[0], both[1], out=table, casting="same_kind"))
            to_go = np.minimum(both[0], both[1])
    return Regrets(grid, weights, to_go[:, 0], excess[::-1], problem.lowest_tie)


def cheapest(regrets: Regrets) -> Choices:
    """For each weighting, a strategy with no regret."""
    grid = regrets.grid
    rows = np.arange(len(regrets.weights))
    cells = np.zeros(len(rows), np.intp)
    choices = np.empty((len(regrets.excess), len(rows)), bool)
    for outbound, excess, low, step in zip(choices, regrets.excess, grid.lows, grid.steps, strict=False):
        np.less_equal(excess[rows, cells - low], 0, out=outbound)
        cells += outbound * step
    return choices.T


def narrowed(regrets: Regrets, row: int, slack: float, control: RunControl) -> Grid:
    """The band that holds every strategy whose regret under the weighting `row` is within `slack`."""
    grid = regrets.grid
    allowed = float(regrets.allowed(np.array(slack))[row])
    lows = [0]
    ends = [1]
    ways = []
    spent = np.zeros(1)  # the least regret with which each cell of the band so far is reached
    for index, step in enumerate(grid.steps):
        control.check()
        excess = regrets.excess[index][row, lows[-1] - grid.lows[index] : ends[-1] - grid.lows[index]]
        out = spent + np.fmax(excess, 0)
        back = spent - np.fmin(excess, 0)
        may_out = out.min() <= allowed
        may_back = back.min() <= allowed
        ways.append((may_out, may_back))
        low = lows[-1]
        if may_out and may_back:
            following = np.concatenate([back, np.full(step, np.inf)])
            np.minimum(following[step:], out, out=following[step:])
        elif may_out:
            following = out
            low += step
        else:
            following = back
        alive = following <= allowed
        start = int(alive.argmax())
        end = len(alive) - int(alive[::-1].argmax())
        spent = following[start:end]
        lows.append(low + start)
        ends.append(low + end)
    return replace(grid, lows=lows, ends=ends, ways=ways)
