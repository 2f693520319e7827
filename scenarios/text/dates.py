"""Dates and times as people type them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.grid import EPOCH_1900, Cell
from scenarios.text.lists import either
from scenarios.text.messages import tr
from scenarios.text.spoken_times import DAYS_AHEAD, WEEKDAYS, LooseTime, Span, find_loose_time, find_span, plain

_MONTH_NAMES = "jan янв,feb фев,mar мар,apr апр,may май мая,jun июн,jul июл,aug авг,sep сен,oct окт,nov ноя,dec дек"
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES.split(","), 1) for name in names.split()}
_FILLER = re.compile(r"t|at|by|on|of|st|nd|rd|th|before|until|till|г|года|в|во|до|к|на")
_TIME = re.compile(
    r"(?<![0-9])([0-9]{1,2})(?::([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]+)?)?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?)?"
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


@dataclass(frozen=True)
class Reading:
    """What a cell says of a time. With neither part, it says that there is none."""

    day: date | None = None
    clock: timedelta | None = None
    span: bool = False  # it is the end of one
    guessed: bool = False  # the cell could be read another way


class DateReader:
    """Reads a column of times near `anchor`. Day and month are told apart by the column, or else by the anchor."""

    def __init__(
        self,
        anchor: datetime | None,
        cells: Iterable[Cell] = (),
        today: date | None = None,
        epoch: datetime = EPOCH_1900,
    ) -> None:
        """`today` is the anchor's day unless it is given. Day numbers count from `epoch`."""
        self._anchor = anchor
        self._today = today or (anchor.date() if anchor else None)
        self._epoch = epoch
        self._orders = {"dmy", "mdy", "ymd"}
        self._loose_times = False  # whether some cell, such as 18.30, shows that the column has times with no colon
        for cell in cells:
            text = plain(_as_typed(cell))
            loose = find_loose_time(text)
            if loose and loose.alone and loose.is_time and not self._may_be_something_else(loose):
                self._loose_times = True
            with suppress(InputError):
                if isinstance(cell, str) and not _NO_DATE.match(text):
                    found = self._readings(cell, text)[0]
                    if found and "" not in found:
                        self._orders &= set(found)

    def read(self, cell: Cell) -> datetime:
        """One moment, to the minute."""
        reading = self.understand(cell)
        moment = self.moment(reading, cell)
        if moment is None or reading.span:
            raise _not_a_time(cell)
        return moment

    def moment(self, reading: Reading, cell: Cell) -> datetime | None:
        """A bare time of day is its next occurrence after the anchor, and a bare date is midnight."""
        if reading.day is None and reading.clock is None:
            return None
        seconds = round((reading.clock or timedelta()).total_seconds())  # a workbook keeps 18:58 as 18:57:59.999
        clock = timedelta(minutes=seconds // 60)
        if reading.day is not None:
            if not 1900 <= reading.day.year <= 9000:
                raise InputError(tr("found {cell}; expected a year from 1900 to 9000", cell=quoted(cell)))
            return datetime.combine(reading.day, time()) + clock
        if self._anchor is None:
            raise InputError(tr("{cell} has no date; expected one such as 2026-06-13T06:00", cell=quoted(cell)))
        moment = datetime.combine(self._anchor, time()) + clock
        return moment + _DAY if moment <= self._anchor else moment

    def understand(self, cell: Cell) -> Reading:
        try:
            if isinstance(cell, date):
                return _stored_date(cell)
            if isinstance(cell, time):
                return Reading(clock=datetime.combine(date.min, cell) - datetime.min)
            if isinstance(cell, timedelta):
                if not timedelta() <= cell <= _DAY:
                    raise _not_a_time(cell)
                return Reading(clock=cell)
            if isinstance(cell, Decimal) or re.fullmatch(r"([0-9]{5}|[0-9]{1,2})([.,][0-9]+)?", cell[:30]):
                return self._number(cell)
            return self._text(cell, plain(cell))
        except OverflowError:
            raise _not_a_time(cell) from None

    def _number(self, cell: Decimal | str) -> Reading:
        """A spreadsheet's day number, or a time such as 18.30."""
        number = Decimal(str(cell).replace(",", ".")[:30]) if isinstance(cell, str) else cell
        if number == 0 and not (self._loose_times and str(cell) != "0"):
            return Reading()
        if 30_000 < number < 80_000:
            return _stored_date(self._epoch + timedelta(minutes=round(number * 1440)))
        if not 0 <= number <= 31.12 or number != round(number, 2):
            raise _not_a_time(cell)
        if re.fullmatch(r"[0-9]+[.,][0-9]{2}", str(cell)):
            return self._text(cell, str(cell))
        # A number drops the last 0 of 18.30. But 18.5 may as well be half past six, and 18 may be a day.
        if number % 1 == 0 and not self._loose_times:
            raise _not_a_time(cell)
        reading = self._text(cell, f"{number:.2f}")
        return replace(reading, guessed=reading.guessed or number % 1 in (0, Decimal("0.5")))

    def _text(self, cell: Cell, text: str) -> Reading:
        if empty := _NO_DATE.match(text):
            rest = text[empty.end() :]
            clock = self._readings(cell, rest)[1] if re.search("[0-9]", rest) else None
            endless = "9999" in empty[0]
            return Reading(clock=clock) if clock and not endless else Reading()
        if (span := find_span(text)) and not _has_offset(text):
            return self._end_of(span, cell)
        try:
            found, clock = self._readings(cell, text)
        except InputError:
            if loose := find_loose_time(text):
                return self._loose(cell, loose)
            raise
        return Reading(self._choose(str(cell), found) if found else None, clock)

    def _end_of(self, span: Span, cell: Cell) -> Reading:
        opening = self._readings(cell, span.opening)[1]
        found, clock = self._readings(cell, span.rest)
        day = self._choose(str(cell), found) if found else None
        if opening is None or clock is None:
            raise _not_a_time(cell)
        return Reading(day + _DAY if day and clock < opening else day, clock, span=True)

    def _loose(self, cell: Cell, loose: LooseTime) -> Reading:
        doubtful = loose.alone and self._may_be_something_else(loose)
        if not loose.is_time and loose.alone and (day := self._near_date(loose)):
            return Reading(day)
        if not loose.is_time:
            raise _not_a_time(cell)
        if doubtful and not self._loose_times:
            raise InputError(
                tr(
                    "{cell} may be a time of day or something else; "
                    "write a time with a colon, as in 18:30, or a date with its year",
                    cell=quoted(cell),
                )
            )
        found, clock = self._readings(cell, loose.as_time)
        return Reading(self._choose(str(cell), found) if found else None, clock, guessed=doubtful)

    def _may_be_something_else(self, loose: LooseTime) -> bool:
        """12.06 may be a date, 14-16 a span of hours, and 0.25 a share of a day."""
        if loose.mark == "-" and loose.first < loose.second <= 24:
            return True
        return (loose.first == 0 and loose.mark != "-") or self._near_date(loose) is not None

    def _near_date(self, loose: LooseTime) -> date | None:
        day = self._dates([str(loose.first), str(loose.second)]).get("dmy")
        return day if day and self._anchor and abs(day - self._anchor.date()) <= _MONTH else None

    def _choose(self, text: str, found: dict[str, date]) -> date:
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

    def _readings(self, cell: Cell, text: str) -> tuple[dict[str, date], timedelta | None]:
        """The date under each order of its parts ("" where there is no doubt), and the time of day."""
        if compact := _COMPACT.fullmatch(text):
            text = "{}-{}-{} {}:{}:{}".format(*compact.groups("00")) if compact[4] else "-".join(compact.groups()[:3])
        if _ZONE.search(text):
            raise InputError(tr("{cell} has a time zone; give the local time alone", cell=quoted(cell)))
        clock = None
        if stated := _TIME.search(text):
            clock = _clock(stated, cell)
            text = text.replace(stated[0], " ", 1)
        tokens = [token for token in re.findall(r"[0-9]+|[^\W\d_]+", text) if not _FILLER.fullmatch(token)]
        spoken = [token for token in tokens if token in DAYS_AHEAD or _weekday(token) is not None]
        tokens = [token for token in tokens if token not in spoken]
        if spoken and not tokens:
            return {"": self._spoken_day(spoken, cell)}, clock
        if stated and not tokens:
            return {}, clock
        if len(tokens) == 2 and all(map(str.isdecimal, tokens)) and not stated:
            raise _not_a_time(cell)  # 12.06 may be a date or a time
        found = self._dates(tokens)
        if any(token in DAYS_AHEAD for token in spoken):  # the word and the date must agree
            said = self._spoken_day(spoken, cell)
            found = {"": said} if said in found.values() else {}
        if not found:
            raise _not_a_time(cell)
        return found, clock

    def _spoken_day(self, spoken: list[str], cell: Cell) -> date:
        """Today, tomorrow and so on, or else the first such day of the week from today."""
        if self._today is None:
            raise InputError(tr("{cell} has no date; expected one such as 2026-06-13T06:00", cell=quoted(cell)))
        ahead = {DAYS_AHEAD[token] for token in spoken if token in DAYS_AHEAD}
        if not ahead:
            ahead = {(weekday - self._today.weekday()) % 7 for weekday in map(_weekday, spoken) if weekday is not None}
        if len(ahead) > 1:
            raise _not_a_time(cell)
        return self._today + timedelta(days=ahead.pop())

    def _dates(self, tokens: list[str]) -> dict[str, date]:
        named = [token for token in tokens if not token.isdecimal()]
        if len(named) > 1 or (named and named[0][:3] not in _MONTHS):
            return {}
        found = {}
        for order in ("dmy", "mdy", "ymd")[: len(tokens)] if len(tokens) in (2, 3) else ():
            parts = dict(zip(order, tokens, strict=False))
            if (named and parts["m"] != named[0]) or len(parts["d"]) > 2 or len(parts.get("y", "yy")) not in (2, 4):
                continue
            month = _MONTHS[named[0][:3]] if named else int(parts["m"])
            if "y" in parts:
                century = 2000 if len(parts["y"]) == 2 else 0
                years = [century + int(parts["y"])]
            else:
                years = [self._anchor.year + step for step in (-1, 0, 1)] if self._anchor else []
            days = []
            for year in years:
                with suppress(ValueError, OverflowError):
                    days.append(date(year, month, int(parts["d"])))
            if days:
                found[order] = min(days, key=lambda day: abs(day - (self._anchor.date() if self._anchor else day)))
        sure = len(found) == 1 and (named or len(tokens[0]) == 4)
        return {"": next(iter(found.values()))} if sure else found


def _as_typed(cell: Cell) -> str:
    if isinstance(cell, Decimal) and 0 < cell <= 24 and cell % 1 and cell == round(cell, 2):
        return f"{cell:.2f}"
    return cell if isinstance(cell, str) else ""


def _stored_date(cell: date) -> Reading:
    clock = cell - datetime.combine(cell, time()) if isinstance(cell, datetime) else None
    day = cell.date() if isinstance(cell, datetime) else cell
    if day.year == 9999:
        return Reading()
    if day <= date(1900, 1, 1):
        return Reading(clock=clock or None)  # no date, though there may be a time
    if day.year < 1910:
        raise _not_a_time(cell)  # a small number, such as 18.30, that was typed into a cell meant for dates
    return Reading(day, clock)


def _clock(stated: re.Match[str], cell: Cell) -> timedelta:
    hour, minute, second = (int(part or 0) for part in stated.groups()[:3])
    if half := stated[4]:
        if not 1 <= hour <= 12:
            raise _not_a_time(cell)
        hour = hour % 12 + (12 if half == "p" else 0)
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    if max(minute, second) > 59 or clock > _DAY:
        raise _not_a_time(cell)
    return clock


def _has_offset(text: str) -> bool:
    """2026-06-13T10:00-05:00 is how programs write a zone. With a space and a rising hour, it is a span."""
    found = _ISO_WITH_OFFSET.fullmatch(text)
    return found is not None and (found[1] == "t" or found[3] <= found[2])


def _weekday(token: str) -> int | None:
    return next((number for number, pattern in enumerate(WEEKDAYS) if pattern.fullmatch(token)), None)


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


def read_time(flag: str, text: str, start: datetime | None) -> int | datetime:
    """A time given on a command line or in a form: minutes from departure, or a date-time."""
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
    moment = read_time(flag, text, start)
    return moment if isinstance(moment, int) else (moment - (start or moment)) // timedelta(minutes=1)


def read_date_time(flag: str, text: str, near: datetime | None = None) -> datetime:
    try:
        return DateReader(near).read(text)
    except InputError as error:
        raise InputError(at_place(flag, error.problems[0])) from None
