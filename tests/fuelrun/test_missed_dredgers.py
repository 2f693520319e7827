"""What the next trip owes to a dredger that was passed for good."""

import pytest

import fuelrun
from tests.fuelrun.test_next_trip import DRY, day

DUE = {"penalty": {"idle": DRY, "late": {"after": 400, "fixed": 7000, "rate": 1}}}
START = 600


def after_passing_b(split, *reports):
    scenario = fuelrun.build_scenario(day(DUE, DUE | {"advance": 1200}, DUE))
    fuelrun.save_plan(fuelrun.simulate(scenario, "A,C", split=split), "trip.json")
    for kind, time, subject, direction in reports:
        fuelrun.add_report("trip.json", kind, time, subject, direction=direction)
    return fuelrun.next_trip(fuelrun.load_journal("trip.json"), START)


@pytest.mark.parametrize(
    ("split", "reports", "dry_minutes"),
    [
        # It has been dry since minute 100, which is 500 before the new start.
        ((), [("passed", 280, "B", "back")], 230),
        # The advance lasts 600 minutes from 182, until minute 182 of the new trip.
        ("B", [("served", 182, "B", "out"), ("passed", 302, "B", "back")], 230 - 182),
    ],
    ids=["with no fuel", "with an advance only"],
)
def test_its_deadline_still_stands(split, reports, dry_minutes):
    following = after_passing_b(split, *reports)
    stops = fuelrun.simulate(following.scenario, "A,B,C").stops
    # B is served at minute 230 of the new trip, and was due 200 minutes before its start.
    assert [stop.penalties[1] for stop in stops] == [0, 7000 + 430, 0]
    assert stops[1].penalties[0] == 10 * dry_minutes
    assert "Deadlines are dropped for those that were served: A and C." in following.notices
    assert "Deadlines still stand for those that were not: B." in following.notices


def test_one_that_was_passed_only_on_the_way_out_is_served():
    following = after_passing_b("B", ("passed", 160, "B", "out"))
    assert fuelrun.simulate(following.scenario, "A,B,C").values[1] == 0
