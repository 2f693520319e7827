"""Laying out routes: from a scenario, its events and a state to the waypoints of one trip."""

from collections.abc import Collection
from dataclasses import replace

from scenarios.model.events import Events, Halt, halts_of
from scenarios.model.place import Place
from scenarios.model.river import Leg
from scenarios.model.scenario import Direction, Scenario
from scenarios.model.state import FleetState
from scenarios.timetable.demand import Demand, demand_of
from scenarios.timetable.plan_fairway import PlanFairway
from scenarios.timetable.route import Route, Waypoint

_NO_LEG = Leg((0,))


def route_of(scenario: Scenario, events: Events = (), state: FleetState | None = None) -> Route:
    """The route of a scenario of one trip under these events, from its start or from a later state."""
    assert not scenario.several_trips
    state = state or scenario.first_state
    route = Chart(scenario, events, state, tanker=1, side=0).route(place=state.tanker(1).place)
    return _without_late_halts(route, events)


def _without_late_halts(route: Route, events: Events) -> Route:
    """The route with no halts, if it is otherwise plain and is home before the first. It keeps its quicker solver."""
    if not route.moving or route.scenario.river.tanker.calendar:
        return route
    calm = replace(route, moving=None)
    first_halt = min(halt.start for halt in _halts_after(events, 1, int(route.start)))
    if calm.plain and first_halt >= calm.calm_return:
        return calm
    return route


def _halts_after(events: Events, tanker: int, start: int) -> list[Halt]:
    return [halt for halt in halts_of(events, tanker) if halt.end > max(halt.start, start)]


def reach_routes(
    scenario: Scenario, events: Events = (), state: FleetState | None = None
) -> dict[tuple[int, int], Route]:
    """By tanker and side: the route from the base to everyone on that side, for each where someone is to be served."""
    return {
        (tanker, side): Chart(scenario, events, state or scenario.first_state, tanker, side).route()
        for tanker in dict.fromkeys(scenario.slots)
        for side, numbers in enumerate(scenario.sides)
        if not scenario.left_out.issuperset(numbers)
    }


class Chart:
    """One side of the base as one tanker will find it, from a state on. It lays out the route of any trip there.

    A route counts the dredgers from the base, and here those numbers are called places.
    """

    def __init__(self, scenario: Scenario, events: Events, state: FleetState, tanker: int, side: int) -> None:
        reach = scenario.reach(tanker, side)
        self._scenario = scenario.as_one_trip(tanker, side)
        self._numbers = reach.numbers
        self._state = state
        self._start = state.tanker(tanker).time
        delays = [event for event in events if not isinstance(event, Halt)]
        self._fairway = PlanFairway(scenario, tanker, side, (*delays, *_halts_after(events, tanker, self._start)))
        self._demands = tuple(
            demand_of(dredger, state.dredger(number), reach.river.tanker, self._start)
            for dredger, number in zip(reach.dredgers, reach.numbers, strict=True)
        )

    def route(self, members: Collection[int] | None = None, place: Place | None = None) -> Route:
        """The route of a trip that begins at the tanker's own minute.

        Args:
            members: The dredgers of the trip by their own numbers, those already served included. The default is
                everyone on this side that is not left out.
            place: Where the tanker is, if the trip is under way.
        """
        scenario = self._scenario
        own = [at for at in range(1, scenario.size + 1) if at not in scenario.left_out]
        if members is not None:
            own = [at for at in own if self._numbers[at - 1] in members]
        dredgers = {at: self._state.dredger(self._numbers[at - 1]) for at in own}
        waiting = {at for at, dredger in dredgers.items() if dredger.waiting}
        forced: list[Direction | None] = ["back"] * scenario.size
        advanced = {}
        for at, dredger in dredgers.items():
            forced[at - 1] = self._forced(at, own[-1], place, is_waiting=dredger.waiting)
            if dredger.waiting and dredger.advanced:
                advanced[at] = dredger.advanced.counts
        return Route(
            scenario=scenario,
            start=self._start,
            waypoints=tuple(self._waypoints(own[-1], waiting, place)),
            demands=self._demands,
            forced=tuple(forced),
            skipped=frozenset(range(1, scenario.size + 1)).difference(waiting),
            advanced=advanced,
            moving=self._fairway.moving,
            earliest=self._state.earliest,
        )

    def _forced(self, at: int, turn: int, place: Place | None, *, is_waiting: bool) -> Direction | None:
        """The direction of one of the trip's dredgers, if it is settled. One that is served counts as outbound."""
        if not is_waiting or at == turn:
            return "out"
        if place and (place.direction == "back" or at < place.at):
            return "back"
        return self._scenario.dredger(at).serve

    def _waypoints(self, turn: int, waiting: set[int], place: Place | None) -> list[Waypoint]:
        """The way out to `turn`, the turn itself, and the way home. Only the first leg can be partly sailed."""
        legs: list[tuple[int, Direction, Leg]] = []
        if place and place.direction == "back":
            turn = place.at
        else:
            first = 1
            if place:
                first = place.at
            legs += [(at, "out", self._fairway.leg(at, "out")) for at in range(first, turn + 1)]
        legs.append((turn, "back", _NO_LEG))
        legs += [(at, "back", self._fairway.leg(at + 1, "back")) for at in range(turn - 1, -1, -1)]
        if place:
            legs[0] = (place.at, place.direction, self._fairway.rest_of_leg(place))
        return [self._waypoint(at, heading, leg, is_called=at in waiting) for at, heading, leg in legs]

    def _waypoint(self, at: int, heading: Direction, leg: Leg, *, is_called: bool) -> Waypoint:
        locks = self._fairway.locks_on(leg)
        if not is_called:
            return Waypoint(at, heading, leg.minutes, locks=locks)
        demand = self._demands[at - 1]
        slower = self._fairway.slower(self._numbers[at - 1])
        berth = self._fairway.berth(self._scenario.dredger(at))
        split_service = _split_service(demand, heading, slower)
        return Waypoint(at, heading, leg.minutes, demand.service + slower, split_service, berth, locks)


def _split_service(demand: Demand, heading: Direction, slower: int) -> int | None:
    """The minutes of this passage's part of a split delivery. A slow hose holds up only the first."""
    if not demand.split:
        return None
    if heading == "out":
        return demand.split.first_service + slower
    return demand.split.second_service
