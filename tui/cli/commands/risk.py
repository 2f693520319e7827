"""fuelrun risk"""

from typing import Annotated

from typer import Option

from fuelrun.export.documents import risk_document
from fuelrun.planning.reports import risk_report
from scenarios.messages import tr
from scenarios.scenario import Scenario
from solvers.analysis.risk import Uncertainty, risk
from solvers.control import Hooks
from solvers.pareto.pick import recommended
from tui.cli.choice import Choice, read_choice, solved
from tui.cli.options import Json, Seed, read_limits, read_scenario
from tui.cli.output import show, show_json, working
from tui.cli.signatures import groups

_USUAL = Uncertainty()


def _read_uncertainty(
    runs: Annotated[int, Option(metavar="N", help=tr("How many stretched trips."))] = _USUAL.runs,
    seed: Seed = 0,
    travel_spread: Annotated[float, Option(metavar="X", help=tr("How legs vary; 0.1 is 10%."))] = _USUAL.travel_spread,
    service_spread: Annotated[float, Option(metavar="X", help=tr("How services vary."))] = _USUAL.service_spread,
) -> Uncertainty:
    return Uncertainty(runs=runs, seed=seed, travel_spread=travel_spread, service_spread=service_spread)


@groups(scenario=read_scenario, choice=read_choice, uncertainty=_read_uncertainty, limits=read_limits)
def command(scenario: Scenario, choice: Choice, uncertainty: Uncertainty, limits: Hooks, as_json: Json = False) -> None:
    if choice.outbound is not None:
        chosen = choice.named(scenario)
        strategies = [chosen]
    else:
        front = solved(scenario, limits)
        chosen = (choice.point(front) if choice.given else front[recommended(front)]).plan
        strategies = [chosen] if choice.given else [point.plan for point in front]
    with working(tr("Sailing")) as hooks:
        plans = risk(scenario, strategies, uncertainty, hooks=hooks)
    if as_json:
        show_json(risk_document(scenario, plans, uncertainty))
    else:
        show(risk_report(scenario, plans, uncertainty, strategies.index(chosen)))
