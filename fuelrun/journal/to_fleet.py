"""Taking a plan's journal into a fleet: its scenario as a sheet, its reports as facts, and its plan as the schedule."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fuelrun.fleet.entries.entered import enter
from fuelrun.fleet.forecast.forecast import Unconfirmed, forecast_of, schedule_in_force
from fuelrun.fleet.forecast.handover import adoption_data
from fuelrun.fleet.sheets.sheet_entry import SheetEntry, check_fleet_name
from fuelrun.fleet.sheets.sheet_facts import sheet_facts
from fuelrun.fleet.sheets.sheet_record import SheetRecord
from fuelrun.fleet.sheets.sheet_words import sheet_document
from fuelrun.fleet.storage.fleet_file import Entry, FleetFile
from fuelrun.fleet.wording.fact_words import when
from fuelrun.journal.fleet_view import FleetView, identity, litres_needed
from fuelrun.journal.status import Status, trip_status
from scenarios.formats.journal import load_journal
from scenarios.formats.scenario import scenario_data
from scenarios.formats.survey import scenario_survey
from scenarios.model.events import Halt
from scenarios.model.fact import Fact
from scenarios.model.schedule import Schedule
from scenarios.model.survey import Survey
from scenarios.text.errors import located
from scenarios.text.messages import plural, tr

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
    for trip in status.outcome.trips:
        tanker = survey.tankers[trip.tanker - 1]
        if tanker.aboard is None and "capacity" not in tanker.keys:
            tanker.aboard = litres_needed(trip)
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
        view = FleetView(source.status, sheet.survey)
        facts = _not_in(file, view.facts)

        def adopt(entry: Entry) -> None:
            nonlocal adopts, unconfirmed
            in_force = schedule_in_force(file, _LAST_MINUTE)
            if in_force and _is_newer(in_force, view):
                notices.append(tr("the fleet's schedule of {time} is newer, and stays", time=when(in_force.time)))
            elif (adoption := view.adoption(file)).schedule != in_force or facts:
                entry.adopt(view.latest, adoption_data(adoption))
                adopts = True
            unconfirmed = forecast_of(file, file.ledger(view.latest)).unconfirmed

        entered = enter(file, [*sheet.add, *facts], withdraw=sheet.withdraw, keep=keep, then=adopt)
    return JournalEntry(SheetEntry(path, sheet, entered, keep, begins), len(facts), adopts, unconfirmed, tuple(notices))


def _is_newer(schedule: Schedule, view: FleetView) -> bool:
    """Whether a schedule was planned after a journal's voyage began, or comes from a journal with later reports."""
    if schedule.is_from_a_journal:
        return schedule.time > view.latest
    return schedule.time > view.began


def _not_taken(status: Status) -> Iterator[str]:
    if not all(isinstance(event, Halt) for event in status.journal.events):
        yield tr("ignored the delays and slow services: a fleet learns of them from its tankers' places")


def _not_in(file: FleetFile, facts: Sequence[Fact]) -> list[Fact]:
    """Those of some facts that a fleet neither has nor has corrected."""
    if not facts:
        return []
    known = file.facts(min(fact.minute for fact in facts), withdrawn=True)
    corrected = {fact.corrects for fact in known}
    had = Counter(identity(fact) for fact in known if not fact.withdrawn or fact.id in corrected)
    new = []
    for fact in facts:
        had[identity(fact)] -= 1
        if had[identity(fact)] < 0:
            new.append(fact)
    return new
