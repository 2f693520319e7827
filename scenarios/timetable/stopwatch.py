"""Timing a tanker between two known points, to find its real speed. A fleet and a journal both do that."""

from collections.abc import Iterable
from typing import NamedTuple

from scenarios.model.calendar import Calendar, Period
from scenarios.model.place import Mark
from scenarios.model.river import River, SpeedKey, Tanker
from scenarios.text.numbers import Exact, gap
from scenarios.timetable.opening import open_minutes


class Lap(NamedTuple):
    """Some kilometres of open water, the minutes that they took, and the figure that is for such sailing."""

    key: SpeedKey
    km: Exact
    minutes: int


class Stopwatch:
    """Counts the minutes in which a tanker made way: not those in a lock, out of its hours, or under a halt."""

    def __init__(self, river: River, tanker: Tanker, halts: Iterable[Period], minute_of_week: int = 0) -> None:
        """Minute 0 is `minute_of_week` minutes after a Monday at 00:00."""
        self._river = river
        self._tanker = tanker
        self._halts = Calendar(closed=tuple(halts))
        self._minute_of_week = minute_of_week

    def lap(self, start: Mark, end: Mark, begins: int, ends: int, *, homeward: bool) -> Lap | None:
        """The way between two points of one side. None if a lock on it was shut, since nobody timed the wait."""
        near, far = sorted((start, end), key=lambda mark: self._river.distance(mark.km))
        minutes = open_minutes(self._minute_of_week, [self._tanker.calendar, self._halts], begins, ends)
        for lock in self._river.locks:
            if self._lies_between(lock.km, near, far):
                if not self.is_open(lock.calendar, begins, ends):
                    return None
                minutes -= lock.minutes
        if minutes <= 0 or near.km == far.km:
            return None
        return Lap(self._river.speed_key(self._tanker, far.km, homeward=homeward), gap(near.km, far.km), minutes)

    def is_open(self, calendar: Calendar, begins: int, ends: int) -> bool:
        """Whether a calendar is open from one minute to another."""
        return open_minutes(self._minute_of_week, [calendar], begins, ends) >= ends - begins

    def _lies_between(self, km: Exact, near: Mark, far: Mark) -> bool:
        if not min(near.km, far.km) <= km <= max(near.km, far.km):
            return False
        return (km != near.km or near.inside) and (km != far.km or not far.inside)
