"""The warning that the clocks change. Zones are given by their rules, so no zone database is needed."""

import sys
import time
from datetime import datetime
from pathlib import Path

import pytest

from fuelrun.wording.clock_changes import clock_warnings
from scenarios.formats.scenario import scenario_path
from tests.fuelrun.fleet.samples import iso
from tests.tui.dashboard.driver import Dashboard, synchronous
from tests.tui.test_fleet_orders import KEDR, scheduled

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="a process cannot set its zone there")

BERLIN = "CET-1CEST,M3.5.0,M10.5.0/3"  # in 2026, forward on 29 March at 02:00, and back on 25 October at 03:00
LORD_HOWE = "LHST-10:30LHDT-11,M10.1.0,M4.1.0"
FORWARD = "the clocks go forward by 1 h on 29 Mar at 02:00"
BACK = "the clocks go back by 1 h on 25 Oct at 03:00"


@pytest.fixture
def set_zone():
    with pytest.MonkeyPatch.context() as patch:

        def set_to(rules):
            patch.setenv("TZ", rules)
            time.tzset()

        yield set_to
    time.tzset()


@pytest.mark.parametrize(
    ("zone", "start", "minutes", "expected"),
    [
        (BERLIN, "2026-03-29T01:00", 59, None),
        (BERLIN, "2026-03-29T01:00", 60, FORWARD),
        (BERLIN, "2026-03-29T02:30", 600, FORWARD),
        (BERLIN, "2026-03-29T03:00", 600, None),
        (BERLIN, "2026-10-25T02:30", 30, BACK),
        (BERLIN, "2026-10-25T03:00", 600, None),
        (BERLIN, "2026-01-01T00:00", 10**12, FORWARD),  # there and back again
        (BERLIN, "9999-12-31T23:00", 600, None),
        (LORD_HOWE, "2026-10-01T06:00", 5000, "the clocks go forward by 30 min on 4 Oct at 02:00"),
        ("MSK-3", "2026-01-01T00:00", 10**6, None),
    ],
)
def test_a_change_is_found_to_the_minute(set_zone, zone, start, minutes, expected):
    set_zone(zone)
    warnings = clock_warnings(datetime.fromisoformat(start), 0, minutes)
    assert [warning.partition(",")[0] for warning in warnings] == ([expected] if expected else [])


def save_day(start):
    text = scenario_path("kama").read_text(encoding="utf-8")
    written = next(line for line in text.splitlines() if line.startswith("start = "))
    Path("day.toml").write_text(text.replace(written, f"start = {start}:00"), encoding="utf-8")


def test_each_command_on_a_trip_warns_once_and_the_plan_file_is_the_same_anywhere(run, set_zone):
    save_day("2026-03-28T20:00")
    assert "clocks" not in run("simulate", "day.toml", "--save", "moscow.json").err
    set_zone(BERLIN)
    for command in (
        "solve day.toml --json",
        "simulate day.toml --save trip.json",
        "export trip.json -o order.txt",
        "replan day.toml --time 60 --at 1",
        "replan trip.json --time 0",
        "status trip.json --time 0",
    ):
        done = run(*command.split())
        assert (done.status, done.err.count(FORWARD)) == (0, 1), (command, done.err)
    assert Path("trip.json").read_bytes() == Path("moscow.json").read_bytes()
    assert BACK in run("next", "trip.json", "--start", "2026-10-24T23:00").err
    assert "clocks" not in run("next", "trip.json", "--start", "2026-04-02T06:00").err


@pytest.mark.thorough
def test_a_schedule_and_its_orders_warn(run, set_zone):
    scheduled(KEDR)
    change = datetime.fromisoformat(iso(4))
    set_zone(f"AAA0BBB,J{change:%j}/{change.hour},J365")
    expected = f"the clocks go forward by 1 h on {change.day} {change:%b at %H:%M}"
    assert expected in run("export", "test.fleet", "--time", iso(0), "-o", "order.txt").err
    assert expected in run("plan", "test.fleet", "--time", iso(0), "--days", 1, "--json").err
    assert expected in run("plan", "test.fleet", "--time", iso(0), "--days", 1).out
    assert "clocks" not in run("plan", "test.fleet", "--time", iso(6), "--days", 1).out


@pytest.mark.thorough
@synchronous
async def test_the_front_and_the_voyage_warn(set_zone):
    save_day("2026-03-28T20:00")
    set_zone(BERLIN)
    async with Dashboard("day.toml", size=(140, 40)) as screen:
        assert "the clocks go forward" in screen.text
        await screen.press("3")
        assert "the clocks go forward" in screen.text
