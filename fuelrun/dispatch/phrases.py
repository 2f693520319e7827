"""The small parts of a plan's sentences: moments, hours, vessels and trips."""

import math
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from fuelrun.fleet.wording.fact_words import vessel_name, when
from fuelrun.wording.numbers import amount, day_text, duration, time_of_day, weekday_text
from fuelrun.wording.text import listing
from scenarios.model.calendar import DAY, WEEK
from scenarios.model.fleet import time_of
from scenarios.model.schedule import ScheduledTrip
from scenarios.text.messages import layout, tr
from scenarios.text.numbers import Exact, exact, rounded, written

_MOST_NAMES = 5
_ON_DAYS = (
    tr("on Monday"),
    tr("on Tuesday"),
    tr("on Wednesday"),
    tr("on Thursday"),
    tr("on Friday"),
    tr("on Saturday"),
    tr("on Sunday"),
)
_NEAR_DAYS = {-1: tr("yesterday"), 0: tr("today"), 1: tr("tomorrow")}


def days_after(minute: Exact, now: int) -> int:
    """How many midnights there are from `now` to a moment."""
    return math.floor(minute) // DAY - now // DAY


def at_time(minute: Exact, now: int) -> str:
    """A moment as it is said at the minute `now`: "today at 05:30", "on Thursday at 05:30" or "on 21 Jun at 05:30"."""
    moment = time_of(minute)
    days = days_after(minute, now)
    if days in _NEAR_DAYS:
        day = _NEAR_DAYS[days]
    elif 0 < days < WEEK // DAY:
        day = _ON_DAYS[moment.weekday()]
    else:
        day = tr("on {day}", day=day_text(moment))
    return tr("{day} at {time}", day=day, time=time_of_day(moment))


def near_time(minute: Exact, now: int) -> str:
    """A moment as briefly as is clear at the minute `now`: "14:20" today, "Sat 14:20" within days, and else its day."""
    moment = time_of(minute)
    days = days_after(minute, now)
    if not days:
        return time_of_day(moment)
    if -2 <= days <= 4:  # seven days in all, so that no weekday has two meanings
        return layout("{day} {time}", day=weekday_text(moment), time=time_of_day(moment))
    return day_text(moment)


def stamp(minute: Exact) -> str:
    """A moment for a column, or to follow "by" or "until": "Thu 4 Jun 05:30"."""
    return layout("{day} {time}", day=weekday_text(time_of(minute)), time=when(minute))


def length_text(minutes: Exact) -> str:
    """A stretch of time, rounded up to the minute."""
    return duration(math.ceil(minutes))


def hours_text(hours: Exact) -> str:
    """Hours to a tenth, without the unit. Only none at all is 0."""
    if 0 < 10 * hours < 1:
        return amount(Decimal("0.1"))
    return amount(written(exact(rounded(hours, 1))))


def vessels_text(names: Iterable[str]) -> str:
    """The first few of some vessels, each once."""
    return listing([vessel_name(name) for name in dict.fromkeys(names)], _MOST_NAMES)


def indented(line: str) -> str:
    """A line that belongs to the one before it."""
    return layout("  {line}", line=line)


def numbered_trips(trips: Iterable[ScheduledTrip]) -> list[tuple[int, ScheduledTrip]]:
    """Each trip with its number among its tanker's, by which a directive names it."""
    counts: Counter[str] = Counter()
    found = []
    for trip in trips:
        counts[trip.tanker] += 1
        found.append((counts[trip.tanker], trip))
    return found
