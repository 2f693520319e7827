"""The times and penalties of plans, when each leg and each service is stretched by a factor of its own."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios.model.place import Place
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.timetable.chart import reach_routes
from scenarios.timetable.route import Route
from scenarios.timetable.times import times_from, times_of
from scenarios.timetable.trips import trips_ahead, walks_along
from solvers.arrays import Ints
from solvers.evaluation.problem import CHUNK_CELLS, choices_of
from solvers.evaluation.tariff import Curve, Tariff, running_tariff, shift_tariff

Factors = NDArray[np.float64]  # [run, kind, dredger], of the kinds that `Route.stretched` takes
_Routes = dict[tuple[int, int], Route]  # by tanker and side

_CLOCKS = 2048  # plans times runs in one walk of the route: enough that NumPy's own overhead does not matter


class RunTimes(NamedTuple):
    """One plan's times in a chunk of runs."""

    completes: Ints  # [run, dredger]
    dry_clock: Ints  # [run, dredger]
    homes: dict[int, Ints]  # by tanker, for those that sail


class StretchedTrips:
    """Times and prices the plans of `scenario` in many runs at once."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._routes = reach_routes(scenario)
        self._horizon = 0  # the last minute that the next two can price
        self._tariff: Tariff | None = None
        self._running: dict[int, Curve] = {}  # by tanker, for those with penalties of their own

    def times(self, plans: Sequence[Plan], factors: Factors) -> Iterator[RunTimes]:
        """The times of each of `plans` in turn, in the runs that `factors` describe."""
        routes = self._stretched_routes(factors)
        if self._scenario.several_trips:
            return _times_of_shifts(self._scenario, routes, plans, len(factors))
        return _times_of_trips(self._scenario, routes[1, 0], plans, len(factors))

    def price(self, times: RunTimes) -> tuple[Ints, Ints]:
        """The dredgers' penalties [criterion, run, dredger], and the values [criterion, run] with the tankers' own."""
        last_home = max(int(home.max()) for home in times.homes.values())
        if self._tariff is None or last_home > self._horizon:  # a longer trip may need more than 64 bits
            self._horizon = last_home
            self._tariff, self._running = _tariffs(self._scenario, self._routes, last_home)
        penalties = self._tariff.price(times.completes, times.dry_clock)
        values = penalties.sum(axis=2)
        for tanker, home in times.homes.items():
            if tanker in self._running:
                values = values + self._running[tanker].at(home)
        return penalties, values

    def _stretched_routes(self, factors: Factors) -> _Routes:
        """Each route with its own tanker's minutes, stretched by the `factors` that all tankers share."""
        stretched = {}
        for (tanker, side), route in self._routes.items():
            dredgers = np.array(self._scenario.sides[side]) - 1
            minutes = stretched_minutes(route.scenario, factors[:, :, dredgers])
            stretched[tanker, side] = route.stretched(np.ascontiguousarray(minutes.transpose(1, 2, 0)))
        return stretched


def stretched_minutes(scenario: Scenario, factors: Factors) -> Ints:
    """The whole minutes [run, kind, dredger] that `factors` make of a scenario of one trip, such as a reach."""
    planned = []
    for dredger in scenario.dredgers:
        kinds = [dredger.out, dredger.back, dredger.service]
        if scenario.splittable and dredger.split:
            kinds += [dredger.split.first_service, dredger.split.second_service]
        elif scenario.splittable:
            kinds += [0, 0]
        planned.append(kinds)
    by_kind = np.array(planned).T
    minutes: Ints = np.floor(by_kind * factors[:, : len(by_kind)] + 0.5).astype(np.int64)
    return minutes


def _tariffs(scenario: Scenario, routes: _Routes, horizon: int) -> tuple[Tariff, dict[int, Curve]]:
    """The dredgers' penalties, and those of each tanker that has any, up to the minute `horizon`."""
    has_dry_clock = any(route.has_dry_clock for route in routes.values())
    running = {tanker: running_tariff(route, horizon) for (tanker, _), route in routes.items()}
    curves = {tanker: tariff.curves[0] for tanker, tariff in running.items() if tariff}
    return shift_tariff(scenario, horizon, has_dry_clock), curves


def _times_of_trips(scenario: Scenario, route: Route, plans: Sequence[Plan], runs: int) -> Iterator[RunTimes]:
    """The times of plans of one trip. A long fleet has few `runs` in a chunk, so several plans share a walk."""
    together = max(min(_CLOCKS // runs, 8 * CHUNK_CELLS // (runs * scenario.size)), 1)
    for first in range(0, len(plans), together):
        choices = choices_of(plans[first : first + together], scenario.size)
        times = times_of(route, choices.T[:, :, None], (len(choices), runs))
        for plan in range(len(choices)):
            yield RunTimes(times.completes[:, plan].T, times.dry_clock[:, plan].T, {1: times.home[plan]})


def _times_of_shifts(scenario: Scenario, routes: _Routes, plans: Sequence[Plan], runs: int) -> Iterator[RunTimes]:
    """The times of plans of several trips, each walked by itself."""

    def route(tanker: int, side: int, members: frozenset[int], _: Place | None) -> Route:
        places = {place for place, number in enumerate(scenario.sides[side], 1) if number in members}
        return routes[tanker, side].trip(places)

    for plan in plans:
        completes, dry_clock = np.zeros((2, scenario.size, runs), np.int64)
        homes = {}
        for walk in walks_along(scenario, plan, trips_ahead(scenario, plan, scenario.first_state, route)):
            times = times_from(walk.route, walk.ways, walk.visits, (runs,))
            rows = np.array(walk.numbers) - 1
            completes[rows] += times.completes  # which are 0 for the dredgers of other trips
            dry_clock[rows] += times.dry_clock
            homes[walk.tanker] = times.home
        yield RunTimes(completes.T, dry_clock.T, homes)
