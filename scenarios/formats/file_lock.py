"""One writer of a file at a time. The system frees the lock of a program that is killed."""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path

from scenarios.formats.busy_files import patiently
from scenarios.formats.files import reason, writing
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

PATIENCE = 60  # seconds for which a program waits for another
_FOR_ALL = 0o666  # the lock is empty, and another user must open it for writing even to wait


def in_use(path: Path) -> InputError:
    """The error for a file that another program has held for too long."""
    return InputError(tr("another program is writing this file; try again"), source=str(path))


def locked(path: Path) -> AbstractContextManager[None]:
    """Keep other writers from the file at `path` while the block runs. A missing file or a pipe needs no lock."""
    with writing(path):
        return sole_writer(path) if path.is_file() else nullcontext()


@contextmanager
def sole_writer(path: Path) -> Iterator[None]:
    """Keep other writers from `path` while the block runs, whether or not a file is there yet.

    The lock is a file beside it, since the file itself is replaced by each write.
    """
    # These are slow to import, and few commands write.
    from hashlib import sha256

    from filelock import FileLock, Timeout

    with ExitStack() as stack:
        with writing(path):
            target = path.resolve()
            target.parent.stat()  # or filelock would make a mistyped folder
            name = sha256(target.name.casefold().encode("utf-8", "replace")).hexdigest()[:12]
            lock = target.with_name(f".fuelrun-{name}.lock")

        def is_being_made(error: OSError) -> bool:
            """Another user's lock gets its permissions an instant after it appears."""
            return isinstance(error, PermissionError) and os.access(lock.parent, os.W_OK)

        try:
            stack.enter_context(patiently(FileLock(lock, timeout=PATIENCE, mode=_FOR_ALL).acquire, is_being_made))
        except Timeout:
            raise in_use(path) from None
        except OSError as error:
            culprit = lock if os.path.lexists(lock) else path
            raise InputError(tr("cannot write the file: {cause}", cause=reason(error)), source=str(culprit)) from None
        stack.callback(_remove, lock)
        yield


def _remove(lock: Path) -> None:
    """Delete the file `lock` while it is still held.

    That is safe, since filelock tries again if the file that it has locked is gone. On Windows it deletes the file
    itself.
    """
    with suppress(OSError):
        lock.unlink()
