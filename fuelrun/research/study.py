"""The paper's experiment: many random fleets of each size, solved by each method."""

from collections.abc import Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from statistics import fmean

from fuelrun.research.comparison import Comparison, MethodScore, check_methods, compare
from fuelrun.research.executors import Pool
from scenarios import limits
from scenarios.errors import InputError
from scenarios.generate import generate
from scenarios.messages import plural, tr
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.methods import Tuning
from solvers.seeds import generator

PAPER_SIZES = range(12, 18)
PAPER_METHODS = ("dp", "ts", "sa", "ga")
_MOST_INSTANCES = 10_000


@dataclass(frozen=True)
class StudyRow:
    """Means over the instances of one size. `unproven` counts those measured against a union of results."""

    size: int
    method: str
    seconds: float
    deviation: float | None
    recall: float
    hypervolume_ratio: float
    unproven: int


def check_study(sizes: Sequence[int], instances: int, methods: Sequence[str], seed: int) -> None:
    if not sizes or not all(1 <= size <= limits.DREDGERS for size in sizes):
        raise InputError(
            plural(
                "expected sizes from 1 to the limit of {count:,} dredger",
                "expected sizes from 1 to the limit of {count:,} dredgers",
                limits.DREDGERS,
            )
        )
    if not 1 <= instances <= _MOST_INSTANCES:
        raise InputError(
            tr("there are {instances:,} instances; expected 1 to {most:,}", instances=instances, most=_MOST_INSTANCES)
        )
    check_methods(methods, max(sizes))
    generator(seed)


def study(
    pool: Pool,
    sizes: Sequence[int] = PAPER_SIZES,
    instances: int = 20,
    methods: Sequence[str] = PAPER_METHODS,
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> list[StudyRow]:
    """Instance i is `generate(size, seed * 10000 + i)`, solved with that seed, whichever worker takes it.

    The hooks' limits hold for each solve; their progress and cancellation, for the whole study.
    """
    check_study(sizes, instances, methods, seed)
    limits_only = replace(hooks, cancelled=None, progress=None)
    control = RunControl(replace(hooks, time_limit=None))
    futures: dict[int, list[Future[Comparison]]] = {size: [] for size in sizes}
    try:
        for size, submitted in futures.items():
            for instance in range(instances):
                control.check()
                own_seed = seed * _MOST_INSTANCES + instance
                submitted.append(pool.executor.submit(_compare_instance, size, own_seed, methods, tuning, limits_only))
        pending = {future for submitted in futures.values() for future in submitted}
        while pending := wait(pending, timeout=0.1).not_done:
            pool.check_alive()
            control.advance(1 - len(pending) / (len(futures) * instances))
    finally:
        for submitted in futures.values():
            for future in submitted:
                future.cancel()
    return [row for size, done in futures.items() for row in _means(size, [future.result() for future in done])]


def _compare_instance(size: int, seed: int, methods: Sequence[str], tuning: Tuning | None, hooks: Hooks) -> Comparison:
    return compare(generate(size, seed), methods, seed=seed, tuning=tuning, hooks=hooks)


def _means(size: int, results: list[Comparison]) -> list[StudyRow]:
    unproven = len([result for result in results if result.reference != "exact"])
    by_method = zip(*(result.methods for result in results), strict=True)
    return [_mean_row(size, scores, unproven) for scores in by_method]


def _mean_row(size: int, scores: Sequence[MethodScore], unproven: int) -> StudyRow:
    deviations = [score.deviation for score in scores if score.deviation is not None]
    return StudyRow(
        size=size,
        method=scores[0].method,
        seconds=fmean(score.seconds for score in scores),
        deviation=fmean(deviations) if deviations else None,
        recall=fmean(score.recall for score in scores),
        hypervolume_ratio=fmean(score.hypervolume_ratio for score in scores),
        unproven=unproven,
    )
