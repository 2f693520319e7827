"""The geometry of the front found so far: what is left to prove, and the weightings to prove it with."""

import heapq
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.evaluation.layers import LayeredProblem
from solvers.pareto.archive import Archive


class Stretch(NamedTuple):
    """The part of the plane whose first value is from `low` to `high`, both included."""

    low: int
    high: int


def targets(problem: LayeredProblem, staircase: Ints, stretch: Stretch) -> Floats:
    """Values [(first, second, tie), target] such that any improvement in `stretch` is no worse than one of them.

    They are the corners of the staircase, for new points, and the points themselves, for better ties. They are listed
    from left to right.
    """
    start, end = staircase[0].searchsorted([stretch.low, stretch.high + 1]).tolist()
    points = staircase[:, start:end]
    goals = np.empty((3, 2 * (end - start) + 1))
    goals[:, 1::2] = points
    # A corner is one unit to the left of the point after it, and one unit below the point before it.
    goals[0, :-1:2] = points[0] - 1
    goals[0, -1] = stretch.high
    goals[1, 2::2] = points[1] - 1
    if start:
        goals[1, 0] = staircase[1, start - 1] - 1
    else:
        goals[1, 0] = problem.tariff.worst[1]
    goals[2, ::2] = problem.highest_tie
    return goals.compress((goals[0] >= stretch.low) & (goals[1] >= 0), axis=1)


def around(archive: Archive, goals: Floats, stretch: Stretch) -> Stretch:
    """The part of `stretch` that `goals`, which are some of its targets, stand for."""
    points_before = int(archive.values[0].searchsorted(int(goals[0].min()), "right"))
    low = stretch.low
    if points_before:
        low = max(low, int(archive.values[0][points_before - 1]))
    return Stretch(low, int(goals[0].max()))


def outline(staircase: Ints, stretch: Stretch) -> Ints:
    """The points [(first, second), point] in a stretch, with a neighbour on each side where it has none at its end."""
    first = staircase[0]
    start = first.searchsorted(stretch.low, "right") - 1
    end = first.searchsorted(stretch.high) + 1
    return staircase[:2, max(start, 0) : end]


def evenly_along(points: Ints, count: int) -> Floats:
    """`count` evenly spaced places [(first, second), place] on the line through `points`, from end to end."""
    first, second = points / (np.ptp(points, axis=1, keepdims=True) + 1)
    along = first - second
    places = np.linspace(along[0], along[-1], count)
    return np.array([np.interp(places, along, values) for values in points])


def deepest(points: Ints, scale: Floats) -> tuple[float, int]:
    """How far the points sag below the chord between the first and the last, and at which point."""
    depths = _normal(points, scale) @ (points[:, :1] - points[:, :-1])
    at = int(depths.argmax())
    return float(depths[at]), at


def chords(points: Ints, count: int, scale: Floats) -> list[Floats]:
    """The normals of up to `count` chords that follow the points' convex hull, splitting the deepest sag first."""
    if points.shape[1] < 2:
        return [0.5 / scale]

    def piece(start: int, end: int) -> tuple[float, int, int, int]:
        """A chord as the heap orders it: its depth negated, its first point, its deepest and its last."""
        depth, at = deepest(points[:, start : end + 1], scale)
        return -depth, start, start + at, end

    pieces = [piece(0, points.shape[1] - 1)]
    while len(pieces) < count and pieces[0][0] < 0:
        _, start, middle, end = heapq.heappop(pieces)
        heapq.heappush(pieces, piece(start, middle))
        heapq.heappush(pieces, piece(middle, end))
    return [_normal(points[:, [start, end]], scale) for _, start, _, end in pieces]


def filled(weights: list[Floats], count: int, scale: Floats) -> list[Floats]:
    """`weights`, and more weightings in the widest gaps between them, up to `count`."""
    shares = sorted(float(pair[0] * scale[0]) for pair in weights)
    while 1 < len(shares) < count:
        at = max(range(1, len(shares)), key=lambda at: shares[at] - shares[at - 1])
        shares.insert(at, (shares[at - 1] + shares[at]) / 2)
        weights = [*weights, np.array([shares[at], 1 - shares[at]]) / scale]
    return weights


def end_weights(problem: LayeredProblem, scale: Floats) -> list[Floats]:
    """The weightings of the two ends: each criterion alone, with so little of the other that it only breaks ties."""
    first, second = problem.tariff.worst
    return [np.array([1, 0.25 / (second + 1)]) / scale[0], np.array([0.25 / (first + 1), 1]) / scale[1]]


def with_ties(problem: LayeredProblem, pairs: list[Floats]) -> Floats:
    """The weightings [weighting, (first, second, tie)] of `pairs`, with a third weight to prune among tied strategies.

    All of the tie rule's sum is worth less than one unit of either value.
    """
    weights = np.array(pairs)
    return np.column_stack([weights, weights.min(axis=1) * 0.25 / (np.abs(problem.tie).sum() + 1)])


def _normal(points: Ints, scale: Floats) -> Floats:
    """The weighting under which the first and the last of `points` cost the same.

    It is scaled so that regrets under different weightings can be compared.
    """
    normal = np.array([points[1, 0] - points[1, -1], points[0, -1] - points[0, 0]], float)
    weighting: Floats = normal / (normal @ scale)
    return weighting
