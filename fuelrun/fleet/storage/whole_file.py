"""A whole database put in place at once: a new fleet, an automatic copy, or a restored one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scenarios.formats.busy_files import move
from scenarios.formats.files import scratch_beside, write_file, writing
from scenarios.formats.permissions import share_like


def journal_of(path: Path) -> Path:
    """The file in which SQLite keeps what it needs to take back an unfinished write to `path`."""
    return Path(f"{path.resolve()}-journal")


@contextmanager
def staged(path: Path, data: bytes, like: Path | None) -> Iterator[Path]:
    """A scratch file with `data` on the disk, which takes the place of `path` if the block ends well.

    It has the permissions of the file `like`, or else those that its folder calls for.
    """
    with writing(path):
        target = path.resolve()
        scratch = scratch_beside(target)
        try:
            write_file(scratch, data)
            if like:
                share_like(scratch, like)
            yield scratch
            move(scratch, target)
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
