"""Seeded random fleets, schedules that are drawn by chance from any outset, and the facts of sailing one."""

import random
from dataclasses import replace
from decimal import Decimal

from fuelrun.fleet.forecast.adoption import adopt
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from scenarios.model.fact import Fact, in_order
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from sim.schedule import schedule_mismatches
from tests.fuelrun.fleet.samples import at, fact

BASE = 100


def random_fleet(draw):
    """The first facts: up to three tankers, both sides of the base, locks, calendars, a store and orders."""
    river = {"base_km": BASE, "upstream": "rising", "unit": "RUB", "decimals": draw.choice([0, 2])}
    facts = [fact(0, "changed", what="river", name="Random", **river)]
    for name in ("Kedr", "Sosna", "Yel")[: draw.randint(1, 3)]:
        facts.append(fact(0, "changed", what="tanker", name=name, **_tanker(draw)))
    places = [*range(60, 101), *range(100, 170), Decimal("120.35"), Decimal("91.5")]
    kilometres = [draw.choice(places) for _ in range(draw.randint(2, 6))]
    for number, km in enumerate(kilometres):
        name = f"D{number}"
        facts.append(fact(0, "changed", what="dredger", name=name, km=km, **_dredger(draw)))
        facts.append(
            fact(0, "reading", dredger=name, litres=draw.randint(500, 7000) + draw.choice([0, Decimal("0.5")]))
        )
        if draw.random() < 0.2:
            order = fact(0, "order", dredger=name, litres=draw.randrange(1000, 5000, 10))
            facts.append(replace(order, due=draw.choice([None, order.minute + draw.randint(100, 3000)])))
    for km in {draw.choice([*kilometres, 115, 90]) for _ in range(draw.randint(0, 3))} - {BASE}:
        hours = draw.choice([{}, {"hours": ["05:00-12:00", "14:00-22:00"]}, {"hours": ["Mon-Sat 06:00-21:00"]}])
        facts.append(
            fact(0, "changed", what="lock", name=f"Lock {km}", km=km, minutes=draw.choice([0, 45, 90]), **hours)
        )
    if draw.random() < 0.3:
        facts.append(fact(0, "stock", litres=draw.randint(5000, 60000)))
    return facts


def _tanker(draw):
    keys = {"speed_up": draw.choice([8, 11, Decimal("9.7")]), "speed_down": draw.randint(14, 19)}
    keys |= {"pump_rate": 9000, "mooring": draw.choice([0, 15]), "reload": draw.choice([30, 90, 240])}
    running = draw.choice([{"per_hour": 3100}, {"per_hour": 2000, "fixed": 5000}])
    keys |= {"aboard": draw.choice([0, 6000, 6025]), "penalty": {"running": running}}
    if draw.random() < 0.9:
        keys["capacity"] = draw.choice([12000, 20000])
    if draw.random() < 0.4:
        keys["hours"] = ["04:00-23:00"]
    return keys


def _dredger(draw):
    idle = draw.choice([{"per_hour": 6100}, {"per_hour": 3000, "fixed": 9000}, {"per_hour": 900, "power": 2}])
    prices = {"idle": idle | {"after": "dry"}, "late": {"fixed": 1000, "per_hour": 700}}
    burn = draw.choice([90, Decimal("133.3"), {"06:00-18:00": 170, "18:00-06:00": 70}, {"08:00-20:00": 200}])
    keys = {"tank": draw.choice([8000, 12000]), "burn": burn, "penalty": prices}
    if draw.random() < 0.2:
        keys["hours"] = ["06:00-20:00"]
    if draw.random() < 0.2:
        keys["service"] = 50
    return keys


def random_schedule(draw, outset):
    """A schedule that keeps the rules. A trip under way may turn at once, go farther, or head back and turn out."""
    room = {one.name: one.tank - state.tank.level(outset.time) for one, state in outset.dredgers if state.tank}
    for _, state in outset.tankers:
        if state.serving:
            room[state.serving.dredger] -= state.serving.litres
    stock = outset.state.stock
    trips = []
    for tanker, state in outset.tankers:
        aboard = state.aboard - (state.serving.litres if state.serving else 0)
        if state.place and state.can_sail:
            calls = _calls(draw, outset, state.place.km, room, aboard)
            aboard -= sum(call.litres for call in calls)
            trips.append(ScheduledTrip(tanker.name, 0, None, 0, (*filter(None, [state.serving]), *calls)))
        for _ in range(draw.randint(0, 2) * state.can_sail):
            loads = draw.choice([0, 1, 1]) * ((tanker.capacity or 20000) - aboard)
            loads = loads if stock is None else min(loads, stock)
            loads *= loads >= 1000
            if calls := _calls(draw, outset, BASE, room, aboard + loads):
                stock = stock and stock - loads
                aboard += loads - sum(call.litres for call in calls)
                trips.append(ScheduledTrip(tanker.name, loads, outset.time + draw.choice([0, 0, 45, 600]), 0, calls))
    schedule = timed_schedule(outset, trips, outset.time)
    schedule = replace(schedule, until=schedule.end + draw.randint(0, 3000))
    return replace(schedule, values=outcome_of(outset, schedule).values)


def _calls(draw, outset, here, room, aboard):
    side = (here - BASE) or draw.choice([-1, 1])
    dredgers = [one for one in outset.fleet.dredgers if (one.km - BASE) * side >= 0 and one.name in room]
    dredgers.sort(key=lambda one: abs(one.km - BASE))
    back = [one for one in dredgers[::-1] if abs(one.km - BASE) < abs(here - BASE) and draw.random() < 0.3]
    turn = abs((back[-1].km if back else here) - BASE)
    out = [one for one in dredgers if abs(one.km - BASE) > turn and draw.random() < 0.6]
    turn = abs(out[-1].km - BASE) if out else turn
    home = [one for one in dredgers[::-1] if abs(one.km - BASE) < turn and draw.random() < 0.4]
    calls = []
    for direction, passage in (("back", back), ("out", out), ("back", home)):
        for dredger in passage:
            litres = min(draw.randrange(1000, 3001, 50), room[dredger.name], aboard) // 50 * 50
            if litres >= 500:
                room[dredger.name] -= litres
                aboard -= litres
                calls.append(ScheduledCall(dredger.name, direction, litres, 0, 0))
    return tuple(calls)


def facts_of(schedule):
    """What the masters report, if all goes as scheduled."""
    facts = []
    for trip in schedule.trips:
        if trip.loads:
            facts.append(Fact("loaded", trip.departs, trip.tanker, litres=trip.loads))
        if trip.departs is not None:
            facts.append(Fact("left", trip.departs, trip.tanker))
        facts += [Fact("served", call.completes, trip.tanker, call.dredger, litres=call.litres) for call in trip.calls]
        facts.append(Fact("home", trip.home, trip.tanker))
    return sorted(facts, key=in_order)


def is_done(fact, now):
    """A tanker that is to load and leave at this very minute has not done so yet."""
    return fact.minute < now or (fact.minute == now and fact.kind in ("served", "home"))


def bare(facts):
    return sorted((one.minute, one.kind, one.tanker, one.dredger, one.litres) for one in facts)


class Days:
    """A random fleet in a file, which sails by its schedules whether or not anyone reports."""

    def __init__(self, file, seed):
        self.file = file
        self.draw = random.Random(seed)
        self.now = at(1)
        self.unreported = []
        self.to_come = []
        self.enter(random_fleet(self.draw))

    def enter(self, facts):
        with self.file.entry() as entry:
            entry.add(facts)

    def report(self, facts):
        self.enter(facts)
        self.unreported = [one for one in self.unreported if one not in facts]

    def plan(self):
        self.outset = outset_at(self.file, self.now)
        self.schedule = random_schedule(self.draw, self.outset)
        assert schedule_mismatches(self.outset, self.schedule) == ()
        adopt(self.file, self.outset, self.schedule)
        self.to_come = facts_of(self.schedule)

    def some_minute(self):
        """Any minute of the schedule, but most often one at which something happens, or just before."""
        minutes = [one.minute - self.draw.choice([0, 0, 1, 10, 40]) for one in self.to_come]
        minutes += [self.draw.randint(self.now, max(minutes, default=self.now) + 60) for _ in range(1 + len(minutes))]
        return max(self.draw.choice(minutes), self.now + 1)

    def run_to(self, minute):
        self.now = minute
        self.unreported += [one for one in self.to_come if is_done(one, minute)]
        self.to_come = [one for one in self.to_come if not is_done(one, minute)]

    def check_forecast(self):
        forecast = forecast_of(self.file, self.file.ledger(self.now))
        due = [one for one in self.to_come if is_done(one, self.now)]
        assert bare(one.fact for one in forecast.unconfirmed) == bare([*self.unreported, *due])
        assert bare(visit.fact for visit in forecast.ahead) == bare(one for one in self.to_come if one not in due)
        assert not forecast.missed

    def unconfirmed(self):
        return [one.fact for one in forecast_of(self.file, self.file.ledger(self.now)).unconfirmed]

    def check_adoption(self, before):
        """The forecast is the schedule that has just been adopted, and what was unconfirmed `before` still is."""
        forecast = forecast_of(self.file, self.file.ledger(self.now))
        due = [one for one in self.to_come if is_done(one, self.now)]
        assert bare(one.fact for one in forecast.unconfirmed) == bare([*before, *due])
        assert bare(visit.fact for visit in forecast.ahead) == bare(one for one in self.to_come if one not in due)

    def go_wrong(self, since):
        """Enter a mishap of some minute from `since` on."""
        draw = self.draw
        minute = draw.choice([self.now, draw.randint(since, self.now)])
        fleet = self.file.ledger(minute).fleet
        tanker = draw.choice(fleet.river.tankers).name
        dredger = draw.choice(fleet.dredgers).name
        joiner = {"km": draw.randint(60, 170), "tank": 9000, "burn": 100}
        mishaps = [
            Fact("halt", minute + draw.choice([0, 300]), draw.choice(["", tanker]), minutes=draw.randint(30, 400)),
            Fact("broken", minute, tanker),
            Fact("broken", minute, tanker, until=minute + draw.randint(1, 900)),
            Fact("repaired", minute, tanker),
            Fact("moved", minute, dredger=dredger, km=draw.randint(60, 170)),
            Fact("stopped", minute, dredger=dredger),
            Fact("working", minute, dredger=dredger, keys={"burn": 150}),
            Fact("served", minute, tanker, dredger, litres=draw.randint(500, 9000)),
            Fact(draw.choice(["arrived", "passed"]), minute, tanker, dredger),
            Fact("home", minute, tanker),
            Fact("left", min(minute, self.now - 1), tanker),  # facts cannot have it home again in the same minute
            Fact(draw.choice(["aboard", "loaded"]), minute, tanker, litres=draw.randint(0, 12000)),
            Fact("km", minute, tanker, km=draw.randint(80, 140), direction=draw.choice([None, "back"])),
            Fact("reading", minute, dredger=dredger, litres=draw.choice([0, draw.randint(0, 8000)])),
            Fact("order", minute, dredger=dredger, litres=3000, due=draw.choice([None, minute + 600])),
            Fact("stock", minute, litres=draw.randint(0, 20000)),
            Fact("changed", minute, what="dredger", name=f"N{minute}", keys=joiner),
            Fact("changed", minute, what="tanker", name=tanker, keys={"speed_up": 7, "reload": 120}),
            Fact("changed", minute, what="lock", name="New", keys={"km": 105, "minutes": 20}),
        ]
        if len(fleet.dredgers) > 2:
            mishaps.append(Fact("retired", minute, what="dredger", name=dredger))
        self.enter([draw.choice(mishaps)])
