"""Choosing a format by a file's name."""

from collections.abc import Sequence
from pathlib import Path

from scenarios.errors import InputError, quoted
from scenarios.formats.files import is_table
from scenarios.tables.layout import holds_fleet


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


def check_output(path: Path, suffixes: Sequence[str]) -> str:
    """As `check_suffix`, for a result that may go over an earlier one but never over a dispatcher's own sheet."""
    suffix = check_suffix(path, suffixes)
    if is_table(path) and holds_fleet(path):
        raise InputError("this file holds a fleet table, which would be lost; choose another name", source=str(path))
    return suffix
