"""Plans sailed through many randomly stretched trips, all on the same draws."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

import numpy as np

from scenarios.errors import InputError
from scenarios.messages import tr, unfilled
from scenarios.naming import Named
from scenarios.numbers import rounded
from scenarios.plan import Plan, Trip, one_trip
from scenarios.scenario import Outbound, Scenario, Values
from scenarios.timetable.route import Route, route_of
from scenarios.timetable.times import Times, times_of
from solvers.arrays import Choices, Ints
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.problem import CHUNK_CELLS, Problem, choices_of
from solvers.evaluation.tariff import fleet_tariff, running_tariff
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import Point, chosen_plan
from solvers.seeds import generator

MOST_RUNS = 10**7
_MOST_SPREAD = 1000
_KEPT_RUNS = 4_000_000  # plans times runs whose values are held at once, for the percentiles
_CLOCKS = 2048  # plans times runs in one walk of the route: enough that NumPy's own overhead does not matter
_BINS = 24
_BAD_TRAVEL_SPREAD = unfilled(
    "the travel spread is {spread}; expected a number from 0 to {most:,}, such as 0.1 for 10%"
)
_BAD_SERVICE_SPREAD = unfilled(
    "the service spread is {spread}; expected a number from 0 to {most:,}, such as 0.1 for 10%"
)


@dataclass(frozen=True, kw_only=True)
class Uncertainty:
    """How trips vary: each leg and each service is multiplied by its own lognormal factor of mean 1.

    Attributes:
        runs: How many trips to draw.
        seed: The same seed gives the same draws.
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
class Histogram:
    low: float
    high: float
    counts: tuple[int, ...]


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
    rng, chunk = generator(uncertainty.seed), max(CHUNK_CELLS // (2 * scenario.size), 1)
    planned = np.array([(d.out, d.back, d.service) for d in scenario.dredgers]).T
    if scenario.splittable:
        halves = [(d.split.first_service, d.split.second_service) if d.split else (0, 0) for d in scenario.dredgers]
        planned = np.vstack([planned, np.array(halves).T])
    spreads = np.array([uncertainty.travel_spread] * 2 + [uncertainty.service_spread] * (len(planned) - 2))
    sigma = np.sqrt(np.log1p(spreads**2))[:, None]
    for first in range(0, uncertainty.runs, chunk):
        normal = rng.standard_normal((min(chunk, uncertainty.runs - first), *planned.shape))
        yield np.floor(planned * np.exp(sigma * normal - sigma**2 / 2) + 0.5).astype(np.int64)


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
        plans: A front, or any points or strategies.
        uncertainty: The runs, the seed and the spreads. The default is `Uncertainty()`.
        hooks: Limits, cancellation and progress.

    Returns:
        One result for each plan, whose attributes are the keys of `fuelrun risk --json`.

    Raises:
        InputError: If a strategy names an unknown dredger, or contradicts a `serve`.
        Stopped: If the hooks end the work.
    """
    strategies = [chosen_plan(scenario, plan) for plan in plans]
    uncertainty = uncertainty or Uncertainty()
    problem, control = Problem(route_of(scenario)), RunControl(hooks)
    choices, together = choices_of(strategies, scenario.size), max(_KEPT_RUNS // uncertainty.runs, 1)
    results, sums, tails = [], [], []
    for first in range(0, len(strategies), together):
        group = choices[first : first + together]
        tallies = _sail(scenario, group, uncertainty, control, (first / len(choices), len(group) / len(choices)))
        for plan, planned, tally in zip(strategies[first:], problem.evaluate(group).T.tolist(), tallies, strict=False):
            control.check()
            result, total, tail = _summary(scenario, plan, planned, tally)
            results.append(result)
            sums.append(total)
            tails.append(tail)
    best_sums, best_tails = set(nondominated_pairs(sums)), set(nondominated_pairs(tails))
    return [
        replace(result, efficient_on_mean=total in best_sums, efficient_on_p95=tail in best_tails)
        for result, total, tail in zip(results, sums, tails, strict=True)
    ]


@dataclass
class _Tally:
    values: list[Ints]  # chunks of [criterion, run]
    dry: Ints
    penalised: Ints


def _sail(
    scenario: Scenario, choices: Choices, uncertainty: Uncertainty, control: RunControl, share: tuple[float, float]
) -> list[_Tally]:
    """`share` is the part of the whole work that is done before these strategies, and the part that they are."""
    size, never, route = scenario.size, 2**62, route_of(scenario)
    dry = np.array([never if d.dry is None or d.left_out else max(min(d.dry, never), -1) for d in scenario.dredgers])
    tallies = [_Tally([], np.zeros(size, np.int64), np.zeros(size, np.int64)) for _ in choices]
    horizon = done = 0
    tariff = running = None
    for minutes in draws(scenario, uncertainty):
        stretched = route.stretched(np.ascontiguousarray(minutes.transpose(1, 2, 0)))
        for plan, times in enumerate(_times(stretched, choices, len(minutes))):
            control.advance(share[0] + share[1] * (done + len(minutes) * plan / len(choices)) / uncertainty.runs)
            if tariff is None or times.home.max() > horizon:  # a longer trip may need more than 64 bits
                horizon = int(times.home.max())
                tariff, running = fleet_tariff(route, [horizon] * size), running_tariff(route, horizon)
            penalties, tally = tariff.price(times.completes, times.dry_clock), tallies[plan]
            values = penalties.sum(axis=2)
            tally.values.append(values + running.curves[0].at(times.home) if running else values)
            tally.dry += (times.dry_clock > dry).sum(axis=0)
            tally.penalised += (penalties > 0).any(axis=0).sum(axis=0)
        done += len(minutes)
    return tallies


def _times(stretched: Route, choices: Choices, runs: int) -> Iterator[Times]:
    """Times [run, dredger] for each strategy. A long fleet has few runs in a chunk, so strategies share a walk."""
    together = max(min(_CLOCKS // runs, 8 * CHUNK_CELLS // (runs * stretched.scenario.size)), 1)
    for first in range(0, len(choices), together):
        some = choices[first : first + together]
        times = times_of(stretched, some.T[:, :, None], (len(some), runs))
        for plan in range(len(some)):
            yield Times(times.completes[:, plan].T, times.dry_clock[:, plan].T, times.home[plan])


def _summary(
    scenario: Scenario, plan: Plan, planned: list[int], tally: _Tally
) -> tuple[PlanRisk, tuple[int, int], tuple[int, int]]:
    values = np.hstack(tally.values)
    runs = values.shape[1]
    first, second = (sum(sum(chunk[c].tolist()) for chunk in tally.values) for c in (0, 1))
    tally.values.clear()
    rank = math.ceil(Fraction(95 * runs, 100)) - 1
    tail = np.partition(values, rank, axis=1)[:, rank].tolist()
    means: list[Decimal] = []
    errors, histograms = list[float | None](), []
    for criterion, total, row in zip(scenario.pair, (first, second), values, strict=True):
        unit, low = 10**criterion.decimals, row.min()
        means.append(rounded(Fraction(total, runs * unit), criterion.decimals + 2))
        above = (row - low).astype(float) / unit
        errors.append(float(above.std(ddof=1)) / math.sqrt(runs) if runs > 1 else None)
        counts = np.histogram(above, _BINS, (0, above.max() or 1))[0]
        histograms.append(Histogram(int(low) / unit, int(low) / unit + float(above.max()), tuple(counts.tolist())))
    known = [d.fuel is not None and d.burn is not None and not d.left_out for d in scenario.dredgers]
    result = PlanRisk(
        outbound=plan.outbound,
        trips=plan.trips if scenario.lists_trips else (),
        values=scenario.amounts(planned),
        mean=(means[0], means[1]),
        p95=scenario.amounts(tail),
        standard_error=tuple(errors),
        dry_chance=tuple(count / runs if tank else None for count, tank in zip(tally.dry.tolist(), known, strict=True)),
        penalty_chance=tuple((tally.penalised / runs).tolist()),
        histograms=tuple(histograms),
    )
    return result, (first, second), (tail[0], tail[1])
