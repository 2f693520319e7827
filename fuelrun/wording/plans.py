"""A plan by its dredgers' names."""

from collections.abc import Sequence

from fuelrun.wording.text import listing, short
from scenarios.messages import in_context, joined, tr
from scenarios.plan import Plan
from scenarios.scenario import Scenario


def names_text(scenario: Scenario, numbers: Sequence[int], most: int = 8) -> str:
    return listing([short(scenario.dredger(number).name) for number in numbers], most)


def back_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """For a column of those that are served on the way back."""
    back = _served_back(plan)
    whole = names_text(scenario, back, most) if back else in_context("served on the way back", "nobody")
    if not plan.split:
        return whole
    rests = tr("after an advance: {names}", names=names_text(scenario, plan.split, most))
    return joined("; ", [whole, rests]) if back else rests


def plan_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """As in "all on the way out but PChS-118". It names whichever are the fewer."""
    back = _served_back(plan)
    if not back:
        text = tr("all on the way out")
    elif len(back) > len(plan.outbound) and not plan.split:
        text = tr("all on the way back but {names}", names=names_text(scenario, plan.outbound, most))
    else:
        text = tr("all on the way out but {names}", names=names_text(scenario, back, most))
    if plan.split:
        return tr("{plan}, with only an advance for {names}", plan=text, names=names_text(scenario, plan.split, most))
    return text


def _served_back(plan: Plan) -> list[int]:
    """Those that get nothing on the way out."""
    return sorted(number for trip in plan.trips for number in trip.back)
