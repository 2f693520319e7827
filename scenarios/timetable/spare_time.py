"""How long a delay each stop can take, when a delay may miss a locking or be lost in a wait."""

from collections.abc import Sequence

import numpy as np

from scenarios.timetable.minutes import MinuteArray, Minutes
from scenarios.timetable.route import Route, Waypoint
from scenarios.timetable.times import WaypointVisit

_AMPLE = 10**12  # minutes; no calendar makes a difference that matters to so many


def time_to_spare(route: Route, walked: Sequence[WaypointVisit], margins: Sequence[int | None]) -> list[int | None]:
    """For each stop, the longest single delay after which it still completes within its margin.

    `margins` says how much later each may complete, and `walked` may go on through the same tanker's later trips. The
    delay may fall on any stretch of water or any service up to the stop. So the latest time that still does is carried
    back along the route, and set against the planned time after each of them.
    """
    if not route.moving and not any(visit.waypoint.berth or visit.waypoint.locks for visit in walked):
        return list(margins)
    spare = np.full(len(margins), _AMPLE, np.int64)
    tight = {stop: margin for stop, margin in enumerate(margins) if margin is not None and margin < _AMPLE}
    spare[list(tight)] = list(tight.values())
    latest = spare + np.array([visit.completes for visit in walked if visit.calls], np.int64)
    departures = [route.start, *(visit.leaves for visit in walked[:-1])]
    first = len(margins)  # the first stop that is at or after the visit in hand
    for visit, left in zip(reversed(walked), reversed(departures), strict=True):
        if visit.calls:
            first -= 1
            spare[first:] = np.minimum(spare[first:], latest[first:] - visit.completes)
            latest[first:] -= visit.completes - visit.starts
            if visit.waypoint.berth:
                latest[first:] = visit.waypoint.berth.last_open(latest[first:])
        elif not visit.waypoint.dredger:  # the base, where it may reload before its next trip
            latest[first:] -= visit.leaves - visit.arrives
        latest[first:] = _sail_back(route, visit.waypoint, left, latest[first:], spare[first:])
    found = list(margins)
    for stop in tight:
        found[stop] = int(spare[stop])
    return found


def _sail_back(route: Route, waypoint: Waypoint, left: Minutes, latest: Minutes, spare: MinuteArray) -> Minutes:
    """The latest departures for a waypoint, from the `latest` arrivals at it. It lowers `spare` on the way.

    The tanker was planned to leave the waypoint before at the minute `left`.
    """
    stretches = []
    clock = left
    sailed: Minutes = 0
    for offset, lock in (*waypoint.locks, (waypoint.sailing, None)):
        clock = route.after_sailing(clock, offset - sailed)
        stretches.append((offset - sailed, clock, lock))
        if lock:
            clock = lock.next_open(clock)
        sailed = offset
    for minutes, reached, lock in reversed(stretches):
        if lock:
            latest = lock.last_open(latest)
        if route.moving:
            to_spare = route.moving.count(latest) - route.moving.count(reached)
        else:
            to_spare = latest - reached
        np.minimum(spare, to_spare, out=spare)
        latest = route.before_sailing(latest, minutes)
    return latest
