"""The times and penalties that the solvers compute for a plan: what the simulator is asked to confirm."""

from scenarios.events import Events
from scenarios.plan import Plan, Stop, TimedPlan
from scenarios.position import Position
from scenarios.scenario import Scenario
from scenarios.timetable.route import OUT, SPLIT, route_of
from scenarios.timetable.times import Visit, times_from, visits, ways_of
from scenarios.timetable.windows import latest_times
from solvers.evaluation.tariff import Tariff, fleet_tariff, running_tariff


def timed_plan(
    scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None, tariff: Tariff | None = None
) -> TimedPlan:
    """A caller with many undisturbed plans of one scenario saves time by passing its `whole_trip_tariff`."""
    route, ways = route_of(scenario, events, position), ways_of(plan, scenario.size)
    walked = list(visits(route, ways))
    times = times_from(route, ways, walked)
    tariff = tariff or fleet_tariff(route, times.completes.tolist())
    penalties = tariff.price(times.completes[None], times.dry_clock[None])[:, 0].T.tolist()
    running = [0, 0]
    if home_tariff := running_tariff(route, int(times.home)):
        running = home_tariff.curves[0].at(times.home.reshape(1))[:, 0].tolist()
    stops = (
        _stop(scenario, visit, ways[visit.waypoint.dredger - 1], penalties[visit.waypoint.dredger - 1])
        for visit in walked
        if visit.calls
    )
    return TimedPlan(
        trips=plan.trips,
        scenario=scenario,
        stops=tuple(stops),
        values=scenario.amounts([sum(column) for column in zip(running, *penalties, strict=True)]),
        returns_at=int(times.home),
        events=events,
        position=position,
        running=scenario.amounts(running),
    )


def _stop(scenario: Scenario, visit: Visit, way: int, penalties: list[int]) -> Stop:
    number = visit.waypoint.dredger
    dredger = scenario.dredger(number)
    litres, direction = dredger.order, visit.waypoint.heading
    if way == OUT:
        direction = "out"  # even at the turn, if the tanker comes to it from beyond
    elif way == SPLIT and dredger.split and litres is not None:
        if direction == "out":
            litres, penalties = dredger.split.advance, [0, 0]
        else:
            litres -= dredger.split.advance
    times = int(visit.arrives), int(visit.starts), int(visit.completes)
    return Stop(number, dredger.name, direction, *times, scenario.amounts(penalties), litres)


def whole_trip_tariff(scenario: Scenario) -> Tariff:
    """Prices for every plan of the scenario, with no events."""
    route = route_of(scenario)
    return fleet_tariff(route, latest_times(route)[1:])
