"""A tanker that first does what it is known to have done, at those very minutes, and then sails on by itself."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from scenarios.model.past import MadeCall, PastTrip, TankerPast
from scenarios.model.plan import Call, Trip
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
from sim.fleet import Fleet
from sim.gates import Activity
from sim.helm import Helm
from sim.log import Missed
from sim.master import Master


class _Mark(NamedTuple):
    time: int
    what: MadeCall | int | None  # a call, a dredger that is passed for good, or the turn


class RetracingMaster(Master):
    def __init__(self, scenario: Scenario, trips: Sequence[Trip], helm: Helm, fleet: Fleet, past: TankerPast) -> None:
        self._past = past
        super().__init__(scenario, trips, helm, fleet, None)
        self.missed: list[Missed] = []

    def _deliveries(self) -> list[Exact | None]:
        past = self._past
        over = {Call(call.dredger, call.direction) for call in past.calls}
        missed = {number for trip in past.trips for number, _ in trip.missed}
        calls = (call for trip in self._trips for call in trip.calls if call not in over and call.dredger not in missed)
        return [*(call.litres for call in past.calls), *map(self._litres, calls)]

    def sail(self) -> Activity:
        past = self._past
        for trip, sailed in zip(self._trips, past.trips, strict=False):
            yield from self._retrace(trip, sailed)
        for trip in self._trips[len(past.trips) :]:
            yield from self._until(past.time)
            yield from self._whole_trip(trip)

    def _retrace(self, trip: Trip, sailed: PastTrip) -> Activity:
        helm = self.helm
        yield from self._until(sailed.departs if sailed.reloads is None else sailed.reloads)
        begun = yield from self._set_out(trip, None if sailed.reloads is None else sailed.departs - sailed.reloads)
        for sighting in sailed.track:
            helm.was_at(sighting.time, sighting.place)
        for time, what in _marks(sailed):
            yield from self._until(time)
            if isinstance(what, MadeCall):
                yield from self._call_again(what)
            elif what is None:
                helm.note("turns", trip.turn)
                begun = replace(begun, turns=time)
            else:
                penalties = self._scenario.amounts(self._fleet.finish(what, time, served=False))
                self.missed.append(Missed(what, time, penalties, self.number))
        if sailed.home is None:
            yield from self._until(self._past.time)
            yield from self._sail_on(trip, begun, self._past.position)
        else:
            yield from self._until(sailed.home)
            self._come_home(begun)

    def _call_again(self, call: MadeCall) -> Activity:
        self.helm.note("arrives", call.dredger)
        yield from self._until(call.starts)
        yield from self._pump(call.dredger, call.completes - call.starts, call.litres)
        made = Call(call.dredger, call.direction)
        self._complete(made, call.arrives, call.starts, call.litres, is_advance=call.is_advance)

    def _until(self, time: int) -> Activity:
        yield self.helm.env.timeout(max(time - self.helm.now, 0))


def _marks(trip: PastTrip) -> list[_Mark]:
    """By time and, within a minute, in the order of sailing."""
    marks = [_Mark(call.arrives, call) for call in trip.calls if call.direction == "out"]
    marks += [_Mark(trip.turns, None)] if trip.turns is not None else []
    marks += [_Mark(time, number) for number, time in trip.missed]
    marks += [_Mark(call.arrives, call) for call in trip.calls if call.direction == "back"]
    return sorted(marks, key=lambda mark: mark.time)
