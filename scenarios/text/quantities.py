"""A flag's number, which may carry a unit: `400т`, `40m3/h`, `6.5 kn`."""

import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from scenarios.text.errors import InputError, at_place, errors_at, quoted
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
    """The number `given` for `flag`, with no unit.

    A point is a decimal point. A comma is one too, unless it could be a thousands separator.
    """
    text = str(given)
    separator = "" if "," in text else ","  # with no comma in it, it is read as in a table that commas divide
    with errors_at(flag):
        return NumberReader(separator, []).read(text)


def read_speed(flag: str, given: Number) -> Decimal:
    """The speed `given` for `flag`, in km/h."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        if unit and unit.kind == "km" and unit.hours:
            return Fraction(number * unit.size, unit.hours)
        return _by_table(number, tokens, _SPEEDS)

    return _quantity(flag, given, convert, "12, 12km/h, 6.5kn")


def read_pump_rate(flag: str, given: Number, density: Exact) -> Decimal:
    """The pump rate `given` for `flag`, in litres an hour. `density` turns tonnes into litres."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        if unit is None:
            return None
        return _litres(Fraction(number, unit.hours or 1), unit, density)

    return _quantity(flag, given, convert, "30000, 40m3/h, 25t/h, 500L/min")


def read_volume(flag: str, given: Number, density: Exact) -> Decimal:
    """The amount of fuel `given` for `flag`, in litres. `density` turns tonnes into litres."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        if unit is None or unit.hours:
            return None
        return _litres(number, unit, density)

    return _quantity(flag, given, convert, "400000, 400m3, 340t")


def read_minutes(flag: str, given: Number) -> Decimal:
    """The length of time `given` for `flag`, in minutes."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        if tokens in (["m"], ["м"]):  # and not metres
            tokens = ["min"]
        unit = read_unit(tokens)
        if unit and unit.hours and unit == Unit(hours=unit.hours):
            return number * unit.hours * 60
        return None

    return _quantity(flag, given, convert, "20, 20min, 0.5h")


def read_kilometre(flag: str, given: Number) -> Decimal:
    """The place on the river `given` for `flag`, in kilometres."""

    def convert(number: Exact, tokens: list[str]) -> Exact | None:
        unit = read_unit(tokens)
        if unit and unit.kind == "km" and not unit.hours:
            return number * unit.size
        return None

    return _quantity(flag, given, convert, "42.5, 42.5km")


def read_density(flag: str, given: Number) -> Decimal:
    """The density `given` for `flag`, in tonnes to the cubic metre."""
    return _quantity(flag, given, lambda number, tokens: _by_table(number, tokens, _DENSITIES), "0.85, 850kg/m3")


def _quantity(flag: str, given: Number, convert: _Converter, examples: str) -> Decimal:
    """The number `given` for `flag`, put through `convert` if it has a unit. A refusal shows the `examples`."""
    if not isinstance(given, str):
        return typed_number(flag, given)
    number, unit = split_words(given.strip()) or (given, "")
    is_exponent = re.fullmatch(r"[eE][+-]?[0-9]+", unit)
    if not unit or is_exponent:
        return typed_number(flag, given)
    value = convert(exact(typed_number(flag, number)), words(unit))
    if value is None:
        wrong = tr(
            "the unit of {text} does not suit it; expected one as in {examples}", text=quoted(given), examples=examples
        )
        raise InputError(at_place(flag, wrong))
    return Decimal(written(exact(rounded(value, _DECIMALS))))


def _litres(number: Exact, unit: Unit, density: Exact) -> Exact | None:
    """`number` of `unit` in litres, or None if that is no measure of fuel."""
    if unit.kind == "tonnes":
        return half_up(Fraction(1000 * number * unit.size, density))
    if unit.kind in (None, "litres"):
        return number * unit.size
    return None


def _by_table(number: Exact, tokens: list[str], factors: dict[str, Exact]) -> Exact | None:
    """`number` times the factor of the unit that `tokens` spell, or None if `factors` has no pattern for it."""
    spelt = " ".join(tokens)
    for spellings, factor in factors.items():
        if re.fullmatch(spellings, spelt):
            return number * factor
    return None
