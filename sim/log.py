"""The record of a voyage."""

from dataclasses import dataclass, replace
from typing import Literal

from scenarios.model.place import Fix
from scenarios.model.plan import Homecoming, Stop, TimedPlan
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
    """A time for which a tanker lay still against its will."""

    cause: Cause
    start: int
    end: int
    place: Exact  # as in a `Fix`
    lock: Lock | None = None
    dredger: int = 0  # the one that the tanker lies alongside
    tanker: int = 1


@dataclass(frozen=True)
class Entry:
    """One line of the log."""

    time: int
    kind: Kind
    dredger: int = 0  # for "delayed", the leg
    minutes: int = 0  # what a delay or a slow service adds, or the reloading takes
    wait: Wait | None = None  # for "waits", "resumes" and "starts"
    tanker: int = 1  # 0 for a dredger's running dry


@dataclass(frozen=True)
class Locking:
    """One passage through a lock."""

    lock: Lock
    direction: Direction
    arrives: int
    enters: int
    leaves: int


@dataclass(frozen=True)
class DrySpell:
    """A time for which a dredger stood with an empty tank."""

    dredger: int
    start: int
    end: int | None  # when a delivery counted; None if it ran dry after its last

    def minutes_by(self, minute: int) -> int:
        """Those of its minutes that have gone by at a minute."""
        if self.end is not None:
            minute = min(minute, self.end)
        return max(minute - self.start, 0)


@dataclass(frozen=True)
class Fuel:
    """The dredgers' litres.

    Attributes:
        tanks: Each tank's (time, litres). Its level is linear between them.
        dry_times: When each ran dry before its first delivery, or would have with none.
        dry: The spells for which any stood dry, by their start.
        overflows: Each dredger whose tank was too small, with the litres that it would have had to hold.
    """

    tanks: dict[int, tuple[tuple[int, Exact], ...]]
    dry_times: dict[int, int | None]
    dry: tuple[DrySpell, ...]
    overflows: tuple[tuple[int, Exact], ...] = ()


@dataclass(frozen=True)
class SailedTrip:
    """One round trip, as it was sailed."""

    reloads: int | None  # when the reloading before it began, if there was one
    departs: int
    turns: int
    home: int
    aboard: Exact | None  # litres on departure; None if some order is unknown
    reloaded: Exact | None  # the litres taken on before it; None if there were none, or they are not known
    stops: int

    @property
    def begins(self) -> int:
        """When its reloading began or, with none, when it left."""
        if self.reloads is None:
            return self.departs
        return self.reloads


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
    """All that happened when a plan was sailed."""

    plan: TimedPlan  # as sailed: every number in it comes from the run
    log: tuple[Entry, ...]
    fuel: Fuel
    courses: tuple[Course, ...]  # one for each tanker that sails
    missed: tuple[Missed, ...] = ()  # the plan's values include these

    @property
    def begins(self) -> int:
        """The first minute of any tanker's track."""
        return min(course.track[0].time for course in self.courses)

    @property
    def waits(self) -> tuple[Wait, ...]:
        return tuple(wait for course in self.courses for wait in course.waits)

    @property
    def lockings(self) -> tuple[Locking, ...]:
        return tuple(locking for course in self.courses for locking in course.lockings)

    @property
    def made_stops(self) -> list[Stop]:
        """The stops of the past that it retraced, if any."""
        state = self.plan.state
        if not state or not state.past:
            return []
        made = []
        for course in self.courses:
            own = [stop for stop in self.plan.stops if stop.tanker == course.tanker]
            made += own[: len(state.past.calls_of(course.tanker))]
        return made

    def of_tanker(self, number: int) -> "Voyage":
        """One tanker's part, as a voyage of its own. Its values are its dredgers' penalties and its own."""
        plan = self.plan
        scenario = plan.scenario
        if len(plan.tankers) == 1:
            return self
        stops = tuple(stop for stop in plan.stops if stop.tanker == number)
        home = plan.tankers[number - 1]
        homes = [Homecoming(None, scenario.amounts((0, 0)))] * len(plan.tankers)
        homes[number - 1] = home
        part = replace(
            plan,
            trips=tuple(trip for trip in plan.trips if trip.tanker == number),
            stops=stops,
            values=scenario.added([home.penalties, *(stop.penalties for stop in stops)]),
            returns_at=home.returns_at or 0,
            planned=None,
            tankers=tuple(homes),
        )
        served = {stop.dredger for stop in stops}
        fuel = Fuel(
            {dredger: readings for dredger, readings in self.fuel.tanks.items() if dredger in served},
            self.fuel.dry_times,
            tuple(spell for spell in self.fuel.dry if spell.dredger in served),
            tuple(overflow for overflow in self.fuel.overflows if overflow[0] in served),
        )
        log = tuple(e for e in self.log if e.tanker == number or (e.kind == "runs dry" and e.dredger in served))
        return Voyage(part, log, fuel, tuple(course for course in self.courses if course.tanker == number))

    def rest(self) -> "Voyage":
        """What is left of one tanker's voyage after the past that it retraced.

        Trips that are over keep their places, with no stops.
        """
        plan = self.plan
        (course,) = self.courses
        assert plan.state
        assert plan.state.past
        since = plan.state.tanker(course.tanker).time
        made = len(plan.state.past.calls_of(course.tanker))
        trips = list(course.trips)
        for index, sailed in enumerate(plan.state.past.trips_of(course.tanker)):
            trips[index] = replace(trips[index], stops=trips[index].stops - len(sailed.calls))
        stops = plan.stops[made:]
        values = plan.scenario.added([plan.running, *(stop.penalties for stop in stops)])
        ahead = {stop.dredger for stop in stops}
        dry = [spell for spell in self.fuel.dry if spell.dredger in ahead and (spell.end is None or spell.end > since)]
        track = tuple(fix for fix in course.track if fix.time >= since)
        return Voyage(
            replace(plan, stops=stops, values=values, state=replace(plan.state, past=None), planned=None),
            tuple(entry for entry in self.log if entry.time >= since),
            replace(self.fuel, dry=tuple(dry)),
            (replace(course, trips=tuple(trips), track=track, left_aboard=course.left_aboard[made:]),),
        )
