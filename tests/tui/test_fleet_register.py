"""`fuelrun register` on a fleet: a day and a half that can be worked out by hand."""

import csv
import re
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import fuelrun
from fuelrun.accounts import statement
from fuelrun.accounts.dry_spells import dry_spells
from fuelrun.fleet.entries.entered import enter
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.facts import time_data
from tests.fuelrun.fleet.samples import IDLE, TANKER, at, fact, fleet_file, iso
from tests.fuelrun.fleet.season import season
from tests.fuelrun.fleet.test_status import scheduled


@pytest.fixture(autouse=True)
def a_later_clock(monkeypatch):
    monkeypatch.setattr(statement, "clock_minute", lambda: at(1000))


def mishaps():
    """Alfa is dry from hour 10 to 14, and again from 19. Bravo is dry from 17. Charlie has moved across the base."""
    return [
        fact(0, "stock", litres=50000),
        fact(0, "moved", dredger="Charlie", km=60),
        fact(1, "order", dredger="Alfa", litres=4000, due=iso(12)),
        fact(2, "broken", tanker="Sosna"),
        fact(5, "left", tanker="Kedr"),
        fact(9, "served", tanker="Kedr", dredger="Charlie", litres=4000),
        fact(11, "halt", minutes=60, tanker="Kedr"),
        fact(13, "repaired", tanker="Sosna"),
        fact(14, "served", tanker="Kedr", dredger="Alfa", litres=500, estimated=True),
        fact(15, "reading", dredger="Bravo", litres=200),
        fact(16, "home", tanker="Kedr"),
        fact(17, "transferred", tanker="Sosna", into="Kedr", litres=1000),
        fact(17, "received", litres=7000),
        fact(18, "loaded", tanker="Kedr", litres=3000),
        fact(20, "aboard", tanker="Kedr", litres=19450),
    ]


@pytest.fixture
def fleet():
    return fleet_file(*mishaps())


def test_the_json_has_the_figures_worked_out_by_hand(run, fleet):
    found = run("register", fleet, "--json").json
    assert list(found) == ["format", "kind", "from", "to", "cost", "tankers", "dredgers", "base"]
    assert [found[key] for key in ("kind", "from", "to", "cost")] == ["accounts", iso(0), iso(20), 86800]
    assert found["tankers"][0] == {
        **{"name": "Kedr", "opening": 20000, "loaded": 3000, "transferred": 1000, "delivered": 4500},
        **{"difference": -50, "closing": 19450, "trips": 1, "hours_away": 11, "running_cost": 33000},
    }
    assert found["dredgers"][0] == {
        **{"name": "Alfa", "opening": 1000, "delivered": 500, "burnt": 1500, "difference": 0, "closing": 0},
        **{"hours_dry": 5, "idle_cost": 30000, "late_cost": 5800},
    }
    assert found["base"] == {"opening": 50000, "received": 7000, "loaded": 3000, "difference": 0, "closing": 54000}


def test_python_takes_dates_and_times(fleet):
    accounts = fuelrun.fleet_accounts(fleet, datetime(2026, 6, 13, 18), date(2026, 6, 14))
    assert (accounts.start, accounts.end) == (datetime(2026, 6, 13, 18), datetime(2026, 6, 14))
    assert (accounts.tankers[0].trips, accounts.tankers[0].running_cost) == (0, 12000)
    assert accounts.dredgers[2].burnt == 600
    assert fuelrun.fleet_accounts(fleet, end=iso(0.05)).dredgers[0].hours_dry == 0


def test_by_default_the_period_stops_at_the_clock(run, fleet, monkeypatch):
    monkeypatch.setattr(statement, "clock_minute", lambda: at(12))
    assert run("register", fleet, "--json").json["to"] == iso(12)
    assert run("register", "--json", "--to", iso(30)).json["to"] == iso(30)
    monkeypatch.setattr(statement, "clock_minute", lambda: at(-5))
    assert run("register", "--json").json["to"] == iso(0)


def test_a_bare_date_is_its_first_minute_and_says_so(run, fleet):
    done = run("register", fleet, "--from", "13.06", "--to", "2026-06-14", "--json")
    assert (done.json["from"], done.json["to"]) == ("2026-06-13T00:00", "2026-06-14T00:00")
    assert "ends as 14 Jun begins" in done.err


def test_there_is_no_base_until_it_is_gauged(run):
    assert "base" not in run("register", fleet_file(), "--json").json


def test_a_schedule_adds_nothing_but_a_caution(run):
    path = scheduled(fact(0, "note", text="Calm"))
    accounts = fuelrun.fleet_accounts(path, end=iso(30))
    assert [(one.delivered, one.trips) for one in accounts.tankers] == [(0, 0), (0, 0)]
    assert "Unconfirmed steps of the schedule" in run("register", path, "--to", iso(30)).out


def test_each_spell_has_its_reasons(fleet):
    first, second, third = dry_spells(fuelrun.fleet_accounts(fleet).books)
    assert [(cause.kind, cause.figure) for cause in first.causes] == [("no delivery", 0), ("late order", at(12))]
    assert first.meanwhile == {"Kedr": {"other side": 180, "halted": 60}, "Sosna": {"broken": 180, "base": 60}}
    assert first.ended_by.litres == 500
    assert [(cause.kind, cause.figure) for cause in second.causes] == [("no delivery", 0), ("low reading", 300)]
    assert [(cause.kind, cause.figure) for cause in third.causes] == [("late order", at(12)), ("short of order", 3500)]
    assert (third.meanwhile, third.ended_by) == ({"Kedr": {"base": 60}, "Sosna": {"base": 60}}, None)


def test_a_tanker_with_no_fuel_is_told_from_one_with_some():
    path = fleet_file(
        fact(1, "served", tanker="Kedr", dredger="Alfa", litres=100),
        fact(1, "aboard", tanker="Sosna", litres=50),
        fact(12, "stock", litres=0),
        fact(13, "aboard", tanker="Kedr", litres=0),
        fact(14, "home", tanker="Kedr"),
        fact(14, "loaded", tanker="Kedr", litres=5000),
        fact(14, "left", tanker="Kedr"),
        fact(15, "note", text="Fog"),
    )
    (spell,) = dry_spells(fuelrun.fleet_accounts(path).books)
    assert [cause.kind for cause in spell.causes] == ["short delivery"]
    assert spell.meanwhile == {
        "Kedr": {"same side": 120, "away empty": 60, "away": 60},
        "Sosna": {"base empty": 60, "store empty": 180},
    }


def test_a_night_and_a_shut_lock_on_the_way_are_reasons():
    path = fleet_file(
        fact(0, "reading", dredger="Alfa", litres=1001),  # dry from 16:00:36
        fact(0, "changed", what="tanker", name="Kedr", hours=["05:00-21:00"]),
        fact(0, "changed", what="lock", name="Near", km=105, minutes=20, hours=["06:00-19:00"]),
        fact(0, "changed", what="lock", name="Beyond", km=115, minutes=20, hours=["01:00-02:00"]),
        fact(14, "km", tanker="Sosna", km=107),
        fact(16, "retired", what="lock", name="Near"),
        fact(19, "note", text="Fog"),
    )
    (spell,) = dry_spells(fuelrun.fleet_accounts(path).books)
    assert spell.meanwhile == {
        "Kedr": {"base": Fraction(897, 5), "lock shut": 120, "off hours": 240},
        "Sosna": {"base": Fraction(897, 5), "lock shut": 60, "same side": 300},
    }


def sheets_of(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_the_workbook_has_every_movement_and_difference(run, fleet):
    assert run("register", fleet, "-o", "a.xlsx", "--density", "0,8").status == 0
    sheets = sheets_of("a.xlsx")
    assert list(sheets) == ["Movements", "Tankers", "Dredgers", "Base", "Differences"]
    headers, *rows = sheets["Movements"]
    assert [row[2] for row in rows[:5]] == ["delivery", "delivery", "receipt", "transfer", "loading"]
    estimated = dict(zip(headers, rows[1], strict=True))
    with FleetFile(fleet) as file:
        entered = file.fact(18)
    assert {key: value for key, value in estimated.items() if value != ""} == {
        **{"Fact": "18", "Time": datetime(2026, 6, 13, 20), "Kind": "delivery", "From": "Kedr", "To": "Alfa"},
        **{"Delivered, L": 500, "Tonnes": 0.4, "Estimated": "yes"},
        **{"Entered": estimated["Entered"], "Entered by": entered.by},
    }
    assert rows[5][5:9] == [7000, 3000, 1000, 4500]
    assert sheets["Tankers"][1] == ["Kedr", 20000, 3000, 1000, 4500, -50, 19450, 16, 2.4, 0.8, 3.6, -0.04, 15.56]
    assert [row[2:8] for row in sheets["Differences"][1:4]] == [
        ["delivery", "Charlie", 4000, "", -100, -0.08],
        ["reading", "Bravo", 200, 500, -300, -0.24],
        ["gauge", "Kedr", 19450, 19500, -50, -0.04],
    ]


def test_a_reading_gives_each_period_the_fuel_that_was_burnt_in_it(run):
    path = fleet_file(fact(14, "reading", dredger="Alfa", litres=300))
    run("register", path, "--to", iso(11), "-o", "early.xlsx")
    run("register", path, "--from", iso(11), "-o", "late.xlsx")
    early, late = (sheets_of(name)["Differences"][1] for name in ("early.xlsx", "late.xlsx"))
    assert (early[0], early[6], late[0], late[6]) == ("10", 100, "10", 600)
    assert "later reading" in early[8]
    assert late[8] == "with 300 L burnt while reckoned dry"


def test_a_first_gauge_is_not_shown_as_a_loss(run):
    gauges = [fact(hours, "aboard", tanker=name, litres=9000 - hours) for hours in (1, 2) for name in ("Oka", "Kedr")]
    path = fleet_file(fact(0, "changed", what="tanker", name="Oka", capacity=10000, **TANKER), *gauges)
    run("register", path, "-o", "a.xlsx")
    assert ["first gauge" in row[8] for row in sheets_of("a.xlsx")["Differences"][1:5]] == [True, False, False, False]


def test_the_page_has_the_cost_the_trips_and_the_reasons(run, fleet):
    run("register", fleet, "-o", "a.html")
    text = " ".join(re.sub("<[^>]+>", " ", Path("a.html").read_text(encoding="utf-8")).split())
    assert "Cost: 86,800 RUB = trips 33,000 + standing dry 48,000 + late orders 5,800." in text
    assert "Kedr 13 Jun 11:00 13 Jun 22:00 2 ≈4,500 11.0 33,000" in text
    assert "Alfa: dry from 13 Jun 16:00 to 13 Jun 20:00, 4 h, 24,000 RUB" in text
    assert "Meanwhile Sosna was out of service (3 h); at the base with fuel (1 h)." in text
    assert "served Alfa with 500 L (estimated)” was 3,500 L less than its order" in text


def test_names_stay_text(run):
    name = "=1+<b>{x}\x1b"
    path = fleet_file(
        fact(0, "changed", what="river", name="<script>"),
        fact(0, "changed", what="dredger", name=name, km=105, tank=900, burn=100, penalty=IDLE),
        fact(0, "reading", dredger=name, litres=0),
        fact(1, "served", tanker="Kedr", dredger=name, litres=Decimal("999.5")),
    )
    for output in ("a.html", "a.csv", "a.xlsx", "a.txt"):
        assert "\x1b" not in run("register", path, "-o", output).out
    page = Path("a.html").read_text(encoding="utf-8")
    assert "=1+&lt;b&gt;{x}" in page
    assert not re.search("<script|\\+<b>|\x1b", page)
    rows = list(csv.reader(Path("a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert rows[1][4:9] == ["'=1+<b>{x}\ufffd", "", "", "", "999.5"]
    assert sheets_of("a.xlsx")["Movements"][1][4] == "=1+<b>{x}\ufffd"


@pytest.mark.parametrize("output", ["a.xlsx", "a.csv", "a.html", "a.txt"])
def test_yesterday_s_file_is_written_over(run, fleet, output):
    assert run("register", fleet, "--to", iso(10), "-o", output, "--lang", "ru").status == 0
    before = Path(output).read_bytes()
    assert run("register", fleet, "-o", output).status == 0
    assert Path(output).read_bytes() != before


def test_a_text_that_someone_has_worked_on_is_kept(run, fleet):
    run("register", fleet, "-o", "a.txt")
    Path("a.txt").write_bytes(Path("a.txt").read_bytes().replace(b"Alfa", b"Alpha"))
    assert "someone's work" in run("register", fleet, "-o", "a.txt").err
    assert run("register", fleet, "-o", "a.txt", "--force").status == 0


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_text_fits_the_screen_and_files_follow_its_language(run, language, monkeypatch):
    monkeypatch.setenv("FUELRUN_LANG", language)
    name = "Земснаряд с очень длинным названием"
    joins = {"time": time_data(season(1)[0].minute)}
    with FleetFile("long.fleet", create=True) as file:
        enter(file, [*season(150), fact(0, "changed", what="dredger", name=name, km=1, tank=9, burn=1, **joins)])
        enter(file, [fact(0, "loaded", tanker="Kedr", litres=12_000_000, **joins)])
    done = run("register", "long.fleet", "--to", "2019-11-01", "-o", "a.html")
    assert max(map(len, done.out.splitlines())) <= 80
    assert f'lang="{language}"' in Path("a.html").read_text(encoding="utf-8")


def test_every_word_is_translated(run, fleet, monkeypatch):
    monkeypatch.setenv("FUELRUN_LANG", "ru")
    shown = [run("register", fleet, "-o", output).out for output in ("a.txt", "a.csv")]
    shown += [Path(output).read_text(encoding="utf-8").rpartition("fuelrun")[0] for output in ("a.txt", "a.csv")]
    with FleetFile(fleet) as file:
        own = f"Test Kedr Sosna Alfa Bravo Charlie {file.fact(1).by}"
    assert set(re.findall("[A-Za-z]+", "".join(shown))) <= set(re.findall("[A-Za-z]+", own))


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        (("test.fleet", "--from", iso(9), "--to", iso(8)), "is before --from"),
        (("test.fleet", "--to", iso(-1)), "before the fleet's first fact"),
        (("test.fleet", "--from", "soon"), "--from"),
        (("test.fleet", "--density", "85"), "--density"),
        (("test.fleet", "-o", "a.pdf"), ".xlsx, .csv, .html, .txt"),
        (("test.fleet", "plan.json"), "give one fleet"),
        (("plan.json",), "give -o FILE"),
        (("plan.json", "-o", "a.csv", "--to", "14.06"), "are for a fleet"),
    ],
)
def test_a_bad_request_is_refused(run, fleet, arguments, problem):
    done = run("register", *arguments)
    assert (done.status, done.out) == (2, "")
    assert problem in done.err
