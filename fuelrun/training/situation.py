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
from scenarios.tables.hours import hours_text
from scenarios.text.messages import in_context, joined, layout, tr
from sim.replay import Moment, Replay
from solvers.analysis.slack import thresholds

_NAME_WIDTH = 12
_NAME_IN_TITLE = 2


@dataclass(frozen=True)
class Situation:
    """What can be known on the way to the next choice, or at it."""

    game: Game
    known: Events
    settled: Prospects  # on the decisions made so far
    choices: dict[Direction, Prospects]  # under each way of making the next one; empty after the last

    @classmethod
    def of(cls, game: Game, known: Events) -> "Situation":
        scenario, turn = game.drill.scenario, game.turn
        choices = {way: prospects(scenario, known, (*turn.decisions, way)) for way in DIRECTIONS} if turn else {}
        return cls(game, known, prospects(scenario, known, game.decisions), choices)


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


def pass_sentence(drill: Drill) -> str:
    return tr("The pass mark is {mark}, with no hint and no taking back.", mark=drill.pass_mark)


def news_sentences(drill: Drill, minute: int) -> list[str]:
    """The latest first."""
    heard = [news for news in drill.news if news.known_at <= minute]
    heard.sort(key=lambda news: news.known_at, reverse=True)
    return [tr("News: {event}", event=event_sentence(drill.scenario, news.event)) for news in heard]


def hours_sentences(scenario: Scenario) -> Iterator[str]:
    """Each calendar that can hold the tanker up."""
    river = scenario.river
    if river.tanker.calendar:
        yield tr("The tanker's sailing hours: {hours}.", hours=_hours(scenario, river.tanker.calendar))
    near = river.base_km
    for number, dredger in enumerate(scenario.dredgers, 1):
        name = dredger_name(scenario, number)
        if dredger.km is not None:
            for lock in (lock for lock in river.locks_between(near, dredger.km) if lock.calendar):
                yield tr("The lock before {name}: {hours}.", name=name, hours=_hours(scenario, lock.calendar))
            near = dredger.km
        if dredger.calendar:
            yield tr("The hours of {name}: {hours}.", name=name, hours=_hours(scenario, dredger.calendar))


def _hours(scenario: Scenario, calendar: Calendar) -> str:
    closed = [
        tr("closed from {start} to {end}", start=when(scenario, start), end=when(scenario, end))
        for start, end in calendar.closed
    ]
    return joined("; ", [hours_text(calendar.hours), *closed] if calendar.hours else closed)


def committed_sentence(situation: Situation) -> str:
    drill, committed = situation.game.drill, situation.settled.committed
    scenario, goal = drill.scenario, drill.goal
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
    goal = situation.game.drill.goal
    return goal is not None and situation.settled.committed[goal.capped] > goal.cap


def question(situation: Situation, number: int) -> list[str]:
    """With what each answer means for this dredger itself. What it means for the others is the trainee's to weigh."""
    scenario = situation.game.drill.scenario
    now, later = (situation.choices[way].dredgers[number] for way in DIRECTIONS)
    return [
        tr("At {name}: serve it now (o), or on the way back (b)?", name=dredger_name(scenario, number)),
        tr("Its own cost if now: {totals}.", totals=totals(scenario, now.penalties)),
        tr("If back, at least: {totals}.", totals=totals(scenario, later.penalties)),
    ]


def waiting_dredgers(situation: Situation, moment: Moment) -> tuple[list[int], list[int]]:
    """Those not yet served, each in the order of meeting: the ones ahead, and the ones left for the way back."""
    decisions = situation.game.decisions
    waiting = [number for number in situation.settled.dredgers if moment.states[number - 1] != "done"]
    left = [number for number in waiting if number <= len(decisions) and decisions[number - 1] == "back"]
    return [number for number in waiting if number not in left], left[::-1]


def situation_table(situation: Situation, replay: Replay, moment: Moment, numbers: Collection[int]) -> Table:
    """The times come before the prices, so that a narrow screen never cuts off a deadline."""
    scenario = situation.game.drill.scenario
    outlooks = list(situation.choices.values()) or [situation.settled]
    slower = extra_minutes(situation.known)
    rows = []
    for number in numbers:
        dredger, tank = scenario.dredger(number), replay.tank(number, moment.time)
        earliest = [outlook.dredgers[number] for outlook in outlooks]
        rows.append(
            [
                _name(situation, number),
                amount(dredger.service + slower["service", number]),
                *(short_clock(scenario, each.completes) for each in earliest),
                *(_threshold_cell(scenario, penalty, earliest) for penalty in dredger.penalties[:2]),
                *(_price(penalty) for penalty in dredger.penalties[:2]),
                litres(tank[0]) if tank else "",
                layout("{out}/{back}", out=dredger.out, back=dredger.back),
            ]
        )
    headers: Headers = ["", numeric(tr("Pump")), *map(numeric, _time_titles(situation.game))]
    headers += [numeric(title, "left") for title in _threshold_titles(scenario)]
    headers += [numeric(short(standard(criterion.name, brief=True), 16), "left") for criterion in scenario.pair]
    headers += [numeric(tr("Fuel")), numeric(tr("Legs"))]
    return Table(headers, rows).without_empty_columns()


def _time_titles(game: Game) -> list[str]:
    """They name the dredger that the choice is about, if that makes the columns no wider."""
    if not (turn := game.turn):
        return [tr("Done")]
    name = dredger_name(game.drill.scenario, turn.dredger)
    if len(name) > _NAME_IN_TITLE:
        return [tr("If now"), tr("If back")]
    return [tr("{name} now", name=name), tr("{name} back", name=name)]


def _name(situation: Situation, number: int) -> str:
    """With an arrow where its direction is settled."""
    game = situation.game
    scenario = game.drill.scenario
    direction = game.decisions[number - 1] if number <= len(game.decisions) else scenario.forced(number)
    name = short(scenario.dredger(number).name, _NAME_WIDTH)
    if not direction:
        return name
    return f"{name} ▶" if direction == "out" else f"{name} ◀"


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
    """The next time that can still be met, or else the last. "?" is missed under one choice, and "!" under both."""
    cells = []
    for term in penalty:
        for minute in thresholds((term,)):
            missed = [(each.fuel_counts if is_dry(term) else each.completes) > minute for each in earliest]
            cells.append((minute, "!" if all(missed) else "?" if any(missed) else ""))
    if not cells:
        return ""
    minute, mark = min((cell for cell in cells if cell[1] != "!"), default=max(cells))
    return layout("{time}{mark}", time=short_clock(scenario, minute), mark=mark)


def _plain_term(penalty: Penalty) -> Term | None:
    """Its only term, if a time and a price say all that there is to it."""
    if len(penalty) == 1 and isinstance(term := penalty[0], Term) and term.until is None and term.power == 1:
        return term
    return None


def _is_intricate(penalty: Penalty) -> bool:
    return not _plain_term(penalty) and any(True for _ in thresholds(penalty))


def _price(penalty: Penalty) -> str:
    """Without its time, which has a column of its own. One too long for a column is in the briefing."""
    term = _plain_term(penalty)
    if not term or term.after is None:
        return tr("press i") if _is_intricate(penalty) else ""
    rate = tr("{rate}/h", rate=figure(term.rate)) if term.hourly else tr("{rate}/min", rate=figure(term.rate))
    parts = [text for text, value in ((figure(term.fixed), term.fixed), (rate, term.rate)) if value]
    return joined("+", parts) if parts else ""


def _intricate_prices(scenario: Scenario) -> Iterator[str]:
    for number, dredger in enumerate(scenario.dredgers, 1):
        for criterion, penalty in zip(scenario.pair, dredger.penalties, strict=False):
            if _is_intricate(penalty):
                name, price = dredger_name(scenario, number), penalty_text(scenario, penalty)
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
