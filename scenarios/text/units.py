"""Units in a header, beside a number or in a flag, in English or Russian."""

import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from scenarios.text.numbers import Exact

_MONEY = {
    "RUB": "rub rur rouble roubles ruble rubles руб р рубль рубля рублей рубли рублях ₽",
    "USD": "usd $ dollar dollars долл долларов",
    "EUR": "eur € euro euros евро",
    "GBP": "gbp £",
    "KZT": "kzt ₸ тг тенге",
    "UAH": "uah ₴ грн",
    "BYN": "byn br",
    "CNY": "cny rmb yuan юань юаней",
    "INR": "inr ₹",
    "PLN": "pln zł",
    "¥": "¥",  # yen or yuan
    **{code: code.lower() for code in ("AUD", "BRL", "CAD", "CHF", "CZK", "HUF", "JPY", "NOK", "RON", "RSD", "SEK")},
}
_AMOUNTS: dict[tuple[str, Exact], str] = {
    ("litres", 1): "l lt ltr ltrs litre litres liter liters л литр литра литров литры литрах",
    ("litres", 1000): "m3 kl cbm м3 куб кубм кубов кубы кубах кубометр кубометров кубометры кубометрах",
    ("tonnes", 1): "t mt ton tons tonne tonnes т тн тонн тонна тонны тоннах",
    ("tonnes", Fraction(1, 1000)): "kg kgs kilogram kilograms кг килограмм килограммов килограммах",
    ("km", 1): "km kms kilometre kilometres kilometer kilometers км километр километры километров километрах",
    ("km", Fraction(1, 1000)): "m metres meters м метры метров",
    ("RUB", Fraction(1, 100)): "kopecks коп",
    **{(code, 1): spellings for code, spellings in _MONEY.items()},
}
_PERIODS: dict[Exact, str] = {
    1: "h hr hrs hour hours hourly ч час часа часов часы часовой часовая моточас",
    Fraction(1, 60): "min mins minute minutes мин минут минуту минуты",
    24: "d day days daily сут сутки суток день дня дней суточный суточная суточное среднесуточный",
}
_MULTIPLES = {1000: "k thousand thousands ths тыс тысяч тысячи тысячах", 10**6: "mln mn million millions млн миллионах"}
_PHRASES = (
    (r"\blph\b", "l h"),
    (r"\btph\b", "t h"),
    (r"\b(куб м|м куб|cu m|cubic met(re|er)s?)\b", "кубм"),
    (r"\bт (р|руб)\b|\bтр\b", "тыс руб"),
    (r"\bk(rub|usd|eur)\b", r"k \1"),
    (r"\bus \$", "usd"),
    (r"\b000s?\b", "thousand"),
    (r"\b24 (h|ч)\b", "day"),
)
_FILLERS = {"per", "in", "of", "a", "an", "в", "за"}
# Units that a figure cannot be read in. To pass over one would be to misread the figure.
_FOREIGN = re.compile(
    r"%|percent|процент\w*|gal\w{0,4}|gph|галлон\w*|bbls?|barrels?|баррел\w*|drums?|боч(к\w*|ек)|lbs?|mi|miles?|nm|мил[иья]"
    r"|ft|cm|mm|см|мм|kwh|квт|shifts?|смен[ауые]?|weeks?|weekly|недел\w*|months?|monthly|мес|месяц\w*|месячн\w*|years?|год"
)
_LOOK_ALIKES = str.maketrans("aceopxykmthb", "асеорхукмтнв")
CURRENCIES = tuple(_MONEY)

_AMOUNT_OF = {word: meaning for meaning, words in _AMOUNTS.items() for word in words.split()}
_PERIOD_OF = {word: hours for hours, words in _PERIODS.items() for word in words.split()}
_MULTIPLE_OF = {word: factor for factor, words in _MULTIPLES.items() for word in words.split()}


@dataclass(frozen=True)
class Unit:
    """`multiple` times `factor` of `kind` (litres, tonnes, km or a currency), for each `hours`.

    Any part may go unsaid. Thousands of cubic metres have a multiple of 1000, and a factor of 1000 litres.
    """

    kind: str | None = None
    factor: Exact = 1
    hours: Exact | None = None
    multiple: int = 1

    @property
    def size(self) -> Exact:
        """How many litres, tonnes, kilometres or whole units of money one of it is."""
        return self.factor * self.multiple


NO_UNIT = Unit()


def words(text: str) -> list[str]:
    """The words, numbers and signs of money in `text`, in lower case and with no punctuation."""
    return list(_words(text[:200]))


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    folded = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")
    folded = re.sub(r"(?<=[mм])\^3", "3", folded)
    return tuple(_one_alphabet(word) for word in re.findall(r"[^\W_]+|[₽$€£₸₴₹¥%]", folded))


def _one_alphabet(word: str) -> str:
    """`word`, all in Russian letters if it has any. Such a word is often typed with a Latin one that looks the same."""
    if re.search("[а-я]", word):
        return word.translate(_LOOK_ALIKES)
    return word


def unit_words(tokens: list[str]) -> list[str]:
    """`tokens`, with each unit that is spelt in an unusual number of words put in the usual way."""
    text = " ".join(tokens)
    for pattern, usual in _PHRASES:
        text = re.sub(pattern, usual, text)
    return text.split()


def is_unit_word(token: str) -> bool:
    """Whether `token` names an amount, a period, or a multiple such as thousands."""
    return token in _AMOUNT_OF or token in _PERIOD_OF or token in _MULTIPLE_OF


def is_foreign_unit(token: str) -> bool:
    """Whether `token` names a unit that no figure can be read in, such as gallons or per cent."""
    return bool(_FOREIGN.fullmatch(token))


def read_unit(tokens: list[str]) -> Unit | None:
    """The unit that the words `tokens` spell, or None if they are not a unit. No words at all are `NO_UNIT`."""
    unit = NO_UNIT
    tokens = unit_words(tokens)
    priced = any(_AMOUNT_OF[token][0] in CURRENCIES for token in tokens if token in _AMOUNT_OF)
    for token in tokens:
        if token == "m" and priced:
            unit = replace(unit, multiple=unit.multiple * 10**6)
        elif token in _AMOUNT_OF and (not unit.kind or (unit.kind, unit.factor) == _AMOUNT_OF[token]):
            kind, factor = _AMOUNT_OF[token]
            unit = replace(unit, kind=kind, factor=factor)
        elif token in _PERIOD_OF and unit.hours in (None, _PERIOD_OF[token]):
            unit = replace(unit, hours=_PERIOD_OF[token])
        elif token in _MULTIPLE_OF:
            unit = replace(unit, multiple=unit.multiple * _MULTIPLE_OF[token])
        elif token not in _FILLERS:
            return None
    return unit


def split_words(text: str) -> tuple[str, str] | None:
    """A text such as `1 980 л` or `$17,640`, as its number and the words beside it."""
    parts = re.fullmatch(r"([₽$€£₸₴₹¥]|[^\W\d]{2,3}\s)?\s*([-−+.,'’\d\s]*\d)\s*([^\W\d].*|[₽$€£₸₴₹¥].*)?", text[:200])
    if not parts:
        return None
    before, number, after = parts.groups("")
    return number, f"{before} {after}".strip()


def split_unit(text: str) -> tuple[str, Unit]:
    """The number in `text` and its unit, or else the whole text and no unit."""
    number, beside = split_words(text) or (text, "")
    if beside:
        unit = read_unit(words(beside))
        if unit not in (None, NO_UNIT):
            return number, unit
    return text, NO_UNIT
