"""A chart that can be clicked, and unfolded from left to right."""

from dataclasses import dataclass

from textual import events
from textual.message import Message
from textual.strip import Strip

from tui.dashboard.widgets.ink import Inked
from tui.drawing.chart import Chart, Picture


class Plot(Inked):
    """The chart is laid out once for each size. Unfolding it only moves the cut between two drawings."""

    @dataclass
    class Clicked(Message):
        plot: "Plot"
        picture: Picture
        column: int
        row: int

        @property
        def control(self) -> "Plot":
            return self.plot

    _chart: Chart | None = None
    _picture: Picture | None = None
    _drawn: tuple[list[Strip], list[Strip]] = ([], [])
    _until: float | None = None

    def show(self, chart: Chart | None) -> None:
        self._chart = chart
        self._redraw()

    def unfold(self, until: float) -> None:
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
        if self._chart and not self._picture and self.size.area:
            self._picture = picture = Picture(self._chart, *self.size)
            whole = [self.fitted(self.strip(line)) for line in picture.lines()]
            folds = any(series.unfolds for series in self._chart.series)
            bare = [self.fitted(self.strip(line)) for line in picture.lines(unfolded=False)] if folds else whole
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
        if (picture := self._laid_out()) and (offset := event.get_content_offset(self)):
            self.post_message(self.Clicked(self, picture, offset.x, offset.y))


class FocusPlot(Plot, can_focus=True):
    """One that Tab stops at, and that can be given the whole screen."""
