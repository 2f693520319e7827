"""fuelrun report"""

from typing import Annotated, Any

from typer import Option

from fuelrun.export.journal_documents import report_document
from fuelrun.journal.journal_file import Entered, enter, withdraw_report
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status_words import tanker_sentences
from fuelrun.journal.typed_report import TypedReport
from scenarios.formats.journal import load_journal, report_data
from scenarios.formats.plan import heading
from scenarios.model.journal import ReportKind
from scenarios.model.scenario import Direction
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr
from tui.cli.journal import PlanFile
from tui.cli.options import Json
from tui.cli.output import notice, show, show_json, warn
from tui.cli.signatures import groups


def _dredger_option(text: str) -> Any:
    return Option(metavar="D", help=text)


def _bare_subject(given: bool) -> str | None:
    """The subject of a flag that takes no value: empty if it was `given`, and None if not."""
    return "" if given else None


def _read_report(
    time: Annotated[
        str | None, Option(metavar="T", help=tr("When: a time of day, a date-time, or minutes from departure."))
    ] = None,
    left: Annotated[bool, Option("--left", help=tr("The tanker left the base."))] = False,
    km: Annotated[str | None, Option("--km", metavar=tr("KM"), help=tr("It was at this kilometre."))] = None,
    passed: Annotated[str | None, _dredger_option(tr("It went past this dredger with no delivery."))] = None,
    arrived: Annotated[str | None, _dredger_option(tr("It came alongside this dredger."))] = None,
    served: Annotated[str | None, _dredger_option(tr("It completed a delivery to this dredger."))] = None,
    home: Annotated[bool, Option("--home", help=tr("It came back to the base."))] = False,
    reading: Annotated[str | None, _dredger_option(tr("This dredger read its tank."))] = None,
    halt: Annotated[
        str | None, Option(metavar=tr("MINUTES"), help=tr("Fog: nobody sails for so long, from that time on."))
    ] = None,
    litres: Annotated[str | None, Option(metavar="L", help=tr("With --served: the litres, if not as planned."))] = None,
    fuel: Annotated[str | None, Option(metavar="L", help=tr("With --reading: the litres aboard."))] = None,
    direction: Annotated[
        Direction | None, Option(help=tr("The way that it was heading, where the other reports do not tell."))
    ] = None,
    past_lock: Annotated[
        bool, Option("--past-lock", help=tr("With --km at a lock: it has come through the lock."))
    ] = False,
    tanker: Annotated[str | None, Option(metavar=tr("NAME"), help=tr("Which tanker, if there are several."))] = None,
    undo: Annotated[bool, Option("--undo", help=tr("Withdraw the last report that was entered."))] = False,
) -> TypedReport | None:
    """The one report that the flags make, or None for --undo."""
    subjects: dict[ReportKind, str | None] = {
        "left": _bare_subject(left),
        "km": km,
        "passed": passed,
        "arrived": arrived,
        "served": served,
        "home": _bare_subject(home),
        "reading": reading,
        "halt": halt,
    }
    kinds = [kind for kind, subject in subjects.items() if subject is not None]
    if undo:
        if kinds or past_lock or any(value is not None for value in (time, litres, fuel, direction, tanker)):
            raise InputError(tr("--undo takes no other flag: it withdraws the last report that was entered"))
        return None
    if len(kinds) != 1:
        flags = ", ".join(f"--{kind}" for kind in kinds or subjects)
        raise InputError(tr("a report says one thing; give one of {flags}", flags=flags))
    if time is None:
        raise InputError(tr("say when it happened, with --time"))
    (kind,) = kinds
    if kind == "reading":
        quantity = fuel
        misplaced = litres
    else:
        quantity = litres
        misplaced = fuel
    if misplaced is not None:
        raise InputError(tr("--litres goes with --served, and --fuel with --reading"))
    return TypedReport(kind, time, subjects[kind], quantity, direction, past_lock, tanker)


@groups(typed=_read_report)
def command(plan: PlanFile, typed: TypedReport | None, as_json: Json = False) -> None:
    """Add a report to the journal `plan`, or withdraw its last."""
    if typed:
        _print_entered(enter(plan, typed), as_json)
        return
    report = withdraw_report(plan)
    scenario = load_journal(plan).scenario
    if as_json:
        show_json({**heading("report", scenario), "report": report_data(report) | {"withdrawn": True}})
    else:
        show([tr("Withdrawn: {report}.", report=report_phrase(scenario, report))])


def _print_entered(entered: Entered, as_json: bool) -> None:
    """Print the report that was `entered`, what comes next for its tanker, and any doubts about it."""
    status = entered.status
    report = entered.report
    if as_json:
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
