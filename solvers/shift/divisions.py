"""The best plans of given divisions: the trip of each dredger is settled, and its way is still to choose."""

from functools import partial

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.nested.bounds import least_costs
from solvers.nested.stations import Stations, stations_of_trips
from solvers.pareto.archive import Archive
from solvers.shift.patterns import Divisions, Pattern, Sortie, resting_cost
from solvers.shift.trip_joiner import Beginnings, Stage, TripJoiner


class DivisionSolver(TripJoiner):
    """Solves a shift's divisions, many at a time, and adds the plans that improve the front to `archive`."""

    def __init__(self, problem: ShiftProblem, archive: Archive, control: RunControl) -> None:
        super().__init__(archive, control, problem.worst, problem.size + 2 * len(problem.slots))
        self.problem = problem

    def solve(self, pattern: Pattern, divisions: Divisions, most_width: float = np.inf) -> None:
        """Add the best plans of these `divisions` of `pattern` to the archive.

        None is missed, unless `most_width` keeps the passes from growing wide enough.
        """
        stages, bounds = self._stages(pattern, divisions)
        rows = np.arange(len(divisions))
        values = np.zeros((3, len(divisions)), np.int64)
        values[:2] = resting_cost(self.problem, pattern)
        values[2] = len(stages) * self.problem.trip_tie
        empty = Beginnings(rows, np.zeros_like(rows), values, divisions << SLOT_SHIFT | self.problem.settled)
        self.join(stages, empty, bounds + self.weights @ values[:2], most_width)

    def _stages(self, pattern: Pattern, divisions: Divisions) -> tuple[list[Stage], Floats]:
        """A stage for each trip of `pattern`, and lower bounds [weighting, division] on the cost of them all.

        Each trip is bounded from the earliest minute at which it can begin.
        """
        problem = self.problem
        stages = []
        costs = []
        clock = aboard = np.zeros(len(divisions), np.int64)
        for sortie in pattern:
            ready = None
            if sortie.first:
                ready = sortie.ready(problem)
                clock = np.full(len(divisions), ready)
                aboard = np.full(len(divisions), problem.rest.aboard[sortie.tanker], problem.litres.dtype)
            members = problem.members(divisions << SLOT_SHIFT, sortie.slot)
            reloading, aboard = problem.loaded(sortie.slot, aboard, problem.litres @ members)
            dredgers = problem.sides[sortie.side]
            members = members[dredgers]
            stations = partial(self._stations, sortie)
            clock, least = least_costs(stations(clock + reloading, members), self.weights, self.control)
            stages.append(Stage(stations, dredgers, ready, sortie.last, members, reloading, later=np.zeros((0, 1))))
            costs.append(least)
        # For each trip, the least that it and all those after it cost; and last, nothing.
        onward = np.cumsum([np.zeros_like(costs[0]), *costs[::-1]], axis=0)[::-1]
        return [stage._replace(later=later) for stage, later in zip(stages, onward[1:], strict=True)], onward[0]

    def _stations(self, sortie: Sortie, starts: Ints, members: Bools) -> Stations:
        """The stations of trips whose tanker is loaded at `starts`, and leaves then unless the trip is held."""
        if sortie.departs is not None:
            starts = np.maximum(starts, sortie.departs)
        return stations_of_trips(sortie.prices(self.problem), starts, members, self.control)
