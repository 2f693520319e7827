"""What holds under every strategy: the trip's length, and each dredger's earliest and latest completion."""

from typing import NamedTuple

from scenarios import limits
from scenarios.errors import InputError, quoted
from scenarios.penalty import penalty_units
from scenarios.scenario import Scenario


class Window(NamedTuple):
    earliest: int
    latest: int


def trip_minutes(scenario: Scenario) -> int:
    return sum(d.out + d.back + d.service for d in scenario.dredgers)


def windows(scenario: Scenario) -> list[Window]:
    found = []
    beyond = trip_minutes(scenario)
    reach = least_pumped = most_pumped = 0
    for number, dredger in enumerate(scenario.dredgers, 1):
        forced = scenario.forced(number)
        reach += dredger.out
        beyond -= dredger.out + dredger.back + dredger.service
        earliest = reach + least_pumped + dredger.service + (beyond if forced == "back" else 0)
        latest = reach + most_pumped + dredger.service + (0 if forced == "out" else beyond)
        found.append(Window(earliest, latest))
        least_pumped += dredger.service if forced == "out" else 0
        most_pumped += 0 if forced == "back" else dredger.service
    return found


def check_limits(scenario: Scenario) -> None:
    """Refuse a trip too long, or penalties too large, for exact 64-bit sums."""
    if (minutes := trip_minutes(scenario)) > limits.TRIP_MINUTES:
        raise InputError(f"the trip takes {minutes:,} minutes; the limit is 10^7 ({limits.TRIP_MINUTES:,})")
    problems = []
    latest = [window.latest for window in windows(scenario)]
    for index, criterion in enumerate(scenario.criteria):
        worst = [
            penalty_units(dredger.penalties[index], minute, criterion.decimals)
            for dredger, minute in zip(scenario.dredgers, latest, strict=True)
        ]
        if sum(worst) > limits.WORST_SUM:
            largest = worst.index(max(worst))
            problems.append(
                f"criterion {quoted(criterion.key)}: the worst-case sum of penalties passes the limit of 2^53 "
                f"({limits.WORST_SUM:,}) smallest units; the largest is that of dredger {largest + 1} "
                f"({quoted(scenario.dredgers[largest].name)}). Use a larger unit or fewer decimals"
            )
    if problems:
        raise InputError(*problems)
