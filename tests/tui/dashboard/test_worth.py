"""The Front tab as a dispatcher reads it: the cheapest plan first, what it saves, and why."""

import re
import tomllib
from pathlib import Path

import pytest

from tests.samples import DATA, FOUR, priced
from tests.tui.dashboard.driver import Dashboard, saved, synchronous

pytestmark = pytest.mark.thorough


@pytest.fixture
def four():
    return saved(priced(tomllib.loads(FOUR.read_text(encoding="utf-8"))))


@synchronous
async def test_it_opens_on_the_cheapest_plan_and_names_it_from_any_other():
    async with Dashboard("belaya") as screen:
        assert "Plan 8: 970,441 RUB = idle cost 569,683 + late cost 400,758" in screen.words
        assert "saves 34,734 RUB (3.46%) against serving everyone in order" in screen.words
        assert "all on the way out but ПДК-263" in screen.words
        assert screen.text.count("◇") == 2  # on the plot, and in its legend
        await screen.press("k")
        assert "Plan 8 is cheaper by 53,200 RUB." in screen.words
        await screen.press("l")
        assert "Plan 8:" in screen.words


@synchronous
async def test_stops_are_in_sailing_order_and_the_cursor_follows_its_dredger(four):
    async with Dashboard(four, size=(80, 24)) as screen:
        await screen.press("down f")
        assert re.findall(r"([ABCD]) [▶◀] (?:out|back)", screen.words) == ["A", "C", "D", "B"]
        assert "▸B ◀ back" in screen.words
        await screen.press("up")
        assert screen.file.dredger == 4
        await screen.press("y")
        assert "B is passed: that costs it 800 RUB, and saves 570 RUB (330 for D; 240 for C)." in screen.prose


@synchronous
async def test_dry_times_are_in_view_on_a_small_screen():
    async with Dashboard("belaya", size=(80, 24)) as screen:
        await screen.press("end")
        assert "▸ПДК-263 ◀ back 06:36+1 04:27+1 2 h 09" in screen.words


@synchronous
async def test_the_enlarged_plan_has_the_whole_screen():
    async with Dashboard("belaya", size=(80, 24)) as screen:
        await screen.press("z")
        assert len(re.findall("[▶◀] (?:out|back)", screen.words)) == 16


@synchronous
async def test_a_dredger_that_is_left_out_goes_on_losing(four):
    # Without C, everyone on the way out costs 30 + 300 + 60, where these three had 30 + 550 + 360 of the 1,260.
    # The tanker is home at 295, when C has stood for 125 minutes at 8 a minute.
    async with Dashboard(four) as screen:
        await screen.press("p down down d")
        assert "it loses 1,000 RUB by the time the tanker is home, and 480 RUB in the hour after" in screen.prose
        assert "the change costs 130 RUB." in screen.prose
        assert "The other dredgers save 550 RUB." in screen.prose
        assert "those left out, this one saves 300 RUB of late cost for 430 RUB more idle cost" in screen.prose
        assert "before" not in screen.words
        await screen.press("p p home x")
        assert "C is left out: it loses 1,000 RUB" in screen.prose


@synchronous
async def test_an_advance_has_two_stops_and_no_dry_time():
    async with Dashboard(DATA / "rivers" / "worked.toml") as screen:
        assert "D2 ▶ out 11:10 11:00 10 " in screen.words
        await screen.press("left")
        assert "with only an advance for D2" in screen.words
        assert "Dry from" not in screen.words
        await screen.press("down down down")
        assert "▸D2 ◀ rest 14:49" in screen.words
        assert "D2 takes only an advance on the way out: that costs it 35,900 RUB" in screen.prose


@synchronous
async def test_a_brief_and_an_order_with_prices(four):
    async with Dashboard(four) as screen:
        await screen.press("E")
        await screen.fill(file="brief.txt")
        assert "Costs of this plan: 1,260 RUB" in Path("brief.txt").read_text(encoding="utf-8")
        await screen.press("e")
        await screen.fill(file="order.txt", prices="?")
        assert "expected + or nothing" in screen.words
        await screen.fill(prices="+")
        assert "Totals: 1,260 RUB" in Path("order.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(("tab", "table"), [("1", "#listed"), ("2", "#stops")])
@synchronous
async def test_a_short_table_leaves_its_room_to_the_plots(tab, table):
    async with Dashboard("tutorial") as screen:
        await screen.press(tab)
        assert screen.app.query_one(table).size.height == 5
