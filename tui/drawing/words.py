"""Text at the moment of drawing. What these return is in the user's language and the screen's terms."""

from fuelrun.wording.text import safe, with_capital
from tui.drawing.screen_terms import in_screen_terms


def printable(text: str) -> str:
    """A message, or the user's own text, on one line with nothing in it that a terminal would obey."""
    return safe(in_screen_terms(text))


def capitalised(text: str) -> str:
    """`text` made printable, with a capital letter.

    Problems and notices start in lower case, since they often follow a file's name.
    """
    return with_capital(printable(text))
