"""Walking a route with a clock: for one plan in plain integers, or for many plans and runs at once in arrays."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from scenarios.model.plan import Plan
from scenarios.timetable.demand import LONGEST
from scenarios.timetable.opening import Minutes, once_a_minute
from scenarios.timetable.route import BACK, OUT, SPLIT, Route, Waypoint

Ways = Any  # for each dredger, BACK, OUT or SPLIT: one, or an array with one for each plan


class Visit(NamedTuple):
    """The tanker at a waypoint. `starts` and `completes` are those of a service there, whether or not it is made."""

    waypoint: Waypoint
    calls: Any  # whether the service is made
    arrives: Minutes
    starts: Minutes
    completes: Minutes
    leaves: Minutes


class Times(NamedTuple):
    """What plans are priced on. The first two are [dredger, ...], and 0 for a dredger that gets no call."""

    completes: Minutes
    dry_clock: Minutes  # see `penalty_units`; the same array where the route has no such clock
    home: Minutes


def ways_of(plan: Plan, size: int) -> list[int]:
    ways = [BACK] * size
    for way, numbers in ((OUT, plan.outbound), (SPLIT, plan.split)):
        for number in numbers:
            ways[number - 1] = way
    return ways


def sail_to(route: Route, waypoint: Waypoint, clock: Minutes) -> Minutes:
    """When the tanker reaches a waypoint, having left the one before at `clock`."""
    if not route.moving and not waypoint.locks:
        return clock + waypoint.sailing
    if isinstance(waypoint.sailing, np.ndarray):
        return _sail_and_wait(route, waypoint, clock)
    return once_a_minute(partial(_sail_and_wait, route, waypoint), clock)


def _sail_and_wait(route: Route, waypoint: Waypoint, clock: Minutes) -> Minutes:
    move = route.moving.after if route.moving else np.add
    sailed = 0
    for offset, lock in waypoint.locks:
        clock, sailed = lock.next_open(move(clock, offset - sailed)), offset
    return move(clock, waypoint.sailing - sailed)


def service_start(waypoint: Waypoint, arrives: Minutes) -> Minutes:
    return once_a_minute(waypoint.berth.next_open, arrives) if waypoint.berth else arrives


def fuel_counts(route: Route, starts: Minutes, completes: Minutes) -> Minutes:
    """When a delivery ends a dredger's standing dry."""
    if route.pumping_begins is None:
        return completes
    return np.minimum(starts + route.pumping_begins, completes)


def dry_clock_if_split(route: Route, number: int, advance_counts: Minutes, rest_counts: Minutes) -> Minutes:
    """The dry time plus the minutes stood dry: until the advance, and again from its end until the rest."""
    return np.maximum(advance_counts, rest_counts - advance_lasts(route, number, advance_counts))


def advance_lasts(route: Route, number: int, advance_counts: Minutes) -> Minutes:
    """The minutes of work that a dredger's advance adds, if it counts at this minute."""
    demand = route.demand(number)
    if demand.dry is None:
        return 0
    dry = max(min(demand.dry, LONGEST), -LONGEST)
    lasts = np.where(advance_counts <= dry, demand.lasting.in_time, demand.lasting.late)
    if demand.lasting.when_full is None:
        return lasts
    full_until = advance_counts + demand.lasting.when_full
    return np.minimum(lasts, full_until - np.maximum(advance_counts, dry))


def visits(route: Route, ways: Ways) -> Iterator[Visit]:
    """Each waypoint in turn."""
    clock, first_choice, waits = route.start, route.first_choice, route.waits
    for waypoint in route.waypoints:
        number, service = waypoint.dredger, waypoint.service
        if not number or number in route.skipped:
            calls: Any = False
        elif number < first_choice:
            calls = True
        else:
            calls = ways[number - 1] != (BACK if waypoint.heading == "out" else OUT)
        if waypoint.split_service is not None:
            service = np.where(ways[number - 1] == SPLIT, waypoint.split_service, service)
        if waits:
            arrives = sail_to(route, waypoint, clock)
            starts = service_start(waypoint, arrives)
        else:
            starts = arrives = clock + waypoint.sailing
        completes = starts + service
        clock = np.where(calls, completes, arrives) if waypoint.berth else arrives + calls * service
        yield Visit(waypoint, calls, arrives, starts, completes, clock)


def times_of(route: Route, ways: Ways, shape: tuple[int, ...] = ()) -> Times:
    """`shape` is that of a clock: one for each plan, or for each plan and run."""
    return times_from(route, ways, visits(route, ways), shape)


def times_from(route: Route, ways: Ways, walked: Iterable[Visit], shape: tuple[int, ...] = ()) -> Times:
    """The same, from visits that the caller has already."""
    completes = np.zeros((route.scenario.size, *shape), np.int64)
    has_dry_clock = route.has_dry_clock
    dry_clock = np.zeros_like(completes) if has_dry_clock else completes
    advances: dict[int, Minutes] = dict(route.advanced)
    for visit in walked:
        number, outward = visit.waypoint.dredger, visit.waypoint.heading == "out"
        if visit.calls is False:
            continue
        _record(completes, visit, visit.completes)
        if not has_dry_clock:
            continue
        counts = fuel_counts(route, visit.starts, visit.completes)
        if outward and number in route.splittable:
            advances[number] = counts
        elif number in advances:
            if_split = dry_clock_if_split(route, number, advances.pop(number), counts)
            counts = np.where(ways[number - 1] == SPLIT, if_split, counts)
        _record(dry_clock, visit, counts)
    return Times(completes, dry_clock, np.broadcast_to(visit.arrives, shape))


def _record(table: Minutes, visit: Visit, minutes: Minutes) -> None:
    """A time on the way out stands until a call on the way back replaces it."""
    if visit.waypoint.heading == "out" or visit.calls is True:
        table[visit.waypoint.dredger - 1] = minutes
    else:
        np.copyto(table[visit.waypoint.dredger - 1, ...], minutes, where=visit.calls)
