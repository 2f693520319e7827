"""Long work in threads. Results come back as messages, and those that are no longer wanted are dropped."""

import threading
from collections.abc import Callable
from contextvars import copy_context
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from textual.app import App
from textual.message import Message

from fuelrun.store.error_log import explained
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.control import Hooks, Progress, Stopped

T = TypeVar("T")
Failed = Callable[[InputError], None]
_STOPPED = {
    "time limit": tr("the work was stopped (time limit)"),
    "memory limit": tr("the work was stopped (memory limit)"),
    "cancelled": tr("the work was stopped (cancelled)"),
}


@dataclass
class Job:
    """A piece of work in a thread: its `label` and `fraction` done for the top bar, and a flag to `stop` it."""

    name: str
    label: str
    fraction: float | None = None
    stop: threading.Event = field(default_factory=threading.Event)


@dataclass
class JobMessage(Message):
    """A message from a job's thread, with a function to run on the screen's. The `last` one ends the job."""

    job: Job
    deliver: Callable[[], None]
    last: bool


class Jobs:
    """The jobs that are running, at most one of each name.

    `changed` is called on the screen's thread as a job starts, and after each message.
    """

    def __init__(self, app: App[Any], changed: Callable[[], None], failed: Failed) -> None:
        self._app = app
        self._changed = changed
        self._failed = failed
        self.running: dict[str, Job] = {}

    def start(
        self,
        name: str,
        label: str,
        work: Callable[[Hooks], T],
        done: Callable[[T], None],
        progress: Callable[[Progress], None] | None = None,
        failed: Failed | None = None,
    ) -> None:
        """Run `work` in a thread, in place of any job of this `name`.

        Its result goes to `done`, its steps to `progress`, and its error to `failed`, all on the screen's thread.
        """
        self.drop(name)
        job = Job(name, label)
        self.running[name] = job

        def report(step: Progress) -> None:
            def deliver() -> None:
                job.fraction = step.fraction
                if progress:
                    progress(step)

            self._app.post_message(JobMessage(job, deliver, last=False))

        def run() -> None:
            hooks = Hooks(cancelled=job.stop.is_set, progress=report)
            self._app.post_message(JobMessage(job, _outcome(work, hooks, done, failed or self._failed), last=True))

        # A thread does not inherit the context, which holds the command's `--encoding`.
        self._app.run_worker(partial(copy_context().run, run), name, thread=True)
        self._changed()

    def write(
        self, target: object, work: Callable[[Hooks], T], done: Callable[[T], None], failed: Failed | None = None
    ) -> None:
        """`start` the job that writes to a `target`, such as a path."""
        self.start(f"write {target}", tr("Writing"), work, done, failed=failed)

    def receive(self, message: JobMessage) -> None:
        """Act on `message`, unless its job has been dropped or replaced."""
        if self.running.get(message.job.name) is message.job:
            if message.last:
                del self.running[message.job.name]
            message.deliver()
            self._changed()

    def cancel(self) -> None:
        """Ask all the work to stop, and take whatever it has found."""
        for job in self.running.values():
            job.stop.set()

    def drop(self, *names: str) -> None:
        """Ask the jobs of these `names` to stop, and ignore whatever they have found."""
        for name in names:
            if job := self.running.pop(name, None):
                job.stop.set()


def _outcome(work: Callable[[Hooks], T], hooks: Hooks, done: Callable[[T], None], failed: Failed) -> Callable[[], None]:
    """Run `work`, and return the call of `done` or of `failed` that is to be made on the screen's thread."""
    try:
        result = work(hooks)
    except Stopped as stop:
        problem = InputError(_STOPPED[stop.reason])
    except BaseException as error:  # noqa: BLE001  # a panic in compiled code is no Exception
        problem = explained(error)
    else:
        return lambda: done(result)
    return lambda: failed(problem)
