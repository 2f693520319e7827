"""Lower bounds for a tanker's first trip over every set of a side's dredgers, in one backward pass.

What lies beyond a dredger depends only on the minute and on which later dredgers are in the trip. So each place has a
table of (minute, set of later dredgers). With no waiting and no advances, the bounds are the least costs themselves.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from scenarios.timetable.route import ABSENT, OUT
from scenarios.timetable.times import sail_to
from solvers.arrays import Floats, Ints
from solvers.control import RunControl
from solvers.nested.stations import Arc, Prices, Station, both_ways, served_outward

_CELLS = 2**15  # of one table: larger ones are split by their sets, to stay in the cache
WORK_A_CELL = 80


class _Table(NamedTuple):
    sets: Ints  # the dredger at place p is bit p - 1
    litres: Ints
    leaves: Ints  # [minute, set]: the earliest that the tanker leaves this place for home
    least: Floats  # [weighting, minute, set]

    def only(self, columns: Ints | slice) -> "_Table":
        return _Table(self.sets[columns], self.litres[columns], self.leaves[:, columns], self.least[:, :, columns])


@dataclass(frozen=True)
class SubsetBounds:
    """By set. Those above the tanker's capacity are left unfilled."""

    home: Ints
    least: Floats  # [set, weighting]


class SubsetPass:
    def __init__(self, prices: Prices, start: int, litres: Ints, capacity: int, control: RunControl) -> None:
        self._litres, self._capacity, self._control = litres, capacity, control
        route = prices.route
        outward, homeward = both_ways(route)
        self._base = Station(prices, homeward[0], 1, ())
        self._stations: list[Station] = []
        minutes = sail_to(route, outward[0], np.array([start]))
        for waypoint in outward:
            control.check(200 * len(minutes))
            place, everyone = waypoint.dredger, np.arange(len(minutes))
            ways = list(dict.fromkeys([ABSENT] if place in route.skipped else [ABSENT, OUT, *route.ways[place - 1]]))
            leaves, paid, advances = zip(*(served_outward(prices, waypoint, way, minutes) for way in ways), strict=True)
            onward = np.concatenate(leaves)
            if place < len(outward):
                onward = sail_to(route, outward[place], onward)
            minutes, indexes = np.unique(onward, return_inverse=True)
            arcs = map(Arc, ways, [everyone] * len(ways), np.split(indexes, len(ways)), paid, advances)
            self._stations.append(Station(prices, homeward[place], len(everyone), tuple(arcs)))
        self._last_minutes = len(minutes)

    @property
    def cells(self) -> int:
        return sum(station.states << (len(self._stations) - index) for index, station in enumerate(self._stations))

    def run(self, weights: Floats) -> SubsetBounds:
        count = 2 ** len(self._stations)
        found = SubsetBounds(np.zeros(count, np.int64), np.zeros((count, len(weights))))
        leaves, least = np.zeros((self._last_minutes, 1), np.int64), np.zeros((len(weights), self._last_minutes, 1))
        pending = [(len(self._stations), _Table(np.zeros(1, np.int64), self._litres[:1] * 0, leaves, least))]
        while pending:
            self._control.check()
            place, table = pending.pop()
            if not place:
                self._record(table, weights, found)
            elif table.leaves.size > _CELLS and (half := len(table.sets) // 2):
                pending += [(place, table.only(slice(half))), (place, table.only(slice(half, None)))]
            else:
                pending.append((place - 1, self._nearer(place, table, weights)))
        return found

    def _record(self, table: _Table, weights: Floats, found: SubsetBounds) -> None:
        only = np.zeros(1, np.intp)
        home, paid = self._base.finish(Arc(ABSENT, only, only), only, self._base.reach(table.leaves[0]))
        found.home[table.sets] = home
        found.least[table.sets] = (table.least[:, 0] + (0 if paid is None else weights @ paid[:2])).T

    def _nearer(self, place: int, beyond: _Table, weights: Floats) -> _Table:
        """From the table of the next place: first the sets without this dredger, and then those with it."""
        station, columns = self._stations[place - 1], len(beyond.sets)
        passing, *serving = station.arcs
        arrives = station.reach(beyond.leaves)
        without = beyond._replace(
            leaves=arrives.take(passing.following, axis=0), least=beyond.least.take(passing.following, axis=1)
        )
        if not serving:
            return without
        leaves, least = np.full_like(without.leaves, 2**62), np.full_like(without.least, np.inf)
        for arc in serving:
            if arc.way not in station.prices.route.ways[place - 1]:
                continue
            own_leaves, own_least = arrives.take(arc.following, axis=0), beyond.least.take(arc.following, axis=1)
            if arc.paid is not None:
                own_least += (weights @ arc.paid[:2])[:, :, None]
            else:
                own_leaves, paid = station.finish(arc, arc.states.repeat(columns), own_leaves.ravel())
                assert paid is not None
                own_least += (weights @ paid[:2].astype(float)).reshape(own_least.shape)
            np.minimum(leaves, own_leaves.reshape(leaves.shape), out=leaves)
            np.minimum(least, own_least, out=least)
        if beyond.sets[0] == 0:  # with nobody beyond, this dredger is the turn
            at_turn = serving[0].paid
            assert at_turn is not None
            leaves[:, 0], least[:, :, 0] = at_turn[2], weights @ at_turn[:2]
        within = _Table(beyond.sets + 2 ** (place - 1), beyond.litres + self._litres[place - 1], leaves, least)
        if not (fits := (within.litres <= self._capacity).astype(bool)).all():
            within = within.only(np.flatnonzero(fits))
        return _Table(*(np.concatenate(pair, axis=-1) for pair in zip(without, within, strict=True)))
