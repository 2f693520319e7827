"""Fog: each halt is a process that interrupts whatever is under way."""

from collections.abc import Generator
from typing import Any

import simpy

from scenarios.events import Halt

Activity = Generator[simpy.Event, Any, None]


class Weather:
    def __init__(self, env: simpy.Environment) -> None:
        self._env = env
        self._halts = 0
        self.clears = env.event()
        self.under_way: simpy.Process | None = None

    @property
    def foggy(self) -> bool:
        return self._halts > 0

    def halt(self, halt: Halt) -> Activity:
        env = self._env
        if halt.end <= max(halt.start, env.now):
            return
        yield env.timeout(max(halt.start - env.now, 0))
        self._halts += 1
        if self.under_way:
            tanker, self.under_way = self.under_way, None
            tanker.interrupt()
        yield env.timeout(halt.end - env.now)
        self._halts -= 1
        if not self._halts:
            self.clears.succeed()
            self.clears = env.event()
