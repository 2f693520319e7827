"""The paper's three figures, drawn from a study."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from fuelrun.export.files import check_suffix
from fuelrun.extras import optional_module
from scenarios.formats.files import write_file
from scenarios.messages import tr
from solvers.methods import HEURISTICS, METHODS

StudySeries = Mapping[str, Sequence[tuple[int, float, float | None]]]  # by method: (size, seconds, deviation)
_FORMATS = (".png", ".svg", ".pdf")
_MARKERS = dict(zip(METHODS, "ovD^sx", strict=True))


def check_figure_path(path: Path) -> None:
    """Before a long study, and not after it."""
    check_suffix(path, _FORMATS)
    optional_module("matplotlib.figure", "plot", "--plot")


def draw_study(series: StudySeries, path: Path, *, force: bool = False) -> None:
    figure: Any = optional_module("matplotlib.figure", "plot", "--plot").Figure(figsize=(13, 4), layout="constrained")
    exact_times, heuristic_times, deviations = figure.subplots(1, 3)
    for method, rows in series.items():
        sizes = [size for size, _, _ in rows]
        style = {"marker": _MARKERS[method], "label": METHODS[method], "color": f"C{list(METHODS).index(method)}"}
        times = [seconds for _, seconds, _ in rows]
        if method in HEURISTICS:
            heuristic_times.plot(sizes, times, **style)
            percentages = [None if deviation is None else 100 * deviation for _, _, deviation in rows]
            deviations.plot(sizes, percentages, **style)
        else:
            exact_times.plot(sizes, times, **style)
    for axes, name, unit in (
        (exact_times, tr("Figure 1. Time of the exact methods"), tr("Mean seconds")),
        (heuristic_times, tr("Figure 2. Time of the heuristics"), tr("Mean seconds")),
        (deviations, tr("Figure 3. Deviation of the heuristics"), tr("Mean Δ, %")),
    ):
        axes.set(title=name, xlabel=tr("Dredgers"), ylabel=unit)
        axes.set_ylim(bottom=0)
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.grid(alpha=0.3)
        if axes.lines:
            axes.legend()
    picture = io.BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=110)
    write_file(path, picture.getvalue(), force=force)
