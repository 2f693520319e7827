"""`export FLEET`: each master's order, on a fleet whose times and litres are worked out by hand."""

import csv
from dataclasses import replace
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from fuelrun.export.fleet_orders import write_orders
from fuelrun.fleet.forecast.adoption import adopt
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.timetable.schedule_times import timed_schedule
from tests.fuelrun.fleet.samples import at, fact, fleet_file, iso
from tests.random_schedules import trip

KEDR = trip("Kedr", 120, ("Alfa", "out", 1000), ("Charlie", "out", 3000), ("Alfa", "back", 4000), loads=15000)
SOSNA = trip("Sosna", 1200, ("Bravo", "out", 6000))
LATER = trip("Kedr", 2400, ("Bravo", "out", 2000), loads=8000)
RIVER = (
    fact(0, "aboard", tanker="Kedr", litres=5000),
    fact(0, "changed", what="lock", name="130", km=130, minutes=30, hours=["12:00-20:00"]),
    fact(0, "changed", what="dredger", name="Charlie", remarks="Moor to port"),
    fact(0, "changed", what="tanker", name="Kedr", hours=["05:00-16:00"]),
)


def scheduled(*trips, facts=RIVER):
    fleet_file(*facts)
    adopt_at(0, *trips)


def adopt_at(hours, *trips):
    with FleetFile("test.fleet") as file:
        outset = outset_at(file, at(hours))
        adopt(file, outset, timed_schedule(outset, trips, at(72)))


def report(*facts):
    with FleetFile("test.fleet") as file, file.entry() as entry:
        entry.add(facts)


def text_at(hours, tanker="Kedr"):
    write_orders("test.fleet", "order.txt", time=iso(hours), tanker=tanker)
    return Path("order.txt").read_text(encoding="utf-8")


def test_the_order_for_the_next_trip():
    scheduled(KEDR, SOSNA, LATER)
    assert text_at(0).splitlines() == [
        "Voyage order: Test",
        "Tanker: Kedr",
        "As of: 2026-06-13 06:00",
        "To load: 15,000 L",
        "Departure: 2026-06-13 08:00",
        "Home: 2026-06-14 05:30",
        "Fuel to deliver, L: 8,000",
        "",
        "2026-06-13",
        "07:00–08:00 Load 15,000 L",
        "08:00 Leave the base with 20,000 L",
        "1. 09:00–09:15 Alfa, km 110: advance 1,000 L",
        "11:15–12:30 Lock, km 130, wait until 12:00",
        "2. 13:30–13:55 Charlie, km 140: 3,000 L — Moor to port",
        "13:55 Turn for home",
        "14:25–14:55 Lock, km 130",
        "3. 15:55–16:25 Alfa, km 110: the rest 4,000 L",
        "16:25–05:00 Lie up, km 110",
        "",
        "2026-06-14",
        "05:30 Back at the base",
        "",
        "The trip after this one is planned for 2026-06-14 22:00, after loading 8,000 L.",
        "Verified: the simulator confirms every time and litre.",
    ]


def test_each_master_gets_a_file_with_the_tank_levels(run):
    scheduled(KEDR, SOSNA)
    done = run("export", "test.fleet", "--time", iso(0), "-o", "order.csv")
    assert (done.status, done.err) == (0, "Wrote order-1-Kedr.csv\nWrote order-2-Sosna.csv\n")
    with Path("order-2-Sosna.csv").open(encoding="utf-8-sig", newline="") as file:
        header, call, *_, dry, _, _ = csv.reader(file)
    row = dict(zip(header, call, strict=True))
    assert [row[f"Dredger's fuel {moment}, L"] for moment in ("on arrival", "afterwards")] == ["0", "6000"]
    assert (row["Fuel left in tanker, L"], dry) == ("4000", ["Bravo runs dry at 2026-06-14 02:00, for 2 h 40 min."])
    assert "To load: nothing" in text_at(0, "sos")
    assert "Bravo, km 120: 6,000 L; dry from 02:00" in text_at(0, "sos")


def test_the_rest_of_a_trip_follows_the_reports():
    scheduled(KEDR, LATER)
    report(fact(2, "loaded", tanker="Kedr", litres=15000), fact(4, "left", tanker="Kedr"))
    text = text_at(6.25)
    assert text.startswith("Voyage order for the rest of the trip")
    assert "12:15 Outward bound, with 19,000 L, km 120\n13:15–13:45 Lock, km 130\n1. 14:45–15:10 Charlie" in text
    assert "not yet reported: “13 Jun 11:15, Kedr served Alfa with 1,000 L, on the way out”" in text
    assert "To load" not in text


def test_a_tanker_with_no_calls_left_gets_its_next_trip_or_just_the_way_home():
    scheduled(KEDR, LATER)
    assert "First return to the base, with no more calls" in text_at(12)
    assert "To load: 8,000 L" in text_at(12)
    report(fact(2, "left", tanker="Kedr"), fact(3, "km", tanker="Kedr", km=110, direction="out"))
    adopt_at(3, replace(trip("Kedr", 0), departs=None))
    assert "09:00 Bound for home, with " in text_at(3)
    assert "L, km 110\n09:30 Back at the base" in text_at(3)


def test_a_call_that_comes_forward_when_another_is_dropped_gets_only_what_fits():
    scheduled(trip("Kedr", 0, ("Alfa", "out", 7000), ("Bravo", "out", 6300)), facts=())
    report(fact(0.25, "reading", dredger="Alfa", litres=8000), fact(0.25, "stopped", dredger="Alfa"))
    text = text_at(0.5)
    assert "1. 08:00–08:42 Bravo, km 120: 6,250 L" in text
    assert "\nVerified" in text


def test_an_order_says_that_it_replaces_another(run):
    scheduled(KEDR, SOSNA)
    run("export", "test.fleet", "--time", iso(0), "-o", "order.txt")
    assert "replaces" not in Path("order-1-Kedr.txt").read_text(encoding="utf-8")
    adopt_at(0.5, trip("Kedr", 180, ("Bravo", "out", 3000)))
    done = run("export", "test.fleet", "--time", iso(1), "-o", "order.txt")
    assert "the schedule of 2026-06-13 06:30, and replaces any" in Path("order.txt").read_text(encoding="utf-8")
    assert "CHANGED: leaves today at 09:00, not today at 08:00; loads 0 L, not 15,000; also calls at" in text_at(1)
    assert "CHANGED" not in text_at(4)
    assert "Sosna has no trip any more: tell its master" in done.err
    assert "order-2-Sosna.txt was there before, and is no part of these orders" in done.err
    adopt_at(1, trip("Kedr", 180, ("Bravo", "out", 3000)))
    assert "order-2-Sosna" not in run("export", "test.fleet", "--time", iso(1), "-o", "order.txt").err


def test_a_broken_tanker_gets_no_order_unless_the_schedule_expects_it_back(run):
    scheduled(KEDR, SOSNA)
    report(fact(0.5, "broken", tanker="Kedr"))
    done = run("export", "test.fleet", "--time", iso(1), "-o", "order.txt")
    assert done.err == "Wrote order.txt\nKedr is broken, and gets no order\n"
    report(fact(1, "broken", tanker="Kedr", until=iso(3)))
    adopt_at(1, KEDR)
    assert "holds only if it is repaired by 2026-06-13 09:00" in text_at(1)
    assert "09:00–10:00 Load 15,000 L" in text_at(1)


@pytest.mark.parametrize(
    ("flags", "problem"),
    [
        (f"--time {iso(70)}", "Kedr has nothing left to sail"),
        (f"--time {iso(0)} --tanker Sosna", "Sosna has no trip in the schedule in force"),
        (f"--time {iso(0)} --tanker Kama", "Kama"),
        (f"--time {iso(-1)}", "before the fleet's first fact"),
        ("--brief", "do not apply"),
    ],
)
def test_nothing_is_written_where_there_is_nothing_to_order(run, flags, problem):
    scheduled(KEDR)
    done = run("export", "test.fleet", "-o", "order.html", *flags.split())
    assert (done.status, problem in done.err, list(Path().glob("order*"))) == (2, True, [])


@pytest.mark.parametrize("suffix", [".html", ".txt", ".csv", ".xlsx"])
def test_files_follow_the_screen_and_replace_yesterday_s(run, monkeypatch, suffix):
    name = "=<b>[/]"
    scheduled(KEDR, facts=(*RIVER, fact(0, "changed", what="dredger", name="Alfa", remarks=name)))
    path = Path(f"order{suffix}")
    for hours, screen, flags, title in (
        (0, "ru", [], "Рейсовое задание"),
        (5, "en", ["--lang", "ru"], "Уточнённое рейсовое задание"),
        (12, "ru", ["--lang", "en"], "Voyage order"),
        (0, "en", [], "Voyage order"),
    ):
        monkeypatch.setenv("FUELRUN_LANG", screen)
        assert run("export", "test.fleet", "--time", iso(hours), "-o", path, *flags).status == 0
        if suffix == ".xlsx":
            content = str(CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python())
        else:
            content = path.read_text(encoding="utf-8")
        assert title in content
    assert (name in content) == (suffix != ".html")


def test_no_file_is_written_if_one_is_someone_s_table(run):
    scheduled(KEDR, SOSNA)
    Path("order-2-Sosna.csv").write_text("Dredger,Km\nAlfa,110\n", encoding="utf-8")
    assert run("export", "test.fleet", "--time", iso(0), "-o", "order.csv").status == 2
    assert not Path("order-1-Kedr.csv").exists()


def test_the_default_file_lies_beside_the_fleet_and_has_the_sheet_s_unit():
    scheduled(KEDR, facts=(*RIVER, fact(0, "changed", what="river", name="Test", sheet={"fuel_unit": "t"})))
    assert write_orders("test.fleet", time=iso(0)).paths == (Path("test-order.html"),)
    assert "12.75 t (15,000 L)" in Path("test-order.html").read_text(encoding="utf-8")
