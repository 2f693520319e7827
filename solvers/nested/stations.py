"""Round trips as nested ones: each dredger is a station, with the states in which a tanker can reach it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from scenarios.timetable.opening import once_a_minute
from scenarios.timetable.route import ABSENT, BACK, OUT, SPLIT, Route, Waypoint
from scenarios.timetable.times import dry_clock_if_split, fuel_counts, sail_to, service_start
from solvers.arrays import Bools, Ints
from solvers.control import RunControl
from solvers.evaluation.tariff import Curve

_BYTES_A_STATE = 160  # with its arcs
_WORK_A_STATE = 450  # to find it, and to bound it
_WORK_A_STATION = 500_000


class Prices(NamedTuple):
    """A route, with the penalties of its dredgers in their order, and the tanker's own if this trip is its last."""

    route: Route
    curves: Sequence[Curve]
    running: Curve | None
    split_tie: int


@dataclass(frozen=True)
class Arc:
    """One way of serving a dredger, from some of its station's states. Its arrays have an entry for each of those."""

    way: int
    states: Ints
    following: Ints  # the state that it leads to at the next station
    paid: Ints | None = None  # [(first, second, tie), entry], where the dredger is finished on the way out
    advance_counts: Ints | None = None


@dataclass(frozen=True)
class Station:
    """A dredger, or the base. A state is a minute of reaching it on the way out, with the dredgers still to call at."""

    prices: Prices
    homeward: Waypoint
    states: int
    arcs: tuple[Arc, ...]
    goes_on: Bools | None = None  # by the next station's state: whether the trip reaches that one. None if all do

    def reach(self, left_the_next: Ints, states: Ints | slice = slice(None)) -> Ints:
        """When the tanker is here again, on its way home from these states of the next station."""
        arrives: Ints = sail_to(self.prices.route, self.homeward, left_the_next)
        return arrives if self.goes_on is None else np.where(self.goes_on[states], arrives, left_the_next)

    def finish(self, arc: Arc, entries: Ints, arrives: Ints) -> tuple[Ints, Ints | None]:
        """When the tanker leaves for home, and what the dredger adds [(first, second, tie), label], if anything."""
        prices, number = self.prices, self.homeward.dredger
        if not number:
            return arrives, np.vstack([prices.running.at(arrives), np.zeros_like(arrives)]) if prices.running else None
        if arc.paid is not None:
            return arrives, arc.paid.take(entries, axis=1)
        if arc.way == ABSENT or number in prices.route.skipped:
            return arrives, None
        if arc.advance_counts is None:
            paid = once_a_minute(partial(whole_delivery, prices, self.homeward), arrives)
            return paid[2], paid
        starts = service_start(self.homeward, arrives)
        completes = starts + self.homeward.split_service
        rest_counts = fuel_counts(prices.route, starts, completes)
        dry_clock = dry_clock_if_split(prices.route, number, arc.advance_counts.take(entries), rest_counts)
        penalties = prices.curves[number - 1].at(completes, dry_clock)
        return completes, np.vstack([penalties, completes + prices.split_tie])


@dataclass(frozen=True)
class Stations:
    """From the base to the turn. The last one's arcs lead to the minutes of turning for home."""

    each: list[Station]
    turning: Ints

    def bytes(self, weightings: int) -> int:
        """With their bounds under so many weightings."""
        return (_BYTES_A_STATE + 8 * weightings) * sum(station.states for station in self.each)


def stations_of(prices: Prices, control: RunControl, starts: Ints | None = None) -> Stations:
    """For the route's one trip. Only the minutes that some strategy reaches are states, and waiting merges many.

    `starts` take the place of the route's own, and are the base's states.
    """
    route = prices.route
    outward, homeward = both_ways(route)
    minutes, states = np.array([route.start]) if starts is None else starts, 0
    stations = [_behind(prices, waypoint, len(minutes)) for waypoint in homeward[: route.first_choice]]
    if outward:
        minutes = sail_to(route, outward[0], minutes)
    for index, waypoint in enumerate(outward):
        states += len(minutes)
        control.check(_BYTES_A_STATE * (states + 3 * len(minutes)))
        ways, everyone = route.ways[waypoint.dredger - 1], np.arange(len(minutes))
        leaves, paid, advances = zip(*(served_outward(prices, waypoint, way, minutes) for way in ways), strict=True)
        onward = np.concatenate(leaves)
        if index + 1 < len(outward):
            onward = sail_to(route, outward[index + 1], onward)
        following, indexes = np.unique(onward, return_inverse=True)
        arcs = map(Arc, ways, [everyone] * len(ways), np.split(indexes, len(ways)), paid, advances)
        stations.append(Station(prices, homeward[waypoint.dredger], len(minutes), tuple(arcs)))
        minutes = following
    return Stations(stations, minutes)


def stations_of_trips(prices: Prices, starts: Ints, members: Bools, control: RunControl) -> Stations:
    """For many trips along a reach, each with its start and its `members` [place, trip]. They are the base's states.

    Trips share a state wherever they have the same minute and the same dredgers ahead.
    """
    route = prices.route
    outward, homeward = both_ways(route)
    farthest = int(np.flatnonzero(members.any(axis=1))[-1]) + 1
    kinds, rests = _rests(members[:farthest])
    stations: list[Station] = []
    minutes, states = starts, 0
    for place in range(farthest + 1):
        states += len(minutes)
        control.check(_BYTES_A_STATE * (states + 3 * len(minutes)))
        control.spend(_WORK_A_STATE * len(minutes) + _WORK_A_STATION)
        if place:
            calls, kinds = rests[place - 1].calls[kinds], rests[place - 1].beyond[kinds]
            groups = _lawful_ways(route.ways[place - 1], calls, goes_on=rests[place].any_left[kinds])
            moves = [served_outward(prices, outward[place - 1], way, minutes[own]) for way, own in groups]
        else:
            groups, moves = [(ABSENT, np.arange(len(minutes)))], [(minutes, None, None)]
        leaves, paid, advances = zip(*moves, strict=True)
        onward, kinds = np.concatenate(leaves), np.concatenate([kinds[own] for _, own in groups])
        if place < farthest:
            onward = np.where(rests[place].any_left[kinds], sail_to(route, outward[place], onward), onward)
        span = int(onward.max()) + 1
        keys, indexes = np.unique(kinds * span + onward, return_inverse=True)
        following = np.split(indexes, np.cumsum([len(own) for _, own in groups])[:-1])
        arcs = tuple(map(Arc, *zip(*groups, strict=True), following, paid, advances))
        count, (kinds, minutes) = len(minutes), np.divmod(keys, span)
        stations.append(Station(prices, homeward[place], count, arcs, rests[place].any_left[kinds]))
    return Stations(stations, minutes)


class _Rests(NamedTuple):
    """The different sets of dredgers that trips have from one place on. Each array has an entry for each such kind."""

    any_left: Bools
    calls: Bools  # whether this place is in it
    beyond: Ints  # its kind from the next place on


def _rests(members: Bools) -> tuple[Ints, list[_Rests]]:
    """Each trip's kind at the first place, and the kinds of every place, with a last entry for beyond them all."""
    kinds, nothing = np.zeros(members.shape[1], np.int64), np.zeros(1, bool)
    rests = [_Rests(nothing, nothing, np.zeros(1, np.int64))]
    for calls in members[::-1]:
        keys, kinds = np.unique(2 * kinds + calls, return_inverse=True)
        here, beyond = keys % 2 == 1, keys // 2
        rests.insert(0, _Rests(here | rests[0].any_left[beyond], here, beyond))
    return kinds, rests


def _lawful_ways(ways: tuple[int, ...], calls: Bools, goes_on: Bools) -> list[tuple[int, Ints]]:
    """Each way with the states that may take it. The farthest dredger of a trip is served at the turn."""
    allowed = {OUT: calls & ~goes_on} | {way: calls if way == OUT else calls & goes_on for way in ways}
    return [(way, np.flatnonzero(own)) for way, own in (allowed | {ABSENT: ~calls}).items() if own.any()]


def both_ways(route: Route) -> tuple[list[Waypoint], list[Waypoint]]:
    """The outward waypoints in their order, and the homeward ones by number, the base first."""
    outward = [waypoint for waypoint in route.waypoints if waypoint.heading == "out"]
    return outward, [waypoint for waypoint in reversed(route.waypoints) if waypoint.heading == "back"]


def _behind(prices: Prices, waypoint: Waypoint, states: int) -> Station:
    """The base, or a dredger that the tanker has already passed on its way out."""
    route, number, each = prices.route, waypoint.dredger, np.arange(states)
    advance = np.full(states, route.advanced[number]) if number in route.advanced else None
    way = route.ways[number - 1][0] if number else BACK
    return Station(prices, waypoint, states, (Arc(way, each, each, None, advance),))


def served_outward(
    prices: Prices, waypoint: Waypoint, way: int, arrives: Ints
) -> tuple[Ints, Ints | None, Ints | None]:
    """When the tanker sails on, what is paid if the dredger is finished, and when its advance counts if it has one."""
    if way == OUT and waypoint.dredger not in prices.route.skipped:
        paid = once_a_minute(partial(whole_delivery, prices, waypoint), arrives)
        return paid[2], paid, None
    if way == SPLIT:
        starts = service_start(waypoint, arrives)
        completes = starts + waypoint.split_service
        return completes, None, fuel_counts(prices.route, starts, completes)
    return arrives, None, None


def whole_delivery(prices: Prices, waypoint: Waypoint, arrives: Ints) -> Ints:
    """[(first, second, completion), label]. The completion is also what the tie rule counts."""
    starts = service_start(waypoint, arrives)
    completes = starts + waypoint.service
    penalties = prices.curves[waypoint.dredger - 1].at(completes, fuel_counts(prices.route, starts, completes))
    return np.vstack([penalties, completes])
