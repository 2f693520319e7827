"""What lies ahead of the tanker, in the order of sailing, whatever the plan."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from scenarios.model.scenario import DIRECTIONS, Direction, Scenario
from scenarios.timetable.demand import Demand
from scenarios.timetable.minutes import Clock, MinuteArray, Minutes
from scenarios.timetable.opening import Opening

# The ways of serving a dredger. A flag that says "outbound" is one of the first two.
BACK = 0
OUT = 1
SPLIT = 2
ABSENT = 3  # from this trip, where there are several


class Waypoint(NamedTuple):
    """A place that the tanker comes to. It meets each dredger twice, and the base, which is 0, last."""

    dredger: int
    heading: Direction
    sailing: Minutes  # from the waypoint before, with locks and delays
    service: Minutes = 0  # if the plan makes its whole delivery here
    split_service: Minutes | None = None  # if it makes a part of it here; None where it cannot
    berth: Opening | None = None  # when a service may begin
    locks: tuple[tuple[Minutes, Opening], ...] = ()  # those with a calendar, each after so many minutes of sailing


@dataclass(frozen=True)
class Route:
    """The waypoints of one trip, with what each dredger needs. `Chart` lays one out.

    Attributes:
        scenario: That of the trip's reach, whose dredgers count from the base.
        start: When the tanker sets off for the first waypoint.
        waypoints: In the order of sailing.
        demands: One for each dredger.
        forced: For each dredger, its direction where that is settled.
        skipped: The dredgers that need no call: served already, left out, or on another trip.
        advanced: When each advance that has already been given counted.
        moving: When the tanker may move. None where nothing can hold it up.
        earliest: The first minute that prices are needed for. It is 0, unless a tanker has left before that.
    """

    scenario: Scenario = field(repr=False)
    start: Minutes
    waypoints: tuple[Waypoint, ...]
    demands: tuple[Demand, ...] = field(repr=False)
    forced: tuple[Direction | None, ...]
    skipped: frozenset[int]
    advanced: Mapping[int, int]
    moving: Opening | None
    earliest: int

    def demand(self, number: int) -> Demand:
        """The demand of the dredger at a place, counted from 1."""
        return self.demands[number - 1]

    def after_sailing(self, clock: Clock, minutes: Clock | int) -> Clock:
        """When the tanker has made so many minutes of way from `clock`, lying still whenever it may not move."""
        if self.moving:
            return self.moving.after(clock, minutes)
        return clock + minutes

    def before_sailing(self, clock: Clock, minutes: Clock | int) -> Clock:
        """The latest time from which the tanker makes so many minutes of way by `clock`."""
        if self.moving:
            return self.moving.before(clock, minutes)
        return clock - minutes

    @cached_property
    def waits(self) -> bool:
        """Whether the clock can hold the tanker up, so that how long a leg takes depends on the plan."""
        return bool(self.moving) or any(waypoint.berth or waypoint.locks for waypoint in self.waypoints)

    @cached_property
    def splittable(self) -> frozenset[int]:
        """The dredgers for which splitting is still a choice."""
        choices = enumerate(zip(self.demands, self.forced, strict=True), 1)
        return frozenset(number for number, (demand, forced) in choices if demand.split and forced is None)

    @cached_property
    def pumping_begins(self) -> int | None:
        """The minutes into a service at which its fuel counts; None where it counts on completion."""
        return self.scenario.pumping_begins(tanker=1)

    @property
    def has_dry_clock(self) -> bool:
        """Whether a dredger's dry minutes can end at another time than its completion."""
        return bool(self.splittable or self.advanced or self.pumping_begins is not None)

    @property
    def has_running_cost(self) -> bool:
        """Whether the tanker has penalties of its own in the pair of criteria."""
        return any(self.scenario.running_penalties[:2])

    @property
    def plain(self) -> bool:
        """Whether it is the paper's trip: no waiting, one call at each dredger, and penalties on completions alone."""
        return not (self.waits or self.has_dry_clock or self.has_running_cost)

    @property
    def first_choice(self) -> int:
        """The first dredger that is still to be met on the way out; past the last, if the tanker has turned."""
        first = self.waypoints[0]
        if first.heading == "out":
            return first.dredger
        return self.scenario.size + 1

    @property
    def behind(self) -> int:
        """How many dredgers, from the base outward, the tanker will meet on its way home only."""
        first = self.waypoints[0]
        if first.heading == "out":
            return first.dredger - 1
        return first.dredger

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
            elif forced == "out":
                found.append((OUT,))
            elif forced == "back":
                found.append((BACK,))
            elif number in self.splittable:
                found.append((OUT, BACK, SPLIT))
            else:
                found.append((OUT, BACK))
        return tuple(found)

    @property
    def strategies(self) -> int:
        """How many there are."""
        return math.prod(map(len, self.ways))

    def after(self, decisions: tuple[Direction, ...]) -> "Route":
        """The same route with the directions of the first dredgers decided."""
        return replace(self, forced=(*decisions, *self.forced[len(decisions) :]))

    def trip(self, members: Collection[int]) -> "Route":
        """From a whole reach: the round trip that calls only at these dredgers."""
        turn = max(members)
        outward = [point for point in self.waypoints if point.heading == "out" and point.dredger <= turn]
        turning, *homeward = (point for point in self.waypoints if point.heading == "back" and point.dredger <= turn)
        numbers = range(1, self.scenario.size + 1)
        forced: list[Direction | None] = ["back"] * self.scenario.size
        for number in members:
            forced[number - 1] = self.scenario.dredger(number).serve
        forced[turn - 1] = "out"
        return replace(
            self,
            waypoints=(*outward, turning._replace(sailing=0, locks=()), *homeward),
            forced=tuple(forced),
            skipped=frozenset(numbers).difference(members),
        )

    def without_waiting(self) -> "Route":
        """The same route with every calendar always open."""
        waypoints = tuple(waypoint._replace(berth=None, locks=()) for waypoint in self.waypoints)
        return replace(self, waypoints=waypoints, moving=None)

    def stretched(self, minutes: MinuteArray) -> "Route":
        """A whole trip with other `minutes` [(out, back, service, and for a split the two services), dredger, run]."""
        waypoints = []
        turn = 0
        for waypoint in self.waypoints:
            index = waypoint.dredger - 1
            if waypoint.heading == "out":
                turn = waypoint.dredger
                sailing = minutes[0, index]
            elif waypoint.dredger < turn:
                sailing = minutes[1, index + 1]
            else:
                sailing = 0
            locks = tuple((offset * sailing // max(waypoint.sailing, 1), opening) for offset, opening in waypoint.locks)
            waypoint = waypoint._replace(sailing=sailing, service=minutes[2, index], locks=locks)
            if waypoint.split_service is not None:
                kind = 3 + DIRECTIONS.index(waypoint.heading)
                waypoint = waypoint._replace(split_service=minutes[kind, index])
            waypoints.append(waypoint)
        return replace(self, waypoints=tuple(waypoints))
