"""What-if changes. Each names its dredger, so that it can be made again on a file that has been read anew."""

from dataclasses import dataclass
from typing import Any

from scenarios.errors import InputError, quoted
from scenarios.formats.deliveries import DELIVERY_KEYS
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.messages import tr
from scenarios.naming import names_of
from scenarios.scenario import DIRECTIONS, Scenario

KeyPath = tuple[str | int, ...]  # into a dredger's keys, such as ("penalty", "late", "after")


@dataclass(frozen=True)
class Change:
    """New values for a dredger's keys. A value of None removes its key.

    Where `name` is None the keys are the tanker's, the rules for deliveries, or those under `locks`.
    """

    name: str | None
    values: tuple[tuple[KeyPath, Any], ...]


@dataclass(frozen=True)
class LeaveOut:
    name: str


Edit = Change | LeaveOut


def edited(scenario: Scenario, edit: Edit) -> Scenario:
    """The result passes every check that a file does."""
    data, names = scenario_data(scenario), names_of(scenario)
    if edit.name is not None and edit.name not in names:
        raise InputError(tr("there is no dredger {name}", name=quoted(edit.name)))
    if isinstance(edit, LeaveOut):
        _leave_out(scenario, data["dredgers"], names.index(edit.name))
    else:
        for path, value in edit.values:
            table = _shared_table(data, path) if edit.name is None else data["dredgers"][names.index(edit.name)]
            _set(table, path, value)
        if edit.name is not None and any(path == ("km",) for path, _ in edit.values):
            _resort(scenario, data["dredgers"])
    return build_scenario(data)


def figures(scenario: Scenario, number: int) -> dict[KeyPath, Any]:
    """The numbers, times and hours that a dredger's file gives, each of which a `Change` can set."""
    return _figures_of(scenario_data(scenario)["dredgers"][number - 1])


def figures_of_tanker(scenario: Scenario) -> dict[KeyPath, Any]:
    return _figures_of(_tanker_table(scenario_data(scenario)))


def _shared_table(data: dict[str, Any], path: KeyPath) -> dict[str, Any]:
    return data if path[0] in (*DELIVERY_KEYS, "locks") else _tanker_table(data)


def _tanker_table(data: dict[str, Any]) -> dict[str, Any]:
    table: dict[str, Any] = data["tankers"][0] if "tankers" in data else data.setdefault("tanker", {})
    return table


def _figures_of(table: dict[str, Any]) -> dict[KeyPath, Any]:
    found: dict[KeyPath, Any] = {
        (key,): value for key, value in table.items() if key not in ("name", "serve", "remarks", "penalty", "closed")
    }
    for key, penalty in table.get("penalty", {}).items():
        terms = enumerate(penalty) if isinstance(penalty, list) else [(None, penalty)]
        for index, term in terms:
            place: KeyPath = ("penalty", key) if index is None else ("penalty", key, index)
            found |= {(*place, name): value for name, value in term.items() if name != "steps" and value != "dry"}
    return found


def _set(table: Any, path: KeyPath, value: Any) -> None:
    try:
        for key in path[:-1]:
            table = table[key]
        if value is None:
            table.pop(path[-1], None)
        else:
            table[path[-1]] = value
    except (LookupError, TypeError):
        raise InputError(tr("there is no {key} to change", key=".".join(map(str, path)))) from None


def _resort(scenario: Scenario, tables: list[dict[str, Any]]) -> None:
    if all("km" in table and not set(DIRECTIONS) & set(table) for table in tables):
        tables.sort(key=lambda table: abs(float(table["km"]) - float(scenario.river.base_km)))


def _leave_out(scenario: Scenario, tables: list[dict[str, Any]], index: int) -> None:
    """The next dredger takes over the leg, so that the sailing time to every other stays as it was."""
    if scenario.size == 1:
        raise InputError(tr("the only dredger cannot be left out"))
    if index + 1 < scenario.size:
        gone, following = scenario.dredgers[index : index + 2]
        for direction in DIRECTIONS:
            if direction not in gone.derived & following.derived:
                tables[index + 1][direction] = gone.leg(direction).minutes + following.leg(direction).minutes
    del tables[index]
