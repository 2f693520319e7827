"""The selected plan: who is served which way, each stop's time and penalties, and why any are passed."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.wording.reasons import FULL_EFFORT, reasons
from fuelrun.wording.table import Table
from fuelrun.workspace.advice import plan_title
from fuelrun.workspace.plan_table import plan_table
from fuelrun.workspace.selection import PlanSelection
from scenarios.model.plan import TimedPlan
from scenarios.text.messages import layout, tr
from tui.dashboard.widgets.ink import Brief, Lines, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.plans import direction_strip

_QUICK_EFFORT = 240  # the reasons are worked out again at every step along the list of plans


class PlanPane(Horizontal):
    _plan: TimedPlan | None = None
    _pinned: TimedPlan | None = None
    _dredger = 1

    def compose(self) -> ComposeResult:
        with Vertical(id="plan", classes="pane"), Vertical(id="calls"):
            yield Lines(id="strip")
            yield Rows(id="stops")
        yield Brief(id="reasons", classes="pane")

    def show(self, selection: PlanSelection, pinned: TimedPlan | None, dredger: int) -> None:
        plan = selection.plan
        rows = self.query_one(Rows)
        entitle(self.query_one("#plan"), plan_title(selection, pinned=plan == pinned))
        if pinned == plan:
            pinned = None  # there is nothing to compare
        row = rows.cursor
        if plan is not self._plan or pinned is not self._pinned:
            rows.show(plan_table(plan, pinned) if plan else Table([], []))
            why = self.query_one(Brief)
            entitle(why, tr("Why (y shows all)"))
            why.show(reason_lines(plan, _QUICK_EFFORT) if plan else [])
        self._plan = plan
        self._pinned = pinned
        self._dredger = dredger
        stops = plan.stops if plan else ()
        own_rows = [index for index, stop in enumerate(stops) if stop.dredger == dredger]
        rows.point_at(row if row in own_rows else next(iter(own_rows), 0))
        self.on_resize()

    def dredger_at(self, row: int) -> int:
        return self._plan.stops[row].dredger if self._plan else 1

    def on_resize(self) -> None:
        strip = self.query_one(Lines)
        strip.draw([direction_strip(self._plan, self._dredger, strip.size.width)] if self._plan else [])


def reason_lines(plan: TimedPlan, effort: int = FULL_EFFORT) -> list[Span]:
    lines: list[Span] = [(layout("• {line}", line=line), "plain") for line in reasons(plan, effort)]
    return lines or [(tr("Nobody is passed on the way out."), "muted")]
