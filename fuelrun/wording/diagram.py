"""The time-distance diagram's geometry, and round numbers for any axis."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import accumulate

from fuelrun.wording.numbers import day_text, time_after, time_of_day
from scenarios.model.scenario import Scenario
from scenarios.model.sides import Side
from scenarios.text.messages import layout, tr
from scenarios.text.numbers import Exact
from sim.log import Voyage

XY = tuple[float, float]
_DAY = 24 * 60
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, _DAY)


@dataclass(frozen=True)
class RiverDistances:
    """Where each place is: at its river kilometre where all are known, and else in minutes of sailing from the base."""

    distances: list[float]  # by dredger's number, with the base first
    in_km: bool
    sides: tuple[Side, ...]

    @property
    def base(self) -> float:
        """Where the base is."""
        return self.distances[0]

    @property
    def title(self) -> str:
        """The title of an axis of these distances."""
        if self.in_km:
            return tr("km")
        return tr("min from base")

    def of(self, place: Exact | float) -> float:
        """The distance of a place on a track, where a fraction is that share of a leg."""
        side = self.sides[0] if place < 0 else self.sides[-1]
        numbers = (0, *side)
        along = abs(float(place))
        start = min(int(along), len(numbers) - 2)
        near = self.distances[numbers[start]]
        far = self.distances[numbers[start + 1]]
        return near + (far - near) * (along - start)


def reaches(scenario: Scenario) -> RiverDistances:
    """Where the scenario's base and dredgers are."""
    kms = [float(dredger.km) for dredger in scenario.dredgers if dredger.km is not None]
    if len(kms) < scenario.size:
        minutes = accumulate((float(dredger.out) for dredger in scenario.dredgers), initial=0.0)
        return RiverDistances(list(minutes), in_km=False, sides=scenario.sides)
    return RiverDistances([float(scenario.river.base_km), *kms], in_km=True, sides=scenario.sides)


def km_of(scenario: Scenario, place: Exact | float) -> float | None:
    """The river kilometre of a place on a track, or None unless every dredger has one."""
    river = reaches(scenario)
    if not river.in_km:
        return None
    return river.of(place)


def split_at(points: Sequence[XY], minute: float) -> tuple[list[XY], list[XY]]:
    """A track up to a minute, and from it on. The two meet where the tanker is then."""
    before = [point for point in points if point[0] <= minute]
    after = [point for point in points if point[0] > minute]
    if not before or not after:
        return before, after
    first_minute, first = before[-1]
    last_minute, last = after[0]
    between = (minute, first + (last - first) * (minute - first_minute) / (last_minute - first_minute))
    return [*before, between], [between, *after]


def track(voyage: Voyage, course: int = 0) -> list[XY]:
    """A tanker's line on the diagram, as (minute, distance) points. `course` indexes the voyage's courses."""
    river = reaches(voyage.plan.scenario)
    return [(fix.time, river.of(fix.place)) for fix in voyage.courses[course].track]


def ticks(low: float, high: float, most: int, least_step: float = 0) -> list[float]:
    """Round marks from `low` to `high`: up to about `most` multiples of 1, 2 or 5 times a power of ten."""
    rough = max((high - low) / max(most, 1), least_step, 1e-9)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * digit for digit in (1, 2, 5, 10) if power * digit >= rough * (1 - 1e-9))
    return [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def time_ticks(
    scenario: Scenario, low: float, high: float, most: int, day: Callable[[datetime], str] = day_text
) -> list[tuple[float, str]]:
    """Up to about `most` marks from minute `low` to minute `high`, each with its label.

    They fall on round hours where the scenario has a clock. Midnight shows its date, as `day` writes it.
    """
    return clock_ticks(scenario.start, low, high, most, day)


def clock_ticks(
    start: datetime | None, low: float, high: float, most: int, day: Callable[[datetime], str] = day_text
) -> list[tuple[float, str]]:
    """The marks of `time_ticks`, for minutes that count from `start`, or from nothing."""
    if not start or not time_after(start, int(low)) or not time_after(start, int(high)):
        return [(minute, layout("{minute:,.0f}", minute=minute)) for minute in ticks(low, high, most, 1)]
    minute_of_day = start.hour * 60 + start.minute
    rough = (high - low) / max(most, 1)
    whole_days = _DAY * math.ceil(rough / _DAY)
    step = next((step for step in _CLOCK_STEPS if step >= rough), whole_days)
    first = math.ceil((low + minute_of_day) / step) * step - minute_of_day
    last = min(int(high), (datetime.max - start) // timedelta(minutes=1))
    marks: list[tuple[float, str]] = []
    for minute in range(first, last + 1, step):
        moment = start + timedelta(minutes=minute)
        is_midnight = (minute + minute_of_day) % _DAY == 0
        if is_midnight:
            marks.append((minute, day(moment)))
        else:
            marks.append((minute, time_of_day(moment)))
    return marks
