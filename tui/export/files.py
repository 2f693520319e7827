"""Choosing a format by a file's name."""

from collections.abc import Sequence
from pathlib import Path

from scenarios.errors import InputError, quoted


def check_suffix(path: Path, suffixes: Sequence[str]) -> str:
    """Done before long work, and not after it."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"cannot write {quoted(path.name)}; expected a name ending in {', '.join(suffixes)}")
    try:
        there = path.parent.is_dir()
    except OSError:
        there = False
    if not there:
        raise InputError("cannot write the file: its folder does not exist", source=str(path))
    return path.suffix.lower()
