"""The true river: its draws, its masters, and its accounts against those of the facts that it reports."""

from dataclasses import replace
from fractions import Fraction
from statistics import fmean, stdev

import pytest

import fuelrun
from fuelrun import Chance, Schedule, ScheduledCall, ScheduledTrip
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.scratch_fleet import ScratchFleet
from fuelrun.season import run as runs
from fuelrun.season.opening import read_opening
from fuelrun.season.rules import RULES
from scenarios.model.calendar import DAY, WEEK
from scenarios.model.fleet import minute_of
from sim.days.chance import Draws
from sim.schedule import sail_schedule
from sim.season import sail_true_river
from tests.fuelrun.season.samples import CERTAIN, ROUGH, START, hard_pressed, one_dredger
from tests.random_outsets import random_outset, random_schedule
from tests.sweep import usually

T = minute_of(START)


class Given(Draws):
    """Draws that are named, and not drawn."""

    def __init__(self, burn=1, fogs=(), breakdowns=(), stops=()):
        super().__init__(CERTAIN, 0, 0, T, T + DAY - 1)
        self.__dict__.update(
            burn=lambda *_: burn,
            fogs=lambda: fogs,
            tanker_breakdowns=lambda _: breakdowns,
            dredger_breakdowns=lambda _: stops,
        )


def reports(draws, litres=3000, fleet=None, turn_at=None):
    """The facts of one trip to Alfa that leaves at once, as (minutes, kind, litres or km), and the record."""
    opening = read_opening(fleet or one_dredger())
    facts = []
    with ScratchFleet() as file:
        file.add(opening.facts)
        outset = outset_at(file, T)

    def decide(minute, new):
        facts.extend(new)
        if minute == turn_at:
            return sail_schedule(outset, Schedule(T, ()))
        if minute == T:
            call = ScheduledCall("Alfa", "out", litres, 0, 0)
            return sail_schedule(outset, Schedule(T, (ScheduledTrip("Kedr", 0, T, 0, (call,)),)))
        return None

    record = sail_true_river(outset, draws, decide)
    return [(fact.minute - T, fact.kind, fact.km or fact.litres) for fact in facts], record


def test_with_no_luck_the_order_is_sailed_as_it_stands():
    facts, record = reports(Given())
    assert facts == [(0, "left", 0), (360, "arrived", 0), (390, "served", 3000), (570, "home", 0)]
    assert record.tankers["Kedr"] == (0, 3000, 7000, 1, Fraction(570, 60), 9500)


def test_a_fuller_tank_gets_what_fits():
    """At half its burn it has 2,700 L on arrival, and 2,640 after the 36 minutes that the order takes."""
    facts, _ = reports(Given(burn=Fraction(1, 2)), litres=3600)
    assert facts[1:4] == [(360, "reading", 2700), (360, "arrived", 0), (394, "served", 3350)]


def test_an_emptier_tank_is_brought_to_the_level_that_was_meant_as_far_as_the_hold_goes():
    assert reports(Given(burn=2))[0][3] == (396, "served", 3600)
    assert reports(Given(burn=2), fleet=one_dredger({"aboard": 3220}))[0][3] == (392, "served", 3200)


def test_fog_is_paid_for_and_a_breakdown_is_not():
    """It comes seven hours late, and gives the 700 L that were burnt in them too."""
    facts, record = reports(Given(fogs=((T + 60, T + 180),), breakdowns=((T + 240, T + 540),)))
    assert facts[1:] == [
        (60, "halt", 0), (60, "km", 10), (240, "broken", 0), (240, "km", 20), (540, "repaired", 0),
        (780, "arrived", 0), (817, "served", 3700), (997, "home", 0),
    ]  # fmt: skip
    assert record.tankers["Kedr"].running_cost == round(1000 * (997 - 300) / 60)


def test_new_orders_turn_a_tanker_where_it_is_but_not_in_a_lock():
    stop = ((T + 120, T + 2 * DAY),)
    assert reports(Given(stops=stop), turn_at=T + 120)[0][-2:] == [(120, "km", 20), (180, "home", 0)]
    fleet = one_dredger() | {"locks": [{"km": 15, "minutes": 40}]}
    facts, _ = reports(Given(stops=stop), fleet=fleet, turn_at=T + 120)
    assert facts[1:] == [(90, "km", 15), (120, "stopped", 0), (130, "km", 15), (215, "home", 0)]


@pytest.mark.parametrize("seed", range(usually(12, sweep=200)))
def test_with_no_luck_a_random_schedule_comes_true(seed):
    """At the timetable's own minutes, with its litres."""
    outset = random_outset(seed)
    tankers = [
        state._replace(place=None, serving=None, loading_since=None, broken=False) for _, state in outset.tankers
    ]
    tanks = [
        state._replace(tank=dredger.tank_holding(dredger.tank // 2, outset.time), working=True)
        for dredger, state in outset.dredgers
    ]
    tankers = [state._replace(time=outset.time) for state in tankers]
    state = replace(outset.state, tankers=tuple(tankers), dredgers=tuple(tanks), stock=None)
    outset = replace(outset, state=state, halts=())
    schedule = random_schedule(outset, seed)
    if not all(trip.calls for trip in schedule.trips):
        schedule = replace(schedule, trips=())
    facts = []

    def decide(minute, new):
        facts.extend(new)
        return sail_schedule(outset, schedule) if minute == outset.time else None

    record = sail_true_river(outset, Draws(CERTAIN, 0, 0, outset.time, schedule.end + 1), decide)
    served = [
        (fact.minute, fact.dredger, fact.litres) for fact in (*facts, *record.last_facts) if fact.kind == "served"
    ]
    assert sorted(served) == sorted((c.completes, c.dredger, c.litres) for trip in schedule.trips for c in trip.calls)


@pytest.mark.parametrize("seed", usually([3, 4], sweep=range(30)))
def test_the_accounts_of_a_saved_run_are_the_simulator_s(seed):
    rule = ("habit", "trip")[seed % 2]
    season = fuelrun.sail_season(hard_pressed(seed), rule, days=4, runs=1, seed=seed, chance=ROUGH, save="run.fleet")
    [result] = season.rules
    accounts = fuelrun.fleet_accounts("run.fleet")
    assert (season.mismatches, result.refusals) == ((), ())
    assert result.mean.idle > 0 or seed not in (3, 4)
    assert sum(one.idle_cost for one in accounts.dredgers) == round(result.mean.idle * 4 / 7)
    assert sum(one.running_cost for one in accounts.tankers) == round(result.mean.running * 4 / 7)
    assert sum(one.trips for one in accounts.tankers) == round(result.mean.trips * 4 / 7)


def test_a_fact_that_is_lost_is_a_mismatch(monkeypatch):
    add = ScratchFleet.add
    monkeypatch.setattr(ScratchFleet, "add", lambda file, facts: add(file, [f for f in facts if f.kind != "loaded"]))
    run = runs.sail_run(read_opening(one_dredger({"aboard": 0})), RULES["habit"], Draws(CERTAIN, 0, 0, T, T + 300))
    assert run.mismatches[0] == "Kedr, loaded: the accounts have 0.00, and the simulator 10,000.00"


def test_factors_and_mishaps_have_the_figures_that_were_asked_for():
    draws = Draws(Chance(burn_spread=0.2, travel_spread=0.1, fog_rate=2), 1, 0, 0, 300 * WEEK)
    burns = [float(draws.burn(f"D{number}", 0)) for number in range(1500)]
    assert (fmean(burns), stdev(burns)) == pytest.approx((1, 0.2), abs=0.015)
    assert stdev(float(draws.travel("Kedr", day, False)) for day in range(1000)) == pytest.approx(0.1, abs=0.01)
    assert len(draws.fogs()) == pytest.approx(300 * 168 / (84 + 5), rel=0.1)
    assert all(120 <= end - start <= 480 for start, end in draws.fogs())
    assert draws.tanker_breakdowns("Kedr") == ()


def test_a_draw_depends_on_its_key_alone():
    one = Draws(ROUGH, 1, 0, 0, 4 * WEEK)
    first = one.burn("Alfa", 3)
    assert one.fogs() == replace(one, end=8 * WEEK).fogs()[: len(one.fogs())]
    assert first == one.burn("Alfa", 3)
    assert first not in (one.burn("Alfa", 4), replace(one, run=1).burn("Alfa", 3), replace(one, seed=2).burn("Alfa", 3))
