"""A tanker as a SimPy process: it sails its trips from call to call, and reloads at the base when it must."""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Any

import simpy

from scenarios.model.place import Place
from scenarios.model.plan import Call, Homecoming, Stop, Trip, side_of
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from sim.dredgers import Dredgers
from sim.fuel import Hold
from sim.gates import Activity
from sim.helm import Helm
from sim.log import Course, SailedTrip


class Master:
    """Carries out what a state leaves of one tanker's trips."""

    def __init__(
        self, scenario: Scenario, trips: Sequence[Trip], helm: Helm, dredgers: Dredgers, state: FleetState
    ) -> None:
        self.number = helm.tanker
        self.helm = helm
        self.stops: list[Stop] = []
        self._scenario = scenario
        self._trips = trips
        self._dredgers = dredgers
        self._state = state
        self._tanker = scenario.river.tankers[self.number - 1]
        self._advanced = {number for trip in trips for number in trip.split if state.dredger(number).advanced}
        self._left_aboard: list[Exact] = []
        self._sailed: list[SailedTrip] = []
        deliveries = self._deliveries()
        known = [litres for litres in deliveries if litres is not None]
        self._knows_its_load = bool(known) and len(known) == len(deliveries)
        self._hold = self._loaded_hold(known)

    def _deliveries(self) -> list[Exact | None]:
        """The litres of each call of the voyage."""
        return [self._litres(trip, call) for trip in self._trips for call in self._to_come(trip)]

    def _loaded_hold(self, deliveries: list[Exact]) -> Hold:
        """The hold at the start. For one trip, or with no capacity, a tanker takes just what is ordered."""
        capacity = self._tanker.capacity
        if not capacity or not self._scenario.several_trips:
            return Hold(self.helm.env, sum(deliveries), sum(deliveries), deliveries)
        aboard = self._state.tanker(self.number).aboard
        if self._state.past:
            aboard = capacity  # the past is sailed again from the start
        return Hold(self.helm.env, capacity, max(aboard or 0, 0), deliveries)

    def sail(self) -> Activity:
        """The tanker's process."""
        tanker = self._state.tanker(self.number)
        yield from self._until(tanker.time)
        place = tanker.place
        for trip in self._trips[tanker.trips_done :]:
            yield from self._whole_trip(trip, place)
            place = None

    def course(self) -> Course:
        """What the tanker has done."""
        helm = self.helm
        left_aboard: tuple[Exact, ...] = ()
        if self._knows_its_load:
            left_aboard = tuple(self._left_aboard)
        return Course(
            self.number, tuple(self._sailed), tuple(helm.track), tuple(helm.lockings), tuple(helm.waits), left_aboard
        )

    def homecoming(self) -> Homecoming:
        """The end of its last trip, with its own penalties."""
        home = self._sailed[-1].home
        return Homecoming(home, self._scenario.amounts(self._scenario.running_price(home, self.number)))

    def _whole_trip(self, trip: Trip, place: Place | None = None) -> Activity:
        """Make one trip: from the base, or from the `place` where the voyage begins."""
        needed = sum(self._litres(trip, call) or 0 for call in self._to_come(trip))
        reload = None
        departs = None
        if not place:
            departs = trip.departs
            if needed > self._hold.litres:
                reload = self._tanker.reload
        begun = yield from self._set_out(trip, reload, departs)
        yield from self._sail_on(trip, begun, place)

    def _set_out(self, trip: Trip, reload: int | None, departs: int | None) -> Generator[simpy.Event, Any, SailedTrip]:
        """Reload for so many minutes, unless `reload` is None, and leave no sooner than `departs`."""
        helm = self.helm
        before = self._hold.litres
        reloads = None
        if reload is not None:
            reloads = helm.now
            helm.note("reloads", minutes=reload)
            yield helm.env.timeout(reload)
            yield from self._hold.fill()
        if departs is not None:
            yield from self._until(departs)
        helm.head_for(side_of(self._scenario, trip.members) or 0)
        helm.note("departs")
        aboard = None
        reloaded = None
        if self._knows_its_load:
            aboard = self._hold.litres
            if reloads is not None:
                reloaded = aboard - before
        return SailedTrip(reloads, helm.now, helm.now, helm.now, aboard, reloaded, stops=0)

    def _to_come(self, trip: Trip) -> list[Call]:
        """The calls of a trip that the state leaves to be made."""
        calls = []
        for call in trip.calls:
            dredger = self._state.dredger(call.dredger)
            is_advance_given = call.direction == "out" and dredger.advanced
            if dredger.waiting and not is_advance_given:
                calls.append(call)
        return calls

    def _sail_on(self, trip: Trip, begun: SailedTrip, start: Place | None) -> Activity:
        """Sail from the base, or from a place on the river, until the tanker is home."""
        helm = self.helm
        numbers = helm.reach.numbers
        if start and start.direction == "back":
            farthest = start.at
            yield from helm.sail_leg(farthest + 1, "back", start)
        else:
            farthest = numbers.index(trip.turn) + 1
            yield from self._sail_out(trip, start, farthest)
            begun = replace(begun, turns=helm.now)
        for place in range(farthest, 0, -1):
            number = numbers[place - 1]
            call = trip.call(number, "back") or trip.call(number, "out")  # the turn may be come to from beyond
            if call and number in self._dredgers.waiting:
                yield from self._serve(trip, place, call)
            yield from helm.sail_leg(place, "back")
        self._come_home(begun)

    def _sail_out(self, trip: Trip, start: Place | None, farthest: int) -> Activity:
        helm = self.helm
        first = 1
        if start:
            first = start.at
        for place in range(first, farthest + 1):
            yield from helm.sail_leg(place, "out", start)
            start = None
            number = helm.reach.numbers[place - 1]
            if call := trip.call(number, "out"):
                yield from self._serve(trip, place, call)
            else:
                helm.note("passes", number)
        helm.note("turns", trip.turn)

    def _come_home(self, begun: SailedTrip) -> None:
        self.helm.note("home")
        stops = len(self.stops) - sum(trip.stops for trip in self._sailed)
        self._sailed.append(replace(begun, home=self.helm.now, stops=stops))

    def _litres(self, trip: Trip, call: Call) -> Exact | None:
        """The call's own litres, or else what the dredger is owed: all of it, the advance, or the rest."""
        if call.litres is not None:
            return call.litres
        dredger = self._state.dredger(call.dredger)
        out = trip.call(call.dredger, "out")
        if not out or call.dredger not in trip.split or dredger.advanced or dredger.owed is None:
            return dredger.owed
        advance = dredger.advance
        if out.litres is not None:
            advance = out.litres
        if call.direction == "out":
            return advance
        return dredger.owed - (advance or 0)

    def _minutes(self, place: int, litres: Exact | None) -> int:
        """The length of a service at a place of the trip's side, at this tanker's pump."""
        dredger = self.helm.reach.dredger(place)
        if litres == dredger.order:
            return dredger.service
        return dredger.service_for(litres, self._tanker)

    def _serve(self, trip: Trip, place: int, call: Call) -> Activity:
        helm = self.helm
        number = call.dredger
        dredger = self._scenario.dredger(number)
        litres = self._litres(trip, call)
        arrives = helm.now
        helm.note("arrives", number)
        with self._dredgers.berths[number].request() as berth:
            yield berth
            if dredger.calendar:
                yield from helm.wait_at(dredger.calendar, "berth", dredger=number)
            starts = helm.now
            minutes = self._minutes(place, litres)
            if number not in self._advanced and (slower := helm.extra["service", number]):
                helm.note("slowed", number, slower)
                minutes += slower
            yield from self._pump(number, minutes, litres)
        is_advance = call.direction == "out" and number in trip.split
        self._complete(call._replace(litres=litres), arrives, starts, is_advance=is_advance)
        helm.fix()

    def _pump(self, number: int, minutes: int, litres: Exact | None) -> Activity:
        """One service of so many minutes, its mooring included."""
        env = self.helm.env
        until_it_counts = minutes
        if self._scenario.deliveries.fuel_counts == "pumping":
            until_it_counts = min(math.ceil(self._tanker.mooring), minutes)
        yield env.timeout(until_it_counts)
        self._dredgers.deliver(number, litres)
        if minutes > until_it_counts:
            yield env.timeout(minutes - until_it_counts)
        yield from self._hold.draw(litres or 0)
        self._left_aboard.append(self._hold.litres)

    def _complete(self, call: Call, arrives: int, starts: int, *, is_advance: bool, is_top_up: bool = False) -> None:
        """Note a service that ends now. A dredger is priced at the one that is neither an advance nor a top-up."""
        number = call.dredger
        now = self.helm.now
        units = (0, 0)
        if is_advance:
            self.helm.note("advances", number)
            self._advanced.add(number)
        else:
            self.helm.note("completes", number)
            if number in self._dredgers.waiting and not is_top_up:
                units = self._dredgers.finish(number, now)
        name = self._scenario.dredger(number).name
        penalties = self._scenario.amounts(units)
        self.stops.append(Stop(number, name, call.direction, arrives, starts, now, penalties, call.litres, self.number))

    def _until(self, time: int) -> Activity:
        yield self.helm.env.timeout(max(time - self.helm.now, 0))
