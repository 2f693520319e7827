"""Sailing many points in the simulator, on several cores once that pays."""

import time
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, NamedTuple

from fuelrun.executors import local_processes
from fuelrun.planning.sailing import sail_and_check
from scenarios.model.claim import ClaimedPoint
from scenarios.model.events import Events
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import tr
from sim.check import Mismatch
from sim.voyage import sail
from solvers.control import RunControl
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import Front

_ALONE_SECONDS = 0.2  # to learn how long a point takes
_WORTH_WORKERS_SECONDS = 3  # starting one takes about half a second
_BATCH_SECONDS = 0.6
_WORKER_BYTES = 150 * 2**20
_MOST_WORKERS = 8


class Sailed(NamedTuple):
    """The values that the simulator gives a point's plan, and the figures in which it differs from the solvers."""

    values: Values
    mismatches: tuple[Mismatch, ...] = ()


@dataclass(frozen=True)
class FrontPoints(Sequence[ClaimedPoint]):
    """A front's points, made one at a time: the plans of a long front would not fit in memory together."""

    front: Front
    corrected: Mapping[int, Values] = field(default_factory=dict)  # by index

    def __len__(self) -> int:
        return len(self.front)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[one] for one in range(len(self))[index]]
        index = range(len(self))[index]
        point = self.front[index]
        return ClaimedPoint(tr("point {number}", number=index + 1), point.plan, self.corrected.get(index, point.values))


@dataclass(frozen=True)
class PointSailor:
    """Sails points' plans in the simulator, under `events`. It can be sent to another process.

    With `every_stop`, the solvers' times and penalties are checked too, and the point's values with them.
    """

    scenario: Scenario
    events: Events = ()
    every_stop: bool = False

    def sail(self, point: ClaimedPoint) -> Sailed:
        """What the plan of `point` gives when it is sailed."""
        assert point.plan
        if not self.every_stop:
            return Sailed(sail(self.scenario, point.plan, self.events).plan.values)
        assert point.values
        timed = timed_plan(self.scenario, point.plan, self.events)
        sailing = sail_and_check(replace(timed, values=point.values))
        return Sailed(sailing.values, sailing.mismatches)

    def sail_all(self, points: Sequence[ClaimedPoint]) -> list[Sailed]:
        """Sails a batch of `points`, as one task for a worker."""
        return [self.sail(point) for point in points]


def sail_points(
    sailor: PointSailor, points: Sequence[ClaimedPoint], control: RunControl, workers: int = 1
) -> Iterator[tuple[ClaimedPoint, Sailed]]:
    """Each of `points` with what sailing it gives, in order. Each must have a plan.

    It starts alone, and hands the rest to up to `workers` processes once that pays. `control` may end it at any point,
    by raising Stopped.
    """
    began = time.perf_counter()
    left = iter(points)
    for done, point in enumerate(left):
        control.advance(done / len(points))
        yield point, sailor.sail(point)
        spent = time.perf_counter() - began
        each = spent / (done + 1)
        ahead = min(each * (len(points) - done - 1), control.seconds_left)
        if spent <= _ALONE_SECONDS or ahead <= _WORTH_WORKERS_SECONDS:
            continue
        workers = min(workers, _MOST_WORKERS, int(control.memory / 2 // _WORKER_BYTES))
        if workers > 1:
            batch = max(int(_BATCH_SECONDS / each), 1)
            for count, result in enumerate(_on_workers(sailor, left, control, workers, batch), done + 1):
                control.fraction = count / len(points)
                yield result


def _on_workers(
    sailor: PointSailor, points: Iterator[ClaimedPoint], control: RunControl, workers: int, size: int
) -> Iterator[tuple[ClaimedPoint, Sailed]]:
    """As `sail_points`, on worker processes, in batches of `size`. Each worker has one batch waiting."""
    sailor = replace(sailor)  # without its tariff, which is quicker to make again than to send
    under_way: deque[tuple[list[ClaimedPoint], Future[list[Sailed]]]] = deque()
    with local_processes(workers) as pool, control.holding(workers * _WORKER_BYTES):
        while True:
            while len(under_way) < 2 * workers:
                batch = list(islice(points, size))
                if not batch:
                    break
                under_way.append((batch, pool.executor.submit(sailor.sail_all, batch)))
            if not under_way:
                return
            batch, future = under_way.popleft()
            control.check()
            while wait([future], timeout=0.05).not_done:
                control.check()
            yield from zip(batch, future.result(), strict=True)
