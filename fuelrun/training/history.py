"""Finished attempts at drills, in SQLite. Each is one transaction, so a kill or a second copy loses none."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import get_type_hints

from fuelrun.store.home import home
from scenarios.errors import InputError
from scenarios.formats.files import read_only, reason
from scenarios.messages import Message, tr, unfilled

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
_COLUMN_TYPES = get_type_hints(Attempt)


class _UnusableHistory(Exception):
    """A fault that this module finds, and not SQLite or the system. It keeps its reason as a message."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


def history_path() -> Path:
    return home() / "history.sqlite3"


def record(attempt: Attempt) -> None:
    path = history_path()
    with _reporting(path, unfilled("the attempt was not recorded: {reason}. The file is left as it is")):
        if read_only(path):
            raise _UnusableHistory(tr("it is read-only"))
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
    with _reporting(path, unfilled("the history cannot be read: {reason}. The file is left as it is")):
        if not path.exists():
            return []
        with closing(sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)) as database:
            database.execute("BEGIN")
            if _is_new(database):
                return []
            rows = database.execute(f"SELECT {', '.join(_COLUMNS)} FROM attempts ORDER BY id")
            found = [Attempt(*row) for row in rows]
        if not all(_is_well_typed(attempt) for attempt in found):
            raise _UnusableHistory(tr("a row holds a value of the wrong kind"))
        return [attempt for attempt in found if trainee is None or attempt.trainee == trainee]


def _is_well_typed(attempt: Attempt) -> bool:
    """SQLite lets any column hold any kind of value."""
    return all(isinstance(getattr(attempt, name), kind) for name, kind in _COLUMN_TYPES.items())


def _is_new(database: sqlite3.Connection) -> bool:
    """Raises for a database that is damaged, newer than this program, or someone else's."""
    if database.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise _UnusableHistory(tr("the database is damaged"))
    [version] = database.execute("PRAGMA user_version").fetchone()
    if version > _SCHEMA_VERSION:
        raise _UnusableHistory(
            tr("its version, {version}, is newer than this program; upgrade fuelrun", version=version)
        )
    if version < 1 and database.execute("SELECT 1 FROM sqlite_master").fetchone():
        raise _UnusableHistory(tr("it is not a fuelrun history"))
    return version < 1


@contextmanager
def _reporting(path: Path, sentence: Callable[..., Message]) -> Iterator[None]:
    try:
        yield
    except _UnusableHistory as error:
        raise InputError(sentence(reason=error.reason), source=str(path)) from None
    except (sqlite3.Error, OSError, UnicodeError) as error:
        raise InputError(sentence(reason=reason(error)), source=str(path)) from None
