"""The three faces of the Drill tab: the course, a drill in play, and its debrief."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll

from fuelrun.training.debrief import debrief, goal_sentence, news_sentences, question
from fuelrun.training.grading import Grade
from fuelrun.training.history import Attempt
from fuelrun.training.progress import course_table, progress_sentence
from fuelrun.wording.numbers import totals
from fuelrun.wording.text import count, safe, short
from scenarios.drill import Drill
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


def briefing(drill: Drill) -> list[Span]:
    return [(goal_sentence(drill), "accent"), (safe(drill.briefing), "plain")]


class Course(Vertical):
    def compose(self) -> ComposeResult:
        yield Prose(id="standing")
        yield Rows(id="course", classes="pane")
        yield Prose(id="outline", classes="pane")

    def show(
        self, course: dict[str, Drill], index: int, trainee: str, attempts: Sequence[Attempt], problem: str
    ) -> None:
        who = (
            f"{short(trainee)}: {progress_sentence(attempts)}"
            if trainee
            else "Press n and give your name, to keep your scores."
        )
        self.query_one("#standing", Prose).say([(who, "strong"), (safe(problem), "bad")])
        rows, outline, drill = self.query_one(Rows), self.query_one("#outline", Prose), list(course.values())[index]
        rows.entitle("The course")
        rows.show(course_table(course, attempts), index)
        entitle(outline, safe(drill.name))
        outline.say(briefing(drill))


class Bridge(Vertical):
    """Shows only what a dispatcher could know at the moment on the clock."""

    _shown: object = None
    _replay: Replay | None = None

    def compose(self) -> ComposeResult:
        yield Prose(id="brief")
        yield RiverStrip(classes="pane")
        yield Lines(id="status")
        yield Rows(id="dredgers", classes="pane")
        yield Prose(id="question")
        yield Plot(id="wake", classes="pane")

    def show(self, now: Round) -> None:
        game, replay, playback, started, hint = now.game, now.replay, now.playback, now.started, now.hint
        drill, moment, turn = game.drill, replay.at(playback.time), game.turn
        river, rows = self.query_one(RiverStrip), self.query_one(Rows)
        aids = f", {count(game.hints, 'hint')}, {count(game.take_backs, 'take-back')}" * (game.mode == "practice")
        river.entitle(f"{short(drill.name, 40)} ({game.mode}{aids})", LEGEND)
        river.set_class(bool(replay.voyage.fuel.tanks), "-tanks")
        river.frame(replay, moment)
        self.query_one("#status", Lines).draw(
            [status_line(replay.voyage.plan, moment), accrued_line(replay.voyage.plan, moment)]
        )
        news: list[Span] = [(sentence, "warn") for sentence in news_sentences(drill, moment.time)]
        self.query_one("#brief", Prose).say([*briefing(drill)[: 1 if started else 2], *news])
        waiting = now.phase == "deciding"
        if (shown := (game.decisions, moment.time // 10, moment.stops_done, waiting, replay)) != self._shown:
            self._shown = shown
            rows.entitle("Dredgers")
            rows.show(situation_table(replay, moment, game.decisions), turn.dredger - 1 if turn else None)
        if replay is not self._replay:
            self._replay = replay
            self.query_one(Plot).entitle("Time and distance")
            self.query_one(Plot).show(voyage_chart(replay.voyage, None))
        self.query_one(Plot).unfold(playback.time)
        prompt: list[Span] = [
            ("Under way. Enter skips ahead.", "muted") if started else ("Press space to cast off.", "cursor")
        ]
        if waiting and turn:
            asked, times = question(drill.scenario, turn, replay.voyage.plan)
            prompt = [(asked, "cursor"), (hint, "good") if hint else (times, "plain")]
        self.query_one("#question", Prose).say(prompt)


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
            entitle(self.query_one("#words"), f"Debrief: {safe(drill.name)}")
            self.query_one(Prose).say(
                [
                    (first, "good" if grade.score == 100 else "warn"),
                    *((line, "plain") for line in rest),
                    (goal_sentence(drill), "muted"),
                ]
            )
            self.query_one(Plot).show(grade_chart(drill.scenario, grade))
        for river, name, replay in zip(self.query(RiverStrip), ("Yours", "The best"), replays, strict=True):
            moment = replay.at(playback.time)
            river.entitle(f"{name}: {totals(drill.scenario, moment.accrued)}")
            river.frame(replay, moment)
        self.query_one(Scrubber).show(playback)
