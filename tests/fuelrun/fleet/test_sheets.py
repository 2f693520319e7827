"""Sheets as facts: the first, the later ones, the same one twice, and one that comes late."""

import random
from datetime import datetime
from itertools import permutations
from pathlib import Path

import pytest
import xlsxwriter

import fuelrun
from fuelrun import ImportOptions, InputError
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fleet import minute_of, time_of
from tests.samples import DATA
from tests.sweep import usually

FLEET = "river.fleet"
HEADER = ["Dredger", "Km", "Tank, L", "Fuel, L", "Burn, L/h", "Order, L"]
ALFA = ["Alfa-1", 10, 8000, 5000, 100, 0]
BRAVO = ["Bravo-2", 20, 9000, 3000, 50, 4000]
FLAGS = ImportOptions(speed_out=10, speed_back=20, pump_rate=12000, capacity=30000, aboard=20000)


def iso(day, clock="06:00"):
    return f"2026-06-{day:02}T{clock}"


def but(row, **changes):
    places = {"name": 0, "km": 1, "tank": 2, "fuel": 3, "burn": 4, "order": 5}
    row = list(row)
    for key, value in changes.items():
        row[places[key]] = value
    return row


def write(title, rows, header=HEADER):
    lines = [[title], header, *rows]
    Path("sheet.csv").write_text("\n".join(";".join(map(str, line)) for line in lines), encoding="utf-8")
    return "sheet.csv"


def sheet(day, *rows, header=HEADER, options=None, path=FLEET, **more):
    source = write(f"Fuel report as of {day:02}.06.2026 06:00", rows, header)
    return fuelrun.enter_sheet(path, source, options, **more)


def first():
    return sheet(10, ALFA, BRAVO, options=FLAGS)


def report(day, clock, kind, **keys):
    return fuelrun.add_facts(FLEET, {"kind": kind, "time": iso(day, clock), **keys})


def ledger(time=None, path=FLEET):
    with FleetFile(path) as file:
        return file.ledger(time and minute_of(datetime.fromisoformat(time)))


def book(name="Alfa-1", time=None):
    return ledger(time).dredgers[name]


def kinds(receipt):
    with FleetFile(FLEET) as file:
        return sorted(file.fact(number).kind for number in receipt.ids)


def on_record():
    with FleetFile(FLEET) as file:
        return [(fact.id, fact.withdrawn) for fact in file.facts(withdrawn=True)]


def test_the_shared_week_is_read_with_its_reserves_and_its_nights():
    options = ImportOptions(base_km=1480, locks=["1542:40@05:00-22:00"])
    receipt = fuelrun.enter_sheet(FLEET, DATA / "days" / "monday.xlsx", options)
    assert receipt.time == datetime(2026, 8, 10, 6)
    assert [doubt.kind for doubt in receipt.doubts] == ["ungauged", "ungauged"]
    # 2,600 L at 110 L/h by day and nothing by night: 1,320 L on Monday, and then 1,280 L in 11 h 38 min.
    assert time_of(book("ЗС-102").tank.empty_at) == datetime(2026, 8, 11, 17, 38)
    assert book("ЗС-102").figures.reserve == 1200
    assert book("ЗС-102").order.litres == 9000
    fuelrun.enter_sheet(FLEET, DATA / "days" / "tuesday.xlsx")
    assert not any(one.order for one in ledger().dredgers.values())
    assert book("ЗС-112").figures.km == 1604
    fuelrun.enter_sheet(FLEET, DATA / "days" / "friday.xlsx")
    assert not book("ЗС-117").working
    assert book("ЗС-117").figures.burn == 90
    assert (ledger().river.river.base_km, list(ledger().locks), ledger().river.unit) == (1480, ["1542"], "RUB")


def test_a_later_sheet_enters_only_what_differs_beside_its_readings_and_orders():
    first()
    receipt = sheet(
        11, but(ALFA, fuel=2600, km=12), but(BRAVO, fuel=1800, tank=9500), ["Charlie", 30, 7000, 6000, 80, ""]
    )
    assert kinds(receipt) == ["changed"] * 2 + ["moved"] + ["order"] * 3 + ["reading"] * 3
    assert receipt.changes == [
        "New in the fleet: the dredger Charlie.",
        "Alfa-1: km from 10 to 12.",
        "Bravo-2: tank, L from 9,000 to 9,500.",
    ]
    assert receipt.doubts == []
    with FleetFile(FLEET) as file:
        assert all(fact.from_sheet for fact in file.facts())


def test_a_sheet_that_is_entered_again_adds_nothing_though_its_flags_are_not_given():
    sheet(10, ALFA, BRAVO, options=ImportOptions(**vars(FLAGS) | {"base_km": 5, "locks": ["15:30"], "name": "Upper"}))
    sheet(11, but(ALFA, km=12, burn=0), BRAVO, options=ImportOptions(aboard=100, mooring=15))
    report(10, "06:00", "changed", what="dredger", name="Alfa-1", tank=8500)
    before = on_record()
    assert sheet(10, ALFA, BRAVO).ids == []
    assert sheet(11, but(ALFA, km=12, burn=0), BRAVO).ids == []
    assert on_record() == before


def test_a_corrected_first_sheet_replaces_the_first_and_keeps_what_was_reported():
    sheet(10, ALFA, BRAVO, ["Typo", 5, 1000, 500, 10, 0], options=FLAGS)
    report(10, "06:00", "changed", what="dredger", name="Alfa-1", reserve=700)
    report(10, "09:00", "served", tanker="Tanker", dredger="Bravo-2", litres=1000)
    receipt = sheet(10, but(ALFA, fuel=4000, tank=7000))
    assert list(ledger().dredgers) == ["Alfa-1", "Bravo-2"]
    assert (book().figures.tank, book().figures.reserve, book(time=iso(10)).level) == (7000, 700, 4000)
    assert ledger().tankers["Tanker"].aboard == 19000
    assert ledger().doubts == []
    assert "Alfa-1 has 4,000 L, in place of 5,000 L." in receipt.changes
    assert "Alfa-1: tank, L from 8,000 to 7,000." in receipt.changes
    assert "not on the sheet, and still in the fleet: the dredger Bravo-2" in receipt.notices


def test_a_reading_that_was_corrected_by_hand_stays_so(run):
    first()
    with FleetFile(FLEET) as file:
        number = file.facts(kinds=["reading"])[0].id
    assert run("report", FLEET, "--correct", number, "--fuel", 4500).status == 0
    assert sheet(10, ALFA, BRAVO).ids == []
    assert book().level == 4500
    with FleetFile(FLEET) as file:
        number = next(fact.id for fact in file.facts(kinds=["changed"]) if fact.name == "Alfa-1")
    keys = {"what": "dredger", "name": "Alfa-1", "km": 10, "tank": 8500, "burn": 100}
    report(10, "06:00", "changed", corrects=number, **keys)
    assert sheet(10, ALFA, BRAVO).ids == []
    sheet(11, ALFA, BRAVO)
    assert book().figures.tank == 8500


@pytest.mark.parametrize(
    ("fact", "figure", "reported", "column"),
    [
        ({"kind": "moved", "dredger": "Alfa-1", "km": 14}, "km", 14, "km"),
        ({"kind": "working", "dredger": "Alfa-1", "burn": 120}, "burn", 120, "burn"),
        ({"kind": "changed", "what": "dredger", "name": "Alfa-1", "tank": 8500}, "tank", 8500, "tank"),
    ],
)
def test_a_report_stands_until_a_sheet_has_news(fact, figure, reported, column):
    first()
    old = getattr(book().figures, figure)
    report(10, "12:00", **fact)
    assert any("as reported" in notice for notice in sheet(11, ALFA, BRAVO).notices)
    assert getattr(book().figures, figure) == reported
    assert sheet(12, but(ALFA, **{column: reported}), BRAVO).changes == []
    sheet(13, ALFA, BRAVO)  # the sheets had caught up, so this is a real return
    assert getattr(book().figures, figure) == old


def test_a_stopped_dredger_works_again_only_when_the_sheets_have_seen_it_stop():
    first()
    report(10, "12:00", "stopped", dredger="Alfa-1")
    states = []
    for day, burn in ((11, 100), (12, "repair"), (13, 100)):
        sheet(day, but(ALFA, burn=burn), BRAVO)
        states.append(book().working)
    assert states == [False, False, True]


def test_a_retired_dredger_is_not_brought_back():
    first()
    report(10, "12:00", "retired", what="dredger", name="Alfa-1")
    receipt = sheet(11, but(ALFA, tank=1), but(BRAVO, fuel=1800))
    assert book().retired
    assert kinds(receipt) == ["order", "reading"]


@pytest.mark.parametrize("seed", range(usually(2, sweep=40)))
def test_sheets_give_each_day_its_own_figures_in_whatever_order_they_come(seed):
    draw = random.Random(seed)

    def drawn(row):
        figures = {"km": (10, 12), "tank": (8000, 9000), "fuel": (900, 7000), "burn": (0, 50, 100), "order": (0, 500)}
        return but(row, **{key: draw.choice(values) for key, values in figures.items()})

    days = {day: [drawn(ALFA), drawn(BRAVO)] for day in (10, 11, 12)}
    for number, order in enumerate(permutations(days)):
        path = f"{number}.fleet"
        for day in order:
            sheet(day, *days[day], options=FLAGS if day == order[0] else None, path=path)
        for day, rows in days.items():
            state = ledger(iso(day), path)
            assert list(state.tankers) == ["Tanker"]
            for name, km, tank, fuel, burn, litres in rows:
                one = state.dredgers[name]
                found = (one.figures.km, one.figures.tank, one.level, one.tank.burn, one.order and one.order.litres)
                assert found == (km, tank, fuel, burn, litres or None), (order, day, name)
        assert ledger(iso(order[0]), path).tankers["Tanker"].aboard == 20000


@pytest.mark.parametrize("spelling", ["зс-101", "ЗС 101", "ЗС–101", "3C-101", " ЗС - 101", "ЗС101"])
def test_a_name_that_is_only_spelt_otherwise_is_the_same_dredger(spelling):
    sheet(10, but(ALFA, name="ЗС-101"), but(BRAVO, name="ЗС-10-1"), options=FLAGS)
    sheet(11, but(ALFA, name=spelling, fuel=2500))
    assert list(ledger().dredgers) == ["ЗС-101", "ЗС-10-1"]
    assert book("ЗС-101").level == 2500


@pytest.mark.parametrize("cell", ["", "-", "no signal"])
def test_a_cell_with_no_figure_is_no_reading(cell):
    first()
    receipt = sheet(11, but(ALFA, fuel=cell, km="", tank="", order="fill"), but(BRAVO, fuel=1800))
    assert book().level == 5000 - 24 * 100
    assert book().order.litres == 8000 - 2600
    assert "no reading of Alfa-1" in receipt.notices


@pytest.mark.parametrize("header", [HEADER, ["Dredger", "Fuel, L"]])
def test_a_sheet_with_no_orders_cancels_only_those_of_sheets(header):
    first()
    report(10, "12:00", "order", dredger="Alfa-1", litres=2000)
    rows = [but(ALFA, fuel=2600), but(BRAVO, fuel=1800, order="")]
    sheet(11, *([row[HEADER.index(title)] for title in header] for row in rows), header=header)
    assert book().order.litres == 2000
    assert book("Bravo-2").order is None


def test_a_far_reading_is_questioned_and_a_dry_run_leaves_no_trace():
    sheet(10, ALFA, options=FLAGS, dry_run=True)
    assert not Path(FLEET).exists()
    first()
    before = on_record()
    receipt = sheet(11, but(ALFA, fuel=260), but(BRAVO, fuel=1800), dry_run=True)
    assert [doubt.kind for doubt in receipt.doubts] == ["far_reading"]
    assert on_record() == before


def test_rows_keep_their_own_times_and_are_replaced_with_their_sheet():
    header = [*HEADER, "Read at"]
    first()
    sheet(11, [*but(ALFA, fuel=3400), "22:00"], [*BRAVO, "10.06.2026 06:00"], header=header)
    receipt = sheet(11, [*but(ALFA, fuel=3300), "23:00"], [*BRAVO, "10.06.2026 06:00"], header=header)
    assert any("row by row" in notice for notice in receipt.notices)
    with FleetFile(FLEET) as file:
        readings = [(fact.time.isoformat()[:16], fact.dredger, fact.litres) for fact in file.facts(kinds=["reading"])]
    assert readings == [(iso(10), "Alfa-1", 5000), (iso(10), "Bravo-2", 3000), (iso(10, "23:00"), "Alfa-1", 3300)]


@pytest.mark.parametrize(
    ("title", "flags", "expected"),
    [
        ("Сводка по топливу на 10.06.2026 06:00", {}, "06:00"),
        ("Сводка на 6.30 10 июня 2026 г.", {}, "06:30"),
        ("Сводка по состоянию на 08-00 «10» июня 2026 года", {}, "08:00"),
        ("Остатки на 10.06.26 на 7 ч", {}, "07:00"),
        ("Fuel report, June 10, 2026 at 6 pm", {}, "18:00"),
        ("Fuel report, 10 Jun 2026, 7 am", {}, "07:00"),
        ("Report 2026-06-10T05:45:00", {}, "05:45"),
        ("Date:;10 Jun 2026;Time:;06:15", {}, "06:15"),
        ("Форма 3, утверждена 01.02.2020\nСводка 10.06.2026 06:00", {}, "06:00"),
        ("Сводка на 10.06 06:00", {"time": "2026-06-10T09:00"}, "06:00"),
        ("Сводка на 10.06.2026", {"time": "7:00"}, "07:00"),
        ("Сводка на 10.06.2026 06:00", {"start": "2026-06-10T09:00"}, "06:00"),
        ("Сводка на 10.06.2026 06:00", {"fuel_at": "05:30"}, "05:30"),
        ("Сводка на 09.06.2026 06:00", {"fuel_at": "2026-06-10T04:00", "time": "2026-06-11T09:00"}, "04:00"),
        ("Сводка", {"start": "2026-06-10T09:00", "fuel_at": "-90"}, "07:30"),
        ("Сводка", {"start": "2026-06-10T09:00"}, "09:00"),
        ("Сводка", {"start": "2026-06-10T09:00", "time": "2026-06-10T08:00"}, "08:00"),
    ],
)
def test_the_readings_are_timed_by_the_flag_the_title_or_the_time(title, flags, expected):
    flags = dict(flags)
    time = flags.pop("time", None)
    options = ImportOptions(**vars(FLAGS) | flags)
    receipt = fuelrun.enter_sheet(FLEET, write(title, [ALFA]), options, time=time, dry_run=True)
    assert receipt.time == datetime.fromisoformat(iso(10, expected))


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Сводка", "nothing says when"),
        ("Сводка на 10.06.2026", "at what time"),
        ("Report 06/10/2026 06:00", "may mean"),
        ("Сводка 09.06.2026, 10.06.2026", "several dates"),
    ],
)
def test_a_sheet_with_no_sure_time_is_refused(title, words):
    with pytest.raises(InputError, match=words):
        fuelrun.enter_sheet(FLEET, write(title, [ALFA]), FLAGS)
    assert not Path(FLEET).exists()


def test_only_a_word_asks_for_the_clock(monkeypatch):
    monkeypatch.setattr(
        "fuelrun.fleet.sheets.sheet_entry.clock_minute", lambda: minute_of(datetime(2026, 6, 20, 9, 15))
    )
    first()
    times = [fuelrun.enter_sheet(FLEET, write("Fuel", [ALFA]), time=word).time for word in ("yesterday 6:00", "now")]
    assert times == [datetime(2026, 6, 19, 6), datetime(2026, 6, 20, 9, 15)]


def test_no_flag_is_needed_twice():
    header = ["Dredger", "Km", "Tank, t", "ROB (t)", "Burn day, L/h", "Burn night, L/h"]
    rows = [["Alfa-1", 10, 8, 4, 120, 0], ["Barge", 11, "", "", "", ""]]
    flags = {"columns": {"fuel": "ROB (t)"}, "density": "0.8", "day_hours": "8-20", "skip": "Barge"}
    options = ImportOptions(**vars(FLAGS) | flags)
    fuelrun.enter_sheet(FLEET, write("10.06.2026", rows, header), options, time="07:00")
    rows[0][3] = 2.8
    receipt = fuelrun.enter_sheet(FLEET, write("11.06.2026", rows, header))
    assert (receipt.time, receipt.changes) == (datetime(2026, 6, 11, 7), [])
    assert list(ledger().dredgers) == ["Alfa-1"]
    assert [book(time=iso(11, clock)).level for clock in ("07:00", "08:00", "09:00")] == [3500, 3500, 3380]
    with pytest.raises(InputError, match="no fuel column"):
        fuelrun.enter_sheet(FLEET, "sheet.csv", afresh=True)


def workbook(day, tankers, others=()):
    with xlsxwriter.Workbook("sheet.xlsx") as file:
        pages = {"Today": [[f"{day}.06.2026 06:00"], HEADER, ALFA, BRAVO], "Танкеры": tankers, **dict(others)}
        for name, rows in pages.items():
            page = file.add_worksheet(name)
            for number, row in enumerate(rows):
                page.write_row(number, 0, row)
    return "sheet.xlsx"


def test_a_tanker_s_fuel_is_a_gauge_unless_it_is_out_and_the_figure_is_old():
    header = ["Танкер", "Скорость туда", "Скорость обратно", "Подача насоса, м3/ч", "Вместимость, м3", "На борту, т"]
    tankers = [header, ["Кама", 10, 20, 12, 30, 17], ["Вятка", 10, 20, 12, 30, ""]]
    yesterday = {"Yesterday": [HEADER, but(ALFA, fuel=1)]}
    receipt = fuelrun.enter_sheet(FLEET, workbook(10, tankers, yesterday), ImportOptions(sheet="Today"))
    assert ["Вятка" in doubt.text for doubt in receipt.doubts] == [True]
    report(10, "20:00", "left", tanker="Кама")
    report(10, "23:00", "served", tanker="Кама", dredger="Alfa-1", litres=3000)
    holds = []
    for day, tonnes in ((11, 17), (12, 8.5)):
        fuelrun.enter_sheet(FLEET, workbook(day, [["Танкер", "Остаток, т"], ["КАМА", tonnes], ["Вятка", 0]], yesterday))
        holds.append([tanker.aboard for tanker in ledger().tankers.values()])
    assert holds == [[17000, 0], [10000, 0]]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([but(ALFA, name="New", tank="")], r'row 3, column C .*"New" is new to the fleet, and needs its tank'),
        ([ALFA, but(BRAVO, name="alfa 1")], "also in row 3"),
        ([but(ALFA, fuel=-5)], "0 or more"),
        ([but(ALFA, tank=0)], "the tank is 0"),
        ([], "no dredgers"),
    ],
)
def test_a_bad_sheet_is_refused_whole(rows, words):
    first()
    before = on_record()
    with pytest.raises(InputError, match=words):
        sheet(11, *rows)
    assert on_record() == before
