"""The dredgers as the tankers meet them: each with a berth, a tank that drains, and a price for being kept waiting."""

import simpy

from scenarios.model.past import Reading
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from sim.fuel import DrainingTank
from sim.gates import Activity
from sim.log import Fuel


class Dredgers:
    """The dredgers that a voyage calls at.

    Attributes:
        waiting: Those that have not had their last delivery, and were not passed for good.
        berths: One for each of them.
        known_facts: The processes that repeat the state's readings and advances, each at its minute.
    """

    def __init__(self, env: simpy.Environment, scenario: Scenario, state: FleetState, called: set[int]) -> None:
        """`called` are the dredgers of the plan. A past is retraced from the start, and follows every tank."""
        self._env = env
        self._scenario = scenario
        self._tanks: dict[int, DrainingTank] = {}
        self._overflows: list[tuple[int, Exact]] = []
        self.known_facts: list[simpy.Process] = []
        self._missed: frozenset[int] = frozenset()
        if state.past:
            self._missed = state.past.missed
            self.waiting = (called | state.past.finished) - self._missed
            for number in sorted(self.waiting | self._missed | scenario.left_out):
                self._follow_tank(number, scenario.first_state)
            self.known_facts += [env.process(self._take_reading(reading)) for reading in state.past.readings]
        else:
            self.waiting = {number for number in called if state.dredger(number).waiting}
            for number in sorted(self.waiting):
                self._join_in(number, state)
        self.berths = {number: simpy.Resource(env) for number in self.waiting}

    def _follow_tank(self, number: int, state: FleetState) -> None:
        tank = state.dredger(number).tank
        if tank and self._scenario.dredger(number).burn is not None:
            self._tanks[number] = DrainingTank(self._env, number, tank)

    def _join_in(self, number: int, state: FleetState) -> None:
        """Follow a tank from a state with no past. An advance is given again, to measure the dry time before it."""
        dredger = state.dredger(number)
        if not dredger.advanced:
            self._follow_tank(number, state)
            return
        first = self._scenario.first_state
        self._follow_tank(number, first)
        litres = (first.dredger(number).owed or 0) - (dredger.owed or 0)
        self.known_facts.append(self._env.process(self._give_advance(number, dredger.advanced.counts, litres)))

    def _give_advance(self, number: int, minute: int, litres: Exact) -> Activity:
        yield self._env.timeout(minute - self._env.now)
        self.deliver(number, litres)

    def _take_reading(self, reading: Reading) -> Activity:
        env = self._env
        yield env.timeout(reading.time - env.now)
        yield env.timeout(0)  # it comes after a delivery that began earlier and counts at this very minute
        dredger = self._scenario.dredger(reading.dredger)
        if tank := self._tanks.get(reading.dredger):
            tank.measure(reading.litres)
        elif dredger.burn is not None and reading.dredger in self.waiting | self._missed:  # it had no `fuel`
            read = dredger.tank_holding(reading.litres, reading.time)
            self._tanks[reading.dredger] = DrainingTank(env, reading.dredger, read)

    def deliver(self, number: int, litres: Exact | None) -> None:
        """Put fuel into a dredger's tank, and note what does not fit."""
        if tank := self._tanks.get(number):
            spilt = tank.fill(litres)
            if spilt:
                self._overflows.append((number, tank.level + spilt))

    def finish(self, number: int, minute: int) -> tuple[int, int]:
        """The penalties of a dredger that has had its last delivery.

        Those for running dry are priced by the minutes that this tank did stand dry. They end when the last delivery
        counts, even one so small that it is burnt before the hose is off.
        """
        self.waiting.remove(number)
        tank = self._tanks.get(number)
        if not tank:
            return self._scenario.price(number, minute)
        return self._scenario.price_after_dry(number, minute, tank.first_dry, tank.dry_minutes)

    def close(self) -> Fuel:
        """End the record of every tank, and return it."""
        tanks = dict(sorted(self._tanks.items()))
        dry_times = {number: tank.first_dry for number, tank in tanks.items()}
        for tank in tanks.values():
            tank.close()
        spells = sorted((spell for tank in tanks.values() for spell in tank.spells), key=lambda spell: spell.start)
        readings = {number: tuple(tank.readings) for number, tank in tanks.items()}
        return Fuel(readings, dry_times, tuple(spells), tuple(self._overflows))
