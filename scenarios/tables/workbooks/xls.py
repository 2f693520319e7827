"""Excel's XLS, from Excel 2 to Excel 2003, as xlrd reads it."""

import io
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc, CompDocError
from xlrd.formatting import std_format_strings
from xlrd.formula import FormulaError

from scenarios.formats.text import guess_note
from scenarios.tables.marks import Level, TextRun
from scenarios.tables.workbooks.builder import (
    ERROR,
    MOST_SHEETS,
    PLAIN,
    BookBuilder,
    Damaged,
    SheetBuilder,
    Style,
    excel_format,
)
from scenarios.tables.workbooks.signatures import COMPOUND
from scenarios.text.errors import InputError
from scenarios.text.grid import EPOCH_1904
from scenarios.text.messages import tr

_EXCEL_5 = 50  # as xlrd numbers the versions
_EXCEL_97 = 80
_CYRILLIC_FONT = 204
_LEVELS: dict[int, Level] = {1: "raised", 2: "lowered"}
# xlrd trusts its input, so a damaged file fails in many ways.
_FAILURES = (xlrd.XLRDError, FormulaError, CompDocError, ArithmeticError, AssertionError, AttributeError, TypeError)


def read_xls(data: bytes, book: BookBuilder, encoding: str | None) -> None:
    """Add the visible sheets of an XLS file to `book`. `encoding` overrules the code page of one before Excel 97."""
    try:
        if data.startswith(COMPOUND):
            _check_streams(data)
        _read_sheets(_open_in_its_code_page(data, book, encoding), book)
    except _FAILURES as error:
        if "encrypted" in str(error):
            raise _locked() from None
        raise _tangled() from None


def _check_streams(data: bytes) -> None:
    """Refuse a compound file with no workbook, or with a short one that xlrd would follow round a circle for ever."""
    file = CompDoc(data, logfile=io.StringIO())
    entries = {entry.name.lower(): entry for entry in file.dirlist}
    if "encryptioninfo" in entries:
        raise _locked()
    stream = entries.get("workbook") or entries.get("book")
    if stream is None:
        raise Damaged(tr("it holds no workbook"))
    if stream.tot_size < file.min_size_std_stream:
        sector = stream.first_SID
        for _ in file.SSAT:
            if sector >= 0:
                sector = file.SSAT[sector]
        if sector >= 0:
            raise _tangled()


def _open_in_its_code_page(data: bytes, book: BookBuilder, encoding: str | None) -> Any:
    workbook = _open(data, encoding)
    if encoding or workbook.biff_version >= _EXCEL_97:
        return workbook
    if any(font.character_set == _CYRILLIC_FONT for font in workbook.font_list):
        return _open(data, "cp1251")
    if workbook.codepage is None:  # as the accounting programs that still write this format leave it
        book.notice(guess_note("cp1251"))
        return _open(data, "cp1251")
    return workbook


def _open(data: bytes, encoding: str | None) -> Any:
    return xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        encoding_override=encoding,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # accounting programs list some sectors twice
    )


def _read_sheets(workbook: Any, book: BookBuilder) -> None:
    if workbook.datemode:
        book.epoch = EPOCH_1904
    styles = _styles(workbook)
    for index, name in enumerate(workbook.sheet_names()[:MOST_SHEETS]):
        book.spend(1)  # before xlrd loads another
        source = workbook.sheet_by_index(index)
        workbook.unload_sheet(index)
        book.effort_left -= source.nrows + sum(map(source.row_len, range(source.nrows))) // 16
        if source.visibility:
            book.pass_over(name)
        else:
            with book.sheet(name) as sheet:
                _read_layout(source, sheet)
                _read_cells(source, styles, sheet)


def _styles(workbook: Any) -> list[Style]:
    codes = {number: one.format_str for number, one in workbook.format_map.items() if one.format_str}
    if workbook.biff_version >= _EXCEL_5:  # xlrd adds the formats that the file leaves out, and in dollars
        codes = {number: code for number, code in codes.items() if code != std_format_strings.get(number)}
    return [Style(excel_format(one.format_key, codes), *_font(workbook, one.font_index)) for one in workbook.xf_list]


def _font(workbook: Any, index: int) -> tuple[bool, Level]:
    """Whether the font `index` is struck through, and its level."""
    if index >= len(workbook.font_list):
        return False, ""
    font = workbook.font_list[index]
    return bool(font.struck_out), _LEVELS.get(font.escapement, "")


def _read_layout(source: Any, sheet: SheetBuilder) -> None:
    for index, row in source.rowinfo_map.items():
        if row.hidden or (row.height == 0 and row.height_mismatch):
            sheet.hidden_rows.add(index + 1)
    for index, column in source.colinfo_map.items():
        if column.hidden or column.width == 0:
            sheet.hidden_columns.append(range(index, index + 1))
    for top, below, left, beyond in source.merged_cells:
        sheet.merge(range(top + 1, below + 1), range(left, beyond))


def _read_cells(source: Any, styles: list[Style], sheet: SheetBuilder) -> None:
    for row in range(source.nrows):
        for column, value in enumerate(source.row_values(row)):
            if value == "":
                continue
            cell = source.cell(row, column)
            style = styles[cell.xf_index] if cell.xf_index < len(styles) else PLAIN
            if cell.ctype == xlrd.XL_CELL_TEXT:
                changes = source.rich_text_runlist_map.get((row, column), [])
                sheet.put_text(row + 1, column, _runs(value, changes, source.book), style)
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                sheet.put(row + 1, column, xlrd.error_text_from_code.get(value, ERROR))
            elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                sheet.put(row + 1, column, str(bool(value)).upper())
            else:
                sheet.put_number(row + 1, column, value, style)


def _runs(text: str, changes: list[tuple[int, int]], workbook: Any) -> list[TextRun]:
    """`text` in runs. Each of the `changes` is a place, counted in UTF-16, and the font that begins there."""
    if not changes:
        return [TextRun(text)]
    units = text.encode("utf-16-le")
    places = [0, *(2 * place for place, _ in changes), len(units)]
    first, *others = (units[start:end].decode("utf-16-le", "replace") for start, end in pairwise(places))
    return [
        TextRun(first),
        *(TextRun(part, *_font(workbook, font)) for part, (_, font) in zip(others, changes, strict=True)),
    ]


def _locked() -> InputError:
    return InputError(tr("this workbook has a password; save a copy without one"))


def _tangled() -> Damaged:
    return Damaged(tr("it is cut short, or its parts are out of order"))
