"""Reading and writing calendars, tanks, advances and the listed tanker."""

from datetime import datetime
from decimal import Decimal

import pytest

from scenarios.edits import Change, edited
from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario, scenario_data
from scenarios.tables.hours import typed_hours
from scenarios.text.errors import InputError
from tests.samples import physical, random_river, river_case, rivers
from tests.sweep import usually

START = datetime(2026, 6, 13, 6)


def changed(name="worked", **paths):
    """A stored river's keys with some replaced, each named as in `dredgers__1__hours`. None removes one."""
    data = scenario_data(river_case(name))
    for path, value in paths.items():
        *above, key = (int(part) if part.isdigit() else part for part in path.split("__"))
        table = data
        for part in above:
            table = table[part]
        if value is None:
            del table[key]
        else:
            table[key] = value
    return data


@pytest.mark.parametrize("seed", usually([*rivers(16), 24, 29], sweep=rivers(40)))
def test_a_river_is_saved_and_read_back_whole(seed):
    scenario = build_scenario(random_river(seed))
    for pair in (("idle", "late"), ("idle+late", "other")):
        chosen = scenario.with_criteria(*pair)
        save_scenario(chosen, "saved.toml")
        read = load_scenario("saved.toml")
        assert read.pair == chosen.pair
        assert read.with_criteria("idle", "late") == scenario


@pytest.mark.parametrize(
    ("paths", "words"),
    [
        ({"tanker": {"pump_rate": 1}}, ["both [tanker] and [[tankers]]"]),
        ({"tankers": []}, ["tankers: the list is empty"]),
        ({"upstream": None}, ["speed_up", "upstream"]),
        ({"upstream": "north"}, ["upstream", "rising"]),
        ({"tankers__0__speed_down": None}, ["tanker 1", "speed_down"]),
        ({"tankers__0__speed_out": 9}, ["tanker 1", "give one pair"]),
        ({"tankers__0__ready": -5}, ["tanker 1", "ready", "not before minute 0"]),
        ({"tankers__0__penalty": {"idle": {"after": "dry", "rate": 1}}}, ["tanker 1", "dry"]),
        ({"tankers__0__hours": ["01:30-02:30"]}, ["1020", "only while the tanker may not move"]),
        ({"start": None}, ["hours", "`start`"]),
        ({"dredgers__1__hours": []}, ['"D2"', "no minute is open"]),
        ({"dredgers__1__hours": ["8-20h"]}, ['"D2"', '"8-20h"', "05:00-22:00"]),
        ({"dredgers__1__hours": ["25:00-26:00"]}, ['"D2"', "25:00"]),
        ({"dredgers__1__hours": ["08:00-08:00"]}, ['"D2"', "00:00-24:00"]),
        ({"dredgers__1__closed": [900, 1020]}, ['"D2"', "period 1", "[[900, 1020]]"]),
        ({"dredgers__1__closed": [[900, 800]]}, ['"D2"', "period 1", "not before"]),
        ({"dredgers__1__out": 100}, ["lock", "minutes"]),
        ({"dredgers__2__tank": None}, ['"D3"', '"fill" needs `tank`']),
        ({"dredgers__2__tank": 1000}, ['"D3"', "no more than its tank"]),
        ({"advance": -1}, ["advance"]),
        ({"fuel_counts": "soon"}, ["fuel_counts", "pumping"]),
        ({"ration": "yes"}, ["ration", "true"]),
        ({"tankers__0__capacity": 9000}, ["41,475 L", "9,000 L", "--ration"]),
        ({"ration": True, "dredgers__0__burn": None, "dredgers__0__penalty": {}}, ["`ration` needs", '"D1"']),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(paths, words):
    with pytest.raises(InputError) as refusal:
        build_scenario(changed(**paths))
    assert [word for word in words if word not in str(refusal.value)] == [], str(refusal.value)


def test_an_order_is_cut_to_the_room_at_the_earliest_arrival():
    # 12 km at 12 km/h is an hour, in which it burns 60 L of its 1,000.
    scenario = build_scenario(physical({"km": 12, "tank": 3000, "order": 5000}))
    assert scenario.dredger(1).order == 3000 - 940
    assert "cut from 5,000 L to 2,060 L" in scenario.notices[0]


def test_a_full_tank_is_left_out_but_an_order_of_nothing_is_called_at():
    full = {"km": 2, "burn": 0, "tank": 1000, "order": "fill"}
    scenario = build_scenario(physical(full, {"km": 4, "order": 0}, {"km": 6}, full | {"km": 8}))
    assert (scenario.left_out, scenario.turn, scenario.size) == ({1, 4}, 3, 4)


def test_rationing_makes_all_fuel_last_equally_long():
    # By minute 3,000 they burn 3,000 and 6,000 L, and have 1,000 each. The third has enough until then.
    fleet = {"km": 2}, {"km": 4, "burn": 120, "order": 9000}, {"km": 6, "fuel": 4000}
    scenario = build_scenario(physical(*fleet, capacity=7000, ration=True))
    assert [dredger.order for dredger in scenario.dredgers] == [2000, 5000, 0]
    assert "minute 3,000" in scenario.notices[0]
    assert scenario.left_out == {3}


def test_who_can_be_split():
    fleet = {}, {"order": 500}, {"serve": "out"}, {"service": 30}, {"advance": 0}, {"advance": 4000}, {}
    scenario = build_scenario(physical(*({"km": km, **keys} for km, keys in enumerate(fleet, 1)), advance=500))
    assert scenario.splittable == {1, 6}
    assert (scenario.dredger(6).split.first_service, scenario.dredger(6).split.second_service) == (28, 22)


def test_a_sum_is_the_sum_of_its_rounded_parts_and_a_key_with_a_plus_wins():
    penalty = {"a": {"rate": Decimal("0.4")}, "b": {"rate": Decimal("0.04")}, "a+c": {"rate": 100}}
    criteria = {"a": {}, "b": {"decimals": 1}, "c": {}, "a+c": {}, "t": {"unit": "t"}}
    scenario = build_scenario(physical({"km": 1, "penalty": penalty}) | {"criteria": criteria})
    summed = scenario.with_criteria("a+b", "a+c")
    assert summed.amounts(summed.price(1, 11)) == (Decimal("4.4"), 1100)
    for key, words in (("a+t", "share a unit"), ("a+a", "twice"), ("a+x", 'no criterion "x"')):
        with pytest.raises(InputError, match=words):
            scenario.with_criteria(key, "c")


def test_what_ifs_reach_the_listed_tanker_the_rules_and_the_locks():
    values = (("speed_up",), 10), (("advance",), None), (("locks", 0, "hours"), ["09:00"])
    assert edited(river_case("worked"), Change(None, values)) == build_scenario(
        changed(tankers__0__speed_up=10, advance=None, locks__0__hours=["09:00"])
    )


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("только днём", ["06:00-22:00"]),
        ("Только  днем", ["06:00-22:00"]),
        ("daylight", ["06:00-22:00"]),
        ("8-20", ["08:00-20:00"]),
        ("с 8.30 до 20", ["08:30-20:00"]),
        ("22:00 – 06:00; 9:00", ["22:00-06:00", "09:00"]),
        ("круглосуточно", []),
        ("0-24", []),
        ("", []),
    ],
)
def test_hours_as_people_type_them(text, hours):
    assert typed_hours(text) == hours


@pytest.mark.parametrize("text", ["12", "ночью", "8-25", "8:75-20", ",", "8-8"])
def test_hours_that_cannot_be_read(text):
    with pytest.raises(InputError):
        typed_hours(text)
