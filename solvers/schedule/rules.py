"""Sailing, burning, pumping and pricing, as compiled code reads them from a problem's tables."""

import math

from scenarios.model.calendar import DAY
from scenarios.model.schedule import LITRES_STEP
from solvers.schedule.compiled import Record, inlined
from solvers.schedule.problem import NONE, Problem

_HAIR = 1e-7  # more than floating point's error, and less than any real difference
_FOREVER = 1e9  # minutes


@inlined
def base_of(problem: Problem, side: int) -> int:
    """The base, as a point of one side."""
    return len(problem.dredgers) + side


@inlined
def start_point(problem: Problem) -> int:
    """The point from which a tanker that is away sails on."""
    return len(problem.dredgers) + 2


@inlined
def numbers_of(problem: Problem, side: int) -> tuple[int, int]:
    """The first dredger of a side, and the number after its last."""
    if side == 0:
        return 0, problem.split
    return problem.split, len(problem.dredgers)


@inlined
def after_sailing(problem: Problem, tanker: int, clock: int, minutes: int) -> int:
    """When a tanker has made so many minutes of way."""
    if minutes <= 0:
        return clock
    return int(problem.open_end[tanker, problem.open_count[tanker, clock] + min(minutes, problem.last)])


@inlined
def sail(problem: Problem, tanker: int, clock: int, start: int, end: int) -> int:
    """When a tanker reaches the point `end`, having left `start` at `clock`."""
    here = problem.points[tanker, start]
    there = problem.points[tanker, end]
    if there.out + there.back + there.gates > here.out + here.back + here.gates:
        sailed = here.out
        for gate in range(here.gates, there.gates):
            entrance = problem.gates[tanker, gate].out
            clock = problem.gate_opens[tanker, gate, after_sailing(problem, tanker, clock, entrance - sailed)]
            sailed = entrance
        return after_sailing(problem, tanker, clock, there.out - sailed)
    left = here.back
    for gate in range(here.gates - 1, there.gates - 1, -1):
        entrance = problem.gates[tanker, gate].back
        clock = problem.gate_opens[tanker, gate, after_sailing(problem, tanker, clock, left - entrance)]
        left = entrance
    return after_sailing(problem, tanker, clock, left - there.back)


@inlined
def service_start(problem: Problem, dredger: Record, arrives: int) -> int:
    """When a service can begin."""
    if dredger.berth == NONE:
        return arrives
    return int(problem.berth_opens[dredger.berth, arrives])


@inlined
def service_minutes(tanker: Record, dredger: Record, litres: float) -> int:
    """The whole minutes to moor, and to pump so many litres."""
    if dredger.service != NONE:
        return int(dredger.service)
    return math.ceil(float(tanker.mooring + litres * tanker.pumping) - _HAIR)


@inlined
def whole_steps(litres: float) -> int:
    """Some litres, rounded down to what a call can give."""
    return int(litres * (1 / LITRES_STEP) + _HAIR) * LITRES_STEP


@inlined
def burnt(problem: Problem, dredger: Record, minute: int) -> float:
    """The litres that a dredger burns from minute 0 until a later one, if it has them."""
    if dredger.profile == NONE:
        return float(dredger.rate * minute)
    return float(dredger.rate * (minute // DAY * DAY) + problem.burnt_by[dredger.profile, minute % DAY])


@inlined
def time_to_burn(problem: Problem, dredger: Record, litres: float) -> float:
    """The first moment by which it has burnt so many litres."""
    if dredger.rate == 0:
        return _FOREVER
    if dredger.profile == NONE or litres <= 0:
        return float(litres / dredger.rate)
    days = max(math.ceil(litres / (dredger.rate * DAY) - _HAIR) - 1, 0)
    litres -= days * dredger.rate * DAY
    burnt_by = problem.burnt_by[dredger.profile]
    before = 0
    after = DAY
    while after - before > 1:
        middle = (before + after) // 2
        if burnt_by[middle] < litres - _HAIR:
            before = middle
        else:
            after = middle
    return float(days * DAY + before + (litres - burnt_by[before]) / max(burnt_by[after] - burnt_by[before], _HAIR))


@inlined
def room(problem: Problem, dredger: Record, covers: float, minute: int) -> float:
    """The litres that would fill a tank at a minute. `covers` is as in `DREDGER`."""
    return float(dredger.tank - max(covers - burnt(problem, dredger, minute), 0.0))


@inlined
def price(problem: Problem, index: int, minutes: float) -> float:
    """What so many minutes cost under one of the problem's prices."""
    if minutes <= _HAIR:
        return 0.0
    terms = problem.prices[index]
    total = terms.rate * minutes
    for number in range(terms.first, terms.end):
        term = problem.terms[number]
        if minutes > term.after + _HAIR:
            total += term.fixed + term.rate * max(min(minutes, term.until) - term.after, 0.0) ** term.power
    return float(total)
