"""What is left of the schedule in force, as trips that can be sailed from an outset."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from fuelrun.fleet.forecast.outlook import Course
from fuelrun.fleet.forecast.steps import by_trip, trip_of
from scenarios.model.outset import Outset
from scenarios.model.schedule import ScheduledTrip
from scenarios.model.state import TankerState
from scenarios.timetable.fairway import NEVER
from scenarios.timetable.fitted_schedule import fitted_schedule


def trips_left(outset: Outset, courses: Mapping[str, Course]) -> tuple[ScheduledTrip, ...]:
    """The trips that the forecast has still to sail, with the litres that the outset allows."""
    return fitted_schedule(outset, list(_forecast_trips(outset, courses)), outset.time).trips


def _forecast_trips(outset: Outset, courses: Mapping[str, Course]) -> Iterator[ScheduledTrip]:
    """Each tanker that is away, and can sail, has a trip under way, even if that only brings it home."""
    for tanker, state in outset.tankers:
        if not state.can_sail:
            continue
        legs = courses[tanker.name].coming(outset.time) if tanker.name in courses else []
        visits = [leg.visit for leg in legs if leg.visit.minute < NEVER]
        trips = [_on_one_side(outset, state, trip_of(trip)) for trip in by_trip(visits)]
        if state.place:
            under_way = [trip for trip in trips if trip.departs is None]
            yield from under_way[:1] or [ScheduledTrip(tanker.name, 0, None, outset.time, ())]
        yield from (trip for trip in trips if trip.departs is not None)


def _on_one_side(outset: Outset, state: TankerState, trip: ScheduledTrip) -> ScheduledTrip:
    """A trip with those of its calls that give something, on the side of the base where it is or first calls."""
    base_km = outset.fleet.river.base_km
    km_of = {dredger.name: dredger.km or 0 for dredger in outset.fleet.dredgers}
    calls = [call for call in trip.calls if call.dredger in km_of and call.litres]
    places = [km_of[call.dredger] for call in calls]
    if trip.departs is None and state.place:
        places.insert(0, state.place.km or 0)
    side = next((km - base_km for km in places if km != base_km), 0)
    calls = [call for call in calls if (km_of[call.dredger] - base_km) * side >= 0]
    return replace(trip, calls=tuple(calls))
