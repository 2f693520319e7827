"""What a time-distance diagram shades: the tanker's nights, and each lock and dredger while it is shut."""

from dataclasses import dataclass
from functools import reduce

from fuelrun.wording.diagram import reaches
from scenarios.model.calendar import Calendar, Period
from sim.gates import shut_periods
from sim.log import Voyage

_MOST_PERIODS = 2000  # of one calendar; more could not be told apart


@dataclass(frozen=True)
class Bar:
    """A stretch of time at one place on the river."""

    start: int
    end: int
    distance: float


@dataclass(frozen=True)
class Closures:
    """The periods and bars that are shaded on one voyage's diagram."""

    nights: list[Period]  # whenever every tanker's own calendar keeps it from moving
    locks: list[Bar]
    berths: list[Bar]
    waits: list[Bar]


def closures(voyage: Voyage) -> Closures:
    """Whatever is shut while `voyage` lasts, and its tankers' waits."""
    scenario = voyage.plan.scenario
    places = reaches(scenario)
    tankers = [scenario.river.tankers[course.tanker - 1] for course in voyage.courses]
    nights = reduce(_common, [_shut_during(voyage, tanker.calendar) for tanker in tankers])

    locks: list[Bar] = []
    for lock in scenario.river.locks:
        if not lock.calendar or not places.in_km:
            continue
        distance = float(lock.km)
        if min(places.distances) <= distance <= max(places.distances):
            locks += [Bar(start, end, distance) for start, end in _shut_during(voyage, lock.calendar)]

    berths: list[Bar] = []
    for number, dredger in enumerate(scenario.dredgers, 1):
        if dredger.calendar:
            distance = places.distances[number]
            berths += [Bar(start, end, distance) for start, end in _shut_during(voyage, dredger.calendar)]

    waits = [Bar(wait.start, wait.end, places.of(wait.place)) for wait in voyage.waits]
    return Closures(nights, locks, berths, waits)


def _shut_during(voyage: Voyage, calendar: Calendar) -> list[Period]:
    """The periods in which `calendar` is shut, cut to the time that `voyage` lasts."""
    return shut_between(calendar, voyage.plan.scenario.minute_of_week, voyage.begins, voyage.plan.returns_at)


def shut_between(calendar: Calendar, minute_of_week: int, began: int, ended: int) -> list[Period]:
    """The same between two minutes, on a clock whose 0 is `minute_of_week` after a Monday at 00:00."""
    periods: list[Period] = []
    for start, end in shut_periods(calendar, minute_of_week, began):
        if start >= ended or len(periods) == _MOST_PERIODS:
            break
        if end > max(start, began):
            periods.append((max(start, began), min(end, ended)))
    return _merged(periods)


def _common(some: list[Period], others: list[Period]) -> list[Period]:
    """The periods that lie in both lists.

    Neither list overlaps itself, so an overlap is always with the period that has reached farthest.
    """
    common: list[Period] = []
    reached = None
    for start, end in sorted([*some, *others]):
        if reached is not None and start < reached:
            common.append((start, min(end, reached)))
        if reached is None or end > reached:
            reached = end
    return common


def _merged(periods: list[Period]) -> list[Period]:
    """`periods`, with those that touch or overlap made one."""
    merged: list[Period] = []
    for start, end in periods:
        if merged and start <= merged[-1][1]:
            last_start, last_end = merged[-1]
            merged[-1] = (last_start, max(last_end, end))
        else:
            merged.append((start, end))
    return merged
