"""Totals, savings and reasons, as the commands print them."""

import tomllib
from pathlib import Path

import pytest

from scenarios.formats.toml import dump_toml
from tests.samples import FOUR, priced


@pytest.fixture
def four():
    """Its plans total 1,490, 1,260 and 1,270. The second is the knee, and serves everyone in order."""
    Path("four.toml").write_text(dump_toml(priced(tomllib.loads(FOUR.read_text(encoding="utf-8")))), encoding="utf-8")
    return "four.toml"


def test_solve_gives_totals_and_the_baseline(run, four):
    document = run("solve", four, "--json").json
    assert [point["total"] for point in document["front"]] == [1490, 1260, 1270]
    assert document["baseline"] == {"values": [900, 360], "total": 1260, "outbound": [1, 2, 3, 4]}
    words = " ".join(run("solve", four).out.split())
    assert "1 730 760 1,490 -230 least idle B 2 900 360 1,260 0 cheapest nobody" in words
    assert "No plan here costs less than that." in words


def test_without_a_shared_unit_there_is_a_baseline_but_no_total(run):
    document = run("solve", FOUR, "--json").json
    assert document["baseline"] == {"values": [900, 360], "outbound": [1, 2, 3, 4]}
    assert not any("total" in point for point in document["front"])
    assert run("simulate", "kama", "--criteria", "idle,output", "--pick", "cheapest").status == 2


def test_replan_and_risk_list_totals(run, four):
    document = run("replan", four, "--at", 3, "--time", 150, "--served", 1, "--pick", "cheapest", "--json").json
    assert [point["total"] for point in document["front"]] == [1900, 1910]
    assert document["plan"]["values"] == document["baseline"]["values"] == [1000, 900]
    assert [plan["total"] for plan in run("risk", four, "--runs", 5, "--json").json["plans"]] == [1490, 1260, 1270]


def test_the_knee_stays_the_default_and_a_cheaper_plan_is_named(run):
    done = run("simulate", "belaya", "--json")
    assert done.json["values"] == [482_233, 541_408]
    assert "Plan 8 is cheaper by 53,200 RUB. Take it with --pick cheapest." in done.err
    assert "cheaper by 53,200 RUB" in run("export", "belaya", "-o", "order.txt").err
    assert "cheaper" not in run("simulate", "belaya", "--pick", "cheapest").err


def test_a_front_with_totals_reads_back_as_a_claim(run, four):
    run("solve", four, "-o", "front.csv")
    assert Path("front.csv").read_text(encoding="utf-8-sig").split()[:2] == [
        "outbound,idle,late,total",
        '"1,3,4",730,760,1490',
    ]
    assert run("solve", four, "-o", "front.csv").status == 0
    assert all(run("verify", four, "--claim", "front.csv", "--json").json["checks"].values())


def test_a_passed_dredger_has_its_reason(run, four):
    # Passed, B completes at 310 for 220 + 580, and not at 120 for nothing. C and D each complete 30 minutes sooner.
    out = run("simulate", four, "--outbound", "A,C").out
    assert "all on the way out but B" in out
    assert "B is passed: that costs it 800 RUB, and saves 570 RUB (330 for D; 240 for C)." in out
    assert "This plan costs 230 RUB more than serving everyone in order." in out
