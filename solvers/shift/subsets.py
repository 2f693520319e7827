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
from solvers.nested.stations import Arc, Prices, Station, both_ways, station_ahead

_CELLS = 2**15  # of one table: larger ones are split by their sets, to stay in the cache
WORK_A_CELL = 80


class _Table(NamedTuple):
    """The bounds from one place on, for each minute of reaching it and each set of the dredgers there and beyond."""

    sets: Ints  # the dredger at place p is bit p - 1
    litres: Ints  # of each set's orders
    leaves: Ints  # [minute, set]: the earliest that the tanker leaves this place for home
    least: Floats  # [weighting, minute, set]

    def only(self, columns: Ints | slice) -> "_Table":
        """The same table with only the sets at these `columns`."""
        return _Table(self.sets[columns], self.litres[columns], self.leaves[:, columns], self.least[:, :, columns])


@dataclass(frozen=True)
class SubsetBounds:
    """The earliest homecoming and the least cost of a first trip, for each set of dredgers.

    A set's index is its bits. The sets above the tanker's capacity are left unfilled.
    """

    home: Ints  # [set]
    least: Floats  # [set, weighting]


class SubsetPass:
    """The backward pass for a trip that leaves at `start`, whose dredgers' `litres` must fit within `capacity`."""

    def __init__(self, prices: Prices, start: int, litres: Ints, capacity: int, control: RunControl) -> None:
        self._litres = litres
        self._capacity = capacity
        self._control = control
        route = prices.route
        outward, homeward = both_ways(route)
        self._base = Station(prices, homeward[0], 1, ())
        self._stations: list[Station] = []
        minutes = sail_to(route, outward[0], np.array([start]))
        for index, waypoint in enumerate(outward):
            control.check(200 * len(minutes))
            place = waypoint.dredger
            ways = [ABSENT]
            if place not in route.skipped:
                ways.append(OUT)  # any dredger may be the turn, whatever its own ways
                ways += [way for way in route.ways[place - 1] if way != OUT]
            station, minutes = station_ahead(prices, outward[index:], homeward[place], ways, minutes)
            self._stations.append(station)
        self._last_minutes = len(minutes)

    @property
    def cells(self) -> int:
        """How many pairs of a minute and a set all the tables have, which measures the work."""
        return sum(station.states << (len(self._stations) - index) for index, station in enumerate(self._stations))

    def run(self, weights: Floats) -> SubsetBounds:
        """The bounds of every set, under each of `weights` [weighting, criterion]."""
        count = 2 ** len(self._stations)
        found = SubsetBounds(np.zeros(count, np.int64), np.zeros((count, len(weights))))
        nobody = _Table(
            sets=np.zeros(1, np.int64),
            litres=np.zeros(1, self._litres.dtype),
            leaves=np.zeros((self._last_minutes, 1), np.int64),
            least=np.zeros((len(weights), self._last_minutes, 1)),
        )
        pending = [(len(self._stations), nobody)]  # each a place, and a table of what lies beyond it
        while pending:
            self._control.check()
            place, table = pending.pop()
            if not place:
                self._record(table, weights, found)
            elif table.leaves.size > _CELLS and len(table.sets) > 1:
                half = len(table.sets) // 2
                pending += [(place, table.only(slice(half))), (place, table.only(slice(half, None)))]
            else:
                pending.append((place - 1, self._nearer(place, table, weights)))
        return found

    def _record(self, table: _Table, weights: Floats, found: SubsetBounds) -> None:
        """Sail home from the first place's `table`, and write its sets' bounds into `found`."""
        only = np.zeros(1, np.intp)
        home, paid = self._base.finish(Arc(ABSENT, only, only), only, self._base.reach(table.leaves[0]))
        found.home[table.sets] = home
        least = table.least[:, 0]
        if paid is not None:
            least = least + weights @ paid[:2]
        found.least[table.sets] = least.T

    def _nearer(self, place: int, beyond: _Table, weights: Floats) -> _Table:
        """The table of `place`, from that of the next: first the sets without its dredger, and then those with it."""
        station = self._stations[place - 1]
        passing, *serving = station.arcs
        arrives = station.reach(beyond.leaves)
        without = beyond._replace(
            leaves=arrives.take(passing.following, axis=0), least=beyond.least.take(passing.following, axis=1)
        )
        if not serving:
            return without
        leaves = np.full_like(without.leaves, 2**62)
        least = np.full_like(without.least, np.inf)
        for arc in serving:
            if arc.way not in station.prices.route.ways[place - 1]:
                continue
            own_leaves = arrives.take(arc.following, axis=0)
            own_least = beyond.least.take(arc.following, axis=1)
            if arc.paid is not None:
                own_least += (weights @ arc.paid[:2])[:, :, None]
            else:
                own_leaves, paid = station.finish(arc, arc.states.repeat(len(beyond.sets)), own_leaves.ravel())
                assert paid is not None
                own_least += (weights @ paid[:2].astype(float)).reshape(own_least.shape)
            np.minimum(leaves, own_leaves.reshape(leaves.shape), out=leaves)
            np.minimum(least, own_least, out=least)
        if beyond.sets[0] == 0:  # with nobody beyond, this dredger is the turn
            at_turn = serving[0].paid
            assert at_turn is not None
            leaves[:, 0] = at_turn[2]
            least[:, :, 0] = weights @ at_turn[:2]
        within = _Table(beyond.sets + 2 ** (place - 1), beyond.litres + self._litres[place - 1], leaves, least)
        fits = (within.litres <= self._capacity).astype(bool)
        if not fits.all():
            within = within.only(np.flatnonzero(fits))
        return _Table._make(np.concatenate(pair, axis=-1) for pair in zip(without, within, strict=True))
