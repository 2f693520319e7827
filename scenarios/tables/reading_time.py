"""When a sheet's tanks were read: by a flag, by its title or by a column, and never by the computer's clock."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import NamedTuple, TypeVar

from scenarios.formats.facts import YEARS
from scenarios.tables.cell_text import shown_cell
from scenarios.tables.columns import Column
from scenarios.tables.figures import DASHES
from scenarios.tables.layout import TableLayout
from scenarios.tables.meanings import READ_AT
from scenarios.text.date_orders import MONTHS
from scenarios.text.dates import DateReader, StatedTime
from scenarios.text.errors import InputError, at_place, errors_at, quoted
from scenarios.text.grid import Row
from scenarios.text.messages import tr
from scenarios.text.notices import Caution

OLDEST_ROW = timedelta(days=31)  # how long before its sheet a row may have been read
LATEST_ROW = timedelta(days=1)
_DAY = timedelta(days=1)
_Value = TypeVar("_Value")

_MONTH = rf"(?:{'|'.join(MONTHS)})[^\W\d]*\.?"
_YEAR = r"(?:,?\s+[0-9]{4})?"
_DATE = re.compile(
    r"(?i)(?<![0-9:])(?<![0-9]\.)(?:[0-9]{4}[-./][0-9]{1,2}[-./][0-9]{1,2}"
    r"|[0-9]{1,2}(?P<mark>[-./])[0-9]{1,2}(?P=mark)(?:[0-9]{4}|[0-9]{2})"
    rf"|[0-9]{{1,2}}(?:st|nd|rd|th)?[\s-]+{_MONTH}(?:-[0-9]{{4}})?{_YEAR}"
    rf"|\b{_MONTH}\s+[0-9]{{1,2}}(?:st|nd|rd|th)?{_YEAR}"
    r"|[0-9]{1,2}[./][0-9]{2}(?=[\s,]+(?:на |в |at )?[0-9]{1,2}:[0-9]{2}))(?![0-9:])"
)
_CLOCK = re.compile(
    r"(?i)(?<![0-9:.])(?:(?P<hour>[0-9]{1,2})(?::|[.-](?=[03]0))(?P<minute>[0-5][0-9])(?::00)?(?![0-9])"
    r"|(?:(?<=на )|(?<=at )|(?=[0-9]+\s*[ap]\.?m\b))(?P<whole>[0-9]{1,2})"
    r"(?:[.-]00(?![0-9])|\s*(?:ч|час\w*|h|утра)\b|(?=\s*[ap]\.?m)))"
    r"(?:\s*(?P<half>[ap])\.?m\b)?"
)
_SPAN = re.compile(r"[0-9]{1,2}:[0-9]{2}\s*(?:[-–—]|до|to)\s*[0-9]{1,2}:[0-9]{2}")
_AS_OF = re.compile(r"(?i)\b(?:на|as of|at|on|for)\s*(?:[0-9]{1,2}[:.-][0-9]{2}[\s,]*)?$")
_OF_A_FORM = re.compile(r"(?i)приказ|договор|утвержд|форма\b|приложени|печат|contract|approved|\bform\b|printed")


@dataclass(frozen=True)
class TimeHints:
    """What is known of a sheet's time from outside it.

    Attributes:
        fuel_at: That of `--fuel-at`, which overrules the sheet.
        asked: That of `--time` or `--start`, which the sheet overrules.
        flag: Which of those two it was.
        near: A time that settles a year or an order of day and month.
        now: The computer's clock, which only words such as "yesterday" in `asked` count from.
        usual_clock: The time of day of earlier sheets that gave only a date.
    """

    fuel_at: datetime | int | str | None = None
    asked: datetime | str | None = None
    flag: str = "--time"
    near: datetime | None = None
    now: datetime | None = None
    usual_clock: timedelta | None = None


@dataclass(frozen=True)
class SheetTiming:
    """A sheet's time, the `notices` that say where it came from, and by number the `rows` that have their own."""

    moment: datetime
    notices: list[str]
    rows: dict[int, datetime] = field(default_factory=dict)
    lacks_a_clock: bool = False  # the sheet gave only its date


class _Title(NamedTuple):
    """What the texts above a table say of its time."""

    reading: StatedTime
    problems: tuple[str, ...] = ()  # with dates that could not be used


def sheet_timing(layout: TableLayout, hints: TimeHints) -> SheetTiming:
    """When the tanks of a sheet were read. A sheet that nothing gives a time to is refused."""
    asked = _understood(hints.flag, hints.asked, hints.near or hints.now, hints.now)
    near = _moment(asked) or hints.near
    title, problems = _title_of(layout, near)
    day = title.day or asked.day
    if hints.fuel_at is not None:
        moment = flagged_time(hints.fuel_at, _moment(asked) or _moment(title), day, near)
        timing = SheetTiming(moment, [], lacks_a_clock=title.day == moment.date() and title.clock is None)
    else:
        timing = _unflagged(layout, title, asked, hints, problems)
    if timing.moment.year not in YEARS:
        years = tr("expected a year from {first} to {last}", first=YEARS[0], last=YEARS[-1])
        raise InputError(at_place(quoted(timing.moment), years))
    return timing


def stated_time(layout: TableLayout, near: datetime) -> StatedTime:
    """As much as a sheet itself says of when its tanks were read. `near` settles a date that has no year."""
    title, _ = _title_of(layout, near)
    if _moment(title) is None and (column := layout.columns.get(READ_AT)):
        with suppress(InputError):
            if rows := _row_times(layout, column, title, near):
                latest = max(rows.values())
                return StatedTime(latest.date(), latest - datetime.combine(latest.date(), time()))
    return title


def flagged_time(
    given: datetime | int | str, start: datetime | None, day: date | None, near: datetime | None
) -> datetime:
    """The moment of `--fuel-at`. Minutes count from `start`, and a time of day is the nearest to it, or on `day`."""
    if isinstance(given, int) or re.fullmatch(r"[+-]?[0-9]{1,7}", str(given).strip()):
        if start is None:
            raise InputError(tr("--fuel-at in minutes needs a time to count from; give a date and time instead"))
        return start + timedelta(minutes=max(-(10**7), min(int(str(given)), 10**7)))
    reading = _understood("--fuel-at", given, start or near)
    if reading.day is None and reading.clock is not None and start:
        return _next_after(start - _DAY / 2, reading.clock)
    moment = _moment(StatedTime(reading.day or day, reading.clock))
    if moment is None:
        problem = tr("found {text}; expected a date and time, such as 2026-06-13T06:00", text=quoted(given))
        raise InputError(at_place("--fuel-at", problem))
    return moment


def _unflagged(
    layout: TableLayout, title: StatedTime, asked: StatedTime, hints: TimeHints, problems: Sequence[str]
) -> SheetTiming:
    """The timing by the sheet, with what it leaves out taken from `--time`, or from earlier sheets."""
    notices: list[str] = []
    day = title.day or asked.day
    if title.clock is None and title.day and asked.day not in (None, title.day):
        day = asked.day
        notices.append(Caution.of(tr("the sheet's title has another date, {day:%Y-%m-%d}", day=title.day)))
    clock = next((one for one in (title.clock, asked.clock, hints.usual_clock) if one is not None), None)
    moment = _moment(StatedTime(day, clock))
    rows = {}
    if column := layout.columns.get(READ_AT):
        rows = _row_times(layout, column, StatedTime(day, clock), hints.near)
    if rows and _moment(title) is None:
        moment = max(rows.values())
    if moment is None:
        raise InputError(*problems, _no_time(day, clock))
    if rows:
        notices.append(_column_notice(layout, moment, rows))
    elif _moment(title):
        notices.append(tr("the readings are timed {time:%Y-%m-%d %H:%M}, by the sheet's title", time=moment))
    elif asked.clock is None and title.clock is None:
        notices.append(tr("the readings are timed {time:%Y-%m-%d %H:%M}, at the same hour as before", time=moment))
    if _moment(asked) not in (None, moment):
        notices.append(
            Caution.of(tr("the sheet's own time stands, and not {flag}; --fuel-at overrules it", flag=hints.flag))
        )
    lacks_a_clock = not rows and title.day is not None and title.clock is None
    return SheetTiming(moment, notices, {row: own for row, own in rows.items() if own != moment}, lacks_a_clock)


def _no_time(day: date | None, clock: timedelta | None) -> str:
    if day:
        return tr("the readings are of {day:%Y-%m-%d}, but at what time? Give it, as in --time 06:00", day=day)
    if clock is not None:
        return tr("the readings have a time of day, but no date; give both, as in --time 2026-06-13T06:00")
    return tr(
        "nothing says when the tanks were read; put the date and time in the sheet's title, "
        "or give --time 2026-06-13T06:00 or --time now"
    )


def _column_notice(layout: TableLayout, moment: datetime, rows: dict[int, datetime]) -> str:
    column = layout.columns[READ_AT]
    for row in layout.rows:
        if not moment - OLDEST_ROW <= rows.get(row.number, moment) <= moment + LATEST_ROW:
            far = tr(
                "{time:%Y-%m-%d %H:%M} is far from the sheet's time, {sheet:%Y-%m-%d %H:%M}; mend it, "
                "or give --column read_at=none if the column does not say when the tanks were read",
                time=rows[row.number],
                sheet=moment,
            )
            raise InputError(at_place(column.label_in(row), far))
    times = [rows.get(row.number, moment) for row in layout.rows]
    if min(times) == max(times):
        return tr("the readings are timed {time:%Y-%m-%d %H:%M}, by {column}", time=times[0], column=column.label)
    return tr(
        "the readings are timed row by row, from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}, by {column}",
        first=min(times),
        last=max(times),
        column=column.label,
    )


def _row_times(layout: TableLayout, column: Column, sheet: StatedTime, near: datetime | None) -> dict[int, datetime]:
    """By its number, the time of each row that has one. What a cell leaves out is taken from the `sheet`."""
    anchor = _moment(StatedTime(sheet.day, sheet.clock or timedelta())) or near
    cells = [row.cell(index) for row in layout.rows for index in column.indexes]
    reader = DateReader(anchor, cells, epoch=layout.sheet.epoch)
    moment = _moment(sheet)
    times = {}
    for row in layout.rows:
        with errors_at(column.label_in(row)):
            day, clock = _row_time(row, column, reader)
        if day is None and clock is None:
            continue
        if day is None and clock is not None and moment:
            own: datetime | None = _next_after(moment - _DAY * 3 / 4, clock)  # 22:00 on a morning sheet is last night
        elif clock is None:
            own = _moment(StatedTime(day, sheet.clock))
        else:
            own = _moment(StatedTime(day or sheet.day, clock))
        if own is None:
            raise InputError(at_place(column.label_in(row), _no_time(day, clock)))
        times[row.number] = own
    return times


def _row_time(row: Row, column: Column, reader: DateReader) -> tuple[date | None, timedelta | None]:
    day = None
    clock = None
    for index in column.indexes:
        cell = row.cell(index)
        if cell in ("", *DASHES):
            continue
        reading = reader.understand(cell)
        day = day or reading.day
        is_only_a_date = isinstance(cell, datetime) and not reading.clock  # a workbook keeps one as midnight
        if reading.clock is not None and not is_only_a_date:
            clock = reading.clock
    return day, clock


def _understood(
    flag: str, given: datetime | str | None, near: datetime | None, now: datetime | None = None
) -> StatedTime:
    if given is None:
        return StatedTime()
    with errors_at(flag):
        if isinstance(given, datetime) and given.tzinfo:
            raise InputError(tr("{cell} has a time zone; give the local time alone", cell=quoted(given)))
        today = now.date() if now else None
        reading = DateReader(near, today=today).understand(given)
        if reading.span or reading == StatedTime():
            raise InputError(tr("found {text}; expected a date and time, such as 2026-06-13T06:00", text=quoted(given)))
    return reading


def _moment(reading: StatedTime) -> datetime | None:
    """The moment of a reading that has both a day and a time of day."""
    if reading.day is None or reading.clock is None:
        return None
    return DateReader(None).moment(reading, str(reading.day))


def _next_after(moment: datetime, clock: timedelta) -> datetime:
    found = DateReader(moment).moment(StatedTime(clock=clock), "")
    assert found
    return found


def _title_of(layout: TableLayout, near: datetime | None) -> _Title:
    """The day and the time of day that stand above a table, or over its column of fuel, or in its sheet's name."""
    days = []
    clocks = []  # those of the texts that have no date
    problems: list[str] = []
    for text in _captions(layout):
        clock = _only(list(_clocks_in(_DATE.sub("|", text))))
        dates = list(_DATE.finditer(text))
        if not dates and clock is not None:
            clocks.append(clock)
        for found in dates:
            is_as_of = bool(_AS_OF.search(text[: found.start()]))
            if _OF_A_FORM.search(text) and not is_as_of:
                continue
            try:
                days.append((is_as_of, _day_of(found, near), clock))
            except InputError as error:
                problems += error.problems
    days = [one for one in days if one[0]] or days
    day = _only([day for _, day, _ in days])
    if days and day is None:
        problems.append(tr("the sheet's title has several dates"))
    beside_it = [clock for _, other, clock in days if other == day and clock is not None]
    return _Title(StatedTime(day, _only(beside_it or clocks)), tuple(problems))


def _captions(layout: TableLayout) -> Iterator[str]:
    """Each text that may say when the tanks were read. A row is one text, as in "Date: | 13.06.2026 | 06:00"."""
    texts = []
    for row in layout.sheet.rows:
        if row.number < layout.header.rows[0].number:
            texts.append(" ".join(_caption_cell(row, index) for index in row.filled[:20]))
    if fuel := layout.columns.get("fuel"):
        texts.append(layout.header.headings[fuel.index].full)
    if not any(map(_DATE.search, texts)):
        texts.append(layout.sheet.name)
    for text in texts:
        yield re.sub('[«»"]', "", text[:500])


def _caption_cell(row: Row, index: int) -> str:
    cell = row.cell(index)
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return shown_cell(row, index)


def _day_of(found: re.Match[str], near: datetime | None) -> date | None:
    if found["mark"] == ".":  # the day comes first, however near the other order may be
        near = None
    try:
        return DateReader(near).understand(found[0]).day
    except InputError as error:
        try:  # two numbers alone are a date only beside a time
            return DateReader(near).understand(f"{found[0]} 00:00").day
        except InputError:
            raise InputError(at_place(tr("the sheet's title"), error.problems[0])) from None


def _clocks_in(text: str) -> Iterator[timedelta]:
    for found in _CLOCK.finditer(_SPAN.sub("|", text)):
        hour = int(found["hour"] or found["whole"])
        if found["half"] and hour <= 12:
            hour = hour % 12 + 12 * (found["half"].lower() == "p")
        clock = timedelta(hours=hour, minutes=int(found["minute"] or 0))
        if clock <= _DAY:
            yield clock


def _only(values: Sequence[_Value]) -> _Value | None:
    """The value that all of `values` agree on, if there is one."""
    if len(set(values)) == 1:
        return values[0]
    return None
