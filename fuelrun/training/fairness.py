"""Refusing a drill that could not be played fairly."""

from collections.abc import Iterator

import numpy as np

from fuelrun.training.remaining_strategies import problem_under
from scenarios.model.drill import Drill
from scenarios.model.events import Delay, Event, Events, Halt
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.chart import route_of
from scenarios.timetable.times import visits
from solvers.evaluation.problem import Problem
from solvers.paper.enumeration import numbered
from solvers.pareto.front import ideal
from solvers.solve import solve


def check_drill(drill: Drill) -> None:
    """Raises an InputError if `drill` is past the limits, its goal cannot be met, or its news comes too late."""
    for minute in {0, *(news.known_at for news in drill.news)}:
        problem_under(drill.scenario, drill.known(minute))  # refuse now, and not in mid-play
    problems = [*_goal_problems(drill), *_news_problems(drill)]
    if problems:
        raise InputError(*problems)


def _goal_problems(drill: Drill) -> Iterator[str]:
    goal = drill.goal
    if goal is None:
        return
    least = ideal(solve(drill.scenario))[goal.capped]
    if least > goal.cap:
        yield tr(
            "goal: no plan keeps {key} to {cap:f}, even without events; the least that can be had is {least:f}",
            key=drill.scenario.pair[goal.capped].key,
            cap=goal.cap,
            least=least,
        )


def _news_problems(drill: Drill) -> Iterator[str]:
    for number, news in enumerate(drill.news, 1):
        if news.known_at <= 0:
            continue
        earliest = earliest_effect(drill.scenario, drill.events, news.event)
        if news.known_at > earliest:
            yield tr(
                "event {number}: known_at = {known_at} is after the event's earliest effect, at minute {earliest}; "
                "a trainee must hear of an event before meeting it",
                number=number,
                known_at=news.known_at,
                earliest=earliest,
            )


def earliest_effect(scenario: Scenario, events: Events, event: Event) -> int:
    """The earliest minute at which any strategy meets `event`, with all of `events` in force."""
    if isinstance(event, Halt):
        return event.start
    if isinstance(event, Delay):
        dredger = event.leg
        heading = event.direction
    else:
        dredger = event.dredger
        heading = scenario.forced(dredger) or "out"
    route = route_of(scenario, events)
    # Putting off the nearer dredgers is always quickest. For the others, the direction matters only in a halt.
    put_off = scenario.size
    if heading == "back" and route.waits:
        put_off = dredger - 1
    problem = Problem(route.after(tuple(forced or "back" for forced in route.forced[:put_off])))
    strategies = numbered(problem, np.arange(2 ** len(problem.free)))
    left_previous = route.start
    for visit in visits(route, strategies.T):
        if (visit.waypoint.dredger, visit.waypoint.heading) == (dredger, heading):
            break
        left_previous = visit.leaves
    if not isinstance(event, Delay):
        return int(np.min(visit.arrives))
    if heading == "out":
        return int(np.min(left_previous))
    return int(np.min(visit.leaves))
