"""A claim, as JSON in the shape of `solve`'s or as a table."""

import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from scenarios import limits
from scenarios.claim import Claim, ClaimedPoint
from scenarios.errors import InputError, located, quoted
from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.formats.plan import read_values
from scenarios.formats.trips import read_plan_keys
from scenarios.formats.trips_cell import read_trips_cell, trips_header
from scenarios.messages import joined, tr
from scenarios.naming import Named, Warn, named_plan, names_of, silently
from scenarios.plan import Plan
from scenarios.scenario import Scenario
from scenarios.tables.grid import HEADER_WITHIN, Row, check_width, split_text
from scenarios.tables.numbers import NumberReader

# The front of 500 dredgers, as `solve --json` prints it, is larger than any scenario.
_CLAIM_BYTES = 30 * limits.FILE_BYTES
_JSON_START = re.compile(r"\s*[{\[]")


def load_claim(path: str | Path, scenario: Scenario, warn: Warn = silently) -> Claim:
    """Read another program's answer to a scenario, for `verify`.

    Args:
        path: JSON with a `front` list, or a table with the columns `outbound` and the two criteria's keys.
            Where the scenario allows several trips, a plan is given by `trips`.
        scenario: The scenario that it answers.
        warn: Called with each warning.

    Returns:
        The claim.

    Raises:
        InputError: If the file cannot be read, or names a dredger that the scenario does not have.
    """
    with located(path):
        text = read_text(Path(path), _CLAIM_BYTES)
        is_json = _JSON_START.match(text) or Path(path).suffix.lower() == ".json"
        claim = _from_json(parse_json(text), scenario, warn) if is_json else _from_table(text, scenario, warn)
        if not claim.points and not claim.complete:
            raise InputError(tr("the claim has no points, so there is nothing to check"))
        return claim


def _from_json(data: Any, scenario: Scenario, warn: Warn) -> Claim:
    top = Fields({"front": data} if isinstance(data, list) else data)
    top.format()
    if "front" not in top and any(key in top for key in ("outbound", "trips", "values")):  # a single plan
        top.data = {**top.data, "front": [data]}
    top.keys(("front",), None)
    keys = [criterion.key for criterion in scenario.pair]
    stated = top.items("criteria") or keys
    if stated not in (keys, keys[::-1]):
        top.fault(
            tr(
                "its criteria are {stated}, but the pair being checked is {pair}; choose the pair with --criteria",
                stated=joined(",", map(quoted, stated[:4])),
                pair=",".join(keys),
            )
        )
    points = []
    for number, item in enumerate(top.items("front"), 1):
        row = top.inner({"values": item} if isinstance(item, list) else item, tr("point {number}", number=number))
        row.data = {key: value for key, value in row.data.items() if value is not None}
        values = read_values(row, "values") if "values" in row else None
        plan = None
        if "outbound" in row or "trips" in row:
            plan = read_plan_keys(row, scenario, warn)
        elif row.is_table and not values and scenario.several_trips:
            row.fault(tr('expected "trips", "values" or both'))
        elif row.is_table and not values:
            row.fault(tr('expected "outbound", "values" or both'))
        if values and stated != keys:
            values = values[1], values[0]
        points.append(ClaimedPoint(row.place, plan, values))
    complete = top.flag("complete")
    top.finish()
    return Claim(tuple(points), bool(complete))


def _from_table(text: str, scenario: Scenario, warn: Warn) -> Claim:
    plan_key, second_key = (trips_header(scenario), "outbound") if scenario.several_trips else ("outbound", "split")
    keys = [plan_key, *(criterion.key for criterion in scenario.pair)]

    def columns(row: Row) -> list[int | None]:
        cells = [str(cell).strip() for cell in row.cells]
        return [_column_of(key, cells) for key in keys]

    def fit(row: Row) -> int:
        return sum(column is not None for column in columns(row))

    sheet = split_text(text, fit, most_rows=10**6)
    header = max(sheet.rows[:HEADER_WITHIN], key=fit)
    found = columns(header)
    priced = found[1:]
    if priced.count(None) == 1 or not fit(header):
        missing = ", ".join(quoted(key) for key, column in zip(keys, found, strict=True) if column is None)
        raise InputError(
            tr(
                "no column is headed {missing}; expected JSON, or a table with the columns {keys}",
                missing=missing,
                keys=", ".join(keys),
            )
        )
    for key, column in zip(keys, found, strict=True):
        if column is not None and header.cells.count(header.cells[column]) > 1:
            raise InputError(
                tr("row {row}: two columns are headed {key}; keep one", row=header.number, key=quoted(key))
            )
    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    numbers = NumberReader(sheet.separator, [row.cell(c) for row in rows for c in priced if c is not None])
    titles = [str(cell).strip() for cell in header.cells]
    second_column = None if second_key in keys else _column_of(second_key, titles)
    read_plan = _trips_of_row if scenario.several_trips else _trip_of_row
    top, points = Fields({}), []
    for row in rows:
        table = top.inner({}, tr("row {row}", row=row.number))
        cells = ["" if column is None else str(row.cell(column)) for column in found]
        if len(header.cells) == 1 and sheet.separator == ",":
            cells[0] = ",".join(map(str, row.cells))
        else:
            with table.gathering():
                check_width(row, header, sheet)
        values: list[Decimal] = []
        for key, cell in zip(keys[1:], cells[1:], strict=True):
            with table.gathering(tr("column {header}", header=quoted(key))):
                if any(cells[1:]):
                    values.append(numbers.read(cell))
        second = "" if second_column is None else str(row.cell(second_column))
        plan = read_plan(table, scenario, cells[0], second, warn) if cells[0] or second else None
        if any(cells) or second:
            points.append(ClaimedPoint(table.place, plan, (values[0], values[1]) if len(values) == 2 else None))
    top.finish()
    return Claim(tuple(points))


def _trip_of_row(row: Fields, scenario: Scenario, outbound: str, split: str, warn: Warn) -> Plan | None:
    names = names_of(scenario)
    with row.gathering("outbound"):
        return named_plan(scenario, _listed(outbound, names), _listed(split, names), warn)
    return None


def _trips_of_row(row: Fields, scenario: Scenario, trips: str, outbound: str, warn: Warn) -> Plan | None:
    """The cells are read as the keys of JSON are, so `outbound` must agree with `trips`, and alone is refused."""
    if outbound:
        row.data = {"outbound": _listed(outbound, names_of(scenario))}
    with row.gathering("trips"):
        if trips:
            row.data = {**row.data, "trips": read_trips_cell(trips)}
        return read_plan_keys(row, scenario, warn)
    return None


def _column_of(key: str, headers: list[str]) -> int | None:
    """A header in the key's own case wins over one in another."""
    if key in headers:
        return headers.index(key)
    return next((index for index, header in enumerate(headers) if header.casefold() == key.casefold()), None)


def _listed(cell: str, names: list[str]) -> Named:
    """Other programs print `1 3 4`, `[1, 3, 4]` or `A;C` as readily as `1,3,4`."""
    if not cell or cell in names or all(part.strip() in names for part in cell.split(",")):
        return cell
    bare = cell[1:-1] if cell[0] + cell[-1] in ("[]", "()", "{}") else cell
    parts = [part.strip().strip("'\"") for part in re.split(r"[,;|]", bare)]
    return [word for part in parts for word in ([part] if part in names else part.split())]
