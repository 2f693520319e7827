"""The tanker as a SimPy process: it sails, passes locks, takes berths and pumps, and the clock says when."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

import simpy

from scenarios.events import Events, Halt, extra_minutes
from scenarios.numbers import Exact
from scenarios.plan import Call, Plan, Stop, TimedPlan
from scenarios.position import Position
from scenarios.river import Leg, Lock
from scenarios.scenario import Direction, Scenario
from sim.fuel import Hold, Tank
from sim.halts import Activity, Weather
from sim.log import Entry, Fix, Fuel, Kind, Locking, Voyage


def sail(scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None) -> Voyage:
    """Sail a plan from the base, or from a position in mid-trip, until the tanker is home."""
    tanker = _Tanker(scenario, plan, events, position)
    tanker.env.run(until=tanker.env.process(tanker.round_trip()))
    for tank in tanker.tanks.values():
        tank.close()
    spells = sorted((spell for tank in tanker.tanks.values() for spell in tank.spells), key=lambda spell: spell.start)
    log = tanker.log + [Entry(spell.start, "runs dry", spell.dredger) for spell in spells]
    return Voyage(
        TimedPlan(
            plan.trips, scenario, tuple(tanker.stops), scenario.amounts(tanker.totals), tanker.now, events, position
        ),
        tuple(sorted(log, key=lambda entry: entry.time)),
        tuple(tanker.track),
        Fuel(
            {number: tuple(tank.readings) for number, tank in tanker.tanks.items()},
            tuple(tanker.hold.readings) if tanker.hold else (),
            tuple(spells),
        ),
        tuple(tanker.lockings),
    )


@dataclass
class _Progress:
    """How far the tanker is through a leg, by the minutes of way that it has made."""

    leg: int
    direction: Direction
    minutes: int
    left: int

    @property
    def place(self) -> Exact:
        to_go = Fraction(self.left, self.minutes) if 0 < self.left < self.minutes else int(self.left > 0)
        return self.leg - to_go if self.direction == "out" else self.leg - 1 + to_go


class _Tanker:
    def __init__(self, scenario: Scenario, plan: Plan, events: Events, position: Position | None) -> None:
        self.scenario, self.plan, self.position = scenario, plan, position
        self.begins = position.time if position else 0
        self.env = env = simpy.Environment(min(self.begins, int(scenario.fuel_at)))
        self.extra = extra_minutes(events)
        self.weather = Weather(env)
        for event in events:
            if isinstance(event, Halt):
                env.process(self.weather.halt(event))
        served = set(position.served if position else ())
        self.waiting = {number: d for number, d in enumerate(scenario.dredgers, 1) if number not in served}
        self.berths = {number: simpy.Resource(env) for number in self.waiting}
        self.chambers = {lock: simpy.Resource(env) for lock in scenario.river.locks}
        self.tanks = {
            number: Tank(env, number, d.fuel, d.burn, int(scenario.fuel_at))
            for number, d in self.waiting.items()
            if d.fuel is not None and d.burn is not None
        }
        orders = [d.order for d in self.waiting.values() if d.order is not None]
        self.hold = Hold(env, orders, self.begins) if orders and len(orders) == len(self.waiting) else None
        self.log: list[Entry] = []
        self.track: list[Fix] = []
        self.stops: list[Stop] = []
        self.lockings: list[Locking] = []
        self.totals = [0, 0]
        self.progress = _Progress(1, "out", 0, 0)

    @property
    def now(self) -> int:
        return int(self.env.now)

    def note(self, kind: Kind, dredger: int = 0, minutes: int = 0) -> None:
        self.log.append(Entry(self.now, kind, dredger, minutes))

    def round_trip(self) -> Activity:
        yield self.env.timeout(self.begins - self.now)
        self.note("departs")
        start = self.position or Position(at=1, time=0)
        last = start.at
        if start.direction == "out":
            last = self.scenario.size
            for number in range(start.at, last + 1):
                yield from self.leg(number, "out", start.lead if self.position and number == start.at else None)
                if Call(number, "out") in self.plan.calls:
                    yield from self.serve(number, "out")
                else:
                    self.note("passes", number)
            self.note("turns", last)
        else:
            yield from self.leg(last + 1, "back", start.lead)
        for number in range(last, 0, -1):
            if number in self.waiting:
                yield from self.serve(number, "out" if number == self.scenario.size else "back")
            yield from self.leg(number, "back")
        self.note("home")

    def leg(self, number: int, direction: Direction, lead: int | None = None) -> Activity:
        """Sail a whole leg, or only its last `lead` minutes. Beyond the last dredger there is only open water."""
        whole = self.scenario.dredger(number).leg(direction) if number <= self.scenario.size else Leg(())
        delay = 0 if lead == 0 else self.extra[direction, number]
        if delay:
            self.note("delayed", number, delay)
        ahead = (whole if lead is None else whole.last(lead)).delayed(delay)
        self.progress = _Progress(number, direction, max(whole.minutes + delay, ahead.minutes), ahead.minutes)
        self.fix()
        for stage in ahead.stages:
            if isinstance(stage, Lock):
                yield from self.lock_through(stage)
            else:
                yield from self.move(stage)
        if ahead.minutes:
            self.fix()

    def lock_through(self, lock: Lock) -> Activity:
        with self.chambers[lock].request() as chamber:
            yield chamber
            entered = self.now
            yield from self.move(lock.minutes)
        self.lockings.append(Locking(lock, entered, self.now))

    def move(self, minutes: int) -> Activity:
        """Make so many minutes of way, lying still through any halt."""
        while minutes:
            if self.weather.foggy:
                yield from self.lie_still()
            began, self.weather.under_way = self.now, self.env.active_process
            with suppress(simpy.Interrupt):
                yield self.env.timeout(minutes)
                self.weather.under_way = None
            minutes -= self.now - began
            self.progress.left -= self.now - began

    def lie_still(self) -> Activity:
        if self.track[-1].time < self.now:
            self.fix()
        self.note("halts")
        while self.weather.foggy:
            yield self.weather.clears
        self.note("resumes")
        self.fix()

    def fix(self) -> None:
        self.track.append(Fix(self.now, min(self.progress.place, self.scenario.size)))

    def serve(self, number: int, direction: Direction) -> Activity:
        dredger, arrives = self.waiting.pop(number), self.now
        self.note("arrives", number)
        with self.berths[number].request() as berth:
            yield berth
            starts = self.now
            if slower := self.extra["service", number]:
                self.note("slowed", number, slower)
            yield self.env.timeout(dredger.service + slower)
            if self.hold:
                yield from self.hold.draw(dredger.order or 0)
            if number in self.tanks:
                self.tanks[number].fill(dredger.order)
        self.note("completes", number)
        self.track.append(Fix(self.now, number))
        units = self.scenario.price(number, self.now)
        self.totals = [self.totals[0] + units[0], self.totals[1] + units[1]]
        self.stops.append(
            Stop(number, dredger.name, direction, arrives, starts, self.now, self.scenario.amounts(units))
        )
