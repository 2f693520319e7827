"""The forward recurrence, keeping only the labels whose regret is within a slack."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.dominance import nondominated_within, undominated_by_earlier
from solvers.exact.bounds import Bounds
from solvers.found import Found
from solvers.problem import Problem
from solvers.stop import Watch
from solvers.trail import OUT, Trail

_BYTES_A_CHILD = 260
GROWTH = 1.3  # sorting is the dear step, so dominated labels are left in until the labels have grown this much
FEW = 300
_FIRST, _TIE, _PUMPED, _CELL, _ROW = 0, 2, 3, 4, 5


def forward(problem: Problem, bounds: Bounds, slack: Floats, most: int, found: Found, watch: Watch) -> Floats:
    """Give `found` every efficient strategy whose regret under some weighting is within its slack.

    Where the labels would pass `most`, the slack is lowered on the way; the slack that held to the end is returned.
    A weighting whose slack is -inf is left out.
    """
    grid, trail = bounds.grid, Trail()
    rows = np.flatnonzero(np.isfinite(slack))
    allowed = _allowed(bounds, slack)
    labels = np.zeros((6, len(rows)), np.int64)
    labels[_ROW] = rows
    spare, sifted = allowed[rows], len(rows)
    for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
        watch.check(bounds.bytes + trail.bytes + 2 * len(spare) * _BYTES_A_CHILD)
        table = bounds.excess[index]
        excess = table.take(labels[_ROW] * table.shape[1] + (labels[_CELL] - grid.lows[index]))
        spares = np.empty((len(spare), 2))
        np.subtract(spare, np.maximum(excess, 0), out=spares[:, 0])
        np.add(spare, np.minimum(excess, 0), out=spares[:, 1])
        steps = np.flatnonzero(spares >= 0)
        if len(steps) > len(spare):  # the cheaper direction is free, so with no more children each label has one
            labels = labels.take(steps >> 1, axis=1)
        spare = spares.take(steps)
        outbound = steps & 1 == OUT
        labels[_FIRST:_TIE] += curve.at(labels[_PUMPED] + np.where(outbound, layer.out_at, layer.back_at))
        labels[_TIE:_ROW] += np.array([[layer.tie], [layer.service], [grid.steps[index]]]) * outbound
        if len(spare) > max(GROWTH * sifted, min(FEW, most)):
            keep = _undominated(labels, grid.coarse, watch)
            if len(keep) > most:
                spent = allowed[labels[_ROW]] - spare
                slack = np.minimum(slack, np.partition(spent[keep], most // 2)[most // 2])
                lowered = _allowed(bounds, slack)
                spare, allowed = spare - (allowed - lowered)[labels[_ROW]], lowered
                keep = keep[spare[keep] >= 0]
            labels, spare, steps, sifted = labels.take(keep, axis=1), spare[keep], steps[keep], len(keep)
        trail.append(steps)
    trail.deliver(labels[:_PUMPED], found)
    return slack


def _allowed(bounds: Bounds, slack: Floats) -> Floats:
    slack = slack.clip(min=0)
    return slack + bounds.rounding(slack)


def _undominated(labels: Ints, coarse: bool, watch: Watch) -> Ints:
    if coarse:  # nearly every D is distinct, so a label must also be set against those of smaller D
        return undominated_by_earlier(labels[_ROW], labels[_PUMPED], labels[:_PUMPED], watch.check)
    cells = labels[_CELL] - labels[_CELL].min()
    return nondominated_within(labels[_ROW] * (cells.max() + 1) + cells, labels[:_PUMPED], watch.check)
