"""The connection to a fleet file's database. It waits for other programs, and all its errors are InputErrors.

The file keeps a rollback journal and no write-ahead log. A log needs memory that all its users share, which a network
drive does not give, and its readers need to write in the folder.
"""

import os
import sqlite3
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from fuelrun.fleet.storage import errors, whole_file
from scenarios.formats import file_lock
from scenarios.formats.files import read_only
from scenarios.formats.fleet_mark import Identity, held_open, identity_of
from scenarios.formats.permissions import share_like
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_ONE_WAIT = 0.1  # seconds. SQLite's own waiting is deaf to Ctrl-C, so it is done in short turns
_SETTINGS = (
    "PRAGMA synchronous = EXTRA",  # a commit is on the disk, with the removal of its journal, before it is acknowledged
    "PRAGMA fullfsync = ON",  # which macOS needs for that
    "PRAGMA cache_spill = OFF",  # a long entry leaves the file to its readers until the commit
    "PRAGMA trusted_schema = OFF",
)
_FAILURES = (sqlite3.DatabaseError, UnicodeDecodeError)  # the latter, where SQLite's complaint quotes damaged text


class Database:
    """The database of the fleet file at `path`: that on the disk, or one in memory that stands for it.

    Attributes:
        path: The file that errors name.
        in_memory: Whether the file itself is left alone.
    """

    def __init__(self, path: Path, *, content: bytes | None = None) -> None:
        """With `content`, which may be empty, the database is in memory and begins with that."""
        self.path = path
        self.in_memory = content is not None
        self._identity: Identity = None
        with ExitStack() as stack, self._explaining():
            place: str | Path = ":memory:"
            if content is None:
                place = path.resolve()
                self._identity = identity_of(path)
                stack.enter_context(held_open(path))
            self._connection = sqlite3.connect(place, isolation_level=None, timeout=_ONE_WAIT)
            stack.callback(self._connection.close)
            if content:
                self._connection.deserialize(content)
            for setting in _SETTINGS:
                self.run(setting)
            self._closing = stack.pop_all()

    def close(self) -> None:
        self._closing.close()

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.ProgrammingError:
            raise
        except _FAILURES as error:
            raise errors.explained(error, self.path) from None

    def run(self, statement: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> list[Any]:
        """Run a statement, once no other program is in the way, and return its rows."""
        deadline = time.monotonic() + file_lock.PATIENCE
        with self._explaining():
            while True:
                self._check_is_in_place()
                try:
                    return self._connection.execute(statement, values).fetchall()
                except sqlite3.OperationalError as error:
                    if not errors.is_busy(error) or time.monotonic() > deadline:
                        raise

    def _check_is_in_place(self) -> None:
        """Leave a file alone once it has been replaced, or the new one's journal would be taken for its own."""
        if self._identity and not self._connection.in_transaction and identity_of(self.path) != self._identity:
            raise errors.replaced(self.path)

    def value(self, statement: str, values: Sequence[Any] | Mapping[str, Any] = ()) -> Any:
        """The first cell of a statement's first row, or None if it has no rows."""
        rows = self.run(statement, values)
        if not rows:
            return None
        return rows[0][0]

    def insert(self, table: str, rows: Sequence[Sequence[Any]]) -> None:
        """Add whole rows to a table, inside `writing`."""
        if rows:
            marks = ", ".join("?" * len(rows[0]))
            with self._explaining():
                self._connection.executemany(f"INSERT INTO {table} VALUES ({marks})", rows)

    def each_row(self, table: str) -> Iterable[Any]:
        """A table's rows, one at a time, inside `reading`."""
        with self._explaining():
            yield from self._connection.execute(f"SELECT * FROM {table}")

    def content(self) -> bytes:
        """The whole database, as a file holds it."""
        with self.reading(), self._explaining():
            return self._connection.serialize()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Inside the block, the file stays as it is. Keep it short, since other programs cannot commit."""
        if self._connection.in_transaction:
            yield
            return
        self.run("BEGIN")
        try:
            self.run("PRAGMA schema_version")  # the first read takes the lock
            yield
        finally:
            self._roll_back()

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[None]:
        """One transaction, which is committed if the block ends well and it is to be kept. Other writers wait."""
        if not self.in_memory and read_only(self.path):
            problem = tr("cannot write the file: {cause}", cause=tr("it is read-only"))
            raise InputError(problem, source=str(self.path))
        self.run("BEGIN IMMEDIATE")
        try:
            with self._shared_journal():
                yield
            if keep:
                self.run("COMMIT")
        finally:
            self._roll_back()

    def _roll_back(self) -> None:
        """End any transaction. If that fails too, its journal stays, and the next program to open the file ends it."""
        with suppress(sqlite3.Error):
            self._connection.rollback()

    @contextmanager
    def _shared_journal(self) -> Iterator[None]:
        """Lay out an empty journal with the file's own group, for SQLite to fill.

        SQLite would give it this user's group, and after a kill the file would be closed to the others. With the write
        lock held, a journal that is there already is a leftover with nothing in it to take back.
        """
        if self.in_memory or os.name != "posix":
            yield
            return
        journal = whole_file.journal_of(self.path)
        with suppress(OSError):
            journal.unlink(missing_ok=True)
            journal.touch(exist_ok=False)
            share_like(journal, self.path)
        try:
            yield
        finally:
            with suppress(OSError):
                if self._connection.in_transaction and not journal.stat().st_size:  # nothing was written
                    journal.unlink()
