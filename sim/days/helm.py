"""A fleet's tanker under way, from any kilometre to any other."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

import simpy

from scenarios.model.calendar import Calendar
from scenarios.model.place import Place
from scenarios.model.river import Lock, River, Tanker
from scenarios.text.numbers import Exact, half_up
from sim.days.record import Curve, Happening, Hindrance, LogLine, Standstill
from sim.gates import Activity, Gate
from sim.log import Locking

_WEEK_BEGINS = 0  # a fleet's minute 0 is the first of a week


class FleetHelm:
    """Moves one tanker through open water and locks, and lies still whenever a gate is shut against it.

    Attributes:
        tanker: Its figures.
        track: Its kilometres so far.
        waits: Its standstills so far.
        lockings: Its passages through locks so far.
        gates: What can stop it anywhere, by cause.
    """

    def __init__(
        self,
        env: simpy.Environment,
        river: River,
        tanker: Tanker,
        place: Place | None,
        stoppages: Mapping[Hindrance, Calendar],
        log: list[LogLine],
    ) -> None:
        """It begins at `place`, or at the base. Its own hours stop it as well as `stoppages`."""
        self.env = env
        self.tanker = tanker
        self.waits: list[Standstill] = []
        self.lockings: list[Locking] = []
        calendars: dict[Hindrance, Calendar] = {**stoppages, "hours": tanker.calendar}
        self.gates = {cause: Gate(env, calendar, _WEEK_BEGINS) for cause, calendar in calendars.items() if calendar}
        self._river = river
        self._log = log
        km = river.base_km
        self._is_beyond_lock = False  # whether a lock at its very kilometre lies between it and the base
        if place and place.km is not None:
            km = place.km
            self._is_beyond_lock = place.past_lock == (place.direction == "out")
        self.track = Curve([(self.now, km)])

    @property
    def now(self) -> int:
        """The minute on the simulator's clock."""
        return int(self.env.now)

    @property
    def km(self) -> Exact:
        """Where it was when it last stopped or passed something."""
        return self.track.last

    def note(self, kind: Happening, dredger: str = "", litres: Exact = 0, cause: Hindrance | None = None) -> None:
        """Add a line to the log, at this minute."""
        self._log.append(LogLine(self.now, kind, self.tanker.name, self.km, dredger, litres, cause))

    def sail_to(self, km: Exact) -> Activity:
        """Sail to a dredger's kilometre, or to the base's. The way to the other side leads by the base."""
        river = self._river
        if (km - river.base_km) * (self.km - river.base_km) < 0:
            yield from self.sail_to(river.base_km)
        homeward = river.distance(km) < river.distance(self.km)
        for lock in self._locks_before(km, homeward):
            yield from self._cross_water(lock.km, homeward)
            self._is_beyond_lock = homeward
            yield from self._lock_through(lock, homeward)
            self._is_beyond_lock = not homeward
        yield from self._cross_water(km, homeward)
        self._is_beyond_lock = True

    def _locks_before(self, km: Exact, homeward: bool) -> list[Lock]:
        """The locks on the way to a kilometre, in order. One at a dredger's own lies on the base's side of it."""
        river = self._river
        near, far = sorted((self.km, km), key=river.distance)
        locks = [lock for lock in river.locks_between(near, far) if lock.km != self.km]
        if self.km != river.base_km and self._is_beyond_lock == homeward:
            locks += [lock for lock in river.locks if lock.km == self.km]
        locks.sort(key=lambda lock: river.distance(lock.km))
        if homeward:
            locks.reverse()
        return locks

    def _cross_water(self, km: Exact, homeward: bool) -> Activity:
        """Sail to a kilometre with no lock on the way. Both ends are timed from the base."""
        if km == self.km:
            return
        river = self._river
        near, far = sorted((self.km, km), key=river.distance)
        speed = self._speed(far, homeward)
        minutes = half_up(Fraction(60 * river.distance(far), speed))
        minutes -= half_up(Fraction(60 * river.distance(near), speed))
        yield from self._move(minutes, km)

    def _speed(self, km: Exact, homeward: bool) -> Exact:
        tanker = self.tanker
        out, back = tanker.speed_out, tanker.speed_back
        if tanker.speed_up is not None:
            out, back = tanker.speed_up, tanker.speed_down
            if not self._river.is_upstream(km):
                out, back = back, out
        speed = back if homeward else out
        assert speed
        return speed

    def _lock_through(self, lock: Lock, homeward: bool) -> Activity:
        arrives = self.now
        if lock.calendar:
            yield from self.wait_for({"lock": lock.calendar}, *self.gates)
        enters = self.now
        yield from self._move(lock.minutes, lock.km)
        self.lockings.append(Locking(lock, "back" if homeward else "out", arrives, enters, self.now))

    def _move(self, minutes: int, km: Exact) -> Activity:
        """Make so many minutes of way, which end at a kilometre."""
        while minutes:
            yield from self.wait_for({}, *self.gates)
            began = self.now
            self.track.add(began, self.km)
            for gate in self.gates.values():
                gate.passing = self.env.active_process
            with suppress(simpy.Interrupt):
                yield self.env.timeout(minutes)
            for gate in self.gates.values():
                gate.passing = None
            sailed = self.now - began
            self.track.add(self.now, self.km + (km - self.km) * Fraction(sailed, minutes))
            minutes -= sailed
        self.track.jump(self.now, km - self.km)

    def wait_for(self, calendars: Mapping[Hindrance, Calendar], *own: Hindrance) -> Activity:
        """Lie still until some calendars, and some of its `own` gates, are all open in one minute."""
        local = {cause: Gate(self.env, calendar, _WEEK_BEGINS) for cause, calendar in calendars.items() if calendar}
        gates = local | {cause: self.gates[cause] for cause in own if cause in self.gates}
        if gates:
            yield self.env.timeout(0)  # every gate that shuts or opens in this very minute does so first
        while cause := next((cause for cause, gate in gates.items() if gate.shut), None):
            began = self.now
            self.note("waits", cause=cause)
            while gates[cause].shut:
                yield gates[cause].opens
                yield self.env.timeout(0)
            self.waits.append(Standstill(cause, began, self.now, self.km))
            self.note("resumes", cause=cause)
        for gate in local.values():
            gate.needed = False
