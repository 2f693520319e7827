"""A voyage at one moment: the river, the clock, the diagram, the log and the check."""

from dataclasses import replace

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.wording.fronts import change, outbound_runs
from fuelrun.wording.text import count, short
from fuelrun.wording.voyages import dry_sentences, fuel_warnings, mismatch_sentence, tightest_sentence, verdict
from sim.replay import Moment
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.widgets.ink import Brief, Lines
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Ink, Span
from tui.drawing.charts import voyage_chart
from tui.drawing.plans import accrued_line, check_table, log_table, status_line
from tui.drawing.river import LEGEND


class Stage(Vertical):
    _shown: ShownVoyage | None = None
    _logged = -1
    _checked = (-1, False)

    def compose(self) -> ComposeResult:
        self._river, self._status, self._scrubber = RiverStrip(classes="pane"), Lines(id="status"), Scrubber()
        self._plot, self._verdict = FocusPlot(id="diagram", classes="pane"), Brief(id="verdict")
        self._log, self._check = Rows(id="log", classes="pane"), Rows(id="check", classes="pane")
        yield from (self._river, self._status, self._scrubber)
        with Horizontal(id="course"):
            yield from (self._plot, self._log)
        yield from (self._check, self._verdict)

    def show(self, shown: ShownVoyage) -> None:
        """Called for every frame, so each part is redrawn only when what it shows has changed."""
        sailing, replay = shown.sailing, shown.replay
        if shown is not self._shown:
            self._shown, self._logged, self._checked = shown, -1, (-1, False)
            events = f", with {count(len(sailing.plan.events), 'event')}" * bool(sailing.plan.events)
            self._river.entitle(f"Outbound {short(outbound_runs(sailing.plan.outbound), 50)}{events}", LEGEND)
            self._river.set_class(bool(sailing.voyage.fuel.tanks), "-tanks")
            self._plot.entitle("Time and distance")
            self._plot.show(voyage_chart(sailing.voyage, sailing.calm))
            self._log.entitle("Log")
            self._check.entitle("Check: computed = simulated")
        moment = replay.at(shown.playback.time)
        self._river.frame(replay, moment)
        self._status.draw([status_line(sailing.plan, moment), accrued_line(sailing.plan, moment)])
        self._scrubber.show(shown.playback)
        self._plot.unfold(shown.playback.time)
        if moment.entries != self._logged:
            self._logged, log = moment.entries, sailing.voyage.log
            self._log.show(
                log_table(replay, moment.entries), moment.entries - 1, lambda i: _LOG_INKS.get(log[i].kind, "plain")
            )
        if (moment.stops_done, moment.finished) != self._checked:
            self._checked = (moment.stops_done, moment.finished)
            self._show_check(shown, moment)

    def _show_check(self, shown: ShownVoyage, moment: Moment) -> None:
        sailing = shown.sailing
        table = check_table(sailing.plan, sailing.voyage.plan, sailing.mismatches, moment.stops_done, moment.finished)
        cursor = len(table.rows) if moment.finished else moment.stops_done - 1
        self._check.show(table, cursor, lambda i: _CHECK_INKS[table.rows[i][0]])
        self._verdict.say([(_OUTDATED * shown.outdated, "warn"), *_verdict(shown, moment)])

    def on_plot_clicked(self, event: Plot.Clicked) -> None:
        if self._shown:
            self._shown.playback.seek(event.picture.x_at(event.column))
            self.show(self._shown)


_OUTDATED = "The scenario has changed since this plan. Press w to replan on the new one."
_LOG_INKS: dict[str, Ink] = {"runs dry": "bad", "halts": "warn", "delayed": "warn", "slowed": "warn", "passes": "muted"}
_CHECK_INKS: dict[str, Ink] = {"✓": "good", "✗": "bad", "": "muted"}


def _verdict(shown: ShownVoyage, moment: Moment) -> list[Span]:
    sailing = shown.sailing
    plan, scenario = sailing.voyage.plan, sailing.plan.scenario
    if mismatches := sailing.mismatches + (shown.rest.mismatches if shown.rest else ()):  # at once, not at the end
        return [(verdict(plan, mismatches), "bad"), *((mismatch_sentence(scenario, m), "bad") for m in mismatches[:9])]
    warnings: list[Span] = [(f"Warning: {warning}.", "warn") for warning in fuel_warnings(sailing.voyage)[:3]]
    if not moment.finished:
        ahead = replace(plan, stops=plan.stops[moment.stops_done :])
        return [
            (f"{moment.stops_done} of {count(len(plan.stops), 'stop')} confirmed. {tightest_sentence(ahead)}", "muted"),
            *warnings,
        ]
    lines: list[Span] = [(verdict(plan, ()), "good"), *warnings]
    if plan.planned:
        lines.append((f"With its events, it {change(scenario, plan.planned, plan.values)}.", "warn"))
    return [*lines, (" ".join(dry_sentences(sailing.voyage)[:20]), "muted")]
