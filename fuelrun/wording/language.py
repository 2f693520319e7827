"""The languages that messages can be put into, and their catalogues."""

import gettext
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Literal

from fuelrun.wording.catalogue import Catalogue
from scenarios.text.messages import Translations, render

Language = Literal["en", "ru"]
LANGUAGES: dict[Language, str] = {"en": "English", "ru": "Русский"}  # each with its own name for itself

_LOCALE = Path(__file__).parent.parent / "locale"
_RUSSIAN_MONTHS = (
    "января", "февраля", "марта", "апреля", "мая", "июня",
    "июля", "августа", "сентября", "октября", "ноября", "декабря",
)  # fmt: skip


class _RussianFigures(Formatter):
    """Spaces between the thousands, a decimal comma, and the day before the month."""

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
    if language == "en":
        return gettext.NullTranslations()
    return Catalogue((_LOCALE / language / "LC_MESSAGES" / "fuelrun.po").read_text(encoding="utf-8"))


def translated(text: str, language: Language) -> str:
    """A message as a file in this language holds it. Users' own text stays as it is."""
    return render(text, translations(language), _RussianFigures() if language == "ru" else None)
