"""The languages that messages can be put into, and their catalogues."""

import gettext
import io
from decimal import Decimal
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any, Literal

from scenarios.messages import Translations, render

Language = Literal["en", "ru"]
LANGUAGES: dict[Language, str] = {"en": "English", "ru": "Русский"}  # each with its own name for itself


class _RussianNumbers(Formatter):
    """Spaces between the thousands, and a decimal comma."""

    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        if isinstance(value, int | float | Decimal):
            return text.replace(",", "\u00a0").replace(".", ",")
        return text


@cache
def translations(language: Language) -> Translations:
    """The language's catalogue. It is compiled in memory, so the .po file is its only copy."""
    if language == "en":
        return gettext.NullTranslations()

    # Imported here, so that English never pays for loading Babel.
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    source = files("fuelrun") / "locale" / language / "LC_MESSAGES" / "fuelrun.po"
    with source.open("rb") as file:
        catalogue = read_po(file)
    compiled = io.BytesIO()
    write_mo(compiled, catalogue)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def translated(text: str, language: Language) -> str:
    """A message as a file in this language holds it. Users' own text stays as it is."""
    return render(text, translations(language), _RussianNumbers() if language == "ru" else None)
