"""A bare time of day from a tanker that lay up for a night which its plan did not have."""

from datetime import datetime

import pytest

import fuelrun

PATH = "plan.json"


@pytest.fixture(autouse=True)
def birch_is_served_late():
    """The plan leaves at 07:00, and has Ash served by 09:04, Birch by 12:02 and Cedar by 15:55."""
    dredgers = [
        {"name": name, "km": km, "order": 8000, "penalty": {"late": {"rate": 1}}}
        for name, km in (("Ash", 15), ("Birch", 40), ("Cedar", 75))
    ]
    data = {
        "format": 1,
        "name": "Night",
        "start": datetime(2020, 9, 2, 7),
        "criteria": {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}},
        "tankers": [{"speed_out": 11, "speed_back": 16, "pump_rate": 15000, "mooring": 10}],
        "dredgers": dredgers,
    }
    fuelrun.save_plan(fuelrun.simulate(fuelrun.build_scenario(data), [1, 2, 3]), PATH)
    fuelrun.add_report(PATH, "served", "15:00", "Birch")


@pytest.mark.parametrize(("kind", "subject"), [("served", "Cedar"), ("arrived", "Cedar"), ("km", "60")])
def test_a_place_further_on_is_of_the_next_morning(kind, subject):
    entered = fuelrun.add_report(PATH, kind, "09:00", subject)
    assert entered.report.time == 26 * 60
    assert "later than expected" in entered.questions[0]


def test_old_news_that_is_on_time_stays_on_its_day_with_no_question():
    entered = fuelrun.add_report(PATH, "served", "09:10", "Ash")
    assert entered.report.time == 130
    assert not entered.questions
