"""Charts as rows of characters: axes, glyphs for points, and Braille dots for lines."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal

import numpy as np
from rich.cells import cell_len, set_cell_size

from fuelrun.wording.diagram import XY, ticks
from scenarios.text.messages import layout, unfilled
from solvers.arrays import Floats
from tui.drawing.ascii import BRAILLE_BLANK, BRAILLE_DOTS
from tui.drawing.words import printable

Ink = Literal["plain", "strong", "muted", "main", "second", "accent", "good", "warn", "bad", "cursor"]
Span = tuple[str, Ink]
Line = list[Span]
Ticks = list[tuple[float, str]]

_BARS = " ▁▂▃▄▅▆▇█"
_SCALES = {1e9: unfilled("{number}G"), 1e6: unfilled("{number}M"), 1e3: unfilled("{number}k")}


@dataclass(frozen=True)
class Series:
    """Points with a `glyph`, bars (a step for each point) where that is "█", and otherwise a line.

    With `fills`, each two points are the corners of a box that the glyph fills.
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
        return np.asarray(self.points, float).reshape(-1, 2)


@dataclass(frozen=True)
class Chart:
    series: Sequence[Series]
    x_title: str = ""
    y_title: str = ""
    x_ticks: Callable[[float, float, int], Ticks] | None = None
    steps: XY = (0, 0)  # the smallest unit on each axis
    padded: bool = True
    signed: bool = False  # whether heights below zero are labelled


def line_width(line: Line) -> int:
    return sum(cell_len(printable(text)) for text, _ in line)


def merged(cells: Iterable[Span]) -> Line:
    """Neighbouring glyphs of one ink as one span."""
    return [("".join(text for text, _ in run), ink) for ink, run in groupby(cells, key=lambda span: span[1])]


def number_ticks(low: float, high: float, most: int, least_step: float = 0, signed: bool = False) -> Ticks:
    """Labelled with as many digits as tell them apart, in thousands or millions where that is shorter."""
    values = ticks(low, high, most, least_step)
    if len(values) < 2:
        values = ticks(low, high, 2 * most + 1, least_step)
    step = values[1] - values[0] if len(values) > 1 else least_step
    if not step:
        step = 1
    scale = _scale(max(abs(low), abs(high)), step)
    decimals = max(-math.floor(math.log10(step / scale) + 1e-9), 0)

    def label(value: float) -> str:
        number = layout("{value:,.{decimals}f}", value=value / scale, decimals=decimals)
        return _SCALES[scale](number=number) if scale in _SCALES else number

    return [(value, label(value) if value else "0") for value in values if value >= 0 or signed]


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
        self._rows = max(height - 3, 1)
        self._low, self._high = _limits(chart)
        y_ticks = number_ticks(self._low[1], self._high[1], max(self._rows // 2, 2), chart.steps[1], chart.signed)
        self._y_ticks = [(value, printable(label)) for value, label in y_ticks]
        self._left = max((len(label) for _, label in self._y_ticks), default=0) + 1
        self._columns = max(width - self._left, 1)

    def column(self, x: float) -> int:
        return self._left + int(self._places(np.array([[x, 0]]))[0, 0])

    def nearest(self, points: Floats, column: int, row: int) -> int:
        """The index of the point drawn nearest a cell. A row is twice as tall as a column is wide."""
        offsets = self._places(points) - [column - self._left + 0.5, row - 0.5]
        squared_distances = ((offsets * [1, 2]) ** 2).sum(axis=1)
        return int(squared_distances.argmin())

    def x_at(self, column: int) -> float:
        return float(self._low[0] + (column - self._left + 0.5) / self._columns * (self._high[0] - self._low[0]))

    def lines(self, unfolded: bool = True) -> list[Line]:
        cells: dict[tuple[int, int], Span] = {}
        for series in self._chart.series:
            if series.unfolds and not unfolded:
                continue
            if series.fills:
                self._boxes(series, cells)
            elif series.glyph == "█":
                self._bars(series, cells)
            elif series.glyph and not series.joined:
                self._marks(series, cells)
            else:
                self._line(series, cells)
        labels = {int(self._places(np.array([[0, value]]))[0, 1]): label for value, label in self._y_ticks}
        body = []
        for row in range(self._rows):
            edge = f"{labels[row]:>{self._left - 1}}┤" if row in labels else f"{'│':>{self._left}}"
            spans = (cells.get((column, row), (" ", "plain")) for column in range(self._columns))
            body.append([(edge, "muted"), *merged(spans)])
        return [self._heading(), *body, *self._axis()]

    def _places(self, points: Floats) -> Floats:
        """In cells from the top left corner of the plot."""
        shares = (points - self._low) / (self._high - self._low)
        return np.column_stack([shares[:, 0], 1 - shares[:, 1]]) * [self._columns - 1e-6, self._rows - 1e-6]

    def _marks(self, series: Series, cells: dict[tuple[int, int], Span]) -> None:
        places = np.floor(self._places(series.array))
        inside = places[((places >= 0) & (places < [self._columns, self._rows])).all(axis=1)].astype(int)
        for key in np.unique(inside[:, 1] * self._columns + inside[:, 0]).tolist():
            cells[key % self._columns, key // self._columns] = (series.glyph, series.ink)

    def _boxes(self, series: Series, cells: dict[tuple[int, int], Span]) -> None:
        """A box takes the columns whose middles it covers or, if it is `gapped`, only those that it covers whole."""
        for (x0, y0), (x1, y1) in self._places(series.array).reshape(-1, 2, 2).tolist():
            top, bottom = max(int(min(y0, y1)), 0), min(int(max(y0, y1)), self._rows - 1)
            first, end = (math.ceil(x0), math.floor(x1)) if series.gapped else (round(x0), round(x1))
            for column in range(max(first, 0), min(end, self._columns)):
                cells.update({(column, row): (series.glyph, series.ink) for row in range(top, bottom + 1)})

    def _line(self, series: Series, cells: dict[tuple[int, int], Span]) -> None:
        """A point that is not a number lifts the pen."""
        dots: dict[tuple[int, int], int] = {}
        for (x0, y0), (x1, y1) in pairwise((self._places(series.array) * [2, 4]).tolist()):
            if math.isnan(x0 + x1):
                continue
            count = int(min(max(abs(x1 - x0), abs(y1 - y0)), 2000)) + 1
            for step in range(count + 1):
                x, y = int(x0 + (x1 - x0) * step / count), int(y0 + (y1 - y0) * step / count)
                dots[x // 2, y // 4] = dots.get((x // 2, y // 4), 0) | BRAILLE_DOTS[x % 2][y % 4]
        cells.update({place: (series.glyph or chr(BRAILLE_BLANK + bits), series.ink) for place, bits in dots.items()})

    def _bars(self, series: Series, cells: dict[tuple[int, int], Span]) -> None:
        places = self._places(series.array)
        for column in range(self._columns):
            if 0 < (at := int(places[:, 0].searchsorted(column + 0.5))) < len(places):
                eighths = math.ceil(8 * (self._rows - places[at - 1, 1]) - 1e-3)
                for row in range(math.ceil(eighths / 8)):
                    cells[column, self._rows - 1 - row] = (_BARS[min(eighths - 8 * row, 8)], series.ink)

    def _heading(self) -> Line:
        """Where the legend is too long, the series drawn last, which are the ones on top, keep their entries."""
        title = f"↑ {printable(self._chart.y_title)} " if self._chart.y_title else ""
        legend: Line = []
        for series in reversed(self._chart.series):
            entry: Line = [(" ", "plain"), (series.glyph or "⠤⠤", series.ink), (f" {printable(series.label)}", "muted")]
            if series.label and cell_len(title) + line_width(entry + legend) <= self._width:
                legend = entry + legend
        return [(title, "strong"), *legend]

    def _x_ticks(self) -> Ticks:
        low, high = float(self._low[0]), float(self._high[0])
        most = max(self._columns // 9, 3)
        if self._chart.x_ticks:
            return self._chart.x_ticks(low, high, most)
        return number_ticks(low, high, most, self._chart.steps[0])

    def _axis(self) -> list[Line]:
        rule = ["─"] * self._columns
        labels = ""
        for value, text in self._x_ticks():
            label = printable(text)
            column = self.column(value)
            start = min(max(column - len(label) // 2, 0), self._width - len(label))
            if start > len(labels) and 0 <= column - self._left < self._columns:
                rule[column - self._left] = "┬"
                labels = labels.ljust(start) + label
        title = f" {printable(self._chart.x_title)} →" if self._chart.x_title else ""
        title = set_cell_size(title, min(cell_len(title), self._columns))
        axis = " " * (self._left - 1) + "└" + "".join(rule[: self._columns - cell_len(title)])
        return [[(axis, "muted"), (title, "strong")], [(labels, "muted")]]


def _limits(chart: Chart) -> tuple[Floats, Floats]:
    points = np.vstack([np.empty((0, 2)), *(series.array for series in chart.series if series.scales)])
    points = points[np.isfinite(points).all(axis=1)]
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else (np.zeros(2), np.ones(2))
    flat = high - low <= np.abs(high) * 1e-12  # one point, or values that floats cannot tell apart
    share = 0.04 if chart.padded else 0
    pad = np.where(flat, np.maximum(np.abs(high) * 0.1, 1), (high - low) * share)
    if chart.padded:
        return low - pad, high + pad
    return np.where(low > 0, low - pad, low), high + pad
