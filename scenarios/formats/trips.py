"""A plan as JSON spells it: `outbound` and, beyond the paper's trip, `trips`."""

from typing import Any

from scenarios.formats.fields import Fields
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.names import Named, Warn, find_dredgers, named_plan, names_of, silently
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.text.errors import first_few
from scenarios.text.messages import tr, unfilled

_LISTS = ("outbound", "back", "split")


def plan_keys(plan: Plan, scenario: Scenario) -> dict[str, Any]:
    if not scenario.lists_trips:
        return {"outbound": plan.outbound}
    return {"outbound": plan.outbound, "trips": trips_data(plan)}


def trips_data(plan: Plan) -> list[dict[str, Any]]:
    return [
        {"tanker": trip.tanker, "outbound": trip.outbound, "back": trip.back, "split": trip.split}
        for trip in plan.trips
    ]


def read_plan_keys(table: Fields, scenario: Scenario, warn: Warn = silently, binding_from: int = 1) -> Plan | None:
    """The plan of `trips`, or else of `outbound` and `split`. None if a fault was noted."""
    if "trips" not in table:
        return _read_lists(table, scenario, warn, binding_from)
    if scenario.several_trips:
        return _read_trips(table, scenario, warn)
    trips = table.items("trips")
    if len(trips) != 1:
        table.wrong("trips", tr("expected a list of one trip"))
        return None
    trip = table.inner(trips[0], tr("trip {number}", number=1))
    trip.whole("tanker", 1, 1)
    plan = _read_lists(trip, scenario, warn, binding_from)
    if plan and "back" in trip:
        _check_list(trip, "back", plan.trips[0].back, scenario)
    if plan and "outbound" in table:
        _check_list(table, "outbound", plan.outbound, scenario)
    return plan


def _read_trips(table: Fields, scenario: Scenario, warn: Warn) -> Plan | None:
    lists: list[TripLists] = []
    tables = list(table.tables("trips", unfilled("trip {number}")))
    for trip in tables:
        tanker = trip.keys(("tanker",), None).whole("tanker", 1, scenario.slots[-1])
        with trip.gathering():
            named = [sorted(find_dredgers(names_of(scenario), read_named(trip, key), warn)) for key in _LISTS]
            lists += [TripLists(tanker, *named)] if tanker else []
    plan = None
    if len(lists) == len(tables):
        with table.gathering("trips"):
            plan = divided_plan(scenario, lists)
    if plan and "outbound" in table:
        _check_list(table, "outbound", plan.outbound, scenario)
    return plan


def _read_lists(table: Fields, scenario: Scenario, warn: Warn, binding_from: int) -> Plan | None:
    outbound, split = read_named(table, "outbound"), read_named(table, "split")
    with table.gathering("outbound"):
        return named_plan(scenario, outbound, split, warn, binding_from=binding_from)
    return None


def _check_list(table: Fields, key: str, implied: tuple[int, ...], scenario: Scenario) -> None:
    """A list that repeats what the others say must agree with them. The turn may go unsaid."""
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
    """Dredgers by position or name: a list, or text with commas."""
    if isinstance(table.data.get(key), str):
        return table.data[key]
    named = (
        item if type(item) in (int, str) else table.inner({"dredger": item}, key).whole("dredger", 1)
        for item in table.items(key)
    )
    return [item for item in named if item is not None]
