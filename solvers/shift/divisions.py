"""The best plans of given divisions."""

from functools import partial

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.nested.bounds import least_costs
from solvers.nested.stations import Stations, stations_of_trips
from solvers.pareto.archive import Archive
from solvers.shift.patterns import Divisions, Pattern, Sortie
from solvers.shift.trip_joiner import Beginnings, Stage, TripJoiner


class DivisionSolver(TripJoiner):
    def __init__(self, problem: ShiftProblem, archive: Archive, control: RunControl) -> None:
        super().__init__(archive, control, problem.worst, problem.size + 2 * len(problem.slots))
        self.problem = problem

    def solve(self, pattern: Pattern, divisions: Divisions, most_width: float = np.inf) -> None:
        """It is exact unless `most_width` holds it back."""
        stages, bounds = self._bounded(pattern, divisions)
        rows, values = np.arange(len(divisions)), np.zeros((3, len(divisions)), np.int64)
        values[2] = len(stages) * self.problem.trip_tie
        self.join(stages, Beginnings(rows, np.zeros_like(rows), values, divisions << SLOT_SHIFT), bounds, most_width)

    def _bounded(self, pattern: Pattern, divisions: Divisions) -> tuple[list[Stage], Floats]:
        """Each trip is bounded from the earliest minute at which it can begin."""
        problem, stages, costs = self.problem, [], []
        clock = aboard = np.zeros(len(divisions), np.int64)
        for sortie in pattern:
            if sortie.first:
                clock = np.full(len(divisions), sortie.ready(problem))
                aboard = np.full(len(divisions), problem.capacities[sortie.slot], problem.litres.dtype)
            members = problem.members(divisions << SLOT_SHIFT, sortie.slot)
            reloading, aboard = problem.loaded(sortie.slot, aboard, problem.litres @ members)
            members = members[problem.sides[sortie.side]]
            clock, least = least_costs(self._stations(sortie, clock + reloading, members), self.weights, self.control)
            ready = sortie.ready(problem) if sortie.first else None
            stations = partial(self._stations, sortie)
            stages.append((stations, problem.sides[sortie.side], ready, sortie.last, members, reloading))
            costs.append(least)
        onward = np.cumsum([np.zeros_like(costs[0]), *costs[::-1]], axis=0)[::-1]
        return [Stage(*stage, later) for stage, later in zip(stages, onward[1:], strict=True)], onward[0]

    def _stations(self, sortie: Sortie, starts: Ints, members: Bools) -> Stations:
        return stations_of_trips(sortie.prices(self.problem), starts, members, self.control)
