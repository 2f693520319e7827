"""What lies ahead of the tanker, in the order of sailing, whatever the plan."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from scenarios.events import Events, Halt, extra_minutes
from scenarios.position import Position, forced_from
from scenarios.scenario import Direction, Scenario
from scenarios.timetable.halts import Halts, Minutes


class Waypoint(NamedTuple):
    """A place that the tanker comes to. It meets each dredger twice, and the base, which is 0, last."""

    dredger: int
    heading: Direction
    sailing: Minutes  # from the waypoint before, with locks and delays
    service: Minutes  # if the plan calls here


@dataclass(frozen=True)
class Route:
    scenario: Scenario = field(repr=False)
    start: int
    waypoints: tuple[Waypoint, ...]
    forced: tuple[Direction | None, ...]  # for each dredger, its direction where that is settled
    served: frozenset[int] = frozenset()
    halts: Halts | None = None  # None where no halt can be met

    @property
    def waits(self) -> bool:
        """Whether the clock can hold the tanker up, so that how long a leg takes depends on the plan."""
        return self.halts is not None

    @property
    def first_choice(self) -> int:
        """The first dredger that is still to be met on the way out; past the last, if the tanker has turned."""
        first = self.waypoints[0]
        return first.dredger if first.heading == "out" else self.scenario.size + 1

    @property
    def calm_return(self) -> int:
        """When the tanker is home if it never waits. That is the same under every plan."""
        services = {waypoint.dredger: waypoint.service for waypoint in self.waypoints}
        return self.start + sum(waypoint.sailing for waypoint in self.waypoints) + sum(services.values())

    def after(self, decisions: tuple[Direction, ...]) -> "Route":
        """The same route with the directions of the first dredgers decided."""
        return replace(self, forced=(*decisions, *self.forced[len(decisions) :]))

    def stretched(self, out: Minutes, back: Minutes, service: Minutes) -> "Route":
        """A whole trip with other minutes for each dredger's two legs and its service."""
        return replace(self, waypoints=_waypoints(out, back, service))


def route_of(scenario: Scenario, events: Events = (), position: Position | None = None) -> Route:
    """The whole trip under these events, or what is left of it from a position."""
    extra, fleet = extra_minutes(events), list(enumerate(scenario.dredgers, 1))
    served = frozenset(position.served if position else ())
    waypoints = _waypoints(
        [dredger.out + extra.get(("out", number), 0) for number, dredger in fleet],
        [dredger.back + extra.get(("back", number), 0) for number, dredger in fleet],
        [0 if number in served else dredger.service + extra.get(("service", number), 0) for number, dredger in fleet],
    )
    if position:
        here = [(waypoint.dredger, waypoint.heading) for waypoint in waypoints].index((position.at, position.direction))
        leg = position.at if position.direction == "out" else position.at + 1
        lead = position.lead + extra[position.direction, leg] if position.lead else 0
        waypoints = (waypoints[here]._replace(sailing=lead), *waypoints[here + 1 :])
    forced = forced_from(scenario, position) if position else [scenario.forced(number) for number, _ in fleet]
    route = Route(scenario, position.time if position else 0, waypoints, tuple(forced), served)
    if halted := [event for event in events if isinstance(event, Halt)]:
        halts = Halts(halted, route.start)
        if halts.first is not None and halts.first < route.calm_return:
            return replace(route, halts=halts)
    return route


def _waypoints(out: Minutes, back: Minutes, service: Minutes) -> tuple[Waypoint, ...]:
    size = len(service)
    outward = [Waypoint(index + 1, "out", out[index], service[index]) for index in range(size)]
    turn = Waypoint(size, "back", 0, service[-1])
    homeward = [Waypoint(index + 1, "back", back[index + 1], service[index]) for index in range(size - 2, -1, -1)]
    return (*outward, turn, *homeward, Waypoint(0, "back", back[0], 0))
