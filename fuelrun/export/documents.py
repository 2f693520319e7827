"""The JSON of fronts, plans and risks. Scripts depend on every key here: add, but never rename or remove."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fuelrun.planning.plan_document import plan_document
from fuelrun.planning.sailing import Sailing
from scenarios.formats.events import events_data
from scenarios.formats.exact_json import dump_json
from scenarios.formats.file_lock import locked
from scenarios.formats.files import write_file
from scenarios.formats.plan import heading, position_data
from scenarios.formats.scenario import scenario_data
from scenarios.formats.trips import trips_data
from scenarios.model.plan import Plan, TimedPlan, Trip
from scenarios.model.position import Position
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.analysis.ties import Ties
from solvers.analysis.worth import baseline
from solvers.pareto.front import Front, Point
from solvers.pareto.totals import has_total, total

if TYPE_CHECKING:  # only `risk` waits for these
    from solvers.analysis.risk import PlanRisk, Uncertainty

Document = dict[str, Any]
_RISK_KEYS = (
    "outbound",
    "values",
    "mean",
    "p95",
    "standard_error",
    "efficient_on_mean",
    "efficient_on_p95",
    "dry_chance",
    "penalty_chance",
)


def front_document(
    front: Front,
    ties: Sequence[Ties] | None = None,
    position: Position | None = None,
    in_order: TimedPlan | None = None,
) -> Document:
    """The JSON of `front`: each point with its `ties`, and the baseline.

    A front of what is left from a `position` brings its own baseline, `in_order`.
    """
    return {**front_heading(front, position, in_order), "front": points_data(front, ties)}


def front_heading(front: Front, position: Position | None = None, in_order: TimedPlan | None = None) -> Document:
    """All of `front_document` but its points."""
    scenario = front.scenario
    document = heading("front", scenario)
    if position:
        document.update(scope="remaining", position=position_data(position))
    elif front.events:
        document["events"] = events_data(front.events)
    document.update(method=front.method, complete=front.complete)
    if front.reason:
        document["reason"] = front.reason
    in_order = in_order or baseline(scenario, front.events)
    document.update(
        seconds=round(front.seconds, 6),
        baseline=point_data(scenario, Point.of(scenario, in_order.values, Plan(in_order.trips))),
    )
    return document


def points_data(front: Front, ties: Sequence[Ties] | None = None) -> list[Document]:
    """Each point of `front`, with its `ties`."""
    scenario = front.scenario
    points = [point_data(scenario, point) for point in front]
    for point, tied in zip(points, ties or (), strict=False):
        point.update(ties=tied.count, strategies=tied.strategies)
        if scenario.splittable:
            point["splits"] = tied.splits
    return points


def point_data(scenario: Scenario, point: Point) -> Document:
    """One point of a front: its values, their total if they have one, and its plan."""
    totals = _total_data(scenario, point.values)
    return {"values": point.values, **totals, "outbound": point.outbound, **_trips_data(point.trips)}


def _total_data(scenario: Scenario, values: Values) -> Document:
    """The key `total`, or nothing where the criteria cannot be added."""
    if not has_total(scenario):
        return {}
    return {"total": total(scenario, values)}


def _trips_data(trips: tuple[Trip, ...]) -> Document:
    """The key `trips`, or nothing for a plan that does not list them."""
    if not trips:
        return {}
    return {"trips": trips_data(Plan(trips))}


def save_plan(sailing: Sailing, path: str | Path, *, force: bool = False) -> None:
    """Write what was sailed, with its whole scenario, so that the file stands alone.

    Args:
        sailing: A sailed plan, as `simulate` returns it.
        path: The JSON file to write. A file that is there already is replaced, whole or not at all.
        force: Replace even a plan with reports, or a table or workbook that is not our own output.

    Raises:
        InputError: If the name ends in .toml, .csv or .xlsx, or the file holds someone's work or cannot be written.
    """
    check_plan_name(Path(path))
    document = {**plan_document(sailing), "input": scenario_data(sailing.plan.scenario)}
    with locked(Path(path)):  # or a report made this instant could be lost
        write_file(Path(path), dump_json(document), force=force)


def check_plan_name(path: Path) -> None:
    """Raises an InputError if `path` is named like a scenario or a table, and not like a plan."""
    if path.suffix.lower() in (".toml", ".csv", ".xlsx"):  # most likely the very file that it came from
        raise InputError(tr("a plan is JSON; expected a name such as plan.json"), source=str(path))


def risk_document(scenario: Scenario, plans: Sequence["PlanRisk"], uncertainty: "Uncertainty") -> Document:
    """The JSON of `risk`: the settings in `uncertainty`, and how each of `plans` fares under them."""
    listed = []
    for plan in plans:
        figures = {key: getattr(plan, key) for key in _RISK_KEYS}
        listed.append({**figures, **_total_data(scenario, plan.values), **_trips_data(plan.trips)})
    return {**heading("risk", scenario), **asdict(uncertainty), "plans": listed}
