"""Many facts at once: `report --file`, and `add_facts` from Python."""

import json
from datetime import datetime
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.storage.fleet_file import FleetFile
from tests.fuelrun.fleet.adopter import FIRST, SECOND, Adopter, served, trip
from tests.fuelrun.fleet.reporter import PATH, Reporter
from tests.fuelrun.fleet.samples import iso

SERVED = {"kind": "served", "time": iso(3), "tanker": "Kedr", "dredger": "Alfa", "litres": 3800}
LEFT = {"kind": "left", "time": iso(1), "tanker": "Kedr"}
DREDGER = {"kind": "changed", "time": iso(2), "what": "dredger", "name": "Дельта", "km": 150, "tank": 900, "burn": 9}


@pytest.fixture
def report(run):
    return Reporter(run)


def lines(*items, encoding="utf-8"):
    texts = [item if isinstance(item, str) else json.dumps(item, ensure_ascii=False) for item in items]
    Path("in.jsonl").write_text("\r\n".join(texts), encoding=encoding, newline="")
    return "--file in.jsonl"


def test_ids_come_in_the_order_given_and_the_entry_is_undone_whole(report):
    entered = report(lines(SERVED, "", LEFT))
    assert (entered["format"], entered["kind"], entered["ids"], entered["doubts"]) == (1, "report", [10, 11], [])
    assert [(fact.id, fact.kind) for fact in report.facts()[9:]] == [(11, "left"), (10, "served")]
    assert sorted(report("--undo")["withdrawn"]) == [10, 11]


def test_every_fault_is_named_by_its_line_and_nothing_is_entered(report):
    unfounded = {"kind": "changed", "time": iso(2), "what": "tanker", "name": "Kedrr", "mooring": 5}
    faulty = [SERVED | {"dredger": "Alpha"}, "{oops", SERVED | {"litres": -1}, "7", LEFT | {"tanker": None}, unfounded]
    said = report.refusal(lines(LEFT, "", *faulty)).splitlines()
    assert [line.split(":")[0] for line in said[1:]] == [f"  - line {number}" for number in (3, 4, 5, 6, 7, 8, 8)]
    assert 'did you mean "Alfa"' in said[1]
    assert 'did you mean "Kedr"' in said[6]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_new_dredger_may_bring_its_fuel(report, encoding):
    assert report(lines(DREDGER | {"fuel": 500}, LEFT, encoding=encoding))["ids"] == [10, 12]
    assert report.ledger(3).dredgers["Дельта"].level == 491


def test_a_new_dredger_with_no_reading_is_in_doubt(report):
    assert [doubt["kind"] for doubt in report(lines(DREDGER))["doubts"]] == ["unread"]


def test_the_only_tanker_need_not_be_named(report):
    report("--retire Sosna", 0.5)
    report(lines({"kind": "left", "time": iso(1)}))
    assert report.facts()[-1].tanker == "Kedr"


def listed(run, path):
    return run("status", path, "--facts", "--json", "--time", iso(9)).json


@pytest.mark.parametrize("form", ["export", "status"])
def test_a_fleet_that_is_written_out_is_read_back_the_same(run, report, form):
    report(lines(SERVED, LEFT))
    report("--correct 10 --litres 3700")
    report("--reading Bravo --fuel 1500.5", 5)
    report("--reading Bravo --fuel 1400", 5)
    report("--change Kedr --set 'closed=14.06 8:00-9:00' --set price=3500", 4)
    report("--note gone", 2)
    report("--undo")
    if form == "export":
        assert run("export", PATH, "-o", "out.jsonl").status == 0
    else:
        Path("out.jsonl").write_text(run("status", PATH, "--facts", "--json").out, encoding="utf-8")
    original = listed(run, PATH)
    for path in ("new.fleet", "new.fleet", PATH):
        assert run("report", path, "--file", "out.jsonl").status == 0
        assert listed(run, path) == original


@pytest.mark.parametrize("others", [0, 3])
def test_the_schedule_goes_with_the_facts_and_keeps_its_unconfirmed_steps(run, report, others):
    with FleetFile(PATH) as file:
        fleet = Adopter(file)
        fleet.adopt(0, FIRST, SECOND)
        fleet.enter(served(8, "Charlie"))
        fleet.adopt(9, trip(None, ("Bravo", "back")), SECOND)
        fleet.enter(served(3, "Alfa"))
        expected = (fleet.unconfirmed(26), fleet.ahead(26))
    assert all(expected)
    run("export", PATH, "-o", "out.jsonl")
    assert all(json.loads(line)["id"] for line in Path("out.jsonl").read_text().splitlines())
    if others:
        fuelrun.add_facts("new.fleet", [DREDGER, *[{"kind": "note", "time": iso(2), "text": "Fog"}] * others])
    for _ in range(2):
        assert run("report", "new.fleet", "--file", "out.jsonl").status == 0
    with FleetFile("new.fleet") as file:
        assert not file.schedule_data(None, earlier=1)
        fleet.file = file
        assert (fleet.unconfirmed(26), fleet.ahead(26)) == expected
    assert "verify that fleet" in run("verify", "new.fleet", "--time", iso(26)).err


def test_a_malformed_schedule_is_named_by_its_line(report):
    assert "line 2" in report.refusal(lines(LEFT, SERVED | {"schedule": {"trips": 7}}))


def test_a_correction_keeps_its_link_under_new_ids(run, report):
    report(lines(SERVED, LEFT))
    report("--correct 10 --litres 3700")
    run("export", PATH, "-o", "out.jsonl")
    fuelrun.add_facts("other.fleet", DREDGER)
    assert run("report", "other.fleet", "--file", "out.jsonl").status == 0
    served = [fact for fact in listed(run, "other.fleet")["facts"] if fact["kind"] == "served"]
    assert [(fact["id"], fact.get("corrects"), fact["withdrawn"]) for fact in served] == [
        (11, None, True),
        (13, 11, False),
    ]


@pytest.mark.parametrize("items", [[LEFT], [DREDGER, LEFT]])
def test_no_file_is_begun_by_facts_that_are_refused(run, items):
    assert run("report", "new.fleet", *lines(*items).split()).status == 2
    assert not Path("new.fleet").exists()


def test_facts_from_python(report):
    added = fuelrun.add_facts(PATH, [LEFT, SERVED | {"time": datetime(2026, 6, 13, 9, 0, 30), "litres": 3.4}])
    (doubt,) = added.doubts
    assert (added.ids, doubt.fact, doubt.time) == ([10, 11], 11, datetime(2026, 6, 13, 9))
    assert fuelrun.add_facts(PATH, SERVED | {"time": "13.06.2026 9:00", "corrects": 11}).withdrawn == [11]
    assert report.ledger().dredgers["Alfa"].level == 4500
    assert fuelrun.withdraw_facts(PATH, [12, 10]).withdrawn == [12, 10]
    with pytest.raises(fuelrun.InputError) as refused:
        fuelrun.add_facts(PATH, [LEFT | {"time": "never"}, LEFT, LEFT | {"tanker": "Lipa"}])
    assert [problem.split(":")[0] for problem in refused.value.problems] == ["fact 1 of the list", "fact 3 of the list"]
    with pytest.raises(fuelrun.InputError, match="id of a fact"):
        fuelrun.withdraw_facts(PATH, "12")
    assert len(report.facts()) == 9
