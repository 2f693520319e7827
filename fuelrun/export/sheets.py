"""Several tables as one workbook, or one below another in a CSV. Both are sealed as our own output."""

from collections.abc import Sequence
from typing import NamedTuple

from fuelrun.export.delimited import csv_text
from fuelrun.export.voyage_order import ExportValue
from fuelrun.export.workbook import WorkbookWriter
from fuelrun.wording.language import Language, translated
from scenarios.formats.own_output import sealed, sealed_text

Row = list[ExportValue]


class Sheet(NamedTuple):
    """One table. If it `has_totals`, they are its last row."""

    name: str
    headers: Sequence[str]
    rows: list[Row]
    has_totals: bool = True
    notes: Sequence[str] = ()


def sheets_workbook(sheets: Sequence[Sheet], language: Language) -> bytes:
    """A worksheet for each table, with its notes below it."""
    book = WorkbookWriter(language)
    for name, headers, rows, has_totals, notes in sheets:
        with book.sheet(name) as sheet:
            book.table(sheet, 0, headers, rows)
            if has_totals:
                book.write(sheet, len(rows), rows[-1], bold=True, top=1)
                sheet.autofilter(0, 0, len(rows) - 1, len(headers) - 1)
            for row, note in enumerate(notes, len(rows) + 2):
                book.write(sheet, row, [note])
    return sealed(book.close())


def sheets_csv(sheets: Sequence[Sheet], language: Language) -> str:
    """The tables one below another, and then the notes. The first has its header in row 1, for a filter or a script."""
    rows: list[Sequence[ExportValue]] = []
    for sheet in sheets:
        if rows:
            rows.append([sheet.name])
        rows += [sheet.headers, *sheet.rows, []]
    rows += [[note] for sheet in sheets for note in sheet.notes]
    worded = [[_translated_cell(cell, language) for cell in row] for row in rows]
    return sealed_text(csv_text(worded, language))


def _translated_cell(cell: ExportValue, language: Language) -> ExportValue:
    if isinstance(cell, str):
        return translated(cell, language)
    return cell
