"""A fleet's tanker under way, from any kilometre to any other."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial

import simpy

from scenarios.model.calendar import Calendar
from scenarios.model.dredger import Direction
from scenarios.model.place import Place
from scenarios.model.river import Lock, River, Tanker
from scenarios.text.numbers import Exact, half_up
from sim.days.record import Happening, Hindrance, LogLine, Standstill, Trace
from sim.gates import Activity, Gate
from sim.log import Locking

_WEEK_BEGINS = 0  # a fleet's minute 0 is the first of a week
NEW_ORDERS = "new orders"  # the cause of an interrupt that ends whatever the helm is doing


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
        self._heading: Direction = "out"
        self._under_way: Callable[[], Exact] | None = None  # gives its kilometre while it moves
        self._is_beyond_lock = False  # whether a lock at its very kilometre lies between it and the base
        if place and place.km is not None:
            km = place.km
            self._is_beyond_lock = place.past_lock == (place.direction == "out")
        self.track = Trace([(self.now, km)])

    @property
    def now(self) -> int:
        """The minute on the simulator's clock."""
        return int(self.env.now)

    @property
    def km(self) -> Exact:
        """Where it was when it last stopped or passed something."""
        return self.track.last

    @property
    def place(self) -> Place:
        """Where it is at this minute."""
        km = self._under_way() if self._under_way else self.km
        is_at_a_lock = any(lock.km == km for lock in self._river.locks)
        past_lock = is_at_a_lock and self._is_beyond_lock == (self._heading == "out")
        return Place(direction=self._heading, km=km, past_lock=past_lock)

    def lie_until(self, minute: int) -> Activity:
        """Do nothing until a minute, if that is still to come."""
        if minute > self.now:
            yield self.env.timeout(minute - self.now)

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
            self._heading = "back" if homeward else "out"
            yield from self._cross_water(lock.km, homeward)
            self._is_beyond_lock = homeward
            arrives = self.now
            if lock.calendar:
                yield from self.wait_for({"lock": lock.calendar}, *self.gates)
            enters = self.now
            yield from self._pass_chamber(lock)
            self.lockings.append(Locking(lock, self._heading, arrives, enters, self.now))
        yield from self._cross_water(km, homeward)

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
        far = max(self.km, km, key=river.distance)
        speed = self._speed(far, homeward)
        start = self.km
        first, last = (half_up(Fraction(60 * river.distance(end), speed)) for end in (start, km))
        self._heading = "back" if homeward else "out"

        def km_after(share: Exact) -> Exact:
            """Where a `share` of the way ends. That is whole minutes from the base, so the rest takes the rest."""
            minutes = first + int(share * (last - first))
            if share == 1:
                return km
            if minutes == first:
                return start
            distance = round(Fraction(minutes * speed, 60), 2)
            return river.base_km + (distance if far > river.base_km else -distance)

        yield from self._move(self._minutes_taken(abs(last - first), homeward), km_after)
        self._is_beyond_lock = True

    def _minutes_taken(self, minutes: int, homeward: bool) -> int:
        """How long open water takes, which by the tanker's figures is so many minutes."""
        return minutes

    def _speed(self, km: Exact, homeward: bool) -> Exact:
        tanker = self.tanker
        if tanker.speed_up is None:
            speed = tanker.speed_back if homeward else tanker.speed_out
        else:
            goes_upstream = self._river.is_upstream(km) != homeward
            speed = tanker.speed_up if goes_upstream else tanker.speed_down
        assert speed
        return speed

    def _pass_chamber(self, lock: Lock) -> Activity:
        yield from self._move(lock.minutes, lambda _: lock.km)
        self._is_beyond_lock = self._heading == "out"

    def _move(self, minutes: int, km_after: Callable[[Exact], Exact]) -> Activity:
        """Make so many minutes of way. `km_after` gives the kilometre after a share of them."""
        sailed = 0
        while sailed < minutes:
            yield from self.wait_for({}, *self.gates)
            began = self.now
            self.track.add(began, self.km)
            self._under_way = partial(self._reckon, km_after, began - sailed, minutes)
            for gate in self.gates.values():
                gate.passing = self.env.active_process
            try:
                yield self.env.timeout(minutes - sailed)
            except simpy.Interrupt as interrupt:
                if interrupt.cause == NEW_ORDERS:
                    raise
            finally:
                for gate in self.gates.values():
                    gate.passing = None
                self.track.add(self.now, self._under_way())
                self._under_way = None
            sailed += self.now - began
        self.track.jump(self.now, km_after(1) - self.km)

    def _reckon(self, km_after: Callable[[Exact], Exact], began: int, minutes: int) -> Exact:
        return km_after(Fraction(min(self.now - began, minutes), minutes))

    def wait_for(self, calendars: Mapping[Hindrance, Calendar], *own: Hindrance) -> Activity:
        """Lie still until some calendars, and some of its `own` gates, are all open in one minute."""
        local = {cause: Gate(self.env, calendar, _WEEK_BEGINS) for cause, calendar in calendars.items() if calendar}
        try:
            yield from self._wait(local | {cause: self.gates[cause] for cause in own if cause in self.gates})
        finally:
            for gate in local.values():
                gate.needed = False

    def _wait(self, gates: Mapping[Hindrance, Gate]) -> Activity:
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
