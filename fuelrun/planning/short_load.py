"""Sharing out a load that has turned out too small for the calls that are left.

The rule is that of rationing, from the tanks as they stand: everyone's fuel is made to last equally long. A dredger
whose fuel or burn is not known gets the same share of its litres as the hold has of them all.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from fuelrun.planning.loads import Load, loads_ahead, shortfalls
from scenarios.model.litres import Need, rationed
from scenarios.model.past import PastTrip, TimedCall
from scenarios.model.plan import Call, Plan, Trip, side_of, trip_along
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under


class Cut(NamedTuple):
    """A dredger that was still `owed` so many litres, and `gets` fewer."""

    dredger: int
    owed: Exact
    gets: Exact


class Sharing(NamedTuple):
    """A plan that asks for no more than is aboard.

    Attributes:
        plan: Its calls carry their own litres. A dredger that gets nothing is in no trip.
        state: The one that it goes on from, in which such a dredger is no longer waiting.
        shortfalls: The loads that were too small.
        cuts: Those that were made, by dredger.
    """

    plan: Plan
    state: FleetState
    shortfalls: tuple[Load, ...]
    cuts: tuple[Cut, ...]


def shared_out(scenario: Scenario, plan: Plan, state: FleetState) -> Sharing:
    """`plan`, cut down on each trip under way to what is aboard. It stays as it is where there is enough."""
    short = tuple(load for load in shortfalls(scenario, plan, state) if state.past and state.tanker(load.tanker).place)
    cuts: list[Cut] = []
    for load in short:
        trip = plan.trips_of(load.tanker)[load.trip - 1]
        owing = owed_under(plan, state)
        shares = _shares(scenario, trip, owing, load.aboard)
        cuts += [Cut(number, owing.dredger(number).owed or 0, litres) for number, litres in shares.items()]
        cut = _cut_trip(scenario, trip, owing, shares)
        plan = Plan(tuple(cut if other is trip else other for other in plan.trips))
        state = _state_after(scenario, state, trip, cut)
    return Sharing(plan, state, short, tuple(sorted(cuts)))


def _shares(scenario: Scenario, trip: Trip, state: FleetState, aboard: Exact) -> dict[int, Exact]:
    """The litres for each dredger of `trip` that cannot have all that it is owed."""
    owed: dict[int, Exact] = {}
    known: dict[int, Need] = {}
    for number in sorted(trip.members):
        dredger = state.dredger(number)
        if not dredger.waiting or not dredger.owed:
            continue
        owed[number] = dredger.owed
        if dredger.tank and scenario.dredger(number).burn is not None:
            now = dredger.tank._replace(time=state.time, litres=dredger.tank.level(state.time), empty_since=None)
            known[number] = Need(now, dredger.owed)
    unknown = {number: litres for number, litres in owed.items() if number not in known}
    set_aside = aboard * sum(unknown.values()) // sum(owed.values())
    _, rations = rationed(list(known.values()), aboard - set_aside)
    shares = dict(zip(known, rations, strict=True))
    rest = aboard - sum(rations)
    for number, litres in unknown.items():
        shares[number] = rest * litres // sum(unknown.values())
    return {number: litres for number, litres in shares.items() if litres < owed[number]}


def _cut_trip(scenario: Scenario, trip: Trip, state: FleetState, shares: Mapping[int, Exact]) -> Trip:
    """`trip` with these `shares` as its calls' litres, and with no call for a share of nothing."""
    dropped = {number for number, litres in shares.items() if not litres}
    members = trip.members - {number for number in dropped if not state.dredger(number).advanced}
    members |= _turning_place(scenario, trip, state, members)
    whole = {number for number in trip.split if _needs_one_call(state, number, shares)}
    shorter = trip_along(scenario, trip.tanker, members, set(trip.back), set(trip.split) - whole)
    calls = tuple(call._replace(litres=_litres(trip, shorter, call, state, shares)) for call in shorter.calls)
    return replace(trip, calls=calls)


def _needs_one_call(state: FleetState, number: int, shares: Mapping[int, Exact]) -> bool:
    """Whether a dredger that was split gets no more than its advance."""
    dredger = state.dredger(number)
    if number not in shares:
        return False
    if dredger.advanced:
        return not shares[number]
    return shares[number] <= (dredger.advance or 0)


def _turning_place(scenario: Scenario, trip: Trip, state: FleetState, members: frozenset[int]) -> set[int]:
    """The dredger that must stay on a trip, though it is not among `members`, for the tanker to turn at.

    A plan turns only at a dredger. One of its own that has just been served will do, or else it is the next ahead.
    """
    place = state.tanker(trip.tanker).place
    assert place
    if place.direction == "back":
        return {trip.turn}
    side = scenario.sides[side_of(scenario, trip.members) or 0]
    ahead = [number for number in side[place.at - 1 :] if number in trip.members]
    if members.intersection(ahead):
        return set()
    alongside = _just_served(state, trip.tanker)
    if alongside in members and not members.intersection(side[side.index(alongside) + 1 :]):
        return set()
    return {ahead[0]}


def _just_served(state: FleetState, number: int) -> int | None:
    """The dredger that a tanker has finished on its way out, and has not yet left."""
    tanker = state.tanker(number)
    calls = _under_way(state, number).calls
    if not calls or tanker.time < state.time:
        return None
    last = calls[-1]
    if last.direction != "out" or last.is_advance or last.completes != tanker.time:
        return None
    return last.dredger


def _litres(trip: Trip, shorter: Trip, call: Call, state: FleetState, shares: Mapping[int, Exact]) -> Exact | None:
    """The litres for a `call` of the `shorter` trip that takes the place of `trip`."""
    number = call.dredger
    dredger = state.dredger(number)
    under_way = _under_way(state, trip.tanker)
    for made in under_way.calls:
        is_this_call = (made.dredger, made.direction) == (number, call.direction)
        # Whether a tanker reloaded is reckoned from its trip's litres, so those must still come to the whole load.
        if is_this_call and (made.is_advance or under_way.reloads is not None):
            return made.litres
    planned = trip.call(number, call.direction)
    is_still_split = number in shorter.split
    if number not in shares and planned and is_still_split == (number in trip.split):
        return planned.litres
    litres = shares.get(number, dredger.owed)
    if not is_still_split or dredger.advanced:
        return litres
    if call.direction == "out":
        return dredger.advance
    return (litres or 0) - (dredger.advance or 0)


def _under_way(state: FleetState, tanker: int) -> PastTrip:
    assert state.past
    return state.past.trips_of(tanker)[-1]


def _state_after(scenario: Scenario, state: FleetState, trip: Trip, cut: Trip) -> FleetState:
    """`state` once `trip` has given way to the one that is `cut`: with fewer waiting, and perhaps turned for home."""
    dropped = trip.members - cut.members
    ended = {number for number in trip.split if state.dredger(number).advanced and number not in cut.split}
    dredgers = list(state.dredgers)
    for number in dropped | ended:
        dredgers[number - 1] = dredgers[number - 1]._replace(waiting=False, owed=0, advanced=None)
    old = _under_way(state, trip.tanker)
    new = with_dropped(replace(old, calls=tuple(_as_last(call, ended) for call in old.calls)), dropped, state.time)
    tankers = list(state.tankers)
    tanker = state.tanker(trip.tanker)
    if cut.turn != trip.turn and cut.turn == _just_served(state, trip.tanker):
        reach = scenario.reach(trip.tanker, side_of(scenario, cut.members) or 0)
        homeward = reach.leaving_for(reach.numbers.index(cut.turn), "back")
        tankers[trip.tanker - 1] = tanker._replace(place=homeward)
        new = replace(new, turns=tanker.time)
    assert state.past
    past = replace(state.past, trips=tuple(new if other is old else other for other in state.past.trips))
    return replace(state, tankers=tuple(tankers), dredgers=tuple(dredgers), past=past)


def _as_last(call: TimedCall, ended: set[int]) -> TimedCall:
    """`call`, which is no advance if its dredger's deliveries have `ended` with it."""
    if call.dredger in ended:
        return replace(call, is_advance=False)
    return call


def with_dropped(trip: PastTrip, dropped: frozenset[int], time: int) -> PastTrip:
    """`trip` with the dredgers that a new plan `dropped` at `time`, as passed for good at its last delivery by then."""
    minute = max([trip.departs, *(call.completes for call in trip.calls if call.arrives < time)])
    return replace(trip, missed=(*trip.missed, *((number, minute) for number in sorted(dropped))))


def given_back(scenario: Scenario, plan: Plan, state: FleetState, cuts: Sequence[Cut]) -> dict[int, Exact]:
    """The litres that each dredger of `cuts` regains from what its trip has to spare, once `plan` has moved some.

    Where that is too little for all on a trip, each regains the same share of its cut.
    """
    regained: dict[int, Exact] = {}
    for load in loads_ahead(scenario, plan, state):
        members = plan.trips_of(load.tanker)[load.trip - 1].members
        own = [cut for cut in cuts if cut.dredger in members and state.dredger(cut.dredger).waiting]
        lost = sum(cut.owed - cut.gets for cut in own)
        spare = load.aboard - load.needed
        tanker = state.tanker(load.tanker)
        if scenario.river.tankers[load.tanker - 1].capacity is None and not tanker.place:
            spare = lost  # it is still to be loaded, with all that is ordered of it
        for cut in own:
            litres = cut.owed - cut.gets
            if spare < lost:
                litres = litres * spare // lost
            if litres > 0:
                regained[cut.dredger] = litres
    return regained


def with_more_litres(plan: Plan, more: Mapping[int, Exact]) -> Plan:
    """`plan` with so many `more` litres at the last call of some dredgers, whose calls have litres of their own."""
    trips = []
    for trip in plan.trips:
        last_calls = {call.dredger: call for call in trip.calls}
        calls = list(trip.calls)
        for number in trip.members & more.keys():
            call = last_calls[number]
            calls[calls.index(call)] = call._replace(litres=(call.litres or 0) + more[number])
        trips.append(replace(trip, calls=tuple(calls)))
    return Plan(tuple(trips))


def without_dropped(scenario: Scenario, plan: Plan) -> Scenario:
    """`scenario` as a solver must see it to go on with `plan`: a dredger that is in no trip is left out."""
    dropped = plan_leaves_out(scenario, plan)
    if not dropped:
        return scenario
    dredgers = list(scenario.dredgers)
    for number in dropped:
        dredgers[number - 1] = replace(dredgers[number - 1], order=0, split=None)
    return replace(scenario, dredgers=tuple(dredgers))


def plan_leaves_out(scenario: Scenario, plan: Plan) -> frozenset[int]:
    """The dredgers that have an order in `scenario`, and that `plan` has dropped."""
    called = {call.dredger for call in plan.calls}
    return frozenset(range(1, scenario.size + 1)) - called - scenario.left_out
