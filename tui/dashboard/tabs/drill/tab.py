"""The Drill tab."""

import secrets
from typing import ClassVar

from textual import on
from textual.app import ComposeResult

from fuelrun.training.drills import finish, load_drill, trainee_name
from fuelrun.training.game import Game, Mode
from fuelrun.training.grading import Grade, Grader
from fuelrun.training.history import Attempt, attempts
from fuelrun.training.practice import SIZES
from fuelrun.workspace.typed import practice_source
from scenarios.bundled import bundled_drills
from scenarios.drill import Drill
from scenarios.errors import InputError
from scenarios.formats.drill import read_drill
from scenarios.messages import joined, tr
from scenarios.scenario import Direction
from scenarios.tables.options import typed_number
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm, Menu
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.drill.round import Phase, Round
from tui.dashboard.tabs.drill.views import Bridge, Course, Debrief
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Span

_WHEN: dict[str, tuple[Phase, ...]] = {
    "start": ("course",),
    "generate": ("course",),
    "open": ("course",),
    "name": ("course",),
    "play": ("briefing", "sailing", "debrief"),
    "skip": ("briefing", "sailing"),
    "decide": ("deciding",),
    "hint": ("deciding",),
    "take_back": ("deciding", "sailing"),
    "retry": ("debrief",),
    "leave": ("briefing", "sailing", "deciding", "debrief"),
}


class DrillTab(Tab):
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
            "Practice has hints and taking back a move; an exam has neither. The other tabs are covered until the "
            "debrief."
        ),
    )
    FOCUS = "#course, #dredgers, #words"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter,p", "start('practice')", tr("practise"), tr("Practise the highlighted drill")),
        bind("x", "start('exam')", tr("exam"), tr("Take the highlighted drill as an exam")),
        bind("g", "generate", tr("generate"), tr("Generate a practice drill by level and seed")),
        bind("O", "open", tr("open"), tr("Open a drill file or a scenario")),
        bind("n", "name", tr("name"), tr("Give the trainee's name")),
        bind("space", "play", tr("play"), tr("Cast off; play or pause")),
        bind("enter", "skip", tr("skip"), tr("Skip to the next decision")),
        bind("o,right", "decide('out')", tr("serve now"), tr("Serve this dredger now, on the way out")),
        bind("b,left", "decide('back')", tr("on the way back"), tr("Leave this dredger for the way back")),
        bind("h", "hint", tr("hint"), tr("Ask for a hint")),
        bind("u", "take_back", tr("take back"), tr("Take back the last move")),
        bind("r", "retry", tr("retry from the mistake"), tr("Try again from the first mistake")),
        bind("escape", "leave", tr("course"), tr("Go back to the course")),
    ]
    _round: Round | None = None
    _index = 0

    def panes(self) -> ComposeResult:
        launch = self.app.launch
        self._course = {name: read_drill(path) for name, path in bundled_drills().items()}
        self._trainee = launch.trainee or self.workspace.settings.text("trainee")
        self._read_history()
        if launch.drill:
            self._begin(*launch.drill, "exam" if launch.exam else "practice")
        yield from (Course(), Bridge(), Debrief())

    @property
    def phase(self) -> Phase:
        return self._round.phase if self._round else "course"

    def cover(self) -> list[Span]:
        return []

    def show(self) -> None:
        current = self._round
        course, bridge, debrief = self.query_one(Course), self.query_one(Bridge), self.query_one(Debrief)
        course.display = self.phase == "course"
        debrief.display = self.phase == "debrief"
        bridge.display = self.phase not in ("course", "debrief")
        if not current:
            course.show(self._course, self._index, self._trainee, self._attempts, self._problem)
        elif current.grade:
            debrief.show(current.game.drill, current.grade, current.replays, current.playback)
        else:
            bridge.show(current)
        self.run_clock(bool(current and current.playback.playing))

    def tick(self) -> None:
        if current := self._round:
            current.playback.tick()
            self.show()
            if not current.playback.playing:
                self._went_on()

    def allows(self, action: str) -> bool:
        current = self._round
        if current and action in ("hint", "take_back") and not current.game.allows_help:
            return False
        if current and action == "retry" and not (current.grade and current.grade.mistakes):
            return False
        if action == "leave" and self.phase == "grading":
            return "grade" not in self.workspace.jobs.running  # the grading has failed, and is not tried again
        return action not in _WHEN or self.phase in _WHEN[action]

    def _read_history(self) -> None:
        self._attempts: list[Attempt] = []
        self._problem = ""
        try:
            self._attempts = attempts(self._trainee)
        except InputError as error:
            self._problem = joined(" ", error.lines())

    def _load(self, source: str, mode: Mode) -> None:
        self.workspace.jobs.start(
            "drill", tr("Preparing"), lambda _: load_drill(source), lambda drill: self._begin(source, drill, mode)
        )
        self.workspace.changed()

    def _begin(self, source: str, drill: Drill, mode: Mode) -> None:
        self._move(Game(source, Grader(drill), mode), 0, started=False)

    def _move(self, game: Game, since: float | None, started: bool = True) -> None:
        self._round = Round.sailing(game, since, started)
        self.workspace.drilling = True
        self._went_on()

    def _went_on(self) -> None:
        """Follows whatever can end the drill: a move, a skip, or the clock running out."""
        current = self._round
        if current and current.phase == "grading" and not current.handed_in:
            self._hand_in(current)
        self.workspace.changed()

    def _hand_in(self, current: Round) -> None:
        current.handed_in = True
        game, trainee = current.game, self._trainee

        def done(result: tuple[Grade, InputError | None]) -> None:
            grade, error = result
            current.finish(grade)
            self.workspace.drilling = False
            self._read_history()
            if error:
                self.app.complain(error)

        self.workspace.jobs.start("grade", tr("Grading"), lambda _: finish(game, trainee), done)

    @on(Rows.Moved, "#course")
    def _moved(self, event: Rows.Moved) -> None:
        self._index = event.index
        self.workspace.changed()
        if event.chosen:
            self.action_start("practice")

    @on(Scrubber.Scrubbed)
    def _scrubbed(self) -> None:
        self.workspace.changed()

    def action_start(self, mode: Mode) -> None:
        self._load(list(self._course)[self._index], mode)

    def action_generate(self) -> None:
        fields = [
            Field("level", tr("Level, 1 to {most}", most=max(SIZES)), "1"),
            Field("seed", tr("Seed"), str(secrets.randbelow(10_000))),
        ]

        def read(typed: dict[str, str]) -> str:
            level, seed = (typed_number(field.label, typed[field.key]) for field in fields)
            return practice_source(level, seed)

        self.ask(
            Form(tr("Generated practice"), fields, read, tr("The same level and seed give the same drill.")),
            lambda name: self._load(name, "practice"),
        )

    def action_open(self) -> None:
        def choose_mode(source: str) -> None:
            self.ask(
                Menu(tr("Play it as"), [(tr("Practice"), "practice"), (tr("An exam"), "exam")]),
                lambda mode: self._load(source, mode),
            )

        self.ask_open(tr("Open a drill"), (".toml",), lambda path: choose_mode(str(path)))

    def action_name(self) -> None:
        def named(name: str) -> None:
            self._trainee = name
            self.workspace.settings.keep("trainee", name)
            self._read_history()

        self.ask(
            Form(
                tr("Who is training?"),
                [Field("name", tr("Name"), self._trainee)],
                lambda typed: trainee_name(typed["name"]),
            ),
            named,
        )

    def action_play(self) -> None:
        if current := self._round:
            current.play()
            self._went_on()

    def action_skip(self) -> None:
        if current := self._round:
            current.skip()
            self._went_on()

    def action_decide(self, direction: Direction) -> None:
        if current := self._round:
            self._move(current.game.decide(direction), current.playback.time)

    def action_take_back(self) -> None:
        if current := self._round:
            self._move(current.game.taken_back(), None)

    def action_retry(self) -> None:
        if (current := self._round) and current.grade and current.grade.first_mistake:
            self._move(current.game.retry_from(current.grade.first_mistake), None)

    def action_hint(self) -> None:
        if current := self._round:
            self.attempt(current.ask_hint)

    def action_leave(self) -> None:
        def leave(_: object = None) -> None:
            self._round = None
            self.workspace.drilling = False

        if self.phase in ("sailing", "deciding"):
            self.ask(Confirm(tr("Leave this drill unfinished? It will not be scored."), tr("Leave")), leave)
        else:
            self.attempt(leave)
