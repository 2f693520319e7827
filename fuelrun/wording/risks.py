"""Risk in words and rows."""

from collections.abc import Sequence
from decimal import Decimal

from fuelrun.wording.numbers import amount, noun, percent, title, with_unit
from fuelrun.wording.table import Table, numeric
from fuelrun.wording.text import count, short
from scenarios.scenario import Criterion, Scenario
from solvers.analysis.risk import PlanRisk, Uncertainty

RISK_LEGEND = "± is the mean's standard error. A plan holds on a measure where no other beats it on both criteria."


def uncertainty_sentence(uncertainty: Uncertainty) -> str:
    return (
        f"{count(uncertainty.runs, 'run')}; legs vary {100 * uncertainty.travel_spread:g}%, "
        f"services {100 * uncertainty.service_spread:g}%; seed {uncertainty.seed}"
    )


def _mean(criterion: Criterion, mean: Decimal) -> str:
    return f"{mean:,.{criterion.decimals}f}"


def _error(criterion: Criterion, error: float | None) -> str:
    return "n/a" if error is None else f"{error:,.{criterion.decimals + (0 < error < 10)}f}"


def holds(plan: PlanRisk) -> str:
    held = [name for name, flag in (("mean", plan.efficient_on_mean), ("95%", plan.efficient_on_p95)) if flag]
    return "both" if plan.holds else "".join(held) or "neither"


def risk_table(scenario: Scenario, plans: Sequence[PlanRisk]) -> Table:
    """The means first, since a narrow screen shows only the first columns."""
    order = [(1, "mean"), (3, "95%"), (2, "±"), (0, "plan")]
    headers = [numeric(f"{short(criterion.key, 12)} {name}") for _, name in order for criterion in scenario.pair]
    spreads = [[_spread(scenario, plan, i) for i in (0, 1)] for plan in plans]
    rows = [
        [str(number), holds(plan), *(cells[column] for column, _ in order for cells in spread)]
        for number, (plan, spread) in enumerate(zip(plans, spreads, strict=True), 1)
    ]
    return Table([numeric("#"), "Holds on", *headers], rows)


def spread_table(scenario: Scenario, plan: PlanRisk) -> Table:
    rows = [[title(criterion), *_spread(scenario, plan, i)] for i, criterion in enumerate(scenario.pair)]
    return Table(["", numeric("On paper"), numeric("Mean"), numeric("±"), numeric("95% under")], rows)


def spread_sentences(scenario: Scenario, plan: PlanRisk) -> list[str]:
    return [
        "{}: {} on paper, {} ± {} on average, {} at 95%.".format(short(criterion.name), *_spread(scenario, plan, i))
        for i, criterion in enumerate(scenario.pair)
    ]


def _spread(scenario: Scenario, plan: PlanRisk, i: int) -> list[str]:
    criterion = scenario.pair[i]
    return [
        amount(plan.values[i]),
        _mean(criterion, plan.mean[i]),
        _error(criterion, plan.standard_error[i]),
        amount(plan.p95[i]),
    ]


def chances_table(scenario: Scenario, plan: PlanRisk) -> Table:
    rows = [
        [str(number), short(scenario.dredger(number).name, 14), "" if dry is None else percent(dry), percent(penalty)]
        for number, (dry, penalty) in enumerate(zip(plan.dry_chance, plan.penalty_chance, strict=True), 1)
    ]
    return Table([numeric("#"), "Dredger", numeric("Dry"), numeric("Penalty")], rows).without_empty_columns()


def fragile_sentences(scenario: Scenario, plans: Sequence[PlanRisk]) -> list[str]:
    """Where the cheapest plan on paper is not the cheapest on a bad day."""
    sentences = []
    for i, criterion in enumerate(scenario.pair):
        paper = min(range(len(plans)), key=lambda n: plans[n].values[i])
        steady = min(range(len(plans)), key=lambda n: (plans[n].p95[i], n != paper))
        if steady != paper:
            saving = with_unit(criterion, plans[paper].p95[i] - plans[steady].p95[i])
            sentences.append(
                f"Plan {paper + 1} has the least {noun(criterion)} on paper, but on a bad day (95%) "
                f"plan {steady + 1} has {saving} less."
            )
    return sentences or ["The cheapest plan on each criterion is also the cheapest on a bad day (95%)."]


def standing_sentence(plans: Sequence[PlanRisk], index: int) -> str:
    plan, name = plans[index], f"Plan {index + 1}"
    if plan.holds:
        return f"{name} holds: no plan beats it on average, or on a bad day."
    measure, when = ("mean", "on average") if not plan.efficient_on_mean else ("p95", "on a bad day")
    own = getattr(plan, measure)
    rivals = (
        n
        for n, other in enumerate(plans)
        if (pair := getattr(other, measure)) != own and pair[0] <= own[0] and pair[1] <= own[1]
    )
    rival = next(rivals, None)
    other = "another plan" if rival is None else f"plan {rival + 1}"
    return f"{name} is fragile: {other} beats it on both criteria {when}."
