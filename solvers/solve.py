"""The one entry point of all the methods."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from scenarios.model.events import Events
from scenarios.model.packing import plan_in_order
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import tr
from scenarios.timetable.chart import route_of
from scenarios.timetable.limits import check_limits, check_shift_limits
from scenarios.timetable.route import Route
from solvers.control import NO_HOOKS, Hooks, RunControl, Spent, Stopped
from solvers.evaluation.layers import LayeredProblem, problem_of
from solvers.evaluation.problem import Problem, check_summable
from solvers.evaluation.shift import ShiftProblem, codes_of
from solvers.methods import HEURISTICS, METHODS, Tuning
from solvers.nested.search import nested
from solvers.paper.enumeration import brute, check_enumerable
from solvers.paper.recurrence import dp
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front, Reason
from solvers.pareto.splits import drop_needless_splits
from solvers.plain.search import exact
from solvers.plain.sketch import sketch
from solvers.shift.enumeration import check_plans_enumerable, every_plan

_ON_LAYERS: dict[str, Callable[[LayeredProblem, Archive, RunControl], None]] = {"exact": exact, "dp": dp}


def solve(
    scenario: Scenario,
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
    events: Events = (),
) -> Front:
    """Find the front of the scenario's first two criteria.

    Args:
        scenario: The problem. `with_criteria` chooses another pair.
        method: "exact", "dp" or "brute", which prove the front, or a heuristic: "ts", "sa" or "ga".
        seed: For the heuristics and large shifts: on one version of NumPy, the same seed gives the same front.
        tuning: The heuristics' parameters. The default fits them to the scenario.
        hooks: Limits, cancellation and progress.
        events: Disturbances that are known before departure. The front is then that of the disturbed trip.

    Returns:
        The front. A solve that its hooks stop still returns real strategies, with `complete` false.

    Raises:
        InputError: If the method is unknown, or cannot take this scenario.
    """
    if scenario.several_trips:
        return _solve_shift(scenario, method, seed, hooks, events)
    route = route_of(scenario, events)
    check_method(method, route)
    if events:
        try:
            check_solvable(route)
        except InputError as error:
            raise InputError(*(tr("with the events, {problem}", problem=one) for one in error.problems)) from None
    elif any(criterion.parts for criterion in scenario.pair):
        check_solvable(route)
    return solve_route(route, method, seed=seed, tuning=tuning, hooks=hooks, events=events)


def _solve_shift(scenario: Scenario, method: str, seed: int, hooks: Hooks, events: Events) -> Front:
    """`solve`, for a scenario of several trips."""
    from solvers.shift.search import solve_shift  # here, so that a plan of one trip does not wait for them
    from solvers.shift.ties import settle_ties

    check_method_for(scenario, method)
    if events or any(criterion.parts for criterion in scenario.pair):  # the scenario has been checked without them
        check_shift_limits(scenario, events, scenario.pair)
    archive = Archive(scenario)
    control = RunControl(hooks, lambda: replace(archive.front(method), events=events))
    problem = ShiftProblem(scenario, events)
    archive.offer(problem, problem.tidied(codes_of(plan_in_order(scenario), scenario)[None]))
    reason: Reason | None = None
    try:
        if method == "brute":
            every_plan(problem, archive, control)
        elif not solve_shift(problem, archive, control, seed):
            reason = "heuristic"
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    settle_ties(problem, archive, control)
    return replace(archive.front(method), complete=not reason, reason=reason, seconds=control.seconds, events=events)


def check_method_for(scenario: Scenario, method: str) -> None:
    """Refuse a method that is unknown, or cannot take this scenario."""
    if not scenario.several_trips:
        check_method(method, route_of(scenario))
        return
    check_method_name(method)
    if method == "brute":
        check_plans_enumerable(scenario)
    elif method != "exact":
        raise InputError(
            tr(
                "{method} is the paper's, and plans one trip: it has no place for `trips` or several `tankers`; "
                "use the method exact",
                method=method,
            )
        )


def offered_methods(scenario: Scenario) -> dict[str, str]:
    """The methods worth offering, with their names.

    A shift is offered those that can solve it. One trip is offered all, since a refusal names the key in the way.
    """
    offered: dict[str, str] = dict(METHODS)
    if scenario.several_trips:
        for method in METHODS:
            try:
                check_method_for(scenario, method)
            except InputError:
                del offered[method]
    return offered


def check_method_name(method: str) -> None:
    """Refuse a method that is unknown."""
    if method not in METHODS:
        raise InputError(
            tr("there is no method {method}; {hint}", method=quoted(method), hint=suggestion(method, METHODS))
        )


def check_method(method: str, route: Route) -> None:
    """Refuse a method that is unknown, or cannot take this route."""
    check_method_name(method)
    if method == "brute":
        check_enumerable(route, "brute")
    if method == "dp" and not route.plain:
        raise InputError(
            tr(
                "dp is the paper's recurrence, which has no place for {keys}; use the method exact",
                keys=", ".join(f"`{key}`" for key in keys_beyond_the_paper(route)),
            )
        )


def keys_beyond_the_paper(route: Route) -> list[str]:
    """What in the scenario or its events makes a route other than plain."""
    scenario = route.scenario
    calendars = [scenario.river.tanker.calendar, *(lock.calendar for lock in scenario.river.locks)]
    calendars += [dredger.calendar for dredger in scenario.dredgers]
    used = {
        "hours": route.waits and any(calendar.hours for calendar in calendars),
        "closed": route.waits and any(calendar.closed for calendar in calendars),
        "halt": route.moving and not scenario.river.tanker.calendar,
        "advance": route.splittable or route.advanced,
        "fuel_counts": route.pumping_begins is not None,
        "penalty": route.has_running_cost,
    }
    return [key for key, is_used in used.items() if is_used]


def check_solvable(route: Route) -> None:
    """Refuse what events, or a sum of criteria, take past the limits. Waiting may go as far as 64 bits can follow."""
    check_limits(route.without_waiting(), route.scenario.pair)
    if route.waits:
        check_summable(Problem(route))


def solve_route(
    route: Route,
    method: str = "exact",
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
    events: Events = (),
    budget: float = math.inf,
) -> Front:
    """Find the front of one route, which was laid out under these `events`. The rest is as for `solve`.

    With no time limit, a route with waiting is left unproven once its `budget` of work is spent.
    """
    archive = Archive(route.scenario)
    control = RunControl(hooks, lambda: replace(archive.front(method), events=events))
    problem = problem_of(route)
    reason: Reason | None = None
    try:
        if method in HEURISTICS:
            from solvers.paper.heuristics.restarts import run_heuristic  # seldom needed, and slow to load

            reason = "heuristic"
            run_heuristic(method, problem, archive, control, seed, tuning or Tuning())
        elif method == "brute":
            brute(problem, archive, control)
        elif isinstance(problem, LayeredProblem):
            _ON_LAYERS[method](problem, archive, control)
        else:
            if not control.has_deadline:
                control.work_limit = budget
            nested(problem, archive, control)
    except Spent:
        reason = "heuristic"
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    if reason:
        _round_off(problem, method, archive, control)
    return replace(archive.front(method), complete=not reason, reason=reason, seconds=control.seconds, events=events)


def _round_off(problem: Problem, method: str, archive: Archive, control: RunControl) -> None:
    """Make an unproven front fit to show. A recurrence cut short may have no whole strategy, or those of one corner."""
    if isinstance(problem, LayeredProblem):
        if method in ("dp", "brute"):
            archive.offer(problem, sketch(problem))
    elif method not in HEURISTICS:
        choices = sketch(LayeredProblem(problem.route.without_waiting()))
        archive.offer(problem, np.where(problem.may_out & problem.may_back, choices, problem.in_order))
    if not len(archive):
        archive.offer(problem, problem.in_order)
    drop_needless_splits(problem, archive, control.may_tidy)
