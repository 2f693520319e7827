"""A voyage in sailing order: its calls, with the locks, the waits, the turns and the stays at the base among them."""

from collections.abc import Iterator
from dataclasses import dataclass

from fuelrun.export.fuel import fuel_amount
from fuelrun.wording.diagram import km_of
from fuelrun.wording.shifts import TripRecord, trip_records
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context
from scenarios.text.numbers import Exact
from sim.log import Locking, Voyage, Wait


@dataclass(frozen=True)
class Step:
    """One line of an itinerary: a call, a lock, a wait, a reloading, or a moment such as the turn.

    The tanker waits from `arrives` until `starts`, for a lock to open or a dredger to take fuel.
    """

    name: str
    km: Exact | None
    arrives: int
    starts: int
    ends: int
    call: int | None = None  # its index among the plan's stops, if it is one


def itinerary(voyage: Voyage) -> list[Step]:
    """The steps of the `voyage` of a lone trip."""
    plan = voyage.plan
    every_stop = range(len(plan.stops))
    if plan.place and plan.place.direction == "back":
        bound_for_home = instant_step(in_context("order", "Bound for home"), voyage.begins)
        return [bound_for_home, *_trip_steps(plan, every_stop, None, _under_way(voyage))]
    return _trip_steps(plan, every_stop, plan.scenario.turn, _under_way(voyage))


def _under_way(voyage: Voyage) -> list[Step]:
    """The locks and the waits, in order."""
    steps = [lock_step(locking) for locking in voyage.lockings]
    steps += [_wait_step(voyage.plan.scenario, wait) for wait in voyage.waits if _stands_alone(voyage, wait)]
    return sorted(steps, key=lambda step: step.arrives)


def shift_itinerary(voyage: Voyage) -> Iterator[Step]:
    """The steps of one tanker's `voyage` in a shift, where leaving the base and coming back are steps too."""
    under_way = _under_way(voyage)
    plan = voyage.plan
    scenario = plan.scenario
    for number, record in enumerate(trip_records(voyage), 1):
        sailed = record.sailed
        if sailed.home <= voyage.begins and not sailed.stops:  # it was over before this order
            continue
        if sailed.departs >= voyage.begins:
            if sailed.reloads is not None:
                yield Step(_reloading_name(scenario, record), None, sailed.reloads, sailed.reloads, sailed.departs)
            yield instant_step(_departure_name(scenario, number, sailed.aboard), sailed.departs)
        elif plan.place and plan.place.direction == "back":
            yield instant_step(in_context("order", "Bound for home"), voyage.begins)
        own = [step for step in under_way if step.ends <= sailed.home]
        under_way = [step for step in under_way if step.ends > sailed.home]
        yield from _trip_steps(plan, record.stops, record.trip.turn, own)
        yield instant_step(in_context("order", "Back at the base"), sailed.home)


def _trip_steps(plan: TimedPlan, stops: range, turn: int | None, under_way: list[Step]) -> list[Step]:
    """The calls at `stops`, with the steps `under_way` among them and the turn after dredger `turn`."""
    steps: list[Step] = []
    ahead = list(under_way)
    for index in stops:
        stop = plan.stops[index]
        while ahead and ahead[0].ends <= stop.arrives:
            steps.append(ahead.pop(0))
        km = plan.scenario.dredger(stop.dredger).km
        steps.append(Step(stop.name, km, stop.arrives, stop.starts, stop.completes, index))
        if stop.dredger == turn:
            steps.append(instant_step(in_context("order", "Turn for home"), stop.completes))
    return steps + ahead


def instant_step(name: str, minute: int) -> Step:
    """A step that takes no time, such as the turn."""
    return Step(name, None, minute, minute, minute)


def _reloading_name(scenario: Scenario, record: TripRecord) -> str:
    if record.sailed.reloaded is None:
        return in_context("order", "Reload")
    return in_context("order", "Reload {fuel}", fuel=fuel_amount(scenario.sheet, record.sailed.reloaded))


def _departure_name(scenario: Scenario, number: int, aboard: Exact | None) -> str:
    if aboard is None:
        return in_context("order", "Trip {number}: leave the base", number=number)
    fuel = fuel_amount(scenario.sheet, aboard)
    return in_context("order", "Trip {number}: leave the base with {fuel}", number=number, fuel=fuel)


def lock_step(locking: Locking) -> Step:
    """The step of passing a lock or a bridge, with any wait for it."""
    if locking.lock.minutes:
        name = in_context("order", "Lock")
    else:
        name = in_context("order", "Bridge")
    return Step(name, locking.lock.km, locking.arrives, locking.enters, locking.leaves)


def _stands_alone(voyage: Voyage, wait: Wait) -> bool:
    """Whether `wait` is a step of its own. One alongside, or before a lock, is part of that step."""
    if wait.cause == "berth":
        return False
    return not any(locking.arrives <= wait.start and wait.end <= locking.enters for locking in voyage.lockings)


def _wait_step(scenario: Scenario, wait: Wait) -> Step:
    if wait.cause == "halt":
        name = in_context("order", "Halted")
    else:
        name = in_context("order", "Lie up")
    km = km_of(scenario, wait.place)
    whole_km = None if km is None else round(km)
    return Step(name, whole_km, wait.start, wait.start, wait.end)
