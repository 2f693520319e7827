"""A plan as JSON spells it: `outbound` and, beyond the paper's trip, `trips`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.model.names import Named
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import DIRECTIONS, Scenario
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

LISTS = ("outbound", "back", "split")
TRIP_KEYS = ("tanker", *LISTS)


def plan_keys(plan: Plan, scenario: Scenario) -> dict[str, Any]:
    """The keys that give `plan` in JSON: `outbound`, and `trips` unless `scenario` is the paper's trip."""
    if not scenario.lists_trips:
        return {"outbound": plan.outbound}
    return {"outbound": plan.outbound, "trips": trips_data(plan)}


def trips_data(plan: Plan) -> list[dict[str, Any]]:
    """An object for each trip of `plan`, with its tanker and the dredgers that it serves each way."""
    return [_trip_data(trip) for trip in plan.trips]


def _trip_data(trip: Trip) -> dict[str, Any]:
    """The object for one trip. It has `departs` and `litres` only where the trip sets them."""
    data: dict[str, Any] = {"tanker": trip.tanker, "outbound": trip.outbound, "back": trip.back, "split": trip.split}
    if trip.departs is not None:
        data["departs"] = int(trip.departs)
    litres = [
        {"dredger": call.dredger, "direction": call.direction, "litres": written(call.litres)}
        for call in trip.calls
        if call.litres is not None
    ]
    if litres:
        data["litres"] = litres
    return data


def are_trips(given: object) -> bool:
    """Whether `given` is a list of the trips of one plan, and not of several strategies."""
    if not isinstance(given, list | tuple) or not given:
        return False
    return all(isinstance(item, Trip) or (isinstance(item, Mapping) and "tanker" in item) for item in given)


def with_departure_and_litres(trip: Trip, table: Fields, scenario: Scenario) -> Trip:
    """`trip` with the `departs` and the calls' own `litres` that its `table` gives, if it gives any."""
    calls = {(call.dredger, call.direction): call for call in trip.calls}
    for entry in table.tables("litres", unfilled("litres, entry {number}")):
        entry.keys(("dredger", "direction", "litres"))
        number = entry.whole("dredger", 1, scenario.size)
        direction = entry.choice("direction", DIRECTIONS)
        litres = entry.number("litres")
        if number is None or direction is None:
            continue
        call = calls.get((number, direction))
        if call is None:
            entry.fault(tr("the trip makes no such call"))
        elif call.litres is not None:
            entry.fault(tr("that call has its litres already"))
        else:
            calls[number, direction] = call._replace(litres=litres)
    departs = table.near_minute("departs", scenario.start)
    if departs is not None:
        departs = int(departs)
    return replace(trip, calls=tuple(calls.values()), departs=departs)


def read_named(table: Fields, key: str) -> Named:
    """The dredgers under `key`, by position or name: a list, or text with commas."""
    given = table.data.get(key)
    if isinstance(given, str):
        return given
    named = []
    for item in table.items(key):
        if type(item) not in (int, str):
            item = read_dredger_number(table, key, item)
        if item is not None:
            named.append(item)
    return named


def read_dredger_number(table: Fields, key: str, item: Any) -> int | None:
    """An `item` of the list under `key`, as a dredger's number. None if a fault was noted."""
    return table.inner({"dredger": item}, key).whole("dredger", 1)
