"""A plan says who calls where, and a timed plan also says when and at what cost. Solver and simulator meet here."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from scenarios.model.events import Events
from scenarios.model.place import Place
from scenarios.model.position import Position, position_of
from scenarios.model.scenario import Direction, Outbound, Scenario, Values
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact


class Call(NamedTuple):
    """A service that is to be made.

    Attributes:
        dredger: Its number.
        direction: The passage on which it is made. The one at the turn counts as outbound.
        litres: None leaves them to the order: the whole of it or, if the dredger is split, its advance or the rest.
    """

    dredger: int
    direction: Direction
    litres: Exact | None = None


@dataclass(frozen=True)
class Trip:
    """One round trip of a tanker, from the base and back to it.

    Attributes:
        calls: In sailing order.
        tanker: Its number, from 1.
        departs: The minute before which it does not leave. None is as soon as it can.
    """

    calls: tuple[Call, ...]
    tanker: int = 1
    departs: int | None = None

    def call(self, dredger: int, direction: Direction) -> Call | None:
        """The call at a dredger on that passage, if the trip makes one."""
        return self._by_passage.get((dredger, direction))

    @cached_property
    def _by_passage(self) -> dict[tuple[int, Direction], Call]:
        return {(call.dredger, call.direction): call for call in self.calls}

    @cached_property
    def split(self) -> tuple[int, ...]:
        """The dredgers that take an advance on the way out, and the rest on the way back."""
        return tuple(sorted(self._called("out") & self._called("back")))

    @cached_property
    def outbound(self) -> Outbound:
        """The dredgers that are served on the way out alone."""
        return tuple(sorted(self._called("out") - self._called("back")))

    @cached_property
    def back(self) -> tuple[int, ...]:
        """The dredgers that are served on the way back alone."""
        return tuple(sorted(self._called("back") - self._called("out")))

    @cached_property
    def members(self) -> frozenset[int]:
        """Every dredger that it calls at."""
        return frozenset(call.dredger for call in self.calls)

    @property
    def turn(self) -> int:
        """Its farthest dredger."""
        return next(call.dredger for call in reversed(self.calls) if call.direction == "out")

    def _called(self, direction: Direction) -> set[int]:
        return {call.dredger for call in self.calls if call.direction == direction}

    def __repr__(self) -> str:
        return f"Trip(tanker={self.tanker}, outbound={self.outbound}, back={self.back}, split={self.split})"


@dataclass(frozen=True)
class Plan:
    """Trips by tanker, and then in sailing order. From a position, the calls already made stand among the outbound."""

    trips: tuple[Trip, ...] = field(repr=False)

    @cached_property
    def calls(self) -> frozenset[Call]:
        return frozenset(call for trip in self.trips for call in trip.calls)

    @cached_property
    def outbound(self) -> Outbound:
        """The dredgers that are served on the way out alone."""
        return tuple(sorted(number for trip in self.trips for number in trip.outbound))

    @cached_property
    def split(self) -> tuple[int, ...]:
        """The dredgers that are served both ways."""
        return tuple(sorted(number for trip in self.trips for number in trip.split))

    @property
    def sailing_tankers(self) -> list[int]:
        """The numbers of the tankers that have a trip."""
        return list(dict.fromkeys(trip.tanker for trip in self.trips))

    def trip_of(self, number: int) -> Trip:
        """The trip that calls at a dredger."""
        return next(trip for trip in self.trips if number in trip.members)

    def trips_of(self, tanker: int) -> list[Trip]:
        """One tanker's trips, in sailing order."""
        return [trip for trip in self.trips if trip.tanker == tanker]

    def is_home(self, tanker: int, state: FleetState) -> bool:
        """Whether a tanker has made all its trips by this state."""
        return state.tanker(tanker).trips_done == len(self.trips_of(tanker))

    def is_over(self, state: FleetState) -> bool:
        """Whether every trip has been made by this state."""
        return all(self.is_home(tanker, state) for tanker in self.sailing_tankers)


def side_of(scenario: Scenario, members: Collection[int]) -> int | None:
    """The index of the side that all these dredgers lie on. None if they lie on both."""
    for index, side in enumerate(scenario.sides):
        if set(members) <= set(side):
            return index
    return None


def trip_along(
    scenario: Scenario, tanker: int, members: Collection[int], back: Collection[int] = (), split: Collection[int] = ()
) -> Trip:
    """The round trip over some dredgers of one side. The farthest is served at the turn, whatever is said of it."""
    side = side_of(scenario, members)
    assert side is not None
    *nearer, turn = (number for number in scenario.sides[side] if number in members)
    calls = [Call(number, "out") for number in nearer if number not in back]
    calls.append(Call(turn, "out"))
    calls += [Call(number, "back") for number in reversed(nearer) if number in back or number in split]
    return Trip(tuple(calls), tanker)


def with_ways(
    scenario: Scenario,
    trip: Trip,
    back: Collection[int],
    split: Collection[int],
    members: Collection[int] | None = None,
) -> Trip:
    """The same trip, serving these dredgers on the way back and splitting those, and perhaps with other `members`.

    It keeps its departure, and each dredger that stays on it gets as many litres as before.
    """
    changed = trip_along(scenario, trip.tanker, members or trip.members, back, split)
    if all(call.litres is None for call in trip.calls):
        return replace(trip, calls=changed.calls)
    return replace(trip, calls=tuple(_with_litres_of(scenario, trip, call, changed) for call in changed.calls))


def _with_litres_of(scenario: Scenario, trip: Trip, call: Call, changed: Trip) -> Call:
    """A call of `changed`, with its share of the litres that `trip` sets for that dredger."""
    number = call.dredger
    out = trip.call(number, "out")
    last = trip.call(number, "back") or out
    if not last:
        return call
    if (number in trip.split) == (number in changed.split):
        same = trip.call(number, call.direction) or last
        return call._replace(litres=same.litres)
    usual = scenario.dredger(number).split
    if last.litres is None or not usual:
        return call
    if out and number in trip.split:
        if out.litres is None:
            return call._replace(litres=last.litres + usual.advance)
        return call._replace(litres=last.litres + out.litres)
    if call.direction == "out":
        return call
    return call._replace(litres=last.litres - usual.advance)


def with_way(scenario: Scenario, plan: Plan, number: int, way: Literal["out", "back", "split"]) -> Plan:
    """The same plan with one dredger served another way on its trip."""
    trip = plan.trip_of(number)
    back = set(trip.back) - {number}
    split = set(trip.split) - {number}
    if way == "back":
        back.add(number)
    elif way == "split":
        split.add(number)
    trips = list(plan.trips)
    trips[trips.index(trip)] = with_ways(scenario, trip, back, split)
    return Plan(tuple(trips))


def one_trip(outbound: Outbound, split: Collection[int] = (), left_out: Collection[int] = ()) -> Plan:
    """The plan that turns at the last of `outbound`, and calls on the way back at each other dredger up to there."""
    out = sorted({*outbound, *split})
    back = sorted(set(range(1, outbound[-1])) - {*outbound, *left_out}, reverse=True)
    calls = [Call(number, "out") for number in out] + [Call(number, "back") for number in back]
    return Plan((Trip(tuple(calls)),))


def from_position(scenario: Scenario, plan: Plan, position: Position) -> Plan:
    """A plan as a front from this position spells it: those served are outbound, and those advanced are split."""
    served = set(position.served) - scenario.left_out
    split = (set(plan.split) | dict(position.advanced).keys()) - served
    return one_trip(tuple(sorted(served.union(plan.outbound))), split, scenario.left_out)


@dataclass(frozen=True)
class Stop:
    """A call with its times. A dredger that is split has two stops, and its penalties stand on the second."""

    dredger: int
    name: str
    direction: Direction
    arrives: int
    starts: int  # the service, with its mooring
    completes: int
    penalties: Values
    litres: Exact | None = None  # None where the order is not known
    tanker: int = 1


class Homecoming(NamedTuple):
    """When a tanker is finally home, or None if it never sails, and its own penalties for that."""

    returns_at: int | None
    penalties: Values


@dataclass(frozen=True)
class TimedPlan(Plan):
    """A plan with the figures that a solver computed, a file recorded or the simulator measured.

    Attributes:
        stops: By tanker, and then in sailing order.
        values: The sums of the stops' and the tankers' penalties.
        returns_at: The last homecoming.
        events: Those that the figures allow for.
        state: The one that it is sailed from, unless that is the scenario's first. Where the state has a past, the
            stops may begin with that.
        planned: The values without the events, where there are any.
        tankers: The homecoming of each of the scenario's tankers.
        stated: All that its file says besides the scenario, if it was read from one, so that all of it can be checked.
    """

    scenario: Scenario = field(repr=False)
    stops: tuple[Stop, ...]
    values: Values
    returns_at: int
    events: Events = ()
    state: FleetState | None = field(default=None, repr=False)
    planned: Values | None = None
    tankers: tuple[Homecoming, ...] = ()
    stated: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    @property
    def running(self) -> Values:
        """The tankers' own penalties, which `values` include."""
        return self.scenario.added(tanker.penalties for tanker in self.tankers)

    @property
    def place(self) -> Place | None:
        """Where the voyage begins, if that is in mid-trip and nothing is known of what went before."""
        if self.state is None or self.state.past:
            return None
        return self.state.tanker(self.trips[0].tanker).place

    @cached_property
    def position(self) -> Position | None:
        """The state that it begins from as a plan file spells it, unless that is the start or has a past."""
        if self.state is None or self.state.past:
            return None
        return position_of(self.scenario, self.state)
