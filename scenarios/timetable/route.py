"""What lies ahead of the tanker, in the order of sailing, whatever the plan."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from scenarios.model.calendar import Calendar
from scenarios.model.events import Delay, Event, Events, Halt, SlowService, extra_minutes
from scenarios.model.position import Position, forced_from
from scenarios.model.river import Leg, Lock
from scenarios.model.scenario import Direction, Reach, Scenario
from scenarios.timetable.opening import Minutes, Opening, opening_of

# The ways of serving a dredger. A flag that says "outbound" is one of the first two.
BACK, OUT, SPLIT = 0, 1, 2
ABSENT = 3  # from this trip, where there are several


class Waypoint(NamedTuple):
    """A place that the tanker comes to. It meets each dredger twice, and the base, which is 0, last."""

    dredger: int
    heading: Direction
    sailing: Minutes  # from the waypoint before, with locks and delays
    service: Minutes = 0  # if the plan makes its whole delivery here
    split_service: Minutes = None  # if it makes a part of it here; None where it cannot
    berth: Opening | None = None  # when a service may begin
    locks: tuple[tuple[Minutes, Opening], ...] = ()  # those with a calendar, each after so many minutes of sailing


@dataclass(frozen=True)
class Route:
    scenario: Scenario = field(repr=False)
    start: Minutes
    waypoints: tuple[Waypoint, ...]
    forced: tuple[Direction | None, ...]  # for each dredger, its direction where that is settled
    skipped: frozenset[int] = frozenset()  # the dredgers that need no call: served already, or left out
    advanced: Mapping[int, int] = field(default_factory=dict)  # when each advance already given counted
    moving: Opening | None = None  # when the tanker may move; None where nothing can hold it up

    @cached_property
    def waits(self) -> bool:
        """Whether the clock can hold the tanker up, so that how long a leg takes depends on the plan."""
        return bool(self.moving) or any(waypoint.berth or waypoint.locks for waypoint in self.waypoints)

    @cached_property
    def splittable(self) -> frozenset[int]:
        """The dredgers for which splitting is still a choice."""
        return frozenset(number for number in self.scenario.splittable if self.forced[number - 1] is None)

    @cached_property
    def pumping_begins(self) -> int | None:
        """The minutes into a service at which its fuel counts; None where it counts on completion."""
        scenario = self.scenario
        return math.ceil(scenario.river.tanker.mooring) if scenario.deliveries.fuel_counts == "pumping" else None

    @property
    def has_dry_clock(self) -> bool:
        """Whether a dredger's dry minutes can end at another time than its completion."""
        return bool(self.splittable or self.advanced or self.pumping_begins is not None)

    @property
    def has_running_cost(self) -> bool:
        return any(self.scenario.running_penalties[:2])

    @property
    def plain(self) -> bool:
        """Whether it is the paper's trip: no waiting, one call at each dredger, and penalties on completions alone."""
        return not (self.waits or self.has_dry_clock or self.has_running_cost)

    @property
    def first_choice(self) -> int:
        """The first dredger that is still to be met on the way out; past the last, if the tanker has turned."""
        first = self.waypoints[0]
        return first.dredger if first.heading == "out" else self.scenario.size + 1

    @property
    def calm_return(self) -> int:
        """When the tanker is home if it never waits and splits nobody. That is the same under every such plan."""
        services = {waypoint.dredger: waypoint.service for waypoint in self.waypoints}
        return int(self.start + sum(waypoint.sailing for waypoint in self.waypoints) + sum(services.values()))

    @cached_property
    def ways(self) -> tuple[tuple[int, ...], ...]:
        """For each dredger, the ways in which it may be served, in the order that ties prefer."""
        found: list[tuple[int, ...]] = []
        for number, forced in enumerate(self.forced, 1):
            if number in self.advanced:
                found.append((SPLIT,))
            elif forced:
                found.append((OUT if forced == "out" else BACK,))
            else:
                found.append((OUT, BACK, SPLIT) if number in self.splittable else (OUT, BACK))
        return tuple(found)

    @property
    def strategies(self) -> int:
        return math.prod(map(len, self.ways))

    def after(self, decisions: tuple[Direction, ...]) -> "Route":
        """The same route with the directions of the first dredgers decided."""
        return replace(self, forced=(*decisions, *self.forced[len(decisions) :]))

    def trip(self, members: Collection[int], start: Minutes) -> "Route":
        """From a whole reach: the round trip that leaves at `start`, and calls only at these dredgers."""
        turn = max(members)
        outward = [point for point in self.waypoints if point.heading == "out" and point.dredger <= turn]
        turning, *homeward = (point for point in self.waypoints if point.heading == "back" and point.dredger <= turn)
        numbers = range(1, self.scenario.size + 1)
        forced = [self.scenario.dredger(number).serve if number in members else "back" for number in numbers]
        forced[turn - 1] = "out"
        return replace(
            self,
            start=start,
            waypoints=(*outward, turning._replace(sailing=0, locks=()), *homeward),
            forced=tuple(forced),
            skipped=frozenset(numbers).difference(members),
        )

    def without_waiting(self) -> "Route":
        waypoints = tuple(waypoint._replace(berth=None, locks=()) for waypoint in self.waypoints)
        return replace(self, waypoints=waypoints, moving=None)

    def stretched(self, minutes: Minutes) -> "Route":
        """A whole trip with other `minutes` [(out, back, service, and for a split the two services), dredger, run]."""
        waypoints = []
        leg = 0
        for waypoint in self.waypoints:
            index, outward = waypoint.dredger - 1, waypoint.heading == "out"
            if outward:
                leg, sailing = waypoint.dredger, minutes[0, index]
            else:
                sailing = minutes[1, index + 1] if waypoint.dredger < leg else 0
            locks = tuple((offset * sailing // max(waypoint.sailing, 1), opening) for offset, opening in waypoint.locks)
            waypoint = waypoint._replace(sailing=sailing, service=minutes[2, index], locks=locks)
            if waypoint.split_service is not None:
                waypoint = waypoint._replace(split_service=minutes[3 if outward else 4, index])
            waypoints.append(waypoint)
        return replace(self, waypoints=tuple(waypoints))


def route_of(scenario: Scenario, events: Events = (), position: Position | None = None) -> Route:
    """The one trip of a scenario under these events, or what is left of it from a position."""
    assert not scenario.several_trips
    route = _laid_out(scenario, events, position)
    if route.moving and not scenario.river.tanker.calendar and (calm := replace(route, moving=None)).plain:
        first_halt = min(e.start for e in events if isinstance(e, Halt) and e.end > max(e.start, route.start))
        if first_halt >= calm.calm_return:  # the tanker is home before it
            return calm
    return route


def reach_route(reach: Reach, events: Events = (), position: Position | None = None) -> Route:
    """A trip to every dredger of a reach. `Route.trip` cuts any other from it. A position counts from the base."""
    places = {number: place for place, number in enumerate(reach.numbers, 1)}
    own: list[Event] = [event for event in events if isinstance(event, Halt)]
    own += [replace(e, leg=places[e.leg]) for e in events if isinstance(e, Delay) and e.leg in places]
    own += [replace(e, dredger=places[e.dredger]) for e in events if isinstance(e, SlowService) and e.dredger in places]
    return _laid_out(reach.scenario, tuple(own), position)


def approach(route: Route, waypoint: Waypoint, position: Position) -> Waypoint:
    """What is left of the way to a waypoint of a whole trip's route, from a position on its leg."""
    if not position.on_a_leg:
        return waypoint._replace(sailing=0, locks=())
    dredger = route.scenario.dredger(position.at if position.direction == "out" else position.at + 1)
    leg = dredger.leg(position.direction)
    ahead = sum(bool(lock.calendar) for lock in leg.last(position.lead, position.locks or 0).locks)
    sailed = leg.minutes - position.lead
    locks = waypoint.locks[len(waypoint.locks) - ahead :]
    return waypoint._replace(
        sailing=waypoint.sailing - sailed, locks=tuple((offset - sailed, opening) for offset, opening in locks)
    )


def _laid_out(scenario: Scenario, events: Events, position: Position | None) -> Route:
    start = position.time if position else scenario.river.tanker.ready
    forced = forced_from(scenario, position) if position else map(scenario.forced, range(1, scenario.size + 1))
    skipped = scenario.left_out.union(position.served if position else ())
    halts = Calendar(
        closed=tuple((e.start, e.end) for e in events if isinstance(e, Halt) and e.end > max(e.start, start))
    )
    waypoints = tuple(_Chart(scenario, events, halts, skipped).waypoints(position))
    advanced = dict(position.advanced if position else ())
    moving = opening_of(scenario.minute_of_day, scenario.river.tanker.calendar, halts)
    return Route(scenario, int(start), waypoints, tuple(forced), skipped, advanced, moving)


class _Chart:
    """Lays out the waypoints of a scenario under its events."""

    def __init__(self, scenario: Scenario, events: Events, halts: Calendar, skipped: frozenset[int]) -> None:
        self._scenario, self._halts, self._skipped = scenario, halts, skipped
        self._extra = extra_minutes(events)

    def waypoints(self, position: Position | None) -> list[Waypoint]:
        turn = self._scenario.turn
        if position and position.direction == "back":
            outward, turn = range(0), position.at
        else:
            outward = range(position.at if position else 1, turn + 1)
        found = [self._waypoint(number, "out", self._leg(number, "out")) for number in outward]
        found.append(self._waypoint(turn, "back", _NO_LEG))
        found += [self._waypoint(number, "back", self._leg(number + 1, "back")) for number in range(turn - 1, -1, -1)]
        if position:
            leg = position.at if position.direction == "out" else position.at + 1
            found[0] = self._waypoint(position.at, position.direction, self._lead(leg, position))
        return found

    def _leg(self, number: int, direction: Direction) -> Leg:
        return self._scenario.dredger(number).leg(direction).delayed(self._extra.get((direction, number), 0))

    def _lead(self, number: int, position: Position) -> Leg:
        """Beyond the last dredger there is only open water."""
        if not position.on_a_leg:
            return _NO_LEG
        whole = self._scenario.dredger(number).leg(position.direction) if number <= self._scenario.size else _NO_LEG
        return whole.last(position.lead, position.locks or 0).delayed(self._extra[position.direction, number])

    def _waypoint(self, number: int, heading: Direction, leg: Leg) -> Waypoint:
        locks = self._locks(leg) if len(leg.stages) > 1 else ()
        if not number or number in self._skipped:
            return Waypoint(number, heading, leg.minutes, locks=locks)
        dredger, slower = self._scenario.dredgers[number - 1], self._extra.get(("service", number), 0)
        split_service = None
        if split := dredger.split:
            split_service = split.first_service + slower if heading == "out" else split.second_service
        berth = opening_of(self._scenario.minute_of_day, dredger.calendar) if dredger.calendar else None
        return Waypoint(number, heading, leg.minutes, dredger.service + slower, split_service, berth, locks)

    def _locks(self, leg: Leg) -> tuple[tuple[int, Opening], ...]:
        """A lock is entered at a minute when it is open and the tanker may move."""
        found, sailed = [], 0
        for stage in leg.stages:
            if isinstance(stage, Lock) and stage.calendar:
                calendars = (stage.calendar, self._scenario.river.tanker.calendar, self._halts)
                opening = opening_of(self._scenario.minute_of_day, *calendars)
                assert opening
                found.append((sailed, opening))
            sailed += stage.minutes if isinstance(stage, Lock) else stage
        return tuple(found)


_NO_LEG = Leg((0,))
