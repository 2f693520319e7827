"""A finished voyage, read at any moment. Playing, stepping and scrubbing only change the time asked for."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scenarios.model.plan import Stop
from scenarios.model.scenario import Direction, Values
from scenarios.text.numbers import Exact
from sim.log import Course, DrySpell, SailedTrip, Voyage, Wait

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
        """Whether a halt, such as fog, is holding it up."""
        return self.wait is not None and self.wait.cause == "halt"


@dataclass(frozen=True)
class Moment:
    """The tankers, the dredgers and the penalties at one minute of a voyage."""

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
        self._course = course
        self._stops = stops
        self._track = [(fix.time, float(fix.place)) for fix in course.track]
        self._completions = [stop.completes for stop in stops]
        self._beginnings = [trip.begins for trip in course.trips]

    def at(self, time: float) -> TankerFrame:
        """The tanker at a time, which may be between two minutes."""
        course = self._course
        minute = int(time)
        begun = max(bisect_right(self._beginnings, minute), 1)
        trip = course.trips[begun - 1]
        done = bisect_right(self._completions, minute)
        serving = None
        pumped = 0.0
        if done < len(self._stops) and (stop := self._stops[done]).starts <= minute:
            serving = stop.dredger
            pumped = (time - stop.starts) / (stop.completes - stop.starts)
        heading: Direction = "out"
        if time >= trip.turns:
            heading = "back"
        return TankerFrame(
            tanker=course.tanker,
            stage=_stage(trip, minute),
            trip=begun,
            place=_between(self._track, time),
            heading=heading,
            serving=serving,
            pumped=pumped,
            wait=self._wait_at(minute),
            load=self._load(done, pumped, trip, minute),
        )

    def _wait_at(self, minute: int) -> Wait | None:
        waits = self._course.waits
        begun = bisect_right(waits, minute, key=lambda wait: wait.start)
        if begun and minute < waits[begun - 1].end:
            return waits[begun - 1]
        return None

    def _load(self, done: int, pumped: float, trip: SailedTrip, minute: int) -> float | None:
        """The litres aboard: those on departure or after its last stop, less what is being pumped."""
        if trip.aboard is None:
            return None
        has_called_since = done > 0 and (minute < trip.departs or self._completions[done - 1] > trip.departs)
        litres = float(trip.aboard)
        if has_called_since:
            litres = float(self._course.left_aboard[done - 1])
        if pumped:
            litres -= float(self._stops[done].litres or 0) * pumped
        return litres


def _stage(trip: SailedTrip, minute: int) -> Stage:
    if minute >= max(trip.departs, trip.home):
        return "home"
    if minute >= trip.departs:
        return "under way"
    if trip.reloads is None:
        return "not ready"
    return "reloading"


class Replay:
    """A finished voyage, which can be asked how things stood at any time."""

    def __init__(self, voyage: Voyage) -> None:
        plan = voyage.plan
        self.voyage = voyage
        self.start = voyage.begins
        self.end = plan.returns_at
        self._followers = [
            _Follower(course, [stop for stop in plan.stops if stop.tanker == course.tanker])
            for course in voyage.courses
        ]
        self.times = [entry.time for entry in voyage.log]
        self._by_completion = sorted(plan.stops, key=lambda stop: stop.completes)
        self._stops: defaultdict[int, list[Stop]] = defaultdict(list)
        self._paid = [(0, 0)]  # the sums after each stop
        for stop in self._by_completion:
            self._stops[stop.dredger].append(stop)
            first, second = plan.scenario.units(stop.penalties)
            self._paid.append((self._paid[-1][0] + first, self._paid[-1][1] + second))
        self._spells: defaultdict[int, list[DrySpell]] = defaultdict(list)
        for spell in voyage.fuel.dry:
            if spell.end is not None:
                self._spells[spell.dredger].append(spell)

    def at(self, time: float) -> Moment:
        """How things stand at a time. One outside the voyage is taken to be its nearer end."""
        time = min(max(time, self.start), self.end)
        scenario = self.voyage.plan.scenario
        minute = int(time)
        done = bisect_right(self._by_completion, minute, key=lambda stop: stop.completes)
        states: list[DredgerState] = ["done"] * scenario.size
        costs = [self._paid[done]]
        for course in self.voyage.courses:
            costs.append(scenario.running_price(min(minute, course.trips[-1].home), course.tanker))
        for stop in self._by_completion[done:]:
            states[stop.dredger - 1] = "waiting"
            if any(stop.penalties) and any(units := self._accrued(stop.dredger, minute)):
                states[stop.dredger - 1] = "penalty"
                costs.append(units)
        tankers = tuple(follower.at(time) for follower in self._followers)
        for tanker in tankers:
            if tanker.serving:
                states[tanker.serving - 1] = "serving"
        return Moment(
            time=minute,
            tankers=tankers,
            states=tuple(states),
            accrued=scenario.amounts([sum(column) for column in zip(*costs, strict=True)]),
            stops_done=done,
            entries=bisect_right(self.times, minute),
            finished=time >= self.end,
        )

    def _accrued(self, number: int, minute: int) -> tuple[int, int]:
        """What a dredger that is still waiting has lost by a minute."""
        scenario = self.voyage.plan.scenario
        dry = self.voyage.fuel.dry_times.get(number)
        if dry is None:
            return scenario.price(number, minute)
        dry_minutes = sum(spell.minutes_by(minute) for spell in self._spells[number])
        return scenario.price_after_dry(number, minute, dry, dry_minutes)

    def tank(self, number: int, time: int) -> tuple[float, float] | None:
        """A dredger's litres, with the fuel being pumped shown as it comes, and the most that it holds."""
        if not (readings := self.voyage.fuel.tanks.get(number)):
            return None
        scenario = self.voyage.plan.scenario
        litres = _between(readings, time)
        for stop in self._stops[number]:
            if stop.starts <= time < stop.completes and scenario.deliveries.fuel_counts != "pumping":
                litres += float(stop.litres or 0) * (time - stop.starts) / (stop.completes - stop.starts)
        return litres, float(scenario.dredger(number).tank or max(level for _, level in readings))


def _between(readings: Sequence[tuple[int, Exact | float]], time: float) -> float:
    """The value at a time, on straight lines between (time, value) `readings`."""
    at = bisect_right(readings, time, key=lambda reading: reading[0])
    if at == 0:
        return float(readings[0][1])
    if at == len(readings):
        return float(readings[-1][1])
    before, low = readings[at - 1]
    after, high = readings[at]
    return float(low) + float(high - low) * (time - before) / (after - before)
