"""A plan as JSON spells it: `outbound` and, beyond the paper's trip, `trips`."""

from dataclasses import replace
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.names import ImpossiblePlan, Named, Warn, find_dredgers, named_plan, names_of, silently
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import DIRECTIONS, Scenario
from scenarios.text.errors import first_few
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

_LISTS = ("outbound", "back", "split")
TRIP_KEYS = ("tanker", *_LISTS)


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


def with_departures(plan: Plan, table: Fields, scenario: Scenario) -> Plan:
    """A shift's `plan`, with the `departs` of each of the `trips` in `table` that it was read from."""
    departures = {}
    for trip in table.tables("trips", unfilled("trip {number}")):
        departs = trip.near_minute("departs", scenario.start)
        if departs is not None:
            outbound = find_dredgers(names_of(scenario), read_named(trip, "outbound"))
            departures.update(dict.fromkeys(outbound, int(departs)))
    return Plan(tuple(replace(trip, departs=departures.get(trip.turn)) for trip in plan.trips))


def read_plan_keys(table: Fields, scenario: Scenario, warn: Warn = silently, binding_from: int = 1) -> Plan | None:
    """The plan that `table` gives by `trips`, or else by `outbound` and `split`. `binding_from` is as for `named_plan`.

    What cannot be read is noted as a fault of `table`, and the result is then None.

    Raises:
        ImpossiblePlan: If the plan breaks a rule, or its lists contradict each other.
    """
    faults = len(table.problems)
    lists = _read_lists(table, scenario, warn)
    trips = []
    for trip in table.tables("trips", unfilled("trip {number}")):
        if scenario.several_trips:
            trip.keys(("tanker",), None)
        trips.append((trip.whole("tanker", 1) or 1, _read_lists(trip, scenario, warn)))
    if len(table.problems) > faults:
        return None
    if "trips" not in table and scenario.several_trips:
        with table.gathering("outbound"):
            named_plan(scenario, ())  # which says why an outbound list will not do
        return None
    if "trips" not in table:
        return _one_trip(scenario, lists, binding_from)
    if scenario.several_trips:
        listed = [TripLists(tanker, *(own.get(key, ()) for key in _LISTS)) for tanker, own in trips]
        plan = divided_plan(scenario, listed)
    elif [tanker for tanker, _ in trips] == [1]:
        plan = _one_trip(scenario, trips[0][1], binding_from)
    else:
        raise ImpossiblePlan(tr("this scenario has one trip, which tanker 1 makes"))
    _check_lists(scenario, lists, plan)
    return plan


def _read_lists(table: Fields, scenario: Scenario, warn: Warn) -> dict[str, list[int]]:
    """The numbers of the dredgers in each of the three lists that `table` has."""
    lists = {}
    for key in _LISTS:
        if key in table:
            with table.gathering(key):
                lists[key] = sorted(find_dredgers(names_of(scenario), read_named(table, key), warn))
    return lists


def _one_trip(scenario: Scenario, lists: dict[str, list[int]], binding_from: int) -> Plan:
    plan = named_plan(scenario, lists.get("outbound", ()), lists.get("split", ()), binding_from=binding_from)
    if "back" in lists:
        _check_lists(scenario, lists, plan)
    return plan


def _check_lists(scenario: Scenario, lists: dict[str, list[int]], plan: Plan) -> None:
    """Raise ImpossiblePlan unless each of `lists` is that of `plan`. One trip may leave out its turn."""
    back = sorted(number for trip in plan.trips for number in trip.back)
    implied = {"outbound": plan.outbound, "back": back, "split": plan.split}
    for key, numbers in lists.items():
        named = set(numbers)
        if key == "outbound" and not scenario.several_trips:
            named.add(scenario.turn)
        if named != set(implied[key]):
            raise ImpossiblePlan(
                tr(
                    "{key} does not agree with the trip's other lists, which make it [{implied}]",
                    key=key,
                    implied=first_few(implied[key], 30),
                )
            )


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
