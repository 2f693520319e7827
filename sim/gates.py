"""Fog, nightfall, a shut lock and a dredger's hours: each is a process that shuts a gate and opens it again."""

import heapq
from collections.abc import Generator, Iterator
from functools import lru_cache
from itertools import count
from typing import Any

import simpy

from scenarios.model.calendar import DAY, Calendar, Hours, Period, WeeklyPeriod

Activity = Generator[simpy.Event, Any, None]


class Gate:
    """Something that a calendar shuts and opens.

    Shutting interrupts the process that is `passing`, and opening sets off the event `opens`.
    """

    def __init__(self, env: simpy.Environment, calendar: Calendar, minute_of_week: int) -> None:
        self._env = env
        self.shut = False
        self.opens = env.event()
        self.passing: simpy.Process | None = None
        self.needed = True  # once it is not, the keeper goes home
        if calendar:
            env.process(self._keep(shut_periods(calendar, minute_of_week, int(env.now))))

    def _keep(self, periods: Iterator[Period]) -> Activity:
        env = self._env
        for start, end in periods:
            if not self.needed:
                return
            if end <= max(start, env.now):
                continue
            if start > env.now:
                yield env.timeout(start - env.now)
            self.shut = True
            if self.passing:
                self.passing.interrupt()
            yield env.timeout(end - env.now)
            self.shut = False
            self.opens.succeed()
            self.opens = env.event()


def shut_periods(calendar: Calendar, minute_of_week: int, since: int) -> Iterator[Period]:
    """The periods for which a calendar is shut, by their first minute, from the day or week of `since` on.

    They may overlap, and are endless if the calendar has hours. Minute 0 is `minute_of_week` after a Monday at 00:00.
    """
    length, repeated = _shut_each_time(calendar.hours)
    if not repeated:
        return iter(sorted(calendar.closed))
    beginnings = count(since - (since + minute_of_week) % length, length)
    for_ever = ((beginning + start, beginning + end) for beginning in beginnings for start, end in repeated)
    return heapq.merge(for_ever, sorted(calendar.closed))


@lru_cache(maxsize=1024)
def _shut_each_time(hours: tuple[Hours, ...]) -> tuple[int, tuple[Period, ...]]:
    """The length of the day or the week in which `hours` repeat, and its periods that are outside them.

    They are kept, since each call at a lock or a berth asks again.
    """
    if not hours:
        return DAY, ()
    days = 1
    if any(isinstance(one, WeeklyPeriod) for one in hours):
        days = 7
    shut = []
    open_until = 0
    for start, end in [*sorted(_open_periods(hours, days)), (days * DAY, days * DAY)]:
        if start > open_until:
            shut.append((open_until, start))
        open_until = max(open_until, end)
    return days * DAY, tuple(shut)


def _open_periods(hours: tuple[Hours, ...], days: int) -> Iterator[Period]:
    """The periods of `hours` that begin in so many days from a Monday, or on the day before them."""
    for day in range(-1, days):
        for one in hours:
            if not isinstance(one, WeeklyPeriod):
                start, end = one
            elif day % 7 in one.days:
                start, end = one.period
            else:
                continue
            yield day * DAY + start, day * DAY + end
