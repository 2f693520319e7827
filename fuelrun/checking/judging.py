"""Setting points against a front: each is on it, dominated or impossible, and some of the front may be missing."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

from fuelrun.checking.findings import Finding, dominated_point, impossible_point, missing_point
from scenarios.claim import ClaimedPoint
from scenarios.scenario import Values
from solvers.pareto.front import Front, pairs_of


def judge_points(front: Front, points: Sequence[ClaimedPoint], tolerance: Decimal) -> Iterator[Finding]:
    """Every point must have values. One with a strategy has been sailed, so the tolerance is only for the others.

    A front cut short can still show that a point is dominated, but not that one is impossible or missing.
    """
    scenario = front.scenario
    exact = [scenario.amounts(units) for units in pairs_of(front)]
    firsts = [Fraction(first) for first, _ in exact]
    matched: set[int] = set()
    for point in sorted(points, key=lambda point: point.outbound is None):  # exact values choose their match first
        values = point.values
        assert values
        leeway = Fraction(0 if point.outbound else tolerance)
        start = bisect_left(firsts, Fraction(values[0]) - leeway)
        end = bisect_right(firsts, Fraction(values[0]) + leeway)
        gaps = {index: gap_between(exact[index], values) for index in range(start, end)}
        match = _best_match(gaps, leeway, matched)
        if match is not None:
            matched.add(match)
        # Of the points no worse on the first criterion, the last is the best on the second.
        elif end > 0 and Fraction(exact[end - 1][1]) <= Fraction(values[1]) + leeway:
            yield dominated_point(scenario, point, values, front[end - 1])
        elif front.complete:
            neighbours = exact[max(end - 1, 0) : end + 1]
            yield impossible_point(scenario, point, values, min(neighbours, key=partial(gap_between, values)))
    if front.complete:
        yield from (missing_point(scenario, front[index]) for index in range(len(front)) if index not in matched)


def _best_match(gaps: dict[int, Fraction], leeway: Fraction, matched: set[int]) -> int | None:
    """An equal point, or else the nearest within the leeway, with those not yet matched coming first."""
    near = [index for index, gap in gaps.items() if gap <= leeway]
    preferred = [index for index in near if gaps[index] == 0 or index not in matched]
    return min(preferred or near, key=lambda index: gaps[index], default=None)


def gap_between(one: Values, other: Values) -> Fraction:
    """The larger of the differences on the two criteria."""
    return max(abs(Fraction(a) - Fraction(b)) for a, b in zip(one, other, strict=True))
