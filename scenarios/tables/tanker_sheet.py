"""A workbook's sheet of tankers, with a row for each."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any

from scenarios.model.names import Warn
from scenarios.tables.cell_text import shown_cell
from scenarios.tables.column_keys import unread_columns_note
from scenarios.tables.columns import Column
from scenarios.tables.figures import DASHES, unsuited_unit
from scenarios.tables.headings import is_unit, single_row, text_of
from scenarios.tables.marks import mark_notes
from scenarios.tables.meanings import before_unit
from scenarios.tables.number_formats import section_for
from scenarios.tables.options import Day, ImportOptions
from scenarios.tables.shift import FiguresMissing
from scenarios.tables.tanker_figures import (
    BY_CURRENT,
    BY_HEADING,
    Figures,
    check_one_pair,
    key_and_rest,
    read_tanker_figure,
)
from scenarios.text import limits
from scenarios.text.errors import InputError, at_place, errors_at, quoted
from scenarios.text.grid import HEADER_WITHIN, Cell, Row, Sheet
from scenarios.text.lists import rows_label
from scenarios.text.messages import Message, layout, tr
from scenarios.text.notices import Caution, Routine, note_at
from scenarios.text.numbers import manageable
from scenarios.text.quantities import read_minutes
from scenarios.text.units import NO_UNIT, split_words, words

_TANKERS = re.compile(r"\b(tankers?|танкер[ыа]?|бункеровщики?)\b")
_KNOTS = re.compile(r"kn|kts?|knots?|уз|узл\w+|kmh|kph|mph")


@dataclass(frozen=True)
class TankerSheet:
    """A sheet that lists tankers, with its header and the columns that are understood."""

    sheet: Sheet
    header: Row
    columns: tuple[tuple[str, Column], ...]  # each with its key

    @property
    def rows(self) -> list[Row]:
        """The rows under the header."""
        return [row for row in self.sheet.rows if row.number > self.header.number]

    def place(self, within: str) -> str:
        """A place `within` the sheet, such as a row, as a message names it."""
        return layout("{sheet}, {within}", sheet=tr("sheet {name}", name=quoted(self.sheet.name)), within=within)


def speaks_of_tankers(text: str) -> bool:
    """Whether `text` has a word for a tanker, in English or Russian."""
    return bool(_TANKERS.search(" ".join(words(text))))


def as_tankers(sheet: Sheet, *, chosen: bool = False, for_a_fleet: bool = False) -> TankerSheet | None:
    """`sheet` as a list of tankers, or None if it has no header of one.

    Unless it is `chosen`, it needs a name and a pair of speeds, and must say that it is of tankers. A fleet, which
    may know the speeds already, takes the fuel aboard in their place.
    """
    for row in sheet.rows[:HEADER_WITHIN]:
        columns = _columns(row)
        keys = {key for key, _ in columns}
        if "name" not in keys:
            continue
        titles = [sheet.name, *(column.header for key, column in columns if key == "name")]
        has_speeds = keys.issuperset(BY_HEADING) or keys.issuperset(BY_CURRENT)
        is_of_tankers = "pump_rate" in keys or any(map(speaks_of_tankers, titles))
        has_figures = has_speeds or (for_a_fleet and "aboard" in keys)
        if (has_figures and is_of_tankers) or (chosen and len(keys) > 1):
            return TankerSheet(sheet, row, columns)
    return None


def _columns(row: Row) -> tuple[tuple[str, Column], ...]:
    """Each column that `row` heads with a tanker's figure, and nothing else but a unit, with the figure's key."""
    columns = []
    for heading in single_row(row):
        key, rest = key_and_rest(heading.text)
        if not key:
            continue
        unit = " ".join(rest)
        _, rest_before_unit = key_and_rest(before_unit(heading.text))
        if is_unit(unit) or _KNOTS.fullmatch(unit) or not rest_before_unit:
            columns.append((key, Column(heading.index, heading.text, NO_UNIT)))
    if sum(1 for key, _ in columns if key == "aboard") > 1:  # one may be the tanker's own fuel
        columns = [(key, column) for key, column in columns if key != "aboard"]
    return tuple(columns)


def read_tanker_sheet(table: TankerSheet, day: Day, skip_hidden: bool, notice: Warn) -> dict[str, Figures]:
    """The figures of each tanker in `table`, by the place of its row."""
    _check_columns(table, notice)
    for note in mark_notes(table.sheet.rows, {column.index for _, column in table.columns}, table.header):
        notice(table.place(note))
    tankers: dict[str, Figures] = {}
    problems: list[str] = []
    for row in _tanker_rows(table, skip_hidden, notice):
        figures: Figures = {}
        for key, column in table.columns:
            try:
                if _has_value(table, key, row, column):
                    figures[key] = _read_cell(key, table.place(column.label_in(row)), row, column, day, notice)
            except InputError as error:
                if key == "aboard":  # nothing needs it
                    notice(Caution.of(tr("{problem}; the cell is ignored", problem=error.problems[0])))
                else:
                    problems += error.problems
        check_one_pair(figures, table.place(row.label))
        tankers[table.place(row.label)] = figures
    if problems:
        raise InputError(*problems)
    return tankers


def _check_columns(table: TankerSheet, notice: Warn) -> None:
    first: dict[str, Column] = {}
    for key, column in table.columns:
        if first.setdefault(key, column) is not column:
            twice = tr(
                "{one} and {other} both look like {key}; rename one", one=first[key].label, other=column.label, key=key
            )
            raise InputError(at_place(table.place(table.header.label), twice))
    if ignored := ignored_columns(table):
        notice(Caution.of(ignored))


def ignored_columns(table: TankerSheet) -> Message | None:
    """A line that names the columns which are not read, if there are any."""
    read = {column.index for _, column in table.columns}
    unread = {index: text_of(table.header.cell(index)) for index in table.header.filled if index not in read}
    if not unread:
        return None
    return note_at(table.place(table.header.label), unread_columns_note(unread))


def _tanker_rows(table: TankerSheet, skip_hidden: bool, notice: Warn) -> list[Row]:
    """The rows of `table` that are tankers, and not totals or remarks."""
    name = dict(table.columns)["name"].index
    rows = []
    for row in table.rows:
        place = table.place(row.label)
        is_hidden = row.hidden or name in row.struck
        if words(str(row.cell(name))) in (["total"], ["итого"], ["всего"]):
            notice(note_at(place, Routine.of(tr("ignored as totals"))))
        elif len(row.filled) == 1 and isinstance(row.cell(row.filled[0]), str):
            notice(note_at(place, Caution.of(tr("ignored, since it has no figures"))))
        elif is_hidden and skip_hidden:
            notice(at_place(place, tr("left out, as hidden or struck through")))
        else:
            rows.append(row)
            if is_hidden:
                counts = tr("it is hidden or struck through, and counts all the same; --skip-hidden leaves it out")
                notice(note_at(place, Caution.of(counts)))
    if len(rows) > limits.TANKERS:
        many = tr("there are {count:,} tankers; the limit is {limit}", count=len(rows), limit=limits.TANKERS)
        raise InputError(at_place(table.place(rows_label([row.number for row in rows])), many))
    return rows


def _has_value(table: TankerSheet, key: str, row: Row, column: Column) -> bool:
    """Whether `row` says anything in `column`. A cell that is merged from above, or an empty name, is refused."""
    cell = row.cell(column.index)
    place = table.place(column.label_in(row))
    if cell == "" and table.sheet.merged_down_to(row, column.index):
        raise InputError(at_place(place, tr("the cell is merged with the one above; unmerge them, and fill in each")))
    if cell == "" and key == "name":
        raise InputError(at_place(place, tr("the cell is empty; expected the tanker's name")))
    return cell not in ("", *DASHES)


def _read_cell(key: str, place: str, row: Row, column: Column, day: Day, notice: Warn) -> Any:
    """The figure `key` that `row` has in `column`, in the cell's own unit or else the header's."""
    cell = row.cell(column.index)
    if key == "hours":
        return read_tanker_figure(key, place, cell, day, notice)
    if key in ("name", "trips"):
        return read_tanker_figure(key, place, shown_cell(row, column.index), day, notice)
    _, rest = key_and_rest(column.header)
    headed = " ".join(rest)
    if key == "ready":
        return read_tanker_figure(key, place, _ready(place, cell, headed), day, notice)
    if key in ("mooring", "reload") and isinstance(cell, time):
        return 60 * cell.hour + cell.minute
    number, own = _number_and_unit(row, column.index)

    def read(text: str, unit: str) -> Any:
        return read_tanker_figure(key, place, f"{text} {unit}".strip(), day, notice)

    if own and headed and _amount(read("1000", own)) != _amount(read("1000", headed)):
        with errors_at(place):
            raise unsuited_unit(shown_cell(row, column.index))
    if not re.search("[0-9]", number):
        return read(number, "")
    return read(number, own or headed)


def _amount(figure: Any) -> Any:
    """`figure`, without its currency if it is a running cost, since a header may leave that to the cells."""
    return getattr(figure, "per_hour", figure)


def _number_and_unit(row: Row, index: int) -> tuple[str, str]:
    """The number that `row` shows in column `index`, and the words beside it, whether typed or of its format."""
    cell = row.cell(index)
    if isinstance(cell, Decimal) and manageable(cell):
        section = section_for(row.formats.get(index, "General"), cell)
        return f"{section.figure(cell):f}", section.words.strip()
    return split_words(str(cell)) or (str(cell), "")


def _ready(place: str, cell: Cell, headed: str) -> datetime | int | str:
    """The time in a `cell` of readiness, as `read_figure` takes it.

    A bare 8 could be an hour of the day or a number of minutes, so it needs minutes as the `headed` unit.
    """
    if isinstance(cell, datetime):
        return cell.replace(second=0, microsecond=0)
    if isinstance(cell, timedelta):
        return cell // timedelta(minutes=1)
    if not re.fullmatch(r"[0-9]+", str(cell)) and not isinstance(cell, Decimal):
        return str(cell)
    if words(headed) in (["min"], ["мин"], ["minutes"]) or str(cell) == "0":
        with suppress(InputError):
            return int(read_minutes(place, str(cell)))
    problem = tr(
        'found {cell}; expected a time such as 08:30, or minutes under a header such as "Ready, min"', cell=quoted(cell)
    )
    raise InputError(at_place(place, problem))


def tankers_in(tankers: TankerSheet | None, options: ImportOptions, day: Day, notice: Warn) -> dict[str, Figures]:
    """The figures of each tanker in a sheet of `tankers`, if there is one, by the place of its row."""
    if tankers is None:
        return {}
    in_sheet = read_tanker_sheet(tankers, day, options.skip_hidden, notice)
    if not in_sheet and options.skip_hidden:
        raise InputError(tr("every tanker of the sheet {name} is left out", name=quoted(tankers.sheet.name)))
    return in_sheet


@contextmanager
def naming_unread_columns(tankers: TankerSheet | None, options: ImportOptions) -> Iterator[None]:
    """Let a refusal for a tanker's missing figure also name the unread columns of the sheet of `tankers`.

    A figure that seems to be missing is most often there, under a header that was not understood.
    """
    try:
        yield
    except FiguresMissing as error:
        if tankers and not options.tankers and (ignored := ignored_columns(tankers)):
            raise InputError(*error.problems, ignored) from None
        raise
