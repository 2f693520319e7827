"""Moving dredgers between trips as a dispatcher does, on shifts that are small enough to work out by hand."""

import json
from pathlib import Path

import pytest

import fuelrun
from fuelrun.planning.sailing import sail_plan
from fuelrun.workspace.paused_voyage import replan_shift
from scenarios.model.division import TripLists, divided_plan
from scenarios.text.errors import InputError
from solvers.control import NO_HOOKS
from solvers.pareto.front import Point
from tests.tui.dashboard.driver import Dashboard, synchronous

ASH = {"name": "Ash", "speed_up": 10, "speed_down": 10, "pump_rate": 6000, "capacity": 3000}
ELM = ASH | {"name": "Elm", "speed_up": 30, "speed_down": 30}


def saved_shift(tankers=(ASH, ELM), trips=((1, [1, 2, 3]),), rates=(1, 1, 1)):
    """The dredgers are 10 km apart, which takes Ash 60 minutes and Elm 20. Each takes 1,000 L in 10 minutes."""
    dredgers = [
        {"name": name, "km": 10 * number, "order": 1000, "penalty": {"idle": {"rate": rate}}}
        for number, (name, rate) in enumerate(zip(("Oka", "Ob", "Don", "Ural", "Lena"), rates, strict=False), 1)
    ]
    criteria = {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}}
    data = {"format": 1, "name": "Pair", "upstream": "rising", "criteria": criteria}
    scenario = fuelrun.build_scenario(data | {"tankers": list(tankers), "dredgers": dredgers})
    sailing = sail_plan(scenario, divided_plan(scenario, [TripLists(*trip) for trip in trips]))
    fuelrun.save_plan(sailing, "plan.json")
    return sailing


def succeeding(run, *arguments):
    done = run(*arguments)
    assert done.status == 0, done.err
    return done


def status(run):
    return json.loads(succeeding(run, "status", "plan.json", "--json").out)


def stops(document):
    return [(stop["tanker"], stop["dredger"], stop["completes"]) for stop in document["stops"]]


@pytest.fixture
def ash_is_late(run):
    """Ash would serve Ob at 570 and Don at 640. Elm, which has no trip, would serve them at 550 and 580."""
    saved_shift()
    succeeding(run, "report", "plan.json", "--time", "500", "--served", "Oka")


@pytest.mark.usefixtures("ash_is_late")
def test_status_and_replan_say_that_it_would_pay_and_move_nobody(run):
    for command in ("status", "replan"):
        done = succeeding(run, command, "plan.json")
        assert "No new plan would pay with each dredger on its trip." in done.out
        assert "Dividing the dredgers afresh would save 80 RUB." in done.out
        assert "--redivide" in done.err
        found = json.loads(succeeding(run, command, "plan.json", "--json").out)["redivided"]
        assert (found["values"], found["saving"], found["complete"]) == ([1630, 0], 80, True)
        assert found["moves"] == [
            {"dredger": number, "from": {"tanker": 1, "trip": 1}, "to": {"tanker": 2, "trip": 1}} for number in (2, 3)
        ]
    succeeding(run, "replan", "plan.json", "--adopt")
    assert status(run)["new_plan"] is None
    assert stops(status(run)) == [(1, 1, 500), (1, 2, 570), (1, 3, 640)]


@pytest.mark.usefixtures("ash_is_late")
def test_an_idle_tanker_takes_over_and_is_followed_to_the_end(run):
    done = succeeding(run, "replan", "plan.json", "--redivide", "--adopt")
    assert "Ob, Don move from Ash to Elm." in done.out
    now = status(run)
    assert stops(now) == [(1, 1, 500), (2, 2, 550), (2, 3, 580)]
    assert [tanker["returns_at"] for tanker in now["tankers"]] == [560, 640]
    assert now["redivided"] is None

    succeeding(run, "export", "plan.json", "-o", "order.txt")
    order = Path("order-2-Elm.txt").read_text(encoding="utf-8")
    assert order.index("Ob") < order.index("Don") < order.index("Verified")
    assert "Ob" not in Path("order-1-Ash.txt").read_text(encoding="utf-8")

    succeeding(run, "report", "plan.json", "--time", "505", "--left", "--tanker", "Elm")
    succeeding(run, "report", "plan.json", "--time", "556", "--served", "Ob")
    assert fuelrun.load_journal("plan.json").facts[-1].tanker == 2
    succeeding(run, "report", "plan.json", "--time", "560", "--home", "--tanker", "Ash")
    succeeding(run, "report", "plan.json", "--time", "590", "--served", "Don")
    succeeding(run, "report", "plan.json", "--time", "650", "--home", "--tanker", "Elm")
    assert stops(status(run)) == [(1, 1, 500), (2, 2, 556), (2, 3, 590)]
    succeeding(run, "register", "plan.json", "-o", "register.csv")
    rows = Path("register.csv").read_text(encoding="utf-8").splitlines()
    assert "Elm" in next(row for row in rows if "Don" in row)


def test_a_tanker_goes_on_from_its_turn_and_the_other_need_not_sail(run):
    saved_shift([ASH | {"ready": 300}, ELM], [(1, [2, 3]), (2, [1])])
    succeeding(run, "report", "plan.json", "--time", "30", "--served", "Oka")
    succeeding(run, "replan", "plan.json", "--redivide", "--adopt")
    assert stops(status(run)) == [(2, 1, 30), (2, 2, 60), (2, 3, 90)]


def test_an_arrival_stays_on_the_way_out_when_the_new_plan_serves_there_on_the_way_back(run):
    """Don is so dear that Ash, which is late alongside Oka, goes straight on to it."""
    saved_shift([ASH, ELM | {"ready": 2000}], rates=(1, 1, 100))
    succeeding(run, "report", "plan.json", "--time", "500", "--arrived", "Oka")
    succeeding(run, "replan", "plan.json", "--redivide", "--adopt")
    assert stops(status(run)) == [(1, 3, 630), (1, 2, 700), (1, 1, 770)]


def test_a_trip_takes_no_more_than_is_aboard(run):
    saved_shift([ASH | {"ready": 300}, ELM], [(1, [2, 3]), (2, [1])])
    succeeding(run, "report", "plan.json", "--time", "30", "--served", "Oka", "--litres", "1500")
    succeeding(run, "replan", "plan.json", "--redivide", "--adopt")
    assert stops(status(run)) == [(1, 2, 430), (2, 1, 30), (2, 3, 80)]


def test_a_tanker_with_no_capacity_has_only_what_was_ordered_of_it(run):
    unbounded = {key: value for key, value in ELM.items() if key != "capacity"}
    saved_shift([ASH | {"ready": 300}, unbounded], [(1, [2, 3]), (2, [1])])
    succeeding(run, "replan", "plan.json", "--time", "10", "--redivide", "--adopt")
    assert sum(stop["litres"] for stop in status(run)["stops"] if stop["tanker"] == 2) == 1000


def test_a_tanker_that_is_home_reloads_from_now(run):
    saved_shift([ASH | {"ready": 900}, ELM | {"capacity": 2000, "trips": 2, "reload": 45}], [(1, [2, 3]), (2, [1])])
    succeeding(run, "replan", "plan.json", "--time", "200", "--redivide", "--adopt")
    assert stops(status(run)) == [(2, 1, 30), (2, 2, 295), (2, 3, 325)]


@pytest.fixture
def reloaded():
    """Ash serves Oka and Ob, reloads from 260 to 290 for the other three, and would reach Don at 470.

    At 300 it loses two of them to Elm, and is left with a trip for which it need not have reloaded.
    """
    tankers = [ASH | {"trips": 2, "reload": 30}, ELM | {"capacity": 2000}]
    return saved_shift(tankers, [(1, [1, 2]), (1, [3, 4, 5])], rates=(1, 1, 1, 1, 1))


@pytest.mark.usefixtures("reloaded")
def test_a_reloading_that_was_made_is_not_undone(run):
    succeeding(run, "replan", "plan.json", "--time", "300", "--redivide", "--adopt")
    assert stops(status(run))[2:] == [(1, 3, 480), (2, 4, 390), (2, 5, 420)]
    found = fuelrun.replan_journal(fuelrun.load_journal("plan.json"))
    assert found.state.tanker(1).aboard == 3000


def test_nor_is_it_undone_when_the_trip_exchanges_all_its_dredgers(run):
    """Ash has 1,000 L left after Oka, and reloads from 130 to 160 for Ural and Lena."""
    tankers = [ASH | {"capacity": 2000, "trips": 2, "reload": 30}, ELM | {"capacity": 2000, "trips": 2, "ready": 400}]
    saved_shift(tankers, [(1, [1]), (1, [4, 5]), (2, [2, 3])], rates=(1, 1, 1, 1, 1))
    found = fuelrun.replan_journal(fuelrun.load_journal("plan.json"), 170, redivide=True)
    exchanged = divided_plan(
        found.scenario, [TripLists(1, [1]), TripLists(1, [2]), TripLists(2, [4, 5]), TripLists(2, [3])]
    )
    point = Point.of(found.scenario, found.timed(exchanged).values, exchanged)
    journal = fuelrun.adopt_plan("plan.json", found, point)
    assert stops(status(run))[:2] == [(1, 1, 70), (1, 2, 290)]
    assert fuelrun.replan_journal(journal).state.tanker(1).aboard == 2000


def test_a_paused_voyage_keeps_its_past_and_can_be_saved(run, reloaded):
    found = replan_shift(reloaded, 300, NO_HOOKS)
    whole = found.adopt(found.recommended, reloaded).whole
    assert whole.verified
    assert [stop.completes for stop in whole.stops] == [70, 140, 480, 390, 420]
    fuelrun.save_plan(whole, "new.json")
    succeeding(run, "verify", "new.json")


@pytest.mark.usefixtures("ash_is_late")
def test_a_plan_that_moves_dredgers_is_refused_once_another_report_has_come(run):
    found = fuelrun.replan_journal(fuelrun.load_journal("plan.json"), redivide=True)
    succeeding(run, "report", "plan.json", "--time", "570", "--served", "Ob")
    with pytest.raises(InputError, match="ask again"):
        fuelrun.adopt_plan("plan.json", found, found.recommended)
    assert not fuelrun.load_journal("plan.json").adopted


@pytest.mark.usefixtures("ash_is_late")
@synchronous
async def test_the_journal_tab_always_looks():
    async with Dashboard("plan.json", size=(100, 30)) as screen:
        await screen.press("6")
        assert "A new plan would save 80 RUB" in screen.words
        await screen.press("n")
        assert "Ob, Don move from Ash to Elm." in screen.words
        await screen.press("enter")
        assert "Adopted and verified" in screen.words
    assert fuelrun.load_journal("plan.json").plan.trip_of(3).tanker == 2
