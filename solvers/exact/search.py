"""Splitting the front into stretches, and proving each."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Floats
from solvers.dp import dp
from solvers.exact.bounds import BYTES_A_STATE, Bounds, backward, cheapest, narrowed
from solvers.exact.grid import Grid, whole_grid
from solvers.exact.labels import forward
from solvers.exact.stretches import Stretch, chords, deepest, end_weights, outline, targets, with_ties
from solvers.found import Found
from solvers.problem import Problem
from solvers.sketch import sketch
from solvers.stop import Watch


@dataclass(frozen=True)
class Effort:
    """Settings that change the speed and never the result."""

    plain_choices: int = 11  # up to here the plain recurrence is quicker than setting up bounds
    dredgers_a_weighting: float = 8
    batch: int = 16  # weightings proven in one pass
    batch_states: int = 6_000_000  # states times weightings in one pass
    most_states: int | None = None  # None fits the grid to the problem
    first_labels: int = 150  # for each weighting, in the pass that only looks for points
    widening: int = 30


def exact(problem: Problem, found: Found, watch: Watch, effort: Effort = Effort()) -> None:
    if len(problem.free) <= effort.plain_choices:
        dp(problem, found, watch)
    else:
        _Search(problem, found, watch, effort).run()


class _Search:
    def __init__(self, problem: Problem, found: Found, watch: Watch, effort: Effort) -> None:
        self.problem, self.found, self.watch, self.effort = problem, found, watch, effort
        found.offer(problem, sketch(problem, int(np.clip(len(problem.free) // 3, 16, 96))))
        self.scale: Floats = np.ptp(found.values[:2], axis=1) + 1.0
        self.weightings = max(round(len(problem.free) / effort.dredgers_a_weighting), 1)

    def run(self) -> None:
        grid = whole_grid(self.problem, self.effort.most_states or self._most_states())
        whole = Stretch(0, self.problem.tariff.worst[0])
        ends = end_weights(self.problem, self.scale)
        if self._one_pass(grid, self.weightings):
            weights = ends + chords(outline(self.found, whole), self.weightings, self.scale)
            self._prove(self._bounds(grid, weights), whole)
            return
        bounds = self._bounds(grid, ends)
        left, right = self.found.values[0][[0, -1]].tolist()
        self._prove(bounds, Stretch(whole.low, left), Stretch(right, whole.high))
        del bounds
        if left < right:
            self._split(grid, Stretch(left, right), self.weightings)

    def _most_states(self) -> int:
        """Enough for whole minutes when services are an hour or two, and never more work than enumeration."""
        size, choices = self.problem.size, len(self.problem.free)
        useful = max(64 * size**2, min(2**choices, 4 * choices**3, 40_000_000))
        return int(max(min(useful, self.watch.memory / (4 * BYTES_A_STATE)), 2 * size))

    def _one_pass(self, grid: Grid, weightings: int) -> bool:
        room = min(self.effort.batch_states, self.watch.memory / (4 * BYTES_A_STATE))
        return weightings <= self.effort.batch and grid.states * weightings <= room

    def _bounds(self, grid: Grid, weights: list[Floats]) -> Bounds:
        bounds = backward(self.problem, grid, with_ties(self.problem, weights), self.watch)
        self.found.offer(self.problem, cheapest(bounds))
        return bounds

    def _split(self, grid: Grid, stretch: Stretch, weightings: int) -> None:
        """`grid` holds every strategy that could improve on what is found in `stretch`."""
        if weightings > 1 and not self._one_pass(grid, weightings):
            bounds = self._bounds(grid, chords(outline(self.found, stretch), 1, self.scale))
            slack = bounds.regret(targets(self.problem, self.found, stretch)).max(axis=1, initial=0)
            grid = narrowed(bounds, slack, self.watch)
            del bounds
            if (middle := self._middle(stretch)) and not self._one_pass(grid, weightings):
                self._split(grid, Stretch(stretch.low, middle), weightings // 2)
                self._split(grid, Stretch(middle, stretch.high), weightings - weightings // 2)
                return
        count = weightings if self._one_pass(grid, weightings) else 1
        self._prove(self._bounds(grid, chords(outline(self.found, stretch), count, self.scale)), stretch)
        self.watch.advance(min(self.watch.fraction + weightings / self.weightings, 1))

    def _middle(self, stretch: Stretch) -> int | None:
        points = outline(self.found, stretch)
        if points.shape[1] < 3:
            return None
        return int(points[0, deepest(points, self.scale)[1] or points.shape[1] // 2])

    def _prove(self, bounds: Bounds, *stretches: Stretch) -> None:
        """Raise the slack until every target lies within that of some weighting."""
        proven = -bounds.rounding(np.zeros(len(bounds.weights)))  # nothing costs less than the least
        most = self.effort.first_labels * len(proven)
        while True:
            regret = bounds.regret(np.hstack([targets(self.problem, self.found, one) for one in stretches]))
            regret = regret[:, (regret >= proven[:, None]).all(axis=0)]
            if not regret.size:
                return
            slack = np.full(len(proven), -np.inf)
            np.maximum.at(slack, regret.argmin(axis=0), regret.min(axis=0))
            held = forward(self.problem, bounds, slack, most, self.found, self.watch)
            proven = np.maximum(proven, np.nextafter(held, np.inf))
            most *= self.effort.widening
