"""Cuts to the litres do not outlast their cause: a report that is withdrawn, or a load that other trips relieve."""

import pytest

import fuelrun
from fuelrun.planning.redivision_words import move_sentences
from fuelrun.planning.sailing import sail_plan
from scenarios.model.division import TripLists, divided_plan

ASH = {"name": "Ash", "speed_up": 10, "speed_down": 10, "pump_rate": 6000, "capacity": 3000}
ELM = {"name": "Elm", "speed_up": 30, "speed_down": 30, "pump_rate": 6000}
PATH = "plan.json"


def save(tankers, trips=((1, [1, 2, 3]),), figures=({"order": 1000},) * 3):
    """The dredgers are 10 km apart, which takes Ash 60 minutes and Elm 20."""
    dredgers = [
        {"name": name, "km": 10 * number, "penalty": {"idle": {"rate": 1}}} | own
        for number, (name, own) in enumerate(zip(("Oka", "Ob", "Don"), figures, strict=True), 1)
    ]
    criteria = {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}}
    data = {"format": 1, "name": "Pair", "upstream": "rising", "criteria": criteria}
    scenario = fuelrun.build_scenario(data | {"tankers": tankers, "dredgers": dredgers})
    fuelrun.save_plan(sail_plan(scenario, divided_plan(scenario, [TripLists(*trip) for trip in trips])), PATH)


def adopt(**options):
    replanning = fuelrun.replan_journal(fuelrun.load_journal(PATH), **options)
    assert replanning.sail(replanning.recommended).verified
    fuelrun.adopt_plan(PATH, replanning, replanning.recommended)
    return replanning


def to_come():
    status = fuelrun.trip_status(fuelrun.load_journal(PATH))
    assert status.sailing.verified
    return {one.stop.name: one.stop.litres for one in status.stops if one.source == "expected"}


@pytest.mark.parametrize(("litres", "cut"), [(2000, {"Ob": 500, "Don": 500}), (2900, {"Ob": 100})])
def test_withdrawing_the_cause_restores_the_litres_and_the_calls(litres, cut):
    tanks = [{"order": 1000, "fuel": fuel, "burn": 60} for fuel in (500, 500, 500 if "Don" in cut else 5000)]
    save([ASH], figures=tanks)
    fuelrun.add_report(PATH, "served", 90, "Oka", litres=litres)
    adopt()
    assert to_come() == cut
    fuelrun.withdraw_report(PATH)
    assert to_come() == {"Ob": 1000, "Don": 1000}
    assert len(fuelrun.load_journal(PATH).adopted) == 2


def test_the_command_says_when_it_has_restored_the_litres(run):
    save([ASH])
    fuelrun.add_report(PATH, "served", 80, "Oka", litres=2000)
    adopt()
    fuelrun.add_report(PATH, "km", 110, "15")
    assert ["Export the order again" in run("report", PATH, "--undo").err for _ in range(2)] == [False, True]


def test_cuts_whose_cause_stands_are_kept():
    save([ASH])
    fuelrun.add_report(PATH, "served", 80, "Oka", litres=2000)
    adopt()
    fuelrun.add_report(PATH, "km", 110, "15")
    fuelrun.withdraw_report(PATH)
    assert to_come() == {"Ob": 500, "Don": 500}
    assert len(fuelrun.load_journal(PATH).adopted) == 1
    fuelrun.add_report(PATH, "served", 150, "Ob", litres=800)
    adopt()
    assert to_come() == {"Don": 200}
    fuelrun.withdraw_report(PATH)
    assert to_come() == {"Don": 500}


@pytest.mark.parametrize(("hold", "each"), [({}, 1000), ({"capacity": 2000}, 1000), ({"capacity": 1600}, 800)])
def test_dredgers_that_move_regain_what_their_new_trip_can_spare(hold, each):
    """Ash has 1,000 L for two orders of as much, and would be later at both than Elm."""
    save([ASH, ELM | hold])
    fuelrun.add_report(PATH, "served", 500, "Oka", litres=2000)
    replanning = adopt(redivide=True)
    assert to_come() == {"Ob": each, "Don": each}
    sentences = move_sentences(replanning, replanning.recommended.plan)
    assert f"That leaves more fuel for Ob: it gets {each:,} L of its 1,000 L." in sentences
    pumping = each // 100
    assert replanning.recommended.values[0] == (540 + pumping) + (560 + 2 * pumping)


def test_a_tanker_whose_load_is_not_known_is_to_be_checked():
    save([ELM | {"name": "Ash", "speed_up": 1}, ELM], [(1, [3]), (2, [1, 2])], [{"service": 10}] * 3)
    fuelrun.add_report(PATH, "left", 0, tanker="Elm")
    fuelrun.add_report(PATH, "halt", 0, 1, tanker="Ash")
    replanning = adopt(redivide=True)
    sentences = move_sentences(replanning, replanning.recommended.plan)
    assert sentences == ["Don moves from Ash to Elm.", "Elm has no capacity given: check that it has the fuel aboard."]


def test_cuts_made_in_the_minute_of_leaving_do_not_shrink_the_load():
    save([ELM], figures=[{"order": 1000, "km": 0}, {"order": 1000}, {"order": 1000}])
    fuelrun.add_report(PATH, "left", 5)
    fuelrun.add_report(PATH, "served", 5, "Oka", litres=2000)
    adopt()
    assert to_come() == {"Ob": 500, "Don": 500}


def test_a_dropped_dredger_may_be_called_at_after_all():
    tanks = [{"order": 1000, "fuel": fuel, "burn": 60} for fuel in (500, 500, 5000)]
    save([ELM, ASH], [(1, [1]), (2, [2, 3])], tanks)
    fuelrun.add_report(PATH, "served", 150, "Ob", litres=3000)
    adopt()
    assert "Don" not in to_come()
    assert fuelrun.add_report(PATH, "arrived", 210, "Don").report.tanker == 2
    entered = fuelrun.add_report(PATH, "served", 215, "Don", litres=1)
    assert [(call.dredger, call.litres) for call in entered.status.past.trips_of(2)[0].calls] == [(2, 3000), (3, 1)]
