"""The job of `fuelrun report` on a fleet: make one entry, and find what it leaves to be asked or offered."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from fuelrun.fleet.drift.drift import Drift, drifts_of
from fuelrun.fleet.entries.entered import Entered, enter, standing_fact, undo
from fuelrun.fleet.forecast.forecast import Forecast, Unconfirmed
from fuelrun.fleet.reports.answers import dropped_calls
from fuelrun.fleet.reports.fact_lines import Given, enter_lines, founds_a_fleet, load_fact_lines
from fuelrun.fleet.reports.present import Present
from fuelrun.fleet.reports.report_flags import ReportFlags
from fuelrun.fleet.reports.typed_fact import TypedFact
from fuelrun.fleet.reports.typed_names import find_name
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import fact_phrase, report_command
from fuelrun.fleet.wording.typed_time import clock_minute, read_time
from scenarios.model.fact import Fact
from scenarios.text.messages import tr

_MEASURING = ("reading", "km", "arrived", "passed", "served", "home")
_OVERRULED_BY = {
    "served": ("reading", "aboard"),
    "loaded": ("aboard", "stock"),
    "received": ("stock",),
    "home": ("left", "km", "arrived", "passed"),
}


@dataclass(frozen=True)
class Reported:
    """What a report did, and what follows from it.

    Attributes:
        entered: The entry.
        ids: Those of the facts given, in order.
        forecast: That which the entry leaves.
        drifts: Those of the vessels that the entry has measured.
        notices: Whatever was assumed in reading the report.
        known: How many of the facts given the fleet had already.
    """

    entered: Entered
    ids: tuple[int, ...]
    forecast: Forecast
    drifts: tuple[Drift, ...]
    notices: tuple[str, ...] = ()
    known: int = 0

    @property
    def unconfirmed(self) -> tuple[Unconfirmed, ...]:
        """The steps of the schedule that nobody has reported."""
        return self.forecast.unconfirmed


def report(path: str | Path, flags: ReportFlags, clock: int | None = None) -> Reported:
    """Make the entry that some `flags` ask for. `clock` is the minute that stands for the computer's clock."""
    flags.check()
    if clock is None:
        clock = clock_minute()
    if flags.file is not None:
        return report_many(path, load_fact_lines(Path(flags.file)), clock)
    with FleetFile(path) as file:
        if flags.undo:
            return _reported(file, undo(file), clock)
        if flags.withdraw:
            return _reported(file, enter(file, [], withdraw=flags.withdraw), clock)
        if flags.confirm:
            return _confirm(Present(file, clock), flags)
        return _report_one(Present(file, clock), flags)


def report_many(path: str | Path, given: Given, clock: int) -> Reported:
    """Enter many facts. They may begin the file, if they put vessels in the fleet."""
    with FleetFile(path, create=founds_a_fleet(given)) as file:
        batch = enter_lines(file, given)
        reported = _reported(file, batch.entered, clock)
    return replace(reported, ids=tuple(batch.ids), known=batch.known, notices=batch.notices)


def _report_one(present: Present, flags: ReportFlags) -> Reported:
    file = present.file
    old = None
    if flags.correct is not None:
        old = standing_fact(file, flags.correct)
    notices: list[str] = []
    facts = TypedFact(flags, present, notices.append, old).facts()
    before = present.forecast_at(present.minute) if facts[0].tanker else None
    entered = enter(file, facts, withdraw=[old] if old else [])
    if flags.time is None and not old:
        notices += _overruling(file, entered.facts[0])
    reported = _reported(file, entered, present.clock)
    if before:
        notices += dropped_calls(entered.facts[0], before, reported.forecast)
    return replace(reported, notices=tuple(notices))


def _overruling(file: FleetFile, fact: Fact) -> Iterator[str]:
    """Reports that are typed one after another share the clock's minute, in which the order of entry does not count."""
    for other in file.facts(fact.minute, fact.minute):
        is_of_its_vessel = other.tanker == fact.tanker if other.tanker else other.dredger == fact.dredger
        if is_of_its_vessel and other.kind in _OVERRULED_BY.get(fact.kind, ()):
            yield tr(
                "Fact {id}, {other}, is of the same minute, and counts as the later. If it came first: {command}",
                id=str(other.id),
                other=fact_phrase(other),
                command=report_command("--correct", other.id, "--time", "T"),
            )


def _confirm(present: Present, flags: ReportFlags) -> Reported:
    """Enter every unconfirmed step, or those of one tanker, as estimated."""
    minute = present.minute
    if flags.time is not None:
        minute = read_time("--time", flags.time, present.clock, latest=present.latest)
    facts = [one.fact for one in present.forecast_at(minute).unconfirmed]
    if flags.tanker is not None:
        tanker = find_name(present.ledger, "tanker", flags.tanker)
        facts = [fact for fact in facts if fact.tanker == tanker]
    return _reported(present.file, enter(present.file, facts), present.clock, minute)


def _reported(file: FleetFile, entered: Entered, clock: int, minute: int | None = None) -> Reported:
    present = Present(file, clock, entered.after)
    if minute is None:
        minute = present.minute
    measured = {fact.tanker or fact.dredger for fact in entered.facts if fact.kind in _MEASURING}
    return Reported(
        entered=entered,
        ids=tuple(fact.id for fact in entered.facts),
        forecast=present.forecast_at(minute),
        drifts=tuple(drifts_of(file, entered.after, measured)),
    )
