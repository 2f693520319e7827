"""A trip as a chain of stations: the base and each dredger, with the states in which a tanker can reach them.

The round trip from a station holds the round trip from the next one, which is why the recurrence is called nested.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from scenarios.timetable.minutes import once_a_minute
from scenarios.timetable.route import ABSENT, BACK, OUT, SPLIT, Route, Waypoint
from scenarios.timetable.times import dry_clock_if_split, fuel_counts, sail_to, service_start
from solvers.arrays import Bools, Ints
from solvers.control import RunControl
from solvers.evaluation.tariff import Curve

_BYTES_A_STATE = 160  # with its arcs
_WORK_A_STATE = 450  # to find it, and to bound it
_WORK_A_STATION = 500_000


class Prices(NamedTuple):
    """A route, with all that is needed to price a trip along it."""

    route: Route
    curves: Sequence[Curve]  # the dredgers' penalties, in the route's order
    running: Curve | None  # the tanker's own, if this trip is its last
    split_tie: int  # what a split adds to the tie rule's sum


@dataclass(frozen=True)
class Arc:
    """One way of serving a dredger, from some of its station's states. Its arrays have an entry for each of those."""

    way: int
    states: Ints
    following: Ints  # the state that it leads to at the next station
    paid: Ints | None = None  # [(first, second, tie), entry], where the dredger is finished on the way out
    advance_counts: Ints | None = None  # the minute at which its advance counts, where it is split


@dataclass(frozen=True)
class Station:
    """A dredger, or the base. A state is a minute of reaching it on the way out, with the dredgers still to call at."""

    prices: Prices
    homeward: Waypoint  # this place, on the way back
    states: int  # how many
    arcs: tuple[Arc, ...]
    goes_on: Bools | None = None  # by the next station's state: whether the trip reaches that one. None if all do

    def reach(self, left_the_next: Ints, states: Ints | slice = slice(None)) -> Ints:
        """When the tanker is back here, having left the next station's `states` at the minutes `left_the_next`."""
        arrives: Ints = sail_to(self.prices.route, self.homeward, left_the_next)
        if self.goes_on is None:
            return arrives
        return np.where(self.goes_on[states], arrives, left_the_next)

    def finish(self, arc: Arc, entries: Ints, arrives: Ints) -> tuple[Ints, Ints | None]:
        """When the tanker leaves for home, and what this station adds [(first, second, tie), label], if anything.

        Each label went out by one of the `entries` of `arc`, and is back here at its minute in `arrives`.
        """
        prices = self.prices
        number = self.homeward.dredger
        if not number:
            return arrives, self._running_cost(arrives)
        if arc.paid is not None:
            return arrives, arc.paid.take(entries, axis=1)
        if arc.way == ABSENT or number in prices.route.skipped:
            return arrives, None
        if arc.advance_counts is None:
            paid = once_a_minute(partial(_whole_delivery, prices, self.homeward), arrives)
            return paid[2], paid
        assert self.homeward.split_service is not None
        starts = service_start(self.homeward, arrives)
        completes = starts + self.homeward.split_service
        rest_counts = fuel_counts(prices.route, starts, completes)
        dry_clock = dry_clock_if_split(prices.route, number, arc.advance_counts.take(entries), rest_counts)
        penalties = prices.curves[number - 1].at(completes, dry_clock)
        return completes, np.vstack([penalties, completes + prices.split_tie])

    def _running_cost(self, home: Ints) -> Ints | None:
        """The tanker's own penalties [(first, second, tie), label] for these minutes of coming `home`, if any."""
        if not self.prices.running:
            return None
        return np.vstack([self.prices.running.at(home), np.zeros_like(home)])


@dataclass(frozen=True)
class Stations:
    """The stations from the base to the turn. The last one's arcs lead to the minutes of `turning` for home."""

    each: list[Station]
    turning: Ints

    def bytes(self, weightings: int) -> int:
        """The memory that they take, with their bounds under so many `weightings`."""
        return (_BYTES_A_STATE + 8 * weightings) * sum(station.states for station in self.each)


def stations_of(prices: Prices, control: RunControl, starts: Ints | None = None) -> Stations:
    """The stations of the route's one trip.

    Only the minutes that some strategy reaches are states, and waiting merges many. `starts` take the place of the
    route's own start, and are the base's states.
    """
    route = prices.route
    outward, homeward = both_ways(route)
    if starts is None:
        starts = np.array([route.start])
    stations = [station_behind(prices, waypoint, len(starts)) for waypoint in homeward[: route.first_choice]]
    if not outward:
        return Stations(stations, starts)
    minutes = sail_to(route, outward[0], starts)
    states = 0
    for index, waypoint in enumerate(outward):
        states += len(minutes)
        control.check(_BYTES_A_STATE * (states + 3 * len(minutes)))
        ways = route.ways[waypoint.dredger - 1]
        station, minutes = station_ahead(prices, outward[index:], homeward[waypoint.dredger], ways, minutes)
        stations.append(station)
    return Stations(stations, minutes)


def both_ways(route: Route) -> tuple[list[Waypoint], list[Waypoint]]:
    """The outward waypoints in their order, and the homeward ones by number, the base first."""
    outward = [waypoint for waypoint in route.waypoints if waypoint.heading == "out"]
    homeward = [waypoint for waypoint in reversed(route.waypoints) if waypoint.heading == "back"]
    return outward, homeward


def station_ahead(
    prices: Prices, outward: list[Waypoint], homeward: Waypoint, ways: Sequence[int], minutes: Ints
) -> tuple[Station, Ints]:
    """The station of the first of the `outward` waypoints, and the minutes of reaching the next, or of turning.

    Its states are the `minutes` of reaching it, and each of them may take each of the `ways`.
    """
    services = [_served_outward(prices, outward[0], way, minutes) for way in ways]
    onward = np.concatenate([service.leaves for service in services])
    if len(outward) > 1:
        onward = sail_to(prices.route, outward[1], onward)
    next_minutes, next_states = np.unique(onward, return_inverse=True)
    every_state = np.arange(len(minutes))
    arcs = []
    for way, service, following in zip(ways, services, np.split(next_states, len(ways)), strict=True):
        arcs.append(Arc(way, every_state, following, service.paid, service.advance_counts))
    return Station(prices, homeward, len(minutes), tuple(arcs)), next_minutes


def station_behind(prices: Prices, waypoint: Waypoint, states: int) -> Station:
    """The station of the base, or of a dredger that the tanker has already passed on its way out."""
    route = prices.route
    way = _way_behind(route, waypoint.dredger)
    every_state = np.arange(states)
    advance_counts = _left_behind(route, waypoint.dredger, way, every_state).advance_counts
    return Station(prices, waypoint, states, (Arc(way, every_state, every_state, None, advance_counts),))


def _way_behind(route: Route, place: int) -> int:
    """The one way that is left for a dredger that the tanker has passed on its way out. The base counts as back."""
    if place:
        return route.ways[place - 1][0]
    return BACK


def stations_of_trips(prices: Prices, starts: Ints, members: Bools, control: RunControl) -> Stations:
    """The stations of many trips along a reach, each with its minute in `starts` and its `members` [place, trip].

    The trips are the base's states. Further out, they share a state wherever they have the same minute and the same
    set of dredgers ahead. The route may be under way. A trip with nobody ahead then turns where the tanker is.
    """
    route = prices.route
    outward, homeward = both_ways(route)
    behind = route.behind
    farthest = int(np.flatnonzero(members.any(axis=1)).max(initial=behind - 1)) + 1
    sets, ahead = _sets_ahead(members[:farthest])  # `sets` says which one each state has
    stations: list[Station] = []
    minutes = starts
    states = 0
    for place in range(farthest + 1):
        count = len(minutes)
        states += count
        control.check(_BYTES_A_STATE * (states + 3 * count))
        control.spend(_WORK_A_STATE * count + _WORK_A_STATION)

        calls = np.zeros(count, bool)
        if place:
            calls = ahead[place - 1].calls[sets]
            sets = ahead[place - 1].beyond[sets]
        if place > behind:
            takers = _states_by_way(route.ways[place - 1], calls, goes_on=ahead[place].any_left[sets])
            waypoint = outward[place - behind - 1]
            services = [_served_outward(prices, waypoint, way, minutes[own]) for way, own in takers.items()]
        else:
            takers = _states_by_way((_way_behind(route, place),), calls, goes_on=np.ones(count, bool))
            services = [_left_behind(route, place, way, minutes[own]) for way, own in takers.items()]

        onward = np.concatenate([service.leaves for service in services])
        sets = np.concatenate([sets[own] for own in takers.values()])
        if behind <= place < farthest:
            onward = np.where(ahead[place].any_left[sets], sail_to(route, outward[place - behind], onward), onward)
        first = int(onward.min())
        span = int(onward.max()) - first + 1  # so that one number holds both a set and a minute
        keys, next_states = np.unique(sets * span + (onward - first), return_inverse=True)
        sets, minutes = np.divmod(keys, span)
        minutes += first

        ends = np.cumsum([len(own) for own in takers.values()])
        arcs = []
        for way, service, following in zip(takers, services, np.split(next_states, ends[:-1]), strict=True):
            arcs.append(Arc(way, takers[way], following, service.paid, service.advance_counts))
        goes_on = None
        if outward and place >= behind:
            goes_on = ahead[place].any_left[sets]
        stations.append(Station(prices, homeward[place], count, tuple(arcs), goes_on))
    return Stations(stations, minutes)


class _SetsAhead(NamedTuple):
    """The different sets of dredgers that trips have from one place on. Each array has an entry for each set."""

    any_left: Bools  # whether it has any dredger
    calls: Bools  # whether it has the dredger at this place
    beyond: Ints  # which set is left of it from the next place on


def _sets_ahead(members: Bools) -> tuple[Ints, list[_SetsAhead]]:
    """Which set each trip has at the first place, and the sets of every place, with a last entry for beyond all."""
    sets = np.zeros(members.shape[1], np.int64)
    nobody = np.zeros(1, bool)
    ahead = [_SetsAhead(nobody, nobody, np.zeros(1, np.int64))]
    for calls in members[::-1]:
        keys, sets = np.unique(2 * sets + calls, return_inverse=True)
        here = keys % 2 == 1
        beyond = keys // 2
        ahead.insert(0, _SetsAhead(here | ahead[0].any_left[beyond], here, beyond))
    return sets, ahead


def _states_by_way(ways: tuple[int, ...], calls: Bools, goes_on: Bools) -> dict[int, Ints]:
    """The states that may take each way, by whether their trip `calls` at this dredger and `goes_on` beyond it.

    The farthest dredger of a trip is served at the turn, which is outbound, whatever its own `ways`.
    """
    allowed = {OUT: calls & ~goes_on}
    for way in ways:
        if way == OUT:
            allowed[way] = calls
        else:
            allowed[way] = calls & goes_on
    allowed[ABSENT] = ~calls
    return {way: np.flatnonzero(states) for way, states in allowed.items() if states.any()}


class _Service(NamedTuple):
    """What comes of meeting a dredger on the way out. The last two are as in an `Arc`."""

    leaves: Ints  # when the tanker sails on
    paid: Ints | None = None
    advance_counts: Ints | None = None


def _served_outward(prices: Prices, waypoint: Waypoint, way: int, arrives: Ints) -> _Service:
    """The outward part of serving a dredger in one `way`, for each minute in `arrives`."""
    if way == OUT and waypoint.dredger not in prices.route.skipped:
        paid = once_a_minute(partial(_whole_delivery, prices, waypoint), arrives)
        return _Service(paid[2], paid)
    if way == SPLIT:
        assert waypoint.split_service is not None
        starts = service_start(waypoint, arrives)
        completes = starts + waypoint.split_service
        return _Service(completes, advance_counts=fuel_counts(prices.route, starts, completes))
    return _Service(arrives)


def _left_behind(route: Route, place: int, way: int, minutes: Ints) -> _Service:
    """The outward part at a place that the tanker has passed: it takes no time, and any advance has been given."""
    if way == SPLIT:
        return _Service(minutes, advance_counts=np.full(len(minutes), route.advanced[place]))
    return _Service(minutes)


def _whole_delivery(prices: Prices, waypoint: Waypoint, arrives: Ints) -> Ints:
    """The penalties and the completion [(first, second, completion), arrival] of delivering a whole order.

    The completion is also what the tie rule counts.
    """
    starts = service_start(waypoint, arrives)
    completes = starts + waypoint.service
    penalties = prices.curves[waypoint.dredger - 1].at(completes, fuel_counts(prices.route, starts, completes))
    return np.vstack([penalties, completes])
