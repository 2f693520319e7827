"""The outset of a new schedule: the facts up to a minute, and what the forecast has done since the last of them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.forecast import schedule_in_force
from fuelrun.fleet.forecast.outlook import Course, last_place, outlook_of
from fuelrun.fleet.forecast.reckoning import reckoned
from fuelrun.fleet.forecast.steps import Start, Visit
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.dredger import Direction
from scenarios.model.fact import in_order
from scenarios.model.outset import Halt, Outset
from scenarios.model.place import Place
from scenarios.model.river import River
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.model.state import TankerState
from scenarios.timetable.fairway import NEVER, Mark
from scenarios.timetable.schedule_times import timed_schedule


def outset_at(file: FleetFile, minute: int) -> Outset:
    """All that a schedule from this minute on starts from.

    A tanker that is away, with nothing in the schedule in force for it, is where it was last reported. One that is
    still broken after its `until` is no longer expected back.
    """
    ledger = file.ledger(minute)
    schedule = schedule_in_force(file, minute)
    outlook = outlook_of(file, ledger, schedule, minute) if schedule else None
    courses = outlook.courses if outlook else {}
    assumed = sorted((visit.fact for course in courses.values() for visit in course.taken(minute)), key=in_order)
    books = outlook.books_with(assumed, minute) if outlook and assumed else ledger
    tankers = []
    for name, book in books.tankers.items():
        if not book.retired:
            state = _hold_state(book, minute)
            if name in courses:
                tankers.append(_on_course(state, courses[name], books.fleet.river, minute))
            else:
                start, heading = last_place(file, book)
                tankers.append(_placed(state, Start(start.mark, minute), heading, books.fleet.river))
    stock = books.store.stock
    whole = replace(books.state(), time=minute, tankers=tuple(tankers), stock=stock and max(stock, 0))
    outset = Outset(books.fleet, whole, _halts(file, ledger, minute), assumed=tuple(assumed))
    if not schedule:
        return outset
    trips = _trips_left(outset, courses)
    if minute > schedule.end and not any(course.coming(minute) for course in courses.values()):
        return outset
    return replace(outset, in_force=timed_schedule(outset, trips, minute).trips)


def _halts(file: FleetFile, ledger: Ledger, now: int) -> tuple[Halt, ...]:
    facts = [*ledger.halts, *file.facts(now + 1, kinds=["halt"])]
    halts = (Halt(fact.minute, fact.minute + fact.minutes, fact.tanker) for fact in facts)
    return tuple(halt for halt in halts if halt.end > max(now, halt.start))


def _hold_state(book: HoldBook, now: int) -> TankerState:
    """A tanker's state but for its place."""
    aboard = None
    if book.figures.capacity is not None:
        aboard = min(max(book.aboard, 0), book.figures.capacity)
    until = book.broken_until
    if not book.broken or (until is not None and until < now):
        until = None
    return TankerState(now, None, aboard, broken=book.broken, broken_until=until, minutes_paid=book.trip_minutes)


def _placed(state: TankerState, start: Start, heading: Direction | None, river: River) -> TankerState:
    if not heading:
        return state._replace(minutes_paid=0)
    mark = start.mark
    is_at_a_lock = any(lock.km == mark.km for lock in river.locks)
    past_lock = is_at_a_lock and mark.inside == (heading == "back")
    return state._replace(time=start.minute, place=Place(direction=heading, km=mark.km, past_lock=past_lock))


def _on_course(state: TankerState, course: Course, river: River, now: int) -> TankerState:
    """A tanker's state, with the place that the forecast has it at."""
    coming = course.coming(now)
    heading = course.heading_at(now)
    if not coming:
        start = course.legs[-1].end if course.legs else course.position
        return _placed(state, Start(start.mark, now), heading, river)
    start, visit = coming[0]
    step = visit.step
    if not heading:
        began = visit.minute - course.pilot.figures(now).tankers[step.tanker].reload
        is_loading = step.kind == "loaded" and step.litres > 0 and began < now and not state.broken
        return state._replace(minutes_paid=0, loading_since=began if is_loading else None)
    fairway = course.pilot.fairway(start.minute)
    if step.kind == "served" and step.litres and visit.minute < NEVER and not state.broken:
        dredger = course.pilot.figures(now).dredgers[step.dredger]
        if fairway.serve(visit.arrives, dredger, step.litres)[0] < now:
            state = state._replace(serving=_call_of(visit))
            return _placed(state, Start(Mark(visit.km), visit.minute), step.direction, river)
    here = reckoned(course.pilot.figures(start.minute).river, fairway, start, Mark(visit.km), now)
    return _placed(state, here, _heading(river, start.mark, here.mark) or heading, river)


def _heading(river: River, start: Mark, end: Mark) -> Direction | None:
    """The way that a tanker is going when it has sailed straight between two points."""
    if start == end:
        return None
    has_crossed_the_base = (start.km - river.base_km) * (end.km - river.base_km) < 0
    is_farther = (river.distance(end.km), not end.inside) > (river.distance(start.km), not start.inside)
    return "out" if has_crossed_the_base or is_farther else "back"


def _call_of(visit: Visit) -> ScheduledCall:
    step = visit.step
    return ScheduledCall(step.dredger, step.direction or "out", step.litres, visit.arrives, visit.minute)


def _trips_left(outset: Outset, courses: dict[str, Course]) -> list[ScheduledTrip]:
    """The trips that the forecast has still to sail, with no regard to their times but for the departures."""
    trips = []
    for tanker, state in outset.tankers:
        if not state.can_sail:
            continue
        legs = courses[tanker.name].coming(outset.time) if tanker.name in courses else []
        visits = [leg.visit for leg in legs if leg.visit.minute < NEVER]
        own = [_trip_of(outset, state, list(trip)) for _, trip in groupby(visits, key=lambda visit: visit.step.trip)]
        if state.place and (not own or own[0].departs is not None):
            own.insert(0, ScheduledTrip(tanker.name, 0, None, outset.time, ()))
        trips += [trip for trip in own if trip.calls or (trip.departs is None and state.place)]
    return trips


def _trip_of(outset: Outset, state: TankerState, visits: Sequence[Visit]) -> ScheduledTrip:
    """A trip with those of its calls that give something, on the side of the base where it is or first calls."""
    base_km = outset.fleet.river.base_km
    km_of = {dredger.name: dredger.km or 0 for dredger in outset.fleet.dredgers}
    departs = next((visit.minute for visit in visits if visit.step.kind == "left"), None)
    loads = sum(visit.step.litres for visit in visits if visit.step.kind == "loaded")
    calls = [_call_of(visit) for visit in visits if visit.step.dredger in km_of and visit.step.litres]
    places = [km_of[call.dredger] for call in calls]
    if departs is None and state.place:
        places.insert(0, state.place.km or 0)
    side = next((km - base_km for km in places if km != base_km), 0)
    calls = [call for call in calls if (km_of[call.dredger] - base_km) * side >= 0]
    return ScheduledTrip(visits[0].step.tanker, loads, departs, visits[-1].minute, tuple(calls))
