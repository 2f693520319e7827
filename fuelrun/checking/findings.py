"""What a check can find wrong, each with its sentence and its details for JSON."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import pair
from fuelrun.wording.plans import words_for
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import mismatch_sentence
from scenarios.formats.fields import without_empty
from scenarios.formats.spelling import spelling_of
from scenarios.formats.trips import trips_data
from scenarios.model.claim import ClaimedPoint
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import at_place
from scenarios.text.messages import joined, layout, tr, unfilled
from sim.check import Mismatch
from solvers.pareto.front import Point

Kind = Literal["wrong", "dominated", "impossible", "missing"]

_MOST_FAULTS = 5
_DOMINATED = ChangeSentences(
    trades=unfilled("{point} at {values} is dominated by {better}, {plan}, which saves {saved} for {added}"),
    saves=unfilled("{point} at {values} is dominated by {better}, {plan}, which saves {saved}"),
    costs=unfilled("{point} at {values} is dominated by {better}, {plan}, which costs {added}"),
    same=unfilled("{point} at {values} is dominated by {better}, {plan}, which costs the same"),
)


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong.

    Attributes:
        kind: "wrong" values, a "dominated" or an "impossible" point, or a "missing" point of the front.
        message: The same in a sentence.
        details: The numbers behind it, under the keys of `fuelrun verify --json`.
    """

    kind: Kind
    message: str
    details: dict[str, Any] = field(default_factory=dict)


def wrong_number(scenario: Scenario, mismatch: Mismatch, place: str = "") -> Finding:
    """The finding that one figure of a plan is not the simulator's. `place` names the plan among others."""
    return Finding("wrong", at_place(place, mismatch_sentence(scenario, mismatch)), vars(mismatch))


def wrong_values(scenario: Scenario, point: ClaimedPoint, claimed: Values, sailed: Values) -> Finding:
    """The finding that the plan of `point` is `claimed` to give other values than it does when `sailed`."""
    message = tr(
        "{point} is claimed to give {claimed}, but sailing it gives {sailed}",
        point=_point_name(scenario, point),
        claimed=pair(claimed),
        sailed=pair(sailed),
    )
    return Finding("wrong", message, {**_claimed_details(scenario, point), "claimed": claimed, "values": sailed})


def wrong_total(scenario: Scenario, point: ClaimedPoint, true: Decimal) -> Finding:
    """The finding that the total of `point` is not the `true` sum of its values."""
    message = tr(
        "{point} is claimed to total {claimed:f}, but its values add up to {true:f}",
        point=_point_name(scenario, point),
        claimed=point.total,
        true=true,
    )
    figures = {"field": "total", "claimed": point.total, "simulated": true}
    return Finding("wrong", message, _claimed_details(scenario, point) | figures)


def wrong_figure(
    scenario: Scenario, point: ClaimedPoint, key: str, claimed: Decimal | int, true: Decimal | int
) -> Finding:
    """The finding that the number that `point` has under `key` is false."""
    message = tr(
        "{point}, {key}: the claim has {claimed:f}, and the true figure is {true:f}",
        point=_point_name(scenario, point),
        key=safe(key),
        claimed=Decimal(claimed),
        true=Decimal(true),
    )
    figures = {"field": key, "claimed": claimed, "simulated": true}
    return Finding("wrong", message, _claimed_details(scenario, point) | figures)


def wrong_baseline(scenario: Scenario, point: ClaimedPoint, in_order: Plan, sailed: Values) -> Finding:
    """The finding that the baseline `point` is not the plan `in_order`, or has not the values that this gives."""
    claimed = []
    if point.values:
        claimed.append(pair(point.values))
    if point.plan:
        claimed.append(words_for(scenario).numbered(point.plan))
    message = tr(
        "the baseline is claimed to be {claimed}, but serving everyone in order is {values}, {plan}",
        claimed=joined(", ", claimed),
        values=pair(sailed),
        plan=words_for(scenario).numbered(in_order),
    )
    return Finding("wrong", message, {**_claimed_details(scenario, point), "claimed": point.values, "values": sailed})


def impossible_plan(scenario: Scenario, point: ClaimedPoint, kind: Kind = "impossible") -> Finding:
    """The finding that the strategy of `point` breaks the scenario's rules."""
    faults = joined("; ", map(safe, point.faults[:_MOST_FAULTS]))
    if len(point.faults) > _MOST_FAULTS:
        faults = tr("{items} and {count:,} more", items=faults, count=len(point.faults) - _MOST_FAULTS)
    message = tr("{point} cannot be sailed: {faults}", point=point.place, faults=faults)
    return Finding(kind, message, {**_claimed_details(scenario, point), "faults": point.faults})


def dominated_point(scenario: Scenario, point: ClaimedPoint, values: Values, better: Point) -> Finding:
    """The finding that `point`, at `values`, is beaten by the front's point `better`."""
    message = _DOMINATED.say(
        scenario,
        values,
        better.values,
        point=_point_name(scenario, point),
        values=pair(values),
        better=pair(better.values),
        plan=words_for(scenario).numbered(better.plan),
    )
    return Finding("dominated", message, {**_claimed_details(scenario, point), "by": point_details(better)})


def impossible_point(scenario: Scenario, point: ClaimedPoint, values: Values, nearest: Values) -> Finding:
    """The finding that no plan reaches the `values` of `point`. `nearest` is the closest of the front."""
    message = tr(
        "{point} at {values} is impossible: no strategy does as well on both criteria. "
        "The nearest point of the front is {nearest}",
        point=_point_name(scenario, point),
        values=pair(values),
        nearest=pair(nearest),
    )
    return Finding("impossible", message, {**_claimed_details(scenario, point), "nearest": nearest})


def missing_point(scenario: Scenario, point: Point) -> Finding:
    """The finding that a `point` of the front is not in the answer."""
    message = tr(
        "the front's point {values}, {plan}, is missing",
        values=pair(point.values),
        plan=words_for(scenario).numbered(point.plan),
    )
    return Finding("missing", message, point_details(point))


def _point_name(scenario: Scenario, point: ClaimedPoint) -> str:
    if not point.plan:
        return point.place
    return layout("{place} ({plan})", place=point.place, plan=words_for(scenario).numbered(point.plan))


def _claimed_details(scenario: Scenario, point: ClaimedPoint) -> dict[str, Any]:
    details = {"place": point.place, "outbound": point.outbound, "values": point.values}
    if point.plan and without_empty(spelling_of(scenario).keys(point.plan)).keys() - {"outbound"}:
        return details | {"trips": trips_data(point.plan)}
    return details


def point_details(point: Point) -> dict[str, Any]:
    """A point of a front under the keys of the JSON, which are also those of a claim."""
    details: dict[str, Any] = {"values": point.values, "outbound": point.outbound}
    if point.trips:
        details["trips"] = trips_data(point.plan)
    return details
