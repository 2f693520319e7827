"""Refusing a drill that could not be played fairly."""

import numpy as np

from scenarios.drill import Drill
from scenarios.errors import InputError
from scenarios.events import Delay, Event, Events, Halt
from scenarios.scenario import Scenario
from solvers.disturbed import Trip
from solvers.outlook import problem_under
from solvers.solve import solve


def check_drill(drill: Drill) -> None:
    for minute in {0, *(news.known_at for news in drill.news)}:
        problem_under(drill.scenario, drill.known(minute))  # refuse now, and not in mid-play
    problems = []
    if goal := drill.goal:
        least = solve(drill.scenario)[-goal.capped].values[goal.capped]
        if least > goal.cap:
            problems.append(
                f"goal: no plan keeps {drill.scenario.pair[goal.capped].key} to {goal.cap:f}, even without events; "
                f"the least that can be had is {least:f}"
            )
    for number, news in enumerate(drill.news, 1):
        if news.known_at > 0 and news.known_at > (
            earliest := earliest_effect(drill.scenario, drill.events, news.event)
        ):
            problems.append(
                f"event {number}: known_at = {news.known_at} is after the event's earliest effect, "
                f"at minute {earliest}; a trainee must hear of an event before meeting it"
            )
    if problems:
        raise InputError(*problems)


def earliest_effect(scenario: Scenario, events: Events, event: Event) -> int:
    """The earliest that any strategy meets the event, with the other events in force."""
    if isinstance(event, Halt):
        return event.start
    trip, size = Trip(scenario, events), scenario.size
    delay = isinstance(event, Delay)
    here = (event.leg if isinstance(event, Delay) else event.dredger) - 1
    outward = event.direction == "out" if isinstance(event, Delay) else scenario.forced(here + 1) != "back"
    # Cut from the trip all that comes after the event or can be left until then, so that it ends on meeting it.
    for index in range(size):
        if index < here:
            trip.service[index] *= scenario.forced(index + 1) == "out"
        elif outward or (index == here and not delay):
            trip.service[index] = 0
        if outward and index >= here + (not delay):
            trip.out[index] = 0
        if outward or index <= here:
            trip.back[index] = 0
    free = [i for i in range(size) if trip.service[i] and not scenario.forced(i + 1)] if trip.halts.spans else []
    choices = np.repeat([[scenario.forced(index + 1) != "back"] for index in range(size)], 2 ** len(free), axis=1)
    for bit, index in enumerate(free):
        choices[index] = np.arange(2 ** len(free)) & 1 << bit == 0
    return int(trip.completions(choices.T)[1].min())
