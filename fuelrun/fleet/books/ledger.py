"""The ledger takes a fleet's facts in order of time. Its state and its accounts are both read from it.

It knows no schedule. A schedule never decides what a fact means, and never adds fuel to a tank or to the accounts.
"""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from fuelrun.fleet.books import doubts
from fuelrun.fleet.books.doubts import Doubt, DoubtKind
from fuelrun.fleet.books.hold_book import HoldBook, StoreBook
from fuelrun.fleet.books.roster import RIVER, Member, Roster, founding_facts, member_of, vessels_of
from fuelrun.fleet.books.tank_book import Dryness, Order, TankBook
from scenarios.formats.figures import dredger_figures, lock_figures, river_figures, tanker_figures
from scenarios.model.dredger import Dredger
from scenarios.model.fact import Fact, in_order
from scenarios.model.fleet import Fleet, time_of
from scenarios.model.river import Lock, Tanker
from scenarios.model.state import DredgerState, FleetState, TankerState
from scenarios.text.errors import InputError
from scenarios.text.numbers import Exact, written

_STORE = ""  # its name among the tankers'
_Whole = TypeVar("_Whole")


class Movement(NamedTuple):
    """A fact that moved or measured fuel, with the difference that it made to a tank, a hold or the store."""

    fact: Fact
    difference: Exact = 0


def ledger_of(facts: Iterable[Fact], until: int | None = None) -> "Ledger":
    """The ledger of some facts, in any order, up to and with the minute `until`."""
    standing = sorted((fact for fact in facts if not fact.withdrawn), key=in_order)
    ledger = Ledger(founding_facts(standing))
    ledger.take(fact for fact in standing if until is None or fact.minute <= until)
    if until is not None:
        ledger.run_to(until)
    return ledger


class Ledger:
    """Every book of a fleet.

    Attributes:
        time: The minute of the last fact taken, or a later one that it has been run to. None before any.
        last_fact: The minute of that fact.
        roster: The keys in force.
        dredgers: Each one's book by its name, the retired ones included.
        tankers: The same.
        locks: Those in use, by name.
        store: The base's book.
        halts: The halts that were not over at the last fact.
        doubts: Those that the facts have raised, in order.
        overdrafts: The doubt of the fact that last took each hold below 0, by tanker, and the store's under "".
        movements: Each delivery, loading, transfer, receipt, gauge and reading, in order.
    """

    def __init__(self, founding: Mapping[Member, Fact]) -> None:
        """`founding` are the first `changed` facts about each member, whenever they fall."""
        self.time: int | None = None
        self.last_fact: int | None = None
        self.roster = Roster()
        self.dredgers: dict[str, TankBook] = {}
        self.tankers: dict[str, HoldBook] = {}
        self.locks: dict[str, Lock] = {}
        self.store = StoreBook()
        self.halts: list[Fact] = []
        self.doubts: list[Doubt] = []
        self.overdrafts: dict[str, Doubt] = {}
        self.movements: list[Movement] = []
        self.river = Fleet()  # the figures that are not those of a vessel or a lock
        self._founding = founding

    def copy(self) -> "Ledger":
        """A ledger that can take other facts from here on. The two share figures and facts, which never change."""
        ledger = _with_parts_copied(self)
        ledger.roster = _with_parts_copied(self.roster)
        ledger.dredgers = {name: _with_parts_copied(book) for name, book in self.dredgers.items()}
        ledger.tankers = {name: copy(book) for name, book in self.tankers.items()}
        return ledger

    @property
    def fleet(self) -> Fleet:
        """The figures in force, without the vessels that have retired."""
        tankers = tuple(book.figures for book in self.tankers.values() if not book.retired)
        dredgers = tuple(book.figures for book in self.dredgers.values() if not book.retired)
        river = replace(self.river.river, tankers=tankers, locks=tuple(self.locks.values()))
        return replace(self.river, river=river, dredgers=dredgers)

    def state(self) -> FleetState:
        """Every tanker and every dredger at `time`, in the order of `fleet`."""
        tankers = [
            TankerState(book.seen, book.place, book.aboard, broken=book.broken, broken_until=book.broken_until)
            for book in self.tankers.values()
            if not book.retired
        ]
        dredgers = [_dredger_state(book) for book in self.dredgers.values() if not book.retired]
        return FleetState(self.time or 0, tuple(tankers), tuple(dredgers), stock=self.store.stock)

    def empty_times(self) -> dict[str, Exact | None]:
        """When each dredger runs dry, or ran dry, if nothing more is delivered. None is never."""
        return {name: book.tank.empty_at if book.tank else None for name, book in self.dredgers.items()}

    def standing_doubts(self) -> list[Doubt]:
        """The doubts that last until a fact answers them. That of a hold or a store below 0 is in `doubts` too."""
        ungauged = [name for name, book in self.tankers.items() if not book.is_gauged and not book.retired]
        unread = [name for name, book in self.dredgers.items() if not book.tank and not book.retired]
        litres = {name: book.aboard for name, book in self.tankers.items() if not book.retired}
        litres[_STORE] = self.store.stock or 0
        return [
            *(doubt for name, doubt in self.overdrafts.items() if litres.get(name, 0) < 0),
            *(Doubt("ungauged", self._founding["tanker", name], self.tankers[name].first_aboard) for name in ungauged),
            *(Doubt("unread", self._founding["dredger", name]) for name in unread),
        ]

    def run_to(self, time: int) -> None:
        """Work every book out up to a minute, which is no earlier than the last fact."""
        self.time = time
        for dredger in self.dredgers.values():
            dredger.run_to(time, self.river)
        for tanker in self.tankers.values():
            tanker.run_to(time, self.river)

    def take(self, facts: Iterable[Fact], taken: Callable[[Fact], None] | None = None) -> None:
        """Take more facts. They are standing ones, sorted by `in_order`, and of minutes after those taken so far.

        `taken` is told of each that counts, as soon as the books have it.
        """
        for minute, of_one_minute in groupby(facts, key=lambda fact: fact.minute):
            self.time = self.last_fact = minute
            kept, conflicts = doubts.without_conflicts(sorted(of_one_minute, key=self._is_not_founding))
            self.doubts += conflicts
            for fact in kept:
                self._take(fact)
                if taken:
                    taken(fact)

    def _is_not_founding(self, fact: Fact) -> bool:
        """A founding fact comes first in its minute, so that correcting it undoes no other change."""
        if fact.kind != "changed":
            return True
        founding = self._founding.get(member_of(fact))
        return not founding or founding.id != fact.id or founding != fact

    def _take(self, fact: Fact) -> None:
        self._has_joined(RIVER, fact)
        for member in vessels_of(fact):
            if not self._has_joined(member, fact):
                self._doubt("unknown", fact)
                return
        self.doubts += doubts.of_its_time(fact)
        if fact.kind in ("changed", "retired"):
            self._take_change(fact)
            return
        tanker = self._tanker(fact.tanker, fact) if fact.tanker else None
        dredger = self._dredger(fact) if fact.dredger else None
        if tanker and dredger:
            self._take_call(fact, tanker, dredger)
        elif dredger:
            self._take_of_dredger(fact, dredger)
        elif fact.kind == "halt":
            self.halts = [halt for halt in (*self.halts, fact) if halt.minute + halt.minutes > fact.minute]
        elif tanker and fact.kind in ("loaded", "transferred", "aboard"):
            self._take_of_hold(fact, tanker)
        elif tanker:
            self._take_of_tanker(fact, tanker)
        elif fact.kind != "note":
            self._take_of_store(fact)

    def _tanker(self, name: str, fact: Fact) -> HoldBook:
        """A tanker's book, brought up to a fact's minute."""
        book = self.tankers[name]
        book.run_to(fact.minute, self.river)
        if book.retired:
            self._doubt("retired", fact)
        return book

    def _dredger(self, fact: Fact) -> TankBook:
        """The book of a fact's dredger, brought up to its minute."""
        book = self.dredgers[fact.dredger]
        book.run_to(fact.minute, self.river)
        if book.retired:
            self._doubt("retired", fact)
        return book

    def _doubt(self, kind: DoubtKind, fact: Fact, expected: Exact | None = None, size: Exact | None = None) -> None:
        self.doubts.append(Doubt(kind, fact, expected, size=size))

    def _take_call(self, fact: Fact, tanker: HoldBook, dredger: TankBook) -> None:
        """A tanker served a dredger, came alongside it, or passed it."""
        if dredger.figures.km is not None:
            self._put(tanker, dredger.figures.km, fact)
        if fact.kind != "served":
            return
        self.doubts += doubts.of_few_litres(fact, dredger.figures.tank, dredger.level or 0)
        self._draw(tanker, fact)
        tanker.delivered += fact.litres
        difference = dredger.deliver(fact.litres, self.river)
        if -difference > doubts.BRIM_LITRES and dredger.tank:
            self._doubt("overflow", fact, max(fact.litres + difference, 0), dredger.figures.tank)
        self.movements.append(Movement(fact, difference))

    def _put(self, tanker: HoldBook, km: Exact, fact: Fact) -> None:
        self.doubts += doubts.of_a_passage(fact, tanker, km)
        tanker.be_at(km, self.river.river.base_km, fact.direction, fact.past_lock)

    def _draw(self, tanker: HoldBook, fact: Fact) -> None:
        self._check_draw("empty hold", fact.tanker, fact, tanker.aboard)
        tanker.aboard -= fact.litres

    def _check_draw(self, kind: DoubtKind, name: str, fact: Fact, litres: Exact) -> None:
        """Doubt a fact that takes more than the `litres` in a hold or the store."""
        if fact.litres <= litres:
            return
        self._doubt(kind, fact, litres)
        if litres >= 0:
            self.overdrafts[name] = self.doubts[-1]

    def _fill(self, tanker: HoldBook, fact: Fact) -> None:
        capacity = tanker.figures.capacity
        if capacity is not None and fact.litres and tanker.aboard + fact.litres > capacity:
            self._doubt("above capacity", fact, max(capacity - tanker.aboard, 0), capacity)
        self.doubts += doubts.of_few_litres(fact, capacity, tanker.aboard)
        tanker.aboard += fact.litres

    def _take_of_dredger(self, fact: Fact, book: TankBook) -> None:
        if fact.kind == "reading":
            self.doubts += doubts.of_a_reading(fact, book)
            self.movements.append(Movement(fact, book.read(fact.litres, self.river)))
        elif fact.kind == "order":
            if book.figures.tank is not None and fact.litres > book.figures.tank:
                self._doubt("above tank", fact, book.figures.tank, book.figures.tank)
            self.doubts += doubts.of_few_litres(fact, book.figures.tank)
            book.give_order(fact.litres, fact.due, fact.from_sheet, self.river)
        elif fact.kind == "moved":
            self.doubts += doubts.of_a_move(fact, book)
            self._change(("dredger", fact.dredger), {"km": written(fact.km or 0)}, fact)
        else:
            book.change(book.figures, self.river, working=fact.kind == "working", retired=book.retired)
            if fact.keys:
                self._change(("dredger", fact.dredger), fact.keys, fact)

    def _take_of_hold(self, fact: Fact, book: HoldBook) -> None:
        difference: Exact = 0
        if fact.kind == "aboard":
            difference = self._gauge(book, fact)
        elif fact.kind == "transferred":
            other = self._tanker(fact.into, fact)
            self._draw(book, fact)
            self._fill(other, fact)
            book.transferred -= fact.litres
            other.transferred += fact.litres
        else:
            self._load(book, fact)
        self.movements.append(Movement(fact, difference))

    def _gauge(self, book: HoldBook, fact: Fact) -> Exact:
        capacity = book.figures.capacity
        if capacity is not None and fact.litres > capacity:
            self._doubt("above capacity", fact, capacity, capacity)
        elif book.is_gauged:
            self.doubts += doubts.of_a_gauge(fact, book.aboard, capacity or 0)
        else:
            self.doubts += doubts.of_few_litres(fact, capacity)
        return book.gauge(fact.litres)

    def _load(self, book: HoldBook, fact: Fact) -> None:
        """A loading puts the tanker at the base, but only `home` ends its trip."""
        base_km = self.river.river.base_km
        if book.place and book.left_at != fact.minute:
            self._doubt("still away", fact)
            book.be_at(base_km, base_km)
        book.seen = fact.minute
        if self.store.stock is not None:
            self._check_draw("empty store", _STORE, fact, self.store.stock)
        self.store.load(fact.litres)
        self._fill(book, fact)
        book.loaded += fact.litres

    def _take_of_tanker(self, fact: Fact, book: HoldBook) -> None:
        base_km = self.river.river.base_km
        if fact.kind in ("broken", "repaired"):
            if fact.kind == "repaired" and not book.broken:
                self._doubt("not broken", fact)
            book.broken = fact.kind == "broken"
            book.broken_until = fact.until
        elif fact.kind == "home":
            if not book.place:
                self._doubt("not away", fact)
            self.doubts += doubts.of_a_passage(fact, book, base_km)
            book.come_home()
        elif fact.kind == "left":
            if book.place and book.left_at != fact.minute:
                self._doubt("still away", fact)
            elif book.broken:
                self._doubt("broken", fact)
            book.be_at(base_km, base_km, "out")
        elif fact.km is not None and (book.place or fact.km != base_km):
            self.doubts += doubts.of_a_kilometre(fact, base_km, self.dredgers.values())
            self._put(book, fact.km, fact)

    def _take_of_store(self, fact: Fact) -> None:
        difference: Exact = 0
        if fact.kind == "received" or self.store.stock is None:
            self.doubts += doubts.of_few_litres(fact, None)
        if fact.kind == "received":
            self.store.receive(fact.litres)
        else:
            if self.store.stock is not None:
                self.doubts += doubts.of_a_gauge(fact, self.store.stock, self.store.stock)
            difference = self.store.gauge(fact.litres)
        self.movements.append(Movement(fact, difference))

    def _has_joined(self, member: Member, fact: Fact) -> bool:
        """Whether a member is in the fleet. One that a fact names before its own first fact joins there and then."""
        if member not in self.roster.keys and (founding := self._founding.get(member)):
            self._change(member, founding.keys, replace(founding, minute=fact.minute))
        return member in self.roster.keys

    def _take_change(self, fact: Fact) -> None:
        member = member_of(fact)
        if fact.kind == "changed":
            self._change(member, fact.keys, fact)
        self._retire(member, fact.minute, retired=fact.kind == "retired")
        self.doubts += doubts.of_new_hours(fact, self.fleet)

    def _retire(self, member: Member, minute: int, *, retired: bool) -> None:
        """Take a member out of the fleet, or bring it back: any change to one that has retired does that."""
        what, name = member
        if what == "lock" and retired:
            self.locks.pop(name, None)
        elif what == "tanker" and (tanker := self.tankers.get(name)):
            tanker.run_to(minute, self.river)
            tanker.retired = retired
        elif what == "dredger" and (dredger := self.dredgers.get(name)) and dredger.retired != retired:
            dredger.run_to(minute, self.river)
            dredger.change(dredger.figures, self.river, working=dredger.working, retired=retired)

    def _change(self, member: Member, changes: Mapping[str, Any], fact: Fact) -> None:
        keys = self.roster.after(member, changes)
        try:
            self._take_figures(member, keys, fact)
        except InputError:
            self._doubt("incomplete", fact)
        else:
            self.doubts += doubts.of_new_figures(fact, self.roster.keys.get(member, {}), keys)
            self.roster.put(member, keys, fact.minute)

    def _take_figures(self, member: Member, keys: Mapping[str, Any], fact: Fact) -> None:
        """Put a member's figures in force from a fact's minute. Nothing changes if its keys cannot be read."""
        what, name = member
        time = time_of(fact.minute)
        if what == "river":
            river = river_figures(fact.name or self.river.name, keys)
            self.run_to(fact.minute)
            for book in self.dredgers.values():
                book.change_river(self.river, river)
            self.river = river
        elif what == "lock":
            self.locks[name] = lock_figures(keys, time)
        elif what == "tanker":
            self.join_tanker(name, tanker_figures(name, keys, time), fact.minute)
        else:
            self.join_dredger(name, dredger_figures(name, keys, time), fact.minute)

    def join_tanker(self, name: str, tanker: Tanker, minute: int) -> None:
        """Open a tanker's book at a minute or, if it has one, give it these figures from then on."""
        if name not in self.tankers:
            aboard = tanker.aboard
            if aboard is None:
                aboard = tanker.capacity or 0
            self.tankers[name] = HoldBook(tanker, minute, minute, aboard, aboard, is_gauged=tanker.aboard is not None)
            self.roster.put(("tanker", name), {}, minute)
        self.tankers[name].run_to(minute, self.river)
        self.tankers[name].figures = tanker

    def join_dredger(self, name: str, dredger: Dredger, minute: int) -> None:
        """Open a dredger's book at a minute or, if it has one, give it these figures from then on."""
        if name not in self.dredgers:
            self.dredgers[name] = TankBook(dredger, minute)
            self.roster.put(("dredger", name), {}, minute)
        book = self.dredgers[name]
        book.run_to(minute, self.river)
        book.change(dredger, self.river, working=book.working, retired=book.retired)


def _with_parts_copied(whole: _Whole) -> _Whole:
    """A copy that has its own lists, dictionaries and running totals."""
    new = copy(whole)
    for name, part in vars(whole).items():
        if isinstance(part, list | dict | set | StoreBook | Order | Dryness):
            setattr(new, name, copy(part))
    return new


def _dredger_state(book: TankBook) -> DredgerState:
    order = book.order
    if not order:
        return DredgerState(book.tank, waiting=False, owed=0, working=book.working)
    owed = order.litres - order.delivered
    return DredgerState(book.tank, waiting=True, owed=owed, due=order.due, working=book.working)
