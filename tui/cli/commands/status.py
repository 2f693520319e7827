"""fuelrun status"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.options import EventsFile, Json, read_events, read_limits, source
from tui.cli.output import notice, show, show_json, warn, working
from tui.cli.signatures import groups

_PATIENCE = 5  # seconds of search for a new plan, unless a limit is given


@groups(limits=read_limits)
def command(
    limits: Hooks,
    plan: Annotated[
        Path | None, source(tr("[FLEET|PLAN.json]"), tr("A fleet or a saved plan. Default: the last fleet."))
    ] = None,
    time: Annotated[
        str | None,
        Option(metavar="T", help=tr("Now. Default: the computer's clock, or a past trip's latest report.")),
    ] = None,
    events: EventsFile = None,
    facts: Annotated[bool, Option("--facts", help=tr("List a fleet's facts, with their ids."))] = False,
    as_json: Json = False,
) -> None:
    """Print how a fleet, or a journal's trip, stands at `time`. Neither loads the other's code."""
    path = fleet_or_plan(plan)
    if not is_fleet(path):
        if facts:
            raise InputError(tr("--facts is for a fleet; `fuelrun fleet PLAN.json` takes a saved plan into one"))
        _print_trip_status(path, limits, time, events, as_json)
        return
    if events:
        raise InputError(tr("--events is for a saved plan; tell a fleet of a halt with `fuelrun report --halt`"))
    from tui.cli.fleet_status import print_fleet_status

    print_fleet_status(path, time, facts=facts, as_json=as_json)


def _print_trip_status(path: Path, limits: Hooks, time: str | None, events: Path | None, as_json: bool) -> None:
    """Print where a journal's trip stands at `time`, and whether a better plan can be found for the rest."""
    from fuelrun.journal.new_plan import new_plan_for, with_glance_at_redividing
    from fuelrun.journal.status import present_minute, trip_status
    from fuelrun.journal.status_words import status_report, warnings
    from tui.cli.journal import SEE_REDIVIDED, read_journal

    file = read_journal(path)
    journal = file.journal
    minute = file.minute(time)
    known = read_events(events, journal.scenario) or ()
    with located(file.path):
        if minute is None:
            minute = present_minute(journal)
        status = trip_status(journal, minute, known)
    if limits.time_limit is None:
        limits = replace(limits, time_limit=_PATIENCE)
    with working(tr("Looking for a better plan"), limits.sparing().started()) as hooks:
        replanning = new_plan_for(status, hooks)
        if replanning:
            replanning = with_glance_at_redividing(replanning, hooks)
    if as_json:
        from fuelrun.export.journal_documents import status_document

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
