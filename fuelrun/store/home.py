"""The user's data folder."""

import os
from pathlib import Path

from platformdirs import user_data_path


def home() -> Path:
    """The folder of the settings, the history and the error log: `FUELRUN_HOME`, or else the system's usual one."""
    return Path(os.environ.get("FUELRUN_HOME") or user_data_path("fuelrun", appauthor=False))
