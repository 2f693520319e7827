"""A plan: a strategy and the times and penalties claimed for it. Solver and simulator meet only here."""

from dataclasses import dataclass, field

from scenarios.events import Events
from scenarios.scenario import Direction, Scenario, Values
from scenarios.strategy import Outbound


@dataclass(frozen=True)
class Stop:
    dredger: int
    name: str
    direction: Direction
    arrives: int
    completes: int
    penalties: Values


@dataclass(frozen=True)
class Position:
    """Where the rest of a trip begins: `lead` minutes of sailing short of dredger `at`, which is not yet passed.

    `served` are the dredgers already refuelled. On the way back, `at` is 0 when only the base lies ahead.
    """

    at: int
    time: int
    served: tuple[int, ...] = ()
    direction: Direction = "out"
    lead: int = 0


@dataclass(frozen=True)
class Plan:
    scenario: Scenario = field(repr=False)
    outbound: Outbound
    stops: tuple[Stop, ...]  # in sailing order
    values: Values
    returns_at: int
    events: Events = ()
    position: Position | None = None  # None for a whole trip
    planned: Values | None = None  # the values without the events, where there are any
