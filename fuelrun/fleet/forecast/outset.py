"""The outset of a new schedule: the facts up to a minute, and what the forecast has done since the last of them."""

from collections.abc import Sequence
from dataclasses import replace

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.handover import Adoption, Handover, LeadIn, adoption_at
from fuelrun.fleet.forecast.outlook import Course, Outlook, outlook_of
from fuelrun.fleet.forecast.projection import bring_within_bounds
from fuelrun.fleet.forecast.reckoning import reckoned
from fuelrun.fleet.forecast.sailor import bearing_of, last_place_fact
from fuelrun.fleet.forecast.steps import Start
from fuelrun.fleet.forecast.trips_left import trips_left
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact, in_order
from scenarios.model.outset import FleetHalt, Outset
from scenarios.model.place import Mark, Place, mark_of
from scenarios.model.river import River
from scenarios.model.state import TankerState
from scenarios.timetable.fairway import NEVER


def outset_at(file: FleetFile, minute: int) -> Outset:
    """All that a schedule from this minute on starts from.

    A tanker that is away, with nothing in the schedule in force for it, is where it was last reported. One that is
    still broken after its `until` is no longer expected back.
    """
    return survey(file, minute, adoption_at(file, minute))[0]


def survey(file: FleetFile, minute: int, adoption: Adoption | None) -> tuple[Outset, Handover]:
    """The outset at a minute by the schedule of an `adoption`, and what the next schedule takes over from it."""
    with file.reading():
        ledger = file.ledger(minute)
        outlook = outlook_of(file, ledger, adoption, minute) if adoption else None
        courses = outlook.courses if outlook else {}
        visits = [visit for course in courses.values() for visit in (*course.loadings, *course.taken(minute))]
        assumed = sorted((visit.fact for visit in visits), key=in_order)
        books = _books_with(file, assumed, outlook.since, minute) if outlook and assumed else ledger
        bring_within_bounds(books)
        fleet = books.fleet
        tankers = []
        lead_ins = []
        for name, book in ledger.tankers.items():
            bearing = bearing_of(book, last_place_fact(file, book), fleet.river)
            state = _hold_state(books.tankers[name], minute)
            if name in courses:
                state = _on_course(state, courses[name], fleet.river, minute)
            else:
                state = _placed(state, Start(bearing.position.mark, minute), bearing.heading, fleet.river)
            lead_in = _lead_in(LeadIn(name, book.seen, _start_of(state, fleet.river)), outlook, minute)
            if not book.retired:
                tankers.append(state)
            elif not lead_in.assumed:  # or the facts since its last report would be read for ever
                lead_in = lead_in._replace(start=None)
            lead_ins.append(lead_in)
        whole = replace(books.state(), time=minute, tankers=tuple(tankers))
        outset = Outset(fleet, whole, _halts(file, ledger, minute), assumed=tuple(assumed))
        handover = Handover(file.last_id(), tuple(lead_ins))
    if adoption and (minute <= adoption.schedule.end or any(course.coming(minute) for course in courses.values())):
        outset = replace(outset, in_force=trips_left(outset, courses))
    return outset, handover


def _books_with(file: FleetFile, assumed: Sequence[Fact], since: int, now: int) -> Ledger:
    """The ledger at `now`, if some estimated facts were true. None of them is before the minute `since`."""
    ledger = file.ledger(since - 1)
    ledger.take(sorted([*file.facts(since, now), *assumed], key=in_order))
    ledger.run_to(now)
    return ledger


def _start_of(state: TankerState, river: River) -> Start | None:
    """Where a tanker that is away sails on from or, if it is making a call, where and when it arrived."""
    place = state.place
    if not place or place.km is None:
        return None
    if state.serving:
        return Start(Mark(place.km), state.serving.arrives)
    if any(lock.km == place.km for lock in river.locks):
        return Start(mark_of(place.km, place.direction, place.past_lock), state.time)
    return Start(Mark(place.km), state.time)


def _lead_in(lead_in: LeadIn, outlook: Outlook | None, now: int) -> LeadIn:
    """A lead-in with its tanker's unreported steps."""
    name = lead_in.tanker
    if not outlook:
        return lead_in
    if course := outlook.courses.get(name):
        lead_in = lead_in._replace(assumed=tuple(course.taken(now)), loadings=tuple(course.loadings))
    behind = (visit for visit in outlook.behind if visit.step.tanker == name and visit not in lead_in.loadings)
    return lead_in._replace(behind=tuple(behind))


def _halts(file: FleetFile, ledger: Ledger, now: int) -> tuple[FleetHalt, ...]:
    facts = [*ledger.halts, *file.facts(now + 1, kinds=["halt"])]
    halts = (FleetHalt(fact.minute, fact.minute + fact.minutes, fact.tanker) for fact in facts)
    return tuple(halt for halt in halts if halt.end > max(now, halt.start))


def _hold_state(book: HoldBook, now: int) -> TankerState:
    """A tanker's state but for its place."""
    until = book.broken_until
    if not book.broken or (until is not None and until < now):
        until = None
    return TankerState(now, None, book.aboard, broken=book.broken, broken_until=until, minutes_paid=book.trip_minutes)


def _placed(state: TankerState, start: Start, heading: Direction | None, river: River) -> TankerState:
    if not heading:
        return state._replace(minutes_paid=0)
    mark = start.mark
    past_lock = mark.inside == (heading == "back") and any(lock.km == mark.km for lock in river.locks)
    return state._replace(time=start.minute, place=Place(direction=heading, km=mark.km, past_lock=past_lock))


def _on_course(state: TankerState, course: Course, river: River, now: int) -> TankerState:
    """A tanker's state, with the place that the forecast has it at."""
    coming = course.coming(now)
    heading = course.heading_at(now)
    if not coming:
        return _placed(state, Start(course.position_at(now).mark, now), heading, river)
    start, visit = coming[0]
    step = visit.step
    if not heading:
        began = visit.minute - course.pilot.figures(now).tankers[step.tanker].reload
        is_loading = step.kind == "loaded" and step.litres > 0 and began < now and not state.broken
        return state._replace(minutes_paid=0, loading_since=began if is_loading else None)
    fairway = course.pilot.fairway(start.minute)
    has_the_litres = 0 < step.litres <= (state.aboard or 0)  # it may not, if an earlier loading is unconfirmed
    if step.kind == "served" and has_the_litres and visit.minute < NEVER and not state.broken:
        dredger = course.pilot.figures(now).dredgers[step.dredger]
        if fairway.serve(visit.arrives, dredger, step.litres)[0] < now:
            state = state._replace(serving=visit.call)
            return _placed(state, Start(visit.mark, visit.minute), step.direction, river)
    here = reckoned(course.pilot.figures(start.minute).river, fairway, start, visit.mark, now)
    last = course.position_at(now).mark
    heading = _heading(river, start.mark, here.mark) or _heading(river, last, start.mark) or heading
    return _placed(state, here, heading, river)


def _heading(river: River, start: Mark, end: Mark) -> Direction | None:
    """The way that a tanker is going when it has sailed straight between two points."""
    if start == end:
        return None
    has_crossed_the_base = (start.km - river.base_km) * (end.km - river.base_km) < 0
    is_farther = (river.distance(end.km), not end.inside) > (river.distance(start.km), not start.inside)
    return "out" if has_crossed_the_base or is_farther else "back"
