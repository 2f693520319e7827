"""What-if changes. Each names its dredger or tanker, so that it can be made again on a file that has been read anew."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from scenarios.formats.deliveries import DELIVERY_KEYS
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.formats.tanker import LISTED_KEYS
from scenarios.model.names import names_of
from scenarios.model.scenario import DIRECTIONS, Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

KeyPath = tuple[str | int, ...]  # into a dredger's keys, such as ("penalty", "late", "after")

_NOT_FIGURES = ("name", "serve", "remarks", "penalty", "closed", "reserve", "aboard")  # one trip ignores the last two


@dataclass(frozen=True)
class Change:
    """New values for a dredger's keys. A value of None removes its key.

    Where `name` is None the keys are those of `tanker`, the rules for deliveries, or those under `locks`.
    """

    name: str | None
    values: tuple[tuple[KeyPath, Any], ...]
    tanker: int = 1


@dataclass(frozen=True)
class LeaveOut:
    """Leaves out the dredger called `name`."""

    name: str


@dataclass(frozen=True)
class AddTanker:
    """Adds a tanker like the first, with no name, and with these `values` set as a `Change` sets them."""

    values: tuple[tuple[KeyPath, Any], ...] = ()


@dataclass(frozen=True)
class RemoveTanker:
    """Takes away the tanker of this number, which counts from 1."""

    tanker: int


Edit = Change | LeaveOut | AddTanker | RemoveTanker


def edited(scenario: Scenario, edit: Edit) -> Scenario:
    """`scenario` with `edit` made. The result passes every check that a file does."""
    data = scenario_data(scenario)
    is_moved = False
    match edit:
        case LeaveOut(name):
            _leave_out(scenario, data["dredgers"], _number_of(scenario, name))
        case AddTanker(values):
            tankers = _listed_tankers(data)
            tankers.append({key: deepcopy(value) for key, value in tankers[0].items() if key != "name"})
            for path, value in values:
                _set(tankers[-1], path, value)
        case RemoveTanker(number):
            _check_tanker(data, number)
            if len(scenario.river.tankers) == 1:
                raise InputError(tr("the only tanker cannot be taken away"))
            del data["tankers"][number - 1]
        case Change(None, values, number):
            for path, value in values:
                _set(_table_holding(data, path, number), path, value)
        case Change(str(name), values):
            for path, value in values:
                _set(data["dredgers"][_number_of(scenario, name) - 1], path, value)
            is_moved = any(path == ("km",) for path, _ in values)
    has_one_trip = [tanker.get("trips", 1) for tanker in data.get("tankers", [{}])] == [1]
    if is_moved or has_one_trip:  # only a shift may list them toward the base
        _sort_dredgers(scenario, data["dredgers"], by_km=not has_one_trip)
    return build_scenario(data)


def figures(scenario: Scenario, number: int) -> dict[KeyPath, Any]:
    """The numbers, times and hours that the file gives for dredger `number`, each of which a `Change` can set."""
    return _figures_of(scenario_data(scenario)["dredgers"][number - 1])


def figures_of_tanker(scenario: Scenario, number: int = 1) -> dict[KeyPath, Any]:
    """The numbers, times and hours that the file gives for tanker `number`, each of which a `Change` can set."""
    return _figures_of(_listed_tankers(scenario_data(scenario))[number - 1])


def _number_of(scenario: Scenario, name: str) -> int:
    names = names_of(scenario)
    if name not in names:
        raise InputError(tr("there is no dredger {name}", name=quoted(name)))
    return names.index(name) + 1


def _check_tanker(data: dict[str, Any], number: int) -> None:
    last = len(data["tankers"]) if "tankers" in data else 1
    if number > last:
        raise InputError(tr("there is no tanker {number}; expected 1 to {last}", number=number, last=last))


def _table_holding(data: dict[str, Any], path: KeyPath, tanker: int) -> Any:
    """The table of `data` that `path` leads into: the top one for a rule or a lock, and else that of `tanker`."""
    if path[0] in (*DELIVERY_KEYS, "locks"):
        return data
    _check_tanker(data, tanker)
    if "tankers" in data or path[0] in LISTED_KEYS:
        return _listed_tankers(data)[tanker - 1]
    return data.setdefault("tanker", {})


def _listed_tankers(data: dict[str, Any]) -> list[dict[str, Any]]:
    """The [[tankers]] of `data`. If it has a [tanker], that is moved to be the first of them."""
    tankers: list[dict[str, Any]] = data.setdefault("tankers", [data.pop("tanker", {})])
    return tankers


def _figures_of(table: dict[str, Any]) -> dict[KeyPath, Any]:
    """The figures in a dredger's or a tanker's `table`, with those of its penalties' terms, each by its path."""
    found: dict[KeyPath, Any] = {}
    for key, value in table.items():
        if key == "burn" and isinstance(value, dict):
            for span, rate in value.items():
                found[key, span] = rate
        elif key not in _NOT_FIGURES:
            found[(key,)] = value
    terms: dict[KeyPath, Any] = {}
    for key, penalty in table.get("penalty", {}).items():
        if isinstance(penalty, list):
            for index, term in enumerate(penalty):
                terms["penalty", key, index] = term
        else:
            terms["penalty", key] = penalty
    for path, term in terms.items():
        for name, value in term.items():
            if name != "steps" and value != "dry":
                found[(*path, name)] = value
    return found


def _set(table: Any, path: KeyPath, value: Any) -> None:
    """Put `value` at `path` inside `table`, or remove the key there if `value` is None."""
    try:
        for key in path[:-1]:
            table = table[key]
        if value is None:
            table.pop(path[-1], None)
        else:
            table[path[-1]] = value
    except (LookupError, TypeError):
        raise InputError(tr("there is no {key} to change", key=".".join(map(str, path)))) from None


def _sort_dredgers(scenario: Scenario, tables: list[dict[str, Any]], *, by_km: bool) -> None:
    """Sort the dredgers' `tables` from the base outward, or `by_km`, rising or falling as `scenario` had them.

    They stay as they are unless every leg is derived from kilometres.
    """
    if any("km" not in table or "out" in table or "back" in table for table in tables):
        return
    if by_km:
        falling = (scenario.dredgers[0].km or 0) > (scenario.dredgers[-1].km or 0)
        tables.sort(key=lambda table: float(table["km"]), reverse=falling)
    else:
        tables.sort(key=lambda table: abs(float(table["km"]) - float(scenario.river.base_km)))


def _leave_out(scenario: Scenario, tables: list[dict[str, Any]], number: int) -> None:
    """Delete dredger `number` from `tables`.

    The next dredger on its side takes over its leg, so that the sailing time to every other stays as it was.
    """
    if scenario.size == 1:
        raise InputError(tr("the only dredger cannot be left out"))
    for side in scenario.sides:
        if number in side[:-1]:
            place = side.index(number)
            gone, following = map(scenario.dredger, side[place : place + 2])
            for direction in DIRECTIONS:
                if direction not in gone.derived & following.derived:
                    minutes = gone.leg(direction).minutes + following.leg(direction).minutes
                    tables[side[place + 1] - 1][direction] = minutes
    del tables[number - 1]
