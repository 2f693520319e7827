"""The record of a voyage."""

from dataclasses import dataclass, replace
from typing import Literal

from scenarios.model.past import TankerPast
from scenarios.model.plan import Homecoming, TimedPlan
from scenarios.model.river import Lock
from scenarios.model.scenario import Direction, Values
from scenarios.text.numbers import Exact

Kind = Literal[
    "reloads", "departs", "passes", "arrives", "starts", "advances", "completes", "turns", "home",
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
    tanker: int = 1


@dataclass(frozen=True)
class Entry:
    time: int
    kind: Kind
    dredger: int = 0  # for "delayed", the leg
    minutes: int = 0  # what a delay or a slow service adds, or the reloading takes
    wait: Wait | None = None  # for "waits", "resumes" and "starts"
    tanker: int = 1  # 0 for a dredger's running dry


@dataclass(frozen=True)
class Fix:
    """A tanker's place at a time: 0 is the base, j the j-th dredger from it, and a fraction a share of a leg's water.

    Where there are two sides, places on the first are negative.
    """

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
    """The dredgers' litres. A tank's readings are (time, litres), and its level is linear between them."""

    tanks: dict[int, tuple[tuple[int, Exact], ...]]
    dry: tuple[DrySpell, ...]
    overflows: tuple[tuple[int, Exact], ...] = ()  # each dredger with the litres that its tank could not hold


@dataclass(frozen=True)
class SailedTrip:
    reloads: int | None  # when the reloading before it began, if there was one
    departs: int
    turns: int
    home: int
    aboard: Exact | None  # litres on departure; None if some order is unknown
    reloaded: Exact | None  # the litres taken on before it; None if there were none, or they are not known
    stops: int


@dataclass(frozen=True)
class Missed:
    """A dredger that was passed for good, with what it had lost by then."""

    dredger: int
    time: int
    penalties: Values
    tanker: int


@dataclass(frozen=True)
class Course:
    """What one tanker did."""

    tanker: int
    trips: tuple[SailedTrip, ...]
    track: tuple[Fix, ...]
    lockings: tuple[Locking, ...]
    waits: tuple[Wait, ...]
    left_aboard: tuple[Exact, ...]  # litres after each of its stops; empty if some order is unknown


@dataclass(frozen=True)
class Voyage:
    plan: TimedPlan  # as sailed: every number in it comes from the run
    log: tuple[Entry, ...]
    fuel: Fuel
    courses: tuple[Course, ...]  # one for each tanker that sails
    missed: tuple[Missed, ...] = ()  # the plan's values include these

    @property
    def begins(self) -> int:
        return min(course.track[0].time for course in self.courses)

    @property
    def waits(self) -> tuple[Wait, ...]:
        return tuple(wait for course in self.courses for wait in course.waits)

    @property
    def lockings(self) -> tuple[Locking, ...]:
        return tuple(locking for course in self.courses for locking in course.lockings)

    def of_tanker(self, number: int) -> "Voyage":
        """One tanker's part, as a voyage of its own. Its values are its dredgers' penalties and its own."""
        plan, scenario = self.plan, self.plan.scenario
        if len(plan.tankers) == 1:
            return self
        stops, home = tuple(stop for stop in plan.stops if stop.tanker == number), plan.tankers[number - 1]
        idle = Homecoming(None, scenario.amounts((0, 0)))
        part = replace(
            plan,
            trips=tuple(trip for trip in plan.trips if trip.tanker == number),
            stops=stops,
            values=scenario.added([home.penalties, *(stop.penalties for stop in stops)]),
            returns_at=home.returns_at or 0,
            planned=None,
            tankers=tuple(home if other == number else idle for other in range(1, len(plan.tankers) + 1)),
        )
        served = {stop.dredger for stop in stops}
        fuel = Fuel(
            {dredger: readings for dredger, readings in self.fuel.tanks.items() if dredger in served},
            tuple(spell for spell in self.fuel.dry if spell.dredger in served),
            tuple(overflow for overflow in self.fuel.overflows if overflow[0] in served),
        )
        log = tuple(e for e in self.log if e.tanker == number or (e.kind == "runs dry" and e.dredger in served))
        return Voyage(part, log, fuel, tuple(course for course in self.courses if course.tanker == number))

    def rest(self, past: TankerPast) -> "Voyage":
        """What is left of one tanker's voyage. Trips that are over keep their places, with no stops."""
        plan, (course,), made = self.plan, self.courses, len(past.calls)
        trips = tuple(
            replace(trip, stops=trip.stops - (len(past.trips[index].calls) if index < len(past.trips) else 0))
            for index, trip in enumerate(course.trips)
        )
        track = tuple(fix for fix in course.track if fix.time >= past.time)
        stops = plan.stops[made:]
        values = plan.scenario.added([plan.running, *(stop.penalties for stop in stops)])
        ahead = {stop.dredger for stop in stops}
        dry = tuple(s for s in self.fuel.dry if s.dredger in ahead and (s.end is None or s.end > past.time))
        return Voyage(
            replace(plan, stops=stops, values=values, position=past.position, planned=None),
            tuple(entry for entry in self.log if entry.time >= past.time),
            replace(self.fuel, dry=dry),
            (replace(course, trips=trips, track=track, left_aboard=course.left_aboard[made:]),),
        )
