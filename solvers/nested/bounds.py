"""What the nearer dredgers must cost at the least, and whether a label can then still reach the front."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.control import RunControl
from solvers.nested.stations import Arc, Station, Stations

_GROUPS = 64  # of the staircase's corners: one bit each
_CELLS = 2048  # in a table of the groups that a cost reaches, which is several times quicker than searching them


@dataclass(frozen=True)
class NearerCosts:
    """Lower bounds on what lies between each state and the base. Those are the costs that a label has still to meet."""

    weights: Floats  # [weighting, criterion]
    earliest: list[Ints]  # by station and state: the earliest that the tanker can leave it for home
    least: list[Floats]  # by station, [weighting, state]: the least weighted cost of all the stations before it


def earliest_returns(stations: Stations, control: RunControl) -> list[Ints]:
    """For each station, the earliest that the tanker can leave it for home from each state.

    The minutes of turning come last, as if the turn were one more station.
    """
    earliest = [stations.turning]
    for station in reversed(stations.each):
        control.check()
        soonest = np.full(station.states, np.iinfo(np.int64).max)
        for arc, leaves, _ in _finished(station, earliest[0]):
            soonest[arc.states] = np.minimum(soonest[arc.states], leaves)
        earliest.insert(0, soonest)
    return earliest


def nearer_costs(
    stations: Stations, earliest: list[Ints], weights: Floats, control: RunControl, elsewhere: Floats | None = None
) -> NearerCosts:
    """The least that the stations before each state can cost, under each of `weights` [weighting, criterion].

    No penalty falls, so pricing each station at the `earliest` return from the next gives a lower bound.
    `elsewhere` [weighting, state of the base] is the least that other trips add.
    """
    if elsewhere is None:
        elsewhere = np.zeros((len(weights), 1))
    least = [elsewhere]
    for station, returns in zip(stations.each, earliest[1:], strict=True):
        control.check()
        following = np.full((len(weights), len(returns)), np.inf)
        for arc, _, paid in _finished(station, returns):
            costs = least[-1].take(arc.states, axis=1)
            if paid is not None:
                costs += weights @ paid[:2]
            for row, cost in zip(following, costs, strict=True):
                np.minimum.at(row, arc.following, cost)
        least.append(following)
    return NearerCosts(weights, earliest, least)


def least_costs(stations: Stations, weights: Floats, control: RunControl) -> tuple[Ints, Floats]:
    """For each state of the base: the earliest homecoming, and lower bounds [weighting, state] on the whole trip.

    As in `nearer_costs`, each station is priced at the earliest return from the next.
    """
    earliest = stations.turning
    least = np.zeros((len(weights), len(stations.turning)))
    for station in reversed(stations.each):
        control.check()
        soonest = np.full(station.states, np.iinfo(np.int64).max)
        cheapest = np.full((len(weights), station.states), np.inf)
        for arc, leaves, paid in _finished(station, earliest):
            costs = least.take(arc.following, axis=1)
            if paid is not None:
                costs += weights @ paid[:2]
            soonest[arc.states] = np.minimum(soonest[arc.states], leaves)
            cheapest[:, arc.states] = np.minimum(cheapest.take(arc.states, axis=1), costs)
        earliest = soonest
        least = cheapest
    return earliest, least


def _finished(station: Station, returns: Ints) -> Iterator[tuple[Arc, Ints, Ints | None]]:
    """Each arc, with when the tanker leaves for home and what is paid, if it leaves the next station at `returns`."""
    arrives = station.reach(returns)
    for arc in station.arcs:
        yield arc, *station.finish(arc, np.arange(len(arc.states)), arrives.take(arc.following))


def weights_for(front: Ints, count: int) -> Floats:
    """`count` weightings [weighting, criterion], from one criterion alone to the other, on the scale of `front`."""
    spans = np.ptp(front[:2], axis=1)
    if not spans.all():  # a front of one point has no extent
        spans = front[:2].max(axis=1)
    scale = spans + 1.0
    angles = np.linspace(0, np.pi / 2, count)
    weights: Floats = np.column_stack([np.cos(angles), np.sin(angles)]).round(9) / scale
    return weights


class Corners:
    """The corners of the staircase of the front so far, which tell whether a label may still reach that front.

    A strategy that betters or equals the front is no worse than some corner. Neighbouring corners are tested as a
    group, at their greatest cost, and each group has a bit.
    """

    def __init__(self, front: Ints, worst: tuple[int, int], weights: Floats, stations: int, ties: bool = True) -> None:
        """No strategy costs more than `worst`. Without `ties`, one that only equals a point is out of reach.

        The number of `stations` sets the allowance for rounding.
        """
        self._ties = ties
        first, second = front[:2]
        if not ties:
            first, second = front[:2] - 1
        corners = np.array([np.append(first, worst[0]), np.append(worst[1], second)], float)
        weighted = weights @ corners
        weighted *= 1 + (stations + 8) * 2.0**-49  # more than the rounding in any bound
        weighted[:, (corners < 0).any(axis=0)] = -1  # no value is negative, so nothing reaches these
        groups = np.linspace(0, len(first), min(len(first) + 1, _GROUPS)).round().astype(np.intp)
        self._costs: Floats = np.maximum.reduceat(weighted, groups, axis=1)  # [weighting, group]

        # Costs are counted in cells, from the front's best values to its worst. Any beyond are in the cell at that end.
        self._lowest: Floats = weights @ np.array([[first.min() - 1], [second.min() - 1]])
        extent = weights @ np.array([[np.ptp(first) + 2], [np.ptp(second) + 2]])
        self._density: Floats = _CELLS / extent
        marks = np.zeros((len(weights), _CELLS + 2), np.uint64)
        bits = np.uint64(1) << np.arange(len(groups), dtype=np.uint64)
        np.bitwise_or.at(marks, (np.arange(len(weights))[:, None], self._cells(self._costs)), bits[None])
        # [weighting, cell]: the bits of the groups whose costs are in that cell or above
        self._reached = np.bitwise_or.accumulate(marks[:, ::-1], axis=1)[:, ::-1].copy()

    def within_reach(self, bounds: Floats) -> Bools:
        """Whether each label may reach the front, by its lower `bounds` [weighting, label].

        It may if one and the same group of corners costs no less than its bound under every weighting. With `ties`,
        a group in the same cell as the bound counts as costing no less, which only keeps more.
        """
        cells = self._cells(bounds)
        may_reach = self._reaches(cells)
        if self._ties:
            return may_reach
        # Only the costs themselves tell a label that equals a point from one that betters it by a unit.
        doubtful = np.flatnonzero(may_reach & ~self._reaches(cells + 1))
        reached = np.ones((self._costs.shape[1], len(doubtful)), bool)
        for costs, own in zip(self._costs, bounds, strict=True):
            reached &= own.take(doubtful) <= costs[:, None]
        may_reach[doubtful] = reached.any(axis=0)
        return may_reach

    def _cells(self, costs: Floats) -> Ints:
        """The cell of each of `costs` [weighting, ...], which never falls as they rise."""
        places = costs - self._lowest
        places *= self._density
        return places.clip(0, _CELLS, out=places).astype(np.intp)

    def _reaches(self, cells: Ints) -> Bools:
        """Whether one group is in each label's `cells` [weighting, label] or above, under every weighting."""
        groups = self._reached[0].take(cells[0])
        for reached, own in zip(self._reached[1:], cells[1:], strict=True):
            groups &= reached.take(own)
        reaches: Bools = groups != 0
        return reaches
