"""A plan as JSON spells it: `outbound` and, beyond the paper's trip, `trips`."""

from dataclasses import replace
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.names import Named, Warn, find_dredgers, named_plan, names_of, silently
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import DIRECTIONS, Scenario
from scenarios.text.errors import first_few
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

_LISTS = ("outbound", "back", "split")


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
    """The plan that `table` gives by `trips`, or else by `outbound` and `split`. None if a fault was noted.

    `binding_from` is as for `named_plan`.
    """
    if "trips" not in table:
        return _read_one_trip(table, scenario, warn, binding_from)
    if scenario.several_trips:
        return _read_shift(table, scenario, warn)
    trips = table.items("trips")
    if len(trips) != 1:
        table.wrong("trips", tr("expected a list of one trip"))
        return None
    trip = table.inner(trips[0], tr("trip {number}", number=1))
    trip.whole("tanker", 1, 1)
    plan = _read_one_trip(trip, scenario, warn, binding_from)
    if plan and "back" in trip:
        _check_list(trip, "back", plan.trips[0].back, scenario)
    if plan and "outbound" in table:
        _check_list(table, "outbound", plan.outbound, scenario)
    return plan


def _read_shift(table: Fields, scenario: Scenario, warn: Warn) -> Plan | None:
    """The plan of a shift, from the `trips` of `table`."""
    lists: list[TripLists] = []
    tables = list(table.tables("trips", unfilled("trip {number}")))
    for trip in tables:
        tanker = trip.keys(("tanker",), None).whole("tanker", 1, scenario.slots[-1])
        with trip.gathering():
            named = [sorted(find_dredgers(names_of(scenario), read_named(trip, key), warn)) for key in _LISTS]
            if tanker:
                lists.append(TripLists(tanker, *named))
    plan = None
    if len(lists) == len(tables):
        with table.gathering("trips"):
            plan = divided_plan(scenario, lists)
    if plan and "outbound" in table:
        _check_list(table, "outbound", plan.outbound, scenario)
    return plan


def _read_one_trip(table: Fields, scenario: Scenario, warn: Warn, binding_from: int) -> Plan | None:
    """The plan of one trip, from the `outbound` and `split` of `table`."""
    outbound = read_named(table, "outbound")
    split = read_named(table, "split")
    with table.gathering("outbound"):
        return named_plan(scenario, outbound, split, warn, binding_from=binding_from)
    return None


def _check_list(table: Fields, key: str, implied: tuple[int, ...], scenario: Scenario) -> None:
    """Note a fault unless `key` lists the dredgers `implied` by the other lists. One trip may leave out its turn."""
    with table.gathering(key):
        named = find_dredgers(names_of(scenario), read_named(table, key))
        if named != set(implied) and (scenario.several_trips or named | {scenario.turn} != set(implied)):
            table.fault(
                tr(
                    "{key} does not agree with the trip's other lists, which make it [{implied}]",
                    key=key,
                    implied=first_few(implied, 30),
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
