"""What the Drill tab shows before and after a drill: the course, and the debrief."""

from collections.abc import Iterator

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll

from fuelrun.training.classroom import course_title
from fuelrun.training.debrief import debrief
from fuelrun.training.game import Game
from fuelrun.training.grades import Grade
from fuelrun.training.progress_words import MARKS, course_table, progress_sentence
from fuelrun.training.situation import goal_sentence
from fuelrun.wording.numbers import totals
from fuelrun.wording.table import Table
from fuelrun.wording.text import short
from scenarios.text.messages import layout, tr
from tui.dashboard.tabs.drill.round import Round
from tui.dashboard.tabs.drill.syllabus import Syllabus, Trainee
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.plot import Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Ink, Span
from tui.drawing.charts import grade_chart
from tui.drawing.table import report_text
from tui.language import spoken


class CourseView(Vertical):
    """The list of a course's drills, with the trainee's standing and an outline of the highlighted one."""

    def compose(self) -> ComposeResult:
        yield Prose(id="standing")
        yield Rows(id="course", classes="pane")
        yield Prose(id="marks")
        yield Prose(id="outline", classes="pane")

    def show(self, syllabus: Syllabus, trainee: Trainee) -> None:
        course = syllabus.course
        if trainee.name:
            progress = progress_sentence(syllabus.versions, trainee.attempts)
            standing = layout("{trainee}: {progress}", trainee=short(trainee.name), progress=progress)
        else:
            standing = tr("Press n and give your name, to keep your scores.")
        self.query_one("#standing", Prose).show([(standing, "strong"), (trainee.problem, "bad")])
        rows = self.query_one(Rows)
        rows.entitle(course_title(course))
        rows.show(course_table(syllabus.versions, syllabus.drills, trainee.attempts), syllabus.index)
        self.query_one("#marks", Prose).show([(MARKS, "muted")])
        _, drill = syllabus.highlighted
        outline = self.query_one("#outline", Prose)
        entitle(outline, drill.name)
        outline.show([(goal_sentence(drill), "accent"), (drill.briefing, "plain")])


class Debrief(Vertical):
    """A graded drill: the verdict in words, a chart, and the trainee's voyage beside the best.

    On a short screen the two voyages take rows from the words only while they are replayed.
    """

    _grade: Grade | None = None
    _language = ""

    def compose(self) -> ComposeResult:
        with Horizontal(id="result"):
            with VerticalScroll(id="words", classes="pane"):
                yield Prose()
            yield Plot(classes="pane")
        yield RiverStrip(id="yours", classes="pane")
        yield RiverStrip(id="best", classes="pane")
        yield Scrubber()

    def show(self, current: Round, grade: Grade) -> None:
        drill = current.game.drill
        playback = current.playback
        if grade is not self._grade or spoken() != self._language:  # its table is laid out as text
            self._grade = grade
            self._language = spoken()
            words = self.query_one("#words")
            entitle(words, tr("Debrief: {name}", name=drill.name))
            self.query_one(Prose).show([*_debrief_lines(current.game, grade), (goal_sentence(drill), "muted")])
            words.scroll_home(animate=False)
            self.query_one(Plot).show(grade_chart(drill.scenario, grade))
        self.set_class(not playback.finished, "-replaying")
        names = (tr("Yours"), tr("The best"))
        for river, name, replay in zip(self.query(RiverStrip), names, current.replays, strict=True):
            moment = replay.at(playback.time)
            river.entitle(
                layout("{name}: {totals}", name=name, totals=totals(drill.scenario, moment.accrued, brief=True))
            )
            river.frame(replay, moment)
        self.query_one(Scrubber).show(playback)


def _debrief_lines(game: Game, grade: Grade) -> Iterator[Span]:
    """The debrief of `game`, line by line. The first is the verdict, and is coloured by whether it passed."""
    verdict: Ink = "good" if grade.score >= game.drill.pass_mark else "warn"
    for index, block in enumerate(debrief(game.drill, grade, aided=game.aided)):
        if isinstance(block, Table):
            header, *rows, total = report_text([block]).splitlines()
            yield header, "muted"
            yield from ((row, "plain") for row in rows)
            yield total, "strong"
            yield " ", "plain"
        elif index == 0:
            yield block or " ", verdict
        else:
            yield block or " ", "plain"
