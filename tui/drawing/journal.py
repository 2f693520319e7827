"""A journal's diagram: the plan in large dots, and the trip itself as a fine line."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fuelrun.journal.status import Status
from fuelrun.wording.diagram import XY, reaches, track
from scenarios.text.messages import in_context, tr
from tui.drawing.chart import Chart, Series
from tui.drawing.charts import PEN_UP, voyage_chart

DEEPEST_ZOOM = 4


def journal_chart(status: Status, zoom: int = 0) -> Chart:
    """Each step of `zoom` halves the time in view, around the present."""
    voyage, saved = status.voyage, status.as_saved
    chart = voyage_chart(voyage, None)
    distances = reaches(voyage.plan.scenario).distances
    plans = [track(saved, index) for index in range(len(saved.courses))]
    tracks = [*plans, *(track(voyage, index) for index in range(len(voyage.courses)))]
    first, last = min(points[0][0] for points in tracks), max(points[-1][0] for points in tracks)
    span = (last - first) / 2**zoom
    start = min(max(status.time - span / 2, first), last - span)
    heights = [height for points in tracks for height in _heights(points, start, start + span)] if zoom else distances
    low, high = min(heights, default=0), max(heights, default=0)
    shades = [one for one in chart.series if one.fills and not one.unfolds]
    drawn = [
        *shades,
        Series([(status.time, low), (status.time, high)], "accent", "│", tr("now"), joined=True),
        Series([point for points in plans for point in (*points, PEN_UP)], "muted", "•", joined=True),
        *(one for one in chart.series if one.unfolds),
        Series(_reported(status), "good", "✓", in_context("a stop", "reported")),
        Series([], "muted", "•", tr("planned")),  # the last entries are the ones that a narrow legend keeps
        Series([], "main", label=tr("actual")),
    ]
    frame = Series([(start, low), PEN_UP, (start + span, high)], "plain")
    return replace(chart, series=[frame, *(replace(one, scales=False, unfolds=False) for one in drawn)])


def _heights(points: Sequence[XY], start: float, end: float) -> list[float]:
    """The distances at which a track enters a stretch of time, bends within it, and leaves it."""
    minutes, distances = zip(*points, strict=True)
    edges = np.interp([start, end], minutes, distances).tolist()
    return [*edges, *(distance for minute, distance in points if start <= minute <= end)]


def _reported(status: Status) -> list[XY]:
    distances = reaches(status.past.scenario).distances
    return [(one.stop.completes, distances[one.stop.dredger]) for one in status.stops if one.source == "reported"]
