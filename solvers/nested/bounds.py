"""What the nearer dredgers must cost at the least, and whether a label can then still reach the front."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.control import RunControl
from solvers.nested.stations import Stations

_GROUPS = 64  # of the staircase's corners: one bit each


@dataclass(frozen=True)
class NearerCosts:
    weights: Floats  # [weighting, criterion]
    earliest: list[Ints]  # by station and state: the earliest that the tanker can leave it for home
    least: list[Floats]  # by station, [weighting, state]: the least weighted cost of all the stations before it


def earliest_returns(stations: Stations, control: RunControl) -> list[Ints]:
    """One list for each station, and last the minutes of turning."""
    earliest = [stations.turning]
    for station in reversed(stations.each):
        control.check()
        arrives, states = station.reach(earliest[0]), np.arange(station.states)
        leaves = [station.finish(arc, states, arrives.take(arc.following))[0] for arc in station.arcs]
        earliest.insert(0, np.minimum.reduce(leaves))
    return earliest


def nearer_costs(stations: Stations, earliest: list[Ints], weights: Floats, control: RunControl) -> NearerCosts:
    """No penalty falls, so pricing each station at the earliest return from the next gives a lower bound."""
    least: list[Floats] = [np.zeros((len(weights), 1))]
    for station, returns in zip(stations.each, earliest[1:], strict=True):
        control.check()
        arrives, states = station.reach(returns), np.arange(station.states)
        following = np.full((len(weights), len(returns)), np.inf)
        for arc in station.arcs:
            paid = station.finish(arc, states, arrives.take(arc.following))[1]
            costs = least[-1] if paid is None else least[-1] + weights @ paid[:2]
            firsts = np.flatnonzero(np.diff(arc.following, prepend=-1))  # of each run that leads to one state
            targets = arc.following[firsts]
            following[:, targets] = np.minimum(following[:, targets], np.minimum.reduceat(costs, firsts, axis=1))
        least.append(following)
    return NearerCosts(weights, earliest, least)


class Corners:
    """A strategy that betters or equals the front found so far is no worse than some corner of its staircase."""

    def __init__(self, front: Ints, worst: tuple[int, int], weights: Floats, stations: int) -> None:
        """`worst` is more than any strategy costs."""
        first, second = front[:2]
        corners = np.array([np.append(first, worst[0]), np.append(worst[1], second)], float)
        weighted = weights @ corners
        weighted *= 1 + (stations + 8) * 2.0**-49  # more than the rounding in any bound
        groups = np.unique(np.linspace(0, len(first), _GROUPS).astype(np.intp))
        highest = np.maximum.reduceat(weighted, groups, axis=1)
        self._levels, self._reached = [], []
        for row in highest:
            order = row.argsort()
            bits = np.left_shift(np.uint64(1), order.astype(np.uint64))
            self._levels.append(row[order])
            self._reached.append(np.append(np.bitwise_or.accumulate(bits[::-1])[::-1], np.uint64(0)))

    def within_reach(self, bounds: Floats) -> Bools:
        """For bounds [weighting, label]: whether one group of corners is high enough under every weighting."""
        reached = np.full(bounds.shape[1], np.iinfo(np.uint64).max, np.uint64)
        for levels, groups, bound in zip(self._levels, self._reached, bounds, strict=True):
            reached &= groups.take(levels.searchsorted(bound))
        return reached != 0
