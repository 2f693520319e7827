"""Where studies, seasons and long checks run: a pool of workers, and the one made of processes on this machine."""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import Any, NamedTuple, TypeVar

from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.control import RunControl

Result = TypeVar("Result")

MOST_WORKERS = 61  # all that Windows can wait for
_POLL_SECONDS = 0.1


def _cancel(futures: Iterable[Future[Any]]) -> None:
    for future in futures:
        future.cancel()


class Pool(NamedTuple):
    """Workers to hand tasks to, on this machine or on a cluster."""

    executor: Executor
    check_alive: Callable[[], None] = lambda: None  # raises InputError once the work can no longer finish
    abandon: Callable[[Iterable[Future[Any]]], None] = _cancel  # gives up these tasks, and then the pool is of no use


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def check_workers(workers: int) -> None:
    """Refuse a number of processes that cannot be started."""
    if not 1 <= workers <= MOST_WORKERS:
        raise InputError(tr("there are {workers} workers; expected 1 to {most}", workers=workers, most=MOST_WORKERS))


def check_sendable(named: Iterable[tuple[str, object]]) -> None:
    """Refuse any of some named functions that another process could not be given."""
    for name, function in named:
        try:
            pickle.dumps(function)
        except (pickle.PicklingError, AttributeError, TypeError):
            raise InputError(
                tr(
                    "{name} cannot be sent to another process; define it at the top of a module, or use one worker",
                    name=quoted(name),
                )
            ) from None


def results_on(pool: Pool, tasks: Sequence[Callable[[], Result]], control: RunControl) -> Iterator[tuple[int, Result]]:
    """The index and the result of each task, as it finishes. If `control` stops the work, the rest is abandoned."""
    pending: dict[Future[Result], int] = {}
    try:
        for index, task in enumerate(tasks):
            control.check()
            pending[pool.executor.submit(task)] = index
        while pending:
            pool.check_alive()
            control.advance(1 - len(pending) / len(tasks))
            for future in wait(pending, _POLL_SECONDS, FIRST_COMPLETED).done:
                yield pending.pop(future), future.result()
    finally:
        if pending:
            pool.abandon(pending)


@contextmanager
def local_processes(workers: int | None = None) -> Iterator[Pool]:
    """A pool of `workers` processes, which all end with the block. The death of one raises an InputError."""
    context = multiprocessing.get_context("spawn")
    lifeline, parent_end = context.Pipe(duplex=False)
    executor = ProcessPoolExecutor(workers, context, _start_worker, (lifeline,))
    try:
        yield Pool(executor, abandon=lambda _: parent_end.close())
        executor.shutdown()
    except BrokenExecutor:
        raise InputError(tr("a worker process died; try fewer --workers or a lower --max-memory")) from None
    finally:
        parent_end.close()
        executor.shutdown(cancel_futures=True)


def _start_worker(lifeline: Connection) -> None:
    """A worker leaves Ctrl-C to its parent, and ends at once when the parent lets go or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(200_000, 3, 3)  # at the usual 700 new objects, it would spend a tenth of its time on garbage

    def exit_with_parent() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    threading.Thread(target=exit_with_parent, daemon=True).start()
