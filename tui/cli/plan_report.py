"""The side of `fuelrun report` that serves a saved plan, which is then the trip's journal."""

from pathlib import Path

from fuelrun.fleet.reports.report_flags import ReportFlags, spelt
from fuelrun.journal.journal_file import enter, withdraw_report
from fuelrun.journal.report_trial import TakenReport
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status_words import tanker_sentences
from fuelrun.journal.typed_report import TypedReport
from scenarios.formats.journal import load_journal, report_data
from scenarios.formats.plan import heading
from scenarios.model.journal import ReportKind
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr
from tui.cli.output import notice, show, show_json, warn

_KINDS: tuple[ReportKind, ...] = ("left", "km", "passed", "arrived", "served", "home", "reading", "halt")
_DETAILS = ("time", "litres", "fuel", "direction", "past_lock", "tanker", "undo")


def report_on_plan(plan: Path, flags: ReportFlags, as_json: bool) -> None:
    """Add a report to the journal `plan`, or withdraw its last."""
    for name in flags.given():
        if name not in _KINDS and name not in _DETAILS:
            raise _for_a_fleet(plan, spelt(name))
    if typed := _typed_report(flags):
        _print_entered(enter(plan, typed), as_json)
        return
    adopted = load_journal(plan).adopted
    report = withdraw_report(plan)
    journal = load_journal(plan)
    scenario = journal.scenario
    if as_json:
        show_json({**heading("report", scenario), "report": report_data(report) | {"withdrawn": True}})
    else:
        show([tr("Withdrawn: {report}.", report=report_phrase(scenario, report))])
    if journal.adopted != adopted:
        notice(tr("The litres that were cut because of it are restored. Export the order again."))


def _for_a_fleet(plan: Path, flag: str) -> InputError:
    """The refusal of a fleet's flag. A file that is no plan either has its own."""
    load_journal(plan)
    return InputError(
        tr(
            "{flag} is for a fleet, and {path} is a saved plan; take it into a fleet with `fuelrun fleet {path}`",
            flag=flag,
            path=str(plan),
        )
    )


def _typed_report(flags: ReportFlags) -> TypedReport | None:
    """The one report that the `flags` make, or None for --undo."""
    given = flags.given()
    if flags.undo:
        if given != ["undo"]:
            raise InputError(tr("--undo takes no other flag: it withdraws the last report that was entered"))
        return None
    kinds = [kind for kind in _KINDS if kind in given]
    if len(kinds) != 1:
        raise InputError(
            tr("a report says one thing; give one of {flags}", flags=", ".join(map(spelt, kinds or _KINDS)))
        )
    if flags.time is None:
        raise InputError(tr("say when it happened, with --time"))
    (kind,) = kinds
    if kind == "reading":
        quantity = flags.fuel
        misplaced = flags.litres
    else:
        quantity = flags.litres
        misplaced = flags.fuel
    if misplaced is not None:
        raise InputError(tr("--litres goes with --served, and --fuel with --reading"))
    subject = "" if kind in ("left", "home") else getattr(flags, kind)
    return TypedReport(kind, flags.time, subject, quantity, flags.direction, flags.past_lock, flags.tanker)


def _print_entered(entered: TakenReport, as_json: bool) -> None:
    """Print the report that was `entered`, what comes next for its tanker, and any doubts about it."""
    status = entered.status
    report = entered.report
    if as_json:
        from fuelrun.export.journal_documents import report_document

        show_json(report_document(entered))
    else:
        own = [one for one in status.tankers if one.afloat.tanker == report.tanker and report.places_tanker]
        outlook = [tanker_sentences(status, one)[-1] for one in own]
        show([tr("Recorded: {report}.", report=report_phrase(status.scenario, report)), *outlook])
    for sentence in entered.notices:
        notice(sentence)
    for warning in entered.warnings:
        warn(warning)
    if entered.questions:
        warn(joined(" ", [*entered.questions, tr("Is that right? If not, withdraw it with --undo.")]))
