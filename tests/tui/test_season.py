"""`season`, `generate --fleet` and the bundled fleet, as a user meets them."""

from datetime import datetime
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.bundled import open_copy
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.storage.last_used import last_used
from fuelrun.season.opening import read_opening
from scenarios.fleet_generator import generate_fleet
from scenarios.formats.toml import dump_toml
from scenarios.model.calendar import DAY
from scenarios.model.fleet import minute_of, time_of
from tests.fuelrun.fleet.samples import fact, fleet_file
from tests.fuelrun.season.samples import one_dredger

SHORT = ("--rules", "habit,trip", "--days", 1, "--runs", 2, "--workers", 1)
CERTAIN = ("--burn-spread", 0, "--travel-spread", 0, "--service-spread", 0)


@pytest.fixture
def fleet():
    Path("one.toml").write_text(dump_toml(one_dredger()), encoding="utf-8")
    return "one.toml"


def test_costs_add_up_and_what_ifs_are_set_against_the_fleet_as_it_is(run, fleet):
    flags = (*SHORT, "--reserve-hours", 20, "--tankers", "+1")
    document = run("season", fleet, *flags, "--json").json
    habit, trip = document["rules"]
    reserve, tankers = document["what_ifs"]
    assert (document["kind"], document["verified"], document["runs"]) == ("season", True, 2)
    assert abs(trip["cost"] - trip["idle"] - trip["running"] - trip["fuel"]) < 0.01
    assert trip["interval"][0] < trip["difference"] < trip["interval"][1]
    assert abs(trip["difference"] - (trip["cost"] - habit["cost"])) < 0.01
    assert (reserve["reserve_hours"], tankers["tankers"]) == (20, 2)
    assert reserve["rules"][0]["difference"] == 0
    assert reserve["rules"][1]["hours_away"] > trip["hours_away"]
    assert tankers["rules"][0]["trips"] > habit["trips"]


def test_the_table_opens_with_the_verdict(run, fleet):
    lines = run("season", fleet, *SHORT, *CERTAIN, "--reserve-hours", 20).out.splitlines()
    assert lines[1].startswith("trip costs ")
    assert " a week less than habit" in lines[1]
    assert [line.split("  ")[0] for line in lines[3:10]] == [
        "Rule",
        "habit",
        "trip",
        "",
        "Reserve 20 h",
        "habit",
        "trip",
    ]


def test_with_no_spread_the_seed_does_not_matter(run, fleet):
    one, other = (run("season", fleet, *SHORT, *CERTAIN, "--seed", seed, "--json").json for seed in (1, 2))
    assert one["rules"] == other["rules"]


def test_a_saved_run_has_the_accounts_and_is_never_the_last_used_nor_written_over(run, fleet):
    mine = Path(fleet_file()).absolute()
    run("status", mine)
    week = run("season", fleet, *SHORT, "--runs", 1, "--save", "run.fleet", "--json").json["rules"][-1]
    accounts = run("register", "run.fleet", "--json").json
    assert accounts["cost"] == round((week["idle"] + week["running"]) / 7) > 0
    assert run("verify", "run.fleet", "--time", "2026-06-02T05:00").status == 0
    assert last_used() == mine
    assert "never written over" in run("season", fleet, *SHORT, "--save", mine).err


def test_a_season_begins_at_a_fleet_s_last_fact_and_leaves_the_file_alone(run):
    path = Path(fleet_file(fact(2, "left", tanker="Kedr"), fact(3, "stopped", dredger="Bravo")))
    before = path.read_bytes()
    done = run("season", path, *SHORT, "--runs", 1, "--json")
    assert (done.json["start"], done.json["verified"]) == ("2026-06-13T09:00", True)
    assert "at the base: Kedr" in done.err
    assert "stay so all season: Bravo" in done.err
    assert path.read_bytes() == before
    earlier = run("season", path, *SHORT, "--runs", 1, "--rules", "habit", "--time", "7:00", "--json")
    assert (earlier.json["start"], earlier.err) == ("2026-06-13T07:00", "")


def test_a_fleet_with_no_prices_is_compared_in_hours(run):
    Path("free.toml").write_text(dump_toml(one_dredger({"penalty": {}}, penalty={})), encoding="utf-8")
    text = run("season", "free.toml", *SHORT).out
    assert "no prices" in text
    assert "Away, h" in text


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--rules", "habbit"), "habit"),
        (("--rules", ""), "at least one rule"),
        (("--time", "7:00"), "its own start"),
        (("--days", 0), "expected 1 to 366"),
        (("--runs", 0), "expected 1 to"),
        (("--burn-spread", "nan"), "--burn-spread nan"),
        (("--fog-rate", -1), "--fog-rate -1"),
        (("--tankers", -1), "1 to 3 tankers, and not 0"),
        (("--tankers", "two"), "such as 2, +1 or -1"),
        (("--reserve-hours", -3), "a reserve of -3 h"),
        (("--save", "no/run.fleet"), "a folder that exists"),
        (("--save", "one.toml"), "no fleet file"),
    ],
)
def test_bad_flags_are_refused_before_any_work(run, fleet, flags, words):
    done = run("season", fleet, *flags)
    assert (done.status, done.out) == (2, "")
    assert words in done.err


@pytest.mark.thorough
def test_workers_give_the_same_figures_and_plan_beats_habit(run, fleet):
    flags = ("--days", 3, "--runs", 2, "--json")
    alone = run("season", fleet, *flags, "--workers", 1).json
    assert run("season", fleet, *flags, "--workers", 2, "--plot", "season.png").json == alone
    habit, _, plan = alone["rules"]
    assert (plan["cost"] < habit["cost"], plan["refused"]) == (True, [])
    assert Path("season.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.thorough
def test_a_cluster_gives_the_same_figures(run, fleet):
    from distributed import LocalCluster

    flags = ("--rules", "habit,trip", "--days", 1, "--runs", 2, "--json")
    with LocalCluster(
        n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
    ) as cluster:
        there = run("season", fleet, *flags, "--scheduler", cluster.scheduler_address).json
    assert there == run("season", fleet, *flags, "--workers", 1).json


def test_generated_fleets_vary_and_each_begins_a_fleet(run):
    fleets = [read_opening(generate_fleet(6, seed)).fleet for seed in range(12)]
    for has in (
        lambda fleet: len(fleet.river.tankers) > 1,
        lambda fleet: fleet.river.locks,
        lambda fleet: fleet.river.tanker.calendar,
        lambda fleet: fleet.dredgers[0].km < fleet.river.base_km,
        lambda fleet: any(dredger.daily_burn for dredger in fleet.dredgers),
    ):
        assert 0 < sum(bool(has(fleet)) for fleet in fleets) < 12
    assert run("generate", "--fleet", "--dredgers", 6, "--tankers", 3, "-o", "made.toml").status == 0
    assert run("fleet", "made.toml", "made.fleet", "--json").json["doubts"] == []
    assert len(fuelrun.fleet_status("made.fleet").tankers) == 3


@pytest.mark.parametrize("time", [datetime(2027, 2, 28, 6), datetime(2031, 8, 14, 5, 59)])
def test_the_bundled_fleet_is_in_mid_week_at_any_time(run, time):
    now = minute_of(time)
    path = open_copy(now)
    status = fuelrun.fleet_status(path, time)
    assert (len(status.tankers), len(status.dredgers), status.doubts, status.unconfirmed) == (2, 18, [], [])
    with FleetFile(path) as file:
        first, last = file.span()
        assert now - 4 * DAY < first <= now - 3 * DAY < last <= now
        assert len(file.facts(kinds=["broken"])) == 1
        assert outset_at(file, now).in_force
    assert run("verify", path, "--time", time.isoformat(timespec="minutes")).status == 0


def test_its_copy_keeps_what_is_entered_until_the_next_morning(run):
    now = minute_of(datetime(2027, 2, 28, 9))
    fuelrun.add_facts(open_copy(now), [{"kind": "note", "time": time_of(now), "text": "Mine"}])
    for later, notes in ((20 * 60, 1), (21 * 60, 0)):
        with FleetFile(open_copy(now + later)) as file:
            assert len(file.facts(kinds=["note"])) == notes
    assert run("report", "midweek", "--note", "Hello").err.count("\n") == 1
    assert "Hello" in run("status", "midweek", "--facts").out
    assert run("register", "midweek").status == 0
    assert last_used() is None
