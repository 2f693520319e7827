"""A journal's forecast and costs come from the fleet's pilot and ledger. The simulator only checks them."""

import json
import random
import shutil
from datetime import datetime

import pytest

import fuelrun
from fuelrun.journal.books import Books
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.plan import Plan, one_trip, trip_along
from scenarios.model.position import Position, state_at
from scenarios.timetable.plan_fairway import PlanFairway
from solvers.evaluation.timed_plans import timed_plan
from tests import oracle
from tests.samples import DATA, as_events, fleet, physical, random_data, random_events
from tests.sweep import usually


def status_of(scenario, plan, *reports, events=(), state=None):
    return fuelrun.trip_status(Journal(timed_plan(scenario, plan, events, state), reports))


def times_of(status):
    return [(one.stop.dredger, one.stop.arrives, one.stop.completes) for one in status.stops]


@pytest.fixture
def no_simulator(monkeypatch):
    monkeypatch.setattr("sim.voyage.sail", lambda *_: pytest.fail("the simulator was run"))


@pytest.mark.parametrize("seed", range(usually(40, sweep=600)))
def test_legs_in_minutes_with_delays_and_halts_are_forecast_and_priced_as_by_the_oracle(seed, no_simulator):
    rng = random.Random(seed)
    data = random_data(seed, most=7, stretches=(1,))
    scenario = fuelrun.build_scenario(data)
    raw = random_events(seed, scenario.size)
    outbound = (*(number for number in range(1, scenario.size) if rng.random() < 0.5), scenario.size)
    done = oracle.completions(data, outbound, raw)
    reports = []
    if seed % 4:
        at = rng.choice(outbound)
        time = done[at] + rng.choice([1, 15, 90])
        reports = [RadioReport("arrived", time, dredger=at, direction="out")]
        served = [number for number in outbound if number < at]
        done |= oracle.completions(data, outbound, raw, at, time, served)

    status = status_of(scenario, one_trip(outbound), *reports, events=as_events(raw, scenario))

    assert {one.stop.dredger: one.stop.completes for one in status.stops} | {0: status.home(1)} == done
    assert scenario.units(status.values) == oracle.values(data, done)


@pytest.mark.parametrize("name", ["monday", "halt", "short"])
def test_the_register_and_the_next_trip_need_no_simulator(name, no_simulator):
    path = DATA / "days" / f"{name}.json"
    journal = fuelrun.load_journal(path)
    stops = [(one.stop.completes, one.stop.name) for one in fuelrun.trip_status(journal).stops]
    rows = fuelrun.export_register([path], "register.csv").deliveries
    assert sorted((row.minute, row.dredger) for row in rows if row.state != "passed") == sorted(stops)
    assert fuelrun.next_trip(journal, 5000).starts_after == 5000


def test_a_dredger_at_the_base_is_sailed_from_on_the_side_of_its_trip():
    """A call takes 30 minutes. At 20 km/h down and 12 up, 6 km take 18 and 30 minutes, and 12 km 36 and 60."""
    data = physical({"km": 94}, {"km": 100}, {"km": 112}, base_km=100)
    tanker = data.pop("tanker")
    speeds = {"speed_up": tanker.pop("speed_out"), "speed_down": tanker.pop("speed_back")}
    data |= {"upstream": "rising", "tankers": [tanker | speeds | {"name": "T", "trips": 2}]}
    scenario = fuelrun.build_scenario(data)
    plan = Plan((trip_along(scenario, 1, {1, 2}), trip_along(scenario, 1, {3})))
    status = status_of(scenario, plan, RadioReport("left", 10))
    assert times_of(status) == [(2, 10, 40), (1, 58, 88), (3, 178, 208)]
    assert status.home(1) == 244
    assert status.sailing.verified


@pytest.mark.parametrize(
    ("reports", "home"),
    [
        ([RadioReport("home", 50)], 50),
        ([RadioReport("home", 80)], 60),
        ([RadioReport("served", 75, dredger=1)], 75),
    ],
)
def test_a_plan_that_was_saved_at_the_base_is_still_verified_after_a_report(reports, home):
    scenario = fuelrun.build_scenario(fleet({}, {}))
    state = state_at(scenario, Position(0, "back", time=60, served=(1, 2)))
    status = status_of(scenario, one_trip((1, 2)), *reports, state=state)
    assert status.home(1) == home
    assert status.sailing.verified


def test_a_dredger_that_was_left_out_is_waited_for_until_its_hours_begin():
    full = {"km": 12, "fuel": 6000, "tank": 6000, "burn": 0, "hours": ["10:00-18:00"]}
    data = physical(full, {"km": 24}, start=datetime(2026, 6, 13, 6))
    scenario = fuelrun.build_scenario(data)
    assert scenario.left_out == {1}
    status = status_of(scenario, one_trip((2,), left_out={1}), RadioReport("served", 270, dredger=1, litres=5000))
    assert times_of(status)[0] == (1, 60, 270)
    assert [timing.expected for timing in status.account.timings] == [270]


def test_a_dredger_pays_once_when_two_tankers_end_their_deliveries_in_one_minute():
    """It is dry from minute 20, at 1 a minute. The second is a top-up, though it began first."""
    data = physical({"km": 12, "fuel": 20}, {"km": 24})
    tanker = data.pop("tanker")
    scenario = fuelrun.build_scenario(data | {"tankers": [tanker | {"name": "A"}, tanker | {"name": "B"}]})
    plan = Plan((trip_along(scenario, 1, {1}), trip_along(scenario, 2, {2})))
    reports = [RadioReport("served", 90, tanker, 1, litres=litres) for tanker, litres in ((1, 500), (2, 4500))]
    status = status_of(scenario, plan, *reports)
    assert [(one.stop.tanker, one.stop.penalties[0]) for one in status.stops] == [(1, 70), (2, 0), (2, 0)]
    assert not status.sailing.mismatches


def test_a_delivery_that_a_file_has_twice_is_refused():
    scenario = fuelrun.build_scenario(physical({"km": 12}, {"km": 13}, {"km": 14}))
    twice = [RadioReport("served", 200, dredger=1, litres=100)] * 2
    with pytest.raises(fuelrun.InputError, match="served D1 with 100 L"):
        status_of(scenario, one_trip((1, 2, 3)), RadioReport("km", 190, km=13), *twice)


def test_a_tank_that_is_first_read_after_a_short_delivery_is_dry_until_the_top_up():
    data = physical({"km": 12, "penalty": {}}, {"km": 24})
    del data["dredgers"][0]["fuel"]
    status = status_of(
        fuelrun.build_scenario(data),
        one_trip((1, 2)),
        RadioReport("served", 85, dredger=1, litres=10),
        RadioReport("reading", 90, dredger=1, litres=5),
        RadioReport("served", 130, dredger=1),
    )
    assert [(spell.dredger, spell.start, spell.end) for spell, _ in status.dry] == [(1, 95, 130)]
    assert status.sailing.verified


def problems_of(run, name):
    done = run("status", shutil.copy(DATA / "days" / f"{name}.json", "day.json"), "--json")
    return done.status, {problem["field"] for problem in json.loads(done.out).get("problems", [])}


@pytest.mark.parametrize(
    ("day", "owner", "method", "error", "wrong"),
    [
        ("halt", PlanFairway, "sail", 1, {"arrives", "completes", "returns_at"}),
        ("finished", Books, "minutes_dry", 60, {"idle penalty"}),
    ],
    ids=["in the forecast", "in the price of a stop that is over"],
)
def test_the_simulator_finds_a_fault(run, monkeypatch, day, owner, method, error, wrong):
    assert problems_of(run, day) == (0, set())
    right = getattr(owner, method)
    monkeypatch.setattr(owner, method, lambda *arguments: right(*arguments) + error)
    status, fields = problems_of(run, day)
    assert status == 1
    assert wrong <= fields
