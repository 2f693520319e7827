"""A drill in words: the goal, a hint, and why a decision was a mistake."""

from fuelrun.training.blame import Threshold, blame
from fuelrun.training.grading import Grade, Mistake, Turn
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name, outbound_text
from fuelrun.wording.numbers import noun, totals, when, with_unit
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import event_sentence
from scenarios.drill import Drill
from scenarios.messages import joined, plural, tr, unfilled
from scenarios.plan import TimedPlan
from scenarios.scenario import Direction, Scenario
from scenarios.timetable.opening import opening_of
from solvers.pareto.front import Point

_COST = ChangeSentences(
    trades=unfilled("Against the best plan before it, the best one after it saves {saved} for {added}."),
    saves=unfilled("Against the best plan before it, the best one after it saves {saved}."),
    costs=unfilled("Against the best plan before it, the best one after it costs {added}."),
    same=unfilled("Against the best plan before it, the best one after it costs the same."),
)
_COST_OVER_CAP = ChangeSentences(
    trades=unfilled(
        "Against the best plan before it, the best one after it saves {saved} for {added}, and is {over} over the cap."
    ),
    saves=unfilled("Against the best plan before it, the best one after it saves {saved}, and is {over} over the cap."),
    costs=unfilled("Against the best plan before it, the best one after it costs {added}, and is {over} over the cap."),
    same=unfilled("Against the best plan before it, the best one after it costs the same, and is {over} over the cap."),
)


def goal_sentence(drill: Drill) -> str:
    goal = drill.goal
    if goal is None:
        return tr("Goal: a plan that no other beats on both criteria.")
    capped = drill.scenario.pair[goal.capped]
    return tr(
        "Goal: the least {minimised}, with {capped} at most {cap}.",
        minimised=noun(drill.scenario.pair[goal.minimised]),
        capped=noun(capped),
        cap=with_unit(capped, goal.cap),
    )


def news_sentences(drill: Drill, minute: int) -> list[str]:
    """The latest first."""
    heard = [news for news in drill.news if news.known_at <= minute]
    heard.sort(key=lambda news: news.known_at, reverse=True)
    return [tr("News: {event}", event=event_sentence(drill.scenario, news.event)) for news in heard]


def question(scenario: Scenario, turn: Turn, as_planned: TimedPlan) -> list[str]:
    """`as_planned` leaves this dredger and the later ones for the way back, under the events known."""
    stop = next(stop for stop in as_planned.stops if stop.dredger == turn.dredger)
    berth = opening_of(scenario.minute_of_day, scenario.dredger(turn.dredger).calendar)
    starts = int(berth.next_open(turn.time)) if berth else turn.time
    return [
        tr("At {name}: serve it now (o), or on the way back (b)?", name=dredger_name(scenario, turn.dredger)),
        tr(
            "Served now, it is done at {sooner}; on the way back, at {later}.",
            sooner=when(scenario, starts + stop.completes - stop.starts),
            later=when(scenario, stop.completes),
        ),
    ]


def hint_sentence(drill: Drill, turn: Turn, advice: dict[Direction, Point]) -> str:
    name = dredger_name(drill.scenario, turn.dredger)
    if len(advice) == 2:
        return tr("Hint: either way for {name} keeps a best plan within reach.", name=name)
    [(direction, point)] = advice.items()
    values = totals(drill.scenario, point.values)
    if direction == "out":
        return tr("Hint: serve {name} now. From here you can still reach {totals}.", name=name, totals=values)
    return tr("Hint: serve {name} on the way back. From here you can still reach {totals}.", name=name, totals=values)


def debrief(drill: Drill, grade: Grade) -> list[str]:
    lines = [_score_sentence(drill, grade)]
    missed_best = grade.best.values != grade.values
    if grade.mistakes:
        lines += _mistake_lines(drill, grade)
    elif missed_best:
        lines.append(tr("No mistakes: each decision was right on what you knew then. The rest was bad luck."))
    else:
        lines.append(tr("No mistakes."))
    if missed_best:
        lines.append(
            tr(
                "The best plan serves {dredgers} outbound: {totals}.",
                dredgers=outbound_text(grade.best.outbound),
                totals=totals(drill.scenario, grade.best.values),
            )
        )
    if drill.lesson:
        lines.append(safe(drill.lesson))
    return lines


def _score_sentence(drill: Drill, grade: Grade) -> str:
    fields = {"score": grade.score, "totals": totals(drill.scenario, grade.values)}
    if drill.news:
        if grade.efficient:
            return tr("Score {score}. Your plan: {totals}; one of the best in hindsight.", **fields)
        return tr("Score {score}. Your plan: {totals}; not one of the best in hindsight.", **fields)
    if grade.efficient:
        return tr("Score {score}. Your plan: {totals}; one of the best.", **fields)
    return tr("Score {score}. Your plan: {totals}; not one of the best.", **fields)


def _mistake_lines(drill: Drill, grade: Grade) -> list[str]:
    first, *later = grade.mistakes
    opening = tr("First mistake, at {name}.", name=dredger_name(drill.scenario, first.dredger))
    lines: list[str] = [joined(" ", [opening, _blame_sentence(drill, first), _cost_sentence(drill, first)])]
    if later:
        names = joined(", ", [dredger_name(drill.scenario, mistake.dredger) for mistake in later])
        lines.append(tr("After further news you also went wrong at {names}.", names=names))
    return lines


def _cost_sentence(drill: Drill, mistake: Mistake) -> str:
    scenario = drill.scenario
    before, after = mistake.target.values, mistake.remaining.values
    goal = drill.goal
    if goal and after[goal.capped] > goal.cap:
        over = with_unit(scenario.pair[goal.capped], after[goal.capped] - goal.cap)
        return _COST_OVER_CAP.say(scenario, before, after, over=over)
    return _COST.say(scenario, before, after)


def _blame_sentence(drill: Drill, mistake: Mistake) -> str:
    harm = blame(drill, mistake)
    name = dredger_name(drill.scenario, mistake.dredger)
    other = dredger_name(drill.scenario, harm.sufferer)
    added = tr("{amount} of {criterion}", amount=with_unit(harm.criterion, harm.added), criterion=noun(harm.criterion))
    if mistake.chosen == "out":  # a dredger never suffers from being served sooner
        return _serving_delayed_another(harm.crossed, harm.minutes_later, name=name, other=other, added=added)
    if harm.sufferer == mistake.dredger:
        return _leaving_delayed_it(harm.crossed, harm.minutes_later, name=name, added=added)
    return _leaving_delayed_another(harm.crossed, harm.minutes_later, name=name, other=other, added=added)


def _serving_delayed_another(crossed: Threshold | None, minutes: int, **fields: str) -> str:
    if crossed == "fuel":
        return plural(
            "Serving {name} on the way out made {other} {count:,} minute later, past the end of its fuel, "
            "adding {added}.",
            "Serving {name} on the way out made {other} {count:,} minutes later, past the end of its fuel, "
            "adding {added}.",
            minutes,
            **fields,
        )
    if crossed == "deadline":
        return plural(
            "Serving {name} on the way out made {other} {count:,} minute later, past its deadline, adding {added}.",
            "Serving {name} on the way out made {other} {count:,} minutes later, past its deadline, adding {added}.",
            minutes,
            **fields,
        )
    return plural(
        "Serving {name} on the way out made {other} {count:,} minute later, adding {added}.",
        "Serving {name} on the way out made {other} {count:,} minutes later, adding {added}.",
        minutes,
        **fields,
    )


def _leaving_delayed_it(crossed: Threshold | None, minutes: int, **fields: str) -> str:
    if crossed == "fuel":
        return plural(
            "Leaving {name} for the way back made it {count:,} minute later, past the end of its fuel, adding {added}.",
            "Leaving {name} for the way back made it {count:,} minutes later, past the end of its fuel, "
            "adding {added}.",
            minutes,
            **fields,
        )
    if crossed == "deadline":
        return plural(
            "Leaving {name} for the way back made it {count:,} minute later, past its deadline, adding {added}.",
            "Leaving {name} for the way back made it {count:,} minutes later, past its deadline, adding {added}.",
            minutes,
            **fields,
        )
    return plural(
        "Leaving {name} for the way back made it {count:,} minute later, adding {added}.",
        "Leaving {name} for the way back made it {count:,} minutes later, adding {added}.",
        minutes,
        **fields,
    )


def _leaving_delayed_another(crossed: Threshold | None, minutes: int, **fields: str) -> str:
    if crossed == "fuel":
        return plural(
            "Leaving {name} for the way back made {other} {count:,} minute later, past the end of its fuel, "
            "adding {added}.",
            "Leaving {name} for the way back made {other} {count:,} minutes later, past the end of its fuel, "
            "adding {added}.",
            minutes,
            **fields,
        )
    if crossed == "deadline":
        return plural(
            "Leaving {name} for the way back made {other} {count:,} minute later, past its deadline, adding {added}.",
            "Leaving {name} for the way back made {other} {count:,} minutes later, past its deadline, adding {added}.",
            minutes,
            **fields,
        )
    return plural(
        "Leaving {name} for the way back made {other} {count:,} minute later, adding {added}.",
        "Leaving {name} for the way back made {other} {count:,} minutes later, adding {added}.",
        minutes,
        **fields,
    )
