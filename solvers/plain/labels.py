"""The forward recurrence, keeping only the labels whose regret is within a slack."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.paper.trail import STEP_OUT, Trail
from solvers.pareto.archive import Archive
from solvers.pareto.dominance import nondominated_within, undominated_by_earlier
from solvers.plain.bounds import Bounds, narrowed
from solvers.plain.grid import price_of_delay

_BYTES_A_CHILD = 260
GROWTH = 1.5  # sorting is the dear step, so dominated labels are left in until the labels have grown this much
FEW = 300
MANY = 900  # labels a weighting, over the layers still to come, that repay working out the prices of delay
_FIRST, _TIE, _PUMPED, _CELL, _ROW = 0, 2, 3, 4, 5


def forward(
    problem: LayeredProblem, bounds: Bounds, slack: Floats, most: int, archive: Archive, control: RunControl
) -> Floats:
    """Give `archive` every efficient strategy whose regret under some weighting is within its slack.

    Where the labels would pass `most`, the slack is lowered on the way; the slack that held to the end is returned.
    A weighting whose slack is -inf is left out.
    """
    grid, trail = bounds.grid, Trail()
    rows, held, prices = np.flatnonzero(np.isfinite(slack)), bounds.bytes, None
    allowed = bounds.allowed(slack)
    labels = np.zeros((6, len(rows)), np.int64)
    labels[_ROW] = rows
    spare, sifted = allowed[rows], len(rows)
    for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
        control.check(held + trail.bytes + 2 * len(spare) * _BYTES_A_CHILD)
        table = bounds.excess[index]
        excess = table.take(labels[_ROW] * table.shape[1] + (labels[_CELL] - grid.lows[index]))
        spares = np.empty((len(spare), 2))
        np.subtract(spare, np.maximum(excess, 0), out=spares[:, 0])
        np.add(spare, np.minimum(excess, 0), out=spares[:, 1])
        steps = np.flatnonzero(spares >= 0)
        if len(steps) > len(spare):  # the cheaper direction is free, so with no more children each label has one
            labels = labels.take(steps >> 1, axis=1)
        spare = spares.take(steps)
        outbound = steps & 1 == STEP_OUT
        labels[_FIRST:_TIE] += curve.at(labels[_PUMPED] + np.where(outbound, layer.out_at, layer.back_at))
        labels[_TIE:_ROW] += np.array([[layer.tie], [layer.service], [grid.steps[index]]]) * outbound
        if len(spare) > max(GROWTH * sifted, min(FEW, most)):
            if prices is None and sifted > (FEW if grid.coarse else MANY * len(rows) / (1 - index / problem.size)):
                prices = _prices_of_delay(problem, bounds, slack, control)
            keep = _undominated(labels, None if prices is None else prices[index], control)
            if len(keep) > most:
                spent = allowed[labels[_ROW]] - spare
                slack = np.minimum(slack, np.partition(spent[keep], most // 2)[most // 2])
                lowered = bounds.allowed(slack)
                spare, allowed = spare - (allowed - lowered)[labels[_ROW]], lowered
                keep = keep[spare[keep] >= 0]
            labels, spare, steps, sifted = labels.take(keep, axis=1), spare[keep], steps[keep], len(keep)
        trail.append(steps)
    trail.deliver(labels[:_PUMPED], archive)
    return slack


def _prices_of_delay(problem: LayeredProblem, bounds: Bounds, slack: Floats, control: RunControl) -> Ints:
    """[dredger, criterion, weighting]"""
    prices = np.zeros((problem.size, 2, len(slack)), np.int64)
    for row in np.flatnonzero(np.isfinite(slack)).tolist():
        prices[:, :, row] = price_of_delay(problem, narrowed(bounds, row, slack[row], control))
    return prices


def _undominated(labels: Ints, prices: Ints | None, control: RunControl) -> Ints:
    """Without `prices`, a label is set only against those of the same D."""
    later = labels[_PUMPED] - labels[_PUMPED].min()
    if prices is None:
        return nondominated_within(labels[_ROW] * (later.max() + 1) + later, labels[:_PUMPED], control.check)
    values = labels[:_PUMPED].copy()
    values[:_TIE] += prices.take(labels[_ROW], axis=1) * later
    return undominated_by_earlier(labels[_ROW], later, values, control.check)
