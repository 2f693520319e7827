"""A fleet table as a scenario."""

from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any

from scenarios.errors import InputError, located, quoted
from scenarios.formats.fields import FORMAT
from scenarios.formats.river import river_data
from scenarios.formats.scenario import FIGURES, build_scenario
from scenarios.formats.terms import DRY
from scenarios.naming import Warn, find_dredgers
from scenarios.numbers import written
from scenarios.river import dry_minute
from scenarios.scenario import Scenario
from scenarios.tables.cells import DredgerRow, RowReader
from scenarios.tables.dates import is_bare_time
from scenarios.tables.layout import Layout, find_layout
from scenarios.tables.options import Day, ImportOptions, read_day
from scenarios.timetable.windows import trip_minutes

_PRICES = ("late_fee", "late_cost")
_CRITERIA: dict[str, dict[str, Any]] = {
    "idle": {"name": "Idle cost", "decimals": 2},
    "late": {"name": "Late cost", "decimals": 2},
    "output": {"name": "Lost output", "unit": "t", "decimals": 1},
    "waiting": {"name": "Waiting", "unit": "min"},
}


@dataclass(frozen=True)
class _Table:
    layout: Layout
    day: Day
    criteria: list[str]
    notice: Warn


def import_table(path: str | Path, options: ImportOptions) -> Scenario:
    """Read a CSV, TSV or XLSX fleet table. The scenario's `notices` say what was ignored, assumed or left out."""
    day, notices = read_day(options), list[str]()
    with located(path):
        layout = find_layout(Path(path), options.columns, options.sheet, notices.append)
        criteria, needed = _criteria(layout, notices.append)
        table, reader = _Table(layout, day, criteria, notices.append), RowReader(layout, day.density, day.anchor)
        lines = [reader.read(row, needed) for row in layout.rows]
        lines.sort(key=lambda line: (day.river.distance(line.values.get("km", 10**100)), line.values.get("name", "")))
        sailing, left_out = _choose(lines, options, notices.append)
        _check(table, sailing)
        _check_units(table, reader, sailing)
        scenario = build_scenario(_data(table, reader, sailing, options.name))
    notices += filter(None, (_dry_warning(scenario, line) for line in left_out))
    return replace(scenario, notices=(*dict.fromkeys(notices), *scenario.notices))


def _criteria(layout: Layout, notice: Warn) -> tuple[list[str], set[str]]:
    """The criteria that the table's columns allow, and the columns whose cells must not be empty."""
    columns, where = layout.columns, f"row {layout.header.number}"
    blank = {key for key, column in columns.items() if all(row.cell(column.index) == "" for row in layout.rows)}
    priced = [key for key in ("idle_cost", "output") if key in columns and key not in blank]
    late = "due" in columns and any(key in columns for key in _PRICES)
    needed = {"name", "km", "order", *priced, *(("fuel", "burn") if priced else ())}
    problems = [
        f'{where}: there is no {key} column; if it has another header, name it as in --column {key}="HEADER"'
        for key in sorted(needed - set(columns))
    ]
    if "due" in columns and "due" not in blank and not late:
        problems.append(f"{where}, {columns['due']}: a deadline needs a price; add a late_fee or late_cost column")
    elif not priced and not late and layout.rows:
        problems.append(f"{where}: nothing has a price; fill in idle_cost, output, or due with late_fee or late_cost")
    if not layout.rows:
        problems.append(f"there are no dredgers below the header in {where}")
    if problems:
        raise InputError(*problems)
    for key, column in columns.items():
        if key in ("idle_cost", "output") and key in blank:
            notice(f"ignored {column}, which is empty")
        elif key in _PRICES and not late:
            notice(f"ignored {column}, since there is no due column")
    present = {"idle": "idle_cost" in priced, "late": late, "output": "output" in priced, "waiting": True}
    return [key for key, there in present.items() if there], needed


def _choose(lines: list[DredgerRow], options: ImportOptions, notice: Warn) -> tuple[list[DredgerRow], list[DredgerRow]]:
    names = [line.values.get("name", "") for line in lines]
    named = find_dredgers(names, options.only if options.only is not None else options.skip or "", notice)
    sailing, left_out = [], []
    for number, line in enumerate(lines, 1):
        if (number in named) != (options.only is not None):
            left_out.append(line)
        elif line.values.get("order") == 0:
            left_out.append(line)
            notice(f"left out row {line.row.number} ({quoted(names[number - 1])}), whose order is 0")
        else:
            sailing.append(line)
    if not sailing:
        raise InputError("every dredger is left out, or orders nothing; there is no trip to plan")
    return sailing, left_out


def _check(table: _Table, lines: list[DredgerRow]) -> None:
    problems, rows = [], dict[str, int]()
    for line in sorted(lines, key=lambda line: line.row.number):
        number, values = line.row.number, line.values
        problems += line.problems
        if "name" in values and rows.setdefault(values["name"], number) != number:
            problems.append(f"row {number}: the name {quoted(values['name'])} is also in row {rows[values['name']]}")
        if "due" in values and not line.problems:
            problems += _check_due(table, line)
    if problems:
        raise InputError(*problems)


def _check_due(table: _Table, line: DredgerRow) -> list[str]:
    columns, due, start = table.layout.columns, line.values["due"], table.day.start
    where = f"row {line.row.number}, {columns['due']}"
    empty = [columns[key] for key in _PRICES if key in columns and key not in line.values]
    if not any(key in line.values for key in _PRICES):
        return [f"{where}: the deadline has no price; fill in {' or '.join(map(str, empty))}"]
    for column in empty:
        table.notice(f"{column} is taken as 0 where it is empty")
    if due.time() == time() and ":" not in str(line.row.cell(columns["due"].index)):
        table.notice(f"{where} shows no time of day, and is taken as {due:%Y-%m-%d} 00:00")
    anchor = table.day.anchor
    if (
        start
        and anchor
        and start < due - timedelta(days=1) <= anchor
        and is_bare_time(line.row.cell(columns["due"].index))
    ):
        table.notice(f"{where} is taken as {due:%Y-%m-%d %H:%M}; if it is already past, give its date too")
    if start and not -timedelta(days=7) <= due - start <= timedelta(days=30):
        table.notice(f"{where}: {due:%Y-%m-%d %H:%M} is far from the departure on {start:%Y-%m-%d}; is it meant?")
    return []


def _check_units(table: _Table, reader: RowReader, lines: list[DredgerRow]) -> None:
    columns = table.layout.columns
    for key, kinds in reader.kinds.items():
        if None in kinds and "tonnes" in kinds and key != "output":
            raise InputError(f"{columns[key]}: some cells are in tonnes and some have no unit; put it in the header")
    if reader.kinds["order"] == {None} and all(line.values["order"] < 100 for line in lines):
        header = columns["order"].header
        raise InputError(
            f"{columns['order']}: the orders are all under 100, which looks like tonnes; "
            f'give the unit in the header, as "{header}, t" or "{header}, L"'
        )
    if assumed := [key for key in ("fuel", "burn", "order") if None in reader.kinds.get(key, ())]:
        table.notice(f"litres are assumed for {', '.join(assumed)}, where no unit is given")


def _data(table: _Table, reader: RowReader, lines: list[DredgerRow], name: str | None) -> dict[str, Any]:
    criteria = {key: dict(_CRITERIA[key]) for key in table.criteria}
    for key, sources in (("idle", ("idle_cost",)), ("late", _PRICES)):
        currencies = sorted({kind for source in sources for kind in reader.kinds.get(source, ()) if kind})
        if key in criteria and len(currencies) > 1:
            raise InputError(f"the {key} prices are in {' and '.join(currencies)}; expected one currency")
        if key in criteria and currencies:
            criteria[key]["unit"] = currencies[0]
    start = table.day.start
    return {
        "format": FORMAT,
        "name": name or f"Fleet of {len(lines)}" + (f", {start:%Y-%m-%d %H:%M}" if start else ""),
        **({"start": start} if start else {}),
        "fuel_at": table.day.fuel_at,
        **river_data(table.day.river),
        "criteria": criteria,
        "dredgers": [_dredger(line.values, table.criteria) for line in lines],
    }


def _dredger(values: dict[str, Any], criteria: list[str]) -> dict[str, Any]:
    def term(after: str | datetime, **sources: str) -> dict[str, Any]:
        return {"after": after, **{key: written(values[source]) for key, source in sources.items() if source in values}}

    penalty = {
        "idle": term(DRY, per_hour="idle_cost"),
        "late": term(values["due"], fixed="late_fee", per_hour="late_cost") if "due" in values else [],
        "output": term(DRY, per_hour="output"),
        "waiting": {"rate": 1},
    }
    return {
        "name": values["name"],
        **{key: written(values[key]) for key in FIGURES if key in values},
        **({"serve": values["serve"]} if values.get("serve") else {}),
        "penalty": {key: penalty[key] for key in criteria},
    }


def _dry_warning(scenario: Scenario, line: DredgerRow) -> str:
    values, home = line.values, trip_minutes(scenario)
    dry = dry_minute(values["fuel"], values["burn"], scenario.fuel_at) if {"fuel", "burn"} <= set(values) else None
    if dry is None or dry >= home:
        return ""
    when = f"{scenario.start + timedelta(minutes=dry):%Y-%m-%d %H:%M}" if scenario.start else f"minute {dry:,}"
    return f"{quoted(values.get('name', ''))} is left out, and runs dry at {when}, before the tanker is home"
