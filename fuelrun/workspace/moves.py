"""Dividing a shift by hand: a dredger goes to another trip, or a tanker's trips change places."""

from collections.abc import Collection
from dataclasses import dataclass

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.plans import tanker_name, trip_label
from scenarios.model.division import divided_plan, lists_of
from scenarios.model.plan import Plan, Trip, side_of, trip_along
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import written


@dataclass(frozen=True)
class Move:
    """A trip that a dredger might go to. `plan` is None if it cannot, and `label` then says why."""

    label: str
    plan: Plan | None


def moves(scenario: Scenario, plan: Plan, number: int) -> list[Move]:
    """The trips that dredger `number` might move to, with the possible ones first.

    These are each other trip of `plan`, and a new last trip of each tanker that has one left.
    """
    own = _trip_of(scenario, plan, number)
    found = [_move(scenario, plan, number, trip) for trip in plan.trips if trip is not own]
    for tanker in dict.fromkeys(scenario.slots):
        trips = [trip for trip in plan.trips if trip.tanker == tanker]
        is_there_already = own in trips[-1:] and len(own.members) == 1
        if len(trips) < scenario.slots.count(tanker) and not is_there_already:
            found.append(_move(scenario, plan, number, Trip((), tanker)))
    return sorted(found, key=lambda move: move.plan is None)


def swapped(scenario: Scenario, plan: Plan, number: int) -> Plan:
    """`plan` with the trip of dredger `number` sailed before its tanker's previous one or, if it is the first, after
    the next.
    """
    own = _trip_of(scenario, plan, number)
    places = [place for place, trip in enumerate(plan.trips) if trip.tanker == own.tanker]
    if len(places) == 1:
        raise InputError(tr("{tanker} makes only one trip in this plan", tanker=tanker_name(scenario, own.tanker)))
    later = max(plan.trips.index(own), places[1])
    trips = list(plan.trips)
    trips.insert(later - 1, trips.pop(later))
    return Plan(tuple(trips))


def _trip_of(scenario: Scenario, plan: Plan, number: int) -> Trip:
    if number in scenario.left_out:
        raise InputError(tr("{name} gets no fuel, so it is in no trip", name=dredger_name(scenario, number)))
    return plan.trip_of(number)


def _move(scenario: Scenario, plan: Plan, number: int, target: Trip) -> Move:
    """The move of dredger `number` to the trip `target`. One with no calls is a new trip."""
    if target.calls:
        label = trip_label(scenario, plan, target)
    else:
        label = tr("{tanker}, a new trip", tanker=tanker_name(scenario, target.tanker))
    members = target.members | {number}
    if side_of(scenario, members) is None:
        return Move(tr("Not {trip}: it sails on the other side of the base", trip=label), None)
    litres = sum(scenario.dredger(member).order or 0 for member in members)
    capacity = scenario.river.tankers[target.tanker - 1].capacity
    if capacity is not None and litres > capacity:
        excess = written(litres - capacity)
        return Move(tr("Not {trip}: {litres:,} L over its capacity", trip=label, litres=excess), None)
    trips = []
    for trip in plan.trips:
        if trip is target:
            trips.append(_keeping_ways(scenario, plan, trip.tanker, members))
        elif trip.members != {number}:  # a trip that loses its only dredger is not sailed
            trips.append(_keeping_ways(scenario, plan, trip.tanker, trip.members - {number}))
    if not target.calls:
        trips.append(_keeping_ways(scenario, plan, target.tanker, members))
    return Move(label, divided_plan(scenario, lists_of(Plan(tuple(trips)))))


def _keeping_ways(scenario: Scenario, plan: Plan, tanker: int, members: Collection[int]) -> Trip:
    """A trip of `tanker` to `members`, each served out or back as it is in `plan`.

    A dredger that is forced back may have been at the turn, and be so no longer.
    """
    back = {number for trip in plan.trips for number in trip.back}
    back |= {number for number in members if scenario.dredger(number).serve == "back"}
    return trip_along(scenario, tanker, members, back, plan.split)
