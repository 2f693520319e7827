"""A verdict covers all that a file states: a false figure fails it, and what was not checked is named.

plan-1-halt.json is as commit 68e7c77 saved it, and plan-1-river-halt.json as 380c853 did.
"""

import json
from decimal import Decimal
from pathlib import Path

import pytest

import fuelrun
from fuelrun.checking import verification
from scenarios.formats.exact_json import dump_json, parse_json
from tests.samples import DATA, FOUR
from tests.spoiling import spoilt_copies
from tests.tui.dashboard.driver import Dashboard, synchronous

FORMATS = DATA / "formats"
SHIFT = FORMATS / "scenario-1-shift.toml"
RIVER = FORMATS / "scenario-1-river.toml"


def read(path):
    return parse_json(Path(path).read_text(encoding="utf-8"))


def written(document, name="spoilt.json"):
    Path(name).write_text(dump_json(document), encoding="utf-8")
    return name


def passing(document, verify, skip=()):
    """The spoilt copies of `document` that `verify` neither refuses nor fails, other than by naming the field."""
    result = verify(document)
    assert (result.verified, result.ignored) == (True, ())
    passed = []
    for spoilt in spoilt_copies(document, skip=skip):
        try:
            result = verify(spoilt.document)
        except fuelrun.InputError:
            continue
        if result.verified and spoilt.path[0] not in (*result.about_the_run, *result.ignored):
            passed.append(spoilt)
    return passed


@pytest.fixture
def solved_once(monkeypatch):
    """Each spoilt claim would solve the same front again."""
    fronts = []

    def solve(scenario, **how):
        if not fronts:
            fronts.append(fuelrun.solve(scenario, **how))
        return fronts[0]

    monkeypatch.setattr(verification, "solve", solve)


def is_the_same_plan(spoilt):
    """A dredger may be named twice in one list, and the turn need not be named at all."""
    return spoilt.path[-1] in ("outbound", "back", "split") and spoilt.how in ("lengthened", "shortened", "emptied")


@pytest.mark.parametrize("source", ["vyatka-nights", SHIFT, "plan-1-halt.json", "plan-1-river-halt.json"])
def test_no_field_of_a_plan_that_is_saved_today_can_be_false(source):
    if str(source).endswith(".json"):
        old = fuelrun.load_plan(FORMATS / source)
        sailing = fuelrun.simulate(old.scenario, old, old.events)
    else:
        scenario = fuelrun.load_scenario(source)
        sailing = fuelrun.simulate(scenario, fuelrun.pick(fuelrun.solve(scenario), "cheapest"))
    fuelrun.save_plan(sailing, "plan.json")
    passed = passing(read("plan.json"), fuelrun.verify, skip=["input", "events", "criteria"])  # those say what to sail
    assert [spoilt for spoilt in passed if not is_the_same_plan(spoilt)] == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda plan: plan["waits"][0].update(start=1), "the trip, waits, entry 1, start: the plan has 1, the sim"),
        (lambda plan: plan["waits"].pop(), "entries in waits: the plan has"),
        (lambda plan: plan["waits"][0].update(tanker=2), "tanker: the plan has 2, the simulator gives 1"),
        (lambda plan: plan.update(dry=[]), "entries in dry: the plan has 0"),
        (lambda plan: plan.update(always_dry=[]), "always_dry: the plan has [], the simulator gives [1"),
        (lambda plan: plan["stops"][0].update(slack=True), "slack: the plan has true"),
        (lambda plan: plan.update(tightest=Decimal("NaN")), "tightest: the plan has NaN"),
        (lambda plan: plan.update(verified=False), "verified: the plan has false, the simulator gives true"),
    ],
)
def test_the_false_figure_is_named(run, change, words):
    plan = read(FORMATS / "plan-1-river-halt.json")
    change(plan)
    done = run("verify", written(plan))
    assert (done.status, "Wrong values (1)" in done.out) == (1, True)
    assert words in done.out


def test_a_wait_cannot_be_invented_where_a_plan_lists_none():
    plan = read(FORMATS / "plan-1-remaining.json")
    assert fuelrun.verify(plan | {"waits": [{"cause": "lock", "start": 1, "minutes": 5}]}).verified is False


def test_a_false_figure_goes_with_a_loaded_plan_into_its_order(run):
    name = written(read(FORMATS / "plan-1-river-halt.json") | {"dry": []})
    assert fuelrun.verify(fuelrun.load_plan(name)).verified is False
    assert run("export", name, "-o", "order.txt").status == 1


@synchronous
async def test_a_false_figure_is_seen_in_the_dashboard():
    async with Dashboard(written(read(FORMATS / "plan-1-river-halt.json") | {"dry": []})) as screen:
        await screen.press("3 g")
        assert "NOT verified" in screen.words


def test_plans_of_both_releases_verify_and_the_first_one_s_slack_is_named(run):
    assert run("verify", FORMATS / "plan-1-river-halt.json").out.splitlines()[-1] == "Verified, as far as checked."
    done = run("verify", FORMATS / "plan-1-halt.json")
    assert (done.status, "as the first release counted it" in done.out.splitlines()[-1]) == (0, True)
    plan = read(FORMATS / "plan-1-halt.json")
    for spoilt in spoilt_copies(plan, every_item=True):
        if spoilt.field in ("stops.slack", "tightest"):
            assert fuelrun.verify(spoilt.document).verified is False, spoilt


def test_what_a_plan_holds_that_cannot_be_checked_is_named(run):
    plan = read(FORMATS / "plan-1-shift-journal.json")
    plan["stops"][0]["mood"] = "calm"
    plan["trips"][0]["crew"] = 4
    done = run("verify", written(plan), "--json")
    assert (done.status, sorted(done.json["ignored"])) == (0, ["adopted", "crew", "mood", "reports"])
    assert done.json["verdict"].startswith("Only partly checked. Not checked in the plan:")


@pytest.mark.parametrize("command", [[SHIFT], [RIVER, "--all-strategies"]])
def test_no_field_of_a_front_can_be_false(run, solved_once, command):
    scenario = fuelrun.load_scenario(command[0])
    front = run("solve", *command, "--json").json
    front.update(front=front["front"][:1], complete=False)
    passed = passing(front, lambda claim: fuelrun.verify(scenario, claim), skip=["criteria", "kind"])
    says_less_or_says_it_twice = {"front", "front.strategies", "front.splits"}
    assert [one for one in passed if not is_the_same_plan(one) and one.field not in says_less_or_says_it_twice] == []


def test_a_plan_that_is_given_as_a_claim_has_its_figures_checked(run, solved_once):
    scenario = fuelrun.load_scenario(RIVER)
    plan = run("simulate", RIVER, "--plan", 1, "--json").json
    claim = {key: plan[key] for key in ("trips", "values", "returns_at", "tankers", "stops", "waits")}
    passed = passing(claim, lambda claim: fuelrun.verify(scenario, claim))
    assert [spoilt for spoilt in passed if not is_the_same_plan(spoilt)] == []
    other_meanings = fuelrun.verify(scenario, claim | {"stops": 4, "waits": [1, 2]})
    assert (other_meanings.verified, other_meanings.ignored) == (True, ("stops", "waits"))


# On `four`, serving A and C on the way out costs (730, 760), and serving all in order (900, 360).
@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ("outbound,idle,late,Total\n1 3,730,760,1491\n", "claimed to total 1491, but its values add up to 1490"),
        ("idle,late,total\n730,760,1\n", "claimed to total 1,"),
        ("outbound,total\n1 3,1\n", "claimed to total 1,"),
        ("outbound,returns_at\n1 3,1\n", "returns_at: the plan has 1"),
        ('{"outbound": [1, 3], "late": 761}', "late: the claim has 761, and the true figure is 760"),
        ('{"outbound": [1, 3], "ties": 2}', "ties: the claim has 2, and the true figure is 1"),
        ('{"outbound": [1, 3], "strategies": [[1, 3], [1]]}', "strategy 2 (outbound 1,4) is claimed to give (730,"),
        ('{"outbound": [1, 3], "back": [1]}', "back does not agree"),
        ('{"front": [[730, 760]], "baseline": [901, 360]}', "(901, 360), but serving everyone in order is (900, 360)"),
        ('{"front": [[730, 760]], "baseline": {"outbound": [1, 3], "values": [730, 760]}}', "the baseline is claimed"),
    ],
)
def test_a_claim_with_one_false_figure(run, claim, words):
    Path("claim").write_text(claim)
    done = run("verify", FOUR, "--claim", "claim")
    assert (done.status, done.err, done.out.splitlines()[-1]) == (1, "", "NOT verified.")
    assert words in done.out


def test_a_total_has_the_tolerance_and_adds_no_fault_to_false_values():
    def kinds(point, tolerance=0):
        result = fuelrun.verify(FOUR, {"outbound": [1, 3], **point}, tolerance=tolerance)
        return [problem.details.get("field") for problem in result.problems if problem.kind == "wrong"]

    assert kinds({"values": [731, 760], "total": 1491}) == [None]
    assert kinds({"values": [730, 760], "total": 1492}, 2) == []
    assert kinds({"values": [730, 760], "total": 1492}, 1.9) == ["total"]


def test_a_third_criterion_is_checked_and_reversed_criteria_are_followed(run):
    scenario = fuelrun.load_scenario("three-criteria")
    first, second, third = (criterion.key for criterion in scenario.criteria)
    point = fuelrun.solve(scenario)[0]
    [(cost, _)] = fuelrun.evaluate(scenario.with_criteria(third, first), [point])
    claims = [{"outbound": point.outbound, third: cost + error} for error in (0, 1)]
    assert [fuelrun.verify(scenario, claim).values for claim in claims] == [True, False]
    for command in (["solve"], ["simulate", "--plan", 1]):
        reversed_claim = run(*command, "three-criteria", "--criteria", f"{second},{first}", "--json").json
        assert fuelrun.verify(scenario, reversed_claim).verified


def test_an_impossible_row_fails_and_hides_nothing(run):
    right, other, *_ = json.loads((FORMATS / "claim-1-shift.json").read_text(encoding="utf-8"))["front"]
    overloaded = {"values": other["values"], "trips": "tanker 1 out 3,4,5; tanker 2 out 1,2"}
    written({"front": [overloaded, {"trips": "tanker 3 out 1,2"}, right | {"values": [1, 2], "total": 3}, right]})
    done = run("verify", SHIFT, "--claim", "spoilt.json", "--json")
    found = [(one["kind"], one["place"]) for one in done.json["problems"] if one["kind"] != "missing"]
    assert (done.status, found) == (1, [("wrong", "point 3"), ("impossible", "point 1"), ("impossible", "point 2")])
    assert "above its tanker's capacity" in done.json["problems"][1]["message"]
    assert float(done.json["recall"]) == 1 / 6  # the overloaded row's values are the front's, and earn nothing

    done = run("compare", SHIFT, "--claim", "spoilt.json", "--json")
    score = done.json["methods"][1]
    assert (done.status, score["points"], score["impossible"], float(score["recall"])) == (0, 1, 2, 1 / 6)
    assert "2 strategies cannot be sailed, and are left out (the first is point 1: trip 1: it needs" in done.err
