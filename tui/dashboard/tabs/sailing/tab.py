"""The Voyage tab, while it shows a fleet."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal

from fuelrun.dispatch.phrases import stamp
from fuelrun.workspace.schedule_replay import ScheduleReplay, replay_of
from fuelrun.workspace.schedule_view import schedule_title
from scenarios.text.messages import layout, tr
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.playback import Playback
from tui.dashboard.tabs.schedules.base import ADOPTION_KEYS, BACK_TO_SCENARIOS, PLAN_KEY, WHY_KEY, ScheduleTab
from tui.dashboard.tabs.voyage.playing_tab import CHECK_INKS, PLAYBACK_KEYS, PlayingTab
from tui.dashboard.widgets.ink import FittedProse, Lines
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber
from tui.drawing.chart import Ink
from tui.drawing.fleet_diagram import fleet_chart
from tui.drawing.fleet_river import CONDITIONS, LEGEND, FleetRiver, tanks_table

_LOG_INKS: dict[str, Ink] = {"runs dry": "bad", "waits": "warn", "arrives": "muted", "starts": "muted"}
_ROWS_A_TANK_ROW = 8  # of the tab, for each row of the tanks' bars
_MOST_TANK_ROWS = 5
_SECONDS = 90  # for the whole schedule, at the first speed


class SailingTab(ScheduleTab, PlayingTab):
    """Plays the chosen schedule through its days, with the tankers on the river and every tank falling and filling."""

    EXPLANATION = (
        tr(
            "What will the days ahead bring, and is it right? The simulator sails the schedule by its departures and "
            "litres alone, and the check sets each computed figure beside the simulated one."
        ),
        tr(
            "The bar under a dredger is its tank. On the river, ○ has enough, ! is below its reserve, × is dry and ◐ "
            "is being served. On the diagram, the line has been sailed and the dots are still ahead."
        ),
        BACK_TO_SCENARIOS,
    )
    FOCUS = "#days-diagram"
    BINDINGS: ClassVar[Bindings] = [
        *PLAYBACK_KEYS,
        *ADOPTION_KEYS,
        WHY_KEY,
        bind("right_square_bracket", "choose(1)", help=tr("Sail the next schedule, from the same moment")),
        bind("left_square_bracket", "choose(-1)", help=tr("Sail the previous schedule, from the same moment")),
        PLAN_KEY,
    ]
    _replay: ScheduleReplay | None = None
    _playback = Playback(0, 0)
    _river: tuple[int, FleetRiver] | None = None  # with the width that it is laid out for
    _reached: tuple[int, bool] | None = None  # how many lines the log lists, and whether the voyage is over

    @property
    def playback(self) -> Playback:
        return self._playback

    @property
    def replay(self) -> ScheduleReplay:
        assert self._replay
        return self._replay

    @property
    def event_times(self) -> list[int]:
        return self.replay.times

    def panes(self) -> ComposeResult:
        yield Lines(id="days-river", classes="pane")
        yield Lines(id="days-status")
        yield Scrubber()
        with Horizontal(id="days-course"):
            yield FocusPlot(id="days-diagram", classes="pane")
            yield Rows(id="days-log", classes="pane")
        with Horizontal(id="days-figures"):
            yield Rows(id="days-tanks", classes="pane")
            yield Rows(id="days-check", classes="pane")
        yield FittedProse(id="days-verdict")

    def _set_replay(self, replay: ScheduleReplay) -> None:
        """Draw what stays the same all through a voyage. The clock stays where it is, unless one was chosen to sail."""
        if self.workspace.sail_at_once or not self._replay or self._replay.plan.path != replay.plan.path:
            self._playback = Playback(replay.start, replay.end, _SECONDS)
        self.playback.start = replay.start
        self.playback.end = replay.end
        self.playback.seek(self.playback.time)
        self._replay = replay
        self._river = None
        self._reached = None
        index = replay.plan.front.options.index(replay.option)
        self.query_one("#days-river", Lines).entitle(schedule_title(replay.plan, index), LEGEND)
        plot = self.query_one(Plot)
        plot.entitle(tr("Time and distance"))
        plot.show(fleet_chart(replay.diagram(unfolds=True)))
        self.query_one("#days-log", Rows).entitle(tr("Log"))
        self.query_one("#days-tanks", Rows).entitle(tr("Tanks"))
        self.query_one("#days-check", Rows).entitle(tr("Check: computed = simulated"))

    def show(self) -> None:
        """Draw the moment of the playback. This is called for every frame."""
        if not self._replay or self._replay.option is not self.option:
            self._set_replay(replay_of(self.plan, self.option))
        if self.workspace.sail_at_once and not self.playback.playing:
            self.playback.toggle()
        self.workspace.sail_at_once = False
        replay = self.replay
        minute = int(self.playback.time)
        self._show_river(minute)
        so_far = layout("  {text}", text=replay.so_far(minute))
        self.query_one("#days-status", Lines).draw([[(stamp(minute), "strong"), (so_far, "plain")]])
        self.query_one(Scrubber).show(self.playback)
        self.query_one(Plot).unfold(minute)
        if (reached := (replay.entries(minute), self.playback.finished)) != self._reached:
            self._reached = reached
            self._show_tables(minute)
        self.query_one(FittedProse).show([*self.news(), *replay.verdict(minute)])
        self.run_clock(self.playback.playing)

    def tick(self) -> None:
        self.playback.tick()
        if self.workspace.shown_fleet and self.fleet.planning:
            self.show()

    def _show_river(self, minute: int) -> None:
        tankers = self.replay.tankers(minute)
        tanks = self.replay.tanks(minute)
        strip = self.query_one("#days-river", Lines)
        if not self._river or self._river[0] != strip.size.width:
            base_km = float(self.replay.plan.outset.fleet.river.base_km)
            self._river = strip.size.width, FleetRiver(base_km, tanks, strip.size.width)
        tank_rows = min(self.app.size.height // _ROWS_A_TANK_ROW, _MOST_TANK_ROWS)
        lines = self._river[1].frame(tankers, tanks, tank_rows)
        strip.styles.height = len(lines) + strip.styles.gutter.height
        strip.draw(lines)
        if self.query_one("#days-figures").display:
            table = self.query_one("#days-tanks", Rows)
            table.show(tanks_table(tanks), table.cursor, lambda index: CONDITIONS[tanks[index].condition][1])

    def _show_tables(self, minute: int) -> None:
        replay = self.replay
        log = replay.log
        entries = replay.entries(minute)
        self.query_one("#days-log", Rows).show(
            replay.log_table(entries), entries - 1, lambda index: _LOG_INKS.get(log[index].kind, "plain")
        )
        check = replay.check_table(minute)
        cursor = len(check.rows) if self.playback.finished else replay.calls_made(minute) - 1
        self.query_one("#days-check", Rows).show(check, cursor, lambda index: CHECK_INKS[check.rows[index][0]])

    def on_resize(self) -> None:
        self.call_after_refresh(self.workspace.changed)  # the river is laid out for its width

    @on(Rows.Moved, "#days-log")
    def _log_moved(self) -> None:
        self.pause()

    def on_plot_clicked(self, event: Plot.Clicked) -> None:
        self.attempt(lambda: self.playback.seek(event.picture.x_at(event.column)))

    def action_choose(self, step: int) -> None:
        self.fleet.choose(self.fleet.chosen + step)
