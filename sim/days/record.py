"""The record of a schedule's voyage. Times are a fleet's minutes, and places are the river's kilometres."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from scenarios.model.schedule import Schedule
from scenarios.text.numbers import Exact
from sim.log import Locking

Happening = Literal[
    "loads", "loaded", "departs", "arrives", "starts", "completes", "home", "waits", "resumes", "runs dry",
]  # fmt: skip
Hindrance = Literal["broken", "halt", "hours", "lock", "berth"]  # "hours" is the tanker's own calendar


class Interval(NamedTuple):
    """The time between two exact moments."""

    start: Exact
    end: Exact

    def within(self, start: Exact, end: Exact) -> Exact:
        """How many of its minutes fall between two other moments."""
        return max(min(self.end, end) - max(self.start, start), 0)


def hours_within(spans: Iterable[Interval], start: Exact, end: Exact) -> Exact:
    """How many hours of some `spans` fall between two moments."""
    return Fraction(sum(span.within(start, end) for span in spans), 60)


@dataclass
class Trace:
    """A quantity through time, as (moment, value) `points`. It is straight between them, and level beyond them."""

    points: list[tuple[Exact, Exact]]

    @property
    def last(self) -> Exact:
        """The value at the last point."""
        return self.points[-1][1]

    def add(self, time: Exact, value: Exact) -> None:
        """Go straight from the last point to this one."""
        if (time, value) != self.points[-1]:
            self.points.append((time, value))

    def jump(self, time: Exact, change: Exact) -> None:
        """Stay level until a moment, and then change at once."""
        self.add(time, self.last)
        self.add(time, self.last + change)

    def at(self, time: Exact) -> Exact:
        """The value at a moment, after any jump that it makes then."""
        passed = bisect_right(self.points, time, key=lambda point: point[0])
        if not passed:
            return self.points[0][1]
        if passed == len(self.points):
            return self.last
        (start, first), (end, second) = self.points[passed - 1 : passed + 1]
        return first + (second - first) * Fraction(time - start, end - start)


class LogLine(NamedTuple):
    """One line of the log.

    Attributes:
        time: The minute.
        kind: What happened. "loads" is the beginning of a loading, and "starts" that of a service.
        tanker: Its name. Empty when a dredger runs dry.
        km: Where the tanker was, or else the dredger.
        dredger: Its name, if one is concerned.
        litres: Those of a loading or a service.
        cause: What a tanker waits for, or has waited for.
    """

    time: int
    kind: Happening
    tanker: str
    km: Exact
    dredger: str = ""
    litres: Exact = 0
    cause: Hindrance | None = None


class Standstill(NamedTuple):
    """A time for which a tanker lay still against its will."""

    cause: Hindrance
    start: int
    end: int
    km: Exact


@dataclass(frozen=True)
class TankerHistory:
    """What one tanker did: its `track` in kilometres, the litres in its `hold`, its `waits` and its `lockings`."""

    track: Trace
    hold: Trace
    waits: tuple[Standstill, ...]
    lockings: tuple[Locking, ...] = ()


@dataclass(frozen=True)
class TankHistory:
    """One tank: its `level` in litres, when it stood `dry`, and when it was `low`, which includes dry."""

    level: Trace
    dry: tuple[Interval, ...]
    low: tuple[Interval, ...]


@dataclass(frozen=True)
class ScheduleVoyage:
    """All that happened when a schedule was sailed.

    Attributes:
        schedule: As sailed: every time and value in it comes from the run.
        tankers: Each one's record by its name, whether it sailed or not.
        tanks: The same, for each dredger that has been read. They run to the schedule's `end`.
        stock: The litres in the base's store. None if it is unlimited.
        log: In order of time.
        faults: The rules that the schedule breaks, in words.
        mismatches: Those, and each figure in which it differs from what was sailed. Empty means verified.
    """

    schedule: Schedule
    tankers: dict[str, TankerHistory] = field(repr=False)
    tanks: dict[str, TankHistory] = field(repr=False)
    stock: Trace | None = field(repr=False)
    log: tuple[LogLine, ...] = field(repr=False)
    faults: tuple[str, ...] = ()
    mismatches: tuple[str, ...] = ()
