"""A tanker reloads only if its next trip needs more than is aboard, whoever works that out."""

from datetime import datetime
from functools import cache

import pytest

import fuelrun
from tests.fuelrun.test_next_trip import day

ORDERS = 11000
RELOAD = 90
# With no reload, Down is served at 450, which is 50 minutes late at 1 RUB a minute, and the tanker is home at 510.
STRAIGHT_ON = {"late": 50, "completes": 450, "home": 510}
RELOADED = {key: minutes + RELOAD for key, minutes in STRAIGHT_ON.items()}
AROUND_AN_EXACT_FIT = [(ORDERS + 1, STRAIGHT_ON), (ORDERS, STRAIGHT_ON), (ORDERS - 1, RELOADED)]
FIRST_TRIP = [("left", 0, None), ("served", 76, "Near"), ("served", 176, "Far"), ("served", 300, "Near")]


def two_sides(capacity):
    """The best plan gives Near an advance by 76, serves Far by 176 and Near by 300, and is at the base at 360."""
    tanker = {"name": "T", "speed_up": 12, "speed_down": 12, "pump_rate": 6000, "mooring": 10}
    dry = {"fuel": 90, "burn": 60, "advance": 600, "penalty": {"idle": {"after": "dry", "rate": 100}}}
    data = {
        "format": 1,
        "name": "Two sides",
        "start": datetime(2026, 6, 13, 6),
        "upstream": "rising",
        "criteria": {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}},
        "tankers": [tanker | {"capacity": capacity, "trips": 2, "reload": RELOAD}],
        "dredgers": [
            {"name": "Down", "km": -12, "order": 2000, "penalty": {"late": {"after": 400, "rate": 1}}},
            {"name": "Near", "km": 12, "order": 6000} | dry,
            {"name": "Far", "km": 24, "order": 3000, "penalty": {"late": {"after": 176, "rate": 100}}},
        ],
    }
    return fuelrun.build_scenario(data)


@cache
def best_sailing(capacity):
    scenario = two_sides(capacity)
    return fuelrun.simulate(scenario, fuelrun.pick(fuelrun.solve(scenario), "cheapest"))


def figures(sailing):
    assert sailing.verified
    return {"late": sailing.values[1], "completes": sailing.stops[-1].completes, "home": sailing.returns_at}


def check_journal(expected):
    """The status and a new plan both end as expected."""
    journal = fuelrun.load_journal("trip.json")
    assert figures(fuelrun.trip_status(journal).sailing) == expected
    replanning = fuelrun.replan_journal(journal)
    assert fuelrun.pick(replanning.whole_front, "cheapest").values == (0, expected["late"])


@pytest.mark.parametrize(("capacity", "expected"), AROUND_AN_EXACT_FIT)
def test_a_plan_and_its_journal_at_each_report(capacity, expected):
    sailing = best_sailing(capacity)
    assert figures(sailing) == expected
    assert fuelrun.solve(two_sides(capacity), "brute")[0].values == (0, expected["late"])
    fuelrun.save_plan(sailing, "trip.json")
    check_journal(expected)
    for kind, time, subject in [*FIRST_TRIP, ("home", 360, None)]:
        fuelrun.add_report("trip.json", kind, time, subject)
        check_journal(expected)


@pytest.mark.parametrize(("capacity", "expected"), AROUND_AN_EXACT_FIT)
def test_a_departure_that_nobody_reported(capacity, expected):
    fuelrun.save_plan(best_sailing(capacity), "trip.json")
    fuelrun.add_report("trip.json", "served", 300, "Near", direction="back")
    journal = fuelrun.load_journal("trip.json")
    # By this time the tanker should be alongside Down, so the stay at the base is in the past.
    replanning = fuelrun.replan_journal(journal, expected["completes"] - 10)
    assert replanning.whole_front[0].values == (0, expected["late"])


@pytest.mark.parametrize(
    ("capacity", "litres", "expected"),
    [(ORDERS, 3001, RELOADED), (ORDERS - 1, 2999, STRAIGHT_ON), (ORDERS - 2, 2999, RELOADED)],
)
def test_the_litres_that_were_given_decide(capacity, litres, expected):
    fuelrun.save_plan(best_sailing(capacity), "trip.json")
    fuelrun.add_report("trip.json", "served", 176, "Far", litres=litres)
    check_journal(expected)


@pytest.mark.parametrize(("capacity", "expected"), AROUND_AN_EXACT_FIT[1:])
def test_a_larger_advance_leaves_a_smaller_rest(capacity, expected):
    fuelrun.save_plan(best_sailing(capacity), "trip.json")
    fuelrun.add_report("trip.json", "served", 76, "Near", litres=601)
    check_journal(expected)


def journal_of_one_trip():
    """The tanker is home at 410, and has reloaded by 500, which is 14:20."""
    tanker = {"name": "T", "speed_up": 12, "speed_down": 24, "pump_rate": 6000, "mooring": 10, "reload": RELOAD}
    scenario = fuelrun.build_scenario(day(tanker=None, tankers=[tanker], upstream="rising"))
    fuelrun.save_plan(fuelrun.simulate(scenario, "A,B,C"), "trip.json")
    return fuelrun.load_journal("trip.json")


@pytest.mark.parametrize(("start", "ready"), [(400, 100), (410, 90), (499, 1), (500, 0), (600, 0)])
def test_the_next_trip_waits_for_the_reload(start, ready):
    following = fuelrun.next_trip(journal_of_one_trip(), start)
    assert fuelrun.simulate(following.scenario, "A").stops[0].arrives == ready + 60
    assert any("not ready" in warning for warning in following.warnings) == (ready > 0)


@pytest.mark.parametrize(("start", "minute"), [("14:20", 500), ("14:19", 499 + 1440)])
def test_a_time_of_day_is_the_first_after_the_reload(start, minute):
    assert fuelrun.next_trip(journal_of_one_trip(), start).starts_after == minute
