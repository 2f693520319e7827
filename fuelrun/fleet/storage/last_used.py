"""The fleet file that this user worked on last, which a command takes when it is given none."""

import os
from pathlib import Path

from fuelrun.store.settings import Settings

_SETTING = "fleet"


def last_used() -> Path | None:
    """The fleet that was last remembered, whether or not it is still there."""
    kept = Settings().text(_SETTING)
    if not kept:
        return None
    return Path(kept)


def remember(path: str | Path) -> None:
    """Make the fleet at `path` the last used, from any folder. A made-up one never becomes that."""
    from fuelrun.fleet.storage.scratch_fleet import is_made_up  # a saved plan is spared the fleet's code

    whole = os.path.abspath(path)  # noqa: PTH100  # a link or a mapped drive keeps the name that its user knows
    settings = Settings()
    if settings.text(_SETTING) != whole and not is_made_up(path):
        settings.keep(_SETTING, whole)
