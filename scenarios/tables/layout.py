"""A fleet table's shape: its header, its columns, and which rows are dredgers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from scenarios.model.names import Warn
from scenarios.tables.figures import DASHES, FigureReader
from scenarios.tables.headers import NO_COLUMN, Choices, Column, Settled, choice_for, settle, unit_apart
from scenarios.tables.headings import Heading, has_figures, text_of
from scenarios.tables.hours import is_meant_as_hours, is_round_the_clock
from scenarios.tables.meanings import KEYS, KINDS, NUMERIC, Fit, listed_meaning
from scenarios.tables.names import shown_cell
from scenarios.tables.rows import dredger_rows
from scenarios.tables.source import ESSENTIAL, Header, find_header, is_numbering
from scenarios.text.errors import InputError, at_place, first_few, quoted, suggestion
from scenarios.text.grid import HEADER_WITHIN, Row, Sheet, column_letter
from scenarios.text.lists import rows_label
from scenarios.text.messages import plural, tr
from scenarios.text.notices import Caution
from scenarios.text.units import CURRENCIES, NO_UNIT, split_unit

_FIRST_VALUES = 3


@dataclass(frozen=True)
class SheetColumn:
    """One of a sheet's own columns, for a user to choose from."""

    letter: str
    header: str
    values: tuple[str, ...]  # the first few
    choice: str  # what names it in `ImportOptions.columns`
    key: str | None  # what it is read as


class ColumnsNeeded(InputError):
    """A refusal that is met by saying which of the sheet's `columns` holds each of the `keys`."""

    def __init__(
        self,
        *problems: str,
        keys: Sequence[str] = (),
        columns: Sequence[SheetColumn] = (),
        doubts: Sequence[tuple[str, str]] = (),
    ) -> None:
        super().__init__(*problems)
        self.keys = tuple(key for key in KEYS if key in keys)
        self.columns = tuple(columns)
        self.doubts = dict(doubts)  # by key, what is wrong with the columns that were found for it


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    header: Header
    settled: Settled
    rows: list[Row]  # one for each dredger
    figures: FigureReader

    @property
    def columns(self) -> dict[str, Column]:
        return self.settled.columns

    def sheet_columns(self) -> list[SheetColumn]:
        keys = {column.index: key for key, column in self.columns.items()}
        rows = [row for row in self.rows if has_figures(row) and not is_numbering(row)][:20] or self.rows[:20]
        columns = []
        for heading in self.header.headings:
            values = [shown for row in rows if (shown := shown_cell(row, heading.index))][:_FIRST_VALUES]
            if heading.text or values:
                choice = choice_for(heading, self.header.headings)
                letter = column_letter(heading.index)
                columns.append(SheetColumn(letter, heading.full, tuple(values), choice, keys.get(heading.index)))
        return columns

    def refusal(self, problems: dict[str, str], *others: str) -> ColumnsNeeded:
        """`problems` are by key."""
        placed = [at_place(self.header.main.label, problem) for problem in problems.values()]
        return ColumnsNeeded(
            *placed,
            *others,
            keys=list(problems),
            columns=self.sheet_columns(),
            doubts=list(self.settled.problems.items()),
        )

    def missing(self, keys: Iterable[str]) -> dict[str, str]:
        """By key, the problem of each that has no column."""
        problems = {}
        for key in sorted(set(keys) - set(self.columns)):
            near = self.settled.passed_over.get(key)
            if near and near.doubt:
                problems[key] = at_place(near.label, near.doubt)
            else:
                problems[key] = tr(
                    'there is no {key} column; if it has another header, name it as in --column {key}="HEADER"', key=key
                )
        return problems


def find_layout(sheet: Sheet, choices: Choices, notice: Warn) -> Layout:
    for key in choices.given:
        if key not in KEYS:
            raise InputError(
                tr("--column: there is no column {key}; {hint}", key=quoted(key), hint=suggestion(key, KEYS))
            )
    header = find_header(sheet, choices)
    no_header = tr(
        "none of the first {rows} rows is a header; expected columns such as name, km, fuel, burn, "
        'order and idle_cost. Map other headers as in --column fuel="ROB", or start from `fuelrun template`',
        rows=HEADER_WITHIN,
    )
    if header is None:
        raise InputError(no_header)
    rows = [row for row in sheet.rows if row.number > header.rows[-1].number]
    settled = settle([_with_currency(heading, rows) for heading in header.headings], choices)
    _pass_over_unusable(settled, rows)
    layout = Layout(sheet, header, settled, rows, FigureReader(sheet, settled.columns, rows))
    if settled.problems:
        raise layout.refusal(settled.problems)
    if not settled.columns:
        raise ColumnsNeeded(no_header, keys=sorted(ESSENTIAL), columns=layout.sheet_columns())
    _note_rows_above(layout, notice)
    _note_columns(layout, choices, notice)
    _note_units_above(layout, notice)
    return replace(layout, rows=dredger_rows(rows, header, layout.columns, layout.figures, notice))


def _pass_over_unusable(settled: Settled, rows: Sequence[Row]) -> None:
    """A column headed "Hours" may count an engine's, and a tank says nothing without the fuel in it."""
    doubts = {}
    if "tank" in settled.columns and "fuel" not in settled.columns:
        doubts["tank"] = tr("there is no fuel column, to tell how much room a tank has")
    if (hours := settled.columns.get("hours")) and hours.fit >= Fit.LISTED:
        cells = [row.cell(hours.index) for row in rows if not is_numbering(row)]
        limits = [cell for cell in cells if cell not in ("", *DASHES) and not is_round_the_clock(cell)]
        if limits and not any(map(is_meant_as_hours, limits)):
            doubts["hours"] = tr('none of its cells says when work begins and ends, as "08:00-20:00" does')
    for key, doubt in doubts.items():
        column = settled.columns.pop(key)
        if any(row.cell(column.index) != "" for row in rows):
            settled.passed_over[key] = replace(column, doubt=doubt)


def _with_currency(heading: Heading, rows: Sequence[Row]) -> Heading:
    """A header such as "Простой" may mean hours, but not over cells that all show one currency."""
    meaning = listed_meaning(heading.text)
    if meaning is None or not meaning.needs_money or meaning.unit != NO_UNIT:
        return heading
    cells = [shown_cell(row, heading.index) for row in rows if has_figures(row) and not is_numbering(row)]
    kinds = [split_unit(cell)[1].kind for cell in cells if re.search("[0-9]", cell)]
    if len(set(kinds)) == 1 and kinds[0] in CURRENCIES:
        return replace(heading, text=f"{heading.text}, {kinds[0]}")
    return heading


def column_to_offer(key: str, columns: Sequence[SheetColumn]) -> int:
    """The position of the likeliest: the column that is read as the key, or else the first that is not read."""
    keys = [column.key for column in columns]
    return next((keys.index(wanted) for wanted in (key, None) if wanted in keys), 0)


def _note_rows_above(layout: Layout, notice: Warn) -> None:
    sheet, main = layout.sheet, layout.header.main
    used = {row.number for row in layout.header.rows}
    used |= {column.unit_from.row for column in layout.columns.values() if column.unit_from}
    if above := [row.number for row in sheet.rows if row.number < main.number and row.number not in used]:
        notice(tr("ignored {rows}, above the header", rows=rows_label(above)))


def _note_columns(layout: Layout, choices: Choices, notice: Warn) -> None:
    headings = layout.header.headings
    used = {index for column in layout.columns.values() for index in (column.index, *column.partners)}
    filled = {heading.index for heading in headings if heading.text}.union(*(row.filled for row in layout.rows))
    headers = {heading.index: heading.text for heading in headings}
    if spare := [f"{column_letter(index)} ({quoted(headers.get(index, ''))})" for index in sorted(filled - used)]:
        notice(
            plural("ignored column {columns}", "ignored columns {columns}", len(spare), columns=first_few(spare, 30))
        )
    for key, column in layout.columns.items():
        if key == "remarks":
            notice(tr("{column} is kept as remarks", column=column.label))
        elif column.fit == Fit.LOOSE:
            guess = tr(
                "{column} is taken for {key}; if it is not, choose another with --column", column=column.label, key=key
            )
            notice(Caution.of(guess))
        elif column.fit > Fit.LISTED:
            notice(tr("{column} is read as {key}", column=column.label, key=key))
        elif column.fit < Fit.LISTED and key not in choices.given:
            notice(tr("{column} is read as {key}, as it was before", column=column.label, key=key))
        if any(column.index in hidden for hidden in layout.sheet.hidden_columns):
            notice(tr("{column} is hidden, and counts all the same", column=column.label))
    for key, choice in layout.settled.chosen.items():
        if choice == NO_COLUMN and key not in choices.given:
            notice(tr("no column is read as {key}, as before; --column names one", key=key))
    for key, column in layout.settled.passed_over.items():
        if column.doubt:
            notice(
                Caution.of(
                    tr("{column} is not read as {key}: {reason}", column=column.label, key=key, reason=column.doubt)
                )
            )
        else:
            letter = column_letter(column.index)
            notice(
                Caution.of(
                    tr(
                        "{column} is ignored; if it is {key}, give --column {key}={letter}",
                        column=column.label,
                        key=key,
                        letter=letter,
                    )
                )
            )


def _note_units_above(layout: Layout, notice: Warn) -> None:
    """Say which units came from a heading above, and point out one that may have been meant to."""
    sheet = layout.sheet
    top = layout.header.rows[0].number
    above = [
        row
        for row in sheet.rows
        if row.number < top or (row.number < layout.header.main.number and len(row.filled) == 1)
    ]
    merged = {caption.text for heading in layout.header.headings for caption in heading.above if caption.merged}
    texts = dict.fromkeys(text_of(row.cell(column)) for row in above for column in row.filled[:20])
    loose = [text for text in texts if text not in merged and unit_apart(text)][:5]
    for key in NUMERIC:
        column = layout.columns.get(key)
        if column is None or key == "km":
            continue
        if source := column.unit_from:
            taken = tr(
                "{column} takes its unit from {heading} in row {row}",
                column=column.label,
                heading=quoted(source.text),
                row=source.row,
            )
            notice(Caution.of(taken) if source.spread else taken)
        elif column.unit.kind is None and column.unit.multiple == 1:
            for text in loose:
                unit = unit_apart(text)
                if unit and unit.kind in (None, *KINDS[key]) and (unit.size != 1 or unit.kind == "tonnes"):
                    notice(
                        Caution.of(
                            tr(
                                "{heading} above the header is not applied to {column}; "
                                "if it is that column's unit, put it in the column's header",
                                heading=quoted(text),
                                column=column.label,
                            )
                        )
                    )
