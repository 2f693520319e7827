"""A plan by its dredgers' names."""

from fuelrun.wording.text import listing, short
from scenarios.messages import in_context, tr
from scenarios.plan import Plan
from scenarios.scenario import Scenario


def names_text(scenario: Scenario, numbers: list[int], most: int = 8) -> str:
    return listing([short(scenario.dredger(number).name) for number in numbers], most)


def served_back(plan: Plan) -> list[int]:
    return sorted(call.dredger for call in plan.calls if call.direction == "back")


def back_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """For a column of those that are served on the way back."""
    back = served_back(plan)
    return names_text(scenario, back, most) if back else in_context("served on the way back", "nobody")


def plan_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """As in "all on the way out but PChS-118". It names whichever are the fewer."""
    back = served_back(plan)
    if not back:
        return tr("all on the way out")
    if len(back) > len(plan.outbound):
        return tr("all on the way back but {names}", names=names_text(scenario, list(plan.outbound), most))
    return tr("all on the way out but {names}", names=names_text(scenario, back, most))
