"""The JSON of a sailed plan. Scripts depend on every key here: add, but never rename or remove.

`verify` sets a saved plan against this, so whatever is written here is checked. A figure or a warning that comes out
otherwise than in a release would fail the plans that were saved with that release.
"""

from dataclasses import asdict
from typing import Any

from fuelrun.planning.load_words import shortfall_sentence
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.voyages import fuel_warnings, mismatch_sentence
from scenarios.formats.plan import plan_data
from scenarios.formats.spelling import spelling_of
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import written
from sim.log import Wait
from solvers.analysis.slack import Slack, always_dry, slacks, tightest


def plan_document(sailing: Sailing, stop_slacks: list[Slack] | None = None) -> dict[str, Any]:
    """The JSON of a sailed plan: its stops, whether the simulator confirms them, and who runs dry.

    `stop_slacks` are for a caller that has them already.
    """
    plan = sailing.voyage.plan
    fuel = sailing.voyage.fuel
    document = plan_data(plan)
    stops = document.pop("stops")  # put back below, after the summary keys
    if stop_slacks is None:
        stop_slacks = slacks(plan)
    for stop, slack in zip(stops, stop_slacks, strict=True):
        stop["slack"] = slack.minutes
    if sailing.calm:
        for stop, planned in zip(stops, sailing.calm.plan.stops, strict=False):
            stop["planned_completes"] = planned.completes
    tight = tightest(stop_slacks)
    document["verified"] = sailing.verified
    document["tightest"] = tight.dredger if tight else None
    document["stops"] = stops
    if plan.scenario.lists_trips:
        document["waits"] = [wait_data(plan.scenario, wait) for wait in sailing.voyage.waits]
    if sailing.mismatches:
        document["problems"] = [
            {"kind": "wrong", "message": mismatch_sentence(plan.scenario, mismatch), **asdict(mismatch)}
            for mismatch in sailing.mismatches
        ]
    for load in sailing.shortfalls:
        problem = {"kind": "short", "message": shortfall_sentence(plan.scenario, load), "dredger": None}
        figures = {"field": "litres", "claimed": written(load.needed), "simulated": written(load.aboard)}
        document.setdefault("problems", []).append(problem | figures)
    if fuel.tanks:
        document["dry"] = [
            {"dredger": spell.dredger, "at": spell.start, "minutes": spell.end - spell.start}
            for spell in fuel.dry
            if spell.end is not None
        ]
        document.update(always_dry=always_dry(plan.scenario, fuel.dry_times), warnings=fuel_warnings(sailing.voyage))
    return document


def wait_data(scenario: Scenario, wait: Wait) -> dict[str, Any]:
    """The object that gives `wait` in a plan's JSON."""
    data: dict[str, Any] = {"cause": wait.cause, "start": wait.start, "minutes": wait.end - wait.start}
    if wait.lock:
        data["km"] = written(wait.lock.km)
    if wait.dredger:
        data["dredger"] = wait.dredger
    return data | spelling_of(scenario).tanker_keys(wait.tanker)
