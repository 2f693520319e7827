"""fuelrun status"""

from dataclasses import replace
from typing import Annotated

from typer import Exit, Option

from fuelrun.export.journal_documents import status_document
from fuelrun.journal.new_plan import new_plan_for, with_glance_at_redividing
from fuelrun.journal.status import present_minute, trip_status
from fuelrun.journal.status_words import status_report, warnings
from scenarios.text.errors import located
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.cli.journal import SEE_REDIVIDED, JournalFile, read_journal
from tui.cli.options import EventsFile, Json, read_events, read_limits
from tui.cli.output import notice, show, show_json, warn, working
from tui.cli.signatures import groups

_PATIENCE = 5  # seconds of search for a new plan, unless a limit is given


@groups(file=read_journal, limits=read_limits)
def command(
    file: JournalFile,
    limits: Hooks,
    time: Annotated[
        str | None,
        Option(metavar="T", help=tr("Now. Default: the computer's clock during the trip, else the latest report.")),
    ] = None,
    events: EventsFile = None,
    as_json: Json = False,
) -> None:
    """Print where a journal's trip stands at `time`, and whether a better plan can be found for the rest."""
    journal = file.journal
    minute = file.minute(time)
    known = read_events(events, journal.scenario) or ()
    with located(file.path):
        if minute is None:
            minute = present_minute(journal)
        status = trip_status(journal, minute, known)
    if limits.time_limit is None:
        limits = replace(limits, time_limit=_PATIENCE)
    with working(tr("Looking for a better plan"), limits.started()) as hooks:
        replanning = new_plan_for(status, hooks)
        if replanning:
            replanning = with_glance_at_redividing(replanning, hooks)
    if as_json:
        show_json(status_document(status, replanning))
    else:
        show(status_report(status, replanning))
        if replanning and replanning.redivided:
            notice(SEE_REDIVIDED)
        elif replanning and replanning.is_worth_adopting:
            notice(tr("See it with `fuelrun replan`, and take it with --adopt."))
    for warning in warnings(status):
        warn(warning)
    if status.sailing.mismatches:  # a short load is news of the trip, and a script must live to replan it
        raise Exit(1)
