"""What holds under every plan: each dredger's earliest and latest completion.

On a plain route some plan meets each of them. With waiting or advances they are bounds, which no plan passes.
"""

from dataclasses import replace
from typing import NamedTuple

from scenarios.scenario import Scenario
from scenarios.timetable.route import BACK, OUT, SPLIT, Route, route_of
from scenarios.timetable.times import Visit, fuel_counts, visits


class Window(NamedTuple):
    earliest: int
    latest: int


def home_in_order(scenario: Scenario) -> int:
    """When the tanker is home if it serves everyone that it may on the way out."""
    route = route_of(scenario)
    *_, home = visits(route, [ways[0] for ways in route.ways])
    return int(home.arrives)


def trip_minutes(scenario: Scenario) -> int:
    return home_in_order(scenario) - scenario.river.tanker.ready


def windows(scenario: Scenario) -> list[Window]:
    """Both ends are 0 for a dredger that is left out."""
    route = route_of(scenario)
    earliest = {number: int(visit.completes) for number, visit in _earliest_visits(route).items()}
    return [Window(earliest.get(number, 0), latest) for number, latest in enumerate(latest_times(route)[1:], 1)]


def earliest_fuel(scenario: Scenario) -> dict[int, int]:
    """For each dredger that gets a call, the earliest minute at which any delivery to it can count."""
    route, found = route_of(scenario), {}
    for number, visit in _earliest_visits(route).items():
        first_service = visit.waypoint.split_service
        completes = visit.completes if first_service is None else min(visit.completes, visit.starts + first_service)
        found[number] = int(fuel_counts(route, visit.starts, completes))
    return found


def _earliest_visits(route: Route) -> dict[int, Visit]:
    """The tanker is soonest on the way out if it makes no call that it may put off.

    On the way back, waiting can make any plan the quickest, so there the calls with a choice count for nothing.
    """
    ways = [OUT if forced == "out" else BACK for forced in route.forced]
    if route.waits:
        free_calls_dropped = (
            point._replace(service=0, berth=None)
            if point.heading == "back" and not route.forced[point.dredger - 1]
            else point
            for point in route.waypoints
        )
        route = replace(route, waypoints=tuple(free_calls_dropped))
    return {
        number: visit
        for visit in visits(route, ways)
        if (number := visit.waypoint.dredger)
        and number not in route.skipped
        and visit.waypoint.heading == (route.forced[number - 1] or "out")
    }


def latest_times(route: Route) -> list[int]:
    """By number: a minute after which no plan completes that dredger. The base, 0, has that of coming home.

    On a plain route, the tanker is latest everywhere if it makes every call that it may on the way out. It then leaves
    a dredger for home at the very minute at which it would have completed that one on the way back. On any other,
    a tanker that calls both ways wherever there is a choice is later than any plan.
    """
    ways = [allowed[0] for allowed in route.ways]
    if route.waits or route.splittable:
        ways = [SPLIT if len(allowed) > 1 else allowed[0] for allowed in route.ways]
        whole_services = (
            point._replace(split_service=None) if point.dredger in route.splittable else point
            for point in route.waypoints
        )
        route = replace(route, waypoints=tuple(whole_services))
    times = [0] * (route.scenario.size + 1)
    for visit in visits(route, ways):
        number = visit.waypoint.dredger
        if not number or visit.calls or route.forced[number - 1] is None:
            times[number] = int(visit.leaves)
    return times
