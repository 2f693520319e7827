"""A search among whole plans, for the first good ones and for shifts too large to prove."""

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Choices, Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import SLOT_SHIFT, WAY_BITS, ShiftProblem
from solvers.pareto.archive import Archive
from solvers.pareto.front import choices_in
from solvers.seeds import generator

_WALKERS = 12
_TRIES = 160  # for each walker in a round
_FROM_THE_FRONT = 640  # and for the front as a whole
_PATIENCE = 3
_WORK_A_STEP, _WORK_A_CELL = 25_000, 14


class LocalSearch:
    """Each walker descends under its own weighting of the criteria, and starts afresh when it is stuck.

    Every plan that is tried is offered to the archive, whose own plans are varied in each round too. It must hold
    one to begin with.
    """

    def __init__(self, problem: ShiftProblem, archive: Archive, control: RunControl, seed: int) -> None:
        self._problem, self._archive, self._control, self._random = problem, archive, control, generator(seed)
        self.plans = choices_in(archive.front(""))[:1].repeat(_WALKERS, axis=0)
        self._shares = np.linspace(0.02, 0.98, _WALKERS)
        self._values = np.full((2, _WALKERS), 2.0**70)  # so that the first move is always taken
        self._stuck = np.zeros(_WALKERS, int)
        self._restart(np.arange(1, _WALKERS), fresh=True)

    def round(self) -> None:
        self._control.check()
        front = choices_in(self._archive.front(""))
        parents = np.vstack([self.plans.repeat(_TRIES, axis=0), front[self._pick(len(front), _FROM_THE_FRONT)]])
        children = self._varied(parents)
        values = self._tried(children)[:2, : _WALKERS * _TRIES].reshape(2, _WALKERS, _TRIES)
        weights, walkers = self._weights(), np.arange(_WALKERS)
        best = (weights[:, :, None] * values).sum(axis=0).argmin(axis=1)
        better = (weights * values[:, walkers, best]).sum(axis=0) < (weights * self._values).sum(axis=0)
        self.plans[better] = children[(walkers * _TRIES + best)[better]]
        self._values[:, better] = values[:, walkers, best][:, better]
        self._stuck = np.where(better, 0, self._stuck + 1)
        if len(stuck := np.flatnonzero(self._stuck >= _PATIENCE + self._problem.size // 25)):
            self._restart(stuck, fresh=self._random.random() < 0.15)

    def _tried(self, plans: Choices) -> Ints:
        steps = self._problem.steps * (3 if self._problem.waits or self._problem.has_dry_clock else 1)
        self._control.work += (steps + 4 * self._problem.size) * (_WORK_A_STEP + _WORK_A_CELL * len(plans)) / 2
        values = self._problem.rank(plans)
        self._archive.consider(values, plans)
        return values

    def _weights(self) -> Floats:
        """[criterion, walker]. A young front may be one point, so its size counts beside its extent."""
        values = self._archive.values[:2]
        scale = np.ptp(values, axis=1) + 0.05 * values.max(axis=1) + 1
        return np.array([self._shares, 1 - self._shares]) / scale[:, None]

    def _restart(self, walkers: Ints, fresh: bool) -> None:
        """From the front's best plan under a new weighting, shaken a little or out of all recognition."""
        self._shares[walkers] = np.clip(self._random.uniform(-0.1, 1.1, len(walkers)), 0.005, 0.995)
        nearest = (self._weights()[:, walkers].T @ self._archive.values[:2]).argmin(axis=1)
        plans = choices_in(self._archive.front(""))[nearest]
        for _ in range(12 if fresh else int(self._random.integers(1, 5))):
            plans = self._varied(plans, wide=True)
        self.plans[walkers], self._stuck[walkers] = plans, 0
        self._values[:, walkers] = self._tried(plans)[:2]

    def _pick(self, below: int, count: int) -> Ints:
        return self._random.integers(0, below, count)

    def _varied(self, parents: Choices, wide: bool = False) -> Choices:
        """One move, or sometimes two. A plan that would no longer fit changes one dredger's way instead."""
        plans = self._moved(parents, wide)
        again = np.flatnonzero(self._random.random(len(plans)) < 0.3)
        plans[again] = self._moved(plans[again], wide)
        for _ in range(2):
            if len(unfit := np.flatnonzero(~self._problem.fits(plans))):
                plans[unfit] = self._moved(parents[unfit], wide)
        unfit = np.flatnonzero(~self._problem.fits(plans))
        plans[unfit] = parents[unfit]
        dredgers = self._pick(self._problem.size, len(unfit))
        plans[unfit, dredgers] = plans[unfit, dredgers] >> SLOT_SHIFT << SLOT_SHIFT | self._ways(len(unfit))
        return self._problem.tidied(plans)

    def _ways(self, count: int) -> Ints:
        ways = [OUT, OUT, BACK, SPLIT] if self._problem.scenario.splittable else [OUT, OUT, BACK]
        return np.array(ways, np.uint8)[self._pick(len(ways), count)]

    def _moved(self, parents: Choices, wide: bool) -> Choices:
        """A dredger takes another way or trip, two swap their trips, or two trips swap a stretch of river."""
        count, size, slot_count = len(parents), self._problem.size, len(self._problem.slots)
        slots, ways, rows = parents >> SLOT_SHIFT, parents & WAY_BITS, np.arange(count)
        shares = [0.1, 0.25, 0.25, 0.4] if wide else [0.3, 0.35, 0.25, 0.1]
        kind = np.cumsum(shares)[:-1].searchsorted(self._random.random(count))
        one, other = self._pick(size, count), self._pick(size, count)
        own_slot, other_slot = slots[rows, one], slots[rows, other]
        new_slot = ((own_slot + 1 + self._pick(slot_count - 1, count)) % slot_count).astype(np.uint8)
        new_way = (kind == 0) | ((kind < 3) & (self._random.random(count) < 0.5))
        ways[rows[new_way], one[new_way]] = self._ways(int(new_way.sum()))
        moves, swaps, crosses = (np.flatnonzero(kind == number) for number in (1, 2, 3))
        slots[moves, one[moves]] = new_slot[moves]
        slots[swaps, one[swaps]], slots[swaps, other[swaps]] = other_slot[swaps], own_slot[swaps]
        slots[crosses] = self._crossed(slots[crosses], own_slot[crosses, None], new_slot[crosses, None])
        moved: Choices = slots << SLOT_SHIFT | ways
        return moved

    def _crossed(self, slots: Choices, one: Choices, other: Choices) -> Choices:
        """The stretch often runs to an end of the list. Now and then one trip gives its part and takes nothing."""
        count, size = slots.shape
        ends = np.sort(self._random.integers(-size // 2, size + size // 2 + 1, (count, 2)), axis=1)
        within = (ends[:, :1] <= np.arange(size)) & (np.arange(size) <= ends[:, 1:])
        takes_back = self._random.random((count, 1)) < 0.7
        crossed = np.where(within & (slots == one), other, slots)
        return np.where(within & takes_back & (slots == other), one, crossed)
