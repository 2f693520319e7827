"""The dredgers' tanks, which drain and are filled, and the tanker's hold."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm

import simpy

from scenarios.text.numbers import Exact
from sim.gates import Activity
from sim.log import DrySpell


class Tank:
    """It burns for each whole minute that its fuel covers, and then stands dry until a delivery."""

    def __init__(self, env: simpy.Environment, dredger: int, fuel: Exact, burn: Exact, read_at: int) -> None:
        self._env, self._dredger = env, dredger
        self.level, self._per_minute, self._since = fuel, Fraction(burn, 60), read_at
        self._dry_since: int | None = None
        self._delivery = env.event()
        self.readings: list[tuple[int, Exact]] = [(read_at, fuel)]
        self.spells: list[DrySpell] = []
        env.process(self._burn())

    @property
    def dry_minutes(self) -> int:
        """Those that a delivery has ended."""
        return sum(spell.end - spell.start for spell in self.spells if spell.end is not None)

    @property
    def minutes_dry_now(self) -> int:
        """Those of a spell that no delivery has ended yet."""
        return 0 if self._dry_since is None else int(self._env.now) - self._dry_since

    def _burn(self) -> Activity:
        env = self._env
        yield env.timeout(self._since - env.now)
        while self._per_minute:
            delivery = self._delivery
            yield env.timeout(self.level // self._per_minute) | delivery
            if not delivery.triggered:
                self._read()
                self._dry_since = int(env.now)
                yield delivery

    def _read(self) -> None:
        """What is too little for a whole minute is lost only once the dredger has stood dry."""
        now = int(self._env.now)
        if self._dry_since is not None:
            if now == self._dry_since:
                return
            self.readings[-1] = (self._dry_since, 0)
            self.level, self._since = 0, now
        elif now >= self._since:
            self.level, self._since = self.level - (now - self._since) * self._per_minute, now
        else:
            return
        self.readings.append((now, self.level))

    def fill(self, litres: Exact | None) -> None:
        """An order of unknown size ends the record: the tank is taken to last."""
        self._end_spell(int(self._env.now))
        if litres is None:
            self._per_minute = Fraction(0)
        else:
            self.level += litres
            self.readings.append((self._since, self.level))
        self._begin_again()

    def measure(self, litres: Exact) -> None:
        """A dredger that is found with fuel has not stood dry since its last delivery, whatever was thought."""
        if self._dry_since is not None and litres < self._per_minute:
            return
        if self._dry_since is not None:
            self.readings.pop()
        self._dry_since, self.level, self._since = None, litres, int(self._env.now)
        self.readings.append((self._since, litres))
        self._begin_again()

    def _begin_again(self) -> None:
        self._delivery.succeed()
        self._delivery = self._env.event()

    def close(self) -> None:
        self._end_spell(None)

    def _end_spell(self, end: int | None) -> None:
        self._read()
        if self._dry_since is not None and self._dry_since < self._env.now:
            self.spells.append(DrySpell(self._dredger, self._dry_since, end))
        self._dry_since = None


class Hold:
    """A tanker's cargo. A Container is safe only with integers, so litres are split into equal parts."""

    def __init__(self, env: simpy.Environment, full: Exact, deliveries: Iterable[Exact]) -> None:
        self._parts = lcm(full.denominator, *(litres.denominator for litres in deliveries))
        self._full = int(full * self._parts)
        self._cargo = simpy.Container(env, init=self._full)

    @property
    def litres(self) -> Exact:
        return Fraction(int(self._cargo.level), self._parts)

    def draw(self, litres: Exact) -> Activity:
        """No more than there is: reported deliveries may have left it short."""
        if parts := min(int(litres * self._parts), self._cargo.level):
            yield self._cargo.get(parts)

    def fill(self) -> Activity:
        if room := self._full - self._cargo.level:
            yield self._cargo.put(room)
