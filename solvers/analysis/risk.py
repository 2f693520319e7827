"""Plans sailed through many randomly stretched trips, all on the same draws."""

import math
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios.model.names import Named
from scenarios.model.plan import Plan, Trip, one_trip
from scenarios.model.scenario import Outbound, Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import rounded
from scenarios.text.parameter_names import also_named
from scenarios.timetable.route import Route, route_of
from scenarios.timetable.times import times_from, times_of
from scenarios.timetable.trips import reach_routes, walks_along
from solvers.analysis.tally import Histogram, Tally, tally_bytes
from solvers.arrays import Ints
from solvers.control import NO_HOOKS, Hooks, RunControl, Stopped
from solvers.evaluation.problem import CHUNK_CELLS, Problem, choices_of
from solvers.evaluation.tariff import Curve, Tariff, running_tariff
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import Point, Reason, chosen_plan
from solvers.seeds import generator

MOST_RUNS = 10**7
_MOST_SPREAD = 1000
_KEPT_BYTES = 2**27  # of the tallies that are filled together
_FEWEST_RUNS = 16  # in a chunk, when the clock is being watched
_CLOCKS = 2048  # plans times runs in one walk of the route: enough that NumPy's own overhead does not matter
_BAD_TRAVEL_SPREAD = unfilled(
    "the travel spread is {spread}; expected a number from 0 to {most:,}, such as 0.1 for 10%"
)
_BAD_SERVICE_SPREAD = unfilled(
    "the service spread is {spread}; expected a number from 0 to {most:,}, such as 0.1 for 10%"
)


@dataclass(frozen=True, kw_only=True)
class Uncertainty:
    """How trips vary: each leg and each service is multiplied by its own lognormal factor of mean 1.

    In a shift, every passage of a leg in one direction has the same factor, whichever tanker makes it.

    Attributes:
        runs: How many trips to draw.
        seed: On one version of NumPy, the same seed gives the same draws.
        travel_spread: The coefficient of variation of a leg's factor. 0.1 is 10%.
        service_spread: The same for a service.
    """

    runs: int = 2_000
    seed: int = 0
    travel_spread: float = 0.1
    service_spread: float = 0.1

    def __post_init__(self) -> None:
        problems = [
            refusal(spread=spread, most=_MOST_SPREAD)
            for refusal, spread in (
                (_BAD_TRAVEL_SPREAD, self.travel_spread),
                (_BAD_SERVICE_SPREAD, self.service_spread),
            )
            if not 0 <= spread <= _MOST_SPREAD
        ]
        if not 1 <= self.runs <= MOST_RUNS:
            problems.append(
                tr("there are {runs:,} runs; expected 1 to the limit of {most:,}", runs=self.runs, most=MOST_RUNS)
            )
        if problems:
            raise InputError(*problems)
        generator(self.seed)


@dataclass(frozen=True)
class PlanRisk:
    """Pairs are by criterion, and chances by dredger. The flags say whether any other plan given does better."""

    outbound: Outbound
    values: Values
    mean: Values
    p95: Values
    standard_error: tuple[float | None, ...]  # of each mean; None for a single run
    dry_chance: tuple[float | None, ...] = field(repr=False)  # None where the tank is not known
    penalty_chance: tuple[float, ...] = field(repr=False)
    histograms: tuple[Histogram, ...] = field(repr=False)
    efficient_on_mean: bool = True
    efficient_on_p95: bool = True
    trips: tuple[Trip, ...] = field(default=(), repr=False)  # as in a `Point`

    @property
    def plan(self) -> Plan:
        return Plan(self.trips) if self.trips else one_trip(self.outbound)

    @property
    def holds(self) -> bool:
        return self.efficient_on_mean and self.efficient_on_p95


def draws(scenario: Scenario, uncertainty: Uncertainty) -> Iterator[Ints]:
    """Chunks of whole minutes [run, kind, dredger], of the kinds that `Route.stretched` takes.

    The runs do not depend on the chunk's size.
    """
    rng, chunk = generator(uncertainty.seed), _chunk(scenario)
    for first in range(0, uncertainty.runs, chunk):
        yield _stretched_minutes(scenario, _factors(scenario, uncertainty, rng, min(chunk, uncertainty.runs - first)))


def _chunk(scenario: Scenario) -> int:
    return max(CHUNK_CELLS // (2 * scenario.size), 1)


def _factors(scenario: Scenario, uncertainty: Uncertainty, rng: np.random.Generator, runs: int) -> NDArray[np.float64]:
    """The next runs, as [run, kind, dredger]."""
    services = 3 if scenario.splittable else 1
    spreads = np.array([uncertainty.travel_spread] * 2 + [uncertainty.service_spread] * services)
    sigma = np.sqrt(np.log1p(spreads**2))[:, None]
    return np.exp(sigma * rng.standard_normal((runs, len(spreads), scenario.size)) - sigma**2 / 2)


def _stretched_minutes(scenario: Scenario, factors: NDArray[np.float64]) -> Ints:
    """For a scenario of one trip, such as a reach."""
    planned = np.array([(d.out, d.back, d.service) for d in scenario.dredgers]).T
    if scenario.splittable:
        halves = [(d.split.first_service, d.split.second_service) if d.split else (0, 0) for d in scenario.dredgers]
        planned = np.vstack([planned, np.array(halves).T])
    minutes: Ints = np.floor(planned * factors[:, : len(planned)] + 0.5).astype(np.int64)
    return minutes


@also_named(strategies="plans")
def risk(
    scenario: Scenario,
    plans: Iterable[Point | Plan | Named],
    uncertainty: Uncertainty | None = None,
    *,
    hooks: Hooks = NO_HOOKS,
) -> list[PlanRisk]:
    """Sail plans through the same randomly stretched trips.

    Args:
        scenario: The problem.
        plans: A front, or any points or strategies. Also `strategies=`.
        uncertainty: The runs, the seed and the spreads. The default is `Uncertainty()`.
        hooks: Limits, cancellation and progress.

    Returns:
        One result for each plan, whose attributes are the keys of `fuelrun risk --json`.

    Raises:
        InputError: If a strategy names an unknown dredger, or contradicts a `serve`.
        Stopped: If the hooks end the work.
    """
    control, uncertainty = RunControl(hooks), uncertainty or Uncertainty()
    if affordable_runs(uncertainty.runs, control) < uncertainty.runs:
        raise Stopped("memory limit")
    return assess(scenario, [chosen_plan(scenario, plan) for plan in plans], uncertainty, control).plans


class Assessment(NamedTuple):
    """Every plan has met the same first `runs` of the draws. `reason` is the limit that left something undone."""

    plans: list[PlanRisk]
    runs: int
    reason: Reason | None = None


def affordable_runs(runs: int, control: RunControl) -> int:
    """As many of these as one plan has the memory for."""
    while runs > _FEWEST_RUNS and not _together(runs, control):
        runs //= 2
    return runs


def _together(runs: int, control: RunControl) -> int:
    """How many plans' tallies fit. The other half of the memory is for the runs in hand."""
    return int(min(control.memory / 2, _KEPT_BYTES) // (2 * tally_bytes(runs)))


def assess(
    scenario: Scenario, plans: Sequence[Plan], uncertainty: Uncertainty, control: RunControl, seconds: float = math.inf
) -> Assessment:
    """Make as many of the runs as fit into about so many `seconds`. Raises Stopped if several plans can have none."""
    asked, together = uncertainty.runs, max(_together(uncertainty.runs, control), 1)
    results, sums, tails = [], [], []
    for first in range(0, len(plans), together):
        group = plans[first : first + together]
        done, part = first / len(plans), len(group) / len(plans)
        # The first group makes what runs it can in its part of the time, and the others then make the same.
        pace = _Pace(_chunk(scenario), math.inf if first else seconds * part, may_give_up=len(plans) > 1)
        records = _sail(scenario, group, uncertainty, control, pace, (done, part))
        for plan, planned in zip(group, _on_paper(scenario, group), strict=True):
            control.check()
            record = records.pop(0)
            result, total, tail = _summary(scenario, plan, planned, record)
            results.append(result)
            sums.append(total)
            tails.append(tail)
        uncertainty = replace(uncertainty, runs=record.tallies[0].runs)
    best_sums, best_tails = set(nondominated_pairs(sums)), set(nondominated_pairs(tails))
    flagged = [
        replace(result, efficient_on_mean=total in best_sums, efficient_on_p95=tail in best_tails)
        for result, total, tail in zip(results, sums, tails, strict=True)
    ]
    return Assessment(flagged, uncertainty.runs, "time limit" if uncertainty.runs < asked else None)


class _Pace:
    """Sizes each chunk of runs by the time that the last one took, so that none is cut short and lost."""

    def __init__(self, largest: int, seconds: float, may_give_up: bool) -> None:
        self._largest, self._may_give_up = largest, may_give_up
        self._ends = time.perf_counter() + seconds

    def chunks(self, runs: int) -> Iterator[int]:
        size = self._largest if self._ends == math.inf else min(_FEWEST_RUNS, self._largest)
        while size := min(size, runs):
            began = time.perf_counter()
            yield size
            runs, now, self._may_give_up = runs - size, time.perf_counter(), False
            fitting = 0.8 * size * (self._ends - now) / max(now - began, 1e-6)
            if fitting < min(_FEWEST_RUNS, runs):
                return
            size = int(min(fitting, 4 * size, self._largest))

    def check(self) -> None:
        if self._may_give_up and time.perf_counter() > self._ends:
            raise Stopped("time limit")


@dataclass
class _Record:
    tallies: list[Tally]  # by criterion
    dry: Ints  # by dredger, a count of runs
    penalised: Ints


class _Runs(NamedTuple):
    """One plan's times in a chunk of runs."""

    completes: Ints  # [run, dredger]
    dry_clock: Ints
    homes: dict[int, Ints]  # by tanker, for those that sail


_Routes = dict[tuple[int, int], Route]  # by tanker and side


def _on_paper(scenario: Scenario, plans: Sequence[Plan]) -> Sequence[Sequence[int]]:
    if scenario.several_trips:
        return [scenario.units(timed_plan(scenario, plan).values) for plan in plans]
    units: list[list[int]] = Problem(route_of(scenario)).evaluate(choices_of(plans, scenario.size)).T.tolist()
    return units


def _sail(
    scenario: Scenario,
    plans: Sequence[Plan],
    uncertainty: Uncertainty,
    control: RunControl,
    pace: _Pace,
    share: tuple[float, float],
) -> list[_Record]:
    """`share` is the part of the whole work that is done before these plans, and the part that they are."""
    size, never = scenario.size, 2**62
    routes = reach_routes(scenario) if scenario.several_trips else {(1, 0): route_of(scenario)}
    walk = _shift_runs if scenario.several_trips else _trip_runs
    dry = np.array([never if d.dry is None or d.left_out else max(min(d.dry, never), -1) for d in scenario.dredgers])
    records = [
        _Record([Tally(uncertainty.runs, 10**c.decimals) for c in scenario.pair], *np.zeros((2, size), np.int64))
        for _ in plans
    ]
    rng = generator(uncertainty.seed)
    horizon = done = 0
    tariff, running = None, dict[int, Curve]()
    for count in pace.chunks(uncertainty.runs):
        factors = _factors(scenario, uncertainty, rng, count)
        for plan, runs in enumerate(walk(scenario, _stretched(scenario, routes, factors), plans, count)):
            pace.check()
            control.advance(share[0] + share[1] * (done + count * plan / len(plans)) / uncertainty.runs)
            last_home = max(int(home.max()) for home in runs.homes.values())
            if tariff is None or last_home > horizon:  # a longer trip may need more than 64 bits
                horizon = last_home
                tariff, running = _tariffs(scenario, routes, horizon)
            penalties, record = tariff.price(runs.completes, runs.dry_clock), records[plan]
            own = [running[tanker].at(home) for tanker, home in runs.homes.items() if tanker in running]
            for tally, values in zip(record.tallies, sum(own, penalties.sum(axis=2)), strict=True):
                tally.add(values)
            record.dry += (runs.dry_clock > dry).sum(axis=0)
            record.penalised += (penalties > 0).any(axis=0).sum(axis=0)
        done += count
    return records


def _stretched(scenario: Scenario, routes: _Routes, factors: NDArray[np.float64]) -> _Routes:
    """Each tanker's own minutes, by the factors that all share."""
    stretched = {}
    for (tanker, side), route in routes.items():
        minutes = _stretched_minutes(route.scenario, factors[:, :, np.array(scenario.sides[side]) - 1])
        stretched[tanker, side] = route.stretched(np.ascontiguousarray(minutes.transpose(1, 2, 0)))
    return stretched


def _tariffs(scenario: Scenario, routes: _Routes, horizon: int) -> tuple[Tariff, dict[int, Curve]]:
    """The dredgers' penalties, and those of each tanker that has any."""
    payers = [((),) * len(scenario.criteria) if d.left_out else d.penalties for d in scenario.dredgers]
    has_dry_clock = any(route.has_dry_clock for route in routes.values())
    running = {tanker: running_tariff(route, horizon) for (tanker, _), route in routes.items()}
    curves = {tanker: tariff.curves[0] for tanker, tariff in running.items() if tariff}
    return Tariff(scenario, payers, [horizon] * scenario.size, has_dry_clock), curves


def _trip_runs(scenario: Scenario, routes: _Routes, plans: Sequence[Plan], runs: int) -> Iterator[_Runs]:
    """A long fleet has few runs in a chunk, so plans share a walk."""
    together = max(min(_CLOCKS // runs, 8 * CHUNK_CELLS // (runs * scenario.size)), 1)
    for first in range(0, len(plans), together):
        some = choices_of(plans[first : first + together], scenario.size)
        times = times_of(routes[1, 0], some.T[:, :, None], (len(some), runs))
        for plan in range(len(some)):
            yield _Runs(times.completes[:, plan].T, times.dry_clock[:, plan].T, {1: times.home[plan]})


def _shift_runs(scenario: Scenario, routes: _Routes, plans: Sequence[Plan], runs: int) -> Iterator[_Runs]:
    for plan in plans:
        completes, dry_clock = np.zeros((2, scenario.size, runs), np.int64)
        homes = {}
        for walk in walks_along(scenario, plan, lambda tanker, side: routes[tanker, side]):
            times, rows = times_from(walk.route, walk.ways, walk.visits, (runs,)), np.array(walk.numbers) - 1
            completes[rows] += times.completes  # which are 0 for the dredgers of other trips
            dry_clock[rows] += times.dry_clock
            homes[walk.tanker] = times.home
        yield _Runs(completes.T, dry_clock.T, homes)


def _summary(
    scenario: Scenario, plan: Plan, planned: Sequence[int], record: _Record
) -> tuple[PlanRisk, tuple[int, int], tuple[int, int]]:
    first, second = record.tallies
    first.close()
    second.close()
    runs, tail = first.runs, (first.p95, second.p95)
    means = [
        rounded(Fraction(tally.total, runs * 10**criterion.decimals), criterion.decimals + 2)
        for criterion, tally in zip(scenario.pair, record.tallies, strict=True)
    ]
    known = [d.fuel is not None and d.burn is not None and not d.left_out for d in scenario.dredgers]
    result = PlanRisk(
        outbound=plan.outbound,
        trips=plan.trips if scenario.lists_trips else (),
        values=scenario.amounts(planned),
        mean=(means[0], means[1]),
        p95=scenario.amounts(tail),
        standard_error=(first.standard_error, second.standard_error),
        dry_chance=tuple(dry / runs if tank else None for dry, tank in zip(record.dry.tolist(), known, strict=True)),
        penalty_chance=tuple((record.penalised / runs).tolist()),
        histograms=(first.histogram, second.histogram),
    )
    return result, (first.total, second.total), tail
