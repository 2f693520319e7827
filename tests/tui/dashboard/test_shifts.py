"""Several trips and tankers on the dashboard, and the river's hours."""

from pathlib import Path

import pytest

from fuelrun.planning.pause import events_now
from fuelrun.planning.sailing import sail_plan
from fuelrun.workspace.check import verdict_so_far
from fuelrun.workspace.moves import moves, swapped
from scenarios.edits import Change, LeaveOut, RemoveTanker, edited
from scenarios.formats.scenario import build_scenario, load_scenario
from scenarios.model.names import names_of
from scenarios.model.packing import plan_in_order
from scenarios.text.errors import InputError
from sim.replay import Replay
from tests.samples import DATA
from tests.tui.dashboard.driver import Dashboard, saved, synchronous
from tui.drawing.river import RiverMap

pytestmark = pytest.mark.thorough


def both_sides(*tankers):
    """The base is at km 100, and every leg takes 6 minutes a kilometre."""
    figures = {"speed_up": 10, "speed_down": 10, "pump_rate": 6000}
    penalty = {"idle": {"rate": 1}, "late": {"after": 200, "rate": 2}}
    return {
        "format": 1,
        "name": "Both sides",
        "base_km": 100,
        "upstream": "rising",
        "criteria": {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}},
        "tankers": [figures | tanker for tanker in tankers or ({"name": "Ash"}, {"name": "Elm", "ready": 30})],
        "dredgers": [
            {"name": name, "km": km, "order": 1000, "penalty": penalty}
            for name, km in {"A": 70, "B": 90, "C": 110, "D": 120, "E": 140}.items()
        ],
    }


@synchronous
async def test_the_voyage_follows_every_tanker():
    async with Dashboard(saved(both_sides())) as screen:
        await screen.press("3")
        assert "Elm (2): not yet ready" in screen.words
        screen.file.shown.playback.seek(105)
        await screen.press("plus")
        assert "Ash (1): sailing out, 2,000 L aboard · Elm (2): sailing out, 1,000 L aboard" in screen.words
        assert "1▶" in screen.words
        assert "◀2" in screen.words
        assert "✓ C (1) 70 = 70" in screen.words
        assert "✓ B (2) 100 = 100" in screen.words
        assert "✓ D" not in screen.words
        assert " 80┤" in screen.words
        await screen.press("n")
        assert "From minute 105 on. A waiting dredger may move to another trip" in screen.words
        await screen.press("escape w")
        assert "press j and report it in the journal" in screen.notices
        await screen.press("i down enter enter g")
        assert "Verified" in screen.words
        assert "with 1 event" in screen.words


@pytest.mark.parametrize("width", [12, 30, 80])
@pytest.mark.parametrize("height", [3, 4])
def test_no_tanker_drops_off_the_river_strip(width, height):
    scenario = build_scenario(both_sides())
    replay = Replay(sail_plan(scenario, plan_in_order(scenario)).voyage)
    for minute in range(0, replay.end + 20, 20):
        lines = RiverMap(scenario, width).voyage(replay, replay.at(minute), height)
        hulls = [text.strip("◀▶…") for line in lines[:-2] for text, _ in line if len(text) == 2 and text.strip()]
        assert sorted(hulls) == ["1", "2"]
        assert len(lines) == height


@pytest.mark.parametrize("name", ["two-8", "reload-8", "sides-18"])
def test_no_event_on_offer_changes_the_past(name):
    scenario = load_scenario(DATA / "rivers" / f"{name}.toml")
    plan = plan_in_order(scenario)
    plan = next((move.plan for move in moves(scenario, plan, 2) if move.plan), plan)
    replay = Replay(sail_plan(scenario, plan).voyage)

    def past(voyage, now):
        return [(e.time, e.kind, e.dredger, e.tanker) for e in voyage.log if e.time < now and e.kind != "slowed"]

    for now in range(1, replay.end, replay.end // 8):
        for event in events_now(replay, now, 50).values():
            voyage = sail_plan(scenario, plan, (event,)).voyage
            assert past(voyage, now) == past(replay.voyage, now)
            places = [[one.place for one in each.at(now).tankers] for each in (Replay(voyage), replay)]
            assert places[0] == pytest.approx(places[1])


def test_the_verdict_names_no_stop_that_is_behind():
    scenario = build_scenario(both_sides())
    sailing = sail_plan(scenario, plan_in_order(scenario))
    replay = Replay(sailing.voyage)
    # Lateness starts at minute 200. A is done just then, and E, the only stop after it, is late already.
    assert "stop is A: any delay" in verdict_so_far(sailing, None, replay.at(0))[0][0]
    assert "tightest" not in verdict_so_far(sailing, None, replay.at(200))[0][0]


@synchronous
async def test_moving_a_dredger_and_swapping_trips():
    async with Dashboard(saved(both_sides({"trips": 3, "capacity": 3000, "reload": 20}))) as screen:
        await screen.press("p")
        screen.file.dredger = 5
        await screen.press("r")
        assert "Not Trip 2: it sails on the other side of the base" in screen.words
        await screen.press("enter")
        assert "Trip 1 ⌂▶▶ Trip 2 ⌂▶▶ Trip 3 ⌂▶" in screen.words
        assert "beats it" in screen.prose
        await screen.press("R")
        assert [sorted(trip.members) for trip in screen.file.selection.plan.trips] == [[3, 4], [5], [1, 2]]
        await screen.press("f")
        assert "is served at the turn" in screen.notices
        screen.file.dredger = 2
        await screen.press("f m")
        assert 2 not in screen.file.selection.plan.outbound
        assert "(brute)" in screen.words
        assert "(ts)" not in screen.words


def test_a_move_keeps_to_capacity_and_to_forced_directions():
    data = both_sides({"trips": 2, "capacity": 2000}, {"capacity": 2000})
    data["dredgers"][3]["serve"] = "back"
    scenario = build_scenario(data)
    plan = plan_in_order(scenario)
    assert "Not Tanker 2: 1,000 L over its capacity" in [move.label for move in moves(scenario, plan, 5)]
    assert moves(scenario, plan, 4)[0].plan.trip_of(5).back == (4,)
    with pytest.raises(InputError, match="makes only one trip"):
        swapped(scenario, plan, 3)


@synchronous
async def test_adding_changing_and_taking_away_a_tanker():
    data = both_sides()
    del data["tankers"], data["upstream"], data["dredgers"][:2]
    data["tanker"] = {"speed_out": 10, "speed_back": 10, "pump_rate": 6000}
    async with Dashboard(saved(data)) as screen:
        plain = screen.file.draft.scenario
        await screen.press("N")
        await screen.fill(**{"0": "Elm"})
        assert "The added tanker makes the cheapest plan 60 RUB cheaper." in screen.prose  # 620 against 560
        await screen.press("W down enter")
        await screen.fill(**{"5": "2", "6": "45"})
        await screen.press("D enter S enter")
        (tanker,) = load_scenario("day-what-if.toml").river.tankers
        assert (tanker.name, tanker.trips, tanker.reload) == ("Elm", 2, 45)
        await screen.press("u u u")
        assert screen.file.draft.scenario == plain
        await screen.press("W")
        await screen.fill(**{"5": "2"})
        assert screen.file.draft.scenario.slots == (1, 1)


@synchronous
async def test_rationing_is_not_called_a_saving():
    data = both_sides({"trips": 2, "capacity": 2100})
    data["dredgers"] = [dredger | {"fuel": 500, "burn": 100} for dredger in data["dredgers"][2:]]
    async with Dashboard(saved(data)) as screen:
        await screen.press("W")
        await screen.fill(**{"5": "1", "9": "yes"})
        assert "Rationing leaves 900 L undelivered" in screen.prose
        assert "cheaper" not in screen.prose


@synchronous
async def test_each_master_gets_an_order_and_none_is_replaced_unasked():
    Path("order-2-Elm.html").write_text("mine", encoding="utf-8")
    Path("order.html").write_text("older", encoding="utf-8")
    async with Dashboard(saved(both_sides())) as screen:
        await screen.press("e enter")
        assert "order-2-Elm.html exists. Replace it?" in screen.words
        await screen.press("y")
        assert "Wrote order-1-Ash.html and order-2-Elm.html" in screen.notices
        assert "order.html was there before" in screen.notices
        await screen.press("4")
        assert "Chances" in screen.words


def test_changes_on_both_sides_of_the_base():
    data = both_sides()
    data["dredgers"][1] |= {"out": 75, "back": 65}
    scenario = build_scenario(data)
    farthest = edited(scenario, LeaveOut("B")).reach(1, 0).dredger(1)
    assert (farthest.name, farthest.out, farthest.back) == ("A", 195, 185)
    crossed = edited(build_scenario(both_sides()), Change("D", ((("km",), 80),)))
    assert list(names_of(crossed)) == ["A", "D", "B", "C", "E"]
    with pytest.raises(InputError, match="both sides of the base"):
        edited(scenario, RemoveTanker(2))


@synchronous
async def test_the_offer_of_advances_is_taken_with_one_key():
    async with Dashboard("kama") as screen:
        before = sum(screen.file.selection.plan.values)
        offer = screen.prose
        await screen.press("a")
        saved_by_it = before - sum(screen.file.selection.plan.values)
        assert f"would save {saved_by_it:,} RUB. Press a" in offer
        assert "◆" in screen.words


@synchronous
async def test_nights_and_a_shut_lock_are_shaded():
    async with Dashboard("vyatka-nights") as screen:
        await screen.press("3 g")
        assert "░ night ▒ lock shut ═ waits" in screen.words
        assert screen.text.count("░░") > 10
        assert "▒▒" in screen.text
        assert "══" in screen.text
        assert "▒ ▒" in screen.text  # a locking
        await screen.press("2 W")
        assert ":00, " in screen.words  # the lock's hours, which are longer than their field
