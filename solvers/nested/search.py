"""Running the recurrence ever wider, until one run has had room for every label that could matter."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import RunControl
from solvers.evaluation.problem import Problem
from solvers.nested.bounds import Corners, earliest_returns, nearer_costs
from solvers.nested.labels import Pass
from solvers.nested.stations import stations_of
from solvers.pareto.archive import Archive

FIRST_WIDTH = 60
WIDENING = 12
WEIGHTINGS = 5


def nested(problem: Problem, archive: Archive, control: RunControl) -> None:
    """A narrow pass finds good plans quickly, and each front found lets the next pass drop more labels."""
    archive.offer(problem, problem.in_order)
    stations = stations_of(problem, control)
    earliest = earliest_returns(stations, control)
    running = problem.running.worst if problem.running else (0, 0)
    worst = problem.tariff.worst[0] + running[0], problem.tariff.worst[1] + running[1]
    width, nearer, passes = FIRST_WIDTH, None, 0
    while True:
        if passes < 2:  # the first front shows which weightings suit it
            nearer = nearer_costs(stations, earliest, _weights(archive.values), control)
        assert nearer
        run = Pass(stations, nearer, Corners(archive.values, worst, nearer.weights, len(stations.each)), width, control)
        run.run(archive, problem.size)
        if not run.dropped_any:
            return
        width, passes = width * WIDENING, passes + 1
        control.advance(1 - 0.7**passes)


def _weights(front: Ints) -> Floats:
    """From one criterion alone to the other alone, on the scale of the front."""
    spans = np.ptp(front[:2], axis=1)
    scale = (spans if spans.all() else front[:2].max(axis=1)) + 1.0
    angles = np.linspace(0, np.pi / 2, WEIGHTINGS)
    return np.column_stack([np.cos(angles), np.sin(angles)]).round(9) / scale
