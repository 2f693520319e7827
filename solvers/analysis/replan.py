"""The front of what a state leaves of a trip or a shift."""

from dataclasses import replace

from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.chart import route_of
from scenarios.timetable.demand import owed_under
from scenarios.timetable.route import Route
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.evaluation.problem import Problem, check_summable
from solvers.methods import Tuning
from solvers.paper.enumeration import is_enumerable
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front
from solvers.solve import (
    check_method,
    check_method_name,
    check_solvable,
    keys_beyond_the_paper,
    solve_route,
)

BUDGET = 10e9  # about ten seconds of work: a tanker under way cannot wait minutes for a proof


def remaining_front(
    scenario: Scenario,
    state: FleetState,
    events: Events = (),
    method: str = "exact",
    *,
    plan: Plan | None = None,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Front:
    """The front of the dredgers that are still waiting in a state, and of the tankers.

    `plan` is the one in force, whose litres are kept. A scenario of several trips needs it, since each dredger stays
    with its trip; `divided_afresh` goes on from there. For one trip, a point's `outbound` also lists every dredger that
    is finished.
    """
    if plan and plan.is_over(state):
        raise InputError(tr("the trip is over, so nothing is left to plan; `fuelrun next` prepares the next one"))
    check_method_name(method)
    if not scenario.several_trips:
        route = route_of(scenario, events, owed_under(plan, state) if plan else state)
        return _front_of_trip(route, events, method, seed, tuning, hooks)
    if method != "exact":
        raise InputError(tr("only the method exact replans several trips"))
    from solvers.shift.rest import front_of_rest  # here, so that a plan of one trip does not wait for it

    assert plan
    return front_of_rest(scenario, plan, events, state, hooks)


def divided_afresh(kept: Front, plan: Plan, state: FleetState, seed: int = 0, hooks: Hooks = NO_HOOKS) -> Front:
    """A shift's front if a waiting dredger may move to any trip that has the fuel. `kept` is its `remaining_front`."""
    from solvers.shift.rest import redivided_front

    return redivided_front(kept, plan, state, seed, hooks)


def _front_of_trip(route: Route, events: Events, method: str, seed: int, tuning: Tuning | None, hooks: Hooks) -> Front:
    try:
        if None not in route.forced:
            return _only_plan(route, method, events)
        check_solvable(route)
    except InputError as error:
        raise InputError(
            *(tr("with the time gone by and the events, {problem}", problem=problem) for problem in error.problems)
        ) from None
    cannot_take_fog = method == "dp" or (method == "brute" and not is_enumerable(route))
    if cannot_take_fog and keys_beyond_the_paper(route) == ["halt"]:
        method = "exact"  # fog must not make a replanning script fail, whichever method it names
    check_method(method, route)
    return solve_route(route, method, seed=seed, tuning=tuning, hooks=hooks, events=events, budget=BUDGET)


def _only_plan(route: Route, method: str, events: Events) -> Front:
    """The front of a route that leaves no choice."""
    control = RunControl()
    problem = Problem(route)
    check_summable(problem)
    archive = Archive(route.scenario)
    archive.offer(problem, problem.in_order)
    return replace(archive.front(method), complete=True, seconds=control.seconds, events=events)
