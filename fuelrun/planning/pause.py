"""A voyage paused at some minute: where the tanker is, and what can still befall it."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise

from scenarios.model.events import Delay, Event, Halt, SlowService
from scenarios.model.place import Place
from scenarios.model.plan import Stop, TimedPlan
from scenarios.model.position import Position, position_on
from scenarios.model.scenario import Direction
from scenarios.text.numbers import Exact
from sim.log import Course, Voyage
from sim.replay import Replay

_REACHING = ("passes", "arrives", "home")
_CASTING_OFF = ("departs", "passes", "advances", "completes")


def position_in(voyage: Voyage, time: int) -> Position:
    """Where a voyage of one trip can next be changed, as of a minute.

    That is the next dredger that the tanker reaches, since what it is doing now cannot be undone.
    """
    plan = voyage.plan
    reached = next(entry for entry in voyage.log if entry.time >= time and entry.kind in _REACHING)
    before = voyage.log[: voyage.log.index(reached)]
    served: set[int] = set()
    advanced: dict[int, int] = {}
    direction: Direction = "out"
    if start := plan.position:
        served.update(start.served)
        advanced.update(start.advanced)
        direction = start.direction
    for stop in plan.stops[: sum(entry.kind in ("advances", "completes") for entry in before)]:
        if _is_advance(plan, stop):
            advanced[stop.dredger] = plan.scenario.fuel_counts_at(stop.tanker, stop.starts, stop.completes)
        else:
            served.add(stop.dredger)
            advanced.pop(stop.dredger, None)
    if any(entry.kind == "turns" for entry in before):
        direction = "back"
    place = Place(reached.dredger, direction)
    return position_on(place, reached.time, tuple(sorted(served)), tuple(sorted(advanced.items())))


def _is_advance(plan: TimedPlan, stop: Stop) -> bool:
    return stop.direction == "out" and stop.dredger in plan.split


def events_now(replay: Replay, time: int, minutes: int) -> dict[str, Event]:
    """What can befall the tanker from this moment on, by kind, without changing the past."""
    events: dict[str, Event] = {"halt": Halt(time, minutes)}
    plan = replay.voyage.plan
    if plan.scenario.several_trips:
        return events | _events_of_shift(replay.voyage, time, minutes)
    # A delay is sailed at the start of its leg, so it would undo a locking that the tanker has already come to there.
    reached = {(one.lock, one.direction) for one in replay.voyage.lockings if one.lock.calendar and one.arrives < time}
    for start, end in pairwise(replay.voyage.courses[0].track):
        if end.time > time and start.place != end.place:
            delay = Delay(int(min(start.place, end.place)) + 1, _heading(start.place, end.place), minutes)
            stages = plan.scenario.dredger(delay.leg).leg(delay.direction).stages
            if not any((stage, delay.direction) in reached for stage in stages):
                events["delay"] = delay
                break
    if to_come := _first_services_after(plan, time):
        events["slow_service"] = SlowService(to_come[0].dredger, minutes)
    return events


def _first_services_after(plan: TimedPlan, time: int) -> list[Stop]:
    """The stops that are not complete by `time`, less those that bring the rest after an advance."""
    first_services = (stop for stop in plan.stops if stop.direction == "out" or stop.dredger not in plan.split)
    return [stop for stop in first_services if stop.completes > time]


def _events_of_shift(voyage: Voyage, time: int, minutes: int) -> dict[str, Event]:
    """The delays and slow services that can still befall the tankers of a shift.

    A delay holds on every passage of its leg, so each tanker is offered its next leg that nobody has begun.
    """
    passages = {course.tanker: list(_passages(voyage, course)) for course in voyage.courses}
    begun = {(leg, way) for own in passages.values() for began, leg, way in own if began < time}
    services = _first_services_after(voyage.plan, time)
    events: dict[str, Event] = {}
    for tanker, own in passages.items():
        if fresh := [(leg, way) for _, leg, way in own if (leg, way) not in begun]:
            leg, way = fresh[0]
            events[f"delay {leg} {way}"] = Delay(leg, way, minutes)
        if stop := next((stop for stop in services if stop.tanker == tanker), None):
            events[f"slow_service {stop.dredger}"] = SlowService(stop.dredger, minutes)
    return events


def _passages(voyage: Voyage, course: Course) -> Iterator[tuple[int, int, Direction]]:
    """For each stretch that a tanker sails: when it was free to begin, the leg, and the direction."""
    sides = voyage.plan.scenario.sides
    freed = [entry.time for entry in voyage.log if entry.tanker == course.tanker and entry.kind in _CASTING_OFF]
    arrived = course.track[0].time
    for start, end in pairwise(course.track):
        if start.place != end.place:
            side = sides[-1]
            if min(start.place, end.place) < 0:
                side = sides[0]
            here = abs(float(start.place))
            there = abs(float(end.place))
            began = max(arrived, freed[bisect_right(freed, start.time) - 1])
            yield began, side[int(min(here, there))], _heading(here, there)
            arrived = end.time


def _heading(here: Exact | float, there: Exact | float) -> Direction:
    """The direction from one distance from the base to another."""
    if there > here:
        return "out"
    return "back"
