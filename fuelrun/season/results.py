"""What the runs of a season come to: means a week, and differences with their confidence intervals."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from statistics import fmean, stdev
from typing import NamedTuple

from fuelrun.season.opening import SeasonOpening, WhatIf
from fuelrun.season.run import Refusal, SeasonRun, carriage
from scenarios.model.fleet import Fleet
from sim.days.chance import Chance
from solvers.pareto.front import Reason

_STUDENT = (12.706, 4.303, 3.182, 2.776, 2.571)  # the t that leaves 2.5% beyond it, for 1 to 5 degrees of freedom


class Week(NamedTuple):
    """The mean week of a run, or of several.

    Attributes:
        cost: The sum of the next four.
        idle: The cost of standing dry.
        late: That of the deadlines of the orders that stood at the start.
        running: That of the tankers' hours away.
        fuel: The cost of carrying what the tanks have lost since the start. It is below 0 if they have gained.
        hours_dry: Of all the dredgers together.
        hours_low: Their hours below the reserve, or dry.
        hours_away: Of all the tankers together.
        trips: Those begun.
    """

    cost: float
    idle: float
    late: float
    running: float
    fuel: float
    hours_dry: float
    hours_low: float
    hours_away: float
    trips: float


class PairedDifference(NamedTuple):
    """How much more a week costs than another, over the same runs.

    Attributes:
        mean: In money.
        margin: The 95% confidence interval reaches so far to each side. None for a single run.
        share: The mean as a share of the other's cost. None if that is not above 0.
    """

    mean: float
    margin: float | None
    share: float | None


@dataclass(frozen=True)
class RuleResult:
    """One rule over all the runs.

    Attributes:
        rule: Its name.
        mean: Its mean week.
        weeks: That of each run.
        difference: From the first rule or, in a what-if, from the same rule with the fleet as it is.
        refusals: Its schedules that broke the rules, and were not sailed.
    """

    rule: str
    mean: Week
    weeks: tuple[Week, ...] = field(repr=False)
    difference: PairedDifference
    refusals: tuple[Refusal, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Season:
    """Some rules, each sailed through the same runs.

    Attributes:
        fleet: Its figures.
        start: When each run begins.
        days: How long it lasts.
        runs: How many every rule has finished.
        runs_asked: How many were asked for.
        seed: That of the draws.
        chance: What was left to chance.
        rules: The results with the fleet as it is. Empty if no run was finished.
        what_ifs: Those with each change.
        notices: What was assumed or ignored.
        mismatches: Where a run's accounts differ from the simulator's own. Empty means verified.
        saved: The fleet file that keeps the last rule's first run, if one was written.
        stopped: Why there are fewer runs than were asked for.
    """

    fleet: Fleet
    start: datetime
    days: int
    runs: int
    runs_asked: int
    seed: int
    chance: Chance
    rules: tuple[RuleResult, ...]
    what_ifs: Mapping[WhatIf, tuple[RuleResult, ...]]
    notices: tuple[str, ...] = ()
    mismatches: tuple[str, ...] = ()
    saved: Path | None = None
    stopped: Reason | None = None


def weeks_of(runs: Sequence[SeasonRun], opening: SeasonOpening, days: int) -> tuple[Week, ...]:
    """The mean week of each run. Carriage is priced by the fleet of `opening`, whatever a what-if has changed."""
    fleet = opening.fleet
    first = {fact.dredger: fact.litres for fact in opening.facts if fact.kind == "reading"}
    prices = {dredger.name: carriage(fleet, dredger) for dredger in fleet.dredgers}
    weeks = []
    for run in runs:
        tankers = run.record.tankers.values()
        dredgers = run.record.dredgers
        money = (
            float(sum(one.idle_cost for one in dredgers.values())),
            float(sum(one.late_cost for one in dredgers.values())),
            float(sum(one.running_cost for one in tankers)),
            sum(float(first[name] - one.closing) * prices[name] for name, one in dredgers.items()),
        )
        totals = (
            sum(money),
            *money,
            float(sum(one.hours_dry for one in dredgers.values())),
            float(run.record.hours_low),
            float(sum(one.hours_away for one in tankers)),
            sum(one.trips for one in tankers),
        )
        weeks.append(Week(*(total * 7 / days for total in totals)))
    return tuple(weeks)


def rule_result(rule: str, runs: Sequence[SeasonRun], weeks: Sequence[Week], baseline: Sequence[Week]) -> RuleResult:
    """A rule's `weeks`, set run by run against those of a `baseline`."""
    mean = Week(*map(fmean, zip(*weeks, strict=True)))
    refusals = tuple(refusal for run in runs for refusal in run.refusals)
    return RuleResult(rule, mean, tuple(weeks), difference(weeks, baseline), refusals)


def difference(weeks: Sequence[Week], baseline: Sequence[Week]) -> PairedDifference:
    """The paired difference in cost, with Student's interval."""
    gaps = [week.cost - other.cost for week, other in zip(weeks, baseline, strict=True)]
    margin = None
    if len(gaps) > 1:
        margin = student(len(gaps) - 1) * stdev(gaps) / math.sqrt(len(gaps))
    base = fmean(week.cost for week in baseline)
    share = None
    if base > 0:
        share = fmean(gaps) / base
    return PairedDifference(fmean(gaps), margin, share)


def student(freedom: int) -> float:
    """Student's t for a 95% interval. Past the table it is a series in 1 / `freedom`, which is right to 0.001."""
    if freedom <= len(_STUDENT):
        return _STUDENT[freedom - 1]
    return 1.96 + 2.372 / freedom + 2.823 / freedom**2 + 2.8 / freedom**3
