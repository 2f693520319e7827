"""Several methods on one scenario, each measured against the best front known."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from fuelrun.checking.verification import Verification
from scenarios.errors import InputError, quoted
from scenarios.messages import tr
from scenarios.scenario import Scenario
from solvers.arrays import Units
from solvers.control import NO_HOOKS, Hooks
from solvers.methods import Tuning
from solvers.paper.enumeration import check_fleet_enumerable
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import Front, pairs_of
from solvers.pareto.measures import qualities
from solvers.solve import check_method_for, check_method_name, solve

DEFAULT_METHODS = ("exact", "ts", "sa", "ga")


@dataclass(frozen=True)
class MethodScore:
    """How one method did. The last three are fractions, not percentages.

    Attributes:
        method: Its name, as `solve` takes it.
        seconds: How long it ran.
        points: How many plans it found.
        deviation: The paper's Δ, a mean distance from the reference. None where it is not defined.
        recall: The share of the reference's points that it found.
        hypervolume_ratio: The share of the reference's area that it dominates.
    """

    method: str
    seconds: float
    points: int
    deviation: float | None
    recall: float
    hypervolume_ratio: float


@dataclass(frozen=True)
class Comparison:
    """Methods measured on one scenario.

    Attributes:
        scenario: What they solved.
        reference: "exact" if they were measured against a proven front, or "union" if against the best of all results.
        methods: One score for each method, in the order given.
    """

    scenario: Scenario = field(repr=False)
    reference: Literal["exact", "union"]
    methods: tuple[MethodScore, ...]


def compare(
    scenario: Scenario,
    methods: Sequence[str] = DEFAULT_METHODS,
    *,
    seed: int = 0,
    tuning: Tuning | None = None,
    hooks: Hooks = NO_HOOKS,
) -> Comparison:
    """Run each method as `solve` does, and measure it. The exact front is always attempted, as the reference.

    Args:
        scenario: The problem.
        methods: Names that `solve` takes, each once.
        seed: For the heuristics: on one version of NumPy, the same seed gives the same fronts.
        tuning: The heuristics' parameters. The default fits them to the scenario.
        hooks: Limits, cancellation and progress. The limits hold for each solve.

    Returns:
        A score for each of `methods`, and the kind of `reference` that they were measured against.

    Raises:
        InputError: If no method is given, or one is unknown, is given twice, or cannot take a fleet of this size.
    """
    check_methods(methods, scenario.size)
    for method in methods:
        check_method_for(scenario, method)
    to_run = ["exact", *(method for method in methods if method != "exact")]
    fronts = {method: solve(scenario, method, seed=seed, tuning=tuning, hooks=hooks) for method in to_run}
    comparison = measure(scenario, list(fronts.values()))
    scores = dict(zip(fronts, comparison.methods, strict=True))
    return Comparison(scenario, comparison.reference, tuple(scores[method] for method in methods))


def check_methods(methods: Sequence[str], size: int) -> None:
    if not methods:
        raise InputError(tr("no method is given; expected a list such as exact,ts"))
    for method in methods:
        check_method_name(method)
        if method == "brute":
            check_fleet_enumerable(size, method)
        if methods.count(method) > 1:
            raise InputError(tr("the method {method} is given twice", method=quoted(method)))


def measure(scenario: Scenario, fronts: Sequence[Front], claim: Verification | None = None) -> Comparison:
    """Scores for fronts already solved, and then for the achievable points of a claim."""
    sets = [pairs_of(front) for front in fronts]
    runs = [(front.method, front.seconds, len(front)) for front in fronts]
    known = [*fronts, claim.reference] if claim and claim.reference else fronts
    proven = [pairs_of(front) for front in known if front and front.complete]
    reference = proven[0] if proven else nondominated_pairs(pair for pairs in sets for pair in pairs)
    if claim:
        sets.append(_achievable(claim))
        runs.append(("claim", 0.0, len(claim.points)))
    measured = qualities(reference, sets, [criterion.decimals for criterion in scenario.pair])
    scores = tuple(MethodScore(*run, **vars(quality)) for run, quality in zip(runs, measured, strict=True))
    return Comparison(scenario, "exact" if proven else "union", scores)


def _achievable(claim: Verification) -> list[Units]:
    impossible = {finding.details["place"] for finding in claim.problems if finding.kind == "impossible"}
    return [
        claim.scenario.units(point.values) for point in claim.points if point.values and point.place not in impossible
    ]
