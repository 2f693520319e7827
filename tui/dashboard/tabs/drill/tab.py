"""The Drill tab."""

import secrets
from typing import ClassVar

from textual import on
from textual.app import ComposeResult

from fuelrun.training.drills import keep, load_drill, trainee_name
from fuelrun.training.game import Game, Mode
from fuelrun.training.grading import Grade, Grader
from fuelrun.training.history import Attempt, attempts
from fuelrun.training.practice import SIZES
from scenarios.bundled import bundled_drills
from scenarios.drill import Drill
from scenarios.errors import InputError
from scenarios.formats.drill import read_drill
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
    HELP = """Serve now, or on the way back? The voyage stops at each dredger for your call. Each decision is graded on
    what you knew when you made it, so bad luck is never a mistake.

    A stop on the way out delays every dredger beyond it by the whole service. A dredger left for the way back waits
    for the whole of the trip beyond it, whatever you decide there.

    Practice has hints and taking back a move; an exam has neither. The other tabs are covered until the debrief."""
    FOCUS = "#course, #dredgers, #words"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter,p", "start('practice')", "practise", "Practise the highlighted drill"),
        bind("x", "start('exam')", "exam", "Take the highlighted drill as an exam"),
        bind("g", "generate", "generate", "Generate a practice drill by level and seed"),
        bind("O", "open", "open", "Open a drill file or a scenario"),
        bind("n", "name", "name", "Give the trainee's name"),
        bind("space", "play", "play", "Cast off; play or pause"),
        bind("enter", "skip", "skip", "Skip to the next decision"),
        bind("o,right", "decide('out')", "serve now", "Serve this dredger now, on the way out"),
        bind("b,left", "decide('back')", "on the way back", "Leave this dredger for the way back"),
        bind("h", "hint", "hint", "Ask for a hint"),
        bind("u", "take_back", "take back", "Take back the last move"),
        bind("r", "retry", "retry from the mistake", "Try again from the first mistake"),
        bind("escape", "leave", "course", "Go back to the course"),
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
        now, views = self._round, (self.query_one(Course), self.query_one(Bridge), self.query_one(Debrief))
        shown = views[0 if not now else 2 if now.grade else 1]
        for view in views:
            view.display = view is shown
        if not now:
            views[0].show(self._course, self._index, self._trainee, self._attempts, self._problem)
        elif now.grade:
            views[2].show(now.game.drill, now.grade, now.replays, now.playback)
        else:
            views[1].show(now)
            if now.phase == "grading" and "grade" not in self.workspace.jobs.running:
                self._grade(now)
        self.run_clock(bool(now and now.playback.playing))

    def tick(self) -> None:
        if now := self._round:
            now.playback.tick()
            self.show()
            if not now.playback.playing:  # other keys apply now
                self.workspace.changed()

    def allows(self, action: str) -> bool:
        now = self._round
        if now and action in ("hint", "take_back") and now.game.mode == "exam":
            return False
        if now and action == "retry" and not (now.grade and now.grade.mistakes):
            return False
        return self.phase in _WHEN.get(action, (self.phase,))

    def _read_history(self) -> None:
        self._attempts: list[Attempt] = []
        self._problem = ""
        try:
            self._attempts = attempts(self._trainee)
        except InputError as error:
            self._problem = str(error)

    def _load(self, source: str, mode: Mode) -> None:
        self.workspace.jobs.start(
            "drill", "Preparing", lambda _: load_drill(source), lambda drill: self._begin(source, drill, mode)
        )
        self.workspace.changed()

    def _begin(self, source: str, drill: Drill, mode: Mode) -> None:
        self._move(Game(source, Grader(drill), mode), 0, started=False)

    def _move(self, game: Game, since: float | None, started: bool = True) -> None:
        self._round, self.workspace.drilling = Round.sailing(game, since, started), True
        self.workspace.changed()

    def _grade(self, now: Round) -> None:
        game, trainee = now.game, self._trainee

        def work(_: object) -> tuple[Grade, InputError | None]:
            grade = game.grade()
            try:
                if trainee:
                    keep(game, grade, trainee)
            except InputError as error:
                return grade, error
            return grade, None

        def done(result: tuple[Grade, InputError | None]) -> None:
            grade, error = result
            now.finish(grade)
            self.workspace.drilling = False
            self._read_history()
            if error:
                self.app.complain(error)

        self.workspace.jobs.start("grade", "Grading", work, done)

    @on(Rows.Moved, "#course")
    def _moved(self, event: Rows.Moved) -> None:
        self._index = event.index
        self.workspace.changed()
        if event.chosen:
            self.action_start("practice")

    @on(Scrubber.Moved)
    def _scrubbed(self) -> None:
        self.workspace.changed()

    def action_start(self, mode: Mode) -> None:
        self._load(list(self._course)[self._index], mode)

    def action_generate(self) -> None:
        fields = [
            Field("level", f"Level, 1 to {max(SIZES)}", "1"),
            Field("seed", "Seed", str(secrets.randbelow(10_000))),
        ]

        def read(typed: dict[str, str]) -> str:
            level, seed = (typed_number(field.label, typed[field.key]) for field in fields)
            if level not in SIZES or seed != int(seed) or not 0 <= seed < 10**9:
                raise InputError(f"Expected a level from 1 to {max(SIZES)}, and a whole seed of up to nine digits.")
            return f"practice-{int(level)}-{int(seed)}"

        self.ask(
            Form("Generated practice", fields, read, "The same level and seed give the same drill."),
            lambda name: self._load(name, "practice"),
        )

    def action_open(self) -> None:
        def choose_mode(source: str) -> None:
            self.ask(
                Menu("Play it as", [("Practice", "practice"), ("An exam", "exam")]),
                lambda mode: self._load(source, mode),
            )

        self.ask_open("Open a drill", (".toml",), lambda path: choose_mode(str(path)))

    def action_name(self) -> None:
        def named(name: str) -> None:
            self._trainee = name
            self.workspace.settings.keep("trainee", name)
            self._read_history()

        self.ask(
            Form("Who is training?", [Field("name", "Name", self._trainee)], lambda typed: trainee_name(typed["name"])),
            named,
        )

    def action_play(self) -> None:
        if now := self._round:
            self.attempt(now.play)

    def action_skip(self) -> None:
        if now := self._round:
            self.attempt(now.skip)

    def action_decide(self, direction: Direction) -> None:
        if now := self._round:
            self._move(now.game.decide(direction), now.playback.time)

    def action_take_back(self) -> None:
        if now := self._round:
            self._move(now.game.taken_back(), None)

    def action_retry(self) -> None:
        if (now := self._round) and now.grade and now.grade.first_mistake:
            self._move(now.game.retry_from(now.grade.first_mistake), None)

    def action_hint(self) -> None:
        if now := self._round:
            self.attempt(now.ask_hint)

    def action_leave(self) -> None:
        def leave(_: object = None) -> None:
            self._round, self.workspace.drilling = None, False

        if self.phase in ("sailing", "deciding"):
            self.ask(Confirm("Leave this drill unfinished? It will not be scored.", "Leave"), leave)
        else:
            self.attempt(leave)
