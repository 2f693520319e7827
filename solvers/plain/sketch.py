"""A quick outline of the front: good real strategies from one end to the other, with no proof.

For each of many weightings, the cost to go is worked out at a few values of D and interpolated between them.
"""

import numpy as np

from solvers.arrays import Choices
from solvers.evaluation.layers import LayeredProblem

_NODES = 32


def sketch(problem: LayeredProblem, count: int = 32) -> Choices:
    """One strategy for each of `count` weightings."""
    size, service = problem.size, problem.service
    sure, possible = service * ~problem.may_back, service * problem.may_out
    low = np.append(0, sure.cumsum())
    extent = np.append(0, possible.cumsum()) - low
    pumped = low[:-1] + np.arange(_NODES)[:, None] * extent[:-1] // (_NODES - 1)  # [node, dredger]
    density = (_NODES - 1) / np.maximum(extent, 1)  # nodes a minute

    # A direction that is not allowed is priced as the other one, and never taken.
    times = [np.where(outbound, problem.out_at, problem.back_at) for outbound in (problem.may_out, ~problem.may_back)]
    costs = problem.tariff.price(np.vstack([pumped + time for time in times])).astype(float).transpose(2, 0, 1).copy()
    landing = ((np.vstack([pumped + possible, pumped + sure]) - low[1:]) * density[1:]).T
    below = landing.astype(np.intp).clip(0, _NODES - 2)
    share = landing - below

    angles = np.linspace(0, np.pi / 2, count).clip(1e-9, np.pi / 2 - 1e-9)
    spans = (costs.max(axis=2) - costs.min(axis=2)).sum(axis=0) + 1
    weights = np.column_stack([np.cos(angles), np.sin(angles)]) / spans
    to_go = np.zeros((count, _NODES))
    excess = np.empty((size, count, _NODES), np.float32)  # of going out over going back
    for index in range(size - 1, -1, -1):
        left = to_go.take(below[index], axis=1)
        arcs = weights @ costs[index] + left + (to_go.take(below[index] + 1, axis=1) - left) * share[index]
        excess[index] = arcs[:, :_NODES] - arcs[:, _NODES:]
        to_go = np.minimum(arcs[:, :_NODES], arcs[:, _NODES:])

    choices = np.tile(problem.may_out, (count, 1))
    rows, above_low = np.arange(count) * _NODES, np.zeros(count)
    for index in problem.free.tolist():
        place = above_low * density[index]
        node = np.minimum(place.astype(np.intp), _NODES - 2)
        left, right = excess[index].take(rows + node), excess[index].take(rows + node + 1)
        choices[:, index] = outbound = left + (right - left) * (place - node) < 0
        above_low += outbound * service[index]
    return choices
