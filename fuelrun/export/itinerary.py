"""A voyage in sailing order: its calls, with the locks, the waits under way and the turn among them."""

from dataclasses import dataclass

from fuelrun.wording.diagram import reaches
from scenarios.messages import in_context
from scenarios.numbers import Exact
from scenarios.scenario import Scenario
from sim.log import Locking, Voyage, Wait


@dataclass(frozen=True)
class Step:
    """The tanker waits from `arrives` until `starts`, for a lock to open or a dredger to take fuel."""

    name: str
    km: Exact | None
    arrives: int
    starts: int
    ends: int
    call: int | None = None  # its index among the plan's stops, if it is one


def itinerary(voyage: Voyage) -> list[Step]:
    plan = voyage.plan
    under_way = [_lock_step(locking) for locking in voyage.lockings]
    under_way += [_wait_step(plan.scenario, wait) for wait in voyage.waits if _stands_alone(voyage, wait)]
    under_way.sort(key=lambda step: step.arrives)
    steps: list[Step] = []
    turned = bool(plan.position and plan.position.direction == "back")
    if turned:
        began = voyage.begins
        steps.append(Step(in_context("order", "Bound for home"), None, began, began, began))
    for index, stop in enumerate(plan.stops):
        while under_way and under_way[0].ends <= stop.arrives:
            steps.append(under_way.pop(0))
        km = plan.scenario.dredger(stop.dredger).km
        steps.append(Step(stop.name, km, stop.arrives, stop.starts, stop.completes, index))
        if stop.dredger == plan.scenario.turn and not turned:
            steps.append(Step(in_context("order", "Turn for home"), None, *[stop.completes] * 3))
    return steps + under_way


def _lock_step(locking: Locking) -> Step:
    name = in_context("order", "Lock") if locking.lock.minutes else in_context("order", "Bridge")
    return Step(name, locking.lock.km, locking.arrives, locking.enters, locking.leaves)


def _stands_alone(voyage: Voyage, wait: Wait) -> bool:
    """A wait alongside, or before a lock, is part of that step."""
    if wait.cause == "berth":
        return False
    return not any(locking.arrives <= wait.start and wait.end <= locking.enters for locking in voyage.lockings)


def _wait_step(scenario: Scenario, wait: Wait) -> Step:
    name = in_context("order", "Halted") if wait.cause == "halt" else in_context("order", "Lie up")
    return Step(name, _nearest_km(scenario, wait.place), wait.start, wait.start, wait.end)


def _nearest_km(scenario: Scenario, place: Exact) -> int | None:
    river, farthest = reaches(scenario), scenario.dredger(scenario.turn).km
    if not river.in_km or farthest is None:
        return None
    base = scenario.river.base_km
    return round(base + river.of(place) if farthest > base else base - river.of(place))
