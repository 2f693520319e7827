"""A tanker that first does what it is known to have done, at those very minutes, and then sails on by itself."""

from dataclasses import replace
from typing import NamedTuple

from scenarios.model.past import PastTrip, TimedCall
from scenarios.model.plan import Call, Trip
from scenarios.text.numbers import Exact
from sim.gates import Activity
from sim.master import Master


class _Mark(NamedTuple):
    """Something that happened on a trip: a call or, with none, the turn."""

    time: int
    call: TimedCall | None = None


class RetracingMaster(Master):
    """The master for a state that has a past."""

    @property
    def _past_trips(self) -> list[PastTrip]:
        assert self._state.past
        return self._state.past.trips_of(self.number)

    def _deliveries(self) -> list[Exact | None]:
        made = [call.litres for trip in self._past_trips for call in trip.calls]
        return made + super()._deliveries()

    def sail(self) -> Activity:
        """The tanker's process."""
        past_trips = self._past_trips
        for trip, sailed in zip(self._trips, past_trips, strict=False):
            yield from self._retrace(trip, sailed)
        for trip in self._trips[len(past_trips) :]:
            yield from self._until(self._state.tanker(self.number).time)
            yield from self._whole_trip(trip)

    def _retrace(self, trip: Trip, sailed: PastTrip) -> Activity:
        helm = self.helm
        if sailed.reloads is None:
            yield from self._until(sailed.departs)
            begun = yield from self._set_out(trip, None, None)
        else:
            yield from self._until(sailed.reloads)
            begun = yield from self._set_out(trip, sailed.departs - sailed.reloads, None)
        for fix in sailed.track:
            helm.was_at(fix.time, fix.place)
        for mark in _marks(sailed):
            yield from self._until(mark.time)
            if mark.call:
                yield from self._call_again(mark.call)
            else:
                helm.note("turns", trip.turn)
                begun = replace(begun, turns=mark.time)
        if sailed.home is None:
            tanker = self._state.tanker(self.number)
            yield from self._until(tanker.time)
            yield from self._sail_on(trip, begun, tanker.place)
        else:
            yield from self._until(sailed.home)
            self._come_home(begun)

    def _call_again(self, call: TimedCall) -> Activity:
        self.helm.note("arrives", call.dredger)
        yield from self._until(call.starts)
        yield from self._pump(call.dredger, call.completes - call.starts, call.litres)
        made = Call(call.dredger, call.direction, call.litres)
        self._complete(made, call.arrives, call.starts, is_advance=call.is_advance, is_top_up=call.is_top_up)


def _marks(trip: PastTrip) -> list[_Mark]:
    """What happened on a trip, by time and, within a minute, in the order of sailing."""
    marks = [_Mark(call.arrives, call) for call in trip.calls if call.direction == "out"]
    if trip.turns is not None:
        marks.append(_Mark(trip.turns))
    marks += [_Mark(call.arrives, call) for call in trip.calls if call.direction == "back"]
    return sorted(marks, key=lambda mark: mark.time)
