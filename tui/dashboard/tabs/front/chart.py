"""The fronts of a selection as a chart."""

from fuelrun.workspace.pins import Pins
from fuelrun.workspace.selection import CLAIM, PlanSelection
from scenarios.text.messages import tr
from solvers.arrays import Floats
from solvers.pareto.front import Front
from tui.drawing.chart import Chart, Series, Span
from tui.drawing.charts import coordinates, placed, value_chart

_MARKS: dict[str, Span] = {
    "exact": ("●", "main"),
    "dp": ("■", "good"),
    "brute": ("□", "good"),
    "ts": ("▲", "second"),
    "sa": ("▼", "warn"),
    "ga": ("◆", "good"),
    CLAIM: ("×", "bad"),
}
_LABELS = {"exact": tr("exact"), CLAIM: tr("claim")}  # the other methods go by their short names, as in `--method`


def listed_coordinates(selection: PlanSelection) -> Floats:
    """The values of the points that `selection` lists, as rows of floats."""
    points = selection.points
    if isinstance(points, Front):
        return coordinates(points)
    return placed(point.values for point in points)


def selection_chart(selection: PlanSelection, pins: Pins, zoom: int) -> Chart:
    """The fronts of `selection`, with the `pins`, the baseline and the chosen plan.

    Each step of `zoom` halves the number of plans in view around the selected one.
    """
    whole = zoom == 0
    series = []
    if previous := selection.previous_in_view:
        series.append(Series(coordinates(previous), "muted", "·", tr("before"), scales=whole))
    if pinned_front := pins.front_for(selection.scenario):
        series.append(Series(coordinates(pinned_front), "muted", "○", tr("pinned"), scales=whole))
    series += _method_series(selection, scales=whole)
    if zoom and selection.points:
        series.insert(0, Series(_neighbours(selection, zoom), "plain", " "))  # unseen, but they set the axes
    if pinned := pins.plan_for(selection.scenario):
        series.append(Series(placed([pinned.values]), "accent", "P", tr("pinned plan"), scales=whole))
    better = selection.beaten_by
    if selection.front and better is not None:
        series.append(Series(placed([selection.front[better].values]), "good", "★", tr("better")))
    in_order = selection.baseline.values
    series.append(Series(placed([in_order]), "warn", "◇", tr("in order"), scales=whole))
    if point := selection.point:
        chosen = placed([point.values])
        if selection.own:
            series.append(Series(chosen, "cursor", "Y", tr("yours")))
        elif point.values == in_order:
            series.append(Series(chosen, "cursor", "◈"))
        else:
            series.append(Series(chosen, "cursor", "◉"))
    return value_chart(selection.scenario, series)


def deepest_zoom(selection: PlanSelection) -> int:
    """The step of zoom that leaves one plan in view on each side of the selected one."""
    return max(len(selection.points).bit_length() - 2, 0)


def _method_series(selection: PlanSelection, *, scales: bool) -> list[Series]:
    """The points of each method, and of any claim. They are in the legend only if there are several."""
    methods = {method: coordinates(front) for method, front in selection.fronts.items()}
    if selection.claim:
        methods[CLAIM] = placed(point.values for point in selection.claim.points if point.values)
    series = []
    # The listed method goes on top, since the others mostly lie on the same points.
    for method in sorted(methods, key=lambda method: method == selection.method):
        glyph, ink = _MARKS[method]
        label = ""
        if len(methods) > 1:
            label = _LABELS.get(method, method)
        series.append(Series(methods[method], ink, glyph, label, scales=scales))
    return series


def _neighbours(selection: PlanSelection, zoom: int) -> Floats:
    """The listed points that are in view around the selected one at this `zoom`."""
    each_side = max(len(selection.points) // 2 ** (zoom + 1), 1)
    return listed_coordinates(selection)[max(selection.index - each_side, 0) : selection.index + each_side + 1]
