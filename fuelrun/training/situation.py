"""A drill in play, in words: the goal, the news, the river's hours, and what each choice would mean."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from fuelrun.training.game import Game
from fuelrun.training.prospects import Earliest, Prospects, prospects
from fuelrun.wording.fleet import penalty_text
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, figure, litres, noun, short_clock, standard, totals, when, with_unit
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import safe, short
from fuelrun.wording.voyages import event_sentence
from scenarios.model.calendar import Calendar
from scenarios.model.drill import Drill
from scenarios.model.events import Events, extra_minutes
from scenarios.model.penalty import Penalty, Term, is_dry
from scenarios.model.scenario import DIRECTIONS, Direction, Scenario
from scenarios.tables.hours import periods_text
from scenarios.text.messages import in_context, joined, layout, tr
from sim.replay import Moment, Replay
from solvers.analysis.slack import thresholds

_NAME_WIDTH = 12
_NAME_IN_TITLE = 2
_ARROWS = {"out": "▶", "back": "◀"}


@dataclass(frozen=True)
class Situation:
    """What can be known on the way to the next choice, or at it."""

    game: Game
    known: Events
    settled: Prospects  # on the decisions made so far
    choices: dict[Direction, Prospects]  # under each way of making the next one; empty after the last

    @classmethod
    def of(cls, game: Game, known: Events) -> "Situation":
        """The situation in `game`, under the events `known`."""
        scenario = game.drill.scenario
        turn = game.turn
        choices = {}
        if turn:
            choices = {way: prospects(scenario, known, (*turn.decisions, way)) for way in DIRECTIONS}
        return cls(game, known, prospects(scenario, known, game.decisions), choices)


def goal_sentence(drill: Drill) -> str:
    """What the trainee is to achieve in `drill`."""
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


def pass_sentence(drill: Drill) -> str:
    """What it takes to pass `drill`."""
    return tr("The pass mark is {mark}, with no hint and no taking back.", mark=drill.pass_mark)


def news_sentences(drill: Drill, minute: int) -> list[str]:
    """A sentence for each piece of news heard by `minute`, the latest first."""
    heard = [news for news in drill.news if news.known_at <= minute]
    heard.sort(key=lambda news: news.known_at, reverse=True)
    return [tr("News: {event}", event=event_sentence(drill.scenario, news.event)) for news in heard]


def hours_sentences(scenario: Scenario) -> Iterator[str]:
    """A sentence for each calendar that can hold the tanker up: its own, a lock's or a dredger's."""
    river = scenario.river
    if river.tanker.calendar:
        yield tr("The tanker's sailing hours: {hours}.", hours=_hours(scenario, river.tanker.calendar))
    near = river.base_km
    for number, dredger in enumerate(scenario.dredgers, 1):
        name = dredger_name(scenario, number)
        if dredger.km is not None:
            for lock in river.locks_between(near, dredger.km):
                if lock.calendar:
                    yield tr("The lock before {name}: {hours}.", name=name, hours=_hours(scenario, lock.calendar))
            near = dredger.km
        if dredger.calendar:
            yield tr("The hours of {name}: {hours}.", name=name, hours=_hours(scenario, dredger.calendar))


def _hours(scenario: Scenario, calendar: Calendar) -> str:
    parts = []
    if calendar.hours:
        parts.append(periods_text(calendar.hours))
    for start, end in calendar.closed:
        parts.append(tr("closed from {start} to {end}", start=when(scenario, start), end=when(scenario, end)))
    return joined("; ", parts)


def committed_sentence(situation: Situation) -> str:
    """The costs that the decisions so far have made certain, set against the cap if there is one."""
    scenario = situation.game.drill.scenario
    goal = situation.game.drill.goal
    committed = situation.settled.committed
    if not goal:
        return tr("Committed: {totals}.", totals=totals(scenario, committed))
    fields = {
        "capped": noun(scenario.pair[goal.capped]),
        "spent": amount(committed[goal.capped]),
        "cap": amount(goal.cap),
        "minimised": noun(scenario.pair[goal.minimised]),
        "other": amount(committed[goal.minimised]),
    }
    if is_over_cap(situation):
        return tr("Committed: {capped} {spent}, over the cap of {cap}; {minimised} {other}.", **fields)
    return tr("Committed: {capped} {spent} of {cap}; {minimised} {other}.", **fields)


def is_over_cap(situation: Situation) -> bool:
    """Whether the decisions so far have made it certain that the goal's cap is broken."""
    goal = situation.game.drill.goal
    return goal is not None and situation.settled.committed[goal.capped] > goal.cap


def question(situation: Situation, number: int) -> list[str]:
    """The question at dredger `number`, and what each answer costs that dredger itself.

    What it means for the others is the trainee's to weigh.
    """
    scenario = situation.game.drill.scenario
    now = situation.choices["out"].dredgers[number]
    later = situation.choices["back"].dredgers[number]
    return [
        tr("At {name}: serve it now (o), or on the way back (b)?", name=dredger_name(scenario, number)),
        tr("Its own cost if now: {totals}.", totals=totals(scenario, now.penalties)),
        tr("If back, at least: {totals}.", totals=totals(scenario, later.penalties)),
    ]


def waiting_dredgers(situation: Situation, moment: Moment) -> tuple[list[int], list[int]]:
    """The dredgers not yet served at `moment`: those ahead, and those left for the way back.

    Each list is in the order of meeting them.
    """
    decisions = situation.game.decisions
    waiting = [number for number in situation.settled.dredgers if moment.states[number - 1] != "done"]
    left = [number for number in waiting if number <= len(decisions) and decisions[number - 1] == "back"]
    return [number for number in waiting if number not in left], left[::-1]


def situation_table(situation: Situation, replay: Replay, moment: Moment, numbers: Collection[int]) -> Table:
    """A row for each of the dredgers `numbers`: how soon it can be done, its deadlines, and its prices.

    The times come before the prices, so that a narrow screen never cuts off a deadline.
    """
    scenario = situation.game.drill.scenario
    outlooks = list(situation.choices.values()) or [situation.settled]
    slower = extra_minutes(situation.known)
    rows = []
    for number in numbers:
        dredger = scenario.dredger(number)
        tank = replay.tank(number, moment.time)
        fuel = litres(tank[0]) if tank else ""
        earliest = [outlook.dredgers[number] for outlook in outlooks]
        rows.append(
            [
                _name_cell(situation, number),
                amount(dredger.service + slower["service", number]),
                *(short_clock(scenario, each.completes) for each in earliest),
                *(_threshold_cell(scenario, penalty, earliest) for penalty in dredger.penalties[:2]),
                *(_price_cell(penalty) for penalty in dredger.penalties[:2]),
                fuel,
                layout("{out}/{back}", out=dredger.out, back=dredger.back),
            ]
        )
    headers: Headers = ["", numeric(tr("Pump")), *map(numeric, _time_titles(situation.game))]
    headers += [numeric(title, "left") for title in _threshold_titles(scenario)]
    headers += [numeric(short(standard(criterion.name, brief=True), 16), "left") for criterion in scenario.pair]
    headers += [numeric(tr("Fuel")), numeric(tr("Legs"))]
    return Table(headers, rows).without_empty_columns()


def _time_titles(game: Game) -> list[str]:
    """The titles of the columns of times. They name the dredger of the choice, if that makes them no wider."""
    turn = game.turn
    if not turn:
        return [tr("Done")]
    name = dredger_name(game.drill.scenario, turn.dredger)
    if len(name) > _NAME_IN_TITLE:
        return [tr("If now"), tr("If back")]
    return [tr("{name} now", name=name), tr("{name} back", name=name)]


def _name_cell(situation: Situation, number: int) -> str:
    """A dredger's name, with an arrow where its direction is settled."""
    decisions = situation.game.decisions
    scenario = situation.game.drill.scenario
    direction = scenario.forced(number)
    if number <= len(decisions):
        direction = decisions[number - 1]
    name = short(scenario.dredger(number).name, _NAME_WIDTH)
    if not direction:
        return name
    return f"{name} {_ARROWS[direction]}"


def _threshold_titles(scenario: Scenario) -> list[str]:
    titles = [_threshold_title(scenario, index) for index in (0, 1)]
    if titles[0] != titles[1]:
        return titles
    return [layout("{title} {number}", title=title, number=number) for number, title in enumerate(titles, 1)]


def _threshold_title(scenario: Scenario, index: int) -> str:
    terms = [term for dredger in scenario.dredgers for term in dredger.penalties[index]]
    if all(map(is_dry, terms)):
        return tr("Dry at")
    if all(isinstance(term, Term) and not term.fixed for term in terms):
        return in_context("the time from which a cost runs", "From")
    return in_context("a deadline", "Due")


def _threshold_cell(scenario: Scenario, penalty: Penalty, earliest: list[Earliest]) -> str:
    """The next time of `penalty` that can still be met, or else its last, with its mark."""
    marked = []
    for term in penalty:
        if is_dry(term):
            times = [each.fuel_counts for each in earliest]
        else:
            times = [each.completes for each in earliest]
        marked += [(minute, _missed_mark(minute, times)) for minute in thresholds((term,))]
    if not marked:
        return ""
    within_reach = [(minute, mark) for minute, mark in marked if mark != "!"]
    minute, mark = min(within_reach, default=max(marked))
    return layout("{time}{mark}", time=short_clock(scenario, minute), mark=mark)


def _missed_mark(threshold: int, times: list[int]) -> str:
    """The mark "!" if the `times` under all choices miss `threshold`, and "?" if only one does."""
    if min(times) > threshold:
        return "!"
    if max(times) > threshold:
        return "?"
    return ""


def _plain_term(penalty: Penalty) -> Term | None:
    """The only term of `penalty`, if a time and a price say all that there is to it."""
    if len(penalty) != 1:
        return None
    [term] = penalty
    if isinstance(term, Term) and term.until is None and term.power == 1:
        return term
    return None


def _is_intricate(penalty: Penalty) -> bool:
    """Whether `penalty` has more to it than a cell can say."""
    return not _plain_term(penalty) and any(True for _ in thresholds(penalty))


def _price_cell(penalty: Penalty) -> str:
    """The price of `penalty` without its time, which has its own column. An intricate one is in the briefing."""
    if _is_intricate(penalty):
        return tr("press i")
    term = _plain_term(penalty)
    if not term or term.after is None:
        return ""
    parts = []
    if term.fixed:
        parts.append(figure(term.fixed))
    if term.rate and term.hourly:
        parts.append(tr("{rate}/h", rate=figure(term.rate)))
    elif term.rate:
        parts.append(tr("{rate}/min", rate=figure(term.rate)))
    if not parts:
        return ""
    return joined("+", parts)


def _intricate_prices(scenario: Scenario) -> Iterator[str]:
    for number, dredger in enumerate(scenario.dredgers, 1):
        for criterion, penalty in zip(scenario.pair, dredger.penalties, strict=False):
            if _is_intricate(penalty):
                name = dredger_name(scenario, number)
                price = penalty_text(scenario, penalty)
                yield layout("{name}, {criterion}: {price}", name=name, criterion=noun(criterion), price=price)
    for criterion, penalty in zip(scenario.pair, scenario.running_penalties, strict=False):
        if penalty:
            price = penalty_text(scenario, penalty)
            yield tr("The tanker, until it is home, {criterion}: {price}", criterion=noun(criterion), price=price)


def briefing_page(drill: Drill, minute: int) -> list[str]:
    """All that the trainee has been told by this minute, and how to read the table."""
    told = [goal_sentence(drill), safe(drill.briefing), *hours_sentences(drill.scenario)]
    return [
        *filter(None, told),
        *news_sentences(drill, minute),
        *_intricate_prices(drill.scenario),
        pass_sentence(drill),
        "",
        tr(
            "The table has the earliest that each dredger can be done, if you serve the next one now, and if you "
            "leave that for the way back. Every further stop before it adds its minutes, which are under Pump."
        ),
        tr("A time marked ! is passed under both choices, and one marked ? under one of them."),
        tr("▶ is served on the way out, and ◀ on the way back."),
        tr("Committed is what everyone pays at those earliest times, on your decisions so far. It never falls."),
    ]
