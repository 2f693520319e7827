"""fuelrun study"""

import re
from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.documents import study_document
from fuelrun.export.figures import check_figure_path, draw_study
from fuelrun.research.executors import cluster, local_processes
from fuelrun.research.reports import METRICS_LEGEND, study_table
from fuelrun.research.study import PAPER_METHODS, check_study, study
from fuelrun.wording.text import count
from scenarios.errors import InputError, quoted
from solvers.control import Hooks
from solvers.methods import Tuning
from tui.cli.options import Json, Seed, commas, groups, read_limits, read_tuning
from tui.cli.output import notice, show, show_json, warn, working


@groups(limits=read_limits, tuning=read_tuning)
def command(
    limits: Hooks,
    tuning: Tuning,
    sizes: Annotated[str, Option(metavar="12-17", help="Fleet sizes: a range, a list, or both.")] = "12-17",
    instances: Annotated[int, Option(metavar="N", help="Random fleets of each size.")] = 20,
    methods: Annotated[str, Option(metavar="A,B", help="The methods to run.")] = ",".join(PAPER_METHODS),
    seed: Seed = 0,
    plot: Annotated[Path | None, Option(metavar="FILE.png", help="Draw the paper's three figures.")] = None,
    workers: Annotated[int | None, Option(metavar="N", min=1, max=61, help="Default: one for each core.")] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")] = None,
    as_json: Json = False,
) -> None:
    """Repeat the paper's experiment on random fleets."""
    fleets, asked = _sizes(sizes), commas(methods)
    check_study(fleets, instances, asked, seed)
    if plot:
        check_figure_path(plot)
    if workers and scheduler:
        raise InputError("--workers counts local processes, and a cluster has its own; give one or the other")
    notice(f"Solving {count(len(fleets) * instances, 'fleet')} by {count(len(asked), 'method')}...")
    with cluster(scheduler) if scheduler else local_processes(workers) as executor, working("Study", limits) as hooks:
        rows = study(executor, fleets, instances, asked, seed=seed, tuning=tuning, hooks=hooks)
    if as_json:
        show_json(study_document(rows, instances, seed))
    else:
        show([f"Means over {count(instances, 'fleet')} of each size, seed {seed}", study_table(rows), *METRICS_LEGEND])
    if any(row.unproven for row in rows):
        warn("some exact fronts were not finished; those fleets are measured against the best of all the results")
    if plot:
        draw_study({m: [(r.size, r.seconds, r.deviation) for r in rows if r.method == m] for m in asked}, plot)
        notice(f"Wrote {plot}")


def _sizes(text: str) -> list[int]:
    sizes: set[int] = set()
    for part in commas(text):
        span = re.fullmatch(r"([0-9]{1,5})(?:-([0-9]{1,5}))?", part)
        if not span or int(span[1]) > int(span[2] or span[1]):
            raise InputError(f"--sizes {quoted(text)}: expected sizes such as 12-17 or 10,20,50")
        sizes.update(range(int(span[1]), int(span[2] or span[1]) + 1))
    return sorted(sizes)
