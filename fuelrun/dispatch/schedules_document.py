"""A fleet's plan as JSON."""

from decimal import Decimal
from typing import Any

from fuelrun.dispatch.departure_words import next_departures
from fuelrun.dispatch.directive_words import directive_data
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.leeway import Leeway
from fuelrun.dispatch.obedience import why_disobeyed
from fuelrun.dispatch.shortages import shortages_of
from scenarios.formats.facts import fact_data, time_data
from scenarios.formats.fields import FORMAT
from scenarios.formats.schedule import trip_data
from scenarios.text.numbers import Exact, exact, rounded, written
from solvers.schedule.front import Option

_DECIMALS = 4  # of hours and scores


def schedules_document(plan: FleetPlan, index: int) -> dict[str, Any]:
    """Every schedule of a plan, and the reasons for the one of this `index`."""
    front = plan.front
    option = front.options[index]
    others = {"in_force": front.in_force, "undirected": front.undirected, "other_orders": front.other_orders}
    return {
        "format": FORMAT,
        "kind": "schedules",
        "time": time_data(plan.outset.time),
        "until": time_data(plan.until),
        "seconds": round(plan.seconds, 3),
        "verified": plan.verified,
        "recommended": front.recommended,
        "front": [_option_data(plan, number) for number in range(len(front.options))],
        "picked": index,
        "latest_departure": _latest_departure(plan, option),
        "dry": [
            {
                "dredger": one.dredger,
                "from": time_data(one.spell.start),
                "to": time_data(one.spell.end),
                "litres": one.litres,
                "cause": one.cause,
            }
            for one in shortages_of(plan, option)
        ],
        "assumed": [*map(fact_data, plan.outset.assumed), *_loadings_begun(plan)],
        "not_allowed_for": [fact_data(fact) for fact in plan.ahead],
        "directives": [directive_data(directive) for directive in front.directives.each],
        "ignore_orders": front.directives.ignore_orders,
        "priced": front.is_priced,
        "unpriced": list(front.unpriced),
        "unread": plan.unread,
        "stopped": front.stopped,
        **{key: _values_data(other) if other else None for key, other in others.items()},
    }


def _latest_departure(plan: FleetPlan, option: Option) -> str | None:
    for trip in next_departures(option)[:1]:
        if limit := Leeway(plan.outset, option.schedule, trip).limit("dry"):
            return time_data(limit.minute)
    return None


def _option_data(plan: FleetPlan, index: int) -> dict[str, Any]:
    option = plan.front.options[index]
    return _values_data(option) | {
        "trips": [trip_data(trip) for trip in option.schedule.trips],
        "kept": option.keeps,
        "unmet": list(option.unmet),
        "disobeyed": [directive_data(one) | {"cause": why_disobeyed(plan, option, one)} for one in option.disobeyed],
        "mismatches": list(plan.mismatches[index]),
    }


def _values_data(option: Option) -> dict[str, Any]:
    values = option.values
    return {
        "idle": written(values.idle),
        "late": written(values.late),
        "running": written(values.running),
        "low": _rounded(values.low),
        "score": _rounded(option.score),
        "allowance": _rounded(option.allowance),
        "hours_dry": _rounded(values.hours_dry),
        "hours_away": _rounded(values.hours_away),
    }


def _rounded(value: Exact) -> int | Decimal:
    return written(exact(rounded(value, _DECIMALS)))


def _loadings_begun(plan: FleetPlan) -> list[dict[str, Any]]:
    return [
        {"kind": "loading", "time": time_data(state.loading_since), "tanker": tanker.name, "estimated": True}
        for tanker, state in plan.outset.tankers
        if state.loading_since
    ]
