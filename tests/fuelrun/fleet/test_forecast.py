"""The forecast, on a fleet small enough to work out by hand.

Kedr makes 10 km/h out and 20 back, moors for 10 minutes and pumps 200 L a minute. The base is at km 100.
"""

from dataclasses import replace

import pytest

from fuelrun.fleet.books.ledger import ledger_of
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from tests.fuelrun.fleet.samples import at, fact, fleet_file, numbered, put_in_force


def call(dredger, direction, completes, litres=4000):
    return ScheduledCall(dredger, direction, litres, at(completes - 0.5), at(completes))


FIRST = ScheduledTrip(
    "Kedr", 0, at(1), at(8.5), (call("Alfa", "out", 2.5), call("Charlie", "out", 6), call("Bravo", "back", 7.5))
)
SECOND = ScheduledTrip("Kedr", 12000, at(25), at(27), (call("Alfa", "out", 26.5),))
LEFT = fact(1, "left", tanker="Kedr")


def forecast(hours, *facts, trips=(FIRST, SECOND), since=0, until=72):
    """Charlie is read at 4,000 L, so that it has room for its call."""
    path = fleet_file(fact(0.5, "reading", dredger="Charlie", litres=4000), *facts, path=f"{next(_NUMBERS)}.fleet")
    with FleetFile(path) as file:
        if trips is not None:
            put_in_force(file, Schedule(at(since), tuple(trips), at(until)))
        return forecast_of(file, file.ledger(at(hours)))


_NUMBERS = iter(range(10**6))


def told(facts):
    return [(one.kind, one.dredger, pytest.approx((one.minute - at(0)) / 60, abs=0.01), one.litres) for one in facts]


def unconfirmed(found):
    return told(one.fact for one in found.unconfirmed)


def ahead(found, trip=1):
    return told(visit.fact for visit in found.ahead if visit.step.trip == trip)


def served(hours, dredger, litres=4000, tanker="Kedr"):
    return fact(hours, "served", tanker=tanker, dredger=dredger, litres=litres)


def kedr(hours, kind, **keys):
    return fact(hours, kind, tanker="Kedr", **keys)


def missed(found):
    return [(step.trip, step.dredger) for step in found.missed]


def test_with_no_facts_it_is_the_schedule():
    found = forecast(0.5)
    assert ahead(found) == [
        ("left", "", 1, 0), ("served", "Alfa", 2.5, 4000), ("served", "Charlie", 6, 4000),
        ("served", "Bravo", 7.5, 4000), ("home", "", 8.5, 0),
    ]  # fmt: skip
    assert ahead(found, 2)[:2] == [("loaded", "", 25, 12000), ("left", "", 25, 0)]
    assert not found.unconfirmed
    assert found.dry_at == {"Alfa": None, "Bravo": at(60), "Charlie": None}


def test_with_no_schedule_it_adds_nothing():
    found = forecast(3, LEFT, trips=None)
    assert found.next_of("Kedr") is None
    assert not found.unconfirmed
    assert forecast(12, LEFT, trips=None).dry_at == {"Alfa": at(10), "Bravo": None, "Charlie": None}


def test_what_only_the_clock_has_overtaken_is_taken_as_made():
    found = forecast(3)
    assert unconfirmed(found) == [("left", "", 1, 0), ("served", "Alfa", 2.5, 4000)]
    assert found.dry_at["Alfa"] is None
    assert found.next_of("Kedr").step.dredger == "Charlie"


def test_a_call_behind_the_tanker_counts_nowhere():
    found = forecast(6, LEFT, served(6, "Charlie"))
    assert unconfirmed(found) == [("served", "Alfa", 2.5, 4000)]
    assert found.dry_at["Alfa"] == at(10)


def test_a_call_with_no_time_for_it_is_offered_only_as_passed():
    found = forecast(4, LEFT, kedr(2.5, "km", km=115))
    assert unconfirmed(found) == [("passed", "Alfa", 2, 0)]
    assert ahead(found)[0] == ("served", "Charlie", 5.5, 4000)


def test_a_late_departure_is_the_first_trip_s():
    found = forecast(4, kedr(4, "left"))
    assert not found.unconfirmed
    assert ahead(found)[0] == ("served", "Alfa", 5.5, 4000)


def test_a_tanker_that_is_home_late_reloads_before_it_leaves():
    found = forecast(26, LEFT, served(2.5, "Alfa"), served(6, "Charlie"), served(7.5, "Bravo"), kedr(26, "home"))
    assert ahead(found, 2)[:2] == [("loaded", "", 27, 12000), ("left", "", 27, 0)]


def test_passing_denies_only_the_call_of_that_passage():
    found = forecast(3, LEFT, kedr(2, "passed", dredger="Alfa"), kedr(3, "passed", dredger="Bravo"))
    assert not found.unconfirmed
    assert ahead(found)[:2] == [("served", "Charlie", 5.5, 4000), ("served", "Bravo", 7, 4000)]
    found = forecast(7, LEFT, served(2.5, "Alfa"), served(6, "Charlie"), kedr(7, "passed", dredger="Bravo"))
    assert (unconfirmed(found), ahead(found)) == ([], [("home", "", 8, 0)])


@pytest.mark.parametrize(("hours", "to_come"), [(3.9, ["Bravo", "Alfa"]), (4, []), (4.5, ["Bravo", "Alfa"])])
def test_a_late_tanker_is_likelier_than_one_call_unreported_and_another_passed(hours, to_come):
    """It was to pass Alfa at 2, and to be back there at 4. Only that very minute speaks for the way back."""
    short = ScheduledTrip("Kedr", 0, at(1), at(5), (call("Bravo", "out", 3.5), call("Alfa", "back", 4.5)))
    found = forecast(hours, LEFT, kedr(hours, "passed", dredger="Alfa"), trips=[short])
    assert [one[1] for one in ahead(found) if one[0] == "served"] == to_come


def test_passing_on_the_way_back_does_not_answer_a_call_of_the_way_out():
    found = forecast(8, LEFT, served(6, "Charlie"), served(7.5, "Bravo"), kedr(8, "passed", dredger="Alfa"))
    assert unconfirmed(found) == [("served", "Alfa", 2.5, 4000)]


def test_a_call_may_be_made_out_of_order():
    found = forecast(4, LEFT, served(2.5, "Alfa"), served(4, "Bravo"))
    assert ahead(found) == [("served", "Charlie", 6.5, 4000), ("home", "", 8.5, 0)]
    found = forecast(4.5, LEFT, served(3.5, "Bravo"), served(4.5, "Alfa"))
    assert (unconfirmed(found), missed(found)) == ([], [])
    assert ahead(found)[0] == ("served", "Charlie", 8, 4000)


def test_an_unscheduled_delivery_leaves_less_for_the_last_call():
    delta = fact(0, "changed", what="dredger", name="Delta", km=105, tank=20000, burn=100)
    found = forecast(3, delta, LEFT, served(2.5, "Delta", 10000))
    assert ahead(found) == [
        ("served", "Alfa", 3.5, 4000), ("served", "Charlie", 7, 4000), ("served", "Bravo", 8 + 1 / 3, 2000),
        ("home", "", 9 + 1 / 3, 0),
    ]  # fmt: skip


def test_a_loading_takes_no_more_than_the_store_has():
    found = forecast(0.5, fact(0.5, "stock", litres=5000))
    assert ahead(found, 2)[0] == ("loaded", "", 25, 5000)


def test_a_call_gives_no_more_than_the_tank_takes():
    found = forecast(0.5, fact(0.5, "reading", dredger="Alfa", litres=7000))
    assert ahead(found)[1] == ("served", "Alfa", 2.5, 1200)


def test_an_estimate_leaves_what_a_later_fact_has_given():
    big = fact(0, "changed", what="dredger", name="Charlie", tank=40000)
    found = forecast(8, big, LEFT, served(7.5, "Charlie", 19000))
    assert unconfirmed(found) == [("served", "Alfa", 2.5, 1000)]


def test_another_tanker_may_take_a_call_over():
    found = forecast(4.5, served(4.5, "Charlie", 3000, "Sosna"), LEFT, served(2.5, "Alfa"))
    assert unconfirmed(found) == [("served", "Bravo", 4, 4000)]
    assert ahead(found) == [("home", "", 5, 0)]


def test_a_tanker_that_turns_back_misses_the_farther_calls():
    found = forecast(4, LEFT, served(2.5, "Alfa"), kedr(4, "km", km=125, direction="back"))
    assert (unconfirmed(found), missed(found)) == ([], [(1, "Charlie")])
    assert ahead(found)[0] == ("served", "Bravo", 4.75, 4000)


def test_it_may_head_out_again():
    found = forecast(
        5, LEFT, served(2.5, "Alfa"), kedr(4, "km", km=125), kedr(4.1, "km", km=124), kedr(5, "km", km=130)
    )
    assert ahead(found)[0] == ("served", "Charlie", 6.5, 4000)


def test_a_tanker_that_is_home_early_made_only_the_calls_that_it_had_time_for():
    found = forecast(3, LEFT, kedr(3, "home"))
    assert unconfirmed(found) == [("served", "Alfa", 2.5, 4000)]
    assert missed(found) == [(1, "Charlie"), (1, "Bravo")]
    assert found.next_of("Kedr").minute == at(25)


def test_an_errand_before_a_trip_is_not_that_trip():
    found = forecast(13, kedr(10, "left"), kedr(10.5, "km", km=105), kedr(11, "home"), trips=[SECOND], since=9)
    assert not found.unconfirmed
    assert ahead(found)[0] == ("left", "", 25, 0)  # it is full, and so loads nothing


def test_a_broken_tanker_makes_no_calls_until_it_is_repaired():
    broken = kedr(4, "broken", until="2026-06-13T20:00")
    found = forecast(7, LEFT, broken)
    assert unconfirmed(found) == [("served", "Alfa", 2.5, 4000)]
    assert not found.ahead
    assert found.dry_at["Bravo"] == at(20)
    assert ahead(forecast(7, LEFT, broken, kedr(7, "repaired")))[0] == ("served", "Charlie", 9, 4000)


def test_a_tanker_that_is_towed_home_made_only_the_calls_before_its_breakdown():
    found = forecast(12, LEFT, kedr(4, "broken"), kedr(12, "home"))
    assert [one for one in unconfirmed(found) if one[0] == "served"] == [("served", "Alfa", 2.5, 4000)]


def test_a_schedule_may_count_on_a_repair():
    broken = kedr(9, "broken", until="2026-06-14T06:00")
    assert forecast(10, broken, trips=[SECOND], since=10).next_of("Kedr").minute == at(25)
    overdue = forecast(26, broken, trips=[SECOND], since=10)
    assert (overdue.unconfirmed, overdue.ahead) == ((), ())


def test_a_halt_binds_all_or_one_and_may_be_foreseen():
    for keys, completes in (({}, 8), ({"tanker": "Kedr"}, 8), ({"tanker": "Sosna"}, 6)):
        found = forecast(1, LEFT, fact(3, "halt", minutes=120, **keys))
        assert ahead(found)[1] == ("served", "Charlie", completes, 4000)


def test_dredgers_move_and_retire():
    found = forecast(1.5, LEFT, fact(1.5, "moved", dredger="Alfa", km=150))
    assert ahead(found)[:2] == [("served", "Charlie", 5.5, 4000), ("served", "Alfa", 7, 4000)]
    found = forecast(3, LEFT, served(2.5, "Alfa"), fact(3, "moved", dredger="Charlie", km=130))
    assert ahead(found)[0] == ("served", "Charlie", 5, 4000)
    found = forecast(3, LEFT, served(2.5, "Alfa"), fact(3, "retired", what="dredger", name="Charlie"))
    assert ahead(found) == [("served", "Bravo", 4, 4000), ("home", "", 5, 0)]


def test_a_schedule_that_took_a_tanker_to_be_home_asks_about_it():
    found = forecast(10, LEFT, served(6, "Charlie"), trips=[SECOND], since=10)
    assert unconfirmed(found) == [("home", "", 8, 0)]


def test_a_delivery_with_no_litres_means_the_nearest_call():
    assert forecast(3).call_at("Alfa").minute == at(2.5)
    assert forecast(24).call_at("Alfa", "Sosna").minute == at(26.5)
    assert forecast(28, served(2.5, "Alfa"), served(26.5, "Alfa")).call_at("Alfa") is None


def test_an_errand_of_which_only_the_delivery_was_reported_is_not_the_trip():
    found = forecast(25, served(12, "Bravo"), kedr(25, "left"), trips=[SECOND], since=9)
    assert [one[0] for one in unconfirmed(found)] == ["left", "home", "loaded"]
    assert unconfirmed(found)[1:] == [("home", "", 13, 0), ("loaded", "", 25, 4000)]
    assert ahead(found)[0] == ("served", "Alfa", 26.5, 4000)


def test_a_reading_may_show_that_a_call_was_not_made_by_then():
    reading = fact(4, "reading", dredger="Alfa", litres=600)
    found = forecast(4, LEFT, reading)
    assert not found.unconfirmed
    assert ahead(found)[0] == ("served", "Alfa", 4 + 31 / 60, 4000)
    assert unconfirmed(forecast(6, LEFT, reading, served(6, "Charlie"))) == [("passed", "Alfa", 2, 0)]


def test_the_last_few_litres_of_a_hold_are_confirmed_without_a_doubt():
    gauge = kedr(0.5, "aboard", litres=4005)
    last = forecast(6, gauge, LEFT, served(2.5, "Alfa")).unconfirmed[0].fact
    assert (last.dredger, last.litres) == ("Charlie", 5)
    for one, kinds in ((last, []), (replace(last, estimated=False), ["tiny"])):
        doubts = ledger_of(numbered(gauge, LEFT, served(2.5, "Alfa"), one)).doubts
        assert [doubt.kind for doubt in doubts if doubt.fact == one] == kinds


@pytest.mark.parametrize("next_fact", [kedr(9, "arrived", dredger="Charlie"), served(9.5, "Charlie")])
@pytest.mark.parametrize("guess", [kedr(7, "passed", dredger="Bravo"), kedr(6.75, "km", km=125)])
def test_a_place_that_seemed_to_be_on_the_way_back_is_read_again_when_the_turn_is_reached(guess, next_fact):
    """Each guess is on time to the minute for the way back, so Charlie is first taken to lie behind."""
    facts = [LEFT, served(2.5, "Alfa"), guess]
    assert ("served", "Charlie") in [one[:2] for one in unconfirmed(forecast(7.25, *facts))]
    found = forecast(9.5, *facts, next_fact)
    assert ahead(found) == [("served", "Bravo", 11, 4000), ("home", "", 12, 0)]
    assert not found.missed
