"""The time-distance diagram's geometry, and round numbers for any axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate

from fuelrun.wording.numbers import day_text, wall_time
from scenarios.messages import layout
from scenarios.numbers import Exact
from scenarios.scenario import Scenario
from sim.log import Voyage

XY = tuple[float, float]
_DAY = 24 * 60
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, _DAY)


@dataclass(frozen=True)
class RiverDistances:
    """How far each place is from the base: in kilometres where all are known, and else in minutes of sailing."""

    distances: list[float]  # the base first
    in_km: bool

    def of(self, place: Exact) -> float:
        """The distance of a place on the track, where a fraction is that share of a leg."""
        start = min(int(place), len(self.distances) - 2)
        near, far = self.distances[start], self.distances[start + 1]
        return near + (far - near) * float(place - start)


def reaches(scenario: Scenario) -> RiverDistances:
    kms = [dredger.km for dredger in scenario.dredgers if dredger.km is not None]
    if len(kms) == scenario.size:
        return RiverDistances([0.0, *(float(scenario.river.distance(km)) for km in kms)], in_km=True)
    return RiverDistances(
        list(accumulate((float(dredger.out) for dredger in scenario.dredgers), initial=0.0)), in_km=False
    )


def track(voyage: Voyage) -> list[XY]:
    river = reaches(voyage.plan.scenario)
    return [(fix.time, river.of(fix.place)) for fix in voyage.track]


def ticks(low: float, high: float, most: int, least_step: float = 0) -> list[float]:
    """Up to about `most` multiples of 1, 2 or 5 times a power of ten."""
    rough = max((high - low) / max(most, 1), least_step, 1e-9)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * digit for digit in (1, 2, 5, 10) if power * digit >= rough * (1 - 1e-9))
    return [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def time_ticks(
    scenario: Scenario, low: float, high: float, most: int, day: Callable[[datetime], str] = day_text
) -> list[tuple[float, str]]:
    """On round hours of the clock where there is one. Midnight shows its date."""
    if not scenario.start or not wall_time(scenario, int(low)) or not wall_time(scenario, int(high)):
        return [(minute, layout("{minute:,.0f}", minute=minute)) for minute in ticks(low, high, most, 1)]
    rough = (high - low) / max(most, 1)
    whole_days = _DAY * math.ceil(rough / _DAY)
    step = next((step for step in _CLOCK_STEPS if step >= rough), whole_days)
    start_of_trip = scenario.start.hour * 60 + scenario.start.minute  # in minutes after midnight
    first = math.ceil((low + start_of_trip) / step) * step - start_of_trip
    marks: list[tuple[float, str]] = []
    for minute in range(first, int(high) + 1, step):
        if moment := wall_time(scenario, minute):
            is_midnight = (minute + start_of_trip) % _DAY == 0
            marks.append((minute, day(moment) if is_midnight else layout("{moment:%H:%M}", moment=moment)))
    return marks
