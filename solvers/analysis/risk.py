"""Plans sailed through many randomly stretched trips, all on the same draws."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from scenarios.model.plan import Plan, Trip, one_trip
from scenarios.model.scenario import Dredger, Outbound, Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import rounded
from scenarios.text.parameter_names import also_named
from solvers.analysis.pace import FEWEST_RUNS, Pace
from solvers.analysis.strategy_costs import Strategies, listed, units_of_plans
from solvers.analysis.stretched_trips import Factors, StretchedTrips, stretched_minutes
from solvers.analysis.tally import Histogram, Tally, tally_bytes
from solvers.arrays import Ints, Units
from solvers.control import NO_HOOKS, Hooks, RunControl, Stopped
from solvers.evaluation.problem import CHUNK_CELLS
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import Reason, chosen_plan
from solvers.seeds import generator

MOST_RUNS = 10**7
_MOST_SPREAD = 1000
_KEPT_BYTES = 2**27  # of the tallies that are filled together
_NEVER = 2**62  # minutes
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
        problems = []
        if not 0 <= self.travel_spread <= _MOST_SPREAD:
            problems.append(_BAD_TRAVEL_SPREAD(spread=self.travel_spread, most=_MOST_SPREAD))
        if not 0 <= self.service_spread <= _MOST_SPREAD:
            problems.append(_BAD_SERVICE_SPREAD(spread=self.service_spread, most=_MOST_SPREAD))
        if not 1 <= self.runs <= MOST_RUNS:
            problems.append(
                tr("there are {runs:,} runs; expected 1 to the limit of {most:,}", runs=self.runs, most=MOST_RUNS)
            )
        if problems:
            raise InputError(*problems)
        generator(self.seed)  # which refuses a negative seed


@dataclass(frozen=True)
class PlanRisk:
    """How one plan fares over many randomly stretched trips, beside its `values` on paper.

    Pairs are by criterion, and chances by dredger. A plan is efficient on a measure if no other plan that was given
    dominates it there.
    """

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
        if self.trips:
            return Plan(self.trips)
        return one_trip(self.outbound)

    @property
    def holds(self) -> bool:
        """Whether no other plan dominates it, on the mean or on the 95th percentile."""
        return self.efficient_on_mean and self.efficient_on_p95


def draws(scenario: Scenario, uncertainty: Uncertainty) -> Iterator[Ints]:
    """The stretched minutes of every run, in chunks [run, kind, dredger], of the kinds that `Route.stretched` takes.

    The runs do not depend on the chunk's size.
    """
    rng = generator(uncertainty.seed)
    chunk = _chunk(scenario)
    for first in range(0, uncertainty.runs, chunk):
        runs = min(chunk, uncertainty.runs - first)
        yield stretched_minutes(scenario, _factors(scenario, uncertainty, rng, runs))


def _chunk(scenario: Scenario) -> int:
    """The most runs that are drawn at once."""
    return max(CHUNK_CELLS // (2 * scenario.size), 1)


def _factors(scenario: Scenario, uncertainty: Uncertainty, rng: np.random.Generator, runs: int) -> Factors:
    """The lognormal factors of the next so many `runs`."""
    spreads = [uncertainty.travel_spread, uncertainty.travel_spread, uncertainty.service_spread]
    if scenario.splittable:
        spreads += [uncertainty.service_spread] * 2  # for the two services of a split
    sigma = np.sqrt(np.log1p(np.array(spreads) ** 2))[:, None]
    factors: Factors = np.exp(sigma * rng.standard_normal((runs, len(spreads), scenario.size)) - sigma**2 / 2)
    return factors


@also_named(strategies="plans")
def risk(
    scenario: Scenario,
    plans: Strategies,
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
    control = RunControl(hooks)
    uncertainty = uncertainty or Uncertainty()
    if affordable_runs(uncertainty.runs, control) < uncertainty.runs:
        raise Stopped("memory limit")
    return assess(scenario, [chosen_plan(scenario, plan) for plan in listed(plans)], uncertainty, control).plans


class Assessment(NamedTuple):
    """The risks of some plans, which have all met the same first `runs` of the draws."""

    plans: list[PlanRisk]
    runs: int
    reason: Reason | None = None  # the limit that left something undone


def affordable_runs(runs: int, control: RunControl) -> int:
    """`runs`, halved until there is memory for one plan's tallies of them."""
    while runs > FEWEST_RUNS and not _plans_together(runs, control):
        runs //= 2
    return runs


def _plans_together(runs: int, control: RunControl) -> int:
    """How many plans' tallies of so many `runs` fit at once. The other half of the memory is for the runs in hand."""
    return int(min(control.memory / 2, _KEPT_BYTES) // (2 * tally_bytes(runs)))


def assess(
    scenario: Scenario, plans: Sequence[Plan], uncertainty: Uncertainty, control: RunControl, seconds: float = math.inf
) -> Assessment:
    """The risk of each of `plans`, from as many of the runs as fit into about so many `seconds`.

    Raises Stopped if there are several plans, and no time for any run of them all.
    """
    asked = uncertainty.runs
    together = max(_plans_together(asked, control), 1)
    summaries = []
    for first in range(0, len(plans), together):
        group = plans[first : first + together]
        share = _Share(before=first / len(plans), own=len(group) / len(plans))
        # The first group makes what runs it can in its part of the time, and the others then make the same.
        allowed = math.inf
        if first == 0:
            allowed = seconds * share.own
        pace = Pace(_chunk(scenario), allowed, may_give_up=len(plans) > 1)
        records = _sail(scenario, group, uncertainty, control, pace, share)
        for plan, planned in zip(group, units_of_plans(scenario, group).T.tolist(), strict=True):
            control.check()
            record = records.pop(0)
            summaries.append(_summary(scenario, plan, planned, record))
        uncertainty = replace(uncertainty, runs=record.tallies[0].runs)
    if uncertainty.runs < asked:
        return Assessment(_flagged(summaries), uncertainty.runs, "time limit")
    return Assessment(_flagged(summaries), uncertainty.runs)


class _Share(NamedTuple):
    """The parts of the whole work that are done before a group of plans, and that are its own."""

    before: float
    own: float


class _Record:
    """What has been counted of one plan, over up to so many `runs`."""

    def __init__(self, scenario: Scenario, runs: int) -> None:
        self.tallies = [Tally(runs, 10**criterion.decimals) for criterion in scenario.pair]
        self.dry = np.zeros(scenario.size, np.int64)  # by dredger, the runs in which it stood dry
        self.penalised = np.zeros(scenario.size, np.int64)  # and those in which it had a penalty


class _Summary(NamedTuple):
    """A plan's risk, with the exact figures that it is compared with other plans by."""

    risk: PlanRisk
    sums: Units  # over all the runs
    p95: Units


def _sail(
    scenario: Scenario, plans: Sequence[Plan], uncertainty: Uncertainty, control: RunControl, pace: Pace, share: _Share
) -> list[_Record]:
    """A record for each of `plans`, of as many runs as `pace` allows."""
    trips = StretchedTrips(scenario)
    dry_times = np.array([_dry_time(dredger) for dredger in scenario.dredgers])
    records = [_Record(scenario, uncertainty.runs) for _ in plans]
    rng = generator(uncertainty.seed)
    done = 0
    for count in pace.chunks(uncertainty.runs):
        factors = _factors(scenario, uncertainty, rng, count)
        for index, times in enumerate(trips.times(plans, factors)):
            pace.check()
            control.advance(share.before + share.own * (done + count * index / len(plans)) / uncertainty.runs)
            penalties, values = trips.price(times)
            record = records[index]
            for tally, own_values in zip(record.tallies, values, strict=True):
                tally.add(own_values)
            record.dry += (times.dry_clock > dry_times).sum(axis=0)
            record.penalised += (penalties > 0).any(axis=0).sum(axis=0)
        done += count
    return records


def _dry_time(dredger: Dredger) -> int:
    """The minute after which a dredger stands dry, kept within 64 bits."""
    if dredger.dry is None or dredger.left_out:
        return _NEVER
    return max(min(dredger.dry, _NEVER), -1)


def _summary(scenario: Scenario, plan: Plan, planned: Sequence[int], record: _Record) -> _Summary:
    """What `record` says of `plan`, whose values on paper are `planned`."""
    first, second = record.tallies
    first.close()
    second.close()
    runs = first.runs
    p95 = first.p95, second.p95
    means = [
        rounded(Fraction(tally.total, runs * 10**criterion.decimals), criterion.decimals + 2)
        for criterion, tally in zip(scenario.pair, record.tallies, strict=True)
    ]
    dry_chances: list[float | None] = []
    for dredger, dry_runs in zip(scenario.dredgers, record.dry.tolist(), strict=True):
        if dredger.fuel is None or dredger.burn is None or dredger.left_out:
            dry_chances.append(None)
        else:
            dry_chances.append(dry_runs / runs)
    result = PlanRisk(
        outbound=plan.outbound,
        values=scenario.amounts(planned),
        mean=(means[0], means[1]),
        p95=scenario.amounts(p95),
        standard_error=(first.standard_error, second.standard_error),
        dry_chance=tuple(dry_chances),
        penalty_chance=tuple((record.penalised / runs).tolist()),
        histograms=(first.histogram, second.histogram),
    )
    if scenario.lists_trips:
        result = replace(result, trips=plan.trips)
    return _Summary(result, (first.total, second.total), p95)


def _flagged(summaries: list[_Summary]) -> list[PlanRisk]:
    """The plans' risks, each saying whether another plan dominates it on the mean, and on the 95th percentile."""
    best_sums = set(nondominated_pairs(summary.sums for summary in summaries))
    best_p95 = set(nondominated_pairs(summary.p95 for summary in summaries))
    return [
        replace(summary.risk, efficient_on_mean=summary.sums in best_sums, efficient_on_p95=summary.p95 in best_p95)
        for summary in summaries
    ]
