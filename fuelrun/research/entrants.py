"""What can be compared: one of our methods, someone's function, or a finished claim."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from inspect import Parameter, signature
from os import PathLike
from typing import Any, NamedTuple

import numpy as np

from fuelrun.checking.answers import Answer, as_claim
from fuelrun.checking.judgement import gap_between, is_rounding
from fuelrun.checking.sailed_points import PointSailor, sail_points
from fuelrun.wording.methods import Variant, variant_of
from scenarios.formats.trips_cell import is_trips_cell
from scenarios.model.claim import Claim, ClaimedPoint
from scenarios.model.names import ImpossiblePlan
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import tr
from solvers.analysis.strategy_costs import listed, units_of_strategies
from solvers.arrays import Ints, Units
from solvers.control import Hooks, RunControl
from solvers.methods import Tuning
from solvers.paper.enumeration import check_fleet_enumerable
from solvers.pareto.front import Front, Point, chosen_plan, pairs_of
from solvers.solve import check_method_name

Method = Callable[..., Any] | Answer  # text is the name of one of ours
Methods = Sequence[Method | tuple[str, Method]] | Mapping[str, Method]

_NOISE = 1e-6


class Entrant(NamedTuple):
    """A method to be compared, under the name that its score will have."""

    name: str
    method: Method


class EntrantResult(NamedTuple):
    """What an entrant found."""

    name: str
    variant: Variant
    seconds: float | None
    pairs: Sequence[Units]  # of real strategies
    unsailed: Sequence[Values] = ()  # claimed without a strategy
    wrong: int = 0  # strategies that do not give their claimed values
    impossible: Sequence[str] = ()  # why each strategy that breaks a rule cannot be sailed

    @property
    def points(self) -> int:
        """How many different pairs of values it has."""
        return len(set(self.pairs)) + len(set(self.unsailed))


def entrants_of(methods: Methods, size: int) -> list[Entrant]:
    """`methods` checked, and each with a name of its own. `size` is that of the largest fleet that they must take."""
    if isinstance(methods, str) or callable(methods):
        methods = [methods]
    if isinstance(methods, Mapping):
        methods = list(methods.items())
    entrants: list[Entrant] = []
    for given in methods:
        taken = [entrant.name for entrant in entrants]
        if isinstance(given, tuple) and len(given) == 2:
            name, method = given
        else:
            name = _default_name(given, taken)
            method = given
        if isinstance(method, str) and is_trips_cell(method):
            method = [method]
        _check_method(method, size)
        if str(name) in taken:
            raise InputError(tr("the method {method} is given twice", method=quoted(name)))
        entrants.append(Entrant(str(name), method))
    if not entrants:
        raise InputError(tr("no method is given; expected a list such as exact,ts"))
    return entrants


def _check_method(method: object, size: int) -> None:
    if isinstance(method, str):
        check_method_name(method)
        if method == "brute":
            check_fleet_enumerable(size, method)
    elif not callable(method) and not isinstance(method, Claim | Point | Plan | PathLike | Iterable):
        raise InputError(tr("found {value}; expected a method's name, a function or a claim", value=quoted(method)))


def _default_name(method: object, taken: Sequence[str]) -> str:
    """The name of a `method` that was given none. Functions may share a name, as lambdas do, and are then numbered."""
    if isinstance(method, str) and not is_trips_cell(method):
        return method
    stem = "claim"
    if callable(method):
        stem = getattr(method, "__name__", "function")
    name = stem
    number = 1
    while name in taken:
        number += 1
        name = f"{stem} {number}"
    return name


def as_published(tuning: Tuning | None) -> Tuning:
    """`tuning` for the heuristics as the paper has them, with no restarts. It must not ask for any."""
    if tuning and tuning.restarts:
        raise InputError(tr("the published algorithms have no restarts; leave out --restarts or --as-published"))
    return replace(tuning or Tuning(), restarts=0)


def front_entry(name: str, front: Front, tuning: Tuning | None = None) -> EntrantResult:
    """The entry of one of our own methods, which found `front` with `tuning`."""
    return EntrantResult(name, variant_of(front.method, tuning), front.seconds, pairs_of(front))


def function_entry(
    name: str, function: Callable[..., Any], scenario: Scenario, seed: int, hooks: Hooks
) -> EntrantResult:
    """The entry of someone's `function`, which is run and timed here.

    Only its strategies count: we work their values out ourselves, after its clock has stopped.
    """
    arguments, keywords = _extra_arguments(function, seed, hooks)
    began = time.perf_counter()
    strategies = function(scenario, *arguments, **keywords)
    if isinstance(strategies, Iterable) and not hasattr(strategies, "__len__"):
        strategies = list(strategies)  # a generator does its work only now
    seconds = time.perf_counter() - began
    try:
        units, impossible = _units_of_the_possible(scenario, strategies)
    except InputError as error:
        place = tr("the result of {method}", method=quoted(name))
        raise InputError(*(at_place(place, problem) for problem in error.problems)) from None
    return EntrantResult(name, "function", seconds, list(zip(*units.tolist(), strict=True)), impossible=impossible)


def _units_of_the_possible(scenario: Scenario, strategies: Any) -> tuple[Ints, list[str]]:
    """The values of those `strategies` that keep the scenario's rules, and why each of the others does not."""
    with suppress(ImpossiblePlan):
        return units_of_strategies(scenario, strategies), []
    if isinstance(strategies, np.ndarray):
        strategies = np.atleast_2d(strategies)
    plans = []
    impossible = []
    for number, strategy in enumerate(listed(strategies), 1):
        place = tr("strategy {number}", number=number)
        try:
            plans.append(chosen_plan(scenario, strategy))
        except ImpossiblePlan as error:
            impossible.append(at_place(place, error.problems[0]))
        except InputError as error:
            raise InputError(*(at_place(place, problem) for problem in error.problems)) from None
    return units_of_strategies(scenario, plans), impossible


def _extra_arguments(function: Callable[..., Any], seed: int, hooks: Hooks) -> tuple[list[Any], dict[str, Any]]:
    """The arguments and keywords that `function` takes after the scenario.

    `seed` and `hooks` go to the parameters of those names. A second parameter that must be given is the seed too.
    """
    try:
        others = list(signature(function).parameters.values())[1:]
    except (TypeError, ValueError):  # one written in C may not say
        return [], {}
    offered = {"seed": seed, "hooks": hooks}
    keywords = {}
    for parameter in others:
        if parameter.name in offered and parameter.kind != Parameter.POSITIONAL_ONLY:
            keywords[parameter.name] = offered[parameter.name]
    if others:
        second = others[0]
        is_positional = second.kind in (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
        if is_positional and second.default is Parameter.empty and second.name not in keywords:
            return [seed], keywords
    return [], keywords


def claim_entry(name: str, answer: Answer, scenario: Scenario, hooks: Hooks, workers: int) -> EntrantResult:
    """The entry of a finished `answer`. Its strategies are sailed, and measured by what they really give."""
    claim = as_claim(scenario, answer)
    planned = [point for point in claim.points if point.plan]
    control = RunControl(hooks.untimed().during(tr("sailing")))
    points = [point for point in claim.points if not point.plan]
    wrong = 0
    for point, sailed in sail_points(PointSailor(scenario), planned, control, workers):
        points.append(replace(point, values=sailed.values))
        if point.values and not is_rounding(scenario, point.values, sailed.values):
            wrong += 1
    return sailed_entry(name, points, scenario)._replace(wrong=wrong)


def sailed_entry(name: str, points: Sequence[ClaimedPoint], scenario: Scenario) -> EntrantResult:
    """The entry of a claim's `points`, of which those with a plan have the values that sailing it gave."""
    pairs = [scenario.units(point.values) for point in points if point.values and point.plan]
    sailed = {point.values for point in points if point.plan}
    bare = [_without_noise(scenario, point.values) for point in points if point.values and not point.plan]
    unsailed = [values for values in dict.fromkeys(bare) if values not in sailed]
    impossible = [at_place(point.place, point.faults[0]) for point in points if point.faults]
    return EntrantResult(name, "claim", None, pairs, unsailed, impossible=impossible)


def _without_noise(scenario: Scenario, values: Values) -> Values:
    """`values` in whole units if they are very nearly so: a solver in floats prints 900 as 899.99999999998."""
    nearest = scenario.amounts(scenario.units(values))
    if gap_between(values, nearest) < _NOISE:
        return nearest
    return values
