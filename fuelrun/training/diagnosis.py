"""Why a decision was a mistake, worked out from the best plan before it and the best one after it."""

from collections import Counter
from dataclasses import dataclass
from statistics import median

from fuelrun.training.cost_changes import TANKER, CostChange, cost_changes
from fuelrun.training.grades import Mistake
from scenarios.model.drill import Drill, Goal
from scenarios.model.events import extra_minutes
from scenarios.model.penalty import Steps, is_dry
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
from sim.voyage import sail
from solvers.pareto.front import Point

_LONG_SERVICE = 1.5  # times the median of the other dredgers' services


@dataclass(frozen=True)
class Diagnosis:
    """What kind of mistake a decision was, and who pays for it."""

    kind: str  # a key of `KINDS`
    criterion: int  # which of the pair the fault lies in
    entries: list[CostChange]
    fees: list[Exact]  # on each criterion, for the deadlines that the dredger itself now misses


def diagnose(drill: Drill, mistake: Mistake) -> Diagnosis:
    """The diagnosis of `mistake`, under the events that were known when it was made."""
    entries = cost_changes(drill.scenario, mistake.known, mistake.target.plan, mistake.remaining.plan)
    criterion = _criterion_at_fault(drill.goal, mistake)
    own = next(entry for entry in entries if entry.dredger == mistake.dredger)
    fees = _fees_incurred(drill.scenario, own)
    return Diagnosis(_kind(drill, mistake, entries, own, criterion), criterion, entries, fees)


def _criterion_at_fault(goal: Goal | None, mistake: Mistake) -> int:
    """The index of the criterion that `mistake` has harmed.

    A capped cost is at fault only beyond its cap. With no goal, it is the one that grew by the greater share.
    """
    before = mistake.target.values
    after = mistake.remaining.values
    if not goal:
        return max((0, 1), key=lambda criterion: (after[criterion] - before[criterion]) / (after[criterion] or 1))
    if after[goal.capped] > max(goal.cap, before[goal.capped]):
        return goal.capped
    return goal.minimised


def _kind(drill: Drill, mistake: Mistake, entries: list[CostChange], own: CostChange, criterion: int) -> str:
    """The first key of `KINDS` that fits `mistake`."""
    scenario = drill.scenario
    chief_loser = max(entries, key=lambda entry: entry.added[criterion])
    if mistake.right_before_news:
        return "ignored-news"
    waiting = _waiting_kind(scenario, mistake, chief_loser, criterion)
    if waiting:
        return waiting
    if mistake.chosen == "out" and _is_fee_lost_anyway(scenario, own):
        return "lost-deadline"
    if mistake.breaks_cap:
        return "over-cap"
    if drill.goal and criterion == drill.goal.minimised and _misuses_room(drill.goal, mistake, own):
        return "cap-room"
    if mistake.chosen == "out" and _is_long_service(scenario, mistake):
        return "long-service"
    if mistake.chosen == "out":
        return "needless-stop"
    if any(_fees_incurred(scenario, own)):
        return "missed-deadline"
    return "left-waiting"


def _waiting_kind(scenario: Scenario, mistake: Mistake, loser: CostChange, criterion: int) -> str | None:
    """What the tanker newly waits for, if that wait accounts for at least half of the greatest loss."""
    extra = _waits(scenario, mistake, mistake.remaining, loser.after)
    extra.subtract(_waits(scenario, mistake, mistake.target, loser.before))

    def price(minute: int) -> int:
        if loser.dredger == TANKER:
            return scenario.running_price(minute)[criterion]
        return scenario.price(loser.dredger, minute)[criterion]

    if not extra:
        return None
    [(kind, minutes)] = extra.most_common(1)
    loss = price(loser.after) - price(loser.before)
    if minutes <= 0 or loss <= 0:
        return None
    lost_by_waiting = price(loser.after) - price(loser.after - minutes)
    if 2 * lost_by_waiting >= loss:
        return kind
    return None


def _waits(scenario: Scenario, mistake: Mistake, point: Point, until: int) -> Counter[str]:
    """The minutes that the plan of `point` waits before `until`, by kind of mistake. A halt is only news."""
    minutes: Counter[str] = Counter()
    for wait in sail(scenario, point.plan, mistake.known).waits:
        if wait.start >= until or wait.cause == "halt":
            continue
        if wait.lock:
            kind = "locking"
        elif wait.cause == "berth":
            kind = "dredger-hours"
        else:
            kind = "nightfall"
        minutes[kind] += wait.end - wait.start
    return minutes


def _is_fee_lost_anyway(scenario: Scenario, own: CostChange) -> bool:
    """Whether the dredger pays a deadline's fee though served at once, and more than the stop saves it."""
    for penalty, added in zip(scenario.dredger(own.dredger).penalties, own.added, strict=False):
        fees = []
        for term in penalty:
            if is_dry(term) or not term.at(own.after):
                continue
            if isinstance(term, Steps):
                fees.append(term.at(own.after))
            else:
                fees.append(term.fixed)
        if sum(fees) > -added:
            return True
    return False


def _misuses_room(goal: Goal, mistake: Mistake, own: CostChange) -> bool:
    """Whether `mistake` wastes the room under the cap.

    Either it is a stop made chiefly to save a cost that the cap had room for, or it spends room here that would have
    bought more elsewhere.
    """
    if mistake.chosen == "out":
        return own.added[goal.capped] < 0 and not own.added[goal.minimised]
    harm = mistake.remaining.values[goal.minimised] - mistake.target.values[goal.minimised]
    return own.added[goal.capped] > 0 and own.added[goal.minimised] < harm


def _is_long_service(scenario: Scenario, mistake: Mistake) -> bool:
    slower = extra_minutes(mistake.known)
    services = {
        number: dredger.service + slower["service", number]
        for number, dredger in enumerate(scenario.dredgers, 1)
        if not dredger.left_out
    }
    own = services.pop(mistake.dredger)
    return own > 0 and own >= _LONG_SERVICE * median(services.values())


def _fees_incurred(scenario: Scenario, entry: CostChange) -> list[Exact]:
    """On each of the two criteria, the fees for the deadlines that a dredger's later completion misses.

    A deadline has a fee. Running dry, or a plain rate, is only waiting.
    """
    fees = []
    for penalty in scenario.dredger(entry.dredger).penalties[:2]:
        fee: Exact = 0
        for term in penalty:
            if isinstance(term, Steps):
                fee += max(term.at(entry.after) - term.at(entry.before), 0)
            elif not term.dry and term.at(entry.after) and not term.at(entry.before):
                fee += term.fixed
        fees.append(fee)
    return fees
