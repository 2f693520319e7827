"""Trips solved by the nested recurrence, each joined to the trips before it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Choices, Floats, Ints
from solvers.control import RunControl
from solvers.nested.bounds import Corners, earliest_returns, nearer_costs, weights_for
from solvers.nested.labels import Found, Pass, runs
from solvers.nested.stations import Stations
from solvers.pareto.archive import Archive
from solvers.pareto.dominance import undominated_by_earlier

WEIGHTINGS = 5
FIRST_WIDTH = 200
WIDENING = 10
_PAIRS = 2**17  # of a beginning and a trip, joined in one step
_WORK_A_PAIR = 200
_BYTES_A_PAIR = 250


class Stage(NamedTuple):
    """One trip of a pattern, as each of some divisions makes it."""

    stations: Callable[[Ints, Bools], Stations]  # from the trips' starts and their members
    dredgers: Ints  # their indexes in the fleet, from the base outward
    ready: int | None  # when the tanker is free, if this is its first trip
    last: bool  # of its tanker's trips
    members: Bools  # [place, division]
    reloading: Ints  # [division]: the minutes of reloading before it
    later: Floats  # [weighting, division]: the least that the trips after it cost


@dataclass(frozen=True)
class Beginnings:
    """Plans whose ways are chosen as far as some trip. Each array has an entry for each such beginning."""

    division: Ints  # which one it belongs to
    clock: Ints  # when its tanker is home, or 0 if the next trip is another's
    values: Ints  # [(first, second, tie), beginning]
    codes: Choices  # [beginning, dredger]: every slot, and the ways so far


class TripJoiner:
    """Solves a shift's trips one after another, and adds the whole plans that improve the front to `archive`."""

    def __init__(self, archive: Archive, control: RunControl, worst: tuple[int, int], stations: int) -> None:
        """No plan costs more than `worst`, or has more `stations` in all."""
        self.archive = archive
        self.control = control
        self._worst = worst
        self._most_stations = stations
        self.weights = weights_for(archive.values, WEIGHTINGS)
        self._width = FIRST_WIDTH
        self._dropped_any = False  # for lack of width, in the pass under way

    def corners(self, *, ties: bool) -> Corners:
        """The corners of the archive's front. With `ties`, a plan that only equals a point is within their reach."""
        return Corners(self.archive.values, self._worst, self.weights, self._most_stations, ties)

    def join(self, stages: list[Stage], empty: Beginnings, bounds: Floats, most_width: float = np.inf) -> None:
        """Add the best plans of some divisions to the archive, in ever wider passes through their `stages`.

        `empty` has each division's plan with no trip yet, and `bounds` [weighting, division] the least that it can
        cost. No point is missed, unless `most_width` keeps the passes from growing wide enough.
        """
        self._width = FIRST_WIDTH
        while True:
            rows = np.flatnonzero(self.corners(ties=False).within_reach(bounds))
            if not len(rows):
                return
            self._dropped_any = False
            self._join_once(stages, Beginnings(rows, empty.clock[rows], empty.values[:, rows], empty.codes[rows]))
            self._width *= WIDENING
            if not self._dropped_any or self._width > most_width:
                return

    def _join_once(self, stages: list[Stage], so_far: Beginnings) -> None:
        """One pass through all the `stages`, at the present width."""
        corners = self.corners(ties=True)
        for stage in stages:
            so_far = self._extended(so_far, stage, corners)
            if not len(so_far.division):
                return
        self.archive.consider(so_far.values, so_far.codes)

    def _extended(self, so_far: Beginnings, stage: Stage, corners: Corners) -> Beginnings:
        """The beginnings `so_far`, each continued by the ways of making the trip of `stage` that are worth keeping."""
        starts = stage.reloading[so_far.division]
        if stage.ready is None:
            starts = starts + so_far.clock
        else:
            starts = starts + stage.ready
        # The beginnings of one division that start at the same minute share a trip, which is solved once.
        count = stage.members.shape[1]
        keys, trips = np.unique(starts * count + so_far.division, return_inverse=True)
        stations = stage.stations(keys // count, stage.members[:, keys % count])

        elsewhere = np.full((len(self.weights), len(keys)), np.inf)
        for row, bound in zip(elsewhere, self._bounds(stage, so_far.division, so_far.values), strict=True):
            np.minimum.at(row, trips, bound)
        nearer = nearer_costs(stations, earliest_returns(stations, self.control), self.weights, self.control, elsewhere)
        run = Pass(stations, nearer, corners, self._width, self.control)
        found = run.run()
        self._dropped_any |= run.dropped_any

        beginnings, labels = self._best_pairs(so_far, stage, corners, trips, found)
        codes = so_far.codes[beginnings]
        division = so_far.division[beginnings]
        if len(labels):
            codes[:, stage.dredgers] |= found.choices(labels, len(stage.dredgers)) * stage.members[:, division].T
        clock = _clock_after(stage, found, labels)
        return Beginnings(division, clock, so_far.values[:, beginnings] + found.values[:, labels], codes)

    def _bounds(self, stage: Stage, division: Ints, values: Ints) -> Floats:
        """Lower bounds [weighting, plan] for plans of these divisions: `values`, and the trips after `stage`."""
        bounds: Floats = self.weights @ values[:2].astype(float) + stage.later.take(division, axis=1)
        return bounds

    def _best_pairs(self, so_far: Beginnings, stage: Stage, corners: Corners, trips: Ints, found: Found) -> Ints:
        """The pairs [(beginning, label), pair] that may still reach the front, and that their division cannot better.

        `trips` says which trip each of the beginnings `so_far` makes, and `found` has the labels of those trips.
        """

        def division_and_values(pairs: Ints) -> tuple[Ints, Ints]:
            values = so_far.values.take(pairs[0], axis=1) + found.values.take(pairs[1], axis=1)
            return so_far.division.take(pairs[0]), values

        hopeful = [np.empty((2, 0), np.intp)]
        for pairs in _pairs(trips, found.states):
            self.control.check(_BYTES_A_PAIR * (pairs.shape[1] + sum(some.shape[1] for some in hopeful)))
            self.control.spend(_WORK_A_PAIR * pairs.shape[1])
            hopeful.append(pairs[:, corners.within_reach(self._bounds(stage, *division_and_values(pairs)))])
        pairs = np.hstack(hopeful)
        if not pairs.shape[1]:
            return pairs
        division, values = division_and_values(pairs)
        clock = _clock_after(stage, found, pairs[1])
        pairs = pairs[:, undominated_by_earlier(division, clock - clock.min(), values, self.control.check)]
        if pairs.shape[1] > self._width * len(self.weights):
            self._dropped_any = True
            best = self._bounds(stage, *division_and_values(pairs)).argpartition(self._width, axis=1)[:, : self._width]
            pairs = pairs[:, np.unique(best)]
        return pairs


def _clock_after(stage: Stage, found: Found, labels: Ints) -> Ints:
    """When the tanker is home under each of these `labels`, or 0 if that no longer matters to any trip."""
    if stage.last:
        return np.zeros_like(labels)
    return found.home.take(labels)


def _pairs(trips: Ints, label_trips: Ints) -> Iterator[Ints]:
    """Each beginning with each label of its trip, in chunks [(beginning, label), pair].

    `trips` has the trip of each beginning, and `label_trips`, which is sorted, that of each label.
    """
    firsts = label_trips.searchsorted(trips)
    counts = label_trips.searchsorted(trips, "right") - firsts
    for beginnings, labels in runs(firsts, counts, _PAIRS):
        yield np.vstack([beginnings, labels])
