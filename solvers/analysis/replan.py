"""The front of what is left of a trip."""

from dataclasses import replace

from scenarios.model.events import Events
from scenarios.model.position import Position, check_position
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.route import Route, route_of
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.problem import Problem
from solvers.methods import Tuning
from solvers.paper.enumeration import is_enumerable
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front
from solvers.solve import (
    check_method,
    check_method_name,
    check_solvable,
    check_summable,
    keys_beyond_the_paper,
    solve_route,
)

BUDGET = 10e9  # about ten seconds of work: a tanker under way cannot wait minutes for a proof


def remaining_front(
    scenario: Scenario,
    position: Position,
    events: Events = (),
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Front:
    """Values sum the whole penalties of the dredgers not yet served, and `outbound` includes the served ones."""
    check_position(scenario, position)
    return front_of_rest(route_of(scenario, events, position), events, method, seed=seed, tuning=tuning, hooks=hooks)


def front_of_rest(
    route: Route, events: Events, method: str, *, seed: int = 0, tuning: Tuning | None = None, hooks: Hooks = NO_HOOKS
) -> Front:
    check_method_name(method)
    try:
        if None not in route.forced:
            return _only_plan(route, method, events)
        check_solvable(route)
    except InputError as error:
        raise InputError(
            *(tr("with the time gone by and the events, {problem}", problem=problem) for problem in error.problems)
        ) from None
    if keys_beyond_the_paper(route) == ["halt"] and (
        method == "dp" or (method == "brute" and not is_enumerable(route))
    ):
        method = "exact"  # fog must not make a replanning script fail, whichever method it names
    check_method(method, route)
    return solve_route(route, method, seed=seed, tuning=tuning, hooks=hooks, events=events, budget=BUDGET)


def _only_plan(route: Route, method: str, events: Events) -> Front:
    control, problem, archive = RunControl(), Problem(route), Archive(route.scenario)
    check_summable(problem)
    archive.offer(problem, problem.in_order)
    return replace(archive.front(method), complete=True, seconds=control.seconds, events=events)
