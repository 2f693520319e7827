"""Several methods on one scenario, each measured against the best front known."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from fuelrun.checking.judgement import units_at_least
from fuelrun.checking.verification import Verification
from fuelrun.research.entrants import (
    Entrant,
    EntrantResult,
    Methods,
    claim_entry,
    entrants_of,
    front_entry,
    function_entry,
    sailed_entry,
)
from fuelrun.wording.methods import Variant
from scenarios.model.scenario import Scenario
from scenarios.text.errors import quoted
from scenarios.text.messages import plural
from solvers.arrays import Units
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import METHODS, Tuning
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import Front, pairs_of
from solvers.pareto.measures import qualities
from solvers.solve import check_method_for, solve

DEFAULT_METHODS = ("exact", "ts", "sa", "ga")


@dataclass(frozen=True)
class MethodScore:
    """How one method did. The three measures are fractions, not percentages.

    Attributes:
        method: Its name, as `solve` takes it or as it was given.
        seconds: How long it ran. None for a claim.
        points: How many different pairs of values it found.
        deviation: The paper's Δ, a mean distance from the reference. None where it is not defined.
        recall: The share of the reference's points that it found.
        hypervolume_ratio: The share of the reference's area that it dominates.
        variant: "published" for the paper's algorithm, "restarts" for a heuristic within our restarts and local
            search, "tuned" for `exact`, and "function" or "claim" for someone else's.
        impossible: How many of its strategies break a rule of the scenario, and so count for nothing.
    """

    method: str
    seconds: float | None
    points: int
    deviation: float | None
    recall: float
    hypervolume_ratio: float
    variant: Variant
    impossible: int = 0


@dataclass(frozen=True)
class Comparison:
    """Methods measured on one scenario.

    Attributes:
        scenario: What they solved.
        reference: "exact" if they were measured against a proven front, or "union" if against the best of all results.
        methods: One score for each method, in the order given.
        notices: What a reader of the scores should know about a claim.
    """

    scenario: Scenario = field(repr=False)
    reference: Literal["exact", "union"]
    methods: tuple[MethodScore, ...]
    notices: tuple[str, ...] = field(default=(), repr=False)
    best: Sequence[Units] = field(default=(), repr=False)  # the reference itself
    found: Mapping[str, Sequence[Units]] = field(default_factory=dict, repr=False)  # by method, what was measured


def compare(
    scenario: Scenario,
    methods: Methods = DEFAULT_METHODS,
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Comparison:
    """Run each method as `solve` does, and measure it. The exact front is always attempted, as the reference.

    Args:
        scenario: The problem.
        methods: Names that `solve` takes, each once; functions; and claims, in any form that `verify` takes but a
            path as text. A dictionary gives each a name of your own.
            A function is called with the scenario, and with `seed` and `hooks` if it has parameters of those names.
            It returns strategies, in any form that `evaluate` takes. A claim is measured on its strategies as sailed.
        seed: For the heuristics: on one version of NumPy, the same seed gives the same fronts.
        tuning: The heuristics' parameters. The default fits them to the scenario.
        hooks: Limits, cancellation and progress. The limits hold for each solve.

    Returns:
        A score for each of `methods`, and the kind of `reference` that they were measured against.

    Raises:
        InputError: If no method is given, or one is unknown, is given twice, or cannot take a fleet of this size,
            or if a function returns what cannot be read as strategies.
    """
    return compare_entrants(scenario, entrants_of(methods, scenario.size), seed, tuning, hooks)


def compare_entrants(
    scenario: Scenario, entrants: Sequence[Entrant], seed: int, tuning: Tuning | None, hooks: Hooks, workers: int = 1
) -> Comparison:
    """As `compare`, for `entrants` that have been checked already. `workers` are for sailing claims."""
    ours = [method for _, method in entrants if isinstance(method, str)]
    for one in ours:
        check_method_for(scenario, one)
    fronts = {
        method: solve(scenario, method, seed=seed, tuning=tuning, hooks=hooks.during(METHODS[method]))
        for method in dict.fromkeys(["exact", *ours])
    }
    entries = []
    for name, method in entrants:
        if isinstance(method, str):
            entries.append(front_entry(name, fronts[method], tuning))
        elif callable(method):
            entries.append(function_entry(name, method, scenario, seed, hooks))
        else:
            entries.append(claim_entry(name, method, scenario, hooks, workers))
    return _scored(scenario, entries, list(fronts.values()))


def measure(scenario: Scenario, fronts: Sequence[Front], claim: Verification | None = None) -> Comparison:
    """Scores for fronts already solved, and then for a claim already verified."""
    entries = [front_entry(front.method, front) for front in fronts]
    if not claim:
        return _scored(scenario, entries, fronts)
    entries.append(sailed_entry("claim", claim.points, scenario))
    if claim.reference:
        fronts = [*fronts, claim.reference]
    return _scored(scenario, entries, fronts)


def _scored(scenario: Scenario, entries: Sequence[EntrantResult], fronts: Sequence[Front]) -> Comparison:
    """`entries` measured against the best front known.

    `fronts` are all that we have solved, whether or not they have an entry.
    """
    solved = [pairs_of(front) for front in fronts]
    proven = next((pairs for pairs, front in zip(solved, fronts, strict=True) if front.complete), None)
    reference: Literal["exact", "union"]
    if proven:
        reference = "exact"
        best = proven
    else:
        reference = "union"
        best = nondominated_pairs(chain(*solved, *(entry.pairs for entry in entries)))
    found = {entry.name: [*entry.pairs, *_within_reach(scenario, entry, best)] for entry in entries}
    # An exact front that was cut short counts toward the hypervolume's corner too.
    measured = qualities(best, [*found.values(), *solved], [criterion.decimals for criterion in scenario.pair])
    scores = tuple(
        MethodScore(
            entry.name,
            entry.seconds,
            entry.points,
            **vars(quality),
            variant=entry.variant,
            impossible=len(entry.impossible),
        )
        for entry, quality in zip(entries, measured, strict=False)
    )
    notices = tuple(notice for entry in entries for notice in _notices(entry, len(found[entry.name])))
    return Comparison(scenario, reference, scores, notices, best, found)


def _within_reach(scenario: Scenario, entry: EntrantResult, best: Sequence[Units]) -> list[Units]:
    """Of the values that come without a strategy, those that some known strategy equals or beats."""
    reached = []
    for values in entry.unsailed:
        first, second = (criterion.units(value) for criterion, value in zip(scenario.pair, values, strict=True))
        end = bisect_right(best, math.floor(first), key=lambda pair: pair[0])
        if end and best[end - 1][1] <= second:
            reached.append(units_at_least(scenario, values))
    return reached


def _notices(entry: EntrantResult, measured: int) -> list[str]:
    """What a reader should know of a claim's score. `measured` is the number of its points that count."""
    name = quoted(entry.name)
    trusted = measured - len(entry.pairs)
    left_out = len(entry.unsailed) - trusted
    notices: list[str] = []
    if entry.impossible:
        notices.append(
            plural(
                "{name}: {count:,} strategy cannot be sailed, and is left out ({first}).",
                "{name}: {count:,} strategies cannot be sailed, and are left out (the first is {first}).",
                len(entry.impossible),
                name=name,
                first=entry.impossible[0],
            )
        )
    if entry.wrong:
        notices.append(
            plural(
                "{name}: {count:,} strategy does not give its claimed values, and is measured as sailed.",
                "{name}: {count:,} strategies do not give their claimed values, and are measured as sailed.",
                entry.wrong,
                name=name,
            )
        )
    if trusted:
        notices.append(
            plural(
                "{name}: {count:,} point has no strategy to sail, and is measured as claimed.",
                "{name}: {count:,} points have no strategy to sail, and are measured as claimed.",
                trusted,
                name=name,
            )
        )
    if left_out:
        notices.append(
            plural(
                "{name}: {count:,} point has no strategy and beats every known plan, so it is left out.",
                "{name}: {count:,} points have no strategy and beat every known plan, so they are left out.",
                left_out,
                name=name,
            )
        )
    return notices
