"""After a change to a screen, run pytest with --snapshot-update, and look at the pictures before committing them."""

import pytest

from fuelrun.training.drills import load_drill
from tests.fuelrun.fleet.samples import at, fact
from tests.fuelrun.fleet.test_forecast import LEFT
from tests.fuelrun.test_desk import scheduled
from tests.tui.dashboard.driver import QuickPilot, settle
from tui.dashboard.app import FuelrunApp
from tui.dashboard.launch import Launch
from tui.dashboard.open_fleet import OpenFleet
from tui.dashboard.tabs.journal import follower
from tui.language import choose

KEYS = {
    "scenarios": "1 right right",
    "front": "2 down down",
    "voyage": "3" + " full_stop" * 22,
    "risk": "4",
    "course": "5 escape",
    "drill": "5 space enter o enter",
    "debrief": "5 space enter o enter o enter o enter",
    "journal": "6 j enter l 0 6 : 4 0 enter s enter",
}


@pytest.mark.parametrize(
    "size", [(80, 24), pytest.param((140, 40), marks=pytest.mark.thorough)], ids=["80x24", "140x40"]
)
@pytest.mark.parametrize("view", KEYS)
def test_screen(snap_compare, monkeypatch, view, size):
    monkeypatch.setattr("tui.dashboard.playback.Playback.tick", lambda _: None)  # only keys move the clock
    monkeypatch.setattr("fuelrun.journal.status.clock_minute", lambda *_: None)  # whatever today's date is
    monkeypatch.setattr(follower, "clock_minute", lambda *_: None)
    monkeypatch.setattr(FuelrunApp, "tell", lambda *_: None)  # a notice goes by a timer

    async def prepare(pilot):
        await settle(pilot)
        for key in KEYS[view].split():
            await QuickPilot(pilot.app).press(key)
            await settle(pilot)

    launch = Launch(source="kama", drill=("fog", load_drill("fog")))
    assert snap_compare(FuelrunApp(launch), terminal_size=size, run_before=prepare)


@pytest.mark.parametrize(
    ("language", "size"),
    [("ru", (80, 24)), pytest.param("en", (140, 48), marks=pytest.mark.thorough)],
    ids=["ru-80x24", "en-140x48"],
)
def test_the_fleet(snap_compare, monkeypatch, language, size):
    monkeypatch.setattr(OpenFleet, "plan", lambda _: None)  # what a search would offer is not the screen's affair
    choose(language)
    scheduled(LEFT, fact(1, "halt", minutes=600), fact(2, "note", text="Buoy 14"), fact(3, "broken", tanker="Sosna"))
    app = FuelrunApp(Launch("fleet", "test.fleet"))
    app.workspace.clock = lambda: at(4)
    assert snap_compare(app, terminal_size=size, run_before=settle)


def test_the_front_in_russian(snap_compare):
    choose("ru")
    assert snap_compare(FuelrunApp(Launch(source="kama", tab="front")), terminal_size=(80, 24), run_before=settle)
