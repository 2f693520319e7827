"""Completion times under events, or from a position in mid-trip, for many strategies at once."""

from collections.abc import Iterable

import numpy as np

from scenarios.events import Events, Halt, extra_minutes
from scenarios.plan import Position
from scenarios.scenario import Scenario
from solvers.arrays import Choices, Ints

DEPARTURE = Position(at=0, time=0)


class Halts:
    """Halts merged and cut to what lies from `since` on."""

    def __init__(self, halts: Iterable[Halt], since: int) -> None:
        self.spans: list[list[int]] = []
        for start, end in sorted((max(halt.start, since), halt.end) for halt in halts):
            if self.spans and start <= self.spans[-1][1]:
                self.spans[-1][1] = max(self.spans[-1][1], end)
            elif start < end:
                self.spans.append([start, end])
        self.minutes = sum(end - start for start, end in self.spans)

    def sail(self, clock: Ints, minutes: int) -> Ints:
        """When a leg begun at `clock` ends. Each halt in turn adds the part of it that is left when it is met."""
        if not minutes:
            return clock
        arrival = clock + minutes
        for start, end in self.spans:
            arrival += (arrival > start) * (end - np.minimum(np.maximum(clock, start), end))
        return arrival


class Trip:
    """What is left to sail, with delays and slow services already added. Lists are indexed by dredger less one."""

    def __init__(self, scenario: Scenario, events: Events = (), position: Position | None = None) -> None:
        self.scenario = scenario
        self.position = start = position or DEPARTURE
        extra = extra_minutes(events)
        self.out, self.back, self.service = (
            [getattr(dredger, key) + extra[key, number] for number, dredger in enumerate(scenario.dredgers, 1)]
            for key in ("out", "back", "service")
        )
        self.halts = Halts((event for event in events if isinstance(event, Halt)), start.time)
        self.waiting = np.ones(scenario.size, bool)
        self.waiting[[number - 1 for number in start.served]] = False
        outbound = start.direction == "out"
        self.ahead = range(max(start.at - 1, 0), scenario.size) if outbound else range(0)
        self.turn = scenario.size if outbound else start.at
        self.lead = 0
        if position:
            self.lead = start.lead and start.lead + extra[start.direction, start.at + (not outbound)]
            if outbound:
                self.out[start.at - 1], self.lead = self.lead, 0

    @property
    def horizon(self) -> int:
        """No strategy is home later."""
        legs = self.lead + sum(self.out[index] for index in self.ahead) + sum(self.back[: self.turn])
        return self.position.time + legs + int(np.dot(self.service, self.waiting)) + self.halts.minutes

    @property
    def halts_ahead(self) -> bool:
        return any(start < self.horizon - self.halts.minutes for start, _ in self.halts.spans)

    def completions(self, choices: Choices) -> tuple[Ints, Ints]:
        """Completion times [strategy, dredger], 0 for those already served, and the times of coming home."""
        outbound = choices.T
        done = np.zeros(outbound.shape, np.int64)
        clock = self.halts.sail(np.full(len(choices), self.position.time), self.lead)
        for index in self.ahead:
            clock = self.halts.sail(clock, self.out[index]) + outbound[index] * self.service[index]
            done[index] = clock
        for index in range(self.turn - 1, -1, -1):
            if self.waiting[index]:
                now = ~outbound[index] | (index not in self.ahead)
                clock = clock + now * self.service[index]
                np.copyto(done[index], clock, where=now)
            clock = self.halts.sail(clock, self.back[index])
        return done.T, clock
