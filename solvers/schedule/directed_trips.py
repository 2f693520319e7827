"""Which trip a directive means, and whether a schedule follows it."""

from dataclasses import replace

from scenarios.model.directives import Directive, Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.timetable.schedule_times import fairway_of, starting_mark


def numbered(schedule: Schedule) -> dict[tuple[str, int], ScheduledTrip]:
    """A schedule's trips in their order, each by its tanker and its number among that tanker's."""
    trips: dict[tuple[str, int], ScheduledTrip] = {}
    for trip in schedule.trips:
        trips[trip.tanker, 1 + sum(tanker == trip.tanker for tanker, _ in trips)] = trip
    return trips


def aimed(directives: Directives, outset: Outset, undirected: Schedule) -> Directives:
    """The same directives, each with the tanker and the trip that it means in the schedule that they amend."""
    if not outset.tankers:
        return directives
    departures = [departure for departure in directives.departures if departure.tanker and departure.trip]
    for departure in sorted(set(directives.departures) - set(departures)):
        departures.append(_aimed_departure(departure, outset, undirected, departures))
    calls = [_aimed_call(call, outset, undirected) for call in directives.calls]
    last_word = {(call.tanker, call.trip, call.dredger): call for call in calls}
    return replace(directives, departures=tuple(sorted(departures)), calls=tuple(last_word.values()))


def _next_trips(outset: Outset, undirected: Schedule) -> list[tuple[str, int]]:
    """The trips that a schedule has yet to begin, and then one more for each tanker. Those that can sail come first."""
    trips = numbered(undirected)
    coming = [key for key, trip in trips.items() if trip.departs is not None]
    for tanker, _ in sorted(outset.tankers, key=lambda pair: not pair[1].can_sail):
        coming.append((tanker.name, 1 + sum(name == tanker.name for name, _ in trips)))
    return coming


def _aimed_departure(
    departure: FixedDeparture, outset: Outset, undirected: Schedule, others: list[FixedDeparture]
) -> FixedDeparture:
    taken = {(other.tanker, other.trip) for other in others}
    name = departure.tanker
    if not name:
        in_time = set()
        for tanker, state in outset.tankers:
            fairway = fairway_of(outset, tanker)
            home = fairway.sail(state.free_from, starting_mark(fairway, state), fairway.base)
            if state.can_sail and home <= departure.minute:
                in_time.add(tanker.name)
        name, _ = min(_next_trips(outset, undirected), key=lambda key: (key[0] not in in_time, key in taken))
    trip = departure.trip
    if not trip:
        trip = 1 + any(tanker.name == name and state.place for tanker, state in outset.tankers)
        while (name, trip) in taken:
            trip += 1
    return FixedDeparture(departure.minute, name, trip)


def _aimed_call(call: FixedCall, outset: Outset, undirected: Schedule) -> FixedCall:
    if call.tanker and call.trip:
        return call
    base_km = outset.fleet.river.base_km
    offsets = {dredger.name: (dredger.km or 0) - base_km for dredger in outset.fleet.dredgers}
    trips = numbered(undirected)
    calling = [key for key, trip in trips.items() if any(made.dredger == call.dredger for made in trip.calls)]
    coming = _next_trips(outset, undirected)
    on_its_side = [
        key
        for key in coming
        if key not in trips or all(offsets[made.dredger] * offsets[call.dredger] >= 0 for made in trips[key].calls)
    ]
    candidates = on_its_side if call.litres is None else [*calling, *on_its_side]
    named = [(name, trip) for name, trip in candidates if call.tanker in ("", name) and call.trip in (0, trip)]
    name, trip = next(iter(named), (call.tanker or coming[0][0], call.trip or 1))
    return call._replace(tanker=name, trip=trip)


def disobeyed(directives: Directives, schedule: Schedule) -> tuple[Directive, ...]:
    """Those of some aimed directives that a schedule does not follow."""
    trips = numbered(schedule)
    fixed = {(departure.tanker, departure.minute) for departure in directives.departures}
    free = [trip for trip in schedule.trips if (trip.tanker, trip.departs) not in fixed]
    return (
        *(one for one in directives.departures if not _departs(one, trips.get((one.tanker, one.trip)))),
        *(one for one in directives.bans if any(_is_banned(one, trip) for trip in free)),
        *(one for one in directives.calls if not _calls(one, trips.get((one.tanker, one.trip)))),
    )


def _departs(departure: FixedDeparture, trip: ScheduledTrip | None) -> bool:
    return trip is not None and trip.departs == departure.minute


def _is_banned(ban: NoDeparture, trip: ScheduledTrip) -> bool:
    return ban.tanker in ("", trip.tanker) and trip.departs is not None and ban.start <= trip.departs < ban.end


def _calls(fixed: FixedCall, trip: ScheduledTrip | None) -> bool:
    litres = sum(call.litres for call in trip.calls if call.dredger == fixed.dredger) if trip else 0
    if fixed.litres is None:
        return litres > 0
    return litres == fixed.litres
