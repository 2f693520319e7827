"""A drill in play. It shows only what a dispatcher could know at the moment on the clock."""

from textwrap import wrap

from textual.app import ComposeResult
from textual.containers import Vertical

from fuelrun.training.game import Game
from fuelrun.training.situation import (
    Situation,
    committed_sentence,
    goal_sentence,
    hours_sentences,
    is_over_cap,
    news_sentences,
    pass_sentence,
    question,
    situation_table,
    waiting_dredgers,
)
from fuelrun.wording.text import short
from scenarios.text.messages import Message, joined, plural, tr
from sim.replay import Moment, Replay
from tui.dashboard.tabs.drill.pinned_table import PinnedRows
from tui.dashboard.tabs.drill.round import Round
from tui.dashboard.widgets.ink import Lines, Prose, entitle
from tui.dashboard.widgets.plot import Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.drawing.chart import Ink, Span
from tui.drawing.charts import voyage_chart
from tui.drawing.plans import status_line
from tui.drawing.river import LEGEND
from tui.drawing.words import printable

_MINUTES_A_LISTING = 10  # how often the dredgers' rows are made anew while the tanker sails
# Rows of the screen
_FRAME = 6  # the top and bottom bars, the clock, two panes' titles and the table's header
_BOTTOM_BORDERS = 2  # which only a tall screen draws
_RIVER = 4
_CHART = 12
_MOST_BRIEF = 6  # this and the next are as in dashboard.tcss
_LEAST_PROMPT = 3
_TABLE_FRAME = 3


class Bridge(Vertical):
    """The panes of a drill in play: the brief, the river, the dredgers that are waiting, and the question."""

    _listed: object = None  # what the dredgers' rows were last made from
    _replay: Replay | None = None  # the one on the diagram

    def compose(self) -> ComposeResult:
        with Vertical(id="deck", classes="pane"):
            yield Prose(id="brief")
            yield RiverStrip()
            yield Lines(id="clock")
            yield Prose(id="committed")
        yield PinnedRows(id="dredgers", classes="pane")
        yield Prose(id="question")
        yield Plot(id="wake", classes="pane")

    def show(self, current: Round) -> None:
        replay = current.replay
        moment = replay.at(current.playback.time)
        situation = current.situation(moment.time)
        brief = _brief(current, moment.time)
        prompt = _prompt(current, situation)
        ink: Ink = "bad" if is_over_cap(situation) else "strong"
        committed: Span = (committed_sentence(situation), ink)
        entitle(self.query_one("#deck"), _game_title(current.game), LEGEND)
        self.query_one("#brief", Prose).show(brief)
        river = self.query_one(RiverStrip)
        river.set_class(bool(replay.voyage.fuel.tanks), "-tanks")
        river.frame(replay, moment)
        self.query_one("#clock", Lines).draw([status_line(replay.voyage.plan, moment)])
        self.query_one("#committed", Prose).show([committed])
        self._list_dredgers(current, situation, moment)
        self.query_one("#question", Prose).show(prompt)
        above = min(self._height(brief), _MOST_BRIEF) + self._height([committed])
        self._share_rows(current, above + max(self._height(prompt), _LEAST_PROMPT))
        plot = self.query_one(Plot)
        if replay is not self._replay:
            self._replay = replay
            plot.entitle(tr("Time and distance"))
            plot.show(voyage_chart(replay.voyage, None))
        plot.unfold(current.playback.time)

    def _height(self, sentences: list[Span]) -> int:
        """How many rows `sentences` take, once they are wrapped."""
        margins = 4 if self.screen.has_class("-tall") else 2
        width = max(self.screen.size.width - margins, 1)
        return sum(len(wrap(printable(text), width)) for text, _ in sentences)

    def _share_rows(self, current: Round, for_words: int) -> None:
        """Divide the screen's rows, less those needed `for_words`.

        The dredgers come first. The river, and then the chart, get only the rows that they leave.
        """
        rows = self.query_one(PinnedRows)
        spare = self.screen.size.height - _FRAME - for_words
        if self.screen.has_class("-tall"):
            spare -= _BOTTOM_BORDERS
        dredgers = current.game.drill.scenario.size
        has_chart = current.started and spare - dredgers >= _RIVER + _CHART
        self.query_one(RiverStrip).display = spare - len(rows.table.rows) >= _RIVER
        self.query_one(Plot).display = has_chart
        if has_chart:
            rows.styles.height = dredgers + _TABLE_FRAME
        else:
            rows.styles.height = "1fr"

    def _list_dredgers(self, current: Round, situation: Situation, moment: Moment) -> None:
        """List the dredgers ahead, and then, dimmed, those left for the way back."""
        listed = (moment.time // _MINUTES_A_LISTING, moment.stops_done, current.replay, situation.known, current.phase)
        if listed == self._listed:
            return
        self._listed = listed
        ahead, left = waiting_dredgers(situation, moment)
        turn = current.game.turn
        cursor = None
        if turn and turn.dredger in ahead:
            cursor = ahead.index(turn.dredger)

        def ink(index: int) -> Ink:
            return "plain" if index < len(ahead) else "muted"

        rows = self.query_one(PinnedRows)
        rows.entitle(tr("Earliest times done (! too late either way, ? at stake)"))
        rows.show(situation_table(situation, current.replay, moment, [*ahead, *left]), cursor, ink)


def _game_title(game: Game) -> str:
    name = game.drill.name
    if not isinstance(name, Message):  # a bundled name would lose its translation if it were cut
        name = short(name, 40)
    if not game.allows_help:
        return tr("{name} (exam)", name=name)
    hints = plural("{count:,} hint", "{count:,} hints", game.hints)
    take_backs = plural("{count:,} take-back", "{count:,} take-backs", game.take_backs)
    return tr("{name} (practice, {hints}, {take_backs})", name=name, hints=hints, take_backs=take_backs)


def _brief(current: Round, minute: int) -> list[Span]:
    """The drill's goal, the news known by `minute`, the briefing until it starts, and the working hours."""
    drill = current.game.drill
    hours = list(hours_sentences(drill.scenario))
    lines: list[Span] = [(goal_sentence(drill), "accent")]
    lines += [(sentence, "warn") for sentence in news_sentences(drill, minute)]
    if not current.started:
        lines.append((drill.briefing, "plain"))
    return [*lines, (joined(" ", hours), "plain")]


def _prompt(current: Round, situation: Situation) -> list[Span]:
    """What the trainee is asked to do at present."""
    if not current.started:
        return [(tr("Press space to cast off."), "cursor"), (pass_sentence(current.game.drill), "plain")]
    turn = current.game.turn
    if current.phase != "deciding" or not turn:
        return [(tr("Under way. Enter skips ahead."), "muted")]
    asked, *costs = question(situation, turn.dredger)
    if current.hint:
        return [(asked, "cursor"), (current.hint, "good")]
    return [(asked, "cursor"), *((cost, "plain") for cost in costs)]
