"""Several methods on one scenario, each measured against the best front known."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from fuelrun.checking.verification import Verification
from scenarios.errors import InputError, quoted
from scenarios.scenario import Scenario
from solvers.arrays import Units
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import Tuning
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import Front, pairs_of
from solvers.pareto.measures import qualities
from solvers.solve import check_method, solve

DEFAULT_METHODS = ("exact", "ts", "sa", "ga")


@dataclass(frozen=True)
class Score:
    """`deviation` is the paper's Δ. It, `recall` and `hypervolume_ratio` are fractions, not percentages."""

    method: str
    seconds: float
    points: int
    deviation: float | None
    recall: float
    hypervolume_ratio: float


@dataclass(frozen=True)
class Comparison:
    scenario: Scenario = field(repr=False)
    reference: Literal["exact", "union"]
    methods: tuple[Score, ...]


def compare(
    scenario: Scenario,
    methods: Sequence[str] = DEFAULT_METHODS,
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Comparison:
    """Run each method as `solve` does. The exact front is always attempted, as the reference."""
    check_methods(methods, scenario.size)
    fronts = {m: solve(scenario, m, seed=seed, tuning=tuning, hooks=hooks) for m in dict.fromkeys(["exact", *methods])}
    comparison = measure(scenario, list(fronts.values()))
    scores = dict(zip(fronts, comparison.methods, strict=True))
    return Comparison(scenario, comparison.reference, tuple(scores[method] for method in methods))


def check_methods(methods: Sequence[str], size: int) -> None:
    if not methods:
        raise InputError("no method is given; expected a list such as exact,ts")
    for method in methods:
        check_method(method, size)
        if methods.count(method) > 1:
            raise InputError(f"the method {quoted(method)} is given twice")


def measure(scenario: Scenario, fronts: Sequence[Front], claim: Verification | None = None) -> Comparison:
    """Scores for fronts already solved, and then for the achievable points of a claim."""
    sets = [pairs_of(front) for front in fronts]
    runs = [(front.method, front.seconds, len(front)) for front in fronts]
    proven = [pairs_of(front) for front in (*fronts, claim and claim.reference) if front and front.complete]
    reference = proven[0] if proven else nondominated_pairs(pair for pairs in sets for pair in pairs)
    if claim:
        sets.append(_achievable(claim))
        runs.append(("claim", 0.0, len(claim.points)))
    measured = qualities(reference, sets, [criterion.decimals for criterion in scenario.pair])
    scores = tuple(Score(*run, **vars(quality)) for run, quality in zip(runs, measured, strict=True))
    return Comparison(scenario, "exact" if proven else "union", scores)


def _achievable(claim: Verification) -> list[Units]:
    impossible = {finding.details["place"] for finding in claim.problems if finding.kind == "impossible"}
    return [claim.scenario.units(p.values) for p in claim.points if p.values and p.place not in impossible]
