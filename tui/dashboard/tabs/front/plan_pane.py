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
from tui.dashboard.widgets.ink import FittedProse, Lines, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.plans import direction_strip

_QUICK_EFFORT = 240  # the reasons are worked out again at every step along the list of plans


class PlanPane(Horizontal):
    """The lower part of the Front tab: the chosen plan's strip, its stops, and the reasons for it."""

    _plan: TimedPlan | None = None
    _pinned: TimedPlan | None = None
    _dredger = 1

    def compose(self) -> ComposeResult:
        with Vertical(id="plan", classes="pane"), Vertical(id="calls"):
            yield Lines(id="strip")
            yield Rows(id="stops")
        yield FittedProse(id="reasons", classes="pane")

    def show(self, selection: PlanSelection, pinned: TimedPlan | None, dredger: int) -> None:
        """Draw the chosen plan of `selection` against any `pinned` one, with the cursor on a stop at `dredger`."""
        plan = selection.plan
        rows = self.query_one(Rows)
        entitle(self.query_one("#plan"), plan_title(selection, pinned=plan == pinned))
        if pinned == plan:
            pinned = None  # there is nothing to compare
        cursor = rows.cursor
        if plan is not self._plan or pinned is not self._pinned:
            self._set_plan(plan, pinned)
        self._dredger = dredger
        rows.point_at(self._row_of(dredger, cursor))
        self.on_resize()

    def _set_plan(self, plan: TimedPlan | None, pinned: TimedPlan | None) -> None:
        rows = self.query_one(Rows)
        why = self.query_one(FittedProse)
        entitle(why, tr("Why (y shows all)"))
        if plan:
            rows.show(plan_table(plan, pinned))
            why.show(reason_lines(plan, _QUICK_EFFORT))
        else:
            rows.show(Table([], []))
            why.show([])
        self._plan = plan
        self._pinned = pinned

    def _row_of(self, dredger: int, cursor: int | None) -> int | None:
        """The row of a stop at `dredger`. Of a split order's two, it is the one that has the `cursor`, if either."""
        if not self._plan:
            return 0
        own_rows = [index for index, stop in enumerate(self._plan.stops) if stop.dredger == dredger]
        if cursor in own_rows:
            return cursor
        return min(own_rows, default=0)

    def dredger_at(self, row: int) -> int:
        """The number of the dredger whose stop is in `row`."""
        if not self._plan:
            return 1
        return self._plan.stops[row].dredger

    def on_resize(self) -> None:
        strip = self.query_one(Lines)
        if self._plan:
            strip.draw([direction_strip(self._plan, self._dredger, strip.size.width)])
        else:
            strip.draw([])


def reason_lines(plan: TimedPlan, effort: int = FULL_EFFORT) -> list[Span]:
    """A line on each dredger that `plan` passes on the way out. `effort` limits the work of explaining."""
    lines: list[Span] = [(layout("• {line}", line=line), "plain") for line in reasons(plan, effort)]
    return lines or [(tr("Nobody is passed on the way out."), "muted")]
