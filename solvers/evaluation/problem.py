"""A route as the solvers see it: the choices that it leaves, and what many strategies cost at once."""

from collections.abc import Iterable

import numpy as np

from scenarios.scenario import Outbound
from scenarios.timetable.route import Route
from scenarios.timetable.times import completions
from solvers.arrays import Choices, Ints
from solvers.evaluation.tariff import Tariff

CHUNK_CELLS = 2**17  # strategies times dredgers in one go: small enough for the cache, and to stop between


class Problem:
    """Any route, timed by the timetable. Values sum the penalties of the dredgers that are not yet served."""

    def __init__(self, route: Route) -> None:
        self.route, self.scenario, self.size = route, route.scenario, route.scenario.size
        self.may_out = np.array([direction != "back" for direction in route.forced])
        self.may_back = np.array([direction != "out" for direction in route.forced])
        self.free = np.flatnonzero(self.may_out & self.may_back)
        self.horizons = self._horizons()
        self.tariff = Tariff(self.scenario, self.horizons, route.served)

    def _horizons(self) -> list[int]:
        """For each dredger, a minute that no strategy completes it after."""
        halts = self.route.halts
        return [self.route.calm_return + (halts.minutes if halts else 0)] * self.size

    def completions(self, choices: Choices) -> Ints:
        """Times [strategy, dredger]."""
        return completions(self.route, choices.T, (len(choices),)).T

    def evaluate(self, choices: Choices) -> Ints:
        """Values [criterion, strategy], in smallest units."""
        rows = max(CHUNK_CELLS // self.size, 1)
        if len(choices) > rows:
            return np.hstack([self.evaluate(choices[at : at + rows]) for at in range(0, len(choices), rows)])
        return self.tariff.price(self.completions(choices)).sum(axis=2)

    def ties(self, choices: Choices) -> Ints:
        """What the tie rule makes least: the sums of completion times, give or take a constant."""
        return self.completions(choices).sum(axis=1)


def choices_of(strategies: Iterable[Outbound], size: int) -> Choices:
    listed = list(strategies)
    choices = np.zeros((len(listed), size + 1), bool)
    for row, outbound in zip(choices, listed, strict=True):
        row[list(outbound)] = True
    return choices[:, 1:]


def outbound_of(row: Choices) -> Outbound:
    return tuple((np.flatnonzero(row) + 1).tolist())
