"""A tanker as a SimPy process: it sails its trips from call to call, and reloads at the base when it must."""

import math
from collections.abc import Sequence

from scenarios.numbers import Exact
from scenarios.plan import Call, Homecoming, Stop, Trip, side_of
from scenarios.position import Position
from scenarios.scenario import Scenario
from sim.fleet import Fleet
from sim.fuel import Hold
from sim.gates import Activity
from sim.helm import Helm
from sim.log import Course, SailedTrip


class Master:
    """Carries out one tanker's trips. With a position, the one trip is already under way."""

    def __init__(
        self, scenario: Scenario, trips: Sequence[Trip], helm: Helm, fleet: Fleet, position: Position | None
    ) -> None:
        self.number, self.helm = trips[0].tanker, helm
        self._scenario, self._trips, self._fleet, self._position = scenario, trips, fleet, position
        self._tanker = scenario.river.tankers[self.number - 1]
        self._split = {number for trip in trips for number in trip.split}
        self._advanced = set(dict(position.advanced if position else ()))
        deliveries = [self._litres(call) for trip in trips for call in self._to_come(trip)]
        known = [litres for litres in deliveries if litres is not None]
        self._knows_its_load = bool(known) and len(known) == len(deliveries)
        # For one trip, or with no limit, a tanker takes just what is ordered.
        full = self._tanker.capacity if scenario.several_trips and self._tanker.capacity else sum(known)
        self._hold = Hold(helm.env, full, known)
        self.stops: list[Stop] = []
        self._left_aboard: list[Exact] = []
        self._sailed: list[SailedTrip] = []

    def sail(self) -> Activity:
        helm = self.helm
        for number, minute in self._position.advanced if self._position else ():
            helm.env.process(self._earlier_advance(number, minute))
        yield helm.env.timeout((self._position.time if self._position else int(self._tanker.ready)) - helm.now)
        for trip in self._trips:
            reloads = None
            if sum(self._litres(call) or 0 for call in self._to_come(trip)) > self._hold.litres:
                reloads = helm.now
                helm.note("reloads", minutes=self._tanker.reload)
                yield helm.env.timeout(self._tanker.reload)
                yield from self._hold.fill()
            yield from self._round_trip(trip, reloads)

    def course(self) -> Course:
        helm, left_aboard = self.helm, tuple(self._left_aboard) if self._knows_its_load else ()
        return Course(
            self.number, tuple(self._sailed), tuple(helm.track), tuple(helm.lockings), tuple(helm.waits), left_aboard
        )

    def homecoming(self) -> Homecoming:
        home = self._sailed[-1].home
        return Homecoming(home, self._scenario.amounts(self.helm.reach.scenario.running_price(home)))

    def _to_come(self, trip: Trip) -> list[Call]:
        calls = (call for call in trip.calls if call.dredger in self._fleet.waiting)
        return [call for call in calls if call.direction == "back" or call.dredger not in self._advanced]

    def _round_trip(self, trip: Trip, reloads: int | None) -> Activity:
        helm, calls, start = self.helm, set(trip.calls), self._position or Position(at=1, time=0)
        helm.head_for(side_of(self._scenario, trip.members) or 0)
        numbers, departs = helm.reach.numbers, helm.now
        aboard = self._hold.litres if self._knows_its_load else None
        helm.note("departs")
        farthest = start.at
        if start.direction == "out":
            farthest = numbers.index(trip.turn) + 1
            for place in range(start.at, farthest + 1):
                yield from helm.sail_leg(place, "out", start.lead if self._position and place == start.at else None)
                if Call(numbers[place - 1], "out") in calls:
                    yield from self._serve(place, Call(numbers[place - 1], "out"))
                else:
                    helm.note("passes", numbers[place - 1])
            helm.note("turns", trip.turn)
        turns = helm.now
        if start.direction == "back":
            yield from helm.sail_leg(farthest + 1, "back", start.lead)
        for place in range(farthest, 0, -1):
            number = numbers[place - 1]
            if number in trip.members and number in self._fleet.waiting:
                yield from self._serve(place, Call(number, "back" if Call(number, "back") in calls else "out"))
            yield from helm.sail_leg(place, "back")
        helm.note("home")
        self._sailed.append(SailedTrip(reloads, departs, turns, helm.now, aboard))

    def _litres(self, call: Call) -> Exact | None:
        dredger = self._scenario.dredger(call.dredger)
        if call.dredger not in self._split or not dredger.split or dredger.order is None:
            return dredger.order
        return dredger.split.advance if call.direction == "out" else dredger.order - dredger.split.advance

    def _minutes(self, place: int, call: Call) -> int:
        dredger = self.helm.reach.scenario.dredger(place)  # as this tanker's pump serves it
        if call.dredger not in self._split or not dredger.split:
            return dredger.service
        return dredger.split.first_service if call.direction == "out" else dredger.split.second_service

    def _earlier_advance(self, number: int, minute: int) -> Activity:
        yield self.helm.env.timeout(minute - self.helm.now)
        self._fleet.deliver(number, self._litres(Call(number, "out")))

    def _serve(self, place: int, call: Call) -> Activity:
        helm, number = self.helm, call.dredger
        dredger, arrives, litres = self._scenario.dredger(number), helm.now, self._litres(call)
        helm.note("arrives", number)
        with self._fleet.berths[number].request() as berth:
            yield berth
            if dredger.calendar:
                yield from helm.wait_at(dredger.calendar, "berth", dredger=number)
            starts = helm.now
            yield from self._moor_and_pump(number, self._minutes(place, call), litres)
        is_advance = call.direction == "out" and number in self._split
        helm.note("advances" if is_advance else "completes", number)
        helm.fix()
        if is_advance:
            self._advanced.add(number)
        penalties = self._scenario.amounts((0, 0) if is_advance else self._fleet.finish(number, helm.now))
        self.stops.append(
            Stop(number, dredger.name, call.direction, arrives, starts, helm.now, penalties, litres, self.number)
        )

    def _moor_and_pump(self, number: int, minutes: int, litres: Exact | None) -> Activity:
        env = self.helm.env
        if number not in self._advanced and (slower := self.helm.extra["service", number]):
            self.helm.note("slowed", number, slower)
            minutes += slower
        until_it_counts = minutes
        if self._scenario.deliveries.fuel_counts == "pumping":
            until_it_counts = min(math.ceil(self._tanker.mooring), minutes)
        yield env.timeout(until_it_counts)
        self._fleet.deliver(number, litres)
        if minutes > until_it_counts:
            yield env.timeout(minutes - until_it_counts)
        yield from self._hold.draw(litres or 0)
        self._left_aboard.append(self._hold.litres)
