"""The plan file: what was sailed, with the whole scenario, so that it stands alone."""

from dataclasses import asdict
from decimal import Decimal
from pathlib import Path
from typing import Any

from scenarios import limits
from scenarios.errors import InputError, located, quoted
from scenarios.formats.events import events_data, read_events
from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import FORMAT, Fields
from scenarios.formats.files import read_text
from scenarios.formats.scenario import build_scenario
from scenarios.messages import tr, unfilled
from scenarios.naming import strategy
from scenarios.plan import Stop, TimedPlan, one_trip
from scenarios.position import Position, check_position, check_remaining
from scenarios.scenario import DIRECTIONS, Outbound, Scenario, Values

PLAN_BYTES = 3 * limits.FILE_BYTES  # a plan holds a scenario of up to the usual limit, with its stops beside it


def heading(kind: str, scenario: Scenario | None = None) -> dict[str, Any]:
    """The keys that open every JSON document."""
    about = {"scenario": scenario.name, "criteria": [c.key for c in scenario.pair]} if scenario else {}
    return {"format": FORMAT, "kind": kind, **about}


def plan_data(plan: TimedPlan) -> dict[str, Any]:
    return {
        **heading("plan", plan.scenario),
        **({"scope": "remaining", "position": asdict(plan.position)} if plan.position else {}),
        "outbound": plan.outbound,
        "values": plan.values,
        "returns_at": plan.returns_at,
        **({"planned": plan.planned} if plan.planned else {}),
        **({"events": events_data(plan.events)} if plan.events else {}),
        "stops": [_stop_data(stop) for stop in plan.stops],
    }


def _stop_data(stop: Stop) -> dict[str, Any]:
    """With no waiting, a service starts on arrival, and the file does not repeat the time."""
    return {key: value for key, value in asdict(stop).items() if key != "starts"}


def load_plan(path: str | Path) -> TimedPlan:
    """Read a plan file. Its numbers are taken as claims, which `verify` checks by sailing the plan.

    Args:
        path: A file that `save_plan` or `--save` wrote.

    Returns:
        The plan, with its scenario, events and recorded stops.

    Raises:
        InputError: If the file cannot be read, or is not a plan.
    """
    with located(path):
        return build_plan(parse_json(read_text(Path(path), PLAN_BYTES)))


def build_plan(data: Any) -> TimedPlan:
    top = Fields(data)
    top.format()
    top.finish()
    if "front" in top:
        raise InputError(tr("this is a front, and not a plan; check it with `fuelrun verify SCENARIO --claim FILE`"))
    if top.data.get("kind") != "plan":
        raise InputError(
            tr('kind = {kind}; expected "plan", as `simulate --save` writes', kind=quoted(top.data.get("kind")))
        )
    if "input" not in top:
        raise InputError(tr('the key "input" is missing; a plan written by `simulate --save` holds its scenario there'))
    top.keys(("format", "criteria", "outbound", "values", "returns_at", "stops"), None)
    scenario = _read_input(top)
    position = _read_position(top.table("position"), scenario) if "position" in top else None
    outbound: Outbound = ()
    with top.gathering("outbound"):
        outbound = strategy(scenario, read_named(top, "outbound"), binding_from=scenario.size if position else 1)
        if position:
            check_remaining(scenario, position, outbound)
    stops = tuple(_read_stop(table, scenario) for table in top.tables("stops", unfilled("stop {number}")))
    values, returns_at = read_values(top, "values"), top.whole("returns_at", None) or 0
    events = read_events(top, scenario)
    planned = read_values(top, "planned") if "planned" in top else None
    top.finish()
    return TimedPlan(one_trip(outbound).trips, scenario, stops, values, returns_at, events, position, planned)


def _read_input(top: Fields) -> Scenario:
    scenario, keys = None, top.items("criteria")
    with top.gathering("input"):
        scenario = build_scenario(top.data["input"])
    if "criteria" in top and (len(keys) != 2 or not all(isinstance(key, str) for key in keys)):
        top.wrong("criteria", tr("expected the keys of two criteria"))
    elif scenario and keys:
        with top.gathering("criteria"):
            scenario = scenario.with_criteria(*keys)
    top.finish()
    assert scenario
    return scenario


def _read_position(table: Fields, scenario: Scenario) -> Position:
    table.keys(("at", "time"), None)
    served = (table.inner({"dredger": item}, "served").whole("dredger", 1) for item in table.items("served"))
    position = Position(
        at=table.whole("at") or 0,
        time=table.whole("time") or 0,
        served=tuple(sorted({number for number in served if number})),
        direction=table.choice("direction", DIRECTIONS) or "out",
        lead=table.whole("lead", 0, limits.TRIP_MINUTES) or 0,
    )
    table.finish()
    check_position(scenario, position)
    return position


def _read_stop(table: Fields, scenario: Scenario) -> Stop:
    table.keys(("dredger", "name", "direction", "arrives", "completes", "penalties"), None)
    dredger, name = table.whole("dredger", 1, scenario.size) or 1, table.text("name") or ""
    direction, arrives = table.choice("direction", DIRECTIONS) or "out", table.whole("arrives", None) or 0
    return Stop(
        dredger=dredger,
        name=name,
        direction=direction,
        arrives=arrives,
        starts=arrives,
        completes=table.whole("completes", None) or 0,
        penalties=read_values(table, "penalties"),
    )


def read_values(table: Fields, key: str) -> Values:
    pair = table.items(key)
    if isinstance(table.data.get(key), list) and len(pair) != 2:
        table.wrong(key, tr("expected two numbers"))
    numbers = table.inner(dict(zip(("first", "second"), pair, strict=False)), key)
    first, second = numbers.decimal("first"), numbers.decimal("second")
    return Decimal(0) if first is None else first, Decimal(0) if second is None else second


def read_named(table: Fields, key: str) -> list[int | str]:
    """A list of dredgers, by position or name."""
    named = (
        item if type(item) in (int, str) else table.inner({"dredger": item}, key).whole("dredger", 1)
        for item in table.items(key)
    )
    return [item for item in named if item is not None]
