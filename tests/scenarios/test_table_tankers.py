"""Importing a shift: both sides of the base, the fewest trips, and tankers from flags or a sheet."""

from dataclasses import replace
from datetime import time
from fractions import Fraction
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from fuelrun.export.template import write_template
from scenarios.formats.scenario import load_scenario, save_scenario
from scenarios.tables.options import ImportOptions
from scenarios.tables.scenario_import import import_table
from scenarios.text.errors import InputError
from tests.scenarios.test_table_river import like
from tests.scenarios.test_table_words import warnings
from tests.scenarios.test_tables import CLEAN, HEADER, OPTIONS, ROWS, START, headed, read, workbook

CURRENT = {"speed_out": None, "speed_back": None, "speed_up": 11, "speed_down": 18, "upstream": "rising"}
SHEET_ONLY = ImportOptions(start=START, upstream="rising")
TANKERS = [
    ["Танкер", "Скорость вверх, км/ч", "Скорость вниз", "Подача насоса, м3/ч", "Вместимость, т", "Готовность"],
    ["Кедр", 11, 18, 30, 85, ""],
    ["Пихта", "10,5", "9 уз", "25 м3/ч", 68, "08:30"],
]


def with_sheet(rows, name="Танкеры", then=lambda book, sheet: None):
    def fill(book, _):
        sheet = book.add_worksheet(name)
        for y, row in enumerate(rows):
            sheet.write_row(y, 0, row)
        then(book, sheet)

    return workbook(fill)


def trips(scenario):
    return [tanker.trips for tanker in scenario.river.tankers]


def orders(*litres):
    return [HEADER, *([*row[:4], order, *row[5:]] for row, order in zip(ROWS, litres, strict=False))]


def test_both_sides_take_two_trips_and_no_reload_while_one_load_does():
    scenario = read(headed(), **CURRENT, base_km=45, capacity=200_000)
    assert [dredger.name for dredger in scenario.dredgers] == [row[0] for row in ROWS]
    assert scenario.sides == ((5, 4, 3, 2, 1), (6, 7, 8, 9, 10))
    assert trips(scenario) == [2]
    assert "the tanker may make 2 trips, the fewest that will do; --trips allows more" in scenario.notices


@pytest.mark.parametrize(
    ("litres", "fewest"), [((5000, 5000), 1), ((6000, 6000, 4000, 4000), 2), ((6000, 6000, 6000), 3)]
)
def test_the_fewest_trips_pack_whole_orders(litres, fewest):
    assert trips(read(orders(*litres), capacity=10_000, reload="1.5h")) == [fewest]


def test_trips_are_counted_on_the_room_in_the_tanks():
    rows = [[*HEADER, "Tank"], *([*row, "6000"] for row in ROWS)]
    assert trips(read(rows, capacity=60_000)) == [1]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"base_km": 45}, 'both sides.*"D-105".*"D-106".*give --speed-up, --speed-down and --upstream'),
        ({**CURRENT, "base_km": 45, "capacity": 110_000}, "To make 2 trips.*with --reload$"),
        ({**CURRENT, "base_km": 45, "ration": True}, "both sides.*--no-ration"),
        ({**CURRENT, "base_km": 45, "trips": 1}, "both sides.*2 trips would do"),
        ({"capacity": 100_000, "trips": 2}, "may have to reload"),
        ({"capacity": 70_000, "trips": 2, "reload": 60}, "3 trips would do.*--ration"),
        ({"capacity": 25_000, "reload": 60}, "Even 6 trips.*--ration"),
        ({"capacity": 20_000, "reload": 60}, '"D-105", 23,250 L, is above the largest capacity'),
        ({"trips": 7}, "--trips: .*1 to 6"),
        ({"tankers": ["name=A", "name=A"]}, 'tanker 2: another tanker is also named "A"'),
        ({"tankers": ["sped-up=9"]}, 'tanker 1: unknown key "sped-up"; did you mean "speed-up"'),
        ({"tankers": ["Kedr"]}, "tanker 1: .*expected figures such as"),
        ({"tankers": ["name=A,capacity=9km"]}, "tanker 1, capacity: the unit"),
        ({"tankers": ["name=A"], "pump_rate": None}, "tanker 1: figures are missing.*--pump-rate"),
        ({"tankers": ["", "", "", ""]}, "the limit is 3"),
    ],
)
def test_refusals_say_what_would_mend_them(options, expected):
    with pytest.raises(InputError, match=expected):
        read(headed(), **options)


def test_flags_give_what_a_tanker_leaves_out():
    listed = ["name=Kedr, speed-out=10,5,hours=05:00-12:00,13:00-22:00", "name=Pihta,capacity=85t,ready=08:00"]
    kedr, pihta = read(headed(), tankers=listed, capacity=90_000).river.tankers
    assert (kedr.speed_out, kedr.speed_back, kedr.capacity) == (Fraction(21, 2), 20, 90_000)
    assert kedr.calendar.hours == ((300, 720), (780, 1320))
    assert (pihta.speed_out, pihta.capacity, pihta.ready) == (12, 100_000, 120)


def test_like_counts_trips_again_unless_they_were_given():
    save_scenario(read(headed(), capacity=100_000, reload=90), "counted.toml")
    counted, given = load_scenario("counted.toml"), read(headed(), capacity=100_000, reload=90, trips=2)
    assert trips(like(counted, orders(5000))) == [1]
    assert trips(like(counted, capacity=70_000)) == [3]
    assert trips(like(given, orders(5000))) == [2]
    assert trips(like(given, orders(5000), trips="auto")) == [1]
    assert trips(like(given, ration=True)) == [1]
    assert trips(like(read(headed(), capacity=100_000, reload=0))) == [2]


def test_a_sheet_of_tankers_in_its_own_units():
    def as_a_time(book, sheet):
        sheet.write_datetime(2, 5, time(8, 30), book.add_format({"num_format": "hh:mm"}))

    scenario = import_table(with_sheet(TANKERS), SHEET_ONLY)
    figures = [(t.name, t.speed_up, t.speed_down, t.pump_rate, t.capacity, t.ready) for t in scenario.river.tankers]
    assert figures == [
        ("Кедр", 11, 18, 30_000, 100_000, 0),
        ("Пихта", Fraction("10.5"), Fraction("16.668"), 25_000, 80_000, 150),
    ]
    assert warnings(scenario) == ""
    assert import_table(with_sheet(TANKERS, then=as_a_time), SHEET_ONLY) == scenario
    assert like(scenario, start=START).river == scenario.river


@pytest.mark.parametrize(
    "headers",
    [
        ("Производительность, м3/ч", "Вместимость танков, т", "Кол-во рейсов", "Время загрузки, ч"),
        ("Производительность грузового насоса, м³/час", "Грузовместимость, т", "Число рейсов", "Время погрузки, ч"),
        ("Cargo pump capacity, m3/h", "Cargo capacity, t", "Number of trips", "Reloading time, h"),
    ],
)
def test_a_tanker_s_headers_in_other_words(headers):
    rows = [[*TANKERS[0][:3], *headers], ["Кедр", 11, 18, 30, 85, 2, 1.5]]
    (tanker,) = import_table(with_sheet(rows), SHEET_ONLY).river.tankers
    assert (tanker.pump_rate, tanker.capacity, tanker.trips, tanker.reload) == (30_000, 100_000, 2, 90)


def test_a_missing_figure_names_the_columns_that_were_not_read():
    rows = [[*TANKERS[0][:3], "Качает"], ["Кедр", 11, 18, 30_000]]
    with pytest.raises(InputError, match=r'(?s)--pump-rate.*ignored column D \("Качает"\)'):
        import_table(with_sheet(rows), SHEET_ONLY)


def test_the_sheet_wins_over_flags_aloud_and_can_be_put_aside():
    both = import_table(with_sheet(TANKERS), replace(OPTIONS, upstream="rising"))
    assert "used in place of --speed-out, --speed-back" in warnings(both)
    assert [tanker.mooring for tanker in both.river.tankers] == [20, 20]
    assert import_table("fleet.xlsx", replace(OPTIONS, tanker_sheet="none")) == CLEAN


@pytest.mark.parametrize(
    ("column", "cell", "expected"),
    [
        (0, "", "tanker's name"),
        (1, "fast", "number"),
        (4, "80000 л", "does not suit"),
        (4, -1, "above 0"),
        (5, 8, "08:30"),
    ],
)
def test_a_tanker_s_cell_is_refused_by_row_and_column(column, cell, expected):
    rows = [*TANKERS[:2], [cell if index == column else old for index, old in enumerate(TANKERS[2])]]
    with pytest.raises(InputError, match=f'fleet.xlsx: sheet "Танкеры", row 3, column {"ABCDEF"[column]}.*{expected}'):
        import_table(with_sheet(rows), SHEET_ONLY)


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Tankers", [["Name", "Capacity", "Telephone"], ["Kedr", 90_000, "12-34"]]),
        ("Tugs", [["Name", "Speed up", "Speed down"], ["Ural", 9, 15]]),
    ],
)
def test_another_sheet_is_not_taken_for_tankers(name, rows):
    assert import_table(with_sheet(rows, name), OPTIONS) == CLEAN


def test_tankers_are_not_a_second_fleet():
    rows = [
        ["Tanker", "Name of the order", "Km", "Speed out", "Speed back", "Pump rate"],
        ["Kedr", "", 0, 12, 20, 30_000],
    ]
    options = ImportOptions(start=START, mooring=20, usual_columns=[("name", "Tanker"), ("order", "Pump rate")])
    assert import_table(with_sheet(rows), options).dredgers == CLEAN.dredgers


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_template_s_tankers_are_read_once_filled_in(language):
    write_template(Path("blank.xlsx"), language)
    blank = CalamineWorkbook.from_path("blank.xlsx")
    name, (header,) = blank.sheet_names[1], blank.get_sheet_by_index(1).to_python()
    assert import_table(with_sheet([header], name), OPTIONS) == CLEAN
    row = ["Kedr", 11, 18, 30_000, 20, 150_000, "08:30", 2, 90, "05:00-22:00", 6000]
    flags = {"tanker_name": "Kedr", "capacity": 150_000, "ready": "08:30", "trips": 2, "reload": 90, "hours": "5-22"}
    scenario = import_table(with_sheet([header, row], name), SHEET_ONLY)
    assert scenario.river == read(headed(), **CURRENT, **flags, running_cost=6000).river
    assert warnings(scenario) == ""


@pytest.mark.parametrize(("language", "separator"), [("en", ","), ("ru", ";")])
def test_the_template_s_last_columns(language, separator):
    write_template(Path("blank.csv"), language)
    row = separator.join([*ROWS[0], "", "", "24000", "2000", "8-20"])
    Path("blank.csv").write_bytes(Path("blank.csv").read_bytes() + row.encode())
    dredger = import_table("blank.csv", OPTIONS).dredger(1)
    assert (dredger.tank, dredger.advance, dredger.calendar.hours) == (24_000, 2000, ((480, 1200),))
