"""A drill in words: the goal, a hint, and why a decision was a mistake."""

from fuelrun.training.grading import Grade, Mistake, Turn
from fuelrun.wording.fronts import change, dredger_name, outbound_text
from fuelrun.wording.numbers import noun, totals, when, with_unit
from fuelrun.wording.text import count, safe
from fuelrun.wording.voyages import event_sentence
from scenarios.drill import Drill
from scenarios.penalty import Term
from scenarios.plan import Stop, TimedPlan, one_trip
from scenarios.scenario import Direction, Scenario
from solvers.analysis.slack import thresholds
from solvers.evaluation.timed import timed_plan
from solvers.pareto.front import Point


def goal_sentence(drill: Drill) -> str:
    if not (goal := drill.goal):
        return "Goal: a plan that no other beats on both criteria."
    capped, minimised = drill.scenario.pair[goal.capped], drill.scenario.pair[goal.minimised]
    return f"Goal: the least {noun(minimised)}, with {noun(capped)} at most {with_unit(capped, goal.cap)}."


def news_sentences(drill: Drill, minute: int) -> list[str]:
    """The latest first."""
    heard = sorted((news for news in drill.news if news.known_at <= minute), key=lambda news: -news.known_at)
    return [f"News: {event_sentence(drill.scenario, news.event)}" for news in heard]


def question(scenario: Scenario, turn: Turn, as_planned: TimedPlan) -> list[str]:
    """`as_planned` leaves this dredger and the later ones for the way back, under the events known."""
    stop = next(stop for stop in as_planned.stops if stop.dredger == turn.dredger)
    now = when(scenario, turn.time + stop.completes - stop.starts)
    return [
        f"At {dredger_name(scenario, turn.dredger)}: serve it now (o), or on the way back (b)?",
        f"Served now, it is done at {now}; on the way back, at {when(scenario, stop.completes)}.",
    ]


def hint_sentence(drill: Drill, turn: Turn, advice: dict[Direction, Point]) -> str:
    name = dredger_name(drill.scenario, turn.dredger)
    if len(advice) == 2:
        return f"Hint: either way for {name} keeps a best plan within reach."
    [(direction, point)] = advice.items()
    way = "now" if direction == "out" else "on the way back"
    return f"Hint: serve {name} {way}. From here you can still reach {totals(drill.scenario, point.values)}."


def debrief(drill: Drill, grade: Grade) -> list[str]:
    scenario = drill.scenario
    place = ("on the front" if grade.efficient else "not on the front") + " in hindsight" * bool(drill.news)
    lines = [f"Score {grade.score}. Your plan: {totals(scenario, grade.values)}; {place}."]
    if grade.mistakes:
        first, later = grade.mistakes[0], [dredger_name(scenario, mistake.dredger) for mistake in grade.mistakes[1:]]
        lines.append(
            f"First mistake, at {dredger_name(scenario, first.dredger)}. {why(drill, first)} {_cost(drill, first)}"
        )
        if later:
            lines.append(f"After further news you also went wrong at {', '.join(later)}.")
    elif grade.best.values == grade.values:
        lines.append("No mistakes.")
    else:
        lines.append("No mistakes: each decision was right on what you knew then. The rest was bad luck.")
    if grade.best.values != grade.values:
        served, values = outbound_text(grade.best.outbound), totals(scenario, grade.best.values)
        lines.append(f"The best plan serves {served} outbound: {values}.")
    return lines + ([safe(drill.lesson)] if drill.lesson else [])


def _cost(drill: Drill, mistake: Mistake) -> str:
    difference = change(drill.scenario, mistake.target.values, mistake.remaining.values)
    sentence = f"Against the best plan before it, the best one after it {difference}"
    if (goal := drill.goal) and (over := mistake.remaining.values[goal.capped] - goal.cap) > 0:
        return f"{sentence}, and is {with_unit(drill.scenario.pair[goal.capped], over)} over the cap."
    return f"{sentence}."


def why(drill: Drill, mistake: Mistake) -> str:
    """Sets the target against itself with this one decision changed, and names who suffers most."""
    scenario, goal = drill.scenario, drill.goal
    flipped = tuple(sorted(set(mistake.target.outbound) ^ {mistake.dredger}))
    right, wrong = (
        timed_plan(scenario, one_trip(outbound), mistake.known) for outbound in (mistake.target.outbound, flipped)
    )
    before = {stop.dredger: stop for stop in right.stops}
    worse = [i for i in (0, 1) if wrong.values[i] > right.values[i]] or [0, 1]
    if goal and len(worse) == 2:
        worse = [goal.capped if wrong.values[goal.capped] > goal.cap else goal.minimised]

    def harm(stop: Stop, i: int) -> float:
        return float(stop.penalties[i] - before[stop.dredger].penalties[i]) / float(wrong.values[i] or 1)

    stop, i = max(((stop, i) for stop in wrong.stops for i in worse), key=lambda pair: harm(*pair))
    earlier, name = before[stop.dredger], dredger_name(scenario, mistake.dredger)
    act = f"Serving {name} on the way out" if mistake.chosen == "out" else f"Leaving {name} for the way back"
    who = "it" if stop.dredger == mistake.dredger else dredger_name(scenario, stop.dredger)
    added = f"{with_unit(scenario.pair[i], stop.penalties[i] - earlier.penalties[i])} of {noun(scenario.pair[i])}"
    later = count(stop.completes - earlier.completes, "minute")
    return f"{act} made {who} {later} later{_crossing(scenario, earlier, stop, i)}, adding {added}."


def _crossing(scenario: Scenario, earlier: Stop, later: Stop, criterion: int) -> str:
    for term in scenario.dredger(later.dredger).penalties[criterion]:
        if any(earlier.completes <= minute < later.completes for minute in thresholds((term,))):
            return ", past the end of its fuel" if isinstance(term, Term) and term.dry else ", past its deadline"
    return ""
