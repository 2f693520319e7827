"""The one entry point of all the methods."""

import math
from collections.abc import Callable
from dataclasses import replace

from scenarios import limits
from scenarios.errors import InputError, quoted, suggestion
from scenarios.messages import tr
from scenarios.scenario import Scenario
from scenarios.timetable.route import Route, route_of
from solvers.control import NO_HOOKS, Hooks, RunControl, Stopped
from solvers.evaluation.layers import LayeredProblem, problem_of
from solvers.evaluation.problem import Problem
from solvers.methods import HEURISTICS, METHODS, Tuning
from solvers.paper.enumeration import brute, check_enumerable
from solvers.paper.heuristics.polish import polish_archive
from solvers.paper.heuristics.restarts import run_heuristic
from solvers.paper.recurrence import dp
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front, Reason, choices_in
from solvers.plain.search import exact
from solvers.plain.sketch import sketch

_PROVING: dict[str, Callable[[LayeredProblem, Archive, RunControl], None]] = {"exact": exact, "dp": dp, "brute": brute}
_SEED_CELLS = 5_000_000


def solve(
    scenario: Scenario, method: str = "exact", *, seed: int = 0, tuning: Tuning | None = None, hooks: Hooks = NO_HOOKS
) -> Front:
    """Find the front of the scenario's first two criteria.

    Args:
        scenario: The problem. `with_criteria` chooses another pair.
        method: "exact", "dp" or "brute", which prove the front, or a heuristic: "ts", "sa" or "ga".
        seed: For the heuristics: the same seed gives the same front.
        tuning: The heuristics' parameters. The default fits them to the scenario.
        hooks: Limits, cancellation and progress.

    Returns:
        The front. A solve that its hooks stop still returns real strategies, with `complete` false.

    Raises:
        InputError: If the method is unknown, or cannot take a fleet of this size.
    """
    check_method(method, scenario.size)
    return solve_route(route_of(scenario), method, seed=seed, tuning=tuning, hooks=hooks)


def check_method(method: str, size: int) -> None:
    if method not in METHODS:
        raise InputError(
            tr("there is no method {method}; {hint}", method=quoted(method), hint=suggestion(method, METHODS))
        )
    if method == "brute":
        check_enumerable(size, "brute")


def solve_route(
    route: Route, method: str = "exact", *, seed: int = 0, tuning: Tuning | None = None, hooks: Hooks = NO_HOOKS
) -> Front:
    """A halt ahead overrides `method`: the choices are enumerated or, past the limit, searched without proof."""
    archive = Archive(route.scenario)
    choices = route.forced.count(None)
    if route.waits:
        method = "brute" if choices < limits.ENUMERATED_DREDGERS else "local"
    control = RunControl(hooks, lambda: archive.front(method))
    problem = problem_of(route)
    reason: Reason | None = None if method in _PROVING else "heuristic"
    try:
        if not isinstance(problem, LayeredProblem):
            _through_halts(problem, method, archive, control, hooks)
        elif method in HEURISTICS:
            run_heuristic(method, problem, archive, control, seed, tuning or Tuning())
        else:
            _PROVING[method](problem, archive, control)
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    if reason and method in ("dp", "brute") and isinstance(problem, LayeredProblem):
        archive.offer(problem, sketch(problem))  # they have no whole strategy yet, or only those of one corner
    elif not len(archive):
        archive.offer(problem, problem.may_out[None])
    return replace(archive.front(method), complete=reason is None, reason=reason, seconds=control.seconds)


def _through_halts(problem: Problem, method: str, archive: Archive, control: RunControl, hooks: Hooks) -> None:
    """Start from the plans that would be best with no halt, so that a search cut short is still a good one."""
    calm = choices_in(solve_route(replace(problem.route, halts=None), hooks=replace(hooks, progress=None)))
    every_nth = math.ceil(calm.size / _SEED_CELLS)
    archive.offer(problem, calm[::every_nth])
    if method == "brute":
        brute(problem, archive, control)
    else:
        polish_archive(problem, archive, control)
