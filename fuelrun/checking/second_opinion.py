"""The exact front found again by another method, where that is quick."""

from dataclasses import replace

from scenarios.model.events import Events
from scenarios.model.scenario import Scenario
from scenarios.timetable.chart import route_of
from solvers.control import Hooks, RunControl, Stopped
from solvers.evaluation.layers import problem_of
from solvers.paper.enumeration import brute
from solvers.pareto.archive import Archive
from solvers.pareto.front import Front
from solvers.shift.enumeration import count_plans
from solvers.solve import solve

ENUMERATE_PLANS = 2**21  # of several trips: ten dredgers in two
_ENUMERATE_STRATEGIES = 2**23  # with advances, 15 dredgers stay within it
_ENUMERATE_STEPS = 20 * 2**23  # strategies times dredgers
# The recurrence takes time in step with its memory, and a cap on that ends it at the same place on every machine.
_RECURRENCE_GIB = 0.7
_RECURRENCE_SECONDS = 30
_LONG_FLEET = 120  # past this size it seldom finishes, and so gets only a short try
_LONG_FLEET_GIB = 0.1


def second_opinion(scenario: Scenario, events: Events, hooks: Hooks) -> Front | None:
    """A proven front, or None if no other method is quick here. Raises Stopped if the hooks end one that might be."""
    if scenario.several_trips:
        if count_plans(scenario) > ENUMERATE_PLANS:
            return None
        return _finished(solve(scenario, "brute", hooks=hooks, events=events))
    route = route_of(scenario, events)
    if route.strategies <= min(_ENUMERATE_STRATEGIES, _ENUMERATE_STEPS // scenario.size):
        archive = Archive(scenario)  # `solve` counts dredgers, and would refuse a long fleet with few free choices
        brute(problem_of(route), archive, RunControl(hooks))
        return replace(archive.front("brute"), complete=True, events=events)
    if not route.plain:
        return None
    return _by_recurrence(scenario, events, hooks)


def _by_recurrence(scenario: Scenario, events: Events, hooks: Hooks) -> Front | None:
    """The front by the paper's recurrence, or None if it meets our own caps before the limits of `hooks`."""
    cap = _RECURRENCE_GIB if scenario.size <= _LONG_FLEET else _LONG_FLEET_GIB
    seconds = min(hooks.seconds_left, _RECURRENCE_SECONDS)
    memory = min(hooks.max_memory, cap)
    front = solve(scenario, "dp", hooks=replace(hooks, time_limit=seconds, max_memory=memory), events=events)
    if front.reason == "time limit" and seconds == _RECURRENCE_SECONDS:
        return None
    if front.reason == "memory limit" and memory == cap:
        return None
    return _finished(front)


def _finished(front: Front) -> Front:
    """`front` itself. Raises Stopped if it was cut short."""
    if front.reason:
        raise Stopped(front.reason)
    return front
