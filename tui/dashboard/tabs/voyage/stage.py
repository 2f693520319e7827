"""A voyage at one moment: the river, the clock, the diagram, the log and the check."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.wording.plans import back_text, plan_text
from fuelrun.workspace.check import AGREES, DIFFERS, NOT_REACHED, check_table, verdict_so_far
from scenarios.model.plan import TimedPlan
from scenarios.text.messages import plural, tr
from sim.replay import Moment
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.widgets.ink import Brief, Lines
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Ink
from tui.drawing.charts import voyage_chart
from tui.drawing.plans import accrued_line, log_table, status_line
from tui.drawing.river import LEGEND

_LOG_INKS: dict[str, Ink] = {"runs dry": "bad", "waits": "warn", "delayed": "warn", "slowed": "warn", "passes": "muted"}
_CHECK_INKS: dict[str, Ink] = {AGREES: "good", DIFFERS: "bad", NOT_REACHED: "muted"}


class Stage(Vertical):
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
        self._verdict = Brief(id="verdict")
        yield from (self._river, self._status, self._scrubber)
        with Horizontal(id="course"):
            yield from (self._plot, self._log)
        yield from (self._check, self._verdict)

    def show(self, shown: ShownVoyage) -> None:
        """Called for every frame, so each part is redrawn only when what it shows has changed."""
        sailing, replay = shown.sailing, shown.replay
        if shown is not self._shown:
            self._shown = shown
            self._logged = None
            self._checked = None
            self._river.entitle(_title(sailing.plan), LEGEND)
            self._river.set_class(bool(sailing.voyage.fuel.tanks), "-tanks")
            self._river.set_class(len(sailing.voyage.courses) == 2, "-two-lanes")
            self._river.set_class(len(sailing.voyage.courses) == 3, "-three-lanes")
            self._plot.entitle(tr("Time and distance"))
            self._plot.show(voyage_chart(sailing.voyage, sailing.calm))
            self._log.entitle(tr("Log"))
            self._check.entitle(tr("Check: computed = simulated"))
        moment = replay.at(shown.playback.time)
        self._river.frame(replay, moment)
        status = status_line(sailing.plan, moment, self._status.size.width)
        self._status.draw([status, accrued_line(sailing.plan, moment, shown.before)])
        self._scrubber.show(shown.playback)
        self._plot.unfold(shown.playback.time)
        if moment.entries != self._logged:
            self._logged = moment.entries
            log = sailing.voyage.log
            self._log.show(
                log_table(replay, moment.entries), moment.entries - 1, lambda i: _LOG_INKS.get(log[i].kind, "plain")
            )
        if (moment.stops_done, moment.finished) != self._checked:
            self._checked = (moment.stops_done, moment.finished)
            self._show_check(shown, moment)

    def _show_check(self, shown: ShownVoyage, moment: Moment) -> None:
        table = check_table(shown.sailing, moment)
        cursor = len(table.rows) if moment.finished else moment.stops_done - 1
        self._check.show(table, cursor, lambda index: _CHECK_INKS[table.rows[index][0]])
        outdated = tr("The scenario has changed since this plan. Press w to replan on the new one.")
        if not self.can_replan:
            outdated = tr("The scenario has changed since this plan. Press 2, then Enter, to sail a new one.")
        remarks = verdict_so_far(shown.sailing, shown.rest, moment)
        self._verdict.show([(outdated, "warn"), *remarks] if shown.outdated else remarks)

    def on_resize(self) -> None:
        if self._shown:
            self.show(self._shown)  # the status line is worded to fit

    def on_plot_clicked(self, event: Plot.Clicked) -> None:
        if self._shown:
            self._shown.playback.seek(event.picture.x_at(event.column))
            self.show(self._shown)


def _title(plan: TimedPlan) -> str:
    scenario = plan.scenario
    described = back_text(scenario, plan) if scenario.several_trips else plan_text(scenario, plan, most=4)
    if scenario.several_trips and not plan.events:
        return described
    if scenario.several_trips:
        return plural("{plan}, with {count:,} event", "{plan}, with {count:,} events", len(plan.events), plan=described)
    if not plan.events:
        return tr("Serving {plan}", plan=described)
    return plural(
        "Serving {plan}, with {count:,} event",
        "Serving {plan}, with {count:,} events",
        len(plan.events),
        plan=described,
    )
