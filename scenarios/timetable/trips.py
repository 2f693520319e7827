"""Walking a whole plan: each tanker's trips one after another, with its reloading between them."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from scenarios.model.events import Events
from scenarios.model.plan import Plan, Trip, side_of
from scenarios.model.position import Position
from scenarios.model.scenario import Scenario
from scenarios.model.sides import Side
from scenarios.timetable.opening import Minutes
from scenarios.timetable.route import ABSENT, BACK, OUT, SPLIT, Route, reach_route, route_of
from scenarios.timetable.times import (
    Times,
    Visit,
    dry_clock_if_split,
    fuel_counts,
    sail_to,
    service_start,
    visits,
    ways_of,
)

Routes = Callable[[int, int], Route]  # the route of a whole reach, by tanker and side


class Walk(NamedTuple):
    """One trip with its times. Its route counts the dredgers from the base, and `numbers` says who they are."""

    tanker: int
    numbers: Side
    route: Route
    ways: list[int]
    visits: list[Visit]  # the last is the base, which the tanker `leaves` on its next trip

    @property
    def calls(self) -> list[Visit]:
        return [visit for visit in self.visits if visit.calls]


def walks(scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None) -> list[Walk]:
    """In the order of the plan's trips."""
    return walker(scenario, events, position)(plan)


def walker(scenario: Scenario, events: Events = (), position: Position | None = None) -> Callable[[Plan], list[Walk]]:
    """`walks` for one plan after another, with each route laid out only once."""
    if scenario.several_trips:
        routes = cache(lambda tanker, side: reach_route(scenario.reach(tanker, side), events))
        return lambda plan: list(walks_along(scenario, plan, routes))
    route = route_of(scenario, events, position)

    def walk(plan: Plan) -> list[Walk]:
        ways = ways_of(plan, scenario.size)
        return [Walk(1, scenario.sides[0], route, ways, list(visits(route, ways)))]

    return walk


def walks_along(scenario: Scenario, plan: Plan, routes: Routes) -> Iterator[Walk]:
    """For a plan of several trips. The routes' minutes may be arrays, with one for each run."""
    ways = ways_of(plan, scenario.size)
    for tanker, group in groupby(plan.trips, key=lambda trip: trip.tanker):
        trips = list(group)
        clock: Minutes = int(scenario.river.tankers[tanker - 1].ready)
        for trip, stay in zip(trips, [*reloading(scenario, trips)[1:], 0], strict=True):
            side = side_of(scenario, trip.members)
            assert side is not None
            numbers = scenario.sides[side]
            members = {place for place, number in enumerate(numbers, 1) if number in trip.members}
            route, own_ways = routes(tanker, side).trip(members, clock), [ways[number - 1] for number in numbers]
            *afloat, home = visits(route, own_ways)
            clock = home.arrives + stay
            yield Walk(tanker, numbers, route, own_ways, [*afloat, home._replace(leaves=clock)])


def reloading(scenario: Scenario, trips: list[Trip]) -> list[int]:
    """The minutes of reloading before each of one tanker's trips."""
    tanker = scenario.river.tankers[trips[0].tanker - 1]
    aboard, minutes = tanker.capacity, []
    for trip in trips:
        litres = sum(scenario.dredger(number).order or 0 for number in trip.members)
        reloads = aboard is not None and litres > aboard
        minutes.append(tanker.reload if reloads else 0)
        aboard = tanker.capacity if reloads else aboard
        aboard = None if aboard is None else aboard - litres
    return minutes


def reach_routes(scenario: Scenario, events: Events = ()) -> dict[tuple[int, int], Route]:
    """By tanker and side, for each side where someone is to be served."""
    return {
        (tanker, side): reach_route(scenario.reach(tanker, side), events)
        for tanker in dict.fromkeys(scenario.slots)
        for side, numbers in enumerate(scenario.sides)
        if not scenario.left_out.issuperset(numbers)
    }


def many_trips(route: Route, ways: Minutes, start: Minutes, times: Times, numbers: Side) -> Minutes:
    """Walk many trips along one reach at once, each over its own dredgers, and return when each is home.

    `ways` are [place, trip], and may be ABSENT. Each last call is added to `times`, under the dredger's own number.
    Multiplying by a flag stands in for choosing by it, which NumPy does several times more slowly.
    """
    present = ways != ABSENT
    places = np.arange(1, len(ways) + 1, dtype=np.int16)
    turns, anyone = (present * places[:, None]).max(axis=0), present.any(axis=1).tolist()
    nearest, farthest, clock, advances = int(turns.min()), int(turns.max()), start, {}
    for waypoint in route.waypoints:
        place, outward = waypoint.dredger, waypoint.heading == "out"
        leg = place if outward else place + 1
        if leg <= nearest:
            clock = sail_to(route, waypoint, clock)
        elif leg <= farthest:
            clock = clock + (sail_to(route, waypoint, clock) - clock) * (turns >= leg)
        if not place or not anyone[place - 1]:
            continue
        calls = finishes = ways[place - 1] == (OUT if outward else BACK)
        service, splits = waypoint.service, ways[place - 1] == SPLIT
        if is_split := waypoint.split_service is not None and splits.any():
            calls, service = calls | splits, service + (waypoint.split_service - service) * splits
            finishes = finishes if outward else calls
        if not calls.any():
            continue
        starts = service_start(waypoint, clock)
        clock = clock + (starts - clock + service if waypoint.berth else service) * calls
        times.completes[numbers[place - 1] - 1] += clock * finishes
        if times.dry_clock is not times.completes:
            counts = fuel_counts(route, starts, clock)
            if is_split and outward:
                advances[place] = counts
            elif is_split:
                counts = np.where(splits, dry_clock_if_split(route, place, advances[place], counts), counts)
            times.dry_clock[numbers[place - 1] - 1] += counts * finishes
    return clock
