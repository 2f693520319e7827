"""A fleet table's way into the dashboard."""

import shutil
from pathlib import Path

import pytest

from fuelrun.workspace.draft import Draft
from tests.samples import DATA
from tests.scenarios.test_table_tankers import TANKERS, with_sheet
from tests.scenarios.test_tables import HEADER, ROWS, read
from tests.tui.dashboard.driver import Dashboard, synchronous
from tests.tui.dashboard.test_scenarios_tab import TANKER
from tui.dashboard.open_file import OpenFile

pytestmark = pytest.mark.thorough

CLEAN = (DATA / "tables" / "clean.csv").read_text()


@synchronous
async def test_an_unknown_header_is_asked_about_once():
    Path("monday.csv").write_text(CLEAN.replace("fuel", "ROB").replace("burn", "[/b] flow"))
    async with Dashboard("monday.csv", size=(80, 24)) as screen:
        await screen.fill(**TANKER)
        assert "for: Fuel aboard" in screen.words
        assert "▸C ROB 1980; " in screen.words
        await screen.press("enter")
        assert "▸D [/b] flow 110; " in screen.words
        await screen.press("enter")
        assert screen.file.draft.scenario.dredger(1).fuel == 1980
    shutil.copy("monday.csv", "tuesday.csv")
    Path("wednesday.csv").write_text(CLEAN)
    for name in ("tuesday.csv", "wednesday.csv"):
        async with Dashboard(name) as screen:
            await screen.fill(**TANKER)
            assert screen.file.draft.scenario.dredger(1).burn == 110


@synchronous
async def test_the_chooser_can_be_left_and_opened_again_and_an_answer_changed():
    Path("fleet.csv").write_text(CLEAN.replace("fuel", "ROB").replace("idle_cost", "Tariff"))
    async with Dashboard("fleet.csv") as screen:
        await screen.fill(**TANKER)
        assert [criterion.key for criterion in screen.file.draft.scenario.pair] == ["late", "waiting"]
        await screen.press("h down down down down down enter down down down enter escape")
        assert "there is no fuel column" in screen.prose
        await screen.press("h enter")
        assert [criterion.key for criterion in screen.file.draft.scenario.pair] == ["idle", "late"]


@synchronous
async def test_the_import_is_shown_in_the_sheet_s_units_with_its_doubts():
    shutil.copy(DATA / "sheets" / "escaped-unit.xlsx", "fleet.xlsx")
    async with Dashboard("fleet.xlsx", size=(80, 24)) as screen:
        await screen.fill(**{**TANKER, "pump_rate": "40"})
        assert "Warning: a pump rate of 40 L/h" in screen.words
        assert "ПДК-101 7.1 1.462 70 17.85" in screen.words
        await screen.press("v")
        assert "assumed to have been read at departure" in screen.words


@synchronous
async def test_hidden_rows_can_be_skipped_and_the_year_1_is_no_deadline():
    shutil.copy(DATA / "sheets" / "hidden-row.xlsx", "fleet.xlsx")
    shutil.copy(DATA / "sheets" / "empty-date.csv", "fleet.csv")
    async with Dashboard("fleet.xlsx") as screen:
        await screen.fill(**TANKER, skip_hidden="yes")
        assert screen.file.draft.scenario.size == 9
    async with Dashboard("fleet.csv") as screen:
        await screen.fill(**TANKER)
        assert "taken as no deadline" in screen.prose


@synchronous
async def test_orders_above_capacity_point_to_the_form_s_fields():
    Path("fleet.csv").write_text(CLEAN)
    async with Dashboard("fleet.csv") as screen:
        await screen.fill(**TANKER, capacity="100000")
        assert "“Reloading” (i). Or share out one load with “Ration the orders” (i)" in screen.prose
        await screen.press("i")
        await screen.fill(ration="yes")
        assert screen.file.draft.scenario.deliveries.ration
        await screen.press("i")
        await screen.fill(ration="", second_tanker="name=Pihta, capacity=80 m3")
        assert [tanker.capacity for tanker in screen.file.draft.scenario.river.tankers] == [100_000, 80_000]


@synchronous
async def test_a_sheet_of_tankers_spares_the_form_their_figures():
    async with Dashboard(str(with_sheet(TANKERS))) as screen:
        await screen.fill(start="2026-06-13 06:00", upstream="rising")
        assert [tanker.name for tanker in screen.file.draft.scenario.river.tankers] == ["Кедр", "Пихта"]


def test_a_changed_remark_reaches_the_selection():
    def remarked(text):
        rows = [[*HEADER, "Remarks"], *([*row, text] for row in ROWS)]
        return Draft("fleet.csv", scenario=read(rows))

    file = OpenFile(Draft("fleet.csv"))
    file.take_draft(remarked("left bank"))
    assert not file.take_draft(remarked("left bank"))
    assert file.take_draft(remarked("right bank"))
    assert file.selection.scenario.dredger(1).remarks == "right bank"
