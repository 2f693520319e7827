"""Why a decision was a mistake, worked out from the best plan before it and the best one after it."""

from collections import Counter
from dataclasses import dataclass
from statistics import median

from fuelrun.training.grades import Mistake
from fuelrun.training.ledger import TANKER, Entry, ledger
from scenarios.model.drill import Drill, Goal
from scenarios.model.events import extra_minutes
from scenarios.model.penalty import Steps, is_dry
from scenarios.model.scenario import Scenario
from sim.voyage import sail
from solvers.analysis.slack import thresholds
from solvers.pareto.front import Point

_LONG_SERVICE = 1.5  # times the median of the other dredgers' services


@dataclass(frozen=True)
class Diagnosis:
    kind: str  # a key of `KINDS`
    criterion: int  # which of the pair the fault lies in
    entries: list[Entry]


def diagnose(drill: Drill, mistake: Mistake) -> Diagnosis:
    entries = ledger(drill.scenario, mistake.known, mistake.target.plan, mistake.remaining.plan)
    criterion = _criterion_at_fault(drill.goal, mistake)
    return Diagnosis(_kind(drill, mistake, entries, criterion), criterion, entries)


def _criterion_at_fault(goal: Goal | None, mistake: Mistake) -> int:
    """A capped cost is at fault only beyond its cap. With no goal, it is the one that grew by the greater share."""
    before, after = mistake.target.values, mistake.remaining.values
    if goal:
        return goal.capped if after[goal.capped] > max(goal.cap, before[goal.capped]) else goal.minimised
    return max((0, 1), key=lambda criterion: (after[criterion] - before[criterion]) / (after[criterion] or 1))


def _kind(drill: Drill, mistake: Mistake, entries: list[Entry], criterion: int) -> str:
    scenario = drill.scenario
    own = next(entry for entry in entries if entry.dredger == mistake.dredger)
    chief_loser = max(entries, key=lambda entry: entry.added[criterion])
    if mistake.right_before_news:
        return "ignored-news"
    if waiting := _waiting_kind(scenario, mistake, chief_loser, criterion):
        return waiting
    if mistake.chosen == "out" and _is_fee_lost_anyway(scenario, own):
        return "lost-deadline"
    if mistake.breaks_cap:
        return "over-cap"
    if drill.goal and criterion == drill.goal.minimised and _misuses_room(drill.goal, mistake, own):
        return "cap-room"
    if mistake.chosen == "out":
        return "long-service" if _is_long(scenario, mistake) else "needless-stop"
    return "missed-deadline" if _passes_deadline(scenario, own, criterion) else "left-waiting"


def _waiting_kind(scenario: Scenario, mistake: Mistake, loser: Entry, criterion: int) -> str | None:
    """What the tanker newly waits for, if that wait accounts for at least half of the greatest loss."""
    extra = _waits(scenario, mistake, mistake.remaining, loser.after)
    extra.subtract(_waits(scenario, mistake, mistake.target, loser.before))

    def price(minute: int) -> int:
        prices = scenario.running_price(minute) if loser.dredger == TANKER else scenario.price(loser.dredger, minute)
        return prices[criterion]

    loss = price(loser.after) - price(loser.before)
    for kind, minutes in extra.most_common(1):
        if minutes > 0 and 2 * (price(loser.after) - price(loser.after - minutes)) >= loss > 0:
            return kind
    return None


def _waits(scenario: Scenario, mistake: Mistake, point: Point, until: int) -> Counter[str]:
    """The minutes lost to each sort of calendar by then. A halt is news, and not a calendar."""
    minutes: Counter[str] = Counter()
    for wait in sail(scenario, point.plan, mistake.known).waits:
        if wait.start >= until or wait.cause == "halt":
            continue
        if wait.lock:
            minutes["locking"] += wait.end - wait.start
        else:
            minutes["dredger-hours" if wait.cause == "berth" else "nightfall"] += wait.end - wait.start
    return minutes


def _is_fee_lost_anyway(scenario: Scenario, own: Entry) -> bool:
    """Whether it pays a deadline's fee though served at once, and that fee is more than the stop saves it."""
    for penalty, added in zip(scenario.dredger(own.dredger).penalties, own.added, strict=False):
        fees = [
            term.at(own.after) if isinstance(term, Steps) else term.fixed
            for term in penalty
            if not is_dry(term) and term.at(own.after)
        ]
        if sum(fees) > -added:
            return True
    return False


def _misuses_room(goal: Goal, mistake: Mistake, own: Entry) -> bool:
    """A stop made chiefly to save a cost that the cap had room for, or room spent here that bought more elsewhere."""
    if mistake.chosen == "out":
        return own.added[goal.capped] < 0 and not own.added[goal.minimised]
    harm = mistake.remaining.values[goal.minimised] - mistake.target.values[goal.minimised]
    return own.added[goal.capped] > 0 and own.added[goal.minimised] < harm


def _is_long(scenario: Scenario, mistake: Mistake) -> bool:
    slower = extra_minutes(mistake.known)
    services = {
        number: dredger.service + slower["service", number]
        for number, dredger in enumerate(scenario.dredgers, 1)
        if not dredger.left_out
    }
    own = services.pop(mistake.dredger)
    return own > 0 and own >= _LONG_SERVICE * median(services.values())


def _passes_deadline(scenario: Scenario, own: Entry, criterion: int) -> bool:
    """A deadline has a fee. Running dry, or a plain rate, is only waiting."""
    penalty = scenario.dredger(own.dredger).penalties[criterion]
    fees = tuple(term for term in penalty if isinstance(term, Steps) or (term.fixed and not term.dry))
    return any(own.before <= minute < own.after for minute in thresholds(fees))
