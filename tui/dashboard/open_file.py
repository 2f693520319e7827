"""Everything that the dashboard holds about one opened file."""

from dataclasses import dataclass, field, replace

from fuelrun.planning.sailing import Sailing
from fuelrun.workspace.draft import Draft
from fuelrun.workspace.selection import PlanSelection
from fuelrun.workspace.what_if import lasting_events
from scenarios.model.events import Events
from scenarios.model.plan import Stop
from scenarios.model.scenario import Scenario
from sim.replay import Replay
from solvers.analysis.risk import PlanRisk
from tui.dashboard.playback import Playback


@dataclass
class ShownVoyage:
    """The voyage that the Voyage tab shows, and where its clock stands."""

    sailing: Sailing
    replay: Replay
    playback: Playback
    held: bool  # saved, disturbed or replanned: only choosing another plan outright replaces it
    rest: Sailing | None = None  # the plan adopted in mid-trip, checked from its position on
    outdated: bool = False  # the scenario has changed since
    written: bool = False  # saved or exported
    before: tuple[Stop, ...] = ()  # the deliveries before a voyage that begins in mid-trip, where they are known


@dataclass
class OpenFile:
    """A file's draft, with all that has been worked out from it: its fronts, its voyage and its risks."""

    draft: Draft
    selection: PlanSelection | None = None
    dredger: int = 1  # the highlighted one, on every tab
    shown: ShownVoyage | None = None
    risks: list[PlanRisk] = field(default_factory=list)
    asked: dict[str, object] = field(default_factory=dict)  # by job: the input that it was last started on

    def take_draft(self, draft: Draft) -> bool:
        """Take a new draft, and say whether what was worked out from the old one no longer holds."""
        old = self.draft
        self.draft = draft
        scenario = draft.scenario
        if scenario is None or (_is_same(scenario, old.scenario) and draft.plan == old.plan):
            return False
        if self.selection:
            self.selection = self.selection.after_change(scenario)
        else:
            self.selection = PlanSelection(scenario)
        self.selection.whole_fleet = draft.whole_fleet() or scenario
        self.dredger = min(self.dredger, scenario.size)
        self.risks = []
        self.asked = {}
        if self.shown and self.shown.held and draft.plan == old.plan:
            self.shown = replace(self.shown, outdated=not _is_same(scenario, self.shown.sailing.plan.scenario))
        else:
            self.shown = None
        return True

    @property
    def events(self) -> Events:
        """The shown voyage's events, for a new plan."""
        if not self.shown or not self.draft.scenario:
            return ()
        return lasting_events(self.shown.sailing.plan, self.draft.scenario)

    @property
    def has_unsaved_plan(self) -> bool:
        """Whether a plan adopted in mid-trip has been neither saved nor exported."""
        return bool(self.shown and self.shown.rest and not self.shown.written)

    @property
    def saved_plan_applies(self) -> bool:
        """Whether the file is a saved plan, and no what-if change has altered its scenario."""
        return bool(self.draft.plan and self.draft.plan.scenario == self.draft.scenario)

    def set_sailing(
        self,
        sailing: Sailing,
        *,
        held: bool,
        rest: Sailing | None = None,
        carry_on: bool = False,
        before: tuple[Stop, ...] = (),
    ) -> None:
        """Make `sailing` the voyage that is shown. With `carry_on`, the clock stays where it is.

        `held`, `rest` and `before` are as in `ShownVoyage`.
        """
        replay = Replay(sailing.voyage)
        playback = Playback(replay.start, replay.end)
        if carry_on and self.shown:
            before = self.shown.before
            playback = self.shown.playback
            playback.end = replay.end
            playback.seek(playback.time)
        outdated = sailing.plan.scenario != self.draft.scenario
        held = held or bool(sailing.plan.events)
        self.shown = ShownVoyage(sailing, replay, playback, held, rest, outdated, before=before)


def _is_same(scenario: Scenario, other: Scenario | None) -> bool:
    """Whether two scenarios are equal, even in their dredgers' remarks.

    No plan depends on the remarks, so equality leaves them out, but an order carries them.
    """
    if other is None or scenario != other:
        return False
    return [dredger.remarks for dredger in scenario.dredgers] == [dredger.remarks for dredger in other.dredgers]
