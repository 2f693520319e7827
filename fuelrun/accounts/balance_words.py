"""A period's balances, cost and cautions in words and tables, for the terminal and for every file."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from textwrap import wrap

from rich.cells import cell_len

from fuelrun.accounts.balances import Accounts
from fuelrun.accounts.rounding import Balance, rounded_fuel, rounded_parts
from fuelrun.accounts.statement import FleetAccounts
from fuelrun.fleet.wording.fact_words import vessel_name, when, when_in_full
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import amount, standard
from fuelrun.wording.table import Report, Table, numeric
from fuelrun.wording.text import listing, short
from scenarios.formats.titles import shown_fleet_name
from scenarios.model.calendar import DAY
from scenarios.model.fleet import Fleet
from scenarios.model.sheet import MONEY
from scenarios.text.messages import in_context, layout, plural, tr
from scenarios.text.numbers import Exact, rounded, written

FUEL_TITLES = {
    "opening": in_context("accounts", "Opening"),
    "received": in_context("accounts", "Received"),
    "loaded": in_context("accounts", "Loaded"),
    "transferred": in_context("accounts", "Transfers"),
    "delivered": in_context("accounts", "Delivered"),
    "burnt": in_context("accounts", "Burnt"),
    "difference": in_context("accounts", "Difference"),
    "closing": in_context("accounts", "Closing"),
}
STORE = in_context("accounts", "Store")
TOTAL = in_context("register", "Total")
WIDTH = 80
_LEAST_NAME_WIDTH = 8
_GAP = 2

FuelRow = tuple[str, dict[str, Decimal]]  # a name, and its figures by key


def balance_groups(books: Accounts) -> Iterator[tuple[str, Sequence[Balance]]]:
    """The balances of each sort that the fleet has, after the title of their names."""
    if books.tankers:
        yield tr("Tanker"), books.tankers
    if books.dredgers:
        yield tr("Dredger"), books.dredgers
    if books.base:
        yield in_context("accounts", "Base"), [books.base]


def fuel_rows(balances: Sequence[Balance], decimals: int, per_litre: Exact = 1) -> list[FuelRow]:
    """Some balances of one sort, rounded. Several are followed by the totals of the figures shown."""
    rows = [(getattr(one, "name", STORE), rounded_fuel(one, decimals, per_litre)) for one in balances]
    if len(rows) > 1:
        rows.append((TOTAL, {key: sum((row[key] for _, row in rows), Decimal(0)) for key in rows[0][1]}))
    return rows


def title_of(books: Accounts) -> str:
    """The fleet's name and the period."""
    period = tr("Accounts from {start} to {end}", start=when_in_full(books.start), end=when_in_full(books.end))
    if not books.fleet.name:
        return period
    return layout("{name}. {period}", name=short(shown_fleet_name(books.fleet.name), 100), period=period)


def money_unit(fleet: Fleet) -> str:
    """The unit of a fleet's money. Empty where it has no known currency."""
    if fleet.unit == MONEY:
        return ""
    return standard(short(fleet.unit, 12))


def money(fleet: Fleet, value: Exact) -> Decimal:
    """A cost with the fleet's decimals, or with more if it was priced while the fleet had more."""
    if 10**fleet.decimals % value.denominator:
        return Decimal(written(value))
    return rounded(value, fleet.decimals)


def money_text(fleet: Fleet, value: Exact) -> str:
    """A cost with its unit."""
    return with_currency(fleet, money(fleet, value))


def with_currency(fleet: Fleet, value: Decimal | int) -> str:
    """A sum with the decimals that it has, and the fleet's unit."""
    if not money_unit(fleet):
        return amount(value)
    return layout("{value} {unit}", value=amount(value), unit=money_unit(fleet))


def in_money(fleet: Fleet, title: str) -> str:
    """The title of a column of costs."""
    if not money_unit(fleet):
        return title
    return layout("{name}, {unit}", name=title, unit=money_unit(fleet))


def has_prices(books: Accounts) -> bool:
    """Whether anything in the fleet costs money."""
    fleet = books.fleet
    terms = [penalty for dredger in fleet.dredgers for penalty in dredger.penalties]
    terms += [penalty for tanker in fleet.river.tankers for _, penalty in tanker.penalties]
    return bool(books.cost) or any(terms)


def cost_sentence(books: Accounts) -> str:
    """The period's cost and its three parts."""
    fleet = books.fleet
    if not has_prices(books):
        return tr("The fleet has no prices, so there is no cost to show.")
    return tr(
        "Cost: {cost} = trips {running} + standing dry {idle} + late orders {late}.",
        cost=money_text(fleet, books.cost),
        running=amount(money(fleet, sum(tanker.running_cost for tanker in books.tankers))),
        idle=amount(money(fleet, sum(dredger.idle_cost for dredger in books.dredgers))),
        late=amount(money(fleet, sum(dredger.late_cost for dredger in books.dredgers))),
    )


def work_sentence(books: Accounts) -> str:
    """The trips, and the hours away and dry."""
    return tr(
        "Trips begun: {trips:,}. Hours away: {away}. Hours dry: {dry}.",
        trips=sum(tanker.trips for tanker in books.tankers),
        away=amount(rounded(sum(tanker.hours_away for tanker in books.tankers), 1)),
        dry=amount(rounded(sum(dredger.hours_dry for dredger in books.dredgers), 1)),
    )


def cautions(accounts: FleetAccounts) -> Iterator[str]:
    """What a reader should know before trusting the figures."""
    books = accounts.books
    ledger = books.chronicle.ledger
    estimated = [fact.litres for fact, _ in books.movements if fact.estimated and fact.kind == "served"]
    if estimated:
        yield tr(
            "Estimated deliveries: {count:,}, of {litres} L in all. They count as made.",
            count=len(estimated),
            litres=amount(written(sum(estimated))),
        )
    if accounts.unconfirmed:
        yield tr("Unconfirmed steps of the schedule: {count:,}. They count nowhere.", count=accounts.unconfirmed)
    in_doubt = sorted({doubt.fact.id for doubt in ledger.doubts if books.start <= doubt.fact.minute <= books.end})
    if in_doubt:
        ids = listing([str(number) for number in in_doubt])
        yield plural(
            "{count:,} fact is in doubt: {ids}.", "{count:,} facts are in doubt: {ids}.", len(in_doubt), ids=ids
        )
    ungauged = [vessel_name(one.name) for one in books.tankers if not ledger.tankers[one.name].is_gauged]
    if ungauged:
        yield tr("Never gauged, and reckoned to have begun full: {names}.", names=listing(ungauged))
    unread = [vessel_name(one.name) for one in books.dredgers if not ledger.dredgers[one.name].tank]
    if unread:
        yield tr("Never read, and so shown as empty and burning nothing: {names}.", names=listing(unread))
    if books.base and (gauged := books.chronicle.stocks[0][0]) > books.start:
        yield tr("The store's balance runs from its first gauge, on {time}.", time=when(gauged))
    if books.end - accounts.last_fact >= DAY:
        yield tr("The last fact is of {time}; all since then is only reckoned.", time=when_in_full(accounts.last_fact))


def litre_tables(books: Accounts, language: Language) -> Iterator[Table]:
    """Each sort of balance in whole litres. Names are cut so that it fits `WIDTH` in `language`."""
    for title, balances in balance_groups(books):
        rows = fuel_rows(balances, 0)
        titles = [FUEL_TITLES[key] for key in rows[0][1]]
        figures = [list(row.values()) for _, row in rows]
        hours = rounded_parts([getattr(one, "hours_dry", 0) for one in balances], 1)
        if hasattr(balances[0], "hours_dry"):
            titles.append(in_context("accounts", "Dry, h"))
            for row, figure in zip(figures, [*hours, sum(hours, Decimal(0))], strict=False):
                row.append(figure)
        cells = [[amount(figure) for figure in row] for row in figures]
        columns = zip(titles, *cells, strict=True)
        used = sum(_GAP + max(cell_len(translated(cell, language)) for cell in column) for column in columns)
        room = max(WIDTH - used, _LEAST_NAME_WIDTH)
        named = [[short(name, room), *row] for (name, _), row in zip(rows, cells, strict=True)]
        yield Table([title, *map(numeric, titles)], named)


def wrapped(sentence: str, language: Language, indent: str = "", width: int = WIDTH) -> list[str]:
    """A sentence in `language`, as lines that fit `width`."""
    return wrap(translated(sentence, language), width, subsequent_indent=indent, break_on_hyphens=False)


def accounts_report(accounts: FleetAccounts, language: Language, width: int = WIDTH) -> Report:
    """The short text: the period, its cost, the balances and the hours dry. Sentences wrap at `width`."""
    books = accounts.books
    report: Report = []
    for sentence in (title_of(books), cost_sentence(books), work_sentence(books), tr("Balances are in litres.")):
        report += wrapped(sentence, language, width=width)
    report += litre_tables(books, language)
    for sentence in cautions(accounts):
        report += wrapped(sentence, language, width=width)
    return report
