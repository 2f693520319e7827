"""What it would take to keep one dredger from running dry."""

from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.formats.terms import DRY
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from solvers.analysis.replan import remaining_front
from solvers.control import Hooks, Stopped
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.totals import has_total
from solvers.solve import solve


def rescue(plan: TimedPlan, number: int, hooks: Hooks) -> TimedPlan | None:
    """Of all plans that keep this dredger working, under the same events, the cheapest; None if there is no such plan.

    Where the criteria cannot be added, it is the least on the first. Raises Stopped if the hooks cut the proof short.
    """
    scenario = _with_dryness(plan.scenario, number)
    if plan.position:
        front = remaining_front(scenario, plan.position, plan.events, hooks=hooks)
    else:
        front = solve(scenario, events=plan.events, hooks=hooks)
    if front.reason:
        raise Stopped(front.reason)
    _, runs_dry = front[-1].values
    return None if runs_dry else timed_plan(plan.scenario, front[-1].plan, plan.events, plan.position)


def _with_dryness(scenario: Scenario, number: int) -> Scenario:
    """The cost against a criterion that is 1 if this dredger stands dry at all, for a front of one or two points."""
    data = scenario_data(scenario)
    key = "dry" + "_" * max(map(len, data["criteria"]))  # longer than any key that is taken
    data["criteria"][key] = {}
    data["dredgers"][number - 1].setdefault("penalty", {})[key] = {"after": DRY, "fixed": 1}
    counted = scenario.pair if has_total(scenario) else scenario.pair[:1]
    return build_scenario(data).with_criteria("+".join(criterion.key for criterion in counted), key)
