"""A flag's number, which may carry a unit: `400т`, `40m3/h`, `6.5 kn`."""

import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, exact, half_up, rounded, written
from scenarios.text.typed_numbers import NumberReader
from scenarios.text.units import Unit, read_unit, split_words, words

Number = int | float | Decimal | str
_Converter = Callable[[Exact, list[str]], Exact | None]  # None if the words are not a unit of the right kind

_SPEEDS: dict[str, Exact] = {
    "kmh|kph|kmph|кмч": 1,
    "kn|kts?|knots?|уз|узел|узла|узлов": Fraction("1.852"),
    "mph": Fraction("1.609344"),
    "m s|м с": Fraction("3.6"),
}
_DENSITIES: dict[str, Exact] = {"t m3|т м3|kg l|кг л|g cm3|г см3": 1, "kg m3|кг м3|g l|г л": Fraction(1, 1000)}
_DECIMALS = 9


def typed_number(flag: str, given: Number) -> Decimal:
    """A point is a decimal point. A comma is one too, unless it could be a thousands separator."""
    try:
        return NumberReader("," if "," not in str(given) else "", []).read(str(given))
    except InputError as error:
        raise InputError(at_place(flag, error.problems[0])) from None


def read_speed(flag: str, given: Number) -> Decimal:
    """In km/h."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        if unit and unit.kind == "km" and unit.hours:
            return Fraction(number * unit.size, unit.hours)
        return _by_table(number, tokens, _SPEEDS)

    return _quantity(flag, given, convert, "12, 12km/h, 6.5kn")


def read_pump_rate(flag: str, given: Number, density: Exact) -> Decimal:
    """In litres an hour."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        return _litres(Fraction(number, unit.hours or 1), unit, density) if unit else None

    return _quantity(flag, given, convert, "30000, 40m3/h, 25t/h, 500L/min")


def read_volume(flag: str, given: Number, density: Exact) -> Decimal:
    """In litres."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        return _litres(number, unit, density) if unit and not unit.hours else None

    return _quantity(flag, given, convert, "400000, 400m3, 340t")


def read_minutes(flag: str, given: Number) -> Decimal:
    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(["min"] if tokens in (["m"], ["м"]) else tokens)
        return number * unit.hours * 60 if unit and unit.hours and unit == Unit(hours=unit.hours) else None

    return _quantity(flag, given, convert, "20, 20min, 0.5h")


def read_kilometre(flag: str, given: Number) -> Decimal:
    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        return number * unit.size if unit and unit.kind == "km" and not unit.hours else None

    return _quantity(flag, given, convert, "42.5, 42.5km")


def read_density(flag: str, given: Number) -> Decimal:
    """In tonnes to the cubic metre."""
    return _quantity(flag, given, lambda number, tokens: _by_table(number, tokens, _DENSITIES), "0.85, 850kg/m3")


def _quantity(flag: str, given: Number, convert: _Converter, examples: str) -> Decimal:
    parts = split_words(given.strip()) if isinstance(given, str) else None
    if parts is None or not parts[1] or re.fullmatch(r"[eE][+-]?[0-9]+", parts[1]):
        return typed_number(flag, given)
    value = convert(exact(typed_number(flag, parts[0])), words(parts[1]))
    if value is None:
        wrong = tr(
            "the unit of {text} does not suit it; expected one as in {examples}", text=quoted(given), examples=examples
        )
        raise InputError(at_place(flag, wrong))
    return Decimal(written(exact(rounded(value, _DECIMALS))))


def _litres(number: Exact, unit: Unit, density: Exact) -> Exact | None:
    if unit.kind == "tonnes":
        return half_up(Fraction(1000 * number * unit.size, density))
    return number * unit.size if unit.kind in (None, "litres") else None


def _by_table(number: Exact, tokens: list[str], factors: dict[str, Exact]) -> Exact | None:
    spelt = " ".join(tokens)
    return next((number * factor for spellings, factor in factors.items() if re.fullmatch(spellings, spelt)), None)
