"""Everything that the dashboard holds about one opened file."""

from dataclasses import dataclass, field, replace

from scenarios.events import Events
from scenarios.strategy import names_of
from sim.replay import Replay
from solvers.risk import PlanRisk
from tui.dashboard.playback import Playback
from tui.workflows.board import Board
from tui.workflows.board_views import comparable
from tui.workflows.draft import Draft
from tui.workflows.sail import Sailing


@dataclass
class Passage:
    """A voyage on the screen."""

    sailing: Sailing
    replay: Replay
    playback: Playback
    held: bool  # saved, disturbed or replanned: only choosing another plan outright replaces it
    rest: Sailing | None = None  # the plan adopted in mid-trip, checked from its position on
    outdated: bool = False  # the scenario has changed since
    written: bool = False  # saved or exported


@dataclass
class Desk:
    draft: Draft
    board: Board | None = None
    dredger: int = 1  # the highlighted one, on every tab
    passage: Passage | None = None
    risks: list[PlanRisk] = field(default_factory=list)
    asked: dict[str, object] = field(default_factory=dict)  # by job: the input that it was last started on

    def adopt(self, draft: Draft) -> bool:
        """Take a new draft, and say whether what was worked out from the old one no longer holds."""
        old, self.draft = self.draft, draft
        if draft.scenario is None or (draft.scenario == old.scenario and draft.plan == old.plan):
            return False
        before = self.board and (self.board.front or self.board.previous)
        self.board = Board(draft.scenario, before if before and comparable(before.scenario, draft.scenario) else None)
        self.dredger, self.risks, self.asked = min(self.dredger, draft.scenario.size), [], {}
        if self.passage and self.passage.held and draft.plan == old.plan:
            self.passage = replace(self.passage, outdated=self.passage.sailing.plan.scenario != draft.scenario)
        else:
            self.passage = None
        return True

    @property
    def events(self) -> Events:
        """The voyage's events, for a new plan. They name legs by position, so they lapse if the fleet changes."""
        plan, scenario = self.passage and self.passage.sailing.plan, self.draft.scenario
        return plan.events if plan and scenario and names_of(plan.scenario) == names_of(scenario) else ()

    @property
    def saved_plan_applies(self) -> bool:
        return bool(self.draft.plan and self.draft.plan.scenario == self.draft.scenario)

    def set_sailing(self, sailing: Sailing, *, held: bool, rest: Sailing | None = None, carry_on: bool = False) -> None:
        """With `carry_on`, the clock stays where it is."""
        replay = Replay(sailing.voyage)
        playback = Playback(replay.start, replay.end)
        if carry_on and self.passage:
            playback = self.passage.playback
            playback.end = replay.end
            playback.seek(playback.time)
        outdated = sailing.plan.scenario != self.draft.scenario
        self.passage = Passage(sailing, replay, playback, held or bool(sailing.plan.events), rest, outdated)
