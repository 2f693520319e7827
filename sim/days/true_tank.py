"""A tank on the true river of a season: it burns more or less than it is said to, and is read now and then."""

import math
from collections.abc import Callable
from contextlib import suppress

import simpy

from scenarios.model.dredger import Dredger
from scenarios.model.fact import Fact
from scenarios.model.fleet import Fleet
from scenarios.model.state import DredgerState
from scenarios.text.numbers import Exact
from sim.days.tank import FleetTank
from sim.engine import ScaledEngine
from sim.gates import Activity

_LAST_LITRES = 10  # at which a dredger says that it is about to stop


class TrueTank(FleetTank):
    """A tank whose reports are enough for the accounts to know each dry minute.

    It is read when a tanker comes alongside, and when it is down to its last litres. From then until the delivery it
    burns just what it is said to. A reading is in whole litres, and the tank loses the odd part.
    """

    def __init__(
        self, env: simpy.Environment, fleet: Fleet, dredger: Dredger, state: DredgerState, say: Callable[[Fact], None]
    ) -> None:
        super().__init__(fleet, dredger, state)
        self._env = env
        self._say = say
        self._stated = self._engine
        self._factor: Exact = 1
        self._alongside = 0  # tankers
        self._is_nearly_dry = False
        self._last_reading = (self.time, self.level.last)
        self._watch = env.process(self._watch_last_litres())

    @property
    def _now(self) -> int:
        return int(self._env.now)

    def read(self) -> None:
        """Report its litres."""
        litres = math.floor(self.burn_until(self._now))
        self.level.add(self._now, litres)
        if self._last_reading != (self._now, litres):
            self._last_reading = (self._now, litres)
            self._say(Fact("reading", self._now, dredger=self.dredger.name, litres=litres))

    def begin_day(self, factor: Exact) -> None:
        """Report its litres, and from now on burn so many times what it is said to."""
        self.read()
        self._factor = factor
        self._set_engine()

    def set_working(self, working: bool) -> None:
        """Break down, or work again."""
        self.burn_until(self._now)
        self._working = working
        self._dry_since = None
        self._set_engine()
        self._say(Fact("working" if working else "stopped", self._now, dredger=self.dredger.name))

    def moor(self) -> None:
        """A tanker has come to serve it."""
        if self._factor != 1 and not self._alongside:
            self.read()
        self._alongside += 1
        self._set_engine()

    def level_at(self, time: int) -> Exact:
        """Its litres at a later minute, if it burns on as it does now."""
        level = self.burn_until(self._now)
        if self._engine:
            level -= sum(litres for _, litres in self._engine.stretches(self._now, time))
        return max(level, 0)

    def cast_off(self, litres: Exact) -> None:
        """A tanker has given it so many litres, which may be none."""
        if litres:
            self.fill(self._now, litres)
            self._is_nearly_dry = False
        self._alongside -= 1
        self._set_engine()

    def _set_engine(self) -> None:
        self.burn_until(self._now)
        self._engine = None
        if self._working:
            self._engine = self._stated
        if self._engine and self._factor != 1 and not self._alongside and not self._is_nearly_dry:
            self._engine = ScaledEngine(self._engine, self._factor)
        if self._env.active_process is not self._watch:
            self._watch.interrupt()

    def _watch_last_litres(self) -> Activity:
        while True:
            with suppress(simpy.Interrupt):
                if not isinstance(self._engine, ScaledEngine):
                    yield self._env.event()
                    continue
                spare = max(self.burn_until(self._now) - _LAST_LITRES, 0)
                yield self._env.timeout((self._engine.dry_time(self._now, spare) or 0) - self._now)
                self.read()
                self._is_nearly_dry = True
                self._set_engine()
