"""The front of what is left of a trip."""

from dataclasses import replace

from scenarios import limits
from scenarios.errors import InputError
from scenarios.events import Events
from scenarios.messages import tr
from scenarios.position import Position, check_position
from scenarios.scenario import Scenario
from scenarios.timetable.limits import check_limits
from scenarios.timetable.route import Route, route_of
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.problem import Problem
from solvers.methods import Tuning
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front
from solvers.solve import check_method, solve_route

_WORST_SUM_UNDER_EVENTS = 2**61  # what 64 bits can still add up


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
    check_method(method, 0)
    route = route_of(scenario, events, position)
    if None not in route.forced:
        return _only_plan(route, method)
    if route.waits:
        check_summable(Problem(route))
    try:
        check_limits(replace(route, halts=None), scenario.pair)
    except InputError as error:
        raise InputError(
            *(tr("with the time gone by and the events, {problem}", problem=problem) for problem in error.problems)
        ) from None
    if not route.waits:
        check_method(method, scenario.size + 1 - route.first_choice)
    return solve_route(route, method, seed=seed, tuning=tuning, hooks=hooks)


def check_summable(problem: Problem) -> None:
    if max(problem.tariff.worst) > _WORST_SUM_UNDER_EVENTS:
        raise InputError(
            tr("with these events the penalties pass the limit of 2^53 ({limit:,})", limit=limits.WORST_SUM)
        )


def _only_plan(route: Route, method: str) -> Front:
    control, problem, archive = RunControl(), Problem(route), Archive(route.scenario)
    check_summable(problem)
    archive.offer(problem, problem.may_out[None])
    return replace(archive.front(method), complete=True, seconds=control.seconds)
