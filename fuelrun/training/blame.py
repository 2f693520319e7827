"""Who paid most for a mistake in a drill, and in what."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from fuelrun.training.grading import Mistake
from scenarios.drill import Drill, Goal
from scenarios.penalty import Penalty, Term
from scenarios.plan import Stop, one_trip
from scenarios.scenario import Criterion, Values
from solvers.analysis.slack import thresholds
from solvers.evaluation.timed import timed_plan

Threshold = Literal["fuel", "deadline"]


@dataclass(frozen=True)
class Blame:
    """The greatest harm that one decision did."""

    sufferer: int  # a dredger's number
    minutes_later: int
    criterion: Criterion
    added: Decimal  # to the sufferer's penalty on that criterion
    crossed: Threshold | None  # what those minutes took it past


def blame(drill: Drill, mistake: Mistake) -> Blame:
    """Set the mistake's target against itself with that one decision changed, and find who suffers most."""
    scenario = drill.scenario
    flipped = tuple(sorted(set(mistake.target.outbound) ^ {mistake.dredger}))
    right = timed_plan(scenario, mistake.target.plan, mistake.known)
    wrong = timed_plan(scenario, one_trip(flipped, (), scenario.left_out), mistake.known)
    right_stops = {stop.dredger: stop for stop in right.stops}

    def added(stop: Stop, criterion: int) -> Decimal:
        return stop.penalties[criterion] - right_stops[stop.dredger].penalties[criterion]

    def share_of_total(stop: Stop, criterion: int) -> float:
        """Shares can be compared across criteria, where amounts cannot."""
        return float(added(stop, criterion)) / float(wrong.values[criterion] or 1)

    criteria = _criteria_at_stake(drill.goal, right.values, wrong.values)
    candidates = [(stop, criterion) for stop in wrong.stops for criterion in criteria]
    stop, criterion = max(candidates, key=lambda candidate: share_of_total(*candidate))
    could_complete = right_stops[stop.dredger].completes
    penalty = scenario.dredger(stop.dredger).penalties[criterion]
    return Blame(
        sufferer=stop.dredger,
        minutes_later=stop.completes - could_complete,
        criterion=scenario.pair[criterion],
        added=added(stop, criterion),
        crossed=_threshold_crossed(penalty, could_complete, stop.completes),
    )


def _criteria_at_stake(goal: Goal | None, right: Values, wrong: Values) -> list[int]:
    """The criteria that got worse. If both did, a goal says which matters: the capped one only if the cap is broken."""
    worse = [criterion for criterion in (0, 1) if wrong[criterion] > right[criterion]]
    if len(worse) == 1:
        return worse
    if goal is None:
        return [0, 1]
    return [goal.capped if wrong[goal.capped] > goal.cap else goal.minimised]


def _threshold_crossed(penalty: Penalty, earlier: int, later: int) -> Threshold | None:
    for term in penalty:
        if any(earlier <= minute < later for minute in thresholds((term,))):
            return "fuel" if isinstance(term, Term) and term.dry else "deadline"
    return None
