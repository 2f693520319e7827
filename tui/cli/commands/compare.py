"""fuelrun compare"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.executors import cores
from fuelrun.export.figures import check_figure_path, draw_comparison
from fuelrun.export.research_documents import compare_document
from fuelrun.research import entrants
from fuelrun.research.comparison import DEFAULT_METHODS, compare_entrants
from fuelrun.research.reports import METRICS_LEGEND, comparison_table, reference_sentence, variant_legend
from fuelrun.wording.text import safe
from scenarios.formats.files import check_writable
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.control import Hooks
from solvers.methods import Tuning
from solvers.solve import offered_methods
from tui.cli.claims import ValueColumns, read_claim_within
from tui.cli.options import (
    AsPublished,
    Json,
    Lang,
    Seed,
    commas,
    plot_option,
    read_limits_of_each_solve,
    read_scenario,
    read_tuning,
)
from tui.cli.output import notice, show, show_json, warn, working, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups


@groups(scenario=read_scenario, limits=read_limits_of_each_solve, tuning=read_tuning, overwriting=read_overwriting)
def command(
    scenario: Scenario,
    limits: Hooks,
    tuning: Tuning,
    overwriting: Overwriting,
    methods: Annotated[str, Option(metavar="A,B", help=tr("The methods to run."))] = ",".join(DEFAULT_METHODS),
    claim: Annotated[
        list[str] | None,
        Option(metavar=tr("NAME=FILE"), help=tr("Measure another program's answer too. May be repeated.")),
    ] = None,
    values: ValueColumns = None,
    as_published: AsPublished = False,
    seed: Seed = 0,
    plot: Annotated[Path | None, plot_option(tr("Draw every method's points, as .png, .svg or .pdf."))] = None,
    language: Lang = "en",
    as_json: Json = False,
) -> None:
    """Solve by several methods, and measure their fronts and any claims against the best known."""
    files = [_named_file(text) for text in claim or ()]
    if values is not None and not files:
        raise InputError(tr("--values applies only to a --claim"))
    if as_published:
        tuning = entrants.as_published(tuning)
    if plot:
        check_figure_path(plot)
        check_writable(plot, force=overwriting.force, inputs=[*overwriting.inputs, *(path for _, path in files)])
    chosen = commas(methods)
    if tuple(chosen) == DEFAULT_METHODS and not set(chosen) <= offered_methods(scenario).keys():
        chosen = ["exact"]
        notice(tr("The paper's heuristics plan one trip, so only exact is run. A small shift can take brute too."))
    with working(tr("Comparing"), limits) as hooks:
        claims = [
            (name, read_claim_within(path, scenario, values, hooks.untimed(), values_required=len(files) == 1))
            for name, path in files
        ]
        entered = entrants.entrants_of([*chosen, *claims], scenario.size)
        comparison = compare_entrants(scenario, entered, seed, tuning, hooks, cores())
    for message in comparison.notices:
        warn(message)
    if as_json:
        show_json(compare_document(comparison))
    else:
        legend = [reference_sentence(comparison), *variant_legend(comparison.methods), METRICS_LEGEND]
        show([safe(scenario.name), comparison_table(comparison, with_variants=True), *legend])
    if plot:
        draw_comparison(comparison, plot, language, force=overwriting.force)
        wrote(plot)


def _named_file(text: str) -> tuple[str, Path]:
    """The name and the path in a `--claim NAME=FILE`. A file alone goes by its own name."""
    name, equals, file = text.partition("=")
    if not equals:
        name = Path(text).stem
        file = text
    if not name.strip() or not file:
        raise InputError(tr("--claim {given}: expected a name and a file, such as mine=front.csv", given=quoted(text)))
    return name.strip(), Path(file)
