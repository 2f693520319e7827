"""The fronts of a selection as a chart."""

from fuelrun.workspace.pins import Pins
from fuelrun.workspace.selection import CLAIM, PlanSelection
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


def listed_coordinates(selection: PlanSelection) -> Floats:
    points = selection.points
    return coordinates(points) if isinstance(points, Front) else placed(point.values for point in points)


def selection_chart(selection: PlanSelection, pins: Pins, zoom: int) -> Chart:
    """Each step of `zoom` halves the number of plans in view around the selected one."""
    series = [
        Series(coordinates(front), "muted", glyph, label, scales=not zoom)
        for front, glyph, label in (
            (selection.previous, "·", "before"),
            (pins.front_for(selection.scenario), "○", "pinned"),
        )
        if front
    ]
    methods = {method: coordinates(front) for method, front in selection.fronts.items()}
    if selection.claim:
        methods[CLAIM] = placed(point.values for point in selection.claim.points if point.values)
    labelled = len(methods) + len(series) > 1
    # The listed method goes on top, since the others mostly lie on the same points.
    for method in sorted(methods, key=lambda method: method == selection.method):
        glyph, ink = _MARKS[method]
        series.append(Series(methods[method], ink, glyph, method * labelled, scales=not zoom))
    if zoom and selection.points:
        reach = max(len(selection.points) >> zoom + 1, 1)
        series.insert(
            0,
            Series(
                listed_coordinates(selection)[max(selection.index - reach, 0) : selection.index + reach + 1],
                "plain",
                " ",
            ),
        )
    if pinned := pins.plan_for(selection.scenario):
        series.append(Series(placed([pinned.values]), "accent", "P", "pinned plan", scales=not zoom))
    if selection.front and (better := selection.beaten_by) is not None:
        series.append(Series(placed([selection.front[better].values]), "good", "★", "better"))
    if point := selection.point:
        series.append(
            Series(placed([point.values]), "cursor", "Y" if selection.own else "◉", "yours" * bool(selection.own))
        )
    return value_chart(selection.scenario, series)
