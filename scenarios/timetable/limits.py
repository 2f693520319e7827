"""Refusing a trip too long, or penalties too large, for exact 64-bit sums."""

from collections.abc import Sequence

from scenarios import limits
from scenarios.errors import InputError, quoted
from scenarios.messages import tr
from scenarios.scenario import Criterion
from scenarios.timetable.route import Route
from scenarios.timetable.windows import latest_times


def check_limits(route: Route, criteria: Sequence[Criterion]) -> None:
    """`criteria` are the scenario's, or the first few of them."""
    _check_length(route.calm_return)  # first, since waiting is worked out in 64 bits
    scenario, latest, problems = route.scenario, latest_times(route), []
    _check_length(latest[0])
    for index, criterion in enumerate(criteria):
        worst = {
            number: scenario.priced(dredger.penalties, index, latest[number])
            for number, dredger in enumerate(scenario.dredgers, 1)
            if number not in route.skipped
        }
        running = scenario.priced(scenario.running_penalties, index, latest[0])
        if running > limits.WORST_SUM:
            problems.append(
                tr(
                    "criterion {key}: the tanker's penalty passes the limit of 2^53 ({limit:,}) smallest units",
                    key=quoted(criterion.key),
                    limit=limits.WORST_SUM,
                )
            )
        elif running + sum(worst.values()) > limits.WORST_SUM:
            largest = max(worst, key=worst.__getitem__)
            problems.append(
                tr(
                    "criterion {key}: the worst-case sum of penalties passes the limit of 2^53 ({limit:,}) smallest "
                    "units; the largest is that of dredger {number} ({name}). Use a larger unit or fewer decimals",
                    key=quoted(criterion.key),
                    limit=limits.WORST_SUM,
                    number=largest,
                    name=quoted(scenario.dredger(largest).name),
                )
            )
    if problems:
        raise InputError(*problems)


def _check_length(minutes: int) -> None:
    if minutes > limits.TRIP_MINUTES:
        raise InputError(
            tr(
                "the trip takes {minutes:,} minutes; the limit is 10^7 ({limit:,})",
                minutes=minutes,
                limit=limits.TRIP_MINUTES,
            )
        )
