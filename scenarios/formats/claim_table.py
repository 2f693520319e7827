"""A claim as delimited text: a header, and a row for each point."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from scenarios.formats.claim_point import NUMBER_FIGURES, Reading, read_point, warn_of_ignored
from scenarios.formats.fields import Fields
from scenarios.formats.spelling import spelling_of
from scenarios.formats.trips_cell import trips_header
from scenarios.model.claim import Claim
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, quoted
from scenarios.text.grid import HEADER_WITHIN, Row, check_width, split_text
from scenarios.text.messages import tr
from scenarios.text.typed_numbers import NumberReader


def read_claim_table(text: str, reading: Reading) -> Claim:
    """The claim in delimited `text`."""
    scenario = reading.scenario
    usual = [criterion.key for criterion in scenario.pair]
    wanted = ["outbound", trips_header(scenario), *usual, *(reading.values or ())]

    def fit(row: Row) -> int:
        titles = _titles(row)
        return sum(_column_of(key, titles) is not None for key in wanted)

    sheet = split_text(text, fit, most_rows=10**6)
    header = max(sheet.rows[:HEADER_WITHIN], key=fit)
    titles = _titles(header)
    named = reading.value_keys(lambda key: _column_of(key, titles) is not None)
    value_keys = named or usual
    value_columns = [_column_of(key, titles) for key in value_keys]
    lists = _columns(titles, _list_headers(scenario), value_columns)
    _check_header(header, scenario, value_keys, list(lists.values()), values_required=bool(named))
    figures = _columns(titles, _figure_headers(scenario), [*value_columns, *lists.values()])

    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    numbers = NumberReader(sheet.separator, [_text_in(row, column) for row in rows for column in value_columns])
    top = Fields({})
    points = []
    ignored = []
    for number, row in enumerate(rows, 1):
        reading.poll(number, len(rows))
        table = top.inner(_row_data(row, lists, figures, numbers), row.label)
        if len(header.cells) == 1 and sheet.separator == ",":  # the commas are those of one list of dredgers
            table.data = dict.fromkeys(lists, ",".join(map(str, row.cells)))
        else:
            with table.gathering():
                check_width(row, header, sheet)
        values = _values_of_row(table, value_keys, [_text_in(row, column) for column in value_columns], numbers)
        point, unread = read_point(table, values, reading)
        read = [*value_columns, *(column for key, column in (lists | figures).items() if key not in unread)]
        ignored += _unread_titles(row, titles, read)
        if point.plan or point.values or point.faults:
            points.append(point)
    top.finish()
    return Claim(tuple(points), ignored=warn_of_ignored(ignored, [*_list_headers(scenario), *value_keys], reading.warn))


def _list_headers(scenario: Scenario) -> dict[str, str]:
    """The key of a point that each header of a part of a strategy stands for."""
    return {"outbound": "outbound", "split": "split", trips_header(scenario): "trips"}


def _figure_headers(scenario: Scenario) -> dict[str, str]:
    """The key of a point that each header of a further number stands for."""
    keys = ["total", *NUMBER_FIGURES, *(criterion.key for criterion in scenario.criteria)]
    return {"sum of both": "total"} | {key: key for key in keys}


def _columns(titles: list[str], headers: dict[str, str], taken: Sequence[int | None]) -> dict[str, int]:
    """The column of each of `headers` that is among `titles` and is not `taken`, by the key that it stands for."""
    found: dict[str, int] = {}
    for header, key in headers.items():
        column = _column_of(header, titles)
        if column is not None and column not in taken:
            found.setdefault(key, column)
    return found


def _check_header(
    header: Row, scenario: Scenario, value_keys: Sequence[str], lists: list[int], *, values_required: bool
) -> None:
    """Raise InputError unless `header` has a strategy's `lists`, both values or all of these, and each once."""
    titles = _titles(header)
    plan_key = next(title for title, key in _list_headers(scenario).items() if key == spelling_of(scenario).key)
    columns = [_column_of(key, titles) for key in value_keys]
    missing = [key for key, column in zip(value_keys, columns, strict=True) if column is None]
    if len(missing) == 1 or (missing and (values_required or not lists)):
        if not lists:
            missing.insert(0, plan_key)
        raise InputError(
            tr(
                "no column is headed {missing}; expected JSON, or a table with the columns {keys}. "
                "--values names other columns for the values",
                missing=", ".join(map(quoted, missing)),
                keys=", ".join([plan_key, *value_keys]),
            )
        )
    for column in (*lists, *columns):
        if column is not None and header.cells.count(header.cells[column]) > 1:
            raise InputError(
                tr("row {row}: two columns are headed {key}; keep one", row=header.number, key=quoted(titles[column]))
            )


def _row_data(row: Row, lists: dict[str, int], figures: dict[str, int], numbers: NumberReader) -> dict[str, Any]:
    """The filled cells of `row` in these columns, under a point's keys. A figure that is no number stays as text."""
    data: dict[str, Any] = {key: _text_in(row, column) for key, column in (lists | figures).items()}
    data = {key: text for key, text in data.items() if text}
    for key in figures.keys() & data.keys():
        with suppress(InputError):
            data[key] = numbers.read(data[key])
    return data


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


def _unread_titles(row: Row, titles: list[str], read: Sequence[int | None]) -> list[str]:
    """The titles of the columns in which `row` has something, other than those that were `read`."""
    return [
        title or tr("column {number}", number=column + 1)
        for column, title in enumerate(titles)
        if column not in read and _text_in(row, column).strip()
    ]


def _titles(header: Row) -> list[str]:
    return [str(cell).strip() for cell in header.cells]


def _text_in(row: Row, column: int | None) -> str:
    if column is None:
        return ""
    return str(row.cell(column))


def _column_of(key: str, headers: list[str]) -> int | None:
    """The first column that is headed `key`. A header in the key's own case wins over one in another."""
    if key in headers:
        return headers.index(key)
    for column, header in enumerate(headers):
        if header.casefold() == key.casefold():
            return column
    return None
