"""Hours by day of the week and a burn by time of day, on random rivers and shifts, against the oracles."""

import random
from datetime import timedelta
from fractions import Fraction

import numpy as np
import pytest

import fuelrun
from fuelrun.planning.sailing import simulate
from fuelrun.wording.closures import closures
from scenarios.formats.calendar import hours_of
from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario
from scenarios.model.calendar import Calendar
from scenarios.model.journal import Journal, RadioReport
from scenarios.text.errors import InputError
from scenarios.timetable.opening import opening_of
from sim.replay import Replay
from solvers.analysis.risk import Uncertainty, risk
from solvers.solve import solve
from tests.fuelrun import test_journal
from tests.river_oracle import RiverOracle, within
from tests.samples import as_events, random_events, random_river, replan_voyage
from tests.shift_oracle import ShiftOracle, random_shift
from tests.solvers import test_rivers, test_shifts
from tests.sweep import usually

HOURS = [
    ["Mon-Fri 06:00-21:00", "Sun 07:00-19:00"],
    ["Sat-Mon 20:00-08:30", "Wed,Fri 00:00-24:00"],
    ["Sun,Tue,Thu-Fri 22:00-10:00"],
    ["09:00", "Fri-Sun 06:30-07:10"],
    ["Tue-Sun 00:00-24:00"],
]
BURNS = [
    {"06:00-18:00": 130, "18:00-06:00": 70},
    {"07:00-09:00": 60},
    {"21:00-07:30": 120, "08:00-20:30": 0},
    {"06:10-06:40": 240, "07:00-20:00": 60, "23:30": 600},
    {"00:00-24:00": 90},
    {"06:00-18:00": 0},
]


def with_days_and_nights(data, rng):
    data["start"] += timedelta(days=rng.randrange(7), minutes=rng.choice([0, 0, 25, 215]))
    for holder in (*data["tankers"], *data["locks"], *data["dredgers"]):
        if rng.random() < 0.35:
            holder["hours"] = rng.choice(HOURS)
    for dredger in data["dredgers"]:
        if rng.random() < 0.6:
            dredger["burn"] = rng.choice(BURNS)
    return data


def drawn(seed, make=random_river, **sizes):
    """The keys and the scenario of the first draw that has a plan."""
    rng = random.Random(f"week {seed}")
    while True:
        data = with_days_and_nights(make(rng.randrange(10**6), **sizes), rng)
        try:
            return data, build_scenario(data)
        except InputError:
            continue


def events_of(seed, scenario):
    if seed % 2:
        return random_events(seed, scenario.size)
    return []


@pytest.mark.parametrize("seed", range(usually(30, sweep=300)))
def test_litres_dry_times_stops_and_tanks_equal_the_oracle_s(seed):
    data, scenario = drawn(seed)
    raw = events_of(seed, scenario)
    river = RiverOracle(data, raw)
    assert [dredger.order for dredger in scenario.dredgers] == list(river.litres.values())
    assert [dredger.dry for dredger in scenario.dredgers] == [river.dry_time(d) for d in data["dredgers"]]
    ways = random.Random(seed).choice(river.plans())
    sailing = simulate(scenario, test_rivers.as_plan(ways, scenario), as_events(raw, scenario))
    assert sailing.mismatches == ()
    stops = [(s.dredger, s.arrives, s.starts, s.completes, s.litres) for s in sailing.stops]
    assert (stops, sailing.returns_at) == river.stops(ways)
    assert sailing.values == river.rank(ways)[0]
    replay = Replay(sailing.voyage)
    for number, _, starts, completes, _ in stops:
        dredger = data["dredgers"][number - 1]
        dry = river.dry_time(dredger)
        if ways[number] != "split" and (dry is None or completes < dry):
            for minute in range(river.fuel_at, starts, 23):
                left = dredger["fuel"] - river.burnt(dredger, minute)
                assert replay.tank(number, minute)[0] == pytest.approx(float(left))


@pytest.mark.parametrize("seed", range(usually(14, sweep=150)))
def test_the_front_of_one_trip_is_as_enumeration_finds(seed):
    data, scenario = drawn(seed, least=2, most=4)
    raw = events_of(seed, scenario)
    front = solve(scenario, events=as_events(raw, scenario))
    assert test_rivers.ranks(front) == RiverOracle(data, raw).front()


@pytest.mark.parametrize("seed", range(usually(8, sweep=80)))
def test_the_front_of_a_shift_is_as_enumeration_finds(seed):
    data, scenario = drawn(seed, random_shift, most=3)
    shift = ShiftOracle(data)
    front = solve(scenario)
    assert [point.values for point in front] == shift.front()
    trips = random.Random(seed).choice(shift.plans())
    sailing = simulate(scenario, test_shifts.as_plan(trips, scenario))
    assert sailing.mismatches == ()
    assert [(s.dredger, s.arrives, s.starts, s.completes, s.litres) for s in sailing.stops] == shift.sail(trips)[0]


@pytest.mark.parametrize("seed", range(usually(8, sweep=80)))
def test_risk_replanning_a_saved_file_and_the_diagram_agree_with_the_voyage(seed):
    data, scenario = drawn(seed, least=2)
    save_scenario(scenario, "week.toml")
    assert load_scenario("week.toml") == scenario
    point = solve(scenario)[0]
    sailing = simulate(scenario, point)
    (result,) = risk(scenario, [point], Uncertainty(runs=2, travel_spread=0, service_spread=0))
    assert result.mean == point.values
    stood_dry = {spell.dredger for spell in sailing.voyage.fuel.dry if spell.end is not None}
    assert {number for number, chance in enumerate(result.dry_chance, 1) if chance} == stood_dry
    offer = replan_voyage(sailing, sailing.stops[0].completes)
    assert offer.adopt(offer.carry_on, sailing).whole.values == point.values
    river = RiverOracle(data)
    shaded = {minute for start, end in closures(sailing.voyage).nights for minute in range(start, end)}
    assert shaded == {t for t in range(sailing.voyage.begins, sailing.returns_at) if not river.may_move(t)}


@pytest.mark.parametrize("seed", range(usually(8, sweep=80)))
def test_the_next_trip_carries_each_tank_on_by_the_clock(seed):
    data, scenario = drawn(seed, least=2, most=3)
    rng = random.Random(seed)
    river = RiverOracle(data)
    plan = simulate(scenario, solve(scenario)[0]).plan
    number = rng.choice(river.called)
    read_at = max(plan.returns_at, river.fuel_at) + rng.randrange(300)
    litres = min(rng.choice([11, 700, 2400]), data["dredgers"][number - 1].get("tank", 2400))
    reports = (RadioReport("home", plan.returns_at), RadioReport("reading", read_at, dredger=number, litres=litres))
    start = read_at + rng.randrange(1, 900)
    trip = fuelrun.next_trip(Journal(plan, reports), start)
    later = RiverOracle(data | {"fuel_at": read_at})
    dredger = data["dredgers"][number - 1] | {"fuel": litres}
    left = max(litres - later.burnt(dredger, start), 0)
    carried = trip.scenario.dredger(number)
    assert abs(carried.fuel - left) < Fraction(1, 100)
    if later.dry_time(dredger) not in (None, read_at):  # less than a minute's fuel does not end a dry spell
        assert start + trip.dry[number] == later.dry_time(dredger)
    if left and carried.dry is not None:
        assert trip.dry[number] - carried.dry in (0, 1)
    assert carried.calendar.hours == scenario.dredger(number).calendar.hours


@pytest.mark.parametrize("seed", range(usually(6, sweep=80)))
def test_any_reports_give_a_voyage_that_the_solvers_agree_with(seed, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(test_journal, "random_river", lambda *given: with_days_and_nights(random_river(*given), rng))
    monkeypatch.setattr(test_journal, "random_shift", lambda *given: with_days_and_nights(random_shift(*given), rng))
    test_journal.test_whatever_is_reported_is_refused_or_gives_a_voyage_that_the_solvers_agree_with(seed)


@pytest.mark.parametrize("hours", HOURS)
@pytest.mark.parametrize("minute_of_week", [0, 6 * 1440 + 1391])
def test_an_opening_counts_from_its_minute_of_the_week(hours, minute_of_week):
    nights = ("05:00-02:00",)
    calendars = Calendar(tuple(map(hours_of, hours)), ((3000, 3500),)), Calendar(tuple(map(hours_of, nights)))
    opening = opening_of(minute_of_week, *calendars)

    def is_open(minute):
        now = (minute_of_week + minute) % 10080
        return within(tuple(hours), now) and within(nights, now) and not 3000 <= minute < 3500

    expected = [minute for minute in range(-2000, 12000) if is_open(minute)]
    numbers = opening.count(-2000) + np.arange(len(expected))
    assert opening.minute(numbers).tolist() == expected
    assert opening.count(np.array(expected)).tolist() == numbers.tolist()
