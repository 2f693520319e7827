"""Tables and reports as aligned text."""

import re
from collections.abc import Callable, Sequence
from textwrap import wrap

from rich.cells import cell_len

from fuelrun.wording.table import Header, Report, Table
from tui.language import say

_GAP = "  "
_LEAST_CUT_WIDTH = 6
_LEAST_WRAPPED_WIDTH = 14
_NO_BREAK = re.compile(r"(?<=\d) (?=[^\W\d]{1,4}\b)| (?=\d\d:\d\d|\([\d,\u00a0]+\))")  # as in "390 L" or "4 Jun 05:30"
_TIE = "\0"  # no text that is safe to show has it


def report_text(report: Report, emphasise: Callable[[str], str] = str) -> str:
    """`report` as lines of text, with each table's header passed through `emphasise`.

    No cell is cut or wrapped, so that a number is never shown in part.
    """
    lines: list[str] = []
    for block in report:
        if not isinstance(block, Table):
            lines.append(say(block))
            continue
        if lines and lines[-1]:
            lines.append("")
        columns = block.columns
        top, *lower = _header_rows(columns)
        widths = column_widths(Table(top, [*lower, *(block.widest or block.rows)]))
        lines += [emphasise(aligned(row, widths, columns).rstrip()) for row in (top, *lower)]
        lines += [*(aligned(row, widths, columns).rstrip() for row in block.rows), ""]
    return "\n".join(lines).strip("\n") + "\n"


def with_lines_wrapped(report: Report, room: int) -> Report:
    """`report` in the spoken language, with each line that is longer than `room` run on, a little indented."""
    wrapped: Report = []
    for block in report:
        if isinstance(block, Table) or not block:
            wrapped.append(block)
            continue
        text = say(block)
        indent = " " * (len(text) - len(text.lstrip(" ")) + len(_GAP))
        tied = _NO_BREAK.sub(_TIE, text)
        lines = wrap(tied, room, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)
        wrapped += [line.replace(_TIE, " ") for line in lines]
    return wrapped


def _header_rows(columns: Sequence[Header]) -> list[list[str]]:
    """The rows that the titles of `columns` take. Each title ends on the last."""
    wrapped = [[column.title] for column in columns]
    for index, column in enumerate(columns):
        if column.wraps_at:
            wrapped[index] = wrap(say(column.title), column.wraps_at, break_long_words=False)
    height = max(map(len, wrapped))
    padded = [[""] * (height - len(title)) + title for title in wrapped]
    return [list(row) for row in zip(*padded, strict=True)]


def titles(table: Table) -> list[str]:
    """The header row of `table`."""
    return [column.title for column in table.columns]


def column_widths(table: Table) -> list[int]:
    """The width of each column of `table`, measured on its `widest` rows if it names them, or else on all."""
    columns = zip(titles(table), *(table.widest or table.rows), strict=True)
    return [max(cell_len(say(cell)) for cell in cells) for cells in columns]


def table_width(table: Table) -> int:
    """The width of all the columns of `table`, with the gaps between them."""
    return sum(width + len(_GAP) for width in column_widths(table)) - len(_GAP)


def with_labels_wrapped(table: Table, room: int) -> Table:
    """`table` with a first column of text run on into further rows, if that lets every column fit `room`."""
    first, *others = column_widths(table)
    width = room - sum(others) - len(_GAP) * len(others)
    if table.columns[0].holds_numbers or not _LEAST_WRAPPED_WIDTH <= width < first:
        return table
    rows = []
    for label, *cells in table.rows:
        head, *rest = wrap(say(label), width, subsequent_indent=" ") or [""]
        rows.append([head, *cells])
        blanks = [""] * len(cells)
        rows += [[line, *blanks] for line in rest]
    return Table(table.headers, rows)


def columns_in_view(widths: Sequence[int], columns: Sequence[Header], first: int, room: int) -> list[int]:
    """The widths of the columns from `first` that fit. Text may be cut short, but never a number."""
    shown: list[int] = []
    for width, column in zip(widths[first:], columns[first:], strict=True):
        if width > room:
            may_be_cut = not column.holds_numbers and room >= _LEAST_CUT_WIDTH
            if may_be_cut or not shown:
                shown.append(room)
            break
        shown.append(width)
        room -= width + len(_GAP)
    return shown


def aligned(cells: Sequence[str], widths: Sequence[int], columns: Sequence[Header]) -> str:
    """One row of a table: each of `cells` padded to its width, on the side that its column asks for."""
    padded = []
    for cell, width, column in zip(map(say, cells), widths, columns, strict=True):
        padding = " " * (width - cell_len(cell))
        if column.align == "right":
            padded.append(padding + cell)
        else:
            padded.append(cell + padding)
    return _GAP.join(padded)
