"""The automatic copies of a fleet file, which are kept in a folder beside it.

A copy's name has the time at which it was made, and the file's length in entries and facts. The length only grows, so
it puts copies in order whatever the computers' clocks say.
"""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from fuelrun.fleet.storage.whole_file import staged
from scenarios.formats.busy_files import move
from scenarios.formats.files import writing
from scenarios.formats.fleet_mark import copies_folder
from scenarios.formats.sharing import share_like

_NAME = re.compile(r"(\d{4}-\d\d-\d\dT\d{4})-(\d+)\.bak")
_FORMER = "former.bak"
_OLDEST = timedelta(hours=1)
_GROWTH = 1_000  # a copy is due once the file has grown by one part in so many, so each entry pays the same for them
_DAYS_KEPT = 3
_NEWEST_KEPT = 2


class Copy(NamedTuple):
    """One automatic copy."""

    length: int
    made: datetime
    path: Path


def copies_of(path: Path) -> list[Copy]:
    """The copies of the fleet file at `path`, the newest first."""
    found = []
    with suppress(OSError, ValueError, RuntimeError):
        for other in copies_folder(path).iterdir():
            if match := _NAME.fullmatch(other.name):
                with suppress(ValueError):
                    found.append(Copy(int(match[2]), datetime.fromisoformat(match[1]), other))
    return sorted(found, reverse=True)


def is_copy_due(path: Path, length: int) -> bool:
    """Whether a file of this `length` has moved on far enough from its newest copy, or long enough after it."""
    copies = copies_of(path)
    if not copies:
        return True
    newest = copies[0]
    return abs(length - newest.length) * _GROWTH >= length or abs(datetime.now() - newest.made) >= _OLDEST


def keep_copy(path: Path, data: bytes, length: int) -> None:
    """Keep the `data` of a sound fleet file as its newest copy. Only then are those that it outdates removed."""
    folder = copies_folder(path)
    with writing(folder):
        folder.mkdir(exist_ok=True)
    share_like(folder, path)
    with staged(folder / f"{datetime.now():%Y-%m-%dT%H%M}-{length}.bak", data, like=path):
        pass
    copies = copies_of(path)
    last_of_days: dict[object, Copy] = {}
    for copy in copies:
        last_of_days.setdefault(copy.made.date(), copy)
    kept = copies[:_NEWEST_KEPT] + list(last_of_days.values())[:_DAYS_KEPT]
    for copy in copies:
        if copy in kept:
            share_like(copy.path, path)
        else:
            with suppress(OSError):
                copy.path.unlink()


def set_aside_copies(path: Path, longer_than: int) -> Path | None:
    """Take out of use the copies that hold more than the file at `path` does, and so are of a former file of its name.

    The newest of them stays, in case that file was deleted or replaced by mistake. Return where, if there is any.
    """
    former = None
    for copy in reversed(copies_of(path)):
        if copy.length > longer_than:
            with suppress(OSError):
                former = move(copy.path, copy.path.with_name(_FORMER))
    return former
