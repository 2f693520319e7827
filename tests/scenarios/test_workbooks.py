"""A cell means what its owner sees, in XLSX, XLS and ODS alike."""

import json
import struct
import zipfile
from dataclasses import replace
from datetime import date, time
from decimal import Decimal
from functools import cache
from pathlib import Path
from unittest.mock import patch

import pytest
from python_calamine import CalamineWorkbook

from scenarios.model.names import silently
from scenarios.tables.number_formats import section_for
from scenarios.tables.scenario_import import import_table
from scenarios.tables.workbooks.reader import read_workbook
from scenarios.text.errors import InputError
from scenarios.text.notices import Caution
from solvers.solve import solve
from tests.samples import DATA
from tests.scenarios.test_tables import OPTIONS, read, repack, workbook
from tests.scenarios.workbooks import FLEET, HEADER, OF_DATES, REFUSED, SAME, write_habits

SHEETS = DATA / "sheets"
FORMATS = ["xlsx", "xls", "ods"]


@cache
def sheets_and_notices(data):
    notices = []
    return read_workbook(data, notices.append), notices


def read_once(data, notice, encoding):
    """The stored workbooks hold all the habits, each on a sheet."""
    sheets, notices = sheets_and_notices(data)
    for message in notices:
        notice(message)
    return sheets


def habit(name, suffix, *, in_1904=False, **options):
    if suffix == "xlsx":
        path = write_habits("habit.xlsx", [name], date_1904=in_1904)
    else:
        path = SHEETS / "habits" / f"{'habits-1904' if in_1904 else 'habits'}.{suffix}"
    with patch("scenarios.tables.workbooks.reader.read_workbook", read_once):
        return import_table(path, replace(OPTIONS, sheet=name, **options))


@pytest.mark.parametrize("name", sorted(path.name for path in SHEETS.glob("*.*") if path.suffix != ".json"))
def test_the_stored_sheets_give_the_stored_front(name):
    scenario = import_table(SHEETS / name, OPTIONS)
    assert [list(point.values) for point in solve(scenario)] == json.loads((SHEETS / "front.json").read_text())
    assert scenario.dredger(1).name == ("М-0101" if name == "numbered-names.xlsx" else "ПДК-101")
    assert not any(isinstance(notice, Caution) for notice in scenario.notices)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("name", SAME)
@pytest.mark.thorough
def test_each_habit_gives_the_same_fleet(name, suffix):
    scenario = habit(name, suffix)
    assert scenario.dredgers == read([HEADER, *FLEET]).dredgers
    assert [criterion.unit for criterion in scenario.pair] == ["RUB", "RUB"]
    words = SAME[name][1]
    if (name, suffix) == ("struck_by_a_rule", "xls"):
        words = ""  # xlrd does not give conditional formats
    assert words in "\n".join(scenario.notices)
    assert [
        notice for notice in scenario.notices if isinstance(notice, Caution) and not (words and words in notice)
    ] == []


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("name", OF_DATES)
def test_dates_in_a_1904_workbook(name, suffix):
    assert habit(name, suffix, in_1904=True).dredgers == read([HEADER, *FLEET]).dredgers


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("name", REFUSED)
def test_what_cannot_be_told_is_refused_by_its_cell(name, suffix):
    with pytest.raises(InputError, match=REFUSED[name][1]):
        habit(name, suffix)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    ("name", "left"),
    [("hidden_and_filtered", "14"), ("struck_row", "134"), ("struck_cell", "1234"), ("hidden_column", "1234")],
)
def test_skip_hidden_leaves_out_rows_and_nothing_else(name, suffix, left):
    scenario = habit(name, suffix, skip_hidden=True)
    assert [dredger.name for dredger in scenario.dredgers] == [f"М-010{digit}" for digit in left]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_a_hidden_sheet_is_passed_over(suffix):
    assert 'ignored the sheet "hidden_sheet", which is hidden or a chart' in habit("formulas", suffix).notices


@pytest.mark.parametrize("suffix", FORMATS)
def test_numbers_and_text_agree_with_calamine(suffix):
    original = Path(write_habits("habits.xlsx"))
    path = original if suffix == "xlsx" else SHEETS / "habits" / f"habits.{suffix}"
    other = CalamineWorkbook.from_path(original)
    compared = 0
    for sheet in read_workbook(path.read_bytes(), silently):
        if sheet.name in ("stray_number", "name_around_text", "error_value"):
            continue
        grid = other.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
        for row in sheet.rows:
            for cell, expected in zip(row.cells, grid[row.number - 1], strict=False):
                if not isinstance(cell, date | time):
                    assert cell == (Decimal(f"{expected:.15g}") if isinstance(expected, float) else expected.strip())
                    compared += 1
    assert compared > 1500


@pytest.mark.parametrize(
    ("code", "number", "text"),
    [
        ("000", "7", "007"),
        ("00\\-00", "123", "01-23"),
        ('"№ "General', "12.5", "№ 12.5"),
        ("0.0#", "3", "3.0"),
        ("#,##0", "1234567", "1,234,567"),
        ('0.0,"K"', "53250", "53.3K"),
        ('[<100]"А-"0;"Б-"0', "150", "Б-150"),
        ("0%", "0.35", "35%"),
        ('[Blue]_(0" бис"_)', "4", "4 бис"),
    ],
)
def test_the_text_that_a_format_shows(code, number, text):
    assert section_for(code, Decimal(number)).text(Decimal(number)) == text


@pytest.mark.parametrize(
    "rename",
    [
        str.upper,
        "/{}".format,
        "./{}".format,
        lambda name: name.replace("/", "\\"),
        lambda name: name.replace("sheet2", "лист 2"),
    ],
)
def test_odd_names_of_parts(rename):
    expected = import_table(workbook(), OPTIONS).dredgers
    with zipfile.ZipFile("fleet.xlsx") as source, zipfile.ZipFile("odd.xlsx", "w") as odd:
        renamed = rename("sheet2") == "лист 2"
        for name in source.namelist():
            xml = source.read(name)
            odd.writestr(rename(name), xml.replace(b"sheet2.xml", "лист%202.xml".encode()) if renamed else xml)
    assert import_table("odd.xlsx", OPTIONS).dredgers == expected


def test_an_ods_cell_repeated_without_end_is_refused(monkeypatch):
    monkeypatch.setattr("scenarios.tables.workbooks.builder._MOST_CELLS", 2500)  # to reach it sooner
    Path("big.ods").write_bytes((SHEETS / "clean.ods").read_bytes())
    repeated = b'<table:table-row table:number-rows-repeated="1000000" '
    repack(Path("big.ods"), lambda _, xml: xml.replace(b"<table:table-row ", repeated, 1))
    with pytest.raises(InputError, match="passes the limit"):
        import_table("big.ods", OPTIONS)


def test_an_xls_file_whose_sectors_run_in_a_circle_is_refused():
    data = bytearray((SHEETS / "clean.xls").read_bytes())
    (directory,) = struct.unpack_from("<I", data, 48)
    (table,) = struct.unpack_from("<I", data, 76)
    struct.pack_into("<I", data, 512 * (table + 1) + 4 * directory, directory)
    Path("circle.xls").write_bytes(data)
    with pytest.raises(InputError, match="out of order"):
        import_table("circle.xls", OPTIONS)


def test_a_web_page_that_is_named_as_a_workbook_is_said_to_be_one():
    Path("report.xls").write_text("<html><body><table><tr><td>name</td></tr></table></body></html>")
    with pytest.raises(InputError, match="web page"):
        import_table("report.xls", OPTIONS)
