"""Users' text made safe to show, and lists of it."""

import re
from collections.abc import Sequence
from functools import partial
from typing import Literal

from rich.cells import cell_len, set_cell_size

from scenarios.text.messages import joined, reworded, tr

Tone = Literal["plain", "muted", "second", "accent", "good", "warn", "bad"]  # how much weight a line of advice has
Remark = tuple[str, Tone]

_BREAKS = re.compile("[\t\n\r\u2028\u2029]+")
_OBEYED = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def safe(text: str) -> str:
    """`text` on one line, with nothing in it that a terminal would obey. A message stays a message."""
    return reworded(text, _safe)


def _safe(text: str) -> str:
    return _OBEYED.sub("\ufffd", _BREAKS.sub(" ", text))


def short(text: str, width: int = 28) -> str:
    """`text` made safe, and cut with an ellipsis to `width` cells of a terminal. A message stays a message."""
    return reworded(text, partial(_cut, width=width))


def _cut(text: str, width: int) -> str:
    text = _safe(text)
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, max(width - 1, 0)) + "…"


def with_capital(text: str) -> str:
    """`text` with its first letter a capital, in whichever language it is shown."""
    return reworded(text, _capital)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def listing(items: Sequence[str], most: int = 8) -> str:
    """`items` as in "A, B and C". Those after the first `most` are only counted."""
    if len(items) > most:
        return tr("{items} and {count:,} more", items=joined(", ", items[:most]), count=len(items) - most)
    if len(items) > 1:
        return tr("{items} and {last}", items=joined(", ", items[:-1]), last=items[-1])
    if items:
        return items[0]
    return ""


def gauge(filled: int, cells: int) -> str:
    """A bar of so many `cells`, of which up to all are `filled`."""
    return ("▰" * filled).ljust(cells, "▱")[:cells]
