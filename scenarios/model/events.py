"""Disturbances: a leg that takes longer, a slow hose, fog."""

from collections import Counter
from dataclasses import dataclass

from scenarios.model.scenario import Direction


@dataclass(frozen=True)
class Delay:
    """A leg that takes longer in one direction."""

    leg: int  # lies between dredgers leg-1 and leg
    direction: Direction
    minutes: int


@dataclass(frozen=True)
class SlowService:
    """A delivery that takes longer."""

    dredger: int
    minutes: int


@dataclass(frozen=True)
class Halt:
    """No movement from `start` for `minutes`. Pumping goes on. It stops every tanker, unless it names one."""

    start: int
    minutes: int
    tanker: int | None = None

    @property
    def end(self) -> int:
        return self.start + self.minutes


Event = Delay | SlowService | Halt
Events = tuple[Event, ...]


def halts_of(events: Events, tanker: int) -> list[Halt]:
    """The halts that stop a tanker."""
    return [event for event in events if isinstance(event, Halt) and event.tanker in (None, tanker)]


def extra_minutes(events: Events) -> Counter[tuple[str, int]]:
    """Minutes added to each ("out", leg), ("back", leg) and ("service", dredger)."""
    extra: Counter[tuple[str, int]] = Counter()
    for event in events:
        if isinstance(event, Delay):
            extra[event.direction, event.leg] += event.minutes
        elif isinstance(event, SlowService):
            extra["service", event.dredger] += event.minutes
    return extra
