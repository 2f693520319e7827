"""A search among whole plans, for the first good ones and for shifts too large to prove."""

import numpy as np

from scenarios.timetable.route import BACK, OUT, SPLIT
from solvers.arrays import Bools, Choices, Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import SLOT_SHIFT, WAY_BITS, ShiftProblem
from solvers.pareto.archive import Archive
from solvers.pareto.front import choices_in
from solvers.seeds import generator

_WALKERS = 16
_TRIES = 128  # for each walker in a round
_FROM_THE_FRONT = 512  # and for the front as a whole
_HOT, _COLD = 0.006, 0.0007
_KICKED = 0.7  # the share of new beginnings that first swap stretches of river
_ROUNDS_A_DREDGER = 0.7  # to cool from one to the other
_MOVES = np.cumsum([0.2, 0.35, 0.33])  # the chances of the first three kinds
_WORK_A_ROUND, _WORK_A_STEP, _STEPS_A_DREDGER = 3_000_000, 21_000, 9


class LocalSearch:
    """Each walker anneals under its own weighting of the criteria, and then begins again under another.

    Every plan that is tried is offered to the archive, whose own plans are varied in each round too. It must hold
    one to begin with.
    """

    def __init__(self, problem: ShiftProblem, archive: Archive, control: RunControl, seed: int) -> None:
        self._problem, self._archive, self._control, self._random = problem, archive, control, generator(seed)
        self.plans = choices_in(archive.front(""))[:1].repeat(_WALKERS, axis=0)
        self._values = archive.values[:2, :1].repeat(_WALKERS, axis=1)
        self._shares = self._random.permutation(np.linspace(0.02, 0.98, _WALKERS))
        self._heat = _HOT * np.geomspace(_COLD / _HOT, 1, _WALKERS)  # as a share of the walker's cost
        self._kicks = (
            np.arange(_WALKERS) % 4
        )  # the rounds in which each still swaps a stretch of river, for good or ill
        self._cooling = (_COLD / _HOT) ** (1 / (_ROUNDS_A_DREDGER * problem.size))

    def round(self) -> None:
        self._control.check()
        front, walkers = choices_in(self._archive.front("")), np.arange(_WALKERS)
        parents = np.vstack([self.plans.repeat(_TRIES, axis=0), front[self._pick(len(front), _FROM_THE_FRONT)]])
        kicked = self._kicks > 0
        children = self._varied(parents, np.append(kicked.repeat(_TRIES), np.zeros(_FROM_THE_FRONT, bool)))
        values = self._tried(children)[:2, : _WALKERS * _TRIES].reshape(2, _WALKERS, _TRIES)
        weights = self._weights()
        costs = (weights[:, :, None] * values).sum(axis=0)
        costs[(values == self._values[:, :, None]).all(axis=0)] = np.inf  # a walker must move on
        # With Gumbel noise, the least is a draw by Boltzmann's weights.
        temperatures = self._heat * (weights * self._values).sum(axis=0)
        own = (weights * self._values).sum(axis=0) - temperatures * self._random.gumbel(size=_WALKERS)
        noisy = costs - temperatures[:, None] * self._random.gumbel(size=costs.shape)
        chosen = np.where(kicked, np.isfinite(costs).argmax(axis=1), noisy.argmin(axis=1))
        moves = kicked | (noisy[walkers, chosen] < own)
        self._kicks -= kicked
        self.plans[moves] = children[(walkers * _TRIES + chosen)[moves]]
        self._values[:, moves] = values[:, walkers, chosen][:, moves]
        self._heat *= self._cooling
        if len(cold := np.flatnonzero(self._heat < _COLD)):
            self._restart(cold)

    def neighbours(self, count: int) -> Choices:
        """Plans a move or two from those of the front."""
        front = choices_in(self._archive.front(""))
        plans = self._varied(front[self._pick(len(front), count)], np.zeros(count, bool))
        plans[::2] = self._varied(plans[::2], np.zeros(len(plans[::2]), bool))
        return plans

    def _tried(self, plans: Choices) -> Ints:
        problem = self._problem
        steps = problem.steps * (4 if problem.waits or problem.has_dry_clock else 1) + _STEPS_A_DREDGER * problem.size
        self._control.work += _WORK_A_ROUND + _WORK_A_STEP * steps
        values = problem.rank(plans)
        self._archive.consider(values, plans)
        return values

    def _weights(self) -> Floats:
        """[criterion, walker]. A young front may be one point, so its size counts beside its extent."""
        values = self._archive.values[:2]
        scale = np.ptp(values, axis=1) + 0.05 * values.max(axis=1) + 1
        return np.array([self._shares, 1 - self._shares]) / scale[:, None]

    def _restart(self, walkers: Ints) -> None:
        """From the front's best plan under a new weighting, with enough heat to leave it a little or altogether."""
        self._shares[walkers] = np.clip(self._random.uniform(-0.1, 1.1, len(walkers)), 0.005, 0.995)
        nearest = (self._weights()[:, walkers].T @ self._archive.values[:2]).argmin(axis=1)
        self.plans[walkers] = choices_in(self._archive.front(""))[nearest]
        self._values[:, walkers] = self._archive.values[:2, nearest]
        self._heat[walkers] = _HOT * self._random.uniform(0.3, 1, len(walkers))
        self._kicks[walkers] = (self._random.random(len(walkers)) < _KICKED) * (1 + self._pick(3, len(walkers)))

    def _pick(self, below: int, count: int) -> Ints:
        return self._random.integers(0, below, count)

    def _varied(self, parents: Choices, wide: Bools) -> Choices:
        """One move, or sometimes two. A plan that would no longer fit changes one dredger's way instead."""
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
        kind = np.where(wide, 3, _MOVES.searchsorted(self._random.random(count)))
        one, other = self._pick(size, count), self._pick(size, count)
        other = np.where(slots[rows, one] == slots[rows, other], self._pick(size, count), other)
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
