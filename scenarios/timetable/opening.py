"""Arithmetic on the open minutes of calendars and halts."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from scenarios.model.calendar import Calendar
from scenarios.timetable.minutes import Clock, MinuteArray, later

_LONG_AGO = -(2**60)
_TABLED = 2**14  # eleven days


class _Table:
    """A function of whole numbers, which looks the small ones up once it has been asked enough to pay for a table."""

    def __init__(self, function: Callable[[MinuteArray], MinuteArray]) -> None:
        self._function = function
        self._asked = 0
        self._values: MinuteArray | None = None

    def at(self, numbers: MinuteArray) -> MinuteArray:
        """The function's value at each of `numbers`."""
        if numbers.size < 50:
            return self._function(numbers)
        self._asked += numbers.size
        # As unsigned, a negative number is huge, so one comparison tests both ends.
        if self._asked < 2 * _TABLED or numbers.dtype != np.int64 or numbers.view(np.uint64).max() >= _TABLED:
            return self._function(numbers)
        if self._values is None:
            self._values = self._function(np.arange(_TABLED))
        return self._values.take(numbers)


class Opening:
    """The minutes that are open in every one of some calendars.

    Number the open minutes in order. Work that needs open minutes is then a plain sum of those numbers.
    """

    def __init__(self, calendars: Sequence[Calendar], minute_of_week: int) -> None:
        """Minute 0 is `minute_of_week` minutes after a Monday at 00:00. The calendars must share some hours."""
        self._cycle = max(calendar.cycle for calendar in calendars)
        self._offset = minute_of_week % self._cycle
        shared = frozenset.intersection(*(calendar.minutes_of(self._cycle) for calendar in calendars))
        self._hours = np.array(sorted(shared))  # the minutes of a cycle that are within the hours of all
        self._hours_before = self._hours.searchsorted(np.arange(self._cycle))
        self._starts, ends = self._closures(calendars).T
        self._lost = np.append(0, (ends - self._starts).cumsum())  # before each closure, and after them all
        self._previous_ends = np.append(_LONG_AGO, ends)
        self._open_before = self._starts - self._lost[:-1]
        self._counts = _Table(self._count)
        self._minutes = _Table(self._minute)

    def _closures(self, calendars: Sequence[Calendar]) -> MinuteArray:
        """[closure, (start, end)], in order and merged, with only the minutes that are within hours counted."""
        spans: list[list[int]] = []
        for first, last in sorted(period for calendar in calendars for period in calendar.closed):
            start = int(self._count_in_hours(first))
            end = int(self._count_in_hours(last))
            if spans and start <= spans[-1][1]:
                spans[-1][1] = max(spans[-1][1], end)
            elif start < end:
                spans.append([start, end])
        return np.array(spans, np.int64).reshape(-1, 2)

    def count(self, clock: Clock) -> Clock:
        """The number of the first open minute from `clock` on."""
        if isinstance(clock, np.ndarray):
            return self._counts.at(clock)
        return self._count(clock)

    def minute(self, number: Clock) -> Clock:
        """When the open minute of this number begins."""
        if isinstance(number, np.ndarray):
            return self._minutes.at(number)
        return self._minute(number)

    def next_open(self, clock: Clock) -> Clock:
        """The first open minute that begins at `clock` or after."""
        return self.minute(self.count(clock))

    def last_open(self, clock: Clock) -> Clock:
        """The last open minute that begins at `clock` or before."""
        return self.minute(self.count(clock + 1) - 1)

    def after(self, clock: Clock, minutes: Clock | int) -> Clock:
        """When so many open minutes have passed. No minutes take no time, even while it is closed."""
        return later(self.minute(self.count(clock) + minutes - 1) + 1, clock)

    def before(self, clock: Clock, minutes: Clock | int) -> Clock:
        """The latest time from which so many open minutes have passed by `clock`."""
        latest: Clock = np.minimum(self.minute(self.count(clock) - minutes), clock)
        return latest

    def _count(self, clock: Clock) -> Clock:
        counted = self._count_in_hours(clock)
        if len(self._starts):
            begun = self._starts.searchsorted(counted, "right")
            counted = later(counted, self._previous_ends[begun]) - self._lost[begun]
        return counted

    def _minute(self, number: Clock) -> Clock:
        if len(self._starts):
            number = number + self._lost[self._open_before.searchsorted(number, "right")]
        if len(self._hours) == self._cycle:
            return number
        cycles, rest = divmod(number, len(self._hours))
        minute: Clock = cycles * self._cycle + self._hours[rest] - self._offset
        return minute

    def _count_in_hours(self, clock: Clock) -> Clock:
        """As `count`, as if nothing were ever closed within its hours."""
        if len(self._hours) == self._cycle:
            return clock
        cycles, rest = divmod(clock + self._offset, self._cycle)
        counted: Clock = cycles * len(self._hours) + self._hours_before[rest]
        return counted


@lru_cache(maxsize=256)
def opening_of(minute_of_week: int, *calendars: Calendar) -> Opening | None:
    """The `Opening` of some calendars, or None where every minute is open.

    Minute 0 is `minute_of_week` minutes after a Monday at 00:00.
    """
    if not any(calendars):
        return None
    return Opening(calendars, minute_of_week)


def open_minutes(minute_of_week: int, calendars: Sequence[Calendar], start: int, end: int) -> int:
    """How many of the minutes from `start` until `end` are open in all of some calendars."""
    opening = opening_of(minute_of_week, *calendars)
    if opening:
        return int(opening.count(end) - opening.count(start))
    return end - start
