"""What can be compared: one of our methods, someone's function, or a finished claim."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from inspect import Parameter, signature
from os import PathLike
from typing import Any, NamedTuple

from fuelrun.checking.answers import as_claim
from fuelrun.checking.judgement import gap_between, is_rounding
from fuelrun.checking.sailed_points import Sailor, sail_points
from fuelrun.wording.methods import Variant, variant_of
from scenarios.model.claim import Claim
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import tr
from solvers.analysis.strategy_costs import units_of_strategies
from solvers.arrays import Units
from solvers.control import Hooks, RunControl
from solvers.methods import Tuning
from solvers.paper.enumeration import check_fleet_enumerable
from solvers.pareto.front import Front, pairs_of
from solvers.solve import check_method_name

Method = str | Callable[..., Any] | Claim | Front | PathLike[str]
Methods = Sequence[Method | tuple[str, Method]] | Mapping[str, Method]

_NOISE = 1e-6


class Entrant(NamedTuple):
    name: str
    method: Method


class Entry(NamedTuple):
    """What an entrant found."""

    name: str
    variant: Variant
    seconds: float | None
    points: int
    pairs: Sequence[Units]  # of real strategies
    unsailed: Sequence[Values] = ()  # claimed without a strategy
    wrong: int = 0  # strategies that do not give their claimed values


def entrants_of(methods: Methods, size: int) -> list[Entrant]:
    """`size` is that of the largest fleet."""
    if isinstance(methods, str) or callable(methods):
        methods = [methods]
    entrants: list[Entrant] = []
    for given in methods.items() if isinstance(methods, Mapping) else methods:
        taken = [entrant.name for entrant in entrants]
        is_named = isinstance(given, tuple) and len(given) == 2
        name, method = given if isinstance(given, tuple) and is_named else (_name(given, taken), given)
        if isinstance(method, str):
            check_method_name(method)
            if method == "brute":
                check_fleet_enumerable(size, method)
        elif not callable(method) and not isinstance(method, Claim | Front | PathLike):
            raise InputError(tr("found {value}; expected a method's name, a function or a claim", value=quoted(method)))
        if str(name) in taken:
            raise InputError(tr("the method {method} is given twice", method=quoted(name)))
        entrants.append(Entrant(str(name), method))
    if not entrants:
        raise InputError(tr("no method is given; expected a list such as exact,ts"))
    return entrants


def _name(method: object, taken: Sequence[str]) -> str:
    """Functions may share a name, as all lambdas do, and are then numbered."""
    if isinstance(method, str):
        return method
    name = getattr(method, "__name__", "function") if callable(method) else "claim"
    numbered = (name, *(f"{name} {number}" for number in range(2, len(taken) + 2)))
    return next(one for one in numbered if one not in taken)


def as_published(tuning: Tuning | None) -> Tuning:
    if tuning and tuning.restarts:
        raise InputError(tr("the published algorithms have no restarts; leave out --restarts or --as-published"))
    return replace(tuning or Tuning(), restarts=0)


def front_entry(name: str, front: Front, tuning: Tuning | None = None) -> Entry:
    return Entry(name, variant_of(front.method, tuning), front.seconds, len(front), pairs_of(front))


def function_entry(name: str, function: Callable[..., Any], scenario: Scenario, seed: int, hooks: Hooks) -> Entry:
    """Only its strategies count: we work their values out ourselves, after its clock has stopped."""
    arguments, keywords = _extra_arguments(function, seed, hooks)
    began = time.perf_counter()
    strategies = function(scenario, *arguments, **keywords)
    if isinstance(strategies, Iterable) and not hasattr(strategies, "__len__"):
        strategies = list(strategies)  # a generator does its work only now
    seconds = time.perf_counter() - began
    try:
        units = units_of_strategies(scenario, strategies)
    except InputError as error:
        place = tr("the result of {method}", method=quoted(name))
        raise InputError(*(at_place(place, problem) for problem in error.problems)) from None
    return Entry(name, "function", seconds, units.shape[1], list(zip(*units.tolist(), strict=True)))


def _extra_arguments(function: Callable[..., Any], seed: int, hooks: Hooks) -> tuple[list[Any], dict[str, Any]]:
    """`seed` and `hooks` go to the parameters of those names. A second one that must be given is the seed too."""
    try:
        others = list(signature(function).parameters.values())[1:]
    except (TypeError, ValueError):  # one written in C may not say
        return [], {}
    offered = {"seed": seed, "hooks": hooks}
    keywords = {p.name: offered[p.name] for p in others if p.name in offered and p.kind != Parameter.POSITIONAL_ONLY}
    positional = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
    needed = [p for p in others[:1] if p.kind in positional and p.default is p.empty and p.name not in keywords]
    return [seed] * len(needed), keywords


def claim_entry(
    name: str, answer: Claim | Front | PathLike[str], scenario: Scenario, hooks: Hooks, workers: int
) -> Entry:
    claim = as_claim(scenario, answer)
    planned, control = (
        [point for point in claim.points if point.plan],
        RunControl(hooks.untimed().during(tr("sailing"))),
    )
    pairs, wrong = [], 0
    for point, sailed in sail_points(Sailor(scenario), planned, control, workers):
        pairs.append(scenario.units(sailed.values))
        wrong += bool(point.values and not is_rounding(scenario, point.values, sailed.values))
    unsailed = [_without_noise(scenario, point.values) for point in claim.points if point.values and not point.plan]
    return Entry(name, "claim", None, len(claim.points), pairs, unsailed, wrong)


def _without_noise(scenario: Scenario, values: Values) -> Values:
    """A solver that works in floats prints 900 as 899.99999999998."""
    nearest = scenario.amounts(scenario.units(values))
    return nearest if gap_between(values, nearest) < _NOISE else values
