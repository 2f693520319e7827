"""What a time-distance diagram shades: the tanker's nights, and each lock and dredger while it is shut."""

from dataclasses import dataclass
from functools import reduce
from itertools import islice, takewhile

from fuelrun.wording.diagram import reaches
from scenarios.model.calendar import Calendar, Period
from sim.gates import shut_periods
from sim.log import Voyage

_MOST_PERIODS = 2000  # of one calendar; more could not be told apart


@dataclass(frozen=True)
class Bar:
    """A stretch of time at one distance from the base."""

    start: int
    end: int
    distance: float


@dataclass(frozen=True)
class Closures:
    nights: list[Period]  # whenever every tanker's own calendar keeps it from moving
    locks: list[Bar]
    berths: list[Bar]
    waits: list[Bar]


def closures(voyage: Voyage) -> Closures:
    scenario = voyage.plan.scenario
    river, places = scenario.river, reaches(scenario)
    began, ended = voyage.begins, voyage.plan.returns_at

    def shut(calendar: Calendar) -> list[Period]:
        periods = takewhile(lambda period: period[0] < ended, shut_periods(calendar, scenario.minute_of_day, began))
        within = ((max(start, began), min(end, ended)) for start, end in periods if end > max(start, began))
        return _joined(list(islice(within, _MOST_PERIODS)))

    locks = [(lock, places.of_km(scenario, lock.km)) for lock in river.locks if lock.calendar and places.in_km]
    return Closures(
        nights=reduce(_common, (shut(river.tankers[course.tanker - 1].calendar) for course in voyage.courses)),
        locks=[
            Bar(*period, distance)
            for lock, distance in locks
            if min(places.distances) <= distance <= max(places.distances)
            for period in shut(lock.calendar)
        ],
        berths=[
            Bar(*period, places.distances[number])
            for number, dredger in enumerate(scenario.dredgers, 1)
            if dredger.calendar
            for period in shut(dredger.calendar)
        ],
        waits=[Bar(wait.start, wait.end, places.of(wait.place)) for wait in voyage.waits],
    )


def _common(some: list[Period], others: list[Period]) -> list[Period]:
    """What lies in both. Neither list overlaps itself, so an overlap is always with what has reached farthest."""
    common: list[Period] = []
    reached = None
    for start, end in sorted([*some, *others]):
        if reached is not None and start < reached:
            common.append((start, min(end, reached)))
        reached = end if reached is None else max(reached, end)
    return common


def _joined(periods: list[Period]) -> list[Period]:
    """Those that touch or overlap, as one."""
    joined: list[Period] = []
    for start, end in periods:
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], end))
        else:
            joined.append((start, end))
    return joined
