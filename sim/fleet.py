"""The dredgers as the tankers meet them: each with a berth, a tank that drains, and a price for being kept waiting."""

from collections.abc import Collection, Iterable

import simpy

from scenarios.model.past import Reading
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
from sim.fuel import Tank
from sim.gates import Activity
from sim.log import Fuel


class Fleet:
    def __init__(
        self, env: simpy.Environment, scenario: Scenario, waiting: set[int], watched: Collection[int] = ()
    ) -> None:
        """The tanks of the `watched` dredgers are followed too."""
        self._env, self._scenario = env, scenario
        self.waiting = waiting  # for their last delivery
        self.berths = {number: simpy.Resource(env) for number in waiting}
        dredgers = [(number, scenario.dredger(number)) for number in sorted(waiting.union(watched))]
        self._tanks = {
            number: Tank(env, number, dredger.fuel, dredger.burn, int(scenario.fuel_at))
            for number, dredger in dredgers
            if dredger.fuel is not None and dredger.burn is not None
        }
        self._overflows: list[tuple[int, Exact]] = []

    def deliver(self, number: int, litres: Exact | None) -> None:
        if not (tank := self._tanks.get(number)):
            return
        tank.fill(litres)
        capacity = self._scenario.dredger(number).tank
        if capacity is not None and tank.level > capacity:
            self._overflows.append((number, tank.level))

    def take_readings(self, readings: Iterable[Reading]) -> Activity:
        env = self._env
        for reading in readings:
            yield env.timeout(reading.time - env.now)
            yield env.timeout(0)  # it comes after a delivery that began earlier and counts at this very minute
            if tank := self._tanks.get(reading.dredger):
                tank.measure(reading.litres)

    def finish(self, number: int, minute: int, *, served: bool) -> tuple[int, int]:
        """Its penalties. Those for running dry are priced by the minutes that this tank did stand dry.

        They end when the last delivery counts, even one so small that it is burnt before the hose is off.
        """
        self.waiting.remove(number)
        dry, tank = self._scenario.dredger(number).dry, self._tanks.get(number)
        dry_clock = None
        if tank and dry is not None:
            dry_clock = dry + tank.dry_minutes + (0 if served else tank.minutes_dry_now)
        return self._scenario.price(number, minute, dry_clock)

    def close(self) -> Fuel:
        """End the record of every tank."""
        for tank in self._tanks.values():
            tank.close()
        spells = sorted((spell for tank in self._tanks.values() for spell in tank.spells), key=lambda s: s.start)
        readings = {number: tuple(tank.readings) for number, tank in self._tanks.items()}
        return Fuel(readings, tuple(spells), tuple(self._overflows))
