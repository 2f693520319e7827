"""The times and penalties that the solvers compute for a plan: what the simulator is asked to confirm."""

from collections.abc import Iterable, Iterator

import numpy as np

from scenarios.model.events import Events
from scenarios.model.plan import Homecoming, Plan, Stop, TimedPlan
from scenarios.model.position import Position
from scenarios.model.scenario import Scenario
from scenarios.timetable.route import OUT, SPLIT, route_of
from scenarios.timetable.times import Visit, times_from
from scenarios.timetable.trips import Walk, walks
from scenarios.timetable.windows import latest_times
from solvers.evaluation.tariff import Tariff, fleet_tariff, running_tariff


def timed_plan(
    scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None, tariff: Tariff | None = None
) -> TimedPlan:
    """A caller with many plans of one scenario saves time by passing its `whole_trip_tariff`."""
    return timed_walks(scenario, plan, walks(scenario, plan, events, position), tariff, events, position)


def timed_walks(
    scenario: Scenario,
    plan: Plan,
    walked: Iterable[Walk],
    tariff: Tariff | None = None,
    events: Events = (),
    position: Position | None = None,
) -> TimedPlan:
    stops: list[Stop] = []
    homes = [Homecoming(None, scenario.amounts((0, 0)))] * len(scenario.river.tankers)
    for walk in walked:
        stops += _stops(walk, tariff)
        homes[walk.tanker - 1] = _homecoming(walk)
    return TimedPlan(
        trips=plan.trips,
        scenario=scenario,
        stops=tuple(stops),
        values=scenario.added([*(stop.penalties for stop in stops), *(home.penalties for home in homes)]),
        returns_at=max(home.returns_at or 0 for home in homes),
        events=events,
        position=position,
        tankers=tuple(homes),
    )


def _stops(walk: Walk, tariff: Tariff | None) -> Iterator[Stop]:
    times = times_from(walk.route, walk.ways, walk.visits)
    tariff = tariff or fleet_tariff(walk.route, times.completes.tolist())
    penalties = tariff.price(times.completes[None], times.dry_clock[None])[:, 0].T.tolist()
    return (_stop(walk, visit, penalties[visit.waypoint.dredger - 1]) for visit in walk.calls)


def _homecoming(walk: Walk) -> Homecoming:
    """As if this trip were its tanker's last."""
    home, units = int(walk.visits[-1].arrives), [0, 0]
    if tariff := running_tariff(walk.route, home):
        units = tariff.curves[0].at(np.array([home]))[:, 0].tolist()
    return Homecoming(home, walk.route.scenario.amounts(units))


def _stop(walk: Walk, visit: Visit, penalties: list[int]) -> Stop:
    scenario, place = walk.route.scenario, visit.waypoint.dredger
    number, dredger, way = walk.numbers[place - 1], scenario.dredger(place), walk.ways[place - 1]
    litres, direction = dredger.order, visit.waypoint.heading
    if way == OUT:
        direction = "out"  # even at the turn, if the tanker comes to it from beyond
    elif way == SPLIT and dredger.split and litres is not None:
        if direction == "out":
            litres, penalties = dredger.split.advance, [0, 0]
        else:
            litres -= dredger.split.advance
    times = int(visit.arrives), int(visit.starts), int(visit.completes)
    return Stop(number, dredger.name, direction, *times, scenario.amounts(penalties), litres, walk.tanker)


def whole_trip_tariff(scenario: Scenario, events: Events = (), position: Position | None = None) -> Tariff | None:
    """Prices for every plan of a scenario of one trip."""
    if scenario.several_trips:
        return None
    route = route_of(scenario, events, position)
    return fleet_tariff(route, latest_times(route)[1:])
