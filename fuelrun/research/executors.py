"""Where a study runs: processes on this machine, or a Dask cluster that already exists."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from importlib.util import find_spec
from multiprocessing.connection import Connection
from typing import Any

from fuelrun.extras import optional_module
from scenarios.errors import InputError, quoted
from scenarios.messages import tr

_CONNECT_SECONDS = 10


@contextmanager
def local_processes(workers: int | None = None) -> Iterator[Executor]:
    context = multiprocessing.get_context("spawn")
    lifeline, parent_end = context.Pipe(duplex=False)
    executor = ProcessPoolExecutor(workers, context, _start_worker, (lifeline,))
    try:
        yield executor
        executor.shutdown()
    except BrokenExecutor:
        raise InputError(tr("a worker process died; try fewer --workers or a lower --max-memory")) from None
    finally:
        parent_end.close()
        executor.shutdown(cancel_futures=True)


def _start_worker(lifeline: Connection) -> None:
    """A worker leaves Ctrl-C to its parent, and ends at once when the parent lets go or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def exit_with_parent() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    threading.Thread(target=exit_with_parent, daemon=True).start()


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    distributed: Any = optional_module("distributed", "cluster", "--scheduler")
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            tr("cannot reach a Dask scheduler at {address}: {cause}", address=quoted(address), cause=str(error))
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
            client.run(find_spec, "fuelrun.research.study")
        except TimeoutError:
            raise InputError(tr("the scheduler at {address} has no workers", address=quoted(address))) from None
        except ImportError:
            raise InputError(tr("the workers at {address} need fuelrun installed", address=quoted(address))) from None
        yield client.get_executor(pure=False)
