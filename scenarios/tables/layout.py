"""Finding the fleet in a file: its sheet, its header, and which rows are dredgers."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from scenarios import limits
from scenarios.errors import InputError, first_few, quoted, suggestion
from scenarios.formats.files import decode, read_bytes
from scenarios.messages import joined, plural, tr
from scenarios.naming import Warn, silently
from scenarios.tables.grid import HEADER_WITHIN, Row, Sheet, column_letter, split_text
from scenarios.tables.headers import KEYS, Column, find_columns, settle
from scenarios.tables.numbers import NumberReader
from scenarios.tables.units import Unit, read_unit, split_unit, words

NUMERIC = ("km", "fuel", "burn", "order", "idle_cost", "late_fee", "late_cost", "output")
_TOTAL = re.compile(r"\b((grand |sub ?)?totals?|sum|average|(общий )?итог[ои]?|всего|сумма|среднее)\b")
_ESSENTIAL = {"name", "km", "order"}
_MOST_ROWS = 2 * limits.DREDGERS + HEADER_WITHIN


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    header: Row
    columns: dict[str, Column]
    rows: list[Row]  # one for each dredger
    numbers: NumberReader


def find_layout(path: Path, mapped: Mapping[str, str], sheet_name: str | None, notice: Warn) -> Layout:
    for key in mapped:
        if key not in KEYS:
            raise InputError(
                tr("--column: there is no column {key}; {hint}", key=quoted(key), hint=suggestion(key, KEYS))
            )
    sheet = _fleet_sheet(path, mapped, sheet_name, notice)
    if len(sheet.rows) > _MOST_ROWS:
        raise InputError(
            tr(
                "the table has {rows:,} rows; the limit is {limit:,} dredgers",
                rows=len(sheet.rows),
                limit=limits.DREDGERS,
            )
        )
    header = _header(sheet, mapped)
    rows = [row for row in sheet.rows if row.number > header.number]
    if above := [row.number for row in sheet.rows if row.number < header.number]:
        notice(tr("ignored {rows}, above the header", rows=_rows(above)))
    if rows and _holds_only_units(rows[0]):
        units = rows.pop(0)
        cells = (f"{cell}, {units.cell(i)}" if cell and units.cell(i) else cell for i, cell in enumerate(header.cells))
        header = replace(header, cells=tuple(cells))
    columns = settle(header, mapped)
    used = {column.index for column in columns.values()}
    filled = {index for row in (header, *rows) for index, cell in enumerate(row.cells) if cell != ""}
    if spare := [f"{column_letter(i)} ({quoted(header.cell(i))})" for i in sorted(filled - used)]:
        notice(
            plural("ignored column {columns}", "ignored columns {columns}", len(spare), columns=first_few(spare, 30))
        )
    if "remarks" in columns:
        notice(tr("{column} is kept as remarks", column=columns["remarks"].label))
    figures = [row.cell(column.index) for row in rows for key, column in columns.items() if key in NUMERIC]
    numbers = NumberReader(sheet.separator, (split_unit(cell)[0] for cell in figures if isinstance(cell, str)))
    layout = Layout(sheet, header, columns, rows, numbers)
    return replace(layout, rows=_dredger_rows(layout, notice))


def holds_fleet(path: Path) -> bool:
    with suppress(InputError, OSError):
        return (
            path.is_file()
            and set(find_columns(_best_row(_fleet_sheet(path, {}, None, silently), {}), {})) >= _ESSENTIAL
        )
    return False


def _fleet_sheet(path: Path, mapped: Mapping[str, str], name: str | None, notice: Warn) -> Sheet:
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(tr("this workbook is in the old XLS format or has a password; save it as XLSX or CSV"))
    if not data.startswith(b"PK\x03\x04"):
        return split_text(decode(data), lambda row: len(find_columns(row, mapped)), _MOST_ROWS)
    from scenarios.tables.workbook import read_workbook

    skipped: list[str] = []
    sheets = [sheet for sheet in read_workbook(data, skipped.append) if sheet.rows]
    if name is not None and name not in (names := [sheet.name for sheet in sheets]):
        raise InputError(
            tr("there is no sheet {name}; {hint}", name=quoted(name), hint=suggestion(name, names)), *skipped
        )
    if not sheets:
        raise InputError(joined("; ", [tr("the workbook has no sheet with a table"), *skipped]))
    keys = {sheet.name: set(find_columns(_best_row(sheet, mapped), mapped)) for sheet in sheets}
    fleets = [sheet for sheet in sheets if (sheet.name == name if name else keys[sheet.name] >= _ESSENTIAL)]
    if any(sheet.rows != fleets[0].rows for sheet in fleets):
        listed = ", ".join(quoted(sheet.name) for sheet in fleets)
        raise InputError(tr("the sheets {names} each hold a fleet; choose one with --sheet", names=listed))
    if not fleets and skipped:
        raise InputError(joined("; ", [tr("no sheet that was read has the columns name, km and order"), *skipped]))
    chosen = fleets[0] if fleets else max(sheets, key=lambda sheet: len(keys[sheet.name]))
    for message in (
        *skipped,
        *(tr("ignored the sheet {name}", name=quoted(s.name)) for s in sheets if s is not chosen),
    ):
        notice(message)
    return chosen


def _best_row(sheet: Sheet, mapped: Mapping[str, str]) -> Row:
    return max(sheet.rows[:HEADER_WITHIN], key=lambda row: len(find_columns(row, mapped)))


def _header(sheet: Sheet, mapped: Mapping[str, str]) -> Row:
    header = _best_row(sheet, mapped)
    if len(find_columns(header, mapped)) < 2:
        raise InputError(
            tr(
                "none of the first {rows} rows is a header; expected columns such as name, km, fuel, burn, "
                'order and idle_cost. Map other headers as in --column fuel="ROB", or start from `fuelrun template`',
                rows=HEADER_WITHIN,
            )
        )
    return header


def _holds_only_units(row: Row) -> bool:
    units = [read_unit(words(str(cell))) for cell in row.cells if cell]
    return sum(unit not in (None, Unit()) for unit in units) >= 2 and not re.search(r"(?<![mм])\d", str(row.cells))


def _dredger_rows(layout: Layout, notice: Warn) -> list[Row]:
    kept: list[Row] = []
    ignored: dict[str, list[int]] = {}
    section = 0  # where the rows since the last subtotal begin
    for index, row in enumerate(layout.rows):
        groups = (kept, kept[section:], layout.rows[1:] if index == 0 else [])
        if why := _why_not_a_dredger(layout, row, groups):
            ignored.setdefault(why, []).append(row.number)
            section = len(kept)
        else:
            kept.append(row)
    for why, numbers in ignored.items():
        notice(tr("ignored {rows}: {reason}", rows=_rows(numbers), reason=why))
    return kept


def _why_not_a_dredger(layout: Layout, row: Row, groups: Sequence[Sequence[Row]]) -> str:
    """`groups` are the runs of rows of which this one could be the total."""
    columns, texts = layout.columns, [str(cell) for cell in row.cells if cell != ""]
    name = row.cell(columns["name"].index) if "name" in columns else ""
    placed = _number(layout, row, "km") is not None
    if [words(text) for text in texts] == [words(str(cell)) for cell in layout.header.cells if cell]:
        return tr("the header again")
    if len(texts) > 3 and texts == [str(number) for number in range(1, len(texts) + 1)]:
        return tr("the columns' numbers")

    def adds_up(*keys: str) -> bool:
        return any(len(rows) > 1 and all(_is_sum(layout, row, rows, key) for key in keys) for rows in groups)

    labels = [" ".join(words(text)) for text in ([str(name)] if name else texts)]
    if any(map(_TOTAL.fullmatch, labels)) or (any(map(_TOTAL.search, labels)) and (not placed or adds_up("order"))):
        return tr("totals")
    if not placed and not name:
        if adds_up("order"):
            return tr("totals")
    elif row in layout.rows[-2:] and adds_up("order", "fuel", "burn"):
        return tr("totals")
    if len(texts) <= 3 and all(_number(layout, row, key) is None for key in NUMERIC):
        return tr("a remark with no figures ({text})", text=quoted(name)) if name else tr("a remark with no figures")
    return ""


def _is_sum(layout: Layout, row: Row, rows: Sequence[Row], key: str) -> bool:
    return bool(total := _number(layout, row, key)) and total == sum(_number(layout, one, key) or 0 for one in rows)


def _number(layout: Layout, row: Row, key: str) -> Decimal | None:
    if key in layout.columns and (cell := row.cell(layout.columns[key].index)) != "":
        with suppress(InputError):
            return layout.numbers.read(split_unit(cell)[0] if isinstance(cell, str) else cell)
        if isinstance(cell, str) and re.fullmatch(r"[0-9]{1,3}[.,][0-9]{3}", cell):
            return Decimal(-1)  # a number, though the table leaves its size in doubt
    return None


def _rows(numbers: list[int]) -> str:
    return plural("row {rows}", "rows {rows}", len(numbers), rows=first_few(numbers, 20))
