"""What holds the tanker up, in words."""

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import duration, figure, time_of_day, wall_time, when
from scenarios.model.scenario import Scenario
from scenarios.text.messages import tr
from sim.log import Wait

_DAY = 24 * 60


def wait_label(scenario: Scenario, wait: Wait) -> str:
    """What the tanker waits for, as a line of a log. The log shows the time beside it."""
    if wait.lock:
        return tr("Waits at the lock at km {km}", km=figure(wait.lock.km))
    if wait.cause == "berth":
        return tr("Waits for {name}'s hours", name=dredger_name(scenario, wait.dredger))
    if wait.cause == "halt":
        return tr("Halted")
    return tr("Lies up outside its hours")


def waiting_text(scenario: Scenario, wait: Wait) -> str:
    """What the tanker is doing now, for a status line. That shows the date, so a short wait needs none."""
    ends = wall_time(scenario, wait.end)
    if ends and wait.end - wait.start < _DAY:
        until = time_of_day(ends)
    else:
        until = when(scenario, wait.end)
    if wait.lock:
        return tr("waiting at the lock until {time}", time=until)
    if wait.cause == "berth":
        return tr("waiting at {name} until {time}", name=dredger_name(scenario, wait.dredger), time=until)
    if wait.cause == "halt":
        return tr("halted")
    return tr("lying up until {time}", time=until)


def wait_sentence(scenario: Scenario, wait: Wait) -> str:
    """When `wait` begins, how long it lasts, and why."""
    times = {"time": when(scenario, wait.start), "duration": duration(wait.end - wait.start)}
    if wait.lock:
        return tr("From {time} it waits {duration} at the lock at km {km}.", km=figure(wait.lock.km), **times)
    if wait.cause == "berth":
        name = dredger_name(scenario, wait.dredger)
        return tr("From {time} it waits {duration} alongside {name}, until that can take fuel.", name=name, **times)
    if wait.cause == "halt":
        return tr("From {time} it is halted for {duration}.", **times)
    return tr("From {time} it lies up for {duration}, outside its own hours.", **times)
