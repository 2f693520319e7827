"""How many trips a fleet needs, and what must be known of the tankers before they can make them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement
from typing import Any

from scenarios.formats.scenario import build_scenario
from scenarios.model.litres import FILL
from scenarios.model.names import Warn
from scenarios.model.packing import find_division
from scenarios.model.river import River, Tanker
from scenarios.model.scenario import Scenario
from scenarios.tables.carry_over import litres_ordered, may_reload
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.shift import Shift
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import joined, plural, tr
from scenarios.text.numbers import Exact, exact, written

Sides = tuple[DredgerRow, DredgerRow]  # the nearest dredger on each side of the base


def both_sides(river: River, lines: Sequence[DredgerRow]) -> Sides | None:
    """The nearest of `lines` on each side of the base, or None if a side has none. They are in order from it."""
    below = next((line for line in lines if line.values["km"] < river.base_km), None)
    above = next((line for line in lines if line.values["km"] > river.base_km), None)
    if below and above:
        return below, above
    return None


class OneLoadIsShort(InputError):
    """The orders need another trip or rationing, and neither has been chosen."""


def count_trips(fleet: dict[str, Any], shift: Shift, river: River, sides: Sides | None, notice: Warn) -> list[int]:
    """For each tanker, the trips that it was given, or else the fewest that will do.

    `fleet` is the scenario's data, without the keys of the shift.
    """
    given = [tanker.trips for tanker in river.tankers]
    if sides and not all(tanker.speed_up for tanker in river.tankers):
        raise InputError(joined(". ", [_both_sides_text(river, sides), _ask_for_speeds()]))
    if shift.keys.get("ration"):
        _check_rationing(river, sides)
        return given
    if not sides and all(_holds_every_order(tanker, fleet) for tanker in river.tankers):
        return given
    scenario = _with_litres(fleet, shift, river)
    fitting = (trips for trips in _allowances(shift, river) if _will_do(scenario, trips, sides))
    trips = next(fitting, None)
    if trips is None:
        raise InputError(_why_none_will_do(scenario, shift, sides))
    _check_reloads(_with_trips(scenario, trips), shift, sides, is_needed=trips != given)
    _note_added_trips(river, trips, notice)
    return trips


def _note_added_trips(river: River, trips: Sequence[int], notice: Warn) -> None:
    for number, (tanker, count) in enumerate(zip(river.tankers, trips, strict=True), 1):
        if count > tanker.trips and len(trips) == 1:
            notice(
                tr(
                    "the tanker may make {count} trips, the fewest that will do; {trips} allows more",
                    count=count,
                    trips="--trips",
                )
            )
        elif count > tanker.trips:
            name = quoted(tanker.name) if tanker.name else number
            notice(tr("tanker {name} may make {count} trips, the fewest that will do", name=name, count=count))


def _holds_every_order(tanker: Tanker, fleet: dict[str, Any]) -> bool:
    orders = [dredger["order"] for dredger in fleet["dredgers"]]
    return tanker.capacity is None or (FILL not in orders and sum(map(exact, orders)) <= tanker.capacity)


def _with_litres(fleet: dict[str, Any], shift: Shift, river: River) -> Scenario:
    """The scenario of `fleet` with each order cut to the room in its tank, but not checked against capacities."""
    unlimited = replace(shift, tankers=[{**tanker, "capacity": None, "trips": None} for tanker in shift.tankers])
    return replace(build_scenario({**fleet, **unlimited.data([2])}), river=river)


def _allowances(shift: Shift, river: River) -> Iterator[list[int]]:
    """Each way to give trips to the tankers that were not told how many, as a count for every tanker.

    The fewest trips come first. Among as many, those of tankers whose reload is known, and then the most even.
    """
    given = [tanker.trips for tanker in river.tankers]
    free = [index for index, tanker in enumerate(shift.tankers) if tanker.get("trips") is None]

    def preference(more: tuple[int, ...]) -> tuple[int, int, Exact]:
        unknown = sum(1 for index in set(more) if "reload" not in shift.tankers[index])
        return unknown, -len(set(more)), -sum(river.tankers[index].capacity or 0 for index in more)

    for count in range(limits.TRIPS - sum(given) + 1):
        for more in sorted(combinations_with_replacement(free, count), key=preference):
            yield [trips + more.count(index) for index, trips in enumerate(given)]


def _with_trips(scenario: Scenario, trips: Sequence[int]) -> Scenario:
    tankers = (replace(tanker, trips=count) for tanker, count in zip(scenario.river.tankers, trips, strict=True))
    return replace(scenario, river=replace(scenario.river, tankers=tuple(tankers)))


def _will_do(scenario: Scenario, trips: Sequence[int], sides: Sides | None) -> bool:
    """Whether the orders of `scenario` can be divided among so many `trips` of each tanker."""
    if sides and sum(trips) == 1:
        return False
    return find_division(_with_trips(scenario, trips)) is not None


def _check_rationing(river: River, sides: Sides | None) -> None:
    """Refuse to ration where there is more than one trip, or must be."""
    need = tr(
        "Rationing shares out one load, so it needs one tanker and one trip; {no_ration} turns it off",
        no_ration="--no-ration",
    )
    if sides:
        raise InputError(joined(". ", [_both_sides_text(river, sides), need]))
    trips = sum(tanker.trips for tanker in river.tankers)
    if trips > 1:
        raise InputError(joined(". ", [tr("{count} trips are allowed", count=trips), need]))


def _check_reloads(scenario: Scenario, shift: Shift, sides: Sides | None, is_needed: bool) -> None:
    """Refuse a tanker that may have to reload, with no minutes for it. `is_needed` says that trips were added.

    A reload of no minutes would make every further trip look cheaper than it is.
    """
    tankers = zip(scenario.river.tankers, shift.tankers, strict=True)
    if not any(may_reload(tanker, scenario) and "reload" not in figures for tanker, figures in tankers):
        return
    if not is_needed:
        raise InputError(
            tr(
                "a tanker may have to reload between its trips; give the minutes that it takes with {reload}",
                reload="--reload",
            )
        )
    way_out = tr(
        "To make {count} trips, give the minutes that a reload at the base takes with {reload}",
        count=len(scenario.slots),
        reload="--reload",
    )
    raise OneLoadIsShort(_refusal(scenario, sides, way_out))


def _why_none_will_do(scenario: Scenario, shift: Shift, sides: Sides | None) -> str:
    """The refusal for orders that no allowance of trips can carry, with the ways out."""
    river = scenario.river
    capacities = [tanker.capacity for tanker in river.tankers if tanker.capacity is not None]
    largest = max(scenario.dredgers, key=lambda dredger: dredger.order or 0)
    if len(capacities) == len(river.tankers) and (largest.order or 0) > max(capacities):
        too_large = tr(
            "the order of {name}, {litres:,} L, is above the largest capacity, {capacity:,} L, and one trip "
            "must bring it all; make it smaller",
            name=quoted(largest.name),
            litres=written(largest.order or 0),
            capacity=written(max(capacities)),
        )
        return joined(". ", [too_large, *_offer_of_rationing(scenario, sides)])
    unbound = replace(shift, tankers=[{**tanker, "trips": None} for tanker in shift.tankers])
    allowances = _allowances(unbound, _with_trips(scenario, [1] * len(river.tankers)).river)
    enough = next((trips for trips in allowances if _will_do(scenario, trips, sides)), None)
    if enough:
        way_out = plural(
            '{count} trip would do: allow more with {trips}, or give it as "auto"',
            '{count} trips would do: allow more with {trips}, or give it as "auto"',
            sum(enough),
            trips="--trips",
        )
    else:
        way_out = tr("Even {limit} trips, the limit, would not do; make the orders smaller", limit=limits.TRIPS)
    return _refusal(scenario, sides, way_out)


def _refusal(scenario: Scenario, sides: Sides | None, way_out: str) -> str:
    """What falls short, a `way_out`, and rationing as another where it is open."""
    return joined(". ", [_shortfall(scenario, sides), way_out, *_offer_of_rationing(scenario, sides)])


def _shortfall(scenario: Scenario, sides: Sides | None) -> str:
    """Why one trip of each tanker is not enough."""
    ordered = litres_ordered(scenario)
    tankers = scenario.river.tankers
    held = sum(tanker.capacity or ordered for tanker in tankers)
    if ordered <= held:
        if sides:
            return _both_sides_text(scenario.river, sides)
        return tr("the orders cannot be divided among one load of each tanker")
    if len(tankers) > 1:
        return tr(
            "the orders come to {ordered:,} L, and the tankers hold {held:,} L",
            ordered=written(ordered),
            held=written(held),
        )
    return tr(
        "the orders come to {ordered:,} L, above the tanker's capacity of {capacity:,} L",
        ordered=written(ordered),
        capacity=written(held),
    )


def _offer_of_rationing(scenario: Scenario, sides: Sides | None) -> list[str]:
    """The sentence that offers rationing as another way out, or none where it is not open."""
    lacks_figures = any(None in (dredger.fuel, dredger.burn) for dredger in scenario.dredgers)
    if sides or len(scenario.river.tankers) > 1 or lacks_figures:
        return []
    return [tr("Or share out one load with {ration}", ration="--ration")]


def _both_sides_text(river: River, sides: Sides) -> str:
    one, other = (line.values for line in sides)
    return tr(
        "dredgers lie on both sides of the base at km {base} ({one} at km {one_km}, {other} at km {other_km})",
        base=written(river.base_km),
        one=quoted(one["name"]),
        one_km=written(one["km"]),
        other=quoted(other["name"]),
        other_km=written(other["km"]),
    )


def _ask_for_speeds() -> str:
    return tr(
        "The current differs between them, so in place of speeds out and back give {up}, {down} and {upstream}",
        up="--speed-up",
        down="--speed-down",
        upstream="--upstream",
    )
