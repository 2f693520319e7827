"""A report on its way into the fleet file: tried first, so that the dispatcher can be asked, and then kept."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from fuelrun.fleet.entries.entered import Entered, enter, undo
from fuelrun.fleet.forecast.forecast import Forecast, Unconfirmed, forecast_of
from fuelrun.fleet.reports.present import Present
from fuelrun.fleet.reports.report_flags import ReportFlags
from fuelrun.fleet.reports.report_words import outcome_lines
from fuelrun.fleet.reports.typed_fact import TypedFact
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.doubt_words import doubt_question
from fuelrun.fleet.wording.fact_words import fact_phrase
from scenarios.model.fact import Fact
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, plural, tr


class TypedEntry(NamedTuple):
    """A form as the `flags` of a report, with the `old` fact that it corrects, if any."""

    flags: ReportFlags
    old: Fact | None = None


@dataclass(frozen=True)
class TriedEntry:
    """An entry that has been tried, and not kept.

    Attributes:
        facts: Those that it adds. The report's own come first.
        withdrawn: Those that it takes back.
        notices: Whatever was assumed in reading the report.
        doubts: Those that it would raise, in words.
        unconfirmed: The steps of the schedule that it would leave behind their tanker, with nobody having said.
    """

    facts: tuple[Fact, ...] = ()
    withdrawn: tuple[Fact, ...] = ()
    notices: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    unconfirmed: tuple[Unconfirmed, ...] = ()


def try_report(path: Path, typed: TypedEntry, clock: int) -> TriedEntry:
    """What a report would do to the fleet at `path`, where `clock` is the present minute."""
    notices: list[str] = []
    with FleetFile(path) as file:
        present = Present(file, clock)
        facts = TypedFact(typed.flags, present, notices.append, typed.old).facts()
        minute = facts[0].minute
        if typed.old:
            return _tried(file, TriedEntry(tuple(facts), (typed.old,), tuple(notices)))
        minute = max(present.minute, minute)
        known = {one.visit.step.key for one in present.forecast_at(minute).unconfirmed if one.is_behind}
        trial = _tried(file, TriedEntry(tuple(facts), notices=tuple(notices)), minute)
    return replace(trial, unconfirmed=tuple(one for one in trial.unconfirmed if one.visit.step.key not in known))


def try_with(path: Path, trial: TriedEntry, answers: Sequence[Fact]) -> TriedEntry:
    """The same entry, with the facts that answer some unconfirmed steps. They may settle its doubts."""
    with FleetFile(path) as file:
        return _tried(file, replace(trial, facts=(*trial.facts, *answers)))


def _tried(file: FleetFile, trial: TriedEntry, minute: int | None = None) -> TriedEntry:
    """`trial` with its doubts and, if a `minute` is given, with the steps that would be behind by then."""
    forecast = Forecast(0)

    def look(_: object) -> None:
        nonlocal forecast
        if minute is not None:
            forecast = forecast_of(file, file.ledger(minute))

    entered = enter(file, trial.facts, withdraw=trial.withdrawn, keep=False, then=look)
    doubts = tuple(doubt_question(doubt, entered.after.river.density) for doubt in entered.doubts)
    return replace(trial, doubts=doubts, unconfirmed=tuple(one for one in forecast.unconfirmed if one.is_behind))


def _check_unchanged(file: FleetFile, last_entry: int | None) -> None:
    """Refuse to act on an answer, if the file has had any entry since the question. None asks for no such check."""
    if last_entry not in (None, file.last_entry()):
        raise InputError(tr("the facts have just changed, so nothing was entered; look at them again"))


def keep(path: Path, trial: TriedEntry, last_entry: int | None = None) -> list[str]:
    """Make an entry for good, and say what it did. `last_entry` is for `_check_unchanged`."""
    with FleetFile(path) as file:
        _check_unchanged(file, last_entry)
        entered = enter(file, trial.facts, withdraw=trial.withdrawn)
    return [_receipt(entered), *trial.notices]


def undo_last(path: Path, last_entry: int) -> list[str]:
    """Take back this user's last whole entry, and say what that did. `last_entry` is for `_check_unchanged`."""
    with FleetFile(path) as file:
        _check_unchanged(file, last_entry)
        entered = undo(file)
    if not entered.withdrawn and not entered.restored:  # the entry was an adoption
        return [tr("The schedule is withdrawn, and any earlier one is in force again.")]
    return [_receipt(entered)]


def undo_question(path: Path) -> str:
    """The question that says what `undo_last` would take back."""
    with FleetFile(path) as file:
        entered = undo(file, keep=False)
    if entered.withdrawn:
        return tr("Withdraw {report}?", report=facts_phrase(entered.withdrawn))
    if entered.restored:
        return tr("Let {facts} stand again?", facts=facts_phrase(entered.restored))
    return tr("Withdraw the schedule that you adopted last?")


def facts_phrase(facts: Sequence[Fact]) -> str:
    """The first of some facts in words, and a count of the others."""
    first, *others = facts
    if not others:
        return fact_phrase(first)
    return plural(
        "{fact} and {count:,} more fact", "{fact} and {count:,} more facts", len(others), fact=fact_phrase(first)
    )


def _receipt(entered: Entered) -> str:
    if entered.facts:
        recorded = tr("Recorded: {report}.", report=facts_phrase(entered.facts))
        return joined(" ", [recorded, *outcome_lines(entered.facts[0], entered.after)])
    if entered.withdrawn:
        return tr("Withdrawn: {report}.", report=facts_phrase(entered.withdrawn))
    return tr("It stands again: {facts}.", facts=facts_phrase(entered.restored))
