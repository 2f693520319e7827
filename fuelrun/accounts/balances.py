"""A fleet's accounts for a period: each balance of litres, and what the period cost.

Every figure is a running total of the ledger at the period's end, less the same at its beginning. So two periods
that meet add up to the whole.
"""

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from operator import attrgetter
from typing import NamedTuple

from fuelrun.accounts.chronicle import Chronicle, TripRecord
from fuelrun.fleet.books.hold_book import HoldBook, StoreBook
from fuelrun.fleet.books.ledger import Ledger, Movement
from fuelrun.fleet.books.roster import founding_facts
from fuelrun.fleet.books.tank_book import Spell, TankBook
from scenarios.model.fact import Fact, in_order
from scenarios.model.fleet import Fleet
from scenarios.text.numbers import Exact


class TankerBalance(NamedTuple):
    """One tanker's period. opening + loaded + transferred - delivered + difference = closing."""

    name: str
    opening: Exact
    loaded: Exact
    transferred: Exact
    delivered: Exact
    difference: Exact
    closing: Exact
    trips: int
    hours_away: Exact
    running_cost: Exact


class DredgerBalance(NamedTuple):
    """One dredger's period. opening + delivered - burnt + difference = closing."""

    name: str
    opening: Exact
    delivered: Exact
    burnt: Exact
    difference: Exact
    closing: Exact
    hours_dry: Exact
    idle_cost: Exact
    late_cost: Exact


class BaseBalance(NamedTuple):
    """The period of the base's store. opening + received - loaded + difference = closing."""

    opening: Exact
    received: Exact
    loaded: Exact
    difference: Exact
    closing: Exact


class TripShare(NamedTuple):
    """The part of a trip that lies in a period.

    Attributes:
        tanker: Its name.
        trip: The whole of it.
        is_counted: Whether it left within the period, and so is among its tanker's `trips`.
        deliveries: Those made within the period.
        hours: Those away within the period.
        cost: What those cost.
    """

    tanker: str
    trip: TripRecord
    is_counted: bool
    deliveries: tuple[Fact, ...]
    hours: Exact
    cost: Exact


class Difference(NamedTuple):
    """What a reading, a gauge or an overflow changed in a period.

    Attributes:
        fact: It may be a reading after the period, which shows that a tank had fuel within it.
        litres: The period's share of the change.
        reckoned: What there was by the reckoning, before a reading or a gauge. None for a delivery.
        unseen: The part of `litres` that was burnt while the tank was reckoned to be dry.
    """

    fact: Fact
    litres: Exact
    reckoned: Exact | None
    unseen: Exact = 0


@dataclass(frozen=True)
class Accounts:
    """What a fleet loaded, delivered, burnt and spent in a period. Litres, hours and money are exact numbers.

    Attributes:
        fleet: Its figures at the period's end.
        start: The period's first minute.
        end: Its last.
        tankers: The balance of each that had joined by the end, and had not retired before the start.
        dredgers: The same.
        base: The balance of the store, once it has been gauged.
        cost: The sum of the running, idle and late costs.
        movements: Each fact of the period that moved or measured fuel, with the difference that it made.
        spells: By dredger, each time that it stood dry, cut to the period.
        trips: Each that lies in the period, wholly or in part, in order of leaving.
        differences: They add up to those of the balances.
        chronicle: That of all the facts, of this period or not.
    """

    fleet: Fleet = field(repr=False)
    start: int
    end: int
    tankers: tuple[TankerBalance, ...]
    dredgers: tuple[DredgerBalance, ...]
    base: BaseBalance | None
    movements: tuple[Movement, ...] = field(repr=False)
    spells: dict[str, list[Spell]] = field(repr=False)
    trips: tuple[TripShare, ...] = field(repr=False)
    differences: tuple[Difference, ...] = field(repr=False)
    chronicle: Chronicle = field(repr=False, compare=False)

    @property
    def cost(self) -> Exact:
        running = sum(tanker.running_cost for tanker in self.tankers)
        return running + sum(dredger.idle_cost + dredger.late_cost for dredger in self.dredgers)


class _Books(NamedTuple):
    """A copy of a ledger's books at one minute."""

    tankers: dict[str, HoldBook]
    dredgers: dict[str, TankBook]
    store: StoreBook
    movements: int  # how many there had been


def accounts_of(facts: Iterable[Fact], start: int, end: int) -> Accounts:
    """The accounts from the minute `start` to the minute `end`.

    A fact at `start` belongs to the period before, unless that is the fleet's first minute. Give the facts after `end`
    too, since a later reading may cancel some of the period's dry time.
    """
    standing = sorted((fact for fact in facts if not fact.withdrawn), key=in_order)
    is_from_the_first = not standing or start <= standing[0].minute
    before = [fact for fact in standing if fact.minute <= start and not is_from_the_first]
    within = [fact for fact in standing[len(before) :] if fact.minute <= end]
    ledger = Ledger(founding_facts(standing))
    chronicle = Chronicle(ledger)
    opening = _books_after(chronicle, before, start)
    closing = _books_after(chronicle, within, end)
    fleet = ledger.fleet
    ledger.take(standing[len(before) + len(within) :], chronicle.record)
    tankers = [
        _tanker_balance(name, opening.tankers.get(name), book)
        for name, book in closing.tankers.items()
        if not _is_gone(opening.tankers.get(name), book)
    ]
    dredgers = [
        _dredger_balance(opening.dredgers.get(name), book, ledger.dredgers[name])
        for name, book in closing.dredgers.items()
        if not _is_gone(opening.dredgers.get(name), book)
    ]
    return Accounts(
        fleet=fleet,
        start=start,
        end=end,
        tankers=tuple(tankers),
        dredgers=tuple(dredgers),
        base=_base_balance(opening.store, closing.store),
        movements=tuple(ledger.movements[opening.movements : closing.movements]),
        spells={
            name: _spells(opening.dredgers.get(name), book, ledger.dredgers[name])
            for name, book in closing.dredgers.items()
        },
        trips=tuple(sorted(_trips(chronicle, opening, closing, within), key=lambda share: share.trip.left)),
        differences=tuple(_differences(ledger, opening, closing)),
        chronicle=chronicle,
    )


def _books_after(chronicle: Chronicle, facts: list[Fact], minute: int) -> _Books:
    """Take some facts, run on to a minute, and copy the books there."""
    ledger = chronicle.ledger
    ledger.take(facts, chronicle.record)
    ledger.run_to(minute)
    tankers = {name: copy(book) for name, book in ledger.tankers.items()}
    dredgers = {
        name: replace(book, dry=copy(book.dry), unsettled=copy(book.unsettled), spells=book.spells[-1:])
        for name, book in ledger.dredgers.items()
    }
    return _Books(tankers, dredgers, copy(ledger.store), len(ledger.movements))


def _is_gone(opening: HoldBook | TankBook | None, closing: HoldBook | TankBook) -> bool:
    """Whether a vessel was retired throughout, with nothing to account for."""
    if not opening or not opening.retired or not closing.retired:
        return False
    if isinstance(opening, HoldBook):
        totals = attrgetter("loaded", "transferred", "delivered", "difference", "trips", "minutes_away")
    else:
        totals = attrgetter("delivered", "burnt", "difference", "late_cost", "dry", "unsettled")
    return totals(opening) == totals(closing)


def _tanker_balance(name: str, opening: HoldBook | None, closing: HoldBook) -> TankerBalance:
    """A tanker that joins within the period opens with what it brings."""
    first = closing.first_aboard
    opening = opening or HoldBook(closing.figures, 0, 0, first, first, is_gauged=False)
    return TankerBalance(
        name=name,
        opening=opening.aboard,
        loaded=closing.loaded - opening.loaded,
        transferred=closing.transferred - opening.transferred,
        delivered=closing.delivered - opening.delivered,
        difference=closing.difference - opening.difference,
        closing=closing.aboard,
        trips=closing.trips - opening.trips,
        hours_away=Fraction(closing.minutes_away - opening.minutes_away, 60),
        running_cost=closing.running_cost - opening.running_cost,
    )


def _dredger_balance(opening: TankBook | None, closing: TankBook, last: TankBook) -> DredgerBalance:
    """`last` is the same book after every fact, which tells what became of the dry time that was unsettled."""
    before = _totals(opening or TankBook(closing.figures, 0), last)
    after = _totals(closing, last)
    return after._replace(
        opening=before.closing,
        delivered=after.delivered - before.delivered,
        burnt=after.burnt - before.burnt,
        difference=after.difference - before.difference,
        hours_dry=after.hours_dry - before.hours_dry,
        idle_cost=after.idle_cost - before.idle_cost,
        late_cost=after.late_cost - before.late_cost,
    )


def _totals(book: TankBook, last: TankBook) -> DredgerBalance:
    """A dredger's balance from its first fact up to a book's minute.

    Dry time that a later reading cancels counts as burning. The fuel that it burnt is a difference, since the tank had
    more than was reckoned.
    """
    level = book.level
    minutes_dry = book.dry.minutes
    idle_cost = book.dry.cost
    unseen = _unseen(book, last)
    if book.settlements not in last.cancelled:
        minutes_dry += book.unsettled.minutes
        idle_cost += book.unsettled.cost
    return DredgerBalance(
        name=book.figures.name,
        opening=last.first_reading,
        delivered=book.delivered,
        burnt=book.burnt + unseen,
        difference=book.difference + unseen,
        closing=last.first_reading if level is None else level,
        hours_dry=Fraction(minutes_dry, 60),
        idle_cost=idle_cost,
        late_cost=book.late_cost,
    )


def _base_balance(opening: StoreBook, closing: StoreBook) -> BaseBalance | None:
    """A store that is first gauged within the period opens with that gauge."""
    if closing.stock is None:
        return None
    return BaseBalance(
        opening=closing.first_stock if opening.stock is None else opening.stock,
        received=closing.received - opening.received,
        loaded=closing.loaded - opening.loaded,
        difference=closing.difference - opening.difference,
        closing=closing.stock,
    )


def _unseen(book: TankBook | None, last: TankBook) -> Exact:
    """The litres that a dredger has burnt by a book's minute, though only a later reading shows that it had them."""
    if book and book.settlements in last.cancelled:
        return book.unsettled.unburnt
    return 0


def _spells(opening: TankBook | None, closing: TankBook, last: TankBook) -> list[Spell]:
    """The spells that stand, cut to the time between two books. Each of those has its latest spell as it then was."""
    found = []
    for spell in last.spells:
        if spell.start >= closing.time or (opening and spell.end <= opening.time):
            continue
        part = spell
        if spell.end > closing.time:
            part = closing.spells[-1]
        if opening and spell.start < opening.time:
            part = Spell(opening.time, part.end, part.cost - opening.spells[-1].cost)
        if part.start < part.end:
            found.append(part)
    return found


def _trips(chronicle: Chronicle, opening: _Books, closing: _Books, within: list[Fact]) -> Iterator[TripShare]:
    """Each trip's share is the rise in its tanker's totals between its own leaving and the next one's."""
    deliveries = {id(fact) for fact in within if fact.kind == "served"}
    for name, last in closing.tankers.items():
        first = opening.tankers.get(name) or HoldBook(last.figures, 0, 0, 0, 0, is_gauged=False)
        trips = chronicle.trips[name][: last.trips]
        totals = [(trip.minutes_before, trip.cost_before) for trip in trips] + [(last.minutes_away, last.running_cost)]
        for trip, before, after in zip(trips, totals, totals[1:], strict=False):
            minutes, cost = max(before, (first.minutes_away, first.running_cost))
            made = tuple(fact for fact in trip.facts if id(fact) in deliveries)
            is_counted = trip.number > first.trips
            if is_counted or made or after[0] > minutes:
                yield TripShare(name, trip, is_counted, made, Fraction(after[0] - minutes, 60), after[1] - cost)


def _differences(ledger: Ledger, opening: _Books, closing: _Books) -> Iterator[Difference]:
    """A reading that cancels dry time on both sides of a boundary gives each period the litres burnt in it."""
    earlier = {name: _unseen(book, ledger.dredgers[name]) for name, book in opening.dredgers.items()}
    for fact, litres in ledger.movements[opening.movements : closing.movements]:
        if not litres:
            continue
        if fact.kind == "served":
            yield Difference(fact, litres, None)
        elif fact.kind == "reading" and litres > fact.litres:
            counted = earlier.pop(fact.dredger, 0)
            yield Difference(fact, litres - counted, 0, litres - fact.litres - counted)
        else:
            yield Difference(fact, litres, fact.litres - litres)
    unseen = {name: _unseen(book, ledger.dredgers[name]) for name, book in closing.dredgers.items()}
    for fact, _ in ledger.movements[closing.movements :]:
        if fact.kind == "reading" and fact.dredger in unseen:
            litres = unseen.pop(fact.dredger) - earlier.get(fact.dredger, 0)
            if litres:
                yield Difference(fact, litres, 0, litres)
