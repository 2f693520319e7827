"""Fog, nightfall, a shut lock and a dredger's hours: each is a process that shuts a gate and opens it again."""

import heapq
from collections.abc import Generator, Iterator
from functools import lru_cache
from itertools import count, groupby
from typing import Any

import simpy

from scenarios.model.calendar import DAY, Calendar, Period

Activity = Generator[simpy.Event, Any, None]


class Gate:
    """Something that a calendar shuts and opens.

    Shutting interrupts the process that is `passing`, and opening sets off the event `opens`.
    """

    def __init__(self, env: simpy.Environment, calendar: Calendar, minute_of_day: int) -> None:
        self._env = env
        self.shut = False
        self.opens = env.event()
        self.passing: simpy.Process | None = None
        self.needed = True  # once it is not, the keeper goes home
        if calendar:
            env.process(self._keep(shut_periods(calendar, minute_of_day, int(env.now))))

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


def shut_periods(calendar: Calendar, minute_of_day: int, since: int) -> Iterator[Period]:
    """The periods for which a calendar is shut, by their first minute, from the day of `since` on.

    They may overlap, and are endless if the calendar has hours.
    """
    daily = _shut_each_day(calendar.hours)
    if not daily:
        return iter(sorted(calendar.closed))
    midnights = count(since - (since + minute_of_day) % DAY, DAY)
    every_day = ((midnight + start, midnight + end) for midnight in midnights for start, end in daily)
    return heapq.merge(every_day, sorted(calendar.closed))


@lru_cache(maxsize=1024)
def _shut_each_day(hours: tuple[Period, ...]) -> tuple[Period, ...]:
    """The periods of a day that are outside `hours`. They are kept, since each call at a lock or berth asks again."""
    open_minutes = Calendar(hours).minutes_of_day()
    daily = []
    for is_open, run in groupby(range(DAY), key=lambda minute: minute in open_minutes):
        minutes = list(run)
        if not is_open:
            daily.append((minutes[0], minutes[-1] + 1))
    return tuple(daily)
