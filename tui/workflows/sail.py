"""Compute a plan, sail it, and set the two side by side."""

from dataclasses import dataclass, field, replace

from scenarios.events import Events
from scenarios.plan import Plan, Position, Stop
from scenarios.scenario import Scenario, Values
from scenarios.strategy import Named, Outbound, strategy
from sim.check import Mismatch, check
from sim.log import Voyage
from sim.voyage import sail
from solvers.front import Point
from solvers.problem import Problem
from solvers.schedule import computed_plan, disturbed_plan


@dataclass(frozen=True)
class Sailing:
    """A plan that has been sailed. `values`, `stops` and `returns_at` are the simulator's."""

    plan: Plan  # what was computed, or read from a file
    voyage: Voyage = field(repr=False)
    mismatches: tuple[Mismatch, ...]
    calm: Voyage | None = field(default=None, repr=False)  # the same strategy without its events

    @property
    def verified(self) -> bool:
        return not self.mismatches

    @property
    def values(self) -> Values:
        return self.voyage.plan.values

    @property
    def stops(self) -> tuple[Stop, ...]:
        return self.voyage.plan.stops

    @property
    def returns_at(self) -> int:
        return self.voyage.plan.returns_at


def simulate(scenario: Scenario, choice: Point | Named, events: Events | None = None) -> Sailing:
    """Sail a point of the front, or the strategy that serves the named dredgers outbound, and check it."""
    point = choice if isinstance(choice, Point) else None
    outbound = strategy(scenario, choice.outbound if isinstance(choice, Point) else choice)
    return sail_strategy(scenario, outbound, events, None, point.values if point else None)


def sail_strategy(
    scenario: Scenario,
    outbound: Outbound,
    events: Events | None = None,
    position: Position | None = None,
    claimed: Values | None = None,
) -> Sailing:
    """`claimed` are the values that a solver gave, so that they are checked too.

    Those of a whole trip come from the undisturbed front, and those from a position allow for the events.
    """
    if events is None and position is None:
        plan = computed_plan(Problem(scenario), outbound)
    else:
        plan = disturbed_plan(scenario, outbound, events or (), position)
    if events is not None:
        plan = replace(plan, planned=disturbed_plan(scenario, outbound, (), position).values)
    if claimed:
        plan = replace(plan, planned=claimed) if plan.planned and not position else replace(plan, values=claimed)
    return sail_plan(plan)


def sail_plan(plan: Plan) -> Sailing:
    """Sail a plan, such as a saved one, and check every number in it."""
    voyage, calm = sail(plan.scenario, plan.outbound, plan.events, plan.position), None
    if plan.events or plan.planned:
        calm = sail(plan.scenario, plan.outbound, (), plan.position)
        voyage = replace(voyage, plan=replace(voyage.plan, planned=calm.plan.values))
    return Sailing(plan, voyage, check(plan, voyage), calm)
