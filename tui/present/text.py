"""Users' text made safe to show."""

import re

from rich.cells import cell_len, set_cell_size

_BREAKS = re.compile("[\t\n\r\u2028\u2029]+")
_OBEYED = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def safe(text: str) -> str:
    """One line, with nothing in it that a terminal would obey."""
    return _OBEYED.sub("\ufffd", _BREAKS.sub(" ", text))


def short(text: str, width: int = 28) -> str:
    text = safe(text)
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(items: list[str], most: int = 8) -> str:
    if len(items) > most:
        return f"{', '.join(items[:most])} and {len(items) - most:,} more"
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
