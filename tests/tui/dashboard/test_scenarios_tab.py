import json
import shutil
from pathlib import Path

import pytest

from fuelrun.store.settings import Settings
from scenarios.formats.scenario import load_scenario
from scenarios.formats.text import reading_text
from scenarios.model.names import silently
from scenarios.text.errors import InputError
from solvers.pareto.front import pairs_of
from tests.samples import DATA, FOUR
from tests.tui.dashboard.driver import Dashboard, synchronous
from tests.tui.test_encodings import TABLE
from tui.dashboard.tabs.scenarios.table_form import table_form
from tui.drawing.screen_terms import refusal_lines

TANKER = {"speed_out": "12", "speed_back": "20", "pump_rate": "30000", "mooring": "20", "start": "2026-06-13 06:00"}


@pytest.mark.thorough
@synchronous
async def test_from_launch_to_a_verified_voyage():
    async with Dashboard(size=(80, 24)) as screen:
        assert "Press o to open your own fleet sheet" in screen.words
        assert "18 dredgers" in screen.words
        await screen.press("t enter end")
        assert Path("fleet.xlsx").read_bytes().startswith(b"PK")
        assert "4 dredgers, a trip of 5 h 45 min" in screen.words
        await screen.press("enter")
        assert "Plan 2: idle cost 900, late cost 360" in screen.words
        await screen.press("left enter + + + + +")
        await screen.until("Verified: the simulator confirms")
        assert "Final: idle cost 730, late cost 760" in screen.words


@synchronous
async def test_the_preview_follows_the_cursor_and_the_pair_can_be_chosen():
    async with Dashboard() as screen:
        await screen.press("end right")
        assert "B: late cost" in screen.words
        assert "400 + 1/min after 130" in screen.words
        await screen.click("three-criteria")
        await screen.press("c down enter 2")
        assert "↑ Lost output, t" in screen.words


@pytest.mark.thorough
@synchronous
async def test_a_broken_file_shows_its_errors_and_is_read_again_when_mended():
    text = FOUR.read_text()
    Path("day.toml").write_text(text.replace("service = 40", "service = -1"))
    async with Dashboard() as screen:
        await screen.press("o")
        await screen.choose_file("day.toml")
        assert 'dredger 1 ("A"): service = -1' in screen.prose
        Path("day.toml").write_text(text)
        await screen.until("4 dredgers")
        await screen.press("2")
        Path("day.toml").write_text(text.replace("fixed = 400", "fixed = 4000"))
        await screen.until("· before")
    async with Dashboard() as screen:
        assert "day.toml" in screen.words


@pytest.mark.thorough
@synchronous
async def test_a_table_asks_for_the_tanker_remembers_it_and_stays_the_master_copy():
    shutil.copy(DATA / "tables" / "clean.csv", "fleet.csv")
    async with Dashboard("fleet.csv") as screen:
        await screen.fill(speed_out="12")
        assert "give “Speed back”, “Pump rate”" in screen.words
        await screen.fill(**TANKER)
        await screen.press("w")
        await screen.fill(**{"1": "100"})
        await screen.press("u 2")
        expected = json.loads((DATA / "tables" / "front.json").read_text())
        assert [list(point.values) for point in screen.file.selection.front] == expected
        await screen.press("d")
        Path("fleet.csv").write_text(Path("fleet.csv").read_text().replace("D-110", "D-999"))
        await screen.until("D-999")
        assert screen.file.draft.scenario.size == 9
    async with Dashboard("fleet.csv") as screen:
        await screen.press("enter")
        assert "10 dredgers, a trip of 21 h 55 min from 13 Jun 06:00" in screen.words


@pytest.mark.thorough
@synchronous
async def test_what_if_with_undo_and_nothing_overwritten_or_lost_without_asking():
    Path("new.toml").write_text("precious")
    async with Dashboard("tutorial") as screen:
        await screen.press("w")
        await screen.fill(**{"2": "-5"})
        assert "Service, min = -5" in screen.words
        await screen.fill(**{"2": "10"})
        assert "· before" in screen.words
        assert pairs_of(screen.file.selection.front)[0] == (160 + 250, 550)
        await screen.press("down d")
        assert screen.file.draft.scenario.size == 3
        await screen.press("u 1 up down q")
        assert "not saved. Quit anyway?" in screen.words
        await screen.press("enter S")
        await screen.fill(file="new.toml")
        await screen.press("n")
        assert Path("new.toml").read_text() == "precious"
        await screen.press("S")
        await screen.fill(file="new.toml")
        await screen.press("y")
        assert [dredger.service for dredger in load_scenario("new.toml").dredgers] == [10, 30, 50, 20]
        await screen.press("q")
        assert screen.app._exit


@synchronous
async def test_saving_over_the_open_file_does_not_make_the_changes_twice():
    shutil.copy(FOUR, "day.toml")
    async with Dashboard("day.toml") as screen:
        await screen.press("d S")
        await screen.fill(file="day.toml")
        await screen.press("y 1 r")
        assert screen.file.draft.scenario == load_scenario("day.toml")
        assert not screen.file.draft.notices
        assert screen.file.draft.scenario.size == 3


@pytest.mark.parametrize(
    ("typed", "beginning"),
    [
        ({"speed_out": "x"}, "Speed out: "),
        ({"speed_back": "x"}, "Speed back: "),
        ({"pump_rate": "x"}, "Pump rate: "),
        ({"mooring": "x"}, "Mooring: "),
        ({"capacity": "x"}, "Capacity: "),
        ({"base_km": "x"}, "Base: "),
        ({"speed_out": "", "pump_rate": ""}, "the tanker's figures are missing: give “Speed out”, “Pump rate”"),
        ({"locks": "5"}, 'Locks "5": expected'),
        ({"locks": "x:5"}, "Locks: "),
        ({"start": "x"}, "Departure: "),
        ({"start": "1800-01-01 06:00"}, "Departure"),
        ({"fuel_at": "x"}, "Tanks read at: "),
        ({"fuel_at": "99999999"}, "Tanks read at 99999999: expected"),
        ({"fuel_at": "x", "start": ""}, 'Tanks read at "x": with no start time'),
        ({"density": "x"}, "Fuel density: "),
        ({"density": "9"}, 'Fuel density "9": expected'),
        ({"columns": "x"}, 'Other headers "x": expected'),
        ({"hours": "x"}, "Tanker's hours: "),
        ({"hours": "5-22", "start": ""}, "hours need the time of departure; give “Departure”"),
        (
            {"speed_out": "", "speed_back": "", "speed_up": "9", "speed_down": "15"},
            "speeds up and down need “Km",
        ),
        ({"ration": "x"}, "Ration the orders: "),
        ({"trips": "x"}, "Trips: "),
        ({"ready": "x"}, "Ready at"),
        ({"second_tanker": "x"}, "tanker 2: "),
    ],
)
def test_the_table_form_names_its_own_fields_and_no_flags(typed, beginning):
    form = table_form("fleet.csv", Settings())
    with pytest.raises(InputError) as raised:
        form._read({"locks": "", "columns": "", **TANKER, **typed})
    shown = "\n".join(refusal_lines(raised.value, on_a_form=True))
    assert shown.startswith(beginning)
    assert "--" not in shown


@synchronous
async def test_a_click_on_the_river_highlights_the_dredger():
    async with Dashboard() as screen:
        await screen.press("end")
        await screen.click("○  ")
        assert "D: late cost" in screen.words


@synchronous
async def test_the_command_s_encoding_reaches_a_table_and_its_routine_notes_are_one_line():
    Path("fleet.csv").write_bytes(TABLE.encode("koi8-r"))
    with reading_text("koi8-r", silently):
        async with Dashboard("fleet.csv") as screen:
            await screen.fill(speed_out="12", speed_back="20", pump_rate="30000", start="2026-06-13T06:00")
            assert screen.file.draft.scenario.dredger(1).name == "Волга"
            assert "whose order is 0" not in screen.prose
            await screen.press("v")
            assert "whose order is 0" in screen.prose
