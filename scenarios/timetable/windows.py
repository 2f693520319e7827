"""What holds under every plan: each dredger's earliest and latest completion.

On a plain route some plan meets each of them. With waiting or advances they are bounds, which no plan passes.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from scenarios.model.events import Events
from scenarios.model.packing import plan_in_order
from scenarios.model.scenario import Direction, Scenario
from scenarios.timetable.chart import reach_routes, route_of
from scenarios.timetable.opening import Minutes
from scenarios.timetable.route import BACK, OUT, SPLIT, Route
from scenarios.timetable.times import Visit, fuel_counts, visits
from scenarios.timetable.trips import walks


class Window(NamedTuple):
    earliest: int
    latest: int


def home_in_order(scenario: Scenario) -> int:
    """When the last tanker is home, if everyone that may be is served on the way out."""
    if scenario.several_trips:
        return max(int(walk.visits[-1].arrives) for walk in walks(scenario, plan_in_order(scenario)))
    route = route_of(scenario)
    *_, home = visits(route, [ways[0] for ways in route.ways])
    return int(home.arrives)


def trip_minutes(scenario: Scenario) -> int:
    return home_in_order(scenario) - min(tanker.ready for tanker in scenario.river.tankers)


def windows(scenario: Scenario) -> list[Window]:
    """Both ends are 0 for a dredger that is left out."""
    if scenario.several_trips:
        soonest, latest = _soonest_of_any_tanker(scenario, lambda _, visit: visit.completes), latest_of_shift(scenario)
        return [Window(soonest.get(number, 0), latest[number]) for number in range(1, scenario.size + 1)]
    route = route_of(scenario)
    earliest = {number: int(visit.completes) for number, visit in _earliest_visits(route).items()}
    return [Window(earliest.get(number, 0), latest) for number, latest in enumerate(latest_times(route)[1:], 1)]


def earliest_fuel(scenario: Scenario) -> dict[int, int]:
    """For each dredger that gets a call, the earliest minute at which any delivery to it can count."""
    if scenario.several_trips:
        return _soonest_of_any_tanker(scenario, _first_fuel)
    route = route_of(scenario)
    return {number: int(_first_fuel(route, visit)) for number, visit in _earliest_visits(route).items()}


def _first_fuel(route: Route, visit: Visit) -> Minutes:
    first_service = visit.waypoint.split_service
    completes = visit.completes if first_service is None else min(visit.completes, visit.starts + first_service)
    return fuel_counts(route, visit.starts, completes)


def _soonest_of_any_tanker(scenario: Scenario, measure: Callable[[Route, Visit], Minutes]) -> dict[int, int]:
    """A dredger is reached soonest by a first trip that calls nowhere before it."""
    found: dict[int, int] = {}
    for (_, side), route in reach_routes(scenario).items():
        for visit in visits(route, [BACK] * route.scenario.size):
            if visit.waypoint.heading == "out" and visit.waypoint.dredger not in route.skipped:
                number, minute = scenario.sides[side][visit.waypoint.dredger - 1], int(measure(route, visit))
                found[number] = min(found.get(number, minute), minute)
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


def latest_of_shift(scenario: Scenario, events: Events = ()) -> list[int]:
    """As `latest_times`, for several trips: no plan is later than tankers that serve a whole side on every trip."""
    routes, times = reach_routes(scenario, events), [0] * (scenario.size + 1)
    for number, tanker in enumerate(scenario.river.tankers, 1):
        start = int(tanker.ready)
        for _ in range(tanker.trips):
            homes = []
            for side, route in ((side, route) for (own, side), route in routes.items() if own == number):
                unforced: tuple[Direction | None, ...] = tuple(
                    "back" if place in route.skipped else None for place in range(1, len(route.forced) + 1)
                )
                latest = latest_times(replace(route, start=start, forced=unforced))
                for dredger, minute in zip((0, *scenario.sides[side]), latest, strict=True):
                    times[dredger] = max(times[dredger], minute)
                homes.append(latest[0])
            start = max(homes) + tanker.reload
    return times
