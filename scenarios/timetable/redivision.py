"""Dividing a shift afresh once it has begun: what each trip may still take, and the plan that comes of it.

A trip turns at a dredger that it serves. So one on its way out must keep some dredger ahead, unless its tanker is
still alongside one that it has just finished: there it may either turn or go on.
"""

from dataclasses import replace
from typing import NamedTuple

from scenarios.model.place import Place
from scenarios.model.plan import Plan, Trip, side_of, with_ways
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.timetable.demand import owed_under
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.trips import litres_to_come


class UnderWay(NamedTuple):
    """What a trip that has begun may still do.

    Attributes:
        side: The one that it keeps to.
        place: Where its tanker is. One that may either turn or go on counts as heading out.
        must_go_on: Whether it must serve some dredger ahead before it turns.
        may_serve: The waiting dredgers that it may call at, as far as its course goes.
        bound: Those of them that no other trip may take.
    """

    side: int
    place: Place
    must_go_on: bool
    may_serve: frozenset[int]
    bound: frozenset[int]


def under_way(scenario: Scenario, plan: Plan, state: FleetState, tanker: int) -> UnderWay | None:
    """The trip of `plan` that a tanker is making in a state. None if it is at the base."""
    place = state.tanker(tanker).place
    if not place:
        return None
    trip = plan.trips_of(tanker)[state.tanker(tanker).trips_done]
    side = side_of(scenario, trip.members) or 0
    reach = scenario.reach(tanker, side)
    alongside = _alongside(scenario, state, trip)
    if alongside:
        place = reach.leaving_for(alongside + 1, "out")
    bound = {number for number in trip.members if state.dredger(number).advanced}
    if place.direction == "out":
        behind = reach.numbers[: place.at - 1]
        ahead = reach.numbers[place.at - 1 :]
    else:
        behind = reach.numbers[: min(place.at, reach.numbers.index(trip.turn) + 1)]
        ahead = ()
        bound.add(trip.turn)
    homeward = [number for number in behind if number in trip.members or scenario.dredger(number).serve != "out"]
    waiting = {number for number in (*homeward, *ahead) if state.dredger(number).waiting}
    must_go_on = place.direction == "out" and not alongside
    return UnderWay(side, place, must_go_on, frozenset(waiting), frozenset(bound & waiting))


def _alongside(scenario: Scenario, state: FleetState, trip: Trip) -> int | None:
    """The place of a dredger that the tanker of `trip` has finished on its way out, and has not yet left.

    None if there is no such dredger, if nobody is waiting beyond it, or if its `serve` makes it the turn.
    """
    tanker = state.tanker(trip.tanker)
    if not state.past or not tanker.place or tanker.time < state.time:
        return None
    calls = state.past.trips_of(trip.tanker)[-1].calls
    if not calls:
        return None
    last = calls[-1]
    if last.direction != "out" or last.is_advance or last.completes != tanker.time:
        return None
    if scenario.dredger(last.dredger).serve == "back":
        return None
    reach = scenario.reach(trip.tanker, side_of(scenario, trip.members) or 0)
    at = reach.numbers.index(last.dredger) + 1
    beyond = reach.numbers[at:]
    if not any(state.dredger(number).waiting for number in beyond):
        return None
    if any(number in trip.members and not state.dredger(number).waiting for number in beyond):
        return None
    if tanker.place not in (reach.leaving_for(at + 1, "out"), reach.leaving_for(at - 1, "back")):
        return None
    return at


def state_under(scenario: Scenario, plan: Plan, state: FleetState) -> FleetState:
    """The same state, with each tanker that may either turn or go on heading as `plan` has it."""
    for number in plan.sailing_tankers:
        tanker = state.tanker(number)
        if not tanker.place:
            continue
        trip = plan.trips_of(number)[tanker.trips_done]
        at = _alongside(scenario, state, trip)
        if not at:
            continue
        reach = scenario.reach(number, side_of(scenario, trip.members) or 0)
        if trip.turn == reach.numbers[at - 1]:
            state = _heading(state, number, reach.leaving_for(at - 1, "back"), turns=tanker.time)
        else:
            state = _heading(state, number, reach.leaving_for(at + 1, "out"), turns=None)
    return state


def _heading(state: FleetState, tanker: int, place: Place, turns: int | None) -> FleetState:
    """A state with one tanker at another place, and with the minute at which its trip turned, if it has."""
    assert state.past
    tankers = list(state.tankers)
    tankers[tanker - 1] = state.tanker(tanker)._replace(place=place)
    trips = list(state.past.trips)
    latest = max(index for index, trip in enumerate(trips) if trip.tanker == tanker)
    trips[latest] = replace(trips[latest], turns=turns)
    return replace(state, tankers=tuple(tankers), past=replace(state.past, trips=tuple(trips)))


def redivided(scenario: Scenario, plan: Plan, chosen: Plan, state: FleetState) -> Plan:
    """The trips and ways of `chosen`, as they take the place of `plan` in a state.

    Each dredger gets the litres that `plan` gave it, and each of a tanker's trips keeps its departure.
    """
    owed = owed_under(plan, state)
    trips = []
    for tanker in chosen.sailing_tankers:
        planned = plan.trips_of(tanker)
        for index, trip in enumerate(chosen.trips_of(tanker)):
            if index < len(planned):
                departs = _kept_departure(state, planned[index], trip, index)
            else:
                departs = _new_departure(scenario, owed, trip, index)
            old_calls = tuple(call for old in plan.trips for call in old.calls if call.dredger in trip.members)
            trips.append(with_ways(scenario, Trip(old_calls, tanker, departs), trip.back, trip.split))
    return Plan(tuple(trips))


def _kept_departure(state: FleetState, old: Trip, new: Trip, index: int) -> int | None:
    """The departure of a tanker's trip that was planned as `old`.

    One that has reloaded and then loses dredgers might seem not to have needed that, so its real minute is noted.
    """
    if state.past and not old.members <= new.members:
        begun = state.past.trips_of(old.tanker)
        if index < len(begun) and begun[index].reloads is not None:
            return begun[index].departs
    return old.departs


def _new_departure(scenario: Scenario, state: FleetState, trip: Trip, index: int) -> int:
    """A trip that nobody had planned cannot leave in the past, and nor has its tanker reloaded for it."""
    tanker = state.tanker(trip.tanker)
    figures = scenario.river.tankers[trip.tanker - 1]
    if index > tanker.trips_done or tanker.aboard is None or figures.capacity is None:
        return state.time
    reloads, _ = loaded_for(litres_to_come(trip, state), tanker.aboard, figures.capacity)
    return state.time + reloads * figures.reload


class TripName(NamedTuple):
    """A tanker, and which of its trips is meant. Both count from 1."""

    tanker: int
    trip: int


class Move(NamedTuple):
    """A dredger that a new plan gives to another trip."""

    dredger: int
    old: TripName
    new: TripName


def moves_between(old: Plan, new: Plan) -> list[Move]:
    """The dredgers that are on another trip in `new` than in `old`, by number."""
    before = _trip_names(old)
    after = before | _trip_names(new)
    return [Move(number, before[number], after[number]) for number in sorted(before) if before[number] != after[number]]


def _trip_names(plan: Plan) -> dict[int, TripName]:
    """The trip of each dredger."""
    names = {}
    for tanker in plan.sailing_tankers:
        for index, trip in enumerate(plan.trips_of(tanker), 1):
            names.update(dict.fromkeys(trip.members, TripName(tanker, index)))
    return names
