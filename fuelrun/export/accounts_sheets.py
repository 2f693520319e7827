"""A fleet's accounts for the accountant: the balances, each movement of fuel, and each difference."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from fuelrun.accounts.balance_words import (
    FUEL_TITLES,
    STORE,
    TOTAL,
    balance_groups,
    cautions,
    cost_sentence,
    fuel_rows,
    title_of,
    work_sentence,
)
from fuelrun.accounts.balances import Accounts, BaseBalance, Difference, DredgerBalance, TankerBalance
from fuelrun.accounts.rounding import Balance, apportioned, rounded_fuel
from fuelrun.accounts.statement import FleetAccounts
from fuelrun.export.sheets import Row, Sheet
from fuelrun.wording.numbers import amount
from scenarios.model.fact import Fact
from scenarios.text.messages import in_context, layout, tr
from scenarios.text.numbers import Exact, exact, rounded, scaled, written

_TONNE_DECIMALS = 3
_MOST_LITRE_DECIMALS = 3
_IN_LITRES = in_context("accounts", "L")
_IN_TONNES = in_context("accounts", "t")
_MOVEMENTS = {
    "received": in_context("accounts", "receipt"),
    "loaded": in_context("accounts", "loading"),
    "transferred": in_context("accounts", "transfer"),
    "served": in_context("accounts", "delivery"),
}
_SOURCES = {
    "reading": in_context("accounts", "reading"),
    "aboard": in_context("accounts", "gauge"),
    "stock": in_context("accounts", "gauge"),
    "served": in_context("accounts", "delivery"),
}
_BALANCES = {
    TankerBalance: (
        in_context("accounts", "Tankers"),
        tr("Opening + loaded + transfers − delivered + difference = closing."),
    ),
    DredgerBalance: (in_context("accounts", "Dredgers"), tr("Opening + delivered − burnt + difference = closing.")),
    BaseBalance: (in_context("accounts", "Base"), tr("Opening + received − loaded + difference = closing.")),
}
_ID = in_context("accounts", "Fact")
_TIME = in_context("register", "Time")
_KIND = in_context("accounts", "Kind")
_RECORD = (
    in_context("accounts", "Estimated"),
    in_context("accounts", "In doubt"),
    in_context("accounts", "Entered"),
    in_context("accounts", "Entered by"),
    in_context("accounts", "Corrects fact"),
)
_YES = in_context("accounts", "yes")


class _Units(NamedTuple):
    """The decimals of litres, which are those of the finest figure that was entered, and the tonnes in a litre."""

    decimals: int
    tonnes: Exact


def accounts_sheets(accounts: FleetAccounts, density: Exact) -> list[Sheet]:
    """Every table, with tonnes at so many to the cubic metre."""
    books = accounts.books
    entered = [Decimal(written(fact.litres)) for fact, _ in books.movements]
    finest = max((-int(litres.as_tuple().exponent) for litres in entered), default=0)
    units = _Units(min(finest, _MOST_LITRE_DECIMALS), Fraction(density, 1000))
    in_doubt = {doubt.fact.id for doubt in books.chronicle.ledger.doubts}
    notes = [
        title_of(books),
        cost_sentence(books),
        work_sentence(books),
        tr("Tonnes are at a density of {density}, and are rounded row by row.", density=amount(written(density))),
        *cautions(accounts),
    ]
    return [
        _movements(books, units, in_doubt, notes),
        *_balances(books, units),
        _differences(books, units, in_doubt),
    ]


def _titled(title: str, unit: str) -> str:
    return layout("{name}, {unit}", name=title, unit=unit)


def _record(fact: Fact, in_doubt: set[int]) -> Row:
    """The cells under `_RECORD`."""
    marks = [_YES if is_so else None for is_so in (fact.estimated, fact.id in in_doubt)]
    return [*marks, fact.entered, fact.by, _id(fact.corrects)]


def _id(number: int | None) -> str | None:
    """An id is text, so that it has no thousands' mark and can be typed after `--correct` as it is shown."""
    if number is None:
        return None
    return str(number)


def _movements(books: Accounts, units: _Units, in_doubt: set[int], notes: Sequence[str]) -> Sheet:
    """Each kind has a column of litres to itself, so that the totals mean something."""
    facts = [fact for fact, _ in books.movements if fact.kind in _MOVEMENTS]
    rows: list[Row] = []
    for fact in facts:
        source = STORE if fact.kind == "loaded" else fact.tanker
        target = {"received": STORE, "loaded": fact.tanker}.get(fact.kind, fact.into or fact.dredger)
        litres = [written(fact.litres) if kind == fact.kind else None for kind in _MOVEMENTS]
        tonnes = rounded(fact.litres * units.tonnes, _TONNE_DECIMALS)
        what: Row = [_id(fact.id), fact.time, _MOVEMENTS[fact.kind], source or None, target]
        rows.append([*what, *litres, tonnes, *_record(fact, in_doubt)])
    totals = [written(sum(fact.litres for fact in facts if fact.kind == kind)) for kind in _MOVEMENTS]
    rows.append([TOTAL, *[None] * 4, *totals, *[None] * (1 + len(_RECORD))])
    headers = [
        *(_ID, _TIME, _KIND, in_context("accounts", "From"), in_context("accounts", "To")),
        *(_titled(FUEL_TITLES[key], _IN_LITRES) for key in ("received", "loaded", "transferred", "delivered")),
        in_context("accounts", "Tonnes"),
        *_RECORD,
    ]
    return Sheet(in_context("accounts", "Movements"), headers, rows, notes=notes)


def _balances(books: Accounts, units: _Units) -> Iterator[Sheet]:
    for title, balances in balance_groups(books):
        in_litres = fuel_rows(balances, units.decimals)
        in_tonnes = fuel_rows(balances, _TONNE_DECIMALS, units.tonnes)
        keys = in_litres[0][1]
        headers = [title, *(_titled(FUEL_TITLES[key], unit) for unit in (_IN_LITRES, _IN_TONNES) for key in keys)]
        rows: list[Row] = [
            [name, *litres.values(), *tonnes.values()]
            for (name, litres), (_, tonnes) in zip(in_litres, in_tonnes, strict=True)
        ]
        name, identity = _BALANCES[type(balances[0])]
        yield Sheet(name, headers, rows, has_totals=len(rows) > 1, notes=[identity])


def _owner(fact: Fact) -> tuple[str, str]:
    """The dredger and the tanker whose balance has a fact's difference. The store's has neither."""
    if fact.dredger:
        return fact.dredger, ""
    return "", fact.tanker


def _shares(books: Accounts, decimals: int, per_litre: Exact) -> dict[int, Decimal]:
    """Each difference by its fact's id, rounded so that a vessel's add up to the figure in its balance."""
    owned: dict[tuple[str, str], list[Difference]] = defaultdict(list)
    for difference in books.differences:
        owned[_owner(difference.fact)].append(difference)
    balances: dict[tuple[str, str], Balance] = {(one.name, ""): one for one in books.dredgers}
    balances |= {("", one.name): one for one in books.tankers}
    if books.base:
        balances["", ""] = books.base
    shares = {}
    for owner, balance in balances.items():
        total = exact(rounded_fuel(balance, decimals, per_litre)["difference"]) * 10**decimals
        parts = [difference.litres * per_litre * 10**decimals for difference in owned[owner]]
        for difference, whole in zip(owned[owner], apportioned(parts, int(total)), strict=True):
            shares[difference.fact.id] = scaled(whole, decimals)
    return shares


def _differences(books: Accounts, units: _Units, in_doubt: set[int]) -> Sheet:
    litres = _shares(books, units.decimals, 1)
    tonnes = _shares(books, _TONNE_DECIMALS, units.tonnes)
    rows: list[Row] = []
    for difference in books.differences:
        fact = difference.fact
        reckoned = None
        if difference.reckoned is not None:
            reckoned = rounded(difference.reckoned, units.decimals)
        what: Row = [_id(fact.id), fact.time, _SOURCES[fact.kind], fact.dredger or fact.tanker or STORE]
        figures = [written(fact.litres), reckoned, litres[fact.id], tonnes[fact.id]]
        rows.append([*what, *figures, _remark(difference, books, units), *_record(fact, in_doubt)])
    totals = [sum(shares.values(), Decimal(0)) for shares in (litres, tonnes)]
    rows.append([TOTAL, *[None] * 5, *totals, *[None] * (1 + len(_RECORD))])
    headers = [
        *(_ID, _TIME, _KIND, in_context("accounts", "Where")),
        *(in_context("accounts", "Reported, L"), in_context("accounts", "Reckoned, L")),
        *(_titled(FUEL_TITLES["difference"], unit) for unit in (_IN_LITRES, _IN_TONNES)),
        in_context("accounts", "Remark"),
        *_RECORD,
    ]
    return Sheet(in_context("accounts", "Differences"), headers, rows)


def _remark(difference: Difference, books: Accounts, units: _Units) -> str | None:
    """Why a difference is not simply what was reported less what was reckoned."""
    fact = difference.fact
    if fact.kind == "served":
        records = books.chronicle.dredgers[fact.dredger]
        first_read = next((record.fact.minute for record in records if record.level is not None), fact.minute)
        if fact.minute <= first_read:
            return tr("it came before the first reading, which has it already")
        return tr("more than the tank had room for")
    if fact.kind == "aboard" and _corrects_a_guess(fact, books):
        return tr("its first gauge, against a hold that was only taken to have begun full")
    if fact.minute > books.end:
        return tr("burnt in the period while reckoned dry, as this later reading shows")
    if difference.unseen:
        return tr("with {litres} L burnt while reckoned dry", litres=amount(rounded(difference.unseen, units.decimals)))
    return None


def _corrects_a_guess(gauge: Fact, books: Accounts) -> bool:
    """Whether a gauge is the first word of what its tanker has aboard."""
    ledger = books.chronicle.ledger
    if ledger.tankers[gauge.tanker].figures.aboard is not None:
        return False
    facts = (movement.fact for movement in ledger.movements)
    return next(fact for fact in facts if (fact.kind, fact.tanker) == ("aboard", gauge.tanker)).id == gauge.id
