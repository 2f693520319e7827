"""As much of a risk assessment as the limits allow: fewer runs first, and then only one plan."""

from dataclasses import replace

from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from solvers.analysis.risk import Assessment, Uncertainty, affordable_runs, assess
from solvers.control import Hooks, RunControl, Stopped
from solvers.pareto.front import Front

_BYTES_A_CALL = 300  # one dredger in one plan: its call, its chances, and those in print
_AFTERWARDS = 10  # summing up and printing take about so many times as long as laying the plans out


def risk_within_limits(
    scenario: Scenario, chosen: Plan, front: Front | None, uncertainty: Uncertainty, hooks: Hooks
) -> Assessment:
    """The risk of every plan of `front`, if one is given and `hooks` leave room for it, or else of `chosen` alone.

    The chosen plan always gets a few runs.
    """
    hooks = hooks.started()
    reason = None
    if front and len(front) > 1:
        try:
            return _whole_front(front, uncertainty, hooks)
        except Stopped as stop:
            if stop.reason == "cancelled":
                raise
            reason = stop.reason
    alone = _paced(scenario, [chosen], uncertainty, RunControl(hooks.untimed()), hooks.seconds_left)
    return alone._replace(reason=reason or alone.reason)


def _whole_front(front: Front, uncertainty: Uncertainty, hooks: Hooks) -> Assessment:
    """The risk of every plan of `front`. Raises Stopped if there is no time or memory for them all."""
    held = len(front) * front.scenario.size * _BYTES_A_CALL
    preparing = RunControl(hooks.share(1 / (_AFTERWARDS + 2)))
    plans = []
    for point in front:
        preparing.check(held)
        plans.append(point.plan)
    seconds = hooks.seconds_left - _AFTERWARDS * preparing.seconds
    control = RunControl(hooks.untimed())
    with control.holding(held):
        return _paced(front.scenario, plans, uncertainty, control, seconds)


def _paced(
    scenario: Scenario, plans: list[Plan], uncertainty: Uncertainty, control: RunControl, seconds: float
) -> Assessment:
    """The risk of `plans`, from as many runs as fit into the memory of `control` and into so many `seconds`."""
    runs = affordable_runs(uncertainty.runs, control)
    result = assess(scenario, plans, replace(uncertainty, runs=runs), control, seconds)
    if runs < uncertainty.runs and not result.reason:
        return result._replace(reason="memory limit")
    return result
