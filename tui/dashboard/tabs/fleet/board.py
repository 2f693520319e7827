"""A fleet at one minute: the next thing to do, the vessels, the diagram, the alerts and the facts."""

from collections.abc import Sequence
from typing import Literal

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.dispatch.phrases import stamp
from fuelrun.workspace.desk.fact_table import NEW_MARK, FactTable, fact_table
from fuelrun.workspace.desk.snapshot import FleetSnapshot
from fuelrun.workspace.desk.vessels import Sorting, Vessel, dredger_table, likely_dredger, tanker_table
from scenarios.model.fact import Fact
from scenarios.text.messages import joined, layout, tr
from tui.dashboard.open_fleet import OpenFleet
from tui.dashboard.tabs.fleet.fact_keys import COMMONEST, labelled_keys
from tui.dashboard.tabs.fleet.vessel_rows import VesselRows
from tui.dashboard.widgets.alerts import Alerts
from tui.dashboard.widgets.bars import ChoiceBar
from tui.dashboard.widgets.ink import Lines, entitle
from tui.dashboard.widgets.plot import FocusPlot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Line, Span
from tui.drawing.fleet_diagram import DEEPEST_ZOOM, fleet_chart
from tui.drawing.strips import AT_BASE, ENOUGH, LEGEND, scale_of
from tui.drawing.table import table_width
from tui.language import spoken

View = Literal["vessels", "diagram", "facts"]  # what has the middle of the screen

_WIDE = 110  # columns, from which the facts stand beside the alerts
_LEAST_STRIP = 21
_LEAST_ALERTS = 4  # rows, with the pane's title
_USUAL_ALERTS = 8
_LEAST_DIAGRAM = 11
_SORTINGS = {"km": tr("by km"), "urgency": tr("by urgency")}


class _TopLine(Lines):
    """The next thing to do. A click on it does that."""

    def on_click(self, _: events.Click) -> None:
        self.app.simulate_key("space")


class FleetBoard(Vertical):
    """The panes of the Fleet tab, above a bar with the keys of the commonest facts."""

    view: View = "vessels"
    sorting: Sorting = "km"
    zoom = 0
    _snapshot: FleetSnapshot | None = None
    _facts: FactTable | None = None
    _drawn: object = None  # all that the tables and the diagram were last made from
    _moved = False  # whether the dispatcher has moved among the dredgers since the file last changed

    def compose(self) -> ComposeResult:
        self._top = _TopLine(id="next-step")
        self._dredgers = VesselRows(ENOUGH, "dredgers")
        self._tankers = VesselRows(AT_BASE, "tanker-rows")
        self._tankers.has_highlight = False
        self._plot = FocusPlot(id="days", classes="pane")
        self._alerts = Alerts()
        self._fact_rows = Rows(id="facts", classes="pane")
        yield self._top
        yield Vertical(self._dredgers, self._tankers, id="vessels", classes="pane")
        yield self._plot
        with Horizontal(id="tidings"):
            yield self._alerts
            yield self._fact_rows
        yield ChoiceBar(labelled_keys(COMMONEST))

    @property
    def vessel(self) -> Vessel | None:
        """The highlighted one."""
        if self._tankers.has_highlight and self._tankers.vessel_name:
            return Vessel("tanker", self._tankers.vessel_name)
        if self._dredgers.vessel_name:
            return Vessel("dredger", self._dredgers.vessel_name)
        return None

    @property
    def facts(self) -> list[Fact]:
        """Those of the highlighted row, if the list of facts has the focus."""
        if not self._facts or self.screen.focused is not self._fact_rows or self._fact_rows.cursor is None:
            return []
        return self._facts.facts[self._fact_rows.cursor]

    def turn_to(self, view: View) -> None:
        """Give the middle of the screen, and the focus, to `view`."""
        self.view = view
        self._lay_out()
        if view == "facts":
            if self._facts and self._facts.new:
                self._fact_rows.point_at(self._facts.new[0])
            self.screen.set_focus(self._fact_rows)
        elif view == "diagram":
            self.screen.set_focus(self._plot)
        else:
            self.screen.set_focus(self._tankers if self._tankers.has_highlight else self._dredgers)

    def on_rows_moved(self, event: Rows.Moved) -> None:
        if event.rows is self._dredgers:
            self._moved = True

    def on_vessel_rows_left(self, event: VesselRows.Left) -> None:
        """The cursor goes round through both tables, so the tankers are one key up from the first dredger."""
        other = self._tankers if event.rows is self._dredgers else self._dredgers
        other.point_at(0 if event.step > 0 else len(other.names))
        self._moved = True
        self._highlight(other)
        self.screen.set_focus(other)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        if isinstance(event.widget, VesselRows):
            self._highlight(event.widget)

    def _highlight(self, rows: VesselRows) -> None:
        for table in (self._dredgers, self._tankers):
            table.has_highlight = table is rows
            table.refresh()

    def show(self, fleet: OpenFleet, top: Line, alerts: Sequence[Span], sorting: str) -> None:
        """Draw `fleet` under its `top` line. The tables and the diagram are made again only if they have changed.

        Unless a `sorting` has been chosen, a fleet that does not fit the screen has its most urgent dredgers first.
        """
        snapshot = fleet.snapshot
        assert snapshot
        self._top.draw([top])
        if snapshot is not self._snapshot:
            self._take(snapshot)
        fits = self._wanted_height() <= self._height() - _LEAST_ALERTS
        is_by_km = sorting == "km" or (fits and sorting != "urgency")
        self.sorting = "km" if is_by_km else "urgency"
        drawn = (snapshot, self.sorting, self.zoom, self.app.size, spoken())
        if drawn != self._drawn:
            self._show_vessels(snapshot)
            self._plot.show(fleet_chart(snapshot.diagram, min(max(self.zoom, 0), DEEPEST_ZOOM)))
            self._drawn = drawn
        order = _SORTINGS[self.sorting]
        if not fits:
            order = tr("{count} dredgers, {order}", count=len(self._dredgers.names), order=order)
        entitle(self.query_one("#vessels"), joined("  ", [_clock_text(fleet), order, LEGEND]))
        self._plot.entitle(layout("{time}  {title}", time=_clock_text(fleet), title=tr("Time and distance")))
        self._alerts.show(alerts)
        self._lay_out()

    def _take(self, snapshot: FleetSnapshot) -> None:
        is_changed = not self._snapshot or snapshot.entry != self._snapshot.entry
        self._snapshot = snapshot
        if is_changed:
            self._moved = False
            self._alerts.scroll_home(animate=False)
        kept = self.facts
        self._facts = fact_table(snapshot)
        rows = self._facts.facts
        cursor = next((index for index, row in enumerate(rows) if kept and row[0].id == kept[0].id), len(rows))
        title = tr("Facts")
        if self._facts.new:
            title = tr("Facts: {mark} since you last looked", mark=NEW_MARK)
        self._fact_rows.entitle(title)
        self._fact_rows.show(self._facts.table, cursor, self._facts.tones.__getitem__)

    def _show_vessels(self, snapshot: FleetSnapshot) -> None:
        status = snapshot.status
        is_wide = self.app.size.width >= _WIDE
        dredgers = dredger_table(status, self.sorting, is_wide=is_wide)
        tankers = tanker_table(status, is_wide=is_wide)
        width = self.app.size.width - self.query_one("#vessels").styles.gutter.width
        cells = max(width - max(table_width(dredgers.table), table_width(tankers.table)) - 3, _LEAST_STRIP)
        scale = scale_of(snapshot.minute, cells, self.zoom)
        highlighted = self._dredgers.vessel_name
        if not self._moved:
            highlighted = likely_dredger(status) or highlighted
        self._dredgers.show_vessels(dredgers, snapshot.ahead.dredgers, scale, highlighted)
        self._tankers.show_vessels(tankers, snapshot.ahead.tankers, scale, self._tankers.vessel_name)

    def _height(self) -> int:
        return self.app.size.height - 4  # less the top line and the three bars

    def _wanted_height(self) -> int:
        """That of both tables, with their headers and their frame."""
        assert self._snapshot
        fleet = self._snapshot.diagram.fleet
        return len(fleet.dredgers) + len(fleet.river.tankers) + 2 + self.query_one("#vessels").styles.gutter.height

    def _lay_out(self) -> None:
        """Share out the height: the vessels come first, then the alerts, and the diagram has whatever is left."""
        vessels = self.query_one("#vessels")
        is_wide = self.app.size.width >= _WIDE
        height = self._height()
        wanted = self._wanted_height()
        has_room_for_all = height - wanted >= _LEAST_DIAGRAM + _USUAL_ALERTS
        self._tankers.styles.height = min(len(self._tankers.names) + 1, height // 3)
        vessels.styles.height = min(wanted, height - _LEAST_ALERTS)
        vessels.display = self.view == "vessels"
        self._plot.display = self.view == "diagram" or (self.view == "vessels" and has_room_for_all)
        self._fact_rows.display = is_wide or self.view == "facts"
        self._alerts.display = is_wide or self.view != "facts"
        tidings = self.query_one("#tidings")
        if self._plot.display:
            tidings.styles.height = _USUAL_ALERTS if has_room_for_all else _LEAST_ALERTS
        else:
            tidings.styles.height = "1fr"


def _clock_text(fleet: OpenFleet) -> str:
    """The time that is shown and, unless that is the present, why it is not."""
    time = stamp(fleet.minute)
    if fleet.set_time is not None:
        return layout("{time}, {source}", time=time, source=tr("set by hand"))
    if fleet.is_stopped:
        return layout("{time}, {source}", time=time, source=tr("clock stopped"))
    return time
