"""`fuelrun verify FLEET`."""

import subprocess
import sys
from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction

import pytest

import fuelrun
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.schedule import schedule_data
from scenarios.model.directives import Directives, FixedCall
from tests.fuelrun.fleet.adopter import FIRST, SECOND, Adopter, kedr, served, trip
from tests.fuelrun.fleet.samples import at, fact, fleet_file, iso
from tests.spoiling import spoilt_copies

PATH = "test.fleet"


@pytest.fixture
def fleet():
    """At 4 h Kedr is at km 125, and is taken to have served Alfa. Its departure lies behind its last report."""
    with FleetFile(fleet_file()) as file:
        adopter = Adopter(file)
        adopter.adopt(0, FIRST)
        adopter.enter(kedr(1.5, "km", km=105))
        under_way = trip(None, ("Charlie", "out"), ("Bravo", "back"))
        adopter.adopt(4, under_way, SECOND, directives=Directives(calls=(FixedCall("Bravo", None, "Kedr", 1),)))
        yield adopter


def test_a_true_schedule_is_verified_and_what_was_not_checked_is_named(run, fleet):
    done = run("verify", PATH, "--time", iso(5))
    assert done.status == 0
    for words in ("Verified", "whether a better schedule exists", "its directives", "it is up to date"):
        assert words in done.out
    document = run("verify", PATH, "--time", iso(5), "--json").json
    assert document == fuelrun.verify_schedule(PATH, iso(5)).document()
    assert (document["verified"], document["from"], document["up_to_date"]) == (True, iso(4), True)


def test_undoing_an_adoption_brings_back_the_schedule_before(run, fleet):
    assert "The schedule that you adopted last is no longer in force." in run("report", PATH, "--undo").out
    assert run("verify", PATH, "--time", iso(5), "--json").json["from"] == iso(0)


def adopt_instead(data):
    with FleetFile(PATH) as file:
        with file.entry() as entry:
            entry.undo()
        with file.entry() as entry:
            entry.adopt(at(4), data)


def readable(value):
    """The helper spoils a text with an x. A time is a minute later instead, and a value a little greater."""
    if isinstance(value, dict):
        return {key: readable(item) for key, item in value.items()}
    if isinstance(value, list):
        return [readable(item) for item in value]
    if not isinstance(value, str) or not value.endswith("x") or not value[0].isdigit():
        return value
    if "T" in value:
        return (datetime.fromisoformat(value[:-1]) + timedelta(minutes=1)).isoformat(timespec="minutes")
    return str(Fraction(value[:-1]) + Fraction(1, 1000))


def test_every_false_field_fails(fleet):
    stored = fleet.file.schedule_data(at(4))
    passed = []
    for spoilt in spoilt_copies(stored, skip=["directives"]):
        adopt_instead(readable(spoilt.document))
        try:
            if fuelrun.verify_schedule(PATH, iso(4)).verified:
                passed.append(repr(spoilt))
        except fuelrun.InputError as error:
            assert "the schedule in force" in str(error)
    assert passed == ["trips.0.calls.0.direction changed"]  # the call at the turn lies on both passages


def test_a_false_time_is_named_with_status_1(run, fleet):
    stored = fleet.file.schedule_data(at(4))
    stored["trips"][0]["home"] = iso(9)
    adopt_instead(stored)
    done = run("verify", PATH, "--time", iso(5))
    assert done.status == 1
    assert "trip 1, homecoming: the schedule says 2026-06-13 15:00, and the simulator 2026-06-13 14:30" in done.out


@pytest.mark.parametrize(
    ("facts", "hours", "reason"),
    [
        ([served(2.5, "Alfa"), served(6, "Charlie"), fact(6, "note", text="Fog")], 6, None),
        ([served(2.5, "Alfa"), kedr(5, "km", km=125)], 5, "Kedr is up to 1 h behind it"),
        ([kedr(5, "broken")], 5, "Kedr misses its calls at Charlie, Bravo and Alfa"),
        ([fact(5, "reading", dredger="Charlie", litres=9000)], 5, "Kedr will give less than it says to Charlie"),
        ([fact(5, "reading", dredger="Bravo", litres=100)], 5, "more time dry than it allowed for: Bravo"),
        ([fact(5, "order", dredger="Bravo", litres=6000)], 5, "orders that it leaves unmet or late: Bravo"),
        ([fact(30, "stopped", dredger="Bravo")], 5, "it does not allow for “14 Jun 12:00, Bravo stopped"),
        ([kedr(6.5, "km", km=130, direction="back")], 7, "count as not made: Alfa"),
        ([], 72, "its days ended on"),
    ],
)
def test_later_facts_put_it_out_of_date_but_do_not_make_it_false(fleet, facts, hours, reason):
    fleet.enter(*facts)
    check = fuelrun.verify_schedule(PATH, iso(hours))
    assert check.verified
    assert reason in "; ".join(check.out_of_date) if reason else not check.out_of_date


def test_what_cannot_be_checked_is_refused(run):
    fleet_file()
    assert "no schedule is in force" in run("verify", PATH, "--time", iso(5)).err
    assert "only --time and --json apply" in run("verify", PATH, "--method", "dp").err
    assert "--time is for a fleet" in run("verify", "tutorial", "--time", iso(5)).err
    with FleetFile(PATH) as file:
        schedule = Adopter(file).adopt(4, SECOND)
    adopt_instead(schedule_data(replace(schedule, until=None)))
    done = run("verify", PATH, "--time", iso(5))
    assert (done.status, "came from a saved plan" in done.err) == (2, True)


def test_it_loads_no_search(fleet):
    program = (
        f"import sys, fuelrun; print(fuelrun.verify_schedule({PATH!r}, {iso(5)!r}).verified, 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["True", "False"]
