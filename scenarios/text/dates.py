"""Dates and times as people type them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from scenarios.text import limits
from scenarios.text.date_orders import ORDERS, SURE, days_by_order
from scenarios.text.errors import InputError, errors_at, quoted
from scenarios.text.grid import EPOCH_1900, Cell
from scenarios.text.lists import either
from scenarios.text.messages import tr
from scenarios.text.spoken_times import DAYS_AHEAD, WEEKDAYS, LooseTime, SpokenSpan, find_loose_time, find_span, plain

_FILLER = re.compile(r"t|at|by|on|of|st|nd|rd|th|before|until|till|г|года|в|во|до|к|на")
_TIME = re.compile(
    r"(?<![0-9])([0-9]{1,2})(?::([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]{1,30})?))?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?)?"
)
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})[t ]?(?:([0-9]{2}):?([0-9]{2}):?([0-9]{2})?)?")
_ZONE = re.compile(r":[0-9.]{2,}\s*(z|utc|gmt|[+-][0-9]{2}(:?[0-9]{2})?)$")
_ISO_WITH_OFFSET = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}([t ])([0-9]{2}):[0-9]{2}-(0[0-9]|1[0-2]):[03]0")
# What programs write for "no date": the year 1, the day number 0, the last day there is, or zeros.
_NO_DATE = re.compile(
    r"(0?1[./-]0?1[./-](0001|1900)|(0001|1900)[./-]01[./-]0[01]|3[01][./-]12[./-](1899|9999)|12[./-]3[01][./-](1899|9999)"
    r"|(1899|9999)[./-]12[./-]3[01]|0?0[./-]0?1[./-](19)?00|0?1/0?0/(19)?00|0+[./-]0+[./-]0+|\. ?\.)(?![0-9])[t ,]*"
)
_PLAUSIBLE = (timedelta(days=-7), timedelta(days=14))  # swapping day and month moves a date by 27 days or more
_MONTH = timedelta(days=30)
_DAY = timedelta(days=1)
_ONE_IN_THE_AFTERNOON = timedelta(hours=13)


@dataclass(frozen=True)
class StatedTime:
    """What a cell says of a time. With neither part, it says that there is none."""

    day: date | None = None
    clock: timedelta | None = None
    span: bool = False  # it is the end of one
    guessed: bool = False  # the cell could be read another way


class DateReader:
    """Reads a column of dates and times. Day and month are told apart by its other cells, or else by an anchor."""

    def __init__(
        self,
        anchor: datetime | None,
        cells: Iterable[Cell] = (),
        today: date | None = None,
        epoch: datetime = EPOCH_1900,
    ) -> None:
        """`cells` are the column's, and lie near `anchor`, whose day is `today` unless that is given.

        Day numbers count from `epoch`.
        """
        self._anchor = anchor
        self._today = today
        if anchor and not today:
            self._today = anchor.date()
        self._epoch = epoch
        self._orders = set(ORDERS)  # those that fit every cell
        self._loose_times = False  # whether some cell, such as 18.30, shows that the column has times with no colon
        for cell in cells:
            self._learn_from(cell)

    def _learn_from(self, cell: Cell) -> None:
        """Note what `cell` shows of how the column writes its times and orders its dates."""
        text = plain(_as_typed(cell))
        loose = find_loose_time(text)
        if loose and loose.alone and loose.is_time and not self._may_be_something_else(loose):
            self._loose_times = True
        if isinstance(cell, str) and not _NO_DATE.match(text):
            with suppress(InputError):
                days, _ = self._days_and_clock(cell, text)
                if days and SURE not in days:
                    self._orders &= set(days)

    def read(self, cell: Cell) -> datetime:
        """The one moment that `cell` gives, to the minute. A span, or no time at all, is refused."""
        reading = self.understand(cell)
        moment = self.moment(reading, cell)
        if moment is None or reading.span:
            raise _not_a_time(cell)
        return moment

    def moment(self, reading: StatedTime, cell: Cell) -> datetime | None:
        """The moment that a `reading` of `cell` means, or None if it says that there is none.

        A bare time of day is its next occurrence after the anchor, and a bare date is midnight.
        """
        if reading.day is None and reading.clock is None:
            return None
        seconds = round((reading.clock or timedelta()).total_seconds())  # a workbook keeps 18:58 as 18:57:59.999
        clock = timedelta(minutes=seconds // 60)
        if reading.day is not None:
            if reading.day.year not in limits.TYPED_YEARS:
                raise InputError(tr("found {cell}; expected a year from 1900 to 9000", cell=quoted(cell)))
            return datetime.combine(reading.day, time()) + clock
        if self._anchor is None:
            raise _no_date(cell)
        moment = datetime.combine(self._anchor, time()) + clock
        if moment <= self._anchor:
            moment += _DAY
        return moment

    def understand(self, cell: Cell) -> StatedTime:
        """The day and the time of day that `cell` states, whether it is typed or stored as a date or a number."""
        try:
            if isinstance(cell, date):
                return _stored_date(cell)
            if isinstance(cell, time):
                return StatedTime(clock=datetime.combine(date.min, cell) - datetime.min)
            if isinstance(cell, timedelta):
                if not timedelta() <= cell <= _DAY:
                    raise _not_a_time(cell)
                return StatedTime(clock=cell)
            if isinstance(cell, Decimal) or re.fullmatch(r"([0-9]{5}|[0-9]{1,2})([.,][0-9]+)?", cell[:30]):
                return self._read_number(cell)
            return self._read_text(cell, plain(cell))
        except OverflowError:
            raise _not_a_time(cell) from None

    def _read_number(self, cell: Decimal | str) -> StatedTime:
        """What a number says: it is a spreadsheet's day number, or a time such as 18.30."""
        if isinstance(cell, str):
            number = Decimal(cell.replace(",", ".")[:30])
        else:
            number = cell
        may_be_midnight = self._loose_times and str(cell) != "0"  # as 0.00 is
        if number == 0 and not may_be_midnight:
            return StatedTime()
        if 30_000 < number < 80_000:
            return _stored_date(self._epoch + timedelta(minutes=round(number * 1440)))
        if not 0 <= number <= 31.12 or number != round(number, 2):
            raise _not_a_time(cell)
        if re.fullmatch(r"[0-9]+[.,][0-9]{2}", str(cell)):
            return self._read_text(cell, str(cell))
        # A number drops the last 0 of 18.30. But 18.5 may as well be half past six, and 18 may be a day.
        if number % 1 == 0 and not self._loose_times:
            raise _not_a_time(cell)
        reading = self._read_text(cell, f"{number:.2f}")
        return replace(reading, guessed=reading.guessed or number % 1 in (0, Decimal("0.5")))

    def _read_text(self, cell: Cell, text: str) -> StatedTime:
        """What `text`, the `plain` form of `cell`, says."""
        if no_date := _NO_DATE.match(text):
            rest = text[no_date.end() :]
            clock = None
            if re.search("[0-9]", rest):
                _, clock = self._days_and_clock(cell, rest)
            is_endless = "9999" in no_date[0]
            if is_endless or not clock:
                return StatedTime()
            return StatedTime(clock=clock)
        span = find_span(text)
        if span and not _has_offset(text):
            return self._read_span(span, cell)
        try:
            days, clock = self._days_and_clock(cell, text)
        except InputError:
            if loose := find_loose_time(text):
                return self._read_loose_time(cell, loose)
            raise
        return StatedTime(self._choose_day(cell, days), clock)

    def _read_span(self, span: SpokenSpan, cell: Cell) -> StatedTime:
        """The end of `span`, which is on the next day if the span crosses midnight."""
        _, opening = self._days_and_clock(cell, span.opening)
        days, clock = self._days_and_clock(cell, span.rest)
        day = self._choose_day(cell, days)
        if opening is None or clock is None:
            raise _not_a_time(cell)
        if day and clock < opening:
            day += _DAY
        return StatedTime(day, clock, span=True, guessed=clock < opening < _ONE_IN_THE_AFTERNOON)  # as in 8:00-5:00

    def _read_loose_time(self, cell: Cell, loose: LooseTime) -> StatedTime:
        """What two numbers with no colon between them say: a time of day, or a near date if they cannot be one."""
        if not loose.is_time:
            day = self._near_date(loose)
            if loose.alone and day:
                return StatedTime(day)
            raise _not_a_time(cell)
        doubtful = loose.alone and self._may_be_something_else(loose)
        if doubtful and not self._loose_times:
            raise InputError(
                tr(
                    "{cell} may be a time of day or something else; "
                    "write a time with a colon, as in 18:30, or a date with its year",
                    cell=quoted(cell),
                )
            )
        days, clock = self._days_and_clock(cell, loose.as_time)
        return StatedTime(self._choose_day(cell, days), clock, guessed=doubtful)

    def _may_be_something_else(self, loose: LooseTime) -> bool:
        """Whether `loose` may be no time: 12.06 may be a date, 14-16 a span of hours, and 0.25 a share of a day."""
        if loose.mark == "-" and loose.first < loose.second <= 24:
            return True
        return (loose.first == 0 and loose.mark != "-") or self._near_date(loose) is not None

    def _near_date(self, loose: LooseTime) -> date | None:
        """`loose` as a day and a month, if that is within a month of the anchor."""
        day = days_by_order([str(loose.first), str(loose.second)], self._anchor).get("dmy")
        if day and self._anchor and abs(day - self._anchor.date()) <= _MONTH:
            return day
        return None

    def _choose_day(self, cell: Cell, found: dict[str, date]) -> date | None:
        """The one of the days `found` in `cell` that the column or the anchor points to. None if it has no day."""
        if not found:
            return None
        text = str(cell)
        days = {day for order, day in found.items() if order in self._orders} or set(found.values())
        if len(days) > 1 and self._anchor:
            low, high = _PLAUSIBLE
            days = {day for day in days if low <= day - self._anchor.date() <= high} or days
        if len(days) > 1 and found.get("dmy") in days and re.search(r"[0-9]\.[0-9]{1,2}\.[0-9]", text):
            return found["dmy"]  # nobody puts the month first between full stops
        if len(days) > 1:
            options = either([tr("{day} {date:%B %Y}", day=day.day, date=day) for day in sorted(days)])
            raise InputError(
                tr(
                    "{cell} may mean {options}; write it with the year first, as in {example}",
                    cell=quoted(text),
                    options=options,
                    example=min(days).isoformat(),
                )
            )
        return days.pop()

    def _days_and_clock(self, cell: Cell, text: str) -> tuple[dict[str, date], timedelta | None]:
        """The days that `text` may mean, as `days_by_order` gives them, and its time of day. Errors quote `cell`."""
        text = _with_separators(text)
        if _ZONE.search(text):
            raise InputError(tr("{cell} has a time zone; give the local time alone", cell=quoted(cell)))
        clock = None
        stated = _TIME.search(text)
        if stated:
            clock = _clock(stated, cell)
            text = text.replace(stated[0], " ", 1)
        tokens = [token for token in re.findall(r"[0-9]+|[^\W\d_]+", text) if not _FILLER.fullmatch(token)]
        spoken = [token for token in tokens if token in DAYS_AHEAD or _weekday(token) is not None]
        tokens = [token for token in tokens if token not in spoken]
        if spoken and not tokens:
            return {SURE: self._spoken_day(spoken, cell)}, clock
        if stated and not tokens:
            return {}, clock
        if len(tokens) == 2 and all(map(str.isdecimal, tokens)) and not stated:
            raise _not_a_time(cell)  # 12.06 may be a date or a time
        days = days_by_order(tokens, self._anchor)
        if any(token in DAYS_AHEAD for token in spoken):  # the word and the date must agree
            said = self._spoken_day(spoken, cell)
            if said not in days.values():
                raise _not_a_time(cell)
            days = {SURE: said}
        if not days:
            raise _not_a_time(cell)
        return days, clock

    def _spoken_day(self, spoken: list[str], cell: Cell) -> date:
        """The day that the `spoken` words name: today, tomorrow and so on, or else the next such day of the week."""
        if self._today is None:
            raise _no_date(cell)
        ahead = {DAYS_AHEAD[token] for token in spoken if token in DAYS_AHEAD}
        if not ahead:
            ahead = {(weekday - self._today.weekday()) % 7 for weekday in map(_weekday, spoken) if weekday is not None}
        if len(ahead) > 1:
            raise _not_a_time(cell)
        return self._today + timedelta(days=ahead.pop())


def _with_separators(text: str) -> str:
    """`text`, with hyphens and colons put in if it is all digits, as 20260613T0600 is."""
    compact = _COMPACT.fullmatch(text)
    if not compact:
        return text
    year, month, day, hour, minute, second = compact.groups()
    if not hour:
        return f"{year}-{month}-{day}"
    return f"{year}-{month}-{day} {hour}:{minute}:{second or '00'}"


def _as_typed(cell: Cell) -> str:
    """The text that was typed into `cell`, if it holds text or a number such as 18.30."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Decimal) and 0 < cell <= 24 and cell % 1 and cell == round(cell, 2):
        return f"{cell:.2f}"
    return ""


def _stored_date(cell: date) -> StatedTime:
    """What a `cell` that a workbook stores as a date says. Its first and last dates stand for none."""
    day = cell
    clock = None
    if isinstance(cell, datetime):
        day = cell.date()
        clock = cell - datetime.combine(cell, time())
    if day.year == 9999:
        return StatedTime()
    if day <= date(1900, 1, 1):
        return StatedTime(clock=clock or None)  # no date, though there may be a time
    if day.year < 1910:
        raise _not_a_time(cell)  # a small number, such as 18.30, that was typed into a cell meant for dates
    return StatedTime(day, clock)


def _clock(stated: re.Match[str], cell: Cell) -> timedelta:
    """The time since midnight that a match of `_TIME` states."""
    hour, minute = (int(part or 0) for part in stated.groups()[:2])
    second = float((stated[3] or "0").replace(",", "."))
    if half := stated[4]:
        if not 1 <= hour <= 12:
            raise _not_a_time(cell)
        hour %= 12
        if half == "p":
            hour += 12
    clock = timedelta(hours=hour, minutes=minute, seconds=round(second))
    if max(minute, int(second)) > 59 or clock > _DAY:
        raise _not_a_time(cell)
    return clock


def _has_offset(text: str) -> bool:
    """Whether `text` ends in a zone, as 2026-06-13T10:00-05:00 does. With a space and a rising hour, it is a span."""
    found = _ISO_WITH_OFFSET.fullmatch(text)
    if not found:
        return False
    separator, hour, offset = found.groups()
    return separator == "t" or offset <= hour


def _weekday(token: str) -> int | None:
    """The day of the week that `token` names, from 0 for Monday, if it names one."""
    return next((number for number, pattern in enumerate(WEEKDAYS) if pattern.fullmatch(token)), None)


def _no_date(cell: Cell) -> InputError:
    return InputError(tr("{cell} has no date; expected one such as 2026-06-13T06:00", cell=quoted(cell)))


def _not_a_time(cell: Cell) -> InputError:
    return InputError(
        tr("found {cell}; expected a date and time such as 2026-06-13 18:58, or a time of day", cell=quoted(cell))
    )


def is_bare_time(text: str) -> bool:
    """Whether a text is a time of day with no date."""
    with suppress(InputError):
        reading = DateReader(None).understand(text.strip())
        return reading.day is None and reading.clock is not None
    return False


def read_trip_time(flag: str, text: str, start: datetime | None) -> int | datetime:
    """The time in the `text` of a `flag` or a form's field: minutes from departure, or a date-time near `start`."""
    if re.fullmatch(r"[+-]?[0-9]{1,12}", text.strip()):
        return int(text)
    if start is None:
        raise InputError(
            tr("{flag} {text}: with no start time to count from, expected whole minutes", flag=flag, text=quoted(text))
        )
    if is_bare_time(text):
        raise InputError(
            tr(
                "{flag} {text}: a trip lasts days, so give the date too, as in {example}",
                flag=flag,
                text=quoted(text),
                example=f"{start:%Y-%m-%dT%H:%M}",
            )
        )
    return read_date_time(flag, text, start)


def read_minute(flag: str, text: str, start: datetime | None) -> int:
    """The time that `read_time` gives, always as minutes from `start`."""
    moment = read_trip_time(flag, text, start)
    if isinstance(moment, int):
        return moment
    assert start  # or else only minutes are taken
    return (moment - start) // timedelta(minutes=1)


def read_date_time(flag: str, text: str, near: datetime | None = None) -> datetime:
    """The date-time in the `text` of `flag`. What it leaves out or in doubt is settled by `near`."""
    with errors_at(flag):
        return DateReader(near).read(text)
