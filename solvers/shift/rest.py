"""The front of a shift that has begun. Each dredger stays with its trip, so only the ways are left to choose."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.timetable.demand import owed_under
from scenarios.timetable.trips import TripAhead, routes_from, trips_ahead
from solvers.arrays import Bools, Choices, Ints
from solvers.control import Hooks, RunControl, Stopped
from solvers.evaluation.problem import Problem, check_summable
from solvers.evaluation.shift import WAY_BITS, codes_of
from solvers.evaluation.timed_plans import last_homecomings, timed_plan
from solvers.nested.bounds import least_costs
from solvers.nested.stations import Prices, Stations, stations_of
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front, Reason
from solvers.shift.trip_joiner import Beginnings, Stage, TripJoiner


def front_of_rest(scenario: Scenario, plan: Plan, events: Events, state: FleetState, hooks: Hooks) -> Front:
    """The best ways of serving the dredgers that `state` leaves waiting, each on its trip of `plan`."""
    state = owed_under(plan, state)
    trips = trips_ahead(scenario, plan, state, routes_from(scenario, events, state))
    problems = _latest_problems(trips)
    for problem in problems:
        check_summable(problem)
    archive = Archive(scenario)
    control = RunControl(hooks, lambda: replace(archive.front("exact"), events=events))
    codes = codes_of(plan, scenario)
    # With the least possible tie, carrying on is kept against any plan that only equals it.
    carrying_on = scenario.units(timed_plan(scenario, plan, events, state).values)
    least_tie = scenario.size * state.earliest
    archive.add(np.array([[*carrying_on, least_tie]]).T, codes[None])
    homes = enumerate(last_homecomings(scenario, state), 1)
    settled = scenario.added(home.penalties for number, home in homes if plan.is_home(number, state))
    reason: Reason | None = None
    try:
        _solve(trips, problems, codes, scenario.units(settled), archive, control)
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    return replace(archive.front("exact"), complete=not reason, reason=reason, seconds=control.seconds, events=events)


def _latest_problems(trips: Sequence[TripAhead]) -> list[Problem]:
    """Each trip from the latest minute at which it can begin, so that its prices reach far enough."""
    problems: list[Problem] = []
    for trip in trips:
        free = trip.route.start if trip.first else problems[-1].latest_home
        problems.append(Problem(replace(trip.route, start=int(trip.start(free)))))
    return problems


def _solve(
    trips: Sequence[TripAhead],
    problems: Sequence[Problem],
    codes: Choices,
    settled: tuple[int, int],
    archive: Archive,
    control: RunControl,
) -> None:
    """Add the best plans to `archive`, which must hold one already.

    `codes` are those of any plan that agrees with the state, and `settled` is what every plan pays.
    """
    tariffs = [tariff for problem in problems for tariff in (problem.tariff, problem.running) if tariff]
    first, second = (settled[which] + sum(tariff.worst[which] for tariff in tariffs) for which in (0, 1))
    joiner = TripJoiner(archive, control, (first, second), sum(len(trip.numbers) + 2 for trip in trips))
    split_tie = sum(problem.split_tie for problem in problems)
    codes = codes.copy()
    stages = []
    costs = []
    clock = np.zeros(1, np.int64)
    for trip, problem in zip(trips, problems, strict=True):
        stage = _stage(trip, problem, split_tie, control)
        own = stage.dredgers[stage.members[:, 0]]
        codes[own] = codes[own] & ~np.uint8(WAY_BITS)
        starts = stage.reloading + (clock if stage.ready is None else stage.ready)
        clock, least = least_costs(stage.stations(starts, stage.members), joiner.weights, control)
        stages.append(stage)
        costs.append(least)
    onward = np.cumsum([np.zeros_like(costs[0]), *costs[::-1]], axis=0)[::-1]
    stages = [stage._replace(later=later) for stage, later in zip(stages, onward[1:], strict=True)]
    only = np.zeros(1, np.int64)
    values = np.array([[*settled, 0]]).T
    joiner.join(stages, Beginnings(only, only, values, codes[None]), onward[0] + joiner.weights @ values[:2])


def _stage(trip: TripAhead, problem: Problem, split_tie: int, control: RunControl) -> Stage:
    """One trip for the joiner. Its bound on the later trips is still to be put in."""
    running = None
    if problem.running and trip.last:
        running = problem.running.curves[0]
    prices = Prices(trip.route, problem.tariff.curves, running, split_tie)

    def stations(loaded: Ints, _: Bools) -> Stations:
        return stations_of(prices, control, trip.start(loaded - trip.reloading))

    waiting = np.array([[place not in trip.route.skipped] for place in range(1, len(trip.numbers) + 1)])
    ready = int(trip.route.start) if trip.first else None
    dredgers = np.array(trip.numbers) - 1
    return Stage(stations, dredgers, ready, trip.last, waiting, np.array([trip.reloading]), np.zeros((0, 1)))
