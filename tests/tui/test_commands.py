"""list, solve, simulate and verify, as a script sees them."""

import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

from scenarios.formats.scenario import build_scenario, save_scenario
from tests.samples import DATA, FOUR, fleet
from tests.sweep import usually


def test_solve_prints_the_documented_json(run):
    document = run("solve", FOUR, "--json").json
    assert document.pop("seconds") > 0
    assert document == {
        "format": 1, "kind": "front", "scenario": "Four dredgers", "criteria": ["idle", "late"],
        "method": "exact", "complete": True,
        "baseline": {"values": [900, 360], "outbound": [1, 2, 3, 4]},
        "front": [
            {"values": [730, 760], "outbound": [1, 3, 4]},
            {"values": [900, 360], "outbound": [1, 2, 3, 4]},
            {"values": [1210, 60], "outbound": [1, 2, 4]},
        ],
    }  # fmt: skip


@pytest.mark.thorough
def test_every_listed_scenario_verifies(run):
    names = [scenario["name"] for scenario in run("list", "--json").json["scenarios"]]
    assert len(names) >= 6
    assert all(name in run("list").out for name in names)
    for name in usually(sorted(set(names) - {"volga-tanks"}), sweep=names):  # it has millions of plans to enumerate
        done = run("verify", name, "--json")
        enumerated = None if name == "two-tankers" else True
        assert done.status == 0
        assert done.json["checks"] == {"values": True, "efficient": enumerated, "complete": enumerated}
    assert "yes (set against the plain recurrence, dp)" in run("verify", "long-river").out


def test_all_strategies(run):
    [point] = run("solve", "quiet-day", "--all-strategies", "--max-strategies", 3, "--json").json["front"]
    assert point["ties"] > 100
    assert len(point["strategies"]) == 3
    assert point["strategies"][0] == point["outbound"]
    assert "One plan is best on both" in run("solve", "quiet-day", "--all-strategies").out


def test_a_front_cut_short_says_so_and_is_no_failure(run):
    done = run("solve", "long-river", "--time-limit", 0, "--json")
    assert (done.status, done.json["complete"], done.json["reason"]) == (0, False, "time limit")
    assert "incomplete" in done.err


def test_simulate_prints_the_documented_json(run):
    document = run("simulate", FOUR, "--outbound", "A,C", "--json").json
    expected = {"kind": "plan", "outbound": [1, 3, 4], "values": [730, 760], "returns_at": 345, "verified": True}
    assert expected.items() <= document.items()
    first = {"dredger": 1, "name": "A", "direction": "out", "arrives": 30, "completes": 70, "penalties": [30, 0]}
    assert document["stops"][0] == first | {"slack": 230}
    assert [stop["name"] for stop in document["stops"]] == ["A", "C", "D", "B"]


@pytest.mark.parametrize(
    ("flags", "values"),
    [
        ([], [900, 360]),
        (["--pick", "second"], [1210, 60]),
        (["--at-most", "late=760"], [730, 760]),
        (["--plan", "3"], [1210, 60]),
        (["--outbound", ""], [1255, 1040]),
        (["--criteria", "late,idle", "--pick", "first"], [60, 1210]),
    ],
)
def test_choosing_the_plan(run, flags, values):
    assert run("simulate", FOUR, *flags, "--json").json["values"] == values


def test_tables_show_clock_times_where_there_is_a_start(run):
    assert "13 Jun 06:35" in run("simulate", "kama").out


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["simulate", FOUR, "--at-most", "late=10"], "the least that can be had is 60"),
        (["simulate", FOUR, "--at-most", "late=nan"], "expected a number"),
        (["simulate", FOUR, "--at-most", "500"], "such as late=500"),
        (["simulate", "kama", "--at-most", "output=5"], "needs it in the pair"),
        (["simulate", FOUR, "--outbound", "1", "--pick", "knee"], "only one"),
        (["simulate", FOUR, "--outbound", "E"], 'no dredger "E"'),
        (["simulate", FOUR, "--save", "nowhere/plan.json"], "cannot write"),
        (["solve", FOUR, "--criteria", "idle,idle"], "twice"),
        (["solve", FOUR, "--criteria", "idle"], "two keys"),
        (["solve", FOUR, "--method", "tabu"], "no method"),
        (["solve", FOUR, "--time-limit", "soon"], "--time-limit"),
        (["solve", DATA / "tables" / "clean.csv"], "fuelrun import"),
        (["verify", DATA / "formats" / "claim-1.json"], "--claim FILE"),
        (["solve", "long-river", "--all-strategies"], "limit is 25"),
        (["verify", FOUR, "--tolerance", "1"], "only to a --claim"),
        (["generate", "--dredgers", "2001"], "2,000"),
        (["study", "--sizes", "9-3"], "--sizes"),
        (["study", "--plot", "figures.doc"], ".png"),
    ],
)
def test_bad_input_is_status_2_with_its_cause(run, arguments, expected):
    done = run(*arguments)
    assert (done.status, done.out) == (2, "")
    assert expected in done.err


def test_a_saved_plan_stands_alone_and_any_changed_number_fails(run):
    assert run("simulate", "kama", "--criteria", "output,late", "--save", "plan.json").status == 0
    done = run("verify", "plan.json", "--json")
    assert (done.status, done.json["criteria"], done.json["problems"]) == (0, ["output", "late"], [])

    plan = json.loads(Path("plan.json").read_text(encoding="utf-8"))
    stop = plan["stops"][2]
    stop["completes"] += 1
    Path("plan.json").write_text(json.dumps(plan, sort_keys=True))
    done = run("verify", "plan.json")
    assert done.status == 1
    assert f"({stop['name']}), completes: the plan has {stop['completes']}, the simulator gives" in done.out


def test_values_near_the_limit_pass_through_json_and_a_plan_digit_for_digit(run):
    fee = Decimal("900719925474.0991")
    save_scenario(build_scenario(fleet({"penalty": {"idle": {"fixed": fee}}}, decimals=(4, 0))), "day.toml")
    assert run("simulate", "day.toml", "--save", "plan.json", "--json").json["values"] == [fee, 0]
    assert run("verify", "plan.json").status == 0
    Path("plan.json").write_text(Path("plan.json").read_text().replace(f"[{fee}", "[900719925474.0990", 1))
    assert run("verify", "plan.json").status == 1


def test_verify_judges_a_heuristic_s_front(run):
    flags = ["--method", "sa", "--restarts", 0, "--iterations", 5, "--json"]
    checks = run("verify", DATA / "cases" / "fleet-17.toml", *flags).json["checks"]
    assert checks["values"] is True
    assert checks["complete"] is False


def test_version(run):
    assert re.fullmatch(r"fuelrun \d+\.\d+\.\d+\n", run("--version").out)
