"""What the Front and Voyage tabs share while they show a fleet: choosing a schedule, adopting it, and its orders."""

from collections.abc import Callable, Mapping
from typing import ClassVar

from fuelrun.dispatch.answer import plan_report
from fuelrun.dispatch.fleet_plan import FleetPlan
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, tr
from solvers.schedule.front import Option
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.dialogs.text_page import report_page
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.fleet.fact_keys import STANDS_FOR
from tui.dashboard.tabs.fleet.papers import ask_orders
from tui.dashboard.widgets.ink import refusal_spans
from tui.drawing.chart import Span

ADOPTION_KEYS: Bindings = [
    bind("a", "adopt", in_context("key", "adopt"), tr("Make this schedule the one in force")),
    bind("e", "orders", in_context("key", "orders"), tr("Write the masters' orders for this schedule")),
]
WHY_KEY = bind("y", "why", tr("why"), tr("Read the whole answer: the trips, the cost and the reasons"))
PLAN_KEY = bind("n", "plan", help=tr("Plan again, from this minute"))
BACK_TO_SCENARIOS = tr("This tab shows the open fleet. Press 1 to see the scenarios here again, and 6 for the fleet.")


class ScheduleTab(Tab):
    """A tab that shows the open fleet's chosen schedule, and has the actions of the keys above."""

    ALWAYS: ClassVar[tuple[str, ...]] = ("plan",)
    STANDS_FOR: ClassVar[Mapping[str, str]] = {flag: f"6, {key}" for flag, key in STANDS_FOR.items()}

    @property
    def plan(self) -> FleetPlan:
        assert self.fleet.planning
        return self.fleet.planning

    @property
    def option(self) -> Option:
        return self.plan.front.options[self.fleet.chosen]

    def cover(self) -> list[Span]:
        fleet = self.fleet
        fleet.need_plan()
        if fleet.planning:
            return []
        if error := fleet.error or fleet.planning_error:
            return [*refusal_spans(error)[:4], (tr("Press n to plan again, or 6 for the fleet."), "muted")]
        return [(fleet.waiting_words, "muted")]

    def news(self) -> list[Span]:
        """What has become of the schedule on the screen: a refusal, newer facts, or its adoption."""
        fleet = self.fleet
        if error := fleet.error or fleet.planning_error:
            return refusal_spans(error)[:2]
        if not fleet.current_planning:
            return [(tr("Something has been entered since this was planned. Planning again…"), "warn")]
        fleet.consider()
        if not self._is_in_force():
            return []
        if fleet.owes_orders:
            return [(tr("Adopted and verified. Press e to write the orders."), "good")]
        return [(notice, "good") for notice in fleet.notices[:1]]

    def _is_in_force(self) -> bool:
        return self.fleet.adopted is self.option

    def allows(self, action: str) -> bool:
        if action == "adopt":
            return not self._is_in_force()
        return True

    def action_plan(self) -> None:
        self.fleet.plan()

    def action_why(self) -> None:
        title = tr("Schedule {number}", number=self.fleet.chosen + 1)
        self.app.push_screen(report_page(title, plan_report(self.plan, self.option)))

    def action_adopt(self) -> None:
        self.attempt(self._adopt)

    def _adopt(self, then: Callable[[], None] | None = None) -> None:
        if self.fleet.is_pricing:
            raise InputError(tr("your change is still being planned for; try again in a moment"))
        self.fleet.adopt(then)

    def action_orders(self) -> None:
        """Write this schedule's orders. Unless it is in force it is adopted first, if the user agrees."""

        def write() -> None:
            ask_orders(self, self.fleet)

        if self._is_in_force():
            write()
            return
        question = tr("Orders are for the schedule in force. Adopt schedule {number}?", number=self.fleet.chosen + 1)
        option = self.option

        def agreed(_: bool) -> None:
            if self.option is not option:
                raise InputError(tr("a new search has ended meanwhile; look at its schedule first"))
            self._adopt(write)

        self.ask(Confirm(question, tr("Adopt")), agreed)
