"""What is already certain in mid-drill: how soon each dredger can be done, and what that must cost."""

from dataclasses import dataclass

import numpy as np

from fuelrun.training.remaining_strategies import Decisions
from scenarios.model.events import Events
from scenarios.model.scenario import DIRECTIONS, Direction, Scenario, Values
from scenarios.timetable.chart import route_of
from scenarios.timetable.route import Route
from scenarios.timetable.times import fuel_counts, sail_to, service_start


@dataclass(frozen=True)
class Earliest:
    """The best that one dredger can hope for. Some plan gives it this, though no plan need give everyone theirs."""

    completes: int
    fuel_counts: int
    penalties: Values


@dataclass(frozen=True)
class Prospects:
    """The best that each dredger can still hope for, and the totals that can no longer be avoided."""

    dredgers: dict[int, Earliest]  # by number, for all that get a call
    committed: Values  # no later decision, and no further news, brings the totals below these


def prospects(scenario: Scenario, known: Events, decisions: Decisions) -> Prospects:
    """The prospects over all the strategies that keep `decisions`, under the events `known`."""
    route = route_of(scenario, known).after(decisions)
    starts, home = _earliest_starts(route)
    services = {waypoint.dredger: int(waypoint.service) for waypoint in route.waypoints}
    dredgers = {}
    paid = [scenario.running_price(home)]
    for number, start in sorted(starts.items()):
        completes = start + services[number]
        counts = int(fuel_counts(route, start, completes))
        price = scenario.price(number, completes, counts)
        paid.append(price)
        dredgers[number] = Earliest(completes, counts, scenario.amounts(price))
    return Prospects(dredgers, scenario.amounts([sum(column) for column in zip(*paid, strict=True)]))


def _earliest_starts(route: Route) -> tuple[dict[int, int], int]:
    """When each service can first begin, and when the tanker can first be home.

    With waiting, no one plan need be the quickest. So the way out follows every minute at which the tanker can be at
    each dredger, and the way back keeps the earliest return for each of those.
    """
    outward = [waypoint for waypoint in route.waypoints if waypoint.heading == "out"]
    homeward = {waypoint.dredger: waypoint for waypoint in route.waypoints if waypoint.heading == "back"}
    starts: dict[int, int] = {}
    passed = []
    clock = np.array([route.start])
    for waypoint in outward:
        forced = route.forced[waypoint.dredger - 1]
        ways: tuple[Direction, ...] = (forced,) if forced else DIRECTIONS
        arrives = sail_to(route, waypoint, clock)
        begins = service_start(waypoint, arrives)
        if "out" in ways:
            starts[waypoint.dredger] = int(begins.min())
        leaves = {"out": begins + waypoint.service, "back": arrives}
        clock, onward = np.unique(np.concatenate([leaves[way] for way in ways]), return_inverse=True)
        passed.append((homeward[waypoint.dredger], ways, onward.reshape(len(ways), -1)))
    for waypoint, ways, onward in reversed(passed):
        clocks = sail_to(route, waypoint, clock)[onward]  # a row for each way, and a column for each outward arrival
        if "back" in ways and waypoint.dredger not in route.skipped:
            row = ways.index("back")
            begins = service_start(waypoint, clocks[row])
            starts.setdefault(waypoint.dredger, int(begins.min()))
            clocks[row] = begins + waypoint.service
        clock = clocks.min(axis=0)
    return starts, int(sail_to(route, homeward[0], clock).min())
