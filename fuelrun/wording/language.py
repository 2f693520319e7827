"""The languages that messages can be put into, and their catalogues."""

import gettext
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Literal

from fuelrun.wording.catalogue import Catalogue
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import Translations, render, tr

Language = Literal["en", "ru"]
LANGUAGES: dict[Language, str] = {"en": "English", "ru": "Русский"}  # each with its own name for itself

_LOCALE = Path(__file__).parent.parent / "locale"
_RUSSIAN_MONTHS = (
    "января", "февраля", "марта", "апреля", "мая", "июня",
    "июля", "августа", "сентября", "октября", "ноября", "декабря",
)  # fmt: skip


class _RussianFigures(Formatter):
    """Writes fields as Russian does: spaces between thousands, a decimal comma, and the day before the month."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, date):
            pattern = format_spec.replace("%Y-%m-%d", "%d.%m.%Y")
            return format(value, pattern.replace("%B", "<month>")).replace("<month>", _RUSSIAN_MONTHS[value.month - 1])
        text = format(value, format_spec)
        if isinstance(value, int | float | Decimal):
            return text.replace(",", "\u00a0").replace(".", ",")
        return text


@cache
def translations(language: Language) -> Translations:
    """The catalogue of `language`, read once."""
    if language == "en":
        return gettext.NullTranslations()
    return Catalogue((_LOCALE / language / "LC_MESSAGES" / "fuelrun.po").read_text(encoding="utf-8"))


def translated(text: str, language: Language) -> str:
    """The message `text` as a file in `language` holds it. Users' own text stays as it is."""
    return render(text, translations(language), figures_of(language))


def figures_of(language: Language) -> Formatter | None:
    """What writes numbers and dates in `language`. English needs nothing."""
    return _RussianFigures() if language == "ru" else None


def check_language(language: str) -> None:
    """Raises an InputError unless there is a catalogue for `language`."""
    if language not in tuple(LANGUAGES):
        raise InputError(tr("there is no language {language}; expected en or ru", language=quoted(language)))
