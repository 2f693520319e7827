"""The two ways in which files, flags and JSON spell a plan: a lone trip as a strategy, and a shift as its trips."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.formats.trips import LISTS, TRIP_KEYS, are_trips, read_named
from scenarios.formats.trips_cell import trips_cell, trips_header
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.names import NO_OUTBOUND_LIST, ImpossiblePlan, Warn, find_dredgers, named_plan, names_of, silently
from scenarios.model.plan import Plan
from scenarios.model.scenario import Outbound, Scenario
from scenarios.text.errors import first_few
from scenarios.text.messages import tr, unfilled

_Lists = dict[str, list[int]]  # dredgers' numbers, under those of `LISTS` that are given
_Columns = dict[str, Callable[[Plan], str]]  # by header, what writes a plan's cell


def spelling_of(scenario: Scenario) -> "AsStrategy | AsTrips":
    """How the plans of `scenario` are read and written."""
    if scenario.several_trips:
        return AsTrips(scenario)
    return AsStrategy(scenario)


@dataclass(frozen=True)
class AsStrategy:
    """A plan is its `outbound` and `split` lists. The turn and the tanker go without saying."""

    scenario: Scenario

    key = "outbound"
    expected = tr('expected "outbound", "values" or both')
    needed_in_a_trip = ()
    kept_in_a_trip = TRIP_KEYS  # of a plan file

    def keys(self, plan: Plan) -> dict[str, Any]:
        """All that it takes to name `plan`."""
        return {"outbound": plan.outbound, "split": plan.split}

    def columns(self, listed: Callable[[Outbound], str]) -> _Columns:
        """A table's columns after `outbound`. `listed` writes some dredgers' numbers."""
        if self.scenario.splittable:
            return {"split": lambda plan: listed(plan.split)}
        return {}

    def tanker_keys(self, tanker: int) -> dict[str, int]:
        """The keys that say whose something is."""
        return {}

    def is_one_plan(self, items: list[Any]) -> bool:
        """Whether a list of objects is one plan, and not a point each."""
        return False

    def plan(self, lists: _Lists, trips: list[tuple[int, _Lists]], binding_from: int) -> Plan:
        """The plan of these `trips`, each with its tanker, which must agree with the whole plan's `lists`."""
        if [tanker for tanker, _ in trips] != [1]:
            raise ImpossiblePlan(tr("this scenario has one trip, which tanker 1 makes"))
        [(_, own)] = trips
        plan = named_plan(self.scenario, own.get("outbound", ()), own.get("split", ()), binding_from=binding_from)
        if "back" in own:
            _check_lists(own, plan, unsaid={self.scenario.turn})
        _check_lists(lists, plan, unsaid={self.scenario.turn})
        return plan

    def saved(self, plan: Plan, table: Fields) -> Plan:
        """`plan`, with whatever else is kept of its trips in the plan file `table`."""
        return plan


@dataclass(frozen=True)
class AsTrips:
    """A plan is its `trips`, each with its tanker and, in a plan file, its departure. The rest is as `AsStrategy`."""

    scenario: Scenario

    key = "trips"
    expected = tr('expected "trips", "values" or both')
    needed_in_a_trip = ("tanker",)
    kept_in_a_trip = (*TRIP_KEYS, "departs")

    def keys(self, plan: Plan) -> dict[str, Any]:
        return {"trips": plan.trips}

    def columns(self, listed: Callable[[Outbound], str]) -> _Columns:
        return {trips_header(self.scenario): trips_cell}

    def tanker_keys(self, tanker: int) -> dict[str, int]:
        return {"tanker": tanker}

    def is_one_plan(self, items: list[Any]) -> bool:
        return are_trips(items)

    def plan(self, lists: _Lists, trips: list[tuple[int, _Lists]], binding_from: int) -> Plan:
        listed = [TripLists(tanker, *(own.get(key, ()) for key in LISTS)) for tanker, own in trips]
        plan = divided_plan(self.scenario, listed)
        _check_lists(lists, plan, unsaid=set())
        return plan

    def saved(self, plan: Plan, table: Fields) -> Plan:
        departures = {}
        for trip in table.tables("trips", unfilled("trip {number}")):
            departs = trip.near_minute("departs", self.scenario.start)
            if departs is not None:
                outbound = find_dredgers(names_of(self.scenario), read_named(trip, "outbound"))
                departures.update(dict.fromkeys(outbound, int(departs)))
        return Plan(tuple(replace(trip, departs=departures.get(trip.turn)) for trip in plan.trips))


def read_plan_keys(table: Fields, scenario: Scenario, warn: Warn = silently, binding_from: int = 1) -> Plan | None:
    """The plan that `table` gives by `trips`, or else by `outbound` and `split`. `binding_from` is as for `named_plan`.

    What cannot be read is noted as a fault of `table`, and the result is then None.

    Raises:
        ImpossiblePlan: If the plan breaks a rule, or its lists contradict each other.
    """
    spelling = spelling_of(scenario)
    faults = len(table.problems)
    lists = _read_lists(table, scenario, warn)
    trips = []
    for trip in table.tables("trips", unfilled("trip {number}")):
        trip.keys(spelling.needed_in_a_trip, None)
        trips.append((trip.whole("tanker", 1) or 1, _read_lists(trip, scenario, warn)))
    if "trips" not in table and len(table.problems) == faults:
        with table.gathering("outbound"):
            scenario.check_one_trip(NO_OUTBOUND_LIST)
        trips = [(1, lists)]
        lists = {}
    if len(table.problems) > faults:
        return None
    return spelling.plan(lists, trips, binding_from)


def _read_lists(table: Fields, scenario: Scenario, warn: Warn) -> _Lists:
    """The numbers of the dredgers in each of the three lists that `table` has."""
    lists = {}
    for key in LISTS:
        if key in table:
            with table.gathering(key):
                lists[key] = sorted(find_dredgers(names_of(scenario), read_named(table, key), warn))
    return lists


def _check_lists(lists: _Lists, plan: Plan, unsaid: set[int]) -> None:
    """Raise ImpossiblePlan unless each of `lists` is that of `plan`. `outbound` may leave out those `unsaid`."""
    back = sorted(number for trip in plan.trips for number in trip.back)
    implied = {"outbound": plan.outbound, "back": back, "split": plan.split}
    for key, numbers in lists.items():
        named = set(numbers)
        if key == "outbound":
            named |= unsaid
        if named != set(implied[key]):
            raise ImpossiblePlan(
                tr(
                    "{key} does not agree with the trip's other lists, which make it [{implied}]",
                    key=key,
                    implied=first_few(implied[key], 30),
                )
            )
