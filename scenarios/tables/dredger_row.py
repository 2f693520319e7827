"""One row of a fleet table, in litres, kilometres and prices for each hour."""

import math
import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Any

from scenarios.formats.burn import daily_burn_data
from scenarios.formats.calendar import daily_period_text
from scenarios.model.calendar import Period
from scenarios.model.daily_burn import DailyBurn
from scenarios.model.litres import FILL
from scenarios.tables.cell_text import is_garbled, read_name, shown_cell
from scenarios.tables.columns import Column
from scenarios.tables.day_and_night import spans_of
from scenarios.tables.figures import DASHES, CellFigure
from scenarios.tables.hours import hours_note, may_end_in_the_afternoon, working_hours
from scenarios.tables.layout import TableLayout
from scenarios.tables.meanings import BURN_KEYS, BY_DAY, BY_NIGHT, PARTS_OF_DAY, READ_AT
from scenarios.tables.options import Day
from scenarios.text.dates import DateReader, StatedTime
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.grid import Cell, Row, check_width
from scenarios.text.messages import Message, tr
from scenarios.text.notices import Caution
from scenarios.text.numbers import Exact, exact, gap, half_up, written
from scenarios.text.units import words

_NOTHING = {"", *DASHES, "нет", "none", "n/a"}
_NO_DEADLINE = re.compile(
    r"нет срока|срока нет|без срока|б/с|бессрочно|не (задан|установлен)|no (deadline|date)|any ?time"
)
_DIRECTIONS = {"out": "out", "outbound": "out", "туда": "out", "back": "back", "обратно": "back"}
_NO_DIRECTION = {"any", "either", "любой"}
FILL_WORDS = re.compile(
    r"(залить |заправить )?(до полного( бака| танка)?|полный( бак| танк)?|доверху)|fill( up)?|(to )?full( tank)?"
)
_NO_ADVANCE = {"нет", "без аванса", "no", "none"}
_PLACES = 10**12
_FAR_MEAN = Fraction(1, 5)  # the share by which a mean burn may differ from that of its day and night


@dataclass
class DredgerRow:
    """A row's values by key. A cell that is empty has none, and one that cannot be read has a problem instead."""

    row: Row
    values: dict[str, Any] = field(default_factory=dict)
    figures: dict[str, CellFigure] = field(default_factory=dict)  # the numbers among them, in the sheet's own units
    deadline: StatedTime = field(default_factory=StatedTime)
    problems: list[str] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)  # a key, and what was assumed of its cell
    daily_burn: DailyBurn | None = None  # where it differs by day and by night. The value of "burn" is then the mean

    @property
    def name(self) -> str:
        """The dredger's, or "" if that could not be read."""
        return str(self.values.get("name", ""))

    @property
    def burn_data(self) -> Any:
        """Its burn, as the key `burn` has it."""
        if self.daily_burn:
            return daily_burn_data(self.daily_burn)
        return written(self.values["burn"])


class RowReader:
    """Reads the dredgers' rows of a table with this `layout`, against the density and the times of `day`."""

    def __init__(self, layout: TableLayout, day: Day) -> None:
        self._layout = layout
        self._day = day
        self._spans: dict[str, Period] = {}
        if BY_DAY in layout.columns and day.hours:
            self._spans = spans_of(day.hours, None)
        elif BY_DAY in layout.columns:
            self._spans = spans_of(layout.columns[BY_DAY].span, layout.columns[BY_NIGHT].span)
        deadlines = []
        if due := layout.columns.get("due"):
            deadlines = [row.cell(index) for row in layout.rows for index in due.indexes]
        today = day.start.date() if day.start else None
        self._dates = DateReader(day.anchor, deadlines, today, layout.sheet.epoch)

    def read(self, row: Row, needed: set[str]) -> DredgerRow:
        """The values and problems of `row`. An empty cell is a problem only under one of the `needed` keys."""
        line = DredgerRow(row)
        header = max(self._layout.header.rows, key=lambda row: len(row.cells))
        try:
            check_width(row, header, self._layout.sheet)
        except InputError as error:
            line.problems.append(at_place(row.label, error.problems[0]))
            return line
        for key, column in self._layout.columns.items():
            try:
                if key == READ_AT:
                    continue  # it times the whole sheet, and has been read for that
                if key == "remarks":
                    line.values[key] = self._remarks(row, column)
                elif key == "advance" and str(row.cell(column.index)).casefold() in _NO_ADVANCE:
                    line.values[key] = 0  # where an empty cell takes the fleet's advance
                elif self._has_value(key, row, column) or key in needed:
                    self._read_cell(line, key, column)
            except InputError as error:
                if key == "reserve":  # nothing needs it, and sheets also give it in hours or in per cent
                    line.figures.pop(key, None)
                    line.notes.append((key, Caution.of(tr("ignored, since it is not an amount of fuel"))))
                else:
                    line.problems.append(at_place(column.label_in(row), error.problems[0]))
        if self._spans and not line.problems:
            self._join_day_and_night(line, "burn" in needed)
        return line

    def _join_day_and_night(self, line: DredgerRow, is_needed: bool) -> None:
        """Give `line` the burn that its figures by day and by night come to. A dash beside a figure is 0."""
        columns = self._layout.columns
        missing = [key for key in PARTS_OF_DAY if key not in line.values]
        blank = [key for key in missing if line.row.cell(columns[key].index) == ""]
        if len(missing) == len(PARTS_OF_DAY) or (blank and "burn" in line.values):
            if is_needed and "burn" not in line.values:
                problem = tr("the cell is empty; expected the litres that are burnt")
                line.problems.append(at_place(columns[BY_DAY].label_in(line.row), problem))
            return
        for key in blank:
            line.notes.append((key, Caution.of(tr("the cell is empty, and is taken as 0"))))
        if may_end_in_the_afternoon(self._spans[BY_DAY]):
            day = daily_period_text(self._spans[BY_DAY])
            doubt = tr("the day is taken as {hours}, across midnight; is it meant?", hours=day)
            line.notes.append((BY_DAY, Caution.of(doubt)))
        burn = DailyBurn(tuple((self._spans[key], line.values.get(key, 0)) for key in PARTS_OF_DAY))
        stated = line.values.get("burn")
        if stated is not None and gap(stated, burn.mean) > _FAR_MEAN * max(stated, burn.mean):
            line.notes.append(("burn", Caution.of(tr("it does not agree with the day and the night, which count"))))
        line.values["burn"] = _as_a_file_holds("burn", burn.mean)
        if any(rate != burn.mean for _, rate in burn.spans):
            line.daily_burn = burn

    def _has_value(self, key: str, row: Row, column: Column) -> bool:
        """Whether `row` says anything in `column`. A cell that is merged from above, or holds an error, is refused."""
        for index in column.indexes:
            cell = row.cell(index)
            if cell == "" and self._layout.sheet.merged_down_to(row, index):
                raise InputError(tr("the cell is merged with the one above; unmerge them, and fill in each"))
            if _is_error(key, cell):
                raise InputError(
                    tr("the cell holds the error {cell}; mend it, and save the table again", cell=quoted(cell))
                )
        return not all(_is_nothing(row.cell(index)) for index in column.indexes)

    def _read_cell(self, line: DredgerRow, key: str, column: Column) -> None:
        cell = line.row.cell(column.index)
        if key == "name":
            name = read_name(line.row, column.index)
            line.values[key] = name
            if is_garbled(name):
                doubt = tr(
                    "the name looks like nonsense, as if the encoding were wrong; save the table as XLSX or as UTF-8, "
                    "or give --encoding"
                )
                line.notes.append((key, Caution.of(doubt)))
        elif key == "serve":
            word = str(cell).casefold()
            if word not in (*_DIRECTIONS, *_NO_DIRECTION):
                raise InputError(tr("found {cell}; expected out, back, туда, обратно or nothing", cell=quoted(cell)))
            line.values[key] = _DIRECTIONS.get(word)
        elif key == "due":
            self._read_deadline(line, column)
        elif key == "hours":
            self._read_hours(line, cell)
        elif key == "order" and FILL_WORDS.fullmatch(" ".join(words(str(cell)))):
            line.values[key] = FILL
        else:
            figure = self._layout.figures.read(key, line.row)
            if column.is_whole and figure.unit.hours is None:
                start, end = self._spans[key]
                figure = replace(figure, unit=replace(figure.unit, hours=Fraction(end - start, 60)))
            line.figures[key] = figure
            if figure.number < 0 and key != "km":
                raise InputError(tr("found {cell}; expected a number, 0 or more", cell=quoted(cell)))
            line.values[key] = self._converted(key, figure)
            if figure.note:
                line.notes.append((key, figure.note))

    def _read_hours(self, line: DredgerRow, cell: Cell) -> None:
        hours = working_hours(cell)
        if not hours:
            line.values["hours"] = None
            return
        if self._day.start is None:
            raise InputError(tr("hours need the time of departure; give {start}", start="--start"))
        line.values["hours"] = hours
        if note := hours_note(cell):
            line.notes.append(("hours", note))

    def _read_deadline(self, line: DredgerRow, column: Column) -> None:
        cell = line.row.cell(column.index)
        if _NO_DEADLINE.fullmatch(str(cell).casefold()):
            return
        if self._day.anchor is None:
            raise InputError(tr("a deadline needs the time of departure; give --start"))
        reading = StatedTime()
        if not _is_nothing(cell):
            reading = self._dates.understand(cell)
        for index in column.partners:
            reading = self._with_time(reading, line.row.cell(index))
        moment = self._dates.moment(reading, cell)
        if moment is None:
            line.notes.append(("due", tr("an empty date, such as 0 or the year 1, is taken as no deadline")))
            return
        line.values["due"] = moment
        line.deadline = reading
        if reading.span and reading.guessed:
            doubt = tr(
                "{cell} is taken to end at {time:%H:%M}, past midnight; is it meant?", cell=quoted(cell), time=moment
            )
            line.notes.append(("due", Caution.of(doubt)))
        elif reading.span:
            line.notes.append(("due", tr("the deadline is taken as the end of the span of time")))
        elif reading.guessed:
            line.notes.append(("due", Caution.of(_guessed_time_note(cell, moment))))

    def _with_time(self, day: StatedTime, cell: Cell) -> StatedTime:
        """The date `day`, with the time in `cell`, which is in the column beside it."""
        if _is_nothing(cell):
            return day
        clock = self._dates.understand(cell)
        if clock.day not in (None, day.day) or day.clock not in (None, timedelta(), clock.clock):
            raise InputError(tr("the date does not agree with the time {cell} beside it", cell=quoted(cell)))
        return replace(clock, day=day.day)

    def _remarks(self, row: Row, column: Column) -> str:
        """The remarks on `row` that are not struck through. A merged cell speaks of every row that it covers."""
        texts = []
        for index in column.indexes:
            owner = row
            if merge := self._layout.sheet.merged_down_to(row, index):
                owner = next((other for other in self._layout.rows if other.number == merge.rows.start), row)
            if not _is_nothing(owner.cell(index)) and index not in owner.struck:
                texts.append(shown_cell(owner, index))
        return "; ".join(texts)

    def _converted(self, key: str, figure: CellFigure) -> Exact:
        """`figure` in the unit that a scenario has for `key`: litres, kilometres, and so on."""
        number = exact(figure.number)
        value = Fraction(number * figure.unit.size, figure.unit.hours or 1)
        if figure.unit.kind == "tonnes" and key != "output":
            value *= Fraction(1000, self._day.density)
            if key not in BURN_KEYS:
                return half_up(value)
        if value == number:
            return value
        return _as_a_file_holds(key, value)


def _as_a_file_holds(key: str, value: Exact) -> Exact:
    """`value` cut to some decimals, which give the same whole minutes and kopecks as the true ratio."""
    cut = math.floor if key in BURN_KEYS else math.ceil
    return Fraction(cut(value * _PLACES), _PLACES)


def _guessed_time_note(cell: Cell, moment: datetime) -> Message:
    return tr(
        "{cell} is taken as {time:%H:%M}; if it is not, write it with a colon or a year", cell=quoted(cell), time=moment
    )


def _is_nothing(cell: Cell) -> bool:
    return str(cell).casefold() in _NOTHING


def _is_error(key: str, cell: Cell) -> bool:
    """Whether `cell`, under `key`, holds a spreadsheet's error, such as #REF!."""
    if not isinstance(cell, str) or not re.match(r"#([A-ZА-Я/0]{3,}|FORMULA )", cell):
        return False
    return key != "name" or cell[-1] in "!?Ad"  # a name may begin with #, but does not end as an error does
