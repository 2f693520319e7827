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
from scenarios.formats.spelling import read_plan_keys, spelling_of
from scenarios.formats.trips import plan_keys, read_dredger_number
from scenarios.model.names import check_remaining
from scenarios.model.plan import Homecoming, Stop, TimedPlan
from scenarios.model.position import Position, check_position, state_at
from scenarios.model.scenario import DIRECTIONS, Scenario, Values
from scenarios.text import limits
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

PLAN_BYTES = 3 * limits.FILE_BYTES  # a plan holds a scenario of up to the usual limit, with its stops beside it


def heading(kind: str, scenario: Scenario | None = None) -> dict[str, Any]:
    """The keys that open every JSON document: the format, its `kind`, and the `scenario` that it is about, if any."""
    data: dict[str, Any] = {"format": FORMAT, "kind": kind}
    if scenario:
        data["scenario"] = scenario.name
        data["criteria"] = [criterion.key for criterion in scenario.pair]
    return data


def plan_data(plan: TimedPlan) -> dict[str, Any]:
    """`plan` as a JSON document. A plan file is this with the scenario added, as `input`."""
    scenario = plan.scenario
    data = heading("plan", scenario)
    if plan.position:
        data["scope"] = "remaining"
        data["position"] = position_data(plan.position)
    data |= plan_keys(plan, scenario)
    data["values"] = plan.values
    data["returns_at"] = plan.returns_at
    if scenario.lists_trips:
        data["tankers"] = [
            {"name": tanker.name, **home._asdict()}
            for tanker, home in zip(scenario.river.tankers, plan.tankers, strict=True)
        ]
    if plan.planned:
        data["planned"] = plan.planned
    if plan.events:
        data["events"] = events_data(plan.events)
    data["stops"] = [stop_data(stop, scenario) for stop in plan.stops]
    return data


def position_data(position: Position) -> dict[str, Any]:
    """The object that gives `position` in a plan file."""
    data: dict[str, Any] = {
        "at": position.at,
        "time": position.time,
        "served": position.served,
        "direction": position.direction,
        "lead": position.lead,
    }
    if position.locks is not None:
        data["locks"] = position.locks
    if position.advanced:
        data["advanced"] = [{"dredger": number, "counted": minute} for number, minute in position.advanced]
    return data


def stop_data(stop: Stop, scenario: Scenario) -> dict[str, Any]:
    """The object that gives `stop` in a plan file. The paper's trip has no `starts`, `litres` or `tanker`."""
    data = asdict(stop)
    if not scenario.lists_trips:
        del data["starts"], data["litres"], data["tanker"]
    elif stop.litres is not None:
        data["litres"] = written(stop.litres)
    return data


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
    """The timed plan in the parsed JSON of a plan file. Its times and values are taken as they stand."""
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
    position = None
    binding_from = 1
    if "position" in top:
        position = _read_position(top.table("position"), scenario)
        binding_from = scenario.size
    plan = None
    with top.gathering("trips" if "trips" in top else "outbound"):
        plan = read_plan_keys(top, scenario, binding_from=binding_from)
    if plan:
        plan = spelling_of(scenario).saved(plan, top)
    if plan and position:
        with top.gathering("outbound"):
            check_remaining(scenario, position, plan)
    stops = tuple(read_stop(table, scenario) for table in top.tables("stops", unfilled("stop {number}")))
    values = read_values(top, "values")
    returns_at = top.whole("returns_at", None) or 0
    events = read_events(top, scenario)
    planned = None
    if "planned" in top:
        planned = read_values(top, "planned")
    tankers = _read_homecomings(top, scenario, returns_at)
    top.finish()
    assert plan
    state = state_at(scenario, position) if position else None
    stated = {key: value for key, value in top.data.items() if key != "input"}
    return TimedPlan(plan.trips, scenario, stops, values, returns_at, events, state, planned, tankers, stated)


def _read_input(top: Fields) -> Scenario:
    """The scenario that a plan file holds, with the plan's criteria as its pair."""
    scenario = None
    with top.gathering("input"):
        scenario = build_scenario(top.data["input"])
    if scenario and "criteria" in top:
        scenario = read_pair(top, "criteria", scenario)
    top.finish()
    assert scenario
    return scenario


def _read_homecomings(top: Fields, scenario: Scenario, returns_at: int) -> tuple[Homecoming, ...]:
    """When each tanker is home, and what that costs. The paper's trip gives only its `returns_at`."""
    if not scenario.lists_trips:
        return (Homecoming(returns_at, scenario.amounts((0, 0))),)
    top.keys(("tankers",), None)
    tables = list(top.tables("tankers", unfilled("tanker {number}")))
    if "tankers" in top and len(tables) != len(scenario.river.tankers):
        top.wrong("tankers", tr("expected an entry for each of the scenario's tankers"))
    homecomings = []
    for table, tanker in zip(tables, scenario.river.tankers, strict=False):
        if table.data.get("name", tanker.name) != tanker.name:
            table.wrong("name", tr("expected {name}, as in the plan's scenario", name=quoted(tanker.name)))
        table.keys(("returns_at", "penalties"), None)
        home = None  # for a tanker that never sails
        if table.data.get("returns_at") is not None:
            home = table.whole("returns_at", None)
        homecomings.append(Homecoming(home, read_values(table, "penalties")))
    return tuple(homecomings)


def _read_position(table: Fields, scenario: Scenario) -> Position:
    table.keys(("at", "time"), None)
    served = (read_dredger_number(table, "served", item) for item in table.items("served"))
    position = Position(
        at=table.whole("at") or 0,
        time=table.whole("time") or 0,
        served=tuple(sorted({number for number in served if number})),
        direction=table.choice("direction", DIRECTIONS) or "out",
        lead=table.whole("lead", 0, limits.TRIP_MINUTES) or 0,
        advanced=tuple(map(_read_advance, table.tables("advanced", unfilled("advance {number}")))),
        locks=table.whole("locks"),
    )
    table.finish()
    check_position(scenario, position)
    return position


def _read_advance(table: Fields) -> tuple[int, int]:
    """The number of a dredger that has had its advance, and the minute from which that fuel counted."""
    table.keys(("dredger", "counted"), None)
    return table.whole("dredger", 1) or 0, table.whole("counted") or 0


def read_stop(table: Fields, scenario: Scenario) -> Stop:
    """The stop in `table`. Unless it says otherwise, service starts on arrival and gives the whole order."""
    table.keys(("dredger", "name", "direction", "arrives", "completes", "penalties"), None)
    dredger = table.whole("dredger", 1, scenario.size) or 1
    name = table.text("name") or ""
    direction = table.choice("direction", DIRECTIONS) or "out"
    arrives = table.whole("arrives", None) or 0
    starts = table.whole("starts", None)
    if starts is None:
        starts = arrives
    completes = table.whole("completes", None) or 0
    penalties = read_values(table, "penalties")
    litres = scenario.dredger(dredger).order
    if table.data.get("litres") is not None:
        litres = table.number("litres")
    return Stop(
        dredger=dredger,
        name=name,
        direction=direction,
        arrives=arrives,
        starts=starts,
        completes=completes,
        penalties=penalties,
        litres=litres,
        tanker=table.whole("tanker", 1) or 1,
    )


def read_values(table: Fields, key: str) -> Values:
    """The two criteria's values, which are listed under `key`. One that is missing or wrong is read as 0."""
    pair = table.items(key)
    if isinstance(table.data.get(key), list) and len(pair) != 2:
        table.wrong(key, tr("expected two numbers"))
    numbers = table.inner(dict(zip(("first", "second"), pair, strict=False)), key)
    first = numbers.decimal("first")
    second = numbers.decimal("second")
    if first is None:
        first = Decimal(0)
    if second is None:
        second = Decimal(0)
    return first, second
