"""The Front and Voyage tabs while they show a fleet, on the small one of `tests.fuelrun.fleet.samples`."""

import threading
from dataclasses import replace
from pathlib import Path

import pytest
from textual import events

from fuelrun.dispatch.planner import plan_fleet
from fuelrun.fleet.forecast.adoption import directives_in_force
from fuelrun.fleet.forecast.forecast import schedule_in_force
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.workspace.hand_changes import still_standing
from fuelrun.workspace.schedule_replay import replay_of
from scenarios.model.directives import Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.fleet import time_of
from scenarios.model.schedule import Schedule
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from tests.fuelrun.fleet.samples import at, fact, fleet_file
from tests.fuelrun.fleet.test_forecast import FIRST, LEFT
from tests.made_up import speak_made_up
from tests.tui.dashboard.driver import Dashboard, settle, synchronous
from tests.tui.dashboard.test_language import Reader
from tui.dashboard import open_fleet
from tui.dashboard.playback import Playback
from tui.drawing.fleet_river import FleetRiver

ONE_TANKER = fact(0, "retired", what="tanker", name="Sosna")


@pytest.fixture(autouse=True)
def still_clock(monkeypatch):
    monkeypatch.setattr("tui.dashboard.playback.Playback.tick", lambda _: None)  # only keys move it


def dashboard(*facts, size=(80, 24)):
    screen = Dashboard(fleet_file(*facts), size=size)
    screen.app.workspace.clock = lambda: at(0)
    screen.app.workspace.effort = 0.01
    return screen


def trips(screen):
    return screen.app.workspace.fleet.option.schedule.trips


def litres_for(trip, name):
    return sum(call.litres for call in trip.calls if call.dredger == name)


def replay_of_first(*facts, shift=0):
    """`FIRST` alone, over two days. With a `shift`, it claims to be home so many minutes later than it is."""
    path = fleet_file(fact(0, "reading", dredger="Charlie", litres=4000), *facts)
    plan = plan_fleet(path, time=time_of(at(0)), days=2, effort=0.001, whole_front=False)
    schedule = timed_schedule(plan.outset, [FIRST], at(48))
    outcome = outcome_of(plan.outset, schedule)
    claimed = replace(schedule.trips[0], home=schedule.trips[0].home + shift)
    option = replace(plan.option(), schedule=Schedule(at(0), (claimed,), at(48), outcome.values), outcome=outcome)
    return replay_of(plan, option)


def test_tanks_fall_and_fill_as_worked_out_by_hand():
    """Kedr leaves at 1 h, makes 10 km/h out, and gives Alfa 4,000 L from 2 h to 2.5 h. Each burns 100 L an hour."""
    replay = replay_of_first(fact(0, "broken", tanker="Sosna"))
    alfa = [replay.tanks(at(hours))[0][1:] for hours in (0, 2, 2.5, 48)]
    assert alfa == [(1000, "enough"), (800, "filling"), (4750, "enough"), (200, "enough")]
    kedr = [replay.tankers(at(hours))[0][1:5] for hours in (0, 1.5, 2.25, 6.5, 9)]
    assert kedr == [
        (100, 1, 20000, "at the base"), (105, 1, 20000, "sailing out"), (110, 1, 20000, "serving Alfa"),
        (130, -1, 12000, "sailing back"), (100, 1, 8000, "at the base"),
    ]  # fmt: skip
    assert replay.tankers(at(3))[1].activity == "out of service"
    assert replay.so_far(at(7)) == "So far: 8,000 L delivered, 0 h below the reserve, 0 h dry"
    playback = Playback(replay.start, replay.end)
    for hours, step, reached in ((1, 1, 2), (2, -1, 1), (0, -1, 0)):
        playback.seek(at(hours))
        playback.step(replay.times, step)
        assert playback.time == at(reached)
    tanks = replay.tanks(at(2.5))
    *_, upper, lower, names = FleetRiver(100, tanks, 60).frame(replay.tankers(at(2.5)), tanks, 2)
    shown = ["".join(text for text, _ in line).split() for line in (upper, lower, names)]
    assert shown == [["▂▂", "··", "··"], ["██", "▄▄", "██"], ["Alfa", "Bravo", "Charlie"]]  # 59%, 22% and 47%


def test_a_schedule_that_the_simulator_does_not_confirm_says_so_at_once():
    heading, detail = replay_of_first(shift=5).verdict(at(0))
    assert heading == ("NOT VERIFIED: the simulator disagrees with this schedule.", "bad")
    assert "homecoming" in detail[0]


def test_changes_are_numbered_anew_after_a_homecoming_and_lapse_with_their_time():
    path = fleet_file(LEFT, fact(3, "home", tanker="Kedr"))
    plan = plan_fleet(path, time=time_of(at(2)), effort=0.001, whole_front=False)
    calls = (FixedCall("Alfa", 0, "Kedr", 1), FixedCall("Bravo", 500, "Kedr", 2), FixedCall("Alfa", 0, "Sosna", 1))
    given = Directives((FixedDeparture(at(3), "Sosna", 1),), (NoDeparture(at(2), at(9)),), calls)
    assert still_standing(given, plan, at(4)) == Directives((), given.bans, (calls[1]._replace(trip=1), calls[2]))


@synchronous
async def test_a_schedule_is_sailed_adopted_and_ordered_and_the_scenarios_are_a_key_away():
    async with dashboard() as screen:
        await screen.press("2")
        fleet = screen.app.workspace.fleet
        title = f"Schedule {fleet.chosen + 1}: {int(fleet.option.values.cost):,} RUB"
        assert title in screen.words
        await screen.press("enter")
        assert "▶ playing" in screen.words
        assert title in screen.words
        await screen.press("g")
        assert "Verified: the simulator confirms every time, litre and cost." in screen.words
        assert f"{int(sum(call.litres for trip in trips(screen) for call in trip.calls)):,} L delivered" in screen.words
        await screen.press("e y enter")
        with FleetFile(fleet.path) as file:
            assert schedule_in_force(file, at(0)).trips == trips(screen)
        assert list(Path().glob("*order*.html"))
        await screen.press("1 2")
        assert "proven the best" in screen.words
        await screen.press("6 4 enter")  # the Risk tab is always a scenario's
        assert "Serving all on the way out" in screen.words
        await screen.press("6 2")
        assert title in screen.words


@synchronous
async def test_calls_and_departures_are_changed_by_hand_priced_and_taken_back():
    async with dashboard(ONE_TANKER) as screen:
        await screen.press("2")
        fleet = screen.app.workspace.fleet
        first = fleet.option
        await screen.press("w")
        await screen.fill(time="12.06.2026 08:00")
        assert "that is before the planning time" in screen.prose
        await screen.fill(time="8:00")
        assert trips(screen)[0].departs == at(2)
        more = fleet.option.values.cost - first.values.cost
        price = f"{int(abs(more)):,} RUB {'dearer' if more > 0 else 'cheaper'}" if more else "the same cost"
        assert f"Kedr, trip 1: leave Sat 13 Jun 08:00. Its price: {price}" in screen.prose
        assert "▸* Kedr/1 leaves Sat 13 Jun 08:00" in screen.words

        name = trips(screen)[0].calls[0].dredger
        await screen.press("down w")
        await screen.fill(litres="1.5m3")
        assert litres_for(trips(screen)[0], name) == 1500
        await screen.press("d")
        assert not litres_for(trips(screen)[0], name)
        await screen.press("home c")
        assert f"{name}, km" in screen.words
        await screen.press("escape u u u")
        assert fleet.option is first
        assert not fleet.standing.each

        await screen.press("home d")
        await screen.fill(to="12:00")
        assert trips(screen)[0].departs >= at(6)
        await screen.press("q")
        assert "Your changes to the schedule are not adopted." in screen.words
        await screen.press("n a")
        with FleetFile(fleet.path) as file:
            assert directives_in_force(file, at(0)).bans == (NoDeparture(at(0), at(6), "Kedr"),)
        await screen.press("u enter")
        assert "Taken back: Kedr: no departure" in screen.prose
        assert not fleet.planning.front.directives.each


@synchronous
async def test_the_screen_never_waits_for_a_price(monkeypatch):
    may_end = threading.Semaphore(1)
    efforts = []

    def held_back(*arguments, **options):
        assert may_end.acquire(timeout=30)
        efforts.append(options["effort"])
        return plan_fleet(*arguments, **options)

    monkeypatch.setattr(open_fleet, "plan_fleet", held_back)
    async with dashboard(ONE_TANKER) as screen:
        await screen.press("2")
        name = trips(screen)[0].calls[1].dredger
        for key in ("down", "down", "d", "a"):  # as over a slow link, all at once
            screen.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await screen.until("Your change is still")
        assert f"no call at {name}. Finding its price…" in screen.prose
        may_end.release()
        await screen.until("At a first look:")
        may_end.release()
        await settle(screen.pilot)
        assert "Its price:" in screen.prose
    assert efforts == [0.01, 0.001, 0.01]


@pytest.mark.thorough
@synchronous
async def test_both_tabs_are_translated_and_stand_with_no_trips(monkeypatch):
    speak_made_up(monkeypatch)
    whole = "Kedr Sosna Alfa Bravo Charlie test fleet"
    names = " ".join(whole[start:end] for end in range(len(whole) + 1) for start in range(end))  # a dialog may cut one
    async with dashboard(size=(200, 70)) as screen:
        reader = Reader(screen)
        await reader.press("2 question_mark escape w escape d escape N escape down d c escape U escape y escape", names)
        await reader.press("3 right right right g question_mark escape e escape a", names)
        with FleetFile("test.fleet") as file, file.entry() as entry:
            entry.add([fact(0, "broken", tanker="Kedr"), fact(0, "broken", tanker="Sosna")])
        await reader.press("2 2 w escape c enter 3 g", names)
        assert not trips(screen)
    assert sorted(reader.leaks) == []
