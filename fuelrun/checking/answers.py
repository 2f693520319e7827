"""Whatever a program hands over as an answer, made into a claim."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Number
from os import PathLike
from typing import Any

import numpy as np

from scenarios.formats.claim import Reading, build_claim, load_claim
from scenarios.formats.trips import trips_data
from scenarios.model.claim import Claim
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.analysis.strategy_costs import are_flags
from solvers.pareto.front import Front, Point

Answer = Claim | Front | Point | str | PathLike[str] | Mapping[str, Any] | Iterable[Any]


def as_claim(scenario: Scenario, answer: Answer) -> Claim:
    """Everything but a file goes through the shape of the JSON, and so meets the same checks."""
    if isinstance(answer, Claim):
        return answer
    if isinstance(answer, str | PathLike):
        return load_claim(str(answer), scenario)
    if isinstance(answer, Mapping):
        return build_claim(_plain(answer), Reading(scenario))
    if isinstance(answer, Front):
        data = {"criteria": [criterion.key for criterion in answer.scenario.pair], "front": _plain(answer)}
        return replace(build_claim(data, Reading(scenario)), complete=answer.complete)
    if not isinstance(answer, Point | Iterable):
        raise InputError(tr("found {value}; expected a front, a list, a dictionary or a file", value=quoted(answer)))
    items = _plain([answer] if isinstance(answer, Point) else answer)
    if items and all(isinstance(item, Number) for item in items):  # one strategy, or one pair
        items = [items]
    lists = [item for item in items if isinstance(item, list)]
    are_values = _are_values(lists, scenario)
    return build_claim([_point(item, are_values, scenario) for item in items], Reading(scenario))


def _are_values(lists: list[list[Any]], scenario: Scenario) -> bool:
    """Pairs of numbers are values, unless they can all be read as strategies."""
    if not all(
        len(item) == 2 and all(isinstance(n, Number) and not isinstance(n, bool) for n in item) for item in lists
    ):
        return False
    return not all(isinstance(n, int) and 1 <= n <= scenario.size for item in lists for n in item)


def _point(item: Any, are_values: bool, scenario: Scenario) -> Any:
    if isinstance(item, list) and are_values:
        return {"values": item}
    if isinstance(item, list) and len(item) in (scenario.size - 1, scenario.size) and are_flags(np.array(item)):
        return {"outbound": [number for number, flag in enumerate(item, 1) if flag]}
    return {"outbound": item} if isinstance(item, list | str) else item


def _plain(value: Any) -> Any:
    """Only what JSON could hold."""
    if isinstance(value, Point):
        trips = {"trips": trips_data(value.plan)} if value.trips else {}
        return _plain({"values": value.values, "outbound": value.outbound, **trips})
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(item) for item in value]
    return value
