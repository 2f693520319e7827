"""The JSON documents. Scripts depend on every key here: add, but never rename or remove."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from fuelrun.checking.verification import Verification
from fuelrun.planning.sailing import Sailing
from fuelrun.research.comparison import Comparison
from fuelrun.research.study import StudyRow
from fuelrun.training.grading import Grade
from fuelrun.wording.voyages import fuel_warnings, mismatch_sentence
from scenarios.drill import Drill
from scenarios.errors import InputError
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import write_file
from scenarios.formats.plan import heading, plan_data
from scenarios.formats.scenario import scenario_data
from scenarios.scenario import Scenario
from solvers.analysis.risk import PlanRisk, Uncertainty
from solvers.analysis.slack import always_dry, slacks, tightest
from solvers.analysis.ties import Ties
from solvers.pareto.front import Front

Document = dict[str, Any]


def front_document(front: Front, ties: Sequence[Ties] | None = None, **more: Any) -> Document:
    points: list[Document] = [{"values": point.values, "outbound": point.outbound} for point in front]
    for point, tied in zip(points, ties or (), strict=False):
        point.update(ties=tied.count, strategies=tied.strategies)
    return {
        **heading("front", front.scenario),
        **more,
        "method": front.method,
        "complete": front.complete,
        **({"reason": front.reason} if front.reason else {}),
        "seconds": round(front.seconds, 6),
        "front": points,
    }


def plan_document(sailing: Sailing) -> Document:
    plan, fuel = sailing.voyage.plan, sailing.voyage.fuel
    document = plan_data(plan)
    stops, found = document.pop("stops"), slacks(plan)
    for stop, slack in zip(stops, found, strict=True):
        stop["slack"] = slack.minutes
    for stop, calm in zip(stops, sailing.calm.plan.stops if sailing.calm else (), strict=False):
        stop["planned_completes"] = calm.completes
    tight = tightest(found)
    document.update(verified=sailing.verified, tightest=tight.dredger if tight else None, stops=stops)
    if sailing.mismatches:
        document["problems"] = [
            {"kind": "wrong", "message": mismatch_sentence(plan.scenario, mismatch), **asdict(mismatch)}
            for mismatch in sailing.mismatches
        ]
    if fuel.tanks:
        document["dry"] = [
            {"dredger": spell.dredger, "at": spell.start, "minutes": spell.end - spell.start}
            for spell in fuel.dry
            if spell.end is not None
        ]
        document.update(always_dry=always_dry(plan.scenario), warnings=fuel_warnings(sailing.voyage))
    return document


def save_plan(sailing: Sailing, path: str | Path) -> None:
    """Write what was sailed, with its whole scenario, so that the file stands alone."""
    if Path(path).suffix.lower() in (".toml", ".csv", ".xlsx"):  # most likely the very file that it came from
        raise InputError("a plan is JSON; expected a name such as plan.json", source=str(path))
    write_file(Path(path), dump_json({**plan_document(sailing), "input": scenario_data(sailing.plan.scenario)}))


def verify_document(result: Verification) -> Document:
    return {
        **heading("verify", result.scenario),
        "verified": result.verified,
        "checks": {"values": result.values, "efficient": result.efficient, "complete": result.complete},
        "problems": [{"kind": found.kind, "message": found.message, **found.details} for found in result.problems],
    }


def compare_document(comparison: Comparison) -> Document:
    return {
        **heading("compare", comparison.scenario),
        "reference": comparison.reference,
        "methods": [asdict(score) for score in comparison.methods],
    }


def study_document(rows: Sequence[StudyRow], instances: int, seed: int) -> Document:
    return {**heading("study"), "instances": instances, "seed": seed, "rows": [asdict(row) for row in rows]}


def risk_document(scenario: Scenario, plans: Sequence[PlanRisk], uncertainty: Uncertainty) -> Document:
    keys = ("outbound", "values", "mean", "p95", "standard_error", "efficient_on_mean", "efficient_on_p95")
    listed = [{key: getattr(plan, key) for key in (*keys, "dry_chance", "penalty_chance")} for plan in plans]
    return {**heading("risk", scenario), **asdict(uncertainty), "plans": listed}


def drill_document(drill: Drill, grade: Grade) -> Document:
    return {
        **heading("drill", drill.scenario),
        "drill": drill.name,
        "outbound": grade.outbound,
        "values": grade.values,
        "efficient": grade.efficient,
        "score": grade.score,
        "first_mistake": grade.first_mistake,
        "mistakes": [mistake.dredger for mistake in grade.mistakes],
        "best": {"values": grade.best.values, "outbound": grade.best.outbound},
    }
