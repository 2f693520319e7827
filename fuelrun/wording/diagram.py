"""The time-distance diagram's geometry, and round numbers for any axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import accumulate

from fuelrun.wording.numbers import day_text, wall_time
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
    """How far each place is from the base: in kilometres where all are known, and else in minutes of sailing.

    Where there are two sides, distances on the first are negative.
    """

    distances: list[float]  # by dredger's number, with the base first
    in_km: bool
    sides: tuple[Side, ...]

    def of(self, place: Exact | float) -> float:
        """The distance of a place on a track, where a fraction is that share of a leg."""
        numbers = (0, *self.sides[0 if place < 0 else -1])
        along = abs(float(place))
        start = min(int(along), len(numbers) - 2)
        near, far = self.distances[numbers[start]], self.distances[numbers[start + 1]]
        return near + (far - near) * (along - start)

    def of_km(self, scenario: Scenario, km: Exact) -> float:
        """Beyond the range of `distances` for a kilometre that no trip passes."""
        last = scenario.dredger(self.sides[-1][-1]).km or 0
        offset = float(km - scenario.river.base_km)
        return offset if last >= scenario.river.base_km else -offset


def reaches(scenario: Scenario) -> RiverDistances:
    kms = [dredger.km for dredger in scenario.dredgers if dredger.km is not None]
    if len(kms) < scenario.size:
        minutes = accumulate((float(dredger.out) for dredger in scenario.dredgers), initial=0.0)
        return RiverDistances(list(minutes), False, scenario.sides)
    unplaced = RiverDistances([], True, scenario.sides)
    return replace(unplaced, distances=[0.0, *(unplaced.of_km(scenario, km) + 0.0 for km in kms)])


def km_of(scenario: Scenario, place: Exact | float) -> float | None:
    """The kilometre of a place on a track, where every dredger has one."""
    river, farthest = reaches(scenario), scenario.dredger(scenario.sides[-1][-1]).km
    if not river.in_km or farthest is None:
        return None
    base = float(scenario.river.base_km)
    return base + river.of(place) if farthest > base else base - river.of(place)


def distance_title(scenario: Scenario) -> str:
    """For the axis of `reaches`. With two sides, it says which way the kilometres count."""
    if not reaches(scenario).in_km:
        return tr("min from base")
    if len(scenario.sides) == 1:
        return tr("km")
    farthest = scenario.dredger(scenario.sides[-1][-1]).km or 0
    return tr("km upstream") if scenario.river.is_upstream(farthest) else tr("km downstream")


def track(voyage: Voyage, course: int = 0) -> list[XY]:
    """`course` is an index into the voyage's courses."""
    river = reaches(voyage.plan.scenario)
    return [(fix.time, river.of(fix.place)) for fix in voyage.courses[course].track]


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
