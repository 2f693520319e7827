"""A fleet table, read for a fleet. It needs no orders, and a blank cell says nothing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from scenarios.formats.facts import YEARS
from scenarios.formats.terms import DRY
from scenarios.formats.text import encoding_to_use
from scenarios.model.fleet import minute_of
from scenarios.model.names import Warn
from scenarios.model.river import River
from scenarios.model.sheet import MONEY, USUAL_DENSITY
from scenarios.model.survey import Survey, SurveyedDredger
from scenarios.tables.column_keys import NO_COLUMN, Choices
from scenarios.tables.column_words import column_word
from scenarios.tables.dredger_row import DredgerRow, RowReader
from scenarios.tables.fleet_sheet import read_sheets
from scenarios.tables.habits import Habits, habits_data, read_habits
from scenarios.tables.import_summary import counts_by_weight, fuel_unit_of, usual_unit
from scenarios.tables.layout import TableLayout, find_layout
from scenarios.tables.meanings import BY_DAY, FLEET_KEYS, PARTS_OF_DAY, PRICE_KEYS
from scenarios.tables.options import Day, ImportOptions, column_choices, read_day
from scenarios.tables.plausibility import base_doubts, column_doubts
from scenarios.tables.reading_time import SheetTiming, TimeHints, sheet_timing
from scenarios.tables.row_checks import check_units, note_cells, note_deadline, note_hidden, problems_by_row
from scenarios.tables.row_choice import from_the_base, wanted_numbers, without_hidden
from scenarios.tables.shift import Shift, stated_shift
from scenarios.tables.survey_tankers import add_shift
from scenarios.tables.tanker_sheet import naming_unread_columns, tankers_in
from scenarios.text.errors import InputError, at_place, located, quoted
from scenarios.text.grid import Row
from scenarios.text.lists import both
from scenarios.text.messages import tr
from scenarios.text.notices import Caution, Routine
from scenarios.text.numbers import exact, written
from scenarios.text.spellings import as_known, spelling_key

_OF_A_NEW_DREDGER = ("km", "tank", "burn")
_OF_ONE_TRIP = ("output", "serve", "advance")
_LATE_COLUMNS = {"fixed": "late_fee", "per_hour": "late_cost"}
_MONEY_DECIMALS = 2


@dataclass(frozen=True)
class Known:
    """What a fleet has already: the keys of its `river`, its vessels' names, and the time of its `latest` fact.

    `now` is the computer's clock.
    """

    river: Mapping[str, Any] = field(default_factory=dict)
    dredgers: Sequence[str] = ()
    tankers: Sequence[str] = ()
    latest: datetime | None = None
    now: datetime | None = None


def table_survey(path: Path, options: ImportOptions, time: datetime | str | None, known: Known) -> Survey:
    """What the table at `path` says of a fleet, with the flags in `options` and those that the fleet remembers.

    `time` times the readings if neither `options.fuel_at` nor the sheet does.

    Raises:
        InputError: If an option or the table cannot be used. Each problem names its flag, or its row and column.
    """
    habits = read_habits(known.river)
    options = _as_before(options, habits, known)
    notes: list[str] = []
    choices = _choices(options, habits)
    with located(path):
        sheet, tankers = read_sheets(path, choices, options, notes.append)
        layout = _for_a_fleet(find_layout(sheet, choices, notes.append), notes.append)
        timing = sheet_timing(layout, _hints(options, time, habits, known))
    day = _day(options, timing, habits, layout)
    survey = Survey(minute_of(timing.moment), is_scenario=False, notices=list(timing.notices))
    if options.sheet is None and sheet.name == habits.sheet:
        survey.notices.append(tr("the sheet {name} is read, as before", name=quoted(sheet.name)))
    with located(path):
        in_sheet = tankers_in(tankers, options, day, notes.append)
    shift = stated_shift(options, day, in_sheet, notes.append)
    with naming_unread_columns(tankers, options):
        add_shift(survey, shift, options, day, known.tankers, known.river)
    base_km = exact({**known.river, **survey.river}.get("base_km", 0))
    with located(path):
        every_line = from_the_base(_read_rows(layout, day), River(base_km))
        lines, habits = _wanted(layout, every_line, options, habits, notes.append)
        _check(layout, day, lines, known, notes.append)
        survey.river |= _money(lines, shift, known)
    survey.dredgers = [_surveyed(line, timing) for line in sorted(lines, key=lambda line: line.row.number)]
    taken = {line.row.number for line in lines}
    survey.left_out = [line.name for line in every_line if line.row.number not in taken]
    survey.river["sheet"] = habits_data(_learnt(habits, options, layout, lines, timing))
    if day.density != exact(known.river.get("density", written(USUAL_DENSITY))) or "density" in known.river:
        survey.river["density"] = written(day.density)
    if not known.river and "base_km" not in survey.river:
        notes += map(Caution.of, base_doubts([line.values["km"] for line in lines if "km" in line.values]))
    notes += _assumptions(layout, day, lines)
    survey.notices += [note for note in dict.fromkeys(notes) if not isinstance(note, Routine)]
    survey.layout_notes = [note for note in dict.fromkeys(notes) if isinstance(note, Routine)]
    return survey


def _as_before(options: ImportOptions, habits: Habits, known: Known) -> ImportOptions:
    """`options`, with the fleet's density in place of the default, and with hidden rows and letters read as before."""
    if options.density == ImportOptions.density and "density" in known.river:
        options = replace(options, density=known.river["density"])
    encoding = encoding_to_use(options.encoding) or habits.encoding
    return replace(options, skip_hidden=options.skip_hidden or habits.skip_hidden, encoding=encoding)


def _choices(options: ImportOptions, habits: Habits) -> Choices:
    choices = column_choices(options)
    usual = [*choices.usual, *((key, text) for key, text in habits.columns.items() if key in FLEET_KEYS)]
    return replace(
        choices, usual=usual, for_a_fleet=True, usual_sheet=habits.sheet, usual_tanker_sheet=habits.tanker_sheet
    )


def _hints(options: ImportOptions, time: datetime | str | None, habits: Habits, known: Known) -> TimeHints:
    hints = TimeHints(options.fuel_at, time, near=known.latest, now=known.now)
    if time is None:
        hints = replace(hints, asked=options.start, flag="--start")
    if habits.minute_of_day is None:
        return hints
    return replace(hints, usual_clock=timedelta(minutes=habits.minute_of_day))


def _day(options: ImportOptions, timing: SheetTiming, habits: Habits, layout: TableLayout) -> Day:
    """The day that begins with the readings. Hours in a header overrule those that an earlier flag gave."""
    is_headed = any(layout.columns[key].span for key in PARTS_OF_DAY if key in layout.columns)
    if options.day_hours is None and not is_headed:
        options = replace(options, day_hours=habits.day_hours)
    return read_day(replace(options, start=timing.moment, fuel_at=None))


def _for_a_fleet(layout: TableLayout, notice: Warn) -> TableLayout:
    """`layout` without the columns that only one trip uses. One with no names, fuel or dredgers is refused."""
    needed = ["name"]
    if layout.settled.chosen.get("fuel") != NO_COLUMN:
        needed.append("fuel")
    if problems := layout.missing(needed):
        raise layout.refusal(problems)
    if not layout.rows:
        raise InputError(tr("there are no dredgers below the header in row {row}", row=layout.header.main.number))
    for key in _OF_ONE_TRIP:
        if column := layout.columns.get(key):
            notice(Routine.of(tr("ignored {column}, which a fleet does without", column=column.label)))
    return layout.without(*_OF_ONE_TRIP)


def _read_rows(layout: TableLayout, day: Day) -> list[DredgerRow]:
    """The dredgers' rows. Words in place of a reading, such as "no signal", are no reading."""
    reader = RowReader(layout, day)
    lines = [reader.read(row, {"name"}) for row in layout.rows]
    if fuel := layout.columns.get("fuel"):
        for line in lines:
            cell = line.row.cell(fuel.index)
            if line.problems and "fuel" not in line.values and isinstance(cell, str) and _is_only_words(cell):
                _take_as_no_reading(line, fuel.label_in(line.row), cell)
    return lines


def _is_only_words(cell: str) -> bool:
    return bool(cell) and not re.search(r"[0-9#]", cell)


def _take_as_no_reading(line: DredgerRow, place: str, cell: str) -> None:
    line.problems = [problem for problem in line.problems if not problem.startswith(place)]
    line.notes.append(("fuel", Caution.of(tr("{cell} is taken as no reading", cell=quoted(cell)))))


def _wanted(
    layout: TableLayout, lines: list[DredgerRow], options: ImportOptions, habits: Habits, notice: Warn
) -> tuple[list[DredgerRow], Habits]:
    """The rows to enter, and `habits` with the names that `--only` or `--skip` gave, if either is given."""
    if options.skip_hidden:
        lines, _ = without_hidden(layout, lines, notice)
    names = [line.name for line in lines]
    if options.only is not None or options.skip is not None:
        numbers = wanted_numbers(names, options, notice)
        chosen = tuple(name for number, name in enumerate(names, 1) if number in numbers)
        if options.only is None:
            habits = replace(habits, only=(), skip=tuple(name for name in names if name not in chosen))
        else:
            habits = replace(habits, only=chosen, skip=())
    only = set(map(spelling_key, habits.only))
    skip = set(map(spelling_key, habits.skip))
    keys = map(spelling_key, names)
    wanted = [line for line, key in zip(lines, keys, strict=True) if key not in skip and (key in only or not only)]
    if not wanted:
        raise InputError(tr("every dredger is left out"))
    return wanted, habits


def _check(layout: TableLayout, day: Day, lines: Sequence[DredgerRow], known: Known, notice: Warn) -> None:
    """Refuse rows that cannot be used, with all their problems, and say what is assumed of the others."""
    names = [line.name for line in lines]
    new = {name for name in as_known(names, known.dredgers) if name not in known.dredgers}
    if not known.dredgers and (missing := layout.missing(_OF_A_NEW_DREDGER)):
        raise layout.refusal(missing)

    def spelling(name: str) -> str:
        """What a `name` is told apart by. Two dredgers that the fleet has stay two, however alike."""
        if set(names) <= set(known.dredgers):
            return name
        return spelling_key(name)

    problems = []
    for line, own in problems_by_row(lines, spelling):
        problems += own or _row_problems(layout, line, is_new=line.values["name"] in new)
        if "due" in line.values and line.values.get("order"):
            note_deadline(layout, day, line, notice)
    if problems:
        raise InputError(*problems)
    check_units(layout, lines, lines, notice)
    note_cells(layout, lines, notice)
    note_hidden(layout, lines, notice)
    for doubt in column_doubts(layout.columns, lines):
        notice(Caution.of(doubt))


def _row_problems(layout: TableLayout, line: DredgerRow, *, is_new: bool) -> list[str]:
    values = line.values
    problems = []
    if values.get("tank") == 0:
        problem = tr("the tank is 0; expected its size, or an empty cell")
        problems.append(at_place(layout.columns["tank"].label_in(line.row), problem))
    if "due" in values and values["due"].year not in YEARS:
        problem = tr("expected a year from {first} to {last}", first=YEARS[0], last=YEARS[-1])
        problems.append(at_place(layout.columns["due"].label_in(line.row), problem))
    for key in _OF_A_NEW_DREDGER:
        if is_new and key not in values:
            problem = tr(
                "{name} is new to the fleet, and needs its {key}; fill that in, or leave it out with --skip",
                name=quoted(values["name"]),
                key=column_word(key),
            )
            problems.append(at_place(_place(layout, key, line.row), problem))
    return problems


def _place(layout: TableLayout, key: str, row: Row) -> str:
    if key in layout.columns:
        return layout.columns[key].label_in(row)
    return row.label


def _surveyed(line: DredgerRow, timing: SheetTiming) -> SurveyedDredger:
    values = line.values
    keys: dict[str, Any] = {key: written(values[key]) for key in ("km", "tank", "reserve") if key in values}
    dredger = SurveyedDredger(values["name"], line.row.label, keys, values.get("fuel"), order=values.get("order", 0))
    if "burn" in values:
        keys["burn"] = line.burn_data
        dredger.working = values["burn"] > 0
    keys |= {key: values[key] or None for key in ("hours", "remarks") if key in values}
    prices: dict[str, Any] = {}
    if "idle_cost" in values:
        prices["idle"] = {"after": DRY, "per_hour": written(values["idle_cost"])}
    if late := {key: written(values[column]) for key, column in _LATE_COLUMNS.items() if column in values}:
        prices["late"] = late
    if prices:
        keys["penalty"] = prices
    if "due" in values and dredger.order:
        dredger.due = minute_of(values["due"])
    if line.row.number in timing.rows:
        dredger.read_at = minute_of(timing.rows[line.row.number])
    return dredger


def _money(lines: Sequence[DredgerRow], shift: Shift, known: Known) -> dict[str, Any]:
    """The river's `unit` and `decimals`. A price that shows no currency is in the one that the fleet has."""
    shown = [line.figures[key].unit.kind for line in lines for key in PRICE_KEYS if key in line.figures]
    shown += [figures["running_cost"].currency for figures in shift.tankers if "running_cost" in figures]
    currencies = sorted({currency for currency in shown if currency})
    if len(currencies) > 1:
        raise InputError(tr("the prices are in {currencies}; a fleet needs one currency", currencies=both(currencies)))
    currency = next(iter(currencies), None)
    if not shown and not shift.priced_criteria:
        return {}
    if "unit" not in known.river:
        return {"unit": currency or MONEY, "decimals": _MONEY_DECIMALS}
    if currency:
        return {"unit": currency}
    return {}


def _learnt(
    habits: Habits, options: ImportOptions, layout: TableLayout, lines: Sequence[DredgerRow], timing: SheetTiming
) -> Habits:
    """`habits`, with what the flags of this sheet add to them."""
    chosen = dict(layout.chosen_columns)
    taken = set(chosen.values()) - {NO_COLUMN}
    columns = {key: text for key, text in habits.columns.items() if text not in taken} | chosen
    if timing.lacks_a_clock and (habits.minute_of_day is None or options.fuel_at is None):
        habits = replace(habits, minute_of_day=60 * timing.moment.hour + timing.moment.minute)
    unit = fuel_unit_of(usual_unit("fuel", lines))
    return replace(
        habits,
        columns=columns,
        sheet=options.sheet or habits.sheet,
        tanker_sheet=options.tanker_sheet or habits.tanker_sheet,
        skip_hidden=options.skip_hidden,
        day_hours=options.day_hours or habits.day_hours,
        encoding=options.encoding,
        fuel_unit=None if unit == "L" else unit,
    )


def _assumptions(layout: TableLayout, day: Day, lines: Sequence[DredgerRow]) -> list[str]:
    """What came from outside the table, and bears on its figures."""
    notes: list[str] = []
    if counts_by_weight(lines):
        notes.append(Routine.of(tr("fuel by weight is converted at {density} t/m³", density=written(day.density))))
    burn = next((line.burn_data for line in lines if line.daily_burn), None)
    if burn:
        by_day, by_night = burn
        notes.append(
            Routine.of(
                tr(
                    "{column} is the burn of {day}, and the night's is that of {night}",
                    column=layout.columns[BY_DAY].label,
                    day=by_day,
                    night=by_night,
                )
            )
        )
    return notes
