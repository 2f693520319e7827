"""The commands on a river with calendars, tanks and advances, and under events that are known in advance."""

import json
from pathlib import Path

import openpyxl
import pytest

import fuelrun
from tests.samples import DATA, fleet

WORKED = DATA / "rivers" / "worked.toml"
FOG = 'format = 1\n[[events]]\nkind = "halt"\nstart = 200\nminutes = 240\n'


@pytest.fixture
def fog():
    Path("fog.toml").write_text(FOG)
    return "fog.toml"


def test_the_worked_example_as_json(run):
    assert [(point["values"], point["trips"]) for point in run("solve", WORKED, "--json").json["front"]] == [
        ([0, 40900], [{"tanker": 1, "outbound": [1, 3], "back": [], "split": [2]}]),
        ([5000, 0], [{"tanker": 1, "outbound": [1, 2, 3], "back": [], "split": []}]),
    ]
    plan = run("simulate", WORKED, "--outbound", "1", "--split", "2", "--json").json
    assert [(stop["dredger"], stop["starts"], stop["completes"], stop["litres"]) for stop in plan["stops"]] == [
        (1, 60, 125, 18000),
        (2, 260, 285, 2000),
        (3, 375, 424, 11475),
        (2, 484, 529, 10000),
    ]
    assert plan["waits"][0] == {"cause": "lock", "start": 165, "minutes": 15, "km": 1020}


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--split", "2"], "--split goes with --outbound"),
        (["--outbound", "1", "--split", "3"], "D3"),
        (["--outbound", "1,2", "--split", "2"], "D2"),
    ],
)
def test_a_split_that_cannot_be(run, flags, words):
    done = run("simulate", WORKED, *flags)
    assert (done.status, words in done.err) == (2, True), done.err


@pytest.mark.parametrize("suffix", [".csv", ".json"])
def test_a_saved_front_is_a_true_claim_and_one_that_drops_a_split_is_not(run, suffix):
    path = Path("front" + suffix)
    run("solve", WORKED, "-o", path)
    assert run("verify", WORKED, "--claim", path).status == 0
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace('"1,3",2,', '"1,3",,').replace('[], "split": [2]', '[2], "split": []'), "utf-8")
    assert run("verify", WORKED, "--claim", path).status == 1


@pytest.mark.parametrize(("key", "value"), [("starts", 259), ("litres", 2001), ("completes", 286)])
def test_a_tampered_stop_fails_the_check(run, key, value):
    run("simulate", WORKED, "--plan", 1, "--save", "plan.json")
    plan = json.loads(Path("plan.json").read_text())
    plan["stops"][1][key] = value
    Path("plan.json").write_text(json.dumps(plan))
    done = run("verify", "plan.json")
    assert (done.status, key in done.out) == (1, True)


def test_an_order_is_chosen_under_its_events(run, fog):
    known = run("solve", "kama", "--events", fog, "--json").json["front"]
    calm = run("solve", "kama", "--json").json["front"]
    cap = known[len(known) // 2]["values"]
    blind = run("simulate", "kama", "--events", fog, "--at-most", f"late={cap[1]}", "--json").json["values"]
    assert blind[1] > cap[1], "the fog must matter, or this shows nothing"
    assert run("export", "kama", "--events", fog, "--at-most", f"late={cap[1]}", "-o", "order.xlsx").status == 0
    order, front = ([list(row) for row in sheet.values] for sheet in openpyxl.load_workbook("order.xlsx"))
    assert any(cap[0] in row and cap[1] in row and "Total" in row for row in order)
    listed = [row[1:3] for row in front if isinstance(row[0], int)]
    assert listed == [point["values"] for point in known] != [point["values"] for point in calm]


def test_the_library_s_workbook_replaces_a_front_that_ignores_the_events(fog):
    scenario = fuelrun.load_scenario("kama")
    events, calm = fuelrun.load_events(fog, scenario), fuelrun.solve(scenario)
    fuelrun.export_order(fuelrun.simulate(scenario, calm[0], events), "order.xlsx", front=calm)
    rows = list(openpyxl.load_workbook("order.xlsx").worksheets[1].values)
    listed = [row[1:3] for row in rows if isinstance(row[0], int)]
    assert listed == [point.values for point in fuelrun.solve(scenario, events=events)]


def test_simulate_tests_the_undisturbed_choice_and_names_a_better_one(run, fog):
    known = run("solve", "kama", "--events", fog, "--json").json["front"]
    named = 0
    for number, calm in enumerate(run("solve", "kama", "--json").json["front"][:8], 1):
        done = run("simulate", "kama", "--events", fog, "--plan", number, "--json")
        sailed = done.json["values"]
        assert (done.json["outbound"], done.json["planned"]) == (calm["outbound"], calm["values"])
        assert "chosen as if there were no events" in done.err
        better = [
            f"plan {row} of `solve --events` is better"
            for row, point in enumerate(known, 1)
            if point["values"] != sailed and point["values"][0] <= sailed[0] and point["values"][1] <= sailed[1]
        ]
        assert any(words in done.err for words in better or ["no plan beats it"])
        named += bool(better)
    assert named


def test_the_order_s_diagram_shades_nights_and_shut_locks(run):
    run("export", "vyatka-nights", "--pick", "cheapest", "-o", "order.html")
    page = Path("order.html").read_text(encoding="utf-8")
    waits = run("simulate", "vyatka-nights", "--pick", "cheapest", "--json").json["waits"]
    # From 06:00 on the 8th to 08:19 on the 10th there are two nights, and 13 lockings each end a shut spell.
    assert [page.count(f'<path class="{kind}"') for kind in ("night", "shut", "wait")] == [2, 13, len(waits)]


def test_a_drill_allows_no_advances(run):
    assert run("drill", WORKED, "--answers", "1,2", "--json").json["best"]["trips"][0]["split"] == []


@pytest.mark.parametrize(("flags", "status"), [([], 2), (["--ration"], 0), (["--reload", 90], 0)])
def test_import_sets_the_ways_out_side_by_side(run, flags, status):
    Path("fleet.csv").write_text("name,km,fuel,burn,order,idle_cost\nA,5,900,60,5000,900\nB,9,600,90,6000,900\n")
    tanker = ["--speed-out", 10, "--speed-back", 15, "--pump-rate", 20000, "--capacity", 7000]
    done = run("import", "fleet.csv", *tanker, *flags, "-o", "day.toml")
    assert (done.status, Path("day.toml").exists()) == (status, status == 0)
    assert "Left undelivered" in done.out
    assert "The fleet next runs dry" in done.out


def test_solve_offers_the_ways_out(run):
    rationed = DATA / "formats" / "scenario-1-river.toml"
    assert "--ways-out" in run("solve", rationed).err
    assert "5,550 L that rationing leaves undelivered" in run("solve", rationed, "--ways-out").out
    assert run("solve", "kama", "--ways-out").status == 2


@pytest.mark.parametrize(
    ("place", "soonest"),
    [(["--at", 2], 120), (["--km", 15], 90), (["--at", 1, "--direction", "back"], 150)],
)
def test_a_position_too_early_for_a_tank_is_given_as_the_cause(run, place, soonest):
    """At 10 km/h out and 20 back. A tank that is full at minute 0 is filled with what it burns until it is reached."""
    full = {"fuel": 1000, "tank": 1000, "burn": 60, "order": "fill"}
    data = fleet() | {
        "tanker": {"speed_out": 10, "speed_back": 20, "pump_rate": 6000},
        "dredgers": [{"name": "A", "km": 10, **full}, {"name": "B", "km": 20, **full}],
    }
    fuelrun.save_scenario(fuelrun.build_scenario(data), "full.toml")
    early = run("replan", "full.toml", *place, "--time", 5, "--pick", "first")
    assert early.status == 1
    assert f"cannot be there before minute {soonest}." in " ".join(early.err.split())
    in_time = run("replan", "full.toml", *place, "--time", soonest, "--pick", "first")
    assert in_time.status == 0
    assert "too early" not in in_time.err
