"""Planning a fleet's days ahead: from its file to checked schedules."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import datetime
from numbers import Integral, Real
from pathlib import Path
from time import perf_counter
from typing import Any

from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import vessels_text
from fuelrun.dispatch.typed_directives import gathered, read_typed_directives, refuse_the_impossible, with_those_held
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.adoption import directives_in_force
from fuelrun.fleet.forecast.facts_ahead import facts_ahead
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.reports.present import HAPPENED, asked_minute
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.doubt_words import doubt_sentence
from scenarios.model.calendar import DAY
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.timetable.outcome import outcome_of
from sim.schedule import schedule_mismatches
from solvers.control import NO_HOOKS, Hooks
from solvers.schedule.front import Option, ScheduleFront
from solvers.schedule.prices import Prices

USUAL_DAYS = 7
MOST_DAYS = 14
_SEARCH_SHARE = 0.85  # of a time limit. The rest is for sailing the schedules, and for explaining one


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
    began = perf_counter()
    hooks = hooks.started()
    _check_arguments(days, seed, effort)
    with FleetFile(path) as file:
        minute = asked_minute(file, time)
        until = minute + days * DAY
        outset = outset_at(file, minute)
        ahead = facts_ahead(file, minute, until)
        ledger = file.ledger(minute)
        held = NO_DIRECTIVES if lift else directives_in_force(file, minute)
        later_facts = len(file.facts(minute + 1, kinds=HAPPENED))
        doubts = tuple(_doubts(file, ledger))
    if not isinstance(directives, Directives):
        directives = read_typed_directives(directives, ledger, minute)
    directives = with_those_held(replace(directives, ignore_orders=directives.ignore_orders or ignore_orders), held)
    refuse_the_impossible(outset, until, directives, held)

    if outset.tankers:
        from solvers.schedule.search import find_schedules  # it loads numba, which a refusal need not wait for

        hooks = hooks.share(_SEARCH_SHARE)
        front = find_schedules(
            outset, until, directives=directives, seed=seed, effort=effort, whole_front=whole_front, hooks=hooks
        )
    else:
        front = _with_no_trips(outset, until, directives)
    mismatches = tuple(schedule_mismatches(outset, option.schedule) for option in front.options)
    return FleetPlan(
        path=Path(path),
        outset=outset,
        until=until,
        front=front,
        mismatches=mismatches,
        seconds=perf_counter() - began,
        held=gathered((one for one in held.each if one in directives.each), held.ignore_orders),
        last_fact=ledger.last_fact,
        later_facts=later_facts,
        ahead=tuple(ahead),
        doubts=doubts,
    )


def _with_no_trips(outset: Outset, until: int, directives: Directives) -> ScheduleFront:
    """The one schedule of a fleet that has no tanker."""
    schedule = Schedule(outset.time, (), until)
    outcome = outcome_of(outset, schedule)
    prices = Prices(outset.fleet)
    score = outcome.values.cost + prices.beyond_money(outcome, [])
    unmet = tuple(dredger.name for dredger, state in outset.dredgers if state.waiting)
    option = Option(replace(schedule, values=outcome.values), outcome, 0, score, unmet)
    return ScheduleFront((option,), 0, Directives(ignore_orders=directives.ignore_orders), prices.is_priced)


def _doubts(file: FleetFile, ledger: Ledger) -> Iterator[str]:
    """What may make the outset wrong: a hold or a store that is in doubt, and calls that may have been made."""
    for doubt in ledger.standing_doubts():
        if doubt.kind != "unread":
            yield doubt_sentence(doubt, ledger.river.density)
    behind = [one.fact for one in forecast_of(file, ledger).unconfirmed if one.is_behind]
    if names := [fact.dredger for fact in behind if fact.kind == "served"]:
        yield tr("Unconfirmed, and taken as not made: the calls at {names}.", names=vessels_text(names))


def _check_arguments(days: int, seed: int, effort: float) -> None:
    if isinstance(days, bool) or not isinstance(days, Integral) or not 1 <= days <= MOST_DAYS:
        raise InputError(
            tr("--days {given}: expected whole days, from 1 to {most}", given=quoted(days), most=MOST_DAYS)
        )
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(tr("the seed is {seed}; expected a whole number, 0 or more", seed=quoted(seed)))
    if not isinstance(effort, Real) or not 0 < effort < math.inf:
        raise InputError(tr("the effort is {given}; expected a number above 0", given=quoted(effort)))
