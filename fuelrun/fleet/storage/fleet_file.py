"""The fleet file: one SQLite database, to which rows are only ever added."""

import logging
from collections.abc import Collection, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from copy import copy
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple, Self

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.storage import errors, schema
from fuelrun.fleet.storage.checkpoints import Replay, latest_checkpoint
from fuelrun.fleet.storage.copies import ADDITION, copies_of, is_copy_due, keep_copy, set_aside_copies
from fuelrun.fleet.storage.database import Database
from fuelrun.fleet.storage.entry import Entry
from fuelrun.fleet.storage.fact_rows import UNDONE, FactRows, time_text
from fuelrun.fleet.storage.whole_file import journal_of, staged
from scenarios.formats.exact_json import parse_json
from scenarios.formats.file_lock import sole_writer
from scenarios.formats.files import read_only, reason
from scenarios.model.fact import Fact
from scenarios.model.fleet import minute_of
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

__all__ = ["Entry", "FleetFile", "News"]

_LOG = logging.getLogger(__name__)
_CHECKED_BYTES = 2**23  # up to this size, some 50,000 facts, a file's pages are checked each time that it is opened


class News(NamedTuple):
    """The `facts` that some entries have added, withdrawn or restored, and whether they changed the `schedule`."""

    facts: tuple[Fact, ...] = ()
    schedule: bool = False


class FleetFile:
    """An open fleet file. Use it in a `with` statement. Every read within one `entry` sees that entry's own writes.

    Whatever goes wrong with the file is an InputError. It is locked only while a method or an `entry` runs.
    """

    def __init__(self, path: str | Path, *, create: bool = False) -> None:
        """Open a fleet file. With `create`, one that does not exist is begun, and is kept only once it has an entry."""
        self.path = Path(path)
        self._entry: Entry | None = None
        self._last_entry = FactRows.last
        self._is_unborn = create and _is_vacant(self.path)
        if self._is_unborn:
            self._database = _new_database(self.path)
        else:
            self._database = _opened(self.path)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()

    @property
    def _rows(self) -> FactRows:
        return FactRows(self._database, self._last_entry)

    def reading(self) -> AbstractContextManager[None]:
        """Inside the block, the file stays as it is. Keep it short, since other programs cannot write."""
        return self._database.reading()

    def last_id(self) -> int:
        """The id of the last fact that was entered, whether or not it stands."""
        statement = "SELECT id FROM facts WHERE entry <= :last ORDER BY id DESC LIMIT 1"
        return self._database.value(statement, {"last": self._last_entry}) or 0

    def facts(
        self,
        since: int | None = None,
        until: int | None = None,
        *,
        kinds: Sequence[str] = (),
        withdrawn: bool = False,
        after_id: int = 0,
    ) -> list[Fact]:
        """The standing facts from the minute `since` to the minute `until`, both included, sorted by `in_order`.

        `kinds` keeps only some, and `after_id` those entered after that one. `withdrawn` adds those taken back.
        """
        return self._rows.between(since, until, kinds, withdrawn=withdrawn, after_id=after_id)

    def fact(self, number: int) -> Fact | None:
        """The fact with this id, whether or not it stands."""
        if not 0 < number < 2**63:
            return None
        return next(iter(self._rows.where("facts.id = :id", id=number)), None)

    def span(self) -> tuple[int, int] | None:
        """The minutes of the first and the last standing fact."""
        return self._rows.span()

    def ledger(self, until: int | None = None) -> Ledger:
        """The ledger at a minute, or else at the last fact.

        Its books and its last hundred doubts are whole. Its earlier doubts, its `movements`, and its books' `spells`
        and `cancelled` may not be, since it starts from a checkpoint. Those before and after an entry's writes can
        be compared all the same, if both are asked for inside it.
        """
        if self._entry and until is None:
            return self._entry.ledger()
        with self._database.reading():
            replay = Replay(self._rows, latest_checkpoint([self._rows], until), until)
        return replay.ledger()

    def schedule_data(self, at: int | None, *, earlier: int = 0) -> Any:
        """The JSON of the schedule in force at a minute, or else of the last, or of the one so many `earlier`."""
        row = self._schedule_row(at, earlier)
        return parse_json(row[-1]) if row else None

    def adopted_for(self, at: int) -> int:
        """The minute from which the schedule that is in force at a minute was put in force."""
        return minute_of(datetime.fromisoformat(self._schedule_row(at)[2]))

    def before_adoption(self, at: int) -> Self:
        """The file as it was just before the schedule that is in force at a minute was adopted. It is for reading."""
        earlier = copy(self)
        earlier._last_entry = self._schedule_row(at)[1] - 1
        return earlier

    def _schedule_row(self, at: int | None, earlier: int = 0) -> list[Any]:
        """The id, entry, time and JSON of the schedule in force. It is empty if there is none."""
        rows = self._database.run(
            f"SELECT * FROM schedules WHERE time <= :at AND entry <= :last AND entry NOT IN {UNDONE}"
            " ORDER BY id DESC LIMIT :earlier, 1",
            {"at": time_text(at), "last": self._last_entry, "earlier": earlier},
        )
        if not rows:
            return []
        *cells, seal = rows[0]
        if seal != schema.checksum(cells):
            raise errors.damaged(self.path)
        return list(cells)

    def last_entry(self) -> int:
        """The number of the latest entry. It rises with each, whatever that does."""
        return schema.last_id(self._database, "entries")

    def news(self, seen: int, but: Collection[int] = ()) -> News:
        """What the entries after the one numbered `seen` have done, `but` for those with some numbers."""
        entries = "(SELECT coalesce(undoes, id) FROM entries WHERE id > :seen AND instr(:but, ' ' || id || ' ') = 0)"
        values = {"seen": seen, "but": f" {' '.join(map(str, but))} "}
        touched = f"(facts.entry IN {entries} OR facts.id IN (SELECT fact FROM withdrawals WHERE entry IN {entries}))"
        schedules = self._database.value(f"SELECT count(*) FROM schedules WHERE entry IN {entries}", values)
        return News(tuple(FactRows(self._database).where(touched, **values)), bool(schedules))

    def check(self) -> None:
        """Raise InputError if any part of the file is damaged."""
        schema.check_whole(self._database)

    @contextmanager
    def entry(self, *, keep: bool = True) -> Iterator[Entry]:
        """One whole entry, written all or not at all. Without `keep` it is only tried, to see what it would do.

        Once the block has ended, the entry is on the disk. Other writers wait for it, so ask the user nothing inside.
        """
        with ExitStack() as stack:
            if self._is_unborn and keep:
                stack.enter_context(sole_writer(self.path))
            if self._is_unborn and not _is_vacant(self.path):  # another program has begun it since
                self._open_again()
            if self._is_unborn:
                self._entry = stack.enter_context(self._first_entry(keep))
            else:
                self._entry = stack.enter_context(self._later_entry(keep))
            try:
                yield self._entry
            finally:
                self._entry = None

    def _open_again(self) -> None:
        database = _opened(self.path)
        self._database.close()
        self._database = database
        self._is_unborn = False

    @contextmanager
    def _first_entry(self, keep: bool) -> Iterator[Entry]:
        """An entry that is made in memory. The file comes into being whole, with the entry in it."""
        with self._database.writing(keep=keep):
            entry = Entry(self._database)
            yield entry
            entry.finish()
        if not keep or entry.is_empty:
            return
        with closing(self._database) as made:
            self._database = _new_database(self.path)
            content = made.content()
            length = schema.length_of(made)
        with staged(self.path, content, like=None):
            journal_of(self.path).unlink(missing_ok=True)  # that of a former file, which would be played into this one
            _set_aside_former(self.path, length=0)
        self._open_again()
        with _copying():
            keep_copy(self.path, content, length)

    @contextmanager
    def _later_entry(self, keep: bool) -> Iterator[Entry]:
        """An entry in a file that is there. If a whole copy is due, the file is first checked, so that it is sound."""
        database = self._database
        if database.in_memory:
            raise InputError(tr("cannot write the file: {cause}", cause=tr("it is read-only")), source=str(self.path))
        with database.writing(keep=keep):
            schema.is_current(database)  # a newer program may have migrated it since it was opened
            before = schema.length_of(database)
            ids = schema.last_ids(database)
            entry = Entry(database)
            yield entry
            if not keep or entry.is_empty:
                return
            entry.finish()
            _set_aside_former(self.path, before)
            length = schema.length_of(database)
            addition = None
            if is_copy_due(self.path, before, length):
                schema.check_whole(database)
            else:
                addition = schema.rows_after(database, ids)
        with _copying():
            if addition:
                keep_copy(self.path, addition, length, ADDITION)
                return
            with database.reading():
                content = database.content()
                length = schema.length_of(database)
            keep_copy(self.path, content, length)


@contextmanager
def _copying() -> Iterator[None]:
    """A copy that fails is only a warning in the log, since its entry has been made."""
    try:
        yield
    except InputError as error:
        _LOG.warning(tr("no automatic copy could be made: {problem}", problem=error.lines()[0]))


def _set_aside_former(path: Path, length: int) -> None:
    """Warn if the copies have more than the file, since the fleet may have been deleted or replaced by mistake."""
    if former := set_aside_copies(path, longer_than=length):
        _LOG.warning(
            tr(
                "{path} used to hold facts that it does not have; the last copy with them is kept as {copy}",
                path=str(path),
                copy=str(former),
            )
        )


def _is_vacant(path: Path) -> bool:
    """Whether a fleet may be begun at `path`. An empty file will do, unless its copies show that it has been cut."""
    try:
        if not path.exists():
            return True
        return path.is_file() and not path.stat().st_size and not copies_of(path)
    except (OSError, ValueError):
        return False


def _new_database(path: Path) -> Database:
    database = Database(path, content=b"")
    schema.migrate(database)
    return database


def _opened(path: Path) -> Database:
    """The database of a fleet file, at this program's version. An older one that is read-only is migrated in memory."""
    _check_is_a_file(path)
    with ExitStack() as stack:
        database = stack.enter_context(closing(Database(path)))
        with database.reading():
            is_current = schema.is_current(database)
            _check_size_and_pages(database)
        if not is_current:
            if read_only(path) or read_only(path.resolve().parent):
                database = Database(path, content=database.content())
                schema.migrate(database)
                return database
            schema.migrate(database)
        stack.pop_all()
    return database


def _check_is_a_file(path: Path) -> None:
    try:
        path.stat()
        if path.is_dir():
            raise IsADirectoryError(0, tr("it is a folder"))
    except (OSError, ValueError) as error:
        problem = tr("cannot read the file: {cause}", cause=reason(error))
        if isinstance(error, FileNotFoundError) and copies_of(path):
            raise errors.unusable(path, problem) from None
        raise InputError(problem, source=str(path)) from None
    if not path.is_file():
        raise InputError(tr("this is not a fleet file, or it is damaged"), source=str(path))


def _check_size_and_pages(database: Database) -> None:
    """Refuse a file that has been cut short, or a small one with any page out of place."""
    size = database.value("PRAGMA page_count") * database.value("PRAGMA page_size")
    _check_is_a_file(database.path)
    if database.path.stat().st_size < size:
        raise errors.damaged(database.path)
    if size <= _CHECKED_BYTES:
        schema.check_pages(database)
