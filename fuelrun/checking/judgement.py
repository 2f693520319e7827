"""Setting points against a front: each is on it, dominated or impossible, and some of the front may be missing."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction

from fuelrun.checking.findings import Finding, dominated_point, impossible_point, missing_point
from scenarios.model.claim import ClaimedPoint
from scenarios.model.scenario import Scenario, Values
from solvers.arrays import Units
from solvers.pareto.front import Front, units_of

_FLOAT_NOISE = Fraction(1, 10**6)  # of a value


class Judge:
    """Sets claimed points against a front, one at a time, and remembers which of the front's they have matched.

    Give it the points that have been sailed first, so that exact values choose their match before inexact ones.
    A front cut short can still show that a point is dominated, but not that one is impossible or missing.
    """

    def __init__(self, front: Front, tolerance: Decimal) -> None:
        self._front = front
        self._scenario = front.scenario
        self._tolerance = Fraction(tolerance)
        self._firsts, self._seconds = units_of(front).tolist()
        self._matched: set[int] = set()
        self.achieved: list[Units] = []  # the points that are known to be within reach
        self.rounding_gaps: list[Fraction] = []  # of the points that rounding alone may have put off the front

    def _values(self, index: int) -> Values:
        return self._scenario.amounts((self._firsts[index], self._seconds[index]))

    def judge(self, point: ClaimedPoint) -> Finding | None:
        """What is wrong with `point`, if it is dominated or impossible. It must have values.

        A point with a strategy has been sailed, so the tolerance is only for the others.
        """
        scenario = self._scenario
        values = point.values
        assert values
        leeway = Fraction(0) if point.plan else self._tolerance
        unit = 10 ** scenario.pair[0].decimals
        start = bisect_left(self._firsts, (Fraction(values[0]) - leeway) * unit)
        end = bisect_right(self._firsts, (Fraction(values[0]) + leeway) * unit)
        gaps = {index: gap_between(self._values(index), values) for index in range(start, end)}
        match = _best_match(gaps, leeway, self._matched)
        if match is not None:
            self._matched.add(match)
            self.achieved.append((self._firsts[match], self._seconds[match]))
            return None
        neighbours = [self._values(index) for index in (end - 1, end) if 0 <= index < len(self._firsts)]
        nearest = min(neighbours, key=lambda other: gap_between(values, other))
        if not point.plan and is_rounding(scenario, values, nearest):
            self.rounding_gaps.append(gap_between(values, nearest))
        # Of the points no worse on the first criterion, the last is the best on the second.
        is_dominated = end > 0 and Fraction(self._values(end - 1)[1]) <= Fraction(values[1]) + leeway
        if is_dominated or point.plan:
            self.achieved.append(units_at_least(scenario, values))
        if is_dominated:
            return dominated_point(scenario, point, values, self._front[end - 1])
        if self._front.complete:
            return impossible_point(scenario, point, values, nearest)
        return None

    @property
    def missing_count(self) -> int:
        """How many findings `missing` would give."""
        if not self._front.complete:
            return 0
        return len(self._front) - len(self._matched)

    def missing(self) -> Iterator[Finding]:
        """A finding for each point of a complete front that nothing judged so far has matched."""
        if not self._front.complete:
            return
        for index in range(len(self._front)):
            if index not in self._matched:
                yield missing_point(self._scenario, self._front[index])


def _best_match(gaps: dict[int, Fraction], leeway: Fraction, matched: set[int]) -> int | None:
    """The index of an equal point, or else of the nearest within `leeway`. Those not yet `matched` come first."""
    near = [index for index, gap in gaps.items() if gap <= leeway]
    preferred = [index for index in near if gaps[index] == 0 or index not in matched]
    return min(preferred or near, key=lambda index: gaps[index], default=None)


def gap_between(one: Values, other: Values) -> Fraction:
    """The larger of the differences on the two criteria."""
    return max(abs(Fraction(a) - Fraction(b)) for a, b in zip(one, other, strict=True))


def units_at_least(scenario: Scenario, values: Values) -> Units:
    """`values` in smallest units, rounded up so that no point is measured as better than it claims to be."""
    first, second = (math.ceil(criterion.units(value)) for criterion, value in zip(scenario.pair, values, strict=True))
    return first, second


def is_rounding(scenario: Scenario, claimed: Values, true: Values) -> bool:
    """Whether each `claimed` value is off the `true` one by less than a smallest unit, or by floats' noise."""
    return all(
        abs(Fraction(one) - Fraction(other)) < max(Fraction(1, 10**criterion.decimals), _FLOAT_NOISE * Fraction(other))
        for criterion, one, other in zip(scenario.pair, claimed, true, strict=True)
    )


def tolerance_for(gap: Fraction) -> Decimal:
    """A tolerance that would excuse `gap`: the gap, rounded up to one figure."""
    return Context(prec=1, rounding=ROUND_CEILING).divide(gap.numerator, gap.denominator)
