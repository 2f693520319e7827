"""`register` and `next`, on a day that is small enough to reckon by hand."""

import csv
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from shutil import copy
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

import fuelrun
from tests.fuelrun.test_next_trip import day


def save(path, data, *reports, outbound="1,2,3", split=()):
    fuelrun.save_plan(fuelrun.simulate(fuelrun.build_scenario(data), outbound, split=split), path)
    for kind, time, subject, *more in reports:
        fuelrun.add_report(path, kind, time, subject, **(more[0] if more else {}))
    return path


def sheets(path):
    book = CalamineWorkbook.from_path(path)
    found = {}
    for name in book.sheet_names:
        header, *rows = book.get_sheet_by_name(name).to_python()
        rows = rows[: next((index for index, row in enumerate(rows) if not any(row)), None)]
        found[name] = [dict(zip(header, row, strict=True)) for row in rows]
    return found


def column(rows, title):
    return [row[title] for row in rows]


def implied(*paths):
    return {one.figure: (one.value, one.measured) for one in fuelrun.export_register(paths, "r.csv").implied}


def test_the_register_by_hand(run):
    save("a.json", day({"name": "=A1"}), ("served", 250, "B", {"litres": 5800}))
    late = day({"name": "=A1"}, start=datetime(2026, 6, 14, 21), sheet={"density": Decimal("0.8")})
    save("b.json", late, ("home", 410, None))
    done = run("register", "b.json", "a.json", "-o", "r.xlsx")
    # B runs dry at minute 100, at 10 RUB a minute. It is served at 250 and then at 230, as planned.
    assert done.out.splitlines()[:5] == [
        "2 plans. Stops: reported 1, assumed 4, not yet made 1.",
        "Delivered: 19,800 L (16.28 t), against 22,000 L planned.",
        "Of that, 14,000 L are assumed: nobody reported them.",
        "Still to come, and not counted as delivered: 2,000 L.",
        "Hours dry so far: 4.67, against 4.34 planned in all. idle, RUB: 2,800.",
    ]
    book = sheets("r.xlsx")
    stops = book["Deliveries"]
    assert column(stops, "Stop") == ["assumed", "reported", "not yet made", "assumed", "assumed", "assumed", ""]
    assert column(stops, "Delivered, L") == [3000, 5800, 0, 3000, 6000, 2000, 19800]
    assert column(stops, "Delivered, t") == [2.55, 4.93, 0, 2.4, 4.8, 1.6, 16.28]
    assert (stops[1]["Planned time"], stops[1]["Time"]) == (datetime(2026, 6, 13, 9, 50), datetime(2026, 6, 13, 10, 10))
    assert column(book["By day"], "Day") == [date(2026, 6, 13), date(2026, 6, 14), date(2026, 6, 15), "Total"]
    assert column(book["By day"], "Delivered, L") == [8800, 3000, 8000, 19800]
    assert column(book["By dredger"], "Dredger") == ["=A1", "B", "C", "Total"]
    assert column(book["By dredger"], "Against the plan, L") == [0, -200, 0, -200]
    for rows in (stops, book["By day"], book["By dredger"]):
        for title in list(book["By day"][0])[1:]:
            *parts, total = (Decimal(str(cell)) for cell in column(rows, title))
            assert sum(parts) == total == Decimal(str(stops[-1][title]))
    with ZipFile("r.xlsx") as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())
    totals = run("register", "a.json", "-o", "r.xlsx", "--density", "0,9", "--json").json["totals"]
    assert (totals["delivered_tonnes"], totals["to_come"]) == (Decimal("7.92"), 2000)
    assert totals["dry_costs"] == [{"criterion": "idle", "unit": "RUB", "value": 1500}]


def test_an_advance_and_a_dredger_that_is_passed_cost_what_the_status_says():
    reports = [("served", 75, "A", {"litres": 30}), ("passed", 135, "B"), ("passed", 255, "B"), ("home", 400, None)]
    save("a.json", day({"fuel": 20}, advance=500), *reports, outbound="2,3", split="1")
    register = fuelrun.export_register("a.json", "r.csv")
    rows = [(one.dredger, one.state, one.amounts["planned"], one.amounts["delivered"]) for one in register.deliveries]
    assert rows == [
        ("A", "reported", 500, 30),
        ("C", "assumed", 2000, 2000),
        ("B", "passed", 6000, 0),
        ("A", "assumed", 2500, 2970),
    ]
    # A is dry from 20 to 75, and from 105 to 325. B is dry from 100 until it is passed.
    (idle,) = register.criteria
    assert [one.amounts[idle] for one in register.deliveries] == [550, 0, 1550, 2200]
    assert register.totals[idle] == fuelrun.trip_status(fuelrun.load_journal("a.json")).values[0]


def test_a_plan_from_mid_trip_is_accounted_for_whole(run):
    fuelrun.save_scenario(fuelrun.build_scenario(day()), "day.toml")
    run("replan", "day.toml", "--at", 3, "--time", 290, "--served", "A,B", "--save", "a.json")
    totals = fuelrun.export_register("a.json", "r.csv").totals
    assert (totals["assumed"], totals["to_come"]) == (9000, 2000)
    assert totals["planned_hours_dry"] == totals["hours_dry"] == Decimal("2.17")  # B, from 100 to 230
    # A sheet that was read on the way has the earlier deliveries in it.
    fuelrun.save_scenario(fuelrun.build_scenario(day({"fuel": 3250}, fuel_at=250)), "noon.toml")
    run("replan", "noon.toml", "--at", 3, "--time", 290, "--served", "A,B", "--save", "b.json")
    assert run("next", "b.json", "--start", 1000, "--json").json["dredgers"][0]["fuel"] == 3250 - 750


def test_one_trip_counts_once(run):
    save("a.json", day(), ("served", 100, "A"))
    copy("a.json", "old.json")
    fuelrun.add_report("a.json", "home", 410)
    done = run("register", "old.json", "a.json", "a.json", "-o", "r.csv", "--json")
    assert (done.json["plans"], done.json["totals"]["delivered"]) == (["a.json"], 11000)
    assert "old.json is left out: it holds the same trip as a.json" in done.err
    assert "a.json is given twice, and counts once" in done.err


def test_plans_with_no_date_or_no_litres(run):
    save("a.json", day(start=None), ("home", 410, None))
    save("b.json", day(start=None), ("home", 420, None))
    run("simulate", "tutorial", "--save", "c.json")
    fuelrun.add_report("c.json", "served", 75, 1, litres=900)
    done = run("register", "a.json", "b.json", "c.json", "-o", "r.xlsx")
    assert "c.json has orders with no litres" in done.err
    book = sheets("r.xlsx")
    assert [(row["Day"], row["Delivered, L"]) for row in book["By day"]] == [("no date", 22900), ("Total", 22900)]
    assert book["Deliveries"][0]["Time"] == "minute 100"
    assert column(book["Deliveries"][6:10], "Delivered, L") == [900, "", "", ""]


def test_a_csv_is_english_unless_asked_and_is_replaced_only_while_it_is_ours(run, monkeypatch):
    save("a.json", day({"name": "=A1"}), ("home", 410, None))
    monkeypatch.setenv("FUELRUN_LANG", "ru")
    path = Path("r.csv")
    for flags, separator, cells in (
        ((), ",", {"2026-06-13", "2.550"}),
        (("--lang", "ru"), ";", {"13.06.2026", "2,550"}),
    ):
        assert run("register", "a.json", "-o", path, *flags).status == 0
        header, first, *_ = csv.reader(path.read_text(encoding="utf-8-sig").splitlines(), delimiter=separator)
        assert cells | {"'=A1"} <= set(first)
        assert header[1] == ("Земснаряд" if flags else "Dredger")
    changed = path.read_bytes().replace(b"3000", b"3001", 1)
    path.write_bytes(changed)
    assert run("register", "a.json", "-o", path).status == 2
    assert path.read_bytes() == changed
    assert run("register", "a.json", "-o", path, "--force").status == 0


def test_speeds_are_net_of_locks_nights_and_fog():
    """It really makes 10 km/h out and 20 back, moors in 15 minutes, and pumps 5,000 L/h."""
    tanker = day()["tanker"] | {"closed": [[200, 230]]}
    data = day({}, {}, {"closed": [[400, 450]]}, tanker=tanker, locks=[{"km": 18, "minutes": 25}])
    calls = [("arrived", 72, "A"), ("served", 123, "A"), ("arrived", 250, "B"), ("served", 337, "B")]
    rest = [("arrived", 409, "C"), ("served", 489, "C"), ("halt", 500, 40), ("km", 583, 18), ("home", 662, None)]
    save("a.json", data, ("left", 0, None), *calls, *rest)
    assert implied("a.json") == {
        "speed_out": (10, 3),
        "speed_back": (20, 2),
        "pump_rate": (5000, 3),
        "mooring": (15, 3),
    }


def test_nothing_is_implied_by_assumed_stops_shoals_or_waits_at_a_lock():
    nothing = dict.fromkeys(("speed_out", "speed_back", "pump_rate", "mooring"), (None, 0))
    ends = [("left", 0, None), ("home", 420, None)]
    assert implied(save("a.json", day(), *ends, ("passed", 160, "B"))) == nothing
    assert implied(save("b.json", day({}, {"back": 40}), *ends, ("served", 320, "C"))) == nothing
    lock = {"km": 5, "minutes": 0, "closed": [[380, 400]]}
    assert implied(save("c.json", day(locks=[lock]), *ends, ("served", 320, "C"))) == nothing
    two = [("arrived", 60, "A"), ("served", 100, "A"), ("arrived", 160, "B"), ("served", 230, "B")]
    assert implied(save("d.json", day(), *two)) == nothing | {
        "speed_out": (12, 1),
        "pump_rate": (None, 2),
        "mooring": (None, 2),
    }


def test_two_tankers_on_both_sides_have_their_own_figures(run):
    tanker = {"speed_up": 12, "speed_down": 24, "pump_rate": 6000, "capacity": 9000}
    data = day({"km": -36}, tanker=None, upstream="rising", tankers=[tanker | {"name": name} for name in "XY"])
    fuelrun.save_plan(fuelrun.simulate(scenario := fuelrun.build_scenario(data), fuelrun.solve(scenario)[0]), "a.json")
    own = fuelrun.load_journal("a.json").plan.trip_of(1).tanker
    for kind, time, subject in (("left", 0, None), ("arrived", 120, "A"), ("served", 150, "A"), ("home", 390, None)):
        fuelrun.add_report("a.json", kind, time, subject, tanker=own)
    found = run("register", "a.json", "-o", "r.xlsx", "--json").json["implied"]
    told = [(one["tanker"], one["figure"], one["value"]) for one in found if one["value"]]
    assert told == [("XY"[own - 1], "speed_up", 9), ("XY"[own - 1], "speed_down", 18)]
    assert set(column(sheets("r.xlsx")["Deliveries"], "Tanker")) == {"X", "Y", ""}


def test_next_writes_a_scenario_that_solves(run):
    save("a.json", day(), ("home", 410, None))
    document = run("next", "a.json", "--start", "06:00", "-o", "next.toml", "--json").json
    assert (document["kind"], document["start"], document["starts_after"]) == ("next", "2026-06-14T06:00:00", 1440)
    assert [one["fuel"] for one in document["dredgers"]] == [2060, 3580, 260]
    assert (document["departure"]["leave_by"], document["departure"]["dry_at_start"]) == (141 - 210, [3])
    assert run("solve", "next.toml", "--json").json["front"][0]["values"] == [690, 0]
    assert run("next", "a.json", "--start", "06:00").out.splitlines()[-3:] == [
        "Leave by 14 Jun 04:51 for nobody to run dry.",
        "The start at 14 Jun 06:00 is 1 h 09 min later than that.",
        "Dry under every plan on leaving at 14 Jun 06:00: C.",
    ]


def test_next_with_no_fuel_and_no_clock(run):
    run("simulate", "tutorial", "--save", "a.json")
    assert "no telling by when to leave" in run("next", "a.json", "--start", 1440, "-o", "next.toml").out
    assert run("solve", "next.toml").status == 0


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("register a.json -o r.pdf", "expected a name ending in .xlsx, .csv"),
        ("register a.json none.json -o r.csv", "none.json: cannot read the file"),
        ("register a.json -o r.csv --density 85", "expected tonnes in a cubic metre"),
        ("next a.json --start soon -o r.toml", "--start"),
        ("next a.json --start 99999999 -o r.toml", '--start "99999999": expected a time within'),
        ("next a.json --start 06:00 -o a.json --force", "this file is an input"),
        ("next a.json --start 06:00 -o b.json", "this plan has reports"),
    ],
)
def test_refusals_change_nothing(run, arguments, complaint):
    copy(save("a.json", day(), ("home", 410, None)), "b.json")
    before = {path: path.read_bytes() for path in Path().glob("*.*")}
    done = run(*arguments.split())
    assert (done.status, done.out) == (2, "")
    assert complaint in done.err
    assert {path: path.read_bytes() for path in Path().glob("*.*")} == before
