"""The fleet file: one SQLite database, to which rows are only ever added."""

import getpass
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any, Self

from fuelrun.fleet.ledger import Ledger, ledger_of
from scenarios.formats.exact_json import dump_json, parse_json
from scenarios.formats.facts import fact_data, read_fact, time_data
from scenarios.formats.fields import Fields
from scenarios.formats.fleet_mark import APPLICATION_ID
from scenarios.model.fact import Fact, in_order

_SCHEMA = """
CREATE TABLE entries (id INTEGER PRIMARY KEY, entered TEXT NOT NULL, user TEXT NOT NULL, undoes INTEGER);
CREATE TABLE facts (
    id INTEGER PRIMARY KEY, entry INTEGER NOT NULL, time TEXT NOT NULL, kind TEXT NOT NULL, data TEXT NOT NULL,
    corrects INTEGER
);
CREATE TABLE withdrawals (entry INTEGER NOT NULL, fact INTEGER NOT NULL);
CREATE TABLE schedules (id INTEGER PRIMARY KEY, entry INTEGER NOT NULL, time TEXT NOT NULL, data TEXT NOT NULL);
"""
_UNDONE = "(SELECT undoes FROM entries WHERE undoes IS NOT NULL)"
_WITHDRAWN = f"(entry IN {_UNDONE} OR facts.id IN (SELECT fact FROM withdrawals WHERE entry NOT IN {_UNDONE}))"


class FleetFile:
    """An open fleet file. Use it in a `with` statement. Every read within one `entry` sees that entry's own writes."""

    def __init__(self, path: str | Path, *, create: bool = False) -> None:
        """Open a fleet file. With `create`, one that does not exist is begun, and is kept only once it has an entry."""
        self.path = Path(path)
        is_new = create and not self.path.exists()
        self._database = sqlite3.connect(self.path, isolation_level=None)
        if is_new:
            self._database.executescript(_SCHEMA)
            self._database.execute(f"PRAGMA application_id = {int.from_bytes(APPLICATION_ID)}")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()

    def facts(
        self, since: int | None = None, until: int | None = None, *, kinds: Sequence[str] = (), withdrawn: bool = False
    ) -> list[Fact]:
        """The standing facts from the minute `since` to the minute `until`, both included, sorted by `in_order`.

        `kinds` keeps only some, and `withdrawn` adds those that have been taken back.
        """
        rows = self._database.execute(
            f"SELECT facts.id, data, corrects, entered, user, {_WITHDRAWN} FROM facts"
            " JOIN entries ON entries.id = entry WHERE time >= ? AND time <= ?",
            (time_data(since) or "", time_data(until) or "~"),
        )
        facts = (_fact_in(*row) for row in rows)
        wanted = (fact for fact in facts if (withdrawn or not fact.withdrawn) and (not kinds or fact.kind in kinds))
        return sorted(wanted, key=in_order)

    def fact(self, number: int) -> Fact | None:
        """The fact with this id, whether or not it stands."""
        return next((fact for fact in self.facts(withdrawn=True) if fact.id == number), None)

    def span(self) -> tuple[int, int] | None:
        """The minutes of the first and the last standing fact."""
        facts = self.facts()
        return (facts[0].minute, facts[-1].minute) if facts else None

    def ledger(self, until: int | None = None) -> Ledger:
        """The ledger at a minute, or else at the last fact.

        Its books and recent doubts are whole. Its `movements`, and its books' `spells` and `cancelled`, may not be.
        """
        return ledger_of(self.facts(), until)

    def schedule_data(self, at: int) -> Any:
        """The JSON of the schedule that is in force at a minute, or None."""
        row = self._database.execute(
            f"SELECT data FROM schedules WHERE time <= ? AND entry NOT IN {_UNDONE} ORDER BY id DESC", (time_data(at),)
        ).fetchone()
        return parse_json(row[0]) if row else None

    @contextmanager
    def entry(self, *, keep: bool = True) -> Iterator["Entry"]:
        """One whole entry, written all or not at all. Without `keep` it is only tried, to see what it would do."""
        self._database.execute("BEGIN IMMEDIATE")
        try:
            yield Entry(self, self._database)
        except BaseException:
            self._database.execute("ROLLBACK")
            raise
        self._database.execute("COMMIT" if keep else "ROLLBACK")


class Entry:
    """What one command adds to a fleet file. It checks nothing: see `fuelrun.fleet.entries`."""

    def __init__(self, file: FleetFile, database: sqlite3.Connection) -> None:
        self._file = file
        self._database = database
        self._entered = datetime.now().replace(second=0, microsecond=0)
        self._user = getpass.getuser()
        self._id: int | None = None

    def _begun(self, undoes: int | None = None) -> int | None:
        if self._id is None:
            values = (self._entered.isoformat(timespec="minutes"), self._user, undoes)
            self._id = self._database.execute("INSERT INTO entries VALUES (NULL, ?, ?, ?)", values).lastrowid
        return self._id

    def add(self, facts: Iterable[Fact]) -> list[Fact]:
        """Add some facts, and return them with their ids."""
        added = []
        for fact in facts:
            values = (self._begun(), time_data(fact.minute), fact.kind, dump_json(fact_data(fact)), fact.corrects)
            number = self._database.execute("INSERT INTO facts VALUES (NULL, ?, ?, ?, ?, ?)", values).lastrowid
            added.append(replace(fact, id=number or 0, entered=self._entered, by=self._user))
        return added

    def withdraw(self, facts: Iterable[Fact]) -> None:
        """Take back some standing facts."""
        for fact in facts:
            self._database.execute("INSERT INTO withdrawals VALUES (?, ?)", (self._begun(), fact.id))

    def adopt(self, time: int, data: dict[str, Any]) -> None:
        """Put the schedule with this JSON in force from a minute."""
        values = (self._begun(), time_data(time), dump_json(data))
        self._database.execute("INSERT INTO schedules VALUES (NULL, ?, ?, ?)", values)

    def undo(self) -> tuple[list[Fact], list[Fact]] | None:
        """Take back this user's last whole entry. Return the facts that fall and those that stand again, if any."""
        row = self._database.execute(
            f"SELECT max(id) FROM entries WHERE user = ? AND undoes IS NULL AND id NOT IN {_UNDONE}", (self._user,)
        ).fetchone()
        if row[0] is None:
            return None
        before = {fact.id: fact for fact in self._file.facts()}
        self._begun(undoes=row[0])
        after = {fact.id: fact for fact in self._file.facts()}
        return [before[n] for n in before if n not in after], [after[n] for n in after if n not in before]


def _fact_in(number: int, data: str, corrects: int | None, entered: str, user: str, withdrawn: int) -> Fact:
    table = Fields(parse_json(data))
    fact = read_fact(table)
    table.finish()
    entered_at = datetime.fromisoformat(entered)
    return replace(fact, id=number, entered=entered_at, by=user, corrects=corrects, withdrawn=bool(withdrawn))
