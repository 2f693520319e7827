"""What stands over each column, in a header of one row or of several."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from scenarios.tables.meanings import listed_meaning, wording_of
from scenarios.text.grid import HEADER_WITHIN, Cell, Merge, Row, Sheet
from scenarios.text.units import NO_UNIT, is_foreign_unit, read_unit, words

MOST_COLUMNS = 500
_MOST_ROWS_ABOVE = 3
_MOST_TITLES = 8


@dataclass(frozen=True)
class Caption:
    """A cell of the header, as it bears on one column."""

    text: str
    row: int
    merged: bool = False  # across several columns
    spread: bool = False  # it stands further left, and is only taken to reach this column
    title: bool = False  # it stands above the header, so only its unit counts


@dataclass(frozen=True)
class Heading:
    """All that stands over one column: its own words, and the captions above them."""

    index: int
    text: str  # the column's own words, with any unit in a row under them
    above: tuple[Caption, ...] = ()  # the nearest first

    @property
    def groups(self) -> list[Caption]:
        """The captions above that are part of the header, and not titles. The nearest is first."""
        return [caption for caption in self.above if not caption.title]

    @property
    def full(self) -> str:
        """Its groups from the top, and then its own words, as in "Fuel / Order, t"."""
        return " / ".join([*(caption.text for caption in reversed(self.groups)), self.text])


def text_of(cell: Cell) -> str:
    """A header's `cell` on one line, with any word that was hyphenated to fit it joined again."""
    return " ".join(re.sub(r"\xad|(?<=[а-яё])-\s*\n\s*(?=[а-яё])", "", str(cell)[:500]).split())


def has_figures(row: Row) -> bool:
    """Whether some cell of `row` is a number, stored or typed."""
    return any(isinstance(cell, Decimal) or re.fullmatch(r"[-0-9\s.,]*[0-9]", str(cell)[:40]) for cell in row.cells)


def is_unit(text: str) -> bool:
    """Whether `text` is a unit and no more, even one that no figure can be read in."""
    tokens = words(text)
    if read_unit(tokens) not in (None, NO_UNIT):
        return True
    return len(tokens) <= 2 and any(map(is_foreign_unit, tokens))


def single_row(row: Row) -> list[Heading]:
    """The headings that `row` gives, if it is the whole header."""
    return [Heading(index, text_of(cell)) for index, cell in enumerate(row.cells[:MOST_COLUMNS])]


def rows_above(sheet: Sheet, position: int) -> list[Row]:
    """The rows over the one at `position` in `sheet` that are part of its header, from the top."""
    main = sheet.rows[position]
    found = [main]
    for row in reversed(sheet.rows[max(0, position - _MOST_ROWS_ABOVE) : position]):
        reach = max((merge.rows.stop for merge in _merges_from(sheet, row).values()), default=row.number + 1)
        is_form = has_figures(row) or any(str(cell).endswith(":") for cell in row.cells)  # as in "Date: | 13.06"
        if is_form or reach < found[0].number or _is_title(sheet, row, main):
            break
        found.insert(0, row)
    return found[:-1]


def _is_title(sheet: Sheet, row: Row, header: Row) -> bool:
    """Whether `row` is a title: one cell at the table's left edge which, if merged, covers most of `header`."""
    if len(row.filled) != 1 or row.filled[0] > header.filled[0]:
        return False
    merge = _merges_from(sheet, row).get(row.filled[0])
    if merge is None:
        return True
    return 2 * sum(1 for column in header.filled if column in merge.columns) > len(header.filled)


def headings_of(sheet: Sheet, rows: Sequence[Row]) -> list[Heading]:
    """The heading of each column, from the header's `rows`, top first, and the titles of `sheet` above them."""
    width = min(max(len(row.cells) for row in rows), MOST_COLUMNS)
    stacks: list[list[Caption]] = [[] for _ in range(width)]  # from the bottom
    # Where nothing is merged, as in a CSV file, a group's heading stands over the first of its columns.
    spreads = not any(_merges_from(sheet, row) for row in rows)
    titles = [row for row in sheet.rows[:HEADER_WITHIN] if row.number < rows[0].number][-_MOST_TITLES:]
    for row in reversed([*titles, *rows]):
        merges = _merges_from(sheet, row)
        is_title = row.number < rows[0].number
        higher = [other for other in rows if other.number <= row.number]
        for column in row.filled:
            if column >= width:
                break
            text = text_of(row.cell(column))
            if column in merges:
                reach = range(column, min(merges[column].columns.stop, width))
                caption = Caption(text, row.number, merged=len(reach) > 1, title=is_title)
                for covered in reach:
                    if stacks[covered] or (covered == column and not is_title):
                        stacks[covered].append(caption)
            elif not is_title:
                if spreads and stacks[column]:
                    _spread(Caption(text, row.number, spread=True), column + 1, stacks, higher)
                stacks[column].append(Caption(text, row.number))
    return [_heading(index, stack) for index, stack in enumerate(stacks)]


def _spread(caption: Caption, first: int, stacks: list[list[Caption]], higher: list[Row]) -> None:
    """Add `caption` to the `stacks` from column `first`, up to one that is empty or has a cell in a `higher` row."""
    for column in range(first, len(stacks)):
        if not stacks[column] or any(row.cell(column) != "" for row in higher):
            return
        stacks[column].append(caption)


def _heading(index: int, stack: list[Caption]) -> Heading:
    """The heading of column `index`, from its `stack` of captions, lowest first. A bare unit joins the next one."""
    if not stack:
        return Heading(index, "")
    text = stack[0].text
    above = stack[1:]
    while above and not above[0].title and _is_only_a_unit(text):
        upper = above.pop(0).text
        repeated = wording_of(upper).unit == wording_of(text).unit
        if repeated:
            text = upper
        else:
            text = f"{upper}, {text}"
    return Heading(index, text, tuple(above))


def _is_only_a_unit(text: str) -> bool:
    """Whether `text` is just the unit of the heading above it. "hours" is, but "km" still names a column."""
    meaning = listed_meaning(text)
    return is_unit(text) and (meaning is None or meaning.key == "hours")


def _merges_from(sheet: Sheet, row: Row) -> dict[int, Merge]:
    """The merges that begin in `row`, by their first column."""
    return sheet.merges_by_corner.get(row.number, {})
