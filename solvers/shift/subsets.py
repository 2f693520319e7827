"""Lower bounds for a tanker's first trip over every set of a side's dredgers, in one backward pass.

What lies beyond a dredger depends only on the minute and on which later dredgers are in the trip. So each place has a
table of (minute, set of later dredgers). With no waiting and no advances, the bounds are the least costs themselves.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from scenarios.timetable.route import ABSENT, OUT, Waypoint
from scenarios.timetable.times import sail_to
from solvers.arrays import Floats, Ints
from solvers.control import RunControl
from solvers.nested.stations import Arc, Prices, Station, both_ways, station_ahead, station_behind

_CELLS = 2**15  # of one table: larger ones are split by their sets, to stay in the cache
WORK_A_CELL = 80


class _Table(NamedTuple):
    """The bounds from one place on, for each minute of reaching it and each set of the dredgers there and beyond."""

    sets: Ints  # each the sum of its dredgers' bits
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
    """The backward pass for a trip that sails from `start`, whose dredgers' `litres` must fit within `capacity`.

    `bits` has each place's bit in a set, or 0 if it is in none. The trip may be under way.
    """

    def __init__(
        self, prices: Prices, start: int, bits: Ints, litres: Ints, capacity: int, control: RunControl
    ) -> None:
        self.sets = int(bits.sum()) + 1  # how many there are
        self._start = start
        self._bits = bits
        self._litres = litres
        self._capacity = capacity
        self._control = control
        route = prices.route
        outward, homeward = both_ways(route)
        self._base = Station(prices, homeward[0], 1, ())
        self._behind = route.behind
        self._has_turned = not outward
        self._stations = [_station_passed(prices, waypoint) for waypoint in homeward[1 : route.behind + 1]]
        minutes = np.array([start])
        if outward:
            minutes = sail_to(route, outward[0], minutes)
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
        has_bit = self._bits[: len(self._stations)] > 0
        return sum(station.states << int(has_bit[index:].sum()) for index, station in enumerate(self._stations))

    def run(self, weights: Floats) -> SubsetBounds:
        """The bounds of every set, under each of `weights` [weighting, criterion]."""
        found = SubsetBounds(np.zeros(self.sets, np.int64), np.zeros((self.sets, len(weights))))
        nobody = _Table(
            sets=np.zeros(1, np.int64),
            litres=np.zeros(1, self._litres.dtype),
            leaves=np.full((self._last_minutes, 1), self._start),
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
        nobody_beyond = beyond.sets[0] == 0
        if nobody_beyond and place == self._behind and not self._has_turned:
            arrives[:, 0] = self._start  # it turns here, where it is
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
        if nobody_beyond and place > self._behind:  # this dredger is the turn
            at_turn = serving[0].paid
            assert at_turn is not None
            leaves[:, 0] = at_turn[2]
            least[:, :, 0] = weights @ at_turn[:2]
        within = _Table(beyond.sets + self._bits[place - 1], beyond.litres + self._litres[place - 1], leaves, least)
        fits = (within.litres <= self._capacity).astype(bool)
        if not fits.all():
            within = within.only(np.flatnonzero(fits))
        return _Table._make(np.concatenate(pair, axis=-1) for pair in zip(without, within, strict=True))


def _station_passed(prices: Prices, waypoint: Waypoint) -> Station:
    """The station of a dredger that is behind the tanker: it is passed again, or served on the way back."""
    station = station_behind(prices, waypoint, 1)
    only = np.zeros(1, np.intp)
    arcs = [Arc(ABSENT, only, only)]
    if waypoint.dredger not in prices.route.skipped:
        arcs += station.arcs
    return replace(station, arcs=tuple(arcs))
