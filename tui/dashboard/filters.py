"""The last steps of every line on its way to the terminal, whoever drew it."""

import re

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

from tui.drawing.ascii import in_ascii

_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_UNDECODED = re.compile("[\ud800-\udfff]")  # bytes of a file's name in another encoding, which cannot be printed
_BETWEEN_DIGITS = re.compile(r"(?<=\d)\u00a0(?=\d)")
_GLUE = "\u2e31"  # a dot that is no white space


def glued(text: str) -> str:
    """`text` with each space inside a number replaced by a mark at which no line is broken.

    Textual wraps even at a no-break space, and would split 1 980. The filter below puts the space back.
    """
    return _BETWEEN_DIGITS.sub(_GLUE, text)


def _inert(text: str) -> str:
    """`text` with nothing that a terminal would obey or could not print, and with glued numbers spaced again."""
    return _UNDECODED.sub("?", _CONTROLS.sub("", text)).replace(_GLUE, "\u00a0")


class _Inert(LineFilter):
    """Makes every line inert. It is the last guard, for text that a library draws, such as the file picker's names."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        cleaned = []
        for segment in segments:
            if segment.style and segment.text.isprintable() and _GLUE not in segment.text:
                cleaned.append(segment)
            else:
                cleaned.append(Segment(_inert(segment.text), segment.style or Style()))
        return cleaned


class _Ascii(LineFilter):
    """Replaces each glyph by its plain stand-in."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(in_ascii(segment.text), segment.style) for segment in segments]


INERT = _Inert()
ASCII = _Ascii()
