"""The dredgers' tanks, which drain and are filled, and the tanker's hold."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm

import simpy

from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact
from sim.engine import SteadyEngine, engine_of
from sim.gates import Activity
from sim.log import DrySpell


class DrainingTank:
    """A dredger's tank as a process. It burns for each whole minute that its fuel covers, and then stands dry.

    It takes only its first figures from the model's `Tank`, and none of that one's arithmetic.

    Attributes:
        level: The litres when it was last looked at.
        readings: Each (time, litres) at which its level bends or jumps.
        spells: The times for which it has stood dry.
    """

    def __init__(self, env: simpy.Environment, dredger: int, first: Tank) -> None:
        self.level = first.litres
        self.readings: list[tuple[int, Exact]] = [(first.time, first.litres)]
        self.spells: list[DrySpell] = []
        self._env = env
        self._dredger = dredger
        self._capacity = first.capacity
        self._engine = engine_of(first)
        self._since = first.time
        self._dry_since: int | None = None
        self._has_been_filled = False
        self._dry_time_when_filled: int | None = None
        self._delivery = env.event()
        env.process(self._burn())

    @property
    def first_dry(self) -> int | None:
        """When it ran dry before its first delivery, or would have with none. None if it burns nothing."""
        if self._has_been_filled:
            return self._dry_time_when_filled
        if self._dry_since is not None:
            return self._dry_since
        return self._engine.dry_time(self._since, self.level)

    @property
    def dry_minutes(self) -> int:
        """The minutes of the spells that a delivery has ended."""
        return sum(spell.end - spell.start for spell in self.spells if spell.end is not None)

    def _burn(self) -> Activity:
        env = self._env
        yield env.timeout(self._since - env.now)
        while (dry := self._engine.dry_time(self._since, self.level)) is not None:
            delivery = self._delivery
            yield env.timeout(dry - self._since) | delivery
            if not delivery.triggered:
                self._look()
                self._dry_since = int(env.now)
                yield delivery

    def _look(self) -> None:
        """Bring `level` up to now. Less than a minute's fuel is lost only once the dredger has stood dry."""
        now = int(self._env.now)
        if now < self._since or now == self._dry_since:
            return
        if self._dry_since is None:
            for time, litres in self._engine.stretches(self._since, now):
                self.level -= litres
                self.readings.append((time, self.level))
        else:
            self.readings[-1] = (self._dry_since, 0)
            self.level = 0
            self.readings.append((now, 0))
        self._since = now

    def fill(self, litres: Exact | None) -> Exact:
        """Take a delivery, and return the litres that did not fit. After one of unknown size, it is taken to last."""
        self._dry_time_when_filled = self.first_dry
        self._has_been_filled = True
        self._end_spell(int(self._env.now))
        spilt: Exact = 0
        if litres is None:
            self._engine = SteadyEngine(0)
        else:
            self.level += litres
            if self._capacity is not None and self.level > self._capacity:
                spilt = self.level - self._capacity
                self.level = self._capacity
            self.readings.append((self._since, self.level))
        self._begin_again()
        return spilt

    def measure(self, litres: Exact) -> None:
        """Take a reading. A dredger that is found with fuel has not stood dry since its last delivery."""
        now = int(self._env.now)
        if self._dry_since is not None:
            if self._engine.dry_time(now, litres) == now:
                return
            self.readings.pop()
        self._dry_since = None
        self.level = litres
        self._since = now
        self.readings.append((self._since, litres))
        self._begin_again()

    def _begin_again(self) -> None:
        self._delivery.succeed()
        self._delivery = self._env.event()

    def close(self) -> None:
        """End the record, with any spell that is still going on."""
        self._end_spell(None)

    def _end_spell(self, end: int | None) -> None:
        self._look()
        if self._dry_since is not None and self._dry_since < self._env.now:
            self.spells.append(DrySpell(self._dredger, self._dry_since, end))
        self._dry_since = None


class Hold:
    """A tanker's cargo. A Container is safe only with integers, so litres are split into equal parts."""

    def __init__(self, env: simpy.Environment, full: Exact, aboard: Exact, deliveries: Iterable[Exact]) -> None:
        """It is filled up to `full`, and begins with `aboard`. `deliveries` are all that will be drawn from it."""
        self._parts = lcm(full.denominator, aboard.denominator, *(litres.denominator for litres in deliveries))
        self._full = int(full * self._parts)
        self._cargo = simpy.Container(env, init=int(aboard * self._parts))

    @property
    def litres(self) -> Exact:
        return Fraction(int(self._cargo.level), self._parts)

    def draw(self, litres: Exact) -> Activity:
        """Pump out so many litres, or all that there is: reported deliveries may have left it short."""
        if parts := min(int(litres * self._parts), self._cargo.level):
            yield self._cargo.get(parts)

    def fill(self) -> Activity:
        """Load it to the full."""
        if room := self._full - self._cargo.level:
            yield self._cargo.put(room)
