"""A journal's diagram: the plan in large dots, the trip so far as a fine line, and its rest in small dots."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fuelrun.journal.status import Status
from fuelrun.wording.diagram import XY, reaches, split_at
from scenarios.text.messages import in_context, tr
from tui.drawing.chart import Chart, Series
from tui.drawing.charts import (
    EXPECTED,
    PEN_UP,
    PLANNED,
    TRACK_LEGEND,
    tanker_ink,
    tracks,
    voyage_chart,
    voyage_marks,
    with_pen_lifted,
)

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
        heights += reaches(status.outcome.plan.scenario).distances
    low = min(heights, default=0)
    high = max(heights, default=0)
    shades = [one for one in chart.series if one.fills and not one.unfolds]
    drawn = [
        *shades,
        Series([(status.time, low), (status.time, high)], "accent", "│", tr("now"), joined=True),
        Series(with_pen_lifted(planned), "muted", PLANNED, joined=True),
        *_tracks(status),
        *voyage_marks(status.voyage),
        Series(_reported(status), "good", "✓", in_context("a stop", "reported")),
        Series([], "muted", PLANNED, tr("planned")),
        *TRACK_LEGEND,
    ]
    frame = Series([(start, low), PEN_UP, (end, high)], "plain")  # draws nothing, but alone sets the axes
    return replace(chart, series=[frame, *(replace(one, scales=False, unfolds=False) for one in drawn)])


def _tracks(status: Status) -> list[Series]:
    """Each tanker's track: a line up to its latest report, and dots from there on."""
    series = []
    for course, line in zip(status.voyage.courses, tracks(status.voyage), strict=True):
        trips = status.past.trips_of(course.tanker)
        reported = [fix.time for trip in trips for fix in trip.track if fix.reported]
        reported += [trip.departs for trip in trips]
        reported += [trip.home for trip in trips if trip.home is not None]
        sailed, expected = split_at(line, max(reported, default=line[0][0] - 1))
        ink = tanker_ink(course.tanker)
        series += [Series(expected, ink, EXPECTED, joined=True), Series(sailed, ink)]
    return series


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
