"""Taking a plan's journal into a fleet: its scenario as a sheet, its reports as facts, and its plan as the schedule."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from fuelrun.fleet.entries.entered import enter
from fuelrun.fleet.forecast.forecast import Unconfirmed, forecast_of, schedule_in_force
from fuelrun.fleet.sheets.sheet_entry import SheetEntry, check_fleet_name
from fuelrun.fleet.sheets.sheet_facts import sheet_facts
from fuelrun.fleet.sheets.sheet_record import SheetRecord
from fuelrun.fleet.sheets.sheet_words import sheet_document
from fuelrun.fleet.storage.fleet_file import Entry, FleetFile
from fuelrun.fleet.wording.fact_words import when
from fuelrun.journal.status import Status, trip_status
from scenarios.formats.journal import load_journal
from scenarios.formats.scenario import scenario_data
from scenarios.formats.schedule import schedule_data
from scenarios.formats.survey import scenario_survey
from scenarios.model.events import Halt
from scenarios.model.fact import Fact
from scenarios.model.fleet import minute_of
from scenarios.model.journal import RadioReport
from scenarios.model.plan import Stop
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from scenarios.model.survey import Survey
from scenarios.text.errors import located
from scenarios.text.messages import plural, tr
from scenarios.text.numbers import Exact
from sim.log import SailedTrip

_LAST_MINUTE = 10**8  # after any schedule's first


@dataclass(frozen=True)
class JournalEntry:
    """What a journal did to a fleet, or would do.

    Attributes:
        sheet: The same of its scenario. Its `entered` has the facts of the reports too.
        reports: How many facts its reports and halts have added.
        adopts: Whether its plan has become the schedule in force.
        unconfirmed: What the schedule in force then leaves to be confirmed, at the journal's latest report.
        notices: What could not be taken over.
    """

    sheet: SheetEntry
    reports: int
    adopts: bool
    unconfirmed: tuple[Unconfirmed, ...]
    notices: tuple[str, ...]

    @property
    def changes_anything(self) -> bool:
        """False for a journal that has been taken in already."""
        return self.sheet.changes_anything or bool(self.reports) or self.adopts

    @property
    def document(self) -> dict[str, Any]:
        """As JSON: a sheet's entry, with whether the `schedule` is new and what is `unconfirmed`."""
        document = sheet_document(self.sheet)
        document["notices"] += map(str, self.notices)
        return document | {"schedule": self.adopts, "unconfirmed": [one.data for one in self.unconfirmed]}

    @property
    def lines(self) -> list[str]:
        """What it adds beside its scenario."""
        if not self.reports and not self.adopts:
            return [tr("Its reports and its plan add nothing.")]
        lines: list[str] = []
        if self.reports:
            lines.append(plural("Its reports add {count} fact.", "Its reports add {count} facts.", self.reports))
        if self.adopts:
            lines.append(tr("Its plan becomes the schedule in force."))
        return lines


class _Trip(NamedTuple):
    """One trip of a journal's voyage, with its tanker's number and its stops."""

    tanker: int
    sailed: SailedTrip
    stops: list[Stop]

    @property
    def needs(self) -> Exact:
        """The litres that it leaves with."""
        return max(self.sailed.aboard or 0, sum(stop.litres or 0 for stop in self.stops))


@dataclass(frozen=True)
class JournalSource:
    """A journal that a fleet can take: where its trip stands, and what its scenario says."""

    status: Status
    survey: Survey


def read_journal_source(path: str | Path) -> JournalSource:
    """The journal in a plan file, read for a fleet. A tanker with no capacity starts with what its first trip needs.

    Raises:
        InputError: If its scenario lacks what a fleet needs, or its reports cannot all be true.
    """
    journal = load_journal(path)
    with located(path):
        survey = scenario_survey(scenario_data(journal.scenario))
        status = trip_status(journal)
    for trip in _trips(status):
        tanker = survey.tankers[trip.tanker - 1]
        if tanker.aboard is None and "capacity" not in tanker.keys:
            tanker.aboard = trip.needs
    return JournalSource(status, survey)


def enter_journal(path: Path, source: JournalSource, *, keep: bool = True) -> JournalEntry:
    """Enter a journal in the fleet at `path`, all or none. Without `keep` it is only tried.

    A fact that the fleet has already is not added again, and a schedule that begins later than the plan stays in force.
    """
    check_fleet_name(path)
    notices = list(_not_taken(source.status))
    adopts = False
    unconfirmed: tuple[Unconfirmed, ...] = ()
    with FleetFile(path, create=True) as file:
        begins = file.span() is None
        sheet = sheet_facts(source.survey, SheetRecord(file, source.survey.minute))
        translator = _Translator(source.status, sheet.survey)
        facts = _not_in(file, list(translator.facts()))

        def adopt(entry: Entry) -> None:
            nonlocal adopts, unconfirmed
            schedule = translator.schedule(file)
            latest = schedule_in_force(file, _LAST_MINUTE)
            if latest and latest.time > schedule.time:
                notices.append(tr("the fleet's schedule of {time} is newer, and stays", time=when(latest.time)))
            elif latest != schedule:
                entry.adopt(schedule.time, schedule_data(schedule))
                adopts = True
            unconfirmed = forecast_of(file, file.ledger(translator.latest)).unconfirmed

        entered = enter(file, [*sheet.add, *facts], withdraw=sheet.withdraw, keep=keep, then=adopt)
    return JournalEntry(SheetEntry(path, sheet, entered, keep, begins), len(facts), adopts, unconfirmed, tuple(notices))


def _trips(status: Status) -> Iterator[_Trip]:
    """By tanker, and then in sailing order."""
    for course in status.voyage.courses:
        stops = [one.stop for one in status.stops if one.stop.tanker == course.tanker]
        for sailed in course.trips:
            yield _Trip(course.tanker, sailed, stops[: sailed.stops])
            stops = stops[sailed.stops :]


def _not_taken(status: Status) -> Iterator[str]:
    if not all(isinstance(event, Halt) for event in status.journal.events):
        yield tr("ignored the delays and slow services: a fleet learns of them from its tankers' places")


def _not_in(file: FleetFile, facts: Sequence[Fact]) -> list[Fact]:
    """Those of some facts that a fleet neither has nor has corrected."""
    if not facts:
        return []
    known = file.facts(min(fact.minute for fact in facts), withdrawn=True)
    corrected = {fact.corrects for fact in known}
    had = Counter(_identity(fact) for fact in known if not fact.withdrawn or fact.id in corrected)
    new = []
    for fact in facts:
        had[_identity(fact)] -= 1
        if had[_identity(fact)] < 0:
            new.append(fact)
    return new


def _identity(fact: Fact) -> Fact:
    """What makes two facts one. A delivery is the same whatever its litres, since one of them may be an estimate."""
    litres = 0 if fact.kind == "served" else fact.litres
    return replace(fact, litres=litres, direction=None, estimated=False)


class _Translator:
    """A journal in a fleet's minutes, and under the names that the fleet has for its vessels."""

    def __init__(self, status: Status, survey: Survey) -> None:
        assert status.scenario.start
        self._status = status
        self._zero = minute_of(status.scenario.start)
        self._tankers = {number: tanker.name for number, tanker in enumerate(survey.tankers, 1)}
        self._dredgers = {number: dredger.name for number, dredger in enumerate(survey.dredgers, 1)}
        self.latest = self._zero + status.journal.latest

    def facts(self) -> Iterator[Fact]:
        """The reports that stand, and the halts that are known."""
        journal = self._status.journal
        for report in journal.facts:
            if report.kind != "halt":
                yield self._fact(report)
        for event in journal.events:
            if isinstance(event, Halt) and event.minutes:
                tanker = self._tankers[event.tanker] if event.tanker else ""
                yield Fact("halt", self._zero + event.start, tanker, minutes=event.minutes)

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

    def schedule(self, file: FleetFile) -> Schedule:
        """The whole voyage: as the reports have it so far, and as the plan in force has the rest.

        Each trip loads what it needs beyond what the fleet knows to be aboard.
        """
        trips = list(_trips(self._status))
        began = self._zero + min(trip.sailed.departs for trip in trips)
        aboard = {name: max(book.aboard, 0) for name, book in file.ledger(began).tankers.items()}
        for loading in file.facts(began, began, kinds=("loaded",)):  # which is this schedule's own
            aboard[loading.tanker] -= loading.litres
        scheduled = []
        for trip in trips:
            name = self._tankers[trip.tanker]
            calls = tuple(map(self._call, trip.stops))
            loads = max(trip.needs - aboard.get(name, trip.needs), 0)
            aboard[name] = aboard.get(name, trip.needs) + loads - sum(call.litres for call in calls)
            departs = self._zero + trip.sailed.departs
            scheduled.append(ScheduledTrip(name, loads, departs, self._zero + trip.sailed.home, calls))
        return Schedule(began, tuple(sorted(scheduled, key=lambda trip: trip.departs or began)))

    def _call(self, stop: Stop) -> ScheduledCall:
        name = self._dredgers[stop.dredger]
        zero = self._zero
        return ScheduledCall(name, stop.direction, stop.litres or 0, zero + stop.arrives, zero + stop.completes)
