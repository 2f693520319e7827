"""fuelrun fleet"""

import io
import re
import shutil
from pathlib import Path

import pytest

from fuelrun.fleet.storage.fleet_file import FleetFile
from tests.samples import DATA


@pytest.fixture
def monday(run):
    for day in ("monday", "tuesday", "friday"):
        shutil.copy(DATA / "days" / f"{day}.xlsx", ".")
    done = run("fleet", "monday.xlsx", "--base-km", 1480, "--density", "0.84")
    assert done.status == 0
    return done


def count():
    with FleetFile("monday.fleet") as file:
        return len(file.facts())


def test_the_first_sheet_names_the_file_and_says_who_runs_dry_first(monday):
    assert "monday.fleet" in monday.err
    assert "by the sheet's title" in monday.err
    assert re.search(r"Dry at\nЗС-106 +11 Aug 00:34 +11 Aug 12:00", monday.out)


def test_a_script_is_shown_the_changes_and_not_asked(run, monday):
    before = count()
    tried = run("fleet", "tuesday.xlsx", "--dry-run")
    assert count() == before
    done = run("fleet", "tuesday.xlsx")
    assert count() == before + 37  # 18 readings, 18 orders and a move
    for out in (tried.out, done.out):
        assert "ЗС-112: km from 1596 to 1604." in out
        assert re.search(r"ЗС-102 +10,180 +1,280 +\+8,900 +9,000", out)


@pytest.mark.parametrize(
    ("typed", "flags", "status", "added"),
    [("y\n", [], 0, 37), ("да\n", [], 0, 37), ("\n", [], 1, 0), ("", [], 1, 0), ("", ["--yes"], 0, 37)],
)
def test_a_terminal_is_asked(run, monday, monkeypatch, typed, flags, status, added):
    monkeypatch.setattr("tui.cli.commands.fleet._is_at_a_terminal", lambda: True)
    monkeypatch.setattr("sys.stdin", io.StringIO(typed))
    before = count()
    assert run("fleet", "tuesday.xlsx", *flags).status == status
    assert count() == before + added


def test_json(run, monday):
    document = run("fleet", "friday.xlsx", "--json").json
    assert (document["kind"], document["time"], document["entered"]) == ("sheet", "2026-08-14T06:00", True)
    assert {"kind": "stopped", "time": "2026-08-14T06:00", "dredger": "ЗС-117", "from_sheet": True} in document["facts"]
    assert document["dredgers"][0] == {"name": "ЗС-106", "low_at": "2026-08-14T07:08", "dry_at": "2026-08-14T18:34"}
    assert {doubt["fact"] for doubt in document["doubts"]} <= set(document["ids"])
    assert run("fleet", "friday.xlsx", "--json").json["ids"] == []


def test_the_usual_density_can_be_asked_for_again(run, monday):
    assert "density" not in run("fleet", "tuesday.xlsx").out
    assert "density from 0.84 to 0.85" in run("fleet", "friday.xlsx", "--density", "0.85").out


def test_another_fleet_s_sheet_needs_its_file_named(run, monday):
    before = count()
    assert "none of this sheet's dredgers" in run("fleet", "volga-tanks").err
    assert count() == before
    assert run("fleet", "volga-tanks", "volga.fleet").status == 0
    assert "volga.fleet" in run("status", "--time", "2026-07-21T06:00").err


@pytest.mark.parametrize("line", ["monday.xlsx tuesday.xlsx", "monday.fleet monday.xlsx", "monday.fleet new.fleet"])
def test_arguments_in_the_wrong_place_harm_nothing(run, monday, line):
    before = {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}
    assert run("fleet", *line.split()).status == 2
    assert {path: path.read_bytes() for path in Path().iterdir() if path.is_file()} == before


def test_in_russian_only_commands_and_keys_are_english(run, monday, monkeypatch):
    monkeypatch.setenv("FUELRUN_LANG", "ru")
    done = run("fleet", "friday.xlsx", "--dry-run")
    typed = {"fuelrun", "report", "served", "litres", "time", "monday", "fleet", "notes"}
    assert set(re.findall("[A-Za-z]{2,}", done.out + done.err)) == typed
