"""fuelrun replan"""

from dataclasses import asdict
from typing import Annotated

from typer import Exit, Option

from scenarios.position import check_remaining
from scenarios.scenario import Direction, Scenario
from scenarios.strategy import strategy
from scenarios.whereabouts import Whereabouts
from solvers.methods import Tuning
from solvers.replan import remaining_front
from solvers.stop import Hooks
from tui.cli.choice import Choice, read_choice
from tui.cli.options import (
    EventsFile,
    Json,
    Method,
    Save,
    Seed,
    groups,
    read_events,
    read_limits,
    read_scenario,
    read_tuning,
)
from tui.cli.output import notice, show, show_json, warn, working
from tui.workflows.documents import front_document, plan_document, save_plan
from tui.workflows.replanning import Replanning
from tui.workflows.reports import replanning_report
from tui.workflows.sail import Sailing, sail_strategy


def _read_whereabouts(
    time: Annotated[str, Option(metavar="T", help="Now: minutes from departure, or a date-time.")],
    at: Annotated[str | None, Option(metavar="K", help="The dredger just reached, and not yet served.")] = None,
    km: Annotated[str | None, Option("--km", metavar="KM", help="The tanker's kilometre, in place of --at.")] = None,
    direction: Annotated[Direction, Option(help="The way that the tanker is heading.")] = "out",
    served: Annotated[str, Option(metavar="1,3", help="The dredgers already refuelled.", show_default=False)] = "",
) -> Whereabouts:
    return Whereabouts(time, at, km, direction, served)


@groups(scenario=read_scenario, where=_read_whereabouts, choice=read_choice, limits=read_limits, tuning=read_tuning)
def command(
    scenario: Scenario,
    where: Whereabouts,
    choice: Choice,
    limits: Hooks,
    tuning: Tuning,
    events: EventsFile = None,
    method: Method = "exact",
    seed: Seed = 0,
    save: Save = None,
    as_json: Json = False,
) -> None:
    """Find the front of what is left of a trip."""
    position, known, front, sailing = where.position(scenario, warn), read_events(events, scenario) or (), None, None
    try:
        with working("Replanning", limits) as hooks:
            front = remaining_front(scenario, position, known, method, seed=seed, tuning=tuning, hooks=hooks)
    except KeyboardInterrupt:
        if front:
            _print(Replanning(position, known, front), None, as_json)
        raise
    replanning = Replanning(position, known, front)
    if choice.given or save or len(front) == 1:
        sailing = _chosen(replanning, choice)
    if save and sailing:
        save_plan(sailing, save)
        notice(f"Wrote {save}")
    _print(replanning, sailing, as_json)
    raise Exit(1 if sailing and not sailing.verified else 0)


def _chosen(replanning: Replanning, choice: Choice) -> Sailing:
    scenario, position = replanning.front.scenario, replanning.position
    if choice.outbound is None:
        return replanning.sail_rest(choice.point(replanning.front))
    outbound = tuple(sorted({*strategy(scenario, choice.outbound, warn, binding_from=scenario.size), *position.served}))
    check_remaining(scenario, position, outbound)
    return sail_strategy(scenario, outbound, replanning.events or None, position)


def _print(replanning: Replanning, sailing: Sailing | None, as_json: bool) -> None:
    if as_json:
        document = front_document(replanning.front, scope="remaining", position=asdict(replanning.position))
        show_json(document | ({"plan": plan_document(sailing)} if sailing else {}))
    else:
        show(replanning_report(replanning, sailing))
