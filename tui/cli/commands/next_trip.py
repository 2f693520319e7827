"""fuelrun next"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.afterwards_documents import next_trip_document
from fuelrun.journal.next_trip import next_trip
from fuelrun.journal.next_trip_words import next_trip_report
from scenarios.formats.files import check_writable
from scenarios.formats.scenario import save_scenario
from scenarios.text.errors import located
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.cli.journal import JournalFile, read_journal
from tui.cli.options import Json, read_limits
from tui.cli.output import notice, show, show_json, warn, working, wrote
from tui.cli.output_paths import Force
from tui.cli.signatures import groups


@groups(file=read_journal, limits=read_limits)
def command(
    file: JournalFile,
    start: Annotated[
        str,
        Option(metavar="T", help=tr("The next departure: a date-time, a time of day, or minutes from the last one.")),
    ],
    limits: Hooks,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar=tr("FILE"), help=tr("Write the next trip's scenario here."))
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Work out the trip that follows a journal's and leaves at `start`, and write its scenario if asked."""
    if output:
        check_writable(output, force=force, inputs=[file.path])
    with working(tr("Looking for the latest departure"), limits) as hooks, located(file.path):
        trip = next_trip(file.journal, start, hooks=hooks)
    if output:
        save_scenario(trip.scenario, output, force=force)
    if as_json:
        show_json(next_trip_document(trip))
    else:
        show(next_trip_report(trip))
    for sentence in trip.notices:
        notice(sentence)
    for warning in trip.warnings:
        warn(warning)
    if output:
        wrote(output)
