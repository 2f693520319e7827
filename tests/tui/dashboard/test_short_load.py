"""The Journal tab, when the calls that are left need more than is aboard."""

import shutil
from pathlib import Path

import fuelrun
from tests.tui.dashboard.driver import Dashboard, synchronous

SHORT = Path(__file__).parent.parent.parent / "data/days/short.json"


@synchronous
async def test_a_short_load_is_shown_and_shared_out():
    shutil.copyfile(SHORT, "trip.json")
    async with Dashboard("trip.json", size=(80, 24)) as screen:
        assert "NOT verified" in screen.words
        await screen.press("n")
        assert "only 29,700 L are aboard" in screen.words
        await screen.press("enter")
        assert "NOT verified" not in screen.words
    assert fuelrun.trip_status(fuelrun.load_journal("trip.json")).sailing.verified
