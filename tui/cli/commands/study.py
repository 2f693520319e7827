"""fuelrun study"""

import re
from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.figures import check_figure_path, draw_study
from fuelrun.export.files import check_suffix
from fuelrun.export.research_documents import study_csv, study_document
from fuelrun.research import entrants
from fuelrun.research.reports import METRICS_LEGEND, deviations_table, study_table, variant_legend
from fuelrun.research.study import PAPER_METHODS, Study, checked_entrants, study_on
from fuelrun.wording.table import Report
from scenarios.formats.files import check_writable, write_file
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import plural, tr
from solvers.control import Hooks
from solvers.methods import Tuning
from tui.cli.options import AsPublished, Json, Lang, Seed, commas, plot_option, read_limits_of_each_solve, read_tuning
from tui.cli.output import notice, show, show_json, warn, working, wrote
from tui.cli.output_paths import Force
from tui.cli.pools import Scheduler, Workers, chosen_pool
from tui.cli.signatures import groups


@groups(limits=read_limits_of_each_solve, tuning=read_tuning)
def command(
    limits: Hooks,
    tuning: Tuning,
    sizes: Annotated[str, Option(metavar="12-17", help=tr("Fleet sizes: a range, a list, or both."))] = "12-17",
    instances: Annotated[int, Option(metavar="N", help=tr("Random fleets of each size."))] = 20,
    methods: Annotated[str, Option(metavar="A,B", help=tr("The methods to run."))] = ",".join(PAPER_METHODS),
    seed: Seed = 0,
    as_published: AsPublished = False,
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar=tr("FILE.csv"), help=tr("Also write each method's result on each fleet.")),
    ] = None,
    plot: Annotated[Path | None, plot_option(tr("Draw the paper's three figures."))] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    force: Force = False,
    language: Lang = "en",
    as_json: Json = False,
) -> None:
    """Run `methods` on so many `instances` of random fleets of each of `sizes`, and print how they measure up."""
    fleets = _sizes(sizes)
    asked = checked_entrants(fleets, instances, commas(methods), seed)
    if as_published:
        tuning = entrants.as_published(tuning)
    if output:
        check_suffix(output, (".csv",))
        check_writable(output, force=force)
    if plot:
        check_figure_path(plot)
        check_writable(plot, force=force)
    opening = chosen_pool(workers, scheduler)
    notice(_announcement(len(fleets) * instances, len(asked)))
    with opening as pool, working(tr("Study"), limits) as hooks:
        result = study_on(pool, fleets, instances, asked, seed, tuning, hooks)
    if as_json:
        show_json(study_document(result, instances, seed))
    else:
        show(_report(result, instances, seed))
    if any(row.unproven for row in result.rows):
        warn(tr("some exact fronts were not finished; those fleets are measured against the best of all the results"))
    if output:
        write_file(output, study_csv(result, language), force=force)
        wrote(output)
    if plot:
        draw_study(result.rows, plot, language, force=force)
        wrote(plot)


def _report(result: Study, instances: int, seed: int) -> Report:
    title = plural(
        "Means over {count:,} fleet of each size, seed {seed}",
        "Means over {count:,} fleets of each size, seed {seed}",
        instances,
        seed=seed,
    )
    report: Report = [title, study_table(result.rows)]
    if instances > 1:
        report += [tr("Spread from fleet to fleet, as standard deviations"), deviations_table(result.rows)]
    return [*report, *variant_legend(result.rows), METRICS_LEGEND]


def _announcement(fleets: int, methods: int) -> str:
    """The line that says how many `fleets` are about to be solved, by how many `methods`.

    A message agrees with one number only, so the other comes as a phrase of its own.
    """
    return plural(
        "Solving {fleets} by {count:,} method...",
        "Solving {fleets} by {count:,} methods...",
        methods,
        fleets=plural("{count:,} fleet", "{count:,} fleets", fleets),
    )


def _sizes(text: str) -> list[int]:
    sizes: set[int] = set()
    for part in commas(text):
        span = _span(part)
        if not span:
            raise InputError(tr("--sizes {given}: expected sizes such as 12-17 or 10,20,50", given=quoted(text)))
        sizes.update(span)
    return sorted(sizes)


def _span(text: str) -> range:
    """The sizes in "12" or "12-17". Anything else holds none."""
    match = re.fullmatch(r"(?P<first>[0-9]{1,5})(?:-(?P<last>[0-9]{1,5}))?", text)
    if not match:
        return range(0)
    last = match["last"] or match["first"]
    return range(int(match["first"]), int(last) + 1)
