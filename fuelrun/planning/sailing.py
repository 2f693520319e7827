"""Compute a plan, sail it, and set the two side by side."""

from dataclasses import dataclass, field, replace

from scenarios.events import Events
from scenarios.naming import Named, strategy
from scenarios.plan import Plan, Stop, TimedPlan, one_trip
from scenarios.position import Position
from scenarios.scenario import Scenario, Values
from sim.check import Mismatch, check
from sim.log import Voyage
from sim.voyage import sail
from solvers.evaluation.timed import timed_plan
from solvers.pareto.front import Point


@dataclass(frozen=True)
class Sailing:
    """A plan that has been sailed. `values`, `stops` and `returns_at` are the simulator's."""

    plan: TimedPlan  # what was computed, or read from a file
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
    return sail_plan(scenario, one_trip(outbound), events, None, point.values if point else None)


def sail_plan(
    scenario: Scenario,
    plan: Plan,
    events: Events | None = None,
    position: Position | None = None,
    claimed: Values | None = None,
) -> Sailing:
    """`claimed` are the values that a solver gave, so that they are checked too.

    Those of a whole trip come from the undisturbed front, and those from a position allow for the events.
    """
    timed = timed_plan(scenario, plan, events or (), position)
    if events is not None:
        timed = replace(timed, planned=timed_plan(scenario, plan, (), position).values)
    if claimed:
        timed = replace(timed, planned=claimed) if timed.planned and not position else replace(timed, values=claimed)
    return sail_and_check(timed)


def sail_and_check(plan: TimedPlan) -> Sailing:
    """Sail a plan, such as a saved one, and check every number in it."""
    voyage, calm = sail(plan.scenario, plan, plan.events, plan.position), None
    if plan.events or plan.planned:
        calm = sail(plan.scenario, plan, (), plan.position)
        voyage = replace(voyage, plan=replace(voyage.plan, planned=calm.plan.values))
    return Sailing(plan, voyage, check(plan, voyage), calm)
