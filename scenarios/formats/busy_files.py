"""Waiting out a short refusal. On Windows, a file cannot be replaced while a reader or a virus scanner has it open."""

import errno
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

WINDOWS_IN_USE = (32, 33, 1224)  # a sharing violation, a lock violation, a mapped file
_PAUSES = (0.01, 0.02, 0.05) + (0.1,) * 20  # seconds. Excel holds a file for good, so the user is soon told


def may_be_open_elsewhere(error: Exception) -> bool:
    """Whether Windows gives this `error` for a file that another program has. Often it only denies access."""
    windows_code = getattr(error, "winerror", None)
    if windows_code in WINDOWS_IN_USE:
        return True
    return getattr(error, "errno", None) == errno.EACCES and bool(windows_code or sys.platform == "win32")


def patiently(action: Callable[[], Result], may_pass: Callable[[OSError], bool] = may_be_open_elsewhere) -> Result:
    """Do `action`, and try it again for two seconds while its error is one that `may_pass`."""
    for pause in _PAUSES:
        try:
            return action()
        except OSError as error:
            if not may_pass(error):
                raise
        time.sleep(pause)
    return action()


def move(source: Path, target: Path) -> Path:
    """Rename `source` to `target`, in place of any file there, and return `target`."""
    return patiently(lambda: source.replace(target))
