"""A fleet's tanker at work: it loads, leaves, calls and comes home as its trips say."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import simpy

from scenarios.model.calendar import Calendar
from scenarios.model.fleet import time_of
from scenarios.model.outset import Outset
from scenarios.model.river import Tanker
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.model.state import TankerState
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, rounded
from sim.days.helm import FleetHelm
from sim.days.record import Hindrance, LogLine, TankerHistory, Trace
from sim.days.tank import FleetTank
from sim.gates import Activity


@dataclass
class Waters:
    """What the tankers share: the clock, the tanks by name, the base's store, the log and the rules found broken."""

    outset: Outset
    env: simpy.Environment
    tanks: Mapping[str, FleetTank]
    stock: Trace | None
    log: list[LogLine] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


class FleetMaster:
    """Sails one tanker's trips to the letter, and notes each rule that they break.

    Attributes:
        helm: Moves the tanker.
        hold: The litres aboard so far.
        sailed: The trips that are over, with the times that they took.
    """

    def __init__(self, waters: Waters, tanker: Tanker, state: TankerState) -> None:
        outset = waters.outset
        stoppages: dict[Hindrance, Calendar] = {"halt": Calendar(closed=tuple(outset.halts_of(tanker.name)))}
        self.helm = FleetHelm(waters.env, outset.fleet.river, tanker, state.place, stoppages, waters.log)
        self.hold = Trace([(outset.time, state.aboard or 0)])
        self.sailed: list[ScheduledTrip] = []
        self.tanker = tanker
        self.state = state
        self._waters = waters
        self._dredgers = {dredger.name: dredger for dredger in outset.fleet.dredgers}

    @property
    def record(self) -> TankerHistory:
        """What it has done."""
        return TankerHistory(self.helm.track, self.hold, tuple(self.helm.waits), tuple(self.helm.lockings))

    def work(self, trips: Iterable[ScheduledTrip]) -> Activity:
        """Sail some trips, one after another."""
        helm = self.helm
        loading_since = self.state.loading_since
        for trip in trips:
            calls = []
            departs = None
            if trip.departs is None and self.state.serving:
                calls.append(self.state.serving)
                yield from helm.lie_until(self.state.serving.completes)
                self._deliver(self.state.serving.dredger, self.state.serving.litres)
            yield from self._be_free()
            if trip.departs is not None:
                yield from self._leave(trip.departs, trip.loads, loading_since)
                departs = helm.now
            loading_since = None
            for call in trip.calls[len(calls) :]:
                yield from self._call(call, calls)
            yield from helm.sail_to(self._waters.outset.fleet.river.base_km)
            helm.note("home")
            self.sailed.append(replace(trip, departs=departs, home=helm.now, calls=tuple(calls)))

    def _be_free(self) -> Activity:
        """Wait out a breakdown, and whatever else the tanker was doing at the outset."""
        if self.state.broken:
            yield from self.helm.wait_for({"broken": Calendar(closed=((self.helm.now, self.state.broken_until or 0),))})
        yield from self.helm.lie_until(self.state.time)

    def _leave(self, departs: int, loads: Exact, loading_since: int | None) -> Activity:
        """Load so as to be ready just in time, and cast off."""
        helm = self.helm
        tanker = self.tanker
        if loads:
            if loading_since is None:
                yield from helm.lie_until(departs - tanker.reload)
                helm.note("loads", litres=loads)
                loading_since = helm.now
            yield from helm.lie_until(loading_since + tanker.reload)
            self._load(loads)
        yield from helm.lie_until(max(departs, tanker.ready))
        helm.note("departs")
        if helm.now > departs:
            self._waters.faults.append(
                tr(
                    "{tanker} is to leave at {time:%Y-%m-%d %H:%M}, but is not at the base, loaded and ready, "
                    "until {ready:%Y-%m-%d %H:%M}",
                    tanker=tanker.name,
                    time=time_of(departs),
                    ready=time_of(helm.now),
                )
            )

    def _load(self, litres: Exact) -> None:
        helm = self.helm
        stock = self._waters.stock
        capacity = self.tanker.capacity
        fields = self._fields(litres)
        self.hold.jump(helm.now, litres)
        helm.note("loaded", litres=litres)
        if capacity is not None and self.hold.last > capacity:
            self._waters.faults.append(
                tr("{tanker} has no room for the {litres:,} L that it loads by {time:%Y-%m-%d %H:%M}", **fields)
            )
        if stock:
            stock.jump(helm.now, -litres)
        if stock and stock.last < 0:
            self._waters.faults.append(
                tr("the base lacks the {litres:,} L that {tanker} loads by {time:%Y-%m-%d %H:%M}", **fields)
            )

    def _call(self, call: ScheduledCall, made: list[ScheduledCall]) -> Activity:
        helm = self.helm
        dredger = self._dredgers[call.dredger]
        yield from helm.sail_to(dredger.km or 0)
        arrives = helm.now
        helm.note("arrives", dredger.name)
        yield from helm.wait_for({"berth": dredger.calendar})
        helm.note("starts", dredger.name, call.litres)
        yield helm.env.timeout(dredger.service_for(call.litres, self.tanker))
        self._deliver(dredger.name, call.litres)
        made.append(replace(call, arrives=arrives, completes=helm.now))

    def _deliver(self, dredger: str, litres: Exact) -> None:
        helm = self.helm
        fields = {"dredger": dredger, **self._fields(litres)}
        helm.note("completes", dredger, litres)
        if self.state.aboard is not None:
            self.hold.jump(helm.now, -litres)
        if self.hold.last < 0:
            self._waters.faults.append(
                tr("{tanker} lacks the {litres:,} L that it gives {dredger} at {time:%Y-%m-%d %H:%M}", **fields)
            )
        tank = self._waters.tanks.get(dredger)
        if tank and tank.fill(helm.now, litres):
            self._waters.faults.append(
                tr("{dredger} has no room for the {litres:,} L that {tanker} gives at {time:%Y-%m-%d %H:%M}", **fields)
            )

    def _fields(self, litres: Exact) -> dict[str, object]:
        """What the words of a fault say of this tanker, some litres and this minute."""
        return {"tanker": self.tanker.name, "litres": rounded(litres, 0), "time": time_of(self.helm.now)}
