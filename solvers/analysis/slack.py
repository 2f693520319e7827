"""How much later each stop may be before a penalty starts or jumps, and who cannot be reached in time at all."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from scenarios.penalty import Penalty, Steps
from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
from scenarios.timetable.windows import windows


@dataclass(frozen=True)
class Slack:
    dredger: int
    minutes: int | None  # None where no penalty is left to start or jump
    criterion: str | None  # the key of the penalty that does


def slacks(plan: TimedPlan) -> list[Slack]:
    """One for each stop, in sailing order. A penalty that is already running neither starts nor jumps."""
    found = []
    for stop in plan.stops:
        penalties = plan.scenario.dredger(stop.dredger).penalties
        ahead = [
            (minute - stop.completes, criterion.key)
            for criterion, penalty in zip(plan.scenario.pair, penalties, strict=False)
            for minute in thresholds(penalty)
            if minute >= stop.completes
        ]
        found.append(Slack(stop.dredger, *min(ahead, key=lambda pair: pair[0], default=(None, None))))
    return found


def tightest(found: list[Slack]) -> Slack | None:
    return min((s for s in found if s.minutes is not None), key=lambda s: s.minutes or 0, default=None)


def thresholds(penalty: Penalty) -> Iterator[int]:
    """The last minutes before a term starts or a table steps up."""
    for term in penalty:
        if isinstance(term, Steps):
            yield from (time for (_, before), (time, value) in pairwise(((0, 0), *term.pairs)) if value > before)
        elif term.after is not None and term.at(term.after + 1):
            yield term.after


def always_dry(scenario: Scenario) -> list[int]:
    """The dredgers whose tank is empty before the earliest completion that any strategy gives them."""
    return [
        number
        for number, (dredger, window) in enumerate(zip(scenario.dredgers, windows(scenario), strict=True), 1)
        if dredger.dry is not None and dredger.dry < window.earliest
    ]
