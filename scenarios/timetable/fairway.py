"""The river as one of a fleet's tankers sails it: from any kilometre to any other, with a service or a loading there.

Times are a fleet's minutes. `PlanFairway` does the same for a scenario.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from scenarios.model.calendar import Calendar, Period, ever_open_together
from scenarios.model.dredger import Dredger
from scenarios.model.place import Mark
from scenarios.model.river import Leg, Lock, River, Tanker
from scenarios.text.numbers import Exact
from scenarios.timetable.minutes import Clock
from scenarios.timetable.opening import Opening, opening_of
from scenarios.timetable.route import Waypoint
from scenarios.timetable.times import sail_to

NEVER = 10**10  # a minute past every date. Whatever cannot happen is timed at this or later


class Fairway:
    """One tanker's times on a river, under some halts.

    Attributes:
        tanker: Its figures.
        base: Where it loads.
        moving: When it may move. None where nothing can hold it up.
    """

    def __init__(self, river: River, tanker: Tanker, halts: Iterable[Period] = (), minute_of_week: int = 0) -> None:
        """`halts` are all those that bind this tanker. `minute_of_week` is that of minute 0, as in `Opening`."""
        self.tanker = tanker
        self.base = Mark(river.base_km)
        self._river = replace(river, tankers=(tanker,))
        self._calendars = (tanker.calendar, Calendar(closed=tuple(sorted(halts))))
        self._minute_of_week = minute_of_week
        self.moving = opening_of(minute_of_week, *self._calendars)
        self._ways: dict[tuple[Mark, Mark], Waypoint | None] = {}

    def after_sailing(self, clock: Clock, minutes: Clock | int) -> Clock:
        """When the tanker has made so many minutes of way from `clock`, lying still whenever it may not move."""
        if self.moving:
            return self.moving.after(clock, minutes)
        return clock + minutes

    def speed(self, km: Exact, *, homeward: bool) -> Exact:
        """The tanker's speed on that kilometre's side of the base."""
        speed = self._river.speed(km, homeward=homeward)
        assert speed
        return speed

    def mark_of(self, dredger: Dredger) -> Mark:
        """Where a dredger lies."""
        assert dredger.km is not None
        return Mark(dredger.km)

    def sail(self, clock: int, start: Mark, end: Mark) -> int:
        """When it reaches `end`, having left `start` at `clock`. That is `NEVER` if it can never take a lock."""
        way = self.way(start, end)
        if way is None:
            return NEVER
        return int(sail_to(self, way, clock))

    def berth(self, dredger: Dredger) -> Opening | None:
        """When a service may begin at a dredger. None is at any time."""
        if not dredger.calendar:
            return None
        return opening_of(self._minute_of_week, dredger.calendar)

    def serve(self, arrives: int, dredger: Dredger, litres: Exact, slower: int = 0) -> tuple[int, int]:
        """When a service starts, and when it completes, if it is so many minutes `slower` than its figures."""
        starts = arrives
        if berth := self.berth(dredger):
            starts = int(berth.next_open(arrives))
        return starts, starts + dredger.service_for(litres, self.tanker) + slower

    def ready(self, home: int, loads: Exact) -> int:
        """When it can leave again, if it is at the base from `home` and takes on so many litres."""
        if loads:
            home += self.tanker.reload
        return max(home, self.tanker.ready or home)

    def departs(self, ready: int) -> int:
        """When it leaves the base, if it is ready at this minute. It waits there until it may move."""
        if self.moving:
            return int(self.moving.next_open(ready))
        return ready

    def way(self, start: Mark, end: Mark) -> Waypoint | None:
        """The minutes from one point to another, with the locks that have a calendar. None if one is never open."""
        if (start, end) not in self._ways:
            self._ways[start, end] = self._way(start, end)
        return self._ways[start, end]

    def _way(self, start: Mark, end: Mark) -> Waypoint | None:
        leg = Leg(self._stages(start, end))
        if not all(_ever_meet(lock.calendar, self.tanker.calendar) for lock in leg.locks if lock.calendar):
            return None
        return Waypoint(0, "out", leg.minutes, locks=self.locks_on(leg))

    def locks_on(self, leg: Leg) -> tuple[tuple[int, Opening], ...]:
        """A leg's locks that have a calendar, as a waypoint has them. One is entered only while the tanker may move."""
        found = []
        sailed = 0
        for stage in leg.stages:
            if not isinstance(stage, Lock):
                sailed += stage
                continue
            if stage.calendar:
                opening = opening_of(self._minute_of_week, stage.calendar, *self._calendars)
                assert opening
                found.append((sailed, opening))
            sailed += stage.minutes
        return tuple(found)

    def _stages(self, start: Mark, end: Mark) -> tuple[int | Lock, ...]:
        """The open water and the locks from one point to another. The way to the other side leads by the base."""
        base_km = self.base.km
        if (start.km - base_km) * (end.km - base_km) < 0:
            return self._stages(start, self.base) + self._stages(self.base, end)
        if self._depth(start) == self._depth(end):
            return ()
        if self._depth(start) < self._depth(end):
            return self._leg(start, end, homeward=False).stages
        return self._leg(end, start, homeward=True).stages

    def _depth(self, mark: Mark) -> tuple[Exact, bool]:
        """The key that sorts the points of one side outward from the base."""
        distance = self._river.distance(mark.km)
        return distance, bool(distance) and not mark.inside

    def _leg(self, near: Mark, far: Mark, *, homeward: bool) -> Leg:
        """The way between two points of one side. `River.leg` takes both to be outside any lock of their own."""
        river = self._river
        speed = self.speed(far.km, homeward=homeward)
        stages = river.leg(near.km, far.km, speed, homeward=homeward).stages
        if far.inside:
            stages = tuple(stage for stage in stages if not isinstance(stage, Lock) or stage.km != far.km)
        if not near.inside or near.km == river.base_km:
            return Leg(stages)
        at_near = tuple(lock for lock in river.locks if lock.km == near.km)
        if homeward:
            return Leg((*stages, *at_near))
        return Leg((0, *at_near, *stages))


@lru_cache(maxsize=256)
def _ever_meet(lock: Calendar, tanker: Calendar) -> bool:
    """Whether a lock is ever open while a tanker may move. A fleet's hours change one by one, so it may not be."""
    return ever_open_together(lock, tanker)
