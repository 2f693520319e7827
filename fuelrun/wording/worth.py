"""What a plan costs in all, and what it saves against the baseline, in words and cells."""

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import amount, costs, money, percent, tag, titled
from fuelrun.wording.table import Header, numeric
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import tr, unfilled
from solvers.pareto.front import Front
from solvers.pareto.pick import cheaper_than, pick_index
from solvers.pareto.totals import difference, has_total, saving, total

_AGAINST_BASELINE = ChangeSentences(
    trades=unfilled("Against serving everyone in order, this plan saves {saved} for {added}."),
    saves=unfilled("Against serving everyone in order, this plan saves {saved}."),
    costs=unfilled("Against serving everyone in order, this plan costs {added}."),
    same=unfilled("This plan costs the same as serving everyone in order."),
)


def total_headers(scenario: Scenario, with_unit: bool = False) -> list[Header]:
    """The header of the column of totals, or none where the criteria cannot be added."""
    if not has_total(scenario):
        return []
    if with_unit:
        return [numeric(titled(tr("Total"), scenario.pair[0]))]
    return [numeric(tr("Total"))]


def total_cells(scenario: Scenario, values: Values) -> list[str]:
    """The cell under `total_headers`, if there is one: the total of `values`."""
    if not has_total(scenario):
        return []
    return [amount(total(scenario, values))]


def saving_headers(scenario: Scenario) -> list[Header]:
    """The headers of the columns of savings: one for the total, or else one for each criterion."""
    if has_total(scenario):
        return [numeric(tr("Saving"))]
    return [numeric(tr("{criterion} saved", criterion=tag(criterion, 10))) for criterion in scenario.pair]


def saving_cells(baseline: TimedPlan, values: Values) -> list[str]:
    """The cells under `saving_headers`: what a plan with `values` saves against `baseline`."""
    scenario = baseline.scenario
    if has_total(scenario):
        return [amount(saving(scenario, baseline.values, values))]
    return [amount(saved) for saved in difference(scenario, baseline.values, values)]


def baseline_sentence(baseline: TimedPlan) -> str:
    """What it costs to serve everyone in order, which is the plan `baseline`."""
    return tr("Costs of serving everyone in order: {costs}.", costs=costs(baseline.scenario, baseline.values))


def worth_sentence(baseline: TimedPlan, values: Values) -> str:
    """What a plan with `values` saves, or costs more, against `baseline`."""
    scenario = baseline.scenario
    if not has_total(scenario):
        return _AGAINST_BASELINE.say(scenario, baseline.values, values)
    saved = saving(scenario, baseline.values, values)
    if saved > 0:
        share = percent(float(saved) / float(total(scenario, baseline.values)), 2)
        return tr(
            "This plan saves {amount} ({share}) against serving everyone in order.",
            amount=money(scenario, saved),
            share=share,
        )
    if saved < 0:
        return tr("This plan costs {amount} more than serving everyone in order.", amount=money(scenario, -saved))
    return _AGAINST_BASELINE.same()


def cheapest_sentence(front: Front, baseline: TimedPlan) -> str:
    """What the cheapest plan of `front` saves against `baseline`. Empty where there is no total."""
    scenario = front.scenario
    if not has_total(scenario):
        return ""
    index = pick_index(front, "cheapest")
    saved = saving(scenario, baseline.values, front[index].values)
    if saved > 0:
        return tr("Plan {number}, the cheapest here, saves {amount}.", number=index + 1, amount=money(scenario, saved))
    return tr("No plan here costs less than that.")


def cheaper_sentence(front: Front, values: Values) -> str:
    """Which plan of `front` costs less in all than `values`, and by how much. Empty if none does."""
    index = cheaper_than(front, values)
    if index is None:
        return ""
    saved = saving(front.scenario, values, front[index].values)
    return tr("Plan {number} is cheaper by {amount}.", number=index + 1, amount=money(front.scenario, saved))
