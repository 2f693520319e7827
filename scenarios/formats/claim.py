"""A claim, as JSON in the shape of `solve`'s or as a table."""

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
        if self.values is not None and (
            isinstance(self.values, str) or not len(self.values) == len({*self.values}) == 2
        ):
            raise InputError(tr("--values: expected two different columns or keys, such as f1,f2"))

    def chosen(self, has: Callable[[str], bool]) -> Sequence[str] | None:
        """The keys of the values, if they were named and apply to this claim."""
        return self.values if self.values and (self.values_required or any(map(has, self.values))) else None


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
    """From data in the shape of the JSON."""
    scenario = reading.scenario
    top = Fields({"front": data} if isinstance(data, list) else data)
    top.format()
    if "front" not in top and any(key in top for key in ("outbound", "trips", "values")):  # a single plan
        about = {key: value for key, value in top.data.items() if key in (*_DOCUMENT_KEYS, *_ABOUT_THE_RUN)}
        top.data = {**about, "front": [{key: value for key, value in top.data.items() if key not in about}]}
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
    items, points = top.items("front"), []
    named = reading.chosen(lambda key: any(isinstance(item, dict) and key in item for item in items))
    ignored = dict.fromkeys(_unread(top.data, (*_DOCUMENT_KEYS, *_ABOUT_THE_RUN)))
    for number, item in enumerate(items, 1):
        reading.poll(number, len(items))
        row = top.inner({"values": item} if isinstance(item, list) else item, tr("point {number}", number=number))
        row.data = {key: value for key, value in row.data.items() if value is not None}
        values = _values_of_point(row, named)
        plan = None
        if "outbound" in row or "trips" in row:
            plan = read_plan_keys(row, scenario, reading.warn)
        elif row.is_table and not values and scenario.several_trips:
            row.fault(tr('expected "trips", "values" or both'))
        elif row.is_table and not values:
            row.fault(tr('expected "outbound", "values" or both'))
        ignored |= dict.fromkeys(_unread_of_point(row, named or ["values"], values))
        if values and stated != keys and not named:
            values = values[1], values[0]
        points.append(ClaimedPoint(row.place, plan, values))
    complete = top.flag("complete")
    if named and not any(point.values for point in points):
        raise InputError(
            tr("no point has the keys {first} and {second}", first=quoted(named[0]), second=quoted(named[1]))
        )
    top.finish()
    known = ("values", *_DOCUMENT_KEYS, *_TRIP_KEYS, "trips")
    return _not_empty(Claim(tuple(points), bool(complete), _warned_of(ignored, known, reading.warn)))


def _values_of_point(row: Fields, named: Sequence[str] | None) -> Values | None:
    if not named:
        return read_values(row, "values") if "values" in row else None
    if not any(key in row for key in named):
        return None
    first, second = map(row.keys(named, None).decimal, named)
    return first or Decimal(0), second or Decimal(0)


def _unread(data: dict[str, Any], read: Sequence[str]) -> list[str]:
    return [str(key) for key, value in data.items() if key not in read and value is not None]


def _unread_of_point(row: Fields, value_keys: Sequence[str], values: Values | None) -> list[str]:
    read = [*value_keys, "outbound", "trips"]
    if "outbound" in row and "trips" not in row:
        read.append("split")
    if _is_total(Fields(row.data).decimal("total"), values):
        read.append("total")
    unread = _unread(row.data, read)
    for trip in Fields(row.data).items("trips"):
        unread += _unread(trip, _TRIP_KEYS) if isinstance(trip, dict) else []
    return unread


def _is_total(number: Decimal | None, values: Values | None) -> bool:
    """A total that follows from the values is checked with them."""
    return number is not None and values is not None and Fraction(number) == sum(map(Fraction, values))


def _warned_of(ignored: Iterable[str], known: Sequence[str], warn: Warn) -> tuple[str, ...]:
    names = tuple(ignored)
    for name in names[:_MOST_WARNINGS]:
        nearest = get_close_matches(name[:100].lower(), [key for key in known if key != name], n=1, cutoff=0.75)
        if nearest:
            warn(tr("{key} in the claim is ignored; did you mean {word}?", key=quoted(name), word=quoted(nearest[0])))
        else:
            warn(tr("{key} in the claim is ignored", key=quoted(name)))
    return names


def _from_table(text: str, reading: Reading) -> Claim:
    scenario, warn = reading.scenario, reading.warn
    plan_key, second_key = (trips_header(scenario), "outbound") if scenario.several_trips else ("outbound", "split")
    usual = [criterion.key for criterion in scenario.pair]

    def columns(row: Row, keys: Sequence[str]) -> list[int | None]:
        cells = [str(cell).strip() for cell in row.cells]
        return [_column_of(key, cells) for key in keys]

    def fit(row: Row) -> int:
        return sum(column is not None for column in columns(row, [plan_key, *usual, *(reading.values or ())]))

    sheet = split_text(text, fit, most_rows=10**6)
    header = max(sheet.rows[:HEADER_WITHIN], key=fit)
    named = reading.chosen(lambda key: columns(header, [key]) != [None])
    keys = [plan_key, *(named or usual)]
    found = columns(header, keys)
    priced = found[1:]
    if priced.count(None) == 1 or found.count(None) == 3 or (named and None in priced):
        missing = ", ".join(quoted(key) for key, column in zip(keys, found, strict=True) if column is None)
        raise InputError(
            tr(
                "no column is headed {missing}; expected JSON, or a table with the columns {keys}. "
                "--values names other columns for the values",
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
    top, points, ignored = Fields({}), [], dict[str, None]()
    unread = {column: title for column, title in enumerate(titles) if column not in (*found, second_column)}
    for number, row in enumerate(rows, 1):
        reading.poll(number, len(rows))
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
        pair = (values[0], values[1]) if len(values) == 2 else None
        ignored |= dict.fromkeys(_unread_of_row(row, unread, pair, numbers))
        if any(cells) or second:
            points.append(ClaimedPoint(table.place, plan, pair))
    top.finish()
    return Claim(tuple(points), ignored=_warned_of(ignored, [*keys, second_key], warn))


def _unread_of_row(row: Row, titles: dict[int, str], values: Values | None, numbers: NumberReader) -> list[str]:
    """The titles of the unread columns in which this row has something."""
    unread = []
    for column, title in titles.items():
        cell, number = str(row.cell(column)).strip(), None
        if title.casefold() in _TOTALS:
            with suppress(InputError):
                number = numbers.read(cell)
        if cell and not _is_total(number, values):
            unread.append(title or tr("column {number}", number=column + 1))
    return unread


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
