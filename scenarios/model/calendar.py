"""When a tanker may move, a lock works or a dredger takes fuel."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

DAY = 1440
WEEK = 7 * DAY

Period = tuple[int, int]  # it includes its first minute and excludes its last


@dataclass(frozen=True)
class WeeklyPeriod:
    """A period of the day that is kept only on some days of the week.

    Attributes:
        days: Those on which it begins, in order. Monday is 0.
        period: Its minutes of the day. It ends past `DAY` if it crosses midnight.
    """

    days: tuple[int, ...]
    period: Period


Hours = Period | WeeklyPeriod  # a plain period is of the day, and is kept on every day


@dataclass(frozen=True)
class Calendar:
    """When something is open: at each minute that is within `hours` and not within `closed`.

    Attributes:
        hours: The periods that repeat. With none, it keeps all hours.
        closed: Periods in minutes of the scenario.
    """

    hours: tuple[Hours, ...] = ()
    closed: tuple[Period, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.hours or self.closed)

    @property
    def cycle(self) -> int:
        """The minutes after which its hours repeat: a day's, or a week's if it names any days."""
        if any(isinstance(hours, WeeklyPeriod) for hours in self.hours):
            return WEEK
        return DAY

    def minutes_of(self, cycle: int) -> frozenset[int]:
        """The minutes within `hours`, in a day or a week that begins on a Monday. `cycle` is no less than its own."""
        if not self.hours:
            return frozenset(range(cycle))
        return frozenset(minute % cycle for start, end in self._periods(cycle) for minute in range(start, end))

    def _periods(self, cycle: int) -> Iterator[Period]:
        for hours in self.hours:
            days: Iterable[int] = range(cycle // DAY)
            if isinstance(hours, WeeklyPeriod):
                days = hours.days
            start, end = period_of(hours)
            for day in days:
                yield day * DAY + start, day * DAY + end


ALWAYS_OPEN = Calendar()


def period_of(hours: Hours) -> Period:
    """The minutes of the day of some hours, on whichever days they are kept."""
    if isinstance(hours, WeeklyPeriod):
        return hours.period
    return hours


def ever_open_together(one: Calendar, other: Calendar) -> bool:
    """Whether any minute of the week is within the hours of both."""
    cycle = max(one.cycle, other.cycle)
    return not one.minutes_of(cycle).isdisjoint(other.minutes_of(cycle))
