"""The front of a shift that has begun. Each dredger stays with its trip, so only the ways are left to choose."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from scenarios.timetable.ahead import TripAhead
from solvers.arrays import Bools, Choices, Ints
from solvers.control import RunControl
from solvers.evaluation.problem import Problem
from solvers.evaluation.shift import WAY_BITS
from solvers.nested.bounds import least_costs
from solvers.nested.stations import Prices, Stations, stations_of
from solvers.pareto.archive import Archive
from solvers.shift.trip_joiner import Beginnings, Stage, TripJoiner


def latest_problems(trips: Sequence[TripAhead]) -> Iterator[Problem]:
    """Each trip from the latest minute at which it can begin, so that its prices reach far enough."""
    clock = 0
    for trip in trips:
        problem = Problem(replace(trip.route, start=(trip.route.start if trip.first else clock) + trip.reloading))
        clock = problem.latest_home
        yield problem


def solve_rest(
    trips: Sequence[TripAhead],
    problems: Sequence[Problem],
    codes: Choices,
    settled: tuple[int, int],
    archive: Archive,
    control: RunControl,
) -> None:
    """`codes` are those of any plan that agrees with the past, and `settled` is what every plan pays.

    The archive must hold some plan already.
    """
    tariffs = [tariff for problem in problems for tariff in (problem.tariff, problem.running) if tariff]
    first, second = (settled[which] + sum(tariff.worst[which] for tariff in tariffs) for which in (0, 1))
    joiner = TripJoiner(archive, control, (first, second), sum(len(trip.numbers) + 2 for trip in trips))
    split_tie, codes = sum(problem.split_tie for problem in problems), codes.copy()
    stages, costs, clock = [], [], np.zeros(1, np.int64)
    for trip, problem in zip(trips, problems, strict=True):
        stage = _stage(trip, problem, split_tie, control)
        codes[stage.dredgers[stage.members[:, 0]]] &= ~np.uint8(WAY_BITS)
        starts = (clock if stage.ready is None else stage.ready) + stage.reloading
        clock, least = least_costs(stage.stations(starts, stage.members), joiner.weights, control)
        stages.append(stage)
        costs.append(least)
    onward = np.cumsum([np.zeros_like(costs[0]), *costs[::-1]], axis=0)[::-1]
    stages = [stage._replace(later=later) for stage, later in zip(stages, onward[1:], strict=True)]
    only, values = np.zeros(1, np.int64), np.array([[*settled, 0]]).T
    joiner.join(stages, Beginnings(only, only, values, codes[None]), onward[0] + joiner.weights @ values[:2])


def _stage(trip: TripAhead, problem: Problem, split_tie: int, control: RunControl) -> Stage:
    """Its bound on the later trips is still to be put in."""
    running = problem.running.curves[0] if problem.running and trip.last else None
    prices = Prices(trip.route, problem.tariff.curves, running, split_tie)

    def stations(starts: Ints, _: Bools) -> Stations:
        return stations_of(prices, control, starts)

    waiting = np.array([[place not in trip.route.skipped] for place in range(1, len(trip.numbers) + 1)])
    ready = int(trip.route.start) if trip.first else None
    dredgers, reloading = np.array(trip.numbers) - 1, np.array([trip.reloading])
    return Stage(stations, dredgers, ready, trip.last, waiting, reloading, np.zeros((0, 1)))
