"""Compute a plan, sail it, and set the two side by side."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from fuelrun.planning.loads import Load, shortfalls, with_true_holds
from scenarios.formats.strategy import Strategy
from scenarios.model.events import Events
from scenarios.model.names import Named
from scenarios.model.past import Past
from scenarios.model.plan import Plan, Stop, TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.model.state import FleetState
from scenarios.text.parameter_names import also_named
from sim.check import Mismatch, check
from sim.log import Voyage
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import Point, chosen_plan


@dataclass(frozen=True)
class Sailing:
    """A plan that has been sailed in the simulator, and checked against what happened there.

    Attributes:
        plan: What was computed, or read from a file.
        voyage: The simulator's record: the log, the track and the fuel.
        mismatches: Every number in which `plan` differs from the voyage.
        calm: The same strategy sailed without events, or None if none were given.
        shortfalls: In a trip that has begun, each load that is too small: its `tanker` and `trip`, the litres
            `aboard`, and those `needed`.
        verified: Whether there are no mismatches and no shortfalls.
        values: The totals of the two criteria, by the simulator.
        stops: The stops in the order of service, by the simulator.
        returns_at: The minute at which the tanker is home, by the simulator.
    """

    plan: TimedPlan
    voyage: Voyage = field(repr=False)
    mismatches: tuple[Mismatch, ...]
    calm: Voyage | None = field(default=None, repr=False)
    past: Past | None = field(default=None, repr=False)  # what a journal says has been sailed already

    @cached_property
    def shortfalls(self) -> tuple[Load, ...]:
        if not self.past or not self.plan.state:
            return ()
        return shortfalls(self.plan.scenario, self.plan, self.plan.state)

    @property
    def verified(self) -> bool:
        return not self.mismatches and not self.shortfalls

    @property
    def values(self) -> Values:
        return self.voyage.plan.values

    @property
    def stops(self) -> tuple[Stop, ...]:
        return self.voyage.plan.stops

    @property
    def returns_at(self) -> int:
        return self.voyage.plan.returns_at


@also_named(strategy="choice")
def simulate(
    scenario: Scenario, choice: Point | Strategy, events: Events | None = None, *, split: Named = ()
) -> Sailing:
    """Sail one strategy in the simulator, and check every number that was computed for it.

    Args:
        scenario: The fleet and its river.
        choice: A point of the front, whose values are checked too; the dredgers to serve outbound, by number or by
            name, among which the last need not be; a flag for each dredger; a dictionary with `outbound` and `split`,
            or with `trips`; or trips in words, as in "tanker 1 out 1,3 back 2; tanker 2 out 4". Also `strategy=`.
        events: Delays, slow services and halts to sail through, as from `load_events`.
        split: With named dredgers: those that take an advance on the way out, and the rest on the way back.

    Returns:
        The plan, the voyage, and whether the two agree.

    Raises:
        InputError: If the strategy names an unknown dredger, contradicts a `serve`, or splits one that
            cannot be split.
    """
    if isinstance(choice, Point):
        chosen = Point.of(scenario, choice.values, chosen_plan(scenario, choice), choice.events)
        return sail_point(scenario, chosen, events)
    return sail_plan(scenario, chosen_plan(scenario, choice, split), events)


def sail_point(scenario: Scenario, point: Point, events: Events | None = None) -> Sailing:
    """Sail a point of a whole trip's front, and check its values too. With no `events`, it meets its own."""
    if not point.events:
        return sail_plan(scenario, point.plan, events, claimed=point.values)
    sailing = sail_plan(scenario, point.plan, point.events if events is None else events)
    if sailing.plan.events != point.events:
        return sailing
    claimed = replace(sailing.plan, values=point.values)
    return replace(sailing, plan=claimed, mismatches=check(claimed, sailing.voyage))


def sail_plan(
    scenario: Scenario,
    plan: Plan,
    events: Events | None = None,
    state: FleetState | None = None,
    claimed: Values | None = None,
) -> Sailing:
    """Compute a plan from a state, or from the scenario's start, then sail it and check it.

    `claimed` are the values that a solver gave, so that they are checked too. Those from the start come from the
    undisturbed front, and those from a later state allow for the events.
    """
    timed = timed_plan(scenario, plan, events or (), state)
    if state and state.past:
        return _sail_after_past(replace(timed, values=claimed or timed.values))
    if events is not None:
        timed = replace(timed, planned=timed_plan(scenario, plan, (), state).values)
    if claimed and timed.planned and not state:
        timed = replace(timed, planned=claimed)
    elif claimed:
        timed = replace(timed, values=claimed)
    return sail_and_check(timed)


def sail_and_check(plan: TimedPlan) -> Sailing:
    """Sail a plan, such as a saved one, and check every number in it."""
    voyage = _sailed(plan, plan.events)
    calm = None
    if plan.events or plan.planned:
        calm = _sailed(plan, ())
        voyage = replace(voyage, plan=replace(voyage.plan, planned=calm.plan.values))
    return Sailing(plan, voyage, check(plan, voyage), calm)


def _sailed(plan: TimedPlan, events: Events) -> Voyage:
    from sim.voyage import sail  # here, so that a command which only solves never loads SimPy

    return sail(plan.scenario, plan, events, plan.state)


def sail_with_past(whole: TimedPlan) -> Sailing:
    """Sail a plan whose stops begin with its state's past, and check every number in it."""
    return _checked_with_past(whole, _sailed(whole, whole.events))


def _sail_after_past(rest: TimedPlan) -> Sailing:
    """The whole voyage, of which `rest` is still to come. That is checked, and the facts before it are not."""
    voyage = _sailed(rest, rest.events)
    stops = sorted([*voyage.made_stops, *rest.stops], key=lambda stop: stop.tanker)
    whole = replace(rest, stops=tuple(stops), values=rest.scenario.added([paid_before(voyage), rest.values]))
    return _checked_with_past(whole, voyage)


def _checked_with_past(whole: TimedPlan, voyage: Voyage) -> Sailing:
    assert whole.state
    without_overflows = replace(voyage, fuel=replace(voyage.fuel, overflows=()))  # a journal only warns of them
    return Sailing(whole, with_true_holds(voyage), check(whole, without_overflows), past=whole.state.past)


def paid_before(voyage: Voyage) -> Values:
    """The penalties of the dredgers that were finished in the past that a voyage retraced."""
    return voyage.plan.scenario.added(one.penalties for ones in (voyage.made_stops, voyage.missed) for one in ones)
