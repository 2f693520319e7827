"""The trips that a past leaves, each as a route of its own."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from scenarios.model.calendar import DAY
from scenarios.model.clock import days_before, later_events, later_term
from scenarios.model.dredger import Dredger
from scenarios.model.past import Past, Reading, TankerPast
from scenarios.model.penalty import is_dry
from scenarios.model.plan import Plan, Trip, side_of
from scenarios.model.position import Position, leaving_for
from scenarios.model.river import dry_minute
from scenarios.model.scenario import Reach
from scenarios.model.sides import Side
from scenarios.text.numbers import Exact
from scenarios.timetable.route import Route, reach_route
from scenarios.timetable.times import visits, ways_of
from scenarios.timetable.trips import Walk


@dataclass(frozen=True)
class TripAhead:
    """A trip under way, or one that is still to begin."""

    tanker: int
    numbers: Side
    route: Route  # its start is its tanker's time, and so holds only for that tanker's first trip here
    reloading: int  # the minutes before it
    first: bool
    last: bool


@dataclass(frozen=True)
class Ahead:
    trips: tuple[TripAhead, ...]
    offset: int  # added to every minute, since no price is worked out below 0, and a tanker may have left early


def trips_ahead(past: Past) -> Ahead:
    earliest = min([tanker.time for tanker in past.tankers] + [call.starts for call in past.calls if call.is_advance])
    days = max(math.ceil(-earliest / DAY), 0)
    return Ahead(tuple(trip for tanker in past.tankers for trip in _of_tanker(past, tanker, days)), days * DAY)


def _of_tanker(past: Past, tanker: TankerPast, days: int) -> Iterator[TripAhead]:
    scenario, offset, aboard = past.scenario, days * DAY, tanker.aboard
    figures = scenario.river.tankers[tanker.tanker - 1]
    trips = [trip for trip in past.plan.trips if trip.tanker == tanker.tanker][tanker.trips_done :]
    for index, trip in enumerate(trips):
        under_way = tanker.position if index == 0 else None
        litres = litres_to_come(past, trip)
        reloads = not under_way and aboard is not None and litres > aboard
        aboard = figures.capacity if reloads else aboard
        aboard = None if aboard is None else max(aboard - litres, 0)
        reach = scenario.reach(tanker.tanker, side_of(scenario, trip.members) or 0).only(trip.members)
        position = under_way or leaving_for(reach.scenario, 1, "out", tanker.time)
        reach = Reach(days_before(_with_later_readings(past, reach, position).scenario, days), reach.numbers)
        advanced = tuple((place, minute + offset) for place, minute in position.advanced)
        position = replace(position, time=position.time + offset, advanced=advanced)
        route = reach_route(reach, later_events(past.events, offset), position)
        reloading = figures.reload if reloads else 0
        yield TripAhead(tanker.tanker, reach.numbers, route, reloading, index == 0, index == len(trips) - 1)


def litres_to_come(past: Past, trip: Trip) -> Exact:
    waiting = trip.members - past.finished
    given = sum(call.litres or 0 for call in past.calls if call.dredger in waiting)
    return sum(past.scenario.dredger(number).order or 0 for number in waiting) - given


def _with_later_readings(past: Past, reach: Reach, position: Position) -> Reach:
    fleet = list(reach.scenario.dredgers)
    for place, counted in position.advanced:
        if readings := [reading for reading in past.readings if reading.dredger == reach.numbers[place - 1]]:
            fleet[place - 1] = _read_after_advance(fleet[place - 1], counted, readings, past.scenario.fuel_at)
    return Reach(replace(reach.scenario, dredgers=tuple(fleet)), reach.numbers)


def _read_after_advance(dredger: Dredger, counted: int, readings: Sequence[Reading], fuel_at: int) -> Dredger:
    """A dredger that costs the same as this one does after its readings, and needs none.

    One that has stood dry gets the advance that lasts as long. Any other simply runs dry at its new time.
    """
    split, burn, dry = dredger.split, dredger.burn, dredger.dry
    if not split or not burn or dry is None or dredger.fuel is None or dredger.order is None:
        return dredger
    has_stood_dry = counted > dry
    fuel, since = (split.advance, counted) if has_stood_dry else (dredger.fuel + split.advance, fuel_at)
    next_dry = dry_minute(fuel, burn, since) or 0
    for reading in readings:
        lasts = 60 * reading.litres // burn
        next_dry = reading.time + lasts if lasts else min(next_dry, reading.time)
    advance = Fraction(burn * (next_dry - counted), 60) if has_stood_dry else Fraction(0)
    changed = replace(dredger, split=replace(split, advance=advance), order=dredger.order - split.advance + advance)
    if has_stood_dry:
        return changed
    penalties = tuple(
        tuple(later_term(term, next_dry - dry) if is_dry(term) else term for term in penalty)
        for penalty in dredger.penalties
    )
    return replace(changed, fuel=Fraction(burn * (next_dry - fuel_at), 60), dry=next_dry, penalties=penalties)


def walks_ahead(ahead: Ahead, plan: Plan, size: int) -> list[Walk]:
    """The rest of a plan that agrees with the past. `size` is that of the whole fleet."""
    ways, found = ways_of(plan, size), []
    clock = 0
    for trip, following in zip(ahead.trips, [*ahead.trips[1:], None], strict=False):
        if trip.first:
            clock = trip.route.start + trip.reloading
        route = replace(trip.route, start=clock)
        own = [
            allowed[0] if len(allowed) == 1 else ways[number - 1]
            for number, allowed in zip(trip.numbers, route.ways, strict=True)
        ]
        *afloat, home = visits(route, own)
        clock = int(home.arrives) + (following.reloading if following and not trip.last else 0)
        found.append(Walk(trip.tanker, trip.numbers, route, own, [*afloat, home._replace(leaves=clock)]))
    return found
