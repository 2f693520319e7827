"""Gathering a workbook's cells into sheets, within limits that no small file can get past."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta
from decimal import Decimal

from scenarios.model.names import Warn
from scenarios.tables.marks import Level, Seen, TextRun, as_seen, has_typed_marks
from scenarios.tables.number_formats import DateKind, section_for, shown_text
from scenarios.text.errors import quoted
from scenarios.text.grid import EPOCH_1900, Cell, Merge, Row, Sheet, make_row
from scenarios.text.messages import tr
from scenarios.text.notices import Routine

UNCALCULATED = "#FORMULA never calculated"
ERROR = "#ERROR!"
MOST_SHEETS = 2_000
_MOST_CELLS = 250_000  # with something in them, in one sheet; a workbook may have twice as many
_MOST_AREA = 4_000_000  # each row from column A to its last cell, in the whole workbook
_MOST_MERGES = 50_000
_LONGEST_TEXT = 2_000
_MOST_LETTERS = 10_000_000  # in one sheet
# Effort is counted in tags of XML, of which some 400,000 are read in a second. No honest workbook is packed so tightly.
_LEAST_EFFORT = 400_000
_EFFORT_A_BYTE = 4
_EFFORT_A_ROW = 8
_EFFORT_A_RUN = 4
_LETTERS_AN_EFFORT = 32
_DURATION = re.compile(r"P(?:([0-9]{1,5})D)?T(?:([0-9]{1,7})H)?(?:([0-9]{1,7})M)?(?:([0-9]{1,7}(?:\.[0-9]+)?)S)?")
_BUILT_IN = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 22: "yyyy-mm-dd h:mm", 46: "[h]:mm:ss"},
    **dict.fromkeys((14, 15, 16, 17, *range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, *range(32, 36), 45, 47), "h:mm"),
}


class Damaged(ValueError):
    """A file that breaks its format. Its argument is a message."""


class TooLarge(Exception):
    """The sheet or the workbook being read has passed a limit."""


@dataclass(frozen=True)
class Style:
    """What matters of a cell's style. An empty `number_format` is General."""

    number_format: str = ""
    struck: bool = False
    level: Level = ""


PLAIN = Style()


def excel_format(number: int, defined: dict[int, str]) -> str:
    """The code of Excel's format `number`: one that the file has `defined`, or a built-in one. General is "".

    Excel leaves its own formats out of the file. The currency in those depends on the reader's machine.
    """
    code = defined.get(number, _BUILT_IN.get(number, ""))
    if code.lower() in ("general", "@"):
        return ""
    return code


class BookBuilder:
    """Gathers a workbook's `sheets`, and counts the room that is left for more. `notice` hears of any dropped.

    The effort that is allowed grows with the `size` of the file in bytes, so that a small one is always quick.
    """

    def __init__(self, notice: Warn, size: int) -> None:
        self.sheets: list[Sheet] = []
        self.epoch = EPOCH_1900
        self.cells_left = 2 * _MOST_CELLS
        self.area_left = _MOST_AREA
        self.effort_left = _LEAST_EFFORT + _EFFORT_A_BYTE * size
        self.notice = notice

    def spend(self, effort: int) -> None:
        """Count work that is about to be done, or raise TooLarge if it is more than is left."""
        if effort > self.effort_left:
            raise TooLarge
        self.effort_left -= effort

    def afford(self, xml: bytes) -> bytes:
        """`xml`, once the effort of parsing its tags, attributes and text is counted."""
        self.spend(xml.count(b"<") + xml.count(b"=") // 4 + len(xml) // _LETTERS_AN_EFFORT)
        return xml

    def pass_over(self, name: str) -> None:
        """Say that the sheet `name` is not read, since it is hidden or a chart."""
        self.notice(Routine.of(tr("ignored the sheet {name}, which is hidden or a chart", name=quoted(name))))

    @contextmanager
    def sheet(self, name: str) -> Iterator["SheetBuilder"]:
        """A builder for the sheet `name`, which is added to `sheets` when the block ends.

        A sheet that proves too large is dropped with a notice, since the fleet may be on another.
        """
        builder = SheetBuilder(self)
        try:
            yield builder
            self.sheets.append(builder.finish(name))
        except TooLarge:
            self.notice(
                tr("ignored the sheet {name}, which passes the limit on cells, empty rows or text", name=quoted(name))
            )


class SheetBuilder:
    """Gathers one sheet's cells. Rows count from 1, and columns from 0.

    Only cells with something in them take room, however far apart they are.
    """

    def __init__(self, book: BookBuilder) -> None:
        self.hidden_rows: set[int] = set()
        self.hidden_columns: list[range] = []
        self.conditional = False
        self._book = book
        self._rows: dict[int, dict[int, tuple[Cell, Style]]] = {}
        self._merges: list[Merge] = []
        self._notes: dict[int, dict[int, str]] = {}
        self._count = 0
        self._letters = 0

    def put(self, row: int, column: int, cell: Cell, style: Style = PLAIN) -> None:
        """Add `cell` as it is."""
        if row < 1 or column < 0:
            raise Damaged(tr("a cell lies outside its sheet"))
        self._count += 1
        self._book.cells_left -= 1
        if self._count > _MOST_CELLS or self._book.cells_left < 0:
            raise TooLarge
        if row not in self._rows:
            self._book.spend(_EFFORT_A_ROW)
            self._rows[row] = {}
        self._book.spend(1)
        self._rows[row][column] = cell, style

    def put_text(self, row: int, column: int, runs: Sequence[TextRun], style: Style) -> None:
        """Add the text of `runs` as its owner sees it under its `style`, unless it is blank."""
        seen = self._seen(runs, style)
        text = seen.text[:_LONGEST_TEXT]
        if not text.strip():
            return
        if style.number_format:
            text = shown_text(style.number_format, text)[:_LONGEST_TEXT]
        self.put(row, column, text, Style(struck=seen.struck))
        if seen.note:
            self._notes.setdefault(row, {})[column] = seen.note

    def _seen(self, runs: Sequence[TextRun], style: Style) -> Seen:
        letters = sum(len(run.text) for run in runs)
        self._book.spend(letters // _LETTERS_AN_EFFORT)
        self._letters += letters
        if self._letters > _MOST_LETTERS:
            raise TooLarge
        if len(runs) == 1 and runs[0].struck is None and not has_typed_marks(runs[0].text):
            return Seen(runs[0].text, style.struck)
        self._book.spend(_EFFORT_A_RUN * len(runs) + letters)
        return as_seen(runs, style.struck, style.level)

    def put_number(self, row: int, column: int, value: float, style: Style) -> None:
        """Add `value` as a number, or as a date or a time if its `style` shows it as one."""
        if not math.isfinite(value):
            self.put(row, column, "#NUM!")
            return
        number = Decimal(f"{value:.15g}")  # the digits that Excel keeps
        calendar = None
        if style.number_format:
            calendar = section_for(style.number_format, abs(number)).calendar
        if calendar:
            self.put(row, column, _moment(value, calendar, self._book.epoch), Style(struck=style.struck))
        else:
            self.put(row, column, number, style)

    def merge(self, rows: range, columns: range) -> None:
        """Note that the cells in these `rows` and `columns` are merged."""
        self._book.spend(1)
        if len(self._merges) >= _MOST_MERGES:
            raise TooLarge
        if max(rows.start, rows.stop, columns.start, columns.stop) > 2**31 or min(rows.start, columns.start) < 0:
            raise Damaged(tr("a cell lies outside its sheet"))
        if rows and columns:
            self._merges.append(Merge(rows, columns))

    def finish(self, name: str) -> Sheet:
        """The sheet that has been gathered, called `name`."""
        area = sum(max(cells) + 1 for cells in self._rows.values())
        if area > self._book.area_left:
            raise TooLarge
        self._book.area_left -= area
        rows = [self._row(number) for number in sorted(self._rows)]
        return Sheet(
            name,
            tuple(row for row in rows if row),
            merges=tuple(self._merges),
            hidden_columns=tuple(self.hidden_columns),
            epoch=self._book.epoch,
            conditional=self.conditional,
        )

    def _row(self, number: int) -> Row | None:
        stored = self._rows[number]
        cells: list[Cell] = [""] * (max(stored) + 1)
        for column, (cell, _) in stored.items():
            cells[column] = cell
        row = make_row(number, cells)
        if row is None:
            return None
        return replace(
            row,
            formats={column: style.number_format for column, (_, style) in stored.items() if style.number_format},
            struck=frozenset(column for column, (_, style) in stored.items() if style.struck),
            hidden=number in self.hidden_rows,
            notes=self._notes.get(number, {}),
        )


def _moment(days: float, calendar: DateKind, epoch: datetime) -> Cell:
    """A day number under a format for dates or times."""
    if days == 0 and calendar in ("date", "date and time"):
        return EPOCH_1900.date()  # "no date", whatever the epoch
    try:
        elapsed = timedelta(seconds=round(days * 86_400))
        if calendar == "duration":
            return elapsed
        # A time typed with no date is a part of the first day, and 24:00 is its end.
        if 0 <= days < 1 or (calendar == "date and time" and days == 1) or (calendar == "time" and 1 <= days < 1000):
            return (EPOCH_1900 + elapsed).time()
        moment = epoch + elapsed
    except OverflowError:
        return "#DATE!"
    if calendar == "date" and moment.time() == time():
        return moment.date()
    return moment


def iso_moment(text: str) -> Cell:
    """A date, a time or a duration as XML writes it. What is none of them stays text.

    It is rounded to the second, since Excel writes 18:30 as 18:29:59.999.
    """
    if duration := _DURATION.fullmatch(text):
        days, hours, minutes, seconds = map(float, duration.groups("0"))
        return timedelta(days, round(seconds), hours=hours, minutes=minutes)
    with suppress(ValueError, OverflowError):
        if re.match(r"T?[0-9]{2}:", text):
            return _to_the_second(datetime.combine(EPOCH_1900, time.fromisoformat(text))).time()
        moment = _to_the_second(datetime.fromisoformat(text))
        return moment if "T" in text else moment.date()
    return text[:_LONGEST_TEXT]


def _to_the_second(moment: datetime) -> datetime:
    return (moment + timedelta(seconds=0.5)).replace(microsecond=0, tzinfo=None)
