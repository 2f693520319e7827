"""Running the recurrence ever wider, until one run has had room for every label that could matter."""

from solvers.control import RunControl
from solvers.evaluation.problem import Problem
from solvers.nested.bounds import Corners, earliest_returns, nearer_costs, weights_for
from solvers.nested.labels import Pass
from solvers.nested.stations import Prices, stations_of
from solvers.pareto.archive import Archive

FIRST_WIDTH = 60
WIDENING = 12
_FEWEST_WEIGHTINGS, _MOST_WEIGHTINGS = 5, 24
_STATIONS_A_WEIGHTING = 10  # a long fleet has a long front, which a few weightings bound too loosely


def nested(problem: Problem, archive: Archive, control: RunControl) -> None:
    """A narrow pass finds good plans quickly, and each front found lets the next pass drop more labels."""
    archive.offer(problem, problem.in_order)
    own_curve = problem.running.curves[0] if problem.running else None
    stations = stations_of(Prices(problem.route, problem.tariff.curves, own_curve, problem.split_tie), control)
    earliest = earliest_returns(stations, control)
    running = problem.running.worst if problem.running else (0, 0)
    worst = problem.tariff.worst[0] + running[0], problem.tariff.worst[1] + running[1]
    weightings = min(max(len(stations.each) // _STATIONS_A_WEIGHTING, _FEWEST_WEIGHTINGS), _MOST_WEIGHTINGS)
    width, nearer, passes = FIRST_WIDTH, None, 0
    while True:
        if passes < 2:  # the first front shows which weightings suit it
            nearer = run = None  # the last pass's bounds make room for these
            control.check(stations.bytes(weightings))
            nearer = nearer_costs(stations, earliest, weights_for(archive.values, weightings), control)
        assert nearer
        run = Pass(stations, nearer, Corners(archive.values, worst, nearer.weights, len(stations.each)), width, control)
        found = run.run()
        rows = archive.improvements(found.values)
        archive.add(found.values.take(rows, axis=1), found.choices(rows, problem.size))
        if not run.dropped_any:
            return
        width, passes = width * WIDENING, passes + 1
        control.advance(1 - 0.7**passes)
