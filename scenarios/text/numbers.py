"""Exact numbers: fractions for arithmetic, decimals for people."""

from decimal import Decimal
from fractions import Fraction

from scenarios.text import limits

Exact = int | Fraction


def half_up(value: Exact) -> int:
    return (2 * value.numerator + value.denominator) // (2 * value.denominator)


def exact(value: int | Decimal) -> Exact:
    """Whole numbers stay `int`, which is many times quicker to compute with."""
    if isinstance(value, int):
        return value
    ratio = Fraction(value)
    return ratio.numerator if ratio.denominator == 1 else ratio


def manageable(value: int | Decimal) -> bool:
    """Whether a number is finite and has few enough digits for exact arithmetic."""
    if isinstance(value, int):
        return abs(value) < 10**limits.DIGITS
    return value.is_finite() and value.adjusted() < limits.DIGITS and int(value.as_tuple().exponent) >= -limits.DIGITS


def scaled(units: int, decimals: int) -> Decimal:
    """`units` hundredths (for two decimals) as a Decimal, whatever the precision of the decimal context."""
    return Decimal(f"{units}e-{decimals}") if decimals else Decimal(units)


def nearest_units(value: Decimal | int, decimals: int) -> int:
    """The reverse of `scaled`. Nearly every value is a whole count already, and is spared the fractions."""
    numerator, denominator = value.as_integer_ratio()
    units, rest = divmod(numerator * 10**decimals, denominator)
    return round(Fraction(value) * 10**decimals) if rest else units


def rounded(value: Exact, decimals: int) -> Decimal:
    return scaled(half_up(value * 10**decimals), decimals)


def written(value: Exact) -> int | Decimal:
    """The shortest decimal form of a number that was read from one."""
    if value.denominator == 1:
        return value.numerator
    decimals = next(d for d in range(limits.DIGITS + 1) if 10**d % value.denominator == 0 or d == limits.DIGITS)
    return rounded(value, decimals)
