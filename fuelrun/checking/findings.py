"""What a check can find wrong, each with its sentence and its details for JSON."""

from dataclasses import dataclass, field
from typing import Any, Literal

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import numbered_plan
from fuelrun.wording.numbers import pair
from fuelrun.wording.voyages import mismatch_sentence
from scenarios.claim import ClaimedPoint
from scenarios.errors import at_place
from scenarios.formats.trips import trips_data
from scenarios.messages import tr, unfilled
from scenarios.scenario import Scenario, Values
from sim.check import Mismatch
from solvers.pareto.front import Point

_DOMINATED = ChangeSentences(
    trades=unfilled(
        "{point} at {values} is dominated by {better}, outbound {outbound}, which saves {saved} for {added}"
    ),
    saves=unfilled("{point} at {values} is dominated by {better}, outbound {outbound}, which saves {saved}"),
    costs=unfilled("{point} at {values} is dominated by {better}, outbound {outbound}, which costs {added}"),
    same=unfilled("{point} at {values} is dominated by {better}, outbound {outbound}, which costs the same"),
)


@dataclass(frozen=True)
class Finding:
    """One thing that is wrong.

    Attributes:
        kind: "wrong" values, a "dominated" or an "impossible" point, or a "missing" point of the front.
        message: The same in a sentence.
        details: The numbers behind it, under the keys of `fuelrun verify --json`.
    """

    kind: Literal["wrong", "dominated", "impossible", "missing"]
    message: str
    details: dict[str, Any] = field(default_factory=dict)


def wrong_number(scenario: Scenario, mismatch: Mismatch, place: str = "") -> Finding:
    return Finding("wrong", at_place(place, mismatch_sentence(scenario, mismatch)), vars(mismatch))


def wrong_values(point: ClaimedPoint, claimed: Values, sailed: Values) -> Finding:
    message = tr(
        "{point} is claimed to give {claimed}, but sailing it gives {sailed}",
        point=_point_name(point),
        claimed=pair(claimed),
        sailed=pair(sailed),
    )
    return Finding("wrong", message, {**_details(point), "claimed": claimed, "values": sailed})


def dominated_point(scenario: Scenario, point: ClaimedPoint, values: Values, better: Point) -> Finding:
    message = _DOMINATED.say(
        scenario,
        values,
        better.values,
        point=_point_name(point),
        values=pair(values),
        better=pair(better.values),
        outbound=numbered_plan(better.plan),
    )
    return Finding("dominated", message, {**_details(point), "by": _point_details(better)})


def impossible_point(point: ClaimedPoint, values: Values, nearest: Values) -> Finding:
    message = tr(
        "{point} at {values} is impossible: no strategy does as well on both criteria. "
        "The nearest point of the front is {nearest}",
        point=_point_name(point),
        values=pair(values),
        nearest=pair(nearest),
    )
    return Finding("impossible", message, {**_details(point), "nearest": nearest})


def missing_point(point: Point) -> Finding:
    message = tr(
        "the front's point {values}, outbound {outbound}, is missing",
        values=pair(point.values),
        outbound=numbered_plan(point.plan),
    )
    return Finding("missing", message, _point_details(point))


def _point_name(point: ClaimedPoint) -> str:
    if not point.plan:
        return point.place
    return tr("{place} (outbound {outbound})", place=point.place, outbound=numbered_plan(point.plan))


def _details(point: ClaimedPoint) -> dict[str, Any]:
    details = {"place": point.place, "outbound": point.outbound, "values": point.values}
    return details | {"trips": trips_data(point.plan)} if point.plan and point.plan.split else details


def _point_details(point: Point) -> dict[str, Any]:
    details = {"values": point.values, "outbound": point.outbound}
    return details | {"trips": trips_data(point.plan)} if point.trips else details
