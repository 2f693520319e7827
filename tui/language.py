"""The terminal's edge: which language the user reads, and where a message becomes words in it."""

import locale
import os
import re
import sys

from fuelrun.store.settings import Settings
from fuelrun.wording.language import LANGUAGES, Language, translated

SETTING = "language"  # its key among the dashboard's settings

_spoken: Language = "en"


def choose(language: Language) -> None:
    """Set the language of everything that is shown from now on. Nothing is stored."""
    global _spoken
    _spoken = language


def spoken() -> Language:
    return _spoken


def say(text: str) -> str:
    """The words to show for a message. Call it last, before text is measured, cut or printed."""
    return text if _spoken == "en" else translated(text, _spoken)


def preferred() -> Language:
    """FUELRUN_LANG, else the language chosen in the dashboard, else the system's, else English."""
    return _named(os.environ.get("FUELRUN_LANG", "")) or _named(Settings().text(SETTING)) or _of_the_system() or "en"


def _named(name: str) -> Language | None:
    """The language of a name such as `ru`, `ru-RU` or `ru_RU.UTF-8`, if we have it."""
    code = re.split(r"[-_.@]", name.strip().lower())[0]
    return next((language for language in LANGUAGES if language == code), None)


def _of_the_system() -> Language | None:
    """As gettext finds it: the first variable that is set decides, and LANGUAGE may list several in order."""
    names = [name for key in ("LC_ALL", "LC_MESSAGES", "LANG") if (name := os.environ.get(key))]
    name = names[0] if names else _of_windows()
    if name in ("C", "POSIX"):  # a script's way to ask for no translation
        return None
    wishes = [*os.environ.get("LANGUAGE", "").split(":"), name]
    return next(filter(None, map(_named, wishes)), None)


def _of_windows() -> str:
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
