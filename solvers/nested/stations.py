"""The trip as nested round trips: each dredger is a station, with the minutes at which the tanker can reach it."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from scenarios.timetable.opening import once_a_minute
from scenarios.timetable.route import BACK, OUT, SPLIT, Waypoint
from scenarios.timetable.times import dry_clock_if_split, fuel_counts, sail_to, service_start
from solvers.arrays import Ints
from solvers.control import RunControl
from solvers.evaluation.problem import Problem

_BYTES_A_STATE = 200  # with its arcs and its bounds


@dataclass(frozen=True)
class Arc:
    """One way of serving a dredger, from each of its station's states."""

    way: int
    following: Ints  # the state that it leads to at the next station; it never falls as the state rises
    paid: Ints | None = None  # [(first, second, tie), state], where the dredger is finished on the way out
    advance_counts: Ints | None = None


@dataclass(frozen=True)
class Station:
    """A dredger, or the base. A state is a minute of reaching it on the way out; one that is behind has only one."""

    problem: Problem
    homeward: Waypoint
    states: int
    arcs: tuple[Arc, ...]

    def reach(self, left_the_next: Ints) -> Ints:
        """When the tanker is here again, on its way home."""
        return sail_to(self.problem.route, self.homeward, left_the_next)

    def finish(self, arc: Arc, states: Ints, arrives: Ints) -> tuple[Ints, Ints | None]:
        """When the tanker leaves for home, and what the dredger adds [(first, second, tie), label], if anything."""
        problem, number = self.problem, self.homeward.dredger
        if not number:
            return arrives, self._running_cost(arrives)
        if arc.paid is not None:
            return arrives, arc.paid.take(states, axis=1)
        if number in problem.route.skipped:
            return arrives, None
        if arc.advance_counts is None:
            paid = once_a_minute(partial(_whole_delivery, problem, self.homeward), arrives)
            return paid[2], paid
        starts = service_start(self.homeward, arrives)
        completes = starts + self.homeward.split_service
        rest_counts = fuel_counts(problem.route, starts, completes)
        dry_clock = dry_clock_if_split(problem.route, number, arc.advance_counts.take(states), rest_counts)
        penalties = problem.tariff.curves[number - 1].at(completes, dry_clock)
        return completes, np.vstack([penalties, completes + problem.split_tie])

    def _running_cost(self, home: Ints) -> Ints | None:
        running = self.problem.running
        return np.vstack([running.curves[0].at(home), np.zeros_like(home)]) if running else None


@dataclass(frozen=True)
class Stations:
    """From the base to the turn. The last one's arcs lead to the minutes of turning for home."""

    each: list[Station]
    turning: Ints

    @property
    def bytes(self) -> int:
        return _BYTES_A_STATE * sum(station.states for station in self.each)


def stations_of(problem: Problem, control: RunControl) -> Stations:
    """Only the minutes that some strategy reaches are states, and waiting merges many of them."""
    route = problem.route
    outward = [waypoint for waypoint in route.waypoints if waypoint.heading == "out"]
    homeward = [waypoint for waypoint in reversed(route.waypoints) if waypoint.heading == "back"]
    stations = [_behind(problem, waypoint) for waypoint in homeward[: route.first_choice]]
    minutes, states = np.array([route.start]), 0
    if outward:
        minutes = sail_to(route, outward[0], minutes)
    for index, waypoint in enumerate(outward):
        states += len(minutes)
        control.check(_BYTES_A_STATE * (states + 3 * len(minutes)))
        ways = route.ways[waypoint.dredger - 1]
        leaves, paid, advances = zip(*(_outward(problem, waypoint, way, minutes) for way in ways), strict=True)
        onward = np.concatenate(leaves)
        if index + 1 < len(outward):
            onward = sail_to(route, outward[index + 1], onward)
        following, indexes = np.unique(onward, return_inverse=True)
        arcs = map(Arc, ways, np.split(indexes, len(ways)), paid, advances)
        stations.append(Station(problem, homeward[waypoint.dredger], len(minutes), tuple(arcs)))
        minutes = following
    return Stations(stations, minutes)


def _behind(problem: Problem, waypoint: Waypoint) -> Station:
    """The base, or a dredger that the tanker has already passed on its way out."""
    route, number = problem.route, waypoint.dredger
    advance = np.array([route.advanced[number]]) if number in route.advanced else None
    way = route.ways[number - 1][0] if number else BACK
    return Station(problem, waypoint, 1, (Arc(way, np.zeros(1, np.intp), None, advance),))


def _outward(problem: Problem, waypoint: Waypoint, way: int, arrives: Ints) -> tuple[Ints, Ints | None, Ints | None]:
    """When the tanker sails on, what is paid if the dredger is finished, and when its advance counts if it has one."""
    if way == OUT and waypoint.dredger not in problem.route.skipped:
        paid = _whole_delivery(problem, waypoint, arrives)
        return paid[2], paid, None
    if way == SPLIT:
        starts = service_start(waypoint, arrives)
        completes = starts + waypoint.split_service
        return completes, None, fuel_counts(problem.route, starts, completes)
    return arrives, None, None


def _whole_delivery(problem: Problem, waypoint: Waypoint, arrives: Ints) -> Ints:
    """[(first, second, completion), label]. The completion is also what the tie rule counts."""
    starts = service_start(waypoint, arrives)
    completes = starts + waypoint.service
    penalties = problem.tariff.curves[waypoint.dredger - 1].at(completes, fuel_counts(problem.route, starts, completes))
    return np.vstack([penalties, completes])
