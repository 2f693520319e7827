"""A voyage paused at some minute: where the tanker is, and what can still befall it."""

from itertools import pairwise

from scenarios.events import Delay, Event, Halt, SlowService
from scenarios.position import Position
from sim.log import Voyage
from sim.replay import Replay

_REACHING = ("passes", "arrives", "home")


def position_in(voyage: Voyage, time: int) -> Position:
    """The next dredger that the tanker reaches at or after `time`: what it is doing now cannot be undone."""
    reached = next(entry for entry in voyage.log if entry.time >= time and entry.kind in _REACHING)
    past = voyage.log[: voyage.log.index(reached)]
    served = {entry.dredger for entry in past if entry.kind == "completes"}
    turned = any(entry.kind == "turns" for entry in past)
    if start := voyage.plan.position:
        served.update(start.served)
        turned = turned or start.direction == "back"
    return Position(reached.dredger, reached.time, tuple(sorted(served)), "back" if turned else "out")


def events_now(replay: Replay, time: int, minutes: int) -> dict[str, Event]:
    """What can befall the tanker from this moment on, by kind, without changing the past."""
    events: dict[str, Event] = {"halt": Halt(time, minutes)}
    for start, end in pairwise(replay.voyage.track):
        if end.time > time and start.place != end.place:
            leg = int(min(start.place, end.place)) + 1
            events["delay"] = Delay(leg, "out" if end.place > start.place else "back", minutes)
            break
    to_come = [stop for stop in replay.voyage.plan.stops if stop.completes > time]
    if to_come:
        events["slow_service"] = SlowService(to_come[0].dredger, minutes)
    return events
