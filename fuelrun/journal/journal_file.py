"""Changing a plan's file. Each change is made under a lock, on the file as it then is, and is written whole."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from fuelrun.journal.new_plan import with_adopted, with_needless_cuts_undone
from fuelrun.journal.report_trial import TakenReport, tried
from fuelrun.journal.typed_report import Typed, TypedReport
from fuelrun.planning.replanner import Replanning
from scenarios.formats.exact_json import dump_json
from scenarios.formats.file_lock import locked
from scenarios.formats.files import too_large, write_file
from scenarios.formats.journal import build_journal, journal_data, read_document
from scenarios.formats.plan import PLAN_BYTES
from scenarios.model.journal import Journal, RadioReport, ReportKind
from scenarios.model.scenario import Direction
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
from solvers.pareto.front import Point


def enter(path: str | Path, typed: TypedReport) -> TakenReport:
    """Add a typed report to the journal at `path`."""
    entered: list[TakenReport] = []

    def change(journal: Journal) -> Journal:
        entered.append(tried(journal, typed))
        return entered[0].status.journal

    _rewrite(Path(path), change)
    return entered[0]


def add_report(
    path: str | Path,
    kind: ReportKind,
    time: int | str,
    subject: Typed = None,
    *,
    litres: Typed = None,
    direction: Direction | None = None,
    past_lock: bool = False,
    tanker: int | str | None = None,
) -> TakenReport:
    """Add a report to a saved plan. Any number of programs may do so at once.

    Args:
        path: The plan's file.
        kind: "left", "km", "passed", "arrived", "served", "reading", "halt" or "home".
        time: Minutes from departure, a date-time, or a time of day, on the day that the report fits.
        subject: The dredger, by number or by part of its name; for "km" the kilometre, and for "halt" its minutes.
        litres: Those delivered, if not as planned; or for "reading", those aboard.
        direction: "out" or "back", where the other reports leave it in doubt.
        past_lock: At a lock's own kilometre, the tanker has come through it.
        tanker: By number or by part of its name, where that is not plain. A halt with none stops them all.

    Raises:
        InputError: If the report cannot be true, or the file cannot be read or written. The file is then untouched.
    """
    return enter(path, TypedReport(kind, time, subject, litres, direction, past_lock, tanker))


def withdraw_report(path: str | Path) -> RadioReport:
    """Withdraw the last report that was entered and still stands, and return it. The file keeps it as withdrawn.

    If an adopted plan cut some litres because of it, the plan before that one is put back in force.

    Raises:
        InputError: If there is none, or the file cannot be read or written.
    """
    withdrawn: list[RadioReport] = []

    def change(journal: Journal) -> Journal:
        reports = list(journal.reports)
        standing = [index for index, report in enumerate(reports) if not report.withdrawn]
        if not standing:
            raise InputError(tr("there is no report to withdraw"))
        withdrawn.append(reports[standing[-1]])
        reports[standing[-1]] = replace(withdrawn[0], withdrawn=True)
        journal = replace(journal, reports=tuple(reports))
        with suppress(InputError):  # withdrawing is the way to mend a journal whose reports cannot all be true
            journal = with_needless_cuts_undone(journal)
        return journal

    _rewrite(Path(path), change)
    return withdrawn[0]


def adopt_plan(path: str | Path, replanning: Replanning, point: Point) -> Journal:
    """Put a new plan in force. The file keeps it with its time, its events and the plan that it replaces.

    Args:
        path: The plan's file.
        replanning: What `replan_journal` found for it.
        point: One of its `front`.

    Returns:
        The journal as it now is.

    Raises:
        InputError: If the file now holds another trip, or cannot be read or written.
    """
    return _rewrite(Path(path), lambda journal: with_adopted(journal, replanning, point))


def save_adopted_copy(path: Path, copy: Path, replanning: Replanning, point: Point, *, force: bool) -> None:
    """Write a copy of the journal with a new plan in force. The file itself stays as it is."""
    with located(path):
        document = read_document(path)
        journal = with_adopted(build_journal(document), replanning, point)
    write_file(copy, dump_json(document | journal_data(journal)), force=force)


def _rewrite(path: Path, change: Callable[[Journal], Journal]) -> Journal:
    """Change the journal in a file. Every other key stays as it is, known to us or not."""
    with located(path), locked(path):
        document = read_document(path)
        journal = change(build_journal(document))
        content = dump_json(document | journal_data(journal)).encode("utf-8")
        if len(content) > PLAN_BYTES:
            raise too_large(PLAN_BYTES)
        write_file(path, content, force=True)
    return journal
