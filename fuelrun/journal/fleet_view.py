"""A journal as a fleet has such things: its reports as facts, and its voyage as the steps of a schedule.

The journal has already settled what each report means. So its schedule begins at the latest report, and takes over the
assumed stops just as a new schedule takes over the unconfirmed steps of an old one. The forecast does the rest.
"""

from collections.abc import Sequence
from dataclasses import replace

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.forecast.handover import Adoption, Handover, LeadIn
from fuelrun.fleet.forecast.left_behind import still_unanswered
from fuelrun.fleet.forecast.pilot import position_after
from fuelrun.fleet.forecast.progress import PLACE_KINDS
from fuelrun.fleet.forecast.sailor import bearing_of, last_place_fact
from fuelrun.fleet.forecast.steps import Step, StepKind, Visit, by_trip, trip_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.journal.facts import SourcedCall
from fuelrun.journal.forecast import WholeTrip
from fuelrun.journal.status import Status
from scenarios.model.events import Halt
from scenarios.model.fact import Fact, in_order
from scenarios.model.fleet import minute_of
from scenarios.model.journal import RadioReport
from scenarios.model.place import Mark
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.model.survey import Survey
from scenarios.text.numbers import Exact


def litres_needed(trip: WholeTrip) -> Exact:
    """The litres that a trip leaves with: its load, or all that it delivers if that is more."""
    return max(trip.load or 0, _delivered(trip))


def _delivered(trip: WholeTrip) -> Exact:
    return sum(call.litres or 0 for _, call, _ in trip.calls)


def identity(fact: Fact) -> Fact:
    """What makes two facts one. A delivery is the same whatever its litres, since one of them may be an estimate."""
    litres = 0 if fact.kind == "served" else fact.litres
    return replace(fact, litres=litres, direction=None, estimated=False)


class FleetView:
    """A journal in a fleet's minutes, and under the names that the fleet has for its vessels.

    Attributes:
        began: The minute of its first departure.
        latest: The minute of its latest report, or of its sheet if that is later.
        facts: The reports that stand, and the halts that are known.
    """

    def __init__(self, status: Status, survey: Survey) -> None:
        assert status.scenario.start
        self._status = status
        self._zero = minute_of(status.scenario.start)
        self._tankers = {number: tanker.name for number, tanker in enumerate(survey.tankers, 1)}
        self._dredgers = {number: dredger.name for number, dredger in enumerate(survey.dredgers, 1)}
        self.began = self._zero + min(trip.departs for trip in status.outcome.trips)
        self.latest = self._zero + max(status.journal.latest, int(status.scenario.fuel_at))
        self.facts = [self._fact(report) for report in status.journal.facts if report.kind != "halt"]
        for event in status.journal.events:
            if isinstance(event, Halt) and event.minutes:
                tanker = self._tankers[event.tanker] if event.tanker else ""
                self.facts.append(Fact("halt", self._zero + event.start, tanker, minutes=event.minutes))

    def _fact(self, report: RadioReport) -> Fact:
        fact = Fact(report.kind, self._zero + report.time, dredger=self._dredgers.get(report.dredger, ""))
        if report.kind == "reading":
            return replace(fact, litres=report.litres or 0)
        fact = replace(fact, tanker=self._tankers[report.tanker])
        if report.kind in ("left", "home"):
            return fact
        fact = replace(fact, km=report.km, direction=report.direction, past_lock=report.past_lock)
        if report.kind != "served":
            return fact
        if report.litres is not None:
            return replace(fact, litres=report.litres)
        stops = [one.stop for one in self._status.stops if one.stop.dredger == report.dredger]
        nearest = min(stops, key=lambda stop: abs(stop.completes - report.time), default=None)
        return replace(fact, litres=(nearest and nearest.litres) or 0, estimated=True)

    def adoption(self, file: FleetFile) -> Adoption:
        """The rest of the voyage as a schedule, for a `file` that has the journal's facts.

        Whatever an earlier schedule left unconfirmed stays so.
        """
        overdue = [one.visit for one in forecast_of(file, file.ledger(self.began - 1)).unconfirmed]
        unreported = self._unreported(file, [*overdue, *self._visits(file)])
        ledger = file.ledger(self.latest)
        lead_ins = []
        trips: list[ScheduledTrip] = []
        for name in ledger.tankers:
            own = [visit for visit in unreported if visit.step.tanker == name]
            lead_in, ahead = _handed_over(file, ledger, name, own)
            lead_ins.append(lead_in)
            trips += map(trip_of, by_trip(ahead))
        trips.sort(key=lambda trip: trip.departs or self.latest)
        return Adoption(Schedule(self.latest, tuple(trips)), Handover(file.last_id(), tuple(lead_ins)))

    def _visits(self, file: FleetFile) -> list[Visit]:
        """Every step of the voyage. Each trip loads what it needs beyond what the fleet knows to be aboard."""
        aboard = {name: max(book.aboard, 0) for name, book in file.ledger(self.began).tankers.items()}
        for loading in file.facts(self.began, self.began, kinds=("loaded",)):  # which is this voyage's own
            aboard[loading.tanker] -= loading.litres
        visits = []
        for trip in self._status.outcome.trips:
            name = self._tankers[trip.tanker]
            needed = litres_needed(trip)
            loads = max(needed - aboard.setdefault(name, needed), 0)
            aboard[name] += loads - _delivered(trip)
            if loads:
                visits.append(self._at_the_base("loaded", name, trip.departs, loads))
            visits.append(self._at_the_base("left", name, trip.departs))
            visits += map(self._call, trip.calls)
            visits.append(self._at_the_base("home", name, trip.home))
        return visits

    def _at_the_base(self, kind: StepKind, tanker: str, time: int, litres: Exact = 0) -> Visit:
        minute = self._zero + time
        base = Mark(self._status.scenario.river.base_km)
        return Visit(Step(kind, tanker, 0, 0, minute, litres), minute, minute, base)

    def _call(self, sourced: SourcedCall) -> Visit:
        call = sourced.call
        minute = self._zero + call.completes
        dredger = self._dredgers[call.dredger]
        step = Step("served", self._tankers[sourced.tanker], 0, 0, minute, call.litres or 0, dredger, call.direction)
        mark = Mark(self._status.scenario.dredger(call.dredger).km or 0)
        return Visit(step, self._zero + call.arrives, minute, mark)

    def _unreported(self, file: FleetFile, visits: Sequence[Visit]) -> list[Visit]:
        """The `visits` that the journal has no report of, and that nobody has told the fleet of either."""
        reported = set(map(identity, self.facts))
        visits = [visit for visit in visits if identity(visit.fact) not in reported]
        since = min((visit.arrives for visit in visits), default=self.latest)
        others = [fact for fact in file.facts(since, self.latest, kinds=PLACE_KINDS) if identity(fact) not in reported]
        return still_unanswered(file, visits, others, self.latest)


def _handed_over(file: FleetFile, ledger: Ledger, tanker: str, visits: Sequence[Visit]) -> tuple[LeadIn, list[Visit]]:
    """A tanker's lead-in at the `ledger`'s minute, from its unreported `visits`; and those that are still ahead."""
    book = ledger.tankers[tanker]
    places = file.facts(book.seen, book.seen, kinds=PLACE_KINDS)
    last = max((in_order(fact) for fact in places if fact.tanker == tanker), default=None)
    passed = []
    assumed = []
    ahead = []
    for visit in visits:
        if last and in_order(visit.fact) < last:
            passed.append(visit)
        elif visit.is_overdue(ledger.time or 0):
            assumed.append(visit)
        else:
            ahead.append(visit)
    start = None
    if ahead and ahead[0].step.kind not in ("loaded", "left"):
        start = bearing_of(book, last_place_fact(file, book), ledger.river.river).position
        if assumed:
            start = position_after(assumed[-1])
    loadings = [visit for visit in passed if visit.step.kind == "loaded"]
    behind = [visit for visit in passed if visit not in loadings and (visit.step.litres or not visit.step.dredger)]
    return LeadIn(tanker, book.seen, start, tuple(assumed), tuple(loadings), tuple(behind)), ahead
