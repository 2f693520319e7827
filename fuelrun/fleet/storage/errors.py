"""What to tell the user when a fleet file cannot be read or written."""

import os
import sqlite3
from pathlib import Path

from fuelrun.fleet.storage.copies import copies_of
from fuelrun.fleet.storage.whole_file import journal_of
from scenarios.formats.file_lock import in_use
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.system_messages import system_words

_BUSY = (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED)
_NO_ACCESS = (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM)


class UnusableFleet(InputError):
    """A fleet file that is damaged or gone, or that something else has taken the place of."""


def unusable(path: Path, problem: str) -> UnusableFleet:
    """The error for a `problem` that only a copy can mend. It names the newest one."""
    copies = copies_of(path)
    if not copies:
        return UnusableFleet(tr("{problem}, and it has no automatic copy", problem=problem), source=str(path))
    typed = str(path)
    if " " in typed:
        typed = f'"{typed}"'
    newest = copies[0].path
    if not path.is_symlink():
        newest = path.parent / newest.parent.name / newest.name
    return UnusableFleet(
        tr(
            "{problem}; to go back to its newest automatic copy, {copy}, run `{command}`",
            problem=problem,
            copy=str(newest),
            command=f"fuelrun fleet --restore {typed}",
        ),
        source=str(path),
    )


def damaged(path: Path) -> UnusableFleet:
    """The error for a fleet file whose content is not what was written."""
    return unusable(path, tr("the fleet file is damaged"))


def foreign(path: Path) -> UnusableFleet:
    """The error for a file that does not begin as a fleet file does."""
    return unusable(path, tr("this is not a fleet file, or it is damaged"))


def replaced(path: Path) -> InputError:
    """The error for a file that is not the one that was opened."""
    problem = tr("the file was moved or replaced while it was open, so nothing was entered; try again")
    return InputError(problem, source=str(path))


def is_busy(error: Exception) -> bool:
    """Whether SQLite's `error` means only that another program has the file for now."""
    return _code(error) & 0xFF in _BUSY


def explained(error: Exception, path: Path) -> InputError:
    """What an `error` of SQLite's means for the fleet file at `path`."""
    if is_busy(error):
        return in_use(path)
    if _code(error) == sqlite3.SQLITE_READONLY_DBMOVED:
        return replaced(path)
    family = _code(error) & 0xFF
    if family == sqlite3.SQLITE_NOTADB:
        return foreign(path)
    problem: str
    if family == sqlite3.SQLITE_FULL:
        problem = tr("the disk is full, so nothing was entered; make room, and try again")
    elif family in _NO_ACCESS or _code(error) == sqlite3.SQLITE_IOERR_DELETE:
        problem = _access_problem(error, path)
    elif family == sqlite3.SQLITE_IOERR:
        problem = tr("the disk is full, faulty or out of reach, so nothing was entered; see to it, and try again")
    else:
        return damaged(path)
    return InputError(problem, source=str(path))


def _access_problem(error: Exception, path: Path) -> str:
    if not os.access(path, os.R_OK):
        return tr("cannot read the file: {cause}", cause=system_words("permission denied"))
    if journal_of(path).exists():
        return tr("a write to this file was cut short; someone who may write it and its folder must open it once")
    if not os.access(path.resolve().parent, os.W_OK):
        return tr("cannot write the file: {cause}", cause=tr("its folder is read-only"))
    return tr("cannot write the file: {cause}", cause=system_words(str(error)))


def _code(error: Exception) -> int:
    """SQLite's own code. An error with none comes from stored text that is not UTF-8."""
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)
