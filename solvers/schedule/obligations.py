"""Standing orders and the dispatcher's directives, which come before any cost. A draft pays dearly for each breach."""

from solvers.schedule.compiled import Record, compiled, inlined
from solvers.schedule.draft import Bench, Draft, set_wish
from solvers.schedule.problem import BACK, FILL, INWARD, NONE, OUT, Problem

# In the problem's `breach`, which is the price of one trip that leaves an undated order behind.
_UNMET = 50
_DISOBEYED = 2000


@compiled
def order_breaches(problem: Problem, draft: Draft, bench: Bench) -> float:
    """The price of the orders that an evaluated draft leaves unmet, or keeps from the next trip that has room."""
    if not problem.weights.orders:
        return 0.0
    breaches = 0.0
    for number in range(len(problem.dredgers)):
        dredger = problem.dredgers[number]
        tank = bench.tanks[number]
        if not dredger.has_order:
            continue
        if tank.met_by == NONE:
            breaches += _UNMET
        elif not dredger.has_due:
            for position in range(draft.tally[0].trips):
                trip = draft.trips[draft.order[position]]
                is_earlier = trip.number > 0 and trip.wish != NONE and trip.departs < draft.trips[tank.met_by].departs
                if is_earlier and trip.side == dredger.side and trip.spare >= min(dredger.owed, dredger.tank):
                    breaches += 1
    return breaches * problem.breach


@compiled
def obey_pins(problem: Problem, draft: Draft) -> None:
    """Write the fixed departures and calls into those of a draft's trips that they name."""
    for index in range(len(problem.pins)):
        pin = problem.pins[index]
        number = _pinned_trip(draft, pin)
        if number == NONE or draft.trips[number].is_kept:
            continue
        trip = draft.trips[number]
        if pin.dredger == NONE:
            if trip.wish != NONE:
                trip.wish = pin.figure
                trip.hurries = True
            continue
        wishes = draft.wishes[number]
        passage = BACK
        for earlier in (INWARD, OUT):
            if wishes[earlier, pin.dredger]:
                passage = earlier
        if pin.figure == FILL and wishes[passage, pin.dredger]:
            continue
        for other in range(3):
            set_wish(draft, number, other, pin.dredger, 0)
        set_wish(draft, number, passage, pin.dredger, pin.figure)


@inlined
def _pinned_trip(draft: Draft, pin: Record) -> int:
    count = 0
    for position in range(draft.tally[0].trips):
        if draft.trips[draft.order[position]].tanker == pin.tanker:
            count += 1
            if count == pin.trip:
                return int(draft.order[position])
    return NONE


@compiled
def pin_breaches(problem: Problem, draft: Draft) -> float:
    """The price of the fixed departures and calls that an evaluated draft does not have."""
    breaches = 0.0
    for index in range(len(problem.pins)):
        pin = problem.pins[index]
        departs = NONE
        litres = 0
        for call in range(draft.tally[0].calls):
            trip = draft.trips[draft.calls[call].trip]
            if trip.tanker == pin.tanker and trip.number == pin.trip:
                departs = trip.departs
                if draft.calls[call].dredger == pin.dredger:
                    litres += draft.calls[call].litres
        if pin.dredger == NONE:
            breaches += departs != pin.figure
        elif pin.figure == FILL:
            breaches += litres == 0
        elif litres != pin.figure:  # the nearer, the less, which leads the search there
            breaches += 1 + abs(pin.figure - litres) / max(pin.figure, litres)
    return breaches * _DISOBEYED * problem.breach
