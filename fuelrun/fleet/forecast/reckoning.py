"""Dead reckoning: where a tanker is at a minute, on its way from one point to another."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from fuelrun.fleet.forecast.steps import Start
from scenarios.model.place import Mark
from scenarios.model.river import River
from scenarios.text.numbers import Exact, half_up
from scenarios.timetable.fairway import NEVER, Fairway


def reckoned(river: River, fairway: Fairway, start: Start, end: Mark, now: int) -> Start:
    """The point and the minute from which a tanker that has sailed until `now` takes just as long to reach `end`.

    That minute is later than `now` only in a lock, which is finished.
    """
    here = start
    for mark in _marks_on_the_way(river, start.mark, end):
        if here.minute >= now:
            break
        reached = fairway.sail(here.minute, here.mark, mark)
        if reached <= now:
            here = Start(mark, reached)
        elif mark.km != here.mark.km:
            return Start(_in_open_water(river, fairway, here, mark, now), now)
        elif reached < min(fairway.sail(now, here.mark, mark), NEVER):
            return Start(mark, reached)
        else:
            break
    return Start(here.mark, max(here.minute, now))


def _marks_on_the_way(river: River, start: Mark, end: Mark) -> Iterator[Mark]:
    """Both gates of each lock between two points, in the order of sailing, and then the last point."""
    if (start.km - river.base_km) * (end.km - river.base_km) < 0:
        yield from _marks_on_the_way(river, start, Mark(river.base_km))
        start = Mark(river.base_km)

    def depth(mark: Mark) -> tuple[Exact, bool]:
        return river.distance(mark.km), not mark.inside

    near, far = sorted((start, end), key=depth)
    low, high = sorted((start.km, end.km))
    gates = {Mark(lock.km, inside) for lock in river.locks for inside in (True, False)}
    between = [gate for gate in gates if low <= gate.km <= high and depth(near) < depth(gate) < depth(far)]
    yield from sorted(between, key=depth, reverse=near == end)
    yield end


def _in_open_water(river: River, fairway: Fairway, start: Start, end: Mark, now: int) -> Mark:
    """The roundest kilometre that is as many minutes from the base as the tanker is."""
    is_homeward = river.distance(end.km) < river.distance(start.mark.km)
    far_km = start.mark.km if is_homeward else end.km
    speed = fairway.speed(far_km, homeward=is_homeward)

    def minutes_from_base(distance: Exact) -> int:
        return half_up(Fraction(60 * distance, speed))

    first = minutes_from_base(river.distance(start.mark.km))
    whole = abs(minutes_from_base(river.distance(end.km)) - first)
    sailed = bisect_right(range(1, whole), now, key=lambda minutes: fairway.after_sailing(start.minute, minutes))
    if not sailed:
        return start.mark
    minutes = first - sailed if is_homeward else first + sailed
    side = 1 if far_km > river.base_km else -1
    km = river.base_km + side * Fraction(minutes * speed, 60)
    roundings = (round(km, digits) for digits in count(1))
    return Mark(next(one for one in roundings if minutes_from_base(side * (one - river.base_km)) == minutes))
