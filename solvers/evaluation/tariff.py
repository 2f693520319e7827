"""Penalties for many completion times at once, exactly.

A dredger's terms add up to a piecewise polynomial with whole coefficients over one denominator. Arithmetic in
int64 is exact modulo 2^64, so products on the way may wrap as long as the final numerator fits. Where it does not,
the arrays hold Python integers.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import comb, lcm

import numpy as np

from scenarios.numbers import Exact
from scenarios.penalty import Penalty, Steps
from scenarios.scenario import Scenario
from solvers.arrays import Ints

_ROOM = 2**62
_RISE = 5  # beside the coefficients of t^0 to t^4: the least that a piece rises in a minute


@dataclass(frozen=True)
class Curve:
    """One dredger's two penalties. Results have the criterion as their first axis."""

    starts: list[int]  # the first minute of each piece
    bounds: Ints  # the same as an array, less the first
    coefficients: Ints  # [power, criterion, piece]
    denominators: Ints | None  # [criterion, 1]; None where both are 1
    dtype: type
    rises: list[list[int]]  # [criterion][piece]

    def at(self, minutes: Ints) -> Ints:
        pieces = self.bounds.searchsorted(minutes, "right")
        return _polynomial(self.coefficients.take(pieces, axis=2), minutes, self.denominators, self.dtype)

    def over(self, first: int, count: int, step: int) -> Ints:
        """The penalties at `count` evenly spaced minutes: several times quicker than `at`."""
        last = first + (count - 1) * step
        low, high = bisect_right(self.starts, first), bisect_right(self.starts, last)
        edges = [0, *((start - first + step - 1) // step for start in self.starts[low:high]), count]
        spread = self.coefficients[:, :, low - 1 : high].repeat([b - a for a, b in pairwise(edges)], axis=2)
        return _polynomial(spread, np.arange(first, last + 1, step), self.denominators, self.dtype)

    def least_rise(self, first: int, last: int) -> tuple[int, int]:
        """Each penalty rises at least this much with every minute from `first` to `last`."""
        pieces = slice(bisect_right(self.starts, max(first, 0)) - 1, bisect_right(self.starts, last))
        return min(self.rises[0][pieces]), min(self.rises[1][pieces])


class Tariff:
    """The whole fleet's penalties, each dredger's for completions from minute 0 to its horizon."""

    def __init__(self, scenario: Scenario, horizons: Sequence[int], served: Collection[int] = ()) -> None:
        """The dredgers already `served` cost nothing more."""
        decimals = [criterion.decimals for criterion in scenario.pair]
        self._pieces = [
            _pieces(((), ()) if number in served else dredger.penalties[:2], decimals, horizon)
            for number, (dredger, horizon) in enumerate(zip(scenario.dredgers, horizons, strict=True), 1)
        ]
        self.worst = tuple(sum(p.tops[c] // p.denominators[c] for p in self._pieces) for c in (0, 1))
        self._dtype = np.int64 if max(self.worst) < _ROOM else object
        self._offsets = np.arange(scenario.size) * (max(horizons) + 1)

    @cached_property
    def curves(self) -> list[Curve]:
        return [
            Curve(
                pieces.starts,
                np.array(pieces.starts[1:], np.int64),
                _coefficients([pieces]),
                None if max(pieces.denominators) == 1 else np.array(pieces.denominators, pieces.dtype)[:, None],
                self._dtype,
                [[row[c][_RISE] // pieces.denominators[c] for row in pieces.rows] for c in (0, 1)],
            )
            for pieces in self._pieces
        ]

    @cached_property
    def _fleet(self) -> tuple[Ints, Ints, Ints | None]:
        """All the curves end to end on one time axis, so that one search serves every dredger."""
        bounds = [s + offset for p, offset in zip(self._pieces, self._offsets.tolist(), strict=True) for s in p.starts]
        coefficients = _coefficients(self._pieces)
        denominators = np.array([p.denominators for p in self._pieces], coefficients.dtype).T[:, None, :]
        return np.array(bounds[1:], np.int64), coefficients, None if denominators.max() == 1 else denominators

    def price(self, minutes: Ints) -> Ints:
        """From completion times [row, dredger] to penalties [criterion, row, dredger]."""
        bounds, coefficients, denominators = self._fleet
        pieces = bounds.searchsorted((minutes + self._offsets).T, "right").T  # near keys in turn search quicker
        return _polynomial(coefficients.take(pieces, axis=2), minutes, denominators, self._dtype)


def _polynomial(coefficients: Ints, minutes: Ints, denominators: Ints | None, dtype: type) -> Ints:
    """Horner's rule. It overwrites `coefficients`."""
    total = coefficients[-1]
    for power in range(len(coefficients) - 2, -1, -1):
        total *= minutes
        total += coefficients[power]
    if denominators is not None:
        total //= denominators
    return total.astype(dtype, copy=False)


@dataclass(frozen=True)
class _Pieces:
    starts: list[int]
    rows: list[list[list[int]]]  # [piece][criterion][power]
    degree: int
    denominators: list[int]
    tops: list[int]  # the numerators at the horizon

    @property
    def dtype(self) -> type:
        return np.int64 if max(*self.tops, *self.denominators) < _ROOM else object


def _coefficients(fleet: Sequence[_Pieces]) -> Ints:
    powers = range(max(pieces.degree for pieces in fleet) + 1)
    flat = [row[c][power] for power in powers for c in (0, 1) for pieces in fleet for row in pieces.rows]
    if any(pieces.dtype is object for pieces in fleet):
        return np.array(flat, object).reshape(len(powers), 2, -1)
    return np.array([value % 2**64 for value in flat], np.uint64).view(np.int64).reshape(len(powers), 2, -1)


def _pieces(penalties: Sequence[Penalty], decimals: Sequence[int], horizon: int) -> _Pieces:
    changes: defaultdict[int, list[tuple[int, int, int]]] = defaultdict(list)
    denominators, degree = [], 0
    for criterion, penalty in enumerate(penalties):
        scale = 10 ** decimals[criterion]
        found = [(start, power, amount * scale) for start, power, amount in _changes(penalty) if start <= horizon]
        denominator = lcm(*(amount.denominator for _, _, amount in found))
        denominators.append(denominator)
        changes[0].append((criterion, 0, denominator // 2))  # so that floor division rounds half up
        for start, power, amount in found:
            changes[max(start, 0)].append((criterion, power, int(amount * denominator)))
            degree = max(degree, power % _RISE)
    starts, rows = sorted(changes), []
    row = [[0] * (_RISE + 1), [0] * (_RISE + 1)]
    for start in starts:
        row = [row[0].copy(), row[1].copy()]
        for criterion, power, amount in changes[start]:
            row[criterion][power] += amount
        rows.append(row)
    tops = [sum(row[c][power] * horizon**power for power in range(degree + 1)) for c in (0, 1)]
    return _Pieces(starts, rows, degree, denominators, tops)


def _changes(penalty: Penalty) -> Iterator[tuple[int, int, Exact]]:
    """(minute, power, amount): from that minute on, the coefficient of t^power is greater by that amount."""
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
            for power, amount in (*expanded, (_RISE, rate)):
                yield term.after + 1, power, amount
                if term.until is not None:
                    yield term.until + 1, power, -amount
            if term.until is not None:
                yield term.until + 1, 0, rate * (term.until - term.after) ** term.power
