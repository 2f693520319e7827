"""Risk in words and rows."""

from collections.abc import Sequence
from typing import NamedTuple

from fuelrun.wording.numbers import amount, money, noun, percent, standard, tag, title, with_unit
from fuelrun.wording.plans import plan_text
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import safe, short
from fuelrun.wording.worth import total_cells, total_headers
from scenarios.model.scenario import Criterion, Scenario
from scenarios.text.messages import in_context, layout, plural, tr
from solvers.analysis.fragility import cheapest_plans, least_totals, weakness_of
from solvers.analysis.risk import PlanRisk, Uncertainty
from solvers.pareto.front import Point
from solvers.pareto.totals import has_total, saving

RISK_LEGEND = tr(
    "± is the mean's standard error, and 95% is a bad day. A plan stays best where no other beats it on both criteria."
)


class _SpreadCells(NamedTuple):
    """How one criterion of one plan varies over the runs, as cells."""

    on_paper: str
    mean: str
    error: str
    p95: str


def uncertainty_sentence(uncertainty: Uncertainty) -> str:
    """The settings of a risk analysis: its runs, its spreads and its seed."""
    return plural(
        "{count:,} run; legs vary {travel:g}%, services {service:g}%; seed {seed}",
        "{count:,} runs; legs vary {travel:g}%, services {service:g}%; seed {seed}",
        uncertainty.runs,
        travel=100 * uncertainty.travel_spread,
        service=100 * uncertainty.service_spread,
        seed=uncertainty.seed,
    )


def risk_table(scenario: Scenario, plans: Sequence[PlanRisk]) -> Table:
    """A row for each of `plans`: whether it stays best, and how its values vary.

    The means come first, since a narrow screen shows only the first columns.
    """
    keys = [tag(criterion, 12) for criterion in scenario.pair]
    headers: Headers = [numeric(tr("#")), tr("Stays best"), *total_headers(scenario)]
    if has_total(scenario):
        headers.append(numeric(tr("Mean total")))
    headers += [
        *(numeric(tr("{criterion} mean", criterion=key)) for key in keys),
        *(numeric(layout("{criterion} 95%", criterion=key)) for key in keys),
        *(numeric(layout("{criterion} ±", criterion=key)) for key in keys),
        *(numeric(tr("{criterion} plan", criterion=key)) for key in keys),
    ]
    rows = []
    for number, plan in enumerate(plans, 1):
        spreads = _spreads(scenario, plan)
        rows.append(
            [
                str(number),
                _stays_best_word(plan),
                *total_cells(scenario, plan.values),
                *total_cells(scenario, plan.mean),
                *(spread.mean for spread in spreads),
                *(spread.p95 for spread in spreads),
                *(spread.error for spread in spreads),
                *(spread.on_paper for spread in spreads),
            ]
        )
    return Table(headers, rows)


def _stays_best_word(plan: PlanRisk) -> str:
    if plan.holds:
        return in_context("stays best", "yes")
    if plan.efficient_on_mean:
        return in_context("stays best", "on average")
    if plan.efficient_on_p95:
        return in_context("stays best", "on bad days")
    return in_context("stays best", "no")


def spread_table(scenario: Scenario, plan: PlanRisk) -> Table:
    """A row for each criterion of one plan: on paper, on average and on a bad day."""
    spreads = zip(scenario.pair, _spreads(scenario, plan), strict=True)
    rows = [[title(criterion), *spread] for criterion, spread in spreads]
    return Table(["", numeric(tr("On paper")), numeric(tr("Mean")), numeric("±"), numeric(tr("95% under"))], rows)


def spread_sentences(scenario: Scenario, plan: PlanRisk) -> list[str]:
    """The rows of `spread_table` as sentences."""
    return [
        tr(
            "{criterion}: {on_paper} on paper, {mean} ± {error} on average, {p95} at 95%.",
            criterion=short(standard(criterion.name)),
            **spread._asdict(),
        )
        for criterion, spread in zip(scenario.pair, _spreads(scenario, plan), strict=True)
    ]


def _spreads(scenario: Scenario, plan: PlanRisk) -> list[_SpreadCells]:
    return [
        _SpreadCells(
            on_paper=amount(plan.values[index]),
            mean=layout("{mean:,.{decimals}f}", mean=plan.mean[index], decimals=criterion.decimals),
            error=_error_text(criterion, plan.standard_error[index]),
            p95=amount(plan.p95[index]),
        )
        for index, criterion in enumerate(scenario.pair)
    ]


def _error_text(criterion: Criterion, error: float | None) -> str:
    if error is None:
        return tr("n/a")
    decimals = criterion.decimals
    if 0 < error < 10:  # a small error needs a second digit
        decimals += 1
    return layout("{error:,.{decimals}f}", error=error, decimals=decimals)


def chances_table(scenario: Scenario, plan: PlanRisk) -> Table:
    """A row for each dredger: its chances of running dry, and of any penalty, under `plan`."""
    rows = []
    for number, (dry, penalty) in enumerate(zip(plan.dry_chance, plan.penalty_chance, strict=True), 1):
        dry_cell = "" if dry is None else percent(dry)
        rows.append([str(number), short(scenario.dredger(number).name, 14), dry_cell, percent(penalty)])
    headers: Headers = [
        numeric(tr("#")),
        tr("Dredger"),
        numeric(in_context("chance", "Dry")),
        numeric(in_context("chance", "Penalty")),
    ]
    return Table(headers, rows).without_empty_columns()


def fragile_sentences(scenario: Scenario, plans: Sequence[PlanRisk]) -> list[str]:
    """A sentence for each criterion whose cheapest plan on paper is not its cheapest on a bad day.

    If there is no such criterion, one sentence says so.
    """
    sentences: list[str] = []
    for index, criterion in enumerate(scenario.pair):
        on_paper, on_bad_day = cheapest_plans(plans, index)
        if on_bad_day != on_paper:
            sentences.append(
                tr(
                    "Plan {plan} has the least {criterion} on paper, but on a bad day (95%) "
                    "plan {rival} has {saving} less.",
                    plan=on_paper + 1,
                    criterion=noun(criterion),
                    rival=on_bad_day + 1,
                    saving=with_unit(criterion, plans[on_paper].p95[index] - plans[on_bad_day].p95[index]),
                )
            )
    return sentences or [tr("The cheapest plan on each criterion is also the cheapest on a bad day (95%).")]


def cheapest_on_average_sentence(scenario: Scenario, plans: Sequence[PlanRisk]) -> str:
    """Whether the least total on paper is also the least on average. Empty if the criteria cannot be added."""
    if not has_total(scenario):
        return ""
    on_paper, on_average = least_totals(scenario, plans)
    if on_average == on_paper:
        return tr("Plan {plan} is the cheapest in all, both on paper and on average.", plan=on_paper + 1)
    return tr(
        "Plan {plan} is the cheapest in all on paper, but on average plan {rival} costs {saving} less.",
        plan=on_paper + 1,
        rival=on_average + 1,
        saving=money(scenario, saving(scenario, plans[on_paper].mean, plans[on_average].mean)),
    )


def standing_sentence(plans: Sequence[PlanRisk], index: int) -> str:
    """Whether plan `index` of `plans` stays best and, if not, which other beats it."""
    weakness = weakness_of(plans, index)
    plan = index + 1
    if weakness is None:
        return tr("Plan {plan} stays best: no plan beats it on average, or on a bad day.", plan=plan)
    if weakness.rival is None:
        if weakness.measure == "mean":
            return tr("Plan {plan} is fragile: another plan beats it on both criteria on average.", plan=plan)
        return tr("Plan {plan} is fragile: another plan beats it on both criteria on a bad day.", plan=plan)
    rival = weakness.rival + 1
    if weakness.measure == "mean":
        return tr("Plan {plan} is fragile: plan {rival} beats it on both criteria on average.", plan=plan, rival=rival)
    return tr("Plan {plan} is fragile: plan {rival} beats it on both criteria on a bad day.", plan=plan, rival=rival)


def risk_report(scenario: Scenario, plans: Sequence[PlanRisk], uncertainty: Uncertainty, shown: int) -> Report:
    """The screen of `risk`. `shown` is the index of the plan whose dredgers are listed."""
    report: Report = [safe(scenario.name), uncertainty_sentence(uncertainty)]
    described = plan_text(scenario, Point(plans[shown].values, plans[shown].outbound, plans[shown].trips).plan)
    if len(plans) > 1:
        report += [risk_table(scenario, plans), RISK_LEGEND]
        if cheapest := cheapest_on_average_sentence(scenario, plans):
            report.append(cheapest)
        report += [*fragile_sentences(scenario, plans), ""]
        report.append(tr("Plan {number}, {plan}:", number=shown + 1, plan=described))
    else:
        report.append(tr("Serving {plan}:", plan=described))
    return [*report, spread_table(scenario, plans[shown]), chances_table(scenario, plans[shown])]
