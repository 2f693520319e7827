"""A journal at one minute: the clock, the tankers, the diagram, the stops, the alerts and the reports."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll

from fuelrun.journal.report_words import report_text
from fuelrun.journal.status import Status
from fuelrun.wording.numbers import short_clock, when
from fuelrun.workspace.journal_view import alerts, cost_line, reports_table, stops_table, tanker_lines
from fuelrun.workspace.open_journal import last_entered
from fuelrun.workspace.report_form import likely_stop
from scenarios.model.journal import Journal
from scenarios.model.plan import Stop
from scenarios.text.messages import layout, plural, tr
from tui.dashboard.tabs.journal.follower import Follower
from tui.dashboard.tabs.journal.report_dialog import KINDS, without_flags
from tui.dashboard.widgets.bars import ChoiceBar
from tui.dashboard.widgets.ink import Lines, Prose, entitle
from tui.dashboard.widgets.plot import FocusPlot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink, Line, Span
from tui.drawing.journal import journal_chart

_INKS: dict[str, Ink] = {"reported": "good", "assumed": "muted", "expected": "plain"}
_ROOMY = 30  # rows, from which every tanker is described in full


class Board(Vertical):
    _journal: Journal | None = None
    _drawn: tuple[Status, int] | None = None
    _moved = False  # by the dispatcher, since the file last changed

    def compose(self) -> ComposeResult:
        self._clock = Lines(id="clock")
        self._tankers = Prose(id="tankers")
        self._plot = FocusPlot(classes="pane")
        self._stops = Rows(id="times-now", classes="pane")
        self._alerts = Prose()
        self._reports = Rows(id="reports", classes="pane")
        yield from (self._clock, self._tankers)
        with Horizontal(id="progress"):
            yield from (self._plot, self._stops)
        with Horizontal(id="news"):
            yield VerticalScroll(self._alerts, id="alerts", classes="pane")
            yield self._reports
        yield ChoiceBar([(kind.key, kind.label) for kind in KINDS.values()])

    @property
    def stop(self) -> Stop | None:
        """The one under the cursor."""
        if not self._drawn or self._stops.cursor is None:
            return None
        return self._drawn[0].stops[self._stops.cursor].stop

    def on_rows_moved(self, event: Rows.Moved) -> None:
        self._moved = self._moved or event.rows is self._stops

    def show(self, follower: Follower, zoom: int) -> None:
        status = follower.shown
        if status.journal is not self._journal:
            self._journal, self._moved = status.journal, False
            self._list(status)
        if not self._moved:
            self._stops.point_at(likely_stop(status))
        if not self._drawn or self._drawn[0] is not status or self._drawn[1] != zoom:
            self._drawn = status, zoom
            self._plot.entitle(tr("zoom ×{times}", times=2**zoom) if zoom else tr("Time and distance"))
            self._plot.show(journal_chart(status, zoom))
        self._clock.draw([_clock_line(follower)])
        detailed = self.stop.tanker if self.stop and self.app.size.height < _ROOMY else None
        self._tankers.show([*tanker_lines(status, detailed), (cost_line(status), "plain")])
        lines = [*_file_fault(follower), *alerts(status, follower.replanning)]
        pressing = sum(ink not in ("good", "muted") for _, ink in lines)
        title = plural("{count:,} alert", "{count:,} alerts", pressing) if pressing else tr("No alerts")
        entitle(self.query_one("#alerts"), title)
        self._alerts.show([*((without_flags(notice), "second") for notice in follower.notices), *lines])

    def _list(self, status: Status) -> None:
        reports = status.journal.reports
        self._stops.entitle(tr("Stops: ✓ reported, ≈ assumed"))
        self._stops.show(stops_table(status), None, lambda index: _INKS[status.stops[index].source])
        self._reports.entitle(tr("Reports"))
        self._reports.show(
            reports_table(status.journal), len(reports) - 1, lambda at: "muted" if reports[at].withdrawn else "plain"
        )
        self.query_one("#alerts").scroll_home(animate=False)


def _clock_line(follower: Follower) -> Line:
    status = follower.shown
    journal = status.journal
    if follower.set_time is not None:
        source = tr("set by hand")
    elif follower.runs_by_clock:
        source = tr("now")
    else:
        source = tr("clock stopped")
    latest = tr("No reports yet.")
    if last := last_entered(journal):
        time, text = short_clock(journal.scenario, last.time), report_text(journal.scenario, last)
        latest = layout("✓ {time} {text}", time=time, text=text)
    return [
        (layout(" {time} ", time=when(journal.scenario, status.time)), "cursor"),
        (layout(" {source}  ", source=source), "muted" if follower.runs_by_clock else "warn"),
        (latest, "good" if last else "muted"),
    ]


def _file_fault(follower: Follower) -> list[Span]:
    if not (error := follower.file.error):
        return []
    heading = tr("The file cannot be read. This is its last good version; it is read again when it changes.")
    return [(line, "bad") for line in (heading, *error.lines()[:4])]
