"""A journal at one minute: the clock, the tankers, the diagram, the stops, the alerts and the reports."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.journal.report_words import report_text
from fuelrun.journal.status import Status
from fuelrun.wording.numbers import short_clock, when
from fuelrun.workspace.journal_view import alerts, cost_line, reports_table, stops_table, tanker_lines
from fuelrun.workspace.open_journal import last_entered
from fuelrun.workspace.report_form import likely_stop
from scenarios.model.journal import Journal
from scenarios.model.plan import Stop
from scenarios.text.messages import layout, tr
from tui.dashboard.tabs.fleet.fact_keys import labelled_keys
from tui.dashboard.tabs.journal.follower import Follower
from tui.dashboard.tabs.journal.report_form import REPORT_KINDS
from tui.dashboard.widgets.alerts import Alerts, unreadable_file
from tui.dashboard.widgets.bars import ChoiceBar
from tui.dashboard.widgets.ink import Lines, Prose
from tui.dashboard.widgets.plot import FocusPlot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink, Line, Span
from tui.drawing.journal import journal_chart

_INKS: dict[str, Ink] = {"reported": "good", "assumed": "muted", "expected": "plain"}
_ROOMY = 30  # rows, from which every tanker is described in full


class JournalBoard(Vertical):
    """The panes of a journal, above a bar with a key for each kind of report."""

    _journal: Journal | None = None
    _status: Status | None = None  # the one on the diagram
    _zoom = 0
    _moved = False  # whether the dispatcher has moved among the stops since the file last changed

    def compose(self) -> ComposeResult:
        self._clock = Lines(id="clock")
        self._tankers = Prose(id="tankers")
        self._plot = FocusPlot(classes="pane")
        self._stops = Rows(id="times-now", classes="pane")
        self._alerts = Alerts()
        self._reports = Rows(id="reports", classes="pane")
        yield from (self._clock, self._tankers)
        with Horizontal(id="progress"):
            yield from (self._plot, self._stops)
        with Horizontal(id="news"):
            yield self._alerts
            yield self._reports
        yield ChoiceBar(labelled_keys(REPORT_KINDS))

    @property
    def stop(self) -> Stop | None:
        """The stop under the cursor."""
        if not self._status or self._stops.cursor is None:
            return None
        return self._status.stops[self._stops.cursor].stop

    def on_rows_moved(self, event: Rows.Moved) -> None:
        if event.rows is self._stops:
            self._moved = True

    def show(self, follower: Follower, zoom: int) -> None:
        """Draw the journal of `follower`. The tables and the diagram are made again only if they have changed."""
        status = follower.shown
        if status.journal is not self._journal:
            self._journal = status.journal
            self._moved = False
            self._show_tables(status)
        if not self._moved:
            self._stops.point_at(likely_stop(status))
        if status is not self._status or zoom != self._zoom:
            self._show_diagram(status, zoom)
        self._clock.draw([_clock_line(follower)])
        detailed = None
        if self.stop and self.app.size.height < _ROOMY:
            detailed = self.stop.tanker
        self._tankers.show([*tanker_lines(status, detailed), (cost_line(status), "plain")])
        fault = unreadable_file(follower.file.error) if follower.file.error else []
        notices: list[Span] = [(notice, "second") for notice in follower.notices]
        self._alerts.show([*fault, *alerts(status, follower.replanning)], notices)

    def _show_diagram(self, status: Status, zoom: int) -> None:
        self._status = status
        self._zoom = zoom
        if zoom:
            self._plot.entitle(tr("zoom ×{times}", times=2**zoom))
        else:
            self._plot.entitle(tr("Time and distance"))
        self._plot.show(journal_chart(status, zoom))

    def _show_tables(self, status: Status) -> None:
        reports = status.journal.reports

        def report_ink(index: int) -> Ink:
            return "muted" if reports[index].withdrawn else "plain"

        self._stops.entitle(tr("Stops: ✓ reported, ≈ assumed"))
        self._stops.show(stops_table(status), None, lambda index: _INKS[status.stops[index].source])
        self._reports.entitle(tr("Reports"))
        self._reports.show(reports_table(status.journal), len(reports) - 1, report_ink)
        self._alerts.scroll_home(animate=False)


def _clock_line(follower: Follower) -> Line:
    """The top line: the time that is shown, where that time comes from, and the last report."""
    status = follower.shown
    journal = status.journal
    if follower.set_time is not None:
        source = tr("set by hand")
    elif follower.runs_by_clock:
        source = tr("now")
    else:
        source = tr("clock stopped")
    source_ink: Ink = "muted" if follower.runs_by_clock else "warn"
    latest: Span = (tr("No reports yet."), "muted")
    if last := last_entered(journal):
        time = short_clock(journal.scenario, last.time)
        text = report_text(journal.scenario, last)
        latest = (layout("✓ {time} {text}", time=time, text=text), "good")
    return [
        (layout(" {time} ", time=when(journal.scenario, status.time)), "cursor"),
        (layout(" {source}  ", source=source), source_ink),
        latest,
    ]
