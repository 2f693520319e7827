"""A plan and a front that are kept in view, to compare others with."""

from dataclasses import dataclass

from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from solvers.pareto.front import Front


@dataclass
class Pins:
    """The pinned plan and front.

    They last from one scenario to the next, and show wherever the criteria are the same.
    """

    plan: TimedPlan | None = None
    front: Front | None = None

    def plan_for(self, scenario: Scenario) -> TimedPlan | None:
        """The pinned plan, if it can be compared with those of `scenario`."""
        if self.plan and comparable(self.plan.scenario, scenario):
            return self.plan
        return None

    def front_for(self, scenario: Scenario) -> Front | None:
        """The pinned front, if it can be compared with that of `scenario`."""
        if self.front and comparable(self.front.scenario, scenario):
            return self.front
        return None

    def toggle_plan(self, plan: TimedPlan | None) -> None:
        """Pin `plan`, or unpin it if it is the pinned one."""
        self.plan = None if self.plan == plan else plan

    def toggle_front(self, scenario: Scenario, front: Front | None) -> None:
        """Unpin the front that is in view on `scenario`, whichever it is, or else pin this one."""
        self.front = None if self.front_for(scenario) else front


def comparable(one: Scenario, other: Scenario) -> bool:
    """Whether two scenarios are judged by the same criteria, in the same order."""
    return [criterion.key for criterion in one.pair] == [criterion.key for criterion in other.pair]
