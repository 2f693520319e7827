"""The log of errors that are our own fault. The user sees one sentence, and the details wait here."""

import platform
import threading
import traceback
from datetime import datetime
from pathlib import Path

from fuelrun.store.home import home
from scenarios.formats.busy_files import move
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

MOST_BYTES = 2**20
_LONGEST_ENTRY = 30_000  # characters; the end of a traceback says the most
_LOCK = threading.Lock()  # the dashboard's jobs may fail at the same time


def log_path() -> Path:
    """The file in the user's data folder that unexpected errors are logged in."""
    return home() / "errors.log"


def explained(error: BaseException) -> InputError:
    """What to tell the user of any error. One that nothing expected is logged."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, MemoryError):
        return InputError(tr("the machine ran out of memory"))
    kind = type(error).__name__
    try:
        _append(_entry(error))
    except (OSError, ValueError):
        cause = traceback.format_exception_only(error)[-1].strip()[:200]
        return InputError(
            tr(
                "an unexpected error has occurred ({cause}), and {log} cannot be written",
                cause=cause,
                log=str(log_path()),
            )
        )
    return InputError(
        tr("an unexpected error has occurred ({kind}); the details are in {log}", kind=kind, log=str(log_path()))
    )


def _entry(error: BaseException) -> bytes:
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S}, Python {platform.python_version()}, {platform.system()}"
    details = "".join(traceback.format_exception(error))[-_LONGEST_ENTRY:]
    return f"{heading}\n{details}\n".encode(errors="backslashreplace")


def _append(entry: bytes) -> None:
    """Adds `entry` to the log. A full log first takes the place of the one before it."""
    path = log_path()
    with _LOCK:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size + len(entry) > MOST_BYTES:
            move(path, path.with_suffix(".old.log"))
        with path.open("ab") as file:
            file.write(entry)
