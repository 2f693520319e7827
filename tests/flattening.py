"""Notices a message that the product turns into plain English before it is said, in whichever test reaches that line.

An f-string, `+` or `str` gives text that can no longer be translated. Nothing shows that in English, and the walks in a
made-up language reach only some of the screens and few of the refusals.
"""

import sys

from scenarios.text.messages import Message
from tests.catalogue import PACKAGES, ROOT


def _paths(*names):
    return tuple(str(ROOT / name) for name in names)


_PRODUCT = _paths(*PACKAGES)
# Elsewhere, `str` is how JSON and stored files ask for the English.
_FOR_PEOPLE = _paths("tui/dashboard", "tui/drawing", "fuelrun/wording", "fuelrun/workspace", "scenarios/text/errors.py")
_ON_PURPOSE = _paths("scenarios/text/messages.py", "tui/dashboard/widgets/bars.py")  # the key bar measures the English

places = set()


def _has_words(text):
    return isinstance(text, Message) and (text.template.translated or any(map(_has_words, text.fields.values())))


def _noted(message, watched):
    """The English of `message`. If the line that asked for it is in the `watched` code, it joins the `places`."""
    frame = sys._getframe(2)
    file = frame.f_code.co_filename
    if not file.startswith(_ON_PURPOSE) and file.startswith(watched) and _has_words(message):
        places.add(f"{file}:{frame.f_lineno}: {message!r}")
    return str.__str__(message)


def watch():
    Message.__str__ = lambda message: _noted(message, _FOR_PEOPLE)
    Message.__format__ = lambda message, spec: format(_noted(message, _PRODUCT), spec)
    Message.__add__ = lambda message, other: _noted(message, _PRODUCT) + other
    Message.__radd__ = lambda message, other: other + _noted(message, _PRODUCT)


def take_places():
    found = sorted(places)
    places.clear()
    return found
