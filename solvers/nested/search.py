"""Running the recurrence ever wider, until one pass has had room for every label that could matter."""

from solvers.control import RunControl
from solvers.evaluation.problem import Problem
from solvers.nested.bounds import Corners, earliest_returns, nearer_costs, weights_for
from solvers.nested.labels import Pass
from solvers.nested.stations import Prices, stations_of
from solvers.pareto.archive import Archive

FIRST_WIDTH = 60
WIDENING = 12
_FEWEST_WEIGHTINGS = 5
_MOST_WEIGHTINGS = 24
_STATIONS_A_WEIGHTING = 10  # a long fleet has a long front, which a few weightings bound too loosely


def nested(problem: Problem, archive: Archive, control: RunControl) -> None:
    """Put the whole front of `problem`, a trip that may have waiting and advances, into `archive`.

    A narrow pass finds good plans quickly, and each front found lets the next pass drop more labels.
    """
    archive.offer(problem, problem.in_order)
    worst = problem.tariff.worst[0], problem.tariff.worst[1]
    running_curve = None
    if problem.running:
        running_curve = problem.running.curves[0]
        worst = worst[0] + problem.running.worst[0], worst[1] + problem.running.worst[1]
    stations = stations_of(Prices(problem.route, problem.tariff.curves, running_curve, problem.split_tie), control)
    earliest = earliest_returns(stations, control)
    weightings = min(max(len(stations.each) // _STATIONS_A_WEIGHTING, _FEWEST_WEIGHTINGS), _MOST_WEIGHTINGS)

    width = FIRST_WIDTH
    nearer = None
    passes = 0
    while True:
        if passes < 2:  # the first front shows which weightings suit it
            nearer = run = None  # the last pass's bounds make room for these
            control.check(stations.bytes(weightings))
            nearer = nearer_costs(stations, earliest, weights_for(archive.values, weightings), control)
        assert nearer
        corners = Corners(archive.values, worst, nearer.weights, len(stations.each))
        run = Pass(stations, nearer, corners, width, control)
        found = run.run()
        rows = archive.improvements(found.values)
        archive.add(found.values.take(rows, axis=1), found.choices(rows, problem.size))
        if not run.dropped_any:
            return
        width *= WIDENING
        passes += 1
        control.advance(1 - 0.7**passes)
