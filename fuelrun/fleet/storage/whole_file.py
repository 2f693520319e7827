"""A whole database put in place at once: a new fleet, an automatic copy, or a restored one."""

import os
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from fuelrun.fleet.storage.sharing import share_like, share_like_its_folder
from scenarios.formats.files import reason, write_file
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

PATIENCE = 60  # seconds for which a program waits for another


def journal_of(path: Path) -> Path:
    """The file in which SQLite keeps what it needs to take back an unfinished write to `path`."""
    return Path(f"{path.resolve()}-journal")


def in_use(path: Path) -> InputError:
    """The error for a file that another program has held for too long."""
    return InputError(tr("another program is writing this file; try again"), source=str(path))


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


@contextmanager
def staged(path: Path, data: bytes, like: Path | None) -> Iterator[Path]:
    """A scratch file with `data` on the disk, which takes the place of `path` if the block ends well.

    It has the permissions of the file `like`, or else those that its folder calls for.
    """
    with writing(path):
        target = path.resolve()
        scratch = target.with_name(f".fuelrun-{secrets.token_hex(6)}.tmp")  # which a later write clears, after a kill
        try:
            write_file(scratch, data)
            if like:
                share_like(scratch, like)
            else:
                share_like_its_folder(scratch)
            yield scratch
            scratch.replace(target)
        finally:
            with suppress(OSError):
                scratch.unlink()
    _flush_folder(target.parent)


def _flush_folder(folder: Path) -> None:
    """Make a rename outlast a power cut, on the systems that need and allow it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def sole_maker(path: Path) -> Iterator[None]:
    """Keep other programs from beginning or restoring the fleet file at `path`, which may not be there to be locked."""
    from filelock import FileLock, Timeout  # slow to import, and seldom needed

    with ExitStack() as stack:
        with writing(path):
            target = path.resolve()
            target.parent.stat()  # or filelock would make a mistyped folder
            lock = target.with_name(f".{target.name}.lock")
            try:
                stack.enter_context(FileLock(lock, timeout=PATIENCE, mode=0o666))
            except Timeout:
                raise in_use(path) from None
        stack.enter_context(_removing(lock))
        yield


@contextmanager
def _removing(lock: Path) -> Iterator[None]:
    """Delete a lock while it is still held. That is safe, since filelock tries again if what it has locked is gone."""
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()
