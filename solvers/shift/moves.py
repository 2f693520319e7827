"""Random changes to many plans of a shift at once."""

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Bools, Choices, Ints
from solvers.evaluation.shift import SLOT_SHIFT, WAY_BITS, ShiftProblem

_WAY, _TRIP, _SWAP, _STRETCH = range(4)
_CHANCES = np.cumsum([0.2, 0.35, 0.33])  # of the first three kinds


class Moves:
    def __init__(self, problem: ShiftProblem, random: np.random.Generator) -> None:
        self._problem, self._random = problem, random

    def varied(self, parents: Choices, wide: Bools) -> Choices:
        """One move, or sometimes two; those of the `wide` plans swap stretches.

        A plan that would no longer fit changes one dredger's way instead.
        """
        plans = self._moved(parents, wide)
        again = np.flatnonzero(self._random.random(len(plans)) < 0.3)
        plans[again] = self._moved(plans[again], wide[again])
        unfit = np.flatnonzero(~self._problem.fits(plans))
        for _ in range(2):
            plans[unfit] = self._moved(parents[unfit], wide[unfit])
            unfit = unfit[~self._problem.fits(plans[unfit])]
        plans[unfit] = parents[unfit]
        dredgers = self._pick(self._problem.size, len(unfit))
        plans[unfit, dredgers] = plans[unfit, dredgers] >> SLOT_SHIFT << SLOT_SHIFT | self._ways(len(unfit))
        return self._problem.tidied(plans)

    def _ways(self, count: int) -> Ints:
        ways = [OUT, OUT, BACK, SPLIT] if self._problem.scenario.splittable else [OUT, OUT, BACK]
        return np.array(ways, np.uint8)[self._pick(len(ways), count)]

    def _moved(self, parents: Choices, wide: Bools) -> Choices:
        """A dredger takes another way or trip, two swap their trips, or two trips swap a stretch of river."""
        count, size, slot_count = len(parents), self._problem.size, len(self._problem.slots)
        slots, ways, rows = parents >> SLOT_SHIFT, parents & WAY_BITS, np.arange(count)
        kind = np.where(wide, _STRETCH, _CHANCES.searchsorted(self._random.random(count)))
        one, other = self._pick(size, count), self._pick(size, count)
        other = np.where(slots[rows, one] == slots[rows, other], self._pick(size, count), other)
        own_slot, other_slot = slots[rows, one], slots[rows, other]
        new_slot = ((own_slot + 1 + self._pick(slot_count - 1, count)) % slot_count).astype(np.uint8)
        new_way = (kind == _WAY) | ((kind != _STRETCH) & (self._random.random(count) < 0.5))
        ways[rows[new_way], one[new_way]] = self._ways(int(new_way.sum()))
        moves, swaps, crosses = (np.flatnonzero(kind == number) for number in (_TRIP, _SWAP, _STRETCH))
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

    def _pick(self, below: int, count: int) -> Ints:
        return self._random.integers(0, below, count)
