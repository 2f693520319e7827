"""The argument FLEET, which may be left out."""

import logging
from pathlib import Path

from fuelrun.fleet.storage.last_used import last_used, remember
from scenarios.formats import fleet_mark
from scenarios.formats.bundled import is_bundled_fleet
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.output import notice, warn

__all__ = ["fleet_or_plan", "is_fleet", "remember"]

_NONE_USED = tr("name a fleet file or a saved plan; to begin a fleet, run `fuelrun fleet SHEET`")


class _Warnings(logging.Handler):
    """Prints what the library logs of a fleet file, such as a copy that failed, as a command's other warnings are."""

    def emit(self, record: logging.LogRecord) -> None:
        warn(record.msg)


logging.getLogger("fuelrun.fleet").addHandler(_Warnings())


def is_fleet(given: str | Path) -> bool:
    """Whether an argument means a fleet: a fleet file, or the bundled one."""
    return is_bundled_fleet(given) or fleet_mark.is_fleet(given)


def fleet_or_plan(given: Path | None, lacking: str = _NONE_USED) -> Path:
    """The file that a command is to work on: the one `given`, or else the last used fleet, which is then named.

    A fleet that is given, and is there, becomes the last used. `lacking` is the error where there is neither.
    """
    if given is not None and is_bundled_fleet(given):
        from fuelrun.fleet.bundled import open_copy  # a saved plan is spared the fleet's code

        given = open_copy()
        notice(tr("Your copy of the bundled fleet, until the next morning: {path}", path=str(given)))
    if given is not None:
        if is_fleet(given) and given.is_file():
            remember(given)
        return given
    path = last_used()
    if path is None:
        raise InputError(lacking)
    notice(tr("Fleet: {path}", path=str(_from_here(path))))
    return path


def _from_here(path: Path) -> Path:
    """`path` as its user would type it in the working folder."""
    try:
        return path.relative_to(Path.cwd())
    except (OSError, ValueError):
        return path
