"""How near a set of values comes to a front. All sums are Python integers, and so exact at any size."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from solvers.arrays import Units
from solvers.pareto.dominance import nondominated_pairs


@dataclass(frozen=True)
class Quality:
    """How near a set of values comes to a front, by the three measures of docs/algorithms.md."""

    deviation: float | None
    recall: float
    hypervolume_ratio: float


def deviation(front: Sequence[Units], found: Sequence[Units], decimals: Sequence[int] = (0, 0)) -> Fraction | None:
    """The mean distance from a point of `front` to the nearest one `found`, over its mean distance from (0, 0).

    This is the paper's Δ (its formula 11), in the criteria's own units, which have so many `decimals`. It is None where
    it would divide by 0.
    """
    if not found:
        return None
    x_scale = 10 ** (max(decimals) - decimals[0])
    y_scale = 10 ** (max(decimals) - decimals[1])
    exact = [(x * x_scale, y * y_scale) for x, y in front]
    near = [(x * x_scale, y * y_scale) for x, y in nondominated_pairs(found)]
    # Along a staircase the distance from any point only grows on either side of that point's diagonal.
    diagonals = [x - y for x, y in near]
    missed = 0
    for x, y in exact:
        at = bisect_left(diagonals, x - y)
        either_side = near[max(at - 1, 0) : at + 1]
        missed += min(max(abs(x - near_x), abs(y - near_y)) for near_x, near_y in either_side)
    size = sum(max(pair) for pair in exact)
    if size:
        return Fraction(missed, size)
    if missed:
        return None
    return Fraction(0)


def recall(front: Sequence[Units], found: Sequence[Units]) -> Fraction:
    """The share of the points of `front` that are among those `found`."""
    return Fraction(len(set(front) & set(found)), len(front))


def hypervolume(pairs: Sequence[Units], corner: Units) -> int:
    """The area that `pairs` dominate, as far as `corner`."""
    steps = [*nondominated_pairs(pairs), corner]
    return sum((right - left) * (corner[1] - height) for (left, height), (right, _) in pairwise(steps))


def qualities(front: Sequence[Units], sets: Sequence[Sequence[Units]], decimals: Sequence[int]) -> list[Quality]:
    """The quality of each of `sets` against `front`.

    The hypervolume's corner is one unit past the worst values of them all.
    """
    everything = [*front, *(pair for found in sets for pair in found)]
    corner = (max(x for x, _ in everything) + 1, max(y for _, y in everything) + 1)
    whole = hypervolume(front, corner)
    results = []
    for found in sets:
        exact_delta = deviation(front, found, decimals)
        delta = None if exact_delta is None else float(exact_delta)
        results.append(Quality(delta, float(recall(front, found)), hypervolume(found, corner) / whole))
    return results
