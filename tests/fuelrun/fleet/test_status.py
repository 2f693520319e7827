"""A fleet's status: its JSON, its text in both languages, and its list of facts."""

import json
from dataclasses import replace
from datetime import datetime

import pytest

import fuelrun
from fuelrun.fleet.entries.entered import enter
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.schedule import Schedule
from tests.fuelrun.fleet.samples import at, fact, fleet_file, iso, put_in_force
from tests.fuelrun.fleet.test_forecast import FIRST, LEFT, SECOND, kedr, served

DAY = (
    LEFT,
    fact(2, "stock", litres=50000),
    fact(2, "order", dredger="Bravo", litres=3000, due=iso(12)),
    fact(3, "reading", dredger="Charlie", litres=3000),
    fact(3, "note", text="Fog [/] at km 130"),
    fact(4, "broken", tanker="Sosna"),
    served(6, "Charlie"),
)


@pytest.fixture
def status(run):
    def printed(*arguments, code=0):
        done = run("status", *arguments)
        assert done.status == code
        return done.err if code else done.out

    return printed


def scheduled(*facts):
    path = fleet_file(*facts)
    with FleetFile(path) as file:
        put_in_force(file, Schedule(at(0), (FIRST, SECOND), at(72)))
    return path


def test_the_json_has_the_state_and_the_forecast(status):
    document = json.loads(status(scheduled(*DAY), "--time", iso(6.5), "--json"))
    [doubt] = document.pop("doubts")
    assert (doubt["kind"], doubt["time"]) == ("far_reading", iso(3))
    call = {"kind": "served", "tanker": "Kedr", "litres": 4000, "estimated": True}
    coming = {"dredger": "Bravo", "direction": "back", "time": iso(7.5), "arrives": iso(7), "completes": iso(7.5)}
    dredgers = (("Alfa", 110, 350, 8, 10, iso(10)), ("Bravo", 120, 1350, 18, 20, iso(60)))
    assert document == {
        "format": 1,
        "kind": "fleet",
        "time": iso(6.5),
        "dredgers": [
            {"name": name, "km": km, "working": True, "fuel": fuel}
            | {"low_at": iso(low), "dry_at": iso(dry), "expected_dry_at": expected}
            for name, km, fuel, low, dry, expected in (*dredgers, ("Charlie", 140, 6650, 71, 73, None))
        ],
        "tankers": [
            {"name": "Kedr", "km": 140, "aboard": 16000, "away": True, "broken": False, "next": call | coming},
            {"name": "Sosna", "km": 100, "aboard": 10000, "away": False, "broken": True, "next": None},
        ],
        "unconfirmed": [call | {"dredger": "Alfa", "direction": "out", "time": iso(2.5)}],
        "orders": [{"dredger": "Bravo", "litres": 3000, "delivered": 0, "due": iso(12)}],
        "stock": 50000,
        "drifts": [],
    }


def test_the_first_lines_answer_the_morning_s_question(status):
    text = status(scheduled(*DAY), "--time", iso(6.5))
    assert text.splitlines()[:8] == [
        "Test: 13 Jun 2026 12:30",
        "Next to run dry: Alfa, 13 Jun 16:00, in 3 h 30 min.",
        "Next to run low: Alfa, 13 Jun 14:00, in 1 h 30 min.",
        "With the schedule, next to run dry: Alfa, 13 Jun 16:00, in 3 h 30 min.",
        "Kedr: km 140 on the way out, 13 Jun 12:00; 16,000 L aboard.",
        "  Next: 4,000 L for Bravo, by 13 Jun 13:30.",
        "Sosna: at the base; 10,000 L aboard.",
        "  Out of service.",
    ]
    for part in ("Bravo: 3,000 L, due 13 Jun 18:00", "50,000 L in store", "was to serve Alfa", "Fog [/] at km 130"):
        assert part in text


def test_it_says_who_is_dry_and_that_the_facts_are_old(status):
    text = status(fleet_file(), "--time", iso(49))
    assert "The latest fact is 49 h old (13 Jun 06:00)" in text
    assert "Dry now: Alfa and Bravo.\nNext to run dry: Charlie, 15 Jun 08:00, in 1 h.\n" in text
    assert "Below the reserve now: Charlie." in text
    assert "latest fact" not in status("test.fleet", "--time", iso(23))


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_table_fits_eighty_columns(status, monkeypatch, language):
    monkeypatch.setenv("FUELRUN_LANG", language)
    name = "Земснаряд с очень длинным названием"
    wide = fact(0, "changed", what="dredger", name=name, km=1480.75, tank=2000000, burn=1)
    path = scheduled(wide, fact(0, "reading", dredger=name, litres=1500000), fact(1, "stopped", dredger="Bravo"))
    table = status(path, "--time", iso(2)).split("\n\n")[1].splitlines()
    assert len(table) == 5
    assert table[0].startswith({"en": "Dredger", "ru": "Земснаряд"}[language])
    assert max(map(len, table)) <= 80


def test_doubts_are_the_standing_ones_and_the_last_week_s():
    ungauged = fact(0, "changed", what="tanker", name="Yel", speed_out=9, speed_back=9, pump_rate=9, capacity=9)
    path = fleet_file(ungauged, kedr(1, "home"), kedr(100, "home"), fact(200, "note", text="All well"))
    for hours, times in ((150, [at(0), at(1), at(100)]), (900, [at(0), at(100)])):
        assert [doubt.fact.minute for doubt in fuelrun.fleet_status(path, iso(hours)).recent_doubts] == times


def test_facts_are_listed_with_their_ids_and_marks(status):
    path = fleet_file(LEFT, replace(served(2.5, "Alfa"), estimated=True))
    sheets = [
        replace(fact(hours, "reading", dredger="Charlie", litres=litres), from_sheet=True)
        for hours in (3, 4)
        for litres in range(4600, 4605)
    ]
    with FleetFile(path) as file:
        enter(file, sheets, withdraw=[10])
    rows = [" ".join(line.split()) for line in status(path, "--facts", "--time", iso(5)).splitlines()]
    assert rows[10:14] == [
        "10 13 Jun 07:00 WITHDRAWN: Kedr left the base",
        "11 13 Jun 08:30 Kedr served Alfa with 4,000 L (estimated)",
        "12-16 13 Jun 09:00 5 facts from a sheet",
        "17 13 Jun 10:00 Charlie has 4,600 L",
    ]
    facts = json.loads(status(path, "--facts", "--json", "--time", iso(1)))["facts"]
    assert sorted(one["id"] for one in facts) == list(range(1, 22))
    assert [one["id"] for one in facts if one["withdrawn"]] == [10]


def test_a_long_list_shows_the_facts_about_the_time(status):
    path = fleet_file()
    with FleetFile(path) as file:
        enter(file, [fact(hours, "note", text=f"note {hours}") for hours in range(1, 201)])
    lines = status(path, "--facts", "--time", iso(150)).splitlines()
    assert lines[0] == "59 earlier facts are left out."
    assert lines[-2] == "30 later facts are left out."


def test_the_python_api_gives_date_times_and_names():
    found = fuelrun.fleet_status(scheduled(*DAY), datetime(2026, 6, 13, 12, 30))
    assert found.dredgers[0].dry_at == datetime(2026, 6, 13, 16)
    assert (found.tankers[0].next["dredger"], found.tankers[0].next["time"]) == ("Bravo", datetime(2026, 6, 13, 13, 30))
    assert [one["dredger"] for one in found.unconfirmed] == ["Alfa"]
    assert [doubt.kind for doubt in found.doubts] == ["far_reading"]


def test_what_does_not_suit_the_file_is_refused(status):
    path = fleet_file()
    assert "before the fleet's first fact, at 13 Jun 2026 06:00" in status(path, "--time", iso(-1), code=2)
    assert "--events is for a saved plan" in status(path, "--events", "fog.toml", code=2)
    assert "--facts is for a fleet" in status("plan.json", "--facts", code=2)
