"""Taking a plan's journal into a fleet."""

import json
import shutil
from datetime import timedelta
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.forecast.forecast import schedule_in_force
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.journal.to_fleet import enter_journal, read_journal_source
from tests.samples import DATA

DAYS = DATA / "days"
FLEET = Path("day.fleet")


def take(path):
    return enter_journal(FLEET, read_journal_source(path))


def with_reports(name, keep):
    """A copy of a day's journal with only some of its reports."""
    data = json.loads((DAYS / f"{name}.json").read_text(encoding="utf-8"))
    data["reports"] = keep(data.get("reports", []))
    Path("plan.json").write_text(json.dumps(data), encoding="utf-8")
    return "plan.json"


@pytest.mark.parametrize("name", ["breakdown", "finished", "halt", "monday"])
@pytest.mark.parametrize("kept", [slice(None), slice(0), slice(1, None, 3)], ids=["all", "none", "some"])
def test_each_stop_is_a_fact_or_unconfirmed_or_forecast(name, kept):
    path = with_reports(name, lambda reports: reports[kept])
    journal = fuelrun.load_journal(path)
    take(path)

    def time(minute):
        return journal.scenario.start + timedelta(minutes=minute)

    status = fuelrun.fleet_status(FLEET, time(journal.latest), facts=True)
    found = {
        "reported": status.facts,
        "assumed": [one.fact for one in status.forecast.unconfirmed],
        "expected": [visit.fact for visit in status.forecast.ahead],
    }
    stops = fuelrun.trip_status(journal).stops
    for source, facts in found.items():
        served = [(fact.dredger, fact.time, fact.litres) for fact in facts if fact.kind == "served"]
        wanted = [one.stop for one in stops if one.source == source and one.stop.litres]
        assert sorted(served) == sorted((stop.name, time(stop.completes), stop.litres) for stop in wanted), source


def test_an_assumed_stop_that_there_was_no_time_for_is_not_offered_as_made():
    [one] = take(DAYS / "moved.json").unconfirmed
    assert (one.fact.kind, one.fact.dredger) == ("passed", "ЗС-112")


def test_the_forecast_gives_no_more_than_is_left_aboard():
    take(DAYS / "short.json")
    status = fuelrun.fleet_status(FLEET, "2026-08-14T17:00")
    assert sum(visit.step.litres for visit in status.forecast.ahead) == status.tankers[0].aboard == 29700


def test_a_delivery_with_no_litres_is_estimated():
    def bare(reports):
        return [{key: value for key, value in one.items() if key != "litres"} for one in served(reports)]

    def served(reports):
        return [report for report in reports if report["kind"] == "served"][:1]

    path = with_reports("monday", bare)
    [fact] = [fact for fact in take(path).sheet.entered.facts if fact.kind == "served"]
    [order] = [one.order for one in fuelrun.load_journal(path).scenario.dredgers if one.name == fact.dredger]
    assert (fact.estimated, fact.litres) == (True, order)


def test_taking_it_in_again_adds_only_what_is_new():
    assert take(with_reports("monday", lambda reports: reports[:5])).reports == 3  # two were withdrawn
    assert take(DAYS / "monday.json").reports == 11
    content = FLEET.read_bytes()
    assert not take(DAYS / "monday.json").changes_anything
    assert FLEET.read_bytes() == content


def test_a_later_journal_loads_what_it_needs_and_an_earlier_one_leaves_its_schedule():
    take(DAYS / "monday.json")
    later = take(DAYS / "finished.json")
    [loading] = [one.fact for one in later.unconfirmed if one.fact.kind == "loaded"]
    assert loading.litres == 39000 - (45000 - 8900)
    again = take(DAYS / "monday.json")
    assert not again.changes_anything
    assert again.notices == ("the fleet's schedule of 12 Aug 14:45 is newer, and stays",)


def test_the_command_enters_all_or_nothing(run):
    path = shutil.copy(DAYS / "halt.json", "halt.json")
    assert run("fleet", path, FLEET, "--dry-run").status == 0
    assert "leave out the flags of a sheet" in run("fleet", path, FLEET, "--base-km", "5").err
    assert "a fleet needs each dredger's `tank`" in run("fleet", DAYS / "late.json", FLEET).err
    assert "this is no fleet file" in run("fleet", path, "other.json").err
    assert not FLEET.exists()
    document = run("fleet", path, FLEET, "--json").json
    assert (document["schedule"], len(document["ids"])) == (True, 27)
    assert "Its reports and its plan add nothing." in run("fleet", path).out
    assert run("report", "--undo").status == 0
    with FleetFile(FLEET) as file:
        assert (file.facts(), schedule_in_force(file, 10**8)) == ([], None)
