"""The charts of the dashboard, from what the library returns."""

import math
from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from fuelrun.training.grades import Grade
from fuelrun.wording.closures import Bar, closures
from fuelrun.wording.diagram import XY, RiverDistances, reaches, time_ticks, track
from fuelrun.wording.numbers import percent, title
from fuelrun.wording.plans import tanker_name
from fuelrun.wording.text import short
from fuelrun.workspace.curves import penalty_curve
from fuelrun.workspace.replan_options import ReplanOptions
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import in_context, tr
from sim.log import Voyage
from solvers.analysis.risk import PlanRisk
from solvers.arrays import Floats
from solvers.pareto.front import Front, units_of
from tui.drawing.chart import Chart, Ink, Series, Ticks
from tui.drawing.words import printable

PEN_UP = (math.nan, math.nan)  # breaks a line between two points
EXPECTED = "·"  # a track that is still to be sailed. One that has been is a fine line
PLANNED = "•"  # a track as it was first meant to be
# Entries with nothing to draw. They go last, where a narrow legend keeps them.
TRACK_LEGEND = (
    Series([], "main", label=in_context("diagram", "sailed")),
    Series([], "main", EXPECTED, in_context("diagram", "expected")),
)
_CRITERION_INKS: tuple[Ink, Ink] = ("main", "second")
_TANKER_INKS: tuple[Ink, ...] = ("main", "second", "good")


def coordinates(front: Front) -> Floats:
    """The values of the points of `front` as rows of floats, for drawing only."""
    return units_of(front).T / [10.0**criterion.decimals for criterion in front.scenario.pair]


def placed(values: Iterable[Values]) -> Floats:
    """Pairs of `values` as rows of floats, for drawing only."""
    return np.array(list(values), float).reshape(-1, 2)


def value_chart(scenario: Scenario, series: Sequence[Series]) -> Chart:
    """A chart of `series` whose axes are the two criteria of `scenario`."""
    first, second = scenario.pair
    return Chart(
        series,
        title(first, brief=True),
        title(second, brief=True),
        steps=(10.0**-first.decimals, 10.0**-second.decimals),
    )


def penalty_chart(scenario: Scenario, number: int, which: int) -> Chart:
    """The penalty of dredger `number` on criterion `which` of the pair, against its completion time."""
    curve = penalty_curve(scenario, number, which)
    if not any(penalty for _, penalty in curve.points):
        return Chart([], instead=tr("None, under any plan."))
    first_minute, _ = curve.points[0]
    series = [
        Series([(first_minute, 0)], "plain"),  # draws nothing, but takes the axis down to zero
        Series(curve.points, _CRITERION_INKS[which]),
        Series([curve.earliest], "good", "E", tr("earliest")),
        Series([curve.latest], "warn", "L", tr("latest")),
    ]
    steps = (1, 10.0 ** -scenario.pair[which].decimals)
    return Chart(series, x_ticks=partial(time_ticks, scenario), steps=steps, padded=False)


def tanker_ink(number: int) -> Ink:
    """The colour of the tanker with this number, which counts from 1."""
    return _TANKER_INKS[(number - 1) % len(_TANKER_INKS)]


def voyage_chart(voyage: Voyage, calm: Voyage | None) -> Chart:
    """The time-distance diagram of `voyage`. Its line unfolds over the dots of what is still ahead.

    `calm` is the same plan without its events, which is drawn behind.
    """
    scenario = voyage.plan.scenario
    river = reaches(scenario)
    began = voyage.begins
    low = min(river.distances)
    high = max(river.distances)
    series = [Series([(began, low), PEN_UP, (began, high)], "plain")]  # so that all the river is in view
    shades = closures(voyage)
    nights: list[XY] = []
    for start, end in shades.nights:
        nights += [(start, low), (end, high)]
    if nights:
        series.append(Series(nights, "muted", "░", tr("night"), scales=False, fills=True))
    if shades.locks:
        series.append(
            Series(_corners(shades.locks), "muted", "▒", tr("lock shut"), scales=False, fills=True, gapped=True)
        )
    if calm:
        series.append(Series(with_pen_lifted(tracks(calm)), "muted", PLANNED, tr("planned"), joined=True))
    inks = [tanker_ink(course.tanker) for course in voyage.courses]
    series += [Series(line, ink, EXPECTED, joined=True) for line, ink in zip(tracks(voyage), inks, strict=True)]
    series += [Series(line, ink, unfolds=True) for line, ink in zip(tracks(voyage), inks, strict=True)]
    series += voyage_marks(voyage)
    series += TRACK_LEGEND
    x_title = "" if scenario.start else tr("min")
    places: Ticks = [(river.base, in_context("diagram", "base"))]
    places += [(river.distances[number], dredger.name) for number, dredger in enumerate(scenario.dredgers, 1)]
    ticks = partial(time_ticks, scenario)
    return Chart(series, x_title, river.title, ticks, (1, 1), padded=False, signed=low < 0, places=places)


def voyage_marks(voyage: Voyage) -> list[Series]:
    """What is drawn on top of the tracks of `voyage`: its waits, who runs dry, and which tanker is which."""
    river = reaches(voyage.plan.scenario)
    series = []
    if waits := closures(voyage).waits:
        series.append(Series(_corners(waits), "warn", "═", tr("waits"), unfolds=True, fills=True))
    dry = [(max(spell.start, voyage.begins), river.distances[spell.dredger]) for spell in voyage.fuel.dry]
    if dry:
        series.append(Series(dry, "bad", "×", tr("dry"), unfolds=True))
    if len(voyage.plan.scenario.river.tankers) > 1:
        series += [_tanker_marks(voyage, course.tanker, river) for course in voyage.courses]
    return series


def tracks(voyage: Voyage) -> list[list[XY]]:
    """The track of each tanker of `voyage`, as minutes and distances."""
    return [track(voyage, index) for index in range(len(voyage.courses))]


def with_pen_lifted(lines: Iterable[Sequence[XY]]) -> list[XY]:
    """Several `lines` as the points of one series, which does not join one to the next."""
    points: list[XY] = []
    for line in lines:
        points += [*line, PEN_UP]
    return points


def _tanker_marks(voyage: Voyage, number: int, river: RiverDistances) -> Series:
    """The tanker's `number` at each of its stops and at the base, so that its track needs no colour."""
    course = next(course for course in voyage.courses if course.tanker == number)
    points = [(stop.completes, river.distances[stop.dredger]) for stop in voyage.plan.stops if stop.tanker == number]
    for trip in course.trips:
        points += [(trip.departs, river.base), (trip.home, river.base)]
    name = short(printable(tanker_name(voyage.plan.scenario, number)), 10)
    return Series(points, tanker_ink(number), str(number), name, unfolds=True)


def _corners(bars: Sequence[Bar]) -> list[XY]:
    """The two ends of each of `bars`, as a series that `fills` takes them."""
    return [(minute, bar.distance) for bar in bars for minute in (bar.start, bar.end)]


def risk_chart(scenario: Scenario, plans: Sequence[PlanRisk], index: int) -> Chart:
    """Each of `plans` as a line from its mean values to their 95th percentile. The cursor is on `index`."""
    means = placed(plan.mean for plan in plans)
    tails = placed(plan.p95 for plan in plans)
    if len(plans) == 1 and (means == tails).all():
        return Chart([], instead=tr("There is one plan, and a bad day costs no more than an average one."))
    every = len(plans) // 150 + 1  # more lines than this would only fill the plot
    spreads = with_pen_lifted(zip(means[::every], tails[::every], strict=True))
    fragile = [mean for mean, plan in zip(means, plans, strict=True) if not plan.holds]
    fragile_label = tr("fragile") if fragile else ""
    return value_chart(
        scenario,
        [
            Series(spreads, "muted"),
            Series([means[index], tails[index]], "accent"),
            Series(tails, "second", "▴", percent(0.95, 0)),
            Series(means, "main", "●", tr("mean")),
            Series(fragile, "warn", "○", fragile_label),
            Series([tails[index]], "cursor", "▴"),
            Series([means[index]], "cursor", "◉"),
        ],
    )


def histogram_chart(scenario: Scenario, plan: PlanRisk, which: int) -> Chart:
    """How the cost of `plan` on criterion `which` of the pair is spread over the simulated trips."""
    histogram = plan.histograms[which]
    if not histogram.high and not plan.values[which]:
        return Chart([], instead=tr("None, in any run."))
    edges = np.linspace(histogram.low, max(histogram.high, histogram.low + 1), len(histogram.counts) + 1).tolist()
    series = [
        Series(list(zip(edges, [*histogram.counts, 0], strict=True)), _CRITERION_INKS[which], "█"),
        Series([(float(plan.values[which]), 0)], "cursor", "P", tr("plan")),
        Series([(float(plan.p95[which]), 0)], "cursor", "▴", percent(0.95, 0)),
    ]
    return Chart(series, steps=(10.0 ** -scenario.pair[which].decimals, 1), padded=False)


def replan_coordinates(options: ReplanOptions) -> Floats:
    """The values of `options` in their order, as rows of floats. Carrying on, if possible, is the first."""
    new = coordinates(options.front)
    if options.carry_on:
        return np.vstack([placed([options.values(0)]), new])
    return new


def replan_chart(options: ReplanOptions, index: int) -> Chart:
    """The new plans among `options` beside carrying on, with the cursor on the one at `index`."""
    series = [Series(coordinates(options.front), "main", "●")]
    if options.carry_on:
        series.append(Series(placed([options.values(0)]), "warn", "C", tr("carry on")))
    cursor = "C" if options.carries_on(index) else "◉"
    series.append(Series(placed([options.values(index)]), "cursor", cursor))
    return value_chart(options.front.scenario, series)


def grade_chart(scenario: Scenario, grade: Grade) -> Chart:
    """A trainee's result beside the drill's front, and the plan on it that was the target."""
    target_label = "" if grade.best.values == grade.values else tr("target")
    return value_chart(
        scenario,
        [
            Series(placed(point.values for point in grade.front), "main", "●", tr("best plans")),
            Series(placed([grade.best.values]), "good", "★", target_label),
            Series(placed([grade.values]), "cursor", "Y", tr("you")),
        ],
    )
