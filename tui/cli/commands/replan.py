"""fuelrun replan"""

from typing import Annotated

from typer import Exit, Option

from fuelrun.export.documents import front_document, plan_document, save_plan
from fuelrun.planning.replanning import Replanning, replan_from
from fuelrun.planning.reports import replanning_report
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.whereabouts import Whereabouts
from scenarios.messages import tr
from scenarios.scenario import Direction, Scenario
from solvers.control import Hooks
from solvers.methods import Tuning
from tui.cli.choice import Choice, read_choice, tell_of_cheaper
from tui.cli.options import (
    EventsFile,
    Json,
    Method,
    Save,
    Seed,
    read_events,
    read_limits,
    read_scenario,
    read_tuning,
)
from tui.cli.output import show, show_json, warn, working, wrote
from tui.cli.overwriting import Overwriting, read_overwriting
from tui.cli.signatures import groups


def _read_whereabouts(
    time: Annotated[str, Option(metavar="T", help=tr("Now: minutes from departure, or a date-time."))],
    at: Annotated[str | None, Option(metavar="K", help=tr("The dredger just reached, and not yet served."))] = None,
    km: Annotated[
        str | None, Option("--km", metavar=tr("KM"), help=tr("The tanker's kilometre, in place of --at."))
    ] = None,
    direction: Annotated[Direction, Option(help=tr("The way that the tanker is heading."))] = "out",
    served: Annotated[str, Option(metavar="1,3", help=tr("The dredgers already refuelled."), show_default=False)] = "",
) -> Whereabouts:
    return Whereabouts(time, at, km, direction, served)


@groups(
    scenario=read_scenario,
    where=_read_whereabouts,
    choice=read_choice,
    limits=read_limits,
    tuning=read_tuning,
    overwriting=read_overwriting,
)
def command(
    scenario: Scenario,
    where: Whereabouts,
    choice: Choice,
    limits: Hooks,
    tuning: Tuning,
    overwriting: Overwriting,
    events: EventsFile = None,
    method: Method = "exact",
    seed: Seed = 0,
    save: Save = None,
    as_json: Json = False,
) -> None:
    overwriting.check(save)
    position = where.position(scenario, warn)
    known = read_events(events, scenario) or ()
    replanning = None
    try:
        with working(tr("Replanning"), limits) as hooks:
            replanning = replan_from(scenario, position, known, method, seed=seed, tuning=tuning, hooks=hooks)
    except KeyboardInterrupt:
        if replanning:
            _print(replanning, None, as_json)
        raise
    sailing = None
    if choice.outbound is not None:
        sailing = replanning.sail_named(choice.outbound, warn, choice.split)
    elif choice.given or save or len(replanning.front) == 1:
        sailing = replanning.sail_rest(choice.point(replanning.front))
    if save and sailing:
        save_plan(sailing, save, force=overwriting.force)
        wrote(save)
    _print(replanning, sailing, as_json)
    if sailing:
        tell_of_cheaper(replanning.front, sailing.values)
    if sailing and not sailing.verified:
        raise Exit(1)


def _print(replanning: Replanning, sailing: Sailing | None, as_json: bool) -> None:
    if as_json:
        document = front_document(replanning.front, events=replanning.events, position=replanning.position)
        if sailing:
            document["plan"] = plan_document(sailing)
        show_json(document)
    else:
        show(replanning_report(replanning, sailing))
