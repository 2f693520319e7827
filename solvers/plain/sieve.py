"""Which labels may still reach a target under every weighting at once.

Neighbouring targets form a group, and each group has a bit. For each weighting, a table gives the groups that a label
of a given cost may reach. A label stays if some bit is set in all of its entries.
"""

import math

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.plain.bounds import Bounds

_MANY_TARGETS = 4000  # from here there are 256 groups, and not 128
_STEP_BITS = 6  # a table has 2^6 rows for each doubling of the regret


class Sieve:
    """Drops the labels that can reach none of `goals`: the targets [(first, second, tie), target], left to right."""

    def __init__(self, bounds: Bounds, goals: Floats) -> None:
        self._dtype = bounds.precision.dtype
        caps = _caps(bounds, goals)
        count, groups = caps.shape
        self._is_empty = not groups
        if self._is_empty:
            return

        # Rows are finest from here up, which is about the usual regret below the least cost.
        usual = np.sort((caps - bounds.least[:, None]).min(axis=0))[groups // 2]
        self._origin = (bounds.least - abs(usual)).astype(self._dtype)[:, None]
        levels = self._levels(caps.astype(self._dtype)).clip(min=0)
        lowest = levels.min(axis=1, keepdims=True) - 1
        rows = levels - lowest  # [weighting, group]: the last row from which the group is reached
        weightings = np.arange(count)[:, None]
        self._offsets = (weightings - lowest * count).astype(levels.dtype)

        # Each group's bit is set in its own row, and then in all the cheaper ones.
        group = np.arange(groups)
        self._words = math.ceil(groups / 64)  # 1, 2 or 4
        table = np.zeros((rows.max() + 2, count, self._words), np.int64)
        places = (rows * count + weightings) * self._words + group // 64
        np.add.at(table.ravel(), places.ravel(), np.tile(1 << group % 64, count))
        np.bitwise_or.accumulate(table[::-1], axis=0, out=table[::-1])
        self._table = table.reshape(-1, self._words)

    def passes(self, costs: Floats) -> Bools:
        """Whether each label may still reach a target, by its least `costs` [weighting, label], which are overwritten.

        Below the table lies its first entry, which has every group, and above it the last, which has none.
        """
        if self._is_empty:
            return np.zeros(costs.shape[1], bool)
        places = self._levels(costs)
        places *= len(costs)
        places += self._offsets
        groups = np.bitwise_and.reduce(self._table.take(places, axis=0, mode="clip"))
        # A label's flags, one for each word, are read as one number, which is not 0 if any is set.
        reached: Bools = (groups != 0).view(f"u{self._words}").ravel() != 0
        return reached

    def _levels(self, costs: Floats) -> Ints:
        """Whole numbers that never fall as `costs` rise, written over them.

        They are the leading bits of a float, which are nearly its logarithm.
        """
        costs -= self._origin
        bits = costs.view(f"i{costs.itemsize}")
        bits >>= np.finfo(self._dtype).nmant - _STEP_BITS
        return bits


def _caps(bounds: Bounds, goals: Floats) -> Floats:
    """The most [weighting, group] that a label can cost, with rounding, if it reaches one of a group of `goals`.

    A target that costs less than the cheapest strategy under some weighting is in no group.
    """
    costs = bounds.weights @ (goals - [[0], [0], [bounds.lowest_ties[-1]]])
    costs *= 1 + bounds.error
    costs = costs.compress((costs >= bounds.least[:, None]).all(axis=0), axis=1)
    groups = 128
    if costs.shape[1] >= _MANY_TARGETS:
        groups = 256
    if costs.shape[1] <= groups:
        return costs
    return np.maximum.reduceat(costs, np.arange(groups) * costs.shape[1] // groups, axis=1)
