"""Whatever a program hands over as an answer, made into a claim."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Number
from os import PathLike
from typing import Any

from fuelrun.checking.findings import point_details
from scenarios.formats.claim import build_claim, load_claim
from scenarios.formats.claim_point import Reading
from scenarios.formats.spelling import spelling_of
from scenarios.formats.strategy import as_json, is_strategy_text, strategy_keys
from scenarios.model.claim import Claim
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.pareto.front import Front, Point

Answer = Claim | Front | Point | Plan | str | PathLike[str] | Mapping[str, Any] | Iterable[Any]


def as_claim(scenario: Scenario, answer: Answer) -> Claim:
    """`answer` to `scenario` as a claim, in whichever form it came.

    Everything but a file goes through the shape of the JSON, and so meets the same checks.
    """
    if isinstance(answer, Claim):
        return answer
    if isinstance(answer, str) and is_strategy_text(scenario, answer) and not os.path.lexists(answer):
        answer = [answer]
    if isinstance(answer, str | PathLike):
        return load_claim(str(answer), scenario)
    if isinstance(answer, Mapping):
        return build_claim(_as_json(scenario, answer), Reading(scenario))
    if isinstance(answer, Front):
        keys = [criterion.key for criterion in answer.scenario.pair]
        data = {"criteria": keys, "front": _as_json(scenario, answer)}
        return replace(build_claim(data, Reading(scenario)), complete=answer.complete)
    if isinstance(answer, Point | Plan):
        answer = [answer]
    if not isinstance(answer, Iterable):
        raise InputError(tr("found {value}; expected a front, a list, a dictionary or a file", value=quoted(answer)))
    items = _as_json(scenario, answer)
    are_numbers = items and all(isinstance(item, Number) for item in items)
    if are_numbers or spelling_of(scenario).is_one_plan(items):  # one strategy, or one pair
        items = [items]
    if not _are_values([item for item in items if isinstance(item, list)], scenario):
        items = [strategy_keys(scenario, item) if isinstance(item, list) else item for item in items]
    return build_claim(items, Reading(scenario))


def _are_values(lists: list[list[Any]], scenario: Scenario) -> bool:
    """Whether `lists` are pairs of values. Pairs of numbers are, unless they can all be read as strategies."""
    if any(len(item) != 2 for item in lists):
        return False
    members = [member for item in lists for member in item]
    if not all(isinstance(member, Number) and not isinstance(member, bool) for member in members):
        return False
    return not all(isinstance(member, int) and 1 <= member <= scenario.size for member in members)


def _as_json(scenario: Scenario, value: Any) -> Any:
    """`value` as JSON would hold it, with an object for each point and each plan in it."""
    if isinstance(value, Point):
        return as_json(point_details(value))
    if isinstance(value, Plan):
        return strategy_keys(scenario, value)
    if isinstance(value, Mapping):
        return {key: _as_json(scenario, item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "tolist"):
        return [_as_json(scenario, item) for item in value]
    return as_json(value)
