"""The time-distance diagram's geometry, and round numbers for any axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate

from fuelrun.wording.numbers import day_text, time_of_day, wall_time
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
        side = self.sides[0] if place < 0 else self.sides[-1]
        numbers = (0, *side)
        along = abs(float(place))
        start = min(int(along), len(numbers) - 2)
        near = self.distances[numbers[start]]
        far = self.distances[numbers[start + 1]]
        return near + (far - near) * (along - start)

    def of_km(self, scenario: Scenario, km: Exact) -> float:
        """The distance of a river kilometre. It is beyond the range of `distances` if no trip passes there."""
        return _distance_of_km(scenario, km)


def _farthest_km(scenario: Scenario) -> Exact:
    """The kilometre of the farthest dredger on the side where distances are positive."""
    return scenario.dredger(scenario.sides[-1][-1]).km or 0


def _distance_of_km(scenario: Scenario, km: Exact) -> float:
    offset = float(km - scenario.river.base_km)
    if _farthest_km(scenario) >= scenario.river.base_km:
        return offset
    return -offset


def reaches(scenario: Scenario) -> RiverDistances:
    """The distance of each of the scenario's dredgers from the base."""
    kms = [dredger.km for dredger in scenario.dredgers if dredger.km is not None]
    if len(kms) < scenario.size:
        minutes = accumulate((float(dredger.out) for dredger in scenario.dredgers), initial=0.0)
        return RiverDistances(list(minutes), in_km=False, sides=scenario.sides)
    distances = [_distance_of_km(scenario, km) + 0.0 for km in kms]  # adding zero turns -0.0 into 0.0
    return RiverDistances([0.0, *distances], in_km=True, sides=scenario.sides)


def km_of(scenario: Scenario, place: Exact | float) -> float | None:
    """The river kilometre of a place on a track, or None unless every dredger has one."""
    river = reaches(scenario)
    if not river.in_km:
        return None
    base = float(scenario.river.base_km)
    if _farthest_km(scenario) > base:
        return base + river.of(place)
    return base - river.of(place)


def distance_title(scenario: Scenario) -> str:
    """The title of the axis of distances. With two sides, it says which way the kilometres count."""
    if not reaches(scenario).in_km:
        return tr("min from base")
    if len(scenario.sides) == 1:
        return tr("km")
    if scenario.river.is_upstream(_farthest_km(scenario)):
        return tr("km upstream")
    return tr("km downstream")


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
    if not scenario.start or not wall_time(scenario, int(low)) or not wall_time(scenario, int(high)):
        return [(minute, layout("{minute:,.0f}", minute=minute)) for minute in ticks(low, high, most, 1)]
    rough = (high - low) / max(most, 1)
    whole_days = _DAY * math.ceil(rough / _DAY)
    step = next((step for step in _CLOCK_STEPS if step >= rough), whole_days)
    first = math.ceil((low + scenario.minute_of_day) / step) * step - scenario.minute_of_day
    marks: list[tuple[float, str]] = []
    for minute in range(first, int(high) + 1, step):
        moment = wall_time(scenario, minute)
        if not moment:
            continue
        is_midnight = (minute + scenario.minute_of_day) % _DAY == 0
        if is_midnight:
            marks.append((minute, day(moment)))
        else:
            marks.append((minute, time_of_day(moment)))
    return marks
