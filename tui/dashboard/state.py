"""The one state that every tab shows, and the work that fills it in."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from scenarios.bundled import bundled_scenarios
from scenarios.edit import Edit
from scenarios.formats.files import is_table
from scenarios.limits import ENUMERATED_DREDGERS
from scenarios.tables.options import ImportOptions
from solvers.front import Front
from solvers.risk import Uncertainty, risk
from solvers.solve import solve
from solvers.stop import Hooks, Progress
from solvers.ties import tied_strategies
from tui.dashboard.desk import Desk
from tui.dashboard.jobs import Jobs
from tui.present.text import listing
from tui.store.settings import Settings
from tui.workflows.board_views import Pins
from tui.workflows.draft import Draft
from tui.workflows.sail import Sailing, sail_plan, sail_strategy

T = TypeVar("T")
_OWN_LIFE = ("drill", "grade", "write")  # jobs that outlast a change of scenario


class State:
    """Each opened file keeps its desk, so that looking at another one loses nothing."""

    def __init__(self, jobs: Jobs, changed: Callable[[], None], tell: Callable[[str], None]) -> None:
        self.jobs, self.changed, self.tell = jobs, changed, tell
        self.settings = Settings()
        self.sources = [*bundled_scenarios(), *self.settings.recent]
        self.desk = Desk(Draft(self.sources[0]))
        self.desks = {self.sources[0]: self.desk}
        self.pins = Pins()
        self.uncertainty = Uncertainty()
        self.drilling = False  # while a drill is in play, the tabs that would give away its answers are covered
        self.sail_at_once = False  # the next voyage starts playing as soon as it is ready

    @property
    def unsaved(self) -> list[str]:
        return [source for source, desk in self.desks.items() if desk.draft.unsaved]

    def at_stake(self) -> list[str]:
        """What quitting now would lose, as sentences."""
        adopted = [
            s for s, desk in self.desks.items() if desk.passage and desk.passage.rest and not desk.passage.written
        ]
        losses = (("The changes to {} are not saved.", self.unsaved), ("The new plan for {} is not saved.", adopted))
        sentences = [
            text.format(listing([Path(source).name for source in sources])) for text, sources in losses if sources
        ]
        return sentences + ["The drill is unfinished."] * self.drilling

    def open(self, source: str, options: ImportOptions | None = None, pair: tuple[str, str] | None = None) -> None:
        """A table that has no `options` yet is left unread."""
        if source != self.desk.draft.source:
            self._drop_jobs()
            self.desk, self.sail_at_once = self.desks.setdefault(source, Desk(Draft(source))), False
        self._list(source)
        draft = self.desk.draft = replace(
            self.desk.draft, options=options or self.desk.draft.options, pair=pair or self.desk.draft.pair
        )
        if options or (not draft.base and (draft.options or not is_table(source))):
            self.read()
        self.changed()

    def read(self) -> None:
        draft = self.desk.draft

        def done(read: Draft) -> None:
            if self.desk.draft is not draft:  # changed while the file was being read
                self.read()
                return
            if draft.base:
                self.tell("The file now has errors; see the Scenarios tab." if read.error else "Read the file again.")
            self.revise(read)

        self.jobs.start("read", "Reading", lambda _: draft.read(), done)

    def watch_file(self) -> None:
        if "read" not in self.jobs.running and self.desk.draft.outdated:
            self.read()

    def revise(self, draft: Draft) -> None:
        if self.desk.adopt(draft):
            self._drop_jobs(keep="read")
        self.changed()

    def edit(self, edit: Edit) -> None:
        self.revise(self.desk.draft.with_edit(edit))

    def saved_as(self, desk: Desk, edits: tuple[Edit, ...], path: Path) -> None:
        """Changes saved over their own file are part of it now, and must not be made a second time."""
        key = str(path.absolute())
        self.settings.opened(key)
        self._list(key)
        if key == desk.draft.source:
            desk.draft = replace(desk.draft, edits=(), base=desk.draft.scenario)
        else:
            desk.draft = replace(desk.draft, saved=edits)

    def _list(self, source: str) -> None:
        if source not in self.sources:
            self.sources.insert(len(bundled_scenarios()), source)

    def need_front(self) -> None:
        if not (board := self.desk.board):
            return
        self.solve("exact", 0)
        front = board.front
        if front and front.complete and board.scenario.size <= ENUMERATED_DREDGERS:
            self._need(
                "ties",
                front,
                "Counting ties",
                lambda hooks: {
                    p.values: ties for p, ties in zip(front, tied_strategies(front, hooks=hooks), strict=True)
                },
                board.ties.update,
            )

    def solve(self, method: str, seed: int, again: bool = False) -> None:
        if not (board := self.desk.board):
            return
        if again:
            self.desk.asked.pop(method, None)

        def so_far(progress: Progress) -> None:
            if progress.front:
                board.add_front(progress.front)

        def done(front: Front) -> None:
            board.add_front(front)
            if again:
                board.show(method)

        self._need(
            method, board, "Solving", lambda hooks: solve(board.scenario, method, seed=seed, hooks=hooks), done, so_far
        )

    def need_voyage(self, chosen: bool = False) -> None:
        """The voyage follows the plan under the cursor, unless it is held and no other was `chosen` outright."""
        desk, board = self.desk, self.desk.board
        if not board or (desk.passage and desk.passage.held and not chosen):
            return

        def done(sailing: Sailing, held: bool = False) -> None:
            desk.set_sailing(sailing, held=held)
            if desk.passage and self.sail_at_once:
                desk.passage.playback.play()
            self.sail_at_once = False

        if (plan := desk.draft.plan) and desk.saved_plan_applies and not desk.passage and not chosen:
            if "voyage" not in self.jobs.running:
                self._need("voyage", plan, "Sailing", lambda _: sail_plan(plan), lambda sailing: done(sailing, True))
            return
        self.need_front()
        if chosen:
            desk.asked.pop("voyage", None)
        if (point := board.point) and (chosen or "exact" not in self.jobs.running):
            events = desk.events or None
            self._need(
                "voyage",
                point,
                "Sailing",
                lambda _: sail_strategy(board.scenario, point.outbound, events, claimed=point.values),
                done,
            )

    def need_risk(self) -> None:
        self.need_front()
        desk, board, uncertainty = self.desk, self.desk.board, self.uncertainty
        if board and (front := board.front) and "exact" not in self.jobs.running:
            if desk.asked.get("risk") != (front, uncertainty):
                desk.risks = []
            self._need(
                "risk",
                (front, uncertainty),
                "Sailing stretched trips",
                lambda hooks: risk(board.scenario, front, uncertainty, hooks=hooks),
                desk.risks.extend,
            )

    def _need(
        self,
        name: str,
        token: object,
        label: str,
        work: Callable[[Hooks], T],
        done: Callable[[T], None],
        progress: Callable[[Progress], None] | None = None,
    ) -> None:
        """Start a job unless it was last started on this very input. One that was cancelled thus stays so."""
        if self.desk.asked.get(name) != token:
            self.desk.asked[name] = token
            self.jobs.start(name, label, work, done, progress)

    def _drop_jobs(self, keep: str = "") -> None:
        for name in [name for name in self.jobs.running if name != keep and not name.startswith(_OWN_LIFE)]:
            self.jobs.drop(name)
            self.desk.asked.pop(name, None)
