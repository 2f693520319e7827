"""What holds under every plan: each dredger's earliest and latest completion.

On a plain route some plan meets each of them. With waiting or advances they are bounds, which no plan passes.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from scenarios.model.events import Events
from scenarios.model.last_answer import keeps_last_answer
from scenarios.model.packing import plan_in_order
from scenarios.model.scenario import Direction, Scenario
from scenarios.model.state import FleetState
from scenarios.timetable.chart import reach_routes
from scenarios.timetable.minutes import Minutes
from scenarios.timetable.route import BACK, OUT, SPLIT, Route
from scenarios.timetable.times import WaypointVisit, fuel_counts, visits
from scenarios.timetable.trips import walks


class Window(NamedTuple):
    """The minutes between which a dredger is completed, whatever the plan."""

    earliest: int
    latest: int


def home_in_order(scenario: Scenario) -> int:
    """When the last tanker is home, if everyone that may be is served on the way out."""
    return max(int(walk.visits[-1].arrives) for walk in walks(scenario, plan_in_order(scenario)))


def trip_minutes(scenario: Scenario) -> int:
    """The minutes from the first tanker's being ready until `home_in_order`."""
    return home_in_order(scenario) - min(tanker.ready for tanker in scenario.river.tankers)


def windows(scenario: Scenario) -> list[Window]:
    """Each dredger's window. Both ends are 0 for a dredger that is left out."""
    soonest = _soonest(scenario, lambda _, visit: visit.completes)
    return [Window(soonest.get(number, 0), latest) for number, latest in enumerate(latest_of_shift(scenario)[1:], 1)]


def earliest_fuel(scenario: Scenario) -> dict[int, int]:
    """For each dredger that gets a call, the earliest minute at which any delivery to it can count."""
    return _soonest(scenario, _first_fuel)


def _first_fuel(route: Route, visit: WaypointVisit) -> Minutes:
    """When the first fuel of a visit can count, which is that of an advance if there may be one."""
    completes = visit.completes
    if visit.waypoint.split_service is not None:
        completes = np.minimum(completes, visit.starts + visit.waypoint.split_service)
    return fuel_counts(route, visit.starts, completes)


def _soonest(scenario: Scenario, measure: Callable[[Route, WaypointVisit], Minutes]) -> dict[int, int]:
    """The least `measure` of a visit to each dredger, which is on some tanker's first trip."""
    found: dict[int, int] = {}
    for (_, side), route in _bounding_routes(scenario, (), scenario.first_state).items():
        for place, visit in _earliest_visits(route).items():
            number = scenario.sides[side][place - 1]
            minute = int(measure(route, visit))
            found[number] = min(found.get(number, minute), minute)
    return found


def _earliest_visits(route: Route) -> dict[int, WaypointVisit]:
    """The soonest visit at which each dredger can be served.

    The tanker is soonest on the way out if it makes no call that it may put off. On the way back, waiting can make any
    plan the quickest, so there the calls with a choice count for nothing.
    """
    ways = [BACK] * len(route.forced)
    for index, forced in enumerate(route.forced):
        if forced == "out":
            ways[index] = OUT
    if route.waits:
        waypoints = []
        for point in route.waypoints:
            if point.heading == "back" and not route.forced[point.dredger - 1]:
                point = point._replace(service=0, berth=None)
            waypoints.append(point)
        route = replace(route, waypoints=tuple(waypoints))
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
        for index, allowed in enumerate(route.ways):
            if len(allowed) > 1:
                ways[index] = SPLIT
        waypoints = []
        for point in route.waypoints:
            if point.dredger in route.splittable:
                point = point._replace(split_service=None)
            waypoints.append(point)
        route = replace(route, waypoints=tuple(waypoints))
    times = [0] * (route.scenario.size + 1)
    for visit in visits(route, ways):
        number = visit.waypoint.dredger
        if not number or visit.calls or route.forced[number - 1] is None:
            times[number] = int(visit.leaves)
    return times


def latest_of_shift(scenario: Scenario, events: Events = (), state: FleetState | None = None) -> list[int]:
    """As `latest_times`, for all the trips: no plan is later than tankers that serve a whole side on every trip."""
    state = state or scenario.first_state
    routes = _bounding_routes(scenario, events, state)
    times = [0] * (scenario.size + 1)
    for number, tanker in enumerate(scenario.river.tankers, 1):
        start = state.tanker(number).time
        times[0] = max(times[0], start)
        for _ in range(tanker.trips - state.tanker(number).trips_done):
            homes = []
            for (own, side), route in routes.items():
                if own != number:
                    continue
                latest = latest_times(replace(route, start=start))
                for dredger, minute in zip((0, *scenario.sides[side]), latest, strict=True):
                    times[dredger] = max(times[dredger], minute)
                homes.append(latest[0])
            start = max(homes) + tanker.reload
    return times


@keeps_last_answer
def _bounding_routes(scenario: Scenario, events: Events, state: FleetState) -> dict[tuple[int, int], Route]:
    """`reach_routes`, forcing only what every plan keeps. Of several trips, any may turn at a dredger or leave it."""
    routes = reach_routes(scenario, events, state)
    if scenario.several_trips:
        for key, route in routes.items():
            forced: list[Direction | None] = [None] * len(route.forced)
            for place in route.skipped:
                forced[place - 1] = "back"
            routes[key] = replace(route, forced=tuple(forced))
    return routes
