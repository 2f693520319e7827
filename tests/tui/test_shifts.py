"""The commands on a shift: two tankers, both sides of the base, and a reload."""

import csv
import json
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import fuelrun
from fuelrun.checking import verification
from fuelrun.checking.report import verification_report
from fuelrun.wording.fleet import summary
from fuelrun.wording.fronts import front_status
from fuelrun.wording.voyages import event_name
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.events import Delay, SlowService
from tests.samples import DATA
from tui.drawing.table import report_text

SHIFT = DATA / "formats" / "scenario-1-shift.toml"
PLAN = DATA / "formats" / "plan-1-shift.json"  # Kedr takes D3, then D1 and D2; Sosna takes D4 and D5
SUFFIXES = (".html", ".txt", ".csv", ".xlsx")


@pytest.fixture(scope="module")
def front():
    return fuelrun.solve(fuelrun.load_scenario(SHIFT))


def changed(change):
    data = tomllib.loads(SHIFT.read_text(encoding="utf-8"))
    change(data)
    return fuelrun.build_scenario(data)


def words_of(path):
    """Of a workbook, those of the order's own sheet."""
    if Path(path).suffix != ".xlsx":
        return Path(path).read_text(encoding="utf-8")
    rows = openpyxl.load_workbook(path).worksheets[0].values
    return " ".join(str(cell) for row in rows for cell in row if cell is not None)


def test_simulate_goes_trip_by_trip(run):
    out = run("simulate", SHIFT, "--plan", 2).out
    outline = re.findall(r"(?m)^(?:\d  (D\d)|([\w, ]+): leaves|(Kedr reloads [\d,]+ L))", out)
    assert ["".join(parts) for parts in outline] == [
        *("Kedr, trip 1", "D3", "Kedr reloads 18,000 L", "Kedr, trip 2", "D1", "D2", "Sosna", "D4", "D5", "D4")
    ]
    # 12 km up at 12 km/h, 20 minutes to moor, 45 to pump, and 40 back at 18 km/h.
    assert "Kedr, trip 1: leaves at 13 Jun 06:00, turns at D3, home at 13 Jun 08:45." in out
    assert "Sosna's own share" in out


def test_a_wait_names_its_tanker(run):
    assert "Kedr: From 13 Jun 08:45 it waits 15 min at the lock" in run("simulate", SHIFT, "--plan", 1).out
    assert {wait["tanker"] for wait in run("simulate", SHIFT, "--plan", 1, "--json").json["waits"]} == {1}


def test_solve_says_who_takes_whom(run):
    assert "Kedr, trip 1: 3; Kedr, trip 2: 1,2 (back 2); Sosna: 4,5 (split 4)" in run("solve", SHIFT).out


def test_the_summary_and_the_legs(front):
    scenario = front.scenario
    assert "on both sides of the base, 2 tankers, up to 3 trips" in summary(scenario)
    assert [event_name(scenario, Delay(leg, "out", 5)) for leg in (1, 2, 3)] == [
        f"The leg from {near} to {far} takes longer"
        for near, far in [("D2", "D1"), ("the base", "D2"), ("the base", "D3")]
    ]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_each_master_has_an_order(run, suffix, language):
    paths = [f"order-1-Kedr{suffix}", f"order-2-Sosna{suffix}"]
    for _ in range(2):  # our own orders may be replaced
        done = run("export", PLAN, "-o", f"order{suffix}", "--lang", language)
        assert re.findall("Wrote (.*)", done.err) == paths
    assert sorted(map(str, Path().glob("order*"))) == paths
    kedr, sosna = map(words_of, paths)
    assert set(re.findall(r"\bD\d\b", kedr)) == {"D1", "D2", "D3"}
    assert set(re.findall(r"\bD\d\b", sosna)) == {"D4", "D5"}
    reload, turn, home, verdict = {
        "en": ("Reload 18,000 L", "Turn for home", "Back at the base", "Verified"),
        "ru": ("Погрузка 18\u00a0000 л", "Оборот на базу", "Приход на базу", "Проверено"),
    }[language]
    assert [kedr.count(words) for words in (reload, turn, home, verdict)] == [1, 2, 2, 1]
    assert [sosna.count(words) for words in (reload, turn, home, verdict)] == [0, 1, 1, 1]


def test_the_orders_add_up_to_the_plan_and_follow_the_hold(run):
    run("export", PLAN, "-o", "order.csv")
    kedr, sosna = (
        list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
        for path in sorted(Path().glob("order*"))
    )
    assert [(row["Trip"], row["Fuel left in tanker, L"]) for row in kedr[:3]] == [
        *(("1", "18000"), ("2", "22000"), ("2", "7000"))
    ]
    totals = [row for row in kedr + sosna if row["Dredger"] == "Total"]
    sums = [sum(int(row[key]) for row in totals) for key in ("Deliver, L", "Idle cost, RUB", "Late cost, RUB")]
    assert sums == [75000, 20000, 52965]


def test_the_diagram_keeps_both_sides_on_the_page(run):
    run("export", PLAN, "-o", "order.html")
    page = words_of("order-1-Kedr.html")
    heights = {name: float(y) for y, name in re.findall(r'y="([-\d.]+)" text-anchor="end">(\w+)', page)}
    assert sorted(heights, key=heights.get) == ["D3", "Base", "D2", "D1"]
    track = [float(point.split(",")[1]) for point in re.search('points="([^"]*)"', page)[1].split()]
    assert (min(track), max(track)) == (24, 416)


def test_no_order_is_written_if_one_would_lose_a_table(run):
    Path("order-2-Sosna.csv").write_text("a,b\n1,2\n")
    assert run("export", PLAN, "-o", "order.csv").status == 2
    with pytest.raises(fuelrun.InputError, match="someone's work"):
        fuelrun.export_order(fuelrun.simulate(fuelrun.load_scenario(SHIFT), fuelrun.load_plan(PLAN)), "order.csv")
    assert list(map(str, Path().glob("order*"))) == ["order-2-Sosna.csv"]


def test_a_tanker_s_name_cannot_leave_the_folder(front):
    def rename(data):
        data["tankers"][0]["name"] = "../Кедр: <b>1</b>"
        data["tankers"][1]["name"] = "???"

    paths = fuelrun.export_order(fuelrun.simulate(changed(rename), front[1]), "order.html")
    assert paths == [Path("order-1-Кедр-b-1-b.html"), Path("order-2.html")]
    assert "<b>1</b>" not in words_of(paths[0])


def test_one_tanker_sailing_keeps_the_name_and_an_old_order_is_pointed_out(run):
    scenario = changed(lambda data: data["tankers"][0].update(capacity=90000))
    plan = divided_plan(scenario, [TripLists(1, [1, 2]), TripLists(1, [3, 4, 5])])
    fuelrun.save_plan(fuelrun.simulate(scenario, plan), "plan.json")
    run("export", PLAN, "-o", "order.txt")
    done = run("export", "plan.json", "-o", "order.txt")
    assert re.findall("Wrote (.*)", done.err) == ["order.txt"]
    assert "order-2-Sosna.txt was there before" in done.err
    assert "Trip 2: leave the base with 61,000 L" in words_of("order.txt")
    assert "Reload" not in words_of("order.txt")


def test_a_master_is_told_only_of_the_events_on_the_way(front):
    events = (SlowService(4, 10), Delay(1, "out", 7), Delay(3, "out", 5))
    kedr, sosna = fuelrun.export_order(fuelrun.simulate(front.scenario, front[1], events), "order.txt")
    assert re.findall("Allowed for: (\\w+ \\w+)", words_of(kedr)) == ["leg 1", "leg 3"]
    assert re.findall("Allowed for: (\\w+ \\w+)", words_of(sosna)) == ["serving D4", "leg 3"]


def test_the_workbook_marks_its_own_plan_among_those_with_the_same_outbound(run):
    run("export", SHIFT, "--plan", 4, "-o", "order.xlsx")
    rows = openpyxl.load_workbook("order-2-Sosna.xlsx").worksheets[1].values
    assert [row[0] for row in rows if "this order" in row] == [4]


def test_the_brief_is_one_page_on_the_whole_shift(run):
    run("export", SHIFT, "--brief", "-o", "brief.txt")
    assert re.findall("The tanker (\\w+) is out", words_of("brief.txt")) == ["Kedr", "Sosna"]
    assert "It spends 1 h 30 min reloading." in words_of("brief.txt")
    run("export", SHIFT, "--brief", "-o", "brief.txt", "--lang", "ru")
    assert set(re.findall("[A-Za-z]{2,}", words_of("brief.txt").partition("\n")[2])) == {"Kedr", "Sosna"}


def test_the_brief_names_all_of_a_long_trip():
    scenario = fuelrun.load_scenario(DATA / "rivers" / "sides-18.toml")
    front = fuelrun.solve(scenario, hooks=fuelrun.Hooks(time_limit=0))
    fuelrun.export_order(fuelrun.simulate(scenario, front[0]), "brief.txt", front=front, brief=True)
    assert "D16, D17 and D18 on trip" in words_of("brief.txt").splitlines()[2]


def test_the_brief_searches_no_further_where_the_front_is_unproven(front):
    unproven = replace(front, complete=False, reason="heuristic")
    fuelrun.export_order(fuelrun.simulate(front.scenario, front[1]), "brief.txt", front=unproven, brief=True)
    assert "too large for a proof" in words_of("brief.txt")
    assert "was not worked out" in words_of("brief.txt")
    assert "not proven; --time-limit searches longer" in front_status(unproven)


@pytest.mark.parametrize("suffix", [".csv", ".json"])
def test_a_saved_front_is_a_true_claim(run, suffix):
    for _ in range(2):  # our own front may be replaced
        assert run("solve", SHIFT, "-o", "front" + suffix).status == 0
    assert all(run("verify", SHIFT, "--claim", "front" + suffix, "--json").json["checks"].values())


def test_a_false_claim_is_named_by_its_trips(run):
    Path("claim.csv").write_text('trips,idle,late\n"Tanker 1 out 3, 4; tanker 2 out 1 back 2; tanker 1 out 5",1,2\n')
    done = run("verify", SHIFT, "--claim", "claim.csv")
    assert done.status == 1
    assert "row 2 (trips [tanker 1: 3,4; tanker 1: 5; tanker 2: 1,2 (back 2)]) is claimed" in done.out
    assert "outbound" not in done.out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('outbound,idle,late\n"1,3,5",1,2\n', "an outbound list alone names no plan"),
        ("trips\ntanker 1 sideways 3\n", "is not a trip; expected trips such as"),
    ],
)
def test_a_claim_that_names_no_plan(run, text, words):
    Path("claim.csv").write_text(text)
    done = run("verify", SHIFT, "--claim", "claim.csv")
    assert done.status == 2
    assert words in done.err


def test_a_claim_that_beats_an_unproven_front_is_not_impossible(front, monkeypatch):
    monkeypatch.setattr(verification, "solve", lambda *_, **__: replace(front, complete=False, reason="heuristic"))
    Path("claim.csv").write_text("idle,late\n1,2\n")
    result = fuelrun.verify(front.scenario, fuelrun.load_claim("claim.csv", front.scenario))
    assert (result.problems, result.efficient) == ((), None)
    assert "too large for a proof" in report_text(verification_report(result, "The claim"))


TAMPERINGS = {
    "a stop's tanker": lambda plan: plan["stops"][0].update(tanker=2),
    "the trips' tankers": lambda plan: [plan["trips"][index].update(tanker=3 - index) for index in (1, 2)],
    "the order of trips": lambda plan: plan["trips"].reverse(),
    "a homecoming": lambda plan: plan["tankers"][1].update(returns_at=1),
    "a tanker said to stay": lambda plan: plan["tankers"][0].update(returns_at=None),
    "a tanker's penalty": lambda plan: plan["tankers"][0].update(penalties=[0, 0]),
    "each tanker's figures under the other's name": lambda plan: plan.update(
        tankers=[
            other | {"name": own["name"]} for own, other in zip(plan["tankers"], plan["tankers"][::-1], strict=True)
        ]
    ),
}


@pytest.mark.parametrize("name", TAMPERINGS)
def test_a_tampered_plan_fails_and_so_do_all_its_orders(run, name):
    plan = json.loads(PLAN.read_text(encoding="utf-8"))
    TAMPERINGS[name](plan)
    Path("plan.json").write_text(json.dumps(plan))
    assert run("verify", "plan.json").status == 1
    assert run("export", "plan.json", "-o", "order.txt").err.count("marked as not verified") == 2


def test_a_plan_whose_tankers_are_out_of_order_is_refused(run):
    plan = json.loads(PLAN.read_text(encoding="utf-8"))
    plan["tankers"].reverse()
    Path("plan.json").write_text(json.dumps(plan))
    done = run("verify", "plan.json")
    assert done.status == 2
    assert 'tanker 1: name = "Sosna"; expected "Kedr"' in done.err


@pytest.mark.parametrize("command", [["simulate"], ["risk"], ["export", "-o", "order.txt"]])
def test_outbound_is_refused_with_the_way_out(run, command):
    done = run(*command, SHIFT, "--outbound", "1,3")
    assert done.status == 2
    assert "--plan N" in done.err


def test_compare_runs_what_can_take_a_shift(run):
    assert [score["method"] for score in run("compare", SHIFT, "--json").json["methods"]] == ["exact"]
