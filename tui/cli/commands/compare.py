"""fuelrun compare"""

from typing import Annotated

from typer import Option

from fuelrun.export.research_documents import compare_document
from fuelrun.research.comparison import DEFAULT_METHODS, compare
from fuelrun.research.reports import METRICS_LEGEND, comparison_table, reference_sentence
from fuelrun.wording.text import safe
from scenarios.messages import tr
from scenarios.scenario import Scenario
from solvers.control import Hooks
from solvers.methods import Tuning
from tui.cli.options import Json, Seed, commas, read_limits_of_each_solve, read_scenario, read_tuning
from tui.cli.output import notice, show, show_json, working
from tui.cli.signatures import groups


@groups(scenario=read_scenario, limits=read_limits_of_each_solve, tuning=read_tuning)
def command(
    scenario: Scenario,
    limits: Hooks,
    tuning: Tuning,
    methods: Annotated[str, Option(metavar="A,B", help=tr("The methods to run."))] = ",".join(DEFAULT_METHODS),
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    chosen = commas(methods)
    if scenario.several_trips and tuple(chosen) == DEFAULT_METHODS:
        chosen = ["exact"]
        notice(tr("The paper's heuristics plan one trip, so only exact is run. A small shift can take brute too."))
    with working(tr("Comparing"), limits) as hooks:
        comparison = compare(scenario, chosen, seed=seed, tuning=tuning, hooks=hooks)
    if as_json:
        show_json(compare_document(comparison))
    else:
        show([safe(scenario.name), comparison_table(comparison), reference_sentence(comparison), METRICS_LEGEND])
