"""The tanker as a SimPy process: it sails each leg, takes a berth and pumps, and the clock says when."""

from fractions import Fraction

import simpy

from scenarios.events import Events, Halt, extra_minutes
from scenarios.numbers import Exact
from scenarios.plan import Plan, Position, Stop
from scenarios.scenario import Direction, Scenario
from scenarios.strategy import Outbound
from sim.fuel import Hold, Tank
from sim.halts import Steps, Weather
from sim.log import Entry, Fix, Fuel, Kind, Voyage


def sail(scenario: Scenario, outbound: Outbound, events: Events = (), position: Position | None = None) -> Voyage:
    """Sail a strategy from the base, or from a position in mid-trip, until the tanker is home."""
    tanker = _Tanker(scenario, set(outbound), events, position)
    tanker.env.run(until=tanker.env.process(tanker.round_trip()))
    for tank in tanker.tanks.values():
        tank.close()
    spells = sorted((spell for tank in tanker.tanks.values() for spell in tank.spells), key=lambda spell: spell.start)
    log = tanker.log + [Entry(spell.start, "runs dry", spell.dredger) for spell in spells]
    return Voyage(
        Plan(scenario, outbound, tuple(tanker.stops), scenario.amounts(tanker.totals), tanker.now, events, position),
        tuple(sorted(log, key=lambda entry: entry.time)),
        tuple(tanker.track),
        Fuel(
            {number: tuple(tank.readings) for number, tank in tanker.tanks.items()},
            tuple(tanker.hold.readings) if tanker.hold else (),
            tuple(spells),
        ),
    )


class _Tanker:
    def __init__(self, scenario: Scenario, outbound: set[int], events: Events, position: Position | None) -> None:
        self.scenario, self.outbound, self.position = scenario, outbound, position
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
        self.totals = [0, 0]

    @property
    def now(self) -> int:
        return int(self.env.now)

    def note(self, kind: Kind, dredger: int = 0, minutes: int = 0) -> None:
        self.log.append(Entry(self.now, kind, dredger, minutes))

    def round_trip(self) -> Steps:
        yield self.env.timeout(self.begins - self.now)
        self.note("departs")
        start = self.position or Position(at=1, time=0)
        last = start.at
        if start.direction == "out":
            last = self.scenario.size
            for number in range(start.at, last + 1):
                yield from self.leg(number, "out", start.lead if self.position and number == start.at else None)
                if number in self.outbound:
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

    def leg(self, leg: int, direction: Direction, lead: int | None = None) -> Steps:
        """Sail a whole leg, or only its last `lead` minutes."""
        whole = getattr(self.scenario.dredger(leg), direction) if leg <= self.scenario.size else 0
        delay = 0 if lead == 0 else self.extra[direction, leg]
        if delay:
            self.note("delayed", leg, delay)
        left = (whole if lead is None else lead) + delay
        length = max(whole + delay, left)

        def place() -> Exact:
            to_go = Fraction(left, length) if 0 < left < length else int(left > 0)
            return min(leg - to_go if direction == "out" else leg - 1 + to_go, self.scenario.size)

        while left:
            self.track.append(Fix(self.now, place()))
            if self.weather.foggy:
                self.note("halts")
                while self.weather.foggy:
                    yield self.weather.clears
                self.note("resumes")
                continue
            began, self.weather.under_way = self.now, self.env.active_process
            try:
                yield self.env.timeout(left)
                self.weather.under_way = None
            except simpy.Interrupt:
                pass
            left -= self.now - began
        self.track.append(Fix(self.now, place()))

    def serve(self, number: int, direction: Direction) -> Steps:
        dredger, arrives = self.waiting.pop(number), self.now
        self.note("arrives", number)
        with self.berths[number].request() as berth:
            yield berth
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
        self.stops.append(Stop(number, dredger.name, direction, arrives, self.now, self.scenario.amounts(units)))
