"""The plan file: what was sailed, with the whole scenario, so that it stands alone."""

from dataclasses import asdict
from decimal import Decimal
from pathlib import Path
from typing import Any

from scenarios.formats.events import events_data, read_events
from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import FORMAT, Fields
from scenarios.formats.files import read_text
from scenarios.formats.scenario import build_scenario, read_pair
from scenarios.formats.trips import plan_keys, read_plan_keys
from scenarios.model.names import check_remaining
from scenarios.model.plan import Homecoming, Stop, TimedPlan
from scenarios.model.position import Position, check_position
from scenarios.model.scenario import DIRECTIONS, Scenario, Values
from scenarios.text import limits
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

PLAN_BYTES = 3 * limits.FILE_BYTES  # a plan holds a scenario of up to the usual limit, with its stops beside it


def heading(kind: str, scenario: Scenario | None = None) -> dict[str, Any]:
    """The keys that open every JSON document."""
    about = {"scenario": scenario.name, "criteria": [c.key for c in scenario.pair]} if scenario else {}
    return {"format": FORMAT, "kind": kind, **about}


def plan_data(plan: TimedPlan) -> dict[str, Any]:
    scenario = plan.scenario
    tankers = [
        {"name": tanker.name, **home._asdict()}
        for tanker, home in zip(scenario.river.tankers, plan.tankers, strict=True)
    ]
    return {
        **heading("plan", scenario),
        **({"scope": "remaining", "position": position_data(plan.position)} if plan.position else {}),
        **plan_keys(plan, scenario),
        "values": plan.values,
        "returns_at": plan.returns_at,
        **({"tankers": tankers} if scenario.lists_trips else {}),
        **({"planned": plan.planned} if plan.planned else {}),
        **({"events": events_data(plan.events)} if plan.events else {}),
        "stops": [stop_data(stop, scenario) for stop in plan.stops],
    }


def position_data(position: Position) -> dict[str, Any]:
    data = asdict(position)
    if position.locks is None:
        del data["locks"]
    if data.pop("advanced"):
        data["advanced"] = [{"dredger": number, "counted": minute} for number, minute in position.advanced]
    return data


def stop_data(stop: Stop, scenario: Scenario) -> dict[str, Any]:
    data = asdict(stop)
    if scenario.lists_trips:
        return data | {"litres": None if stop.litres is None else written(stop.litres)}
    return {key: value for key, value in data.items() if key not in ("starts", "litres", "tanker")}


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
    plan = read_plan_keys(top, scenario, binding_from=scenario.size if position else 1)
    if plan and position:
        with top.gathering("outbound"):
            check_remaining(scenario, position, plan)
    stops = tuple(read_stop(table, scenario) for table in top.tables("stops", unfilled("stop {number}")))
    values, returns_at = read_values(top, "values"), top.whole("returns_at", None) or 0
    events = read_events(top, scenario)
    planned = read_values(top, "planned") if "planned" in top else None
    tankers = _read_homecomings(top, scenario, returns_at)
    top.finish()
    assert plan
    return TimedPlan(plan.trips, scenario, stops, values, returns_at, events, position, planned, tankers)


def _read_input(top: Fields) -> Scenario:
    scenario = None
    with top.gathering("input"):
        scenario = build_scenario(top.data["input"])
    if scenario and "criteria" in top:
        scenario = read_pair(top, "criteria", scenario)
    top.finish()
    assert scenario
    return scenario


def _read_homecomings(top: Fields, scenario: Scenario, returns_at: int) -> tuple[Homecoming, ...]:
    if not scenario.lists_trips:
        return (Homecoming(returns_at, scenario.amounts((0, 0))),)
    tables = list(top.keys(("tankers",), None).tables("tankers", unfilled("tanker {number}")))
    if "tankers" in top and len(tables) != len(scenario.river.tankers):
        top.wrong("tankers", tr("expected an entry for each of the scenario's tankers"))
    found = []
    for table, tanker in zip(tables, scenario.river.tankers, strict=False):
        if table.data.get("name", tanker.name) != tanker.name:
            table.wrong("name", tr("expected {name}, as in the plan's scenario", name=quoted(tanker.name)))
        sailed = table.keys(("returns_at", "penalties"), None).data.get("returns_at") is not None
        found.append(Homecoming(table.whole("returns_at", None) if sailed else None, read_values(table, "penalties")))
    return tuple(found)


def _read_position(table: Fields, scenario: Scenario) -> Position:
    table.keys(("at", "time"), None)
    served = (table.inner({"dredger": item}, "served").whole("dredger", 1) for item in table.items("served"))
    position = Position(
        at=table.whole("at") or 0,
        time=table.whole("time") or 0,
        served=tuple(sorted({number for number in served if number})),
        direction=table.choice("direction", DIRECTIONS) or "out",
        lead=table.whole("lead", 0, limits.TRIP_MINUTES) or 0,
        advanced=tuple(
            (advance.keys(("dredger", "counted"), None).whole("dredger", 1) or 0, advance.whole("counted") or 0)
            for advance in table.tables("advanced", unfilled("advance {number}"))
        ),
        locks=table.whole("locks"),
    )
    table.finish()
    check_position(scenario, position)
    return position


def read_stop(table: Fields, scenario: Scenario) -> Stop:
    table.keys(("dredger", "name", "direction", "arrives", "completes", "penalties"), None)
    dredger, name = table.whole("dredger", 1, scenario.size) or 1, table.text("name") or ""
    direction, arrives = table.choice("direction", DIRECTIONS) or "out", table.whole("arrives", None) or 0
    starts, ordered = table.whole("starts", None), scenario.dredger(dredger).order
    return Stop(
        dredger=dredger,
        name=name,
        direction=direction,
        arrives=arrives,
        starts=arrives if starts is None else starts,
        completes=table.whole("completes", None) or 0,
        penalties=read_values(table, "penalties"),
        litres=table.number("litres") if table.data.get("litres") is not None else ordered,
        tanker=table.whole("tanker", 1) or 1,
    )


def read_values(table: Fields, key: str) -> Values:
    pair = table.items(key)
    if isinstance(table.data.get(key), list) and len(pair) != 2:
        table.wrong(key, tr("expected two numbers"))
    numbers = table.inner(dict(zip(("first", "second"), pair, strict=False)), key)
    first, second = numbers.decimal("first"), numbers.decimal("second")
    return Decimal(0) if first is None else first, Decimal(0) if second is None else second
