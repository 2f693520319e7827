"""After a change to a screen, run pytest with --snapshot-update, and look at the pictures before committing them."""

import pytest

from fuelrun.training.drills import load_drill
from tests.tui.dashboard.driver import QuickPilot, settle
from tui.dashboard.app import FuelrunApp
from tui.dashboard.launch import Launch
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


def test_the_front_in_russian(snap_compare):
    choose("ru")
    assert snap_compare(FuelrunApp(Launch(source="kama", tab="front")), terminal_size=(80, 24), run_before=settle)
