"""A fleet table as a scenario."""

from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any

from scenarios.errors import InputError, at_place, located, quoted
from scenarios.formats.dredgers import FIGURES
from scenarios.formats.fields import FORMAT
from scenarios.formats.river import river_data
from scenarios.formats.scenario import build_scenario
from scenarios.formats.sheet import sheet_data
from scenarios.formats.terms import DRY
from scenarios.messages import tr
from scenarios.naming import Warn, find_dredgers
from scenarios.notices import Caution
from scenarios.numbers import written
from scenarios.river import dry_minute
from scenarios.scenario import Scenario
from scenarios.sheet import MONEY, FuelUnit, SourceSheet
from scenarios.tables.cells import DredgerRow, RowReader
from scenarios.tables.dates import is_bare_time
from scenarios.tables.layout import Layout, find_layout
from scenarios.tables.lists import both, either
from scenarios.tables.options import Day, ImportOptions, read_day
from scenarios.timetable.windows import home_in_order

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
    """Make a scenario of a dispatcher's fleet table.

    Args:
        path: A CSV, TSV or XLSX file, with a row for each dredger.
        options: What the table does not say: the tanker, the river and the day.

    Returns:
        The scenario. Its `notices` say what was ignored, assumed or left out.

    Raises:
        InputError: If an option or the table cannot be used. Each problem names its flag, or its row and column.
    """
    day = read_day(options)
    notices: list[str] = []
    with located(path):
        layout = find_layout(Path(path), options.columns, options.sheet, notices.append)
        criteria, needed = _criteria(layout, notices.append)
        table = _Table(layout, day, criteria, notices.append)
        reader = RowReader(layout, day.density, day.anchor)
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
    columns = layout.columns
    where = layout.header.label
    blank = {key for key, column in columns.items() if all(row.cell(column.index) == "" for row in layout.rows)}
    priced = [key for key in ("idle_cost", "output") if key in columns and key not in blank]
    late = "due" in columns and any(key in columns for key in _PRICES)
    needed = {"name", "km", "order", *priced, *(("fuel", "burn") if priced else ())}
    problems = [
        at_place(
            where,
            tr('there is no {key} column; if it has another header, name it as in --column {key}="HEADER"', key=key),
        )
        for key in sorted(needed - set(columns))
    ]
    if "due" in columns and "due" not in blank and not late:
        problems.append(
            at_place(
                columns["due"].label_in(layout.header),
                tr("a deadline needs a price; add a late_fee or late_cost column"),
            )
        )
    elif not priced and not late and layout.rows:
        problems.append(
            at_place(where, tr("nothing has a price; fill in idle_cost, output, or due with late_fee or late_cost"))
        )
    if not layout.rows:
        problems.append(tr("there are no dredgers below the header in row {row}", row=layout.header.number))
    if problems:
        raise InputError(*problems)
    for key, column in columns.items():
        if key in ("idle_cost", "output") and key in blank:
            notice(tr("ignored {column}, which is empty", column=column.label))
        elif key in _PRICES and not late:
            notice(tr("ignored {column}, since there is no due column", column=column.label))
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
            notice(
                tr("left out row {row} ({name}), whose order is 0", row=line.row.number, name=quoted(names[number - 1]))
            )
        else:
            sailing.append(line)
    if not sailing:
        raise InputError(tr("every dredger is left out, or orders nothing; there is no trip to plan"))
    return sailing, left_out


def _check(table: _Table, lines: list[DredgerRow]) -> None:
    problems = []
    rows: dict[str, int] = {}
    for line in sorted(lines, key=lambda line: line.row.number):
        number, values = line.row.number, line.values
        problems += line.problems
        if "name" in values and rows.setdefault(values["name"], number) != number:
            problems.append(
                at_place(
                    line.row.label,
                    tr("the name {name} is also in row {row}", name=quoted(values["name"]), row=rows[values["name"]]),
                )
            )
        if "due" in values and not line.problems:
            problems += _check_due(table, line)
    if problems:
        raise InputError(*problems)


def _check_due(table: _Table, line: DredgerRow) -> list[str]:
    columns = table.layout.columns
    due = line.values["due"]
    start = table.day.start
    where = columns["due"].label_in(line.row)
    empty = [columns[key].label for key in _PRICES if key in columns and key not in line.values]
    if not any(key in line.values for key in _PRICES):
        return [at_place(where, tr("the deadline has no price; fill in {columns}", columns=either(empty)))]
    for column in empty:
        table.notice(tr("{column} is taken as 0 where it is empty", column=column))
    if due.time() == time() and ":" not in str(line.row.cell(columns["due"].index)):
        table.notice(tr("{cell} shows no time of day, and is taken as {due:%Y-%m-%d} 00:00", cell=where, due=due))
    anchor = table.day.anchor
    if (
        start
        and anchor
        and start < due - timedelta(days=1) <= anchor
        and is_bare_time(line.row.cell(columns["due"].index))
    ):
        table.notice(
            tr("{cell} is taken as {due:%Y-%m-%d %H:%M}; if it is already past, give its date too", cell=where, due=due)
        )
    if start and not -timedelta(days=7) <= due - start <= timedelta(days=30):
        table.notice(
            tr(
                "{cell}: {due:%Y-%m-%d %H:%M} is far from the departure on {start:%Y-%m-%d}; is it meant?",
                cell=where,
                due=due,
                start=start,
            )
        )
    return []


def _check_units(table: _Table, reader: RowReader, lines: list[DredgerRow]) -> None:
    columns = table.layout.columns
    for key, kinds in reader.kinds.items():
        if None in kinds and "tonnes" in kinds and key != "output":
            raise InputError(
                at_place(columns[key].label, tr("some cells are in tonnes and some have no unit; put it in the header"))
            )
    if reader.kinds["order"] == {None} and all(line.values["order"] < 100 for line in lines):
        header = columns["order"].header
        raise InputError(
            tr(
                "{column}: the orders are all under 100, which looks like tonnes; "
                'give the unit in the header, as "{header}, t" or "{header}, L"',
                column=columns["order"].label,
                header=header,
            )
        )
    if assumed := [key for key in ("fuel", "burn", "order") if None in reader.kinds.get(key, ())]:
        table.notice(tr("litres are assumed for {keys}, where no unit is given", keys=", ".join(assumed)))


def _data(table: _Table, reader: RowReader, lines: list[DredgerRow], name: str | None) -> dict[str, Any]:
    criteria = {key: dict(_CRITERIA[key]) for key in table.criteria}
    for key, sources in (("idle", ("idle_cost",)), ("late", _PRICES)):
        currencies = sorted({kind for source in sources for kind in reader.kinds.get(source, ()) if kind})
        if key in criteria and len(currencies) > 1:
            raise InputError(
                tr("the {key} prices are in {currencies}; expected one currency", key=key, currencies=both(currencies))
            )
        if key in criteria and currencies:
            criteria[key]["unit"] = currencies[0]
    priced = [criteria[key] for key in ("idle", "late") if key in criteria]
    shared = next((criterion["unit"] for criterion in priced if "unit" in criterion), MONEY)
    for criterion in priced:
        criterion.setdefault("unit", shared)
    start = table.day.start
    return {
        "format": FORMAT,
        "name": name or _default_name(len(lines), start),
        **({"start": start} if start else {}),
        "fuel_at": table.day.fuel_at,
        **river_data(table.day.river),
        **sheet_data(SourceSheet(_fuel_unit(table.layout), table.day.density)),
        "criteria": criteria,
        "dredgers": [_dredger(line.values, table.criteria) for line in lines],
    }


def _fuel_unit(layout: Layout) -> FuelUnit:
    unit = layout.columns["order"].unit
    if unit.kind == "tonnes":
        return "kg" if unit.factor < 1 else "t"
    return "m3" if unit.factor > 1 else "L"


def _default_name(size: int, start: datetime | None) -> str:
    """It is stored in the file, so it is English."""
    return f"Fleet of {size}, {start:%Y-%m-%d %H:%M}" if start else f"Fleet of {size}"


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
        **{key: values[key] for key in ("serve", "remarks") if values.get(key)},
        "penalty": {key: penalty[key] for key in criteria},
    }


def _dry_warning(scenario: Scenario, line: DredgerRow) -> str:
    values = line.values
    dry = dry_minute(values["fuel"], values["burn"], scenario.fuel_at) if {"fuel", "burn"} <= set(values) else None
    if dry is None or dry >= home_in_order(scenario):
        return ""
    name = quoted(values.get("name", ""))
    if scenario.start is None:
        return Caution.of(
            tr(
                "{name} is left out, and runs dry at minute {minute:,}, before the tanker is home",
                name=name,
                minute=dry,
            )
        )
    when = scenario.start + timedelta(minutes=dry)
    return Caution.of(
        tr("{name} is left out, and runs dry at {time:%Y-%m-%d %H:%M}, before the tanker is home", name=name, time=when)
    )
