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
_CANDIDATES = 4  # to leave a trip that has too much to deliver


class Moves:
    """Varies plans of `problem` by draws from `random`. Plans are arrays of codes [plan, dredger]."""

    def __init__(self, problem: ShiftProblem, random: np.random.Generator) -> None:
        self._problem = problem
        self._random = random
        called = np.flatnonzero(problem.called)
        self._by_litres = called[problem.litres[called].argsort(kind="stable")]
        open_slots = problem.rest.open_slots
        self._others = np.zeros((len(problem.slots), max(len(open_slots) - 1, 1)), np.uint8)  # [slot, choice]
        for index, slot in enumerate(open_slots):
            self._others[slot] = open_slots[index + 1 :] + open_slots[:index] or slot

    def varied(self, parents: Choices, wide: Bools) -> Choices:
        """A lawful plan for each of `parents`, one move from it or sometimes two, and a swap if a hold needs that.

        Those marked `wide` always swap stretches. A plan that does not fit after three tries changes one dredger's
        way instead.
        """
        plans = self._moved(parents, wide)
        again = np.flatnonzero(self._random.random(len(plans)) < _SECOND_MOVE_CHANCE)
        plans[again] = self._moved(plans[again], wide[again])
        for slot in self._problem.rest.open_slots:
            self._lighten(plans, slot)
        unfit = np.flatnonzero(~self._problem.fits(plans))
        for _ in range(2):
            plans[unfit] = self._moved(parents[unfit], wide[unfit])
            unfit = unfit[~self._problem.fits(plans[unfit])]
        plans[unfit] = parents[unfit]
        dredgers = self._dredgers(len(unfit))
        slots = plans[unfit, dredgers] >> SLOT_SHIFT
        plans[unfit, dredgers] = slots << SLOT_SHIFT | self._ways(len(unfit))
        return self._problem.tidied(plans)

    def _lighten(self, plans: Choices, slot: int) -> None:
        """Where a slot's trip has too much to deliver, swap one of its orders for a smaller one of another trip.

        Of a few random members, the swap takes the one that leaves the hold fullest. Good plans often fill their holds
        so nearly that hardly any single move fits.
        """
        problem = self._problem
        members = problem.members(plans, slot)
        excess = problem.load(members) - problem.capacities[slot]
        rows = np.flatnonzero(excess > 0)
        if not len(rows):
            return
        # From here on, a dredger goes by its rank in the order of litres.
        litres = problem.litres[self._by_litres]
        members = members[self._by_litres].T[rows]  # [row, rank]
        counts = members.sum(axis=1)
        draws = counts.cumsum() - counts + self._random.integers(0, counts, (_CANDIDATES, len(rows)))
        leavers = np.flatnonzero(members).take(draws) % len(litres)  # [candidate, row]

        # Under each rank, the highest of a dredger that is not a member, or -1.
        outsiders = np.full((len(rows), len(litres) + 1), -1, np.int32)
        outsiders[:, 1:] = np.where(members, -1, np.arange(len(litres), dtype=np.int32))
        np.maximum.accumulate(outsiders, axis=1, out=outsiders)
        each = np.arange(len(rows))
        joiners = outsiders[each, litres.searchsorted(litres[leavers] - excess[rows], "right")]

        best = np.where(joiners < 0, np.inf, litres[leavers] - litres[joiners]).argmin(axis=0)
        found = joiners[best, each] >= 0
        rows = rows[found]
        leaver = self._by_litres[leavers[best, each][found]]
        joiner = self._by_litres[joiners[best, each][found]]
        other_slots = plans[rows, joiner] >> SLOT_SHIFT
        plans[rows, leaver] = other_slots << SLOT_SHIFT | plans[rows, leaver] & WAY_BITS
        plans[rows, joiner] = slot << SLOT_SHIFT | plans[rows, joiner] & WAY_BITS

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
