"""Timing trips whose calls may have come forward, with their litres cut to what then fits."""

from collections.abc import Sequence
from dataclasses import replace

from scenarios.model.outset import Outset
from scenarios.model.schedule import LITRES_STEP, Schedule, ScheduledTrip
from scenarios.timetable.schedule_times import timed_schedule


def fitted_schedule(outset: Outset, trips: Sequence[ScheduledTrip], until: int) -> Schedule:
    """The schedule of some trips, with their litres cut to what the tanks, the holds and the store allow.

    A trip that is left with no call is dropped, unless it is under way.
    A cut shortens a service, which brings later calls forward, so it takes rounds. Litres only fall, so they end.
    """
    while True:
        schedule = timed_schedule(outset, trips, until)
        trips = _within_holds(outset, _within_tanks(outset, schedule.trips))
        if trips == list(schedule.trips):
            return schedule


def _within_tanks(outset: Outset, trips: Sequence[ScheduledTrip]) -> list[ScheduledTrip]:
    tanks = {dredger.name: state.tank for dredger, state in outset.dredgers}
    under_way = {state.serving for state in outset.state.tankers}
    calls = [list(trip.calls) for trip in trips]
    places = [(row, column) for row in calls for column in range(len(row))]
    for row, column in sorted(places, key=lambda place: place[0][place[1]].completes):
        call = row[column]
        tank = tanks[call.dredger]
        if not tank:
            continue
        room = tank.room(call.completes)
        if room is not None and call.litres > room and call not in under_way:
            call = row[column] = replace(call, litres=room // LITRES_STEP * LITRES_STEP)
        tanks[call.dredger] = tank.after_delivery(call.completes, call.litres)
    kept = [tuple(call for call in row if call.litres) for row in calls]
    return [replace(trip, calls=row) for trip, row in zip(trips, kept, strict=True)]


def _within_holds(outset: Outset, trips: Sequence[ScheduledTrip]) -> list[ScheduledTrip]:
    capacities = {tanker.name: tanker.capacity for tanker, _ in outset.tankers}
    aboard = {tanker.name: state.aboard or 0 for tanker, state in outset.tankers}
    stock = outset.state.stock
    under_way = {state.serving for state in outset.state.tankers}
    fitted = []
    for trip in trips:
        if not trip.calls and trip.departs is not None:
            continue
        loads = trip.loads
        capacity = capacities[trip.tanker]
        if capacity is not None:
            loads = min(loads, max(capacity - aboard[trip.tanker], 0))
        if stock is not None:
            loads = min(loads, stock)
            stock -= loads
        aboard[trip.tanker] += loads
        calls = []
        for call in trip.calls:
            if call not in under_way:
                call = replace(call, litres=min(call.litres, aboard[trip.tanker]) // LITRES_STEP * LITRES_STEP)
            if call.litres > 0:
                aboard[trip.tanker] -= call.litres
                calls.append(call)
        fitted.append(replace(trip, loads=loads, calls=tuple(calls)))
    return fitted
