"""The Fleet tab."""

from pathlib import Path
from typing import ClassVar

from textual import events, on
from textual.app import ComposeResult

from fuelrun.fleet.restored_fleet import RestoredFleet, restore_fleet, restored_sentences
from fuelrun.fleet.status.status_words import status_report
from fuelrun.fleet.wording.typed_time import read_time
from fuelrun.workspace.desk.alerts import fleet_alerts
from fuelrun.workspace.desk.form_fields import fleet_time_to_type
from fuelrun.workspace.desk.next_step import Chore, NextStep, plan_offer, things_to_do
from fuelrun.workspace.desk.sheets import tray_options
from fuelrun.workspace.desk.vessels import Vessel
from scenarios.text.messages import in_context, layout, tr
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.dialogs.text_page import report_page
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.fleet.base import OPENING_KEYS, SHEET_SUFFIXES, DeskTab
from tui.dashboard.tabs.fleet.board import FleetBoard, View
from tui.dashboard.tabs.fleet.fact_actions import ReportingTab
from tui.dashboard.tabs.fleet.fact_keys import FACT_KEYS, STANDS_FOR
from tui.dashboard.tabs.fleet.papers import ask_orders, show_accounts
from tui.dashboard.tabs.fleet.plan_page import PlanPage
from tui.dashboard.widgets.alerts import unreadable_file
from tui.dashboard.widgets.ink import refusal_spans
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Line, Span

_KEY_OF: dict[Chore, str] = {"sheet": "i", "confirm": "c", "plan": "n", "orders": "e", "left": "l"}
_MOST_ZOOM = 3


class FleetTab(ReportingTab):
    """The dispatcher's desk: follows a fleet file, takes its sheets and reports, and plans its days ahead."""

    EXPLANATION = (
        tr(
            "Who has how much fuel, and what do I do next? The top line is the next thing to do, and Space does it. "
            "A morning is i for the sheet, n for the plan and e for the orders, each followed by Enter."
        ),
        tr(
            "Fuel, the time that it lasts to, and a tanker's place and load follow from the facts alone. A ? marks "
            "litres that are not sure: a call is unconfirmed, or the hold has never been gauged."
        ),
        tr(
            "The strips add the schedule in force. A dredger has enough (─), is below its reserve (░) or is dry (×). "
            "▲ is a call, and ! one that comes too late. A tanker is at the base (·), away (━), halted (░) or out of "
            "service (×)."
        ),
        tr("A form is filled in for the highlighted row. What others enter in the file appears here within seconds."),
    )
    FOCUS = "#dredgers, #days, #facts"
    ALWAYS = (*DeskTab.ALWAYS, "sheet")
    STANDS_FOR = STANDS_FOR
    BINDINGS: ClassVar[Bindings] = [
        bind("space", "next", help=tr("Do what the top line says")),
        bind("enter", "begin"),
        bind("escape", "turn('vessels')", in_context("key", "back")),
        bind("enter", "correct", in_context("a report's key", "correct"), tr("Correct the highlighted fact")),
        bind("x,delete", "withdraw", in_context("a report's key", "withdraw"), tr("Withdraw the highlighted fact")),
        bind("i", "sheet", in_context("key", "sheet"), tr("Enter the morning's sheet")),
        bind("n", "plan", in_context("key", "plan"), tr("See the recommended schedule, and adopt it")),
        bind("e", "orders", in_context("key", "orders"), tr("Write the orders of the schedule in force")),
        bind("w", "turn('facts')", in_context("key", "facts"), tr("See the facts, from the first that is new to you")),
        bind("d", "turn('diagram')", in_context("key", "diagram"), tr("See the time-distance diagram, or go back")),
        bind("u", "undo", tr("undo"), tr("Take back your last entry")),
        bind("c", "confirm", help=tr("Confirm the steps of the schedule that nobody has reported")),
        bind("enter", "choose_report", help=tr("Choose a kind of report from a list")),
        *FACT_KEYS,
        bind("K", "sort", in_context("key", "sort"), tr("Sort the dredgers by kilometre, or by urgency")),
        bind("g", "accounts", in_context("key", "accounts"), tr("See the accounts, and write them to a file")),
        bind("t", "time", tr("time"), tr("Look at another time, or go back to the clock")),
        bind("v", "status", tr("status"), tr("Read the whole status")),
        *OPENING_KEYS,
        bind("X", "restore", help=tr("Put a damaged file back as its newest automatic copy has it")),
        bind("plus,equals_sign", "zoom(1)", tr("zoom"), tr("Zoom in around the present")),
        bind("minus", "zoom(-1)", help=tr("Zoom out")),
    ]

    def panes(self) -> ComposeResult:
        yield FleetBoard()

    def cover(self) -> list[Span]:
        fleet = self.workspace.fleet
        if not fleet:
            return [
                (tr("No fleet is open."), "strong"),
                (" ", "plain"),
                (tr("Press Enter to try a fleet in mid-week. It opens as a copy."), "accent"),
                (tr("Press i to begin your own from a morning sheet."), "plain"),
                *self.ways_to_begin(),
            ]
        fleet.watch()
        if fleet.snapshot:
            return []
        if fleet.error:
            return [*refusal_spans(fleet.error)[:4], *self.ways_to_begin()]
        return [(tr("Reading…"), "muted")]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        fleet = self.workspace.fleet
        if action == "begin":
            return not fleet and not self.workspace.drilling
        if action == "restore":
            return bool(fleet and fleet.error)
        if action == "turn" and not self.covered:
            return parameters != ("vessels",) or self.board.view != "vessels"
        return super().check_action(action, parameters)

    def show(self) -> None:
        fleet = self.fleet
        fleet.need_plan()
        if isinstance(self.app.screen, PlanPage):
            self.app.screen.follow()
        first, *later = self._steps()
        alerts: list[Span] = [(notice, "good") for notice in fleet.notices]
        if fleet.error:
            alerts = unreadable_file(fleet.error)
        if fleet.planning_error:
            alerts += refusal_spans(fleet.planning_error)[:2]
        if fleet.is_considered and (offer := self._offer()):
            later.append(NextStep("plan", offer))
        waiting = [step for step in later if step.deed in ("confirm", "plan", "orders") and step.deed != first.deed]
        alerts += [(layout("{text} ({key})", text=step.text, key=_KEY_OF[step.deed]), "accent") for step in waiting]
        alerts += fleet_alerts(self.snapshot)
        self.board.show(fleet, _top_line(first), alerts, self.workspace.settings.text("sorting"))

    def _offer(self) -> str:
        planning = self.fleet.current_planning
        if not planning or self.fleet.adopted:
            return ""
        return plan_offer(planning)

    def _steps(self) -> list[NextStep]:
        fleet = self.fleet
        offer = "" if fleet.is_considered else self._offer()
        return things_to_do(self.status, fleet.tray.new, offer, owes_orders=fleet.owes_orders)

    def on_descendant_focus(self, _: events.DescendantFocus) -> None:
        self.refresh_bindings()

    @on(Rows.Moved)
    def _row_chosen(self, event: Rows.Moved) -> None:
        if event.chosen:
            self.app.simulate_key("enter")

    def action_next(self) -> None:
        step = self._steps()[0]
        if step.deed == "left":
            self.open_form("left", Vessel("tanker", step.tanker))
        elif step.deed in _KEY_OF:
            getattr(self, f"action_{step.deed}")()

    def action_turn(self, view: View) -> None:
        """Show `view` or, if it is shown, the vessels. Facts that have been looked at are no longer news."""
        board = self.board
        if board.view == "facts":
            self.fleet.catch_up()
        board.turn_to("vessels" if board.view == view else view)
        self.workspace.changed()

    def action_sort(self) -> None:
        self.workspace.settings.keep("sorting", "urgency" if self.board.sorting == "km" else "km")
        self.workspace.changed()

    def action_zoom(self, step: int) -> None:
        self.board.zoom = min(max(self.board.zoom + step, -1), _MOST_ZOOM)
        self.workspace.changed()

    def action_begin(self) -> None:
        self.action_example()

    def action_sheet(self) -> None:
        """Take in a sheet. Unconfirmed calls are asked about first, since its readings will show their litres."""
        if not self.covered and self.status.forecast.unconfirmed:
            self.ask_about_steps(tr("Before the sheet: were these done as scheduled?"), self._choose_sheet)
        else:
            self._choose_sheet()

    def _choose_sheet(self) -> None:
        """Take in the sheet that is waiting, or else one that is chosen."""
        fleet = self.workspace.fleet

        def chosen(path: Path) -> None:
            if path.is_dir():
                self.ask_open(tr("The morning's sheet"), SHEET_SUFFIXES, self.open_path, path)
            else:
                self.open_path(path)

        if not fleet or not fleet.tray.times:
            chosen(fleet.folder if fleet and fleet.folder.is_dir() else Path())
        elif fleet.tray.new:
            chosen(fleet.tray.new)
        else:
            options = [*tray_options(fleet.tray), (tr("Another file…"), fleet.folder)]
            self.ask(Menu(tr("No new sheet was found. Which one?"), options), chosen)

    def action_plan(self) -> None:
        self.app.push_screen(PlanPage(self.fleet))

    def action_orders(self) -> None:
        ask_orders(self, self.fleet)

    def action_accounts(self) -> None:
        show_accounts(self, self.fleet)

    def action_status(self) -> None:
        self.app.push_screen(report_page(self.fleet.path.name, status_report(self.status)))

    def action_time(self) -> None:
        fleet = self.fleet

        def look_at(text: str) -> None:
            fleet.look_at(read_time("--time", text, fleet.minute) if text else None)

        self.ask_time(fleet_time_to_type(fleet.minute, fleet.minute), look_at, is_set=fleet.set_time is not None)

    def action_restore(self) -> None:
        path = self.fleet.path

        def done(restored: RestoredFleet) -> None:
            self.app.push_screen(report_page(path.name, restored_sentences(path, restored)))

        self.workspace.jobs.write(path, lambda _: restore_fleet(path), done)


def _top_line(step: NextStep) -> Line:
    if step.deed not in _KEY_OF:
        return [(" ", "plain"), (step.text, "good")]
    return [(f" {_KEY_OF[step.deed]} ", "cursor"), (" ", "plain"), (step.text, "strong")]
