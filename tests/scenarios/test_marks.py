"""What is struck out of a cell, and raised marks, in XLSX, XLS and ODS alike.

`python -m tests.scenarios.test_marks FILE.xlsx` writes the workbook. The XLS and ODS files in tests/data/sheets/marks
are that one, saved by LibreOffice.
"""

import sys
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter

from scenarios.model.names import silently
from scenarios.tables.marks import TextRun, as_seen
from scenarios.tables.options import ImportOptions
from scenarios.tables.scenario_import import import_table
from scenarios.tables.workbooks.reader import read_workbook
from scenarios.text.notices import Routine
from tests.samples import DATA

FONTS = {"~": {"font_strikeout": True}, "^": {"font_script": 1}, "_": {"font_script": 2}, "=": {"bold": True}}
# Runs are parted by "|", and begin with the sign of their font. Each cell is beside what its owner sees in it.
CELLS = {
    "400|^1": "400",
    "400|^1)": "400",
    "400 л|^*": "400 л",
    "400|_2": "400",
    "~900|400": "400",
    "400|~ 900": "400",
    "~900|\n400": "400",
    "~900| → 400": "400",
    "~12|-15": "15",
    "~12| -15": "-15",
    "14:00|~-18:00": "14:00",
    "14:00-|~18:00": "14:00",
    "moor to |~port| starboard": "moor to starboard",
    "⚓🚢 moor to |~port| starboard": "⚓🚢 moor to starboard",
    "4|=0|0": "400",
    "4 м|^3": "4 м³",
    "ЗС-102|^2": "ЗС-102",
    "18|^30": "18:30",
    "8|^00|-17|^30": "8:00-17:30",
    "13|^th| June": "13th June",
    "CO|_2": "CO2",
    "Остаток, 10|^3| л": "Остаток, 1000 л",
}
FLEET = [
    ["Name", "Km", "Fuel, м|^3", "Burn (L/h)|^2", "Order (L)", "Due", "Late fee", "Remarks"],
    ["Alfa", 10, "0.4|^1", 100, "~9000|4000", "14:00|~-18:00", 500, "moor to |~port| starboard"],
]
TANKERS = [["Tanker", "Speed out", "Speed back", "Pump rate"], ["Kedr", "~12|10", 20, 12000]]


def write_marks(path):
    with xlsxwriter.Workbook(path) as book:
        fonts = {sign: book.add_format(font) for sign, font in FONTS.items()}
        plain = book.add_format()
        for name, rows in {"cells": [[cell] for cell in CELLS], "fleet": FLEET, "tankers": TANKERS}.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    runs = str(cell).split("|")
                    parts = [part for run in runs for part in (fonts.get(run[0], plain), run.lstrip("".join(FONTS)))]
                    if len(runs) > 1:
                        sheet.write_rich_string(row, column, *parts)
                    else:
                        sheet.write(row, column, cell)
        sheet = book.add_worksheet("struck cell")  # Excel gives the first run's font to the cell
        sheet.write_rich_string(0, 0, "900", fonts["="], "400", fonts["~"])
        sheet.write_rich_string(1, 0, fonts["~"], "900", fonts["~"], " 400")
    return Path(path)


@pytest.fixture(params=["xlsx", "xls", "ods"])
def path(request):
    if request.param == "xlsx":
        return write_marks("marks.xlsx")
    return DATA / "sheets" / "marks" / f"marks.{request.param}"


def test_each_cell_is_read_as_it_is_seen(path):
    cells, _, _, struck = read_workbook(path.read_bytes(), silently)
    assert dict(zip(CELLS, (row.cells[0] for row in cells.rows), strict=True)) == CELLS
    assert [(row.cells, row.struck) for row in struck.rows] == [(("400",), set()), (("900 400",), {0})]


def test_the_fleet_and_its_tankers_with_a_note_on_each_part_left_out(path):
    scenario = import_table(path, ImportOptions(start=datetime(2026, 6, 13, 6)))
    [dredger] = scenario.dredgers
    assert (dredger.fuel, dredger.burn, dredger.order, dredger.remarks) == (400, 100, 4000, "moor to starboard")
    assert [term.after for terms in dredger.penalties for term in terms if term.fixed] == [8 * 60]
    assert scenario.river.tanker.speed_out == 10
    assert [notice for notice in scenario.notices if "left out" in notice and not isinstance(notice, Routine)] == [
        'sheet "tankers", row 2, column B: left out "12", which is struck through',
        'row 1, column D: left out the mark "2", as that of a footnote',
        'row 2, column C: left out the mark "1", as that of a footnote',
        'row 2, column E: left out "9000", which is struck through',
        'row 2, column F: left out "-18:00", which is struck through',
        'row 2, column H: left out "port", which is struck through',
    ]


@pytest.mark.parametrize(("typed", "seen"), [("400¹", "400"), ("400 ²⁾", "400"), ("4 м³", "4 м³"), ("18³⁰", "18:30")])
def test_raised_signs_that_are_typed(typed, seen):
    assert as_seen([TextRun(typed)]).text.strip() == seen


def test_a_footnote_in_delimited_text():
    Path("fleet.csv").write_text("name;km;fuel;burn;order\nAlfa;10;400¹;100;4000\n", encoding="utf-8")
    options = ImportOptions(speed_out=10, speed_back=20, pump_rate=12000)
    scenario = import_table("fleet.csv", options)
    assert scenario.dredger(1).fuel == 400
    assert 'row 2, column C: left out the mark "1", as that of a footnote' in scenario.notices


if __name__ == "__main__":
    write_marks(sys.argv[1])
