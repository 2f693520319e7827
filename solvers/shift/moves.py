"""Random changes to many plans of a shift at once."""

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Bools, Choices, Ints
from solvers.evaluation.shift import SLOT_SHIFT, WAY_BITS, ShiftProblem

# The kinds of move: a dredger takes another way, or another trip; two swap their trips; two trips swap a stretch.
_WAY, _TRIP, _SWAP, _STRETCH = range(4)
_CHANCES = np.cumsum([0.2, 0.35, 0.33])  # of the first three kinds
_SECOND_MOVE_CHANCE = 0.3
_NEW_WAY_CHANCE = 0.5  # for a dredger that changes its trip
_TAKING_BACK_CHANCE = 0.7  # for a trip that gives a stretch away


class Moves:
    """Varies plans of `problem` by draws from `random`. Plans are arrays of codes [plan, dredger]."""

    def __init__(self, problem: ShiftProblem, random: np.random.Generator) -> None:
        self._problem = problem
        self._random = random
        open_slots = problem.outset.open_slots
        self._others = np.zeros((len(problem.slots), max(len(open_slots) - 1, 1)), np.uint8)  # [slot, choice]
        for index, slot in enumerate(open_slots):
            self._others[slot] = open_slots[index + 1 :] + open_slots[:index] or slot

    def varied(self, parents: Choices, wide: Bools) -> Choices:
        """A lawful plan for each of `parents`, one move from it or sometimes two.

        Those marked `wide` always swap stretches. A plan that does not fit after three tries changes one dredger's
        way instead.
        """
        plans = self._moved(parents, wide)
        again = np.flatnonzero(self._random.random(len(plans)) < _SECOND_MOVE_CHANCE)
        plans[again] = self._moved(plans[again], wide[again])
        unfit = np.flatnonzero(~self._problem.fits(plans))
        for _ in range(2):
            plans[unfit] = self._moved(parents[unfit], wide[unfit])
            unfit = unfit[~self._problem.fits(plans[unfit])]
        plans[unfit] = parents[unfit]
        dredgers = self._dredgers(len(unfit))
        slots = plans[unfit, dredgers] >> SLOT_SHIFT
        plans[unfit, dredgers] = slots << SLOT_SHIFT | self._ways(len(unfit))
        return self._problem.tidied(plans)

    def _ways(self, count: int) -> Choices:
        """`count` random ways, with outbound twice as likely as any other."""
        ways = [OUT, OUT, BACK]
        if self._problem.scenario.splittable:
            ways.append(SPLIT)
        return np.array(ways, np.uint8)[self._pick(len(ways), count)]

    def _moved(self, parents: Choices, wide: Bools) -> Choices:
        """Each of `parents` after one move. The results may not fit, and their ways may not be lawful."""
        count = len(parents)
        slots = parents >> SLOT_SHIFT
        ways = parents & WAY_BITS
        rows = np.arange(count)

        kind = np.where(wide, _STRETCH, _CHANCES.searchsorted(self._random.random(count)))
        one = self._dredgers(count)
        other = self._dredgers(count)
        # A swap within a trip changes nothing, so such a partner is drawn once more.
        other = np.where(slots[rows, one] == slots[rows, other], self._dredgers(count), other)
        own_slot = slots[rows, one]
        other_slot = slots[rows, other]
        new_slot = self._other_slots(own_slot)

        new_way = (kind == _WAY) | ((kind != _STRETCH) & (self._random.random(count) < _NEW_WAY_CHANCE))
        ways[rows[new_way], one[new_way]] = self._ways(int(new_way.sum()))
        moves = np.flatnonzero(kind == _TRIP)
        slots[moves, one[moves]] = new_slot[moves]
        swaps = np.flatnonzero(kind == _SWAP)
        slots[swaps, one[swaps]] = other_slot[swaps]
        slots[swaps, other[swaps]] = own_slot[swaps]
        crosses = np.flatnonzero(kind == _STRETCH)
        slots[crosses] = self._stretch_swapped(slots[crosses], own_slot[crosses, None], new_slot[crosses, None])
        moved: Choices = slots << SLOT_SHIFT | ways
        return moved

    def _stretch_swapped(self, slots: Choices, one: Choices, other: Choices) -> Choices:
        """`slots` [plan, dredger], after the trips `one` and `other` [plan, 1] swap a random stretch of river.

        The stretch often runs to an end of the list. Now and then `one` gives its part and takes nothing.
        """
        count, size = slots.shape
        ends = np.sort(self._random.integers(-size // 2, size + size // 2 + 1, (count, 2)), axis=1)
        within = (ends[:, :1] <= np.arange(size)) & (np.arange(size) <= ends[:, 1:])
        takes_back = self._random.random((count, 1)) < _TAKING_BACK_CHANCE
        crossed = np.where(within & (slots == one), other, slots)
        return np.where(within & takes_back & (slots == other), one, crossed)

    def _dredgers(self, count: int) -> Ints:
        """The indexes of `count` random dredgers, none of them finished."""
        unsettled = self._problem.unsettled
        return unsettled.take(self._pick(len(unsettled), count))

    def _other_slots(self, slots: Choices) -> Choices:
        """For each of `slots`, a random other whose trip is not over, or itself if there is no other."""
        choices = self._others.shape[1]
        return self._others.take(slots.astype(np.intp) * choices + self._pick(choices, len(slots)))

    def _pick(self, below: int, count: int) -> Ints:
        """`count` random whole numbers, from 0 and under `below`."""
        return self._random.integers(0, below, count)
