"""Planning a fleet's days ahead: from its file to checked schedules."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from importlib import import_module
from pathlib import Path
from time import perf_counter
from typing import Any

from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.fleet.reports.present import asked_minute
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import DAY
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.control import NO_HOOKS, Hooks

USUAL_DAYS = 7
MOST_DAYS = 14


def plan_fleet(
    path: str | Path,
    *,
    time: str | datetime | None = None,
    days: int = USUAL_DAYS,
    seed: int = 0,
    directives: Directives | Iterable[Mapping[str, Any]] = NO_DIRECTIVES,
    lift: bool = False,
    ignore_orders: bool = False,
    effort: float = 1.0,
    whole_front: bool = True,
    hooks: Hooks = NO_HOOKS,
) -> FleetPlan:
    """Find schedules for a fleet's days ahead, and have the simulator sail each.

    Args:
        path: The fleet file. It is only read.
        time: When to plan from. The default is that of `fleet_status`.
        days: How far ahead, from 1 to 14.
        seed: The same one gives the same schedules.
        directives: What to plan around, as in `{"call": "D3", "litres": 9000}`. They are added to those that were
            adopted with the schedule in force, and replace any that they contradict.
        lift: Whether to leave those earlier directives out.
        ignore_orders: Whether a standing order counts only by its deadline's price.
        effort: Scales the budget of work.
        whole_front: Without it, only the recommended schedule is sought.
        hooks: A limit gives the best so far, and `front.stopped` says which it was.

    Raises:
        InputError: If the file cannot be read, or an argument or a directive makes no sense.
    """
    schedule_mismatches = import_module("sim.schedule").schedule_mismatches
    find_schedules = import_module("solvers.schedule.search").find_schedules

    outset_at = import_module("fuelrun.fleet.forecast.outset").outset_at

    began = perf_counter()
    hooks = hooks.started()
    if not isinstance(days, int) or not 1 <= days <= MOST_DAYS:
        raise InputError(
            tr("--days {given}: expected whole days, from 1 to {most}", given=quoted(days), most=MOST_DAYS)
        )
    with FleetFile(path) as file:
        outset = outset_at(file, asked_minute(file, time))
    until = outset.time + days * DAY
    assert isinstance(directives, Directives)
    directives = replace(directives, ignore_orders=directives.ignore_orders or ignore_orders)
    front = find_schedules(
        outset, until, directives=directives, seed=seed, effort=effort, whole_front=whole_front, hooks=hooks
    )
    mismatches = tuple(tuple(schedule_mismatches(outset, option.schedule)) for option in front.options)
    return FleetPlan(Path(path), outset, until, front, mismatches, perf_counter() - began)
