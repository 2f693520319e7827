"""Arithmetic on the open minutes of calendars and halts."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from scenarios.model.calendar import DAY, Calendar

Minutes = Any  # a whole number, or an array of them with one for each plan or run

_LONG_AGO = -(2**60)
_TABLED = 2**14  # eleven days


class _Tabled:
    """A function of whole numbers, which looks the small ones up once it has been asked enough to pay for a table."""

    def __init__(self, function: Callable[[Minutes], Minutes]) -> None:
        self._function, self._asked = function, 0
        self._table: Minutes = None

    def __call__(self, numbers: Minutes) -> Minutes:
        if not isinstance(numbers, np.ndarray) or numbers.size < 50:
            return self._function(numbers)
        self._asked += numbers.size
        # As unsigned, a negative number is huge, so one comparison tests both ends.
        if self._asked < 2 * _TABLED or numbers.dtype != np.int64 or numbers.view(np.uint64).max() >= _TABLED:
            return self._function(numbers)
        if self._table is None:
            self._table = self._function(np.arange(_TABLED))
        return self._table.take(numbers)


class Opening:
    """The minutes that are open in every one of some calendars.

    Number the open minutes in order. Work that needs open minutes is then a plain sum of those numbers.
    """

    def __init__(self, calendars: Sequence[Calendar], minute_of_day: int) -> None:
        """`minute_of_day` is what the clock shows at minute 0. The calendars must share some minute of the day."""
        self._offset = minute_of_day
        self._daily = np.array(sorted(frozenset.intersection(*(c.minutes_of_day() for c in calendars))))
        self._daily_before = self._daily.searchsorted(np.arange(DAY))
        spans: list[list[int]] = []
        for period in sorted(period for calendar in calendars for period in calendar.closed):
            start, end = (int(self._count_daily(minute)) for minute in period)
            if spans and start <= spans[-1][1]:
                spans[-1][1] = max(spans[-1][1], end)
            elif start < end:
                spans.append([start, end])
        self._starts, ends = np.array(spans, np.int64).reshape(-1, 2).T
        self._lost = np.append(0, (ends - self._starts).cumsum())  # before each closed span, and after them all
        self._previous_ends = np.append(_LONG_AGO, ends)
        self._open_before = self._starts - self._lost[:-1]
        self._counts, self._minutes = _Tabled(self._count), _Tabled(self._minute)

    def count(self, clock: Minutes) -> Minutes:
        """The number of the first open minute from `clock` on."""
        return self._counts(clock)

    def minute(self, number: Minutes) -> Minutes:
        """When the open minute of this number begins."""
        return self._minutes(number)

    def _count(self, clock: Minutes) -> Minutes:
        counted = self._count_daily(clock)
        if not len(self._starts):
            return counted
        begun = self._starts.searchsorted(counted, "right")
        return np.maximum(counted, self._previous_ends[begun]) - self._lost[begun]

    def _minute(self, number: Minutes) -> Minutes:
        if len(self._starts):
            number = number + self._lost[self._open_before.searchsorted(number, "right")]
        if len(self._daily) == DAY:
            return number
        days, rest = np.divmod(number, len(self._daily))
        return days * DAY + self._daily[rest] - self._offset

    def next_open(self, clock: Minutes) -> Minutes:
        return self.minute(self.count(clock))

    def last_open(self, clock: Minutes) -> Minutes:
        """The last open minute that begins at `clock` or before."""
        return self.minute(self.count(clock + 1) - 1)

    def after(self, clock: Minutes, minutes: Minutes) -> Minutes:
        """When so many open minutes have passed. No minutes take no time, even while it is closed."""
        return np.maximum(self.minute(self.count(clock) + minutes - 1) + 1, clock)

    def before(self, clock: Minutes, minutes: Minutes) -> Minutes:
        """The latest time from which so many open minutes have passed by `clock`."""
        return np.minimum(self.minute(self.count(clock) - minutes), clock)

    def _count_daily(self, clock: Minutes) -> Minutes:
        if len(self._daily) == DAY:
            return clock
        days, rest = np.divmod(clock + self._offset, DAY)
        return days * len(self._daily) + self._daily_before[rest]


@lru_cache(maxsize=256)
def opening_of(minute_of_day: int, *calendars: Calendar) -> Opening | None:
    """None where every minute is open."""
    return Opening(calendars, minute_of_day) if any(calendars) else None


def once_a_minute(function: Callable[[Minutes], Minutes], clock: Minutes) -> Minutes:
    """`function(clock)`. Where many plans share few clock times, each time is worked out once."""
    if np.size(clock) > 100:
        low, high = clock.min(), clock.max()
        if 2 * (high - low) < clock.size:
            return function(np.arange(low, high + 1)).take(clock - low, axis=-1)
    return function(clock)
