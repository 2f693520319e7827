"""Checkpoints: a ledger's books at the end of some minutes, from which it goes on without the earlier facts.

They are derived, and nothing is lost with one. The schema's triggers drop each that a fact is added, withdrawn or
undone at or before. One is passed over if other rules made it, or if it leans on a founding fact that has changed.
"""

import json
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import Member
from fuelrun.fleet.storage.books_json import books_json, read_books
from fuelrun.fleet.storage.fact_rows import FactRows, time_text
from fuelrun.fleet.storage.schema import checksum, last_id
from scenarios.model.fact import Fact

# The version of the ledger's rules: a digest of the books that they make of a sample season. A test keeps it true.
RULES = "12b5754d44e6"
KEPT_DOUBTS = 100
KEPT_SPELLS = 10
STEP = 200  # facts between checkpoints near the last fact
_WIDEST_STEP = 10  # times that, far back in a long run of facts


class Founders(Mapping[Member, Fact]):
    """The founding facts, which remember the members that a ledger has asked about, found or not.

    A founding fact holds for facts earlier than itself. So books depend on those that were asked about, and on no
    others: a dredger that joins today leaves yesterday's checkpoints good.
    """

    def __init__(self, facts: dict[Member, Fact]) -> None:
        self._facts = facts
        self.asked: set[Member] = set()

    def __getitem__(self, member: Member) -> Fact:
        self.asked.add(member)
        return self._facts[member]

    def __iter__(self) -> Iterator[Member]:
        return iter(self._facts)

    def __len__(self) -> int:
        return len(self._facts)

    def tag(self, members: set[Member]) -> str:
        """Some members with the ids of their founding facts, as JSON."""
        ids = {member: fact.id for member, fact in self._facts.items()}
        return json.dumps([[*member, ids.get(member)] for member in sorted(members)])


class Checkpoint(NamedTuple):
    """Where a ledger starts from. With no `time`, that is the fleet's beginning.

    Attributes:
        time: Its minute, as the file has it.
        asked: The members whose founding facts it leans on.
        books: Compressed JSON.
    """

    time: str = ""
    asked: frozenset[Member] = frozenset()
    books: bytes = b""


def latest_checkpoint(views: Sequence[FactRows], until: int | None = None) -> Checkpoint:
    """The last checkpoint up to a minute that holds for each of some `views` of one file."""
    database = views[0].database
    founders = [Founders(view.founding()) for view in views]
    values = {"before": time_text(until) + "~", "rules": RULES, "last": min(view.last for view in views)}
    statement = (
        "SELECT * FROM checkpoints WHERE time < :before AND rules = :rules AND entry <= :last"
        " ORDER BY time DESC LIMIT 1"
    )
    while rows := database.run(statement, values):
        time, entry, rules, tag, books, seal = rows[0]
        if not isinstance(time, str) or time >= str(values["before"]):  # its index is damaged
            break
        if isinstance(books, bytes) and seal == checksum((time, entry, rules, tag, zlib.crc32(books))):
            asked = {(what, name) for what, name, _ in json.loads(tag)}
            if all(one.tag(asked) == tag for one in founders):
                return Checkpoint(time, frozenset(asked), books)
        values["before"] = time
    return Checkpoint()


class Replay:
    """A ledger at a checkpoint, and the facts that it has still to take. Only making one reads the file."""

    def __init__(self, rows: FactRows, start: Checkpoint, until: int | None = None) -> None:
        self._database = rows.database
        self._until = until
        self._founders = Founders(rows.founding())
        self._ledger = Ledger(self._founders)
        self._start = Checkpoint()
        since = None
        if start.time and _put_books(self._ledger, start.books):
            self._start = start
            self._founders.asked |= start.asked
            since = (self._ledger.last_fact or 0) + 1
        self._facts = rows.between(since, until)

    def ledger(self, *, leave_checkpoints: bool = False) -> Ledger:
        """Take the facts. Leaving checkpoints is for a run to the last fact, inside an entry."""
        if leave_checkpoints:
            self._database.run("DELETE FROM checkpoints WHERE time > ?", (self._start.time,))
            self._take_in_steps()
        else:
            self._ledger.take(self._facts)
        if self._until is not None:
            self._ledger.run_to(self._until)
        return self._ledger

    def _take_in_steps(self) -> None:
        """The steps shorten toward the last fact, since most corrections are of recent ones."""
        facts = self._facts
        taken = 0
        while len(facts) - taken >= STEP:
            end = taken + min(max((len(facts) - taken) // 4, STEP), _WIDEST_STEP * STEP)
            while end < len(facts) and facts[end].minute == facts[end - 1].minute:
                end += 1
            self._ledger.take(facts[taken:end])
            self._leave_checkpoint()
            taken = end
        self._ledger.take(facts[taken:])

    def _leave_checkpoint(self) -> None:
        books = zlib.compress(books_json(books_of(self._ledger)).encode())
        entry = last_id(self._database, "entries")
        cells = (time_text(self._ledger.last_fact), entry, RULES, self._founders.tag(self._founders.asked))
        self._database.insert("checkpoints", [(*cells, books, checksum((*cells, zlib.crc32(books))))])


def books_of(ledger: Ledger) -> dict[str, Any]:
    """Every attribute of a ledger but its founding facts, less the history that grows with the season."""
    books = {name: value for name, value in vars(ledger).items() if name != "_founding"}
    books["doubts"] = ledger.doubts[-KEPT_DOUBTS:]
    books["movements"] = []
    books["dredgers"] = {
        name: replace(book, spells=book.spells[-KEPT_SPELLS:], cancelled=set())
        for name, book in ledger.dredgers.items()
    }
    return books


def _put_books(ledger: Ledger, stored: bytes) -> bool:
    """Put a checkpoint's books in a new ledger, and say whether they fit this program's."""
    try:
        books = read_books(zlib.decompress(stored))
    except (ValueError, zlib.error):
        return False
    if not isinstance(books, dict) or books.keys() != books_of(ledger).keys():
        return False
    vars(ledger).update(books)
    return True
