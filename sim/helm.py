"""The tanker under way: it sails open water, passes locks, and lies still whenever a gate is shut against it."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

import simpy

from scenarios.model.calendar import Calendar
from scenarios.model.events import Events, extra_minutes, halts_of
from scenarios.model.place import Fix, Place
from scenarios.model.river import Leg, Lock
from scenarios.model.scenario import Direction, Scenario
from scenarios.text.numbers import Exact
from sim.gates import Activity, Gate
from sim.log import Cause, Entry, Kind, Locking, Wait


class Helm:
    """Moves one tanker, and keeps its log, its track and its waits."""

    def __init__(self, env: simpy.Environment, scenario: Scenario, tanker: int, events: Events) -> None:
        self.env = env
        self.tanker = tanker
        self.extra = extra_minutes(events)
        self.reach = scenario.reach(tanker, 0)
        self._scenario = scenario
        self._sign = 1  # of the places on the track
        halts = Calendar(closed=tuple((halt.start, halt.end) for halt in halts_of(events, tanker)))
        own: dict[Cause, Calendar] = {"halt": halts, "hours": scenario.river.tankers[tanker - 1].calendar}
        self._gates = {
            cause: Gate(env, calendar, scenario.minute_of_week) for cause, calendar in own.items() if calendar
        }
        # Tankers do not hinder one another, so each has a chamber to itself.
        self._chambers = {lock: simpy.Resource(env) for lock in scenario.river.locks}
        self.place: Exact = 0
        self.log: list[Entry] = []
        self.track: list[Fix] = []
        self.lockings: list[Locking] = []
        self.waits: list[Wait] = []

    @property
    def now(self) -> int:
        """The minute on the simulator's clock."""
        return int(self.env.now)

    def head_for(self, side: int) -> None:
        """Turn to one side of the base. Legs and places are then counted along that side."""
        self.reach = self._scenario.reach(self.tanker, side)
        self._sign = 1
        if side < len(self._scenario.sides) - 1:
            self._sign = -1

    def note(self, kind: Kind, dredger: int = 0, minutes: int = 0) -> None:
        """Add an entry to the log, at this minute."""
        self.log.append(Entry(self.now, kind, dredger, minutes, tanker=self.tanker))

    def was_at(self, time: int, place: Exact) -> None:
        """Add a point of the past to the track."""
        self.track.append(Fix(time, self._sign * place))

    def fix(self) -> None:
        """Add the present place to the track."""
        fix = Fix(self.now, self._sign * min(self.place, self.reach.size))
        if fix not in self.track[-1:]:
            self.track.append(fix)

    def sail_leg(self, number: int, direction: Direction, start: Place | None = None) -> Activity:
        """Sail a whole leg, or what is left of it from `start`. Beyond the last dredger there is only open water."""
        whole = Leg((0,))
        leg = 0
        if number <= self.reach.size:
            whole = self.reach.dredger(number).leg(direction)
            leg = self.reach.numbers[number - 1]
        ahead = whole
        if start:
            ahead = whole.last(start.lead, start.locks or 0)
        is_there = start is not None and not start.on_a_leg
        delay = 0
        if not is_there:
            delay = self.extra[direction, leg]
        if delay:
            self.note("delayed", leg, delay)
        if direction == "out":
            end = number
            heading = 1
        else:
            end = number - 1
            heading = -1
        water_left = _water(ahead)
        length = max(_water(whole), water_left)
        if length or is_there:
            self.place = end - heading * _share(water_left, length)
        else:
            self.place = end - heading
        self.fix()
        for stage in ahead.stages:
            if isinstance(stage, Lock):
                yield from self._lock_through(stage, direction)
            else:
                water_left -= stage
                yield from self._move(stage + delay, end - heading * _share(water_left, length))
                delay = 0  # it is sailed at the start of the leg

    def _lock_through(self, lock: Lock, direction: Direction) -> Activity:
        arrives = self.now
        with self._chambers[lock].request() as chamber:
            yield chamber
            if lock.calendar:
                yield from self.wait_at(lock.calendar, "lock", lock=lock)
            enters = self.now
            yield from self._move(lock.minutes, self.place)
        self.lockings.append(Locking(lock, direction, arrives, enters, self.now))

    def _move(self, minutes: int, destination: Exact) -> Activity:
        """Make so many minutes of way."""
        while minutes:
            if self._gates:
                yield from self._lie_still()
            began = self.now
            for gate in self._gates.values():
                gate.passing = self.env.active_process
            with suppress(simpy.Interrupt):
                yield self.env.timeout(minutes)
            for gate in self._gates.values():
                gate.passing = None
            sailed = self.now - began
            if sailed < minutes:
                self.place += (destination - self.place) * Fraction(sailed, minutes)
            minutes -= sailed
        self.place = destination
        self.fix()

    def _lie_still(self) -> Activity:
        yield from self._this_minute_s_changes()
        while cause := next((cause for cause, gate in self._gates.items() if gate.shut), None):
            yield from self._wait([self._gates[cause]], cause)

    def wait_at(self, calendar: Calendar, cause: Cause, lock: Lock | None = None, dredger: int = 0) -> Activity:
        """Wait for a berth to open, or for a lock to open at a minute when the tanker may move."""
        gate = Gate(self.env, calendar, self._scenario.minute_of_week)
        yield from self._this_minute_s_changes()
        gates = [gate]
        if lock:
            gates += self._gates.values()
        yield from self._wait(gates, cause, lock, dredger)
        gate.needed = False

    def _wait(self, gates: Sequence[Gate], cause: Cause, lock: Lock | None = None, dredger: int = 0) -> Activity:
        began = self.now
        if any(gate.shut for gate in gates):
            self.fix()
        while shut := next((gate for gate in gates if gate.shut), None):
            yield shut.opens
        if self.now > began:
            self.fix()
            wait = Wait(cause, began, self.now, self.track[-1].place, lock, dredger, self.tanker)
            self.waits.append(wait)
            self.log.append(Entry(began, "waits", dredger, 0, wait, self.tanker))
            kind: Kind = "resumes"
            if cause == "berth":
                kind = "starts"
            self.log.append(Entry(self.now, kind, dredger, 0, wait, self.tanker))

    def _this_minute_s_changes(self) -> Activity:
        """Let every gate that shuts or opens at this very minute do so first."""
        yield self.env.timeout(0)


def _water(leg: Leg) -> int:
    """The minutes of a leg, less those of its locks."""
    return sum(stage for stage in leg.stages if not isinstance(stage, Lock))


def _share(part: int, whole: int) -> Exact:
    """`part` as a share of `whole`, from 0 to 1."""
    if 0 < part < whole:
        return Fraction(part, whole)
    return int(part > 0)
