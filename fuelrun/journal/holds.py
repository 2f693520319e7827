"""What a journal's plans add to its state: the holds of tankers with no capacity, and the calls that were dropped."""

from dataclasses import replace

from fuelrun.planning.short_load import plan_leaves_out, with_dropped
from scenarios.model.journal import Journal
from scenarios.model.past import Past, PastTrip
from scenarios.model.plan import Plan
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under


def with_every_hold(journal: Journal, state: FleetState) -> FleetState:
    """`state` with the litres aboard each tanker that is under way and has no capacity, where its orders are known."""
    assert state.past
    tankers = list(state.tankers)
    for number, tanker in enumerate(state.tankers, 1):
        if tanker.place and tanker.aboard is None:
            tankers[number - 1] = tanker._replace(aboard=_left_of_the_orders(journal, state.past, number))
    return replace(state, tankers=tuple(tankers))


def _left_of_the_orders(journal: Journal, past: Past, tanker: int) -> Exact | None:
    """The litres that were ordered of a tanker when it last left the base, less those that it has delivered since."""
    *earlier, trip = past.trips_of(tanker)
    plan = journal.plan_at(trip.departs)
    state = owed_under(plan, journal.scenario.first_state)
    done = {call.dredger for call in past.calls if call.completes <= trip.departs and call not in trip.calls}
    done |= {number for one in earlier for number, _ in one.missed}
    orders = [state.dredger(number).owed for own in plan.trips_of(tanker) for number in own.members - done]
    if not orders or None in orders:
        return None
    delivered = sum(call.litres or 0 for call in trip.calls)
    return max(sum(order or 0 for order in orders) - delivered, 0)


def with_dropped_calls(journal: Journal, plan: Plan, past: Past) -> Past:
    """`past`, in which each dredger that an adopted plan dropped, and that `plan` still lacks, was passed for good."""
    dropped = plan_leaves_out(journal.scenario, plan) - past.finished
    trips = list(past.trips)
    for adopted in journal.adopted:
        lost = dropped & plan_leaves_out(journal.scenario, adopted.plan)
        dropped -= lost
        for planned in adopted.replaced.trips:
            own = [index for index, trip in enumerate(trips) if trip.tanker == planned.tanker]
            begun = [index for index in own if trips[index].departs <= adopted.time]
            if own and lost & planned.members:
                index = max(begun, default=own[0])
                trips[index] = with_dropped(trips[index], lost & planned.members, adopted.time)
    return replace(past, trips=tuple(trips))


def overdrawn(trips: list[PastTrip], capacity: Exact) -> Exact:
    """The litres by which a tanker's `trips` are said to have delivered more than it had. Some report is then wrong."""
    aboard = capacity
    excess: Exact = 0
    for trip in trips:
        if trip.reloads is not None:
            aboard = capacity
        delivered = sum(call.litres or 0 for call in trip.calls)
        excess += max(delivered - aboard, 0)
        aboard = max(aboard - delivered, 0)
    return excess
