"""Splitting the front into stretches, and proving each."""

import sys
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.paper.recurrence import dp
from solvers.pareto.archive import Archive
from solvers.plain.bounds import BYTES_A_STATE, Bounds, backward, cheapest, narrowed
from solvers.plain.grid import Grid, whole_grid
from solvers.plain.labels import forward
from solvers.plain.sketch import sketch
from solvers.plain.stretches import Stretch, around, chords, deepest, end_weights, outline, targets, with_ties


@dataclass(frozen=True)
class Effort:
    """Settings that change the speed and never the result."""

    plain_choices: int = 19  # up to here the plain recurrence is as quick as setting up bounds
    plain_labels: int = 2000
    dredgers_a_weighting: float = 10
    batch: int = 16  # weightings proven in one pass
    batch_states: int = 6_000_000  # states times weightings in one pass
    most_states: int | None = None  # None fits the grid to the problem
    first_labels: int = 350  # for each weighting, in the pass that only looks for points
    widening: float = 4  # of the slack, from pass to pass
    hollow: float = 200  # a stretch that needs this many times the slack proven so far is boxed in halves
    most_halvings: int = 6


TUNED = Effort()


def exact(problem: LayeredProblem, archive: Archive, control: RunControl, effort: Effort = TUNED) -> None:
    if len(problem.free) <= effort.plain_choices:
        dp(problem, archive, control, effort.plain_labels)
    else:
        _Search(problem, archive, control, effort).run()


class _Search:
    """Each step is handed a grid that holds every strategy that could improve on what is found in its stretch."""

    def __init__(self, problem: LayeredProblem, archive: Archive, control: RunControl, effort: Effort) -> None:
        self.problem, self.archive, self.control, self.effort = problem, archive, control, effort
        archive.offer(problem, sketch(problem, int(np.clip(len(problem.free) // 3, 16, 96))))
        self.scale: Floats = np.ptp(archive.values[:2], axis=1) + 1.0
        self.ends = end_weights(problem, self.scale)
        self.weightings = max(round(len(problem.free) / effort.dredgers_a_weighting), 1)
        self.halvings = 0

    def run(self) -> None:
        grid = whole_grid(self.problem, self.effort.most_states or self._most_states())
        whole = Stretch(0, self.problem.tariff.worst[0])
        if self._one_pass(grid, self.weightings):
            self._prove(self._bounds(grid, self.ends + self._chords(whole, self.weightings)), self.weightings, whole)
            return
        bounds = self._bounds(grid, self.ends)
        left, right = self.archive.values[0][[0, -1]].tolist()
        self._prove(bounds, 0, Stretch(whole.low, left), Stretch(right, whole.high))
        del bounds
        if left < right:
            self._split(grid, Stretch(left, right), self.weightings)

    def _most_states(self) -> int:
        """Enough for whole minutes when services are an hour or two, and never more work than enumeration."""
        size, choices = self.problem.size, len(self.problem.free)
        useful = max(64 * size**2, min(2**choices, 4 * choices**3, 40_000_000))
        return int(max(min(useful, self.control.memory / (4 * BYTES_A_STATE)), 2 * size))

    def _one_pass(self, grid: Grid, weightings: int) -> bool:
        room = min(self.effort.batch_states, self.control.memory / (4 * BYTES_A_STATE))
        return weightings <= self.effort.batch and grid.states * weightings <= room

    def _chords(self, stretch: Stretch, count: int) -> list[Floats]:
        return chords(outline(self.archive, stretch), count, self.scale)

    def _bounds(self, grid: Grid, weights: list[Floats], fine: bool = False) -> Bounds:
        bounds = backward(self.problem, grid, with_ties(self.problem, weights), self.control, fine)
        self.archive.offer(self.problem, cheapest(bounds))
        return bounds

    def _narrow(
        self, grid: Grid, stretch: Stretch, weights: list[Floats], fine: bool = False
    ) -> tuple[Grid, Stretch] | None:
        """What is left of both once one weighting has ruled out what it can; None if that is everything."""
        bounds = self._bounds(grid, weights, fine)
        goals = targets(self.problem, self.archive, stretch)
        regret = bounds.regret(goals)[0]
        if not (possible := regret >= bounds.floor[0]).any():
            return None
        return narrowed(bounds, 0, regret.max(), self.control), around(self.archive, goals[:, possible], stretch)

    def _split(self, grid: Grid, stretch: Stretch, weightings: int) -> None:
        if weightings > 1 and not self._one_pass(grid, weightings):
            if not (left := self._narrow(grid, stretch, self._chords(stretch, 1))):
                return
            grid, stretch = left
            points = outline(self.archive, stretch)
            if points.shape[1] > 2 and not self._one_pass(grid, weightings):
                middle = int(points[0, deepest(points, self.scale)[1] or points.shape[1] // 2])
                self._split(grid, Stretch(stretch.low, middle), weightings // 2)
                self._split(grid, Stretch(middle, stretch.high), weightings - weightings // 2)
                return
        count = weightings if self._one_pass(grid, weightings) else 1
        self._prove(self._bounds(grid, self._chords(stretch, count)), weightings, stretch)

    def _prove(self, bounds: Bounds, weightings: int, *stretches: Stretch) -> None:
        """Raise the slack until every target lies within that of some weighting.

        Labels multiply steeply with the slack, and most wide gaps close as points are archive. So the first pass keeps
        only a few labels, and each later one widens the slack by a bounded factor.
        """
        proven, most, ceiling = bounds.floor, self.effort.first_labels * len(bounds.weights), np.inf
        began, share, may_halve = self.control.fraction, weightings / self.weightings, len(stretches) == 1
        while True:
            goals = np.hstack([targets(self.problem, self.archive, stretch) for stretch in stretches])
            regret = bounds.regret(goals)
            unproven = (regret >= proven[:, None]).all(axis=0)
            done = 1 - unproven.sum() / max(unproven.size, 1)
            self.control.advance(min(max(began + share * float(done), self.control.fraction), 1))
            if not unproven.any():
                return
            needed, slack = regret[:, unproven].min(axis=0), np.full(len(proven), -np.inf)
            if may_halve and most == sys.maxsize and needed.max() > self.effort.hollow * proven.max():
                may_halve = False
                if self._halve(bounds, around(self.archive, goals[:, unproven], stretches[0]), weightings):
                    return
                continue
            np.maximum.at(slack, regret[:, unproven].argmin(axis=0), needed)
            slack = slack.clip(max=max(ceiling, needed.min()))
            held = forward(self.problem, bounds, slack, most, self.archive, self.control)
            proven = np.maximum(proven, np.nextafter(held, np.inf))
            most, ceiling = sys.maxsize, self.effort.widening * proven.max()

    def _halve(self, bounds: Bounds, stretch: Stretch, weightings: int) -> bool:
        """Prove a stretch that lies far above its convex hull, if that is the doing of a few large penalties.

        Weighted sums bound such a stretch poorly. But each half of it caps both values, the caps settle those
        dredgers' directions, and what is left is nearly convex again.
        """
        if self.halvings >= self.effort.most_halvings or stretch.low == stretch.high:
            return False
        middle = (stretch.low + stretch.high) // 2
        with self.control.holding(bounds.bytes):
            halves = [
                self._boxed(bounds.grid, Stretch(*ends)) for ends in ((stretch.low, middle), (middle + 1, stretch.high))
            ]
            if all(half and half[0].ways == bounds.grid.ways for half in halves):
                return False
            self.halvings += 1
            for grid, half in filter(None, halves):
                for count in (1, 2, 4):  # the sketch had no points here to lay chords by
                    self._bounds(grid, self._chords(half, count if self._one_pass(grid, count) else 1))
                self._split(grid, half, max(weightings // 2, self.weightings // 4, 1))
            self.halvings -= 1
        return True

    def _boxed(self, grid: Grid, stretch: Stretch) -> tuple[Grid, Stretch] | None:
        left: tuple[Grid, Stretch] | None = (grid, stretch)
        for weights in 2 * self.ends:
            left = left and self._narrow(*left, [weights], fine=True)
        return left
