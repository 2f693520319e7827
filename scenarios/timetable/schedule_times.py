"""A schedule's times, from its departures and its litres."""

from collections.abc import Iterable
from dataclasses import replace

from scenarios.model.dredger import Dredger
from scenarios.model.outset import Outset
from scenarios.model.place import Mark, mark_of
from scenarios.model.river import Tanker
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.model.state import TankerState
from scenarios.timetable.fairway import Fairway


def fairway_of(outset: Outset, tanker: Tanker) -> Fairway:
    """The river as a tanker sails it from an outset on."""
    return Fairway(outset.fleet.river, tanker, outset.halts_of(tanker.name))


def starting_mark(fairway: Fairway, state: TankerState) -> Mark:
    """The point that a tanker sails on from."""
    place = state.place
    if place is None or place.km is None or place.km == fairway.base.km:
        return fairway.base
    return mark_of(place.km, place.direction, place.past_lock)


def timed_schedule(outset: Outset, trips: Iterable[ScheduledTrip], until: int) -> Schedule:
    """The schedule that sails some trips, whatever times their calls and homecomings had.

    A trip leaves when it says, or as soon after that as its tanker is home and loaded. Each tanker's trips are given in
    their order. A service under way is the first call of its trip, and keeps its times. No litres are cut.
    """
    trips = list(trips)
    dredgers = {dredger.name: dredger for dredger in outset.fleet.dredgers}
    timed = []
    for tanker, state in outset.tankers:
        fairway = fairway_of(outset, tanker)
        free = state.free_from
        loads_from = state.loads_from
        for trip in trips:
            if trip.tanker != tanker.name:
                continue
            if trip.departs is not None:
                trip = replace(trip, departs=max(trip.departs, free, fairway.ready(loads_from, trip.loads)))
            timed.append(_timed_trip(trip, fairway, state, dredgers))
            free = loads_from = timed[-1].home
    timed.sort(key=lambda trip: (trip.departs is not None, trip.departs or 0))
    return Schedule(outset.time, tuple(timed), until)


def _timed_trip(
    trip: ScheduledTrip, fairway: Fairway, state: TankerState, dredgers: dict[str, Dredger]
) -> ScheduledTrip:
    calls = []
    mark = fairway.base
    clock = trip.departs
    if clock is None:
        mark = starting_mark(fairway, state)
        clock = state.free_from
        if state.serving:
            calls.append(state.serving)
    for call in trip.calls[len(calls) :]:
        dredger = dredgers[call.dredger]
        berth = Mark(dredger.km or 0)
        arrives = fairway.sail(clock, mark, berth)
        _, clock = fairway.serve(arrives, dredger, call.litres)
        calls.append(replace(call, arrives=arrives, completes=clock))
        mark = berth
    return replace(trip, calls=tuple(calls), home=fairway.sail(clock, mark, fairway.base))
