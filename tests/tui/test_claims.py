import json
from pathlib import Path

import pytest

from tests.samples import DATA, FOUR

RIGHT = [
    {"values": [730, 760], "outbound": [1, 3, 4]},
    {"values": [900, 360], "outbound": [1, 2, 3, 4]},
    {"values": [1210, 60], "outbound": [1, 2, 4]},
]


@pytest.fixture
def judge(run):
    def judged(claim, *flags):
        Path("claim").write_text(claim if isinstance(claim, str) else json.dumps(claim), encoding="utf-8")
        done = run("verify", FOUR, "--claim", "claim", "--json", *flags)
        if done.status == 2:
            return done.err
        return done.status, tuple(done.json["checks"].values()), [problem["kind"] for problem in done.json["problems"]]

    return judged


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ({"front": RIGHT, "complete": True}, (0, (True, True, True), [])),
        ({"front": [*RIGHT[:2], {"values": [1210, 61], "outbound": [1, 2]}]}, (1, (False, True, True), ["wrong"])),
        ({"front": [*RIGHT, {"values": [1040, 580], "outbound": [1]}]}, (1, (True, False, True), ["dominated"])),
        ({"front": [*RIGHT, {"values": [800, 500]}]}, (1, (True, False, True), ["impossible"])),
        ({"front": [*RIGHT, {"values": [900, 360.5]}]}, (1, (True, False, True), ["dominated"])),
        ({"front": RIGHT[1:]}, (0, (True, True, False), ["missing"])),
        ({"front": RIGHT[1:], "complete": True}, (1, (True, True, False), ["missing"])),
        ({"front": [{"outbound": ["A", "B"]}]}, (0, (None, True, False), ["missing", "missing"])),
        ({"front": [{"values": [60, 1210]}], "criteria": ["late", "idle"]}, (0, (None, True, False), ["missing"] * 2)),
        ([[730, 760], [900, 360], [1210, 60]], (0, (None, True, True), [])),
    ],
)
def test_each_kind_of_claim(judge, claim, expected):
    assert judge(claim) == expected


@pytest.mark.parametrize(
    "table",
    [
        'outbound,idle,late\n"1,3,4",730,760\n"1,2,3",900,360\n,1210,60\n',
        "\ufeffResults\r\n\r\nLate;Idle;Outbound\r\n760,0;730,0;1,3\r\n360;900;A B C\r\n60;1 210;[1, 2, 4]\r\n",
        "outbound\tidle\tlate\n1;3\t7.3e2\t760\n1 2 3\t\t\nA,B\t1210.0\t60\n",
    ],
)
def test_tables_as_other_programs_write_them(judge, table):
    assert judge(table) == (0, (True, True, True), [])


def test_tolerance(judge):
    claim = {"front": [{"values": [730.4, 759.6], "outbound": [1, 3]}, {"values": [899.6, 360]}, RIGHT[2]]}
    assert judge(claim) == (1, (False, False, False), ["wrong", "impossible", "missing"])
    assert judge(claim, "--tolerance", "0.4") == (0, (True, True, True), [])


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("outbound,idle,late\n1,3,730,760\n", "row 2: it has more cells than the header"),
        ("outbound,idle,late\n1,7x,760\n", 'row 2: column "idle": found "7x"'),
        ("outbound,idle,cost\n1,2,3\n", 'no column is headed "late"'),
        ({"front": [{"outbound": [9]}]}, "point 1: outbound: there is no dredger 9"),
        ({"front": [{"values": [1]}]}, "expected two numbers"),
        ({"front": [{}]}, 'expected "outbound", "values" or both'),
        ({"front": [], "criteria": ["a", "b"]}, "--criteria"),
    ],
)
def test_bad_claims(judge, claim, expected):
    assert expected in judge(claim)


def test_the_report_gives_the_right_numbers(run):
    Path("claim.csv").write_text("outbound,idle,late\n1,1040,581\n,700,700\n")
    report = run("verify", FOUR, "--claim", "claim.csv").out
    assert "row 2 (outbound 1,4) is claimed to give (1040, 581), but sailing it gives (1040, 580)" in report
    assert "dominated by (900, 360), outbound 1,2,3,4, which saves 140 of idle cost and 220 of late cost" in report
    assert "row 3 at (700, 700) is impossible" in report
    assert "(1210, 60), outbound 1,2,4, is missing" in report


def test_a_front_from_pymoo(run):
    """The fixture is NSGA-II's answer to fleet-50, as tests/benchmarks/heuristics.py saves it."""
    claim = DATA / "nsga2-fleet-50.json"
    claimed = {tuple(point["values"]) for point in json.loads(claim.read_text())["front"]}
    known = set(map(tuple, json.loads((DATA / "cases" / "fleet-50.front.json").read_text())))
    document = run("verify", DATA / "cases" / "fleet-50.toml", "--claim", claim, "--json").json
    assert document["checks"] == {"values": True, "efficient": False, "complete": False}
    for kind, expected in (("dominated", claimed - known), ("missing", known - claimed)):
        assert {tuple(found["values"]) for found in document["problems"] if found["kind"] == kind} == expected
