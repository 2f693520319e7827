"""Splitting the front into stretches, and proving each."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.paper.recurrence import dp
from solvers.pareto.archive import Archive
from solvers.plain.band import BYTES_A_STATE, Regrets, cheapest, narrowed, regrets_of
from solvers.plain.bounds import DOUBLE, SINGLE, Precision, backward
from solvers.plain.grid import Grid, whole_grid
from solvers.plain.labels import Pace, forward
from solvers.plain.sketch import sketch
from solvers.plain.stretches import (
    Stretch,
    around,
    chords,
    deepest,
    end_weights,
    filled,
    outline,
    targets,
    with_ties,
)

_BYTES_AN_ENTRY = 4  # a state under a weighting, in single precision: a pair of floats for every other dredger
_FIRST_PASS = 0.2  # the share of a stretch's progress that is done once a first pass has given up its proof


@dataclass(frozen=True)
class Effort:
    """Settings that change the speed and never the result."""

    plain_choices: int = 19  # up to here the plain recurrence is as quick as setting up bounds
    plain_labels: int = 2000  # in a layer of it, that are not worth sorting
    dredgers_a_weighting: float = 25
    fewest_weightings: int = 6
    batch: int = 18  # weightings in one pass, beside the two of the ends
    batch_bytes: int = 128 * 2**20  # of one pass's tables
    most_states: int | None = None  # None fits the grid to the problem
    precision: Precision | None = None  # None fits that too
    pace: Pace = field(default_factory=Pace)
    hollow: float = 0.5  # a stretch with a gap of this share of its width and height is boxed in halves
    most_halvings: int = 6


TUNED = Effort()


def exact(problem: LayeredProblem, archive: Archive, control: RunControl, effort: Effort = TUNED) -> None:
    """Put the whole front of `problem` into `archive`: by the plain recurrence if it is small, or else with bounds."""
    if len(problem.free) <= effort.plain_choices:
        dp(problem, archive, control, effort.plain_labels)
    else:
        _Search(problem, archive, control, effort).run()


class _Part(NamedTuple):
    """A stretch that is still to be proven, with the band that its strategies may use."""

    grid: Grid
    stretch: Stretch


class _Search:
    """Proves the front of `problem` stretch by stretch, starting from a sketch of it.

    Each step is handed a `grid` that holds every strategy that could improve on what is found in its `stretch`. It may
    use so many `weightings`, and its `share` is its part in the progress of the whole.
    """

    def __init__(self, problem: LayeredProblem, archive: Archive, control: RunControl, effort: Effort) -> None:
        self.problem = problem
        self.archive = archive
        self.control = control
        self.effort = effort
        archive.offer(problem, sketch(problem, int(np.clip(len(problem.free) // 5, 16, 256))))
        self.scale: Floats = np.ptp(archive.values[:2], axis=1) + 1.0  # the front's extent on each criterion
        self.ends = end_weights(problem, self.scale)
        crowding = max(len(problem.free) / 200, 1) ** 0.5  # a large fleet's points lie closer together
        weightings = round(crowding * len(problem.free) / effort.dredgers_a_weighting)
        self.weightings = max(weightings, effort.fewest_weightings)
        self.halvings = 0  # that the stretch in hand has come through
        self.whole_grid = whole_grid(problem, effort.most_states or self._most_states())
        # A pass may take as much as narrowing to the two ends does in any case.
        self.room = max(effort.batch_bytes, len(self.ends) * BYTES_A_STATE * self.whole_grid.states)

    def run(self) -> None:
        """Prove the whole front at once if its tables fit, or else its two tips and then what lies between."""
        grid = self.whole_grid
        whole = Stretch(0, self.problem.tariff.worst[0])
        if self._fits_one_pass(grid, whole, self.weightings):
            self._prove(grid, whole, self.weightings, share=1)
            return
        regrets = self._regrets(grid, self.ends)
        left, right = self.archive.values[0][[0, -1]].tolist()
        tips = [
            self._narrow(regrets, 0, Stretch(whole.low, left)),
            self._narrow(regrets, 1, Stretch(right, whole.high)),
        ]
        del regrets  # its tables make room for the passes
        for band, tip in filter(None, tips):
            self._prove(band, tip, weightings=0, share=0)
        if left < right:
            self._split(grid, Stretch(left, right), self.weightings, share=1)

    def _most_states(self) -> int:
        """How many states the grid may have.

        That is enough for whole minutes when services are an hour or two, and never more work than enumeration.
        """
        size = self.problem.size
        choices = len(self.problem.free)
        useful = max(64 * size**2, min(2**choices, 4 * choices**3, 40_000_000))
        a_state = 4 * BYTES_A_STATE
        return int(max(self.control.room_for(useful * a_state) / a_state, 2 * size))

    def _fits_one_pass(self, grid: Grid, stretch: Stretch, weightings: int) -> bool:
        return weightings <= self._fitting(grid, stretch, weightings)

    def _fitting(self, grid: Grid, stretch: Stretch, weightings: int) -> int:
        """How many of these `weightings` one pass has room for, beside those of the two ends."""
        entry = _BYTES_AN_ENTRY
        if self._precision(stretch) is DOUBLE:
            entry *= 2
        each = grid.states * entry
        wanted = min(self.room, each * (min(weightings, self.effort.batch) + len(self.ends)))
        room = self.control.room_for(2 * wanted) / 2  # the other half is for the labels
        return int(room // each) - len(self.ends)

    def _precision(self, stretch: Stretch) -> Precision:
        """The precision of the tables: single, if its rounding is well below the likely steps of the staircase."""
        if self.effort.precision:
            return self.effort.precision
        points = outline(self.archive.values, stretch)
        if points.shape[1] < 3:
            return DOUBLE
        middle = points.shape[1] // 2
        median_steps = np.sort(np.abs(np.diff(points)))[:, middle - 1]
        likely_steps = np.minimum(median_steps / 8, self.scale * 12 / self.problem.size**2)
        rounding = points[:, middle] * SINGLE.error(self.problem.size)
        if (rounding < likely_steps / 4).all():
            return SINGLE
        return DOUBLE

    def _chords(self, stretch: Stretch, count: int) -> list[Floats]:
        """Up to `count` weightings that follow the slopes of what is found in `stretch`."""
        return chords(outline(self.archive.values, stretch), count, self.scale)

    def _regrets(self, grid: Grid, weights: list[Floats], fine: bool = False) -> Regrets:
        """The regrets across `grid` under `weights`. The cheapest strategy of each is offered to the archive."""
        regrets = regrets_of(self.problem, grid, with_ties(self.problem, weights), self.control, fine)
        self.archive.offer(self.problem, cheapest(regrets))
        return regrets

    def _narrow(self, regrets: Regrets, row: int, stretch: Stretch) -> _Part | None:
        """What is left of `stretch` once the weighting `row` has ruled out what it can; None if that is everything."""
        goals = targets(self.problem, self.archive.values, stretch)
        regret = regrets.regret(goals)[row]
        possible = regret >= regrets.floor[row]
        if not possible.any():
            return None
        band = narrowed(regrets, row, regret.max(), self.control)
        return _Part(band, around(self.archive, goals[:, possible], stretch))

    def _split(self, grid: Grid, stretch: Stretch, weightings: int, share: float) -> None:
        """Prove `stretch`. If its tables do not fit one pass, narrow it first, and then split it in two."""
        if not self._fits_one_pass(grid, stretch, weightings):
            part = self._narrow(self._regrets(grid, self._chords(stretch, 1)), 0, stretch)
            if not part:
                return
            grid, stretch = part
            points = outline(self.archive.values, stretch)
            if weightings > 1 and points.shape[1] > 2 and not self._fits_one_pass(grid, stretch, weightings):
                _, at = deepest(points, self.scale)
                if at == 0:  # nothing sags
                    at = points.shape[1] // 2
                middle = int(points[0, at])
                self._split(grid, Stretch(stretch.low, middle), weightings // 2, share / 2)
                self._split(grid, Stretch(middle, stretch.high), weightings - weightings // 2, share / 2)
                return
        self._prove(grid, stretch, weightings, share)

    def _prove(self, grid: Grid, stretch: Stretch, weightings: int, share: float) -> None:
        """Prove `stretch`, usually in one pass. Where its labels become a crowd, that only finds points for another."""
        began = self.control.fraction
        if not self._pass(grid, stretch, weightings, share, may_thin=True):
            share -= self.control.fraction - began
            if not self._halve(grid, stretch, weightings, share):
                self._pass(grid, stretch, weightings, share, may_thin=False)

    def _pass(self, grid: Grid, stretch: Stretch, weightings: int, share: float, may_thin: bool) -> bool:
        """Tabulate bounds and run the labels forward, and return whether that has proven `stretch`."""
        count = min(weightings, max(self._fitting(grid, stretch, weightings), 1))
        pairs = list(self.ends)
        if count:
            pairs += filled(self._chords(stretch, count), count, self.scale)
        weights = with_ties(self.problem, pairs)
        bounds = backward(self.problem, grid, weights, self.scale, self._precision(stretch), self.control)
        began = self.control.fraction
        part = _FIRST_PASS if may_thin else 1

        def report(done: float) -> None:
            self.control.advance(min(began + share * done * part, 1))

        proven = forward(self.problem, bounds, stretch, self.archive, self.control, self.effort.pace, may_thin, report)
        if proven:
            self.control.fraction = min(began + share, 1)
        return proven

    def _halve(self, grid: Grid, stretch: Stretch, weightings: int, share: float) -> bool:
        """Prove a stretch that has a wide gap, if that is the doing of a few large penalties. Returns whether it did.

        Weighted sums bound such a stretch poorly. But each side of the gap caps both values, the caps settle those
        dredgers' directions, and what is left is nearly convex again.
        """
        points = outline(self.archive.values, stretch)
        if self.halvings >= self.effort.most_halvings or points.shape[1] < 2:
            return False
        gaps = (np.abs(np.diff(points)) / np.ptp(points, axis=1, keepdims=True)).max(axis=0)
        widest = gaps.argmax()
        middle = int(points[0, widest] + points[0, widest + 1]) // 2
        if gaps.max() < self.effort.hollow or not stretch.low <= middle < stretch.high:
            return False
        halves = [self._boxed(grid, Stretch(stretch.low, middle)), self._boxed(grid, Stretch(middle + 1, stretch.high))]
        if all(half and half.grid.ways == grid.ways for half in halves):  # the caps have settled nothing
            return False
        self.halvings += 1
        for band, half in filter(None, halves):
            for count in (1, 2, 4):  # the sketch had no points here to lay chords by
                fitting = count if self._fits_one_pass(band, half, count) else 1
                self._regrets(band, self._chords(half, fitting))
            self._split(band, half, weightings, share / 2)
        self.halvings -= 1
        return True

    def _boxed(self, grid: Grid, stretch: Stretch) -> _Part | None:
        """What is left of `stretch` once each criterion alone has narrowed it twice; None if nothing is."""
        for weights in 2 * self.ends:
            part = self._narrow(self._regrets(grid, [weights], fine=True), 0, stretch)
            if not part:
                return None
            grid, stretch = part
        return _Part(grid, stretch)
