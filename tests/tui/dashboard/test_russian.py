"""Choosing the language in the dashboard, under the real catalogue."""

from decimal import Decimal
from pathlib import Path

import pytest

from fuelrun.training.drills import load_drill
from tests.tui.dashboard.driver import Dashboard, synchronous
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.text_page import TextPage
from tui.language import choose, preferred

pytestmark = pytest.mark.thorough


@pytest.fixture(autouse=True)
def still(monkeypatch):
    monkeypatch.setattr("tui.dashboard.playback.Playback.tick", lambda _: None)  # only keys move the clock


async def screens(before):
    """Work is left in hand on several tabs. Then each is looked at again."""
    drill = ("fog", load_drill("fog"))
    async with Dashboard("tutorial", size=(80, 24), drill=drill) as screen:
        await screen.press(f"1 x 2 3 full_stop 5 space enter o enter o enter o enter {before}")
        seen = [screen.text]
        for tab in "123":
            await screen.press(tab)
            seen.append(screen.text)
        return seen


@synchronous
async def test_a_change_of_language_gives_the_screens_of_a_start_in_it(monkeypatch):
    changed = await screens("Z")
    monkeypatch.delenv("FUELRUN_LANG")
    assert preferred() == "ru"
    monkeypatch.setenv("FUELRUN_HOME", "elsewhere")
    assert changed == await screens("")
    assert "Фронт" in changed[0]


@synchronous
async def test_an_export_follows_the_language_and_a_form_takes_a_decimal_comma():
    async with Dashboard("quiet-day", size=(80, 24)) as screen:
        await screen.press("e enter Я e")
        await screen.fill(file="order.txt")
        assert "Voyage order" in Path("order.html").read_text(encoding="utf-8")
        assert Path("order.txt").read_text(encoding="utf-8").startswith("Рейсовое задание")
        await screen.press("1 W enter")
        await screen.fill(**{"0": "11,5"})
        assert screen.file.draft.scenario.river.tanker.speed_out == Decimal("11.5")
        await screen.press("W enter")
        assert "11,5" in screen.text


@synchronous
async def test_no_key_is_dropped_a_form_takes_its_own_words_and_a_number_is_never_wrapped():
    choose("ru")
    async with Dashboard("tutorial", size=(80, 24)) as screen:
        await screen.press("3")
        assert " i " in screen.text.splitlines()[-1]  # the last key that English has room for
        await screen.press("w")
        assert [field.value for field in screen.app.screen.query("Input")][2] == "туда"
        await screen.fill(time="40")
        assert not isinstance(screen.app.screen, Form)
        screen.app.push_screen(TextPage("", [("ю" * 70 + " 12\u00a0345\u00a0678", "plain")]))
        await screen.pilot.pause()
        assert "12\u00a0345\u00a0678" in screen.text
