"""Taking a plan's journal into a fleet."""

import json
import shutil
from datetime import timedelta
from fractions import Fraction
from itertools import count
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.forecast.forecast import schedule_in_force
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.journal.to_fleet import enter_journal, read_journal_source
from fuelrun.planning.sailing import sail_and_check
from scenarios.formats.exact_json import dump_json
from scenarios.formats.journal import journal_data, read_document
from tests.fuelrun.test_journal import Day
from tests.fuelrun.test_reported_voyages import Sailed
from tests.samples import DATA
from tests.sweep import usually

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


def check_each_stop(path):
    """Each is a fact, or unconfirmed, or forecast, with the journal's own minute and litres."""
    journal = fuelrun.load_journal(path)
    take(path)

    def time(minute):
        return journal.scenario.start + timedelta(minutes=minute)

    status = fuelrun.fleet_status(FLEET, time(max(journal.latest, journal.scenario.fuel_at)), facts=True)
    found = {
        "reported": status.facts,
        "assumed": [one.fact for one in status.forecast.unconfirmed],
        "expected": [visit.fact for visit in status.forecast.ahead],
    }
    stops = fuelrun.trip_status(journal).stops
    for source, facts in found.items():
        served = [(fact.dredger, fact.time, fact.litres) for fact in facts if fact.kind == "served" and fact.litres]
        wanted = [one.stop for one in stops if one.source == source and one.stop.litres]
        assert sorted(served) == sorted((stop.name, time(stop.completes), stop.litres) for stop in wanted), source


@pytest.mark.parametrize("name", ["breakdown", "finished", "halt", "monday", "moved"])
@pytest.mark.parametrize("kept", [slice(None), slice(0), slice(1, None, 3)], ids=["all", "none", "some"])
def test_a_day_s_stops_are_the_same_in_the_fleet(name, kept):
    check_each_stop(with_reports(name, lambda reports: reports[kept]))


def save_with_tanks(journal):
    """A journal as a file, in which each dredger has the tank that a fleet needs."""
    fuelrun.save_plan(sail_and_check(journal.planned), "plan.json", force=True)
    data = read_document(Path("plan.json")) | journal_data(journal)
    for dredger in data["input"]["dredgers"]:
        dredger.setdefault("tank", 10**5)
    Path("plan.json").write_text(dump_json(data), encoding="utf-8")
    return "plan.json"


@pytest.mark.parametrize("seed", usually([1, 3, 23, 38, 39, 110, 113, 116, 143, 181, 182], sweep=range(300)))
def test_the_stops_of_a_late_or_early_voyage_are_the_same_in_the_fleet(seed):
    day = next(day for day in map(Day, count(seed, 1001)) if not day.events and day.scenario.fuel_at <= 0)
    sailed = Sailed(day, **day.rng.choice([{"hold_ups": (0, 0, 25, 140, 400)}, {"speed": Fraction(9, 8)}]))
    until = day.rng.choice(sailed.reports).time
    reports = [report for report in sailed.some(0.4) if report.time <= until]
    check_each_stop(save_with_tanks(day.journal(day.truth, reports)))


def test_confirmed_stops_make_the_accounts_agree_with_the_register(run):
    path = with_reports("finished", lambda reports: reports[-1:])
    assert take(path).unconfirmed
    assert run("report", FLEET, "--confirm", "--json").json["unconfirmed"] == []
    register = fuelrun.export_register([path], "register.csv").by_dredger
    accounts = {one.name: one.delivered for one in fuelrun.fleet_accounts(FLEET).dredgers if one.delivered}
    assert accounts == {name: amounts["delivered"] for name, amounts in register.items()}
    assert not take(path).changes_anything


def test_an_assumed_stop_may_be_reported_with_its_time_alone(run):
    unconfirmed = take(with_reports("finished", lambda reports: reports[-1:])).unconfirmed
    call = next(one.fact for one in unconfirmed if one.fact.dredger)
    time = call.time + timedelta(minutes=5)
    assert run("report", FLEET, "--served", call.dredger, "--time", time.isoformat()).status == 0
    status = fuelrun.fleet_status(FLEET, facts=True)
    assert [(one.time, one.litres) for one in status.facts if one.kind == "served"] == [(time, call.litres)]
    assert call not in [one.fact for one in status.forecast.unconfirmed]


def test_what_one_journal_left_unconfirmed_outlasts_the_next():
    left = take(with_reports("monday", lambda reports: reports[-1:])).unconfirmed
    assert left
    assert {one.fact for one in left} <= {one.fact for one in take(DAYS / "finished.json").unconfirmed}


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


def test_a_later_journal_loads_to_the_full_and_an_earlier_one_leaves_its_schedule():
    take(DAYS / "monday.json")
    later = take(DAYS / "finished.json")
    [loading] = [one.fact for one in later.unconfirmed if one.fact.kind == "loaded"]
    assert loading.litres == 8900  # what Monday's trip has delivered
    again = take(DAYS / "monday.json")
    assert not again.changes_anything
    assert again.notices == ("the fleet's schedule of 14 Aug 09:33 is newer, and stays",)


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
