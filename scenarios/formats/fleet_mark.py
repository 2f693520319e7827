"""How a fleet file is told from any other, without opening it as a database."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

FLEET_SUFFIX = ".fleet"
APPLICATION_ID = b"FlRn"  # SQLite keeps these four bytes in a file's header
SQLITE_START = b"SQLite format 3\x00"
_ID_AT = slice(68, 72)
_HEAD_BYTES = 2**12
_PLAN_OR_SCENARIO = re.compile(rb"\A\W*{\s*\"|^\W*format\s*=\s*\d", re.MULTILINE)

Identity = tuple[int, int] | None
_held: list[Identity] = []  # of each file that this process has open as a fleet
_HELD_LOCK = threading.Lock()


@contextmanager
def held_open(path: Path) -> Iterator[None]:
    """While the block runs, take the file at `path` for a fleet without looking into it.

    On Unix, a process that closes a file loses all its locks on that file, those of another thread's entry included.
    """
    identity = identity_of(path)
    with _HELD_LOCK:
        _held.append(identity)
    try:
        yield
    finally:
        with _HELD_LOCK:
            _held.remove(identity)


def identity_of(path: Path) -> Identity:
    """What tells the file at `path` from one that takes its place. None if it is gone, or the system is not Unix."""
    with suppress(OSError):
        if os.name == "posix":
            status = path.stat()
            return status.st_dev, status.st_ino
    return None


def has_fleet_mark(path: Path) -> bool:
    """Whether the file at `path` says that it is a fleet file."""
    return _is_marked(_head(path))


def _is_marked(head: bytes) -> bool:
    return head.startswith(SQLITE_START) and head[_ID_AT] == APPLICATION_ID


def copies_folder(path: Path) -> Path:
    """The folder in which the automatic copies of the fleet file at `path` are kept."""
    target = path.resolve()
    return target.with_name(f"{target.name}.copies")


def is_fleet(path: str | Path) -> bool:
    """Whether `path` leads to a fleet file, whatever its name.

    One that is missing or damaged is known by its suffix or by its copies, unless it holds a plan or a scenario.
    """
    path = Path(path)
    head = _head(path)
    if _is_marked(head):
        return True
    if _PLAN_OR_SCENARIO.search(head.replace(b"\x00", b"")):
        return False
    try:
        return path.suffix.lower() == FLEET_SUFFIX or copies_folder(path).is_dir()
    except (OSError, ValueError, RuntimeError):
        return False


def _head(path: Path) -> bytes:
    """The first bytes of an ordinary file. A pipe is left unread, since it can be read only once."""
    try:
        if not path.is_file():
            return b""
        with _HELD_LOCK:
            identity = identity_of(path)
            if identity and identity in _held:
                return SQLITE_START.ljust(_ID_AT.start) + APPLICATION_ID
            with path.open("rb") as file:
                return file.read(_HEAD_BYTES)
    except (OSError, ValueError):
        return b""
