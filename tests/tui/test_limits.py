"""Limits that bind a whole command. The clock is made to run by the work, so no test depends on the machine's speed."""

import json
import time
import tracemalloc
from dataclasses import replace
from itertools import count
from pathlib import Path

import numpy as np
import pytest

import fuelrun
from fuelrun.checking import sailed_points
from fuelrun.checking.verification import verify_front
from fuelrun.export import long_fronts
from fuelrun.export.delimited import front_csv
from fuelrun.export.documents import front_document
from fuelrun.journal import departure
from fuelrun.season.rounds import Rounds
from scenarios.formats.exact_json import dump_json
from scenarios.formats.scenario import build_scenario, scenario_data
from solvers.analysis import risk, tally
from solvers.control import Hooks, RunControl, Stopped
from solvers.solve import solve
from tests.samples import DATA, FOUR, case
from tui.cli import choice, options

FLEET = DATA / "cases" / "fleet-17.toml"


@pytest.fixture
def clock(monkeypatch):
    """It stands still but for `charge`, which makes each call of a function take so many seconds."""

    class Clock:
        now = 0.0

        def charge(self, owner, name, seconds):
            work = getattr(owner, name)

            def slow(*arguments):
                self.now += seconds(*arguments)
                return work(*arguments)

            monkeypatch.setattr(owner, name, slow)

    own = Clock()
    monkeypatch.setattr(time, "perf_counter", lambda: own.now)
    monkeypatch.setattr("tui.cli.commands.verify.cores", lambda: 1)
    return own


def test_steps_share_one_deadline(clock):
    hooks = Hooks(time_limit=10).started()
    clock.now = 6
    assert (hooks.seconds_left, hooks.share(0.5).seconds_left, Hooks(time_limit=10).seconds_left) == (4, 2, 10)
    control = RunControl(replace(hooks, time_limit=60))
    clock.now = 10
    with pytest.raises(Stopped, match="time limit"):
        control.check()


def test_a_search_leaves_time_to_show_its_plan(run, clock, monkeypatch):
    given = []
    clock.charge(options, "with_pair", lambda *_: 1)
    monkeypatch.setattr(choice, "solve", lambda one, hooks, events: (given.append(hooks.seconds_left), solve(one))[1])
    for limit in (10, 3):
        assert run("simulate", FOUR, "--time-limit", limit).status == 0
    assert given == [10 - 1 - 2, (3 - 1) / 2]


def test_next_tries_no_departure_after_its_limit(run, clock):
    run("simulate", "belaya", "--save", "plan.json")
    whole = run("next", "plan.json", "--start", 9000, "--json").json
    clock.charge(departure, "_verdict", lambda *_: 1)
    short = run("next", "plan.json", "--start", 9000, "--json", "--time-limit", 2).json
    assert clock.now == 2
    assert (whole["departure"]["proven"], short["departure"]["proven"]) == (True, False)


@pytest.mark.parametrize("rule", ["habit", "trip"])
def test_a_season_stops_in_the_middle_of_a_decision(run, clock, rule):
    clock.charge(Rounds, "_sailed", lambda *_: 1)
    done = run("season", "midweek", "--rules", rule, "--workers", 1, "--time-limit", 0.5)
    assert (done.status, "stopped by the time limit" in done.err) == (2, True)
    assert clock.now <= 2  # the round in hand, which may be sailed again with rations


def test_verify_cut_short_gives_no_verdict(run, clock):
    clock.charge(sailed_points.PointSailor, "sail", lambda *_: 1)
    done = run("verify", FLEET, "--time-limit", 4, "--json")
    assert (done.status, clock.now, done.json["verified"], done.json["reason"]) == (0, 4, None, "time limit")
    assert set(done.json["checks"].values()) == {None}
    assert [(one["step"], one["done"], one["count"]) for one in done.json["undone"]] == [("sailing", 4, 9)]
    text = run("verify", FLEET, "--time-limit", 4).out
    assert "strategies sailed, 4 of 9" in text
    assert "verified" not in text.lower()
    assert "yes" not in text


def test_a_fault_found_before_the_limit_still_fails(run, clock):
    clock.charge(sailed_points.PointSailor, "sail", lambda *_: 1)
    Path("claim.csv").write_text("outbound,idle,late\n1 3,730,761\n1 2 3,900,360\n1 2,1210,60\n")
    done = run("verify", FOUR, "--claim", "claim.csv", "--time-limit", 1, "--json")
    assert (done.status, *done.json["checks"].values()) == (1, False, None, None)


@pytest.mark.parametrize("limit", [["--time-limit", 0], ["--max-memory", 1e-6]])
def test_no_room_at_all(run, limit):
    assert run("verify", FLEET, *limit, "--json").json["verified"] is None
    document = run("risk", FLEET, *limit, "--json").json
    assert (document["complete"], len(document["plans"])) == (False, 1)
    assert document["undone"]


def test_workers_find_what_one_process_finds(monkeypatch):
    front = fuelrun.solve(case("fleet-17"))
    forged = replace(front, _units=front._units + (np.arange(len(front)) == 6))
    alone = verify_front(forged)
    for name, value in {"_ALONE_SECONDS": 0, "_WORTH_WORKERS_SECONDS": 0, "_BATCH_SECONDS": 0}.items():
        monkeypatch.setattr(sailed_points, name, value)
    here, sail = count(), sailed_points.PointSailor.sail
    monkeypatch.setattr(sailed_points.PointSailor, "sail", lambda *given: (next(here), sail(*given))[1])
    assert verify_front(forged, workers=2).problems == alone.problems
    assert (next(here), alone.values, alone.points[6].values) == (1, False, front[6].values)


@pytest.mark.parametrize("kept_bytes", [2**27, 2**15], ids=["together", "in groups"])
def test_risk_cut_short_is_the_risk_of_fewer_runs(run, clock, monkeypatch, kept_bytes):
    monkeypatch.setattr(risk, "_KEPT_BYTES", kept_bytes)
    clock.charge(risk, "_factors", lambda *given: given[-1] / 100)
    short = run("risk", FOUR, "--time-limit", 6, "--json").json
    assert 5 < clock.now <= 6
    assert (short["complete"], short["reason"], short["runs_asked"]) == (False, "time limit", 2000)
    whole = run("risk", FOUR, "--runs", short["runs"], "--json").json
    assert (whole["plans"], whole["complete"]) == (short["plans"], True)
    assert "not of the 2,000 asked for" in run("risk", FOUR, "--time-limit", 6).out


@pytest.mark.parametrize("runs", [1, 19, 20, 21, 1000, 3000])
def test_a_tally_equals_numpy_on_all_the_values(monkeypatch, runs):
    monkeypatch.setattr(tally, "BLOCK", 64)
    values, counted = np.random.default_rng(runs).integers(0, 300, runs) ** 2, tally.Tally(3000, 10)
    for part in np.array_split(values, 7):
        counted.add(part)
    counted.close()
    assert (counted.total, counted.p95) == (values.sum(), np.percentile(values, 95, method="inverted_cdf"))
    assert runs == 1 or counted.standard_error == pytest.approx(values.std(ddof=1) / 10 / runs**0.5)
    assert sum(counted.histogram.counts) == runs


def test_a_tally_keeps_few_of_its_values():
    runs, rng = 30 * tally.BLOCK, np.random.default_rng(0)
    tracemalloc.start()
    counted = tally.Tally(runs, 1)
    for _ in range(30):
        counted.add(rng.integers(0, 200, tally.BLOCK))
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < tally.tally_bytes(runs) < 8 * runs / 4


def test_a_front_in_pages_is_the_whole_front(monkeypatch):
    monkeypatch.setattr(long_fronts, "_LONGEST_PAGE", 4)
    front = fuelrun.solve(case("fleet-17"))
    listing = long_fronts.Listing(front, fuelrun.tied_strategies(front))
    assert "".join(long_fronts.json_pieces(listing)) == dump_json(front_document(front, listing.ties))
    long_fronts.save_listing(listing, Path("front.csv"))
    assert Path("front.csv").read_bytes().decode() == front_csv(front)


@pytest.mark.parametrize(
    ("criteria", "is_added"), [({}, False), ({"unit": "RUB"}, True), ({"unit": "RUB", "decimals": 3}, True)]
)
def test_points_spelt_in_bulk_are_those_of_the_document(criteria, is_added):
    keys = scenario_data(case("fleet-17"))
    keys["criteria"] = {"idle": {"unit": "RUB", "decimals": 1}, "late": criteria}
    front = fuelrun.solve(build_scenario(keys))
    text = "".join(long_fronts.json_pieces(long_fronts.Listing(front, None)))
    assert text == dump_json(front_document(front))
    assert ('"total"' in text) == is_added


def test_a_front_too_long_to_print_is_thinned_and_says_so(run, monkeypatch):
    monkeypatch.setattr(long_fronts, "_ALWAYS_LISTED", 3)
    monkeypatch.setattr(long_fronts, "_ROW_BYTES", 2**30)
    whole = run("solve", FLEET, "--json").json["front"]
    done = run("solve", FLEET, "-o", "front.json")
    saved = json.loads(Path("front.json").read_text())
    assert (saved["complete"], saved["reason"], saved["found"], len(whole)) == (False, "memory limit", 9, 9)
    assert (saved["front"][0], saved["front"][-1]) == (whole[0], whole[-1])
    assert f"room to list {len(saved['front'])} of the 9 plans" in done.err
    assert "incomplete: stopped by the memory limit" in done.out
