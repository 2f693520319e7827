"""A fleet's times as people type them: `2026-08-14T07:00`, `14.08 7:00`, `yesterday 23:10`, or just `7:00`."""

import re
from datetime import datetime, timedelta
from typing import Literal

from scenarios.formats.facts import YEARS
from scenarios.model.calendar import DAY, WEEK
from scenarios.model.fleet import minute_of, time_of
from scenarios.text.date_orders import days_by_order
from scenarios.text.dates import DateReader
from scenarios.text.errors import InputError, errors_at, quoted
from scenarios.text.messages import tr
from scenarios.text.weekdays import DAYS, days_in

# Which day a bare time of day is on: that of now, or one that suits what has happened, what is yet to come, or either.
Leaning = Literal["today", "past", "future", "either"]

_HOUR = 60
_DOTTED_DATE = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}(\.([0-9]{4}|[0-9]{2})(?![0-9:])|\.?(?=[ ,].*[0-9]))")
# This is slow to compile, so that is left to its first use.
_WEEKDAY = rf"(?i)(?:(?:on|во?) )?(?P<day>{DAYS})(?:[ ,]+(?:at |в )?(?P<clock>[0-9]{{1,2}}:[0-9]{{2}}))?"
_NEAR_THE_CLOCK = range(-7 * DAY, DAY + 1)  # where a fleet's latest fact lies while the fleet is kept day by day
# For how long before and after an anchor a bare time stays on the anchor's own day.
_SAME_DAY: dict[Leaning, tuple[int, int]] = {
    "today": (DAY, DAY),
    "past": (DAY, 2 * _HOUR),
    "future": (0, DAY),
    "either": (18 * _HOUR, 18 * _HOUR),
}
_SAME_DAY_AS_A_FACT = (12 * _HOUR, 18 * _HOUR)


def clock_minute() -> int:
    """The computer's clock, as a fleet's minute."""
    return minute_of(datetime.now())


def is_near_the_clock(latest: int, now: int) -> bool:
    """Whether a fleet with this `latest` fact is being kept day by day, and is not one of another season."""
    return latest - now in _NEAR_THE_CLOCK


def read_time(
    flag: str,
    typed: str | datetime | None,
    now: int | datetime,
    *,
    latest: int | None = None,
    leaning: Leaning = "today",
) -> int:
    """The fleet's minute that was `typed` for a flag, or `now` if nothing was.

    What the text leaves out, the day or the year, is settled by `now`. If the fleet's `latest` fact is far from `now`,
    it is settled by that fact instead. Words such as "tomorrow" always count from `now`.
    """
    if isinstance(now, datetime):
        now = minute_of(now)
    if typed is None:
        return now
    if latest is not None and not is_near_the_clock(latest, now):
        return read_time_near(flag, typed, now, latest)
    return _read(flag, typed, now, now, _SAME_DAY[leaning])


def read_time_near(flag: str, typed: str | datetime, now: int, fact: int) -> int:
    """The minute that was `typed`, where a day that is left out is the one that suits the minute of some `fact`."""
    return _read(flag, typed, now, fact, _SAME_DAY_AS_A_FACT)


def read_time_after(flag: str, typed: str | datetime, now: int, start: int) -> int:
    """The minute that was `typed` for a deadline or an end, where a bare time is its next occurrence from `start`.

    So is one after a day of the week, as in "Thu 5:30". Such a day alone is its midnight, and may be that of `start`.
    """
    named = re.fullmatch(_WEEKDAY, typed.strip()) if isinstance(typed, str) else None
    if named and len(days := days_in(named["day"])) == 1:
        midnight = start - start % DAY + (days[0] - time_of(start).weekday()) % 7 * DAY
        if not named["clock"]:
            return midnight
        minute = _read(flag, named["clock"], now, midnight, _SAME_DAY["today"])
        return minute + WEEK if minute < start else minute
    return _read(flag, typed, now, start, _SAME_DAY["future"])


def _read(flag: str, typed: str | datetime, now: int, anchor: int, same_day: tuple[int, int]) -> int:
    with errors_at(flag):
        if isinstance(typed, datetime):
            return _checked(typed)
        text = str(typed).strip()
        if re.fullmatch(r"[+-]?[0-9]{0,7}", text):  # which a spreadsheet's reader would take for a day's number
            raise _not_a_time(text)
        reader = DateReader(time_of(anchor), today=time_of(now).date())
        reading = reader.understand(_with_day_first(text, anchor))
        moment = reader.moment(reading, text)
        if moment is None or reading.span:
            raise _not_a_time(text)
        if reading.day is not None:
            return _checked(moment)
    before, after = same_day
    minute = anchor - anchor % DAY + (reading.clock or timedelta()) // timedelta(minutes=1)
    if minute < anchor - before:
        return minute + DAY
    if minute > anchor + after:
        return minute - DAY
    return minute


def _with_day_first(text: str, anchor: int) -> str:
    """`text` with a leading date such as 07.08 spelt out, since nobody puts the month first between full stops."""
    dotted = _DOTTED_DATE.match(text)
    if not dotted:
        return text
    day = days_by_order(re.findall("[0-9]+", dotted[0]), time_of(anchor)).get("dmy")
    if not day:
        return text
    return f"{day} {text[dotted.end() :]}".strip()


def _checked(moment: datetime) -> int:
    if moment.tzinfo:
        raise InputError(tr("{cell} has a time zone; give the local time alone", cell=quoted(moment)))
    if moment.year not in YEARS:
        raise InputError(tr("expected a year from {first} to {last}", first=YEARS[0], last=YEARS[-1]))
    return minute_of(moment)


def _not_a_time(text: str) -> InputError:
    return InputError(
        tr(
            'found {text}; expected a time such as 7:00, "yesterday 23:10", "14.08 7:00" or 2026-08-14T07:00',
            text=quoted(text),
        )
    )
