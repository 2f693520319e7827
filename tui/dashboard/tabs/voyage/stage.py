"""A voyage at one moment: the river, the clock, the diagram, the log and the check."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.wording.plans import words_for
from fuelrun.workspace.check import check_table, verdict_so_far
from scenarios.text.messages import tr
from sim.replay import Moment
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.tabs.voyage.playing_tab import CHECK_INKS
from tui.dashboard.widgets.ink import FittedProse, Lines
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Ink
from tui.drawing.charts import voyage_chart
from tui.drawing.plans import accrued_line, log_table, status_line
from tui.drawing.river import LEGEND

_LOG_INKS: dict[str, Ink] = {"runs dry": "bad", "waits": "warn", "delayed": "warn", "slowed": "warn", "passes": "muted"}


class Stage(Vertical):
    """The panes of the Voyage tab, which all show the same moment of the playback."""

    can_replan = True  # whether the scenario as it now stands can be planned from mid-trip
    _shown: ShownVoyage | None = None
    _logged: int | None = None  # how many entries the log lists
    _checked: tuple[int, bool] | None = None  # how many stops the check has reached, and whether the totals too

    def compose(self) -> ComposeResult:
        self._river = RiverStrip(classes="pane")
        self._status = Lines(id="status")
        self._scrubber = Scrubber()
        self._plot = FocusPlot(id="diagram", classes="pane")
        self._log = Rows(id="log", classes="pane")
        self._check = Rows(id="check", classes="pane")
        self._verdict = FittedProse(id="verdict")
        yield from (self._river, self._status, self._scrubber)
        with Horizontal(id="course"):
            yield from (self._plot, self._log)
        yield from (self._check, self._verdict)

    def show(self, shown: ShownVoyage) -> None:
        """Draw `shown` at the time of its playback.

        This is called for every frame, so each part is redrawn only when what it shows has changed.
        """
        if shown is not self._shown:
            self._set_voyage(shown)
        plan = shown.sailing.plan
        moment = shown.replay.at(shown.playback.time)
        self._river.frame(shown.replay, moment)
        status = status_line(plan, moment, self._status.size.width)
        self._status.draw([status, accrued_line(plan, moment, shown.before)])
        self._scrubber.show(shown.playback)
        self._plot.unfold(shown.playback.time)
        if moment.entries != self._logged:
            self._logged = moment.entries
            self._show_log(shown, moment)
        if (moment.stops_done, moment.finished) != self._checked:
            self._checked = (moment.stops_done, moment.finished)
            self._show_check(shown, moment)

    def _set_voyage(self, shown: ShownVoyage) -> None:
        """Draw what stays the same all through a voyage."""
        sailing = shown.sailing
        self._shown = shown
        self._logged = None
        self._checked = None
        self._river.entitle(words_for(sailing.plan.scenario).title(sailing.plan), LEGEND)
        self._river.set_class(bool(sailing.voyage.fuel.tanks), "-tanks")
        self._river.set_class(len(sailing.voyage.courses) == 2, "-two-lanes")
        self._river.set_class(len(sailing.voyage.courses) == 3, "-three-lanes")
        self._plot.entitle(tr("Time and distance"))
        self._plot.show(voyage_chart(sailing.voyage, sailing.calm))
        self._log.entitle(tr("Log"))
        self._check.entitle(tr("Check: computed = simulated"))

    def _show_log(self, shown: ShownVoyage, moment: Moment) -> None:
        log = shown.sailing.voyage.log
        table = log_table(shown.replay, moment.entries)
        self._log.show(table, moment.entries - 1, lambda index: _LOG_INKS.get(log[index].kind, "plain"))

    def _show_check(self, shown: ShownVoyage, moment: Moment) -> None:
        table = check_table(shown.sailing, moment)
        cursor = moment.stops_done - 1
        if moment.finished:
            cursor = len(table.rows)
        self._check.show(table, cursor, lambda index: CHECK_INKS[table.rows[index][0]])
        remarks = verdict_so_far(shown.sailing, shown.rest, moment)
        if shown.outdated:
            if self.can_replan:
                warning = tr("The scenario has changed since this plan. Press w to replan on the new one.")
            else:
                warning = tr("The scenario has changed since this plan. Press 2, then Enter, to sail a new one.")
            remarks.insert(0, (warning, "warn"))
        self._verdict.show(remarks)

    def on_resize(self) -> None:
        if self._shown:
            self.show(self._shown)  # the status line is worded to fit

    def on_plot_clicked(self, event: Plot.Clicked) -> None:
        if self._shown:
            self._shown.playback.seek(event.picture.x_at(event.column))
            self.show(self._shown)
