"""What a ledger's books said after each fact. The ledger keeps the present, and the accounts ask about the past."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.tank_book import Order
from scenarios.model.calendar import Calendar
from scenarios.model.fact import Fact
from scenarios.model.river import Lock
from scenarios.text.numbers import Exact

_OF_A_PASSAGE = ("left", "km", "arrived", "passed", "served", "home")


@dataclass
class TripRecord:
    """One time away from the base.

    Attributes:
        number: Among its tanker's trips, from 1.
        left: The minute at which it began.
        cost_before: The tanker's running cost until then.
        minutes_before: Its minutes away until then.
        facts: Those that told where it was, its deliveries among them.
        sides: Those of the base on which it was seen: 1 for the higher kilometres, and -1 for the lower.
        home: The minute at which it ended, if it has.
    """

    number: int
    left: int
    cost_before: Exact
    minutes_before: int
    facts: list[Fact] = field(default_factory=list)
    sides: set[int] = field(default_factory=set)
    home: int | None = None


class TankerRecord(NamedTuple):
    """A tanker from some minute on. At the base it has no `trip`, and its `side` is 0."""

    minute: int
    trip: TripRecord | None
    side: int
    aboard: Exact
    broken: bool
    retired: bool
    km: Exact
    calendar: Calendar


class DredgerRecord(NamedTuple):
    """A dredger just after a fact about it, with the difference that the fact made to its tank."""

    fact: Fact
    difference: Exact
    level: Exact | None
    tank: Exact
    burn: Exact
    side: int
    order: Order | None
    km: Exact


class Chronicle:
    """Records a ledger as it takes facts.

    Attributes:
        ledger: The one that it watches.
        tankers: Each one's records, in order.
        dredgers: The same.
        trips: By tanker, in order.
        halts: All that there have been.
        stocks: Each minute at which the base's store changed, with its litres.
        locks: Each minute at which any was changed, with all of them.
    """

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.tankers: dict[str, list[TankerRecord]] = defaultdict(list)
        self.dredgers: dict[str, list[DredgerRecord]] = defaultdict(list)
        self.trips: dict[str, list[TripRecord]] = defaultdict(list)
        self.halts: list[Fact] = []
        self.stocks: list[tuple[int, Exact]] = []
        self.locks: list[tuple[int, tuple[Lock, ...]]] = []

    def record(self, fact: Fact) -> None:
        """Note what has become of all that a fact is about. The ledger has just taken it."""
        ledger = self.ledger
        tankers = [fact.tanker, fact.into]
        dredger = fact.dredger
        if fact.what == "tanker":
            tankers = [fact.name]
        if fact.what == "dredger":
            dredger = fact.name
        for name in tankers:
            if name in ledger.tankers:
                self._record_tanker(ledger.tankers[name], fact)
        if dredger in ledger.dredgers:
            self._record_dredger(dredger, fact)
        if fact.what == "lock":
            self.locks.append((fact.minute, tuple(ledger.locks.values())))
        if fact.kind == "halt":
            self.halts.append(fact)
        if fact.kind in ("stock", "received", "loaded") and ledger.store.stock is not None:
            self.stocks.append((fact.minute, ledger.store.stock))

    def _record_tanker(self, book: HoldBook, fact: Fact) -> None:
        name = book.figures.name
        trips = self.trips[name]
        if book.trips > len(trips):
            trips.append(TripRecord(book.trips, fact.minute, book.running_cost, book.minutes_away))
        trip = None
        if trips and trips[-1].home is None:
            trip = trips[-1]
        if trip and fact.kind in _OF_A_PASSAGE:
            trip.facts.append(fact)
        km = self.ledger.river.river.base_km
        if book.place and book.place.km is not None:
            km = book.place.km
        side = self._side_of(km)
        if trip and book.place:
            trip.sides |= {side} - {0}
        elif trip:
            trip.home = fact.minute
            trip = None
        calendar = book.figures.calendar
        record = TankerRecord(fact.minute, trip, side, book.aboard, book.broken, book.retired, km, calendar)
        self.tankers[name].append(record)

    def _record_dredger(self, name: str, fact: Fact) -> None:
        book = self.ledger.dredgers[name]
        figures = book.figures
        movements = self.ledger.movements
        difference: Exact = 0
        if movements and movements[-1].fact is fact:
            difference = movements[-1].difference
        order = book.order and replace(book.order)
        side = self._side_of(figures.km)
        km = figures.km or 0
        record = DredgerRecord(fact, difference, book.level, figures.tank or 0, figures.burn or 0, side, order, km)
        self.dredgers[name].append(record)

    def _side_of(self, km: Exact | None) -> int:
        base_km = self.ledger.river.river.base_km
        if km is None or km == base_km:
            return 0
        if km > base_km:
            return 1
        return -1
