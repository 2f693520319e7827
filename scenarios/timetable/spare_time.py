"""How long a delay each stop can take, when a delay may miss a locking or be lost in a wait."""

from collections.abc import Sequence

import numpy as np

from scenarios.timetable.opening import Minutes
from scenarios.timetable.route import Route, Waypoint
from scenarios.timetable.times import Visit

_AMPLE = 10**12  # minutes; no calendar makes a difference that matters to so many


def time_to_spare(route: Route, walked: Sequence[Visit], margins: Sequence[int | None]) -> list[int | None]:
    """`margins` says how much later each stop may complete. Any one delay within the result keeps it so.

    `walked` may go on through the same tanker's later trips. The delay may fall on any stretch of water or any service
    up to the stop. So the latest time that still does is carried back along the route, and set against the planned
    time after each of them.
    """
    if not route.moving and not any(visit.waypoint.berth or visit.waypoint.locks for visit in walked):
        return list(margins)
    spare = np.array([_AMPLE if margin is None else min(margin, _AMPLE) for margin in margins], np.int64)
    latest = spare + np.array([visit.completes for visit in walked if visit.calls], np.int64)
    first = len(margins)  # the first stop that is at or after the visit in hand
    for index in range(len(walked) - 1, -1, -1):
        visit = walked[index]
        if visit.calls:
            first -= 1
            spare[first:] = np.minimum(spare[first:], latest[first:] - visit.completes)
            latest[first:] -= visit.completes - visit.starts
            if visit.waypoint.berth:
                latest[first:] = visit.waypoint.berth.last_open(latest[first:])
        elif not visit.waypoint.dredger:  # the base, where it may reload before its next trip
            latest[first:] -= visit.leaves - visit.arrives
        left = walked[index - 1].leaves if index else route.start
        latest[first:] = _sail_back(route, visit.waypoint, left, latest[first:], spare[first:])
    return [
        margin if margin is None or margin >= _AMPLE else minutes
        for margin, minutes in zip(margins, spare.tolist(), strict=True)
    ]


def _sail_back(route: Route, waypoint: Waypoint, left: int, latest: Minutes, spare: Minutes) -> Minutes:
    """From the latest arrivals at a waypoint to the latest departures for it. It lowers `spare` on the way."""
    moving = route.moving
    stretches, clock, sailed = [], left, 0
    for offset, lock in (*waypoint.locks, (waypoint.sailing, None)):
        reached = moving.after(clock, offset - sailed) if moving else clock + offset - sailed
        stretches.append((offset - sailed, reached, lock))
        clock, sailed = lock.next_open(reached) if lock else reached, offset
    for minutes, reached, lock in reversed(stretches):
        if lock:
            latest = lock.last_open(latest)
        np.minimum(spare, moving.count(latest) - moving.count(reached) if moving else latest - reached, out=spare)
        latest = moving.before(latest, minutes) if moving else latest - minutes
    return latest
