"""Where a study or a long verification runs: a pool of workers, and the one made of processes on this machine."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import NamedTuple

from scenarios.text.errors import InputError
from scenarios.text.messages import tr


class Pool(NamedTuple):
    """Workers to hand tasks to, on this machine or on a cluster."""

    executor: Executor
    check_alive: Callable[[], None] = lambda: None  # raises InputError once the work can no longer finish


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_processes(workers: int | None = None) -> Iterator[Pool]:
    """A pool of `workers` processes, which all end with the block. The death of one raises an InputError."""
    context = multiprocessing.get_context("spawn")
    lifeline, parent_end = context.Pipe(duplex=False)
    executor = ProcessPoolExecutor(workers, context, _start_worker, (lifeline,))
    try:
        yield Pool(executor)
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
