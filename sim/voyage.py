"""The tanker as a SimPy process: it sails from call to call, and the clock and the tanks say what that costs."""

import math

import simpy

from scenarios.events import Events
from scenarios.numbers import Exact
from scenarios.plan import Call, Plan, Stop, TimedPlan
from scenarios.position import Position
from scenarios.scenario import Scenario
from sim.fuel import Hold, Tank
from sim.gates import Activity
from sim.helm import Helm
from sim.log import Entry, Fuel, Voyage


def sail(scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None) -> Voyage:
    """Sail a plan from the base, or from a position in mid-trip, until the tanker is home."""
    trip = _RoundTrip(scenario, plan, events, position)
    trip.env.run(until=trip.env.process(trip.sail()))
    for tank in trip.tanks.values():
        tank.close()
    helm, running = trip.helm, scenario.running_price(trip.helm.now)
    spells = sorted((spell for tank in trip.tanks.values() for spell in tank.spells), key=lambda spell: spell.start)
    log = helm.log + [Entry(spell.start, "runs dry", spell.dredger) for spell in spells]
    sailed = TimedPlan(
        trips=plan.trips,
        scenario=scenario,
        stops=tuple(trip.stops),
        values=scenario.amounts([sum(column) for column in zip(running, *trip.paid, strict=True)]),
        returns_at=helm.now,
        events=events,
        position=position,
        running=scenario.amounts(running),
    )
    fuel = Fuel(
        tanks={number: tuple(tank.readings) for number, tank in trip.tanks.items()},
        load=tuple(trip.hold.readings) if trip.hold else (),
        dry=tuple(spells),
        overflows=tuple(trip.overflows),
    )
    log.sort(key=lambda entry: entry.time)
    return Voyage(sailed, tuple(log), tuple(helm.track), fuel, tuple(helm.lockings), tuple(helm.waits))


class _RoundTrip:
    def __init__(self, scenario: Scenario, plan: Plan, events: Events, position: Position | None) -> None:
        self.scenario, self.plan, self.position = scenario, plan, position
        self.begins = position.time if position else int(scenario.river.tanker.ready)
        advanced = dict(position.advanced if position else ())
        self.env = env = simpy.Environment(min(self.begins, int(scenario.fuel_at), *advanced.values()))
        self.helm = Helm(env, scenario, events)
        served = set(position.served if position else ())
        self.waiting = {call.dredger for call in plan.calls} - served
        self.advanced = set(advanced)
        fleet = [(number, scenario.dredger(number)) for number in sorted(self.waiting)]
        self.berths = {number: simpy.Resource(env) for number in self.waiting}
        self.tanks = {
            number: Tank(env, number, dredger.fuel, dredger.burn, int(scenario.fuel_at))
            for number, dredger in fleet
            if dredger.fuel is not None and dredger.burn is not None
        }
        for number, minute in advanced.items():
            env.process(self._earlier_advance(number, minute))
        calls = [call for call in plan.calls if call.dredger in self.waiting]
        to_come = [self._litres(call) for call in calls if call.direction == "back" or call.dredger not in advanced]
        known = [litres for litres in to_come if litres is not None]
        self.hold = Hold(env, known, self.begins) if known and len(known) == len(to_come) else None
        self.stops: list[Stop] = []
        self.paid: list[tuple[int, int]] = []
        self.overflows: list[tuple[int, Exact]] = []

    def sail(self) -> Activity:
        helm, start = self.helm, self.position or Position(at=1, time=0)
        yield self.env.timeout(self.begins - helm.now)
        helm.note("departs")
        farthest = start.at
        if start.direction == "out":
            farthest = self.plan.outbound[-1]
            for number in range(start.at, farthest + 1):
                yield from helm.sail_leg(number, "out", start.lead if self.position and number == start.at else None)
                if Call(number, "out") in self.plan.calls:
                    yield from self._serve(Call(number, "out"))
                else:
                    helm.note("passes", number)
            helm.note("turns", farthest)
        else:
            yield from helm.sail_leg(farthest + 1, "back", start.lead)
        for number in range(farthest, 0, -1):
            if number in self.waiting:
                yield from self._serve(Call(number, "back" if Call(number, "back") in self.plan.calls else "out"))
            yield from helm.sail_leg(number, "back")
        helm.note("home")

    def _is_advance(self, call: Call) -> bool:
        return call.direction == "out" and Call(call.dredger, "back") in self.plan.calls

    def _litres(self, call: Call) -> Exact | None:
        dredger = self.scenario.dredger(call.dredger)
        if call.dredger not in self.plan.split or not dredger.split or dredger.order is None:
            return dredger.order
        return dredger.split.advance if call.direction == "out" else dredger.order - dredger.split.advance

    def _minutes(self, call: Call) -> int:
        dredger = self.scenario.dredger(call.dredger)
        if call.dredger not in self.plan.split or not dredger.split:
            return dredger.service
        return dredger.split.first_service if call.direction == "out" else dredger.split.second_service

    def _earlier_advance(self, number: int, minute: int) -> Activity:
        yield self.env.timeout(minute - self.env.now)
        self._deliver(number, self._litres(Call(number, "out")))

    def _serve(self, call: Call) -> Activity:
        helm, number = self.helm, call.dredger
        dredger, arrives, litres = self.scenario.dredger(number), helm.now, self._litres(call)
        helm.note("arrives", number)
        with self.berths[number].request() as berth:
            yield berth
            if dredger.calendar:
                yield from helm.wait_at(dredger.calendar, "berth", dredger=number)
            starts = helm.now
            yield from self._moor_and_pump(call, litres)
        helm.note("advances" if self._is_advance(call) else "completes", number)
        helm.fix()
        if self._is_advance(call):
            self.advanced.add(number)
            units = (0, 0)
        else:
            self.waiting.remove(number)
            units = self._price(number)
        self.paid.append(units)
        penalties = self.scenario.amounts(units)
        self.stops.append(Stop(number, dredger.name, call.direction, arrives, starts, helm.now, penalties, litres))

    def _moor_and_pump(self, call: Call, litres: Exact | None) -> Activity:
        number, minutes = call.dredger, self._minutes(call)
        if number not in self.advanced and (slower := self.helm.extra["service", number]):
            self.helm.note("slowed", number, slower)
            minutes += slower
        until_it_counts = minutes
        if self.scenario.deliveries.fuel_counts == "pumping":
            until_it_counts = min(math.ceil(self.scenario.river.tanker.mooring), minutes)
        yield self.env.timeout(until_it_counts)
        self._deliver(number, litres)
        if minutes > until_it_counts:
            yield self.env.timeout(minutes - until_it_counts)
        if self.hold:
            yield from self.hold.draw(litres or 0)

    def _deliver(self, number: int, litres: Exact | None) -> None:
        if not (tank := self.tanks.get(number)):
            return
        tank.fill(litres)
        capacity = self.scenario.dredger(number).tank
        if capacity is not None and tank.level > capacity:
            self.overflows.append((number, tank.level))

    def _price(self, number: int) -> tuple[int, int]:
        """Terms that begin when the tank is dry are priced by the minutes that this tank did stand dry."""
        dry, tank = self.scenario.dredger(number).dry, self.tanks.get(number)
        dry_clock = dry + tank.dry_minutes if tank and dry is not None else None
        return self.scenario.price(number, self.helm.now, dry_clock)
