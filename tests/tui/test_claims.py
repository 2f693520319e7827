import json
from dataclasses import replace
from pathlib import Path

import pytest

import fuelrun
from tests.samples import DATA, FOUR, known_front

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


@pytest.mark.parametrize(
    ("claim", "ignored"),
    [
        ("outbound,f1,f2,empty\n1 3,1,2,\n", ["f1", "f2"]),
        (",outbound,idle,late,total\n0,1 3,730,760,a lot\n", ["column 1", "total"]),
        ("outbound,idle,late,total\n1 3,730,760,1490\n", []),
        ('{"front": [{"outbound": [1, 3], "valeus": [1, 2]}], "compleet": true}', ["compleet", "valeus"]),
        ('{"trips": [{"outbound": [1, 3], "spilt": [2]}], "method": "mine"}', ["spilt"]),
    ],
)
def test_what_is_ignored_is_named_in_a_warning_and_in_the_verdict(run, claim, ignored):
    Path("claim").write_text(claim)
    done = run("verify", FOUR, "--claim", "claim")
    verdict = done.out.splitlines()[-1]
    assert (done.status, verdict.startswith("Verified"), len(done.err.splitlines())) == (0, not ignored, len(ignored))
    assert all(name in verdict and name in done.err for name in ignored)
    assert run("verify", FOUR, "--claim", "claim", "--json").json["ignored"] == ignored


@pytest.mark.parametrize("suffix", [".csv", ".json"])
def test_nothing_of_our_own_front_is_ignored(run, suffix):
    run("solve", "kama", "-o", "front" + suffix)
    done = run("verify", "kama", "--claim", "front" + suffix)
    assert (done.err, done.out.splitlines()[-1]) == ("", "Verified.")


@pytest.mark.parametrize("claim", ["F2;outbound;f1\n760;1,3;730\n", [{"outbound": [1, 3], "f1": 730, "f2": 760}]])
def test_values_names_the_columns_or_keys(judge, claim):
    assert judge(claim, "--values", "f1,f2")[:2] == (0, (True, True, False))
    assert judge(claim, "--values", "f2,f1")[:2] == (1, (False, True, False))
    assert '"x"' in judge(claim, "--values", "x,y")
    assert "two different" in judge(claim, "--values", "f1")


@pytest.mark.parametrize(
    ("row", "suggested"),
    [("1 3,730.00000000001,760", "1e-11"), (",729.999999999985,760", "2e-11"), ("1 3,731,760", None)],
)
def test_a_failure_by_rounding_suggests_a_tolerance_that_mends_it(run, row, suggested):
    Path("claim.csv").write_text(f"outbound,idle,late\n{row}\n")
    done = run("verify", FOUR, "--claim", "claim.csv")
    assert (done.status, "--tolerance" in done.out) == (1, bool(suggested))
    if suggested:
        assert f"--tolerance {suggested} " in done.out
        assert run("verify", FOUR, "--claim", "claim.csv", "--tolerance", suggested).status == 0


def test_a_heuristic_s_front_is_judged_against_the_exact_one(run):
    flags = [DATA / "cases" / "fleet-50.toml", "--method", "ts", "--restarts", 0, "--iterations", 1, "--json"]
    found = {tuple(point["values"]) for point in run("solve", *flags).json["front"]}
    done = run("verify", *flags)
    dominated = {tuple(problem["values"]) for problem in done.json["problems"] if problem["kind"] == "dominated"}
    assert (done.status, done.json["against"], dominated) == (1, "exact", found - set(known_front("fleet-50")))


def test_the_second_method_catches_an_exact_front_that_lacks_a_point():
    front = fuelrun.solve(fuelrun.generate(26, 1))
    result = fuelrun.verify(replace(front, _units=front._units[:, 1:], _bits=front._bits[1:]))
    assert (result.reference.method, result.verified, result.efficient, result.complete) == ("dp", False, True, False)


def test_compare_measures_claims_as_sailed(run):
    Path("boastful.csv").write_text("outbound,f1,f2\n1 3,1,1\n1,1,1\n,0,0\n")
    Path("right.json").write_text(json.dumps(RIGHT))
    claims = ["--claim", "$my_{=boastful.csv", "--claim", "right.json", "--values", "f1,f2"]
    done = run("compare", FOUR, "--methods", "dp", *claims, "--json", "--plot", "fronts.svg")
    _, boastful, right = done.json["methods"]
    # Sailed, it has (730, 760) and (1040, 580). The corner is (1211, 761).
    area, whole = 310 * 1 + 171 * 181, 170 * 1 + 310 * 401 + 1 * 701
    assert (boastful["method"], boastful["variant"], right["method"], right["recall"]) == ("$my_{", "claim", "right", 1)
    assert [float(boastful[key]) for key in ("recall", "hypervolume_ratio")] == [1 / 3, area / whole]
    assert "2 strategies do not give" in done.err
    assert "$my_{ (claim)" in Path("fronts.svg").read_text(encoding="utf-8")
    checked = run("verify", FOUR, "--claim", "boastful.csv", "--values", "f1,f2", "--json").json
    assert all(checked[key] == boastful[key] for key in ("deviation", "recall", "hypervolume_ratio"))
    assert "given twice" in run("compare", FOUR, "--claim", "a=right.json", "--claim", "a=right.json").err
