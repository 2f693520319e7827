"""The forecast on random fleets: two tankers, both sides of the base, locks, hours, and days that go wrong."""

import random
from dataclasses import replace

import pytest

from fuelrun.fleet.books.ledger import ledger_of
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.handover import Adoption, Handover, adoption_data
from scenarios.model.fact import Fact, in_order
from scenarios.model.place import Mark
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from scenarios.timetable.fairway import Fairway
from tests.fuelrun.fleet.samples import at, fact
from tests.sweep import usually

TANKERS = ("Kedr", "Sosna")


class Memory:
    """What the forecast asks of a fleet file, with no file."""

    def __init__(self, facts, schedule):
        self.standing = sorted((replace(one, id=number) for number, one in enumerate(facts, 1)), key=in_order)
        self.schedule = schedule
        self.earliest_read = None

    def facts(self, since=None, **_):
        if since is None:  # the reports that came late, of which there are none
            return []
        self.earliest_read = since
        return [one for one in self.standing if one.minute >= since]

    def ledger(self, until):
        return ledger_of(self.standing, until)

    def schedule_data(self, _):
        return adoption_data(Adoption(self.schedule, Handover(0, ())))

    def forecast(self, minute):
        return forecast_of(self, self.ledger(minute))

    def doubts(self, minute):
        return {(doubt.kind, doubt.fact.id) for doubt in self.ledger(minute).doubts}


def random_fleet(draw):
    facts = [fact(0, "changed", what="river", name="", base_km=100, upstream="rising")]
    for name in TANKERS:
        keys = {"speed_up": draw.randint(8, 12), "speed_down": draw.randint(14, 19), "reload": draw.choice([0, 90])}
        keys |= {"pump_rate": 12000, "mooring": 15, "capacity": 20000, "aboard": 6000}
        if draw.random() < 0.4:
            keys["hours"] = ["04:00-23:00"]
        facts.append(fact(0, "changed", what="tanker", name=name, **keys))
    kilometres = [draw.choice([*range(70, 98), *range(103, 160)]) for _ in range(6)]
    for number, km in enumerate(kilometres):
        keys = {"hours": ["06:00-20:00"]} if draw.random() < 0.2 else {}
        facts.append(fact(0, "changed", what="dredger", name=f"D{number}", km=km, tank=60000, burn=90, **keys))
        facts.append(fact(0, "reading", dredger=f"D{number}", litres=draw.randint(500, 5000)))
    lock = {"km": draw.choice([*kilometres, 115, 90]), "minutes": 30, "hours": ["05:00-12:00", "14:00-22:00"]}
    return [*facts, fact(0, "changed", what="lock", name="Lock", **lock)]


def random_schedule(draw, fleet):
    trips = []
    for tanker in fleet.river.tankers:
        fairway = Fairway(fleet.river, tanker)
        home = at(0)
        aboard = tanker.aboard
        for _ in range(draw.randint(1, 3)):
            side = draw.choice(fleet.dredgers).km > 100
            dredgers = [one for one in fleet.dredgers if (one.km > 100) == side]
            *nearer, farthest = sorted(draw.sample(dredgers, min(len(dredgers), 3)), key=lambda one: abs(one.km - 100))
            ways = [(one, "out") for one in nearer if draw.random() < 0.6] + [(farthest, "out")]
            ways += [(one, "back") for one in reversed(nearer) if draw.random() < 0.6]
            loads = draw.choice([0, 20000 - aboard]) if aboard >= 3000 * len(ways) else 20000 - aboard
            clock = departs = fairway.ready(home, loads) + draw.choice([0, 0, 45, 600])
            here = fairway.base
            calls = []
            for dredger, direction in ways:
                litres = draw.randrange(1000, 3001, 50)
                arrives = fairway.sail(clock, here, Mark(dredger.km))
                clock = fairway.serve(arrives, dredger, litres)[1]
                here = Mark(dredger.km)
                calls.append(ScheduledCall(dredger.name, direction, litres, arrives, clock))
            home = fairway.sail(clock, here, fairway.base)
            aboard += loads - sum(call.litres for call in calls)
            trips.append(ScheduledTrip(tanker.name, loads, departs, home, tuple(calls)))
    return Schedule(at(0), tuple(sorted(trips, key=lambda trip: trip.departs)))


def facts_on_schedule(schedule):
    for trip in schedule.trips:
        if trip.loads:
            yield Fact("loaded", trip.departs, trip.tanker, litres=trip.loads)
        yield Fact("left", trip.departs, trip.tanker)
        for call in trip.calls:
            yield Fact("arrived", call.arrives, trip.tanker, call.dredger)
            yield Fact("served", call.completes, trip.tanker, call.dredger, litres=call.litres)
        yield Fact("home", trip.home, trip.tanker)


def random_day(seed):
    draw = random.Random(seed)
    first = random_fleet(draw)
    schedule = random_schedule(draw, ledger_of(first).fleet)
    return draw, first, schedule, draw.randint(schedule.time, schedule.end)


def bare(fact):
    return fact.kind, fact.minute, fact.tanker, fact.dredger, fact.litres


@pytest.mark.parametrize("seed", usually([*range(26), 59], sweep=range(500)))
def test_facts_that_are_on_schedule_change_no_time(seed):
    draw, first, schedule, now = random_day(seed)
    share = draw.random()
    reported = [one for one in facts_on_schedule(schedule) if one.minute <= now and draw.random() < share]
    forecast = Memory([*first, *reported], schedule).forecast(now)
    found = [*reported, *(one.fact for one in forecast.unconfirmed), *(visit.fact for visit in forecast.ahead)]
    expected = [bare(one) for one in facts_on_schedule(schedule) if one.kind != "arrived"]
    assert sorted(bare(one) for one in found if one.kind != "arrived") == sorted(expected)
    assert not forecast.missed


def facts_gone_wrong(draw, schedule, now):
    """Some of the schedule's facts, early or late and with other litres, among mishaps of every kind."""
    facts = []
    share = draw.random()
    for tanker in TANKERS:
        late = 0
        for one in facts_on_schedule(schedule):
            if one.tanker != tanker:
                continue
            if one.kind != "left":
                late += draw.choice([0, 0, 0, -10, 20, 150])
            if one.kind == "served" and draw.random() < 0.15:
                one = draw.choice([replace(one, kind="passed", litres=0), replace(one, litres=one.litres * 3)])
            if draw.random() < share:
                facts.append(replace(one, minute=max(one.minute + late, schedule.time)))
    for _ in range(draw.randint(0, 3)):
        minute = draw.randint(schedule.time, now)
        tanker = draw.choice(TANKERS)
        dredger = f"D{draw.randrange(6)}"
        mishaps = [
            [Fact("halt", minute, draw.choice(["", tanker]), minutes=draw.randint(30, 400))],
            [Fact("broken", minute, tanker)],
            [Fact("broken", minute, tanker), Fact("repaired", minute + draw.randint(1, 500), tanker)],
            [Fact("moved", minute, dredger=dredger, km=draw.randint(103, 160))],
            [Fact("retired", minute, what="dredger", name=dredger)],
            [Fact("served", minute, tanker, dredger, litres=2500)],
            [Fact("home", minute, tanker)],
            [Fact("km", minute, tanker, km=draw.randint(103, 140), direction=draw.choice([None, "back"]))],
            [Fact("reading", minute, dredger=dredger, litres=draw.randint(0, 5000))],
            [Fact("stock", minute, litres=draw.randint(0, 20000))],
        ]
        facts += draw.choice(mishaps)
    return [one for one in facts if one.minute <= now]


# Days on which the confirmed facts, or the reported ones after them, would also fit other steps.
_HARD_DAYS = [41, 51, 74, 75, 76, 86, 95, 973, 1473, 2332, 2767, 3641, 5189, 8062, 9644, 41968]


@pytest.mark.parametrize("seed", usually([*range(35), *_HARD_DAYS], sweep=[*range(900), *_HARD_DAYS[-9:]]))
def test_confirming_leaves_nothing_unconfirmed_and_changes_no_forecast(seed):
    draw, first, schedule, now = random_day(seed)
    facts = [*first, *facts_gone_wrong(draw, schedule, now)]
    before = Memory(facts, schedule)
    forecast = before.forecast(now)
    after = Memory([*facts, *(one.fact for one in forecast.unconfirmed)], schedule)
    confirmed = after.forecast(now)
    assert before.earliest_read == schedule.time
    assert all(schedule.time <= one.fact.minute <= now for one in forecast.unconfirmed)
    assert not confirmed.unconfirmed
    assert [visit.fact for visit in confirmed.ahead] == [visit.fact for visit in forecast.ahead]
    if not any(one.is_behind for one in forecast.unconfirmed):
        assert confirmed.dry_at == forecast.dry_at
    if not before.doubts(now):
        assert not after.doubts(now)
