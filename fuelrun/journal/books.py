"""A journal's tanks and holds, kept by the same ledger as a fleet's.

A plan counts dry time otherwise in three ways. It counts whole minutes. Any call ends a dry spell, even with no litres.
And a dredger that is found with fuel has not been dry since its last call, even if an earlier reading found none.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.tank_book import TankBook
from fuelrun.journal.facts import Basis, JournalFact, SourcedCall, facts_of, load_of
from scenarios.model.fact import Fact
from scenarios.model.journal import Journal
from scenarios.model.past import Past
from scenarios.model.scenario import Values
from scenarios.model.state import TankerState
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact
from sim.log import DrySpell


class Level(NamedTuple):
    """A tank from some minute on, and the last thing that is known of it."""

    time: int
    tank: Tank
    basis: Basis


class Books:
    """The ledger of a journal's facts, read by the scenario's own numbers.

    Attributes:
        state: The tanks and the holds after the last fact. It has no places, since a leg may have no kilometres.
        levels: For each dredger whose fuel is known: its tank on the sheet, and after each delivery and reading.
    """

    def __init__(self, journal: Journal, past: Past, expected: Iterable[SourcedCall] = ()) -> None:
        """They take the facts of `past`, and then any stops that are `expected`."""
        self.levels: dict[int, list[Level]] = defaultdict(list)
        self._journal = journal
        self._past = past
        self._ledger = Ledger({})
        scenario = journal.scenario
        for number, tanker in enumerate(scenario.river.tankers, 1):
            self._ledger.join_tanker(str(number), replace(tanker, aboard=None), int(scenario.fuel_at))
        for number, dredger in enumerate(scenario.dredgers, 1):
            unpriced = replace(dredger, penalties=((), ()))  # a plan is priced by its scenario's own criteria
            self._ledger.join_dredger(str(number), unpriced, int(scenario.fuel_at))
        for one in facts_of(journal, past, expected):
            self._take(one)
        self.levels = dict(sorted(self.levels.items()))
        self.state = self._ledger.state()

    def _take(self, one: JournalFact) -> None:
        fact = one.fact
        book = self._ledger.dredgers.get(fact.dredger)
        if book and self._confirms_dryness(fact, book):
            self._note(one, self.levels[int(fact.dredger)][-1].tank)
            return
        self._ledger.take([fact])
        if not book or not book.tank:
            return
        book.was_read_empty = False
        tank = book.tank
        if fact.kind == "served" and not fact.litres:
            book.fill(0, self._ledger.river)
        self._note(one, tank if one.basis == "unmeasured" else book.tank)

    def _confirms_dryness(self, fact: Fact, book: TankBook) -> bool:
        """Whether a fact is a reading of less than a minute's fuel, in a tank that is dry already."""
        if fact.kind != "reading" or not book.tank or book.tank.dry is None or book.tank.dry > fact.minute:
            return False
        return book.figures.tank_holding(fact.litres, fact.minute).dry == fact.minute

    def _note(self, one: JournalFact, tank: Tank) -> None:
        self.levels[int(one.fact.dredger)].append(Level(one.fact.minute, tank, one.basis))

    def with_holds(self, tankers: Iterable[TankerState]) -> tuple[TankerState, ...]:
        """The `tankers`, each with the litres in its hold."""
        return tuple(tanker._replace(aboard=self._aboard(number, tanker)) for number, tanker in enumerate(tankers, 1))

    def _aboard(self, number: int, tanker: TankerState) -> Exact | None:
        """With no capacity they are known only under way, and from its orders."""
        if self._journal.scenario.river.tankers[number - 1].capacity is None:
            trips = self._past.trips_of(number)
            if not tanker.place or load_of(self._journal, self._past, trips[-1]) is None:
                return None
        return max(self.state.tanker(number).aboard or 0, 0)

    def overdrawn(self, tanker: int) -> Exact:
        """The litres by which a tanker is said to have delivered more than it had. Some report is then wrong."""
        return sum(
            doubt.fact.litres - max(doubt.expected or 0, 0)
            for doubt in self._ledger.doubts
            if doubt.kind == "empty hold" and doubt.fact.tanker == str(tanker)
        )

    def first_dry(self, number: int) -> int | None:
        """A dredger's dry time as it stood before its first delivery."""
        dry = None
        for level in self.levels.get(number, []):
            if level.basis not in ("sheet", "reading"):
                break
            dry = level.tank.dry
        return dry

    def spells(self, number: int, until: int) -> list[DrySpell]:
        """A dredger's times dry up to a minute, in whole minutes. After an unmeasured delivery its fuel lasts."""
        unmeasured = [level.time for level in self.levels.get(number, []) if level.basis == "unmeasured"]
        until = min([until, *unmeasured])
        book = self._ledger.dredgers[str(number)]
        book.run_to(until, self._ledger.river)
        spans = ((math.floor(spell.start), min(spell.end, until)) for spell in book.spells)
        return [DrySpell(number, start, end) for start, end in spans if start < end]

    def minutes_dry(self, number: int, until: int) -> int:
        """The length of those."""
        return sum(spell.minutes_by(until) for spell in self.spells(number, until))

    def price(self, number: int, minute: int, fuel_counts: int) -> Values:
        """What a dredger loses by waiting until a minute. Its time dry ends at `fuel_counts`, if that is sooner."""
        scenario = self._journal.scenario
        minutes_dry = self.minutes_dry(number, min(minute, fuel_counts))
        return scenario.amounts(scenario.price_after_dry(number, minute, self.first_dry(number), minutes_dry))
