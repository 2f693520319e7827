"""Recovering strategies from the steps of a forward pass."""

import numpy as np

from solvers.arrays import Choices, Ints
from solvers.pareto.archive import Archive

STEP_OUT = 0
STEP_BACK = 1


class Trail:
    """The step that made each label of each layer, by which a label is followed back to its strategy.

    A step is twice the parent's position, plus the direction. A pass lists children in their parents' order, out before
    back. Labels thus stay in the order of their `outbound` lists, and a stable sort settles the last of the tie rule at
    no cost.
    """

    def __init__(self) -> None:
        self._steps: list[Ints] = []
        self.bytes = 0

    def append(self, steps: Ints) -> None:
        """Keep the `steps` of the next layer's labels."""
        self._steps.append(steps.astype(np.int32))
        self.bytes += self._steps[-1].nbytes

    def deliver(self, values: Ints, archive: Archive) -> None:
        """Add the best of the last layer's labels, whose `values` these are, to `archive`."""
        rows = archive.improvements(values)
        archive.add(values.take(rows, axis=1), self._choices(rows))

    def _choices(self, rows: Ints) -> Choices:
        """The strategies of the last layer's labels at these `rows`."""
        last_bytes = np.empty((len(self._steps), len(rows)), np.uint8)
        for layer in range(len(self._steps) - 1, -1, -1):
            steps = self._steps[layer].take(rows)
            last_bytes[layer] = steps
            rows = steps >> 1
        choices: Choices = (last_bytes & 1).T == STEP_OUT
        return choices
