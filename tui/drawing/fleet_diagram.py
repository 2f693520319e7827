"""A fleet's charts: its time-distance diagram, in river kilometres against days, and its front of schedules."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.wording.closures import Bar
from fuelrun.wording.diagram import XY, clock_ticks
from fuelrun.wording.text import short
from fuelrun.workspace.fleet_diagram import FleetDiagram, MarkKind
from fuelrun.workspace.schedule_view import axis_titles
from scenarios.model.fleet import EPOCH
from scenarios.text.messages import in_context, tr
from solvers.arrays import Floats
from solvers.schedule.front import criteria_of
from tui.drawing.chart import Chart, Ink, Series, Ticks
from tui.drawing.charts import EXPECTED, PEN_UP, TRACK_LEGEND, tanker_ink, with_pen_lifted

DEEPEST_ZOOM = 3
_MOST_NUMBERED = 9
_MARKS: dict[MarkKind, tuple[str, Ink, str]] = {
    "expected": ("○", "plain", in_context("diagram", "call")),
    "served": ("●", "good", in_context("diagram", "served")),
    "unconfirmed": ("?", "warn", in_context("diagram", "unconfirmed")),
    "broken": ("!", "bad", in_context("diagram", "broken")),
}


def fleet_chart(diagram: FleetDiagram, zoom: int = 0) -> Chart:
    """`diagram` as a chart. What has happened is a line and what is expected is dots, so it needs no colour.

    Each step of `zoom` halves the time in view, around the present. Where there is no present, the chart is a voyage's:
    its line is drawn over the dots as it unfolds.
    """
    start, end = _time_in_view(diagram, zoom)
    places: Ticks = [(float(diagram.fleet.river.base_km), in_context("diagram", "base"))]
    places += [(float(dredger.km or 0), dredger.name) for dredger in diagram.fleet.dredgers]
    kms = [km for km, _ in places]
    for track in diagram.tracks:
        kms += [km for line in track.reported for minute, km in line if minute >= start]
    low = min(kms)
    high = max(kms)

    halts = [corner for first, last in diagram.halts for corner in ((first, low), (last, high))]
    series = [Series(halts, "muted", "░", _label(halts, in_context("diagram", "halt")), scales=False, fills=True)]
    series.append(_dry_series(diagram.expected_dry, "~", in_context("diagram", "will be dry")))
    if diagram.now is not None:
        series.append(Series([(diagram.now, low), (diagram.now, high)], "accent", "│", scales=False, joined=True))
    series += _track_series(diagram)
    series.append(_dry_series(diagram.dry, "×", tr("dry"), unfolds=diagram.now is None))
    for kind, (glyph, ink, label) in _MARKS.items():
        points = [mark.point for mark in diagram.marks if mark.kind == kind]
        unfolds = diagram.now is None and kind == "served"
        series.append(Series(points, ink, glyph, _label(points, label), scales=False, unfolds=unfolds))
    series += _departures(diagram)
    sailed, expected = TRACK_LEGEND
    if any(track.reported for track in diagram.tracks):
        series.append(sailed)
    if any(track.expected for track in diagram.tracks):
        series.append(expected)
    series.append(Series([(start, low), PEN_UP, (end, high)], "plain"))  # draws nothing, but alone sets the axes
    ticks = partial(clock_ticks, EPOCH)
    return Chart(series, "", tr("km"), ticks, (1, 1), padded=False, signed=low < 0, places=places)


def schedule_coordinates(plan: FleetPlan) -> Floats:
    """What each of the schedules of `plan` comes to, as rows of floats, for drawing only."""
    return np.array([criteria_of(option, plan.front.is_priced) for option in plan.front.options], float)


def schedules_chart(plan: FleetPlan, chosen: int) -> Chart:
    """The schedules of `plan` beside the one in force, with the cursor on the one at the index `chosen`."""
    front = plan.front
    points = schedule_coordinates(plan)
    series = []
    if front.in_force:
        in_force = np.array([criteria_of(front.in_force, front.is_priced)], float)
        series.append(Series(in_force, "warn", "◇", in_context("a schedule", "in force")))
    series += [
        Series(points, "main", "●"),
        Series([points[front.recommended]], "good", "★", in_context("a schedule", "recommended")),
        Series([points[chosen]], "cursor", "★" if chosen == front.recommended else "◉"),
    ]
    return Chart(series, *axis_titles(plan), steps=(1, 0.1))


def _time_in_view(diagram: FleetDiagram, zoom: int) -> tuple[float, float]:
    """The first and last minutes shown. The present is a third of the way along, as far as the ends allow."""
    span = (diagram.end - diagram.start) / 2**zoom
    now = diagram.start if diagram.now is None else diagram.now
    start = min(max(now - span / 3, diagram.start), diagram.end - span)
    return start, start + span


def _label(points: Sequence[object], label: str) -> str:
    """A `label` for the legend, or none if there are no `points` to draw."""
    return label if points else ""


def _dry_series(bars: Sequence[Bar], glyph: str, label: str, *, unfolds: bool = False) -> Series:
    points = with_pen_lifted([(bar.start, bar.distance), (bar.end, bar.distance)] for bar in bars)
    return Series(points, "bad", glyph, _label(bars, label), scales=False, unfolds=unfolds, joined=True)


def _track_series(diagram: FleetDiagram) -> list[Series]:
    """Every expected track, and over them every reported one."""
    expected = []
    reported = []
    for number, track in enumerate(diagram.tracks, 1):
        ink = tanker_ink(number)
        expected.append(Series(with_pen_lifted(track.expected), ink, EXPECTED, scales=False, joined=True))
        reported.append(Series(with_pen_lifted(track.reported), ink, scales=False, unfolds=diagram.now is None))
    return [*expected, *reported]


def _departures(diagram: FleetDiagram) -> list[Series]:
    """Where there are several tankers, each one's number at both ends of its trips."""
    if len(diagram.tracks) < 2:
        return []
    series = []
    for number, track in enumerate(diagram.tracks[:_MOST_NUMBERED], 1):
        ends: list[XY] = []
        for line in (*track.reported, *track.expected):
            ends += [point for point in (line[0], line[-1]) if point[1] == diagram.fleet.river.base_km]
        series.append(Series(ends, tanker_ink(number), str(number), _label(ends, short(track.name, 10)), scales=False))
    return series
