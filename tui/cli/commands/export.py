"""fuelrun export"""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from fuelrun.export.files import check_suffix
from fuelrun.export.orders import ORDER_SUFFIXES, export_order
from fuelrun.planning.sailing import sail_and_check
from fuelrun.wording.voyages import fuel_warnings, mismatch_sentence
from scenarios.errors import InputError
from scenarios.messages import tr
from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
from solvers.control import Hooks
from tui.cli.choice import Choice, read_choice
from tui.cli.options import EventsFile, Lang, read_events, read_limits, read_scenario_or_plan
from tui.cli.output import notice, warn, working, wrote
from tui.cli.overwriting import Overwriting, read_overwriting
from tui.cli.signatures import groups


@groups(source=read_scenario_or_plan, choice=read_choice, limits=read_limits, overwriting=read_overwriting)
def command(
    source: Scenario | TimedPlan,
    output: Annotated[
        Path, Option("--output", "-o", metavar=tr("FILE"), help=tr("An .html, .txt, .csv or .xlsx file."))
    ],
    choice: Choice,
    limits: Hooks,
    overwriting: Overwriting,
    events: EventsFile = None,
    language: Lang = "en",
) -> None:
    check_suffix(output, ORDER_SUFFIXES)
    overwriting.check(output)
    if isinstance(source, Scenario):
        sailing, front = choice.sail(source, read_events(events, source), limits, foreseen=True)
    elif choice.given or events:
        raise InputError(tr("a saved plan has its own strategy and events; to choose others, export its scenario"))
    else:
        sailing = sail_and_check(source)
        front = None
    with working(tr("Exporting"), limits) as hooks:
        export_order(sailing, output, language, front=front, hooks=hooks, force=overwriting.force)
    for message in fuel_warnings(sailing.voyage):
        warn(message)
    for mismatch in sailing.mismatches:
        warn(mismatch_sentence(sailing.plan.scenario, mismatch))
    if not sailing.verified:
        notice(tr("Wrote {path}, marked as not verified", path=str(output)))
        raise Exit(1)
    wrote(output)
