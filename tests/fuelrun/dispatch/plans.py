"""Plans made by hand, with no search, on a river where times are easy to work out.

A tanker makes 10 km/h out and 20 back, and a call takes 10 minutes and another for each 200 L. Every dredger burns
100 L an hour, and keeps a reserve of two hours. Minute 0 is 06:00 on Saturday 13 June.
"""

from dataclasses import replace
from pathlib import Path

from fuelrun.dispatch.fleet_plan import FleetPlan
from scenarios.model.directives import NO_DIRECTIVES
from scenarios.timetable.outcome import outcome_of
from scenarios.timetable.schedule_times import timed_schedule
from solvers.schedule.front import Option, ScheduleFront
from tests.fuelrun.fleet.samples import IDLE, TANKER
from tests.random_schedules import NOW, outset_of

UNTIL = NOW + 2 * 1440
KEDR = TANKER | {"capacity": 20000, "penalty": {"running": {"per_hour": 3000}}}


def dredger(km, fuel, **keys):
    return {"km": km, "fuel": fuel, "tank": 8000, "burn": 100, "penalty": IDLE} | keys


def outset(dredgers, tankers=None, **more):
    return outset_of(tankers or {"Kedr": KEDR}, dredgers, unit="RUB", reserve_hours=2, **more)


def with_states(start, *changes, **state):
    """The outset with some fields of each tanker's state replaced, and of the fleet's."""
    tankers = tuple(one._replace(**change) for one, change in zip(start.state.tankers, changes, strict=True))
    return replace(start, state=replace(start.state, tankers=tankers, **state))


def option(start, *trips, allowance=0, **more):
    schedule = timed_schedule(start, trips, UNTIL)
    outcome = outcome_of(start, schedule)
    return Option(replace(schedule, values=outcome.values), outcome, allowance, outcome.values.cost + allowance, **more)


def plan_of(start, *options, directives=NO_DIRECTIVES, **front):
    """A plan whose first option is the recommended one."""
    front = ScheduleFront(options, 0, directives, **front)
    return FleetPlan(Path("test.fleet"), start, UNTIL, front, ((),) * len(options), 0.0)
