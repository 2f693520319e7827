"""The record of a voyage."""

from dataclasses import dataclass
from typing import Literal

from scenarios.numbers import Exact
from scenarios.plan import TimedPlan
from scenarios.river import Lock

Kind = Literal[
    "departs", "passes", "arrives", "completes", "turns", "home", "delayed", "slowed", "halts", "resumes", "runs dry"
]


@dataclass(frozen=True)
class Entry:
    time: int
    kind: Kind
    dredger: int = 0  # for "delayed", the leg
    minutes: int = 0  # what a delay or a slow service adds


@dataclass(frozen=True)
class Fix:
    """The tanker's place at a time: 0 is the base, j is dredger j, and a fraction is that share of a leg."""

    time: int
    place: Exact


@dataclass(frozen=True)
class Locking:
    lock: Lock
    enters: int
    leaves: int


@dataclass(frozen=True)
class DrySpell:
    dredger: int
    start: int
    end: int | None  # the completion of its service; None if it ran dry after that


@dataclass(frozen=True)
class Fuel:
    """Litres. Both lists of readings are (time, litres), and a tank's level is linear between them."""

    tanks: dict[int, tuple[tuple[int, Exact], ...]]
    load: tuple[tuple[int, Exact], ...]  # aboard the tanker at the start and after each stop; empty if unknown
    dry: tuple[DrySpell, ...]


@dataclass(frozen=True)
class Voyage:
    plan: TimedPlan  # as sailed: every number in it comes from the run
    log: tuple[Entry, ...]
    track: tuple[Fix, ...]
    fuel: Fuel
    lockings: tuple[Locking, ...]
