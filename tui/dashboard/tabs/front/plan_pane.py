"""The selected plan: who is served which way, and each dredger's time and penalties."""

from textual.app import ComposeResult
from textual.containers import Vertical

from fuelrun.wording.table import Table
from fuelrun.workspace.advice import plan_title
from fuelrun.workspace.plan_table import plan_table
from fuelrun.workspace.selection import PlanSelection
from scenarios.plan import TimedPlan
from tui.dashboard.widgets.ink import Lines, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.plans import direction_strip


class PlanPane(Vertical):
    _plan: TimedPlan | None = None
    _pinned: TimedPlan | None = None
    _dredger = 1

    def compose(self) -> ComposeResult:
        yield Lines(id="strip")
        yield Rows(id="stops")

    def show(self, selection: PlanSelection, pinned: TimedPlan | None, dredger: int) -> None:
        plan = selection.plan
        rows = self.query_one(Rows)
        entitle(self, plan_title(selection, pinned=plan == pinned))
        if pinned == plan:
            pinned = None  # there is nothing to compare
        if plan is not self._plan or pinned is not self._pinned:
            rows.show(plan_table(plan, pinned) if plan else Table([], []))
        self._plan = plan
        self._pinned = pinned
        self._dredger = dredger
        rows.point_at(dredger - 1)
        self.on_resize()

    def on_resize(self) -> None:
        self.query_one(Lines).draw(
            [direction_strip(self._plan, self._dredger, self.size.width - 2)] if self._plan else []
        )
