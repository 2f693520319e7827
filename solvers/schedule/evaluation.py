"""Sailing a draft with all its tankers at once, to find its calls and its score."""

from scenarios.model.fleet import FULL_ENOUGH, ORDER_TOLERANCE
from scenarios.model.schedule import LITRES_STEP
from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft
from solvers.schedule.obligations import order_breaches, pin_breaches
from solvers.schedule.problem import BACK, INWARD, NONE, OUT, Problem
from solvers.schedule.rules import (
    base_of,
    burnt,
    numbers_of,
    price,
    room,
    sail,
    service_minutes,
    service_start,
    start_point,
    whole_steps,
)
from solvers.schedule.shortage import charge_horizon, charge_lateness, charge_shortage

_FULL_ENOUGH = float(FULL_ENOUGH) - 1e-12
_DONE = 2**40  # as the next arrival of a tanker that has no more calls
_NEVER_HOME = 1e6  # times `breach`, for a trip that does not get back


@compiled
def evaluate(problem: Problem, draft: Draft, bench: Bench, bound: float) -> bool:
    """Work out a draft whose trips are in order. False, with that unfinished, once its total is past `bound`."""
    tally = draft.tally[0]
    _reset(problem, draft, bench)
    stock = problem.stock
    while True:
        tanker = 0
        for other in range(1, len(bench.helms)):
            if bench.helms[other].arrives < bench.helms[tanker].arrives:
                tanker = other
        helm = bench.helms[tanker]
        if helm.arrives == _DONE:
            break
        if helm.trip != NONE:
            stock -= _call(problem, draft, bench, tanker, stock)
        while not (helm.trip != NONE and _find_call(problem, draft, helm, tanker)):
            if not _change_trip(problem, draft, helm, tanker, stock):
                helm.arrives = _DONE
                break
        if tally.score > bound + problem.most_credit:
            return False
    charge_horizon(problem, draft, bench)
    tally.breaches += order_breaches(problem, draft, bench) + pin_breaches(problem, draft)
    return bool(tally.score + tally.breaches <= bound)


@inlined
def _reset(problem: Problem, draft: Draft, bench: Bench) -> None:
    tally = draft.tally[0]
    tally.calls = 0
    tally.score = 0.0
    tally.allowance = 0.0
    tally.breaches = 0.0
    for number in range(len(bench.tanks)):
        tank = bench.tanks[number]
        dredger = problem.dredgers[number]
        tank.covers = dredger.covers
        tank.since = dredger.served_until
        tank.call = NONE
        tank.owed = dredger.owed
        tank.met_by = NONE
    for number in range(len(bench.helms)):
        helm = bench.helms[number]
        tanker = problem.tankers[number]
        helm.position = NONE
        helm.trip = NONE
        helm.arrives = NONE
        helm.free = tanker.free
        helm.loads_from = tanker.loads_from
        helm.aboard = tanker.aboard
        helm.may_load = 0.0
        helm.trips = 0


@inlined
def _find_call(problem: Problem, draft: Draft, helm: Record, tanker: int) -> bool:
    """Head for the next dredger for which the trip has a wish. False if there is none."""
    first, end = numbers_of(problem, draft.trips[helm.trip].side)
    passage = helm.passage
    dredger = helm.dredger
    if passage == INWARD:
        dredger -= 1
        while dredger >= first and not draft.wishes[helm.trip, INWARD, dredger]:
            dredger -= 1
        if dredger < first:
            passage = OUT
            dredger = first - 1
    if passage == OUT:
        dredger += 1
        while dredger < end and not draft.wishes[helm.trip, OUT, dredger]:
            dredger += 1
        if dredger == end:
            passage = BACK
    if passage == BACK:
        dredger -= 1
        while dredger >= first and not draft.wishes[helm.trip, BACK, dredger]:
            dredger -= 1
        if dredger < first:
            return False
    helm.passage = passage
    helm.dredger = dredger
    helm.arrives = sail(problem, tanker, helm.clock, helm.place, dredger)
    return True


@inlined
def _call(problem: Problem, draft: Draft, bench: Bench, number: int, stock: float) -> float:
    """Serve the dredger that a tanker has reached, and return the litres that this takes from the base's store.

    With nothing to give, or another tanker alongside, there is no call, and the tanker has not come for it.
    """
    helm = bench.helms[number]
    tanker = problem.tankers[number]
    dredger = problem.dredgers[helm.dredger]
    tank = bench.tanks[helm.dredger]
    starts = service_start(problem, dredger, helm.arrives)
    most = whole_steps(
        min(draft.wishes[helm.trip, helm.passage, helm.dredger], helm.aboard + min(helm.may_load, stock))
    )
    litres = _what_fits(problem, tanker, dredger, tank.covers, starts, most)
    completes = starts + service_minutes(tanker, dredger, litres)
    if litres < LITRES_STEP or starts < tank.since or completes >= problem.last or helm.place == helm.dredger:
        return 0.0

    burnt_by_then = burnt(problem, dredger, completes)
    margin = tank.covers - burnt_by_then - dredger.reserve
    if margin < 0:
        charge_shortage(problem, draft.tally[0], dredger, tank, completes)
    tank.covers = max(tank.covers, burnt_by_then) + litres
    tank.since = completes
    trip = draft.trips[helm.trip]
    if margin < trip.slack * dredger.rate and dredger.rate > 0:
        trip.slack = margin / dredger.rate
    if dredger.has_order and tank.met_by == NONE:
        trip.spare -= min(litres, tank.owed)
        tank.owed -= litres
        if tank.owed <= ORDER_TOLERANCE or tank.covers - burnt_by_then >= _FULL_ENOUGH * dredger.tank:
            tank.met_by = helm.trip
            charge_lateness(problem, draft.tally[0], dredger, completes)
    _note_call(draft, helm, tank, litres, margin)

    helm.place = helm.dredger
    helm.clock = completes
    loaded = max(litres - helm.aboard, 0.0)
    helm.aboard += loaded - litres
    helm.may_load -= loaded
    return float(loaded)


@inlined
def _what_fits(problem: Problem, tanker: Record, dredger: Record, covers: float, starts: int, most: int) -> int:
    """The litres, up to `most`, that a tank has room for once they are pumped. It burns meanwhile, which makes room."""
    if most <= dredger.tank:
        completes = starts + service_minutes(tanker, dredger, most)
        if most <= whole_steps(room(problem, dredger, covers, completes)):
            return most
    litres = room(problem, dredger, covers, starts)
    burnt_per_litre = dredger.rate * tanker.pumping
    if dredger.profile == NONE and dredger.service == NONE and burnt_per_litre < 1:
        litres = (litres + dredger.rate * tanker.mooring) / (1 - burnt_per_litre)
    return min(most, whole_steps(min(litres, dredger.tank)))


@inlined
def _note_call(draft: Draft, helm: Record, tank: Record, litres: int, margin: float) -> None:
    index = draft.tally[0].calls
    draft.tally[0].calls += 1
    call = draft.calls[index]
    call.trip = helm.trip
    call.passage = helm.passage
    call.dredger = helm.dredger
    call.litres = litres
    call.completes = tank.since
    call.margin = margin
    call.previous = tank.call
    call.following = NONE
    if tank.call != NONE:
        draft.calls[tank.call].following = index
    tank.call = index


@inlined
def _change_trip(problem: Problem, draft: Draft, helm: Record, tanker: int, stock: float) -> bool:
    """Bring a tanker home, and begin its next trip. False if it has none."""
    was_kept = False
    if helm.trip != NONE:
        was_kept = draft.trips[helm.trip].is_kept
        _come_home(problem, draft, helm, tanker, stock)
    helm.trip = NONE
    while helm.position + 1 < draft.tally[0].trips:
        helm.position += 1
        index = draft.order[helm.position]
        trip = draft.trips[index]
        if trip.tanker != tanker:
            continue
        if was_kept and not trip.is_kept:  # a loading that has been ordered stays as it is
            helm.may_load = 0.0
        trip.number = 0
        trip.slack = problem.horizon
        if _leave(problem, trip, helm, tanker):
            helm.trip = index
            trip.spare = min(problem.tankers[tanker].capacity, helm.aboard + stock)
            return True
    return False


@inlined
def _leave(problem: Problem, trip: Record, helm: Record, number: int) -> bool:
    """Set out on a trip, or go on with one under way. False if it could not leave before the horizon."""
    tanker = problem.tankers[number]
    helm.might_load = helm.may_load
    if trip.wish == NONE:
        trip.departs = tanker.paid_from
        trip.reloads = False
        helm.place = start_point(problem)
        helm.clock = tanker.free
        helm.passage = INWARD
        helm.dredger = numbers_of(problem, trip.side)[0] + tanker.behind
        return True
    loaded_at = min(helm.loads_from + tanker.reload, problem.last)
    departs = max(trip.wish, helm.free)
    if not trip.hurries:
        departs = max(departs, loaded_at)
    trip.departs = departs
    if not trip.is_kept:
        trip.departs = problem.may_leave[number, departs]
    if trip.departs >= problem.horizon:
        return False
    trip.reloads = trip.departs >= loaded_at
    if trip.reloads:
        helm.may_load = max(tanker.capacity - helm.aboard, 0.0)
    helm.place = base_of(problem, trip.side)
    helm.clock = trip.departs
    helm.passage = OUT
    helm.dredger = numbers_of(problem, trip.side)[0] - 1
    return True


@inlined
def _come_home(problem: Problem, draft: Draft, helm: Record, tanker: int, stock: float) -> None:
    trip = draft.trips[helm.trip]
    base = base_of(problem, trip.side)
    if helm.place == base:
        helm.may_load = helm.might_load
        return
    trip.home = sail(problem, tanker, helm.clock, helm.place, base)
    trip.unused = helm.aboard + min(helm.may_load, stock)
    helm.free = helm.loads_from = trip.home
    helm.trips += 1
    trip.number = helm.trips
    running = problem.tankers[tanker].running
    draft.tally[0].score += price(problem, running, trip.home - trip.departs)
    if trip.wish == NONE:
        draft.tally[0].score -= price(problem, running, -trip.departs)
    elif trip.home >= problem.last:
        draft.tally[0].breaches += _NEVER_HOME * problem.breach
