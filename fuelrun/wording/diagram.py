"""The time-distance diagram's geometry, and round numbers for any axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate

from fuelrun.wording.numbers import day_text, wall_time
from scenarios.numbers import Exact
from scenarios.scenario import Scenario
from sim.log import Voyage

XY = tuple[float, float]
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)


@dataclass(frozen=True)
class Reaches:
    """How far each place is from the base: in kilometres where all are known, and else in minutes of sailing."""

    distances: list[float]  # the base first
    in_km: bool

    def of(self, place: Exact) -> float:
        leg = min(int(place), len(self.distances) - 2)
        return self.distances[leg] + (self.distances[leg + 1] - self.distances[leg]) * float(place - leg)


def reaches(scenario: Scenario) -> Reaches:
    kms = [dredger.km for dredger in scenario.dredgers if dredger.km is not None]
    if len(kms) == scenario.size:
        return Reaches([0.0, *(float(scenario.river.distance(km)) for km in kms)], True)
    return Reaches(list(accumulate((float(dredger.out) for dredger in scenario.dredgers), initial=0.0)), False)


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
        return [(minute, f"{minute:,.0f}") for minute in ticks(low, high, most, 1)]
    rough, offset = (high - low) / max(most, 1), scenario.start.hour * 60 + scenario.start.minute
    step = next((step for step in _CLOCK_STEPS if step >= rough), 1440 * math.ceil(rough / 1440))
    minutes = range(math.ceil((low + offset) / step) * step - offset, int(high) + 1, step)
    return [
        (minute, f"{moment:%H:%M}" if (minute + offset) % 1440 else day(moment))
        for minute in minutes
        if (moment := wall_time(scenario, minute))
    ]
