"""The rules of a schedule, checked a minute at a time with none of the timetable's or the simulator's code."""

import math
from fractions import Fraction
from functools import cache

WEEK = 7 * 1440


@cache
def _minutes_of(calendar):
    return calendar.minutes_of(WEEK)


def _is_open(calendar, minute):
    return minute % WEEK in _minutes_of(calendar) and not any(start <= minute < end for start, end in calendar.closed)


class _Vessel:
    """Its `place` is a kilometre and whether it is beyond any lock there, seen from the base."""

    def __init__(self, outset, tanker, state):
        self.river, self.tanker = outset.fleet.river, tanker
        self.halts = [halt for halt in outset.halts if halt.tanker in ("", tanker.name)]
        self.clock = max(state.time, state.broken_until or 0)
        self.place = (self.river.base_km, True)
        if state.place:
            self.place = (state.place.km, (state.place.direction == "out") == state.place.past_lock)

    def _may_move(self):
        is_halted = any(halt.start <= self.clock < halt.end for halt in self.halts)
        return _is_open(self.tanker.calendar, self.clock) and not is_halted

    def _move(self, minutes):
        while minutes:
            minutes -= self._may_move()
            self.clock += 1

    def sail_to(self, km):
        base = self.river.base_km
        side = (km - base) or (self.place[0] - base)
        assert (self.place[0] - base) * side >= 0, "it crosses the base"
        here, there = (abs(self.place[0] - base), self.place[1]), (abs(km - base), True)
        is_out = there > here
        is_up = ((side > 0) == (self.river.upstream == "rising")) == is_out
        speed = self.tanker.speed_up if is_up else self.tanker.speed_down

        def from_base(distance):
            return math.floor(Fraction(60 * distance, speed) + Fraction(1, 2))

        at = here[0]
        locks = [(abs(lock.km - base), lock) for lock in self.river.locks if (lock.km - base) * side > 0]
        for distance, lock in sorted(locks, key=lambda pair: pair[0], reverse=not is_out):
            if min(here, there) <= (distance, False) < max(here, there):
                self._move(abs(from_base(distance) - from_base(at)))
                while lock.calendar and not (_is_open(lock.calendar, self.clock) and self._may_move()):
                    self.clock += 1
                self._move(lock.minutes)
                at = distance
        self._move(abs(from_base(there[0]) - from_base(at)))
        self.place = (km, True)

    def serve(self, dredger, litres):
        while not _is_open(dredger.calendar, self.clock):
            self.clock += 1
        pumping = math.ceil(self.tanker.mooring + Fraction(60 * litres, self.tanker.pump_rate))
        self.clock += pumping if "service" in dredger.derived else dredger.service


def check_schedule(outset, schedule):
    for tanker, state in outset.tankers:
        _check_tanker(outset, tanker, state, [trip for trip in schedule.trips if trip.tanker == tanker.name])
    assert outset.state.stock is None or sum(trip.loads for trip in schedule.trips) <= outset.state.stock
    dry = [_dry_minutes(outset, schedule, dredger, state) for dredger, state in outset.dredgers if state.tank]
    assert sum(least for least, _ in dry) <= 60 * schedule.values.hours_dry <= sum(most for _, most in dry)


def _check_tanker(outset, tanker, state, trips):
    dredgers = {dredger.name: dredger for dredger in outset.fleet.dredgers}
    if state.broken and state.broken_until is None:
        assert not trips
        return
    assert [trip.departs is None for trip in trips] == [True] * bool(state.place) + [False] * (
        len(trips) - bool(state.place)
    )
    vessel = _Vessel(outset, tanker, state)
    aboard = state.aboard
    may_load_from = state.loading_since or vessel.clock
    for trip in trips:
        calls = trip.calls
        if trip.departs is not None:
            assert trip.departs >= max(vessel.clock, may_load_from + tanker.reload * bool(trip.loads))
            vessel.clock = trip.departs
            aboard += trip.loads
            assert tanker.capacity is None or aboard <= tanker.capacity
        elif state.serving:
            assert calls[0] == state.serving
            calls = calls[1:]
        aboard -= sum(call.litres for call in trip.calls)
        assert aboard >= 0
        for call in calls:
            assert call.litres > 0
            assert call.litres % 50 == 0
            vessel.sail_to(dredgers[call.dredger].km)
            assert vessel.clock == call.arrives
            vessel.serve(dredgers[call.dredger], call.litres)
            assert vessel.clock == call.completes
        vessel.sail_to(outset.fleet.river.base_km)
        assert vessel.clock == trip.home
        may_load_from = trip.home


def _dry_minutes(outset, schedule, dredger, state):
    """The minutes that a tank is empty throughout, and those that it ends empty. Every call must fit it."""
    calls = [call for trip in schedule.trips for call in trip.calls if call.dredger == dredger.name]
    begun = [state.serving for _, state in outset.tankers]
    level = state.tank.level(outset.time)
    least = most = 0
    for minute in range(outset.time, schedule.end):
        counts = state.working and minute < schedule.until
        least += counts and not level
        level = max(level - state.tank.burnt(minute, minute + 1), 0)
        most += counts and not level
        for call in calls:
            if call.completes == minute + 1:
                assert level + call.litres <= dredger.tank or call in begun
                level = min(level + call.litres, dredger.tank)
    return least, most
