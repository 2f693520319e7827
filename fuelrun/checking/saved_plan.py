"""Checking all that a plan file says. The simulator's own check has its stops and totals, and the rest is here."""

from collections.abc import Collection
from dataclasses import fields, replace
from typing import Any, NamedTuple

from fuelrun.checking.stated_figures import Differences, true_figures
from fuelrun.planning.sailing import Sailing, sail_and_check
from scenarios.formats.spelling import spelling_of
from scenarios.formats.strategy import as_json
from scenarios.model.plan import Homecoming, Stop, TimedPlan
from scenarios.model.position import Position
from scenarios.text.messages import tr
from solvers.analysis.slack import margins, tightest

_GIVEN = ("format", "kind", "criteria", "events", "position", "outbound", "back", "split", "trips")  # what is sailed
_TOTALS = ("values", "returns_at", "planned")
_ABOUT_THE_CHECK = ("verified", "problems")
_EARLIER_SLACK = tr(
    "Its time to spare (slack, tightest) is as the first release counted it, with no allowance for a halt, "
    "and may be too long."
)


class PlanCheck(NamedTuple):
    """A saved plan sailed again, with the keys of its file that were `ignored`, and any `notes` on the rest."""

    sailing: Sailing
    ignored: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def check_saved_plan(plan: TimedPlan) -> PlanCheck:
    """Sails `plan`. Whatever its file states falsely is among the mismatches of the sailing."""
    sailing = sail_and_check(plan)
    if not plan.stated:
        return PlanCheck(sailing)
    stated = _still_to_check(plan, sailing)
    true = true_figures(sailing)
    found = Differences()
    found.compare(stated, true)
    notes: tuple[str, ...] = ()
    if found.mismatches and not plan.scenario.lists_trips:  # the first release had only the paper's trip
        earlier = Differences()
        earlier.compare(stated, _with_earlier_slack(dict(true), sailing))
        if not earlier.mismatches:
            found = earlier
            notes = (_EARLIER_SLACK,)
    sailing = replace(sailing, mismatches=(*sailing.mismatches, *found.mismatches))
    return PlanCheck(sailing, tuple(dict.fromkeys([*found.unknown, *_unread(plan)])), notes)


def _still_to_check(plan: TimedPlan, sailing: Sailing) -> dict[str, Any]:
    """The file's keys, without those that say what to sail and those that `sailing` has checked already."""
    stated = _without(as_json(plan.stated), (*_GIVEN, *_TOTALS))
    stops = stated.pop("stops")
    if len(stops) == len(sailing.stops):
        stated["stops"] = [_without(stop, [field.name for field in fields(Stop)]) for stop in stops]
    if plan.scenario.lists_trips:
        stated["tankers"] = [_without(tanker, Homecoming._fields) for tanker in stated["tankers"]]
    if sailing.mismatches:  # it fails as it is, and each of these would only say so again
        return _without(stated, _ABOUT_THE_CHECK)
    return stated


def _unread(plan: TimedPlan) -> list[str]:
    """The keys within the file's trips and position that reading it passes over."""
    read = spelling_of(plan.scenario).kept_in_a_trip
    unread = [key for trip in plan.stated.get("trips", ()) for key in _without(trip, read)]
    unread += _without(plan.stated.get("position", {}), [field.name for field in fields(Position)])
    return list(map(str, unread))


def _without(data: dict[str, Any], keys: Collection[str]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if key not in keys}


def _with_earlier_slack(true: dict[str, Any], sailing: Sailing) -> dict[str, Any]:
    """`true` with each stop's own margin for its slack, as in the first release."""
    own = margins(sailing.voyage.plan)
    tight = tightest(own)
    stops = [stop | {"slack": margin.minutes} for stop, margin in zip(true["stops"], own, strict=True)]
    return true | {"stops": stops, "tightest": tight.dredger if tight else None}
