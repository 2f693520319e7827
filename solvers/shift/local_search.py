"""A search among whole plans, for the first good ones and for shifts too large to prove."""

import numpy as np

from solvers.arrays import Bools, Choices, Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import ShiftProblem
from solvers.pareto.archive import Archive
from solvers.seeds import generator
from solvers.shift.moves import Moves

_WALKERS = 32
_TRIES = 64  # for each walker in a round
_FROM_THE_FRONT = 512  # and for the front as a whole
_HOT = 0.02  # a temperature, as a share of a walker's cost
_HOTTEST_FLEET = 30  # dredgers. In a larger fleet each counts for less, and so the heat is less in proportion
_COLD_SHARE = 0.035  # of the heat at its height
_KICKED = 0.7  # the share of new beginnings that first swap stretches of river
_ROUNDS_A_DREDGER = 1.5  # to cool from hot to cold
_WORK_A_ROUND = 3_000_000


class LocalSearch:
    """Simulated annealing over the plans of a shift, by several walkers at once.

    Each walker cools under its own weighting of the criteria, and then begins again under another. Every plan that is
    tried is offered to `archive`, whose own plans are varied in each round too. It must hold one to begin with.
    """

    def __init__(self, problem: ShiftProblem, archive: Archive, control: RunControl, seed: int) -> None:
        self._problem = problem
        self._archive = archive
        self._control = control
        self._random = generator(seed)
        self._moves = Moves(problem, self._random)
        self._plans = archive.choices[:1].repeat(_WALKERS, axis=0)  # [walker, dredger]
        self._values = archive.values[:2, :1].repeat(_WALKERS, axis=1)  # [criterion, walker]
        self._shares = self._random.permutation(np.linspace(0.02, 0.98, _WALKERS))  # of the first criterion
        self._hot = _HOT * min(_HOTTEST_FLEET / len(problem.unsettled), 1)
        self._heat = self._hot * np.geomspace(_COLD_SHARE, 1, _WALKERS)
        self._kicks = np.arange(_WALKERS) % 4  # the stretches that each is still to swap, for good or ill
        self._cooling = _COLD_SHARE ** (1 / (_ROUNDS_A_DREDGER * len(problem.unsettled)))

    def round(self) -> None:
        """Try many moves from each walker and from the front. Then let each walker take one, and cool."""
        self._control.check()
        front = self._archive.choices
        parents = np.vstack(
            [self._plans.repeat(_TRIES, axis=0), front[self._random.integers(0, len(front), _FROM_THE_FRONT)]]
        )
        kicked = self._kicks > 0
        children = self._moves.varied(parents, np.append(kicked.repeat(_TRIES), np.zeros(_FROM_THE_FRONT, bool)))
        values = self._tried(children)[:2, : _WALKERS * _TRIES].reshape(2, _WALKERS, _TRIES)
        chosen, moves = self._chosen_tries(values, kicked)

        walkers = np.arange(_WALKERS)
        self._kicks -= kicked
        self._plans[moves] = children[(walkers * _TRIES + chosen)[moves]]
        self._values[:, moves] = values[:, walkers, chosen][:, moves]
        self._heat *= self._cooling
        cold = np.flatnonzero(self._heat < self._hot * _COLD_SHARE)
        if len(cold):
            self._restart(cold)

    def _chosen_tries(self, values: Ints, kicked: Bools) -> tuple[Ints, Bools]:
        """The try that each walker draws, by their `values` [criterion, walker, try], and whether it moves there.

        One that is `kicked` takes its first try that changes anything, whatever it costs.
        """
        weights = self._weights()
        costs = (weights[:, :, None] * values).sum(axis=0)
        costs[(values == self._values[:, :, None]).all(axis=0)] = np.inf  # a move that changes nothing is no move
        now = (weights * self._values).sum(axis=0)
        # With Gumbel noise, taking the least is a draw by Boltzmann's weights.
        temperatures = self._heat * now
        staying = now - temperatures * self._random.gumbel(size=_WALKERS)
        noisy = costs - temperatures[:, None] * self._random.gumbel(size=costs.shape)
        chosen = np.where(kicked, np.isfinite(costs).argmax(axis=1), noisy.argmin(axis=1))
        return chosen, kicked | (noisy[np.arange(_WALKERS), chosen] < staying)

    def neighbours(self, count: int) -> Choices:
        """`count` random plans, each a few moves from one of the front."""
        front = self._archive.choices
        plans = self._moves.varied(front[self._random.integers(0, len(front), count)], np.zeros(count, bool))
        plans[::2] = self._moves.varied(plans[::2], np.zeros(len(plans[::2]), bool))
        return plans

    def _tried(self, plans: Choices) -> Ints:
        """The values [(first, second, tie), plan] of `plans`, which are offered to the archive on the way."""
        self._control.check()
        self._control.work += _WORK_A_ROUND + self._problem.batch_work
        values = self._problem.rank(plans, self._control.check)
        self._archive.consider(values, plans)
        return values

    def _weights(self) -> Floats:
        """The walkers' weights [criterion, walker], on the scale of the front.

        A young front may be one point, so its size counts beside its extent.
        """
        values = self._archive.values[:2]
        scale = np.ptp(values, axis=1) + 0.05 * values.max(axis=1) + 1
        weights: Floats = np.array([self._shares, 1 - self._shares]) / scale[:, None]
        return weights

    def _restart(self, walkers: Ints) -> None:
        """Give each of `walkers` a new weighting, and the front's best plan under it.

        It gets enough heat to leave that plan a little, and often some kicks to leave it altogether.
        """
        self._shares[walkers] = np.clip(self._random.uniform(-0.1, 1.1, len(walkers)), 0.005, 0.995)
        nearest = (self._weights()[:, walkers].T @ self._archive.values[:2]).argmin(axis=1)
        self._plans[walkers] = self._archive.choices[nearest]
        self._values[:, walkers] = self._archive.values[:2, nearest]
        self._heat[walkers] = self._hot * self._random.uniform(0.3, 1, len(walkers))
        kicked = self._random.random(len(walkers)) < _KICKED
        self._kicks[walkers] = kicked * self._random.integers(1, 4, len(walkers))
