"""Whatever a program hands over as an answer, made into a claim."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Number
from os import PathLike
from typing import Any

import numpy as np

from fuelrun.checking.findings import point_details
from scenarios.formats.claim import Reading, build_claim, load_claim
from scenarios.model.claim import Claim
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.analysis.strategy_costs import are_flags
from solvers.pareto.front import Front, Point

Answer = Claim | Front | Point | str | PathLike[str] | Mapping[str, Any] | Iterable[Any]


def as_claim(scenario: Scenario, answer: Answer) -> Claim:
    """`answer` to `scenario` as a claim, in whichever form it came.

    Everything but a file goes through the shape of the JSON, and so meets the same checks.
    """
    if isinstance(answer, Claim):
        return answer
    if isinstance(answer, str | PathLike):
        return load_claim(str(answer), scenario)
    if isinstance(answer, Mapping):
        return build_claim(_as_json(answer), Reading(scenario))
    if isinstance(answer, Front):
        data = {"criteria": [criterion.key for criterion in answer.scenario.pair], "front": _as_json(answer)}
        return replace(build_claim(data, Reading(scenario)), complete=answer.complete)
    if not isinstance(answer, Point | Iterable):
        raise InputError(tr("found {value}; expected a front, a list, a dictionary or a file", value=quoted(answer)))
    if isinstance(answer, Point):
        answer = [answer]
    items = _as_json(answer)
    if items and all(isinstance(item, Number) for item in items):  # one strategy, or one pair
        items = [items]
    lists = [item for item in items if isinstance(item, list)]
    are_values = _are_values(lists, scenario)
    return build_claim([_point_data(item, are_values, scenario) for item in items], Reading(scenario))


def _are_values(lists: list[list[Any]], scenario: Scenario) -> bool:
    """Whether `lists` are pairs of values. Pairs of numbers are, unless they can all be read as strategies."""
    if any(len(item) != 2 for item in lists):
        return False
    members = [member for item in lists for member in item]
    if not all(isinstance(member, Number) and not isinstance(member, bool) for member in members):
        return False
    return not all(isinstance(member, int) and 1 <= member <= scenario.size for member in members)


def _point_data(item: Any, are_values: bool, scenario: Scenario) -> Any:
    """One `item` of a list of answers, as a claim's JSON gives a point."""
    if isinstance(item, list) and are_values:
        return {"values": item}
    if isinstance(item, list) and len(item) in (scenario.size - 1, scenario.size) and are_flags(np.array(item)):
        return {"outbound": [number for number, flag in enumerate(item, 1) if flag]}
    if isinstance(item, list | str):
        return {"outbound": item}
    return item


def _as_json(value: Any) -> Any:
    """`value` made of only what JSON could hold: dictionaries, lists, text and numbers."""
    if isinstance(value, Point):
        return _as_json(point_details(value))
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _as_json(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_as_json(item) for item in value]
    return value
