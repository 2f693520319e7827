import json
import re
from pathlib import Path

import pytest

import fuelrun
from fuelrun.workspace.paused_voyage import PausedVoyage, replan_shift
from fuelrun.workspace.replan_options import ReplanOptions
from scenarios.formats.plan import load_plan
from scenarios.formats.scenario import save_scenario
from scenarios.formats.toml import dump_toml
from scenarios.generator import generate
from solvers.control import NO_HOOKS
from tests.samples import EXAMPLE_EVENTS
from tests.sweep import usually
from tests.tui.dashboard.driver import Dashboard, synchronous


@synchronous
async def test_stepping_scrubbing_and_the_check_filling_in():
    async with Dashboard("tutorial") as screen:
        await screen.press("left 3 right right")
        assert "Minute 70 sailing out" in screen.words
        assert "A is refuelled" in screen.words
        assert "✓ A 70 = 70 30 = 30 0 = 0 " in screen.words
        assert "= 180" not in screen.words
        await screen.press("left")
        assert "serving A" in screen.words
        assert "0%" in screen.words
        await screen.press("full_stop")
        assert "Minute 36" in screen.words
        await screen.press("g")
        assert "Total 345 = 345 730 = 730 760 = 760" in screen.words
        await screen.press("r")
        await screen.pilot.click("Scrubber", offset=(67, 0))
        assert 160 < screen.file.shown.playback.time < 185


@synchronous
async def test_space_plays_from_any_tab_and_no_timer_runs_while_paused():
    async with Dashboard("kama") as screen:
        await screen.press("space")
        await screen.until("▶ playing")
        await screen.press("space")
        assert "‖ paused" in screen.words
        assert screen.app.query_one("#voyage")._clock is None
        assert "L aboard" in screen.words


@pytest.mark.thorough
@synchronous
async def test_a_long_fleet_scrolls_with_the_tanker():
    save_scenario(generate(200, 1), "day.toml")
    async with Dashboard("day.toml", size=(80, 24)) as screen:
        await screen.press("3")
        assert "⌂" in screen.text
        assert " 199 " not in screen.text
        playback = screen.file.shown.playback
        playback.seek(next(entry.time for entry in screen.file.shown.sailing.voyage.log if entry.kind == "turns"))
        await screen.press("minus")
        assert "⌂" not in screen.text
        assert " 199 200" in screen.text
        assert "◀■" in screen.text


@synchronous
async def test_a_mismatch_in_a_saved_plan_stands_out():
    async with Dashboard("tutorial") as screen:
        await screen.press("3 s enter")
        plan = json.loads(Path("plan.json").read_text())
        plan["stops"][0]["completes"] = 71
        Path("plan.json").write_text(json.dumps(plan))
        await screen.press("o")
        await screen.choose_file("plan.json")
        assert "NOT verified" in screen.words
        assert "the plan has 71, the simulator gives 70" in screen.words
        await screen.press("g")
        assert "✗ A 71 ≠ 70" in screen.words


@synchronous
async def test_an_events_file_is_sailed_and_saved_with_the_plan():
    Path("events.toml").write_text(dump_toml({"format": 1, "events": EXAMPLE_EVENTS}))
    async with Dashboard("tutorial") as screen:
        await screen.press("left 3 l")
        await screen.choose_file("events.toml")
        await screen.press("g s enter")
        assert "Final: idle cost 2,230, late cost 1,460" in screen.words
        assert "planned" in screen.words
        assert len(load_plan("plan.json").events) == 3
        await screen.press("C")
        assert "Final: idle cost 730" in screen.words


@pytest.mark.thorough
@synchronous
async def test_injecting_fog_replanning_and_sailing_on():
    async with Dashboard("tutorial") as screen:
        await screen.press("3 right right right right i enter")
        await screen.fill(minutes="60")
        past = screen.file.shown.sailing.stops[:2]
        await screen.press("n")
        assert "At minute 220 the tanker is at C" in screen.words
        assert "No new plan beats carrying on" in screen.words
        await screen.press("down down")
        assert "it saves 300 of late cost for 310 more idle cost" in screen.words
        assert "The whole trip: idle cost 1,990, late cost 420" in screen.words
        await screen.press("enter e")
        await screen.fill(file="order.txt")
        assert "Minute 120" in screen.words
        assert screen.file.shown.sailing.stops[:2] == past
        order = Path("order.txt").read_text(encoding="utf-8")
        assert "rest of the trip" in order
        assert re.search(r"^1\. \d+–\d+ D\n\d+ Turn for home\n2\. \d+–\d+ C$", order, re.M)
        assert "Verified" in order
        await screen.press("2 left x 3")
        assert "The scenario has changed since this plan" in screen.words
        assert "Minute 120" in screen.words
        await screen.press("2 u 3 g")
        assert "has changed" not in screen.words
        assert "Final: idle cost 1,990, late cost 420" in screen.words
        assert "Verified" in screen.words


@synchronous
async def test_after_the_turn_there_are_only_new_times():
    async with Dashboard("tutorial") as screen:
        await screen.press("left 3 g left left left i down enter")
        await screen.fill(minutes="30")
        await screen.press("n")
        assert "No choices are left" in screen.words
        assert "2 B back 310 340" in screen.words


@pytest.mark.thorough
@synchronous
async def test_planning_the_rest_from_a_kilometre():
    async with Dashboard("kama") as screen:
        await screen.press("3 w")
        await screen.fill(km="1700", time="2026-06-13 20:00")
        assert "other side of the base" in screen.words
        await screen.fill(km="1820", served="1,2,3")
        await screen.press("down enter")
        assert "13 Jun 20:00 sailing out" in screen.words
        await screen.press("g")
        assert "at 15 stops" in screen.words
        await screen.press("q")
        assert "The new plan for kama is not saved" in screen.words
        await screen.press("n s enter q")
        assert screen.app._exit


@pytest.mark.thorough
@synchronous
async def test_the_position_is_filled_in_from_the_voyage_and_totals_cover_the_whole_trip():
    async with Dashboard("tutorial") as screen:
        await screen.press("3 right right right right w")
        typed = {field.name: field.value for field in screen.app.screen.query("Input")}
        assert typed == {"km": "", "at": "3", "direction": "out", "time": "160", "served": "1,2"}
        await screen.press("enter")
        assert "The whole trip: idle cost 900, late cost 360" in screen.words
        await screen.press("escape r w")
        await screen.fill(at="3", time="220")  # as after an hour's fog in the test above
        assert "having served A and B" in screen.words
        await screen.press("down down")
        assert "The whole trip: idle cost 1,990, late cost 420" in screen.words
        await screen.press("enter g")
        assert "Final: idle cost 1,990, late cost 420" in screen.words
        await screen.press("r n")
        assert "The whole trip: idle cost 1,990, late cost 420" in screen.words


@pytest.mark.parametrize("name", ["kama", "volga-tanks", "vyatka-nights", "two-tankers"])
def test_carrying_on_from_any_moment_costs_what_the_whole_voyage_does(name):
    scenario = fuelrun.load_scenario(name)
    front = fuelrun.solve(scenario)
    sailing = fuelrun.simulate(scenario, front[len(front) // 2])
    for stop in sailing.stops[:: usually(5, sweep=1)]:
        now = stop.completes + 1
        if scenario.several_trips:
            found = replan_shift(sailing, now, NO_HOOKS)
            options = ReplanOptions(found)
            adoption = found.adopt(options[len(options) - 1], sailing)
            assert adoption.whole.values == adoption.rest.values == options.values(len(options) - 1)
        else:
            paused = PausedVoyage(sailing, now, scenario)
            options = ReplanOptions(paused.replan(paused.read(paused.likely()), (), NO_HOOKS))
            if paused.position.at:
                assert paused.read(paused.likely() | {"direction": paused.position.direction[0]}) == paused.position
                assert paused.following(paused.likely()).items() <= paused.likely().items()
        assert options.values(0) == sailing.values
        assert len(options.times(0).rows) == sum(one.starts >= now for one in sailing.stops)


@synchronous
async def test_the_risk_tab_shares_the_selection():
    async with Dashboard("tutorial") as screen:
        await screen.press("4 right")
        assert "Idle cost: 1,210 on paper" in screen.words
        assert "2,000 runs" in screen.words
        await screen.press("s")
        await screen.fill(travel_spread="-1")
        assert "expected a number from 0" in screen.words
        await screen.fill(travel_spread="0", service_spread="0")
        assert "1,210 on paper, 1,210 ± 0 on average, 1,210 at 95%" in screen.words
        await screen.press("2")
        assert "Plan 3:" in screen.words
