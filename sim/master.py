"""A tanker as a SimPy process: it sails its trips from call to call, and reloads at the base when it must."""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Any

import simpy

from scenarios.model.plan import Call, Homecoming, Stop, Trip, side_of
from scenarios.model.position import Position
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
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
        deliveries = self._deliveries()
        known = [litres for litres in deliveries if litres is not None]
        self._knows_its_load = bool(known) and len(known) == len(deliveries)
        # For one trip, or with no limit, a tanker takes just what is ordered.
        full = self._tanker.capacity if scenario.several_trips and self._tanker.capacity else sum(known)
        self._hold = Hold(helm.env, full, known)
        self.stops: list[Stop] = []
        self._left_aboard: list[Exact] = []
        self._sailed: list[SailedTrip] = []

    def _deliveries(self) -> list[Exact | None]:
        return [self._litres(call) for trip in self._trips for call in self._to_come(trip)]

    def sail(self) -> Activity:
        helm = self.helm
        for number, minute in self._position.advanced if self._position else ():
            helm.env.process(self._earlier_advance(number, minute))
        yield helm.env.timeout((self._position.time if self._position else int(self._tanker.ready)) - helm.now)
        for trip in self._trips:
            yield from self._whole_trip(trip, self._position)

    def _whole_trip(self, trip: Trip, start: Position | None = None) -> Activity:
        needed = sum(self._litres(call) or 0 for call in self._to_come(trip))
        reload = self._tanker.reload if needed > self._hold.litres else None
        begun = yield from self._set_out(trip, reload)
        yield from self._sail_on(trip, begun, start)

    def _set_out(self, trip: Trip, reload: int | None) -> Generator[simpy.Event, Any, SailedTrip]:
        """`reload` is the minutes that it takes, or None if the tanker goes straight on."""
        helm, reloads, before = self.helm, None, self._hold.litres
        if reload is not None:
            reloads = helm.now
            helm.note("reloads", minutes=reload)
            yield helm.env.timeout(reload)
            yield from self._hold.fill()
        helm.head_for(side_of(self._scenario, trip.members) or 0)
        helm.note("departs")
        aboard = self._hold.litres if self._knows_its_load else None
        reloaded = None if reloads is None or aboard is None else aboard - before
        return SailedTrip(reloads, helm.now, helm.now, helm.now, aboard, reloaded, stops=0)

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

    def _sail_on(self, trip: Trip, begun: SailedTrip, start: Position | None) -> Activity:
        """From the base, or from a position, until the tanker is home."""
        helm, calls, numbers = self.helm, set(trip.calls), self.helm.reach.numbers
        if start and start.direction == "back":
            farthest = start.at
            yield from helm.sail_leg(farthest + 1, "back", start)
        else:
            first, farthest = start.at if start else 1, numbers.index(trip.turn) + 1
            for place in range(first, farthest + 1):
                yield from helm.sail_leg(place, "out", start if place == first else None)
                if Call(numbers[place - 1], "out") in calls:
                    yield from self._serve(place, Call(numbers[place - 1], "out"))
                else:
                    helm.note("passes", numbers[place - 1])
            helm.note("turns", trip.turn)
            begun = replace(begun, turns=helm.now)
        for place in range(farthest, 0, -1):
            number = numbers[place - 1]
            if number in trip.members and number in self._fleet.waiting:
                yield from self._serve(place, Call(number, "back" if Call(number, "back") in calls else "out"))
            yield from helm.sail_leg(place, "back")
        self._come_home(begun)

    def _come_home(self, begun: SailedTrip) -> None:
        self.helm.note("home")
        stops = len(self.stops) - sum(trip.stops for trip in self._sailed)
        self._sailed.append(replace(begun, home=self.helm.now, stops=stops))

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
            starts, minutes = helm.now, self._minutes(place, call)
            if number not in self._advanced and (slower := helm.extra["service", number]):
                helm.note("slowed", number, slower)
                minutes += slower
            yield from self._pump(number, minutes, litres)
        self._complete(call, arrives, starts, litres, is_advance=call.direction == "out" and number in self._split)
        helm.fix()

    def _complete(self, call: Call, arrives: int, starts: int, litres: Exact | None, *, is_advance: bool) -> None:
        number, now, units = call.dredger, self.helm.now, (0, 0)
        self.helm.note("advances" if is_advance else "completes", number)
        if is_advance:
            self._advanced.add(number)
        elif number in self._fleet.waiting:
            units = self._fleet.finish(number, now, served=True)
        name, penalties = self._scenario.dredger(number).name, self._scenario.amounts(units)
        self.stops.append(Stop(number, name, call.direction, arrives, starts, now, penalties, litres, self.number))

    def _pump(self, number: int, minutes: int, litres: Exact | None) -> Activity:
        """`minutes` include the mooring."""
        env, until_it_counts = self.helm.env, minutes
        if self._scenario.deliveries.fuel_counts == "pumping":
            until_it_counts = min(math.ceil(self._tanker.mooring), minutes)
        yield env.timeout(until_it_counts)
        self._fleet.deliver(number, litres)
        if minutes > until_it_counts:
            yield env.timeout(minutes - until_it_counts)
        yield from self._hold.draw(litres or 0)
        self._left_aboard.append(self._hold.litres)
