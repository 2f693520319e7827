"""A period for the manager: its cost, its trips, and the hours dry and why. A page or a text file lays it out."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from fuelrun.accounts.balance_words import (
    TOTAL,
    cautions,
    cost_sentence,
    has_prices,
    in_money,
    litre_tables,
    money,
    money_text,
    work_sentence,
)
from fuelrun.accounts.balances import Accounts, TripShare
from fuelrun.accounts.dry_spells import Activity, Cause, CauseKind, DrySpell, dry_spells
from fuelrun.accounts.rounding import rounded_parts
from fuelrun.accounts.statement import FleetAccounts
from fuelrun.fleet.wording.fact_words import fact_phrase, vessel_name, when
from fuelrun.wording.language import Language
from fuelrun.wording.numbers import amount, duration, litres, percent
from fuelrun.wording.table import Headers, Table, numeric
from scenarios.text.messages import Unfilled, in_context, joined, layout, tr, unfilled
from scenarios.text.numbers import Exact, half_up

_ESTIMATED = "≈"
_ACTIVITIES: dict[Activity, str] = {
    "broken": in_context("a tanker was", "out of service"),
    "halted": in_context("a tanker was", "halted"),
    "off hours": in_context("a tanker was", "outside its sailing hours"),
    "lock shut": in_context("a tanker was", "behind a shut lock"),
    "other side": in_context("a tanker was", "away on the other side of the base"),
    "same side": in_context("a tanker was", "away on the same side of the base"),
    "away": in_context("a tanker was", "away, with no word of where"),
    "away empty": in_context("a tanker was", "away without fuel"),
    "base": in_context("a tanker was", "at the base with fuel"),
    "base empty": in_context("a tanker was", "at the base without fuel"),
    "store empty": in_context("a tanker was", "at the base, with the store empty"),
}
_CAUSES: dict[CauseKind, Unfilled] = {
    "no delivery": unfilled("It had had no delivery since its first reading, {fact}."),
    "last delivery": unfilled("Its last delivery, {fact}, left it with {figure} L."),
    "short of order": unfilled("A short delivery: {fact} was {figure} L less than its order."),
    "short delivery": unfilled("A short delivery: {fact} left its tank {figure} full."),
    "low reading": unfilled("A low reading: {fact} was {figure} L below the reckoning."),
    "late order": unfilled("A late delivery: {fact} was not met in time."),
    "unmet order": unfilled("An order was waiting: {fact}."),
}
_COST = in_context("accounts", "Cost")
_HOURS = in_context("accounts", "Hours")
_HOURS_DRY = in_context("register", "Hours dry")


class Totalled(NamedTuple):
    """A table whose last row is its totals."""

    table: Table


class Item(NamedTuple):
    """A line, and some points beneath it."""

    head: str
    points: Sequence[str]


Block = str | Table | Totalled | Item


class Section(NamedTuple):
    """A part of the page. The first has no heading, and its first line is the answer."""

    heading: str
    blocks: Sequence[Block]


def manager_sections(accounts: FleetAccounts, language: Language) -> list[Section]:
    """The whole page, the most important first."""
    books = accounts.books
    spells = dry_spells(books)
    fuel = [Totalled(table) if len(table.rows) > 1 else table for table in litre_tables(books, language)]
    sections = [
        Section("", [cost_sentence(books), work_sentence(books), *cautions(accounts)]),
        Section(in_context("accounts", "Dry dredgers and late orders"), list(_losses(books, spells))),
        Section(in_context("accounts", "Trips"), list(_trips(books))),
        Section(in_context("accounts", "Each dry spell, and why"), [_spell(books, spell) for spell in spells]),
        Section(in_context("accounts", "Balances, in litres"), fuel),
    ]
    return [section for section in sections if section.blocks]


def _with_total(figures: Sequence[Decimal]) -> list[str]:
    return [amount(figure) for figure in (*figures, sum(figures, Decimal(0)))]


def _cost_column(books: Accounts, costs: Sequence[Exact]) -> list[str]:
    """Some costs and their total. In a fleet with no prices the column is empty, and is dropped."""
    if not has_prices(books):
        return [""] * (len(costs) + 1)
    return _with_total([money(books.fleet, cost) for cost in costs])


def _losses(books: Accounts, spells: Sequence[DrySpell]) -> Iterator[Block]:
    """What each dredger lost, the dearest first, and what the tankers did in those hours."""
    if not spells:
        yield tr("No dredger stood dry.")
    hours = rounded_parts([one.hours_dry for one in books.dredgers], 1)
    losers = [pair for pair in zip(books.dredgers, hours, strict=True) if pair[0].hours_dry or pair[0].late_cost]
    losers.sort(key=lambda pair: (-pair[0].idle_cost - pair[0].late_cost, -pair[1]))
    if not losers:
        return
    columns = (
        [*(vessel_name(one.name) for one, _ in losers), TOTAL],
        _with_total([Decimal(len(books.spells[one.name])) for one, _ in losers]),
        _with_total([shown for _, shown in losers]),
        _cost_column(books, [one.idle_cost for one, _ in losers]),
        _cost_column(books, [one.late_cost for one, _ in losers]),
    )
    costs = (in_context("accounts", "Standing dry"), in_context("accounts", "Late orders"))
    titles = (in_context("accounts", "Spells"), _HOURS_DRY, *(in_money(books.fleet, title) for title in costs))
    table = Table([tr("Dredger"), *map(numeric, titles)], list(zip(*columns, strict=True)))
    yield Totalled(table.without_empty_columns())
    if rows := list(_activity_rows(spells)):
        yield tr("What each tanker was doing in those hours, by its last report:")
        yield Table([tr("Tanker"), in_context("accounts", "It was"), numeric(_HOURS_DRY)], rows)


def _activity_rows(spells: Sequence[DrySpell]) -> Iterator[list[str]]:
    minutes: dict[str, dict[Activity, Exact]] = defaultdict(lambda: defaultdict(int))
    for spell in spells:
        for tanker, activities in spell.meanwhile.items():
            for activity, spent in activities.items():
                minutes[tanker][activity] += spent
    for tanker, activities in minutes.items():
        longest = sorted(activities, key=lambda activity: -activities[activity])
        hours = rounded_parts([Fraction(activities[activity], 60) for activity in longest], 1)
        for activity, shown in zip(longest, hours, strict=True):
            yield [vessel_name(tanker), _ACTIVITIES[activity], amount(shown)]


def _trips(books: Accounts) -> Iterator[Block]:
    shares = books.trips
    if not shares:
        yield tr("No tanker left the base.")
        return
    delivered = [sum(fact.litres for fact in share.deliveries) for share in shares]
    volumes = _with_total(rounded_parts(delivered, 0))
    for index, share in enumerate(shares):
        volumes[index] = _marked(volumes[index], any(fact.estimated for fact in share.deliveries))
    columns = (
        [*(vessel_name(share.tanker) for share in shares), TOTAL],
        [*(_left(share) for share in shares), ""],
        [*(_home(share, books.end) for share in shares), ""],
        _with_total([Decimal(len(share.deliveries)) for share in shares]),
        volumes,
        _with_total(rounded_parts([share.hours for share in shares], 1)),
        _cost_column(books, [share.cost for share in shares]),
    )
    titles = (in_context("accounts", "Calls"), in_context("accounts", "Litres"), _HOURS, in_money(books.fleet, _COST))
    headers: Headers = [
        tr("Tanker"),
        in_context("accounts", "Left"),
        in_context("accounts", "Home"),
        *map(numeric, titles),
    ]
    yield Totalled(Table(headers, list(zip(*columns, strict=True))).without_empty_columns())
    if any(_ESTIMATED in cell for column in columns[1:] for cell in column):
        yield tr("{mark} Estimated: taken from the schedule, and not reported.", mark=_ESTIMATED)
    if any(not share.is_counted or not _is_home(share, books.end) for share in shares):
        yield tr("A trip that crosses an end of the period has only its litres, hours and cost within it.")


def _marked(text: str, is_estimated: bool) -> str:
    if is_estimated:
        return layout("{mark}{text}", mark=_ESTIMATED, text=text)
    return text


def _left(share: TripShare) -> str:
    return _marked(when(share.trip.left), share.trip.facts[0].estimated)


def _is_home(share: TripShare, end: int) -> bool:
    return share.trip.home is not None and share.trip.home <= end


def _home(share: TripShare, end: int) -> str:
    if not _is_home(share, end):
        return in_context("accounts", "still away")
    return _marked(when(share.trip.home or 0), share.trip.facts[-1].estimated)


def _length(minutes: Exact) -> str:
    return duration(half_up(minutes) or math.ceil(minutes))


def _spell(books: Accounts, spell: DrySpell) -> Item:
    part = spell.part
    head = tr(
        "{dredger}: dry from {start} to {end}, {length}",
        dredger=vessel_name(spell.dredger),
        start=when(part.start),
        end=when(part.end),
        length=duration(part.end - math.floor(part.start)),
    )
    if has_prices(books):
        head = layout("{head}, {cost}", head=head, cost=money_text(books.fleet, part.cost))
    points = [_cause(cause) for cause in spell.causes]
    if spell.whole.start < part.start:
        points.append(tr("It had run dry before the period, on {time}.", time=when(spell.whole.start)))
    for tanker, activities in spell.meanwhile.items():
        doings = (
            layout("{what} ({length})", what=_ACTIVITIES[key], length=_length(spent))
            for key, spent in activities.items()
        )
        points.append(tr("Meanwhile {tanker} was {doings}.", tanker=vessel_name(tanker), doings=joined("; ", doings)))
    if spell.ended_by and spell.whole.end == part.end:
        points.append(tr("It ended with {fact}.", fact=fact_phrase(spell.ended_by)))
    else:
        points.append(tr("It was still dry at the end of the period."))
    return Item(head, points)


def _cause(cause: Cause) -> str:
    if cause.kind == "short delivery":
        shown = percent(float(cause.figure), 0)
    else:
        shown = litres(cause.figure)
    return _CAUSES[cause.kind](fact=fact_phrase(cause.fact), figure=shown)
