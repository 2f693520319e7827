"""A language in which any Latin word that is shown has missed the catalogue."""

import re
import string
from gettext import NullTranslations

from tui.language import choose

CYRILLIC = "абцдефгхийклмнопщрстувшжыз"
LETTERS = str.maketrans(string.ascii_letters, CYRILLIC + CYRILLIC.upper())


class MadeUp:
    """Turns the letters of a template into Cyrillic ones, and leaves its fields alone."""

    def gettext(self, message):
        parts = re.split(r"(\{(?:[^{}]|\{[^{}]*\})*\})", message)
        return "".join(part if part.startswith("{") else part.translate(LETTERS) for part in parts)

    def ngettext(self, singular, plural, count):
        return self.gettext(singular if count == 1 else plural)

    def pgettext(self, context, message):
        return self.gettext(message)


CATALOGUES = {"en": NullTranslations(), "ru": MadeUp()}


def speak_made_up(monkeypatch):
    """Put it in the place of Russian, and choose that."""
    monkeypatch.setattr("fuelrun.wording.language.translations", CATALOGUES.get)
    monkeypatch.setenv("FUELRUN_LANG", "ru")
    choose("ru")
