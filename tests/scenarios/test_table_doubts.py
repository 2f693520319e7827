"""Tables that could be misread in silence, or refused for no good reason."""

import tracemalloc
from dataclasses import replace
from datetime import datetime, time, timedelta
from pathlib import Path

import pytest

from scenarios.model.names import find_dredgers, matching_names
from scenarios.tables.layout import ColumnsNeeded
from scenarios.tables.scenario_import import import_table
from scenarios.tables.workbooks.builder import iso_moment
from scenarios.text.dates import read_date_time
from scenarios.text.errors import InputError
from tests.samples import DATA
from tests.scenarios.test_table_words import warnings
from tests.scenarios.test_tables import CLEAN, OPTIONS, read, repack, workbook

FAULTS = DATA / "sheets" / "faults"
ALFA = {"Name": "Alfa", "Km": "10", "Fuel (L)": "1000", "Burn (L/h)": "100", "Order (L)": "4000"}


def alfa(cells, without="", encoding="utf-8", **options):
    row = {header: cell for header, cell in ALFA.items() if header != without} | cells
    return read([list(row), list(row.values())], ";", encoding, **options)


@pytest.mark.parametrize(
    ("day", "night"),
    [("Day burn, L/h", "Night burn"), ("Расход дн., л/ч", "Расход ноч., л/ч"), ("Day burn, L/h", "Night burn, L/min")],
)
def test_day_and_night_need_not_be_headed_alike(day, night):
    dredger = alfa({day: "110", night: "0"}, "Burn (L/h)").dredger(1)
    assert dredger.dry == 1000 * 60 // 110  # it leaves at 06:00, and is dry before the night


@pytest.mark.parametrize(
    ("key", "header"), [("burn", "Расход факт, л/ч"), ("order", "Requested, L"), ("fuel", "Diesel remaining, L")]
)
def test_two_columns_that_both_mean_a_key_are_refused_until_one_is_chosen(key, header):
    with pytest.raises(ColumnsNeeded, match=rf'column [C-E] .* and column F \("{header}"\) both look like') as refusal:
        alfa({header: "500"})
    assert refusal.value.keys == (key,)
    assert getattr(alfa({header: "500"}, columns={key: "F"}).dredger(1), key) == 500


@pytest.mark.parametrize(
    ("header", "cell"), [("Night burn, L/h", "50"), ("Fuel (evening)", "500"), ("Position", "12"), ("Vessel", "Bravo")]
)
def test_a_weaker_rival_gets_a_question(header, cell):
    assert f'and not column F ("{header}"); is it meant?' in warnings(alfa({header: cell}))


@pytest.mark.parametrize(
    ("header", "cell"), [("Остаток, %", "50"), ("Топливо", "ДТ"), ("Requested, L", "4000"), ("Расход за месяц, л", "9")]
)
def test_another_figure_or_the_same_one_again_is_no_rival(header, cell):
    assert warnings(alfa({header: cell, "Idle cost": "6000"})) == ""


def test_a_mean_burn_beside_a_day_and_a_night_that_differ_gets_a_question():
    parts = {"Day burn, L/h": "200", "Night burn, L/h": "0", "Idle cost": "6000"}
    assert "is read as the burn of every hour" in warnings(alfa(parts))
    for choice, dry in (("D", 600), ("none", 300)):
        scenario = alfa(parts, columns={"burn": choice})
        assert (scenario.dredger(1).dry, warnings(scenario)) == (dry, "")


@pytest.mark.parametrize("hours", ["8-5", "8:00-5:00", "08:30-05:30", "12:00-8:00", "Mon-Fri 9.00-6.00"])
def test_hours_that_may_be_on_a_clock_of_twelve_get_a_question(hours):
    for scenario in (alfa({"Hours": hours}), alfa({}, hours=hours), alfa({}, locks=[f"5:30@{hours}"])):
        assert "across midnight; is it meant?" in warnings(scenario)


def test_a_night_shift_gets_none_but_a_deadline_or_a_day_of_that_kind_does():
    assert warnings(alfa({"Hours": "20:00-5:00"})) == ""
    assert "past midnight; is it meant?" in warnings(alfa({"Due": "8:00-5:00", "Late fee": "500"}))
    parts = {"Day burn": "110", "Night burn": "0"}
    assert "the day is taken as 08:00-05:00" in warnings(alfa(parts, "Burn (L/h)", day_hours="8-5"))


@pytest.mark.parametrize(
    ("stored", "meant"),
    [
        ("18:29:59.99999999999680050", time(18, 30)),
        ("T00:19:59.999", time(0, 20)),
        ("2026-06-13T23:59:59.9999997", datetime(2026, 6, 14)),
        ("PT18H29M59.999S", timedelta(hours=18.5)),
        ("P1DT30M", timedelta(hours=24.5)),
        ("18:29:30", time(18, 29, 30)),
    ],
)
def test_a_stored_time_is_rounded_to_the_second(stored, meant):
    assert iso_moment(stored) == meant


def test_a_strict_workbook_s_time():
    dredger = import_table(FAULTS / "strict-time.xlsx", OPTIONS).dredger(2)
    assert [term.after for terms in dredger.penalties for term in terms if term.fixed] == [12 * 60 + 30]


@pytest.mark.parametrize("text", ["2026-06-13Т18:30", "2026-06-13т18:30", "20260613Т1830", "2026-06-13 18:29:59.999"])
def test_a_typed_time(text):
    assert read_date_time("--start", text) == datetime(2026, 6, 13, 18, 30)


def test_a_latin_letter_for_its_cyrillic_twin():
    names = ["ЗС-102", "Кама, старая", "Ока", "Oka", "Зоркий"]
    assert find_dredgers(names, "3C-102, Кaма, cтарая,Oka") == {1, 2, 4}
    assert [matching_names(names, text) for text in ("ЗC-102", "kama", "Oka", "30")] == [[1], [2], [4], []]
    with pytest.raises(InputError, match="there is no dredger"):
        find_dredgers(names, "Oка")  # it looks like two
    assert alfa({"Бак": "700"}, columns={"fuel": "Бaк", "order": "Е"}).dredger(1).fuel == 700


@pytest.mark.parametrize(
    ("header", "cell", "unit"),
    [
        ("Простой", "17\xa0600,00\xa0₽", "RUB"),
        ("Простой, ₽/ч", "17600", "RUB"),
        ("Idle cost", "₽17,600.00", "RUB"),
        ("Цена простоя", "17,6 тыс. ₽/ч", "RUB"),
        ("Idle cost, KZT", "17 600 ₸", "KZT"),
    ],
)
def test_a_sign_of_money_that_the_code_page_lacks(header, cell, unit):
    header, cell = (text.encode("cp1251", "replace").decode("cp1251") for text in (header, cell))
    scenario = alfa({header: cell}, encoding="cp1251")
    assert scenario.dredgers == alfa({"Idle cost": "17600"}).dredgers
    assert scenario.criteria[0].unit == unit
    assert any('column F: "?" is taken as' in notice for notice in scenario.notices)


def test_a_lost_cube_is_put_back_but_a_doubted_figure_is_refused():
    assert alfa({"Остаток, м?": "1,5"}, "Fuel (L)", "cp1251").dredger(1).fuel == 1500
    for cells, encoding in (({"Fuel (L)": "400 ?"}, "cp1251"), ({"Цена простоя": "17600 ?"}, "utf-8")):
        with pytest.raises(InputError, match="expected a number"):
            alfa(cells, encoding=encoding)


def test_a_module_of_macros_among_the_sheets():
    module = b'<sheet name="Module1" state="veryHidden" sheetId="9" r:id=""/></sheets>'
    path = repack(workbook(), lambda _, xml: xml.replace(b"</sheets>", module))
    assert import_table(path, OPTIONS).dredgers == CLEAN.dredgers
    with pytest.raises(InputError, match="a part of it is missing"):
        import_table(repack(path, lambda _, xml: xml.replace(b'r:id=""', b'r:id="rId99"')), OPTIONS)


@pytest.mark.parametrize("start", ["", "From: <Saved by a browser>\nSubject: A\n long one\n", "<!-- 1 -->", "<div>"])
def test_a_web_archive_or_page_under_the_name_of_a_workbook(start):
    Path("report.xls").write_bytes(start.encode() + (FAULTS / "web-archive.xls").read_bytes())
    with pytest.raises(InputError, match=r"web page.*save it as XLSX"):
        import_table("report.xls", OPTIONS)


def test_one_long_string_in_every_cell_is_refused_in_little_memory():
    tracemalloc.start()
    with pytest.raises(InputError, match="passes the limit"):
        import_table(FAULTS / "long-string.xlsx", OPTIONS)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 50 * 2**20


def test_empty_rows_are_not_parsed_at_the_end_and_are_too_many_elsewhere():
    assert import_table(FAULTS / "empty-rows.xlsx", replace(OPTIONS, start=None)).size == 2
    path = repack(workbook(), lambda _, xml: xml.replace(b'<row r="5"', b"<row/>" * 10**6 + b'<row r="5"'))
    with pytest.raises(InputError, match="passes the limit"):
        import_table(path, OPTIONS)
