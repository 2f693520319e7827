"""The times and penalties that the solvers compute for a plan: what the simulator is asked to confirm."""

import numpy as np

from scenarios.events import Events
from scenarios.plan import Call, Plan, Stop, TimedPlan
from scenarios.position import Position
from scenarios.scenario import Scenario
from scenarios.timetable.route import route_of
from scenarios.timetable.times import visits
from scenarios.timetable.windows import latest_completions
from solvers.evaluation.tariff import Tariff


def timed_plan(
    scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None, tariff: Tariff | None = None
) -> TimedPlan:
    """A caller with many undisturbed plans of one scenario saves time by passing its `whole_trip_tariff`."""
    outbound = [Call(number, "out") in plan.calls for number in range(1, scenario.size + 1)]
    *on_the_way, home = visits(route_of(scenario, events, position), outbound)
    made = [visit for visit in on_the_way if visit.calls]
    times = [0] * scenario.size
    for visit in made:
        times[visit.waypoint.dredger - 1] = int(visit.completes)
    penalties = (tariff or Tariff(scenario, times)).price(np.array([times]))[:, 0].T.tolist()
    stops, first, second = [], 0, 0
    for visit in made:
        number = visit.waypoint.dredger
        stops.append(
            Stop(
                dredger=number,
                name=scenario.dredger(number).name,
                direction="out" if outbound[number - 1] else "back",
                arrives=int(visit.arrives),
                starts=int(visit.starts),
                completes=times[number - 1],
                penalties=scenario.amounts(penalties[number - 1]),
            )
        )
        first, second = first + penalties[number - 1][0], second + penalties[number - 1][1]
    values = scenario.amounts((first, second))
    return TimedPlan(plan.trips, scenario, tuple(stops), values, int(home.arrives), events, position)


def whole_trip_tariff(scenario: Scenario) -> Tariff:
    """Prices for every plan of the scenario, with no events."""
    return Tariff(scenario, latest_completions(route_of(scenario)))
