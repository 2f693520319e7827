"""A finished voyage, read at any moment. Playing, stepping and scrubbing only change the time asked for."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scenarios.numbers import Exact
from scenarios.plan import Stop
from scenarios.scenario import Direction, Values
from sim.log import Voyage, Wait

DredgerState = Literal["waiting", "penalty", "serving", "done"]


@dataclass(frozen=True)
class Moment:
    time: int
    place: float
    heading: Direction
    states: tuple[DredgerState, ...]  # one for each dredger
    serving: int | None
    pumped: float  # the share of the current service that is done
    wait: Wait | None  # what is holding the tanker up
    accrued: Values
    stops_done: int
    entries: int  # how much of the log has happened
    load: float | None  # litres aboard the tanker
    finished: bool

    @property
    def halted(self) -> bool:
        return self.wait is not None and self.wait.cause == "halt"


class Replay:
    def __init__(self, voyage: Voyage) -> None:
        self.voyage = voyage
        self.start, self.end = voyage.track[0].time, voyage.plan.returns_at
        self.track = [(fix.time, float(fix.place)) for fix in voyage.track]
        self._times = [entry.time for entry in voyage.log]
        self._turn = next((entry.time for entry in voyage.log if entry.kind == "turns"), self.start)
        self._completions = [stop.completes for stop in voyage.plan.stops]
        self._stops: defaultdict[int, list[Stop]] = defaultdict(list)
        self._paid = [(0, 0)]  # the sums after each stop
        for stop in voyage.plan.stops:
            self._stops[stop.dredger].append(stop)
            first, second = voyage.plan.scenario.units(stop.penalties)
            self._paid.append((self._paid[-1][0] + first, self._paid[-1][1] + second))
        self._spells: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for spell in voyage.fuel.dry:
            if spell.end is not None:
                self._spells[spell.dredger].append((spell.start, spell.end))

    def at(self, time: float) -> Moment:
        time = min(max(time, self.start), self.end)
        plan, minute = self.voyage.plan, int(time)
        done = bisect_right(self._completions, minute)
        states: list[DredgerState] = ["done"] * plan.scenario.size
        running = plan.scenario.running_price(minute)
        first, second = self._paid[done][0] + running[0], self._paid[done][1] + running[1]
        for stop in plan.stops[done:]:
            units = self._accrued(stop.dredger, minute) if any(stop.penalties) else (0, 0)
            first, second = first + units[0], second + units[1]
            states[stop.dredger - 1] = "penalty" if any(units) else "waiting"
        serving, pumped = None, 0.0
        if done < len(plan.stops) and (stop := plan.stops[done]).starts <= minute:
            serving, pumped = stop.dredger, (time - stop.starts) / (stop.completes - stop.starts)
            states[serving - 1] = "serving"
        loads = [float(litres) for _, litres in self.voyage.fuel.load[done : done + 2]]
        return Moment(
            time=minute,
            place=self.place(time),
            heading="back" if time >= self._turn else "out",
            states=tuple(states),
            serving=serving,
            pumped=pumped,
            wait=self._wait_at(minute),
            accrued=plan.scenario.amounts((first, second)),
            stops_done=done,
            entries=bisect_right(self._times, minute),
            load=loads[0] + (loads[-1] - loads[0]) * pumped if loads else None,
            finished=time >= self.end,
        )

    def _accrued(self, number: int, minute: int) -> tuple[int, int]:
        scenario = self.voyage.plan.scenario
        dry = scenario.dredger(number).dry
        if dry is None:
            return scenario.price(number, minute)
        dry_minutes = sum(max(min(end, minute) - start, 0) for start, end in self._spells[number])
        return scenario.price(number, minute, dry + dry_minutes)

    def _wait_at(self, minute: int) -> Wait | None:
        waits = self.voyage.waits
        begun = bisect_right(waits, minute, key=lambda wait: wait.start)
        return waits[begun - 1] if begun and minute < waits[begun - 1].end else None

    def place(self, time: float) -> float:
        return _between(self.track, time)

    def tank(self, number: int, time: int) -> tuple[float, float] | None:
        """A dredger's litres, with the fuel being pumped shown as it comes, and the most that it holds."""
        if not (readings := self.voyage.fuel.tanks.get(number)):
            return None
        scenario, litres = self.voyage.plan.scenario, _between(readings, time)
        for stop in self._stops[number]:
            if stop.starts <= time < stop.completes and scenario.deliveries.fuel_counts != "pumping":
                litres += float(stop.litres or 0) * (time - stop.starts) / (stop.completes - stop.starts)
        return litres, float(scenario.dredger(number).tank or max(level for _, level in readings))

    def next_event(self, time: float) -> int:
        at = bisect_right(self._times, time)
        return self._times[at] if at < len(self._times) else self.end

    def previous_event(self, time: float) -> int:
        at = bisect_left(self._times, time)
        return max(self._times[at - 1], self.start) if at else self.start


def _between(readings: Sequence[tuple[int, Exact | float]], time: float) -> float:
    at = bisect_right(readings, time, key=lambda reading: reading[0])
    if at == 0:
        return float(readings[0][1])
    if at == len(readings):
        return float(readings[-1][1])
    (before, low), (after, high) = readings[at - 1], readings[at]
    return float(low) + float(high - low) * (time - before) / (after - before)
