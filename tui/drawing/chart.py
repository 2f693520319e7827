"""Charts as rows of characters: axes, glyphs for points, and Braille dots for lines."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from textwrap import wrap
from typing import Literal

import numpy as np
from rich.cells import cell_len, set_cell_size

from fuelrun.wording.diagram import XY, ticks
from fuelrun.wording.text import short
from scenarios.text.messages import layout, unfilled
from solvers.arrays import Floats
from tui.drawing.ascii import BRAILLE_BLANK, BRAILLE_DOTS
from tui.drawing.words import printable

Ink = Literal["plain", "strong", "muted", "main", "second", "accent", "good", "warn", "bad", "cursor"]
Span = tuple[str, Ink]
Line = list[Span]
Ticks = list[tuple[float, str]]  # values on an axis, with their labels
_Cells = dict[tuple[int, int], Span]  # what is drawn in the plot, by column and row

EIGHTHS = " ▁▂▃▄▅▆▇█"  # a cell, filled from below by so many
_BLANK: Span = (" ", "plain")
_MOST_STEPS = 2000  # along one piece of a line, whose ends may lie far outside the plot
_LEAST_WIDTH_FOR_NAMES = 60
_PLACE_WIDTH = 12
_SCALES = {1e9: unfilled("{number}G"), 1e6: unfilled("{number}M"), 1e3: unfilled("{number}k")}


@dataclass(frozen=True)
class Series:
    """One thing drawn on a chart: points with a `glyph`, bars where that is "█", and with no glyph a line.

    Bars have a step for each point. With `fills`, each two points are the corners of a box that the glyph fills.
    """

    points: Sequence[XY] | Floats
    ink: Ink
    glyph: str = ""
    label: str = ""
    scales: bool = True  # whether the axes must reach it
    unfolds: bool = False  # whether it is drawn only as far as the voyage has gone
    fills: bool = False
    gapped: bool = False  # whether even the shortest gap between two boxes shows
    joined: bool = False  # whether the glyph is repeated along the line between the points

    @property
    def array(self) -> Floats:
        """The points, as rows of x and y."""
        return np.asarray(self.points, float).reshape(-1, 2)


@dataclass(frozen=True)
class Chart:
    """What to draw, at any size: the `series`, with later ones on top, and how to label the axes."""

    series: Sequence[Series]
    x_title: str = ""
    y_title: str = ""
    x_ticks: Callable[[float, float, int], Ticks] | None = None
    steps: XY = (0, 0)  # the smallest unit on each axis
    padded: bool = True  # whether there is a margin around the outermost points
    signed: bool = False  # whether heights below zero are labelled
    places: Sequence[tuple[float, str]] = ()  # heights that are named on the right, where the chart is wide enough
    instead: str = ""  # a sentence that takes the place of a chart with nothing to show


def line_width(line: Line) -> int:
    """How many cells `line` takes on the screen."""
    return sum(cell_len(printable(text)) for text, _ in line)


def merged(cells: Iterable[Span]) -> Line:
    """`cells` as a line, with neighbouring glyphs of one ink joined into one span."""
    line: Line = []
    for ink, run in groupby(cells, key=lambda span: span[1]):
        line.append(("".join(text for text, _ in run), ink))
    return line


def number_ticks(low: float, high: float, most: int, least_step: float = 0, signed: bool = False) -> Ticks:
    """Round values from `low` to `high` for an axis: about `most` of them, at least `least_step` apart.

    They are labelled with as many digits as tell them apart, in thousands or millions where that is shorter. Those
    below zero are left out unless `signed`.
    """
    values = ticks(low, high, most, least_step)
    if len(values) < 2:
        values = ticks(low, high, 2 * most + 1, least_step)
    step = least_step
    if len(values) > 1:
        step = values[1] - values[0]
    if not step:
        step = 1
    scale = _scale(max(abs(low), abs(high)), step)
    decimals = max(-math.floor(math.log10(step / scale) + 1e-9), 0)

    def label(value: float) -> str:
        if not value:
            return "0"
        number = layout("{value:,.{decimals}f}", value=value / scale, decimals=decimals)
        if scale in _SCALES:
            return _SCALES[scale](number=number)
        return number

    return [(value, label(value)) for value in values if value >= 0 or signed]


def _scale(largest: float, step: float) -> float:
    """The largest unit in which the labels need no more than two decimals."""
    for scale in _SCALES:
        if largest >= max(2 * scale, 20_000) and step >= scale / 100:
            return scale
    return 1


class Picture:
    """A chart laid out in `width` by `height` cells."""

    def __init__(self, chart: Chart, width: int, height: int) -> None:
        self._chart = chart
        self._width = width
        self._rows = max(height - 3, 1)  # less the heading, the axis and its labels
        self._low, self._high = _limits(chart)
        y_ticks = number_ticks(self._low[1], self._high[1], max(self._rows // 2, 2), chart.steps[1], chart.signed)
        self._y_ticks = [(value, printable(label)) for value, label in y_ticks]
        self._left = max((len(label) for _, label in self._y_ticks), default=0) + 1
        self._places_named = []
        if width >= _LEAST_WIDTH_FOR_NAMES:
            self._places_named = [(y, f" {short(printable(name), _PLACE_WIDTH)}") for y, name in chart.places]
        right = max((cell_len(name) for _, name in self._places_named), default=0)
        self._columns = max(width - self._left - right, 1)

    def column(self, x: float) -> int:
        """The column of the picture in which `x` is drawn."""
        return self._left + int(self._places(np.array([[x, 0]]))[0, 0])

    def nearest(self, points: Floats, column: int, row: int) -> int:
        """The index of the one of `points` that is drawn nearest a cell. A row is as tall as two columns."""
        offsets = self._places(points) - [column - self._left + 0.5, row - 0.5]
        squared_distances = ((offsets * [1, 2]) ** 2).sum(axis=1)
        return int(squared_distances.argmin())

    def x_at(self, column: int) -> float:
        """The value of x in the middle of `column`."""
        return float(self._low[0] + (column - self._left + 0.5) / self._columns * (self._high[0] - self._low[0]))

    def lines(self, unfolded: bool = True) -> list[Line]:
        """The picture's rows from the top. Unless `unfolded`, the series that unfold are left out."""
        if self._chart.instead:
            return [[(f" {line}", "muted")] for line in wrap(printable(self._chart.instead), max(self._width - 2, 1))]
        cells: _Cells = {}
        for series in self._chart.series:
            if series.unfolds and not unfolded:
                continue
            if series.fills:
                self._draw_boxes(series, cells)
            elif series.glyph == "█":
                self._draw_bars(series, cells)
            elif series.glyph and not series.joined:
                self._draw_marks(series, cells)
            else:
                self._draw_line(series, cells)
        labels = {self._row(value): label for value, label in self._y_ticks}
        names = {self._row(y): name for y, name in reversed(self._places_named)}
        body = []
        for row in range(self._rows):
            if row in labels:
                edge = f"{labels[row]}┤"
            else:
                edge = "│"
            spans = (cells.get((column, row), _BLANK) for column in range(self._columns))
            body.append([(edge.rjust(self._left), "muted"), *merged(spans), (names.get(row, ""), "muted")])
        return [self._heading(), *body, *self._x_axis()]

    def _row(self, y: float) -> int:
        """The row of the plot in which `y` is drawn."""
        return int(self._places(np.array([[0, y]]))[0, 1])

    def _places(self, points: Floats) -> Floats:
        """Where `points` fall, in cells from the top left corner of the plot."""
        shares = (points - self._low) / (self._high - self._low)
        return np.column_stack([shares[:, 0], 1 - shares[:, 1]]) * [self._columns - 1e-6, self._rows - 1e-6]

    def _draw_marks(self, series: Series, cells: _Cells) -> None:
        places = np.floor(self._places(series.array))
        is_inside = ((places >= 0) & (places < [self._columns, self._rows])).all(axis=1)
        columns, rows = places[is_inside].astype(int).T
        # A long front has thousands of points in a few cells, so each cell is visited once.
        for cell in np.unique(rows * self._columns + columns).tolist():
            row, column = divmod(cell, self._columns)
            cells[column, row] = (series.glyph, series.ink)

    def _draw_boxes(self, series: Series, cells: _Cells) -> None:
        """Fills the columns whose middles a box covers or, if it is `gapped`, only those that it covers whole."""
        for (x0, y0), (x1, y1) in self._places(series.array).reshape(-1, 2, 2).tolist():
            top = max(int(min(y0, y1)), 0)
            bottom = min(int(max(y0, y1)), self._rows - 1)
            if series.gapped:
                first = math.ceil(x0)
                end = math.floor(x1)
            else:
                first = round(x0)
                end = round(x1)
            for column in range(max(first, 0), min(end, self._columns)):
                for row in range(top, bottom + 1):
                    cells[column, row] = (series.glyph, series.ink)

    def _draw_line(self, series: Series, cells: _Cells) -> None:
        """Joins the points in Braille dots, two across a cell and four down. One that is not a number lifts the pen."""
        dots: dict[tuple[int, int], int] = {}
        in_dots = self._places(series.array) * [2, 4]
        for (x0, y0), (x1, y1) in pairwise(in_dots.tolist()):
            if math.isnan(x0 + x1):
                continue
            length = max(abs(x1 - x0), abs(y1 - y0))
            count = int(min(length, _MOST_STEPS)) + 1
            for step in range(count + 1):
                x = int(x0 + (x1 - x0) * step / count)
                y = int(y0 + (y1 - y0) * step / count)
                cell = (x // 2, y // 4)
                dots[cell] = dots.get(cell, 0) | BRAILLE_DOTS[x % 2][y % 4]
        for cell, bits in dots.items():
            cells[cell] = (series.glyph or chr(BRAILLE_BLANK + bits), series.ink)

    def _draw_bars(self, series: Series, cells: _Cells) -> None:
        """Fills each column to the height of the last point on the left of its middle."""
        places = self._places(series.array)
        for column in range(self._columns):
            following = int(places[:, 0].searchsorted(column + 0.5))
            if not 0 < following < len(places):
                continue
            height = self._rows - places[following - 1, 1]
            eighths = math.ceil(8 * height - 1e-3)
            for level in range(math.ceil(eighths / 8)):
                glyph = EIGHTHS[min(eighths - 8 * level, 8)]
                cells[column, self._rows - 1 - level] = (glyph, series.ink)

    def _heading(self) -> Line:
        """The title of the y axis, and the legend.

        Where the legend is too long, the series drawn last, which are the ones on top, keep their entries.
        """
        title = ""
        if self._chart.y_title:
            title = f"↑ {printable(self._chart.y_title)} "
        legend: Line = []
        for series in reversed(self._chart.series):
            entry: Line = [(" ", "plain"), (series.glyph or "⠒⠒", series.ink), (f" {printable(series.label)}", "muted")]
            if series.label and cell_len(title) + line_width(entry + legend) <= self._width:
                legend = entry + legend
        return [(title, "strong"), *legend]

    def _x_ticks(self) -> Ticks:
        low = float(self._low[0])
        high = float(self._high[0])
        most = max(self._columns // 9, 3)
        if self._chart.x_ticks:
            return self._chart.x_ticks(low, high, most)
        return number_ticks(low, high, most, self._chart.steps[0])

    def _x_axis(self) -> list[Line]:
        """Two rows: the axis with its title, and the labels of those ticks that have room."""
        rule = ["─"] * self._columns
        labels = ""
        for value, text in self._x_ticks():
            label = printable(text)
            column = self.column(value)
            start = min(max(column - len(label) // 2, 0), self._width - len(label))
            if start > len(labels) and 0 <= column - self._left < self._columns:
                rule[column - self._left] = "┬"
                labels = labels.ljust(start) + label
        title = ""
        if self._chart.x_title:
            title = f" {printable(self._chart.x_title)} →"
        title = set_cell_size(title, min(cell_len(title), self._columns))
        axis = " " * (self._left - 1) + "└" + "".join(rule[: self._columns - cell_len(title)])
        return [[(axis, "muted"), (title, "strong")], [(labels, "muted")]]


def _limits(chart: Chart) -> tuple[Floats, Floats]:
    """The lowest x and y in view, and the highest."""
    points = np.vstack([np.empty((0, 2)), *(series.array for series in chart.series if series.scales)])
    points = points[np.isfinite(points).all(axis=1)]
    if len(points):
        low = points.min(axis=0)
        high = points.max(axis=0)
    else:
        low = np.zeros(2)
        high = np.ones(2)
    flat = high - low <= np.abs(high) * 1e-12  # one point, or values that floats cannot tell apart
    share = 0.04 if chart.padded else 0
    pad = np.where(flat, np.maximum(np.abs(high) * 0.1, 1), (high - low) * share)
    if chart.padded:
        return low - pad, high + pad
    return np.where(low > 0, low - pad, low), high + pad
