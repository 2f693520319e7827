"""The terminal's edge: which language the user reads, and where a message becomes words in it."""

import locale
import os
import re
import sys

from fuelrun.store.settings import Settings
from fuelrun.wording.language import LANGUAGES, Language, translated
from scenarios.text.messages import Message

SETTING = "language"  # its key among the dashboard's settings

_spoken: Language = "en"


def choose(language: Language) -> None:
    """Set the language of everything that is shown from now on. Nothing is stored."""
    global _spoken
    _spoken = language


def spoken() -> Language:
    """The language in which things are being shown."""
    return _spoken


def say(text: str) -> str:
    """The words to show for a message. Call it last, before text is measured, cut or printed."""
    if _spoken == "en" and isinstance(text, Message):
        return str(text)  # plain, as in any other language
    return translated(text, _spoken)


def preferred() -> Language:
    """The language to start in: FUELRUN_LANG, else the one chosen in the dashboard, else the system's, else English."""
    return _named(os.environ.get("FUELRUN_LANG", "")) or _named(Settings().text(SETTING)) or _of_the_system() or "en"


def _named(name: str) -> Language | None:
    """The language of a name such as `ru`, `ru-RU` or `ru_RU.UTF-8`, if we have it."""
    code = re.split(r"[-_.@]", name.strip().lower())[0]
    return next((language for language in LANGUAGES if language == code), None)


def _of_the_system() -> Language | None:
    """The system's language, if we have it.

    As gettext finds it: the first variable that is set decides, and LANGUAGE may list several in order.
    """
    name = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG") or _of_windows()
    if name in ("C", "POSIX"):  # a script's way to ask for no translation
        return None
    wishes = [*os.environ.get("LANGUAGE", "").split(":"), name]
    for wish in wishes:
        if language := _named(wish):
            return language
    return None


def _of_windows() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
