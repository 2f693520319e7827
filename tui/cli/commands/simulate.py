"""fuelrun simulate"""

from typer import Exit

from fuelrun.export.documents import save_plan
from fuelrun.planning.plan_document import plan_document
from fuelrun.planning.reports import sailing_report
from fuelrun.wording.voyages import voyage_warnings
from scenarios.model.scenario import Scenario
from solvers.control import Hooks
from tui.cli.choice import Choice, read_choice
from tui.cli.options import EventsFile, Json, Save, read_events, read_limits, read_scenario
from tui.cli.output import notice, show, show_json, warn, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups


@groups(scenario=read_scenario, choice=read_choice, limits=read_limits, overwriting=read_overwriting)
def command(
    scenario: Scenario,
    choice: Choice,
    limits: Hooks,
    overwriting: Overwriting,
    events: EventsFile = None,
    save: Save = None,
    as_json: Json = False,
) -> None:
    """Sail the chosen plan, and print its voyage. The status is 1 if the simulator disagrees with the solver."""
    overwriting.check(save)
    sailing, _ = choice.sail(scenario, read_events(events, scenario), limits, foreseen=False)
    if save:
        save_plan(sailing, save, force=overwriting.force)
    if as_json:
        show_json(plan_document(sailing))
    else:
        show(sailing_report(sailing))
    if hindsight := choice.hindsight(sailing, limits):
        if as_json:
            notice(hindsight)
        else:
            show([hindsight])
    for message in voyage_warnings(sailing.voyage):
        warn(message)
    if save:
        wrote(save)
    if not sailing.verified:
        raise Exit(1)
