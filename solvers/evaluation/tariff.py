"""Penalties for many completion times at once, exactly."""

from bisect import bisect_right
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from scenarios.model.penalty import Penalty
from scenarios.model.scenario import Scenario
from scenarios.timetable.route import Route
from solvers.arrays import Ints, Units
from solvers.evaluation.pieces import RISE, ROOM, Numerators, Pieces, coefficients_of, horner, numerators_of


class _Polynomials(NamedTuple):
    """Functions of the minute, each of which is a polynomial between one bound and the next."""

    bounds: Ints  # the first minute of each piece but the first
    coefficients: Ints  # [power, criterion, piece]

    def at(self, minutes: Ints) -> Ints:
        return horner(self.coefficients.take(self.bounds.searchsorted(minutes, "right"), axis=2), minutes)


class Line(NamedTuple):
    """Two penalties over some evenly spaced minutes."""

    minutes: int  # how many
    values: Units  # at the first
    rises: Units  # from each to the next


class _Pair:
    """How the criteria that are priced, each rounded by itself, add up to the two that are traded off."""

    def __init__(self, scenario: Scenario) -> None:
        self.indexes = [*scenario.parts[0], *scenario.parts[1]]
        self.decimals = [scenario.criteria[index].decimals for index in self.indexes]
        self._first_parts = len(scenario.parts[0])
        totals = [scenario.criteria[which].decimals for which in (0, 1) for _ in scenario.parts[which]]
        self._scales = [10 ** (total - own) for total, own in zip(totals, self.decimals, strict=True)]
        self.has_sums = len(self.indexes) > 2

    def add_up(self, units: Ints) -> Ints:
        """The two criteria's units, from those of their parts. Both are along the first axis."""
        scaled = [part * scale for part, scale in zip(units, self._scales, strict=True)]
        return np.array([sum(scaled[: self._first_parts]), sum(scaled[self._first_parts :])], units.dtype)

    def rounded(self, numerators: Ints, denominators: Ints | None, dtype: type) -> Ints:
        """The two criteria in whole units. It overwrites `numerators`."""
        if denominators is not None:
            numerators //= denominators
        units: Ints = numerators.astype(dtype, copy=False)
        if self.has_sums:
            return self.add_up(units)
        return units


class Curve:
    """One payer's two penalties. Results have the criterion as their first axis."""

    def __init__(self, numerators: Numerators, pair: _Pair, dtype: type) -> None:
        self._numerators = numerators
        self._pair = pair
        self._dtype = dtype
        self._timed = _polynomials([numerators.on_completion], [0], numerators.dtype)
        self._dry: _Polynomials | None = None
        if numerators.on_dry_clock:
            self._dry = _polynomials([numerators.on_dry_clock], [0], numerators.dtype)
        self._denominators: Ints | None = None
        if max(numerators.denominators) > 1:
            self._denominators = np.array(numerators.denominators, numerators.dtype)[:, None]

    def at(self, minutes: Ints, dry_clock: Ints | None = None) -> Ints:
        """The penalties for completing at `minutes`. The dry terms go by `dry_clock`, if that is another time."""
        if dry_clock is None:
            dry_clock = minutes
        total = self._timed.at(minutes)
        if self._dry:
            total += self._dry.at(dry_clock)
        return self._pair.rounded(total, self._denominators, self._dtype)

    def over(self, first: int, count: int, step: int) -> Ints:
        """The penalties at `count` evenly spaced minutes: several times quicker than `at`."""
        starts = self._numerators.on_completion.starts
        last = first + (count - 1) * step
        minutes = np.arange(first, last + 1, step)
        if self._dry:
            return self.at(minutes)
        low = bisect_right(starts, first)
        high = bisect_right(starts, last)
        edges = [0, *((start - first + step - 1) // step for start in starts[low:high]), count]
        spread = self._timed.coefficients[:, :, low - 1 : high].repeat([b - a for a, b in pairwise(edges)], axis=2)
        return self._pair.rounded(horner(spread, minutes), self._denominators, self._dtype)

    def lines(self, first: int, count: int, step: int, most: int) -> list[Line] | None:
        """The same penalties as straight lines, end to end. None if they bend, are rounded, or take over `most`."""
        pieces = self._numerators.on_completion
        low = bisect_right(pieces.starts, first)
        high = bisect_right(pieces.starts, first + (count - 1) * step)
        if (
            pieces.degree > 1
            or self._denominators is not None
            or self._dry
            or self._pair.has_sums
            or high - low >= most
        ):
            return None
        lines = []
        start = 0
        for piece in range(low, high + 1):
            end = count
            if piece < high:
                end = (pieces.starts[piece] - first + step - 1) // step
            if start < end:
                one, other = pieces.rows[piece - 1]
                minute = first + start * step
                values = (one[0] + one[1] * minute, other[0] + other[1] * minute)
                lines.append(Line(end - start, values, (one[1] * step, other[1] * step)))
            start = end
        return lines

    def least_rise(self, first: int, last: int) -> tuple[int, int]:
        """The least by which each penalty rises with any minute from `first` to `last`."""
        starts = self._numerators.on_completion.starts
        pieces = slice(bisect_right(starts, max(first, starts[0])) - 1, bisect_right(starts, last))
        return min(self._rises[0][pieces]), min(self._rises[1][pieces])

    @cached_property
    def _rises(self) -> list[list[int]]:
        """The least rise in a minute, [criterion][piece]."""
        rows = self._numerators.on_completion.rows
        denominators = self._numerators.denominators
        rises = [[row[c][RISE] // denominator for row in rows] for c, denominator in enumerate(denominators)]
        if self._pair.has_sums:
            rises = self._pair.add_up(np.array(rises, object)).tolist()
        return rises


class Tariff:
    """The penalties of some payers, each for completions from minute `earliest` to its horizon."""

    def __init__(
        self,
        scenario: Scenario,
        payers: Sequence[Sequence[Penalty]],
        horizons: Sequence[int],
        dry_apart: bool = False,
        earliest: int = 0,
    ) -> None:
        """A payer has a penalty for each criterion. With `dry_apart`, dry terms can be priced on their own clock."""
        self._pair = pair = _Pair(scenario)
        horizons = [max(horizon, 0) for horizon in horizons]  # a payer that gets no call is priced at minute 0
        self._payers = [
            numerators_of([penalties[index] for index in pair.indexes], pair.decimals, earliest, horizon, dry_apart)
            for penalties, horizon in zip(payers, horizons, strict=True)
        ]
        worst = [0] * len(pair.indexes)
        for payer in self._payers:
            for index, top in enumerate(payer.tops):
                worst[index] += top // payer.denominators[index]
        self.worst = tuple(map(int, pair.add_up(np.array(worst, object))))
        self._dtype: type = np.int64
        if max(self.worst) >= ROOM:
            self._dtype = object
        self._offsets = np.arange(len(payers)) * (max(horizons) - earliest + 1)

    @cached_property
    def curves(self) -> list[Curve]:
        """One for each payer."""
        return [Curve(payer, self._pair, self._dtype) for payer in self._payers]

    @cached_property
    def _all(self) -> tuple[_Polynomials, _Polynomials | None, Ints | None]:
        """All the curves end to end on one time axis, so that one search serves every payer."""
        dtype: type = np.int64
        if any(payer.dtype is object for payer in self._payers):
            dtype = object
        offsets = self._offsets.tolist()
        timed = _polynomials([payer.on_completion for payer in self._payers], offsets, dtype)
        dry = None
        if dry_pieces := [payer.on_dry_clock for payer in self._payers if payer.on_dry_clock]:
            dry = _polynomials(dry_pieces, offsets, dtype)
        denominators: Ints = np.array([payer.denominators for payer in self._payers], dtype).T[:, None, :]
        if denominators.max() == 1:
            return timed, dry, None
        return timed, dry, denominators

    def price(self, minutes: Ints, dry_clock: Ints | None = None) -> Ints:
        """From times [row, payer] to penalties [criterion, row, payer]."""
        if dry_clock is None:
            dry_clock = minutes
        timed, dry, denominators = self._all
        total = self._numerators(timed, minutes)
        if dry:
            total += self._numerators(dry, dry_clock)
        return self._pair.rounded(total, denominators, self._dtype)

    def _numerators(self, polynomials: _Polynomials, minutes: Ints) -> Ints:
        pieces = polynomials.bounds.searchsorted((minutes + self._offsets).T, "right").T  # near keys search quicker
        return horner(polynomials.coefficients.take(pieces, axis=2), minutes)


def _polynomials(payers: Sequence[Pieces], offsets: Sequence[int], dtype: type) -> _Polynomials:
    starts = [start + offset for pieces, offset in zip(payers, offsets, strict=True) for start in pieces.starts]
    return _Polynomials(np.array(starts[1:], np.int64), coefficients_of(payers, dtype))


def fleet_tariff(route: Route, horizons: Sequence[int]) -> Tariff:
    """The penalties of a route's dredgers, each up to its horizon."""
    payers = _payers(route.scenario, [demand.penalties for demand in route.demands], route.skipped)
    return Tariff(route.scenario, payers, horizons, route.has_dry_clock, route.earliest)


def shift_tariff(scenario: Scenario, horizon: int, dry_apart: bool) -> Tariff:
    """The penalties of a scenario's dredgers, on whichever trips they are served, up to the minute `horizon`."""
    payers = _payers(scenario, [dredger.penalties for dredger in scenario.dredgers], scenario.left_out)
    return Tariff(scenario, payers, [horizon] * scenario.size, dry_apart)


def _payers(
    scenario: Scenario, penalties: Sequence[Sequence[Penalty]], uncalled: Collection[int]
) -> list[Sequence[Penalty]]:
    """Each dredger's `penalties`, but none for those that get no call."""
    payers = list(penalties)
    for number in uncalled:
        payers[number - 1] = ((),) * len(scenario.criteria)
    return payers


def running_tariff(route: Route, horizon: int) -> Tariff | None:
    """The tanker's own penalties, if it has any."""
    if not route.has_running_cost:
        return None
    return Tariff(route.scenario, [route.scenario.running_penalties], [horizon], earliest=route.earliest)
