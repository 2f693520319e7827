"""The API as its page describes it, and other people's methods measured through it."""

import inspect
import json
import re
import statistics
import warnings
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import fuelrun
from scenarios.text import limits
from tests.samples import DATA, case, fleet, known_front, random_scenario

PAGE = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")
CELLS = "\n".join(line.split(" | ")[0] for line in PAGE.splitlines() if line.startswith("| `"))
DOCUMENTED = [call for call in re.findall(r"`(\w+)\((.*?)\)`", CELLS) if call[0] in fuelrun.__all__]
RELEASED = [("simulate", "scenario, strategy, events"), ("load_claim", "path, scenario")]  # worded otherwise now
FOUR = fuelrun.load_scenario("tutorial")
FRONT = fuelrun.solve(FOUR)
PAIRS = [(730, 760), (900, 360), (1210, 60)]


@pytest.mark.parametrize(("name", "listed"), DOCUMENTED + RELEASED)
def test_a_documented_signature_is_the_real_one(name, listed):
    function = getattr(fuelrun, name)
    real, other_names = inspect.signature(function).parameters, getattr(function, "other_names", {})
    documented = []
    for position, part in enumerate(listed.replace(" or ", ", ").split(", ")):
        if part[0].isupper():  # a type stands for its parameter
            documented.append(list(real)[position])
            assert part.split("(")[0] in str(real[documented[-1]].annotation)
            continue
        word, equals, _ = part.partition("=")
        documented.append(other_names.get(word, word))
        assert documented[-1] in real
        assert equals or list(real)[position] == documented[-1]
    assert {key for key, parameter in real.items() if parameter.default is parameter.empty} <= set(documented)


def test_every_function_has_a_documented_signature():
    assert {name for name, _ in DOCUMENTED} == {name for name in fuelrun.__all__ if name.islower()}


def test_both_names_of_a_parameter_work():
    drill, few = fuelrun.load_drill(path_or_name="tutorial"), fuelrun.Uncertainty(runs=3)
    assert fuelrun.simulate(FOUR, strategy="A,C").values == fuelrun.simulate(FOUR, choice="A,C").values == PAIRS[0]
    assert fuelrun.risk(FOUR, strategies=FRONT, uncertainty=few) == fuelrun.risk(FOUR, plans=FRONT, uncertainty=few)
    assert fuelrun.grade(drill, strategy=FRONT[0]) == fuelrun.grade(drill, answers="1,3")
    assert fuelrun.verify(scenario_or_plan=fuelrun.load_scenario(path_or_name="tutorial")).verified
    with pytest.raises(TypeError, match="got both"):
        fuelrun.simulate(FOUR, "A", strategy="B")


@pytest.mark.parametrize(
    ("claim", "checks"),
    [
        (FRONT, (True, True, True)),
        (fuelrun.solve(FOUR.with_criteria("late", "idle")), (True, True, True)),
        (FRONT[:2], (True, True, False)),
        (FRONT[0], (True, True, False)),
        (PAIRS, (None, True, True)),
        (np.array(PAIRS, float), (None, True, True)),
        ([[1, 3], [1, 2]], (None, True, False)),
        ([1], (None, False, False)),
        (["A,C", "A,B,C", ("A", "B")], (None, True, True)),
        (np.array([[1, 0, 1], [1, 1, 1], [1, 1, 0]], bool), (None, True, True)),
        ({"front": [{"outbound": (1, 3), "values": np.array([730, 761])}]}, (False, True, False)),
    ],
)
def test_verify_takes_an_answer_in_any_form(claim, checks):
    result = fuelrun.verify(FOUR, claim)
    assert (result.values, result.efficient, result.complete) == checks


def test_verify_takes_a_subject_in_any_form():
    sailing = fuelrun.simulate(FOUR, "A")
    fuelrun.save_plan(sailing, "plan.json")
    saved = json.loads(Path("plan.json").read_text())
    for subject in (FRONT, "tutorial", sailing, Path("plan.json"), saved, saved["input"]):
        assert fuelrun.verify(subject).values
    assert fuelrun.verify(saved | {"values": [1, 2]}).verified is False
    assert fuelrun.verify(DATA / "formats" / "scenario-1.toml", DATA / "formats" / "claim-1.csv").complete
    for bad in ((PAIRS,), (FOUR, []), (FOUR, 7), (FOUR, [None]), (FRONT, PAIRS)):
        with pytest.raises(fuelrun.InputError):
            fuelrun.verify(*bad)


def test_a_front_is_verified_under_its_own_events():
    scenario = fuelrun.load_scenario(DATA / "formats" / "scenario-1.toml")
    front = fuelrun.solve(scenario, events=fuelrun.load_events(DATA / "formats" / "events-1.toml", scenario))
    result = fuelrun.verify(front)
    assert (result.values, result.efficient, result.complete) == (True, True, True)


@pytest.mark.parametrize("scenario", [*map(random_scenario, range(6)), fuelrun.load_scenario("vyatka-nights")])
def test_evaluate_equals_the_simulator(scenario):
    flags = np.random.default_rng(1).random((5, scenario.size)) < 0.5
    for index in range(scenario.size):
        if forced := scenario.forced(index + 1):
            flags[:, index] = forced == "out"
    lists = [(np.flatnonzero(row) + 1).tolist() for row in flags]
    sailed = [fuelrun.simulate(scenario, strategy).values for strategy in lists]
    assert fuelrun.evaluate(scenario, lists) == fuelrun.evaluate(scenario, flags.tolist()) == sailed
    for array in (flags, flags[:, :-1], flags.astype(int)):
        assert fuelrun.evaluate(scenario, array).tolist() == [list(map(float, pair)) for pair in sailed]


@pytest.mark.parametrize("name", ["scenario-1-shift.toml", "scenario-1-river.toml"])
def test_evaluate_takes_points_with_trips_and_advances(name):
    scenario = fuelrun.load_scenario(DATA / "formats" / name)
    front = fuelrun.solve(scenario)
    assert fuelrun.evaluate(scenario, front) == [fuelrun.simulate(scenario, point).values for point in front]
    assert fuelrun.evaluate(scenario, []) == []


@pytest.mark.parametrize(
    ("strategies", "words"),
    [
        (np.zeros((2, 5), bool), r"shape \(2, 5\)"),
        (np.array([[False, True], [True, True]]), 'strategy 2: dredger 1 .* serve = "back"'),
        ([[2], [9]], "strategy 2: there is no dredger 9"),
        ([2, 3], "expected a list of dredgers"),
        ("2,3", "expected a list of strategies"),
    ],
)
def test_evaluate_names_a_bad_strategy(strategies, words):
    with pytest.raises(fuelrun.InputError, match=words):
        fuelrun.evaluate(fuelrun.build_scenario(fleet({"serve": "back"}, {}, {})), strategies)


def test_compare_measures_functions_and_claims():
    scenario, seeds = case("fleet-17"), []
    front = fuelrun.solve(scenario)

    def ends(_, seed):
        seeds.append(seed)
        return front[0], front[-1]

    methods = [ends, lambda _: front, lambda _, n: (p.outbound for p in front[:n]), ("saved", front)]
    scores = fuelrun.compare(scenario, methods, seed=3).methods
    size = len(known_front("fleet-17"))
    assert [(score.method, score.variant, score.recall) for score in scores] == [
        ("ends", "function", 2 / size),
        ("<lambda>", "function", 1),
        ("<lambda> 2", "function", 3 / size),
        ("saved", "claim", 1),
    ]
    assert seeds == [3]
    with pytest.raises(fuelrun.InputError, match='the result of "mine": found null'):
        fuelrun.compare(scenario, {"mine": lambda _: None})


def test_a_study_of_a_function():
    def in_order(scenario):
        return np.ones((1, scenario.size), bool)

    result = fuelrun.study([7], 4, [in_order, "ts"], seed=2, as_published=True)
    alone = [fuelrun.compare(fuelrun.generate(7, 20_000 + i), [in_order]).methods[0].deviation for i in range(4)]
    row, spread = result.rows[0], result.rows[0].spread["deviation"]
    assert [one.methods[0].deviation for one in result.fleets] == alone
    assert (row.deviation, spread.sd, spread.max) == pytest.approx(
        (np.mean(alone), statistics.stdev(alone), max(alone))
    )
    assert [row.variant for row in result.rows] == ["function", "published"]
    with pytest.raises(fuelrun.InputError, match="cannot be sent"):
        fuelrun.study([7], 4, [in_order], workers=2)


def tabulated(minutes):
    curve = fuelrun.tabulate(lambda minute: Decimal(minute**2) / 100, minutes)
    return fleet({"out": 30, "back": 20, "service": 40, "penalty": {"late": curve}})


@pytest.mark.parametrize(
    ("minutes", "words"),
    [(range(70), "up to minute 69, .* minute 70"), (range(71, 99), "from minute 71, .* minute 70")],
)
def test_a_tabulated_range_that_the_trip_leaves_is_warned_of(minutes, words):
    with pytest.warns(UserWarning, match=words):
        scenario = fuelrun.build_scenario(tabulated(minutes))
    assert re.search(words, scenario.notices[-1])
    with warnings.catch_warnings(action="error"):
        assert fuelrun.solve(fuelrun.build_scenario(tabulated([70])))[0].values[1] == 49


def test_a_scenario_that_could_not_be_opened_again_is_not_saved(monkeypatch):
    fuelrun.save_scenario(FOUR, "day.toml")
    with pytest.raises(fuelrun.InputError, match="could not be opened again"):
        fuelrun.save_scenario(fuelrun.build_scenario(fleet({}, name="x," + "a." * 70)), "day.toml")
    monkeypatch.setattr(limits, "FILE_BYTES", 2_000)
    with pytest.raises(fuelrun.InputError, match="take fewer minutes"):
        fuelrun.save_scenario(fuelrun.build_scenario(tabulated(range(300))), "day.toml")
    assert fuelrun.load_scenario("day.toml") == FOUR
