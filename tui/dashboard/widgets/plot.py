"""A chart that can be clicked, and unfolded from left to right."""

from dataclasses import dataclass

from textual import events
from textual.message import Message
from textual.strip import Strip

from tui.dashboard.widgets.ink import Inked
from tui.drawing.chart import Chart, Picture


class Plot(Inked):
    """A chart on the screen.

    It is laid out once for each size, and unfolding only moves the cut between two drawings.
    """

    @dataclass
    class Clicked(Message):
        """A click on a cell. The `picture` can say what is drawn there."""

        plot: "Plot"
        picture: Picture
        column: int
        row: int

        @property
        def control(self) -> "Plot":
            return self.plot

    _chart: Chart | None = None
    _picture: Picture | None = None
    _drawn: tuple[list[Strip], list[Strip]] = ([], [])  # with the series that unfold, and without them
    _until: float | None = None

    def show(self, chart: Chart | None) -> None:
        self._chart = chart
        self._redraw()

    def unfold(self, until: float) -> None:
        """Show the series that unfold only as far as `until` on the x axis."""
        before = self._until
        self._until = until
        if not self._picture or before is None or self._picture.column(before) != self._picture.column(until):
            self.refresh()

    def on_resize(self) -> None:
        self._redraw()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._redraw()

    def _redraw(self) -> None:
        self._picture = None
        self.refresh()

    def _laid_out(self) -> Picture | None:
        """The chart's picture at the present size, which is drawn when it is first asked for."""
        if self._chart and not self._picture and self.size.area:
            self._picture = Picture(self._chart, *self.size)
            whole = [self.fitted(self.strip(line)) for line in self._picture.lines()]
            bare = whole
            if any(series.unfolds for series in self._chart.series):
                bare = [self.fitted(self.strip(line)) for line in self._picture.lines(unfolded=False)]
            self._drawn = whole, bare
        return self._picture

    def render_line(self, y: int) -> Strip:
        picture = self._laid_out()
        whole, bare = self._drawn
        if not picture or y >= len(whole):
            return self.fitted(Strip([]))
        if self._until is None or whole is bare:
            return whole[y]
        cut = picture.column(self._until) + 1
        return Strip.join([whole[y].crop(0, cut), bare[y].crop(cut, self.size.width)])

    def on_click(self, event: events.Click) -> None:
        picture = self._laid_out()
        offset = event.get_content_offset(self)
        if picture and offset:
            self.post_message(self.Clicked(self, picture, offset.x, offset.y))


class FocusPlot(Plot, can_focus=True):
    """A plot that Tab stops at, and that can be given the whole screen."""
