"""The one entry point of all the methods."""

from collections.abc import Callable
from dataclasses import replace

from scenarios.errors import InputError, quoted, suggestion
from scenarios.scenario import Scenario
from solvers.brute import brute, check_enumerable
from solvers.dp import dp
from solvers.exact.search import exact
from solvers.found import Found
from solvers.front import Front, Reason
from solvers.heuristics.restarts import run_heuristic
from solvers.methods import HEURISTICS, METHODS, Tuning
from solvers.problem import Problem
from solvers.sketch import sketch
from solvers.stop import NO_HOOKS, Hooks, Stopped, Watch

_PROVING: dict[str, Callable[[Problem, Found, Watch], None]] = {"exact": exact, "dp": dp, "brute": brute}


def solve(
    scenario: Scenario, method: str = "exact", *, seed: int = 0, tuning: Tuning | None = None, hooks: Hooks = NO_HOOKS
) -> Front:
    """The front of the scenario's first two criteria.

    A solve that its hooks stop still returns real strategies, with `complete` false. `seed` and `tuning` matter only
    to the heuristics.
    """
    check_method(method, scenario.size)
    found = Found(scenario)
    watch = Watch(hooks, lambda: found.front(method))
    problem = Problem(scenario)
    reason: Reason | None = "heuristic" if method in HEURISTICS else None
    try:
        if method in HEURISTICS:
            run_heuristic(method, problem, found, watch, seed, tuning or Tuning())
        else:
            _PROVING[method](problem, found, watch)
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    if reason and method in ("dp", "brute"):  # they have no whole strategy yet, or only those of one corner
        found.offer(problem, sketch(problem))
    elif not len(found):
        found.offer(problem, problem.may_out[None])
    return replace(found.front(method), complete=reason is None, reason=reason, seconds=watch.seconds)


def check_method(method: str, size: int) -> None:
    if method not in METHODS:
        raise InputError(f"there is no method {quoted(method)}; {suggestion(method, METHODS)}")
    if method == "brute":
        check_enumerable(size, "brute")
