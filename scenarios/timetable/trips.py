"""Walking a whole plan: each tanker's trips one after another, with its reloading between them."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from scenarios.events import Events
from scenarios.plan import Plan, Trip, side_of
from scenarios.position import Position
from scenarios.scenario import Scenario
from scenarios.sides import Side
from scenarios.timetable.opening import Minutes
from scenarios.timetable.route import Route, reach_route, route_of
from scenarios.timetable.times import Visit, visits, ways_of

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
    if scenario.several_trips:
        return list(walks_along(scenario, plan, lambda tanker, side: reach_route(scenario.reach(tanker, side), events)))
    route, ways = route_of(scenario, events, position), ways_of(plan, scenario.size)
    return [Walk(1, scenario.sides[0], route, ways, list(visits(route, ways)))]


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
