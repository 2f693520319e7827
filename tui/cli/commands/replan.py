"""fuelrun replan"""

from dataclasses import asdict
from typing import Annotated

from typer import Exit, Option

from fuelrun.export.documents import front_document, plan_document, save_plan
from fuelrun.planning.replanning import Replanning
from fuelrun.planning.reports import replanning_report
from fuelrun.planning.sailing import Sailing, sail_plan
from fuelrun.planning.whereabouts import Whereabouts
from scenarios.naming import strategy
from scenarios.plan import one_trip
from scenarios.position import check_remaining
from scenarios.scenario import Direction, Scenario
from solvers.analysis.replan import remaining_front
from solvers.control import Hooks
from solvers.methods import Tuning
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
    return sail_plan(scenario, one_trip(outbound), replanning.events or None, position)


def _print(replanning: Replanning, sailing: Sailing | None, as_json: bool) -> None:
    if as_json:
        document = front_document(replanning.front, scope="remaining", position=asdict(replanning.position))
        show_json(document | ({"plan": plan_document(sailing)} if sailing else {}))
    else:
        show(replanning_report(replanning, sailing))
