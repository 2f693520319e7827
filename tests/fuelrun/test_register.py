"""The register of a dredger that is served twice: nothing of it may count twice."""

from datetime import date, datetime
from fractions import Fraction

import pytest

import fuelrun
from tests.fuelrun.test_next_trip import day

# B is dry at minute 100, and each spell costs 10 RUB a minute. Its advance of 200 L burns for 100 minutes.
# As planned, the advance is given at 172 and the rest at 360, so it stands dry for 72 and then 88 minutes.
ADVANCED = {"advance": 200}


def register(data, *reports):
    fuelrun.save_plan(fuelrun.simulate(fuelrun.build_scenario(data), "A,C", split="B"), "trip.json")
    for kind, time, litres in reports:
        fuelrun.add_report("trip.json", kind, time, "B", litres=litres)
    return fuelrun.export_register(["trip.json"], "register.csv")


def column(written, key):
    return [one.amounts[key] for one in written.deliveries if one.dredger == "B"]


def costs(amounts):
    return [amount for key, amount in amounts.items() if not isinstance(key, str)]


def test_each_spell_of_dryness_stands_on_the_call_that_ended_it():
    written = register(day({}, ADVANCED), ("served", 190, None), ("served", 410, None))
    # From 100 to 190, and from 290 to 410.
    assert column(written, "hours_dry") == [Fraction("1.5"), 2]
    assert [costs(one.amounts) for one in written.deliveries if one.dredger == "B"] == [[900], [1200]]
    assert column(written, "planned_hours_dry") == [0, Fraction("2.67")]
    for amounts in (written.totals, written.by_dredger["B"], written.by_day[date(2026, 6, 13)]):
        assert amounts["hours_dry"] == Fraction("3.5")
        assert amounts["planned_hours_dry"] == Fraction("2.67")
        assert costs(amounts) == [2100]


def test_a_fee_for_running_dry_is_paid_once():
    fee = {"penalty": {"idle": {"after": "dry", "fixed": 5000, "per_hour": 600}}}
    written = register(day({}, ADVANCED | fee), ("served", 190, None), ("served", 410, None))
    assert costs(written.totals) == [5000 + 2100]


def test_the_second_spell_counts_only_as_far_as_the_latest_report():
    register(day({}, ADVANCED), ("served", 190, None))
    fuelrun.add_report("trip.json", "served", 320, "C")
    written = fuelrun.export_register(["trip.json"], "register.csv")
    assert column(written, "hours_dry") == [Fraction("1.5"), Fraction("0.5")]
    assert column(written, "delivered") == [200, 0]
    assert column(written, "to_come") == [0, 5800]
    assert column(written, "assumed") == [0, 0]


def test_the_litres_of_an_advance_are_part_of_the_order():
    written = register(day({}, ADVANCED), ("served", 190, 300), ("served", 410, 5500))
    assert column(written, "planned") == [200, 5800]
    assert column(written, "delivered") == [300, 5500]
    assert column(written, "difference") == [100, -300]
    assert column(written, "planned_tonnes") == [Fraction("0.17"), Fraction("4.93")]
    assert column(written, "delivered_tonnes") == [Fraction("0.255"), Fraction("4.675")]
    # Nobody reported the 3,000 L of A, or the 2,000 L of C.
    assert [written.totals[key] for key in ("planned", "delivered", "assumed")] == [11000, 10800, 5000]


def test_two_calls_on_two_days_share_the_hours_between_them():
    night = day({}, ADVANCED, start=datetime(2026, 6, 13, 20))
    written = register(night, ("served", 190, None), ("served", 410, None))
    hours = {when: (own["hours_dry"], own["planned_hours_dry"]) for when, own in written.by_day.items()}
    assert hours == {date(2026, 6, 13): (Fraction("1.5"), 0), date(2026, 6, 14): (2, Fraction("2.67"))}


def test_a_plan_from_mid_trip_has_both_spells_once(run):
    fuelrun.save_scenario(fuelrun.build_scenario(day({}, ADVANCED)), "day.toml")
    where = ("--at", "B", "--time", 160, "--served", "A")
    assert run("replan", "day.toml", *where, "--outbound", "C", "--split", "B", "--save", "trip.json").status == 0
    fuelrun.add_report("trip.json", "home", 420)
    totals = fuelrun.export_register(["trip.json"], "register.csv").totals
    assert totals["planned_hours_dry"] == Fraction("2.67")
    assert totals["hours_dry"] == Fraction("1.2") + Fraction("1.47")


def test_workers_count_what_one_process_counts(monkeypatch):
    monkeypatch.setattr("fuelrun.journal.register._PLANS_FOR_A_WORKER", 1)
    paths = ["first.json", "second.json", "first.json"]
    for number, path in enumerate(paths[:2]):
        scenario = fuelrun.build_scenario(day(start=datetime(2026, 6, 13 + number, 6)))
        fuelrun.save_plan(fuelrun.simulate(scenario, "A,B,C"), path)
        fuelrun.add_report(path, "served", 200 + number, "B")
    alone = fuelrun.export_register(paths, "alone.csv")
    assert (len(alone.deliveries), len(alone.warnings)) == (6, 1)
    assert fuelrun.export_register(paths, "shared.csv", workers=2) == alone


NO_ORDER = {"order": None, "service": 20}


@pytest.mark.parametrize(
    ("keys", "reports", "minutes"),
    [
        (NO_ORDER, [("served", 190, None), ("reading", 300, 900)], 90),
        ({"order": 0}, [("served", 190, None), ("reading", 300, 900)], 90),
        ({"fuel": 0}, [("reading", 60, 200), ("served", 190, None)], 30),
        ({}, [("reading", 110, 0), ("reading", 120, 100), ("served", 190, None)], 20),
        ({}, [("reading", 110, 1), ("served", 190, None)], 90),
        ({}, [("passed", 160, None), ("passed", 300, None)], 200),
        ({}, [("passed", 160, None), ("passed", 300, None), ("reading", 320, 900)], 0),
    ],
    ids=["no litres", "0 litres", "empty on the sheet", "read as empty", "a drop", "missed", "missed but not dry"],
)
def test_the_register_and_the_status_count_the_same_minutes_dry(keys, reports, minutes):
    data = day({}, keys)
    data["dredgers"][1] = {key: value for key, value in data["dredgers"][1].items() if value is not None}
    fuelrun.save_plan(fuelrun.simulate(fuelrun.build_scenario(data), "A,B,C"), "trip.json")
    for kind, time, litres in reports:
        fuelrun.add_report("trip.json", kind, time, "B", litres=litres)
    assert costs(fuelrun.export_register(["trip.json"], "register.csv").totals) == [10 * minutes]
    assert fuelrun.trip_status(fuelrun.load_journal("trip.json")).values[0] == 10 * minutes
