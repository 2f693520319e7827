"""Exact numbers: fractions for arithmetic, decimals for people."""

from decimal import Decimal
from fractions import Fraction

from scenarios.text import limits

Exact = int | Fraction
_TOO_MANY_DIGITS: int = 10**limits.DIGITS


def half_up(value: Exact) -> int:
    """The whole number nearest to `value`, with a half rounded up."""
    return (2 * value.numerator + value.denominator) // (2 * value.denominator)


def gap(one: Exact, other: Exact) -> Exact:
    """How far apart two numbers are."""
    return max(one - other, other - one)


def exact(value: int | Decimal) -> Exact:
    """`value` as a fraction, or as an `int` if it is whole, which is many times quicker to compute with."""
    if isinstance(value, int):
        return value
    ratio = Fraction(value)
    if ratio.denominator == 1:
        return ratio.numerator
    return ratio


def manageable(value: int | Decimal) -> bool:
    """Whether a number is finite and has few enough digits for exact arithmetic."""
    if isinstance(value, int):
        return abs(value) < _TOO_MANY_DIGITS
    return value.is_finite() and value.adjusted() < limits.DIGITS and int(value.as_tuple().exponent) >= -limits.DIGITS


def scaled(units: int, decimals: int) -> Decimal:
    """`units` hundredths (for two decimals) as a Decimal, whatever the precision of the decimal context."""
    if not decimals:
        return Decimal(units)
    return Decimal(f"{units}e-{decimals}")


def nearest_units(value: Decimal | int, decimals: int) -> int:
    """The count of hundredths (for two `decimals`) nearest to `value`: the reverse of `scaled`."""
    scale: int = 10**decimals
    numerator, denominator = value.as_integer_ratio()
    units, rest = divmod(numerator * scale, denominator)
    if not rest:  # nearly every value is a whole count already, and is spared the fractions
        return units
    return round(Fraction(value) * scale)


def rounded(value: Exact, decimals: int) -> Decimal:
    """`value` to so many `decimals`, with a half rounded up."""
    denominator = value.denominator
    return scaled((2 * value.numerator * 10**decimals + denominator) // (2 * denominator), decimals)


def written(value: Exact) -> int | Decimal:
    """The shortest decimal form of a number that was read from one."""
    if value.denominator == 1:
        return value.numerator
    decimals = 1
    while decimals < limits.DIGITS and 10**decimals % value.denominator != 0:
        decimals += 1
    return rounded(value, decimals)
