"""The Fleet tab, while it shows a saved plan's journal."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult

from fuelrun.checking.saved_plan import check_saved_plan
from fuelrun.journal.journal_file import adopt_plan
from fuelrun.journal.new_plan import new_plan_for
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status_words import status_report
from fuelrun.journal.typed_report import read_report_time
from fuelrun.planning.replanner import Replanning
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.voyages import verdict
from fuelrun.workspace.desk.fact_forms import FORM_KINDS
from fuelrun.workspace.journal_view import reports_table
from fuelrun.workspace.open_journal import last_entered, withdraw_if_last
from fuelrun.workspace.replan_options import ReplanOptions
from fuelrun.workspace.report_form import ReportFields, time_to_type
from scenarios.model.journal import RadioReport, ReportKind
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, layout, tr
from tui.dashboard.dialogs.menu import Confirm, Menu
from tui.dashboard.dialogs.replan import ReplanDialog
from tui.dashboard.dialogs.text_page import report_page
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.fleet.base import OPENING_KEYS, DeskTab
from tui.dashboard.tabs.fleet.fact_keys import KEYS
from tui.dashboard.tabs.journal.afterwards import ask_next_trip, ask_register
from tui.dashboard.tabs.journal.board import JournalBoard
from tui.dashboard.tabs.journal.follower import Follower
from tui.dashboard.tabs.journal.report_form import REPORT_KINDS, ReportForm
from tui.dashboard.tabs.outputs import ask_order_file
from tui.dashboard.widgets.ink import refusal_spans
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.journal import DEEPEST_ZOOM


class JournalTab(DeskTab):
    """Follows a trip that is under way: takes its radio reports, and shows what they mean for the rest of it."""

    EXPLANATION = (
        tr(
            "What has really happened, and what do I do next? Enter each radio report as it comes. It goes into the "
            "plan's file at once, and the rest of the trip is worked out again from it."
        ),
        tr(
            "A form is filled in for the highlighted stop. A planned stop that lies before the latest report is "
            "assumed to have been made, unless you report it as passed."
        ),
        tr(
            "On the diagram, large dots (•) are the plan as it was saved, and the fine line is the trip: as reported "
            "up to the upright line, which is now, and as expected after it."
        ),
        tr(
            "The clock is the computer's while the trip may be under way by its date. Otherwise it is stopped at the "
            "latest report. Reports made with `fuelrun report` appear here too."
        ),
    )
    FOCUS = "#times-now, .-diagram FocusPlot"
    STANDS_FOR: ClassVar[Mapping[str, str]] = {f"--{kind}": KEYS[kind] for kind in REPORT_KINDS} | {"--undo": "u"}
    BINDINGS: ClassVar[Bindings] = [
        *(bind(KEYS[kind], f"report('{kind}')", help=FORM_KINDS[kind].title) for kind in REPORT_KINDS),
        bind("enter", "choose_report", help=tr("Choose a kind of report from a list")),
        bind("n", "replan", tr("new plan"), tr("See the plans for the rest of the trip, and adopt one")),
        bind("u", "undo", tr("undo"), tr("Withdraw the last report that was entered")),
        bind("e", "export", tr("export"), tr("Export the order for the rest of the trip")),
        bind("d", "diagram", in_context("key", "diagram"), tr("See the time-distance diagram, or go back")),
        bind("t", "time", tr("time"), tr("Look at another time, or go back to the clock")),
        bind("v", "status", tr("status"), tr("Read the whole status, and every report")),
        bind("g", "register", tr("register"), tr("Write the register of deliveries")),
        bind("x", "next_trip", tr("next trip"), tr("Prepare the next trip")),
        *OPENING_KEYS,
        bind("plus,equals_sign", "zoom(1)", tr("zoom"), tr("Zoom in around the present")),
        bind("minus", "zoom(-1)", help=tr("Zoom out")),
    ]
    _follower: Follower | None = None
    _zoom = 0

    @property
    def follower(self) -> Follower:
        assert self._follower
        return self._follower

    def panes(self) -> ComposeResult:
        yield JournalBoard()

    def on_mount(self) -> None:
        self.set_interval(1, self.watch_journal)

    def watch_journal(self) -> None:
        if self._follower:
            self._follower.watch()

    def cover(self) -> list[Span]:
        path = self.workspace.journal
        assert path
        if not self._follower or self._follower.file.path != path:
            self._follower = Follower(self.workspace, path)
        self.follower.watch()
        if self.follower.status:
            return []
        if error := self.follower.file.error:
            return [*refusal_spans(error), *self.ways_to_begin()]
        return [(tr("Reading…"), "muted")]

    def allows(self, action: str) -> bool:
        if action in ("replan", "export"):
            return not self.follower.shown.is_over
        return True

    def show(self) -> None:
        self.follower.need_search()
        self.query_one(JournalBoard).show(self.follower, self._zoom)

    @on(Rows.Moved, "#times-now")
    def _stop_moved(self, event: Rows.Moved) -> None:
        self.workspace.changed()
        if event.chosen:
            self.action_choose_report()

    def action_zoom(self, step: int) -> None:
        self._zoom = min(max(self._zoom + step, 0), DEEPEST_ZOOM)
        self.workspace.changed()

    def action_diagram(self) -> None:
        self.query_one(JournalBoard).toggle_class("-diagram")
        self.workspace.changed()

    def action_choose_report(self) -> None:
        options = [
            (layout("{key}  {title}", key=KEYS[kind], title=FORM_KINDS[kind].title), kind) for kind in REPORT_KINDS
        ]
        self.ask(Menu(tr("What is reported?"), options), self.action_report)

    def action_report(self, kind: ReportKind) -> None:
        follower = self.follower
        is_now = follower.runs_by_clock or follower.set_time is not None
        fields = ReportFields(follower.shown, kind, self.query_one(JournalBoard).stop, is_now=is_now)
        self.app.push_screen(ReportForm(self.workspace.jobs, follower, fields))

    def action_undo(self) -> None:
        follower = self.follower
        journal = follower.shown.journal
        last = last_entered(journal)
        if not last:
            self.app.complain(InputError(tr("there is no report to withdraw")))
            return

        def done(report: RadioReport) -> None:
            follower.notices = [tr("Withdrawn: {report}.", report=report_phrase(journal.scenario, report))]

        question = tr("Withdraw {report}?", report=report_phrase(journal.scenario, last))
        self.ask(
            Confirm(question, tr("Withdraw")), lambda _: follower.write(partial(withdraw_if_last, report=last), done)
        )

    def action_time(self) -> None:
        follower = self.follower
        journal = follower.shown.journal

        def look_at(text: str) -> None:
            follower.look_at(read_report_time(journal, text, self.app.tell) if text else None)

        self.ask_time(time_to_type(journal, follower.shown.time), look_at, is_set=follower.set_time is not None)

    def action_status(self) -> None:
        status = self.follower.shown
        report = status_report(status, self.follower.replanning)
        if status.journal.reports:
            report.append(reports_table(status.journal))
        self.app.push_screen(report_page(self.follower.file.path.name, report, tr("`fuelrun status` prints the rest.")))

    def action_register(self) -> None:
        ask_register(self, self.follower.file.path)

    def action_next_trip(self) -> None:
        ask_next_trip(self, self.follower.file.path, self.follower.shown)

    def action_export(self) -> None:
        status = self.follower.shown

        def sailing() -> Sailing:
            if status.journal.has_begun:
                return status.sailing
            return check_saved_plan(status.journal.planned).sailing

        ask_order_file(self, status.sailing.plan, sailing, None)

    def action_replan(self) -> None:
        follower = self.follower
        status = follower.shown

        def found(replanning: Replanning | None) -> None:
            if not replanning:
                self.app.tell(tr("The trip is over, or should be by now, so nothing is left to plan."))
            elif self.display and self.screen.is_active:
                options = ReplanOptions(replanning)
                self.ask(ReplanDialog(options), partial(self._adopt, follower, replanning, options))

        search = partial(new_plan_for, status, redivide=True)
        self.workspace.jobs.start("journal replan", tr("Replanning"), search, found)

    def _adopt(self, follower: Follower, replanning: Replanning, options: ReplanOptions, index: int) -> None:
        """Check the option at `index` in the simulator, and write it into the journal as the plan in force."""
        if options.carries_on(index):
            self.app.tell(tr("The plan in force stays."))
            return

        def adopt(path: Path) -> None:
            sailing = replanning.sail(options[index])
            if not sailing.verified:
                raise InputError(verdict(sailing.plan, sailing.mismatches))
            adopt_plan(path, replanning, options[index])

        def done(_: None) -> None:
            follower.notices = [tr("Adopted and verified. Press e for the order.")]

        follower.write(adopt, done)
