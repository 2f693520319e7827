"""`fuelrun plan` on the sample fleet, as a dispatcher would type it."""

import re
import shlex
import signal
from functools import partial

import pytest

import fuelrun
from fuelrun.dispatch import planner
from fuelrun.fleet.storage.fleet_file import FleetFile
from tests.fuelrun.fleet.samples import at, fact, fleet_file, iso
from tests.made_up import speak_made_up
from tui.cli.commands import plan as command

QUICK = partial(planner.plan_fleet, effort=0.02)


@pytest.fixture
def plan(run, monkeypatch):
    monkeypatch.setattr(command, "plan_fleet", QUICK)

    def planned(line="", hours=0, status=0):
        done = run("plan", "test.fleet", "--time", iso(hours), "--days", 3, *shlex.split(line))
        assert done.status == status, done.err
        done.words = " ".join((done.out + done.err).split())
        return done

    return planned


def in_force(hours=0):
    with FleetFile("test.fleet") as file:
        return file.schedule_data(at(hours))


def test_the_json_has_its_names_and_only_adopting_changes_the_file(plan, run):
    fleet_file()
    assert "`fuelrun plan` makes one" in run("status", "test.fleet", "--time", iso(0)).out
    answer = plan("--json").json
    assert (answer["kind"], answer["time"], answer["until"], answer["verified"]) == ("schedules", iso(0), iso(72), True)
    best = answer["front"][answer["recommended"]]
    assert {"idle", "late", "running", "low", "score", "trips"} <= best.keys()
    assert best["score"] == min(one["score"] for one in answer["front"])
    assert best["trips"][0]["departs"] <= answer["latest_departure"]
    assert in_force() is None
    assert QUICK("test.fleet", time=iso(0), days=3).document()["front"] == answer["front"]

    assert plan("--json --adopt").json["adopted"]
    assert in_force()["trips"] == best["trips"]
    assert "fuelrun plan" not in run("status", "test.fleet", "--time", iso(0)).out
    assert "The schedule in force is kept" in plan().out
    run("report", "--time", iso(1), "--broken", "--tanker", best["trips"][0]["tanker"])
    assert "`fuelrun plan` shows whether" in run("status", "--time", iso(1)).out
    assert ": out of service, and has no trips." in plan(hours=1).out


def test_directives_are_followed_and_hold_once_adopted_until_they_are_lifted(plan):
    fleet_file()
    answer = plan("--leave 8:00@Sos --call 'Alfa=2m3 @Sos' --skip Bravo@Sos/1 --stay Sun --adopt --json").json
    trips = answer["front"][answer["recommended"]]["trips"]
    own = next(trip for trip in trips if trip["tanker"] == "Sosna")
    litres = {
        name: sum(call["litres"] for call in own["calls"] if call["dredger"] == name) for name in ("Alfa", "Bravo")
    }
    assert (own["departs"], litres) == (iso(2), {"Alfa": 2000, "Bravo": 0})
    assert not [trip for trip in trips if trip["departs"].startswith("2026-06-14")]
    later = plan(hours=1).words
    assert "Sosna, trip 1: leave Sat 13 Jun 08:00 (adopted earlier)." in later
    assert "--lift lifts them" in later
    assert plan("--lift --json", hours=1).json["directives"] == []


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--leave 'yesterday 7:00'", "before the planning time"),
        ("--leave 'Fri 7:00'", "the days that are planned end before that"),
        ("--leave 7:00@Kedr", "the soonest that it can leave with fuel is Sat 13 Jun 16:00"),
        ("--leave 'Sun 7:00' --stay Sun", "contradicts"),
        ("--call Alfa --skip Alfa", "contradicts"),
        ("--call Alfa=9000", "holds only 8,000 L"),
        ("--days 15", "from 1 to 14"),
        ("--pick best", "expected recommended"),
        ("--pick 99", "the last schedule is number"),
        ("--time 2026-06-01T00:00", "before the fleet's first fact"),
        ("--leave 6:00@Sosna --call Alfa=8000@Sosna/1 --skip Charlie@Sosna/1", "NOT FOLLOWED: its tank has room for"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(plan, line, words):
    fleet_file(fact(0, "broken", tanker="Kedr", until=iso(10)))
    assert words in plan(f"{line} --adopt", status=2).words
    assert in_force() is None


ODD_STATES = {
    "the fleet has no tanker": [fact(0, "retired", what="tanker", name=name) for name in ("Kedr", "Sosna")],
    "every tanker is out of service": [fact(0, "broken", tanker=name) for name in ("Kedr", "Sosna")],
    "Left out until their tanks are read: Delta": [
        fact(0, "changed", what="dredger", name="Delta", km=9, tank=9, burn=1)
    ],
    "Nothing need sail before": [fact(0, "stopped", dredger=name) for name in ("Alfa", "Bravo", "Charlie")],
    "The store is at least 13,600 L short": [  # three days take 21,600 L, and the tanks have 8,000
        fact(0, "stock", litres=0),
        *(fact(0, "aboard", tanker=name, litres=0) for name in ("Kedr", "Sosna")),
    ],
    "leaves out 1 later fact": [fact(5, "reading", dredger="Alfa", litres=500)],
}


@pytest.mark.parametrize("words", ODD_STATES)
def test_an_odd_state_gets_an_answer(plan, words):
    fleet_file(*ODD_STATES[words])
    assert words in plan("--adopt").words


def test_a_tanker_with_nothing_to_load_is_not_sent(plan):
    fleet_file(fact(0, "stock", litres=0), fact(0, "aboard", tanker="Kedr", litres=0))
    assert "the store has none to load" in plan("--leave 9:00@Kedr", status=2).words


def test_the_answer_is_all_translated_and_fits_the_screen(plan, monkeypatch):
    fleet_file(fact(0, "reading", dredger="Charlie", litres=100), fact(0, "order", dredger="Bravo", litres=3000))
    plan("--adopt")
    for language in ("en", "ru"):
        monkeypatch.setenv("FUELRUN_LANG", language)
        assert max(map(len, plan("--stay Sun --calls", hours=3).out.splitlines())) <= 80
    speak_made_up(monkeypatch)
    shown = plan("--stay Sun --call Alfa", hours=3).words
    assert re.findall("[A-Za-z]+", re.sub("Kedr|Sosna|Alfa|Bravo|Charlie|--adopt", "", shown)) == []


def test_the_next_trip_is_saved_as_a_scenario(plan):
    fleet_file()
    answer = plan("--json --save-trip trip.toml").json
    trip = answer["front"][answer["recommended"]]["trips"][0]
    scenario = fuelrun.load_scenario("trip.toml")
    assert scenario.start.isoformat(timespec="minutes") == trip["departs"]
    assert sum(dredger.order for dredger in scenario.dredgers) == sum(call["litres"] for call in trip["calls"])


def test_ctrl_c_shows_the_best_so_far_and_adopts_nothing(plan, monkeypatch):
    fleet_file()
    assert plan("--json --time-limit 0").json["stopped"] == "time limit"

    def interrupted(*arguments, **keywords):
        signal.raise_signal(signal.SIGINT)
        return QUICK(*arguments, **keywords)

    monkeypatch.setattr(command, "plan_fleet", interrupted)
    assert "The search was interrupted" in plan("--adopt", status=130).out
    assert in_force() is None
