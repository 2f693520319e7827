"""Every form of a strategy is taken wherever a strategy is."""

import json

import numpy as np
import pytest

import fuelrun
from tests.samples import DATA, FOUR, fleet

SHIFT = DATA / "formats" / "scenario-1-shift.toml"
WORDS = "tanker 1 out 3; tanker 1 out 1 back 2; tanker 2 out 5 split 4"
TRIPS = [
    {"tanker": 1, "outbound": [3]},
    {"tanker": 1, "outbound": ["D1"], "back": [2]},
    {"tanker": 2, "outbound": [5], "split": [4]},
]
SAVED = fuelrun.load_plan(DATA / "formats" / "plan-1-shift.json")  # that very plan, at (20000, 52965)
OF_A_SHIFT = [WORDS, {"trips": WORDS}, {"trips": TRIPS}, TRIPS, json.dumps({"trips": TRIPS}), SAVED, SAVED.trips]
OF_ONE_TRIP = [
    *("A,C", "1 3", "[1, 3, 4]", "A;C", "tanker 1 out 1,3,4 back 2"),
    *([1, "C"], [1.0, 3.0, 4.0], np.array([1, 3]), [True, False, True], np.array([1.0, 0, 1, 0])),
    *({"outbound": "A C"}, {"trips": [{"outbound": [1, 3], "back": [2]}]}),
]
CASES = [(SAVED.scenario, form, (20000, 52965)) for form in OF_A_SHIFT]
CASES += [(fuelrun.load_scenario(FOUR), form, (730, 760)) for form in OF_ONE_TRIP]


@pytest.mark.parametrize(("scenario", "form", "values"), CASES)
def test_each_function_takes_each_form(scenario, form, values):
    assert fuelrun.evaluate(scenario, [form]) == [values]
    assert fuelrun.simulate(scenario, form).values == values
    assert fuelrun.risk(scenario, [form], fuelrun.Uncertainty(runs=2))[0].values == values
    assert [point.values for point in fuelrun.verify(scenario, [form]).points] == [values]
    found = fuelrun.compare(scenario, {"function": lambda _: [form], "claim": [form]}).found
    assert list(found.values()) == [[scenario.units(values)]] * 2


@pytest.mark.parametrize("form", [WORDS, {"trips": TRIPS}, TRIPS])
def test_one_plan_of_a_shift_needs_no_list_around_it(form):
    assert fuelrun.evaluate(SAVED.scenario, form) == [SAVED.values]
    assert [point.values for point in fuelrun.verify(SAVED.scenario, form).points] == [SAVED.values]
    scores = fuelrun.compare(SAVED.scenario, [lambda _: form, form]).methods
    assert [score.recall for score in scores] == [1 / 6, 1 / 6]


@pytest.mark.parametrize("text", [WORDS, json.dumps({"trips": TRIPS})])
def test_the_commands_take_trips(run, text):
    assert run("simulate", SHIFT, "--outbound", text, "--json").json["values"] == [20000, 52965]
    assert run("risk", SHIFT, "--outbound", text, "--runs", 2, "--json").json["plans"][0]["values"] == [20000, 52965]


def test_a_point_of_our_own_json_is_a_strategy(run):
    river = DATA / "formats" / "scenario-1-river.toml"
    document = run("solve", river, "--all-strategies", "--json").json
    values = [tuple(point["values"]) for point in document["front"]]
    assert fuelrun.evaluate(fuelrun.load_scenario(river), document) == values


def test_a_drill_takes_the_same_forms(run):
    drill = fuelrun.load_drill("tutorial")
    assert {fuelrun.grade(drill, form).values for form in OF_ONE_TRIP} == {(730, 760)}
    assert run("drill", "tutorial", "--answers", "A C", "--json").json["values"] == [730, 760]


def test_a_name_wins_over_every_other_reading():
    names = ["1 2", "[x]", "tanker 1 out 1", "Big A", "last"]
    scenario = fuelrun.build_scenario(fleet(*({"name": name} for name in names)))
    for number, name in enumerate(names[:-1], 1):
        assert fuelrun.simulate(scenario, name).plan.outbound == (number, 5)
    assert fuelrun.simulate(scenario, "['Big A', 2]").plan.outbound == (2, 4, 5)


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ({"trips": [{"tanker": 1, "outbound": [1], "spilt": [2]}]}, 'trip 1: unknown key "spilt"; did you mean'),
        ({"trips": TRIPS, "spilt": [4]}, 'unknown key "spilt"; did you mean "split"'),
        ({"values": [1, 2]}, 'expected a strategy with the key "outbound" or "trips"'),
        ("tanker 1 sideways 3", "is not a trip"),
        ('{"trips": [', "not valid JSON"),
        ([1, 3], "give its trips, such as"),
        ("tanker 1 out 3,4,5; tanker 2 out 1,2", "above its tanker's capacity"),
    ],
)
def test_what_is_no_strategy(form, words):
    with pytest.raises(fuelrun.InputError, match=words):
        fuelrun.simulate(SAVED.scenario, form)


def test_compare_counts_a_point_once_and_leaves_out_what_cannot_be_sailed():
    four = fuelrun.load_scenario(FOUR)
    claim = ["A,C", [1, 3, 4], {"values": [730, 760]}, {"values": [900, 360]}, {"values": [900, 360]}]
    scores = fuelrun.compare(four, [lambda _: ["A,C", "1,3", "A,B"], claim]).methods
    assert [score.points for score in scores] == [2, 2]
    forced = fuelrun.build_scenario(fleet({"serve": "back"}, {}, {}))
    result = fuelrun.compare(forced, {"mine": lambda _: np.array([[0, 1], [1, 1]], bool)})
    assert (result.methods[0].points, result.methods[0].impossible) == (1, 1)
    assert "strategy 2: dredger 1" in result.notices[0]
