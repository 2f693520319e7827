"""A fleet's state and accounts, from a file whose facts were shuffled and corrected, against a model of each minute."""

import random
from fractions import Fraction
from operator import mul

import pytest

from fuelrun.accounts.balances import accounts_of
from fuelrun.accounts.dry_spells import dry_spells
from fuelrun.accounts.statement import FleetAccounts
from fuelrun.export.accounts_page import accounts_page
from fuelrun.export.accounts_sheets import accounts_sheets
from fuelrun.fleet.storage import checkpoints
from fuelrun.fleet.storage.fleet_file import FleetFile
from tests.fleet_oracle import BASE, FLOWS, Model, exact, falls_to, is_burning, reserve
from tests.fuelrun.accounts.random_facts import FIRST, LAST, ZERO, entered_in_disorder
from tests.sweep import usually

END = LAST + 30
SIGNS = {
    "tanker": {"opening": 1, "loaded": 1, "transferred": 1, "delivered": -1, "difference": 1, "closing": -1},
    "dredger": {"opening": 1, "delivered": 1, "burnt": -1, "difference": 1, "closing": -1},
    "base": {"opening": 1, "received": 1, "loaded": -1, "difference": 1, "closing": -1},
}


def shifted(minute):
    return None if minute is None else minute - ZERO


def check_state(ledger, model, now):
    vessels, stock, _ = model.states[now]
    state = ledger.state()
    fleet = ledger.fleet
    assert (state.time, state.stock) == (ZERO + now, stock)
    found = [("tanker", one.name) for one in fleet.river.tankers] + [("dredger", one.name) for one in fleet.dredgers]
    assert sorted(found) == sorted(member for member, vessel in vessels.items() if not vessel.retired)
    for figures, tanker in zip(fleet.river.tankers, state.tankers, strict=True):
        expected = vessels["tanker", figures.name]
        assert (tanker.aboard, tanker.place is not None) == (expected.litres, expected.away)
        assert (tanker.broken, shifted(tanker.broken_until)) == (expected.broken, expected.until)
        assert (tanker.place.km if tanker.place else 100) == (expected.km or 100)
    for figures, dredger in zip(fleet.dredgers, state.dredgers, strict=True):
        member = ("dredger", figures.name)
        expected = vessels[member]
        book = ledger.dredgers[figures.name]
        assert (figures.km, dredger.working) == (exact(expected.keys["km"]), expected.working)
        assert book.level == (expected.litres if expected.is_read else None)
        assert (dredger.waiting, dredger.owed) == (expected.owed is not None, expected.owed or 0)
        assert shifted(dredger.due) == (expected.due if dredger.waiting else None)
        check_time(shifted(ledger.empty_times()[figures.name]), model, member, now, lambda *_: 0)
        check_time(shifted(book.low_at(fleet)), model, member, now, reserve)


def check_time(found, model, member, now, mark):
    """A time to come is exact. One that has passed lies after the last minute that ended above the mark."""
    vessels, _, river = model.states[now]
    litres = mark(vessels[member], river)
    if not is_burning(vessels[member]) or vessels[member].litres > litres:
        assert found == falls_to(vessels[member], now, litres)
        return
    assert found <= now
    for minute in range(int(found) + 1, now, 7):
        vessels, _, river = model.states[minute]
        assert is_burning(vessels[member])
        assert vessels[member].litres <= mark(vessels[member], river)


def balances(facts, start, end, *, in_detail):
    accounts = accounts_of(facts, ZERO + start, ZERO + end)
    found = {("tanker", one.name): one._asdict() for one in accounts.tankers}
    found |= {("dredger", one.name): one._asdict() for one in accounts.dredgers}
    if accounts.base:
        found[BASE] = accounts.base._asdict()
    assert accounts.cost == sum(value for one in found.values() for key, value in one.items() if key.endswith("cost"))
    if in_detail:
        check_details(accounts)
    return found


def check_details(accounts):
    """The trips, spells and differences add up to the balances, and so do the rounded figures."""
    for one in accounts.tankers:
        trips = [trip for trip in accounts.trips if trip.tanker == one.name]
        assert sum(trip.is_counted for trip in trips) == one.trips
        assert sum(fact.litres for trip in trips for fact in trip.deliveries) == one.delivered
        assert (sum(trip.hours for trip in trips), sum(trip.cost for trip in trips)) == one[-2:]
    explained = dry_spells(accounts)
    for one in accounts.dredgers:
        spells = [spell for spell in explained if spell.dredger == one.name]
        assert sum(spell.part.end - spell.part.start for spell in spells) == 60 * one.hours_dry
        assert sum(spell.part.cost for spell in spells) == one.idle_cost
        assert all(spell.causes for spell in spells)
    statement = FleetAccounts(accounts, accounts.end)
    _, *sheets, differences = accounts_sheets(statement, Fraction(843, 1000))
    for sheet in sheets:
        signs = SIGNS[sheet.headers[0].lower()]
        for name, *figures in sheet.rows:
            listed = [row for row in differences.rows if row[3] == name]
            for unit, shown in enumerate((figures[: len(signs)], figures[len(signs) :])):
                assert sum(map(mul, signs.values(), shown)) == 0
                assert name == "Total" or sum(row[6 + unit] for row in listed) == shown[-2]
    for what, shown, whole in (
        ("tanker", statement.tankers, accounts.tankers),
        ("dredger", statement.dredgers, accounts.dredgers),
    ):
        for one, true in zip(shown, whole, strict=True):
            assert sum(sign * getattr(one, key) for key, sign in SIGNS[what].items()) == 0
            assert all(abs(Fraction(a) - b) < Fraction(1, 1000) for a, b in zip(one[1:], true[1:], strict=True))
    assert accounts_page(statement, "en").count("<figure>") == len(explained)


def check_period(found, model, start, end):
    expected = model.accounts(start, end)
    assert found.keys() <= expected.keys()
    for member, balance in expected.items():
        if member not in found:  # only a retired vessel with nothing to account for may be left out
            assert model.states[end][0][member].retired
            assert not any(balance[key] for key in FLOWS[member[0]])
            continue
        assert {key: value for key, value in found[member].items() if key != "name"} == balance, member
        assert sum(sign * found[member][key] for key, sign in SIGNS[member[0]].items()) == 0


@pytest.mark.parametrize("seed", range(usually(8, sweep=400)))
def test_state_and_accounts_follow_from_the_facts(seed, monkeypatch):
    monkeypatch.setattr(checkpoints, "STEP", 8)
    rng = random.Random(seed)
    standing = entered_in_disorder(rng, "test.fleet")
    model = Model(standing, END)
    # Half of the minutes that are tried have facts of their own.
    minutes = [*(fact["time"] for fact in standing), *rng.choices(range(FIRST, END), k=len(standing))]
    with FleetFile("test.fleet") as file:
        facts = file.facts()
        for now in [*rng.sample(minutes, 5), END]:
            check_state(file.ledger(ZERO + now), model, now)
    for start in (FIRST, rng.choice(minutes)):
        middle, end = sorted(rng.choices([END, *(minute for minute in minutes if minute > start)], k=2))
        periods = [(start, middle), (middle, end), (start, end)]
        early, late, whole = (balances(facts, *period, in_detail=period == periods[1]) for period in periods)
        for found, period in zip((early, late, whole), periods, strict=True):
            check_period(found, model, *period)
        for member, balance in whole.items():
            parts = [part[member] for part in (early, late) if member in part]
            assert (parts[0]["opening"], parts[-1]["closing"]) == (balance["opening"], balance["closing"])
            assert all(sum(part[key] for part in parts) == balance[key] for key in FLOWS[member[0]])
