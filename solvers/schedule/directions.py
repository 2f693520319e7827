"""Better directions for a schedule's trips, from the exact solver of one trip.

A trip with its litres fixed is a scenario, so its best directions can be proven. That scenario knows nothing of later
trips, so what comes of it is a proposal, which the caller scores.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from scenarios.formats.scenario import build_scenario
from scenarios.formats.terms import penalty_data
from scenarios.formats.trip_scenario import trip_keys
from scenarios.model.fleet import IDLE
from scenarios.model.outset import Outset
from scenarios.model.penalty import Term
from scenarios.model.plan import Plan
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from scenarios.text.errors import InputError
from scenarios.timetable.chart import route_of
from scenarios.timetable.fitted_schedule import fitted_schedule
from scenarios.timetable.outcome import Outcome, outcome_of
from scenarios.timetable.visits import DredgerVisit, own_plan, visits_of
from solvers.control import NO_HOOKS, Hooks
from solvers.evaluation.timed_plans import timed_plan
from solvers.schedule.prices import LOW_SHARE
from solvers.solve import solve_route

_MOST_SOLVES = 8
_MOST_VISITS = 400  # in all of them
_WORK_A_SOLVE = 1e8  # in the solver's units, of about a nanosecond


def redirected(outset: Outset, schedule: Schedule, hooks: Hooks = NO_HOOKS) -> Iterator[Schedule]:
    """Schedules in which one trip has better directions than in `schedule`, and then one in which all those have.

    Each is timed, and its litres fit, but it has no `values`. The work is bounded by count, so the same schedule
    always gives the same proposals, unless the hooks end it early.
    """
    hooks = hooks.started()
    until = schedule.until or schedule.end
    together = list(schedule.trips)
    visits_left = _MOST_VISITS
    for index, visits in islice(_problems(outset, schedule), _MOST_SOLVES):
        if visits_left <= 0 or not hooks.seconds_left or (hooks.cancelled and hooks.cancelled()):
            return
        visits_left -= len(visits)
        better = _best_directions(outset, schedule, schedule.trips[index], visits, hooks)
        if better:
            together[index] = better
            trips = list(schedule.trips)
            trips[index] = better
            yield fitted_schedule(outset, trips, until)
    if sum(new is not old for new, old in zip(together, schedule.trips, strict=True)) > 1:
        yield fitted_schedule(outset, together, until)


def _problems(outset: Outset, schedule: Schedule) -> Iterator[tuple[int, list[DredgerVisit]]]:
    """The index and the visits of each trip that other directions might make cheaper, the earliest first."""
    outcome = outcome_of(outset, schedule)
    for index, trip in enumerate(schedule.trips):
        if trip.departs is not None and len(trip.calls) > 1:
            visits = _visits_that_may_gain(outset, schedule, trip, outcome)
            if visits:
                yield index, visits


def _visits_that_may_gain(
    outset: Outset, schedule: Schedule, trip: ScheduledTrip, outcome: Outcome
) -> list[DredgerVisit]:
    """A trip's visits, or none if it finds nobody low or late, never waits, and moors but once at each dredger."""
    try:
        visits = visits_of(outset, schedule, trip, outcome)
    except InputError:  # a dredger has moved since the trip was planned
        return []
    river = outset.fleet.river
    tanker = next(tanker for tanker in river.tankers if tanker.name == trip.tanker)
    calendars = [tanker.calendar, *(lock.calendar for lock in river.locks), *(one.dredger.calendar for one in visits)]
    may_wait = any(calendars) or outset.halts_of(trip.tanker)
    if may_wait or any(len(visit.calls) > 1 or _is_penalised(outset, visit) for visit in visits):
        return visits
    return []


def _is_penalised(outset: Outset, visit: DredgerVisit) -> bool:
    """Whether a dredger is low or dry, or its order is overdue, by the end of its visit."""
    since = [visit.due, _low_from(outset, visit)]
    return any(minute is not None and minute < visit.calls[-1].completes for minute in since)


def _low_from(outset: Outset, visit: DredgerVisit) -> int | None:
    if not visit.tank or not visit.tank.burn:
        return None
    return int(visit.tank.low_from(outset.fleet.reserve_of(visit.dredger)) or 0)


def _best_directions(
    outset: Outset, schedule: Schedule, trip: ScheduledTrip, visits: Sequence[DredgerVisit], hooks: Hooks
) -> ScheduledTrip | None:
    """A trip in the directions that cost least, hours low included. None unless those are cheaper than its own."""
    visits = [part for visit in visits for part in _parts(visit)]
    keys = trip_keys(outset, schedule, trip, visits)
    for dredger, visit in zip(keys["dredgers"], visits, strict=True):
        _price_hours_low(dredger, outset, visit, trip.departs or 0)
        if not visit.out and not _fits_sooner(visit, trip) and not _runs_dry(visit):
            dredger["serve"] = "back"
    try:
        scenario = build_scenario(keys)
    except InputError:  # its prices or its minutes are past a scenario's limits
        return None
    front = solve_route(route_of(scenario), hooks=replace(hooks.untimed(), progress=None), budget=_WORK_A_SOLVE)
    best = min(front, key=lambda point: sum(point.values))
    if sum(best.values) >= sum(timed_plan(scenario, own_plan(visits)).values):
        return None
    return replace(trip, calls=_calls(best.plan, visits))


def _parts(visit: DredgerVisit) -> list[DredgerVisit]:
    """A visit as it is, unless its two calls could not be made as one on the way out. They are then kept apart."""
    if not visit.out or not visit.back or not visit.tank:
        return [visit]
    if visit.litres <= (visit.tank.room(visit.out.completes) or 0):
        return [visit]
    topped_up = visit.tank.after_delivery(visit.out.completes, visit.out.litres)
    return [visit._replace(back=None, due=None), visit._replace(out=None, tank=topped_up)]


def _fits_sooner(visit: DredgerVisit, trip: ScheduledTrip) -> bool:
    """Whether a visit's litres would fit at any time of the trip."""
    return not visit.tank or visit.litres <= (visit.tank.room(trip.departs or 0) or 0)


def _runs_dry(visit: DredgerVisit) -> bool:
    """Whether the tank is empty before the visit. Coming sooner is then worth trying, even with fewer litres."""
    return visit.tank is not None and visit.tank.dry is not None and visit.tank.dry < visit.calls[0].completes


def _price_hours_low(keys: dict[str, Any], outset: Outset, visit: DredgerVisit, departs: int) -> None:
    """Add to a dredger's keys a term for its time below the reserve."""
    low_from = _low_from(outset, visit)
    an_hour_dry = outset.fleet.price(visit.dredger.penalties[IDLE], 60)
    if low_from is None or not an_hour_dry:
        return
    term = Term(after=max(low_from - departs, 0), rate=LOW_SHARE * an_hour_dry, hourly=True)
    idle = keys["penalty"]["idle"]
    keys["penalty"]["idle"] = [*(idle if isinstance(idle, list) else [idle]), penalty_data((term,), None)]


def _calls(plan: Plan, visits: Sequence[DredgerVisit]) -> tuple[ScheduledCall, ...]:
    """The calls of a plan of the visits' scenario, still to be timed."""
    calls = []
    for call in plan.trips[0].calls:
        visit = visits[call.dredger - 1]
        litres = visit.litres
        if call.dredger in plan.split:
            litres = visit.calls[call.direction == "back"].litres
        calls.append(ScheduledCall(visit.dredger.name, call.direction, litres, 0, 0))
    return tuple(calls)
