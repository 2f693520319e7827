"""Refusing a trip too long, or penalties too large, for exact 64-bit sums."""

from collections.abc import Sequence

from scenarios.model.events import Events
from scenarios.model.scenario import Criterion, Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.timetable.chart import reach_routes
from scenarios.timetable.route import Route
from scenarios.timetable.windows import latest_of_shift, latest_times


def check_limits(route: Route, criteria: Sequence[Criterion]) -> None:
    """Refuse a route that passes a limit. `criteria` are the scenario's, or the first few of them."""
    _check_length(route.calm_return)  # first, since waiting is worked out in 64 bits
    _check_sums(route.scenario, latest_times(route), route.skipped, criteria)


def check_shift_limits(scenario: Scenario, events: Events, criteria: Sequence[Criterion]) -> None:
    """The same for a scenario of several trips."""
    for route in reach_routes(scenario, events).values():
        _check_length(route.calm_return)
    _check_length(max(tanker.reload for tanker in scenario.river.tankers))
    _check_sums(scenario, latest_of_shift(scenario, events), scenario.left_out, criteria)


def _check_sums(scenario: Scenario, latest: list[int], skipped: frozenset[int], criteria: Sequence[Criterion]) -> None:
    _check_length(latest[0])
    problems = []
    for index, criterion in enumerate(criteria):
        worst = {
            number: scenario.priced(dredger.penalties, index, latest[number])
            for number, dredger in enumerate(scenario.dredgers, 1)
            if number not in skipped
        }
        running = sum(scenario.priced(penalties, index, latest[0]) for penalties in scenario.tankers_penalties)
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
