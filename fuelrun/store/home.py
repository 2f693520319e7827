"""The user's data folder."""

import os
from pathlib import Path

from platformdirs import user_data_path


def home() -> Path:
    return Path(os.environ.get("FUELRUN_HOME") or user_data_path("fuelrun", appauthor=False))
