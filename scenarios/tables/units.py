"""Units in a header or beside a number, in English or Russian."""

import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction

from scenarios.numbers import Exact

_AMOUNTS: dict[tuple[str, Exact], str] = {
    ("litres", 1): "l lt ltr ltrs litre litres liter liters л литр литра литров литры литрах",
    ("litres", 1000): "m3 kl cbm м3 куб кубм кубометров",
    ("tonnes", 1): "t mt ton tons tonne tonnes т тн тонн тонна тонны тоннах",
    ("tonnes", Fraction(1, 1000)): "kg kgs кг",
    ("km", 1): "km kms kilometre kilometres kilometer kilometers км",
    ("km", Fraction(1, 1000)): "m metres meters м",
    ("RUB", 1): "rub rur rouble roubles ruble rubles руб р рубль рублей рубли рублях ₽",
    ("RUB", Fraction(1, 100)): "kopecks коп",
    ("USD", 1): "usd $",
    ("EUR", 1): "eur €",
    ("GBP", 1): "gbp £",
}
_PERIODS: dict[Exact, str] = {
    1: "h hr hrs hour hours hourly ч час часа часов часы",
    Fraction(1, 60): "min minute мин минуту",
    24: "d day daily сут сутки день",
}
_MULTIPLES = {1000: "k thousand thousands тыс", 10**6: "mln million млн"}
_JOINED = {"lph": "l h", "tph": "t h"}
_FILLERS = {"per", "in", "a", "an", "в", "за"}
CURRENCIES = ("RUB", "USD", "EUR", "GBP")

_AMOUNT_OF = {word: meaning for meaning, words in _AMOUNTS.items() for word in words.split()}
_PERIOD_OF = {word: hours for hours, words in _PERIODS.items() for word in words.split()}
_MULTIPLE_OF = {word: factor for factor, words in _MULTIPLES.items() for word in words.split()}


@dataclass(frozen=True)
class Unit:
    """`factor` of `kind` (litres, tonnes, km or a currency), for each `hours`. Either part may go unsaid."""

    kind: str | None = None
    factor: Exact = 1
    hours: Exact | None = None


def words(text: str) -> list[str]:
    folded = unicodedata.normalize("NFKC", text[:200]).casefold().replace("ё", "е")
    return re.findall(r"[^\W_]+|[₽$€£%]", folded)


def read_unit(tokens: list[str]) -> Unit | None:
    """None if the words are not a unit."""
    unit = Unit()
    joined = re.sub(r"\b(куб м|м куб)\b", "кубм", " ".join(_JOINED.get(token, token) for token in tokens))
    for token in joined.split():
        if token in _AMOUNT_OF and not unit.kind:
            unit = replace(unit, kind=_AMOUNT_OF[token][0], factor=unit.factor * _AMOUNT_OF[token][1])
        elif token in _PERIOD_OF and not unit.hours:
            unit = replace(unit, hours=_PERIOD_OF[token])
        elif token in _MULTIPLE_OF:
            unit = replace(unit, factor=unit.factor * _MULTIPLE_OF[token])
        elif token not in _FILLERS:
            return None
    return unit


def split_unit(text: str) -> tuple[str, Unit]:
    """A cell such as `1 980 л` or `$17,640`, as its number and its unit."""
    parts = re.fullmatch(r"([₽$€£]|[^\W\d]{2,3}\s)?\s*([-−+.,'’\d\s]*\d)\s*([^\W\d].*|[₽$€£].*)?", text[:200])
    unit = parts and read_unit(words(f"{parts[1] or ''} {parts[3] or ''}"))
    return (parts[2], unit) if parts and unit and unit != Unit() else (text, Unit())
