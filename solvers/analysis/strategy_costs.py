"""What someone else's strategies cost, many at a time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from scenarios.formats.strategy import Strategy
from scenarios.formats.trips import are_trips
from scenarios.formats.trips_cell import is_trips_cell
from scenarios.model.names import NO_OUTBOUND_LIST, named_plan
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import tr
from scenarios.timetable.chart import route_of
from solvers.arrays import Bools, Choices, Ints
from solvers.evaluation.layers import problem_of
from solvers.evaluation.problem import Problem, outbound_of
from solvers.evaluation.shift import ShiftProblem, codes_of
from solvers.pareto.front import Point, chosen_plan

Strategies = Iterable[Point | Strategy] | NDArray[Any] | Point | Plan | Mapping[str, Any]

_REMEMBERED = 4
_problems: dict[int, tuple[Scenario, Problem | ShiftProblem]] = {}  # by identity: hashing a scenario reads all of it


@overload
def evaluate(scenario: Scenario, strategies: Bools) -> NDArray[np.float64]: ...
@overload
def evaluate(
    scenario: Scenario, strategies: Sequence[Point | Strategy] | Iterator[Any] | Point | Plan | dict[str, Any]
) -> list[Values]: ...
def evaluate(scenario: Scenario, strategies: Strategies) -> list[Values] | NDArray[np.float64]:
    """Give each strategy's pair of values, as the solvers compute them.

    Args:
        scenario: The problem.
        strategies: A list of them, each as `simulate` takes it. Or, many times quicker, a boolean array with a row for
            each strategy and a column for each dredger, true where that is served on the way out. The last dredger
            always is, so its column is not read, and may be left off.

    Returns:
        A list with a pair of `Decimal`s for each strategy. For a boolean array, an array with a row for each, of the
        floats nearest to those. Whole values are exact in it too.

    Raises:
        InputError: If a strategy names an unknown dredger or contradicts a `serve`, or the array has another width.
    """
    units = units_of_strategies(scenario, strategies)
    if not isinstance(strategies, np.ndarray) or not are_flags(strategies):
        return [scenario.amounts(pair) for pair in units.T.tolist()]
    values: NDArray[np.float64] = units.T.astype(float) / [10**criterion.decimals for criterion in scenario.pair]
    if strategies.ndim == 1:
        only: NDArray[np.float64] = values[0]
        return only
    return values


def units_of_strategies(scenario: Scenario, strategies: Strategies) -> Ints:
    """The values [criterion, strategy] of `strategies`, given as to `evaluate`, in smallest units."""
    strategies = listed(strategies)
    if isinstance(strategies, np.ndarray) and are_flags(strategies):
        return _units(scenario, _checked_flags(scenario, np.atleast_2d(strategies)))
    return units_of_plans(scenario, [_plan(scenario, one, number) for number, one in enumerate(strategies, 1)])


def units_of_plans(scenario: Scenario, plans: Sequence[Plan]) -> Ints:
    """The same for `plans` that have been checked already."""
    return _units(scenario, np.array([codes_of(plan, scenario) for plan in plans]))


def _units(scenario: Scenario, choices: Choices) -> Ints:
    if not len(choices):
        return np.empty((2, 0), np.int64)
    return _problem(scenario).evaluate(choices)


def listed(strategies: object) -> Iterable[Any]:
    """`strategies` one by one. A point, a plan, a dictionary or its trips can only be one, and need no list."""
    if isinstance(strategies, Mapping) and "front" in strategies:
        return listed(strategies["front"])
    if isinstance(strategies, Point | Plan | Mapping) or are_trips(strategies):
        return [strategies]
    if isinstance(strategies, str) and is_trips_cell(strategies):
        return [strategies]
    if isinstance(strategies, str) or not isinstance(strategies, Iterable):
        raise InputError(tr("found {value}; expected a list of strategies", value=quoted(strategies)))
    return strategies


def are_flags(array: NDArray[Any]) -> bool:
    """Whether `array` holds flags that say outbound, and not dredgers' positions.

    Zeros and ones count as flags too, since no dredger has the position 0.
    """
    if array.dtype == bool:
        return True
    return array.dtype.kind in "iuf" and bool(((array == 0) | (array == 1)).all())


def _problem(scenario: Scenario) -> Problem | ShiftProblem:
    """The problem of `scenario`, remembered from one call to the next.

    A search calls again and again with a few strategies, and setting a problem up takes as long as a thousand.
    """
    known = _problems.get(id(scenario))
    if known:
        return known[1]
    problem: Problem | ShiftProblem
    if scenario.several_trips:
        problem = ShiftProblem(scenario)
    else:
        problem = problem_of(route_of(scenario))
    if len(_problems) >= _REMEMBERED:
        _problems.clear()
    _problems[id(scenario)] = scenario, problem
    return problem


def _plan(scenario: Scenario, strategy: Any, number: int) -> Plan:
    """The plan that `strategy` stands for. An error names it by its `number` in the caller's list."""
    try:
        return chosen_plan(scenario, strategy)
    except InputError as error:
        raise _of_strategy(number, error) from None


def _of_strategy(number: int, error: InputError) -> InputError:
    """`error`, with each of its problems placed at strategy `number`."""
    return type(error)(*(at_place(tr("strategy {number}", number=number), problem) for problem in error.problems))


def _checked_flags(scenario: Scenario, given: NDArray[Any]) -> Bools:
    """The outbound flags [strategy, dredger] that `given` stands for. Raises InputError if no plan can have them."""
    size = scenario.size
    scenario.check_one_trip(NO_OUTBOUND_LIST)
    if given.ndim != 2 or given.shape[1] not in (size - 1, size):
        raise InputError(
            tr(
                "the array has the shape {shape}; expected a row for each strategy, with {size} columns, "
                "or {fewer} without the last dredger",
                shape=str(given.shape),
                size=size,
                fewer=size - 1,
            )
        )
    flags = np.zeros((len(given), size), bool)
    flags[:, : given.shape[1]] = given
    flags[:, scenario.turn - 1] = True
    forced = [number for number in range(1, size + 1) if scenario.forced(number)]
    wrong = flags[:, np.array(forced) - 1] != [scenario.forced(number) == "out" for number in forced]
    wrong_rows = np.flatnonzero(wrong.any(axis=1))
    if len(wrong_rows):
        row = int(wrong_rows[0])
        try:
            named_plan(scenario, outbound_of(flags[row]))  # which says what is wrong with it
        except InputError as error:
            if len(flags) == 1:
                raise error from None
            raise _of_strategy(row + 1, error) from None
    return flags
