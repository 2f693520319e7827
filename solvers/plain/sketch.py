"""A quick outline of the front: good real strategies from one end to the other, with no proof.

For each of many weightings, the cost to go is worked out at a few values of D and interpolated between them.
"""

import numpy as np

from solvers.arrays import Choices, Floats, Ints
from solvers.evaluation.layers import LayeredProblem

_NODES = 32  # the values of D before each dredger, evenly spaced from its least to its most


def sketch(problem: LayeredProblem, count: int = 32) -> Choices:
    """A good strategy [weighting, dredger] for each of `count` weightings, from one criterion alone to the other."""
    sure = problem.service * ~problem.may_back  # the least that each dredger adds to D
    possible = problem.service * problem.may_out  # and the most
    low = np.append(0, sure.cumsum())
    extent = np.append(0, possible.cumsum()) - low
    pumped = low[:-1] + np.arange(_NODES)[:, None] * extent[:-1] // (_NODES - 1)  # [node, dredger]
    density = (_NODES - 1) / np.maximum(extent, 1)  # nodes a minute

    # Each node has two arcs. All those that go out come first, and then all those that go back.
    landing = ((np.vstack([pumped + possible, pumped + sure]) - low[1:]) * density[1:]).T
    excess = _excess(_arc_costs(problem, pumped), landing, count)
    return _follow(problem, excess, density)


def _arc_costs(problem: LayeredProblem, pumped: Ints) -> Floats:
    """The penalties [dredger, criterion, arc] from the nodes whose D is `pumped` [node, dredger].

    A direction that is not allowed is priced as the other one, and never taken.
    """
    out_at = np.where(problem.may_out, problem.out_at, problem.back_at)
    back_at = np.where(problem.may_back, problem.back_at, problem.out_at)
    return problem.tariff.price(np.vstack([pumped + out_at, pumped + back_at])).astype(float).transpose(2, 0, 1).copy()


def _excess(costs: Floats, landing: Floats, count: int) -> Floats:
    """How much more [dredger, weighting, node] the rest of the trip costs by going out than by going back.

    `landing` [dredger, arc] is where each arc ends, counted in the next dredger's nodes, and mostly between two.
    """
    below = landing.astype(np.intp).clip(0, _NODES - 2)
    share = landing - below
    angles = np.linspace(0, np.pi / 2, count).clip(1e-9, np.pi / 2 - 1e-9)
    spans = (costs.max(axis=2) - costs.min(axis=2)).sum(axis=0) + 1
    weights = np.column_stack([np.cos(angles), np.sin(angles)]) / spans

    to_go = np.zeros((count, _NODES))
    excess = np.empty((len(costs), count, _NODES), np.float32)
    for index in range(len(costs) - 1, -1, -1):
        left = to_go.take(below[index], axis=1)
        arcs = weights @ costs[index] + left + (to_go.take(below[index] + 1, axis=1) - left) * share[index]
        excess[index] = arcs[:, :_NODES] - arcs[:, _NODES:]
        to_go = np.minimum(arcs[:, :_NODES], arcs[:, _NODES:])
    return excess


def _follow(problem: LayeredProblem, excess: Floats, density: Floats) -> Choices:
    """For each weighting, the strategy that goes out wherever its `excess`, read between two nodes, is negative."""
    count = excess.shape[1]
    choices = np.tile(problem.may_out, (count, 1))
    nodes = np.arange(count * _NODES, dtype=float)  # of all the weightings, end to end
    firsts = nodes[::_NODES]
    above_low = np.zeros(count)  # each strategy's D, less the least that it could be
    for index in problem.free.tolist():
        outbound = np.interp(firsts + above_low * density[index], nodes, excess[index].ravel()) < 0
        choices[:, index] = outbound
        above_low += outbound * problem.service[index]
    return choices
