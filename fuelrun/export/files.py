"""Choosing a format by a file's name."""

from collections.abc import Sequence
from pathlib import Path

from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr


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
