"""A scenario as a fleet's facts."""

from datetime import datetime
from pathlib import Path

import pytest

import fuelrun
from fuelrun import ImportOptions, InputError
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fleet import IDLE, LATE, minute_of, time_of

SCENARIO = """
format = 1
name = "Both sides"
start = 2026-06-13T06:00:00
fuel_at = -60
base_km = 100
ration = true
[criteria.idle]
unit = "RUB"
[criteria.late]
unit = "RUB"
[criteria.output]
[tanker]
speed_out = 10
speed_back = 20
pump_rate = 12000
capacity = 5000
closed = [[120, 180]]
[[locks]]
km = 110.50
minutes = 30
[[dredgers]]
name = "Far"
km = 140
tank = 8000
fuel = 1000
burn = { "06:00-18:00" = 100 }
order = "fill"
serve = "out"
penalty.idle = [{ after = "dry", per_hour = 600 }, { fixed = 5 }]
penalty.late = [{ after = 300, until = 420, per_hour = 60 }, { steps = [[2026-06-13T12:00:00, 1000]] }]
[[dredgers]]
name = "Below"
km = 90
tank = 9000
fuel = 2000
burn = 50
out = 15
penalty.output = { after = "dry", per_hour = 3 }
"""


def enter(text=SCENARIO, options=None, **more):
    Path("day.toml").write_text(text, encoding="utf-8")
    receipt = fuelrun.enter_sheet("day.fleet", "day.toml", options, **more)
    with FleetFile("day.fleet") as file:
        return receipt, file.ledger()


def test_a_scenario_that_is_no_trip_begins_a_fleet():
    receipt, ledger = enter()
    assert (receipt.time, receipt.doubts) == (datetime(2026, 6, 13, 5), [])
    assert (ledger.river.name, list(ledger.locks)) == ("Both sides", ["110.5"])
    tanker = ledger.tankers["Tanker"]
    assert (tanker.aboard, tanker.place) == (5000, None)
    assert tanker.figures.calendar.closed == (tuple(minute_of(datetime(2026, 6, 13, hour)) for hour in (8, 9)),)
    far = ledger.dredgers["Far"]
    assert time_of(far.tank.empty_at) == datetime(2026, 6, 13, 16)
    assert (far.order.litres, time_of(far.order.due)) == (7000, datetime(2026, 6, 13, 11))
    prices = [ledger.river.price(far.figures.penalties[LATE], minutes) for minutes in (0, 60, 61, 500)]
    assert prices == [0, 60, 1061, 1120]
    assert ledger.river.price(far.figures.penalties[IDLE], 30) == 300
    assert ledger.dredgers["Below"].order is None


def test_what_a_fleet_does_without_is_noted():
    notices = "\n".join(enter()[0].notices)
    for words in ("`ration`, `serve`", "legs in minutes", "criterion output", 'without after = "dry" (Far)'):
        assert words in notices


def test_a_later_scenario_is_a_sheet_like_any_other():
    enter()
    assert enter()[0].ids == []
    fuelrun.add_facts("day.fleet", {"kind": "loaded", "time": "2026-06-13T07:00", "tanker": "Tanker", "litres": 10})
    later = SCENARIO.replace("2026-06-13", "2026-06-14").replace("km = 90", "km = 85").replace("Both", "Two")
    receipt, ledger = enter(later.replace("closed = [[120, 180]]", ""))
    assert receipt.changes == ["Below: km from 90 to 85."]
    assert (ledger.tankers["Tanker"].aboard, ledger.river.name) == (5010, "Both sides")


def test_all_that_is_missing_is_said_at_once():
    with pytest.raises(InputError) as refusal:
        enter(SCENARIO.replace("start = 2026-06-13T06:00:00", "").replace("tank = 9000", "").replace("km = 140", ""))
    assert [problem.split("`")[1] for problem in refusal.value.problems] == ["start", "km", "tank"]
    assert not Path("day.fleet").exists()


def test_flags_time_a_scenario_but_do_not_change_its_figures():
    undated = SCENARIO.replace("start = 2026-06-13T06:00:00", "")
    assert enter(undated, time="2026-06-12T10:00")[0].time == datetime(2026, 6, 12, 9)
    assert enter(options=ImportOptions(fuel_at="04:30"))[0].time == datetime(2026, 6, 13, 4, 30)
    with pytest.raises(InputError, match="leave out --base-km, --lock"):
        enter(options=ImportOptions(base_km="5", locks=["5:5"]))


def test_a_fleet_s_scenario_is_refused_as_a_trip_with_the_way_to_use_it():
    Path("day.toml").write_text(SCENARIO.replace('order = "fill"', ""), encoding="utf-8")
    with pytest.raises(InputError, match="fuelrun fleet"):
        fuelrun.load_scenario("day.toml")


def test_each_lock_of_a_flight_counts():
    flight = SCENARIO.replace("[[locks]]", "[[locks]]\nkm = 110.5\nminutes = 45\n[[locks]]")
    Path("flight.toml").write_text(flight, encoding="utf-8")
    assert fuelrun.enter_sheet("flight.fleet", "flight.toml").ids
    assert not fuelrun.enter_sheet("flight.fleet", "flight.toml").ids
    with FleetFile("flight.fleet") as file:
        assert {name: lock.minutes for name, lock in file.ledger().locks.items()} == {"110.5": 45, "110.5/2": 30}
