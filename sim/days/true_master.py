"""A tanker on the true river of a season: its master follows his orders as far as the truth allows, and reports."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import simpy

from scenarios.model.calendar import Calendar
from scenarios.model.fact import Fact, FactKind
from scenarios.model.fleet import Fleet
from scenarios.model.river import Lock, Tanker
from scenarios.model.schedule import LITRES_STEP, ScheduledCall, ScheduledTrip
from scenarios.text.numbers import Exact, half_up
from sim.days.chance import Draws
from sim.days.helm import NEW_ORDERS, FleetHelm
from sim.days.record import Hindrance, Interval, ScheduleVoyage
from sim.days.true_tank import TrueTank
from sim.gates import Activity


@dataclass(frozen=True)
class TrueWaters:
    """What the tankers of a season share. `say` reports a fact, and `day` counts the mornings so far."""

    env: simpy.Environment
    fleet: Fleet
    draws: Draws
    tanks: Mapping[str, TrueTank]
    say: Callable[[Fact], None]
    day: Callable[[], int]


class _Order(NamedTuple):
    """A call, with the litres that it expects to find in the tank."""

    call: ScheduledCall
    level: Exact


class TrueMaster(FleetHelm):
    """Sails one tanker by its latest orders. New ones take effect at once, but a locking or a service is finished.

    Attributes:
        aboard: The litres in its hold.
        loaded: Those that it has taken on.
        delivered: Those that it has given, by dredger.
        trips: From each departure to its homecoming, or to the end of the season.
        breakdowns: When it is out of service.
    """

    def __init__(self, waters: TrueWaters, tanker: Tanker, aboard: Exact) -> None:
        self.breakdowns = waters.draws.tanker_breakdowns(tanker.name)
        stoppages: dict[Hindrance, Calendar] = {
            "broken": Calendar(closed=self.breakdowns),
            "halt": Calendar(closed=waters.draws.fogs()),
        }
        super().__init__(waters.env, waters.fleet.river, tanker, None, stoppages, [])
        self.aboard = aboard
        self.loaded: Exact = 0
        self.delivered: dict[str, Exact] = dict.fromkeys(waters.tanks, 0)
        self.trips: list[Interval] = []
        self._waters = waters
        self._is_away = False
        self._orders: list[_Order] = []  # those left of the trip under way
        self._later: list[tuple[ScheduledTrip, list[_Order]]] = []
        self._serving = ""
        self._is_in_lock = False
        self._has_new_orders = False
        self._loading_since: int | None = None
        self._placed_at: int | None = None  # when it last said where it was
        self._process = self.env.process(self._work())

    def report_place(self) -> None:
        """Say where it is, unless its last report still tells that."""
        if self._is_away and not self._serving and not self._is_in_lock and self._placed_at != self.now:
            self._say_km()

    def take_orders(self, voyage: ScheduleVoyage) -> None:
        """From now on, sail its trips of a schedule that has been checked."""
        self._orders = []
        self._later = []
        for trip in voyage.schedule.trips:
            if trip.tanker != self.tanker.name or not trip.calls:
                continue
            orders = [self._order_for(call, voyage) for call in trip.calls]
            if trip.departs is None and self._is_away:
                self._orders = orders
            elif trip.departs is None:  # it was taken to have left
                short = trip.delivers - self.aboard
                self._later.append((replace(trip, departs=self.now, loads=max(short, 0)), orders))
            else:
                self._later.append((trip, orders))
        if self._orders and self._orders[0].call.dredger == self._serving:
            del self._orders[0]
        if self._serving or self._is_in_lock:
            self._has_new_orders = True
        else:
            self._process.interrupt(NEW_ORDERS)

    def _order_for(self, call: ScheduledCall, voyage: ScheduleVoyage) -> _Order:
        starts = call.completes - self._waters.tanks[call.dredger].dredger.service_for(call.litres, self.tanker)
        return _Order(call, voyage.tanks[call.dredger].level.at(starts))

    def _work(self) -> Activity:
        while True:
            self._has_new_orders = False
            with suppress(simpy.Interrupt):
                if self._is_away and self._orders and self._within_hold(LITRES_STEP):
                    yield from self._call(self._orders[0])
                elif self._is_away:
                    yield from self._come_home()
                elif self._later:
                    yield from self._leave(*self._later[0])
                else:
                    yield self.env.event()

    def _say(self, kind: FactKind, **keys: Any) -> None:
        if kind not in ("loaded", "home"):
            self._placed_at = self.now
        self._waters.say(Fact(kind, self.now, self.tanker.name, **keys))

    def _say_km(self) -> None:
        place = self.place
        self._say("km", km=place.km, direction=place.direction, past_lock=place.past_lock)

    def _leave(self, trip: ScheduledTrip, orders: list[_Order]) -> Activity:
        """Load, and leave at the trip's time or as soon after it as the tanker may move."""
        assert trip.departs is not None
        loads = trip.loads
        if self.tanker.capacity is not None:
            loads = min(loads, self.tanker.capacity - self.aboard)
        if loads and self._loading_since is None:
            yield from self.lie_until(trip.departs - self.tanker.reload)
            yield from self.wait_for({}, "broken")
            self._loading_since = self.now
        if loads and self._loading_since is not None:
            yield from self.lie_until(self._loading_since + self.tanker.reload)
        yield from self.lie_until(trip.departs)
        self._loading_since = None
        if loads:
            self.aboard += loads
            self.loaded += loads
            self._say("loaded", litres=loads)
        yield from self.wait_for({}, *self.gates)
        del self._later[0]
        self._orders = orders
        self._is_away = True
        self.trips.append(Interval(self.now, self._waters.draws.end))
        self._say("left")

    def _come_home(self) -> Activity:
        yield from self.sail_to(self._waters.fleet.river.base_km)
        if self._placed_at == self.now:  # within one minute, the books take a homecoming first
            yield self.env.timeout(1)
        self._is_away = False
        self._orders = []
        self.trips[-1] = Interval(self.trips[-1].start, self.now)
        self._say("home")

    def _call(self, order: _Order) -> Activity:
        call = order.call
        tank = self._waters.tanks[call.dredger]
        dredger = tank.dredger
        yield from self.sail_to(dredger.km or 0)
        yield from self.wait_for({"berth": dredger.calendar}, "broken")
        del self._orders[0]
        tank.moor()
        pace = self._waters.draws.service(dredger.name, self._waters.day())

        def minutes_for(litres: Exact) -> int:
            return max(half_up(pace * dredger.service_for(litres, self.tanker)), 1)

        litres = self._litres(order, tank, tank.level_at(self.now + minutes_for(call.litres)))
        if litres:
            self._say("arrived", dredger=dredger.name, direction=call.direction)
            self._serving = dredger.name
            yield self.env.timeout(minutes_for(litres))
            self._serving = ""
            litres = _fitting(litres, tank, tank.level_at(self.now))
        tank.cast_off(litres)
        self.aboard -= litres
        self.delivered[dredger.name] += litres
        if litres:
            self._say("served", dredger=dredger.name, litres=litres, direction=call.direction)
        else:
            self._say("passed", dredger=dredger.name, direction=call.direction)

    def _litres(self, order: _Order, tank: TrueTank, level: Exact) -> Exact:
        """What to pump into a tank that will be at this `level` by the end of the service.

        One that is emptier than was thought is brought up to the level that was meant, from what later calls leave.
        """
        litres = order.call.litres
        promised = sum(later.call.litres for later in self._orders)
        missing = order.level - tank.level_at(self.now)
        spare = self._within_hold(litres + missing + promised) - promised
        return _fitting(self._within_hold(max(litres, spare)), tank, level)

    def _within_hold(self, litres: Exact) -> Exact:
        if self.tanker.capacity is not None:
            litres = min(litres, self.aboard)
        return litres // LITRES_STEP * LITRES_STEP

    def _minutes_taken(self, minutes: int, homeward: bool) -> int:
        return half_up(minutes * self._waters.draws.travel(self.tanker.name, self._waters.day(), homeward))

    def _pass_chamber(self, lock: Lock) -> Activity:
        self._say_km()
        self._is_in_lock = True
        yield from super()._pass_chamber(lock)
        self._is_in_lock = False
        if self._has_new_orders:
            raise simpy.Interrupt(NEW_ORDERS)


def _fitting(litres: Exact, tank: TrueTank, level: Exact) -> Exact:
    if tank.capacity is None:
        return litres
    return max(min(litres, (tank.capacity - level) // LITRES_STEP * LITRES_STEP), 0)
