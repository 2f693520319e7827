"""A sheet's own day and tankers: the form does not ask for them, and a replaced sheet brings its departure along."""

import shutil
from datetime import date, datetime, time
from pathlib import Path

import pytest

from fuelrun.store.settings import Settings
from fuelrun.workspace.draft import Draft
from scenarios.tables.glance import Glance
from scenarios.tables.options import ImportOptions
from tests.samples import DATA
from tests.tui.dashboard.driver import Dashboard, synchronous
from tui.dashboard.tabs.scenarios.table_form import table_form

CLEAN = (DATA / "tables" / "clean.csv").read_text()
TANKER = {"speed_out": "12", "speed_back": "20", "pump_rate": "30000"}
JUNE_13 = date(2026, 6, 13)


def offered(source):
    return {field.key: field.value for field in table_form(source, Settings())._fields}


def accept(source, **typed):
    return table_form(source, Settings())._read(offered(source) | typed)


@pytest.mark.parametrize(
    ("read_at", "departure"),
    [(None, (13, 7)), (time(6), (13, 7)), (time(8), (13, 8)), (time(20), (14, 7))],
)
def test_the_departure_is_at_the_usual_hour_and_never_before_the_readings(read_at, departure):
    sheet = Glance(JUNE_13, read_at and datetime.combine(JUNE_13, read_at))
    assert sheet.departure(time(7), date(2030, 1, 1)) == datetime(2026, 6, *departure)


def test_the_form_remembers_the_hour_of_the_readings():
    for name in ("monday.csv", "tuesday.csv"):
        Path(name).write_text(CLEAN)
    accept("monday.csv", **TANKER, start="2026-06-13 07:00", fuel_at="2026-06-13 05:30")
    tuesday = offered("tuesday.csv")
    assert (tuesday["start"], tuesday["fuel_at"]) == (f"{date.today()} 07:00", "05:30")


def test_the_form_leaves_to_a_workbook_its_tankers_and_its_time():
    Path("plain.csv").write_text(CLEAN)
    accept("plain.csv", **TANKER, start="2026-06-13 07:00", second_tanker="name=Old")
    monday = str(DATA / "days" / "monday.xlsx")
    fields = offered(monday)
    assert list(fields)[:4] == ["base_km", "locks", "start", "fuel_at"]
    assert (fields["start"], fields["fuel_at"]) == ("2026-08-10 07:00", "2026-08-10 06:00")
    assert fields["speed_out"] == fields["pump_rate"] == fields["second_tanker"] == ""
    scenario = Draft(monday, accept(monday, base_km="1480", upstream="rising")).read().scenario
    assert len(scenario.river.tankers) == 2
    assert sum("left out row" in notice for notice in scenario.notices) == 1
    assert offered("plain.csv")["speed_out"] == "12"


def test_a_departure_far_from_the_sheets_day_is_a_warning():
    Path("day.csv").write_text(f"Fuel on 10.06.2026\n{CLEAN}")
    draft = Draft("day.csv", ImportOptions(**TANKER, start="2026-06-13 06:00")).read()
    assert draft.notices[0] == "the sheet is of 2026-06-10, but --start is 2026-06-13 06:00"


@synchronous
async def test_another_days_sheet_moves_the_departure_and_says_so():
    shutil.copy(DATA / "days" / "monday.xlsx", "today.xlsx")
    async with Dashboard("today.xlsx") as screen:
        await screen.fill(base_km="1480", upstream="rising", start="2026-08-10 07:00")
        shutil.copy(DATA / "days" / "friday.xlsx", "today.xlsx")
        await screen.press("r")
        assert "The departure is now 14 Aug 07:00" in screen.notices
        scenario = screen.file.draft.scenario
        assert (scenario.start, scenario.fuel_at) == (datetime(2026, 8, 14, 7), -60)
        assert offered(screen.file.draft.source)["start"] == "2026-08-14 07:00"
