"""Choosing one point of a front."""

import logging
import math
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Literal

from scenarios.model.scenario import Values
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import manageable
from solvers.arrays import Units
from solvers.pareto.dominance import dominates
from solvers.pareto.front import Front, Point, ideal, pairs_of
from solvers.pareto.totals import check_total, has_total, saving

Rule = Literal["knee", "first", "second", "cheapest"]
RULES: tuple[Rule, ...] = ("knee", "first", "second", "cheapest")
Cap = Mapping[str, int | float | Decimal]

_OUT_OF_REACH = unfilled("no plan keeps {key} to {cap:f}; the least that can be had is {least:f}")
_NOT_FOUND = unfilled("no plan keeps {key} to {cap:f}; the least that was found is {least:f}")


def pick(front: Front, rule: Rule = "knee", *, at_most: Cap | None = None) -> Point:
    """Choose one point of a front.

    Where the knee is asked for and another plan has a smaller total, the logger "fuelrun" warns of it.

    Args:
        front: What `solve` or `replan` found.
        rule: "knee" for the balanced plan, "cheapest" for the least total of two criteria that share a unit, or
            "first" or "second" for the best point on that criterion.
        at_most: A cap on one of the two criteria, such as `{"late": 500}`. It replaces `rule`: the point is the best
            on the other criterion within the cap.

    Returns:
        The point.

    Raises:
        InputError: If the rule or the criterion is unknown, no point is within the cap, or "cheapest" is asked of
            criteria that cannot be added.
    """
    point = front[pick_index(front, rule, at_most=at_most)]
    if rule != "knee" or at_most:
        return point
    cheaper = cheaper_than(front, point.values)
    if cheaper is not None:
        notice = tr(
            'The knee costs {amount:,f} more in all than the plan that pick(front, "cheapest") gives.',
            amount=saving(front.scenario, point.values, front[cheaper].values),
        )
        logging.getLogger("fuelrun").warning(notice)
    return point


def pick_index(front: Front, rule: Rule = "knee", *, at_most: Cap | None = None) -> int:
    """The index of the point that `pick` gives, with no warning."""
    if at_most:
        return _best_within_cap(front, at_most)
    if rule not in RULES:
        raise InputError(tr("cannot pick {rule}; {hint}", rule=quoted(rule), hint=suggestion(rule, RULES)))
    if rule == "knee":
        return knee(pairs_of(front))
    if rule == "cheapest":
        return _cheapest(front)
    if rule == "first":
        return 0
    return len(front) - 1


def recommended(front: Front) -> int:
    """The index of the cheapest point, or of the knee where the criteria cannot be added."""
    if has_total(front.scenario):
        return pick_index(front, "cheapest")
    return pick_index(front, "knee")


def cheaper_than(front: Front, values: Values) -> int | None:
    """The index of the cheapest point, if there are totals and its own is less than that of `values`."""
    if not has_total(front.scenario):
        return None
    index = _cheapest(front)
    if saving(front.scenario, values, front[index].values) > 0:
        return index
    return None


def better_than(front: Front, values: Values) -> int | None:
    """The point to take in place of a plan that has these values, or None if no point would pay.

    That is the cheapest, if it saves anything. Where the criteria cannot be added, it is the one nearest to the knee
    among those that dominate the plan.
    """
    if has_total(front.scenario):
        return cheaper_than(front, values)
    pairs = pairs_of(front)
    units = front.scenario.units(values)
    balanced = knee(pairs)
    better = [index for index, pair in enumerate(pairs) if dominates(pair, units)]
    return min(better, key=lambda index: abs(index - balanced), default=None)


def next_best(front: Front, values: Values, count: int) -> list[int]:
    """The indexes of up to `count` alternatives to the point with these `values`.

    They are those of least total or, with no totals, the nearest along the front.
    """
    pairs = pairs_of(front)
    units = front.scenario.units(values)
    others = [index for index, pair in enumerate(pairs) if pair != units]
    if has_total(front.scenario):
        return sorted(others, key=_scaled_totals(front).__getitem__)[:count]
    place = bisect_left(pairs, units)
    nearest_first = sorted(others, key=lambda index: abs(index - place))
    return sorted(nearest_first[:count])


def _cheapest(front: Front) -> int:
    """The index of the least total. Of equal ones it is the earliest, which has the smaller first value."""
    check_total(front.scenario)
    totals = _scaled_totals(front)
    return totals.index(min(totals))


def _scaled_totals(front: Front) -> list[int]:
    """Whole numbers in proportion to the totals, whatever each criterion's decimals."""
    first_scale, second_scale = (10**criterion.decimals for criterion in front.scenario.pair)
    return [first * second_scale + second * first_scale for first, second in pairs_of(front)]


def knee(pairs: Sequence[Units]) -> int:
    """The index of the pair furthest below the line between the ends, or if none is below, the nearest to the ideal.

    `pairs` are a front, by rising first value. Both criteria are scaled to the same extent, in integers.
    """
    width, height = _extent(pairs)
    scaled = [((first - pairs[0][0]) * height, (second - pairs[-1][1]) * width) for first, second in pairs]
    sums = [x + y for x, y in scaled]
    if min(sums) < width * height:
        return sums.index(min(sums))
    distances = [x * x + y * y for x, y in scaled]
    return distances.index(min(distances))


def _extent(pairs: Sequence[Units]) -> Units:
    """How far apart the two ends of a front are, on each criterion."""
    return pairs[-1][0] - pairs[0][0], pairs[0][1] - pairs[-1][1]


def _best_within_cap(front: Front, at_most: Cap) -> int:
    """The index of the best point on one criterion, of those that keep the other within `at_most`."""
    if len(at_most) != 1:
        raise InputError(tr("{count} caps are given; expected a cap on one criterion", count=len(at_most)))
    [(key, given)] = at_most.items()
    which = front.scenario.criterion_index(key)
    cap = Decimal(str(given))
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
    if which == 0:
        return fitting[-1]
    return fitting[0]


def dominating(front: Front, values: Values) -> int | None:
    """The index of the point that beats `values` by most, as a share of the front's extent; None if none does."""
    pairs = pairs_of(front)
    units = front.scenario.units(values)
    width, height = _extent(pairs)
    width = width or 1
    height = height or 1
    better = [index for index, pair in enumerate(pairs) if dominates(pair, units)]
    return min(better, key=lambda index: pairs[index][0] * height + pairs[index][1] * width, default=None)
