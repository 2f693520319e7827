"""Choosing one point of a front."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Literal

from scenarios.errors import InputError, quoted, suggestion
from scenarios.numbers import manageable
from scenarios.scenario import Values
from solvers.arrays import Units
from solvers.front import Front, Point, pairs_of

Rule = Literal["knee", "first", "second"]
RULES: tuple[Rule, ...] = ("knee", "first", "second")
Cap = Mapping[str, int | float | Decimal]


def pick(front: Front, rule: Rule = "knee", *, at_most: Cap | None = None) -> Point:
    """The best compromise, the best point on one criterion, or the best on the other within a cap on one."""
    return front[pick_index(front, rule, at_most=at_most)]


def pick_index(front: Front, rule: Rule = "knee", *, at_most: Cap | None = None) -> int:
    if at_most:
        return _within(front, at_most)
    if rule not in RULES:
        raise InputError(f"cannot pick {quoted(rule)}; {suggestion(rule, RULES)}")
    return 0 if rule == "first" else len(front) - 1 if rule == "second" else knee(pairs_of(front))


def knee(pairs: Sequence[Units]) -> int:
    """The point furthest below the line between the ends, or else the nearest to the ideal. Scaled in integers."""
    width, height = pairs[-1][0] - pairs[0][0], pairs[0][1] - pairs[-1][1]
    scaled = [((first - pairs[0][0]) * height, (second - pairs[-1][1]) * width) for first, second in pairs]
    sums = [x + y for x, y in scaled]
    measures = sums if min(sums) < width * height else [x * x + y * y for x, y in scaled]
    return measures.index(min(measures))


def _within(front: Front, at_most: Cap) -> int:
    if len(at_most) != 1:
        raise InputError(f"{len(at_most)} caps are given; expected a cap on one criterion")
    [(key, given)] = at_most.items()
    which, cap = front.scenario.criterion_index(key), Decimal(str(given))
    if which > 1:
        pair = ",".join(criterion.key for criterion in front.scenario.pair)
        raise InputError(f"a cap on {quoted(key)} needs it in the pair of criteria, which is {pair}")
    if not manageable(cap):
        raise InputError(f"the cap on {quoted(key)} is {quoted(cap)}; expected a finite number of ordinary size")
    limit = math.floor(front.scenario.criteria[which].units(cap))
    fitting = [index for index, pair in enumerate(pairs_of(front)) if pair[which] <= limit]
    if not fitting:
        least = front[-which].values[which]
        known = "can be had" if front.complete else "was found"
        raise InputError(f"no plan keeps {key} to {cap:f}; the least that {known} is {least:f}")
    return fitting[0] if which else fitting[-1]


def dominating(front: Front, values: Values) -> int | None:
    """The point that beats these values by most, as a share of the front's extent; None if none beats them."""
    pairs, units = pairs_of(front), front.scenario.units(values)
    width, height = pairs[-1][0] - pairs[0][0] or 1, pairs[0][1] - pairs[-1][1] or 1
    better = [i for i, (a, b) in enumerate(pairs) if a <= units[0] and b <= units[1] and (a, b) != units]
    return min(better, key=lambda i: pairs[i][0] * height + pairs[i][1] * width, default=None)
