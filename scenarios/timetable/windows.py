"""What holds under every plan of a route with no waiting: each dredger's earliest and latest completion."""

from typing import NamedTuple

from scenarios.scenario import Scenario
from scenarios.timetable.route import Route, route_of
from scenarios.timetable.times import visits


class Window(NamedTuple):
    earliest: int
    latest: int


def trip_minutes(scenario: Scenario) -> int:
    return route_of(scenario).calm_return


def windows(scenario: Scenario) -> list[Window]:
    route = route_of(scenario)
    return list(map(Window, earliest_completions(route), latest_completions(route)))


def earliest_completions(route: Route) -> list[int]:
    """The tanker is soonest everywhere if it makes no call on the way out that it may put off."""
    times = [0] * route.scenario.size
    for visit in visits(route, [way == "out" for way in route.forced]):
        number = visit.waypoint.dredger
        if number and visit.waypoint.heading == (route.forced[number - 1] or "out"):
            times[number - 1] = visit.completes
    return times


def latest_completions(route: Route) -> list[int]:
    """The tanker is latest everywhere if it makes every call that it may on the way out.

    It then leaves a dredger for home at the very minute at which it would have completed that one on the way back.
    """
    times = [0] * route.scenario.size
    for visit in visits(route, [way != "back" for way in route.forced]):
        number = visit.waypoint.dredger
        if number and (visit.calls or route.forced[number - 1] != "out"):
            times[number - 1] = visit.leaves
    return times
