"""How a fleet file is told from any other, without opening it as a database."""

import re
from pathlib import Path

FLEET_SUFFIX = ".fleet"
APPLICATION_ID = b"FlRn"  # SQLite keeps these four bytes in a file's header
SQLITE_START = b"SQLite format 3\x00"
_ID_AT = slice(68, 72)
_HEAD_BYTES = 2**12
_PLAN_OR_SCENARIO = re.compile(rb"\A\W*{\s*\"|^\W*format\s*=\s*\d", re.MULTILINE)


def has_fleet_mark(head: bytes) -> bool:
    """Whether a file that begins with these bytes says that it is a fleet file."""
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
    if has_fleet_mark(head):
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
        with path.open("rb") as file:
            return file.read(_HEAD_BYTES)
    except (OSError, ValueError):
        return b""
