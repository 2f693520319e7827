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

DateKind = Literal["date", "date and time", "time", "duration"]


@dataclass(frozen=True)
class _Token:
    """A piece of a format: a code such as `0` or `d`, or `literal` text that is shown as it is."""

    text: str
    literal: bool = False


@dataclass(frozen=True)
class FormatSection:
    """The part of a format that applies to one range of numbers."""

    tokens: tuple[_Token, ...]
    condition: tuple[str, Decimal] | None
    words: str  # all that it shows beside the number, such as "тыс. руб" or "%"
    shift: int  # the number is shown times ten to this power: each trailing comma takes 3, and a per cent sign adds 2
    calendar: DateKind | None

    def figure(self, number: Decimal) -> Decimal:
        """The number that is shown, at its stored precision."""
        if not self.shift:
            return number
        return number.scaleb(self.shift)

    def text(self, number: Decimal) -> str:
        """The cell as it is shown."""
        codes = [token.text for token in self.tokens if not token.literal]
        plain = f"{self.figure(number).normalize():f}"
        if "e+" in codes or "e-" in codes:
            return plain
        if not any(code in _DIGITS for code in codes):
            return self.around(plain) or plain
        point = _point(self.tokens)
        whole_tokens = self.tokens[:point]
        decimal_tokens = self.tokens[point:]
        decimals = sum(1 for token in decimal_tokens if _is_digit(token))
        rounded = scaled(half_up(abs(Fraction(self.figure(number))) * 10**decimals), decimals)
        whole, _, fraction = f"{rounded:f}".partition(".")
        sign = "-" if number < 0 else ""
        return sign + _fill_whole(whole_tokens, whole.lstrip("0")) + _fill_decimals(decimal_tokens, fraction)

    def around(self, text: str) -> str:
        """The section's own words, with `text` in the place of `@` or `General`."""
        shown = []
        for token in self.tokens:
            if token.literal:
                shown.append(token.text)
            elif token.text in _WHOLE_VALUE:
                shown.append(text)
        return "".join(shown)


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[FormatSection, ...]:
    """The sections of the format `code`, which semicolons divide."""
    parts: list[list[str]] = [[]]
    for piece in _TOKEN.findall(code[:_LONGEST_CODE]):
        if piece == ";":
            parts.append([])
        else:
            parts[-1].append(piece)
    return tuple(map(_section, parts))


def section_for(code: str, number: Decimal) -> FormatSection:
    """The section of the format `code` that applies to `number`.

    With no conditions, the sections are for positive numbers, negative numbers and zero.
    """
    sections = _sections(code)[:3]
    if any(section.condition for section in sections):
        for section in sections:
            if section.condition is None:
                return section
            sign, bound = section.condition
            if _COMPARISONS[sign](number, bound):
                return section
    elif number < 0 and len(sections) > 1:
        return sections[1]
    return sections[0]  # zero is often shown as a dash, but it is in the unit of the other numbers


def shown_text(code: str, text: str) -> str:
    """What a cell of `text` shows under the format `code`, which may add words to it."""
    last = _sections(code)[-1]
    if _Token("@") in last.tokens:
        return last.around(text)
    return text


def _section(pieces: list[str]) -> FormatSection:
    tokens = [token for token in map(_token, pieces) if token]
    codes = [token.text for token in tokens if not token.literal]
    has_split_seconds = "s.0" in "".join(codes)
    has_number = any(code in (*_DIGITS, *_WHOLE_VALUE) for code in codes) and not has_split_seconds
    calendar = None if has_number else _calendar(codes)
    if calendar is None:  # some programs leave a unit such as m3 unquoted, where its letters are not parts of a date
        tokens = [_letter_as_literal(token) for token in tokens]
    words = ""
    if has_number:
        words = "".join(_as_word(token) for token in tokens)
    shift = 2 * codes.count("%") - 3 * _scaling_commas(tokens)
    return FormatSection(tuple(tokens), _condition(pieces), " ".join(words.split()), shift, calendar)


def _condition(pieces: list[str]) -> tuple[str, Decimal] | None:
    """The sign and the bound of the first of `pieces` that is a condition, such as `[>=1000]`."""
    for piece in pieces:
        if found := _CONDITION.fullmatch(piece):
            return found[1], Decimal(found[2])
    return None


def _token(piece: str) -> _Token | None:
    """The token of one `piece` of a format, or None for one that shows nothing."""
    mark = piece[0]
    rest = piece[1:]
    if mark == '"':
        return _Token(rest.removesuffix('"'), True)
    if mark == "\\":
        return _Token(rest, True)
    if mark in "_*":
        return None  # padding
    if piece.startswith("[$"):
        return _Token(piece[2:].removesuffix("]").partition("-")[0], True)  # a currency, and then its locale
    if mark == "[":
        if re.fullmatch(r"\[(h+|m+|s+)\]", piece, re.I):
            return _Token("elapsed")
        return None  # a colour or a condition
    if len(piece) > 1 or piece in "0#?.,%@dmyhsDMYHS":
        return _Token(piece.lower())
    return _Token(piece, True)


def _calendar(codes: list[str]) -> DateKind | None:
    """The kind of date or time that a section with these `codes` shows, if any."""
    if "elapsed" in codes:
        return "duration"
    has_clock = "h" in codes or "s" in codes
    has_day = "d" in codes or "y" in codes
    if has_clock and has_day:
        return "date and time"
    if has_clock:
        return "time"
    if has_day or "m" in codes:
        return "date"
    return None


def _scaling_commas(tokens: list[_Token]) -> int:
    """How many commas divide by a thousand: those that end the digits, or their whole part. The others group them."""
    codes = "".join(token.text for token in tokens if not token.literal)
    return sum(map(len, re.findall(r"(?<=[0#?.]),+(?![,0#?])", codes)))


def _is_digit(token: _Token) -> bool:
    return not token.literal and token.text in _DIGITS


def _letter_as_literal(token: _Token) -> _Token:
    if len(token.text) == 1 and token.text.isalpha():
        return _Token(token.text, literal=True)
    return token


def _as_word(token: _Token) -> str:
    """What `token` adds to the words beside a number. A code only parts them."""
    if token.literal or token.text == "%":
        return token.text
    return " "


def _fixed_text(token: _Token) -> str:
    """What `token` shows whatever the number is."""
    if token.literal or token.text in ".%":
        return token.text
    return ""


def _point(tokens: tuple[_Token, ...]) -> int:
    """Where the decimals begin. A full stop that no digit follows ends an abbreviation."""
    for index, token in enumerate(tokens[:-1]):
        if token == _Token(".") and _is_digit(tokens[index + 1]):
            return index
    return len(tokens)


def _fill_whole(tokens: tuple[_Token, ...], digits: str) -> str:
    """The whole part as shown. `digits` go into `tokens` from the right, and the first place takes the rest."""
    places = [index for index, token in enumerate(tokens) if _is_digit(token)]
    digits = digits.zfill(tokens.count(_Token("0")))
    if not places:
        return "".join(token.text for token in tokens if token.literal) + digits
    grouped = _Token(",") in tokens[places[0] : places[-1]]
    shown = [_fixed_text(token) for token in tokens]
    if grouped:
        digits = re.sub(r"(?<=[0-9])(?=([0-9]{3})+$)", ",", digits)
    for index in reversed(places[1:]):
        shown[index] = digits[-1:]
        digits = digits[:-1]
    shown[places[0]] = digits
    return "".join(shown)


def _fill_decimals(tokens: tuple[_Token, ...], digits: str) -> str:
    """The point and the decimals as shown. `digits` go into `tokens` from the left."""
    digits = digits.rstrip("0").ljust(tokens.count(_Token("0")), "0")
    shown = []
    for token in tokens:
        if _is_digit(token):
            shown.append(digits[:1])
            digits = digits[1:]
        else:
            shown.append(_fixed_text(token))
    return "".join(shown)
