"""The front of a shift that has begun: with each dredger on its trip, or divided afresh."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.model.state import FleetState
from scenarios.timetable.demand import owed_under
from solvers.control import Hooks, RunControl, Stopped
from solvers.evaluation.problem import check_worst
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem, codes_of
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front, Reason, choices_in, units_of
from solvers.shift.divisions import DivisionSolver
from solvers.shift.patterns import by_pattern
from solvers.shift.search import solve_shift
from solvers.shift.ties import settle_ties, undo_needless_moves


def front_of_rest(scenario: Scenario, plan: Plan, events: Events, state: FleetState, hooks: Hooks) -> Front:
    """The best ways of serving the dredgers that `state` leaves waiting, each on its trip of `plan`."""
    problem = _problem(scenario, plan, events, state)
    archive = Archive(scenario)
    control = RunControl(hooks, lambda: replace(archive.front("exact"), events=events))
    codes = codes_of(plan, scenario)[None]
    carrying_on = scenario.units(timed_plan(scenario, plan, events, state).values)
    archive.add(np.array([[*carrying_on, _least_tie(state)]]).T, codes)
    reason: Reason | None = None
    try:
        [(pattern, division)] = by_pattern(problem, codes >> SLOT_SHIFT)
        DivisionSolver(problem, archive, control).solve(pattern, division)
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    return replace(archive.front("exact"), complete=not reason, reason=reason, seconds=control.seconds, events=events)


def redivided_front(kept: Front, plan: Plan, state: FleetState, seed: int, hooks: Hooks) -> Front:
    """The best plans for the dredgers that `state` leaves waiting, each on any trip that may take it.

    `kept` is the front with each on its trip of `plan`. The search begins from that, and so is never worse.
    """
    scenario = kept.scenario
    problem = _problem(scenario, plan, kept.events, state)
    archive = Archive(scenario)
    control = RunControl(hooks, lambda: replace(archive.front("exact"), events=kept.events))
    archive.add(np.vstack([units_of(kept), np.full(len(kept), _least_tie(state))]), choices_in(kept))
    reason = kept.reason
    try:
        if not solve_shift(problem, archive, control, seed):
            reason = "heuristic"
    except Stopped as stop:
        reason = stop.reason
    except MemoryError:
        reason = "memory limit"
    settle_ties(problem, archive, control)
    undo_needless_moves(problem, archive, codes_of(plan, scenario), control)
    seconds = kept.seconds + control.seconds
    return replace(archive.front("exact"), complete=not reason, reason=reason, seconds=seconds, events=kept.events)


def repriced_front(front: Front, values: Sequence[Values], kept: Front) -> Front:
    """The best of `kept` and of the plans of `front`, which have turned out to have these `values`.

    The search had the old values, so it proves nothing.
    """
    scenario = front.scenario
    archive = Archive(scenario)
    archive.add(np.vstack([units_of(kept), np.zeros(len(kept), dtype=np.int64)]), choices_in(kept))
    archive.add(np.array([[*scenario.units(own), 1] for own in values]).T, choices_in(front))
    reason = front.reason or "heuristic"
    return replace(archive.front("exact"), complete=False, reason=reason, seconds=front.seconds, events=front.events)


def _problem(scenario: Scenario, plan: Plan, events: Events, state: FleetState) -> ShiftProblem:
    problem = ShiftProblem(scenario, events, owed_under(plan, state), plan)
    check_worst(max(problem.worst))
    return problem


def _least_tie(state: FleetState) -> int:
    """The tie of a plan that is to be kept against any that only equals it."""
    return len(state.dredgers) * state.earliest - 1
