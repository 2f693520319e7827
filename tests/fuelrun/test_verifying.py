"""Each figure of a saved plan is checked, and a tolerance excuses nothing but a claim's own figures."""

import json
from pathlib import Path

import pytest

import fuelrun
from tests.samples import DATA, FOUR

FORMATS = DATA / "formats"


def saved(name):
    return json.loads((FORMATS / name).read_text(encoding="utf-8"))


def findings(run, plan):
    Path("plan.json").write_text(json.dumps(plan), encoding="utf-8")
    done = run("verify", "plan.json", "--json")
    assert done.status == 1
    return [(one.get("dredger"), one["field"], one["claimed"], one["simulated"]) for one in done.json["problems"]]


@pytest.mark.parametrize("name", ["plan-1-river.json", "plan-1-shift.json"])
@pytest.mark.parametrize("key", ["arrives", "starts", "completes", "litres"])
def test_each_figure_of_each_stop(run, name, key):
    for index, true in enumerate(saved(name)["stops"]):
        plan = saved(name)
        plan["stops"][index][key] += 1
        assert findings(run, plan) == [(true["dredger"], key, true[key] + 1, true[key])]


@pytest.mark.parametrize(
    ("path", "wrong", "dredger", "field"),
    [
        (("stops", 0, "litres"), 17999.5, 3, "litres"),
        (("stops", 0, "name"), "D4", 3, "name"),
        (("stops", 0, "direction"), "back", 3, "direction"),
        (("stops", 0, "tanker"), 2, 3, "tanker"),
        (("stops", 0, "penalties", 0), 1, 3, "idle penalty"),
        (("stops", 0, "penalties", 1), 1, 3, "late penalty"),
        (("values", 0), 1, None, "idle total"),
        (("values", 1), 1, None, "late total"),
        (("returns_at",), 1, None, "returns_at"),
        (("tankers", 0, "returns_at"), 1, None, "returns_at of tanker 1"),
        (("tankers", 1, "returns_at"), 1, None, "returns_at of tanker 2"),
        (("tankers", 0, "penalties", 0), 1, None, "idle penalty of tanker 1"),
        (("tankers", 1, "penalties", 1), 1, None, "late penalty of tanker 2"),
    ],
)
def test_the_other_figures_of_a_shift(run, path, wrong, dredger, field):
    plan = saved("plan-1-shift.json")
    holder = plan
    for key in path[:-1]:
        holder = holder[key]
    true = holder[path[-1]]
    holder[path[-1]] = wrong
    assert findings(run, plan) == [(dredger, field, wrong, true)]


def test_the_values_that_a_plan_had_before_its_events(run):
    plan = saved("plan-1.json")
    true = plan["planned"][1]
    plan["planned"][1] = 1
    assert findings(run, plan) == [(None, "late planned total", 1, true)]


def test_a_tank_that_would_overflow(run):
    """The order is what fits at minute 60, the earliest arrival. Half an hour sooner, 30 L fewer are burnt."""
    dredger = {"name": "A", "out": 60, "back": 60, "service": 0, "fuel": 100, "burn": 60, "tank": 1000, "order": "fill"}
    data = {"format": 1, "name": "Full", "criteria": {"idle": {}, "late": {}}, "dredgers": [dredger]}
    fuelrun.save_plan(fuelrun.simulate(fuelrun.build_scenario(data), "A"), "saved.json")
    plan = json.loads(Path("saved.json").read_text(encoding="utf-8"))
    plan["position"] = {"at": 1, "time": 30}
    assert (1, "litres that its tank must hold", 1000, 1030) in findings(run, plan)


# The front of `four` is (730, 760), (900, 360) and (1210, 60). Serving only A on the way out costs (1040, 580).
FRONT = [{"outbound": [1, 3]}, {"outbound": [1, 2, 3]}, {"outbound": [1, 2]}]


def checks(points, tolerance):
    result = fuelrun.verify(FOUR, points, tolerance=tolerance)
    return result.values, result.efficient, result.complete


def test_no_tolerance_makes_a_dominated_strategy_efficient():
    assert checks([*FRONT, {"outbound": [1]}], 1000)[1] is False
    assert checks([*FRONT, {"outbound": [1], "values": [900, 360]}], 1000)[:2] == (True, False)


def test_no_tolerance_lets_a_strategy_stand_for_another_point():
    assert checks([FRONT[0], {"outbound": [1]}, FRONT[2]], 1000)[1:] == (False, False)
    assert checks([FRONT[0], FRONT[0], FRONT[2]], 1000)[1:] == (True, False)


@pytest.mark.parametrize("values", [[905, 360], [895, 360], [900, 365], [900, 355], [905, 365]])
def test_a_tolerance_holds_for_each_value_up_to_its_very_size(values):
    sailed = [FRONT[0], FRONT[1] | {"values": values}, FRONT[2]]
    assert checks(sailed, 5) == (True, True, True)
    assert checks(sailed, 4.9) == (False, True, True)
    bare = [FRONT[0], {"values": values}, FRONT[2]]
    assert checks(bare, 5)[1:] == (True, True)
    assert checks(bare, 4.9)[1:] == (False, False)
