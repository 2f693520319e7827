"""A fleet table's shape: its header, its columns, and which rows are dredgers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from scenarios.model.names import Warn
from scenarios.tables.cell_text import shown_cell
from scenarios.tables.column_keys import NO_COLUMN, Choices, Settled, choice_for, settle, unread_columns_note
from scenarios.tables.column_words import column_word
from scenarios.tables.columns import Column, unit_apart
from scenarios.tables.figures import DASHES, CellFigureReader
from scenarios.tables.fleet_sheet import ESSENTIAL, SheetHeader, find_header, is_numbering
from scenarios.tables.headings import Heading, has_figures, text_of
from scenarios.tables.hours import is_meant_as_hours, is_round_the_clock
from scenarios.tables.marks import mark_notes
from scenarios.tables.meanings import FLEET_KEYS, KEYS, KINDS, NUMERIC, PARTS_OF_DAY, Fit, listed_meaning
from scenarios.tables.rivals import weigh_rivals
from scenarios.tables.row_kinds import dredger_rows
from scenarios.text.errors import InputError, at_place, quoted, suggestion
from scenarios.text.grid import HEADER_WITHIN, Row, Sheet, column_letter
from scenarios.text.lists import rows_label
from scenarios.text.messages import joined, tr
from scenarios.text.notices import Caution, Routine
from scenarios.text.units import CURRENCIES, NO_UNIT, Unit, split_unit

_FIRST_VALUES = 3
_UNDER_A_HUNDRED = re.compile(r"[0-9]{1,2}([.,][0-9]{1,2})?")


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
        self.keys = tuple(key for key in FLEET_KEYS if key in keys)
        self.columns = tuple(columns)
        self.doubts = dict(doubts)  # by key, what is wrong with the columns that were found for it


@dataclass(frozen=True)
class TableLayout:
    """A sheet understood as a fleet table: its header, the column of each key, and the dredgers' rows."""

    sheet: Sheet
    header: SheetHeader
    settled: Settled
    rows: list[Row]  # one for each dredger
    figures: CellFigureReader

    @property
    def columns(self) -> dict[str, Column]:
        """The column that is read for each key."""
        return self.settled.columns

    @property
    def keys(self) -> set[str]:
        """Those that the table gives. A burn by day and by night is a `burn`."""
        if self.columns.keys() >= set(PARTS_OF_DAY):
            return {*self.columns, "burn"}
        return set(self.columns)

    @property
    def read_indexes(self) -> set[int]:
        """Those of the columns that are read."""
        return {index for column in self.columns.values() for index in column.indexes}

    @property
    def chosen_columns(self) -> tuple[tuple[str, str], ...]:
        """Each key whose column the user named, with what names that column."""
        return tuple((key, self.settled.chosen[key]) for key in FLEET_KEYS if key in self.settled.chosen)

    def without(self, *keys: str) -> "TableLayout":
        """The same, with no column read for these `keys`."""
        columns = {key: column for key, column in self.columns.items() if key not in keys}
        return replace(self, settled=replace(self.settled, columns=columns))

    def sheet_columns(self) -> list[SheetColumn]:
        """Every column that has a header or a value, whether it is read or not."""
        keys = {column.index: key for key, column in self.columns.items()}
        sample = (_rows_of_figures(self.rows) or self.rows)[:20]
        columns = []
        for heading in self.header.headings:
            shown = [shown_cell(row, heading.index) for row in sample]
            values = [text for text in shown if text][:_FIRST_VALUES]
            if heading.text or values:
                choice = choice_for(heading, self.header.headings)
                letter = column_letter(heading.index)
                columns.append(SheetColumn(letter, heading.full, tuple(values), choice, keys.get(heading.index)))
        return columns

    def refusal(self, problems: dict[str, str], *others: str) -> ColumnsNeeded:
        """The error that asks for a column for each key of `problems`, and reports any `others` too."""
        placed = [at_place(self.header.main.label, problem) for problem in problems.values()]
        if all(column.header.isascii() for column in self.columns.values()):  # nothing shows that its letters are right
            placed = _with_guess(self.sheet, placed)
        return ColumnsNeeded(
            *placed,
            *others,
            keys=list(problems),
            columns=self.sheet_columns(),
            doubts=list(self.settled.problems.items()),
        )

    def missing(self, keys: Iterable[str]) -> dict[str, str]:
        """The problem of each of `keys` that has no column, by key."""
        problems = {}
        for key in sorted(set(keys) - self.keys):
            near = self.settled.passed_over.get(key)
            if near and near.doubt:
                problems[key] = at_place(near.label, near.doubt)
            else:
                problems[key] = tr(
                    'there is no {key} column; if it has another header, name it as in --column {key}="HEADER"', key=key
                )
        return problems


def find_layout(sheet: Sheet, choices: Choices, notice: Warn) -> TableLayout:
    """The layout of `sheet`, with the columns that `choices` name. `notice` is told what is ignored or guessed."""
    known = FLEET_KEYS if choices.for_a_fleet else KEYS
    for key in choices.given:
        if key not in known:
            raise InputError(
                tr("--column: there is no column {key}; {hint}", key=quoted(key), hint=suggestion(key, known))
            )
    header = find_header(sheet, choices)
    no_header = tr(
        "none of the first {rows} rows is a header; expected columns such as name, km, fuel, burn, "
        'order and idle_cost. Map other headers as in --column fuel="ROB", or start from `fuelrun template`',
        rows=HEADER_WITHIN,
    )
    if header is None:
        raise InputError(*_with_guess(sheet, [no_header]))
    rows = [row for row in sheet.rows if row.number > header.rows[-1].number]
    settled = settle([_with_currency(heading, rows) for heading in header.headings], choices)
    _pass_over_unusable(settled, rows)
    questions = weigh_rivals(settled, _rows_of_figures(rows))
    layout = TableLayout(sheet, header, settled, rows, CellFigureReader(sheet, settled.columns, rows))
    if settled.problems:
        raise layout.refusal(settled.problems)
    if not settled.columns:
        raise ColumnsNeeded(*_with_guess(sheet, [no_header]), keys=sorted(ESSENTIAL), columns=layout.sheet_columns())
    for message in (*questions, *mark_notes(sheet.rows, layout.read_indexes, header.rows[-1])):
        notice(message)
    _note_rows_above(layout, choices, notice)
    _note_unread_columns(layout, notice)
    _note_read_columns(layout, choices, notice)
    _note_passed_over(layout, notice)
    _note_units_above(layout, notice)
    return replace(layout, rows=dredger_rows(rows, header, layout.columns, layout.figures, notice))


def _with_guess(sheet: Sheet, problems: list[str]) -> list[str]:
    """The `problems` of a header, of which the last adds that the code page of `sheet` was a guess, if it was."""
    if not sheet.guess or not problems:
        return problems
    return [*problems[:-1], joined("; ", [problems[-1], sheet.guess])]


def _rows_of_figures(rows: Sequence[Row]) -> list[Row]:
    """Those of `rows` that have figures, other than the columns' own numbers."""
    return [row for row in rows if has_figures(row) and not is_numbering(row)]


def _pass_over_unusable(settled: Settled, rows: Sequence[Row]) -> None:
    """Take out of `settled` a column of tanks, reserves or hours that cannot be used.

    A tank says nothing without the fuel in it, and a column headed "Hours" may count an engine's.
    """
    doubts = {}
    if "tank" in settled.columns and "fuel" not in settled.columns:
        doubts["tank"] = tr("there is no fuel column, to tell how much room a tank has")
    reserve = settled.columns.get("reserve")
    if reserve and reserve.unit == NO_UNIT:
        shown = [shown_cell(row, reserve.index) for row in _rows_of_figures(rows)]
        figures = [text for text in shown if re.search("[1-9]", text)]
        if figures and all(_UNDER_A_HUNDRED.fullmatch(text) for text in figures):
            doubts["reserve"] = tr(
                "its figures are all under 100, and may be tonnes or hours; put the unit in its header"
            )
    hours = settled.columns.get("hours")
    if hours and hours.fit >= Fit.LISTED:
        cells = [row.cell(hours.index) for row in rows if not is_numbering(row)]
        limits = [cell for cell in cells if cell not in ("", *DASHES) and not is_round_the_clock(cell)]
        if limits and not any(map(is_meant_as_hours, limits)):
            doubts["hours"] = tr('none of its cells says when work begins and ends, as "08:00-20:00" does')
    for key, doubt in doubts.items():
        column = settled.columns.pop(key)
        if any(row.cell(column.index) != "" for row in rows):
            settled.passed_over[key] = replace(column, doubt=doubt)


def _with_currency(heading: Heading, rows: Sequence[Row]) -> Heading:
    """`heading`, with the currency that its cells all show if, as "Простой" does, it could otherwise mean hours."""
    meaning = listed_meaning(heading.text)
    if meaning is None or not meaning.needs_money or meaning.unit != NO_UNIT:
        return heading
    cells = [shown_cell(row, heading.index) for row in _rows_of_figures(rows)]
    kinds = [split_unit(cell)[1].kind for cell in cells if re.search("[0-9]", cell)]
    if len(set(kinds)) == 1 and kinds[0] in CURRENCIES:
        return replace(heading, text=f"{heading.text}, {kinds[0]}")
    return heading


def column_to_offer(key: str, columns: Sequence[SheetColumn]) -> int:
    """The position in `columns` of the likeliest for `key`: the one read as it, or else the first that is not read."""
    keys = [column.key for column in columns]
    if key in keys:
        return keys.index(key)
    if None in keys:
        return keys.index(None)
    return 0


def _note_rows_above(layout: TableLayout, choices: Choices, notice: Warn) -> None:
    """Name the rows above the header that gave it neither a word nor a unit. A fleet reads the titles."""
    main = layout.header.main
    used = {row.number for row in layout.header.rows}
    used |= {column.unit_from.row for column in layout.columns.values() if column.unit_from}
    if choices.for_a_fleet:
        used |= {row.number for row in layout.sheet.rows[:HEADER_WITHIN] if len(row.filled) == 1}
    above = [row.number for row in layout.sheet.rows if row.number < main.number and row.number not in used]
    if above:
        notice(Routine.of(tr("ignored {rows}, above the header", rows=rows_label(above))))


def _note_unread_columns(layout: TableLayout, notice: Warn) -> None:
    """Name the columns that have a header or a value, and are not read."""
    headers = {heading.index: heading.text for heading in layout.header.headings if heading.text}
    filled = set(headers)
    for row in layout.rows:
        filled.update(row.filled)
    unread = {index: headers.get(index, "") for index in sorted(filled - layout.read_indexes)}
    if unread:
        notice(Routine.of(unread_columns_note(unread)))


def _note_read_columns(layout: TableLayout, choices: Choices, notice: Warn) -> None:
    """Say what each column is read as, where neither its header nor the user's `choices` make that plain."""
    for key, column in layout.columns.items():
        if key == "remarks":
            notice(Routine.of(tr("{column} is kept as remarks", column=column.label)))
        elif column.fit == Fit.LOOSE:
            guess = tr(
                "{column} is taken for {key}; if it is not, choose another with --column",
                column=column.label,
                key=column_word(key),
            )
            notice(Caution.of(guess))
        elif column.fit > Fit.LISTED:
            notice(Routine.of(tr("{column} is read as {key}", column=column.label, key=column_word(key))))
        elif column.fit < Fit.LISTED and key not in choices.given:
            notice(
                Routine.of(tr("{column} is read as {key}, as it was before", column=column.label, key=column_word(key)))
            )
        if any(column.index in hidden for hidden in layout.sheet.hidden_columns):
            notice(tr("{column} is hidden, and counts all the same", column=column.label))
    for key, choice in layout.settled.chosen.items():
        if choice == NO_COLUMN and key not in choices.given:
            notice(Routine.of(tr("no column is read as {key}, as before; --column names one", key=column_word(key))))


def _note_passed_over(layout: TableLayout, notice: Warn) -> None:
    """Warn of each column that looks like a key, but is not read as it."""
    for key, column in layout.settled.passed_over.items():
        if column.doubt:
            warning = tr(
                "{column} is not read as {key}: {reason}",
                column=column.label,
                key=column_word(key),
                reason=column.doubt,
            )
        else:
            warning = tr(
                "{column} is ignored; if it is {key}, give --column {key}={letter}",
                column=column.label,
                key=key,
                letter=column_letter(column.index),
            )
        notice(Caution.of(warning))


def _note_units_above(layout: TableLayout, notice: Warn) -> None:
    """Say which units came from a heading above, and point out one that may have been meant to."""
    unapplied = _unapplied_units(layout)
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
            grade = Caution if source.spread else Routine
            notice(grade.of(taken))
        elif column.unit.kind is None and column.unit.multiple == 1:
            for text, unit in unapplied:
                changes_the_figures = unit.size != 1 or unit.kind == "tonnes"
                if unit.kind in (None, *KINDS[key]) and changes_the_figures:
                    doubt = tr(
                        "{heading} above the header is not applied to {column}; "
                        "if it is that column's unit, put it in the column's header",
                        heading=quoted(text),
                        column=column.label,
                    )
                    notice(Caution.of(doubt))


def _unapplied_units(layout: TableLayout) -> list[tuple[str, Unit]]:
    """The first few texts above the header that give a unit and are merged over no column, each with its unit."""
    header = layout.header
    merged = {caption.text for heading in header.headings for caption in heading.above if caption.merged}
    texts = []
    for row in layout.sheet.rows:
        is_lone_caption = row.number < header.main.number and len(row.filled) == 1
        if row.number < header.rows[0].number or is_lone_caption:
            texts += [text_of(row.cell(column)) for column in row.filled[:20]]
    units = {text: unit_apart(text) for text in texts if text not in merged}
    return [(text, unit) for text, unit in units.items() if unit][:5]
