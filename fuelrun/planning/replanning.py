"""A new plan in mid-trip, set against carrying on."""

from dataclasses import dataclass, field
from itertools import pairwise

from fuelrun.planning.sailing import Sailing, sail_plan
from fuelrun.planning.whereabouts import Whereabouts
from scenarios.events import Delay, Event, Events, Halt, SlowService
from scenarios.naming import Named
from scenarios.plan import Plan
from scenarios.position import Position
from scenarios.scenario import Direction, Scenario, Values
from sim.log import Voyage
from sim.replay import Replay
from solvers.analysis.replan import remaining_front
from solvers.control import NO_HOOKS, Hooks
from solvers.pareto.front import Front, Point


@dataclass(frozen=True)
class Replanning:
    """The choices at a position. Every pair of values is for the rest of the trip, except `paid`."""

    position: Position
    events: Events
    front: Front = field(repr=False)
    carry_on: Point | None = None  # the plan that was being sailed
    paid: Values | None = None  # the penalties of the dredgers already served, where they are known

    def whole_trip(self, values: Values) -> Values | None:
        return self.paid and (self.paid[0] + values[0], self.paid[1] + values[1])

    def sail_rest(self, point: Point) -> Sailing:
        """Sail a point of `front` from the position on, and check it."""
        return sail_plan(self.front.scenario, point.plan, self.events or None, self.position, point.values)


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
) -> Replanning:
    """The front of what is left of a trip. The keywords are the flags of `fuelrun replan`."""
    position = Whereabouts(time, at, km, direction, served).position(scenario)
    return Replanning(position, events, remaining_front(scenario, position, events, method, seed=seed, hooks=hooks))


def position_in(voyage: Voyage, time: int) -> Position:
    """The next dredger that the tanker reaches at or after `time`: what it is doing now cannot be undone."""
    plan = voyage.plan
    before = set(plan.position.served if plan.position else ())
    entry = next(e for e in voyage.log if e.time >= time and e.kind in ("passes", "arrives", "home"))
    passed = voyage.log[: voyage.log.index(entry)]
    served = tuple(sorted(before | {e.dredger for e in passed if e.kind == "completes"}))
    turned = any(e.kind == "turns" for e in passed) or bool(plan.position and plan.position.direction == "back")
    return Position(entry.dredger, entry.time, served, "back" if turned else "out")


def replan_voyage(sailing: Sailing, time: int, hooks: Hooks = NO_HOOKS) -> Replanning:
    """Replan a voyage that has been paused, knowing its events."""
    plan = sailing.voyage.plan
    position = position_in(sailing.voyage, time)
    made = [plan.scenario.units(stop.penalties) for stop in plan.stops if stop.dredger in position.served]
    paid = plan.scenario.amounts([sum(units[i] for units in made) for i in (0, 1)])
    carry_on = Point(
        (plan.values[0] - paid[0], plan.values[1] - paid[1]), tuple(sorted({*plan.outbound, *position.served}))
    )
    front = remaining_front(plan.scenario, position, plan.events, hooks=hooks)
    return Replanning(position, plan.events, front, carry_on, None if plan.position else paid)


def continued(sailing: Sailing, plan: Plan, events: Events) -> Sailing:
    """The same voyage from the same start, under a strategy or events that differ only in what is still to come."""
    return sail_plan(sailing.plan.scenario, plan, events or None, sailing.plan.position)


def adopted(sailing: Sailing, replanning: Replanning, point: Point) -> Sailing:
    """After the turn, a point's `outbound` also lists those served on the way back, and the strategy is the old one."""
    turned = replanning.position.direction == "back"
    return continued(sailing, sailing.plan if turned else point.plan, replanning.events)


def events_now(replay: Replay, time: int, minutes: int) -> dict[str, Event]:
    """What can befall the tanker from this moment on, by kind, without changing the past."""
    events: dict[str, Event] = {"halt": Halt(time, minutes)}
    track, stops = replay.voyage.track, replay.voyage.plan.stops
    moving = next(((a, b) for a, b in pairwise(track) if b.time > time and a.place != b.place), None)
    if moving:
        start, end = moving[0].place, moving[1].place
        events["delay"] = Delay(int(min(start, end)) + 1, "out" if end > start else "back", minutes)
    if stop := next((stop for stop in stops if stop.completes > time), None):
        events["slow_service"] = SlowService(stop.dredger, minutes)
    return events
