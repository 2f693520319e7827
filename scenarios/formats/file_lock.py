"""One writer of a file at a time. The system frees the lock of a program that is killed."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from scenarios.formats.files import reason
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_PATIENCE = 60  # seconds


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other writers from the file at `path` while the block runs.

    The lock is a file beside it, since the file itself is replaced by each write. A missing file needs none.
    """
    from filelock import FileLock, Timeout  # slow to import, and few commands write

    with ExitStack() as stack:
        try:
            if path.is_file():
                target = path.resolve()
                name = sha256(target.name.casefold().encode("utf-8", "replace")).hexdigest()[:12]
                lock = target.with_name(f".fuelrun-{name}.lock")
                stack.enter_context(FileLock(lock, timeout=_PATIENCE))
                stack.callback(_remove, lock)
        except Timeout:
            raise InputError(tr("another program is writing this file; try again"), source=str(path)) from None
        except (OSError, ValueError) as error:
            raise InputError(tr("cannot write the file: {cause}", cause=reason(error)), source=str(path)) from None
        yield


def _remove(lock: Path) -> None:
    """Delete the file `lock` while it is still held.

    That is safe, since filelock tries again if the file that it has locked is gone. On Windows it deletes the file
    itself.
    """
    with suppress(OSError):
        lock.unlink()
