"""Rows of cells, and how delimited text is split into them."""

import csv
import io
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cache, cached_property
from itertools import islice

from scenarios.text.errors import InputError
from scenarios.text.messages import Message, tr

Cell = str | Decimal | date | time | timedelta  # an empty cell is ""
HEADER_WITHIN = 50  # rows with something in them
EPOCH_1900 = datetime(1899, 12, 30)
EPOCH_1904 = datetime(1904, 1, 1)
_SEPARATORS = ",;\t|"


@dataclass(frozen=True)
class Row:
    """One row of a sheet, with what its owner sees of it besides the cells. Columns count from 0."""

    number: int  # as a spreadsheet program counts
    cells: tuple[Cell, ...]  # up to the last that is not empty
    width: int  # with the empty ones after it
    formats: Mapping[int, str] = field(default_factory=dict)  # by column, the number formats other than General
    struck: frozenset[int] = frozenset()  # the columns whose cells are struck through
    hidden: bool = False  # by hand or by a filter
    notes: Mapping[int, str] = field(default_factory=dict)  # by column, what was left out of a cell's text

    @property
    def label(self) -> Message:
        """The row as a message names it."""
        return tr("row {row}", row=self.number)

    @property
    def filled(self) -> list[int]:
        """The columns with something in them."""
        return [column for column, cell in enumerate(self.cells) if cell != ""]

    def cell(self, column: int) -> Cell:
        """The cell in `column`, which is empty past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Merge:
    """A rectangle of cells that are merged into one."""

    rows: range  # by number
    columns: range  # from 0


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, or the whole of a delimited text."""

    name: str
    rows: tuple[Row, ...]  # those with something in them
    separator: str = ""  # empty for a workbook
    merges: tuple[Merge, ...] = ()
    hidden_columns: tuple[range, ...] = ()
    epoch: datetime = EPOCH_1900  # what the day number 0 stands for
    conditional: bool = False  # whether a rule may strike cells through, or change their number format
    guess: str = ""  # the note on its code page, if that was guessed

    @cached_property
    def merges_by_corner(self) -> dict[int, dict[int, Merge]]:
        """The merges by their first row, and then by their first column."""
        found: dict[int, dict[int, Merge]] = {}
        for merge in self.merges:
            found.setdefault(merge.rows.start, {})[merge.columns.start] = merge
        return found

    def merged_down_to(self, row: Row, column: int) -> Merge | None:
        """The merge that joins the cell at `row` and `column` to the one above it, if any does."""
        tall = self._tall_merges(column)
        begun_above = bisect_left(tall, row.number, key=lambda merge: merge.rows.start)
        if begun_above and row.number in tall[begun_above - 1].rows:
            return tall[begun_above - 1]
        return None

    @cached_property
    def _tall_merges(self) -> Callable[[int], list[Merge]]:
        """For a column, the merges of several rows that cross it, from the top."""
        tall = sorted((merge for merge in self.merges if len(merge.rows) > 1), key=lambda merge: merge.rows.start)
        return cache(lambda column: [merge for merge in tall if column in merge.columns])


def check_width(row: Row, header: Row, sheet: Sheet) -> None:
    """Refuse a `row` wider than its `header`: an unquoted comma has shifted its cells into the wrong columns."""
    if sheet.separator == "," and row.width > header.width and len(row.cells) > len(header.cells):
        raise InputError(tr("it has more cells than the header; put quotes around any cell that holds a comma"))


def make_row(number: int, cells: list[Cell]) -> Row | None:
    """Row `number`, with its text `cells` trimmed of spaces and unseen marks. None if they are all empty."""
    tidy = []
    for cell in cells:
        if isinstance(cell, str):
            cell = cell.strip().strip("\ufeff\u200b").strip()
        tidy.append(cell)
    while tidy and tidy[-1] == "":
        tidy.pop()
    if not tidy:
        return None
    return Row(number, tuple(tidy), len(cells))


def column_letter(column: int) -> str:
    """A spreadsheet's name for `column`: A for 0, and AA for 26."""
    last = chr(ord("A") + column % 26)
    if column < 26:
        return last
    return column_letter(column // 26 - 1) + last


def split_text(text: str, fit: Callable[[Row], int], most_rows: int) -> Sheet:
    """Delimited `text` as a sheet of at most `most_rows`. `fit` scores how much a row looks like the header.

    The separator is the one under which some early row scores best, since sniffing trips on decimal commas.
    """
    if declared := re.match(r'"?sep=(.)"?[^\S\n]*\n', text):  # Excel's own hint
        separator = declared[1]
        text = text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda one: _best_fit(text[:200_000], one, fit))
    rows = tuple(islice(_rows(text, separator), most_rows + 1))
    if len(rows) > most_rows:
        raise InputError(tr("the table has more than {limit:,} rows, which is the limit", limit=most_rows))
    if not rows:
        raise InputError(tr("the table is empty"))
    return Sheet("", rows, separator)


def _best_fit(text: str, separator: str, fit: Callable[[Row], int]) -> int:
    """The best `fit` of any early row of `text`, split at `separator`."""
    best = 0
    try:
        for row in islice(_rows(text, separator), HEADER_WITHIN):
            best = max(best, fit(row))
    except InputError:
        pass  # the rows before the fault still count
    return best


def _rows(text: str, separator: str) -> Iterator[Row]:
    number = 0
    try:
        for number, cells in enumerate(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), 1):
            if row := make_row(number, list(cells)):
                yield row
    except (csv.Error, ValueError, TypeError) as error:
        raise InputError(
            tr(
                "row {row} cannot be split into cells ({cause}); is a quote left open?",
                row=number + 1,
                cause=str(error),
            )
        ) from None
