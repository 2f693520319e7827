"""A finished voyage, read at any moment. Playing, stepping and scrubbing only change the time asked for."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scenarios.model.plan import Stop
from scenarios.model.scenario import Direction, Values
from scenarios.text.numbers import Exact
from sim.log import Course, SailedTrip, Voyage, Wait

DredgerState = Literal["waiting", "penalty", "serving", "done"]
Stage = Literal["not ready", "reloading", "under way", "home"]


@dataclass(frozen=True)
class TankerFrame:
    """One tanker at a moment."""

    tanker: int
    stage: Stage
    trip: int  # which of its trips, counted from 1
    place: float  # as in a `Fix`
    heading: Direction
    serving: int | None
    pumped: float  # the share of the current service that is done
    wait: Wait | None  # what is holding it up
    load: float | None  # litres aboard

    @property
    def halted(self) -> bool:
        return self.wait is not None and self.wait.cause == "halt"


@dataclass(frozen=True)
class Moment:
    time: int
    tankers: tuple[TankerFrame, ...]  # those that sail
    states: tuple[DredgerState, ...]  # one for each dredger
    accrued: Values
    stops_done: int  # those that complete by `time`
    entries: int  # how much of the log has happened
    finished: bool


class _Follower:
    """Reads one tanker's course."""

    def __init__(self, course: Course, stops: Sequence[Stop]) -> None:
        self._course, self._stops = course, stops
        self._track = [(fix.time, float(fix.place)) for fix in course.track]
        self._completions = [stop.completes for stop in stops]
        self._beginnings = [trip.departs if trip.reloads is None else trip.reloads for trip in course.trips]

    def at(self, time: float) -> TankerFrame:
        course, minute = self._course, int(time)
        begun = max(bisect_right(self._beginnings, minute), 1)
        trip, done = course.trips[begun - 1], bisect_right(self._completions, minute)
        serving, pumped = None, 0.0
        if done < len(self._stops) and (stop := self._stops[done]).starts <= minute:
            serving, pumped = stop.dredger, (time - stop.starts) / (stop.completes - stop.starts)
        stage: Stage = "under way"
        if minute < trip.departs:
            stage = "not ready" if trip.reloads is None else "reloading"
        elif minute >= trip.home:
            stage = "home"
        waits = course.waits
        last_wait = waits[at - 1] if (at := bisect_right(waits, minute, key=lambda wait: wait.start)) else None
        return TankerFrame(
            tanker=course.tanker,
            stage=stage,
            trip=begun,
            place=_between(self._track, time),
            heading="back" if time >= trip.turns else "out",
            serving=serving,
            pumped=pumped,
            wait=last_wait if last_wait and minute < last_wait.end else None,
            load=self._load(done, pumped, trip, minute),
        )

    def _load(self, done: int, pumped: float, trip: SailedTrip, minute: int) -> float | None:
        """What it had on departure, or after its last stop if that came later, less what is being pumped."""
        if trip.aboard is None:
            return None
        has_called_since = done > 0 and (minute < trip.departs or self._completions[done - 1] > trip.departs)
        litres = self._course.left_aboard[done - 1] if has_called_since else trip.aboard
        return float(litres) - (float(self._stops[done].litres or 0) * pumped if pumped else 0)


class Replay:
    def __init__(self, voyage: Voyage) -> None:
        self.voyage, plan = voyage, voyage.plan
        self.start, self.end = voyage.begins, plan.returns_at
        self._followers = [
            _Follower(course, [stop for stop in plan.stops if stop.tanker == course.tanker])
            for course in voyage.courses
        ]
        self._times = [entry.time for entry in voyage.log]
        self._by_completion = sorted(plan.stops, key=lambda stop: stop.completes)
        self._stops: defaultdict[int, list[Stop]] = defaultdict(list)
        self._paid = [(0, 0)]  # the sums after each stop
        for stop in self._by_completion:
            self._stops[stop.dredger].append(stop)
            first, second = plan.scenario.units(stop.penalties)
            self._paid.append((self._paid[-1][0] + first, self._paid[-1][1] + second))
        self._spells: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        missed = {one.dredger for one in voyage.missed}
        for spell in voyage.fuel.dry:
            if spell.end is not None or spell.dredger in missed:
                self._spells[spell.dredger].append((spell.start, self.end if spell.end is None else spell.end))

    def at(self, time: float) -> Moment:
        time = min(max(time, self.start), self.end)
        scenario, minute = self.voyage.plan.scenario, int(time)
        done = bisect_right(self._by_completion, minute, key=lambda stop: stop.completes)
        states: list[DredgerState] = ["done"] * scenario.size
        first, second = self._paid[done]
        for course in self.voyage.courses:
            running = scenario.reach(course.tanker, 0).scenario.running_price(min(minute, course.trips[-1].home))
            first, second = first + running[0], second + running[1]
        for stop in self._by_completion[done:]:
            units = self.accrued(stop.dredger, minute) if any(stop.penalties) else (0, 0)
            first, second = first + units[0], second + units[1]
            states[stop.dredger - 1] = "penalty" if any(units) else "waiting"
        tankers = tuple(follower.at(time) for follower in self._followers)
        for tanker in tankers:
            if tanker.serving:
                states[tanker.serving - 1] = "serving"
        return Moment(
            time=minute,
            tankers=tankers,
            states=tuple(states),
            accrued=scenario.amounts((first, second)),
            stops_done=done,
            entries=bisect_right(self._times, minute),
            finished=time >= self.end,
        )

    def accrued(self, number: int, minute: int) -> tuple[int, int]:
        """What a dredger that is still waiting has lost by a minute."""
        scenario = self.voyage.plan.scenario
        dry = self.voyage.fuel.dry_times.get(number)
        if dry is None:
            return scenario.price(number, minute)
        dry_minutes = sum(max(min(end, minute) - start, 0) for start, end in self._spells[number])
        return scenario.price_after_dry(number, minute, dry, dry_minutes)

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
