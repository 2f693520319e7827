"""Outsets from scenario keys, and seeded schedules on them whose litres fit. No search and no fleet file is needed."""

import random
from dataclasses import replace
from datetime import datetime, timedelta

from scenarios.formats.figures import dredger_figures, lock_figures, river_figures, tanker_figures
from scenarios.model.fleet import minute_of
from scenarios.model.outset import FleetHalt, Outset
from scenarios.model.schedule import LITRES_STEP, Schedule, ScheduledCall, ScheduledTrip
from scenarios.model.state import DredgerState, FleetState, TankerState
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule

START = datetime(2026, 6, 13, 6)
NOW = minute_of(START)
UNTIL = NOW + 7 * 1440


def outset_of(tankers, dredgers, locks=(), halts=(), **river):
    """Vessels are keys by name. A dredger's may have `fuel`, `order`, `due` in minutes from now, and `stopped`."""
    fleet = river_figures("Test", river)
    listed = tuple(tanker_figures(name, keys, START) for name, keys in tankers.items())
    figures = []
    states = []
    for name, given in dredgers.items():
        keys = {key: value for key, value in given.items() if key not in ("fuel", "order", "due", "stopped")}
        figures.append(dredger_figures(name, keys, START))
        tank = figures[-1].tank_holding(given["fuel"], NOW) if "fuel" in given else None
        if tank and given.get("stopped"):
            tank = tank._replace(burn=0, daily_burn=None)
        due = NOW + given["due"] if "due" in given else None
        working = not given.get("stopped")
        states.append(DredgerState(tank, "order" in given, given.get("order"), due=due, working=working))
    river = replace(fleet.river, tankers=listed, locks=tuple(lock_figures(keys, START) for keys in locks))
    holds = tuple(TankerState(NOW, None, one.capacity if one.aboard is None else one.aboard) for one in listed)
    return Outset(replace(fleet, river=river, dredgers=tuple(figures)), FleetState(NOW, holds, tuple(states)), halts)


def trip(tanker, departs, *calls, loads=0):
    """A trip still to be timed, which leaves so many minutes from now. A call is (dredger, direction, litres)."""
    return ScheduledTrip(tanker, loads, NOW + departs, 0, tuple(ScheduledCall(*call, 0, 0) for call in calls))


def random_outset(seed, size=6):
    """Two tankers, with both sides of the base, calendars, halts, orders, and dredgers that share a kilometre."""
    rng = random.Random(f"outset {seed}")

    def some(chance, **keys):
        return keys if rng.random() < chance else {}

    def calendar(chance, *hours):
        closes = START + timedelta(minutes=rng.randint(-300, 3000))
        closed = [[closes, closes + timedelta(minutes=rng.choice([40, 400]))]]
        return some(chance, hours=rng.choice(hours)) | some(chance, closed=closed)

    def dredger():
        idle = {"after": "dry", "per_hour": rng.randint(1, 30) * 600} | some(0.2, fixed=900) | some(0.15, until=300)
        return (
            {"km": 100 + rng.choice([1, 1, -1]) * rng.randint(0, 6) * 9, "tank": rng.randint(4, 9) * 1000}
            | {"burn": rng.choice([70, 130, 215, {"06:00-18:00": 190, "18:00-06:00": 70}])}
            | {"penalty": {"idle": idle, "late": {"fixed": 700, "per_hour": 900}}}
            | some(0.95, fuel=rng.randint(0, 40) * 100)
            | some(0.3, order=rng.choice([500, 3000]), due=rng.randint(-60, 1500))
            | some(0.1, service=35)
            | some(0.1, stopped=True)
            | some(0.2, remarks="Call on channel 5")
            | calendar(0.15, ["08:00-20:00"], ["Mon-Sat 05:00-23:00"])
        )

    def tanker():
        return (
            {"speed_up": rng.choice([9, 11]), "speed_down": 17, "pump_rate": 14000, "mooring": rng.choice([0, 20])}
            | {"capacity": 10000 * size, "reload": 90, "penalty": {"running": {"fixed": 500, "per_hour": 7000}}}
            | calendar(0.4, ["05:00-22:00"], ["06:00-02:00"])
        )

    locks = [
        {"km": km, "minutes": rng.choice([0, 30])} | calendar(0.5, ["06:30", "09:00-09:20", "15:00-19:00"])
        for km in rng.sample([73, 80, 100, 109, 120], rng.randint(0, 2))
    ]
    halts = tuple(FleetHalt(NOW + 300, NOW + rng.randint(301, 900), rng.choice(["", "Kedr"])) for _ in range(seed % 2))
    dredgers = {f"D{number}": dredger() for number in range(1, size + 1)}
    tankers = {"Kedr": tanker(), "Kama": tanker()}
    return outset_of(tankers, dredgers, locks, halts, base_km=100, upstream="rising", unit="RUB")


def random_schedule(outset, seed):
    """Two trips for each tanker, with calls out, back and both ways."""
    rng = random.Random(f"schedule {seed}")
    river = outset.fleet.river
    trips = []
    for number in range(2):
        for tanker in river.tankers:
            side = rng.choice([1, 1, -1])
            along = [one for one in outset.fleet.dredgers if (one.km - river.base_km) * side >= 0]
            along.sort(key=lambda one: river.distance(one.km))
            out = [(one.name, "out", rng.randint(1, 60) * 50) for one in along if rng.random() < 0.6]
            back = [(one.name, "back", rng.randint(1, 60) * 50) for one in along[::-1] if rng.random() < 0.5]
            loads = number * sum(call.litres for one in trips if one.tanker == tanker.name for call in one.calls)
            if out or back:
                trips.append(trip(tanker.name, rng.randint(0, 900) + 1500 * number, *out, *back, loads=loads))
    while overflow := first_overflow(outset, schedule := timed_schedule(outset, trips, UNTIL)):
        trips = [replace(one, calls=tuple(call for call in one.calls if call != overflow)) for one in schedule.trips]
        trips = [one for one in trips if one.calls]
    return schedule


def first_overflow(outset: Outset, schedule: Schedule):
    """A call whose litres do not fit its tank, or are no whole step. None if all fit."""
    calls = sorted((call for one in schedule.trips for call in one.calls), key=lambda call: call.completes)
    for known in outcome_of(outset, schedule).tanks:
        own = [call for call in calls if call.dredger == known.dredger.name]
        for call, tank in zip(own, known.tanks, strict=False):
            if call.litres > tank.room(call.completes) or call.litres % LITRES_STEP:
                return call
    return None
