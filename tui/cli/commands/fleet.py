"""fuelrun fleet"""

import sys
from dataclasses import fields, replace
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Exit, Option

from fuelrun.fleet.reports.answers import questions
from fuelrun.fleet.restored_fleet import restore_fleet, restored_sentences
from fuelrun.fleet.sheets.sheet_entry import SheetEntry, enter_survey, read_survey
from fuelrun.fleet.sheets.sheet_words import outcome, preview, sheet_document, sheet_notices
from fuelrun.fleet.storage.last_used import last_used, remember
from scenarios.formats.fleet_mark import FLEET_SUFFIX
from scenarios.tables.options import ImportOptions
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.fleet_argument import fleet_or_plan
from tui.cli.import_flags import AllNotes, read_river_flags, read_table_flags, show_notices
from tui.cli.options import Json
from tui.cli.output import emit, notice, show, show_json, warn
from tui.cli.signatures import groups
from tui.language import say

_YES = ("y", "yes", "д", "да")
_DECLINED = 1


@groups(options=read_table_flags, river=read_river_flags)
def command(
    context: Context,
    source: Annotated[
        str | None,
        Argument(metavar=tr("SHEET|SCENARIO"), help=tr("A fleet table, a scenario, or a saved plan.")),
    ] = None,
    fleet: Annotated[
        Path | None, Argument(metavar=tr("FLEET"), help=tr("The fleet file. Default: the last used, or a new one."))
    ] = None,
    time: Annotated[
        str | None, Option(metavar=tr("TIME"), help=tr("When the tanks were read, if the sheet does not say."))
    ] = None,
    dry_run: Annotated[bool, Option("--dry-run", help=tr("Only show what would change."))] = False,
    yes: Annotated[bool, Option("--yes", help=tr("Enter it without asking."))] = False,
    afresh: Annotated[bool, Option("--afresh", help=tr("Forget how earlier sheets were read."))] = False,
    restore: Annotated[
        bool,
        Option("--restore", help=tr("With no sheet: put a damaged FLEET back as its newest automatic copy has it.")),
    ] = False,
    notes: AllNotes = False,
    as_json: Json = False,
    *,
    options: ImportOptions,
    river: dict[str, Any],
) -> None:
    """Show what the sheet or scenario `source` changes in a `fleet`, enter it, and say who runs dry first."""
    if restore:
        if fleet or dry_run or as_json:
            raise InputError(tr("--restore takes only the fleet file, as in `fuelrun fleet --restore kama.fleet`"))
        _restore(source)
        return
    if source is None:
        raise InputError(tr("name a sheet or a scenario, as in `fuelrun fleet monday.xlsx`"))
    options = replace(options, **river)
    given = context.get_parameter_source("density")
    if given and given.name != "DEFAULT" and options.density == ImportOptions.density:
        options = replace(options, density=Decimal(options.density))  # typed, it overrules the fleet's own
    path = fleet or _usual_fleet(source)
    if Path(source).suffix.lower() == ".json":
        flags = [getattr(options, one.name) or None for one in fields(options)]
        if time or afresh or flags != [getattr(ImportOptions(), one.name) or None for one in fields(options)]:
            raise InputError(tr("a saved plan has its own figures and times; leave out the flags of a sheet"))
        _take_journal(source, path, is_named=fleet is not None, dry_run=dry_run, asks=not yes, as_json=as_json)
        return
    survey = read_survey(source, path, options, time, afresh=afresh)
    entry = enter_survey(path, survey, keep=False)
    if fleet is None:
        _refuse_another_fleet(entry)
    _show_notices(entry, dry_run=dry_run, in_full=notes)
    if not as_json:
        show(preview(entry))
    if not dry_run:
        if entry.changes_anything and not (entry.begins or yes or as_json) and _is_at_a_terminal():
            _ask()
        entry = enter_survey(path, survey)
        remember(path)
    if as_json:
        show_json(sheet_document(entry))
    else:
        show(outcome(entry))


def _restore(typed: str | None) -> None:
    """Restore the fleet whose name was `typed`, or else the last used."""
    if typed is None:
        path = fleet_or_plan(None)
    else:
        path = Path(typed)
    show(restored_sentences(path, restore_fleet(path)))
    remember(path)


def _take_journal(source: str, path: Path, *, is_named: bool, dry_run: bool, asks: bool, as_json: bool) -> None:
    """The same for a saved plan, with its reports and its schedule. Only this needs the simulator."""
    from fuelrun.journal.to_fleet import enter_journal, read_journal_source

    journal = read_journal_source(source)
    entry = enter_journal(path, journal, keep=False)
    if not is_named:
        _refuse_another_fleet(entry.sheet)
    for message in entry.notices:
        warn(message)
    _show_notices(entry.sheet, dry_run=dry_run, in_full=False)
    if not as_json:
        show([*preview(entry.sheet), *entry.lines])
    if not dry_run:
        if entry.changes_anything and asks and not (entry.sheet.begins or as_json) and _is_at_a_terminal():
            _ask()
        entry = enter_journal(path, journal)
        remember(path)
    if as_json:
        show_json(entry.document)
    else:
        show([*outcome(entry.sheet), *questions(entry.unconfirmed)])


def _usual_fleet(source: str) -> Path:
    """The last used fleet, if it is still there, or else one in the working folder that is named after `source`."""
    last = last_used()
    if last and last.exists():
        return fleet_or_plan(None)
    if last:
        warn(tr("the last used fleet, {path}, is not there", path=str(last)))
    path = Path(Path(source).stem + FLEET_SUFFIX)
    notice(tr("No fleet is in use, so it is named after the sheet: {path}", path=str(path)))
    return path


def _refuse_another_fleet(entry: SheetEntry) -> None:
    """Refuse to mix two fleets, in a file that the user did not name."""
    known = entry.entered.before.dredgers
    if known and not any(dredger.name in known for dredger in entry.sheet.survey.dredgers):
        problem = tr("it has none of this sheet's dredgers; name a new fleet file after the sheet, or name this one")
        raise InputError(problem, source=str(entry.path))


def _show_notices(entry: SheetEntry, *, dry_run: bool, in_full: bool) -> None:
    """How the table was understood is said only of the first sheet, in a `dry_run`, and where it is asked for."""
    notices = sheet_notices(entry)
    if entry.begins or dry_run or in_full:
        notices = [*entry.sheet.survey.layout_notes, *notices]
    show_notices(notices, in_full=in_full)


def _is_at_a_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def _ask() -> None:
    """End the command unless its user says yes."""
    emit(say(tr("Enter it? [y/N]")) + " ")
    if sys.stdin.readline().strip().casefold() not in _YES:
        notice(tr("Nothing is entered."))
        raise Exit(_DECLINED)
