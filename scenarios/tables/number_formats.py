"""What a spreadsheet's number format makes of a cell: its scale, the words beside it, and the text that is shown."""

import operator
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from scenarios.text.numbers import half_up, scaled

_LONGEST_CODE = 500
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].?|general|am/pm|a/p|e[+-]|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?[0-9]+(?:\.[0-9]+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = ("0", "#", "?")
_WHOLE_VALUE = ("general", "@")

Calendar = Literal["date", "date and time", "time", "duration"]


@dataclass(frozen=True)
class _Token:
    text: str
    literal: bool = False


@dataclass(frozen=True)
class Section:
    """The part of a format that applies to one range of numbers."""

    tokens: tuple[_Token, ...]
    condition: tuple[str, Decimal] | None
    words: str  # all that it shows beside the number, such as "тыс. руб" or "%"
    shift: int  # the number is shown times ten to this power: each trailing comma takes 3, and a per cent sign adds 2
    calendar: Calendar | None

    def figure(self, number: Decimal) -> Decimal:
        """The number that is shown, at its stored precision."""
        return number.scaleb(self.shift) if self.shift else number

    def text(self, number: Decimal) -> str:
        """The cell as it is shown."""
        codes = [token.text for token in self.tokens if not token.literal]
        plain = f"{self.figure(number).normalize():f}"
        if "e+" in codes or "e-" in codes:
            return plain
        if not any(code in _DIGITS for code in codes):
            return self.around(plain) or plain
        point = _point(self.tokens)
        whole_tokens, decimal_tokens = self.tokens[:point], self.tokens[point:]
        decimals = sum(1 for token in decimal_tokens if _is_digit(token))
        rounded = scaled(half_up(abs(Fraction(self.figure(number))) * 10**decimals), decimals)
        whole, _, fraction = f"{rounded:f}".partition(".")
        sign = "-" if number < 0 else ""
        return sign + _fill_whole(whole_tokens, whole.lstrip("0")) + _fill_decimals(decimal_tokens, fraction)

    def around(self, text: str) -> str:
        """The text in the place of `@` or `General`."""
        return "".join(token.text if token.literal else text for token in self.tokens if _is_shown(token))


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[Section, ...]:
    parts: list[list[str]] = [[]]
    for piece in _TOKEN.findall(code[:_LONGEST_CODE]):
        if piece == ";":
            parts.append([])
        else:
            parts[-1].append(piece)
    return tuple(map(_section, parts))


def section_for(code: str, number: Decimal) -> Section:
    """With no conditions, the sections are for positive numbers, negative numbers and zero."""
    sections = _sections(code)[:3]
    if any(section.condition for section in sections):
        for section in sections:
            if section.condition is None or _COMPARISONS[section.condition[0]](number, section.condition[1]):
                return section
    elif number < 0 and len(sections) > 1:
        return sections[1]
    return sections[0]  # zero is often shown as a dash, but it is in the unit of the other numbers


def shown_text(code: str, text: str) -> str:
    """A text cell under its format, which may add words to it."""
    last = _sections(code)[-1]
    return last.around(text) if _Token("@") in last.tokens else text


def _section(pieces: list[str]) -> Section:
    tokens = [token for piece in pieces if (token := _token(piece))]
    conditions = (found for piece in pieces if (found := _CONDITION.fullmatch(piece)))
    condition = next(((found[1], Decimal(found[2])) for found in conditions), None)
    codes = [token.text for token in tokens if not token.literal]
    has_number = any(code in (*_DIGITS, *_WHOLE_VALUE) for code in codes) and "s.0" not in "".join(codes)
    # Some programs leave a unit such as m3 unquoted, where its letters are not parts of a date.
    calendar = None if has_number else _calendar(codes)
    if calendar is None:
        tokens = [_Token(token.text, True) if _is_letter(token) else token for token in tokens]
    words = "".join(_as_word(token) for token in tokens) if has_number else ""
    shift = 2 * codes.count("%") - 3 * _scaling_commas(tokens)
    return Section(tuple(tokens), condition, " ".join(words.split()), shift, calendar)


def _token(piece: str) -> _Token | None:
    mark, rest = piece[0], piece[1:]
    if mark == '"':
        return _Token(rest.removesuffix('"'), True)
    if mark == "\\":
        return _Token(rest, True)
    if mark in "_*":
        return None  # padding
    if piece.startswith("[$"):
        return _Token(piece[2:].removesuffix("]").partition("-")[0], True)  # a currency, and then its locale
    if mark == "[":
        return _Token("elapsed") if re.fullmatch(r"\[(h+|m+|s+)\]", piece, re.I) else None  # or else a colour
    if len(piece) > 1 or piece in "0#?.,%@dmyhsDMYHS":
        return _Token(piece.lower())
    return _Token(piece, True)


def _calendar(codes: list[str]) -> Calendar | None:
    if "elapsed" in codes:
        return "duration"
    clock = "h" in codes or "s" in codes
    if "d" in codes or "y" in codes:
        return "date and time" if clock else "date"
    if clock:
        return "time"
    return "date" if "m" in codes else None


def _scaling_commas(tokens: list[_Token]) -> int:
    """A comma between digits groups them. One that ends the digits, or their whole part, divides by a thousand."""
    shape = "".join("0" if _is_digit(token) else token.text for token in tokens if not token.literal)
    return sum(map(len, re.findall(r"(?<=[0.]),+(?![,0])", shape)))


def _is_digit(token: _Token) -> bool:
    return not token.literal and token.text in _DIGITS


def _is_letter(token: _Token) -> bool:
    return len(token.text) == 1 and token.text.isalpha()


def _is_shown(token: _Token) -> bool:
    return token.literal or token.text in _WHOLE_VALUE


def _as_word(token: _Token) -> str:
    return token.text if token.literal or token.text == "%" else " "


def _point(tokens: tuple[_Token, ...]) -> int:
    """Where the decimals begin. A full stop that no digit follows ends an abbreviation."""
    for index, token in enumerate(tokens[:-1]):
        if token == _Token(".") and _is_digit(tokens[index + 1]):
            return index
    return len(tokens)


def _fill_whole(tokens: tuple[_Token, ...], digits: str) -> str:
    """Digits go in from the right, and the first place takes all that are left."""
    places = [index for index, token in enumerate(tokens) if _is_digit(token)]
    digits = digits.zfill(tokens.count(_Token("0")))
    if not places:
        return "".join(token.text for token in tokens if token.literal) + digits
    grouped = _Token(",") in tokens[places[0] : places[-1]]
    shown = [token.text if token.literal or token.text in ".%" else "" for token in tokens]
    if grouped:
        digits = re.sub(r"(?<=[0-9])(?=([0-9]{3})+$)", ",", digits)
    for index in reversed(places[1:]):
        shown[index] = digits[-1:]
        digits = digits[:-1]
    shown[places[0]] = digits
    return "".join(shown)


def _fill_decimals(tokens: tuple[_Token, ...], digits: str) -> str:
    digits = digits.rstrip("0").ljust(tokens.count(_Token("0")), "0")
    shown = []
    for token in tokens:
        if _is_digit(token):
            shown.append(digits[:1])
            digits = digits[1:]
        elif token.literal or token.text in ".%":
            shown.append(token.text)
    return "".join(shown)
