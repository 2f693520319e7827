"""The limits, cancellation and progress reports that every solver obeys."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from scenarios.text.errors import InputError
from scenarios.text.messages import tr

if TYPE_CHECKING:  # every command loads this module, and a fleet's need no solver
    from solvers.pareto.front import Front, Reason

DEFAULT_GIB = 4.0
_REPORT_EVERY = 0.2  # seconds
_PROGRAM_BYTES = 100 * 2**20  # what is in use before any work begins
_OVERTIME = 0.5e9  # the work of tidying its answer that a run may do after its time is up
_SURELY_THERE = 64 * 2**20  # bytes that any machine which runs the program can spare
_SHOWING_COST = 2  # times that of reading
_SPARE_SHARE = 0.7
_CONTAINER_LIMITS = "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"  # psutil reads neither


@dataclass(frozen=True)
class Progress:
    """A share of the work from 0 to 1, and the front so far where the work is a solve."""

    fraction: float
    front: "Front | None" = None
    stage: str = ""  # where the work has several, each with its own fraction


@dataclass(frozen=True, kw_only=True)
class Hooks:
    """How to stop and follow long work.

    Attributes:
        time_limit: In seconds, or None for no limit. It counts from the start of the call that is given the hooks.
        max_memory: In GiB.
        cancelled: Polled between steps. The work stops once it returns true.
        progress: Called a few times a second, with the `fraction` done and, in a solve, the `front` so far.
        deadline: A reading of `time.perf_counter` at which all work under these hooks ends. `started` sets it.
    """

    time_limit: float | None = None
    max_memory: float = DEFAULT_GIB
    cancelled: Callable[[], bool] | None = None
    progress: Callable[[Progress], None] | None = None
    deadline: float | None = None

    def __post_init__(self) -> None:
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(
                tr("the time limit is {limit}; expected a number of seconds, 0 or more", limit=self.time_limit)
            )
        if not self.max_memory > 0:
            raise InputError(tr("the memory limit is {limit}; expected a number of GiB above 0", limit=self.max_memory))

    @property
    def seconds_left(self) -> float:
        """The seconds that work which starts now may take. Infinite where there is no limit."""
        left = math.inf
        if self.time_limit is not None:
            left = self.time_limit
        if self.deadline is not None:
            left = min(left, max(self.deadline - time.perf_counter(), 0))
        return left

    def started(self) -> "Hooks":
        """Hooks whose time limit runs from now, for all the calls that they are given to together."""
        left = self.seconds_left
        if left == math.inf:
            return self
        return replace(self, deadline=time.perf_counter() + left)

    def share(self, part: float) -> "Hooks":
        """Hooks for a step that must leave time for later ones: a call may take this `part` of what is left."""
        left = self.seconds_left
        if left == math.inf:
            return self
        return replace(self, time_limit=part * left)

    def sparing(self) -> "Hooks":
        """Hooks for a search whose plan must then be sailed and shown, which no limit can cut short.

        That takes about twice as long as it took to read the input, since both grow with the fleet. So the search ends
        that much sooner, but keeps at least half of the time that is left.
        """
        if self.time_limit is None or self.deadline is None:
            return self
        left = self.seconds_left
        reading = self.time_limit - left
        return replace(self, deadline=self.deadline - min(_SHOWING_COST * reading, left / 2))

    def untimed(self) -> "Hooks":
        """The same hooks, with no limit on time."""
        return replace(self, time_limit=None, deadline=None)

    def during(self, stage: str) -> "Hooks":
        """Hooks whose progress names this stage of the work."""
        report = self.progress
        if not report:
            return self
        return replace(self, progress=lambda progress: report(replace(progress, stage=stage)))


NO_HOOKS = Hooks()


class Stopped(Exception):
    """The hooks ended work that has no part-result. `reason` is "time limit", "memory limit" or "cancelled"."""

    def __init__(self, reason: "Reason") -> None:
        super().__init__(reason)
        self.reason = reason


class Spent(Exception):
    """A step has used up the work that its solver allowed it."""


class RunControl:
    """One run under its hooks. The work calls `check` between its steps, and is ended by `Stopped`.

    `so_far` gives the front that goes with each report of progress.
    """

    def __init__(self, hooks: Hooks = NO_HOOKS, so_far: Callable[[], "Front"] | None = None) -> None:
        self._hooks = hooks
        self._so_far = so_far
        self._began = time.perf_counter()
        self._deadline = self._began + hooks.seconds_left
        self._report_at = self._began + _REPORT_EVERY
        self._allowed = _for_arrays(hooks.max_memory * 2**30)
        self._held = 0
        self.fraction = 0.0  # of the work that is done, as reported
        self.has_deadline = self._deadline < math.inf
        self.work = 0.0  # done so far, in units of about a nanosecond. Unlike the clock, it is the same in every run
        self.work_limit = math.inf
        self._overtime = 0.0

    @property
    def seconds(self) -> float:
        """How long the run has lasted."""
        return time.perf_counter() - self._began

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.perf_counter()

    @property
    def memory(self) -> float:
        """The bytes that the work's own arrays may take."""
        return min(self._allowed, _for_arrays(_spare_memory())) - self._held

    def room_for(self, wanted: float) -> float:
        """As many of the `wanted` bytes as the work's own arrays may take. For a few, the machine is not asked."""
        if wanted + self._held <= min(self._allowed, _SURELY_THERE):
            return wanted
        return min(wanted, self.memory)

    def check(self, needed: float = 0) -> None:
        """Raise Stopped if the run is cancelled or past a limit, and otherwise report progress if that is due.

        `needed` is the bytes that the work would hold at the height of its next step.
        """
        now = time.perf_counter()
        if self._hooks.cancelled and self._hooks.cancelled():
            raise Stopped("cancelled")
        if now >= self._deadline:
            raise Stopped("time limit")
        if needed > self.room_for(needed):
            raise Stopped("memory limit")
        if self._hooks.progress and now >= self._report_at:
            self._report_at = now + _REPORT_EVERY
            front = self._so_far() if self._so_far else None
            self._hooks.progress(Progress(self.fraction, front))

    def spend(self, work: float) -> None:
        """Count so much more `work`, and raise Spent if that passes `work_limit`."""
        self.work += work
        if self.work > self.work_limit:
            raise Spent

    def may_tidy(self, work: float) -> bool:
        """Whether to do so much `work` on an answer that is true without it. A run that must end gets only a little."""
        if self.seconds_left <= 0 or (self._hooks.cancelled and self._hooks.cancelled()):
            self._overtime += work
        return self._overtime <= _OVERTIME

    @contextmanager
    def holding(self, size: int) -> Iterator[None]:
        """Leave the work inside `size` fewer bytes, which its caller keeps meanwhile."""
        self._held += size
        try:
            yield
        finally:
            self._held -= size

    def advance(self, fraction: float, needed: float = 0) -> None:
        """Note the `fraction` of the work that is done, and then `check`."""
        self.fraction = fraction
        self.check(needed)


def _for_arrays(limit: float) -> float:
    """What a `limit` on the whole process leaves for the work's own arrays, in bytes."""
    return limit - min(_PROGRAM_BYTES, limit / 2)


@cache
def _spare_memory() -> float:
    """Most of what the machine or its container has, so that the system never has to kill a solve."""
    import psutil  # slow to load, and small work never asks

    sizes = [psutil.virtual_memory().total]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            sizes.append(int(Path(path).read_text(encoding="ascii")))
    return _SPARE_SHARE * float(min(size for size in sizes if size > 0))
