"""The terminal's edge: where a message becomes words in the user's language."""

from scenarios.messages import Translations, render

_translations: Translations | None = None  # None is English, which every message already is


def speak(translations: Translations | None) -> None:
    """Choose the language of everything that is shown from now on."""
    global _translations
    _translations = translations


def say(text: str) -> str:
    """The words to show for a message. Call it last, before text is measured, cut or printed."""
    return text if _translations is None else render(text, _translations)
