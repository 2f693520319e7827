"""The recommended schedule, as a page on which Enter adopts it."""

from typing import ClassVar

from fuelrun.dispatch.answer import plan_report
from fuelrun.workspace.desk.next_step import plan_heading
from scenarios.text.messages import tr
from tui.dashboard.dialogs.text_page import page_blocks
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.open_fleet import OpenFleet
from tui.dashboard.tabs.fleet.dialogs import Proposal
from tui.dashboard.widgets.ink import refusal_spans
from tui.drawing.chart import Span

_FRESH = 5  # minutes, for which a plan that was found in the background is shown as it is


class PlanPage(Proposal):
    """Shows the chosen schedule of a `fleet`, as soon as the search has ended, and again after each new search."""

    BINDINGS: ClassVar[Bindings] = [
        bind("left", "choose(-1)", priority=True),
        bind("right", "choose(1)", priority=True),
    ]

    def __init__(self, fleet: OpenFleet) -> None:
        super().__init__(tr("The days ahead"), fleet.waiting_words)
        self._fleet = fleet
        self._shown: object = None
        fleet.need_plan(_FRESH)
        self.follow()

    def follow(self) -> None:
        """Bring the page up to date with the fleet."""
        fleet = self._fleet
        planning = None if fleet.is_planning else fleet.current_planning
        shown = (planning, fleet.chosen, fleet.planning_error, fleet.waiting_words)
        if shown == self._shown:
            return
        self._shown = shown
        if fleet.planning_error:
            self.show(refusal_spans(fleet.planning_error), tr("esc closes"))
        elif planning and fleet.option:
            fleet.consider()
            keys = tr("enter adopts, ←→ other schedules, 2 compares, esc closes")
            heading: Span = (plan_heading(planning, fleet.chosen), "accent")
            self.show([heading, *page_blocks(plan_report(planning, fleet.option))], keys, fleet.adopt)
        else:
            self.show([(fleet.waiting_words, "muted")], tr("esc closes"))

    def action_choose(self, step: int) -> None:
        self._fleet.choose(self._fleet.chosen + step)
