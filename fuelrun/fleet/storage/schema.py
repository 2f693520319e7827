"""The tables of a fleet file, the migrations that make them, and the checks that they are sound.

An *entry* is what one command added: facts, withdrawals of facts, a schedule, or the undoing of another entry. Rows of
those four tables are only ever added, and each ends with a checksum. Checkpoints are derived, and may be dropped at
any time. Times are local date-times to the minute, as text.
"""

import json
import zlib
from collections.abc import Iterable, Sequence
from contextlib import closing
from typing import Any

from fuelrun.fleet.storage import errors
from fuelrun.fleet.storage.database import Database
from scenarios.formats.fleet_mark import APPLICATION_ID
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_RECORDS = ("entries", "facts", "withdrawals", "schedules")
_REFUSAL = "SELECT RAISE(ABORT, 'rows of a fleet file are only ever added')"

_FIRST = (
    f"PRAGMA application_id = {int.from_bytes(APPLICATION_ID)}",
    """CREATE TABLE entries (
        id INTEGER PRIMARY KEY, entered TEXT NOT NULL, user TEXT NOT NULL, undoes INTEGER REFERENCES entries,
        checksum INTEGER NOT NULL)""",
    """CREATE TABLE facts (
        id INTEGER PRIMARY KEY, entry INTEGER NOT NULL REFERENCES entries, time TEXT NOT NULL, kind TEXT NOT NULL,
        data TEXT NOT NULL, member TEXT, corrects INTEGER REFERENCES facts, checksum INTEGER NOT NULL)""",
    """CREATE TABLE withdrawals (
        id INTEGER PRIMARY KEY, entry INTEGER NOT NULL REFERENCES entries, fact INTEGER NOT NULL REFERENCES facts,
        checksum INTEGER NOT NULL)""",
    """CREATE TABLE schedules (
        id INTEGER PRIMARY KEY, entry INTEGER NOT NULL REFERENCES entries, time TEXT NOT NULL, data TEXT NOT NULL,
        checksum INTEGER NOT NULL)""",
    """CREATE TABLE checkpoints (
        time TEXT PRIMARY KEY, entry INTEGER NOT NULL, rules TEXT NOT NULL, founders TEXT NOT NULL,
        books BLOB NOT NULL, checksum INTEGER NOT NULL)""",
    "CREATE INDEX facts_by_time ON facts (time)",
    "CREATE INDEX facts_by_member ON facts (member, time) WHERE member IS NOT NULL",
    "CREATE INDEX withdrawals_by_fact ON withdrawals (fact)",
    "CREATE INDEX entries_by_undone ON entries (undoes) WHERE undoes IS NOT NULL",
    *(f"CREATE TRIGGER {table}_stay BEFORE DELETE ON {table} BEGIN {_REFUSAL}; END" for table in _RECORDS),
    *(f"CREATE TRIGGER {table}_never_change BEFORE UPDATE ON {table} BEGIN {_REFUSAL}; END" for table in _RECORDS),
    *(
        f"CREATE TRIGGER {table}_are_not_replaced BEFORE INSERT ON {table}"
        f" WHEN EXISTS (SELECT 1 FROM {table} WHERE id = NEW.id) BEGIN {_REFUSAL}; END"
        for table in _RECORDS
    ),
    """CREATE TRIGGER a_fact_drops_checkpoints AFTER INSERT ON facts BEGIN
        DELETE FROM checkpoints WHERE time >= NEW.time; END""",
    """CREATE TRIGGER a_withdrawal_drops_checkpoints AFTER INSERT ON withdrawals BEGIN
        DELETE FROM checkpoints WHERE time >= (SELECT time FROM facts WHERE id = NEW.fact); END""",
    """CREATE TRIGGER an_undo_drops_checkpoints AFTER INSERT ON entries WHEN NEW.undoes IS NOT NULL BEGIN
        DELETE FROM checkpoints WHERE time >= (
            SELECT min(time) FROM facts
            WHERE entry = NEW.undoes OR id IN (SELECT fact FROM withdrawals WHERE entry = NEW.undoes)); END""",
)

# The statements that lead to each version from the one before. A new file runs them all. Released ones never change.
MIGRATIONS: tuple[Sequence[str], ...] = (_FIRST,)


def checksum(cells: Sequence[Any]) -> int:
    """The checksum of a row's other cells."""
    return zlib.crc32("\x1f".join(map(str, cells)).encode())


def sealed(*cells: Any) -> tuple[Any, ...]:
    """A whole row: these cells, and their checksum."""
    return *cells, checksum(cells)


def is_current(database: Database) -> bool:
    """Whether a fleet file is of this program's version, and not of an older one. Any other file is refused."""
    with database.reading():
        application = database.value("PRAGMA application_id")
        version: int = database.value("PRAGMA user_version")
    if application != int.from_bytes(APPLICATION_ID) or version < 1:
        raise errors.foreign(database.path)
    if version > len(MIGRATIONS):
        raise InputError(
            tr(
                "this fleet file is of version {version}, and this program reads up to {ours}; upgrade fuelrun",
                version=version,
                ours=len(MIGRATIONS),
            ),
            source=str(database.path),
        )
    return version == len(MIGRATIONS)


def migrate(database: Database) -> None:
    """Bring an empty or an older database up to this program's version, wholly or not at all."""
    with database.writing():
        done = database.value("PRAGMA user_version")
        for version, statements in enumerate(MIGRATIONS[done:], done + 1):
            for statement in statements:
                database.run(statement)
            database.run(f"PRAGMA user_version = {version}")


def last_id(database: Database, table: str) -> int:
    """The id of a table's last row, or 0."""
    return database.value(f"SELECT max(id) FROM {table}") or 0


def length_of(database: Database) -> int:
    """How many entries and facts there are, together."""
    with database.reading():
        return last_id(database, "entries") + last_id(database, "facts")


def last_ids(database: Database) -> dict[str, int]:
    """The id of the last row of each table to which entries add."""
    return {table: last_id(database, table) for table in _RECORDS}


def rows_after(database: Database, ids: dict[str, int]) -> bytes:
    """The rows that have been added since some `last_ids`, as JSON."""
    rows = {table: database.run(f"SELECT * FROM {table} WHERE id > ?", [ids[table]]) for table in _RECORDS}
    return json.dumps(rows).encode()


def add_rows(database: Database, content: bytes) -> None:
    """Add what `rows_after` gave, all or none. Rows that are spoilt, or are not the next, are refused as damage."""
    with database.writing():
        try:
            tables = json.loads(content)
            for table in _RECORDS:
                if not _are_sound(tables[table], first=last_id(database, table) + 1):
                    raise ValueError(table)
                database.insert(table, tables[table])
        except (ValueError, LookupError, TypeError):
            raise errors.damaged(database.path) from None


def check_pages(database: Database) -> None:
    """Refuse a file whose pages do not fit together. It is many times quicker than `check_whole`."""
    if database.value("PRAGMA quick_check(1)") != "ok":
        raise errors.damaged(database.path)


def check_whole(database: Database) -> None:
    """Refuse a file in which any page, index, trigger or row is not as it was written, or from which a row is gone."""
    with database.reading():
        is_sound = (
            database.value("PRAGMA integrity_check(1)") == "ok"
            and _has_its_schema(database)
            and all(_are_sound(database.each_row(table), first=1) for table in _RECORDS)
        )
    if not is_sound:
        raise errors.damaged(database.path)


def _has_its_schema(database: Database) -> bool:
    listing = "SELECT name, sql FROM sqlite_master"
    with closing(Database(database.path, content=b"")) as model:
        migrate(model)
        return set(model.run(listing)) <= set(database.run(listing))


def _are_sound(rows: Iterable[Sequence[Any]], first: int) -> bool:
    """Whether some rows have their checksums, and ids that count on from `first`."""
    return all(row[0] == number and row[-1] == checksum(row[:-1]) for number, row in enumerate(rows, first))
