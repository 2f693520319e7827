"""A penalty as a piecewise polynomial with whole coefficients over one denominator.

Arithmetic in int64 is exact modulo 2^64, so products on the way may wrap as long as the final numerator fits. Where
it does not, the arrays hold Python integers.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import comb, lcm

import numpy as np

from scenarios.model.penalty import Penalty, Steps, is_dry
from scenarios.text.numbers import Exact
from solvers.arrays import Ints

ROOM = 2**62  # numbers below this are kept in int64
RISE = 5  # beside the coefficients of t^0 to t^4: the least that a piece rises in a minute

# (minute, power, amount): from that minute on, the coefficient of t^power is that much greater.
Increment = tuple[int, int, Exact]
_WholeIncrement = tuple[int, int, int]  # the same, over a common denominator


@dataclass(frozen=True)
class Pieces:
    """The numerators of one payer's penalties, one for each criterion that is priced."""

    starts: list[int]  # the first minute of each piece
    rows: list[list[list[int]]]  # [piece][criterion][power]
    degree: int
    tops: list[int]  # the numerators at the horizon


@dataclass(frozen=True)
class Numerators:
    """One payer's penalties. Each is the sum of its two numerators, divided by its denominator and rounded down."""

    on_completion: Pieces  # with half the denominator added, so that the penalty is rounded half up
    on_dry_clock: Pieces | None  # None where the dry terms are among the others
    denominators: list[int]

    @property
    def tops(self) -> list[int]:
        """Each criterion's whole numerator at the horizon, where it is greatest."""
        if not self.on_dry_clock:
            return self.on_completion.tops
        return [one + other for one, other in zip(self.on_completion.tops, self.on_dry_clock.tops, strict=True)]

    @property
    def dtype(self) -> type:
        """The type of the arrays that can hold these numbers."""
        if max(*self.tops, *self.denominators) < ROOM:
            return np.int64
        return object


def numerators_of(
    penalties: Sequence[Penalty], decimals: Sequence[int], earliest: int, horizon: int, dry_apart: bool
) -> Numerators:
    """One payer's `penalties`, in the smallest units of their `decimals`, from minute `earliest` to `horizon`.

    With `dry_apart`, the dry terms are kept apart, to be priced on a clock of their own.
    """
    timed = []
    dry = []
    denominators = []
    for penalty, places in zip(penalties, decimals, strict=True):
        dry_terms: Penalty = ()
        other_terms = penalty
        if dry_apart:
            dry_terms = tuple(term for term in penalty if is_dry(term))
            other_terms = tuple(term for term in penalty if not is_dry(term))
        on_completion = _scaled_increments(other_terms, places, horizon)
        on_dry_clock = _scaled_increments(dry_terms, places, horizon)
        denominator = lcm(*(amount.denominator for _, _, amount in on_completion + on_dry_clock))
        denominators.append(denominator)
        timed.append([(earliest, 0, denominator // 2), *_whole(on_completion, denominator, earliest)])
        dry.append(_whole(on_dry_clock, denominator, earliest))
    if dry_apart:
        return Numerators(_pieces(timed, earliest, horizon), _pieces(dry, earliest, horizon), denominators)
    return Numerators(_pieces(timed, earliest, horizon), None, denominators)


def coefficients_of(fleet: Sequence[Pieces], dtype: type) -> Ints:
    """The coefficients [power, criterion, piece] of all the payers of `fleet`, with their pieces end to end."""
    powers = max(pieces.degree for pieces in fleet) + 1
    criteria = len(fleet[0].tops)
    rows = [row for pieces in fleet for row in pieces.rows]
    flat = []
    for power in range(powers):
        for criterion in range(criteria):
            flat += [row[criterion][power] for row in rows]
    if dtype is object:
        return np.array(flat, object).reshape(powers, criteria, -1)
    wrapped = np.array([value % 2**64 for value in flat], np.uint64)
    return wrapped.view(np.int64).reshape(powers, criteria, -1)


def horner(coefficients: Ints, minutes: Ints) -> Ints:
    """The polynomials with these `coefficients` [power, ...], at `minutes`. It overwrites `coefficients`."""
    total: Ints = coefficients[-1]
    for power in range(len(coefficients) - 2, -1, -1):
        total *= minutes
        total += coefficients[power]
    return total


def _scaled_increments(penalty: Penalty, decimals: int, horizon: int) -> list[Increment]:
    """The increments of `penalty` up to `horizon`, in smallest units."""
    scale = 10**decimals
    return [(start, power, amount * scale) for start, power, amount in _increments(penalty) if start <= horizon]


def _whole(increments: list[Increment], denominator: int, earliest: int) -> list[_WholeIncrement]:
    """The numerators of `increments` over `denominator`. Those before minute `earliest` are moved to it."""
    return [(max(start, earliest), power, int(amount * denominator)) for start, power, amount in increments]


def _pieces(by_criterion: list[list[_WholeIncrement]], earliest: int, horizon: int) -> Pieces:
    """Each criterion's increments added up, with a piece from every minute at which any of them falls."""
    changes: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list, {earliest: []})
    degree = 0
    for criterion, own in enumerate(by_criterion):
        for start, power, amount in own:
            changes[start].append((criterion, power, amount))
            if degree < power < RISE:
                degree = power
    starts = sorted(changes)
    rows = []
    row = [[0] * (RISE + 1) for _ in by_criterion]
    for start in starts:
        row = [powers.copy() for powers in row]
        for criterion, power, amount in changes[start]:
            row[criterion][power] += amount
        rows.append(row)
    tops = [sum(powers[power] * horizon**power for power in range(degree + 1)) for powers in row]
    return Pieces(starts, rows, degree, tops)


def _increments(penalty: Penalty) -> Iterator[Increment]:
    """How the coefficients of `penalty` change, term by term."""
    for term in penalty:
        if isinstance(term, Steps):
            for (_, before), (time, value) in pairwise(((0, 0), *term.pairs)):
                yield time + 1, 0, value - before
        elif term.after is not None:
            yield term.after + 1, 0, term.fixed
            if term.rate and (term.until is None or term.until > term.after):
                yield from _rate_increments(term.minute_rate, term.power, term.after, term.until)


def _rate_increments(rate: Exact, degree: int, after: int, until: int | None) -> Iterator[Increment]:
    """The increments of rate * (t - after)^degree, multiplied out. Past `until` it stays at what it has come to."""
    amounts = {power: rate * comb(degree, power) * (-after) ** (degree - power) for power in range(degree + 1)}
    amounts[RISE] = rate
    for power, amount in amounts.items():
        yield after + 1, power, amount
        if until is not None:
            yield until + 1, power, -amount
    if until is not None:
        yield until + 1, 0, rate * (until - after) ** degree
