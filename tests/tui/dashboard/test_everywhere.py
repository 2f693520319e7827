"""What holds on every tab: help, the palette, layouts, themes, and surviving anything."""

import random
from contextlib import suppress

import pytest
from textual import events
from textual.errors import NoWidget

import fuelrun
from fuelrun.journal.journal_file import add_report
from scenarios.formats.scenario import build_scenario
from tests.samples import fleet
from tests.sweep import usually
from tests.tui.dashboard.driver import Dashboard, saved, settle, synchronous

pytestmark = pytest.mark.thorough

NAMES = ["[/]", "[Volga]", "Земснаряд Ёж", "N" * 200, "\x1b[31m\x07red", "[b]x[/b] $accent", "浚渫船"]
PRICED = {"idle": {"after": 30, "rate": 2}, "late": {"after": 90, "fixed": 70}}
FLEETS = {
    "one dredger": fleet({"penalty": PRICED}),
    "one point": fleet({"penalty": PRICED}, {}),
    "no penalties": fleet({}, {}, {}, {}),
    "no time": fleet(*[{"out": 0, "back": 0, "service": 0}] * 3),
    "odd names": fleet(
        *({"name": name, "penalty": PRICED, "fuel": 50, "burn": 60} for name in NAMES), name="[/] \x1b]0;x"
    )
    | {"criteria": {"idle": {"name": "[/]", "unit": "[b]"}, "late": {"name": "Я" * 200}}},
    "huge values": fleet({"penalty": {"idle": {"fixed": 2**53 - 9}}}, {"penalty": {"late": {"rate": 10**14}}}, {}),
}
KEYS = [
    *"1222333455bcCdeffghiklLmnnopPrsStTuvwWxzыа7",
    *["enter", "escape", "space", "down"] * 3,
    *["up", "left", "right", "tab", "home", "end", "pageup", "pagedown", "shift+right", "question_mark", "plus"],
    *["minus", "comma", "full_stop", "left_square_bracket", "right_square_bracket"],
]
JOURNAL_KEYS = [*"666sssapklhrfnutvgxeyyz", *["enter"] * 14, *["escape"] * 4, "down", "tab", "plus"]


async def monkey(source, seed, steps, keys=KEYS):
    rng = random.Random(seed)
    async with Dashboard(source, size=(80, 24)) as screen:
        for _ in range(steps):
            roll, (width, height) = rng.random(), screen.app.size
            if roll < 0.05:
                await screen.pilot.resize_terminal(
                    *rng.choice([(80, 24), (200, 50), (40, 12), (3, 2), (111, 33), (20, 60)])
                )
            elif roll < 0.2:
                place = rng.randrange(width - 1), rng.randrange(max(height - 2, 1))  # never on the footer's "quit"
                with suppress(NoWidget):  # Pilot's own complaint, if a dialog is still being laid out
                    await screen.pilot.click(offset=place)
            else:
                await screen.pilot.press(rng.choice(keys))
            await settle(screen.pilot)
            assert "\x1b" not in screen.text
        assert screen.app.is_running


@pytest.mark.parametrize("name", FLEETS)
@synchronous
async def test_random_keys_clicks_and_resizes(name):
    await monkey(saved(FLEETS[name]), name, usually(20, sweep=80))


@pytest.mark.parametrize("name", usually(["odd names"], sweep=["odd names", "one dredger", "no time"]))
@synchronous
async def test_random_keys_in_a_journal(name):
    fuelrun.save_plan(fuelrun.simulate(build_scenario(FLEETS[name]), []), "trip.json")
    add_report("trip.json", "left", 0)
    await monkey("trip.json", name, 60, JOURNAL_KEYS)


@synchronous
async def test_names_are_shown_as_they_are():
    async with Dashboard(saved(FLEETS["odd names"])) as screen:
        for keys in ("1", "2", "3 g", "4"):
            await screen.press(keys)
            assert [name for name in NAMES[:3] if name not in screen.text] == []
            assert "\x1b" not in screen.text
        await screen.press("2 d")
        assert "[/] is left out" in screen.words


@synchronous
async def test_help_is_for_the_current_tab_and_the_palette_runs_its_commands():
    async with Dashboard("tutorial") as screen:
        await screen.press("question_mark")
        assert "Help: Front" in screen.words
        assert "k Select the balanced plan" in screen.words
        await screen.press("3 question_mark")
        assert "Help: Voyage" in screen.words
        await screen.press("escape 2 ctrl+p")
        await screen.pilot.press(*"second crit")
        await screen.until("best plan on the second criterion")
        await screen.pilot.press("enter")
        await screen.until("Plan 3:")


@synchronous
async def test_a_russian_layout_and_the_mouse_reach_the_same_commands():
    async with Dashboard("tutorial") as screen:
        await screen.press("ъ")
        assert "Plan 3:" in screen.words
        await screen.click("balanced", row=-1)
        assert "Plan 2:" in screen.words
        await screen.click("4 Risk")
        assert "[4 Risk]" in screen.words
        await screen.press("й")
        assert screen.app._exit


@synchronous
async def test_no_color_and_the_light_theme(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with Dashboard("kama") as screen:
        for number, tab in enumerate(["Scenarios", "Front", "Voyage", "Risk", "Drill", "Fleet"], 1):
            await screen.press(str(number))
            assert f"[{number} {tab}]" in screen.text
        await screen.press("L")
    async with Dashboard() as screen:
        assert screen.app.theme == "textual-light"


@synchronous
async def test_keys_that_arrive_together_reach_a_form_in_order():
    async with Dashboard("tutorial") as screen:
        await screen.press("w")
        for key in ["1", "4", "tab", "5", "5", "backspace", "0", "down", "9", "enter"]:
            screen.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await screen.until("before")
        first = screen.file.draft.scenario.dredger(1)
        assert (first.out, first.back, first.service) == (14, 50, 9)


@synchronous
async def test_a_file_is_opened_by_typing_its_name_or_by_browsing():
    saved(FLEETS["one point"], "quiet.toml")
    for keys in ("down down enter enter", "q u i e t full_stop t o m l enter"):
        async with Dashboard(size=(80, 24)) as screen:
            await screen.press("o")
            await screen.until("quiet.toml")
            await screen.press(keys)
            assert "2 dredgers" in screen.words


@synchronous
async def test_a_key_in_a_burst_acts_on_what_the_keys_before_it_have_done():
    async with Dashboard("tutorial") as screen:
        await screen.burst("end d home w 1 4 enter")
        fleet = screen.file.draft.scenario.dredgers
        assert [(dredger.name, dredger.out) for dredger in fleet] == [("A", 14), ("B", 20), ("C", 40)]


@synchronous
async def test_a_name_typed_straight_after_the_key_that_opens_a_file_is_whole():
    async with Dashboard("tutorial") as screen:
        await screen.burst("o q u a y")
        assert screen.app.screen.query_one("Input").value == "quay"
