"""A new plan in mid-trip, set against carrying on."""

from dataclasses import dataclass, field

from fuelrun.planning.pause import position_in
from fuelrun.planning.sailing import Sailing, sail_plan
from fuelrun.planning.whereabouts import Whereabouts
from scenarios.model.events import Events
from scenarios.model.names import Named, Warn, check_remaining, named_plan, silently
from scenarios.model.plan import Plan, from_position
from scenarios.model.position import Position
from scenarios.model.scenario import Direction, Scenario, Values
from solvers.analysis.replan import remaining_front
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import Tuning
from solvers.pareto.front import Front, Point


@dataclass(frozen=True)
class Adoption:
    """A new plan taken up in mid-trip.

    Attributes:
        whole: The voyage that was being sailed, with its past, under the new plan. Without one, it is `rest`.
        rest: The new plan from the position on, checked against the values that the solver gave it.
    """

    whole: Sailing
    rest: Sailing


@dataclass(frozen=True)
class Replanning:
    """The choices at a position. Every pair of values is for the rest of the trip, except `paid`.

    Attributes:
        position: Where the tanker is, and whom it has served.
        events: The delays, slow services and halts that are known.
        front: The front of the dredgers not yet served.
        carry_on: The plan that was being sailed, where one is known.
        paid: The penalties of the dredgers already served, where they are known.
    """

    position: Position
    events: Events
    front: Front = field(repr=False)
    carry_on: Point | None = None
    paid: Values | None = None

    def whole_trip(self, values: Values) -> Values | None:
        """Values for the rest of the trip with `paid` added, or None if that is not known."""
        if self.paid is None:
            return None
        return self.paid[0] + values[0], self.paid[1] + values[1]

    def sail_rest(self, point: Point) -> Sailing:
        """Sail a point of `front` from the position on, and check it."""
        return sail_plan(self.front.scenario, point.plan, self.events or None, self.position, point.values)

    def sail_named(self, named: Named, warn: Warn = silently, split: Named = ()) -> Sailing:
        """The same for the strategy that serves these dredgers outbound. Those already served need not be named."""
        scenario = self.front.scenario
        plan = from_position(
            scenario, named_plan(scenario, named, split, warn, binding_from=scenario.size), self.position
        )
        check_remaining(scenario, self.position, plan)
        return sail_plan(scenario, plan, self.events or None, self.position)

    def adopt(self, point: Point, sailing: Sailing | None = None) -> Adoption:
        """Take up a point of `front`. `sailing` is the voyage being replanned, if there is one."""
        rest = self.sail_rest(point)
        if sailing is None:
            return Adoption(whole=rest, rest=rest)
        # After the turn a point's `outbound` also lists those served on the way back, and the strategy is the old one.
        plan = sailing.plan if self.position.direction == "back" else point.plan
        return Adoption(whole=continued(sailing, plan, self.events), rest=rest)


def replan(
    scenario: Scenario,
    *,
    time: int | str,
    at: int | str | None = None,
    km: int | float | str | None = None,
    direction: Direction = "out",
    served: Named = (),
    events: Events = (),
    method: str = "exact",
    seed: int = 0,
    hooks: Hooks = NO_HOOKS,
    past_lock: bool = False,
) -> Replanning:
    """Find the front of what is left of a trip. The keywords are the flags of `fuelrun replan`.

    Args:
        scenario: The whole trip, as it was planned.
        time: Now: minutes from departure, or a date-time if the scenario has a start.
        at: The dredger just reached and not yet served, by number or by name. Give this or `km`.
        km: The tanker's kilometre, where every dredger has one.
        direction: The way that the tanker is heading: "out" or "back".
        served: The dredgers already refuelled, by number or by name. On the way back, all those that the tanker is
            past count as served.
        events: The delays, slow services and halts that are known, as from `load_events`.
        method: As for `solve`.
        seed: For the heuristics: on one version of NumPy, the same seed gives the same front.
        hooks: Limits, cancellation and progress.
        past_lock: With `km` at a lock's own kilometre: the tanker has come through it.

    Returns:
        The `position`, and the `front` of the dredgers not yet served. Its `sail_rest` sails and checks a point.

    Raises:
        InputError: If the tanker cannot be at that position, or a dredger or the method is unknown.
    """
    position = Whereabouts(time, at, km, direction, served, past_lock).position(scenario)
    return replan_from(scenario, position, events, method, seed=seed, hooks=hooks)


def replan_from(
    scenario: Scenario,
    position: Position,
    events: Events = (),
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Replanning:
    """As `replan`, from a position that has already been worked out."""
    front = remaining_front(scenario, position, events, method, seed=seed, tuning=tuning, hooks=hooks)
    return Replanning(position, events, front)


def replan_voyage(sailing: Sailing, time: int, hooks: Hooks = NO_HOOKS) -> Replanning:
    """Replan a voyage that has been paused, knowing its events."""
    plan = sailing.voyage.plan
    position = position_in(sailing.voyage, time)
    paid = plan.scenario.added(stop.penalties for stop in plan.stops if stop.dredger in position.served)
    unpaid = (plan.values[0] - paid[0], plan.values[1] - paid[1])
    carry_on = Point.of(plan.scenario, unpaid, from_position(plan.scenario, plan, position), plan.events)
    front = remaining_front(plan.scenario, position, plan.events, hooks=hooks)
    # A voyage that began in mid-trip does not know what was paid before that.
    return Replanning(position, plan.events, front, carry_on, None if plan.position else paid)


def continued(sailing: Sailing, plan: Plan, events: Events) -> Sailing:
    """The same voyage from the same start, under a strategy or events that differ only in what is still to come."""
    return sail_plan(sailing.plan.scenario, plan, events or None, sailing.plan.position)
