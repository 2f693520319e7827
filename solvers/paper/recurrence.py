"""The paper's dynamic programme (its formulas 2 to 9), corrected as docs/model.md explains.

E(j, D) = nondominated of   E(j-1, D - service(j)) + p(j, reach(j) + D)                       j outbound
                            E(j-1, D)              + p(j, reach(j) + D + service(j) + M(j))   j on the way back

A label is one member of one E(j, D). All the labels of a layer share flat arrays, so only reachable D cost anything.
"""

import numpy as np

from solvers.arrays import Ints
from solvers.control import RunControl
from solvers.evaluation.layers import Layer, LayeredProblem
from solvers.paper.trail import STEP_BACK, STEP_OUT, Trail
from solvers.pareto.archive import Archive
from solvers.pareto.dominance import nondominated_within

_BYTES_A_CHILD = 150
_CHUNK = 2**18


def dp(problem: LayeredProblem, archive: Archive, control: RunControl, few: int = 0) -> None:
    """Put the whole front of `problem` into `archive`, by the recurrence above.

    While a layer has no more than `few` labels, the dominated ones are left in: sorting them out costs more.
    """
    pumped = np.zeros(1, np.int64)  # D
    values = np.zeros((3, 1), np.int64)  # the two partial sums, and the tie rule's
    trail = Trail()
    for index, (layer, curve) in enumerate(zip(problem.layers, problem.tariff.curves, strict=True)):
        control.advance((index / problem.size) ** 3, trail.bytes + 2 * len(pumped) * _BYTES_A_CHILD)
        steps = _steps(layer, len(pumped))
        pumped = pumped.take(steps >> 1)
        values = values.take(steps >> 1, axis=1)
        for at in range(0, len(steps), _CHUNK):
            control.check()
            part = slice(at, at + _CHUNK)
            outbound = steps[part] & 1 == STEP_OUT
            values[:2, part] += curve.at(pumped[part] + np.where(outbound, layer.out_at, layer.back_at))
            values[2, part] += outbound * layer.tie
            pumped[part] += outbound * layer.service
        if len(steps) > few:
            keep = nondominated_within(pumped, values, control.check)
            pumped = pumped.take(keep)
            values = values.take(keep, axis=1)
            steps = steps.take(keep)
        trail.append(steps)
    trail.deliver(values, archive)


def _steps(layer: Layer, parents: int) -> Ints:
    """A step, as a `Trail` keeps it, from each of so many `parents` in each direction that `layer` allows."""
    if layer.may_out and layer.may_back:
        return np.arange(2 * parents)
    if layer.may_out:
        return np.arange(STEP_OUT, 2 * parents, 2)
    return np.arange(STEP_BACK, 2 * parents, 2)
