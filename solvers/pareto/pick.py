"""Choosing one point of a front."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Literal

from scenarios.errors import InputError, quoted, suggestion
from scenarios.messages import tr, unfilled
from scenarios.numbers import manageable
from scenarios.scenario import Values
from solvers.arrays import Units
from solvers.pareto.dominance import dominates
from solvers.pareto.front import Front, Point, ideal, pairs_of

Rule = Literal["knee", "first", "second"]
RULES: tuple[Rule, ...] = ("knee", "first", "second")
Cap = Mapping[str, int | float | Decimal]

_OUT_OF_REACH = unfilled("no plan keeps {key} to {cap:f}; the least that can be had is {least:f}")
_NOT_FOUND = unfilled("no plan keeps {key} to {cap:f}; the least that was found is {least:f}")


def pick(front: Front, rule: Rule = "knee", *, at_most: Cap | None = None) -> Point:
    """Choose one point of a front.

    Args:
        front: What `solve` or `replan` found.
        rule: "knee" for the best compromise, or "first" or "second" for the best point on that criterion.
        at_most: A cap on one of the two criteria, such as `{"late": 500}`. It replaces `rule`: the point is the best
            on the other criterion within the cap.

    Returns:
        The point.

    Raises:
        InputError: If the rule or the criterion is unknown, or no point is within the cap.
    """
    return front[pick_index(front, rule, at_most=at_most)]


def pick_index(front: Front, rule: Rule = "knee", *, at_most: Cap | None = None) -> int:
    if at_most:
        return _within(front, at_most)
    if rule not in RULES:
        raise InputError(tr("cannot pick {rule}; {hint}", rule=quoted(rule), hint=suggestion(rule, RULES)))
    if rule == "knee":
        return knee(pairs_of(front))
    return 0 if rule == "first" else len(front) - 1


def knee(pairs: Sequence[Units]) -> int:
    """The point furthest below the line between the ends, or else the nearest to the ideal. Scaled in integers."""
    width, height = pairs[-1][0] - pairs[0][0], pairs[0][1] - pairs[-1][1]
    scaled = [((first - pairs[0][0]) * height, (second - pairs[-1][1]) * width) for first, second in pairs]
    sums = [x + y for x, y in scaled]
    measures = sums if min(sums) < width * height else [x * x + y * y for x, y in scaled]
    return measures.index(min(measures))


def _within(front: Front, at_most: Cap) -> int:
    if len(at_most) != 1:
        raise InputError(tr("{count} caps are given; expected a cap on one criterion", count=len(at_most)))
    [(key, given)] = at_most.items()
    which, cap = front.scenario.criterion_index(key), Decimal(str(given))
    if which > 1:
        pair = ",".join(criterion.key for criterion in front.scenario.pair)
        raise InputError(
            tr("a cap on {key} needs it in the pair of criteria, which is {pair}", key=quoted(key), pair=pair)
        )
    if not manageable(cap):
        raise InputError(
            tr("the cap on {key} is {cap}; expected a finite number of ordinary size", key=quoted(key), cap=quoted(cap))
        )
    limit = math.floor(front.scenario.criteria[which].units(cap))
    fitting = [index for index, pair in enumerate(pairs_of(front)) if pair[which] <= limit]
    if not fitting:
        refusal = _OUT_OF_REACH if front.complete else _NOT_FOUND
        raise InputError(refusal(key=key, cap=cap, least=ideal(front)[which]))
    return fitting[0] if which else fitting[-1]


def dominating(front: Front, values: Values) -> int | None:
    """The point that beats these values by most, as a share of the front's extent; None if none beats them."""
    pairs, units = pairs_of(front), front.scenario.units(values)
    width, height = pairs[-1][0] - pairs[0][0] or 1, pairs[0][1] - pairs[-1][1] or 1
    better = [i for i, pair in enumerate(pairs) if dominates(pair, units)]
    return min(better, key=lambda i: pairs[i][0] * height + pairs[i][1] * width, default=None)
