"""How much later a trip could leave, with the same calls and litres, and what would then go wrong.

Halving is sound because leaving later never brings a litre sooner. So a tank can only first run low or dry earlier
than it did, and an order can only be met later.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Literal, NamedTuple

from scenarios.model.calendar import ALWAYS_OPEN
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER
from scenarios.timetable.outcome import Outcome, TankOutcome, outcome_of
from scenarios.timetable.schedule_times import timed_schedule

Harm = Literal["dry", "low", "late"]

_NEAR = 60  # minutes. A wait that begins to grow within so many is what a departure is timed for
_LONG_WAIT = 30  # minutes


class Limit(NamedTuple):
    """The last `minute` at which a trip can leave before a `harm` comes to a `dredger`."""

    minute: int
    harm: Harm
    dredger: str


class Obstacle(NamedTuple):
    """What a tanker waits for: a "lock" at a `km`, the "berth" of a `dredger`, its own "hours", or a "halt"."""

    kind: Literal["lock", "berth", "hours", "halt"]
    km: Exact = 0
    dredger: str = ""


class Miss(NamedTuple):
    """A trip that leaves after this `minute` is held up by an `obstacle`, and is away `longer` by so many minutes."""

    minute: int
    obstacle: Obstacle
    longer: int


class Leeway:
    """One trip of a schedule, tried at other departures. Its tanker's later trips are put off if need be."""

    def __init__(self, outset: Outset, schedule: Schedule, trip: ScheduledTrip) -> None:
        assert trip.departs is not None
        self._outset = outset
        self._schedule = schedule
        self._trip = trip
        self._departs = trip.departs
        self._states = {dredger.name: state for dredger, state in outset.dredgers}
        self._tried: dict[int, dict[tuple[Harm, str], Exact]] = {}

    def limit(self, harm: Harm) -> Limit | None:
        """The last departure that brings this harm to nobody sooner than the schedule does. None if none ever does."""
        harmed = partial(self._harmed, harm)
        step = _NEAR
        while not harmed(self._departs + step):
            if self._departs + step > self._last_threshold(harm):
                return None
            step *= 4
        first = _first_minute(self._departs, self._departs + step, lambda minute: bool(harmed(minute)))
        return Limit(first - 1, harm, harmed(first)[0])

    def _last_threshold(self, harm: Harm) -> Exact:
        """A moment by which the harm has come to all the trip's dredgers that it can come to."""
        if harm == "late":
            return max([0, *(state.due or 0 for state in self._states.values() if state.waiting)])
        called = {call.dredger for call in self._trip.calls}
        tanks = self._outcome(self._schedule).tanks
        return max([0, *(tank.tanks[-1].empty_at or 0 for tank in tanks if tank.dredger.name in called)])

    def _harmed(self, harm: Harm, departs: int) -> list[str]:
        """Those that a departure harms sooner than the schedule's own does, the first to suffer first."""
        before = self._harms(self._departs)
        found = [(since, key) for key, since in self._harms(departs).items() if since < before.get(key, NEVER)]
        return [name for _, (kind, name) in sorted(found) if kind == harm]

    def _harms(self, departs: int) -> dict[tuple[Harm, str], Exact]:
        if departs not in self._tried:
            schedule = self._leaving(self._outset, departs, alone=False)
            self._tried[departs] = dict(self._harms_under(schedule))
        return self._tried[departs]

    def _harms_under(self, schedule: Schedule) -> Iterator[tuple[tuple[Harm, str], Exact]]:
        """When each harm first comes to each dredger while it waits for a call, even past the horizon."""
        for tank in self._outcome(schedule).tanks:
            name = tank.dredger.name
            state = self._states[name]
            if state.due is not None and tank.order_met is not None and tank.order_met > state.due:
                yield ("late", name), state.due
            if state.working:
                yield ("dry", name), _first_below(tank, 0)
                yield ("low", name), _first_below(tank, self._outset.fleet.reserve_of(tank.dredger))

    def _outcome(self, schedule: Schedule) -> Outcome:
        """The tanks after each call. Nothing is priced, which is the slow part, since the horizon is the outset."""
        return outcome_of(self._outset, replace(schedule, until=schedule.time))

    def _leaving(self, outset: Outset, departs: int, *, alone: bool) -> Schedule:
        """The schedule with the trip moved. If it is wanted `alone`, the trips after it are left out."""
        trips = list(self._schedule.trips)
        index = trips.index(self._trip)
        trips[index] = replace(self._trip, departs=departs)
        if alone:
            trips = [trip for trip in trips[: index + 1] if trip.tanker == self._trip.tanker]
        return timed_schedule(outset, trips, self._schedule.end)

    def moved(self, departs: int, outset: Outset | None = None) -> ScheduledTrip:
        """The trip if it leaves at a minute, or as soon after that as it can."""
        return self._leaving(outset or self._outset, departs, alone=True).trips[-1]

    def miss(self) -> Miss | None:
        """The lock, night or other wait that the trip would meet if it left a little later."""

        def longer(departs: int, outset: Outset | None = None) -> int:
            return self.moved(departs, outset).home - self.moved(self._departs, outset).home - (departs - self._departs)

        later = self._departs + _NEAR
        if longer(later) < _LONG_WAIT:
            return None
        first = next(minute for minute in range(self._departs, later + 1) if longer(minute) >= _LONG_WAIT)
        for obstacle, outset in self._without_each_obstacle():
            if longer(first, outset) < _LONG_WAIT:
                return Miss(first - 1, obstacle, longer(first))
        return None

    def wait_if_sooner(self) -> Obstacle | None:
        """What the trip would only wait for if it left a little sooner. None if it would gain by that, or cannot."""

        def gain(outset: Outset | None = None) -> int:
            return self.moved(self._departs, outset).home - self.moved(self._departs - _NEAR, outset).home

        sooner = self.moved(self._departs - _NEAR)
        if sooner.departs == self._departs or (sooner.calls != self._trip.calls and gain()):
            return None
        return next((obstacle for obstacle, outset in self._without_each_obstacle() if gain(outset)), None)

    def _without_each_obstacle(self) -> Iterator[tuple[Obstacle, Outset]]:
        """Each thing that can hold the trip up, with the outset as it would be without that."""
        outset = self._outset
        fleet = outset.fleet
        river = fleet.river
        if outset.halts:
            yield Obstacle("halt"), replace(outset, halts=())
        for lock in river.locks:
            if lock.calendar:
                locks = tuple(replace(one, calendar=ALWAYS_OPEN) if one is lock else one for one in river.locks)
                yield (
                    Obstacle("lock", lock.km),
                    replace(outset, fleet=replace(fleet, river=replace(river, locks=locks))),
                )
        tankers = tuple(replace(tanker, calendar=ALWAYS_OPEN) for tanker in river.tankers)
        yield Obstacle("hours"), replace(outset, fleet=replace(fleet, river=replace(river, tankers=tankers)))
        called = {call.dredger for call in self._trip.calls}
        for dredger in fleet.dredgers:
            if dredger.calendar and dredger.name in called:
                others = tuple(replace(one, calendar=ALWAYS_OPEN) if one is dredger else one for one in fleet.dredgers)
                yield Obstacle("berth", dredger=dredger.name), replace(outset, fleet=replace(fleet, dredgers=others))


def _first_below(outcome: TankOutcome, litres: Exact) -> Exact:
    """When a tank first falls below so many litres, or runs dry, with a call still to come. `NEVER` if it does not."""
    for tank, refilled in pairwise(outcome.tanks):
        since = tank.low_from(litres)
        if since is not None and since < refilled.time:
            return since
    return NEVER


def _first_minute(start: int, end: int, holds: Callable[[int], bool]) -> int:
    """The first minute after `start` at which something holds, given that it does from then up to `end`."""
    return start + 1 + bisect_left(range(start + 1, end), True, key=holds)
