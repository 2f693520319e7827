"""A table of vessels, each with its strip of the days ahead."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual.message import Message
from textual.strip import Strip

from fuelrun.workspace.desk.days_ahead import Lane
from fuelrun.workspace.desk.vessels import VesselTable
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.strips import Scale, day_labels, strip


class VesselRows(Rows):
    """The dredgers or the tankers. The strips take the right-hand end, so that those of two tables line up."""

    @dataclass
    class Left(Message):
        """The user has moved past the first or the last row."""

        rows: "VesselRows"
        step: int

    names: Sequence[str] = ()
    has_highlight = True  # of two tables, only one has the highlighted row
    _lanes: Sequence[Lane] = ()
    _scale = Scale(0, 0, 1)

    def __init__(self, otherwise: Span, id: str) -> None:
        """`otherwise` is what a strip shows where nothing happens."""
        super().__init__(id=id)
        self._otherwise = otherwise

    @property
    def vessel_name(self) -> str:
        """That of the vessel under the cursor."""
        if self.cursor is None:
            return ""
        return self.names[self.cursor]

    def show_vessels(self, vessels: VesselTable, lanes: dict[str, Lane], scale: Scale, highlighted: str) -> None:
        """Show `vessels`, with the cursor on the one whose name is `highlighted`, or else where it was."""
        self.names = vessels.names
        self._lanes = [lanes[name] for name in vessels.names]
        self._scale = scale
        cursor = self.cursor or 0
        if highlighted in vessels.names:
            cursor = vessels.names.index(highlighted)
        self.show(vessels.table, cursor, vessels.tones.__getitem__)

    @property
    def _room(self) -> int:
        return max(self.size.width - self._scale.cells - 3, 1)  # a margin on each side, and one for a scroll bar

    def render_line(self, y: int) -> Strip:
        index = self.scroll_offset.y + y - 1
        if not self.table.headers or index >= len(self.table.rows):
            return self.fitted(Strip([]))
        if y == 0:
            (left, title, (right, ink)) = self._header()
            return self.fitted(self.strip([left, title, (right or " ", ink), *day_labels(self._scale)]))
        tone = self._ink(index) if self._ink else "plain"
        cells: Span = (f" {self._text(self.table.rows[index])} ", tone)
        if index == self.cursor and self.has_highlight:
            [cells] = self._row(index)
        return self.fitted(self.strip([cells, *strip(self._lanes[index], self._scale, self._otherwise)]))

    def action_move(self, step: int) -> None:
        if abs(step) == 1 and not 0 <= (self.cursor or 0) + step < len(self.names):
            self.post_message(self.Left(self, step))
        else:
            super().action_move(step)
