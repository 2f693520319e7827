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
    deviation: float | None
    recall: float
    hypervolume_ratio: float


def deviation(front: Sequence[Units], found: Sequence[Units], decimals: Sequence[int] = (0, 0)) -> Fraction | None:
    """The paper's Δ (its formula 11), in the criteria's own units. None where it would divide by 0."""
    if not found:
        return None
    x_scale, y_scale = (10 ** (max(decimals) - places) for places in decimals)
    exact, near = ([(x * x_scale, y * y_scale) for x, y in pairs] for pairs in (front, nondominated_pairs(found)))
    # Along a staircase the distance from any point only grows on either side of that point's diagonal.
    diagonals = [x - y for x, y in near]
    missed = 0
    for x, y in exact:
        at = bisect_left(diagonals, x - y)
        missed += min(max(abs(x - a), abs(y - b)) for a, b in near[max(at - 1, 0) : at + 1])
    size = sum(max(pair) for pair in exact)
    if size:
        return Fraction(missed, size)
    return None if missed else Fraction(0)


def recall(front: Sequence[Units], found: Sequence[Units]) -> Fraction:
    return Fraction(len(set(front) & set(found)), len(front))


def hypervolume(pairs: Sequence[Units], corner: Units) -> int:
    steps = [*nondominated_pairs(pairs), corner]
    return sum((right - left) * (corner[1] - height) for (left, height), (right, _) in pairwise(steps))


def qualities(front: Sequence[Units], sets: Sequence[Sequence[Units]], decimals: Sequence[int]) -> list[Quality]:
    """Each set against the front. The hypervolume's corner is one unit past the worst values of them all."""
    everything = [*front, *(pair for found in sets for pair in found)]
    corner = (max(x for x, _ in everything) + 1, max(y for _, y in everything) + 1)
    whole = hypervolume(front, corner)
    return [
        Quality(
            None if (delta := deviation(front, found, decimals)) is None else float(delta),
            float(recall(front, found)),
            hypervolume(found, corner) / whole,
        )
        for found in sets
    ]
