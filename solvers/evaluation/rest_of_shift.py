"""Where a shift's solver begins: the trips that a state leaves, and the dredgers that each of them may take."""

from dataclasses import replace
from math import lcm
from typing import NamedTuple

import numpy as np

from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from scenarios.timetable.chart import Chart
from scenarios.timetable.redivision import under_way
from scenarios.timetable.route import Route
from solvers.arrays import Bools, Ints

_ANY_TIME = -(2**62)  # in place of the departure of a trip that leaves as soon as it can


class TripUnderWay(NamedTuple):
    """A trip that is under way.

    Attributes:
        side: The one that it keeps to.
        route: From where its tanker is, to everyone on that side whom it can still reach.
        must_go_on: Whether it must serve some dredger that is not behind it.
    """

    side: int
    route: Route
    must_go_on: bool


class RestOfShift:
    """What a state leaves of a shift. `plan` is the one in force, and None before there is one.

    A slot is a trip that may be made, as in `Scenario.slots`. Litres are in parts that make every order whole.

    Attributes:
        open_slots: Those of the trips that are not over.
        under_way: By slot, the trips that are under way.
        allowed: [slot, dredger]: whether the state lets that trip serve that dredger.
        ready: By tanker, the minute from which it sails on, or may begin to reload.
        departures: By tanker, the minute before which its next trip does not leave, and so on for each later one.
            A tanker with no such minute has no entry.
        litres: What each dredger is still to get.
        capacities: The most that each slot's trip can deliver. For one under way, that is what is aboard.
        aboard: By tanker, what is in its hold.
    """

    def __init__(self, scenario: Scenario, events: Events, state: FleetState, plan: Plan | None) -> None:
        self._scenario = scenario
        self._state = state
        self.open_slots: list[int] = []
        self.under_way: dict[int, TripUnderWay] = {}
        self.allowed: Bools = np.zeros((len(scenario.slots), scenario.size), bool)
        self.ready: dict[int, int] = {}
        self.departures: dict[int, Ints] = {}
        for number, tanker in enumerate(state.tankers, 1):
            self.open_slots += self._slots_of(number)[tanker.trips_done :]
            self.ready[number] = tanker.time
        self.allowed[self.open_slots] = True
        if plan:
            for number in self.ready:
                self._note_departures(plan, number)
                self._note_trip_under_way(plan, events, number)
        self._count_litres()

    def _slots_of(self, tanker: int) -> list[int]:
        return [slot for slot, own in enumerate(self._scenario.slots) if own == tanker]

    def _note_departures(self, plan: Plan, number: int) -> None:
        """A trip that `plan` has keeps its departure. Nothing is done for any other before the state's minute."""
        state = self._state
        tanker = state.tanker(number)
        planned = plan.trips_of(number)[tanker.trips_done :]
        if not planned:
            self.ready[number] = max(tanker.time, state.time)
        minutes = np.full(len(self._slots_of(number)) + 1, state.time)
        for index, trip in enumerate(planned):
            minutes[index] = _ANY_TIME if trip.departs is None else trip.departs
        if tanker.place:
            minutes[0] = _ANY_TIME
        if minutes.max() > self.ready[number]:
            self.departures[number] = minutes

    def _note_trip_under_way(self, plan: Plan, events: Events, number: int) -> None:
        scenario = self._scenario
        trip = under_way(scenario, plan, self._state, number)
        if not trip:
            return
        slot = self._slots_of(number)[self._state.tanker(number).trips_done]
        route = Chart(scenario, events, self._state, number, trip.side).route(place=trip.place)
        self.under_way[slot] = TripUnderWay(trip.side, route, trip.must_go_on)
        self.allowed[slot] &= [dredger in trip.may_serve for dredger in range(1, scenario.size + 1)]
        for dredger in trip.bound:
            self.allowed[:, dredger - 1] = False
            self.allowed[slot, dredger - 1] = True

    def _count_litres(self) -> None:
        scenario = self._scenario
        orders = [(dredger.owed or 0) * dredger.waiting for dredger in self._state.dredgers]
        parts = lcm(*(order.denominator for order in orders))
        everything = sum(orders)
        dtype = np.int64 if everything * parts < 2**62 else object

        def in_parts(litres: Exact | None) -> int:
            """No hold needs more than `everything`, which is what one with no capacity has."""
            if litres is None:
                return int(everything * parts)
            return int(min(max(litres, 0), everything) * parts)

        self.aboard = {number: in_parts(tanker.aboard) for number, tanker in enumerate(self._state.tankers, 1)}
        capacities = [in_parts(scenario.river.tankers[tanker - 1].capacity) for tanker in scenario.slots]
        for slot in self.under_way:
            capacities[slot] = self.aboard[scenario.slots[slot]]
        self.litres: Ints = np.array([in_parts(order) for order in orders], dtype)
        self.capacities: Ints = np.array(capacities, dtype)

    def at_the_latest(self) -> FleetState:
        """The state with each tanker held at the base until nothing could delay its next departure any more."""
        tankers = []
        for number, tanker in enumerate(self._state.tankers, 1):
            figures = self._scenario.river.tankers[number - 1]
            time = self.ready[number]
            if tanker.aboard != figures.capacity:
                time += figures.reload
            if number in self.departures:
                time = max(time, int(self.departures[number].max()))
            tankers.append(tanker._replace(time=time, place=None))
        return replace(self._state, tankers=tuple(tankers))
