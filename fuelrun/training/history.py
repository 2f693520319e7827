"""Attempts at drills, in SQLite. Each write is one transaction, so a kill or a second copy loses nothing."""

import os
import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass, fields, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_type_hints
from urllib.parse import quote
from uuid import NAMESPACE_OID, uuid4, uuid5

from fuelrun.store.home import home
from fuelrun.training.trainees import name_key
from fuelrun.wording.text import safe
from scenarios.formats.files import read_only, reason
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import Message, tr, unfilled

EARLIER_RULE = 1  # of scoring, under which a broken cap could score up to 99, and only 100 passed
RULE = 2
_SCHEMA_VERSION = 2
_SCHEMA = """
CREATE TABLE attempts (
    number INTEGER PRIMARY KEY,
    trainee TEXT NOT NULL, drill TEXT NOT NULL, title TEXT NOT NULL, version TEXT NOT NULL, finished_at TEXT,
    mode TEXT NOT NULL, hints INTEGER NOT NULL, take_backs INTEGER NOT NULL,
    outbound TEXT NOT NULL, score INTEGER, first_mistake INTEGER,
    id TEXT NOT NULL UNIQUE, started_at TEXT, rule INTEGER NOT NULL, decided INTEGER,
    kinds TEXT NOT NULL, hints_read TEXT NOT NULL
)"""
# These leave the version as it is: a release that lacks one passes it over, so a class need not upgrade all at once.
ADDED_COLUMNS = {"unnamed_tries": "INTEGER NOT NULL DEFAULT 0"}
_WAIT_SECONDS = 20
_UNREADABLE = unfilled("the history cannot be read: {reason}. The file is left as it is")


@dataclass(frozen=True)
class Attempt:
    """One trainee's try at one drill: a row of the history.

    One that is unfinished has no `finished_at` and no `score`. One of version 1 has no `started_at` or `decided`.
    """

    trainee: str
    drill: str  # a bundled name, practice-LEVEL-SEED, or a file's name
    title: str
    version: str
    finished_at: str | None  # ISO 8601, with the offset from UTC
    mode: str  # practice, exam, or answers for `--answers`
    hints: int
    take_backs: int
    outbound: str
    score: int | None
    first_mistake: int | None
    id: str = ""  # the same on every computer that it is merged into; recording gives one if there is none
    started_at: str | None = None
    rule: int = RULE
    decided: int | None = None  # for how many dredgers, from the base
    kinds: str = ""  # of its wrong decisions, in order, as in "long-service over-cap"
    hints_read: str = ""  # each with its dredger's number, as in "1:look 1:sum 3:look"
    unnamed_tries: int = 0  # at this drill, earlier in the same sitting, before any name was given

    @property
    def finished(self) -> bool:
        """Whether it was played to the end, and so has a score."""
        return self.score is not None

    @property
    def aided(self) -> bool:
        """Whether a hint was read or a move taken back."""
        return bool(self.hints or self.take_backs)

    @property
    def time(self) -> str:
        """When it began, as far as that is known."""
        return self.started_at or self.finished_at or ""


class Recorded(NamedTuple):
    """How many attempts `record` added, and how many it brought up to date."""

    added: int
    updated: int  # were there already, less far on


COLUMNS = [column.name for column in fields(Attempt)]
FIRST_COLUMNS = COLUMNS[: COLUMNS.index("id")]  # all that version 1 had
_COLUMN_TYPES = get_type_hints(Attempt)


class _UnusableHistory(Exception):
    """A fault that this module finds, and not SQLite or the system. It keeps its reason as a message."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


def history_path() -> Path:
    """The database of attempts, in the user's data folder."""
    return home() / "history.sqlite3"


def new_id() -> str:
    """An id that no other attempt has, on any computer."""
    return str(uuid4())


def now() -> str:
    """The present time as a history stores it: ISO 8601, with the offset from UTC."""
    return datetime.now().astimezone().isoformat(timespec="seconds")


def record(*incoming: Attempt) -> Recorded:
    """Writes the `incoming` attempts to the history, all of them or none.

    One that is there already is replaced only by a later state of itself.
    """
    with _changing(unfilled("the attempt was not recorded: {reason}. The file is left as it is")) as database:
        latest: dict[str, Attempt] = {}
        for attempt in incoming:
            key = attempt.id or new_id()
            latest[key] = max(latest.get(key, attempt), attempt, key=_progress)
        outcomes = Counter(_write(database, replace(attempt, id=key)) for key, attempt in latest.items())
    return Recorded(outcomes["added"], outcomes["updated"])


def rename_trainee(trainee: str, name: str) -> int:
    """Gives every attempt of `trainee` to `name`, who may have some already. Returns how many there were."""
    own = attempts(trainee)
    if not own:
        hint = suggestion(trainee, dict.fromkeys(attempt.trainee for attempt in attempts()))
        raise InputError(tr("no attempt is recorded for {trainee}; {hint}", trainee=quoted(trainee), hint=hint))
    with _changing(unfilled("nobody was renamed: {reason}. The file is left as it is")) as database:
        database.executemany("UPDATE attempts SET trainee = ? WHERE id = ?", [(name, attempt.id) for attempt in own])
    return len(own)


@contextmanager
def _changing(sentence: Callable[..., Message]) -> Iterator[sqlite3.Connection]:
    """The history, brought to this version, in one transaction. `sentence` words any failure."""
    path = history_path()
    with _as_input_error(path, sentence):
        if read_only(path):
            raise _UnusableHistory(tr("it is read-only"))
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None)) as database:
            database.execute("BEGIN IMMEDIATE")
            _migrate(database)
            yield database
            database.execute("COMMIT")


def attempts(trainee: str | None = None) -> list[Attempt]:
    """The recorded attempts of `trainee`, however spelt, or of everyone. The oldest is first, wherever it was made."""
    path = history_path()
    with _as_input_error(path, _UNREADABLE):
        if not path.exists():
            return []
        found = _read(sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None))
    if trainee is not None:
        found = [attempt for attempt in found if name_key(attempt.trainee) == name_key(trainee)]
    return sorted(found, key=_moment)


def attempts_in(path: Path) -> list[Attempt]:
    """The attempts in another computer's database at `path`, which is never written to."""
    with _as_input_error(path, _UNREADABLE):
        # No host is named, since SQLite refuses one: a share on Windows is ////server/folder.
        location = os.fsencode(path.absolute().as_posix().removeprefix("/"))
        address = f"file:///{quote(location, safe='/:')}?mode=ro"
        return _read(sqlite3.connect(address, uri=True, timeout=_WAIT_SECONDS, isolation_level=None))


def from_version_1(old: Iterable[Attempt]) -> list[Attempt]:
    """The `old` attempts of a history of version 1, as this version holds them.

    Each keeps its score, and gets an id from its content, so that a database and its exports agree on it.
    """
    seen: Counter[str] = Counter()
    found = []
    for attempt in old:
        marks = (attempt.finished_at, attempt.mode, attempt.hints, attempt.take_backs, attempt.score)
        content = "\n".join([safe(attempt.trainee), safe(attempt.drill).strip(), attempt.outbound, *map(str, marks)])
        seen[content] += 1  # a script can record the same attempt twice in a second
        found.append(replace(attempt, id=str(uuid5(NAMESPACE_OID, f"{content}\n{seen[content]}")), rule=EARLIER_RULE))
    return found


def _read(connection: sqlite3.Connection) -> list[Attempt]:
    with closing(connection) as database:
        database.execute("BEGIN")
        return _stored_attempts(database, _version(database))


def _stored_attempts(database: sqlite3.Connection, version: int) -> list[Attempt]:
    """Every attempt in a database of this `version`, in the order of recording."""

    def select(columns: list[str]) -> list[Attempt]:
        return [_attempt(row) for row in database.execute(f"SELECT {', '.join(columns)} FROM attempts ORDER BY rowid")]

    if version == 0:
        return []
    if version == 1:
        return from_version_1(select(FIRST_COLUMNS))
    missing = _missing_columns(database)
    return select([name for name in COLUMNS if name not in missing])


def _missing_columns(database: sqlite3.Connection) -> list[str]:
    """Those of the `ADDED_COLUMNS` that `database` lacks."""
    present = {name for (name,) in database.execute("SELECT name FROM pragma_table_info('attempts')")}
    return [name for name in ADDED_COLUMNS if name not in present]


def _attempt(row: tuple[Any, ...]) -> Attempt:
    """The attempt in `row`, with its types checked: SQLite lets any column hold any kind of value."""
    attempt = Attempt(*row)
    if not all(isinstance(getattr(attempt, name), kind) for name, kind in _COLUMN_TYPES.items()):
        raise _UnusableHistory(tr("a row holds a value of the wrong kind"))
    return attempt


def _migrate(database: sqlite3.Connection) -> None:
    """Brings `database` to this version. An earlier table is made anew: SQLite cannot make a column optional."""
    version = _version(database)
    kept = []
    if version != _SCHEMA_VERSION:
        kept = _stored_attempts(database, version)
        database.execute("DROP TABLE IF EXISTS attempts")
        database.execute(_SCHEMA)
        database.execute(f"PRAGMA user_version = {_SCHEMA_VERSION}")
    for name in _missing_columns(database):
        database.execute(f"ALTER TABLE attempts ADD COLUMN {name} {ADDED_COLUMNS[name]}")
    for attempt in kept:
        _write(database, attempt)


def _write(database: sqlite3.Connection, attempt: Attempt) -> Literal["added", "updated", "known"]:
    names = ", ".join(COLUMNS)
    marks = ", ".join("?" * len(COLUMNS))
    row = database.execute(f"SELECT {names} FROM attempts WHERE id = ?", (attempt.id,)).fetchone()
    if row is None:
        database.execute(f"INSERT INTO attempts ({names}) VALUES ({marks})", astuple(attempt))
        return "added"
    stored = _attempt(row)
    if stored.finished or _progress(attempt) <= _progress(stored):
        return "known"
    attempt = replace(attempt, trainee=stored.trainee)  # who may have been renamed here
    database.execute(f"UPDATE attempts SET ({names}) = ({marks}) WHERE id = ?", (*astuple(attempt), attempt.id))
    return "updated"


def _progress(attempt: Attempt) -> tuple[bool, int, int]:
    """How far on `attempt` is, as a key to sort by.

    It rises with every move, hint and take-back, so states of one attempt may be recorded in any order.
    """
    return attempt.finished, attempt.hints + attempt.take_backs, attempt.decided or 0


def _moment(attempt: Attempt) -> datetime:
    """When `attempt` began, as a key to sort by."""
    try:
        moment = datetime.fromisoformat(attempt.time)
    except ValueError:  # a history edited by hand may hold anything
        return datetime.min.replace(tzinfo=UTC)
    if not moment.tzinfo:
        return moment.replace(tzinfo=UTC)
    return moment


def _version(database: sqlite3.Connection) -> int:
    """The version of `database`, or 0 if it is empty. Raises if it is damaged, too new, or someone else's."""
    if database.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
        raise _UnusableHistory(tr("the database is damaged"))
    [version] = database.execute("PRAGMA user_version").fetchone()
    if version > _SCHEMA_VERSION:
        raise _UnusableHistory(
            tr("its version, {version}, is newer than this program; upgrade fuelrun", version=version)
        )
    if version < 1 and database.execute("SELECT 1 FROM sqlite_master").fetchone():
        raise _UnusableHistory(tr("it is not a fuelrun history"))
    return max(int(version), 0)


@contextmanager
def _as_input_error(path: Path, sentence: Callable[..., Message]) -> Iterator[None]:
    """Turns any failure of the database at `path` into an InputError, worded by `sentence`."""
    try:
        yield
    except _UnusableHistory as error:
        raise InputError(sentence(reason=error.reason), source=str(path)) from None
    except (sqlite3.Error, OSError, UnicodeError) as error:
        raise InputError(sentence(reason=reason(error)), source=str(path)) from None
