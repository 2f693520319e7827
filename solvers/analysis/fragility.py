"""Which plan does better than another once trips vary."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scenarios.model.scenario import Scenario
from solvers.analysis.risk import PlanRisk
from solvers.pareto.dominance import dominates
from solvers.pareto.totals import total


@dataclass(frozen=True)
class Weakness:
    """The measure on which a plan is beaten, and the index of the first plan that beats it there."""

    measure: Literal["mean", "p95"]
    rival: int | None  # None where the rival's lead is too small to survive the rounding of the means


def weakness_of(plans: Sequence[PlanRisk], index: int) -> Weakness | None:
    """Where another of `plans` beats the one at `index`; None if none does.

    A plan that is beaten on both measures is reported on the mean.
    """
    plan = plans[index]
    if plan.holds:
        return None
    measure: Literal["mean", "p95"]
    if not plan.efficient_on_mean:
        measure = "mean"
        values = [other.mean for other in plans]
    else:
        measure = "p95"
        values = [other.p95 for other in plans]
    rivals = (other for other, pair in enumerate(values) if dominates(pair, values[index]))
    return Weakness(measure, next(rivals, None))


def cheapest_plans(plans: Sequence[PlanRisk], criterion: int) -> tuple[int, int]:
    """The indexes of the cheapest plan on paper, and on a bad day. A tie on a bad day goes to the former."""
    on_paper = min(range(len(plans)), key=lambda index: plans[index].values[criterion])
    on_bad_day = min([on_paper, *range(len(plans))], key=lambda index: plans[index].p95[criterion])
    return on_paper, on_bad_day


def least_totals(scenario: Scenario, plans: Sequence[PlanRisk]) -> tuple[int, int]:
    """The indexes of the least total on paper, and on average. A tie on average goes to the former."""
    on_paper = min(range(len(plans)), key=lambda index: total(scenario, plans[index].values))
    on_average = min([on_paper, *range(len(plans))], key=lambda index: total(scenario, plans[index].mean))
    return on_paper, on_average
