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
    points = selection.points
    return coordinates(points) if isinstance(points, Front) else placed(point.values for point in points)


def selection_chart(selection: PlanSelection, pins: Pins, zoom: int) -> Chart:
    """Each step of `zoom` halves the number of plans in view around the selected one."""
    whole = zoom == 0
    series = []
    if previous := selection.previous_in_view:
        series.append(Series(coordinates(previous), "muted", "·", tr("before"), scales=whole))
    if pinned_front := pins.front_for(selection.scenario):
        series.append(Series(coordinates(pinned_front), "muted", "○", tr("pinned"), scales=whole))
    methods = {method: coordinates(front) for method, front in selection.fronts.items()}
    if selection.claim:
        methods[CLAIM] = placed(point.values for point in selection.claim.points if point.values)
    labelled = len(methods) > 1
    # The listed method goes on top, since the others mostly lie on the same points.
    for method in sorted(methods, key=lambda method: method == selection.method):
        glyph, ink = _MARKS[method]
        label = _LABELS.get(method, method) if labelled else ""
        series.append(Series(methods[method], ink, glyph, label, scales=whole))
    if zoom and selection.points:
        series.insert(0, Series(_neighbours(selection, zoom), "plain", " "))  # unseen, but they set the axes
    if pinned := pins.plan_for(selection.scenario):
        series.append(Series(placed([pinned.values]), "accent", "P", tr("pinned plan"), scales=whole))
    if selection.front and (better := selection.beaten_by) is not None:
        series.append(Series(placed([selection.front[better].values]), "good", "★", tr("better")))
    in_order = selection.baseline.values
    series.append(Series(placed([in_order]), "warn", "◇", tr("in order"), scales=whole))
    if point := selection.point:
        glyph, label = ("Y", tr("yours")) if selection.own else ("◉", "")
        if point.values == in_order and not selection.own:
            glyph = "◈"
        series.append(Series(placed([point.values]), "cursor", glyph, label))
    return value_chart(selection.scenario, series)


def deepest_zoom(selection: PlanSelection) -> int:
    """The step that leaves one plan in view on each side."""
    return max(len(selection.points).bit_length() - 2, 0)


def _neighbours(selection: PlanSelection, zoom: int) -> Floats:
    each_side = max(len(selection.points) // 2 ** (zoom + 1), 1)
    return listed_coordinates(selection)[max(selection.index - each_side, 0) : selection.index + each_side + 1]
