"""Plain stand-ins for our glyphs, where a console cannot draw them. Each is as wide as what it replaces."""

import codecs
import io
import os
import sys
import unicodedata
from functools import cache
from statistics import fmean
from typing import TextIO

BRAILLE_BLANK = 0x2800
BRAILLE_DOTS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))  # the left and right columns, from the top

# Glyphs that can meet in one chart have different stand-ins.
_STAND_INS = {
    "●█▉▰": "#",
    "○": "o",
    "◉": "@",
    "◐": "%",
    "★": "*",
    "■≡": "=",
    "□": "0",
    "◆": "&",
    "◇◈": "B",
    "•": "-",
    "▲▴↑": "^",
    "▼↓": "v",
    "▶▸►›→": ">",
    "◀◄‹←": "<",
    "⌂": "H",
    "░": ":",
    "▒": "/",
    "═": "w",
    "≈±": "~",
    "✓": "+",
    "×✗": "x",
    "≠": "!",
    "Δ": "D",
    "…·▱": ".",
    "–—−▔▀": "-",
    "‖▊▋▌▍▎▏▐▕": "|",
    "’‘": "'",
    "«»“”„": '"',
    "²": "2",
    "³": "3",
    "⁴": "4",
    "₽": "R",
    "📁": " /",
    "📄🔎": "  ",
    "🔗": "->",
}
_LEVELS = dict(zip("▁▂▃▄▅▆▇", "_.:-=+*", strict=True))
_FLAT_STROKES = "'-._"  # by the row of dots
_BOX_DRAWING = range(0x2500, 0x2580)
# Each is set by a terminal that has replaced the old console, whose fonts lack most of the glyphs.
_NEWER_TERMINALS = ("WT_SESSION", "TERM_PROGRAM", "TERM", "ConEmuPID")


def needs_ascii(stream: TextIO | None, remembered: str = "") -> bool:
    """Whether what is written to `stream` should use the stand-ins.

    FUELRUN_ASCII decides, then the user's `remembered` choice, and then the console. A choice is "1" or "0".
    """
    choice = os.environ.get("FUELRUN_ASCII") or remembered
    if choice:
        return choice != "0"
    if stream is None:
        return False
    if not (stream.encoding or "utf-8").lower().startswith("utf"):
        return True
    return sys.platform == "win32" and stream.isatty() and not any(name in os.environ for name in _NEWER_TERMINALS)


def in_ascii(text: str) -> str:
    """`text` with a stand-in for each glyph. Letters, Cyrillic ones too, stay as they are."""
    if text.isascii():
        return text
    return text.translate(_translation_table())


def use_stand_ins(stream: TextIO | None) -> None:
    """Make `stream` write the nearest character for any that its encoding lacks, or else a question mark."""
    codecs.register_error("stand-ins", _replace_unencodable)
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="stand-ins")


def _replace_unencodable(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    nearest = ""
    for character in error.object[error.start : error.end]:
        parts = unicodedata.normalize("NFKD", in_ascii(character))  # a letter and its accent, or a plain space
        nearest += parts.encode("ascii", "ignore").decode() or "?"
    return nearest, error.end


@cache
def _translation_table() -> dict[int, str]:
    table = {code: _box_stand_in(chr(code)) for code in _BOX_DRAWING}
    table |= {BRAILLE_BLANK + dots: _braille_stand_in(dots) for dots in range(256)}
    for glyphs, stand_in in (_STAND_INS | _LEVELS).items():
        table |= dict.fromkeys(map(ord, glyphs), stand_in)
    return table


def _box_stand_in(glyph: str) -> str:
    """The character most like a box-drawing `glyph`.

    Heavy lines stay distinct, since they mark the pane with the focus, and the part of a voyage that has been played.
    """
    words = set(unicodedata.name(glyph).split())
    if "AND" in words:
        return "+"
    if words & {"VERTICAL", "UP", "DOWN"}:
        return "|"
    if words & {"HEAVY", "DOUBLE"}:
        return "="
    return "-"


def _braille_stand_in(dots: int) -> str:
    """The character most like the piece of line in a Braille cell."""
    left = [row for row, dot in enumerate(BRAILLE_DOTS[0]) if dots & dot]
    right = [row for row, dot in enumerate(BRAILLE_DOTS[1]) if dots & dot]
    rows = left + right
    if not rows:
        return " "
    if max(rows) - min(rows) < 2:
        return _FLAT_STROKES[round(fmean(rows))]
    if not left or not right:
        return "|"
    return "/" if fmean(left) > fmean(right) else "\\"
