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

Say = Callable[[str], str]  # puts a message into the reader's language

_FORMATS = (".png", ".svg", ".pdf")
_MARKERS = "ovD^sP<>Xh"
_MOST_MARKED = 2_000  # points; more would only blot the line


def check_figure_path(path: Path) -> None:
    """Before long work, and not after it."""
    check_suffix(path, _FORMATS)
    optional_module("matplotlib.figure", "plot", "--plot")


@contextmanager
def _figure(path: Path, size: tuple[float, float], force: bool) -> Iterator[Any]:
    """Written when the block ends. Users' text stays text, though it hold a dollar sign."""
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
    say = partial(translated, language=language)
    values = _amounts(front.scenario, units_of(front).T)
    with _figure(path, (8, 5.5), force) as figure:
        axes = _front_axes(figure, front.scenario, say(front_status(front, timed=False)), say)
        label = say(method_label(front.method, variant_of(front.method, tuning)))
        axes.step(*values, where="post", marker="o" if len(front) <= _MOST_MARKED else "", markersize=4, label=label)
        for (index, mark), marker in zip(sorted(landmarks(front).items()), cycle("sD^v")):
            label = say(tr("Plan {number}: {mark}", number=index + 1, mark=mark))
            axes.plot(*values[:, index], marker, markersize=10, fillstyle="none", markeredgewidth=1.5, label=label)
        _legend(axes, "upper right")


def draw_comparison(comparison: "Comparison", path: Path, language: Language = "en", *, force: bool = False) -> None:
    say = partial(translated, language=language)
    scenario = comparison.scenario
    reference = tr("The exact front") if comparison.reference == "exact" else tr("The best of all the results")
    with _figure(path, (8, 5.5), force) as figure:
        axes = _front_axes(figure, scenario, "", say)
        axes.step(*_amounts(scenario, comparison.best), where="post", color="0.4", linewidth=1, label=say(reference))
        for number, (score, marker) in enumerate(zip(comparison.methods, cycle(_MARKERS))):
            size = 4 + 6 * (1 - number / len(comparison.methods))  # so that equal points show one inside another
            values, label = (
                _amounts(scenario, comparison.found[score.method]),
                method_label(score.method, score.variant),
            )
            axes.plot(*values, marker, markersize=size, fillstyle="none", label=say(label))
        _legend(axes, "upper right")


def _amounts(scenario: Scenario, pairs: Sequence[Units] | Ints) -> Floats:
    """[criterion, point], in the criteria's own units."""
    return (np.array(pairs, float).reshape(-1, 2) / [10**criterion.decimals for criterion in scenario.pair]).T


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


def _legend(axes: Any, place: str = "best") -> None:
    """The labels are set afterwards, since one that begins with an underscore would be dropped."""
    lines = list(axes.lines)
    for text, line in zip(axes.legend(lines, ["-"] * len(lines), loc=place).get_texts(), lines, strict=True):
        text.set_text(line.get_label())


def draw_study(rows: Sequence["StudyRow"], path: Path, language: Language = "en", *, force: bool = False) -> None:
    say = partial(translated, language=language)
    with _figure(path, (13, 4.2), force) as figure:
        exact_times, heuristic_times, deviations = figure.subplots(1, 3)
        methods = list(dict.fromkeys((row.method, row.variant) for row in rows))
        for number, (method, variant) in enumerate(methods):
            own = [row for row in rows if (row.method, row.variant) == (method, variant)]
            look = list(METHODS).index(method) if method in METHODS else len(METHODS) + number
            style = {"marker": _MARKERS[look % len(_MARKERS)], "color": f"C{look}"}
            style["label"] = say(method_label(method, variant))
            if len({other for name, other in methods if name == method}) > 1 and variant == "restarts":
                style |= {"linestyle": "--", "fillstyle": "none"}
            if method in HEURISTICS or variant == "function":
                _means(heuristic_times, own, "seconds", 1, style)
                _means(deviations, own, "deviation", 100, style)
            else:
                _means(exact_times, own, "seconds", 1, style)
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


def _means(axes: Any, rows: Sequence["StudyRow"], measure: str, scale: int, style: dict[str, str]) -> None:
    sizes = [row.size for row in rows]
    means = scale * np.array([getattr(row, measure) for row in rows], float)
    spread = scale * np.array([one.sd if (one := row.spread[measure]) else None for row in rows], float)
    axes.plot(sizes, means, clip_on=False, **style)
    axes.fill_between(sizes, means - spread, means + spread, color=style["color"], alpha=0.08, linewidth=0)
