"""Choosing a format by a file's name, and naming a file for each tanker."""

import re
from collections.abc import Sequence
from pathlib import Path

from scenarios.model.river import River
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

ORDER_SUFFIXES = (".html", ".txt", ".csv", ".xlsx")
_NAME_CHARACTERS = 30  # of a tanker's name, in a file's


def check_suffix(path: Path, suffixes: Sequence[str]) -> str:
    """The suffix of `path`. Raises an InputError unless it is one of `suffixes`, and the folder exists.

    Call it before long work, and not after.
    """
    suffix = path.suffix.lower()
    if suffix not in suffixes:
        raise InputError(
            tr(
                "cannot write {name}; expected a name ending in {suffixes}",
                name=quoted(path.name),
                suffixes=", ".join(suffixes),
            )
        )
    try:
        folder_exists = path.parent.is_dir()
    except OSError:
        folder_exists = False
    if not folder_exists:
        raise InputError(tr("cannot write the file: its folder does not exist"), source=str(path))
    return suffix


def tanker_path(river: River, path: Path, number: int) -> Path:
    """`path` with a tanker's number and name added. The number keeps apart names that are written alike."""
    name = "-".join(re.findall(r"\w+", river.tankers[number - 1].name))[:_NAME_CHARACTERS]
    return path.with_stem(f"{path.stem}-{number}-{name}".rstrip("-"))


def is_file(path: Path) -> bool:
    """Whether there is a file at `path`, which may be a name that the system refuses."""
    try:
        return path.is_file()
    except OSError:  # such as a name that is too long
        return False
