"""Disturbances: a leg that takes longer, a slow hose, fog."""

from collections import Counter
from dataclasses import dataclass

from scenarios.model.scenario import Direction


@dataclass(frozen=True)
class Delay:
    leg: int  # lies between dredgers leg-1 and leg
    direction: Direction
    minutes: int


@dataclass(frozen=True)
class SlowService:
    dredger: int
    minutes: int


@dataclass(frozen=True)
class Halt:
    """No movement from `start` for `minutes`. Pumping goes on."""

    start: int
    minutes: int

    @property
    def end(self) -> int:
        return self.start + self.minutes


Event = Delay | SlowService | Halt
Events = tuple[Event, ...]


def extra_minutes(events: Events) -> Counter[tuple[str, int]]:
    """Minutes added to each ("out", leg), ("back", leg) and ("service", dredger)."""
    extra: Counter[tuple[str, int]] = Counter()
    for event in events:
        if isinstance(event, Delay):
            extra[event.direction, event.leg] += event.minutes
        elif isinstance(event, SlowService):
            extra["service", event.dredger] += event.minutes
    return extra
