"""What it would take to keep one dredger from running dry."""

from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.formats.terms import DRY
from scenarios.model.plan import TimedPlan
from scenarios.model.position import state_at
from scenarios.model.scenario import Scenario
from solvers.analysis.replan import remaining_front
from solvers.control import Hooks, Stopped
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.totals import has_total
from solvers.solve import solve


def rescue(plan: TimedPlan, number: int, hooks: Hooks) -> TimedPlan | None:
    """The cheapest plan that keeps dredger `number` working, under the events of `plan`; None if no plan does.

    Where the criteria cannot be added, it is the least on the first. Raises Stopped if the hooks cut the proof short.
    """
    scenario = _with_dryness(plan.scenario, number)
    if plan.position:
        front = remaining_front(scenario, state_at(scenario, plan.position), plan.events, hooks=hooks)
    else:
        front = solve(scenario, events=plan.events, hooks=hooks)
    if front.reason:
        raise Stopped(front.reason)
    least_dry = front[-1]
    _, runs_dry = least_dry.values
    if runs_dry:
        return None
    return timed_plan(plan.scenario, least_dry.plan, plan.events, plan.state)


def _with_dryness(scenario: Scenario, number: int) -> Scenario:
    """`scenario` with its cost as the first criterion, and a second that is 1 if dredger `number` stands dry at all.

    Its front thus has one point or two.
    """
    data = scenario_data(scenario)
    key = "dry" + "_" * max(map(len, data["criteria"]))  # longer than any key that is taken
    data["criteria"][key] = {}
    data["dredgers"][number - 1].setdefault("penalty", {})[key] = {"after": DRY, "fixed": 1}
    first, second = scenario.pair
    cost = first.key
    if has_total(scenario):
        cost = f"{first.key}+{second.key}"
    return build_scenario(data).with_criteria(cost, key)
