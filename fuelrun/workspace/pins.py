"""A plan and a front that are kept in view, to compare others with."""

from dataclasses import dataclass

from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from solvers.pareto.front import Front


@dataclass
class Pins:
    """Kept from one scenario to the next, and shown wherever the criteria are the same."""

    plan: TimedPlan | None = None
    front: Front | None = None

    def plan_for(self, scenario: Scenario) -> TimedPlan | None:
        return self.plan if self.plan and comparable(self.plan.scenario, scenario) else None

    def front_for(self, scenario: Scenario) -> Front | None:
        return self.front if self.front and comparable(self.front.scenario, scenario) else None

    def toggle_plan(self, plan: TimedPlan | None) -> None:
        self.plan = None if self.plan == plan else plan

    def toggle_front(self, scenario: Scenario, front: Front | None) -> None:
        """Unpin the front that is in view on `scenario`, whichever it is, or else pin this one."""
        self.front = None if self.front_for(scenario) else front


def comparable(one: Scenario, other: Scenario) -> bool:
    return [criterion.key for criterion in one.pair] == [criterion.key for criterion in other.pair]
