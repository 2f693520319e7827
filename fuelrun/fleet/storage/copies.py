"""The automatic copies of a fleet file, which are kept in a folder beside it.

A copy is of the whole file, or else an *addition*: the rows of one entry that was made after the last whole copy. So
the folder has every entry that was acknowledged, and a long file is seldom copied whole.

A copy's name has the time at which it was made, and the file's length in entries and facts. The length only grows, so
it puts copies in order whatever the computers' clocks say.
"""

import re
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from fuelrun.fleet.storage.whole_file import staged
from scenarios.formats.busy_files import move
from scenarios.formats.files import writing
from scenarios.formats.fleet_mark import copies_folder
from scenarios.formats.permissions import share_like

_NAME = re.compile(r"(\d{4}-\d\d-\d\dT\d{4})-(\d+)")
WHOLE = ".bak"
ADDITION = ".add"
_FORMER = "former.bak"
_GROWTH = 1_000  # a whole copy is due once the file has grown by one part in so many, so each entry pays the same
_DAYS_KEPT = 3
_NEWEST_KEPT = 2


class Copy(NamedTuple):
    """One automatic copy."""

    length: int
    made: datetime
    path: Path


def copies_of(path: Path, suffix: str = WHOLE) -> list[Copy]:
    """The whole copies of the fleet file at `path`, or its additions, the newest first."""
    found = []
    with suppress(OSError, ValueError, RuntimeError):
        for other in copies_folder(path).iterdir():
            if other.suffix == suffix and (match := _NAME.fullmatch(other.stem)):
                with suppress(ValueError):
                    found.append(Copy(int(match[2]), datetime.fromisoformat(match[1]), other))
    return sorted(found, reverse=True)


def newest_copy(path: Path) -> Copy | None:
    """The newest of either kind."""
    return max([*copies_of(path), *copies_of(path, ADDITION)], default=None)


def is_copy_due(path: Path, before: int, after: int) -> bool:
    """Whether an entry that takes a file from one length to another calls for a whole copy.

    It does if the file has grown enough, or if the entry before it was never copied.
    """
    copies = copies_of(path)
    newest = newest_copy(path)
    if not copies or not newest or newest.length != before:
        return True
    return (after - copies[0].length) * _GROWTH >= after


def keep_copy(path: Path, data: bytes, length: int, suffix: str = WHOLE) -> None:
    """Keep the `data` of a sound fleet file, or of its last entry. Only then are the outdated copies removed."""
    folder = copies_folder(path)
    with writing(folder):
        folder.mkdir(exist_ok=True)
    share_like(folder, path)
    with staged(folder / f"{datetime.now():%Y-%m-%dT%H%M}-{length}{suffix}", data, like=path):
        pass
    if suffix == WHOLE:
        _remove_outdated(path, length)


def _remove_outdated(path: Path, length: int) -> None:
    copies = copies_of(path)
    last_of_days: dict[object, Copy] = {}
    for copy in copies:
        last_of_days.setdefault(copy.made.date(), copy)
    kept = copies[:_NEWEST_KEPT] + list(last_of_days.values())[:_DAYS_KEPT]
    for copy in [*copies, *copies_of(path, ADDITION)]:
        if copy in kept or copy.length > length:
            share_like(copy.path, path)
        else:
            with suppress(OSError):
                copy.path.unlink()


def set_aside_copies(path: Path, longer_than: int) -> Path | None:
    """Take out of use the copies that hold more than the file at `path` does, and so are of a former file of its name.

    The newest of them stays, in case that file was deleted or replaced by mistake. Return where, if there is any.
    """
    for addition in copies_of(path, ADDITION):
        if addition.length > longer_than:
            with suppress(OSError):
                addition.path.unlink()
    former = None
    for copy in reversed(copies_of(path)):
        if copy.length > longer_than:
            with suppress(OSError):
                former = move(copy.path, copy.path.with_name(_FORMER))
    return former
