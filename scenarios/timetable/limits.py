"""Refusing a trip too long, or penalties too large, for exact 64-bit sums."""

from collections.abc import Sequence

from scenarios import limits
from scenarios.errors import InputError, quoted
from scenarios.messages import tr
from scenarios.penalty import penalty_units
from scenarios.scenario import Criterion
from scenarios.timetable.route import Route
from scenarios.timetable.windows import latest_completions


def check_limits(route: Route, criteria: Sequence[Criterion]) -> None:
    """`criteria` are the scenario's, or the first few of them."""
    if (minutes := route.calm_return) > limits.TRIP_MINUTES:
        raise InputError(
            tr(
                "the trip takes {minutes:,} minutes; the limit is 10^7 ({limit:,})",
                minutes=minutes,
                limit=limits.TRIP_MINUTES,
            )
        )
    scenario, latest, problems = route.scenario, latest_completions(route), []
    for index, criterion in enumerate(criteria):
        worst = {
            number: penalty_units(dredger.penalties[index], latest[number - 1], criterion.decimals)
            for number, dredger in enumerate(scenario.dredgers, 1)
            if number not in route.served
        }
        if sum(worst.values()) > limits.WORST_SUM:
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
