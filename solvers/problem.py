"""A scenario as the solvers see it, and the one vectorised evaluator of strategies."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from scenarios.scenario import Scenario
from scenarios.strategy import Outbound
from scenarios.windows import windows
from solvers.arrays import Choices, Ints
from solvers.tariff import Tariff

CHUNK_CELLS = 2**17  # strategies times dredgers in one go: small enough for the cache, and to stop between


class Layer(NamedTuple):
    """One dredger's numbers. With D minutes pumped before it, it completes at D + `out_at` or D + `back_at`."""

    service: int
    out_at: int
    back_at: int
    tie: int  # what serving it outbound, and not on the way back, adds to the sum of completion times
    may_out: bool
    may_back: bool


class Problem:
    def __init__(self, scenario: Scenario, horizon: int | None = None) -> None:
        """`horizon` is the latest time to be priced, where events can take a completion past its window."""
        self.scenario = scenario
        self.size = scenario.size
        out, back, self.service = np.array([(d.out, d.back, d.service) for d in scenario.dredgers], np.int64).T
        spent = out + back + self.service
        self.beyond = spent.sum() - spent.cumsum()  # M(j)
        self.out_at = out.cumsum() + self.service
        self.home = int(spent.sum())
        self.tie = self.service * np.arange(self.size)[::-1] - self.beyond
        forced = [scenario.forced(number) for number in range(1, self.size + 1)]
        self.may_out = np.array([direction != "back" for direction in forced])
        self.may_back = np.array([direction != "out" for direction in forced])
        self.free = np.flatnonzero(self.may_out & self.may_back)
        self.tariff = Tariff(scenario, [horizon or window.latest for window in windows(scenario)])
        columns = (self.service, self.out_at, self.out_at + self.beyond, self.tie, self.may_out, self.may_back)
        self.layers = [Layer(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]

    def completions(self, choices: Choices) -> Ints:
        """reach(j) + D(j) + service(j), plus M(j) on the way back."""
        pumped = choices * self.service
        return pumped.cumsum(axis=1) + np.where(choices, self.out_at - self.service, self.out_at + self.beyond)

    def evaluate(self, choices: Choices) -> Ints:
        """Values [criterion, strategy], in smallest units."""
        rows = max(CHUNK_CELLS // self.size, 1)
        if len(choices) > rows:
            return np.hstack([self.evaluate(choices[at : at + rows]) for at in range(0, len(choices), rows)])
        return self.tariff.price(self.completions(choices)).sum(axis=2)

    def ties(self, choices: Choices) -> Ints:
        """The sums of completion times, less a constant."""
        return choices @ self.tie

    def choices(self, strategies: Iterable[Outbound]) -> Choices:
        return choices_of(strategies, self.size)


def choices_of(strategies: Iterable[Outbound], size: int) -> Choices:
    listed = list(strategies)
    choices = np.zeros((len(listed), size + 1), bool)
    for row, outbound in zip(choices, listed, strict=True):
        row[list(outbound)] = True
    return choices[:, 1:]


def outbound_of(row: Choices) -> Outbound:
    return tuple((np.flatnonzero(row) + 1).tolist())
