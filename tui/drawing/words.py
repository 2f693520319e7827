"""Text at the moment of drawing. What these return is in the user's language, and is no longer a message."""

from fuelrun.wording.text import safe, with_capital
from tui.language import say


def printable(text: str) -> str:
    """A message, or the user's own text, on one line with nothing in it that a terminal would obey."""
    return safe(say(text))


def capitalised(text: str) -> str:
    """`text` made printable, with a capital letter.

    Problems and notices start in lower case, since they often follow a file's name.
    """
    return printable(with_capital(text))
