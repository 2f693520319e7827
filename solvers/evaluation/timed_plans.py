"""The times and penalties that the solvers compute for a plan: what the simulator is asked to confirm."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from scenarios.model.events import Events
from scenarios.model.last_answer import keeps_last_answer
from scenarios.model.plan import Homecoming, Plan, Stop, TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.timetable.route import SPLIT, Route
from scenarios.timetable.times import WaypointVisit, times_from
from scenarios.timetable.trips import Walk, walks
from solvers.evaluation.tariff import Tariff, fleet_tariff, running_tariff


def timed_plan(scenario: Scenario, plan: Plan, events: Events = (), state: FleetState | None = None) -> TimedPlan:
    """A plan with the times and penalties of the stops that are still to come in `state`, or at the start."""
    stops: list[Stop] = []
    homes = last_homecomings(scenario, state or scenario.first_state)
    for walk in walks(scenario, plan, events, state):
        stops += _stops(walk)
        homes[walk.tanker - 1] = _homecoming(walk)
    return TimedPlan(
        trips=plan.trips,
        scenario=scenario,
        stops=tuple(stops),
        values=scenario.added([*(stop.penalties for stop in stops), *(home.penalties for home in homes)]),
        returns_at=max(home.returns_at for home in homes if home.returns_at is not None),
        events=events,
        state=state,
        tankers=tuple(homes),
    )


def last_homecomings(scenario: Scenario, state: FleetState) -> list[Homecoming]:
    """Each tanker's homecoming, if it were to make no further trip after this state."""
    homes = []
    for number, tanker in enumerate(state.tankers, 1):
        if tanker.trips_done:
            units = scenario.running_price(tanker.time, number)
            homes.append(Homecoming(tanker.time, scenario.amounts(units)))
        else:
            homes.append(Homecoming(None, scenario.amounts((0, 0))))
    return homes


@keeps_last_answer
def _tariffs_along(route: Route) -> Callable[[int], Tariff]:
    """The prices of a route's dredgers, up to any minute. They are kept for the next plan along the same route."""
    return cache(lambda horizon: fleet_tariff(route, [horizon] * len(route.demands)))


def _stops(walk: Walk) -> Iterator[Stop]:
    times = times_from(walk.route, walk.ways, walk.visits)
    horizon = 2 ** int(times.home).bit_length()  # rounded up, so that many plans share it
    tariff = _tariffs_along(walk.route)(horizon)
    penalties = tariff.price(times.completes[None], times.dry_clock[None])[:, 0].T.tolist()
    return (_stop(walk, visit, penalties[visit.waypoint.dredger - 1]) for visit in walk.calls)


def _homecoming(walk: Walk) -> Homecoming:
    """The homecoming of a trip, as if it were its tanker's last."""
    home = int(walk.visits[-1].arrives)
    units = [0, 0]
    if tariff := running_tariff(walk.route, home):
        units = tariff.curves[0].at(np.array([home]))[:, 0].tolist()
    return Homecoming(home, walk.route.scenario.amounts(units))


def _stop(walk: Walk, visit: WaypointVisit, penalties: list[int]) -> Stop:
    scenario = walk.route.scenario
    call = walk.call_at(visit)
    if call.direction == "out" and walk.ways[visit.waypoint.dredger - 1] == SPLIT:
        penalties = [0, 0]  # a dredger is priced at its last call
    return Stop(
        dredger=call.dredger,
        name=scenario.dredger(visit.waypoint.dredger).name,
        direction=call.direction,
        arrives=int(visit.arrives),
        starts=int(visit.starts),
        completes=int(visit.completes),
        penalties=scenario.amounts(penalties),
        litres=call.litres,
        tanker=walk.tanker,
    )
