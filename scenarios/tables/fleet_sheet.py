"""Finding the fleet in a file: its sheet, the rows of its header, and the sheet of its tankers."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from scenarios.formats.files import read_bytes
from scenarios.formats.text import decode, is_utf8
from scenarios.model.names import Warn
from scenarios.tables.column_keys import NO_COLUMN, Choices, candidates, settle
from scenarios.tables.headings import Heading, has_figures, headings_of, is_unit, rows_above, single_row
from scenarios.tables.lost_signs import with_lost_signs
from scenarios.tables.marks import has_typed_marks, without_typed_marks
from scenarios.tables.meanings import BURN_KEYS, NUMERIC, Fit, may_name_a_key
from scenarios.tables.options import ImportOptions
from scenarios.tables.tanker_sheet import TankerSheet, as_tankers, speaks_of_tankers
from scenarios.tables.workbooks.signatures import is_workbook
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.grid import HEADER_WITHIN, Row, Sheet, split_text
from scenarios.text.messages import joined, tr
from scenarios.text.notices import Caution, Routine
from scenarios.text.spellings import twin_of
from scenarios.text.units import NO_UNIT

ESSENTIAL = {"name", "km", "order"}
_OF_A_FLEET = {"name", "km", "fuel"}  # a fleet's sheet needs no orders
_MOST_ROWS = 2 * limits.DREDGERS + HEADER_WITHIN
_MOST_ROWS_BELOW = 3
_MARKUP = re.compile(r"(?i)\s*<([?!]|[a-z][a-z0-9:]*[\s>])")
_WEB_ARCHIVE = re.compile(r"(?im)\A\s*(?:[a-z-]+:.*\n(?:[ \t].*\n)*){0,20}(mime-version: *1|content-type: *multipart/)")


@dataclass(frozen=True)
class SheetHeader:
    """The rows at the top of a fleet table, and what they put over each column."""

    main: Row  # the one that names most columns
    rows: list[Row]
    headings: list[Heading]


def read_sheets(path: Path, choices: Choices, options: ImportOptions, notice: Warn) -> tuple[Sheet, TankerSheet | None]:
    """The fleet's sheet, and that of the tankers if one is filled in."""
    data = read_bytes(path)
    tankers = None
    if is_workbook(data):
        sheet, tankers = _from_workbook(data, choices, options, notice)
    else:
        sheet = _from_text(data, choices, options, notice)
    if len(sheet.rows) > _MOST_ROWS:
        raise InputError(
            tr(
                "the table has {rows:,} rows; the limit is {limit:,} dredgers",
                rows=len(sheet.rows),
                limit=limits.DREDGERS,
            )
        )
    return sheet, tankers


def _from_text(data: bytes, choices: Choices, options: ImportOptions, notice: Warn) -> Sheet:
    guesses: list[str] = []
    text = decode(data, options.encoding, guesses.append)
    if _MARKUP.match(text) or _WEB_ARCHIVE.match(text[:4096]):
        raise InputError(
            tr("this is a web page or XML, whatever its name; open it in a spreadsheet, and save it as XLSX")
        )
    if options.tanker_sheet not in (None, NO_COLUMN):
        raise InputError(
            tr("only a workbook has a sheet of tankers; for this file, leave out {sheet}", sheet="--tanker-sheet")
        )
    sheet = split_text(text, lambda row: _fit_of_split(row, choices), _MOST_ROWS)
    if guesses:
        notice(guesses[0])
        sheet = replace(sheet, guess=guesses[0])
    if has_typed_marks(text):
        sheet = without_typed_marks(sheet)
    may_have_lost_signs = "?" in text and (data.isascii() or not (is_utf8(data) or b"\x00" in data))
    if may_have_lost_signs and (header := find_header(sheet, choices)):
        sheet = with_lost_signs(sheet, header.rows, settle(header.headings, choices).found, notice)
    return sheet


def _from_workbook(
    data: bytes, choices: Choices, options: ImportOptions, notice: Warn
) -> tuple[Sheet, TankerSheet | None]:
    from scenarios.tables.workbooks.reader import read_workbook  # loaded only when it is needed

    skipped: list[str] = []
    sheets = [sheet for sheet in read_workbook(data, skipped.append, options.encoding) if sheet.rows]
    names = [sheet.name for sheet in sheets]
    options = _with_usual_sheets(options, choices, names)
    asked_for = [options.sheet]
    if options.tanker_sheet != NO_COLUMN:
        asked_for.append(options.tanker_sheet)
    for name in asked_for:
        if name is not None and name not in names:
            raise InputError(
                tr("there is no sheet {name}; {hint}", name=quoted(name), hint=suggestion(name, names)), *skipped
            )
    tables = _tanker_sheets(sheets, options, choices.for_a_fleet)
    of_tankers = {table.sheet.name for table in tables}
    fleet = _fleet_among([sheet for sheet in sheets if sheet.name not in of_tankers], choices, options.sheet, skipped)
    tankers = _tankers_among(tables, options)
    for message in skipped:
        notice(message)
    blank = {table.sheet.name for table in tables if not table.rows}
    for sheet in sheets:
        if sheet is fleet or sheet.name in blank:
            continue
        if tankers and sheet is tankers.sheet:
            notice(Routine.of(tr("the tankers are read from the sheet {name}", name=quoted(sheet.name))))
        elif speaks_of_tankers(sheet.name) and not of_tankers and options.tanker_sheet is None:
            unread = tr(
                "ignored the sheet {name}; to be read as tankers, it needs columns such as Name, Speed up and "
                "Speed down, or to be named with --tanker-sheet",
                name=quoted(sheet.name),
            )
            notice(Caution.of(unread))
        else:
            notice(Routine.of(tr("ignored the sheet {name}", name=quoted(sheet.name))))
    return fleet, tankers


def _with_usual_sheets(options: ImportOptions, choices: Choices, names: list[str]) -> ImportOptions:
    """`options`, with each sheet that was chosen for an earlier workbook, if this one has it and none is named.

    One that is named is spelt as among the `names`.
    """
    if options.sheet:
        options = replace(options, sheet=twin_of(options.sheet, names))
    if options.tanker_sheet:
        options = replace(options, tanker_sheet=twin_of(options.tanker_sheet, names))
    if options.sheet is None and choices.usual_sheet in names:
        options = replace(options, sheet=choices.usual_sheet)
    if options.tanker_sheet is None and choices.usual_tanker_sheet in (*names, NO_COLUMN):
        options = replace(options, tanker_sheet=choices.usual_tanker_sheet)
    return options


def _tanker_sheets(sheets: list[Sheet], options: ImportOptions, for_a_fleet: bool) -> list[TankerSheet]:
    """Those of `sheets` that list tankers. A fleet with the tanker's speeds among its columns is still a fleet."""
    tables = []
    for sheet in sheets:
        if sheet.name == options.sheet:
            continue
        is_chosen = sheet.name == options.tanker_sheet
        table = as_tankers(sheet, chosen=is_chosen, for_a_fleet=for_a_fleet)
        if table is None and is_chosen:
            raise InputError(
                tr(
                    "the sheet {name} has no header of tankers; expected columns such as Name, Speed up and Pump rate",
                    name=quoted(sheet.name),
                )
            )
        if table and (is_chosen or not _has_fleet_columns(sheet, for_a_fleet)):
            tables.append(table)
    return tables


def _has_fleet_columns(sheet: Sheet, for_a_fleet: bool) -> bool:
    sure = {key for key, fit in _keys_in(sheet, Choices()).items() if fit < Fit.LOOSE}
    return sure >= ESSENTIAL or (for_a_fleet and sure >= _OF_A_FLEET and not sure.isdisjoint(BURN_KEYS))


def _tankers_among(tables: list[TankerSheet], options: ImportOptions) -> TankerSheet | None:
    """The one of `tables` to read the tankers from, if any is filled in and `--tanker` does not list them."""
    if options.tankers:
        return None
    filled = [table for table in tables if table.rows and options.tanker_sheet in (None, table.sheet.name)]
    if len(filled) > 1:
        listed = ", ".join(quoted(table.sheet.name) for table in filled)
        raise InputError(
            tr("the sheets {names} each hold tankers; choose one with {sheet}", names=listed, sheet="--tanker-sheet")
        )
    return next(iter(filled), None)


def _fleet_among(sheets: list[Sheet], choices: Choices, name: str | None, skipped: list[str]) -> Sheet:
    """The one of `sheets` that is called `name`, or else that holds a fleet, or else that comes nearest to one.

    `skipped` are the notices of sheets that were not read, which a refusal repeats.
    """
    if not sheets:
        raise InputError(joined("; ", [tr("the workbook has no sheet with a table"), *skipped]))
    fits = {sheet.name: _keys_in(sheet, choices) for sheet in sheets if name in (None, sheet.name)}
    essential = _OF_A_FLEET if choices.for_a_fleet else ESSENTIAL
    if name:
        fleets = [sheet for sheet in sheets if sheet.name == name]
    else:
        fleets = [sheet for sheet in sheets if set(fits[sheet.name]) >= essential]
    if len(fleets) > 1:  # a sheet with the documented headers wins over one that only resembles it
        fleets = [sheet for sheet in fleets if all(fits[sheet.name][key] <= Fit.LISTED for key in essential)] or fleets
    if any(sheet.rows != fleets[0].rows for sheet in fleets):
        listed = ", ".join(quoted(sheet.name) for sheet in fleets)
        raise InputError(tr("the sheets {names} each hold a fleet; choose one with --sheet", names=listed))
    if fleets:
        return fleets[0]
    if skipped and all(_unknown_header(sheet) is None for sheet in sheets):
        raise InputError(joined("; ", [tr("no sheet that was read has the columns name, km and order"), *skipped]))
    return max(sheets, key=lambda sheet: _likeness(sheet, fits[sheet.name]))


def _likeness(sheet: Sheet, keys: dict[str, Fit]) -> tuple[bool, int]:
    """How much `sheet` is like a fleet table: by having some header, and then by how many `keys` that names."""
    return _unknown_header(sheet) is not None, len(keys)


def _keys_in(sheet: Sheet, choices: Choices) -> dict[str, Fit]:
    """The keys that the sheet's header may have, each with its best fit."""
    header = find_header(sheet, choices)
    if header is None:
        return {}
    found = candidates(header.headings, choices)
    return {key: min(column.fit for column in columns) for key, columns in found.items()}


def find_header(sheet: Sheet, choices: Choices) -> SheetHeader | None:
    """The header of `sheet`, if it has one: the early row that names most keys, and its rows above and below."""
    counts = [_count_keys(single_row(row), choices) for row in sheet.rows[:HEADER_WITHIN]]
    position: int | None
    if max(counts) >= 2:
        position = counts.index(max(counts))
    else:
        position = _unknown_header(sheet)
    if position is None:
        return None
    main = sheet.rows[position]
    rows = [*rows_above(sheet, position), main]
    header = SheetHeader(main, rows, headings_of(sheet, rows))
    for row in sheet.rows[position + 1 :][:_MOST_ROWS_BELOW]:
        if has_figures(row) and not is_numbering(row):
            break
        if not has_figures(row):
            rows = [*rows, row]
            taller = SheetHeader(main, rows, headings_of(sheet, rows))
            if _continues_header(sheet, row, header, choices) or _merit(taller, choices) > _merit(header, choices):
                header = taller
    return header


def is_numbering(row: Row) -> bool:
    """Whether `row` only numbers the columns, as forms do in a row of the header."""
    texts = [str(row.cell(column)) for column in row.filled]
    return len(texts) > 3 and texts == [str(number) for number in range(1, len(texts) + 1)]


def _count_keys(headings: list[Heading], choices: Choices) -> int:
    if not choices.given and not choices.usual:
        headings = [heading for heading in headings if may_name_a_key(heading.text)]
    return len(set(candidates(headings, choices)) - {"remarks"})


def _fit_of_split(row: Row, choices: Choices) -> int:
    """How much a row looks like a header: by the columns that it names, and then by its width."""
    whole = [heading for heading in single_row(row) if not re.search("[;\t|]", str(row.cell(heading.index)))]
    fit = 1_000 * _count_keys(whole, choices)
    if not has_figures(row):
        fit += len(whole)
    return fit


def _unknown_header(sheet: Sheet) -> int | None:
    """The position of the widest row of words over the first row that looks like a dredger's."""
    rows = sheet.rows[:HEADER_WITHIN]
    for position, row in enumerate(rows):
        if len(row.filled) >= 3 and has_figures(row):
            wordy = [at for at in range(position) if len(rows[at].filled) >= 3 and not has_figures(rows[at])]
            if wordy:
                return max(wordy, key=lambda at: len(rows[at].filled))
    return None


def _continues_header(sheet: Sheet, row: Row, header: SheetHeader, choices: Choices) -> bool:
    """Whether cells of the header are merged down into a row, or it gives a unit to a column of figures."""
    if any(merge.rows.start <= header.main.number < row.number < merge.rows.stop for merge in sheet.merges):
        return True
    found = candidates(header.headings, choices)
    return any(is_unit(str(row.cell(column.index))) for key in NUMERIC for column in found.get(key, ()))


def _merit(header: SheetHeader, choices: Choices) -> tuple[int, int]:
    """How good `header` is: by the columns that it surely names, and then by those with a unit or a partner."""
    columns = settle(header.headings, choices).columns.values()
    sure = [column for column in columns if column.fit < Fit.LOOSE]
    return len(sure), sum(1 for column in sure if column.unit != NO_UNIT or column.partners)
