"""A plan and a front that are kept in view, to compare others with."""

from dataclasses import dataclass

from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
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


def comparable(one: Scenario, other: Scenario) -> bool:
    return [criterion.key for criterion in one.pair] == [criterion.key for criterion in other.pair]
