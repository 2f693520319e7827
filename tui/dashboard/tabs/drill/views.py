"""The three faces of the Drill tab: the course, a drill in play, and its debrief."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll

from fuelrun.training.debrief import debrief, goal_sentence, news_sentences, question
from fuelrun.training.game import Game
from fuelrun.training.grading import Grade
from fuelrun.training.history import Attempt
from fuelrun.training.progress import course_table, progress_sentence
from fuelrun.wording.numbers import totals
from fuelrun.wording.text import short
from scenarios.drill import Drill
from scenarios.messages import layout, plural, tr
from sim.replay import Replay
from tui.dashboard.playback import Playback
from tui.dashboard.tabs.drill.round import Round
from tui.dashboard.widgets.ink import Lines, Prose, entitle
from tui.dashboard.widgets.plot import Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Span
from tui.drawing.charts import grade_chart, voyage_chart
from tui.drawing.plans import accrued_line, situation_table, status_line
from tui.drawing.river import LEGEND

_MINUTES_A_LISTING = 10  # how often the dredgers' rows are made anew while the tanker sails


def briefing(drill: Drill) -> list[Span]:
    return [(goal_sentence(drill), "accent"), (drill.briefing, "plain")]


class Course(Vertical):
    def compose(self) -> ComposeResult:
        yield Prose(id="standing")
        yield Rows(id="course", classes="pane")
        yield Prose(id="outline", classes="pane")

    def show(
        self, course: dict[str, Drill], index: int, trainee: str, attempts: Sequence[Attempt], problem: str
    ) -> None:
        if trainee:
            standing = layout("{trainee}: {progress}", trainee=short(trainee), progress=progress_sentence(attempts))
        else:
            standing = tr("Press n and give your name, to keep your scores.")
        self.query_one("#standing", Prose).show([(standing, "strong"), (problem, "bad")])
        rows = self.query_one(Rows)
        rows.entitle(tr("The course"))
        rows.show(course_table(course, attempts), index)
        drill = list(course.values())[index]
        outline = self.query_one("#outline", Prose)
        entitle(outline, drill.name)
        outline.show(briefing(drill))


class Bridge(Vertical):
    """Shows only what a dispatcher could know at the moment on the clock."""

    _listed: object = None
    _replay: Replay | None = None

    def compose(self) -> ComposeResult:
        yield Prose(id="brief")
        yield RiverStrip(classes="pane")
        yield Lines(id="status")
        yield Rows(id="dredgers", classes="pane")
        yield Prose(id="question")
        yield Plot(id="wake", classes="pane")

    def show(self, current: Round) -> None:
        game, replay = current.game, current.replay
        plan = replay.voyage.plan
        moment = replay.at(current.playback.time)
        river = self.query_one(RiverStrip)
        river.entitle(_game_title(game), LEGEND)
        river.set_class(bool(replay.voyage.fuel.tanks), "-tanks")
        river.frame(replay, moment)
        self.query_one("#status", Lines).draw([status_line(plan, moment), accrued_line(plan, moment)])
        goal, story = briefing(game.drill)
        news: list[Span] = [(sentence, "warn") for sentence in news_sentences(game.drill, moment.time)]
        self.query_one("#brief", Prose).show([goal, *news] if current.started else [goal, story, *news])
        listed = (game.decisions, moment.time // _MINUTES_A_LISTING, moment.stops_done, current.phase, replay)
        if listed != self._listed:
            self._listed = listed
            rows = self.query_one(Rows)
            rows.entitle(tr("Dredgers"))
            rows.show(situation_table(replay, moment, game.decisions), game.turn.dredger - 1 if game.turn else None)
        plot = self.query_one(Plot)
        if replay is not self._replay:
            self._replay = replay
            plot.entitle(tr("Time and distance"))
            plot.show(voyage_chart(replay.voyage, None))
        plot.unfold(current.playback.time)
        self.query_one("#question", Prose).show(_prompt(current))


def _game_title(game: Game) -> str:
    name = short(game.drill.name, 40)
    if not game.allows_help:
        return tr("{name} (exam)", name=name)
    hints = plural("{count:,} hint", "{count:,} hints", game.hints)
    take_backs = plural("{count:,} take-back", "{count:,} take-backs", game.take_backs)
    return tr("{name} (practice, {hints}, {take_backs})", name=name, hints=hints, take_backs=take_backs)


def _prompt(current: Round) -> list[Span]:
    if not current.started:
        return [(tr("Press space to cast off."), "cursor")]
    if current.phase == "deciding" and (turn := current.game.turn):
        asked, times = question(current.game.drill.scenario, turn, current.replay.voyage.plan)
        return [(asked, "cursor"), (current.hint, "good") if current.hint else (times, "plain")]
    return [(tr("Under way. Enter skips ahead."), "muted")]


class Debrief(Vertical):
    _grade: Grade | None = None

    def compose(self) -> ComposeResult:
        with Horizontal(id="result"):
            with VerticalScroll(id="words", classes="pane"):
                yield Prose()
            yield Plot(classes="pane")
        yield RiverStrip(id="yours", classes="pane")
        yield RiverStrip(id="best", classes="pane")
        yield Scrubber()

    def show(self, drill: Drill, grade: Grade, replays: Sequence[Replay], playback: Playback) -> None:
        if grade is not self._grade:
            self._grade = grade
            first, *rest = debrief(drill, grade)
            entitle(self.query_one("#words"), tr("Debrief: {name}", name=drill.name))
            self.query_one(Prose).show(
                [
                    (first, "good" if grade.score == 100 else "warn"),
                    *((line, "plain") for line in rest),
                    (goal_sentence(drill), "muted"),
                ]
            )
            self.query_one(Plot).show(grade_chart(drill.scenario, grade))
        for river, name, replay in zip(self.query(RiverStrip), (tr("Yours"), tr("The best")), replays, strict=True):
            moment = replay.at(playback.time)
            river.entitle(layout("{name}: {totals}", name=name, totals=totals(drill.scenario, moment.accrued)))
            river.frame(replay, moment)
        self.query_one(Scrubber).show(playback)
