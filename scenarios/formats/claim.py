"""A claim: another program's answer to a scenario, as JSON in the shape of `solve`'s or as a table."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from pathlib import Path
from typing import Any

from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.formats.plan import read_values
from scenarios.formats.trips import read_plan_keys
from scenarios.formats.trips_cell import read_trips_cell, trips_header
from scenarios.model.claim import Claim, ClaimedPoint
from scenarios.model.names import Named, Warn, named_plan, names_of, silently
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.text import limits
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.grid import HEADER_WITHIN, Row, check_width, split_text
from scenarios.text.messages import joined, tr
from scenarios.text.typed_numbers import NumberReader

# The front of 500 dredgers, as `solve --json` prints it, is larger than any scenario.
_CLAIM_BYTES = 30 * limits.FILE_BYTES
_JSON_START = re.compile(r"\s*[{\[]")
_DOCUMENT_KEYS = ("format", "criteria", "front", "complete")
_ABOUT_THE_RUN = ("kind", "scenario", "method", "reason", "seconds", "baseline", "found")  # and no part of the answer
_FRONT_KEYS = (*_DOCUMENT_KEYS, *_ABOUT_THE_RUN)
_TRIP_KEYS = ("tanker", "outbound", "back", "split")
_TOTALS = ("total", "sum of both")
_MOST_WARNINGS = 10

Poll = Callable[[int, int], None]  # given the points read so far, and how many there are


@dataclass(frozen=True)
class Reading:
    """How to read a claim. `values` are the two columns or keys that hold its values, in the criteria's order."""

    scenario: Scenario
    warn: Warn = silently
    values: Sequence[str] | None = None
    poll: Poll = lambda done, count: None
    values_required: bool = True  # or else a claim that lacks them is read as usual

    def __post_init__(self) -> None:
        if self.values is None:
            return
        if isinstance(self.values, str) or len(self.values) != 2 or len(set(self.values)) != 2:
            raise InputError(tr("--values: expected two different columns or keys, such as f1,f2"))

    def value_keys(self, claim_has: Callable[[str], bool]) -> Sequence[str] | None:
        """`values`, if they were named and apply to the claim. `claim_has` says whether it has a key."""
        if self.values and (self.values_required or any(map(claim_has, self.values))):
            return self.values
        return None


def load_claim(
    path: str | Path, scenario: Scenario, warn: Warn = silently, *, values: Sequence[str] | None = None
) -> Claim:
    """Read another program's answer to a scenario, for `verify`.

    Args:
        path: JSON with a `front` list, or a table with the columns `outbound` and the two criteria's keys.
            Where the scenario allows several trips, a plan is given by `trips`.
        scenario: The scenario that it answers.
        warn: Called with each warning.
        values: The two columns, or keys of each point, that hold the values, if they are not named as usual.

    Returns:
        The claim. Its `ignored` names the columns or keys that were not read.

    Raises:
        InputError: If the file cannot be read, or names a dredger that the scenario does not have.
    """
    return read_claim(path, Reading(scenario, warn, values))


def read_claim(path: str | Path, reading: Reading) -> Claim:
    """The claim in the file at `path`, which is JSON by its suffix or its first character, and else a table."""
    with located(path):
        text = read_text(Path(path), _CLAIM_BYTES)
        if _JSON_START.match(text) or Path(path).suffix.lower() == ".json":
            return build_claim(parse_json(text), reading)
        return _not_empty(_from_table(text, reading))


def _not_empty(claim: Claim) -> Claim:
    if not claim.points and not claim.complete:
        raise InputError(tr("the claim has no points, so there is nothing to check"))
    return claim


def build_claim(data: Any, reading: Reading) -> Claim:
    """The claim in parsed JSON: an object with a `front`, a bare list of points, or a single plan."""
    top = _as_front(data)
    is_reversed = _criteria_reversed(top, reading.scenario)
    items = top.items("front")
    named = reading.value_keys(lambda key: any(isinstance(item, dict) and key in item for item in items))
    ignored = _unread(top.data, _FRONT_KEYS)
    points = []
    for number, item in enumerate(items, 1):
        reading.poll(number, len(items))
        if isinstance(item, list):
            item = {"values": item}
        point = top.inner(item, tr("point {number}", number=number))
        point.data = {key: value for key, value in point.data.items() if value is not None}
        values = _values_of_point(point, named)
        plan = _plan_of_point(point, values, reading)
        ignored += _unread_of_point(point, named or ["values"], values)
        if values and is_reversed and not named:
            values = values[1], values[0]
        points.append(ClaimedPoint(point.place, plan, values))
    complete = top.flag("complete")
    if named and not any(point.values for point in points):
        raise InputError(
            tr("no point has the keys {first} and {second}", first=quoted(named[0]), second=quoted(named[1]))
        )
    top.finish()
    known = ("values", *_DOCUMENT_KEYS, *_TRIP_KEYS, "trips")
    return _not_empty(Claim(tuple(points), bool(complete), _warn_of_ignored(ignored, known, reading.warn)))


def _as_front(data: Any) -> Fields:
    """The claim as an object with a `front`, in whichever shape `data` has it."""
    if isinstance(data, list):
        data = {"front": data}
    top = Fields(data)
    top.format()
    is_single_plan = "front" not in top and any(key in top for key in ("outbound", "trips", "values"))
    if is_single_plan:
        about = {key: value for key, value in top.data.items() if key in _FRONT_KEYS}
        point = {key: value for key, value in top.data.items() if key not in about}
        top.data = {**about, "front": [point]}
    return top.keys(("front",), None)


def _criteria_reversed(top: Fields, scenario: Scenario) -> bool:
    """Whether the claim lists the scenario's two criteria the other way round. Any other criteria are a fault."""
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
    return stated != keys


def _plan_of_point(point: Fields, values: Values | None, reading: Reading) -> Plan | None:
    """The point's plan, if it gives one. A point with neither a plan nor `values` is a fault."""
    if "outbound" in point or "trips" in point:
        return read_plan_keys(point, reading.scenario, reading.warn)
    if point.is_table and not values:
        if reading.scenario.several_trips:
            point.fault(tr('expected "trips", "values" or both'))
        else:
            point.fault(tr('expected "outbound", "values" or both'))
    return None


def _values_of_point(point: Fields, named: Sequence[str] | None) -> Values | None:
    """The point's values, if it gives any: under the two `named` keys, or else under `values`."""
    if named and any(key in point for key in named):
        point.keys(named, None)
        first, second = map(point.decimal, named)
        return first or Decimal(0), second or Decimal(0)
    if not named and "values" in point:
        return read_values(point, "values")
    return None


def _unread(data: dict[str, Any], read: Sequence[str]) -> list[str]:
    """The keys of `data` that hold something and are not among those `read`."""
    return [str(key) for key, value in data.items() if key not in read and value is not None]


def _unread_of_point(point: Fields, value_keys: Sequence[str], values: Values | None) -> list[str]:
    """The keys of a point, and of its trips, that checking it takes no account of."""
    unchecked = Fields(point.data)  # what is wrong with a key that is not read is no fault of the claim
    read = [*value_keys, "outbound", "trips"]
    if "outbound" in point and "trips" not in point:
        read.append("split")
    if _is_total(unchecked.decimal("total"), values):
        read.append("total")
    unread = _unread(point.data, read)
    for trip in unchecked.items("trips"):
        if isinstance(trip, dict):
            unread += _unread(trip, _TRIP_KEYS)
    return unread


def _is_total(number: Decimal | None, values: Values | None) -> bool:
    """Whether `number` is the sum of `values`. Such a total is checked with them, and so is not ignored."""
    return number is not None and values is not None and Fraction(number) == sum(map(Fraction, values))


def _warn_of_ignored(ignored: Iterable[str], known: Sequence[str], warn: Warn) -> tuple[str, ...]:
    """Warn of the first few `ignored` names, with the `known` one that each may mean. Return them all, once each."""
    names = tuple(dict.fromkeys(ignored))
    for name in names[:_MOST_WARNINGS]:
        nearest = get_close_matches(name[:100].lower(), [key for key in known if key != name], n=1, cutoff=0.75)
        if nearest:
            warn(tr("{key} in the claim is ignored; did you mean {word}?", key=quoted(name), word=quoted(nearest[0])))
        else:
            warn(tr("{key} in the claim is ignored", key=quoted(name)))
    return names


def _from_table(text: str, reading: Reading) -> Claim:
    """The claim in delimited text: a header, and a row for each point."""
    plan_key, side_key = _plan_headers(reading.scenario)
    usual = [criterion.key for criterion in reading.scenario.pair]
    wanted = [plan_key, *usual, *(reading.values or ())]

    def fit(row: Row) -> int:
        titles = _titles(row)
        return sum(_column_of(key, titles) is not None for key in wanted)

    sheet = split_text(text, fit, most_rows=10**6)
    header = max(sheet.rows[:HEADER_WITHIN], key=fit)
    titles = _titles(header)
    named = reading.value_keys(lambda key: _column_of(key, titles) is not None)
    keys = [plan_key, *(named or usual)]
    columns = _find_columns(header, keys, values_required=bool(named))
    side_column = None
    if side_key not in keys:
        side_column = _column_of(side_key, titles)
    unread = {column: title for column, title in enumerate(titles) if column not in (*columns, side_column)}

    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    value_cells = [row.cell(column) for row in rows for column in columns[1:] if column is not None]
    numbers = NumberReader(sheet.separator, value_cells)
    top = Fields({})
    points = []
    ignored = []
    for number, row in enumerate(rows, 1):
        reading.poll(number, len(rows))
        point = top.inner({}, row.label)
        plan_text, *value_texts = [_text_in(row, column) for column in columns]
        if len(header.cells) == 1 and sheet.separator == ",":  # the commas are those of one list of dredgers
            plan_text = ",".join(map(str, row.cells))
        else:
            with point.gathering():
                check_width(row, header, sheet)
        values = _values_of_row(point, keys[1:], value_texts, numbers)
        plan = _plan_of_row(point, plan_text, _text_in(row, side_column), reading)
        ignored += _unread_of_row(row, unread, values, numbers)
        if plan or values:
            points.append(ClaimedPoint(point.place, plan, values))
    top.finish()
    return Claim(tuple(points), ignored=_warn_of_ignored(ignored, [*keys, side_key], reading.warn))


def _plan_headers(scenario: Scenario) -> tuple[str, str]:
    """The header of the column that gives a plan, and that of the optional column at its side."""
    if scenario.several_trips:
        return trips_header(scenario), "outbound"
    return "outbound", "split"


def _titles(header: Row) -> list[str]:
    return [str(cell).strip() for cell in header.cells]


def _text_in(row: Row, column: int | None) -> str:
    if column is None:
        return ""
    return str(row.cell(column))


def _find_columns(header: Row, keys: Sequence[str], *, values_required: bool) -> list[int | None]:
    """The column of each of `keys`, which are the plan's and the two values'.

    The plan may be missing, or both values may be unless `values_required`.
    """
    titles = _titles(header)
    columns = [_column_of(key, titles) for key in keys]
    values_missing = columns[1:].count(None)
    if values_missing == 1 or (values_missing == 2 and (values_required or columns[0] is None)):
        missing = ", ".join(quoted(key) for key, column in zip(keys, columns, strict=True) if column is None)
        raise InputError(
            tr(
                "no column is headed {missing}; expected JSON, or a table with the columns {keys}. "
                "--values names other columns for the values",
                missing=missing,
                keys=", ".join(keys),
            )
        )
    for key, column in zip(keys, columns, strict=True):
        if column is not None and header.cells.count(header.cells[column]) > 1:
            raise InputError(
                tr("row {row}: two columns are headed {key}; keep one", row=header.number, key=quoted(key))
            )
    return columns


def _values_of_row(point: Fields, keys: Sequence[str], texts: Sequence[str], numbers: NumberReader) -> Values | None:
    """The values in the two `texts` under the headers `keys`. None if both are empty, or a fault was noted."""
    if not any(texts):
        return None
    values = []
    for key, text in zip(keys, texts, strict=True):
        with point.gathering(tr("column {header}", header=quoted(key))):
            values.append(numbers.read(text))
    if len(values) != 2:
        return None
    return values[0], values[1]


def _plan_of_row(point: Fields, plan_text: str, side_text: str, reading: Reading) -> Plan | None:
    """The plan in the cells under the two `_plan_headers`. None if both are empty, or a fault was noted."""
    if not plan_text and not side_text:
        return None
    if reading.scenario.several_trips:
        return _trips_of_row(point, reading.scenario, plan_text, side_text, reading.warn)
    return _trip_of_row(point, reading.scenario, plan_text, side_text, reading.warn)


def _unread_of_row(row: Row, titles: dict[int, str], values: Values | None, numbers: NumberReader) -> list[str]:
    """The titles of the unread columns in which this row has something."""
    unread = []
    for column, title in titles.items():
        cell = str(row.cell(column)).strip()
        number = None
        if title.casefold() in _TOTALS:
            with suppress(InputError):
                number = numbers.read(cell)
        if cell and not _is_total(number, values):
            unread.append(title or tr("column {number}", number=column + 1))
    return unread


def _trip_of_row(row: Fields, scenario: Scenario, outbound: str, split: str, warn: Warn) -> Plan | None:
    names = names_of(scenario)
    with row.gathering("outbound"):
        return named_plan(scenario, _dredgers_in(outbound, names), _dredgers_in(split, names), warn)
    return None


def _trips_of_row(row: Fields, scenario: Scenario, trips: str, outbound: str, warn: Warn) -> Plan | None:
    """The plan of a shift. Its cells are read as JSON's keys are: `outbound` must agree with `trips`, and needs it."""
    if outbound:
        row.data = {"outbound": _dredgers_in(outbound, names_of(scenario))}
    with row.gathering("trips"):
        if trips:
            row.data = {**row.data, "trips": read_trips_cell(trips)}
        return read_plan_keys(row, scenario, warn)
    return None


def _column_of(key: str, headers: list[str]) -> int | None:
    """The first column that is headed `key`. A header in the key's own case wins over one in another."""
    if key in headers:
        return headers.index(key)
    for column, header in enumerate(headers):
        if header.casefold() == key.casefold():
            return column
    return None


def _dredgers_in(cell: str, names: list[str]) -> Named:
    """The dredgers that `cell` lists. Other programs print `1 3 4`, `[1, 3, 4]` or `A;C` as readily as `1,3,4`."""
    if not cell or cell in names or all(part.strip() in names for part in cell.split(",")):
        return cell
    if cell[0] + cell[-1] in ("[]", "()", "{}"):
        cell = cell[1:-1]
    dredgers = []
    for part in re.split(r"[,;|]", cell):
        name = part.strip().strip("'\"")
        if name in names:
            dredgers.append(name)
        else:
            dredgers += name.split()
    return dredgers
