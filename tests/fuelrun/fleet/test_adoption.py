"""Outsets, adoptions and the directives that they leave, on the fleet that is small enough to work out by hand.

Kedr makes 10 km/h out and 20 back, moors for 10 minutes and pumps 200 L a minute. The base is at km 100, and Alfa,
Bravo and Charlie are at km 110, 120 and 140.
"""

from dataclasses import replace

import pytest

from fuelrun.fleet.forecast.adoption import adopt, directives_in_force
from fuelrun.fleet.forecast.facts_ahead import facts_ahead
from fuelrun.fleet.forecast.forecast import schedule_in_force
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.directives import NO_DIRECTIVES, Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.outset import FleetHalt
from scenarios.model.place import Place
from scenarios.model.schedule import ScheduledCall
from scenarios.text.errors import InputError
from tests.fuelrun.fleet.adopter import FIRST, SECOND, Adopter, kedr, served, trip
from tests.fuelrun.fleet.samples import at, fact, fleet_file


@pytest.fixture
def fleet():
    with FleetFile(fleet_file()) as file:
        yield Adopter(file)


@pytest.fixture
def sailing(fleet):
    """Kedr leaves at 1 h, serves Alfa from 2 to 2.5, Charlie from 5.5 to 6, Bravo from 7 to 7.5, and is home at 8.5."""
    fleet.adopt(0, FIRST, SECOND)
    return fleet


def test_in_open_water_a_tanker_is_where_it_has_sailed_to(sailing):
    outset = sailing.outset(4)
    state = outset.state.tanker(1)
    assert (state.time, state.place, state.aboard, state.minutes_paid) == (at(4), Place(km=125), 16000, 180)
    assert [(one.kind, one.minute) for one in outset.assumed] == [("left", at(1)), ("served", at(2.5))]
    assert outset.state.dredger(1).tank.level(at(4)) == 1000 + 4000 - 400
    under_way, second = outset.in_force
    assert (under_way.departs, under_way.loads, under_way.home, second.departs) == (None, 0, at(8.5), at(25))
    assert sailing.outset(6.5).state.tanker(1).place == Place(direction="back", km=130)


def test_a_service_under_way_is_finished(sailing):
    outset = sailing.outset(2.25)
    state = outset.state.tanker(1)
    call = ScheduledCall("Alfa", "out", 4000, at(2), at(2.5))
    assert (state.serving, state.time, state.aboard, outset.in_force[0].calls[0]) == (call, at(2.5), 20000, call)
    assert sailing.outset(2).state.tanker(1).serving is None


@pytest.mark.parametrize(
    ("hours", "free", "direction", "past_lock"),
    [(2.5, 2.5, "out", False), (3.25, 4, "out", True), (4.5, 4.5, "back", False), (4.75, 5.5, "back", True)],
)
def test_a_lock_at_a_dredger_is_waited_for_and_finished(fleet, hours, free, direction, past_lock):
    """It opens at 3 h, and takes an hour. Alfa is served from 4 to 4.5."""
    fleet.enter(fact(0, "changed", what="lock", name="L", km=110, minutes=60, hours=["09:00-20:00"]))
    fleet.adopt(0, trip(1, ("Alfa", "back")))
    state = fleet.outset(hours).state.tanker(1)
    assert (state.time, state.place) == (at(free), Place(direction=direction, km=110, past_lock=past_lock))
    assert fleet.outset(hours).in_force[0].home == at(6)


def test_with_no_schedule_a_tanker_is_where_it_was_reported(fleet):
    fleet.enter(kedr(1, "left"), kedr(2, "km", km=108))
    outset = fleet.outset(5)
    state = outset.state.tanker(1)
    assert (state.time, state.place, state.minutes_paid, outset.in_force) == (at(5), Place(km=108), 240, None)


def test_a_schedule_that_is_over_is_not_in_force_though_its_steps_are_assumed(sailing):
    outset = sailing.outset(80)
    assert (outset.in_force, len(outset.assumed), outset.state.tanker(1).place) == (None, 9, None)


@pytest.mark.parametrize(("hours", "since", "aboard"), [(24, None, 8000), (24.5, 24, 8000), (25, 24, 8000)])
def test_a_loading_keeps_its_start(sailing, hours, since, aboard):
    state = sailing.outset(hours).state.tanker(1)
    assert (state.loading_since, state.aboard) == (since and at(since), aboard)


def test_a_loading_that_was_reported_is_aboard(sailing):
    sailing.enter(kedr(24.25, "loaded", litres=12000))
    outset = sailing.outset(24.5)
    assert (outset.state.tanker(1).loading_since, outset.in_force[0].loads) == (None, 0)


def test_a_call_behind_a_report_counts_nowhere_but_the_trip_s_loading_does(fleet):
    fleet.enter(kedr(0, "aboard", litres=0))
    fleet.adopt(0, replace(FIRST, loads=12000))
    fleet.enter(kedr(1, "left"), kedr(4, "km", km=125))
    for _ in range(2):
        outset = fleet.outset(4.5)
        assert [one.kind for one in outset.assumed] == ["loaded"]
        assert (outset.state.tanker(1).aboard, outset.state.dredger(1).tank.level(at(4.5))) == (12000, 550)
        fleet.adopt(4.5, *outset.in_force)
        assert fleet.unconfirmed(4.5) == [("loaded", "", 1), ("served", "Alfa", 2.5)]


@pytest.mark.parametrize(("until", "now", "expected"), [(None, 5, None), (9, 5, 9), (9, 9, 9), (9, 10, None)])
def test_a_broken_tanker_stays_where_it_stopped(sailing, until, now, expected):
    sailing.enter(replace(kedr(4, "broken"), until=until and at(until)))
    outset = sailing.outset(now)
    state = outset.state.tanker(1)
    assert (state.place.km, state.minutes_paid, state.broken_until) == (125, 180, expected and at(expected))
    assert [one.home for one in outset.in_force] == ([at(10.25)] if expected else [])


def test_a_tanker_that_was_left_out_as_broken_comes_home_once_it_is_repaired(sailing):
    sailing.enter(kedr(4, "broken"))
    sailing.adopt(5)
    assert sailing.ahead(6) == []
    sailing.enter(kedr(7, "repaired"))
    assert sailing.ahead(7) == [("home", "", 8.25)]


def test_a_schedule_for_a_tanker_that_is_expected_back_is_forecast(sailing):
    sailing.enter(replace(kedr(4, "broken"), until=at(9)))
    sailing.adopt(5, trip(None, ("Bravo", "back")))
    assert sailing.ahead(6) == [("served", "Bravo", 9.75), ("home", "", 10.75)]


def test_holds_and_store_below_nothing_are_planned_as_empty(fleet):
    fleet.enter(fact(0, "stock", litres=100), kedr(0, "aboard", litres=0), kedr(0.5, "loaded", litres=1000))
    fleet.enter(served(2, "Alfa", 3000), kedr(3, "home"))
    state = fleet.outset(3).state
    assert (state.tanker(1).aboard, state.stock) == (0, 0)
    fleet.enter(fact(3.5, "received", litres=4900))
    fleet.adopt(4, replace(trip(5, ("Bravo", "out")), loads=4000))
    assert [visit.step.litres for visit in fleet.forecast(4).ahead] == [4000, 0, 4000, 0]


def test_only_halts_are_allowed_for_ahead(sailing):
    later = [
        fact(20, "moved", dredger="Alfa", km=115),
        fact(30, "changed", what="dredger", name="New", km=105, tank=900, burn=5),
    ]
    sailing.enter(fact(1, "halt", minutes=30), fact(3, "halt", minutes=120), kedr(20, "halt", minutes=60), *later)
    outset = sailing.outset(4)
    assert outset.halts == (FleetHalt(at(3), at(5)), FleetHalt(at(20), at(21), "Kedr"))
    assert [(one.name, one.km) for one, _ in outset.dredgers] == [("Alfa", 110), ("Bravo", 120), ("Charlie", 140)]
    assert facts_ahead(sailing.file, at(4), at(30)) == later
    assert facts_ahead(sailing.file, at(20), at(29)) == []


def test_what_is_left_has_no_retired_dredger_and_keeps_to_one_side(sailing):
    sailing.enter(fact(0.5, "retired", what="dredger", name="Alfa"), fact(0.5, "moved", dredger="Bravo", km=90))
    assert [[call.dredger for call in one.calls] for one in sailing.outset(0.75).in_force] == [["Charlie"]]


def test_a_trip_may_head_back_and_turn_out_again(sailing):
    sailing.adopt(4, trip(None, ("Bravo", "back"), ("Charlie", "out"), ("Alfa", "back", 1000)))
    expected = [("served", "Bravo", 4.75), ("served", "Charlie", 7.25), ("served", "Alfa", 9), ("home", "", 9.5)]
    assert sailing.ahead(4) == expected
    assert sailing.outset(4.1).state.tanker(1).place == Place(direction="back", km=123)
    sailing.enter(kedr(3, "km", km=115), kedr(3.5, "passed", dredger="Bravo"))
    assert sailing.ahead(4) == expected


@pytest.mark.parametrize(
    ("answer", "fuel"),
    [
        (served(2.75, "Alfa", 3000), 3550),
        (served(2.25, "Alfa", 3000, tanker="Sosna"), 3550),
        (kedr(2, "passed", dredger="Alfa"), 550),
    ],
)
@pytest.mark.parametrize("place", [[], [kedr(3, "km", km=115)]], ids=["assumed", "behind"])
def test_an_unconfirmed_call_is_answered_once_after_later_adoptions(sailing, answer, fuel, place):
    sailing.enter(kedr(1, "left"), *place)
    for hours in (3.5, 4):
        sailing.adopt(hours, *sailing.outset(hours).in_force)
    assert sailing.unconfirmed(4.5) == [("served", "Alfa", 2.5)]
    sailing.enter(answer)
    assert sailing.unconfirmed(4.5) == []
    assert sailing.outset(4.5).state.dredger(1).tank.level(at(4.5)) == fuel
    assert ("served", "Alfa", 26.5) in sailing.ahead(4.5)


def test_an_assumed_call_may_be_made_after_the_adoption(sailing):
    sailing.adopt(3, trip(None, ("Charlie", "out")))
    sailing.enter(kedr(1, "left"), served(3.5, "Alfa"))
    assert (sailing.unconfirmed(3.5), sailing.ahead(3.5)) == ([], [("served", "Charlie", 7), ("home", "", 9)])


def test_a_corrected_delivery_is_not_taken_for_the_next_one(sailing):
    *_, old = sailing.enter(kedr(1, "left"), served(2.5, "Alfa"))
    sailing.adopt(2.5, trip(None, ("Bravo", "out"), ("Alfa", "back", 1000)))
    before = sailing.ahead(3)
    with sailing.file.entry() as entry:
        entry.withdraw([old])
        entry.add([replace(served(2.5, "Alfa", 3500), corrects=old.id)])
    assert (sailing.unconfirmed(3), sailing.ahead(3)) == ([], before)


def test_a_departure_that_is_reported_late_is_the_first_trip_s(fleet):
    fleet.adopt(1, FIRST)
    fleet.enter(kedr(0.75, "left"))
    assert (fleet.unconfirmed(1), fleet.ahead(1)[0]) == ([], ("served", "Alfa", 2.25))


def test_a_departure_is_put_off_only_by_a_halt_that_the_schedule_did_not_know(fleet):
    fleet.enter(fact(0.5, "halt", minutes=60))
    fleet.adopt(0, FIRST)
    assert fleet.ahead(0)[:2] == [("left", "", 1), ("served", "Alfa", 3)]
    fleet.enter(fact(1, "halt", minutes=60))
    assert fleet.ahead(0)[:2] == [("left", "", 2), ("served", "Alfa", 3.5)]


def test_what_is_left_loads_only_what_fits_beside_the_litres_of_unconfirmed_calls(sailing):
    sailing.enter(served(2.5, "Alfa"), kedr(8.5, "home"))
    assert [one.loads for one in sailing.outset(9).in_force] == [4000]


def test_a_new_lock_does_not_delay_what_came_before_it(sailing):
    sailing.enter(fact(9, "changed", what="lock", name="L", km=105, minutes=60))
    assert sailing.unconfirmed(9)[-1] == ("home", "", 8.5)


def test_no_service_is_under_way_with_litres_that_are_not_aboard(fleet):
    fleet.enter(kedr(0, "aboard", litres=0))
    fleet.adopt(0, replace(trip(1, ("Alfa", "out")), loads=8000), trip(4, ("Bravo", "out")))
    fleet.enter(served(2.5, "Alfa"), kedr(3, "home"), kedr(4, "left"))
    outset = fleet.outset(6.25)
    assert (outset.state.tanker(1).serving, outset.state.tanker(1).aboard, outset.in_force[0].calls) == (None, 0, ())


def test_a_homecoming_does_not_answer_that_of_the_trip_before(fleet):
    fleet.adopt(0, trip(1, ("Alfa", "out")), trip(3, ("Bravo", "out")))
    fleet.enter(kedr(1, "left"), served(2.5, "Alfa"), kedr(3, "left"))
    fleet.adopt(4, *fleet.outset(4).in_force)
    fleet.enter(served(5.5, "Bravo"), kedr(6.5, "home"))
    assert fleet.unconfirmed(7) == [("home", "", 3)]


def test_an_adoption_is_one_entry(sailing):
    first = schedule_in_force(sailing.file, at(4))
    second = sailing.adopt(4, trip(None))
    assert schedule_in_force(sailing.file, at(4)) == second
    with sailing.file.entry() as entry:
        entry.undo()
    assert schedule_in_force(sailing.file, at(4)) == first


def test_a_fact_that_came_during_the_search_refuses_it(sailing):
    outset = sailing.outset(24.5)
    dropped, kept = sailing.schedule(outset), sailing.schedule(outset, SECOND)
    sailing.enter(fact(3, "note", text="Fog"), fact(30, "reading", dredger="Alfa", litres=10))
    adopt(sailing.file, outset, dropped)
    adopt(sailing.file, outset, kept)
    sailing.enter(fact(20, "reading", dredger="Bravo", litres=10))
    with pytest.raises(InputError, match="have changed since this schedule was worked out"):
        adopt(sailing.file, outset, dropped)
    assert schedule_in_force(sailing.file, at(25)) == kept


DEPARTURE, BAN = FixedDeparture(at(25), "Kedr", 2), NoDeparture(at(9), at(20))
CALLS = (FixedCall("Alfa", 4000, "Kedr", 1), FixedCall("Charlie", None, "Kedr", 1), FixedCall("Bravo", 0, "Kedr", 2))


@pytest.mark.parametrize(
    ("hours", "expected"),
    [
        (0.5, Directives((DEPARTURE,), (BAN,), CALLS)),
        (2.25, Directives((DEPARTURE,), (BAN,), CALLS[1:])),
        (8, Directives((DEPARTURE,), (BAN,), CALLS[2:])),
        (20, Directives((DEPARTURE._replace(trip=1),), (), (CALLS[2]._replace(trip=1),))),
        (26, Directives((), (), (CALLS[2]._replace(trip=1),))),
        (27, NO_DIRECTIVES),
    ],
)
def test_directives_hold_until_they_are_carried_out(fleet, hours, expected):
    fleet.adopt(0, FIRST, SECOND, directives=Directives((DEPARTURE,), (BAN,), CALLS))
    assert directives_in_force(fleet.file, at(hours)) == expected


def test_an_errand_counts_among_the_trips(fleet):
    fleet.adopt(0, replace(SECOND, loads=0), directives=Directives((DEPARTURE._replace(trip=1),)))
    fleet.enter(kedr(10, "left"), served(12.5, "Bravo"))
    assert [one.departs for one in fleet.outset(13).in_force] == [None, at(25)]
    assert directives_in_force(fleet.file, at(13)) == Directives((DEPARTURE,))


def test_orders_are_ignored_until_another_is_given(fleet):
    fleet.enter(fact(0, "order", dredger="Alfa", litres=3000))
    fleet.adopt(0, directives=Directives(ignore_orders=True))
    fleet.enter(fact(5, "order", dredger="Bravo", litres=3000))
    assert [directives_in_force(fleet.file, at(hours)).ignore_orders for hours in (4, 5)] == [True, False]
