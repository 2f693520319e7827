"""Giving trips their calls by rule, once their tankers, departures and turns are chosen.

A trip calls at whoever would not last until a later trip comes by. It does so on the way back, and on the way out for
those who cannot wait. It fills them up or, if its hold is too small, gives each enough to last equally long.
The times here are estimates. Only the evaluation says what a draft is worth.
"""

from scenarios.model.schedule import LITRES_STEP
from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft, set_wish
from solvers.schedule.problem import BACK, FILL, INWARD, NONE, OUT, Problem
from solvers.schedule.rules import base_of, burnt, numbers_of, room, sail, service_minutes, service_start, start_point

_SLOP = 45  # minutes by which an estimate may be early
_HALVINGS = 10
_WORTH_MOORING = 0.2  # the least share of a tank that is given to a dredger which could wait


@compiled
def redraft(problem: Problem, draft: Draft, made: Draft, bench: Bench, since: int, until: int) -> None:
    """Rewrite the calls of the trips that are to leave from the minute `since` to the minute `until`.

    The others stay as they were `made`.
    """
    for number in range(len(bench.tanks)):
        bench.tanks[number].covers = problem.dredgers[number].covers
        bench.tanks[number].owed = problem.dredgers[number].owed
    for number in range(len(bench.helms)):
        bench.helms[number].free = problem.tankers[number].free
        bench.helms[number].loads_from = problem.tankers[number].loads_from
        bench.helms[number].aboard = problem.tankers[number].aboard
    stock = problem.stock
    for index in range(made.tally[0].calls):
        call = made.calls[index]
        trip = draft.trips[call.trip]
        if trip.in_use and (trip.is_kept or trip.wish < since):
            helm = bench.helms[trip.tanker]
            helm.free = helm.loads_from = trip.home
            stock -= _give(problem, bench, helm, call.dredger, call.completes, call.litres)
    for position in range(draft.tally[0].trips):
        trip = draft.trips[draft.order[position]]
        if not trip.is_kept and since <= trip.wish <= until:
            stock -= _draft_trip(problem, draft, bench, position, max(stock, 0.0))


@inlined
def _give(problem: Problem, bench: Bench, helm: Record, dredger: int, minute: int, litres: float) -> float:
    """Deliver some litres, and return those of them that had to be loaded."""
    tank = bench.tanks[dredger]
    tank.covers = max(tank.covers, burnt(problem, problem.dredgers[dredger], minute)) + litres
    tank.owed -= litres
    loaded = max(litres - helm.aboard, 0.0)
    helm.aboard += loaded - litres
    return float(loaded)


@compiled
def _draft_trip(problem: Problem, draft: Draft, bench: Bench, position: int, stock: float) -> float:
    """Give one trip its calls, and return the litres that it loads."""
    index = draft.order[position]
    trip = draft.trips[index]
    tanker = problem.tankers[trip.tanker]
    helm = bench.helms[trip.tanker]
    hold = helm.aboard
    helm.place = start_point(problem)
    helm.clock = helm.free
    if trip.wish != NONE:
        departs = max(trip.wish, helm.free)
        if not trip.hurries or departs >= helm.loads_from + tanker.reload:
            departs = max(departs, min(helm.loads_from + tanker.reload, problem.last))
            hold = max(hold, min(tanker.capacity, hold + stock))
        helm.place = base_of(problem, trip.side)
        helm.clock = problem.may_leave[trip.tanker, departs]
    for dredger in range(len(problem.dredgers)):
        for passage in (INWARD, OUT, BACK):
            set_wish(draft, index, passage, dredger, 0)
    first, end = numbers_of(problem, trip.side)
    end = min(end, trip.turn + 1)
    _find_next_chances(problem, draft, bench, position, first, end)
    is_rationed = _share_out(problem, bench, trip, first, end, hold)
    while end > first and not bench.tanks[end - 1].share:
        end -= 1
    loads = _make_calls(problem, draft, bench, index, first, end, is_rationed)
    if helm.place != base_of(problem, trip.side):
        helm.free = sail(problem, trip.tanker, helm.clock, helm.place, base_of(problem, trip.side))
        helm.loads_from = helm.free
    return loads


@compiled
def _find_next_chances(problem: Problem, draft: Draft, bench: Bench, position: int, first: int, end: int) -> None:
    """When a later trip could first serve each of some dredgers. Failing any, one leaves at the horizon."""
    own = draft.trips[draft.order[position]]
    base = base_of(problem, own.side)
    for dredger in range(first, end):
        bench.tanks[dredger].next_chance = problem.last
    reached = first
    while reached < end:
        position += 1
        tanker = own.tanker
        departs = problem.horizon
        turn = end - 1
        if position < draft.tally[0].trips:
            trip = draft.trips[draft.order[position]]
            if trip.side != own.side or trip.wish == NONE:
                continue
            tanker = trip.tanker
            departs = min(max(trip.wish, trip.departs), problem.last)
            turn = min(trip.turn, turn)
        for dredger in range(reached, turn + 1):
            bench.tanks[dredger].next_chance = sail(problem, tanker, departs, base, dredger) + _SLOP
        reached = max(reached, turn + 1)


@compiled
def _share_out(problem: Problem, bench: Bench, trip: Record, first: int, end: int, hold: float) -> bool:
    """Settle each dredger's `share` of a hold. True if that is too small to fill everyone who needs a call."""
    helm = bench.helms[trip.tanker]
    tanker = problem.tankers[trip.tanker]
    clock = helm.clock
    if end > first:
        clock = sail(problem, trip.tanker, clock, helm.place, end - 1)
    total = 0.0
    place = end - 1
    for number in range(end - 1, first - 1, -1):
        dredger = problem.dredgers[number]
        tank = bench.tanks[number]
        clock = sail(problem, trip.tanker, clock, place, number)
        place = number
        covers = max(tank.covers, burnt(problem, dredger, clock))
        tank.need = burnt(problem, dredger, tank.next_chance) + dredger.floor - covers
        is_ordered = dredger.has_order and tank.owed > 0 and problem.weights.orders > 0
        tank.most = 0.0
        if is_ordered or tank.need + dredger.rate * trip.lead * (number >= trip.nearest) > 0:
            tank.most = max(room(problem, dredger, tank.covers, clock), 0.0)
            clock = min(clock + service_minutes(tanker, dredger, tank.most), problem.last)
        tank.share = tank.most
        total += tank.most
    if total <= hold:
        return False
    fits = -float(problem.horizon)
    too_long = 3.0 * problem.horizon
    for _ in range(_HALVINGS):
        minutes = (fits + too_long) / 2
        if _ration(problem, bench, trip, first, end, minutes) <= hold:
            fits = minutes
        else:
            too_long = minutes
    _ration(problem, bench, trip, first, end, fits)
    return True


@inlined
def _ration(problem: Problem, bench: Bench, trip: Record, first: int, end: int, minutes: float) -> float:
    """Give each dredger what lasts it so many minutes past its next chance, or else its order. Return the sum.

    Those short of the trip's `nearest` get more than they need only once the others are full.
    """
    total = 0.0
    for number in range(first, end):
        dredger = problem.dredgers[number]
        tank = bench.tanks[number]
        ordered = dredger.has_order * problem.weights.orders * tank.owed
        past = minutes
        if number < trip.nearest:
            past = min(minutes, max(minutes - 2 * problem.horizon, 0.0))
        share = max(tank.need + dredger.rate * past, 0.0)
        if tank.need <= 0 and share < _WORTH_MOORING * dredger.tank:
            share = 0.0
        tank.share = min(max(share, ordered), tank.most)
        total += tank.share
    return total


@compiled
def _make_calls(
    problem: Problem, draft: Draft, bench: Bench, index: int, first: int, end: int, is_rationed: bool
) -> float:
    """Sail a trip out and back with the dredgers' shares, and return the litres that it loads."""
    trip = draft.trips[index]
    tanker = problem.tankers[trip.tanker]
    helm = bench.helms[trip.tanker]
    services = 0  # those still to be made, from a dredger outward
    for number in range(first, end):
        if bench.tanks[number].share:
            services += service_minutes(tanker, problem.dredgers[number], bench.tanks[number].share)
    loads = 0.0
    for step in range(2 * (end - first)):
        passage = OUT
        number = first + step
        if number >= end:
            passage = BACK
            number = 2 * end - 1 - number
        dredger = problem.dredgers[number]
        tank = bench.tanks[number]
        if not tank.share:
            continue
        starts = service_start(problem, dredger, sail(problem, trip.tanker, helm.clock, helm.place, number))
        fits = max(room(problem, dredger, tank.covers, starts), 0.0)
        litres = min(tank.share, fits) if is_rationed else fits
        is_advance = False
        if passage == OUT:
            turns = min(sail(problem, trip.tanker, starts, number, end - 1) + services, problem.last)
            returns = sail(problem, trip.tanker, turns, end - 1, number) + _SLOP
            services -= service_minutes(tanker, dredger, tank.share)
            short = burnt(problem, dredger, returns) + dredger.floor - max(tank.covers, burnt(problem, dredger, starts))
            is_late = dredger.has_due and tank.owed > 0 and dredger.due < returns
            if (short <= 0 and not is_late) or number == end - 1:
                continue
            is_advance = fits < min(tank.need, tank.share) and not is_late
            if is_advance:
                litres = min(litres, short + dredger.rate * _SLOP + LITRES_STEP)
        helm.place = number
        helm.clock = min(starts + service_minutes(tanker, dredger, litres), problem.last)
        set_wish(draft, index, passage, number, litres if is_rationed or is_advance else FILL)
        loads += _give(problem, bench, helm, number, helm.clock, litres)
        tank.share = max(tank.share - litres, 0.0) * is_advance
    return loads
