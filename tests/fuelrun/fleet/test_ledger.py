"""State and accounts, worked out by hand."""

import pickle
from fractions import Fraction

import pytest

from fuelrun.accounts.balances import accounts_of
from fuelrun.fleet.books.ledger import ledger_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fact import in_order
from tests.fuelrun.fleet.samples import at, fact, fleet_file, iso, numbered
from tests.fuelrun.fleet.season import season


def served(hours, dredger, litres, tanker="Kedr"):
    return fact(hours, "served", tanker=tanker, dredger=dredger, litres=litres)


def reading(hours, dredger, litres):
    return fact(hours, "reading", dredger=dredger, litres=litres)


def alfa(*facts, start=0, end=24):
    return accounts_of(numbered(*facts), at(start), at(end)).dredgers[0]


def test_a_trip_moves_fuel_from_the_hold_to_the_tanks():
    facts = numbered(fact(11, "left", tanker="Kedr"), served(13, "Alfa", 6000), fact(14, "home", tanker="Kedr"))
    accounts = accounts_of(facts, at(0), at(24))
    assert accounts.tankers[0] == ("Kedr", 20000, 0, 0, 6000, 0, 14000, 1, 3, 9000)
    assert accounts.dredgers[0] == ("Alfa", 1000, 6000, 2100, 0, 4900, 3, 18000, 0)
    assert accounts.cost == 9000 + 18000 + 4 * 6000  # Bravo is dry from hour 20
    with FleetFile(fleet_file(*facts[9:])) as file:
        state = file.ledger(at(13)).state()
    assert (state.tanker(1).place.km, state.tanker(1).aboard, state.dredger(1).tank.dry) == (110, 14000, at(73))


def test_a_reading_with_fuel_cancels_the_dry_time_even_in_an_earlier_period():
    found = reading(16, "Alfa", 300)
    assert alfa(found, end=16) == ("Alfa", 1000, 0, 1600, 900, 300, 0, 0, 0)
    assert alfa(found, end=12) == ("Alfa", 1000, 0, 1200, 200, 0, 0, 0, 0)
    assert alfa(found, start=12, end=16) == ("Alfa", 0, 0, 400, 700, 300, 0, 0, 0)


def test_after_a_reading_of_nothing_the_dry_time_stands():
    assert alfa(reading(12, "Alfa", 0), reading(16, "Alfa", 800)).hours_dry == 6


def test_an_overflow_is_a_difference_and_a_doubt():
    facts = [served(2, "Alfa", 7500)]
    assert (alfa(*facts, end=2).difference, alfa(*facts, end=2).closing) == (-300, 8000)
    assert [(doubt.kind, doubt.expected) for doubt in ledger_of(numbered(*facts)).doubts] == [("overflow", 7200)]


def test_a_stopped_dredger_burns_nothing_and_is_not_dry():
    facts = [fact(12, "stopped", dredger="Alfa"), fact(20, "working", dredger="Alfa", burn=50)]
    assert (alfa(*facts).hours_dry, alfa(*facts).burnt) == (2 + 4, 1000)


def test_a_burn_by_time_of_day():
    facts = numbered(fact(0, "working", dredger="Bravo", burn={"06:00-18:00": 130, "22:00-02:00": 40}))
    ledger = ledger_of(facts, at(19))
    book = ledger.dredgers["Bravo"]
    # 1,560 L by 18:00 and 160 more by 02:00 leave 280 L for the morning.
    assert (book.level, book.tank.empty_at) == (2000 - 1560 - 120, at(24) + Fraction(280 * 60, 130))


@pytest.mark.parametrize(("litres", "stands"), [(2949, True), (2950, False)])
def test_an_order_is_met_within_fifty_litres_and_is_late_until_then(litres, stands):
    facts = [fact(1, "order", dredger="Alfa", litres=3000, due=iso(4)), served(6, "Alfa", litres)]
    assert ledger_of(numbered(*facts)).state().dredger(1).waiting is stands
    assert alfa(*facts, end=8).late_cost == 1000 + 600 * (4 if stands else 2)


def test_of_two_readings_in_one_minute_the_later_entered_wins():
    ledger = ledger_of(numbered(reading(12, "Alfa", 500), reading(12, "Alfa", 0)))
    assert (ledger.dredgers["Alfa"].level, ledger.dredgers["Alfa"].dry.minutes) == (0, 120)
    assert [(doubt.kind, doubt.fact.litres) for doubt in ledger.doubts] == [("conflict", 500)]


def test_a_broken_tanker_s_minutes_cost_nothing():
    facts = numbered(
        fact(1, "left", tanker="Kedr"), fact(2, "broken", tanker="Kedr"), fact(7, "repaired", tanker="Kedr")
    )
    assert accounts_of(facts, at(0), at(9)).tankers[0][-3:] == (1, 8, 3 * 3000)


def test_a_fact_before_the_fleet_s_first_counts_too():
    state = ledger_of(numbered(fact(-1, "left", tanker="Sosna")), at(1)).state()
    assert [tanker.place is not None for tanker in state.tankers] == [True, False]


@pytest.mark.parametrize("turn", [1, -1])
def test_of_a_move_and_a_change_in_one_minute_the_later_entered_wins(turn):
    facts = [fact(3, "moved", dredger="Alfa", km=111), fact(3, "changed", what="dredger", name="Alfa", km=112)][::turn]
    ledger = ledger_of(numbered(*facts))
    assert ledger.dredgers["Alfa"].figures.km == {1: 112, -1: 111}[turn]
    assert [(doubt.kind, doubt.fact, doubt.other) for doubt in ledger.doubts] == [("conflict", *facts)]


def test_a_smaller_reserve_for_all_ends_a_low_spell():
    later = [fact(9, "moved", dredger="Alfa", km=111), fact(9.25, "changed", what="river", name="", reserve_hours=0.5)]
    ledger = ledger_of(numbered(*later))
    assert ledger.dredgers["Alfa"].low_at(ledger.fleet) == at(9.5)


def test_a_delivery_of_nothing_makes_no_difference_to_an_overfull_tank():
    later = [
        fact(1, "reading", dredger="Alfa", litres=9000),
        fact(2, "served", tanker="Kedr", dredger="Alfa", litres=0),
    ]
    assert ledger_of(numbered(*later)).movements[-1].difference == 0


def test_a_copy_goes_its_own_way():
    facts = sorted(season(400), key=in_order)
    middle = facts[200].minute
    later = [one for one in facts if one.minute > middle]
    ledger = ledger_of(facts, middle)
    before = pickle.dumps(ledger)
    copy = ledger.copy()
    copy.take(later)
    assert pickle.dumps(ledger) == before
    ledger.take(later)
    assert (copy.dredgers, copy.tankers, copy.store) == (ledger.dredgers, ledger.tankers, ledger.store)
