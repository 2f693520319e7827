"""Where a study or a season runs: the flags that say so, and the pool that they choose."""

from contextlib import AbstractContextManager
from typing import Annotated

from typer import Option

from fuelrun.executors import MOST_WORKERS, Pool, local_processes
from fuelrun.research.cluster import cluster
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.output import warn

Workers = Annotated[int | None, Option(metavar="N", min=1, max=MOST_WORKERS, help=tr("Default: one for each core."))]
Scheduler = Annotated[str | None, Option(metavar=tr("ADDRESS"), help=tr("Run on this Dask cluster instead."))]


def chosen_pool(workers: int | None, scheduler: str | None) -> AbstractContextManager[Pool]:
    """The pool of so many local `workers`, or that of the cluster with this `scheduler`. It starts with its block."""
    if workers and scheduler:
        raise InputError(tr("--workers counts local processes, and a cluster has its own; give one or the other"))
    if scheduler:
        return cluster(scheduler, warn)
    return local_processes(workers)
