"""Pictures for a paper: a front, several methods' fronts, and the three figures of a study."""

import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from fuelrun.export.files import check_suffix
from fuelrun.extras import optional_module
from fuelrun.wording.fronts import front_status, landmarks
from fuelrun.wording.language import Language, translated
from fuelrun.wording.methods import method_label, variant_of
from fuelrun.wording.numbers import title
from fuelrun.wording.text import short
from scenarios.formats.files import write_file
from scenarios.model.scenario import Scenario
from scenarios.text.messages import layout, tr
from solvers.arrays import Floats, Ints, Units
from solvers.methods import HEURISTICS, METHODS, Tuning
from solvers.pareto.front import Front, units_of

if TYPE_CHECKING:  # `solve` draws too, and should not wait for these to load
    from fuelrun.research.comparison import Comparison
    from fuelrun.research.study import StudyRow
    from fuelrun.season.results import Season

Say = Callable[[str], str]  # puts a message into the reader's language

_FORMATS = (".png", ".svg", ".pdf")
_MARKERS = "ovD^sP<>Xh"
_MOST_MARKED = 2_000  # points; more would only blot the line


def check_figure_path(path: Path) -> None:
    """Raises an InputError unless a figure can be drawn to `path`. Call it before long work, and not after."""
    check_suffix(path, _FORMATS)
    optional_module("matplotlib.figure", "plot", "--plot")


@contextmanager
def _figure(path: Path, size: tuple[float, float], force: bool) -> Iterator[Any]:
    """A matplotlib figure, written to `path` when the block ends. A dollar sign in users' text stays text."""
    with optional_module("matplotlib", "plot", "--plot").rc_context({"text.parse_math": False}):
        figure = optional_module("matplotlib.figure", "plot", "--plot").Figure(figsize=size, layout="constrained")
        yield figure
        picture = io.BytesIO()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # it is drawn as a box
            figure.savefig(picture, format=path.suffix[1:].lower(), dpi=110)
    write_file(path, picture.getvalue(), force=force)


def draw_front(
    front: Front, tuning: Tuning | None, path: Path, language: Language = "en", *, force: bool = False
) -> None:
    """Writes a picture of `front` to `path`, with its landmarks. `tuning` is what its method was run with."""
    say = partial(translated, language=language)
    values = _amounts(front.scenario, units_of(front).T)
    with _figure(path, (8, 5.5), force) as figure:
        axes = _front_axes(figure, front.scenario, say(front_status(front, timed=False)), say)
        label = say(method_label(front.method, variant_of(front.method, tuning)))
        dot = "o" if len(front) <= _MOST_MARKED else ""
        axes.step(*values, where="post", marker=dot, markersize=4, label=label)
        for (index, mark), marker in zip(sorted(landmarks(front).items()), cycle("sD^v")):
            label = say(tr("Plan {number}: {mark}", number=index + 1, mark=mark))
            axes.plot(*values[:, index], marker, markersize=10, fillstyle="none", markeredgewidth=1.5, label=label)
        _add_legend(axes)


def draw_comparison(comparison: "Comparison", path: Path, language: Language = "en", *, force: bool = False) -> None:
    """Writes a picture to `path`: each method's points, over the front that they are measured against."""
    say = partial(translated, language=language)
    scenario = comparison.scenario
    if comparison.reference == "exact":
        reference = tr("The exact front")
    else:
        reference = tr("The best of all the results")
    with _figure(path, (8, 5.5), force) as figure:
        axes = _front_axes(figure, scenario, "", say)
        axes.step(*_amounts(scenario, comparison.best), where="post", color="0.4", linewidth=1, label=say(reference))
        for number, (score, marker) in enumerate(zip(comparison.methods, cycle(_MARKERS))):
            size = 4 + 6 * (1 - number / len(comparison.methods))  # so that equal points show one inside another
            values = _amounts(scenario, comparison.found[score.method])
            label = method_label(score.method, score.variant)
            axes.plot(*values, marker, markersize=size, fillstyle="none", label=say(label))
        _add_legend(axes)


def _amounts(scenario: Scenario, pairs: Sequence[Units] | Ints) -> Floats:
    """`pairs` of smallest units as amounts in the criteria's own units, indexed [criterion, point]."""
    amounts: Floats = np.array(pairs, float).reshape(-1, 2)
    amounts /= [10**criterion.decimals for criterion in scenario.pair]
    return amounts.T


def _front_axes(figure: Any, scenario: Scenario, subtitle: str, say: Say) -> Any:
    axes = figure.subplots()
    first, second = (say(title(criterion)) for criterion in scenario.pair)
    axes.set(title=f"{short(say(scenario.name), 70)}\n{subtitle}".strip(), xlabel=first, ylabel=second)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(_tick_labels(say))
    axes.locator_params(axis="x", nbins=6)
    axes.grid(alpha=0.3)
    return axes


def _tick_labels(say: Say) -> Callable[[float, int], str]:
    return lambda value, _: say(layout("{value:,.16g}", value=round(float(value), 6)))


def _add_legend(axes: Any) -> None:
    """Names each line of `axes`. The labels are set last, since one that begins with `_` would be dropped."""
    lines = list(axes.lines)
    legend = axes.legend(lines, ["-"] * len(lines), loc="upper right")
    for text, line in zip(legend.get_texts(), lines, strict=True):
        text.set_text(line.get_label())


def draw_study(rows: Sequence["StudyRow"], path: Path, language: Language = "en", *, force: bool = False) -> None:
    """Writes a study's three figures to `path`: the exact methods' times, the heuristics', and their deviation."""
    say = partial(translated, language=language)
    with _figure(path, (13, 4.2), force) as figure:
        exact_times, heuristic_times, deviations = figure.subplots(1, 3)
        methods = list(dict.fromkeys((row.method, row.variant) for row in rows))
        for number, (method, variant) in enumerate(methods):
            own = [row for row in rows if (row.method, row.variant) == (method, variant)]
            look = len(METHODS) + number
            if method in METHODS:  # each of ours looks the same in every study
                look = list(METHODS).index(method)
            style = {"marker": _MARKERS[look % len(_MARKERS)], "color": f"C{look}"}
            style["label"] = say(method_label(method, variant))
            variants = {other for name, other in methods if name == method}
            if len(variants) > 1 and variant == "restarts":
                style |= {"linestyle": "--", "fillstyle": "none"}
            if method in HEURISTICS or variant == "function":
                _plot_means(heuristic_times, own, "seconds", 1, style)
                _plot_means(deviations, own, "deviation", 100, style)
            else:
                _plot_means(exact_times, own, "seconds", 1, style)
        for axes, name, unit in (
            (exact_times, tr("Figure 1. Time of the exact methods"), tr("Mean seconds")),
            (heuristic_times, tr("Figure 2. Time of the heuristics"), tr("Mean seconds")),
            (deviations, tr("Figure 3. Deviation of the heuristics"), tr("Mean Δ, %")),
        ):
            axes.set(title=say(name), xlabel=say(tr("Dredgers")), ylabel=say(unit))
            axes.set_ylim(bottom=0)
            axes.yaxis.set_major_formatter(_tick_labels(say))
            axes.xaxis.get_major_locator().set_params(integer=True)
            axes.grid(alpha=0.3)
        lines = {line.get_label(): line for axes in figure.axes for line in axes.lines}
        note = say(tr("Shaded: one standard deviation from fleet to fleet, on each side of the mean"))
        figure.legend(lines.values(), lines, loc="outside lower center", ncols=4, title=note, frameon=False)


def _plot_means(axes: Any, rows: Sequence["StudyRow"], measure: str, scale: int, style: dict[str, str]) -> None:
    """Draws one method's mean `measure` against the fleet's size, in a band of one standard deviation."""
    sizes = [row.size for row in rows]
    means = scale * np.array([getattr(row, measure) for row in rows], float)
    deviations = np.full(len(rows), np.nan)
    for index, row in enumerate(rows):
        spread = row.spread[measure]
        if spread:
            deviations[index] = spread.sd
    band = scale * deviations
    axes.plot(sizes, means, clip_on=False, **style)
    axes.fill_between(sizes, means - band, means + band, color=style["color"], alpha=0.08, linewidth=0)


def draw_season(season: "Season", path: Path, language: Language = "en", *, force: bool = False) -> None:
    """Writes a picture to `path`: a bar for the week of each rule and each what-if, with a tick for each run."""
    from fuelrun.season.season_words import cost_title, fleet_name, is_priced, what_if_name

    say = partial(translated, language=language)
    results = list(season.rules)
    labels = [short(result.rule) for result in results]
    for what_if, own in season.what_ifs.items():
        results += own
        labels += [f"{short(result.rule)}, {say(what_if_name(what_if))}" for result in own]
    total = "cost"
    parts: dict[tuple[str, ...], str] = {
        ("running", "fuel"): tr("Running and tanks"),
        ("idle", "late"): tr("Idle and late"),
    }
    unit = cost_title(season.fleet)
    if not is_priced(season.fleet):
        total = "hours_dry"
        parts = {("hours_dry",): tr("Dry, h")}
        unit = tr("Hours dry a week")
    with _figure(path, (8, 2 + 0.45 * len(results)), force) as figure:
        axes = figure.subplots()
        left = np.zeros(len(results))
        for keys, name in parts.items():
            widths = np.array([sum(getattr(result.mean, key) for key in keys) for result in results])
            axes.barh(range(len(results)), widths, left=left, label=say(name))
            left += widths
        dots = [(getattr(week, total), row) for row, result in enumerate(results) for week in result.weeks]
        axes.plot(*zip(*dots, strict=True), "k|", markersize=12, label=say(tr("Each run, in all")))
        axes.set(title=say(fleet_name(season.fleet)), xlabel=say(unit))
        axes.set_yticks(range(len(results)), labels)
        axes.invert_yaxis()
        axes.set_xlim(right=1.05 * max(1, *left, *(value for value, _ in dots)))
        axes.xaxis.set_major_formatter(_tick_labels(say))
        axes.locator_params(axis="x", nbins=6)
        figure.legend(loc="outside lower center", ncols=3, frameon=False)
