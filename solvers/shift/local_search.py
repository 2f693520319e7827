"""A search among whole plans, for the first good ones and for shifts too large to prove."""

import numpy as np

from solvers.arrays import Choices, Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import ShiftProblem
from solvers.pareto.archive import Archive
from solvers.pareto.front import choices_in
from solvers.seeds import generator
from solvers.shift.moves import Moves

_WALKERS = 16
_TRIES = 128  # for each walker in a round
_FROM_THE_FRONT = 512  # and for the front as a whole
_HOT, _COLD = 0.006, 0.0007  # temperatures, as shares of a walker's cost
_KICKED = 0.7  # the share of new beginnings that first swap stretches of river
_ROUNDS_A_DREDGER = 0.7  # to cool from hot to cold
_WORK_A_ROUND, _WORK_A_STEP, _STEPS_A_DREDGER = 3_000_000, 21_000, 9


class LocalSearch:
    """Each walker anneals under its own weighting of the criteria, and then begins again under another.

    Every plan that is tried is offered to the archive, whose own plans are varied in each round too. It must hold
    one to begin with.
    """

    def __init__(self, problem: ShiftProblem, archive: Archive, control: RunControl, seed: int) -> None:
        self._problem, self._archive, self._control, self._random = problem, archive, control, generator(seed)
        self._moves = Moves(problem, self._random)
        self._plans = choices_in(archive.front(""))[:1].repeat(_WALKERS, axis=0)
        self._values = archive.values[:2, :1].repeat(_WALKERS, axis=1)
        self._shares = self._random.permutation(np.linspace(0.02, 0.98, _WALKERS))
        self._heat = _HOT * np.geomspace(_COLD / _HOT, 1, _WALKERS)
        self._kicks = np.arange(_WALKERS) % 4  # the stretches that each is still to swap, for good or ill
        self._cooling = (_COLD / _HOT) ** (1 / (_ROUNDS_A_DREDGER * problem.size))

    def round(self) -> None:
        self._control.check()
        front, walkers = choices_in(self._archive.front("")), np.arange(_WALKERS)
        parents = np.vstack(
            [self._plans.repeat(_TRIES, axis=0), front[self._random.integers(0, len(front), _FROM_THE_FRONT)]]
        )
        kicked = self._kicks > 0
        children = self._moves.varied(parents, np.append(kicked.repeat(_TRIES), np.zeros(_FROM_THE_FRONT, bool)))
        values = self._tried(children)[:2, : _WALKERS * _TRIES].reshape(2, _WALKERS, _TRIES)
        weights = self._weights()
        costs = (weights[:, :, None] * values).sum(axis=0)
        costs[(values == self._values[:, :, None]).all(axis=0)] = np.inf  # a move that changes nothing is no move
        now = (weights * self._values).sum(axis=0)
        # With Gumbel noise, taking the least is a draw by Boltzmann's weights.
        temperatures = self._heat * now
        own = now - temperatures * self._random.gumbel(size=_WALKERS)
        noisy = costs - temperatures[:, None] * self._random.gumbel(size=costs.shape)
        chosen = np.where(kicked, np.isfinite(costs).argmax(axis=1), noisy.argmin(axis=1))
        moves = kicked | (noisy[walkers, chosen] < own)
        self._kicks -= kicked
        self._plans[moves] = children[(walkers * _TRIES + chosen)[moves]]
        self._values[:, moves] = values[:, walkers, chosen][:, moves]
        self._heat *= self._cooling
        if len(cold := np.flatnonzero(self._heat < _COLD)):
            self._restart(cold)

    def neighbours(self, count: int) -> Choices:
        """Plans a move or two from those of the front."""
        front = choices_in(self._archive.front(""))
        plans = self._moves.varied(front[self._random.integers(0, len(front), count)], np.zeros(count, bool))
        plans[::2] = self._moves.varied(plans[::2], np.zeros(len(plans[::2]), bool))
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
        self._plans[walkers] = choices_in(self._archive.front(""))[nearest]
        self._values[:, walkers] = self._archive.values[:2, nearest]
        self._heat[walkers] = _HOT * self._random.uniform(0.3, 1, len(walkers))
        self._kicks[walkers] = (self._random.random(len(walkers)) < _KICKED) * self._random.integers(1, 4, len(walkers))
