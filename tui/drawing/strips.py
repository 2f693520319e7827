"""A vessel's days ahead as one row of characters, each of which stands for some hours. It needs no colour."""

from dataclasses import dataclass
from itertools import groupby

from fuelrun.wording.numbers import weekday_text
from fuelrun.workspace.desk.days_ahead import Lane, VesselCondition
from scenarios.model.calendar import DAY
from scenarios.model.fleet import time_of
from scenarios.text.messages import in_context, joined, layout, tr
from tui.drawing.chart import Line, Span
from tui.drawing.words import printable

_STEPS = (15, 30, 60, 120, 180, 240, 360, 480, 720)  # minutes to a cell. Each divides a day
_LEAST_DAYS = 4.5  # in view, before any zoom
# In order of precedence, where a cell has several.
_CONDITIONS: dict[VesselCondition, Span] = {
    "broken": ("×", "bad"),
    "halted": ("░", "warn"),
    "away": ("━", "main"),
    "dry": ("×", "bad"),
    "low": ("░", "warn"),
    "stopped": (" ", "muted"),
    "unread": ("?", "muted"),
}
ENOUGH: Span = ("─", "good")
AT_BASE: Span = ("·", "muted")
_CALL: Span = ("▲", "accent")
_LATE_CALL: Span = ("!", "bad")
LEGEND = joined(
    " ",
    [
        layout("{glyph} {meaning}", glyph=glyph, meaning=meaning)
        for (glyph, _), meaning in (
            (ENOUGH, in_context("a strip", "enough")),
            (_CONDITIONS["low"], in_context("a strip", "low")),
            (_CONDITIONS["dry"], tr("dry")),
            (_CALL, in_context("diagram", "call")),
        )
    ],
)


@dataclass(frozen=True)
class Scale:
    """So many `cells` of `step` minutes each, of which the first has the minute `now`."""

    now: int
    cells: int
    step: int

    @property
    def starts(self) -> range:
        """The first minute of each cell."""
        first = self.now - self.now % self.step
        return range(first, first + self.cells * self.step, self.step)


def scale_of(now: int, cells: int, zoom: int) -> Scale:
    """The finest scale that shows the next days in so many `cells`. Each step of `zoom` takes the next finer one."""
    usual = next((index for index, step in enumerate(_STEPS) if step * cells >= _LEAST_DAYS * DAY), len(_STEPS) - 1)
    return Scale(now, cells, _STEPS[min(max(usual - zoom, 0), len(_STEPS) - 1)])


def strip(lane: Lane, scale: Scale, otherwise: Span) -> Line:
    """A `lane` in cells, each with a call or else the worst that happens in it. A call that is too late is a "!"."""
    line = []
    for start in scale.starts:
        end = start + scale.step
        within = {one.condition for one in lane.stretches if one.start < end and one.end > max(start, scale.now)}
        if any(start <= minute < end for minute in lane.calls):
            line.append(_LATE_CALL if "dry" in within else _CALL)
        else:
            line.append(next((span for condition, span in _CONDITIONS.items() if condition in within), otherwise))
    return [(glyph * len(list(run)), ink) for (glyph, ink), run in groupby(line)]


def day_labels(scale: Scale) -> Line:
    """The heading of the strips: each day's name, from the cell that begins at its midnight."""
    firsts = [cell for cell, start in enumerate(scale.starts) if not cell or not start % DAY]
    line: Line = []
    for first, end in zip(firsts, [*firsts[1:], scale.cells], strict=True):
        minute = scale.starts[first]
        day = time_of(minute)
        mark = "" if minute % DAY else "▏"
        name = printable(weekday_text(day))
        labels = (f"{mark}{name} {day.day}", f"{mark}{name}", f"{mark}{day.day}", mark)
        line.append((next(label for label in labels if len(label) <= end - first).ljust(end - first), "strong"))
    return line
