"""A route as the solvers see it: the choices that it leaves, and what many strategies cost at once."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from scenarios.model.plan import Plan
from scenarios.model.scenario import Outbound
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.minutes import once_a_minute
from scenarios.timetable.route import OUT, SPLIT, Route
from scenarios.timetable.times import Times, times_of, ways_of
from scenarios.timetable.windows import latest_times
from solvers.arrays import Choices, Ints
from solvers.evaluation.tariff import fleet_tariff, running_tariff

CHUNK_CELLS = 2**17  # strategies times dredgers in one go: small enough for the cache, and to stop between
_LEAST_WALK = 2**13  # strategies in one walk of the route, which makes many small steps
_MOST_IN_64_BITS = 2**61  # what can still be added up


class Problem:
    """A route with its prices, which values many strategies at once.

    Values sum the penalties of the tanker and of the dredgers that are not yet served.

    Attributes:
        may_out: For each dredger, whether it may be served on the way out.
        may_back: The same for the way back.
        free: The indexes of those that may be served either way.
        latest_home: A minute after which no strategy comes home.
        horizons: For each dredger, a minute after which no strategy completes it.
        tariff: The dredgers' penalties.
        running: The tanker's own, if it has any.
    """

    def __init__(self, route: Route) -> None:
        self.route = route
        self.scenario = route.scenario
        self.size = route.scenario.size
        self.may_out = np.array([direction != "back" for direction in route.forced])
        self.may_back = np.array([direction != "out" for direction in route.forced])
        self.free = np.flatnonzero(self.may_out & self.may_back)
        self.latest_home, *self.horizons = latest_times(route)
        self.tariff = fleet_tariff(route, self.horizons)
        self.running = running_tariff(route, self.latest_home)
        # More than any two sums of completion times can differ by, so that fewer splits always win.
        self.split_tie = sum(horizon - route.earliest for horizon in self.horizons) + 1

    @property
    def in_order(self) -> Choices:
        """The one strategy that serves everyone that it may on the way out."""
        return np.array([[ways[0] for ways in self.route.ways]], np.uint8)

    def evaluate(self, choices: Choices) -> Ints:
        """Values [criterion, strategy], in smallest units."""
        return self.rank(choices)[:2]

    def ties(self, choices: Choices) -> Ints:
        """For each strategy, the number that the tie rule makes least."""
        ties: Ints = self.rank(choices)[2]
        return ties

    def rank(self, choices: Choices) -> Ints:
        """[(first, second, tie), strategy]. The tie rule makes the third least: it counts splits, then completions."""
        rows = max(min(8 * CHUNK_CELLS // self.size, _LEAST_WALK), 1)
        if len(choices) > rows:
            return np.hstack([self.rank(choices[at : at + rows]) for at in range(0, len(choices), rows)])
        times = times_of(self.route, choices.T, (len(choices),))
        ties = times.completes.sum(axis=0)
        if self.scenario.splittable:
            ties += self.split_tie * (choices == SPLIT).sum(axis=1)
        return np.vstack([self.values(times), ties])

    def values(self, times: Times) -> Ints:
        """Values [criterion, strategy], from the strategies' times."""
        values: Ints
        if len(times.home) >= _LEAST_WALK // 2 and not self.route.has_dry_clock:
            curves = zip(self.tariff.curves, times.completes, strict=True)
            values = reduce(np.add, (once_a_minute(curve.at, minutes) for curve, minutes in curves))
        else:
            values = self.tariff.price(times.completes.T, times.dry_clock.T).sum(axis=2)
        if self.running:
            values = values + self.running.curves[0].at(times.home)
        return values


def check_summable(problem: Problem) -> None:
    """Refuse a problem whose penalties could not be added up in 64 bits."""
    worst = max(problem.tariff.worst)
    if problem.running:
        worst += max(problem.running.worst)
    check_worst(worst)


def check_worst(worst: int) -> None:
    """Refuse penalties whose `worst` sum could not be added up in 64 bits."""
    if worst > _MOST_IN_64_BITS:
        raise InputError(tr("the penalties pass the limit of 2^53 ({limit:,})", limit=limits.WORST_SUM))


def choices_of(plans: Iterable[Plan], size: int) -> Choices:
    """A row for each plan, of so many dredgers."""
    return np.array([ways_of(plan, size) for plan in plans], np.uint8).reshape(-1, size)


def outbound_of(row: Choices) -> Outbound:
    """The dredgers that one strategy serves on the way out alone."""
    return tuple((np.flatnonzero(row == OUT) + 1).tolist())


def split_of(row: Choices) -> tuple[int, ...]:
    """The dredgers that one strategy serves both ways."""
    return tuple((np.flatnonzero(row == SPLIT) + 1).tolist())
