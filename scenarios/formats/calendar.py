"""The keys `hours` and `closed`, which a tanker, a lock and a dredger each take."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime, time
from typing import Any

from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.terms import minute_data
from scenarios.model.calendar import DAY, Calendar, Hours, Period, WeeklyPeriod
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import layout, tr
from scenarios.text.weekdays import DAYS, EVERY_DAY, days_in, days_text

CALENDAR_KEYS = ("hours", "closed")
_TIME_OF_DAY = r"\s*([0-9]{1,2}):([0-5][0-9])(?::00)?\s*"
_DAILY_PERIOD = re.compile(f"{_TIME_OF_DAY}(?:[-–—]{_TIME_OF_DAY})?")
_ON_DAYS = rf"(?i)\s*({DAYS})\s+(.*)"  # slow to compile, so that is left to its first use


def read_calendar(table: Fields, start: datetime | None) -> Calendar:
    """The calendar that the `hours` and `closed` of `table` give. `start` is the scenario's."""
    return Calendar(_read_hours(table, start), _read_closed(table, start))


def hours_of(given: object) -> Hours:
    """One item of `hours`: a daily period, or one with its days before it, as in "Mon-Fri 06:00-21:00"."""
    if not isinstance(given, str) or not given.strip()[:1].isalpha():
        return daily_period(given)
    match = re.fullmatch(_ON_DAYS, given)
    if not match:
        raise InputError(
            tr(
                'found {value}; expected a span such as "05:00-22:00", or days and a span, as in "Mon-Fri 06:00-21:00"',
                value=quoted(given),
            )
        )
    return on_days(days_in(match[1]), match[2])


def on_days(days: Sequence[int], given: str) -> Hours:
    """The daily period that is `given`, kept on the `days` on which it begins."""
    period = daily_period(given)
    if tuple(days) == EVERY_DAY:
        return period
    if _minutes_named(given)[0] == DAY:  # Monday at 24:00 is Tuesday at 00:00
        days = [(day + 1) % 7 for day in days]
    return WeeklyPeriod(tuple(sorted(days)), period)


def hours_item(hours: Hours) -> str:
    """`hours` as a message, whose English is how a file spells them: the reverse of `hours_of`."""
    if isinstance(hours, WeeklyPeriod):
        return layout("{days} {period}", days=days_text(hours.days), period=daily_period_text(hours.period))
    return daily_period_text(hours)


def hours_data(hours: Iterable[Hours]) -> list[str]:
    """The value of the key `hours`, in plain text that no language changes."""
    return [str(hours_item(item)) for item in hours]


def daily_period(given: object) -> Period:
    """The minutes of the day in a span such as "05:00-22:00", or in a single minute such as "23:30".

    A span that crosses midnight ends past the minute `DAY`.
    """
    ends = _minutes_named(given)
    if not ends or max(ends) > DAY:
        raise InputError(
            tr('found {value}; expected a span such as "05:00-22:00", or a time such as "23:30"', value=quoted(given))
        )
    first = ends[0] % DAY
    if len(ends) == 1:
        return first, first + 1
    last = ends[1]
    if last == first:
        raise InputError(tr('{value} ends as it begins; for the whole day write "00:00-24:00"', value=quoted(given)))
    if last < first:
        last += DAY
    return first, last


def _minutes_named(given: object) -> list[int]:
    """The minutes from midnight in `given`: two for a span, one for a time, and none for anything else."""
    if not isinstance(given, str | time):
        return []
    match = _DAILY_PERIOD.fullmatch(str(given))
    if not match:
        return []
    times = (match.group(1, 2), match.group(3, 4))
    return [60 * int(hour) + int(minute) for hour, minute in times if hour]


def daily_period_text(period: Period) -> str:
    """`period` as a file spells it: the reverse of `daily_period`."""
    start, end = period
    if end == start + 1:
        return _time_text(start)
    if end > DAY:
        end -= DAY
    return f"{_time_text(start)}-{_time_text(end)}"


def _time_text(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def _read_hours(table: Fields, start: datetime | None) -> tuple[Hours, ...]:
    """The periods of `hours`. The daily ones come first, since in a typed list they would take the days before them."""
    if "hours" not in table:
        return ()
    given = table.data["hours"]
    if isinstance(given, str):
        items = [given]
    else:
        items = table.items("hours")
    if start is None:
        table.fault(tr("`hours` are times of day, which need the scenario's `start`"))
    if given in ([], ()):
        table.fault(tr("`hours` is empty, so no minute is open; give a span, or leave the key out"))
    if len(items) > limits.DAILY_PERIODS:
        table.fault(
            tr("`hours` has {count:,} periods; the limit is {limit:,}", count=len(items), limit=limits.DAILY_PERIODS)
        )
        return ()
    periods = []
    for item in items:
        with table.gathering("hours"):
            periods.append(hours_of(item))
    return tuple(sorted(periods, key=lambda hours: isinstance(hours, WeeklyPeriod)))


def _read_closed(table: Fields, start: datetime | None) -> tuple[Period, ...]:
    items = table.items("closed")
    if len(items) > limits.CLOSED_PERIODS:
        table.fault(
            tr("`closed` has {count:,} periods; the limit is {limit:,}", count=len(items), limit=limits.CLOSED_PERIODS)
        )
        return ()
    periods = []
    for number, pair in enumerate(items, 1):
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            table.fault(
                tr(
                    "closed, period {number} is {value}; expected [from, to], as in closed = [[900, 1020]]",
                    number=number,
                    value=quoted(pair),
                )
            )
            continue
        period = table.inner({"from": pair[0], "to": pair[1]}, tr("closed, period {number}", number=number))
        first = period.near_minute("from", start)
        last = period.near_minute("to", start)
        if first is None or last is None:
            continue
        if last < first:
            period.wrong("to", tr("expected a time not before from = {first}", first=quoted(pair[0])))
        periods.append((first, last))
    return tuple(periods)


def calendar_data(calendar: Calendar, start: datetime | None) -> dict[str, Any]:
    """The keys `hours` and `closed` that give `calendar`, without either that is empty."""
    data = {
        "hours": hours_data(calendar.hours),
        "closed": [[minute_data(minute, start) for minute in period] for period in calendar.closed],
    }
    return without_empty(data)
