"""Putting a schedule in force, and what it leaves to later ones: the directives that are still to be carried out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.handover import Adoption, Handover, adoption_at, adoption_data
from fuelrun.fleet.forecast.outlook import outlook_of
from fuelrun.fleet.forecast.outset import survey
from fuelrun.fleet.forecast.steps import Visit, by_trip
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.directives import NO_DIRECTIVES, Directives, FixedCall, FixedDeparture
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.text.errors import InputError
from scenarios.text.messages import tr


def adopt(file: FleetFile, outset: Outset, schedule: Schedule, directives: Directives = NO_DIRECTIVES) -> None:
    """Put a schedule in force from its `outset` on, in one entry.

    Raises:
        InputError: If the file no longer gives that outset.
    """
    with file.entry() as entry:
        for found, handover in surveys(file, outset.time):
            if replace(found, in_force=None) == replace(outset, in_force=None):
                entry.adopt(schedule.time, adoption_data(Adoption(schedule, handover, directives)))
                return
        raise InputError(
            tr(
                "the fleet's facts or its schedule have changed since this schedule was worked out, so it is not "
                "adopted; plan again"
            ),
            source=str(file.path),
        )


def surveys(file: FleetFile, minute: int) -> Iterator[tuple[Outset, Handover]]:
    """The outsets that a schedule of this minute may have: the present one, and that of the schedule which it replaces.

    The second lets another choice from the same search be adopted after the first.
    """
    adoption = adoption_at(file, minute)
    yield survey(file, minute, adoption)
    if adoption and adoption.schedule.time == minute:
        yield survey(file, minute, adoption_at(file, minute - 1))


def directives_in_force(file: FleetFile, minute: int) -> Directives:
    """The directives of the schedule in force that are neither carried out nor past, with trips counted afresh.

    Orders stay ignored while any stands, until another is given.
    """
    adoption = adoption_at(file, minute)
    if not adoption or adoption.directives == NO_DIRECTIVES:
        return NO_DIRECTIVES
    ledger = file.ledger(minute)
    courses = outlook_of(file, ledger, adoption, minute).courses
    coming = {name: by_trip(leg.visit for leg in course.coming(minute)) for name, course in courses.items()}
    left = _TripsLeft(adoption.schedule, ledger, coming)
    old = adoption.directives
    has_orders = any(book.order for book in ledger.dredgers.values())
    orders = file.facts(until=minute, kinds=["order"]) if old.ignore_orders and has_orders else []
    return Directives(
        departures=tuple(filter(None, map(left.departure, old.departures))),
        bans=tuple(ban for ban in old.bans if ban.end > minute and (not ban.tanker or ban.tanker in left.tankers)),
        calls=tuple(filter(None, map(left.call, old.calls))),
        ignore_orders=bool(orders) and all(adoption.knew(order, file) or not order.litres for order in orders),
    )


class _TripsLeft:
    """The trips that each tanker has still to finish, as the visits that are to come."""

    def __init__(self, schedule: Schedule, ledger: Ledger, coming: dict[str, list[list[Visit]]]) -> None:
        self.tankers = {tanker.name for tanker in ledger.fleet.river.tankers}
        self._dredgers = {dredger.name for dredger in ledger.fleet.dredgers}
        self._schedule = schedule
        self._coming = coming
        self._now = ledger.time or 0

    def departure(self, departure: FixedDeparture) -> FixedDeparture | None:
        """A fixed departure with its trip's new number. None once it is past, or that trip has begun."""
        if departure.minute < self._now:
            return None
        if not departure.tanker or not departure.trip:
            return departure
        number, visits = self._trip(departure.tanker, departure.trip)
        if not number or (visits and all(visit.step.kind != "left" for visit in visits)):
            return None
        return departure._replace(trip=number)

    def call(self, call: FixedCall) -> FixedCall | None:
        """A fixed call with its trip's new number. None once that trip is over, or has made a call there."""
        call = self._filled_in(call)
        if call.dredger not in self._dredgers:
            return None
        if not call.trip:
            return call
        number, visits = self._trip(call.tanker, call.trip)
        scheduled = self._trips_of(call.tanker)[call.trip - 1 : call.trip]
        calls = sum(one.dredger == call.dredger for trip in scheduled for one in trip.calls)
        to_come = sum(visit.step.dredger == call.dredger and visit.arrives >= self._now for visit in visits)
        if not number or to_come < calls:
            return None
        return call._replace(trip=number)

    def _filled_in(self, call: FixedCall) -> FixedCall:
        """A call that names no trip is about the first that calls at its dredger, if there is one."""
        for trip in self._schedule.trips:
            is_meant = call.tanker in ("", trip.tanker) and any(one.dredger == call.dredger for one in trip.calls)
            if is_meant and not call.trip:
                return call._replace(tanker=trip.tanker, trip=self._trips_of(trip.tanker).index(trip) + 1)
        return call

    def _trips_of(self, tanker: str) -> list[ScheduledTrip]:
        return [trip for trip in self._schedule.trips if trip.tanker == tanker]

    def _trip(self, tanker: str, number: int) -> tuple[int, Sequence[Visit]]:
        """A trip's new number, which is 0 if it is over, and its visits. One beyond the schedule's last has none."""
        if tanker not in self.tankers:
            return 0, ()
        trips = self._coming.get(tanker, [])
        beyond = number - len(self._trips_of(tanker))
        if beyond > 0:
            return len(trips) + beyond, ()
        numbered = [(new, visits) for new, visits in enumerate(trips, 1) if visits[-1].step.trip == number]
        return numbered[-1] if numbered else (0, ())
