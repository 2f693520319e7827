"""The charts of the dashboard, from what the workflows return."""

import math
from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from fuelrun.training.grading import Grade
from fuelrun.wording.diagram import XY, reaches, time_ticks, track
from fuelrun.wording.numbers import title
from scenarios.scenario import Scenario, Values
from scenarios.timetable.windows import windows
from sim.log import Voyage
from solvers.analysis.risk import PlanRisk
from solvers.analysis.slack import thresholds
from solvers.arrays import Floats
from solvers.pareto.front import Front, units_of
from tui.drawing.chart import Chart, Series

_PEN_UP = (math.nan, math.nan)
_CURVE_SAMPLES = 120


def coordinates(front: Front) -> Floats:
    """The values as floats, for drawing only."""
    return units_of(front).T / [10.0**criterion.decimals for criterion in front.scenario.pair]


def placed(values: Iterable[Values]) -> Floats:
    return np.array(list(values), float).reshape(-1, 2)


def value_chart(scenario: Scenario, series: Sequence[Series]) -> Chart:
    first, second = scenario.pair
    return Chart(series, title(first), title(second), steps=(10.0**-first.decimals, 10.0**-second.decimals))


def penalty_chart(scenario: Scenario, number: int, which: int) -> Chart:
    earliest, latest = windows(scenario)[number - 1]
    margin, criterion = max((latest - earliest) // 8, 10), scenario.pair[which]
    low, high = max(earliest - margin, 0), latest + margin
    jumps = [minute for minute in thresholds(scenario.dredger(number).penalties[which]) if low <= minute < high]
    minutes = {
        *np.linspace(low, high, _CURVE_SAMPLES).astype(int).tolist(),
        *(m + i for m in jumps[:200] for i in (0, 1)),
    }

    def point(minute: int) -> XY:
        return minute, scenario.price(number, minute)[which] / 10**criterion.decimals

    series = [
        Series([(low, 0)], "plain"),
        Series([point(minute) for minute in sorted(minutes)], "second" if which else "main"),
        Series([point(earliest)], "good", "E", "earliest"),
        Series([point(latest)], "warn", "L", "latest"),
    ]
    return Chart(series, x_ticks=partial(time_ticks, scenario), steps=(1, 10.0**-criterion.decimals), padded=False)


def voyage_chart(voyage: Voyage, calm: Voyage | None) -> Chart:
    scenario = voyage.plan.scenario
    river, began = reaches(scenario), voyage.track[0].time
    dry = [(max(spell.start, began), river.distances[spell.dredger]) for spell in voyage.fuel.dry]
    series = [
        Series([(began, 0), _PEN_UP, (began, river.distances[-1])], "plain"),
        Series(track(calm) if calm else [], "muted", label="planned" * bool(calm)),
        Series(track(voyage), "main", label="actual" * bool(calm), unfolds=True),
        Series(dry, "bad", "×", "dry" * bool(dry), unfolds=True),
    ]
    y_title = "km" if river.in_km else "min from base"
    return Chart(series, "" if scenario.start else "min", y_title, partial(time_ticks, scenario), (1, 1), padded=False)


def risk_chart(scenario: Scenario, plans: Sequence[PlanRisk], index: int) -> Chart:
    means, tails = placed(plan.mean for plan in plans), placed(plan.p95 for plan in plans)
    every = len(plans) // 150 + 1  # more lines than this would only fill the plot
    spreads = [
        point for mean, tail in zip(means[::every], tails[::every], strict=True) for point in (mean, tail, _PEN_UP)
    ]
    fragile = [mean for mean, plan in zip(means, plans, strict=True) if not plan.holds]
    return value_chart(
        scenario,
        [
            Series(spreads, "muted"),
            Series([means[index], tails[index]], "accent"),
            Series(tails, "second", "▴", "95%"),
            Series(means, "main", "●", "mean"),
            Series(fragile, "warn", "○", "fragile" * bool(fragile)),
            Series([tails[index]], "cursor", "▴"),
            Series([means[index]], "cursor", "◉"),
        ],
    )


def histogram_chart(scenario: Scenario, plan: PlanRisk, which: int) -> Chart:
    histogram = plan.histograms[which]
    edges = np.linspace(histogram.low, max(histogram.high, histogram.low + 1), len(histogram.counts) + 1).tolist()
    series = [
        Series(list(zip(edges, [*histogram.counts, 0], strict=True)), "second" if which else "main", "█"),
        Series([(float(plan.values[which]), 0)], "cursor", "P", "plan"),
        Series([(float(plan.p95[which]), 0)], "cursor", "▴", "95%"),
    ]
    return Chart(series, steps=(10.0 ** -scenario.pair[which].decimals, 1), padded=False)


def grade_chart(scenario: Scenario, grade: Grade) -> Chart:
    return value_chart(
        scenario,
        [
            Series(placed(point.values for point in grade.front), "main", "●", "front"),
            Series(placed([grade.best.values]), "good", "★", "best" * (grade.best.values != grade.values)),
            Series(placed([grade.values]), "cursor", "Y", "you"),
        ],
    )
