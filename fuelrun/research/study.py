"""Experiments such as the paper's: many random fleets of each size, solved by each method."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import fmean, stdev

from fuelrun.executors import Pool, check_sendable, check_workers, local_processes, results_on
from fuelrun.research import entrants
from fuelrun.research.comparison import MethodScore, compare_entrants
from fuelrun.research.entrants import Entrant, Methods, entrants_of
from fuelrun.wording.methods import Variant
from scenarios.generator import generate
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import plural, tr
from solvers.control import NO_HOOKS, Hooks, RunControl
from solvers.methods import Tuning
from solvers.seeds import generator

PAPER_SIZES = range(12, 18)
PAPER_METHODS = ("dp", "ts", "sa", "ga")
MEASURES = ("seconds", "deviation", "recall", "hypervolume_ratio")
_MOST_INSTANCES = 10_000


@dataclass(frozen=True)
class Spread:
    """How one measure varies over the fleets of one size.

    `sd` is the sample standard deviation, and None for one fleet.
    """

    sd: float | None
    min: float
    max: float


@dataclass(frozen=True)
class StudyRow:
    """One method's means over the fleets of one size. `unproven` counts those measured against a union."""

    size: int
    method: str
    seconds: float
    deviation: float | None
    recall: float
    hypervolume_ratio: float
    unproven: int
    variant: Variant
    spread: dict[str, Spread | None] = field(repr=False)  # by measure


@dataclass(frozen=True)
class FleetResult:
    """The scores on `generate(size, seed)`, and the kind of `reference` that they were measured against."""

    size: int
    seed: int
    reference: str
    methods: tuple[MethodScore, ...]


@dataclass(frozen=True)
class Study:
    """Methods measured on many fleets.

    Attributes:
        rows: For each size and method, the means and their `spread`, as in `fuelrun study --json`.
        fleets: For each fleet, its `size`, its `seed`, and the scores of the `methods`, as from `compare`.
    """

    rows: tuple[StudyRow, ...]
    fleets: tuple[FleetResult, ...] = field(repr=False)


def study(
    sizes: Iterable[int] = PAPER_SIZES,
    instances: int = 20,
    methods: Methods = PAPER_METHODS,
    *,
    seed: int = 0,
    as_published: bool = False,
    tuning: Tuning | None = None,
    workers: int = 1,
    hooks: Hooks = NO_HOOKS,
) -> Study:
    """Compare methods on random fleets of each size. Fleet i is `generate(size, seed * 10000 + i)`.

    Args:
        sizes: Numbers of dredgers.
        instances: How many fleets of each size.
        methods: Names and functions, as for `compare`. Each is given the fleet's own seed.
        seed: Chooses the fleets.
        as_published: Run the heuristics bare, without our restarts and local search.
        tuning: The heuristics' parameters. The default fits them to each fleet.
        workers: More than 1 starts processes. A function must then stand at the top of a module, and a script's
            own work under `if __name__ == "__main__":`.
        hooks: The limits hold for each solve; progress and cancellation, for the whole study.

    Returns:
        The `rows` of means, and the results on each of the `fleets`.

    Raises:
        InputError: If a size, a count or a method is not valid, or a function cannot be sent to the workers.
        Stopped: If the hooks cancel the work.
    """
    if isinstance(sizes, int):
        sizes = [sizes]
    sizes = list(dict.fromkeys(sizes))
    entered = checked_entrants(sizes, instances, methods, seed)
    if as_published:
        tuning = entrants.as_published(tuning)
    check_workers(workers)
    if workers > 1:
        check_sendable(entered)
        with local_processes(workers) as pool:
            return study_on(pool, sizes, instances, entered, seed, tuning, hooks)
    control = RunControl(hooks.untimed())
    fleets = _fleets(sizes, instances, seed)
    results: list[FleetResult] = []
    for size, own_seed in fleets:
        results.append(_compare_fleet(size, own_seed, entered, tuning, replace(hooks, progress=None)))
        control.advance(len(results) / len(fleets))
    return _summed_up(results)


def checked_entrants(sizes: Sequence[int], instances: int, methods: Methods, seed: int) -> list[Entrant]:
    """The entrants of a study. Raises an InputError if any of its arguments is not valid."""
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
    generator(seed)  # it refuses a bad seed
    entered = entrants_of(methods, max(sizes))
    for name, method in entered:
        if not isinstance(method, str) and not callable(method):
            raise InputError(tr("{name} answers one scenario, and a study needs a function", name=quoted(name)))
    return entered


def study_on(
    pool: Pool,
    sizes: Sequence[int],
    instances: int,
    entered: Sequence[Entrant],
    seed: int,
    tuning: Tuning | None,
    hooks: Hooks,
) -> Study:
    """As `study`, on the workers of `pool`. A fleet is solved with its own seed, whichever worker takes it."""
    limits_only = replace(hooks, cancelled=None, progress=None)
    fleets = _fleets(sizes, instances, seed)
    tasks = [partial(_compare_fleet, size, own_seed, entered, tuning, limits_only) for size, own_seed in fleets]
    results = dict(results_on(pool, tasks, RunControl(hooks.untimed())))
    return _summed_up([results[index] for index in range(len(tasks))])


def _fleets(sizes: Sequence[int], instances: int, seed: int) -> list[tuple[int, int]]:
    """The size and the seed of each fleet of a study."""
    return [(int(size), seed * _MOST_INSTANCES + instance) for size in sizes for instance in range(instances)]


def _compare_fleet(
    size: int, seed: int, entered: Sequence[Entrant], tuning: Tuning | None, hooks: Hooks
) -> FleetResult:
    comparison = compare_entrants(generate(size, seed), entered, seed, tuning, hooks)
    return FleetResult(size, seed, comparison.reference, comparison.methods)


def _summed_up(fleets: Sequence[FleetResult]) -> Study:
    rows = []
    for size in dict.fromkeys(fleet.size for fleet in fleets):
        own = [fleet for fleet in fleets if fleet.size == size]
        unproven = len([fleet for fleet in own if fleet.reference != "exact"])
        rows += [_row(size, scores, unproven) for scores in zip(*(fleet.methods for fleet in own), strict=True)]
    return Study(tuple(rows), tuple(fleets))


def _row(size: int, scores: Sequence[MethodScore], unproven: int) -> StudyRow:
    """The means of one method's `scores`, which are one for each fleet of this `size`."""
    samples: dict[str, list[float]] = {}
    for measure in MEASURES:
        values = [getattr(score, measure) for score in scores]
        samples[measure] = [value for value in values if value is not None]
    deviation = fmean(samples["deviation"]) if samples["deviation"] else None
    return StudyRow(
        size=size,
        method=scores[0].method,
        seconds=fmean(samples["seconds"]),
        deviation=deviation,
        recall=fmean(samples["recall"]),
        hypervolume_ratio=fmean(samples["hypervolume_ratio"]),
        unproven=unproven,
        variant=scores[0].variant,
        spread={key: _spread(values) for key, values in samples.items()},
    )


def _spread(values: Sequence[float]) -> Spread | None:
    if not values:
        return None
    sd = stdev(values) if len(values) > 1 else None
    return Spread(sd, min(values), max(values))
