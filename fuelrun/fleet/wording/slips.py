"""The slips that people make in typing litres, and which of them would explain a surprising figure."""

from fractions import Fraction
from typing import Literal, NamedTuple

from scenarios.text.numbers import Exact, gap, half_up

SlipKind = Literal["extra digit", "missing digit", "cubic metres", "tonnes"]

_NEAR = Fraction(1, 4)  # of the expected figure, by which a mended one may still differ


class Slip(NamedTuple):
    """A way in which a figure may have been mistyped, and the litres that were then meant."""

    kind: SlipKind
    litres: Exact


def slip_near(typed: Exact, expected: Exact, density: Exact) -> Slip | None:
    """The slip that brings the `typed` litres nearest to those `expected`, if any brings them near."""
    best = min(_slips(typed, density), key=lambda slip: gap(slip.litres, expected))
    if typed and gap(best.litres, expected) <= _NEAR * expected:
        return best
    return None


def slip_within(typed: Exact, most: Exact) -> Slip | None:
    """A digit too many, if the `typed` litres are far above the `most` there can be, and a tenth of them fits."""
    if Fraction(5, 4) * most <= typed <= 10 * most:
        return Slip("extra digit", half_up(Fraction(typed, 10)))
    return None


def larger_units(typed: Exact, density: Exact) -> tuple[Slip, Slip]:
    """What the `typed` figure is in litres, if it was meant in cubic metres, and if in tonnes."""
    return Slip("cubic metres", 1000 * typed), Slip("tonnes", half_up(Fraction(1000 * typed, density)))


def _slips(typed: Exact, density: Exact) -> list[Slip]:
    extra = Slip("extra digit", half_up(Fraction(typed, 10)))
    return [extra, Slip("missing digit", 10 * typed), *larger_units(typed, density)]
