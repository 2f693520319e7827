"""LibreOffice's ODS."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta

from scenarios.tables.marks import TextRun
from scenarios.tables.workbooks.archive import Attributes, Event, events, inside, skip, starts
from scenarios.tables.workbooks.builder import (
    ERROR,
    MOST_SHEETS,
    UNCALCULATED,
    BookBuilder,
    Damaged,
    SheetBuilder,
    Style,
    iso_moment,
)
from scenarios.tables.workbooks.ods_styles import Styles
from scenarios.text.errors import InputError
from scenarios.text.grid import EPOCH_1900, Cell
from scenarios.text.messages import tr

_NUMBERS = ("float", "currency", "percentage")
_NOT_TEXT = ("annotation", "frame", "custom-shape", "g")  # comments and drawings, which are anchored in a cell
_LONGEST_TEXT = 2_000
_HIDDEN = ("collapse", "filter")


@dataclass(frozen=True)
class _Cell:
    """One cell, or a run of equal ones."""

    columns: range
    attributes: Attributes
    runs: list[TextRun]  # there is one at least, if it has a paragraph
    text: str


def read_ods(parts: dict[str, bytes], book: BookBuilder) -> None:
    """Add the visible sheets of an ODS file, from its unpacked `parts`, to `book`."""
    if b"encryption-data" in parts.get("meta-inf/manifest.xml", b""):
        raise InputError(tr("this workbook has a password; save a copy without one"))
    styles = Styles()
    stream = events(book.afford(parts.get("styles.xml", b"")))
    for name, attributes in starts(stream):
        styles.read(name, attributes, stream)
    stream = events(book.afford(parts["content.xml"]))
    for name, attributes in starts(stream):
        if name == "null-date":
            book.epoch = datetime.fromisoformat(attributes.get("date-value", "1899-12-30")[:10])
        elif name == "table" and len(book.sheets) < MOST_SHEETS:
            content = inside(stream)
            if styles.hides(attributes.get("style-name", "")):
                book.pass_over(attributes.get("name", ""))
            else:
                with book.sheet(attributes.get("name", "")) as sheet:
                    _TableReader(styles, sheet, book.epoch).read(content)
            skip(content)  # what is left of a sheet that is hidden or too large
        else:
            styles.read(name, attributes, stream)


class _TableReader:
    """Reads one `table` element into `sheet`. Equal columns, rows and cells come as runs, each written once."""

    def __init__(self, styles: Styles, sheet: SheetBuilder, epoch: datetime) -> None:
        self._styles = styles
        self._sheet = sheet
        self._epoch = epoch
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []

    def read(self, content: Iterator[Event]) -> None:
        """Add the columns and rows in `content`, which is what the `table` element holds."""
        row = 1
        for name, attributes in starts(content):
            if name == "table-column":
                self._add_columns(attributes)
            elif name == "table-row":
                rows = range(row, row + _count(attributes, "number-rows-repeated"))
                self._add_rows(rows, attributes, self._cells(inside(content)))
                row = rows.stop

    def _add_columns(self, attributes: Attributes) -> None:
        first = self._column_ends[-1] if self._column_ends else 0
        columns = range(first, first + _count(attributes, "number-columns-repeated"))
        self._column_ends.append(columns.stop)
        self._column_styles.append(attributes.get("default-cell-style-name", ""))
        if attributes.get("visibility") in _HIDDEN:
            self._sheet.hidden_columns.append(columns)

    def _cells(self, content: Iterator[Event]) -> list[_Cell]:
        """The cells of a row that hold something, or that begin a merge."""
        cells = []
        column = 0
        for name, attributes in starts(content):
            if name in ("table-cell", "covered-table-cell"):
                columns = range(column, column + _count(attributes, "number-columns-repeated"))
                cell = self._cell(columns, attributes, inside(content))
                if name == "table-cell" and (_is_filled(cell) or _span(cell) != (1, 1)):
                    cells.append(cell)
                column = columns.stop
        return cells

    def _cell(self, columns: range, cell_attributes: Attributes, content: Iterator[Event]) -> _Cell:
        """The cell whose element holds `content`, with its paragraphs as lines of text."""
        runs: list[TextRun] = []
        fonts = [TextRun("")]  # that of each span that is open
        room = _LONGEST_TEXT
        in_paragraph = False
        for kind, name, attributes in content:
            piece = ""
            if kind == "text":
                piece = name if in_paragraph else ""
            elif kind == "start" and name in _NOT_TEXT:
                skip(content)
            elif name == "span" and kind == "start":
                fonts.append(self._styles.font(attributes.get("style-name", ""), fonts[-1]))
            elif name == "span":
                fonts.pop()
            elif name == "p":
                in_paragraph = kind == "start"
                piece = "" if in_paragraph else "\n"
            elif kind == "start" and name in ("s", "tab", "line-break"):
                piece = " "
            if piece and room > 0:
                _append(runs, fonts[-1], piece[:room])
                room -= len(piece)
        return _Cell(columns, cell_attributes, runs, "".join(run.text for run in runs).strip())

    def _add_rows(self, rows: range, attributes: Attributes, cells: list[_Cell]) -> None:
        for cell in cells:
            height, width = _span(cell)
            if (height, width) != (1, 1):
                left = cell.columns.start
                self._sheet.merge(range(rows.start, rows.start + height), range(left, left + width))
        filled = list(filter(_is_filled, cells))
        if not filled:
            return  # a million empty rows end most sheets
        for row in rows:
            if attributes.get("visibility") in _HIDDEN:
                self._sheet.hidden_rows.add(row)
            for cell in filled:
                for column in cell.columns:
                    self._put(row, column, cell, self._style(cell, column, attributes))

    def _style(self, cell: _Cell, column: int, row_attributes: Attributes) -> Style:
        """The style of `cell` in `column`: its own, or else its row's, or else its column's."""
        name = cell.attributes.get("style-name") or row_attributes.get("default-cell-style-name", "")
        run = bisect_right(self._column_ends, column)
        if not name and run < len(self._column_styles):
            name = self._column_styles[run]
        if self._styles.is_conditional(name):
            self._sheet.conditional = True
        return self._styles.style(name)

    def _put(self, row: int, column: int, cell: _Cell, style: Style) -> None:
        attributes = cell.attributes
        kind = attributes.get("value-type")
        plain = Style(struck=style.struck)
        if kind == "error" or ("formula" in attributes and cell.text.startswith("Err:")):
            error = cell.text[:40] if cell.text.startswith("#") else ERROR
            self._sheet.put(row, column, error)
        elif kind == "percentage":
            self._sheet.put_number(row, column, float(attributes["value"]), replace(style, number_format="0.##%"))
        elif kind in _NUMBERS:
            if not style.number_format and "currency" in attributes:
                style = replace(style, number_format=f"General [${attributes['currency'][:3]}]")
            self._sheet.put_number(row, column, float(attributes["value"]), style)
        elif kind == "date":
            self._sheet.put(row, column, self._date(attributes["date-value"]), plain)
        elif kind == "time":
            self._put_time(row, column, attributes["time-value"], style)
        elif kind == "boolean":
            self._sheet.put(row, column, attributes.get("boolean-value", "").upper()[:5], plain)
        elif cell.text:
            self._sheet.put_text(row, column, cell.runs, replace(style, number_format=""))  # it is stored as shown
        elif text := attributes.get("string-value"):
            self._sheet.put(row, column, text[:_LONGEST_TEXT], plain)
        else:
            self._sheet.put(row, column, UNCALCULATED)

    def _date(self, text: str) -> Cell:
        """The date in `text`. The epoch itself is the day number 0: no date, or a time typed without one."""
        moment = iso_moment(text)
        if moment in (self._epoch, self._epoch.date()):
            return EPOCH_1900.date()
        if isinstance(moment, datetime) and timedelta() < moment - self._epoch <= timedelta(days=1):
            return moment.time()
        if moment == self._epoch.date() + timedelta(days=1):
            return time()  # 24:00
        return moment

    def _put_time(self, row: int, column: int, text: str, style: Style) -> None:
        """Add the time in `text`. A whole date that is shown as a time is stored as the hours since the epoch."""
        elapsed = iso_moment(text)
        if isinstance(elapsed, timedelta):
            self._sheet.put_number(row, column, elapsed / timedelta(days=1), replace(style, number_format="h:mm"))
        else:
            self._sheet.put(row, column, elapsed)


def _append(runs: list[TextRun], font: TextRun, text: str) -> None:
    """Add `text` to the last of `runs` if that has the same `font`, and else as a new one."""
    if runs and runs[-1]._replace(text="") == font:
        text = runs.pop().text + text
    runs.append(font._replace(text=text))


def _is_filled(cell: _Cell) -> bool:
    kind = cell.attributes.get("value-type")
    if cell.text or cell.attributes.get("string-value") or kind not in (None, "string", "void"):
        return True
    # A formula whose result is an empty text has an empty paragraph. One that was never calculated has none.
    return "formula" in cell.attributes and kind is None and not cell.runs


def _span(cell: _Cell) -> tuple[int, int]:
    """The rows and the columns that `cell` is merged over."""
    return _count(cell.attributes, "number-rows-spanned"), _count(cell.attributes, "number-columns-spanned")


def _count(attributes: Attributes, name: str) -> int:
    """The count of repeats or of merged cells in the attribute `name`, which is 1 if it is absent."""
    count = int(attributes.get(name, 1))
    if not 1 <= count <= 2**24:
        raise Damaged(tr("a cell lies outside its sheet"))
    return count
