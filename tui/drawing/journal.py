"""A journal's diagram: the plan in large dots, and the trip itself as a fine line."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fuelrun.journal.status import Status
from fuelrun.wording.diagram import XY, reaches
from scenarios.text.messages import in_context, tr
from tui.drawing.chart import Chart, Series
from tui.drawing.charts import PEN_UP, tracks, voyage_chart, with_pen_lifted

DEEPEST_ZOOM = 4


def journal_chart(status: Status, zoom: int = 0) -> Chart:
    """The time-distance diagram of `status`. Each step of `zoom` halves the time in view, around the present."""
    chart = voyage_chart(status.voyage, None)
    planned = tracks(status.as_saved)
    every_track = planned + tracks(status.voyage)
    start, end = _time_in_view(every_track, status.time, zoom)
    heights: list[float] = []
    if zoom:
        for track in every_track:
            heights += _heights(track, start, end)
    else:
        heights += reaches(status.voyage.plan.scenario).distances
    low = min(heights, default=0)
    high = max(heights, default=0)
    shades = [one for one in chart.series if one.fills and not one.unfolds]
    drawn = [
        *shades,
        Series([(status.time, low), (status.time, high)], "accent", "│", tr("now"), joined=True),
        Series(with_pen_lifted(planned), "muted", "•", joined=True),
        *(one for one in chart.series if one.unfolds),
        Series(_reported(status), "good", "✓", in_context("a stop", "reported")),
        Series([], "muted", "•", tr("planned")),  # the last entries are the ones that a narrow legend keeps
        Series([], "main", label=tr("actual")),
    ]
    frame = Series([(start, low), PEN_UP, (end, high)], "plain")  # draws nothing, but alone sets the axes
    return replace(chart, series=[frame, *(replace(one, scales=False, unfolds=False) for one in drawn)])


def _time_in_view(every_track: Sequence[Sequence[XY]], now: int, zoom: int) -> tuple[float, float]:
    """The first and last minutes shown. They are centred on `now`, as far as the ends of the tracks allow."""
    first = min(track[0][0] for track in every_track)
    last = max(track[-1][0] for track in every_track)
    span = (last - first) / 2**zoom
    start = min(max(now - span / 2, first), last - span)
    return start, start + span


def _heights(points: Sequence[XY], start: float, end: float) -> list[float]:
    """The distances at which a track enters a stretch of time, bends within it, and leaves it."""
    minutes, distances = zip(*points, strict=True)
    edges = np.interp([start, end], minutes, distances).tolist()
    return [*edges, *(distance for minute, distance in points if start <= minute <= end)]


def _reported(status: Status) -> list[XY]:
    """The minute and distance of each stop that has been reported."""
    distances = reaches(status.scenario).distances
    return [(one.stop.completes, distances[one.stop.dredger]) for one in status.stops if one.source == "reported"]
