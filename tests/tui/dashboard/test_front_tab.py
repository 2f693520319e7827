import threading
from pathlib import Path

import pytest

from fuelrun.workspace.advice import plan_title
from fuelrun.workspace.selection import PlanSelection
from scenarios.formats.plan import load_plan
from scenarios.formats.scenario import load_scenario
from solvers.control import Hooks, Progress
from solvers.methods import METHODS
from solvers.solve import solve
from tests.tui.dashboard.driver import Dashboard, saved, settle, synchronous
from tui.dashboard import workspace


@synchronous
async def test_keys_and_clicks_keep_the_plot_and_the_table_in_step():
    async with Dashboard("tutorial") as screen:
        assert "The next plan saves 300 of late cost for 310 more idle cost." in screen.words
        for keys, values in (("left_square_bracket", "730"), ("right_square_bracket", "1,210"), ("k", "900")):
            await screen.press(keys)
            assert f"idle cost {values}," in screen.words
            assert f" {values} " in next(r for r in screen.text.split("\n") if "▸" in r)
        await screen.click("●")
        assert "Plan 1:" in screen.words
        assert "▸1 730" in screen.words
        await screen.click("least late")
        assert "Plan 3:" in screen.words
        assert screen.text.index("◉") > screen.text.rindex("●")


@synchronous
async def test_a_cap():
    async with Dashboard("tutorial") as screen:
        await screen.press("c")
        await screen.fill(late="10")
        assert "the least that can be had is 60" in screen.words
        await screen.fill(late="100")
        assert "Plan 3:" in screen.words


@synchronous
async def test_one_point_and_its_ties():
    async with Dashboard("quiet-day") as screen:
        assert "One plan is best on both criteria" in screen.words
        assert "plans tie here; this is no. 1" in screen.words
        first = screen.file.selection.point
        await screen.press("t")
        second = screen.file.selection.point
        assert "this is no. 2" in screen.words
        assert second.values == first.values
        assert second.outbound != first.outbound


@pytest.mark.thorough
@synchronous
async def test_flipping_pinning_and_forcing():
    async with Dashboard("tutorial") as screen:
        await screen.press("f")
        assert "Your plan: idle cost 1,145, late cost 620" in screen.words
        assert "Plan 2 beats it: it saves 245 of idle cost and 260 of late cost." in screen.words
        await screen.press("b")
        assert "▸A ▶ out 70 30 0 back -4 h 15 -765 -500" in screen.words
        await screen.press("P x x")
        assert [point.values for point in screen.file.selection.front] == [(1135, 1040), (1145, 620), (1455, 500)]
        assert "· before" in screen.words
        assert "○ pinned" in screen.words
        assert "back forced" in screen.words
        await screen.press("f")
        assert "cannot be flipped" in screen.notices


@synchronous
async def test_methods_and_a_claim_are_overlaid_and_can_be_sailed():
    Path("claim.csv").write_text("outbound,idle,late\n1,1040,580\n,1,1\n")
    async with Dashboard("tutorial") as screen:
        await screen.press("m down down down enter")
        assert "▲ ts" in screen.words
        assert "3 0.000% 100.0% 100.00%" in screen.words
        await screen.press("o")
        await screen.choose_file("claim.csv")
        assert "× claim" in screen.words
        assert "Plan 1 of the claim" in screen.words
        await screen.press("v")
        assert "is impossible" in screen.words
        await screen.press("escape enter g")
        assert "Final: idle cost 1,040, late cost 580" in screen.words
        assert "Verified" in screen.words


@synchronous
async def test_saving_and_exporting():
    async with Dashboard("belaya") as screen:
        await screen.press("s enter e")
        await screen.fill(file="order.doc")
        assert "expected a name ending in .html" in screen.words
        await screen.fill(file="order.txt", language="ru")
        assert load_plan("plan.json").values == screen.file.selection.point.values
        assert "Рейсовое задание" in Path("order.txt").read_text(encoding="utf-8")


def slow_solver(monkeypatch):
    """Reports a first front, and goes on until it is told to stop."""
    stopped = threading.Event()

    def slow(scenario, method, seed, hooks):
        if scenario.size < 50:
            return solve(scenario, method, hooks=hooks)
        hooks.progress(Progress(0.25, solve(scenario, hooks=Hooks(time_limit=0))))
        while not hooks.cancelled():
            stopped.wait(0.01)
        stopped.set()
        return solve(scenario, hooks=hooks)

    monkeypatch.setattr(workspace, "solve", slow)
    return stopped


async def start_long_solve(screen):
    await screen.press("down down")
    await screen.pilot.press("enter")
    await screen.until("25%")


@synchronous
async def test_a_long_solve_shows_its_front_so_far_and_can_be_cancelled(monkeypatch):
    slow_solver(monkeypatch)
    async with Dashboard() as screen:
        await start_long_solve(screen)
        assert "●" in screen.text
        assert "esc cancel" in screen.words
        await screen.press("escape")
        assert "incomplete: stopped by an interruption" in screen.words


@pytest.mark.thorough
@synchronous
async def test_a_result_for_a_scenario_no_longer_open_is_dropped(monkeypatch):
    stopped = slow_solver(monkeypatch)
    async with Dashboard() as screen:
        await start_long_solve(screen)
        abandoned = screen.file.selection
        before = abandoned.front
        await screen.pilot.press("1")
        await screen.until("quiet-day")
        await screen.press("end 2")
        await screen.app.workers.wait_for_complete()
        await settle(screen.pilot)
        assert stopped.is_set()
        assert abandoned.front is before
        assert "Exact: 3 plans" in screen.words


@synchronous
async def test_quitting_stops_the_solver(monkeypatch):
    stopped = slow_solver(monkeypatch)
    async with Dashboard() as screen:
        await start_long_solve(screen)
        await screen.pilot.press("q")
    assert stopped.wait(30)


def test_every_method_has_a_title_for_its_plans():
    selection = PlanSelection(load_scenario("tutorial"))
    for method, name in METHODS.items():
        selection.add_front(solve(selection.scenario, method))
        selection.show(method)
        source = "" if method == "exact" else f" of {name.lower()}"
        assert plan_title(selection, pinned=False) == f"Plan 2{source}: idle cost 900, late cost 360"


@synchronous
async def test_the_verdict_on_a_claim_names_what_was_ignored():
    Path("claim.csv").write_text('outbound,foo,bar\n"1,2,3",1,1\n')
    async with Dashboard("tutorial") as screen:
        assert "ways out" not in screen.words
        await screen.press("o")
        await screen.choose_file("claim.csv")
        assert 'no values were compared. Ignored in the claim: "foo" and "bar"' in screen.prose


@synchronous
async def test_the_verdict_on_a_claim_stays_beside_its_scores_until_it_is_cleared():
    rows = [f'"{",".join(map(str, point.outbound))}",1,1' for point in solve(load_scenario("tutorial"))]
    Path("[b]false.csv").write_text("\n".join(["outbound,idle,late", *rows]))
    async with Dashboard("tutorial", size=(80, 24)) as screen:
        await screen.press("o")
        await screen.choose_file("[b]false.csv")
        for keys in ("right", "n", "f", "3 2"):
            await screen.press(keys)
            screen.app.clear_notifications()
            assert "[b]false.csv: NOT verified. Wrong values: 3." in screen.prose
            assert "Claim 3 0.000% 100.0%" in screen.words
        await screen.press("C")
        assert "NOT verified" not in screen.words


@synchronous
async def test_the_footer_offers_other_methods_at_100_columns():
    async with Dashboard("belaya", size=(100, 24)) as screen:
        await screen.press("down down down f")  # which adds a key
        assert "b better" in screen.words
        assert "m methods" in screen.words


@synchronous
async def test_more_trips_are_set_beside_rationing():
    dredgers = [{"name": name, "km": km, "fuel": 500, "burn": 60, "order": 3000} for name, km in (("A", 10), ("B", 20))]
    tanker = {"speed_out": 10, "speed_back": 10, "pump_rate": 6000, "capacity": 4000}
    data = {"format": 1, "name": "Short", "ration": True, "tanker": tanker, "dredgers": dredgers}
    async with Dashboard(
        saved(data | {"criteria": {"idle": {"name": "Idle"}, "late": {"name": "Late"}}}), size=(80, 24)
    ) as screen:
        assert "One load is short. Press O" in screen.words
        await screen.press("O")
        assert "2 trips Rationing" in screen.words
        assert "Left undelivered, L 0 2,000" in screen.words
        await screen.pilot.resize_terminal(48, 30)
        await screen.pilot.pause()
        assert "2 trips Rationing" in screen.words


@synchronous
async def test_a_front_of_one_plan_gives_it_the_room_and_zero_is_not_drawn():
    async with Dashboard("quiet-day", size=(80, 24)) as screen:
        assert screen.text.split("\n")[1].startswith(" One plan is best on both criteria")
        assert all(dredger.name in screen.text for dredger in screen.file.draft.scenario.dredgers)
        assert "PDK-495 ▶ out 08:36 0 0 19 h 54" in screen.words  # 1,194 minutes to spare
        assert "┤" not in screen.text
        await screen.press("f")  # a plan of one's own is something to compare
        assert "Y yours" in screen.words
        await screen.press("1")
        assert screen.words.count("None, under any plan.") == 1


@synchronous
async def test_a_claim_of_which_nothing_can_be_sailed():
    Path("claim.csv").write_text("trips,idle,late\ntanker 2 out 1,730,760\n")
    async with Dashboard("tutorial") as screen:
        await screen.press("o")
        await screen.choose_file("claim.csv")
        assert "claim.csv: NOT verified. Impossible points: 1." in screen.prose
        assert "Claim 0 n/a 0.0%" in screen.words
