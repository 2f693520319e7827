"""A strategy in whichever form a person or a program gives it. Every function and flag that takes one reads it here."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import Fields
from scenarios.formats.spelling import read_plan_keys, spelling_of
from scenarios.formats.trips import TRIP_KEYS, trips_data
from scenarios.formats.trips_cell import is_trips_cell, read_trips_cell
from scenarios.model.names import Named, Warn, find_dredgers, named_plan, names_of, silently
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr, unfilled

Strategy = Plan | Mapping[str, Any] | str | Iterable[Any]

PLAN_KEYS = ("outbound", "back", "split", "trips")
_JSON_OF_TRIPS = re.compile(r'\s*\[?\s*{\s*"')


def read_strategy(
    scenario: Scenario, given: object, split: Named = (), warn: Warn = silently, binding_from: int = 1
) -> Plan:
    """The plan that `given` stands for, checked against `scenario`.

    Args:
        scenario: The problem.
        given: Any form that `strategy_keys` knows.
        split: The dredgers that take an advance, where `given` names only those served on the way out.
        warn: Called with each warning.
        binding_from: As for `named_plan`.

    Raises:
        InputError: If it cannot be read. It is an `ImpossiblePlan` if it can, and breaks a rule.
    """
    keys = strategy_keys(scenario, given)
    if keys.keys() == {"outbound"} and isinstance(keys["outbound"], list | str):
        return named_plan(scenario, keys["outbound"], split, warn, binding_from=binding_from)
    table = Fields(keys)
    if "outbound" not in table and "trips" not in table:
        raise InputError(tr('expected a strategy with the key "outbound" or "trips"'))
    split = as_json(split)
    if split:
        table.data["split"] = split
    _refuse_misspelt_keys(table)
    plan = read_plan_keys(table, scenario, warn, binding_from)
    table.finish()
    assert plan
    return plan


def _refuse_misspelt_keys(table: Fields) -> None:
    """Raise InputError for a key that may be meant as a list, which would be dropped without a word.

    Other keys may stand beside a strategy, as they do in a point of our own JSON.
    """
    others = [key for key in table.data if key == "splits" or not get_close_matches(str(key), PLAN_KEYS, cutoff=0.75)]
    table.keys((), [*PLAN_KEYS, *others])
    for trip in table.tables("trips", unfilled("trip {number}")):
        trip.keys((), TRIP_KEYS)
    table.finish()


def strategy_keys(scenario: Scenario, given: object) -> dict[str, Any]:
    """`given` under the keys of a point in JSON: `outbound` and `split`, or `trips`.

    It may be a plan; a dictionary with those keys; a list of trips, of dredgers, or of a flag for each dredger; or
    text that lists dredgers, or gives trips in words or as JSON.
    """
    if isinstance(given, Plan):
        given = spelling_of(scenario).keys(given)
    given = as_json(given)
    if isinstance(given, str):
        given = _parsed(scenario, given)
    if isinstance(given, dict):
        return _with_text_parsed(scenario, given)
    if isinstance(given, list) and given and all(isinstance(item, dict) for item in given):
        return {"trips": given}
    if isinstance(given, list) and _are_flags(scenario, given):
        return {"outbound": [number for number, flag in enumerate(given[: scenario.turn - 1], 1) if flag]}
    if isinstance(given, list | str):
        return {"outbound": given}
    raise InputError(tr("found {value}; expected a list of dredgers, such as [1, 3]", value=quoted(given)))


def is_strategy_text(scenario: Scenario, text: str) -> bool:
    """Whether `text` gives trips or lists dredgers, and so is not meant as the name of a file."""
    if is_trips_cell(text) or _JSON_OF_TRIPS.match(text):
        return True
    try:
        return bool(find_dredgers(names_of(scenario), text))
    except InputError:
        return False


def _parsed(scenario: Scenario, text: str) -> Any:
    """The trips that `text` gives, as JSON has them. Text that lists dredgers stays as it is."""
    if not is_trips_cell(text) and not _JSON_OF_TRIPS.match(text):
        return text
    if text.strip() in names_of(scenario):
        return text
    if is_trips_cell(text):
        return read_trips_cell(text)
    return parse_json(text)


def _with_text_parsed(scenario: Scenario, point: dict[str, Any]) -> dict[str, Any]:
    """`point` without its nulls, and with a list for any trips that it gives as text, even under `outbound`."""
    keys = {key: value for key, value in point.items() if value is not None}
    trips = keys.get("trips")
    if isinstance(trips, str) and _JSON_OF_TRIPS.match(trips):
        keys["trips"] = parse_json(trips)
    elif isinstance(trips, str):
        keys["trips"] = read_trips_cell(trips)
    elif trips is None and isinstance(keys.get("outbound"), str):
        keys |= strategy_keys(scenario, keys.pop("outbound"))
    return keys


def _are_flags(scenario: Scenario, items: list[Any]) -> bool:
    """Whether `items` say of each dredger if it is served on the way out. The last dredger's may be left off."""
    fits = len(items) in (scenario.size - 1, scenario.size)
    return fits and all(isinstance(item, int | float) and item in (0, 1) for item in items)


def as_json(value: Any) -> Any:
    """`value` made of only what JSON could hold: dictionaries, lists, text and numbers."""
    if isinstance(value, int | str):
        return value
    if isinstance(value, list | tuple) and set(map(type, value)) == {int}:  # a front lists millions of these
        return list(value)
    if isinstance(value, Trip):
        [trip] = trips_data(Plan((value,)))
        value = {key: trip[key] for key in TRIP_KEYS}
    if hasattr(value, "tolist"):  # an array or a number of NumPy's
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [as_json(item) for item in value]
    return value
