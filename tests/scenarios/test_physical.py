import random
from datetime import datetime
from decimal import Decimal

import pytest

from fuelrun.planning.typed_position import read_position
from scenarios.edits import Change, LeaveOut, edited
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.formats.toml import dump_toml, parse_toml
from scenarios.model.position import Position
from scenarios.text.errors import InputError
from tests.samples import physical, random_physical


def legs(scenario):
    return [(dredger.out, dredger.back) for dredger in scenario.dredgers]


def test_rounding_does_not_pile_up():
    scenario = build_scenario(physical(*({"km": Decimal("0.5") * n} for n in (1, 2, 3))))
    assert legs(scenario) == [(3, 2), (2, 1), (3, 2)]  # 2.5, 5, 7.5 minutes out and 1.5, 3, 4.5 back


@pytest.mark.parametrize("sign", [1, -1])
def test_locks_and_kilometres_that_rise_or_fall(sign):
    locks = [{"km": 100 + sign * km, "minutes": minutes} for km, minutes in ((10, 40), (15, 7), (21, 99), (-5, 99))]
    scenario = build_scenario(physical({"km": 100 + sign * 10}, {"km": 100 + sign * 20}, base_km=100, locks=locks))
    assert legs(scenario) == [(90, 70), (57, 37)]
    assert len(scenario.notices) == 2
    assert "off the route" in scenario.notices[0]


def test_service_rounds_up_dry_rounds_down_and_an_override_stands_alone():
    data = physical({"km": 10, "order": 501, "fuel": 100, "burn": 7}, {"km": 20, "out": 5, "burn": 0}, {"km": 30})
    scenario = build_scenario(data | {"fuel_at": -60})
    assert (scenario.dredger(1).service, scenario.dredger(1).dry, scenario.dredger(2).dry) == (22, 857 - 60, None)
    assert legs(scenario) == [(50, 30), (5, 30), (50, 30)]
    assert scenario.price(2, 10**6) == (0, 0)


def test_a_dry_time_past_until_leaves_only_the_fixed_part():
    term = {"after": "dry", "until": 10, "fixed": 5, "rate": 1}
    scenario = build_scenario(physical({"km": 1, "fuel": 60, "burn": 60, "penalty": {"idle": term}}))
    assert [scenario.price(1, minute)[0] for minute in (60, 61, 999)] == [0, 5, 5]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (physical({"km": -1}, {"km": 2}), "both sides of the base.*trips = 2"),
        (physical({"km": 5}, {"km": 2}), "in order from the base"),
        (
            physical({"km": 1}, {"km": 2}, capacity=9999),
            "10,000 L, above the tanker's capacity of 9,999 L.*trips = 2.*--ration",
        ),
        (physical({"km": 1}) | {"tanker": {"speed_out": 0}}, "speed_out = 0; expected a number above 0"),
        (physical({"km": 1}) | {"tanker": {}}, "without `pump_rate`"),
    ],
)
def test_impossible_trips(data, expected):
    with pytest.raises(InputError, match=expected):
        build_scenario(data)


@pytest.mark.parametrize("seed", range(30))
def test_writing_and_reading_back_and_leaving_a_dredger_out(seed):
    scenario = build_scenario(random_physical(seed))
    assert build_scenario(parse_toml(dump_toml(scenario_data(scenario)))) == scenario

    def sailing_times(fleet):
        return {
            d.name: [sum(leg[i] for leg in legs(fleet)[:n]) for i in (0, 1)] for n, d in enumerate(fleet.dredgers, 1)
        }

    gone = random.Random(seed).choice(scenario.dredgers).name
    assert sailing_times(edited(scenario, LeaveOut(gone))) == {
        k: v for k, v in sailing_times(scenario).items() if k != gone
    }


def test_a_changed_figure_is_derived_again():
    scenario = build_scenario(physical({"km": 10}, {"km": 20}))
    assert legs(edited(scenario, Change(None, ((("speed_out",), 6),)))) == [(100, 30), (100, 30)]
    assert [d.name for d in edited(scenario, Change("D1", ((("km",), 25),))).dredgers] == ["D2", "D1"]


RIVER = build_scenario(physical({"km": 10}, {"km": 20}, locks=[{"km": 15, "minutes": 40}], start=datetime(2026, 6, 13)))


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ({"time": "2026-06-13T02:00", "km": "12", "served": "D1"}, Position(2, "out", 40 + 40, time=120, served=(1,))),
        ({"time": 120, "km": "16,5"}, Position(2, "out", 100 - 83, time=120, served=())),
        ({"time": 120, "km": 10}, Position(1, time=120)),
        ({"time": 500, "km": 12, "direction": "back"}, Position(1, "back", 6, time=500, served=(2,))),
        ({"time": 500, "km": 30, "direction": "back"}, Position(2, "back", 30, time=500, served=())),
        ({"time": 500, "km": 4, "direction": "back", "served": "1"}, Position(0, "back", 12, time=500, served=(1, 2))),
    ],
)
def test_a_position_from_a_kilometre(said, expected):
    assert read_position(RIVER, **said) == expected


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ({"time": 9, "km": -1}, "other side of the base"),
        ({"time": 9, "km": 21}, "beyond the last dredger"),
        ({"time": 9, "at": 1, "served": "1"}, "cannot have been served"),
        ({"time": -1, "at": 1}, "minute -1"),
        ({"time": "14:00", "at": 1}, "give the date too"),
        ({"time": 9}, "say where the tanker is"),
    ],
)
def test_an_impossible_position(said, expected):
    with pytest.raises(InputError, match=expected):
        read_position(RIVER, **said)
