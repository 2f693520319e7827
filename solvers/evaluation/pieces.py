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

ROOM = 2**62
RISE = 5  # beside the coefficients of t^0 to t^4: the least that a piece rises in a minute

Increment = tuple[
    int, int, Exact
]  # (minute, power, amount): from then on, the coefficient of t^power is that much greater


@dataclass(frozen=True)
class Pieces:
    """The numerators of one payer's penalties, one for each criterion that is priced."""

    starts: list[int]  # the first minute of each piece
    rows: list[list[list[int]]]  # [piece][criterion][power]
    degree: int
    tops: list[int]  # the numerators at the horizon


@dataclass(frozen=True)
class Numerators:
    """A penalty is the sum of these two, rounded down over its denominator."""

    on_completion: Pieces  # with half the denominator added, so that the penalty is rounded half up
    on_dry_clock: Pieces | None  # None where the dry terms are among the others
    denominators: list[int]

    @property
    def tops(self) -> list[int]:
        if not self.on_dry_clock:
            return self.on_completion.tops
        return [one + other for one, other in zip(self.on_completion.tops, self.on_dry_clock.tops, strict=True)]

    @property
    def dtype(self) -> type:
        return np.int64 if max(*self.tops, *self.denominators) < ROOM else object


def numerators_of(penalties: Sequence[Penalty], decimals: Sequence[int], horizon: int, dry_apart: bool) -> Numerators:
    """For completions from minute 0 to the horizon."""
    timed, dry, denominators = [], [], []
    for penalty, places in zip(penalties, decimals, strict=True):
        dry_terms = tuple(filter(is_dry, penalty)) if dry_apart else ()
        other_terms = tuple(term for term in penalty if not is_dry(term)) if dry_terms else penalty
        on_completion, on_dry_clock = _scaled(other_terms, places, horizon), _scaled(dry_terms, places, horizon)
        denominator = lcm(*(amount.denominator for _, _, amount in on_completion + on_dry_clock))
        denominators.append(denominator)
        timed.append([(0, 0, denominator // 2), *_whole(on_completion, denominator)])
        dry.append(_whole(on_dry_clock, denominator))
    return Numerators(_pieces(timed, horizon), _pieces(dry, horizon) if dry_apart else None, denominators)


def coefficients_of(fleet: Sequence[Pieces], dtype: type) -> Ints:
    """[power, criterion, piece], with all the payers' pieces end to end."""
    powers, criteria = range(max(pieces.degree for pieces in fleet) + 1), range(len(fleet[0].tops))
    flat = [row[c][power] for power in powers for c in criteria for pieces in fleet for row in pieces.rows]
    if dtype is object:
        return np.array(flat, object).reshape(len(powers), len(criteria), -1)
    return np.array([value % 2**64 for value in flat], np.uint64).view(np.int64).reshape(len(powers), len(criteria), -1)


def horner(coefficients: Ints, minutes: Ints) -> Ints:
    """It overwrites `coefficients`."""
    total = coefficients[-1]
    for power in range(len(coefficients) - 2, -1, -1):
        total *= minutes
        total += coefficients[power]
    return total


def _scaled(penalty: Penalty, decimals: int, horizon: int) -> list[Increment]:
    scale = 10**decimals
    return [(start, power, amount * scale) for start, power, amount in _changes(penalty) if start <= horizon]


def _whole(changes: list[Increment], denominator: int) -> list[tuple[int, int, int]]:
    return [(max(start, 0), power, int(amount * denominator)) for start, power, amount in changes]


def _pieces(by_criterion: list[list[tuple[int, int, int]]], horizon: int) -> Pieces:
    changes: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list, {0: []})
    degree = 0
    for criterion, own in enumerate(by_criterion):
        for start, power, amount in own:
            changes[start].append((criterion, power, amount))
            if degree < power < RISE:
                degree = power
    starts, rows = sorted(changes), []
    row = [[0] * (RISE + 1) for _ in by_criterion]
    for start in starts:
        row = [powers.copy() for powers in row]
        for criterion, power, amount in changes[start]:
            row[criterion][power] += amount
        rows.append(row)
    tops = [sum(powers[power] * horizon**power for power in range(degree + 1)) for powers in row]
    return Pieces(starts, rows, degree, tops)


def _changes(penalty: Penalty) -> Iterator[Increment]:
    for term in penalty:
        if isinstance(term, Steps):
            for (_, before), (time, value) in pairwise(((0, 0), *term.pairs)):
                yield time + 1, 0, value - before
        elif term.after is not None:
            yield term.after + 1, 0, term.fixed
            if not term.rate or (term.until is not None and term.until <= term.after):
                continue
            rate = term.minute_rate
            expanded = [
                (p, rate * comb(term.power, p) * (-term.after) ** (term.power - p)) for p in range(term.power + 1)
            ]
            for power, amount in (*expanded, (RISE, rate)):
                yield term.after + 1, power, amount
                if term.until is not None:
                    yield term.until + 1, power, -amount
            if term.until is not None:
                yield term.until + 1, 0, rate * (term.until - term.after) ** term.power
