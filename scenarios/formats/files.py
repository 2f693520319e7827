"""Bytes in and out: bounded reads and atomic writes."""

import errno
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scenarios.formats.busy_files import WINDOWS_IN_USE, may_be_open_elsewhere, move, patiently
from scenarios.formats.fleet_mark import has_fleet_mark
from scenarios.formats.overwrite_guard import (
    check_no_fleet_lost,
    check_no_journal_lost,
    check_no_table_lost,
    check_not_input,
)
from scenarios.formats.permissions import share_like, share_like_its_folder
from scenarios.formats.text import decode
from scenarios.model.names import Warn
from scenarios.text import limits
from scenarios.text.errors import InputError, located
from scenarios.text.messages import Message, tr
from scenarios.text.system_messages import system_words

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_STALE_SECONDS = 600  # far longer than any write takes, so that another run's file is left alone


def is_table(source: str | Path) -> bool:
    """Whether `source` is named as a delimited table or a workbook is."""
    return Path(source).suffix.lower() in TABLE_SUFFIXES


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    """The content of the file at `path`. One that cannot be read, or has over `limit` bytes, is an InputError."""
    with located(path):
        if has_fleet_mark(path):
            raise InputError(tr("this is a fleet file, which cannot be used here; `fuelrun status` reads it"))
        try:
            if path.is_dir():
                raise IsADirectoryError(0, tr("it is a folder"))
            with patiently(lambda: path.open("rb")) as file:
                data = file.read(limit + 1)
        except (OSError, ValueError) as error:
            raise InputError(tr("cannot read the file: {cause}", cause=reason(error))) from None
        if len(data) > limit:
            raise too_large(limit)
        return data


def too_large(limit: int) -> InputError:
    """The error for a file of over `limit` bytes."""
    return InputError(tr("the file is larger than the limit of {limit} MB", limit=limit // 2**20))


def read_text(path: Path, limit: int = limits.FILE_BYTES, notice: Warn | None = None) -> str:
    """The text of the file at `path`, in whichever encoding it seems to have. `limit` is in bytes.

    `notice` hears of a guessed code page.
    """
    return decode(read_bytes(path, limit), notice=notice, source=str(path))


def check_writable(path: Path, *, force: bool = False, inputs: Iterable[str | Path] = ()) -> None:
    """Refuse to write over an input or a fleet, or without `force` over someone's work. Call it before long work."""
    check_not_input(path, inputs)
    with writing(path):
        check_no_fleet_lost(path)
        if not force:
            check_no_table_lost(path)
            check_no_journal_lost(path)


def write_file(path: Path, content: str | bytes, *, force: bool = False) -> None:
    """Write `content` to `path`, whole or not at all. `force` allows it to replace someone's work.

    It is written beside the target and then renamed, so that a failure or a kill leaves the old file whole.
    """
    data = content.encode("utf-8") if isinstance(content, str) else content
    check_writable(path, force=force)
    with writing(path):
        if path.is_dir():
            raise IsADirectoryError(0, tr("it is a folder"))
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device, which a rename would destroy
        else:
            _replace(path.resolve(), data)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's errors inside the block into an InputError that names `path`."""
    try:
        yield
    except InputError as error:
        error.source = str(path)
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(tr("cannot write the file: {cause}", cause=reason(error)), source=str(path)) from None


def scratch_beside(target: Path) -> Path:
    """A name for a file that is to take the place of `target`. After a kill, a later write clears it."""
    return target.with_name(f".fuelrun-{os.urandom(6).hex()}.tmp")


def _replace(target: Path, data: bytes) -> None:
    """Put `data` in place of `target` by way of a scratch file, and keep the target's group and permissions."""
    if read_only(target):
        raise PermissionError(0, tr("it is read-only"))
    scratch = scratch_beside(target)
    try:
        with scratch.open("xb") as file:
            if target.exists():
                share_like(scratch, target)
            else:
                share_like_its_folder(scratch)
            _clear_stale(scratch)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        move(scratch, target)
    finally:
        with suppress(OSError):
            scratch.unlink()


def _clear_stale(scratch: Path) -> None:
    """Remove what killed runs left beside `scratch`. Ages count from its time, since a share has its own clock."""
    with suppress(OSError):
        now = scratch.stat().st_mtime
        for other in scratch.parent.glob(".fuelrun-" + "[0-9a-f]" * 12 + ".tmp"):
            with suppress(OSError):
                if now - other.lstat().st_mtime > _STALE_SECONDS:
                    other.unlink()


def read_only(path: Path) -> bool:
    """Whether the permissions of the file at `path` forbid writing it.

    A rename, or an administrator, could get past them. The file's owner did not mean them to.
    """
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def reason(error: Exception) -> str:
    """The operating system's complaint in `error`, without its number and path."""
    if getattr(error, "winerror", None) in WINDOWS_IN_USE:
        return tr("it is open in another program, such as Excel; close it there and try again")
    if may_be_open_elsewhere(error):
        return tr("access is denied; if it is open in another program, such as Excel, close it there and try again")
    text = getattr(error, "strerror", None) or str(error)
    code = getattr(error, "errno", None)
    # Windows' own words are in its language, and not the user's. They are all that is known of an EINVAL.
    if getattr(error, "winerror", None) and code and code != errno.EINVAL:
        text = os.strerror(code)
    if isinstance(text, Message):
        return text
    return system_words(text[:1].lower() + text[1:])
