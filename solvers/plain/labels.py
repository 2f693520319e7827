"""The forward recurrence, keeping only the labels that may still improve the front."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Ints
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.pareto.archive import Archive
from solvers.pareto.dominance import nondominated, undominated_by, undominated_by_earlier
from solvers.plain.blocks import CELL, PUMPED, TIE, strategies
from solvers.plain.bounds import CHUNK, Bounds
from solvers.plain.grid import price_of_delay
from solvers.plain.sieve import Sieve
from solvers.plain.stretches import Stretch, evenly_along, outline, targets

_BYTES_A_LABEL = 260
_CHILDREN_A_STEP = 500  # take as long as the calls to NumPy for one block
_SHORT = 30_000  # children, so that a pass of a few hundredths of a second finishes no labels on the way
_PLACES = 64  # along a stretch, by which labels are thinned


class Pace(NamedTuple):
    """How often the dear steps are taken. It changes the speed and never the result."""

    few: int = 1000  # labels that are not worth sorting
    growth: float = 1.5  # of the labels, after which the staircase is lowered
    blocks: int = 6  # after which it is lowered in any case
    finishing: float = 8  # the work of the pass, over that of finishing its labels for the archive
    crowd: int = 15_000  # labels at which a first pass gives up its proof
    beam: int = 4000  # the most that it goes on with


def forward(
    problem: LayeredProblem,
    bounds: Bounds,
    stretch: Stretch,
    archive: Archive,
    control: RunControl,
    pace: Pace,
    may_thin: bool,
    report: Callable[[float], None],
) -> bool:
    """Give `archive` the preferred strategy of every point of the front in a stretch, and return True.

    With `may_thin`, a pass whose labels become a crowd goes on with the most promising, and returns False.
    `report` is told the share of the blocks that are done.
    """
    run = _Pass(problem, bounds, stretch, archive, control, pace)
    thinned = False
    most_labels = pace.crowd
    for number in range(len(bounds.blocks)):
        report(number / len(bounds.blocks))
        run.cross_block()
        if not run.count:
            break
        if number == len(bounds.blocks) - 1:
            run.deliver()
            break
        run.drop_dominated(always=thinned)
        if may_thin and run.count > most_labels:
            run.thin()
            thinned = True
            most_labels = pace.beam
        run.look_ahead()
    return not thinned


class _Pass:
    """The labels [row, label] of one forward pass, with the staircase that they are sieved against.

    Labels stay in the order of their `outbound` lists, so that a stable sort settles the last of the tie rule.
    """

    def __init__(
        self,
        problem: LayeredProblem,
        bounds: Bounds,
        stretch: Stretch,
        archive: Archive,
        control: RunControl,
        pace: Pace,
    ) -> None:
        self.problem = problem
        self.bounds = bounds
        self.stretch = stretch
        self.archive = archive
        self.control = control
        self.pace = pace
        self.labels: Ints = np.zeros((CELL + 1, 1), np.int64)
        self.steps: list[Ints] = []  # see `strategies`
        self.held = bounds.bytes  # the bytes of the tables, and of the steps but the last
        self.staircase = archive.values  # real strategies are no worse than its points
        self.sieve = Sieve(bounds, targets(problem, self.staircase, stretch))
        self.sort_at = 1  # the block after which dominated labels are next dropped
        self.sort_every = 1  # blocks
        self.look_at = pace.blocks  # the block after which the staircase is next lowered
        self.look_above = 16.0  # or sooner, once there are so many labels
        self.work = 0  # children since labels were last finished

    @property
    def count(self) -> int:
        """How many labels there are."""
        return int(self.labels.shape[1])

    @property
    def number(self) -> int:
        """The number of the last block crossed."""
        return len(self.steps) - 1

    def cross_block(self) -> None:
        """Replace the labels by those of their children across the next block that pass the sieve."""
        if self.steps:
            self.held += self.steps[-1].nbytes
        number = self.number + 1
        block = self.bounds.blocks[number]
        moves = len(block.outbound)
        parts = []
        steps = []
        kept = 0
        for start in range(0, self.count, CHUNK // 2):
            self.control.check(self.held + self.labels.nbytes + kept * _BYTES_A_LABEL)
            children = block.children(self.labels[:, start : start + CHUNK // 2]).reshape(CELL + 1, -1)
            passes = self.sieve.passes(self.bounds.costs(number, children)).reshape(moves, -1)
            parents, made = passes.T.nonzero()  # by parent, and then by move
            parts.append(children.take(made * passes.shape[1] + parents, axis=1))
            steps.append((parents + start) * moves + made)
            kept += len(made)
        self.work += moves * self.count
        self.labels = np.concatenate(parts, axis=1)
        self.steps.append(np.concatenate(steps, dtype=np.int32))

    def drop_dominated(self, always: bool) -> None:
        """Drop each label that another with no greater D dominates, when that is due or `always`.

        Sorting is dear, so each time that it drops few labels it is put off for twice as long.
        """
        if self.count <= self.pace.few or (self.number < self.sort_at and not always):
            return
        later = self.labels[PUMPED] - self.labels[PUMPED].min()
        values = self.labels[:PUMPED].copy()
        # A later label is first charged what its extra minutes are sure to cost.
        values[:TIE] += self._price_of_delay[self.bounds.blocks[self.number].end - 1, :, None] * later
        # Fees are often round, and in fewer bits all three keys are sorted as one.
        values[:TIE] //= np.gcd.reduce(values[:TIE], axis=1, keepdims=True).clip(min=1)
        keep = undominated_by_earlier(np.zeros_like(later), later, values, self.control.check)
        if len(keep) < 0.8 * self.count:
            self.sort_every = 1
        else:
            self.sort_every = min(2 * self.sort_every, 8)
        self.sort_at = self.number + self.sort_every
        self._keep(keep)

    def look_ahead(self) -> None:
        """Lower the staircase to the labels' cheapest completions, and now and then make real strategies of those."""
        # On a coarse grid the tables understate a completion, so only finishing it can lower the staircase.
        if self._finishing_is_due():
            self._finish()
            self._lower(self.archive.values)
            self.work = 0
        elif self.bounds.grid.coarse or (self.number < self.look_at and self.count < self.look_above):
            return
        else:
            self._lower(self._best_completions(self.staircase)[0])
        self.look_at = self.number + self.pace.blocks
        if self.count > self.pace.beam:  # among so many, the next few blocks add little to the best completions
            self.look_at += self.pace.blocks
        self.look_above = self.count * self.pace.growth

    def _finishing_is_due(self) -> bool:
        """Whether the pass has done enough work since it last finished its labels to afford doing so again."""
        left = len(self.bounds.blocks) - self.number
        finishing = left * (_CHILDREN_A_STEP + 4 * min(self.staircase.shape[1], self.count))  # about its work
        if self.bounds.grid.coarse:
            return self.work > finishing
        return self.work > (finishing + _SHORT) * self.pace.finishing

    def thin(self) -> None:
        """Keep the labels whose bounds reach furthest down, at each of some places along the stretch.

        Weighted sums alone would keep none of those that lead into a hollow of the front.
        """
        marks = self.bounds.weights[:, :TIE] @ evenly_along(outline(self.staircase, self.stretch), _PLACES)
        dtype = self.bounds.weights.dtype
        self.control.check(self.held + self.labels.nbytes + _PLACES * self.count * dtype.itemsize)
        heights = np.full((_PLACES, self.count), -np.inf, dtype)  # of each label's bounds above each place
        for start, labels in self._chunks():
            part = heights[:, start : start + CHUNK]
            for costs, own_marks in zip(self.bounds.costs(self.number, labels), marks.astype(dtype), strict=True):
                np.maximum(part, costs - own_marks[:, None], out=part)
        heights -= heights.min(axis=1, keepdims=True)
        lowest_first = heights.min(axis=0).argsort(kind="stable")
        self._keep(np.sort(lowest_first[: max(self.pace.beam // 2, 1)]))

    def deliver(self) -> None:
        """Add the best labels to the archive. After the last block they are whole strategies."""
        rows = self.archive.improvements(self.labels[:PUMPED])
        self.archive.add(self.labels[:PUMPED].take(rows, axis=1), strategies(self.bounds.blocks, self.steps, rows))

    @cached_property
    def _price_of_delay(self) -> Ints:
        return price_of_delay(self.problem, self.bounds.grid)

    def _keep(self, rows: Ints) -> None:
        self.labels = self.labels.take(rows, axis=1)
        self.steps[-1] = self.steps[-1].take(rows)

    def _chunks(self) -> Iterator[tuple[int, Ints]]:
        """The labels a chunk at a time, each with the position of its first."""
        for start in range(0, self.count, CHUNK):
            self.control.check()
            yield start, self.labels[:, start : start + CHUNK]

    def _best_completions(self, known: Ints) -> tuple[Ints, Ints, Ints]:
        """The cheapest completions that neither `known` nor one another dominate: values, labels and weightings.

        The values are [(first, second, tie), completion], with the greatest tie there is.
        """
        found = np.empty((5, 0), np.int64)  # [(first, second, tie, label, weighting), completion]
        for start, labels in self._chunks():
            values = self.bounds.completions(self.number, labels)
            pairs = values.reshape(2, -1)
            places = undominated_by(known, pairs).nonzero()[0]
            weightings, rows = np.divmod(places, values.shape[2])
            ties = np.full(len(places), self.problem.highest_tie)
            found = np.hstack([found, np.vstack([pairs.take(places, axis=1), ties, rows + start, weightings])])
            found = found.take(nondominated(found[0], found[1]), axis=1)
        return found[:3], found[3], found[4]

    def _lower(self, values: Ints) -> None:
        """Merge `values` [(first, second, tie), point] into the staircase, and make its sieve anew."""
        merged = np.hstack([self.staircase, values])
        self.staircase = merged.take(nondominated(*merged), axis=1)
        self.sieve = Sieve(self.bounds, targets(self.problem, self.staircase, self.stretch))

    def _finish(self) -> None:
        """Follow the best completions to the turn, so that a solve which is cut short has them."""
        bounds = self.bounds
        _, rows, weightings = self._best_completions(self.staircase[:, :0])
        labels = self.labels.take(rows, axis=1)
        each = np.arange(len(rows))
        parts = [strategies(bounds.blocks[: self.number + 1], self.steps, rows)]
        for number in range(self.number + 1, len(bounds.blocks)):
            self.control.check()
            children = bounds.blocks[number].children(labels)
            moves = bounds.own_costs(number, children, weightings).argmin(axis=0)
            labels = children[:, moves, each]
            parts.append(bounds.blocks[number].outbound.take(moves, axis=0))
        self.archive.consider(labels[:PUMPED], np.hstack(parts))
