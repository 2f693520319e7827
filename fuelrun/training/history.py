"""Finished attempts at drills, in SQLite. Each is one transaction, so a kill or a second copy loses none."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from fuelrun.store.home import home
from scenarios.errors import InputError
from scenarios.formats.files import read_only, reason

_SCHEMA_VERSION = 1
_SCHEMA = """
CREATE TABLE attempts (
    id INTEGER PRIMARY KEY,
    trainee TEXT NOT NULL, drill TEXT NOT NULL, title TEXT NOT NULL, version TEXT NOT NULL, finished_at TEXT NOT NULL,
    mode TEXT NOT NULL, hints INTEGER NOT NULL, take_backs INTEGER NOT NULL,
    outbound TEXT NOT NULL, score INTEGER NOT NULL, first_mistake INTEGER
)"""
_WAIT_SECONDS = 20


@dataclass(frozen=True)
class Attempt:
    trainee: str
    drill: str  # a bundled name, practice-LEVEL-SEED, or a file's name
    title: str
    version: str
    finished_at: str  # ISO 8601, with the offset from UTC
    mode: str  # practice, exam, or answers for `--answers`
    hints: int
    take_backs: int
    outbound: str
    score: int
    first_mistake: int | None


_COLUMNS = [column.name for column in fields(Attempt)]


def history_path() -> Path:
    return home() / "history.sqlite3"


def record(attempt: Attempt) -> None:
    path = history_path()
    with _reporting(path, "the attempt was not recorded"):
        if read_only(path):
            raise PermissionError(0, "it is read-only")
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)) as database:
            database.execute("BEGIN IMMEDIATE")
            if _is_new(database):
                database.execute(_SCHEMA)
                database.execute(f"PRAGMA user_version = {_SCHEMA_VERSION}")
            marks = ", ".join("?" * len(_COLUMNS))
            database.execute(f"INSERT INTO attempts ({', '.join(_COLUMNS)}) VALUES ({marks})", astuple(attempt))
            database.execute("COMMIT")


def attempts(trainee: str | None = None) -> list[Attempt]:
    """Oldest first."""
    path = history_path()
    with _reporting(path, "the history cannot be read"):
        if not path.exists():
            return []
        with closing(sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)) as database:
            database.execute("BEGIN")
            rows = (
                [] if _is_new(database) else database.execute(f"SELECT {', '.join(_COLUMNS)} FROM attempts ORDER BY id")
            )
            found = [Attempt(*row) for row in rows]
        if not all(isinstance(getattr(one, f.name), f.type) for one in found for f in fields(one)):  # type: ignore[arg-type]
            raise sqlite3.DatabaseError("a row holds a value of the wrong kind")
        return [attempt for attempt in found if trainee in (None, attempt.trainee)]


def _is_new(database: sqlite3.Connection) -> bool:
    """Raises for a database that is damaged, newer than this program, or someone else's."""
    if database.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise sqlite3.DatabaseError("the database is damaged")
    [version] = database.execute("PRAGMA user_version").fetchone()
    if version > _SCHEMA_VERSION:
        raise sqlite3.DatabaseError(f"its version, {version}, is newer than this program; upgrade fuelrun")
    if version < 1 and database.execute("SELECT 1 FROM sqlite_master").fetchone():
        raise sqlite3.DatabaseError("it is not a fuelrun history")
    return version < 1


@contextmanager
def _reporting(path: Path, consequence: str) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError, UnicodeError) as error:
        raise InputError(f"{consequence}: {reason(error)}. The file is left as it is", source=str(path)) from None
