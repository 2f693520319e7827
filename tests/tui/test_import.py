"""What `fuelrun import` shows of its work."""

from scenarios.formats.scenario import load_scenario
from tests.samples import DATA

FLAGS = ["--speed-out", 12, "--speed-back", 20, "--start", "2026-06-13T06:00", "-o", "today.toml"]


def test_what_was_understood_is_shown_in_the_sheet_s_units(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    done = run("import", DATA / "sheets" / "escaped-unit.xlsx", "--pump-rate", "40m3/h", "--capacity", "340т", *FLAGS)
    words = " ".join(done.out.split())
    assert "Row Dredger Km Fuel, t Burn, L/h Order, t Dry at 2 ПДК-101 7.1 1.462 70 17.85 14 Jun 06:34" in words
    assert "2 ПДК-101 10,860 13 Jun 09:49 53,000 10,260" in words
    assert "pumps 40,000 L/h, carries 400,000 L" in words
    assert "assumed to have been read at departure" in words
    assert "Warning" not in done.err


def test_a_slip_of_the_unit_is_a_warning(run):
    done = run("import", DATA / "sheets" / "clean.ods", "--pump-rate", 40, "--fuel-at", "5.30", *FLAGS)
    assert "Warning: a pump rate of 40 L/h" in done.err
    assert "assumed" not in done.out
    assert load_scenario("today.toml").fuel_at == -30


def test_skip_hidden(run):
    done = run("import", DATA / "sheets" / "struck-row.xlsx", "--pump-rate", 30000, "--skip-hidden", *FLAGS)
    assert "left out row 3, hidden or struck through" in done.err
    assert load_scenario("today.toml").size == 9


def test_tanks_hours_and_tankers_are_shown_as_understood(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    river = ["--pump-rate", 30000, "--lock", "20:30@05:00-22:00,23:30", "--advance", "1.7t", "--hours", "always"]
    tankers = ["--tanker", "name=Kedr,hours=daylight", "--tanker", "name=Pihta,running-cost=900"]
    done = run("import", DATA / "river-columns.csv", *river, *tankers, *FLAGS)
    words = " ".join(done.out.split())
    assert "2 ПДК-1 12 1.7 100 fill" in words
    assert "20 2,000 06:00-22:00" in words
    assert "18,100" in words
    assert "Tanker Kedr: 12 km/h out, 20 km/h back, pumps 30,000 L/h, moves 06:00-22:00." in words
    assert "costs 900 an hour. The lock at km 20 opens 05:00-22:00, 23:30." in words
    assert "an advance of 2,000 L" in words


def test_a_carried_ration_can_be_switched_off(run):
    sheet = DATA / "tables" / "clean.csv"
    run("import", sheet, "--pump-rate", 30000, "--capacity", 100000, "--ration", *FLAGS)
    assert run("import", sheet, "--like", "today.toml", *FLAGS).status == 0
    assert "--ration" in run("import", sheet, "--like", "today.toml", "--no-ration", *FLAGS).err
