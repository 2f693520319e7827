"""Seeded outsets with every feature of a fleet, and schedules for them that keep the rules."""

import random
from dataclasses import replace
from datetime import datetime
from fractions import Fraction

from scenarios.model.calendar import ALWAYS_OPEN, DAY, Calendar, WeeklyPeriod
from scenarios.model.daily_burn import DailyBurn
from scenarios.model.dredger import Dredger
from scenarios.model.fleet import Fleet, minute_of
from scenarios.model.outset import FleetHalt, Outset
from scenarios.model.penalty import Term
from scenarios.model.place import Place
from scenarios.model.river import Leg, Lock, River, Tanker
from scenarios.model.schedule import LITRES_STEP, ScheduledCall, ScheduledTrip
from scenarios.model.state import DredgerState, FleetState, TankerState
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule

MONDAY = minute_of(datetime(2026, 6, 1))
BASE_KM = 200


def made_dredger(name, km, tank, burn, idle=(), late=(), **figures):
    """A fleet's dredger, whose service follows from its litres."""
    nothing = Leg((0,))
    derived = frozenset({"out", "back", "service"})
    return Dredger(name, nothing, nothing, 0, (idle, late), km=km, tank=tank, burn=burn, derived=derived, **figures)


def random_outset(seed, dredgers=None, tankers=None):
    """Locks, calendars, halts, both sides, stock, orders, dry and unread tanks, and tankers in every state."""
    draw = random.Random(seed)
    now = MONDAY + draw.randrange(7 * DAY)
    sides = draw.choice([(1,), (1,), (-1,), (1, -1)])
    count = dredgers or draw.randint(1, 8)
    kms = sorted(BASE_KM + draw.choice(sides) * Fraction(draw.randint(1, 240), 2) for _ in range(count))
    fleet_dredgers = tuple(_dredger(draw, f"D{number}", km, now) for number, km in enumerate(kms, 1))
    lock_kms = {draw.choice([*kms, *(BASE_KM + side * draw.randint(1, 90) for side in sides * 4)]) for _ in range(2)}
    locks = tuple(Lock(km, draw.choice([0, 25, 40]), _calendar(draw, now)) for km in sorted(lock_kms))
    names = ["Kedr", "Sosna", "Lipa"][: tankers or draw.randint(1, 3)]
    by_current = len(sides) == 2 or draw.random() < 0.3
    fleet_tankers = tuple(_tanker(draw, name, now, by_current) for name in names)
    river = River(BASE_KM, fleet_tankers, locks[: draw.randint(0, 2)], draw.choice(["rising", "falling"]))
    fleet = Fleet("Random", river, fleet_dredgers, draw.choice([0, 6, 12]), "RUB", draw.choice([0, 0, 2]))
    tanks = [_dredger_state(draw, dredger, now) for dredger in fleet_dredgers]
    unserved = [(dredger, state) for dredger, state in zip(fleet_dredgers, tanks, strict=True) if state.tank]
    draw.shuffle(unserved)
    holds = tuple(_tanker_state(draw, tanker, now, [*kms, *lock_kms], unserved) for tanker in fleet_tankers)
    stock = draw.choice([None, None, draw.randint(0, 90000)])
    starts = [now + draw.randint(-20, 2000) for _ in range(draw.choice([0, 0, 1, 3]))]
    halts = tuple(FleetHalt(start, start + draw.randint(30, 400), draw.choice(["", *names])) for start in starts)
    return Outset(fleet, FleetState(now, holds, tuple(tanks), stock=stock), halts)


def _calendar(draw, now):
    """Any two of these have some hours in common."""
    shut = now + draw.randint(-100, 3 * DAY)
    return draw.choice(
        [
            *[ALWAYS_OPEN] * 4,
            Calendar(hours=((360, 1560),)),
            Calendar(hours=((300, 720), (780, 1320))),
            Calendar(hours=(WeeklyPeriod((0, 1, 2, 3, 4), (360, 1260)), WeeklyPeriod((6,), (420, 1140)))),
            Calendar(closed=((shut, shut + draw.randint(120, 900)),)),
        ]
    )


def _terms(draw, rate, *, dry=False):
    fixed = draw.choice([0, 0, 5000])
    return (Term(fixed=fixed, rate=rate, hourly=True, power=draw.choice([1, 1, 1, 2]), dry=dry),)


def _dredger(draw, name, km, now):
    burn = draw.randint(8, 40) * 5
    daily = draw.choice([None, None, DailyBurn((((360, 1080), burn),)), DailyBurn((((1320, 1800), burn * 2),))])
    if daily:
        burn = daily.mean
    return made_dredger(
        name,
        km,
        draw.randint(40, 200) * 100,
        burn,
        _terms(draw, draw.randint(50, 250) * 100, dry=True),
        _terms(draw, draw.randint(5, 30) * 100),
        calendar=_calendar(draw, now),
        daily_burn=daily,
        reserve=draw.choice([None, None, None, 0, 1500]),
    )


def _tanker(draw, name, now, by_current):
    speeds = {"speed_out": draw.randint(9, 13), "speed_back": draw.randint(14, 20)}
    if by_current:
        speeds = {"speed_up": draw.randint(9, 13), "speed_down": draw.randint(14, 20)}
    return Tanker(
        name=name,
        pump_rate=draw.choice([12000, 24000, 35000]),
        mooring=draw.choice([0, 15, 20]),
        capacity=draw.randint(15, 80) * 1000,
        reload=draw.choice([0, 90, 240]),
        ready=draw.choice([0, 0, 0, now + 300]),
        calendar=_calendar(draw, now),
        penalties=(("running", _terms(draw, draw.randint(30, 90) * 100)),),
        **speeds,
    )


def _dredger_state(draw, dredger, now):
    if draw.random() < 0.04:
        return DredgerState(None, waiting=False, owed=0)
    tank = dredger.tank_holding(draw.choice([0, 300, *(draw.randint(0, dredger.tank) for _ in range(8))]), now - 200)
    if not tank.litres and draw.random() < 0.5:
        tank = tank._replace(empty_since=tank.time - Fraction(draw.randint(1, 900), 7))
    working = draw.random() > 0.1
    if not working:
        tank = tank._replace(burn=0, daily_burn=None, empty_since=None)
    if draw.random() < 0.25:
        due = draw.choice([None, now + draw.randint(-200, 3 * DAY)])
        return DredgerState(tank, waiting=True, owed=draw.randint(500, 4000), due=due, working=working)
    return DredgerState(tank, waiting=False, owed=0, working=working)


def _tanker_state(draw, tanker, now, kms, unserved):
    state = TankerState(now, aboard=draw.choice([0, tanker.capacity, draw.randint(0, tanker.capacity)]))
    direction = draw.choice(["out", "back"])
    kind = draw.choice(["base", "base", "base", "loading", "away", "away", "serving"])
    if kind == "loading" and tanker.reload:
        state = state._replace(loading_since=now - draw.randrange(tanker.reload))
    if kind == "away":
        km = draw.choice(kms)
        km = draw.choice([km, BASE_KM + (km - BASE_KM) * Fraction(draw.randint(0, 12), 10)])
        place = Place(direction=direction, km=km, past_lock=draw.random() < 0.5)
        state = state._replace(place=place, minutes_paid=draw.randint(1, 900))
    if kind == "serving" and unserved:
        dredger, theirs = unserved.pop()
        completes = now + draw.randint(1, 40)
        litres = _steps(min(theirs.tank.room(completes), state.aboard, 3000))
        call = ScheduledCall(dredger.name, direction, litres, now - 15, completes)
        place = Place(direction=direction, km=dredger.km, past_lock=direction == "out")
        if litres:
            return state._replace(time=completes, place=place, minutes_paid=400, serving=call)
    if draw.random() < 0.15:
        until = draw.choice([None, now + draw.randint(1, 2 * DAY)])
        state = state._replace(broken=True, broken_until=until, loading_since=None)
    return state


def _steps(litres):
    return litres // LITRES_STEP * LITRES_STEP


def random_schedule(outset, seed, days=4):
    """A schedule with right times and values. Its trips are drawn, and calls that do not fit are then cut."""
    draw = random.Random(seed)
    until = outset.time + days * DAY
    stock = outset.state.stock
    trips = []
    for tanker, state in outset.tankers:
        if not state.can_sail:
            continue
        aboard = state.aboard
        departs = outset.time
        for number in range(draw.randint(bool(state.place), 3)):
            trip = ScheduledTrip(tanker.name, 0, None, 0, ())
            if number or not state.place:
                departs += draw.choice([0, draw.randrange(2 * DAY)])
                loads = draw.choice([0, tanker.capacity - aboard, tanker.capacity - aboard])
                if stock is not None:
                    loads = min(loads, stock)
                    stock -= loads
                trip = replace(trip, loads=loads, departs=departs)
            trips.append(replace(trip, calls=_calls(draw, outset, trip, state, aboard + trip.loads)))
            aboard += trip.loads - sum(call.litres for call in trips[-1].calls)
    schedule = timed_schedule(outset, trips, until)
    while cut := _with_an_overflow_cut(outset, schedule):
        schedule = timed_schedule(outset, _with_loads_cut(outset, cut), until)
    return replace(schedule, values=outcome_of(outset, schedule).values)


def _calls(draw, outset, trip, state, aboard):
    offset = draw.choice(outset.fleet.dredgers).km - BASE_KM
    calls = []
    if trip.departs is None:
        offset = state.place.km - BASE_KM or offset
        if state.serving:
            calls.append(state.serving)
            aboard -= state.serving.litres
    side = [dredger for dredger, tank in outset.dredgers if (dredger.km - BASE_KM) * offset > 0 and tank.tank]
    side.sort(key=lambda dredger: abs(dredger.km - BASE_KM))
    for direction, dredgers in (("out", side), ("back", side[::-1])):
        for dredger in dredgers:
            litres = _steps(min(draw.randint(0, dredger.tank), aboard))
            if litres and draw.random() < 0.45:
                calls.append(ScheduledCall(dredger.name, direction, litres, 0, 0))
                aboard -= litres
    return tuple(calls)


def _with_an_overflow_cut(outset, schedule):
    """Its trips, with the first call that does not fit cut or dropped. None if they all fit."""
    tanks = {dredger.name: state.tank for dredger, state in outset.dredgers}
    serving = [state.serving for state in outset.state.tankers if state.serving]
    for begun in serving:
        tanks[begun.dredger] = tanks[begun.dredger].after_delivery(outset.time, begun.litres)
    for call in sorted((call for trip in schedule.trips for call in trip.calls), key=lambda call: call.completes):
        if call in serving:
            continue
        room = _steps(tanks[call.dredger].room(call.completes))
        if any(begun.dredger == call.dredger for begun in serving):
            room = max(room - 500, 0)  # that service counts a little later than it was taken to above
        if call.litres > room:
            cut = [[replace(one, litres=room) if one is call else one for one in trip.calls] for trip in schedule.trips]
            return [
                replace(trip, calls=tuple(one for one in calls if one.litres))
                for trip, calls in zip(schedule.trips, cut, strict=True)
            ]
        tanks[call.dredger] = tanks[call.dredger].after_delivery(call.completes, call.litres)
    return None


def _with_loads_cut(outset, trips):
    """The same trips, loading only what there is room for."""
    room = {tanker.name: tanker.capacity - state.aboard for tanker, state in outset.tankers}
    for trip in trips:
        loads = min(trip.loads, room[trip.tanker])
        room[trip.tanker] += sum(call.litres for call in trip.calls) - loads
        yield replace(trip, loads=loads)
