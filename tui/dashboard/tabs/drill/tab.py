"""The Drill tab."""

import secrets
from collections.abc import Callable
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult

from fuelrun.training.drills import load_course, load_drill
from fuelrun.training.game import Game, Mode
from fuelrun.training.grades import Grade, Grader
from fuelrun.training.history import Attempt
from fuelrun.training.kinds import KINDS
from fuelrun.training.practice import SIZES
from fuelrun.training.recorder import finish, finished, try_to_record, unfinished, with_unnamed_tries
from fuelrun.training.results import weakest_kind
from fuelrun.training.situation import briefing_page
from fuelrun.training.trainees import trainee_name
from fuelrun.wording.text import short
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.form_values import practice_source
from scenarios.formats.course import is_course
from scenarios.model.drill import Drill
from scenarios.model.scenario import Direction
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, tr
from scenarios.text.quantities import typed_number
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Confirm, Menu
from tui.dashboard.dialogs.text_page import TextPage
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.drill.bridge import Bridge
from tui.dashboard.tabs.drill.round import Phase, Round
from tui.dashboard.tabs.drill.syllabus import Syllabus, Trainee, remembered_courses
from tui.dashboard.tabs.drill.views import CourseView, Debrief
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Span
from tui.drawing.words import capitalised

# The phases in which each action is on offer.
_PHASES_OF: dict[str, tuple[Phase, ...]] = {
    "start": ("course",),
    "generate": ("course", "debrief"),
    "choose_kind": ("course", "debrief"),
    "courses": ("course",),
    "open": ("course",),
    "name": ("course",),
    "play": ("briefing", "sailing", "debrief"),
    "skip": ("briefing", "sailing"),
    "decide": ("deciding",),
    "hint": ("deciding",),
    "briefing": ("briefing", "sailing", "deciding", "debrief"),
    "take_back": ("deciding", "sailing"),
    "retry": ("debrief",),
    "leave": ("briefing", "sailing", "deciding", "debrief"),
}


class DrillTab(Tab):
    """Offers a course of drills, plays one decision by decision, and shows its debrief."""

    EXPLANATION = (
        tr(
            "Serve now, or on the way back? The voyage stops at each dredger for your call. Each decision is graded "
            "on what you knew when you made it, so bad luck is never a mistake."
        ),
        tr(
            "A stop on the way out delays every dredger beyond it by the whole service. A dredger left for the way "
            "back waits for the whole of the trip beyond it, whatever you decide there."
        ),
        tr(
            "Practice has hints and taking back a move; an exam has neither. A pass needs the pass mark without "
            "them. The other tabs are covered until the debrief."
        ),
    )
    SHOWS_IN_A_DRILL = True
    FOCUS = "#course, #dredgers, #words"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter,p", "start('practice')", tr("practise"), tr("Practise the highlighted drill")),
        bind("x", "start('exam')", tr("exam"), tr("Take the highlighted drill as an exam")),
        bind("r", "retry", tr("retry"), tr("Try again from the first mistake")),
        bind("g", "generate", tr("weak spot"), tr("Generate a drill for your commonest kind of mistake")),
        bind("G", "choose_kind", help=tr("Generate a drill for any kind of mistake, or a mixed one")),
        bind("n", "name", tr("name"), tr("Give the trainee's name")),
        bind("c", "courses", tr("courses"), tr("Switch to another course")),
        bind("O", "open", tr("open"), tr("Open a course, a drill file or a scenario")),
        bind("space", "play", tr("play"), tr("Cast off; play or pause")),
        bind("enter", "skip", tr("skip"), tr("Skip to the next decision")),
        bind(
            "o,right", "decide('out')", in_context("when to serve", "now"), tr("Serve this dredger now, on the way out")
        ),
        bind(
            "b,left", "decide('back')", in_context("when to serve", "later"), tr("Leave this dredger for the way back")
        ),
        bind("h", "hint", tr("hint"), tr("The next hint: what to look at, then the sum, then the answer")),
        bind("i", "briefing", tr("briefing"), tr("Read the briefing, the news and how to read the table")),
        bind("u", "take_back", tr("take back"), tr("Take back the last move")),
        bind("escape", "leave", tr("course"), tr("Go back to the course")),
    ]
    _round: Round | None = None
    _unrecorded = ""  # the id of the last attempt that could not be recorded, so that it is said only once

    def panes(self) -> ComposeResult:
        launch = self.app.launch
        settings = self.workspace.settings
        self._syllabus = Syllabus.bundled()
        self._trainee = Trainee(launch.trainee or settings.text("trainee"), confirmed=bool(launch.trainee))
        self._trainee.read_history()
        self._unnamed: dict[str, Attempt] = {}  # by id: what was played before anyone gave a name
        if launch.course:
            self._set_syllabus(Syllabus(*launch.course))
        elif path := settings.text("course"):
            self._open_course(path)
        yield from (CourseView(), Bridge(), Debrief())

    def on_mount(self) -> None:
        launch = self.app.launch
        if launch.drill:
            source, drill = launch.drill
            mode: Mode = "exam" if launch.exam else "practice"
            self._begin(source, drill, mode)

    @property
    def phase(self) -> Phase:
        if not self._round:
            return "course"
        return self._round.phase

    def cover(self) -> list[Span]:
        return []

    def show(self) -> None:
        current = self._round
        course = self.query_one(CourseView)
        bridge = self.query_one(Bridge)
        debrief = self.query_one(Debrief)
        course.display = self.phase == "course"
        debrief.display = self.phase == "debrief"
        bridge.display = self.phase not in ("course", "debrief")
        if not current:
            course.show(self._syllabus, self._trainee)
        elif current.grade:
            debrief.show(current, current.grade)
        else:
            bridge.show(current)
        self.run_clock(bool(current and current.playback.playing))

    def tick(self) -> None:
        if current := self._round:
            current.playback.tick()
            self.show()
            if not current.playback.playing:
                self._after_progress()

    def allows(self, action: str) -> bool:
        current = self._round
        if current and action in ("hint", "take_back") and not current.game.allows_help:
            return False
        if current and action == "retry" and not (current.grade and current.grade.mistakes):
            return False
        if action == "leave" and self.phase == "grading":
            return "grade" not in self.workspace.jobs.running  # the grading has failed, and is not tried again
        return action not in _PHASES_OF or self.phase in _PHASES_OF[action]

    def _open_course(self, path: str) -> None:
        self.workspace.jobs.start(
            "drill course", tr("Preparing"), lambda _: Syllabus(*load_course(Path(path))), self._set_syllabus
        )

    def _set_syllabus(self, syllabus: Syllabus) -> None:
        self._syllabus = syllabus
        syllabus.remember(self.workspace.settings)

    def _load_drill(self, source: str, mode: Mode) -> None:
        self.workspace.jobs.start(
            "drill", tr("Preparing"), lambda _: load_drill(source), lambda drill: self._begin(source, drill, mode)
        )

    def _begin(self, source: str, drill: Drill, mode: Mode) -> None:
        """Show the briefing of `drill`. An exam first asks who is taking it."""

        def begin() -> None:
            game = Game(source, Grader(drill), mode)
            self._sail_on(with_unnamed_tries(game, self._unnamed.values()), 0, started=False)

        if mode == "exam" and not self._trainee.confirmed:
            self._ask_name(tr("Who is taking the exam?"), begin, tr("It is recorded from now on, finished or not."))
        else:
            begin()

    def _sail_on(self, game: Game, since: float | None, started: bool = True) -> None:
        """Record `game`, and play it from the minute `since` to its next turn."""
        self._round = Round.sailing(game, since, started)
        self.workspace.drilling = True
        self._record(game)
        self._after_progress()

    def _record(self, game: Game) -> None:
        """Put `game` in the history as unfinished.

        This is a job, since another program may hold the history a while.
        """

        def done(error: InputError | None) -> None:
            if error and self._unrecorded != game.id:
                self._unrecorded = game.id
                self.app.complain(error)
            if not self._round:
                self._trainee.read_history()

        if not self._trainee.confirmed:
            self._unnamed[game.id] = unfinished(game, "")
        if name := self._trainee.name:
            self.workspace.jobs.start(
                "drill record", tr("Recording"), lambda _: try_to_record(unfinished(game, name)), done
            )

    def _after_progress(self) -> None:
        """Hand the drill in if it has ended, and redraw. It follows a move, a skip, or the clock running out."""
        current = self._round
        if current and current.phase == "grading" and not current.handed_in:
            self._hand_in(current)
        self.workspace.changed()

    def _hand_in(self, current: Round) -> None:
        """Grade and record the finished round in a job, and then show its debrief."""
        current.handed_in = True
        game = current.game
        trainee = self._trainee

        def done(result: tuple[Grade, InputError | None]) -> None:
            grade, error = result
            current.finish(grade)
            self.workspace.drilling = False
            if not trainee.name:
                trainee.attempts.append(finished(game, grade, ""))
            trainee.read_history()
            if error:
                self.app.complain(error)

        self.workspace.jobs.start("grade", tr("Grading"), lambda _: finish(game, trainee.name), done)

    @on(Rows.Moved, "#course")
    def _moved(self, event: Rows.Moved) -> None:
        self._syllabus.index = event.index
        self.workspace.changed()
        if event.chosen:
            self.action_start("practice")

    @on(Scrubber.Scrubbed)
    def _scrubbed(self) -> None:
        self.workspace.changed()

    def action_start(self, mode: Mode) -> None:
        self._begin(*self._syllabus.highlighted, mode)

    def action_generate(self) -> None:
        self._ask_practice(weakest_kind(self._trainee.attempts) or "")

    def action_choose_kind(self) -> None:
        kinds = [(capitalised(kind.title), key) for key, kind in KINDS.items()]
        self.ask(Menu(tr("Practise which mistake?"), [(tr("Any"), ""), *kinds]), self._ask_practice)

    def _ask_practice(self, kind: str) -> None:
        """Ask for a level and a seed, and generate a drill on one `kind` of mistake, or on any if that is empty."""
        fields = [
            Field("level", tr("Level, 1 to {most}", most=max(SIZES)), "1"),
            Field("seed", tr("Seed"), str(secrets.randbelow(10_000))),
        ]

        def read(typed: dict[str, str]) -> str:
            level, seed = (typed_number(field.label, typed[field.key]) for field in fields)
            source = practice_source(level, seed)
            if kind:
                return f"{source}-{kind}"
            return source

        if kind:
            title = tr("Practice: {kind}", kind=KINDS[kind].title)
        else:
            title = tr("Generated practice")
        self.ask(
            Form(title, fields, read, tr("The same level and seed give the same drill.")),
            lambda name: self._load_drill(name, "practice"),
        )

    def action_courses(self) -> None:
        def chosen(path: str) -> None:
            if path:
                self._open_course(path)
            else:
                self._set_syllabus(Syllabus.bundled())

        own = [(short(name, 60), path) for path, name in remembered_courses(self.workspace.settings).items()]
        self.ask(Menu(tr("Courses; O opens another"), [(tr("The bundled course"), ""), *own]), chosen)

    def action_open(self) -> None:
        def chosen(path: Path) -> None:
            source = str(path)
            if is_course(source):
                self._open_course(source)
                return
            self.ask(
                Menu(tr("Play it as"), [(tr("Practice"), "practice"), (tr("An exam"), "exam")]),
                lambda mode: self._load_drill(source, mode),
            )

        self.ask_open(tr("Open a course or a drill"), (".toml",), chosen)

    def action_name(self) -> None:
        self._ask_name(tr("Who is training?"), self.workspace.changed)

    def _ask_name(self, title: str, then: Callable[[], None], note: str = "") -> None:
        def named(name: str) -> None:
            self._trainee = Trainee(name, confirmed=True)
            self._trainee.read_history()
            self.workspace.settings.keep("trainee", name)
            then()

        fields = [Field("name", in_context("of a person", "Name"), self._trainee.name)]
        self.ask(Form(title, fields, lambda typed: trainee_name(typed["name"]), note), named)

    def action_briefing(self) -> None:
        if current := self._round:
            drill = current.game.drill
            minute = current.playback.time
            if current.grade:  # the debrief gives all the news, wherever its replay stands
                minute = current.playback.end
            goal, *rest = briefing_page(drill, int(minute))
            self.app.push_screen(TextPage(drill.name, [(goal, "accent"), *((line, "plain") for line in rest)]))

    def action_play(self) -> None:
        if current := self._round:
            current.play()
            self._after_progress()

    def action_skip(self) -> None:
        if current := self._round:
            current.skip()
            self._after_progress()

    def action_decide(self, direction: Direction) -> None:
        if current := self._round:
            self._sail_on(current.game.decide(direction), current.playback.time)

    def action_take_back(self) -> None:
        if current := self._round:
            self._sail_on(current.game.taken_back(), None)

    def action_retry(self) -> None:
        current = self._round
        if current and current.grade and current.grade.first_mistake:
            self._sail_on(current.game.retry_from(current.grade.first_mistake), None)

    def action_hint(self) -> None:
        if current := self._round:
            self.attempt(current.ask_hint)
            self._record(current.game)

    def action_leave(self) -> None:
        def leave(_: object = None) -> None:
            self._round = None
            self.workspace.drilling = False
            self._trainee.read_history()

        in_exam = self._round is not None and self._round.game.mode == "exam"
        if self.phase in ("sailing", "deciding") or (self.phase == "briefing" and in_exam):
            if self._trainee.name:
                question = tr("Leave this drill? It will stay in the history as unfinished.")
            else:
                question = tr("Leave this drill unfinished? It will not be scored.")
            self.ask(Confirm(question, tr("Leave")), leave)
        else:
            self.attempt(leave)
