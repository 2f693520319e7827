"""Walking a whole plan from a state: each tanker's trips one after another, with its reloading between them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios.model.events import Events
from scenarios.model.last_answer import keeps_last_answer
from scenarios.model.place import Place
from scenarios.model.plan import Call, Plan, Trip, side_of, with_ways
from scenarios.model.scenario import Scenario
from scenarios.model.sides import Side
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from scenarios.timetable.chart import Chart, route_of
from scenarios.timetable.demand import owed_under
from scenarios.timetable.minutes import Clock, MinuteArray
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.route import ABSENT, BACK, OUT, SPLIT, Route
from scenarios.timetable.times import (
    WaypointVisit,
    dry_clock_if_split,
    fuel_counts,
    sail_to,
    service_start,
    visits,
    ways_of,
)

# The route of a trip, from its tanker, its side, its dredgers and, if it is under way, its place.
Routes = Callable[[int, int, frozenset[int], Place | None], Route]
_ROUTES_KEPT = 64


class TripAhead(NamedTuple):
    """A trip that is under way, or is still to begin.

    Attributes:
        trip: As the plan has it.
        numbers: Who the route's dredgers are, from the base outward.
        route: Its `start` holds only for its tanker's `first` trip.
        is_under_way: Whether it begins from a place on the river.
        reloading: The minutes of reloading before it.
        first: Whether it is the first that its tanker has left to make.
        last: Whether it is the last.
    """

    trip: Trip
    numbers: Side
    route: Route
    is_under_way: bool
    reloading: int
    first: bool
    last: bool

    def start(self, free: Clock) -> Clock:
        """When its route begins, if its tanker is free at this minute."""
        start = free + self.reloading
        if self.trip.departs is not None and not self.is_under_way:
            start = np.maximum(start, self.trip.departs)
        return start


class Walk(NamedTuple):
    """One trip with its times. Its route counts the dredgers from the base, and `numbers` says who they are."""

    tanker: int
    numbers: Side
    route: Route
    ways: list[int]
    visits: list[WaypointVisit]  # the last is the base, which the tanker `leaves` on its next trip

    @property
    def calls(self) -> list[WaypointVisit]:
        """The visits at which a service is made."""
        return [visit for visit in self.visits if visit.calls]

    def call_at(self, visit: WaypointVisit) -> Call:
        """The call that one of those makes, with its litres."""
        place = visit.waypoint.dredger
        demand = self.route.demand(place)
        way = self.ways[place - 1]
        litres = demand.litres
        direction = visit.waypoint.heading
        if way == OUT:
            direction = "out"  # even at the turn, if the tanker comes to it from beyond
        elif way == SPLIT and demand.split and litres is not None:
            litres = demand.split.advance if direction == "out" else litres - demand.split.advance
        return Call(self.numbers[place - 1], direction, litres)


def walks(scenario: Scenario, plan: Plan, events: Events = (), state: FleetState | None = None) -> list[Walk]:
    """The trips of a plan that are left in a state, with their times. The default is the scenario's first state."""
    state = owed_under(plan, state or scenario.first_state)
    return walks_along(scenario, plan, trips_ahead(scenario, plan, state, routes_from(scenario, events, state)))


@keeps_last_answer
def routes_from(scenario: Scenario, events: Events, state: FleetState) -> Routes:
    """The routes of any trips from a state. They are kept, since a screen walks one plan after another along them."""

    @cache
    def chart(tanker: int, side: int) -> Chart:
        return Chart(scenario, events, state, tanker, side)

    @lru_cache(_ROUTES_KEPT)
    def route(tanker: int, side: int, members: frozenset[int], place: Place | None) -> Route:
        if scenario.several_trips or state.past:
            return chart(tanker, side).route(members, place)
        return route_of(scenario, events, state)  # the route that it was solved on, which drops a late halt

    return route


def trips_ahead(scenario: Scenario, plan: Plan, state: FleetState, routes: Routes) -> list[TripAhead]:
    """The trips of a plan that are left in a state, by tanker and then in sailing order."""
    return [trip for tanker in plan.sailing_tankers for trip in _trips_of(scenario, plan, state, routes, tanker)]


def _trips_of(scenario: Scenario, plan: Plan, state: FleetState, routes: Routes, number: int) -> Iterator[TripAhead]:
    figures = scenario.river.tankers[number - 1]
    tanker = state.tanker(number)
    aboard = tanker.aboard
    place = tanker.place
    trips = plan.trips_of(number)[tanker.trips_done :]
    for index, trip in enumerate(trips):
        reloading = 0
        if aboard is not None and figures.capacity is not None:
            litres = litres_to_come(trip, state)
            if not place:
                reloads, aboard = loaded_for(litres, max(aboard, 0), figures.capacity)
                if reloads:
                    reloading = figures.reload
            aboard -= litres
        side = side_of(scenario, trip.members)
        assert side is not None
        yield TripAhead(
            trip=trip,
            numbers=scenario.sides[side],
            route=routes(number, side, trip.members, place),
            is_under_way=place is not None,
            reloading=reloading,
            first=index == 0,
            last=index == len(trips) - 1,
        )
        place = None


def litres_to_come(trip: Trip, state: FleetState) -> Exact:
    """The litres that a trip has still to deliver."""
    dredgers = (state.dredger(number) for number in trip.members)
    return sum(dredger.owed or 0 for dredger in dredgers if dredger.waiting)


def walks_along(scenario: Scenario, plan: Plan, trips: Iterable[TripAhead]) -> list[Walk]:
    """Time each of `trips`, as the plan serves its dredgers. The routes' minutes may be arrays, one for each run."""
    ways = ways_of(plan, scenario.size)
    walked: list[Walk] = []
    for ahead in trips:
        route = ahead.route
        if ahead.first:
            start = ahead.start(route.start)
        else:
            home = walked[-1].visits[-1]
            start = ahead.start(home.arrives)
            walked[-1].visits[-1] = home._replace(leaves=start)
        if not ahead.first or start != route.start:
            route = replace(route, start=start)
        own_ways = [ways[number - 1] for number in ahead.numbers]
        if ahead.is_under_way:
            own_ways = _as_settled(route, own_ways)
        walked.append(Walk(ahead.trip.tanker, ahead.numbers, route, own_ways, list(visits(route, own_ways))))
    return walked


def _as_settled(route: Route, ways: list[int]) -> list[int]:
    """The plan's ways, but for each dredger that the tanker's place leaves only one."""
    settled = list(ways)
    for index, allowed in enumerate(route.ways):
        if len(allowed) == 1:
            settled[index] = allowed[0]
    return settled


def continued(scenario: Scenario, plan: Plan, chosen: Plan, state: FleetState) -> Plan:
    """`plan`, with the ways that `chosen` gives to each dredger for which the state still leaves a choice."""
    ways = ways_of(plan, scenario.size)
    wanted = ways_of(chosen, scenario.size)
    state = owed_under(plan, state)
    for trip in trips_ahead(scenario, plan, state, routes_from(scenario, (), state)):
        for number, allowed in zip(trip.numbers, trip.route.ways, strict=True):
            if len(allowed) > 1:
                ways[number - 1] = wanted[number - 1]
    back = {number for number, way in enumerate(ways, 1) if way == BACK}
    split = {number for number, way in enumerate(ways, 1) if way == SPLIT}
    return Plan(tuple(with_ways(scenario, trip, back, split) for trip in plan.trips))


def many_trips(
    route: Route,
    ways: NDArray[np.uint8],
    start: MinuteArray,
    completes: MinuteArray,
    dry_clock: MinuteArray,
    numbers: Side,
) -> MinuteArray:
    """Walk many trips along one reach at once, each over its own dredgers, and return when each is home.

    `ways` are [place, trip], and may be ABSENT. Each last call is added to `completes` and `dry_clock`, which are as in
    `Times`, under the dredger's own number. Multiplying by a flag stands in for choosing by it, which NumPy does
    several times more slowly.
    """
    present = ways != ABSENT
    places = np.arange(1, len(ways) + 1, dtype=np.int16)
    turns = (present * places[:, None]).max(axis=0)
    if route.waypoints[0].heading == "back":  # every trip has turned, and is on the leg from the next place
        turns[:] = route.behind + 1
    elif route.behind:
        turns = np.maximum(turns, route.behind)
    anyone = present.any(axis=1).tolist()
    nearest = int(turns.min())
    farthest = int(turns.max())
    clock = start
    advances = {place: np.array(counts) for place, counts in route.advanced.items()}
    for waypoint in route.waypoints:
        place = waypoint.dredger
        outward = waypoint.heading == "out"
        if outward:
            leg = place
            whole_way = OUT
        else:
            leg = place + 1
            whole_way = BACK
        if leg <= nearest:
            clock = sail_to(route, waypoint, clock)
        elif leg <= farthest:
            clock = clock + (sail_to(route, waypoint, clock) - clock) * (turns >= leg)
        if not place or not anyone[place - 1]:
            continue
        calls = finishes = ways[place - 1] == whole_way
        splits = ways[place - 1] == SPLIT
        service = waypoint.service
        is_split = False
        if waypoint.split_service is not None and splits.any():
            is_split = True
            calls = calls | splits
            service = service + (waypoint.split_service - service) * splits
            if not outward:
                finishes = calls
        if not calls.any():
            continue
        starts = service_start(waypoint, clock)
        if waypoint.berth:
            service = starts - clock + service
        clock = clock + service * calls
        completes[numbers[place - 1] - 1] += clock * finishes
        if dry_clock is not completes:
            counts = fuel_counts(route, starts, clock)
            if is_split and outward:
                advances[place] = counts
            elif is_split:
                counts = np.where(splits, dry_clock_if_split(route, place, advances[place], counts), counts)
            dry_clock[numbers[place - 1] - 1] += counts * finishes
    return clock
