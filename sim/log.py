"""The record of a voyage."""

from dataclasses import dataclass
from typing import Literal

from scenarios.numbers import Exact
from scenarios.plan import TimedPlan
from scenarios.river import Lock
from scenarios.scenario import Direction

Kind = Literal[
    "departs", "passes", "arrives", "starts", "advances", "completes", "turns", "home",
    "delayed", "slowed", "waits", "resumes", "runs dry",
]  # fmt: skip
Cause = Literal["halt", "hours", "lock", "berth"]  # of a wait; "hours" is the tanker's own calendar


@dataclass(frozen=True)
class Wait:
    cause: Cause
    start: int
    end: int
    place: Exact  # as in a `Fix`
    lock: Lock | None = None
    dredger: int = 0  # the one that the tanker lies alongside


@dataclass(frozen=True)
class Entry:
    time: int
    kind: Kind
    dredger: int = 0  # for "delayed", the leg
    minutes: int = 0  # what a delay or a slow service adds
    wait: Wait | None = None  # for "waits", "resumes" and "starts"


@dataclass(frozen=True)
class Fix:
    """The tanker's place at a time: 0 is the base, j is dredger j, and a fraction is that share of a leg's water."""

    time: int
    place: Exact


@dataclass(frozen=True)
class Locking:
    lock: Lock
    direction: Direction
    arrives: int
    enters: int
    leaves: int


@dataclass(frozen=True)
class DrySpell:
    dredger: int
    start: int
    end: int | None  # when a delivery counted; None if it ran dry after its last


@dataclass(frozen=True)
class Fuel:
    """Litres. Both lists of readings are (time, litres), and a tank's level is linear between them."""

    tanks: dict[int, tuple[tuple[int, Exact], ...]]
    load: tuple[tuple[int, Exact], ...]  # aboard the tanker at the start and after each stop; empty if unknown
    dry: tuple[DrySpell, ...]
    overflows: tuple[tuple[int, Exact], ...] = ()  # each dredger with the litres that its tank could not hold


@dataclass(frozen=True)
class Voyage:
    plan: TimedPlan  # as sailed: every number in it comes from the run
    log: tuple[Entry, ...]
    track: tuple[Fix, ...]
    fuel: Fuel
    lockings: tuple[Locking, ...]
    waits: tuple[Wait, ...]
