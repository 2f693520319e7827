"""Everything that the dashboard holds about one opened file."""

from dataclasses import dataclass, field, replace

from fuelrun.planning.sailing import Sailing
from fuelrun.workspace.draft import Draft
from fuelrun.workspace.pins import comparable
from fuelrun.workspace.selection import PlanSelection
from scenarios.events import Events
from scenarios.naming import names_of
from sim.replay import Replay
from solvers.analysis.risk import PlanRisk
from tui.dashboard.playback import Playback


@dataclass
class ShownVoyage:
    """A voyage on the screen."""

    sailing: Sailing
    replay: Replay
    playback: Playback
    held: bool  # saved, disturbed or replanned: only choosing another plan outright replaces it
    rest: Sailing | None = None  # the plan adopted in mid-trip, checked from its position on
    outdated: bool = False  # the scenario has changed since
    written: bool = False  # saved or exported


@dataclass
class OpenFile:
    draft: Draft
    selection: PlanSelection | None = None
    dredger: int = 1  # the highlighted one, on every tab
    shown: ShownVoyage | None = None
    risks: list[PlanRisk] = field(default_factory=list)
    asked: dict[str, object] = field(default_factory=dict)  # by job: the input that it was last started on

    def adopt(self, draft: Draft) -> bool:
        """Take a new draft, and say whether what was worked out from the old one no longer holds."""
        old, self.draft = self.draft, draft
        if draft.scenario is None or (draft.scenario == old.scenario and draft.plan == old.plan):
            return False
        before = self.selection and (self.selection.front or self.selection.previous)
        self.selection = PlanSelection(
            draft.scenario, before if before and comparable(before.scenario, draft.scenario) else None
        )
        self.dredger, self.risks, self.asked = min(self.dredger, draft.scenario.size), [], {}
        if self.shown and self.shown.held and draft.plan == old.plan:
            self.shown = replace(self.shown, outdated=self.shown.sailing.plan.scenario != draft.scenario)
        else:
            self.shown = None
        return True

    @property
    def events(self) -> Events:
        """The voyage's events, for a new plan. They name legs by position, so they lapse if the fleet changes."""
        plan, scenario = self.shown and self.shown.sailing.plan, self.draft.scenario
        return plan.events if plan and scenario and names_of(plan.scenario) == names_of(scenario) else ()

    @property
    def saved_plan_applies(self) -> bool:
        return bool(self.draft.plan and self.draft.plan.scenario == self.draft.scenario)

    def set_sailing(self, sailing: Sailing, *, held: bool, rest: Sailing | None = None, carry_on: bool = False) -> None:
        """With `carry_on`, the clock stays where it is."""
        replay = Replay(sailing.voyage)
        playback = Playback(replay.start, replay.end)
        if carry_on and self.shown:
            playback = self.shown.playback
            playback.end = replay.end
            playback.seek(playback.time)
        outdated = sailing.plan.scenario != self.draft.scenario
        self.shown = ShownVoyage(sailing, replay, playback, held or bool(sailing.plan.events), rest, outdated)
