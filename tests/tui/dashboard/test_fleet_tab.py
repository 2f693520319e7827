import gc
import shutil
import sys
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.storage.last_used import last_used, remember
from scenarios.model.calendar import DAY
from scenarios.text.errors import InputError
from tests.fuelrun.fleet.samples import at, fleet_file, iso
from tests.fuelrun.fleet.test_forecast import LEFT
from tests.fuelrun.test_desk import scheduled
from tests.samples import DATA
from tests.tui.dashboard.desk import Desk
from tests.tui.dashboard.driver import synchronous
from tests.tui.dashboard.test_journal_tab import plan_file
from tui.dashboard.launch import checked_source
from tui.dashboard.open_fleet import OpenFleet

PATH = "test.fleet"


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(OpenFleet, "plan", lambda _: None)


def standing(*kinds):
    with FleetFile(PATH) as file:
        return file.facts(kinds=kinds)


def others_enter(hours, kind, **keys):
    return fuelrun.add_facts(PATH, {"kind": kind, "time": iso(hours), **keys}).ids[0]


@synchronous
async def test_a_report_is_refused_questioned_and_kept_with_the_calls_that_it_passed(no_search):
    scheduled(LEFT)
    async with Desk(PATH, at(6.5)) as desk:
        assert desk.top_line == "c Has Kedr served Alfa? Due: 08:30. And 1 more."
        await desk.press("down down s")
        assert desk.typed == {"served": "Charlie", "time": "12:30", "litres": "4000", "tanker": "Kedr"}
        await desk.fill(litres="lots")
        assert desk.prose.startswith("Litres")
        await desk.fill(litres="40000")
        await desk.press("enter")
        assert "A digit too many, for 4,000 L?" in desk.prose
        await desk.press("4 enter")
        assert (desk.typed["litres"], standing("served")) == ("40000", [])
        await desk.fill(litres="4000")
        assert "✓ yes 08:30 Kedr served Alfa with 4,000 L" in desk.words
        await desk.press("enter")
        assert [(one.dredger, one.estimated) for one in standing("served")] == [("Alfa", True), ("Charlie", False)]
        assert desk.row("Kedr").startswith("Kedr 140▶ 12,000 14:00 Bravo")
        await desk.press("u y")
        assert not standing("served")


@synchronous
async def test_it_opens_on_the_fleet_in_use_and_shows_what_happened_since_one_last_looked(no_search):
    scheduled(LEFT)
    remember(PATH)
    async with Desk(minute=at(2)) as desk:
        assert "[6 Fleet]" in desk.words
        await desk.press("N")
        await desk.fill(note="Mine")
        assert "last looked" not in desk.words
    others_enter(2.5, "served", tanker="Kedr", dredger="Alfa", litres=400)
    async with Desk(minute=at(3)) as desk:
        others_enter(3, "note", text="[/] Ask Alfa again")
        await desk.wait_until(at(3))
        assert "Since you last looked: 2 facts. Press w." in desk.words
        await desk.press("w")
        assert desk.text.count("●") == 3  # with the title's
        assert "note: [/] Ask Alfa again" in desk.words
        await desk.press("enter")
        await desk.fill(litres="4000")
        await desk.press("end x y escape")
        assert [(one.litres, one.text) for one in standing("served", "note")] == [(0, "Mine"), (4000, "")]
        assert desk.row("Alfa").startswith("Alfa 110 4,700")
        assert "last looked" not in desk.words
        await desk.press("d")
        assert "Time and distance" in desk.words


@synchronous
async def test_a_damaged_file_stays_in_view_and_is_restored(no_search):
    scheduled(LEFT)
    async with Desk(PATH, at(2)) as desk:
        Path(PATH).write_bytes(Path(PATH).read_bytes()[:5000])
        await desk.wait_until(at(2))
        assert "The file cannot be read" in desk.words
        assert "(X)" in desk.prose
        assert desk.row("Alfa").startswith("Alfa 110 800")
        with pytest.raises(InputError, match="damaged"):
            checked_source(PATH, None)
        await desk.press("X escape")
        assert "cannot be read" not in desk.words


@pytest.mark.thorough
@synchronous
async def test_a_newcomer_tries_the_example_and_then_a_journal_and_a_scenario(no_search):
    async with Desk() as desk:
        await desk.press("6 enter")
        assert "18 dredgers, by urgency" in desk.words
        assert desk.row("Kedr")
        assert desk.top_line == "i A new sheet has come: midweek-sheet.csv"
        await desk.press("space")
        assert "18 readings; 1 order, of 5,000 L" in desk.words
        await desk.press("enter")
        assert "new sheet" not in desk.words
        await desk.press("K")
        assert "18 dredgers, by km" in desk.words
        assert last_used() is None
        await desk.press("o")
        await desk.choose_file(plan_file())
        assert ("[6 Fleet]" in desk.words, "3,000" in desk.words, "Time and distance" in desk.words) == (1, 1, 0)
        await desk.press("d")
        assert "Time and distance" in desk.words
        await desk.press("E 1 2")
        assert "Kama" in desk.text.split("\n")[0]


@pytest.mark.thorough
@synchronous
async def test_a_sheet_with_no_time_or_with_odd_headers_is_asked_about(no_search):
    fleet_file()
    Path("today.csv").write_text("name,km,burn,Zzz\nAlfa,110,100,700\nBravo,120,100,1700\n")
    async with Desk(PATH, at(3)) as desk:
        await desk.press("i enter")
        assert "Choose the column for" in desk.words
        await desk.press("enter")
        await desk.fill(time="9:00")
        assert "The sheet of 13 Jun 2026 09:00: 2 readings" in desk.words
        await desk.press("enter")
        assert [(one.minute, one.litres) for one in standing("reading")[3:]] == [(at(3), 700), (at(3), 1700)]


@pytest.mark.thorough
@synchronous
async def test_memory_does_not_grow_from_one_day_to_the_next():
    """Each turn has a fact from another program, a new reading and a search, a form, and the plan's page."""
    fleet_file()

    async def live(days, keys="w escape s escape n enter"):
        for _ in range(days):
            hours = (desk.minute + DAY - at(0)) / 60
            for name in ("Alfa", "Bravo", "Charlie"):
                others_enter(hours, "reading", dredger=name, litres=3000)
            await desk.wait_until(desk.minute + DAY)
            await desk.press(keys)
        gc.collect()
        return sys.getallocatedblocks()

    async with Desk(PATH) as desk:
        await live(6, keys="")
        before = await live(2)  # by which the week of facts in view is full
        after = await live(3)
    assert after - before < 6_000  # each day's dialogs alone are 5,000. The file's new facts take a few hundred


@synchronous
async def test_a_first_workbook_is_not_asked_for_its_tankers_and_names_its_fleet_with_no_date(no_search):
    shutil.copy(DATA / "days" / "monday.xlsx", "Kama 10.08.2026.xlsx")
    async with Desk() as desk:
        await desk.press("6 i")
        await desk.choose_file("Kama 10.08.2026.xlsx")
        assert list(desk.typed)[:3] == ["base_km", "locks", "fleet"]
        await desk.fill(base_km="1480", upstream="rising")
        await desk.press("enter")
        assert (desk.fleet.path.name, len(desk.fleet.snapshot.status.tankers)) == ("Kama.fleet", 2)
