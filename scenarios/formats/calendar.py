"""The keys `hours` and `closed`, which a tanker, a lock and a dredger each take."""

import re
from datetime import datetime, time
from typing import Any

from scenarios.formats.fields import Fields, without_empty
from scenarios.formats.terms import minute_data
from scenarios.model.calendar import DAY, Calendar, Period
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

CALENDAR_KEYS = ("hours", "closed")
_TIME_OF_DAY = r"\s*([0-9]{1,2}):([0-5][0-9])(?::00)?\s*"
_DAILY_PERIOD = re.compile(f"{_TIME_OF_DAY}(?:[-–—]{_TIME_OF_DAY})?")


def read_calendar(table: Fields, start: datetime | None) -> Calendar:
    """The calendar that the `hours` and `closed` of `table` give. `start` is the scenario's."""
    return Calendar(_read_hours(table, start), _read_closed(table, start))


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


def _read_hours(table: Fields, start: datetime | None) -> tuple[Period, ...]:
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
            periods.append(daily_period(item))
    return tuple(periods)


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
        "hours": [daily_period_text(period) for period in calendar.hours],
        "closed": [[minute_data(minute, start) for minute in period] for period in calendar.closed],
    }
    return without_empty(data)
