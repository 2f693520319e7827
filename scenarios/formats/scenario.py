"""The scenario file."""

from datetime import datetime
from pathlib import Path
from typing import Any

from scenarios import limits
from scenarios.bundled import NO_SUCH_SCENARIO, bundled_scenarios, locate
from scenarios.errors import InputError, located, quoted, suggestion
from scenarios.formats.fields import FORMAT, Fields
from scenarios.formats.files import decode, is_table, read_bytes, write_file
from scenarios.formats.river import check_route, read_leg, read_river, read_service, river_data
from scenarios.formats.sheet import read_sheet, sheet_data
from scenarios.formats.terms import minute_data, penalty_data, read_penalty
from scenarios.formats.toml import dump_toml, parse_toml
from scenarios.messages import tr
from scenarios.numbers import Exact, written
from scenarios.river import River, dry_minute
from scenarios.scenario import DIRECTIONS, Criterion, Dredger, Scenario
from scenarios.timetable.limits import check_limits
from scenarios.timetable.route import route_of

TIMES = ("out", "back", "service")
FIGURES = ("km", "fuel", "burn", "order")
_MOST_CRITERIA = 100


def scenario_path(source: str | Path) -> Path:
    return locate(source, bundled_scenarios(), NO_SUCH_SCENARIO)


def load_scenario(source: str | Path) -> Scenario:
    """Read a scenario.

    Args:
        source: The path of a TOML file or, if there is no such file, the name of a bundled scenario.

    Returns:
        The scenario. Its `notices` say what was ignored or changed.

    Raises:
        InputError: With every fault in the file.
    """
    path = scenario_path(source)
    with located(source):
        return parse_scenario(read_bytes(path), path)


def parse_scenario(content: bytes, path: Path) -> Scenario:
    try:
        data = parse_toml(decode(content))
    except InputError:
        if is_table(path):
            raise InputError(tr("this looks like a fleet table; make a scenario of it with `fuelrun import`")) from None
        if path.suffix.lower() == ".json":
            raise InputError(
                tr("this looks like JSON; expected a scenario. `verify` and `export` take a plan")
            ) from None
        raise
    return build_scenario(data)


def save_scenario(scenario: Scenario, path: str | Path, *, force: bool = False) -> None:
    """Write a scenario file that reads back as an equal scenario.

    Args:
        scenario: What to write.
        path: The file. It is replaced whole or not at all.
        force: Replace even a table or workbook that is not our own output.

    Raises:
        InputError: If the file holds someone's table, or cannot be written.
    """
    write_file(Path(path), dump_toml(scenario_data(scenario)), force=force)


def build_scenario(data: dict[str, Any]) -> Scenario:
    """Check a scenario that is given as data, and make it.

    Args:
        data: A dictionary with the keys of a scenario file. A float means the decimal that it prints as.

    Returns:
        The scenario.

    Raises:
        InputError: With every fault in the data.
    """
    top = Fields(data)
    top.format()
    top.keys(
        ("format", "name", "criteria", "dredgers"),
        ("description", "start", "fuel_at", "base_km", "tanker", "locks", "sheet"),
    )
    name, description, start = top.text("name"), top.text("description"), top.clock("start")
    fuel_at = top.minute("fuel_at", start)
    fuel_at = 0 if fuel_at is None else fuel_at
    criteria, river = _read_criteria(top), read_river(top)
    dredgers = _read_fleet(top, criteria, river, start, fuel_at)
    notices = check_route(top, river, dredgers)
    sheet = read_sheet(top)
    top.finish()
    scenario = Scenario(name or "", criteria, dredgers, description or "", start, fuel_at, river, notices, sheet)
    check_limits(route_of(scenario), criteria)
    return scenario


def _read_criteria(top: Fields) -> tuple[Criterion, ...]:
    tables = top.table("criteria")
    if len(tables.data) > _MOST_CRITERIA:
        raise InputError(
            tr("there are {count:,} criteria; the limit is {limit}", count=len(tables.data), limit=_MOST_CRITERIA)
        )
    if "criteria" in top and tables.is_table and len(tables.data) < 2:
        tables.fault(tr("found {count}; expected two or more criteria", count=len(tables.data)))
    criteria = []
    for key, data in tables.data.items():
        table = top.inner(data, f"criteria.{key}").keys(optional=("name", "unit", "decimals"))
        table.inner({"key": key}, tr("its key")).text("key", blank=False)
        decimals = table.whole("decimals", 0, limits.DECIMALS)
        criteria.append(Criterion(key, table.text("name") or key, table.text("unit") or "", decimals or 0))
    return tuple(criteria)


def _read_fleet(
    top: Fields, criteria: tuple[Criterion, ...], river: River, start: datetime | None, fuel_at: int
) -> tuple[Dredger, ...]:
    tables = top.items("dredgers")
    if len(tables) > limits.DREDGERS:
        raise InputError(
            tr("there are {count:,} dredgers; the limit is {limit:,}", count=len(tables), limit=limits.DREDGERS)
        )
    if top.data.get("dredgers") in ([], ()):
        top.fault(tr("dredgers: the list is empty; expected at least one dredger"))
    dredgers: list[Dredger] = []
    numbers: dict[str, int] = {}
    for number, data in enumerate(tables, 1):
        table = top.inner(data, tr("dredger {number}", number=number))
        if not table.is_table:
            continue
        if name := table.text("name", blank=False):
            table.place = tr("dredger {number} ({name})", number=number, name=quoted(name))
            if numbers.setdefault(name, number) != number:
                table.fault(
                    tr(
                        "name = {name} repeats that of dredger {first}; names must be unique",
                        name=quoted(name),
                        first=numbers[name],
                    )
                )
        near = dredgers[-1].km if dredgers else river.base_km
        dredgers.append(_read_dredger(table, name or "", criteria, river, near, start, fuel_at))
    return tuple(dredgers)


def _read_dredger(
    table: Fields,
    name: str,
    criteria: tuple[Criterion, ...],
    river: River,
    near: Exact | None,
    start: datetime | None,
    fuel_at: int,
) -> Dredger:
    table.keys(("name",), (*TIMES, *FIGURES, "serve", "remarks", "penalty"))
    km, fuel, burn, order = (table.number(key, signed=key == "km") for key in FIGURES)
    dry = None if fuel is None or burn is None else dry_minute(fuel, burn, fuel_at)
    out, back = (read_leg(table, direction, river, near, km) for direction in DIRECTIONS)
    service = read_service(table, river.tanker, order)
    keys = [criterion.key for criterion in criteria]
    penalties = {}
    for key, data in table.table("penalty").data.items():
        if keys and key not in keys:
            table.fault(tr("penalty.{key} names no criterion; {hint}", key=key, hint=suggestion(str(key), keys)))
        penalties[key] = read_penalty(table, key, data, start, dry)
    return Dredger(
        name, out, back, service, tuple(penalties.get(key, ()) for key in keys), table.choice("serve", DIRECTIONS),
        km, fuel, burn, order, dry, derived=frozenset(key for key in TIMES if key not in table),
        remarks=table.text("remarks") or "",
    )  # fmt: skip


def scenario_data(scenario: Scenario) -> dict[str, Any]:
    """The dictionary from which `build_scenario` makes an equal scenario."""
    optional = {
        "description": scenario.description,
        "start": scenario.start,
        "fuel_at": minute_data(scenario.fuel_at, scenario.start),
    }
    return {
        "format": FORMAT,
        "name": scenario.name,
        **_present(optional),
        **river_data(scenario.river),
        **sheet_data(scenario.sheet),
        "criteria": {
            c.key: _present({"name": c.name, "unit": c.unit, "decimals": c.decimals}) for c in scenario.criteria
        },
        "dredgers": [_dredger_data(dredger, scenario) for dredger in scenario.dredgers],
    }


def _dredger_data(dredger: Dredger, scenario: Scenario) -> dict[str, Any]:
    penalties = {
        criterion.key: penalty_data(penalty, scenario.start)
        for criterion, penalty in zip(scenario.criteria, dredger.penalties, strict=True)
        if penalty
    }
    return {
        "name": dredger.name,
        **{key: written(value) for key in FIGURES if (value := getattr(dredger, key)) is not None},
        **{key: getattr(dredger, key) for key in TIMES if key not in dredger.derived},
        **_present({"serve": dredger.serve, "remarks": dredger.remarks, "penalty": penalties}),
    }


def _present(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value}
