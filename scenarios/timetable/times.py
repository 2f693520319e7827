"""Walking a route with a clock: for one plan in plain integers, or for many plans and runs at once in arrays."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol, overload

import numpy as np
from numpy.typing import NDArray

from scenarios.model.plan import Plan
from scenarios.timetable.demand import LONGEST
from scenarios.timetable.minutes import Clock, Flags, MinuteArray, Minutes, once_a_minute, where
from scenarios.timetable.opening import Opening
from scenarios.timetable.route import BACK, OUT, SPLIT, Route, Waypoint

# For each dredger, BACK, OUT or SPLIT: one, or a row with one for each plan. Flags that say outbound will do.
Ways = Sequence[int] | NDArray[np.integer | np.bool_]


class Water(Protocol):
    """What a tanker makes way on: a scenario's `Route`, or a fleet's `Fairway`."""

    @property
    def moving(self) -> Opening | None: ...
    def after_sailing(self, clock: Clock, minutes: Clock | int) -> Clock: ...


class WaypointVisit(NamedTuple):
    """The tanker at a waypoint. `starts` and `completes` are those of a service there, whether or not it is made."""

    waypoint: Waypoint
    calls: Flags  # whether the service is made
    arrives: Minutes
    starts: Minutes
    completes: Minutes
    leaves: Minutes


class Times(NamedTuple):
    """What plans are priced on. The first two are [dredger, ...], and 0 for a dredger that gets no call."""

    completes: MinuteArray
    dry_clock: MinuteArray  # see `penalty_units`; the same array where the route has no such clock
    home: MinuteArray


def ways_of(plan: Plan, size: int) -> list[int]:
    """The way in which a plan serves each of so many dredgers."""
    ways = [BACK] * size
    for way, numbers in ((OUT, plan.outbound), (SPLIT, plan.split)):
        for number in numbers:
            ways[number - 1] = way
    return ways


@overload
def sail_to(route: Water, waypoint: Waypoint, clock: MinuteArray) -> MinuteArray: ...
@overload
def sail_to(route: Water, waypoint: Waypoint, clock: Minutes) -> Minutes: ...
def sail_to(route: Water, waypoint: Waypoint, clock: Minutes) -> Minutes:
    """When the tanker reaches a waypoint, having left the one before at `clock`."""
    if not route.moving and not waypoint.locks:
        return clock + waypoint.sailing
    if isinstance(clock, np.ndarray) and not isinstance(waypoint.sailing, np.ndarray):
        return once_a_minute(lambda minutes: np.asarray(_sail_and_wait(route, waypoint, minutes)), clock)
    return _sail_and_wait(route, waypoint, clock)


def _sail_and_wait(route: Water, waypoint: Waypoint, clock: Minutes) -> Minutes:
    sailed: Minutes = 0
    for offset, lock in waypoint.locks:
        clock = lock.next_open(route.after_sailing(clock, offset - sailed))
        sailed = offset
    return route.after_sailing(clock, waypoint.sailing - sailed)


def service_start(waypoint: Waypoint, arrives: Clock) -> Clock:
    """When a service can begin at a waypoint that the tanker `arrives` at."""
    if not waypoint.berth:
        return arrives
    if isinstance(arrives, np.ndarray):
        return once_a_minute(waypoint.berth.next_open, arrives)
    return waypoint.berth.next_open(arrives)


def fuel_counts(route: Route, starts: Clock, completes: Clock) -> Clock:
    """When a delivery ends a dredger's standing dry: `Scenario.fuel_counts_at`, for any clock."""
    if route.pumping_begins is None:
        return completes
    counts: Clock = np.minimum(starts + route.pumping_begins, completes)
    return counts


def dry_clock_if_split(route: Route, number: int, advance_counts: Clock | int, rest_counts: Clock) -> Clock:
    """The dry time plus the minutes stood dry: until the advance, and again from its end until the rest."""
    lasts: Clock | int = advance_lasts(route, number, advance_counts)
    dry_clock: Clock = np.maximum(advance_counts, rest_counts - lasts)
    return dry_clock


def advance_lasts(route: Route, number: int, advance_counts: Clock) -> Clock | int:
    """The minutes of work that a dredger's advance adds, if it counts at this minute."""
    demand = route.demand(number)
    if demand.dry is None:
        return 0
    dry = max(min(demand.dry, LONGEST), -LONGEST)
    in_time, late, when_full = demand.lasting
    lasts: Clock = late + (advance_counts <= dry) * (in_time - late)
    if when_full is not None:
        full_until = advance_counts + when_full
        lasts = np.minimum(lasts, full_until - np.maximum(advance_counts, dry))
    return lasts


def visits(route: Route, ways: Ways) -> Iterator[WaypointVisit]:
    """Each waypoint in turn."""
    clock = route.start
    first_choice = route.first_choice
    waits = route.waits
    for waypoint in route.waypoints:
        number = waypoint.dredger
        service = waypoint.service
        if not number or number in route.skipped:
            calls: Flags = False
        elif number < first_choice:
            calls = True
        elif waypoint.heading == "out":
            calls = ways[number - 1] != BACK
        else:
            calls = ways[number - 1] != OUT
        if waypoint.split_service is not None:
            service = where(ways[number - 1] == SPLIT, waypoint.split_service, service)
        if waits:
            arrives = sail_to(route, waypoint, clock)
            starts = service_start(waypoint, arrives)
        else:
            starts = arrives = clock + waypoint.sailing
        completes = starts + service
        if waypoint.berth:
            clock = where(calls, completes, arrives)
        else:
            clock = arrives + calls * service
        yield WaypointVisit(waypoint, calls, arrives, starts, completes, clock)


def times_of(route: Route, ways: Ways, shape: tuple[int, ...] = ()) -> Times:
    """The times of the plans `ways` along a route. `shape` is that of a clock: by plan, or by plan and run."""
    return times_from(route, ways, visits(route, ways), shape)


def times_from(route: Route, ways: Ways, walked: Iterable[WaypointVisit], shape: tuple[int, ...] = ()) -> Times:
    """The same, from visits that the caller has already."""
    completes = np.zeros((route.scenario.size, *shape), np.int64)
    has_dry_clock = route.has_dry_clock
    dry_clock = completes
    if has_dry_clock:
        dry_clock = np.zeros_like(completes)
    advances: dict[int, Minutes] = dict(route.advanced)
    for visit in walked:
        number = visit.waypoint.dredger
        if visit.calls is False:
            continue
        _record(completes, visit, visit.completes)
        if not has_dry_clock:
            continue
        counts = fuel_counts(route, visit.starts, visit.completes)
        if visit.waypoint.heading == "out" and number in route.splittable:
            advances[number] = counts
        elif number in advances:
            if_split = dry_clock_if_split(route, number, advances.pop(number), counts)
            counts = np.where(ways[number - 1] == SPLIT, if_split, counts)
        _record(dry_clock, visit, counts)
    return Times(completes, dry_clock, np.broadcast_to(visit.arrives, shape))


def _record(table: MinuteArray, visit: WaypointVisit, minutes: Minutes) -> None:
    """Enter a visit's `minutes` in `table`. A time on the way out stands until a call on the way back replaces it."""
    if visit.waypoint.heading == "out" or visit.calls is True:
        table[visit.waypoint.dredger - 1] = minutes
    else:
        np.copyto(table[visit.waypoint.dredger - 1, ...], minutes, where=visit.calls)
