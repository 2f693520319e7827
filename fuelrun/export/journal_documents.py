"""The JSON of `report`, `status`, and `replan` on a journal. Scripts depend on every key: add, but never remove."""

from dataclasses import replace

from fuelrun.export.documents import Document, front_document, point_data
from fuelrun.journal.report_trial import TakenReport
from fuelrun.journal.status import Status, TankerStatus
from fuelrun.journal.status_words import warnings
from fuelrun.planning.loads import Load
from fuelrun.planning.plan_document import plan_document
from fuelrun.planning.replanner import Replanning
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.diagram import km_of
from fuelrun.wording.numbers import written_or_none
from scenarios.formats.journal import report_data
from scenarios.formats.plan import heading
from scenarios.text.numbers import written
from solvers.analysis.slack import slacks
from solvers.pareto.front import Point
from solvers.pareto.totals import has_total, saving


def report_document(entered: TakenReport) -> Document:
    """The JSON of `report`: the report as it was entered, and the stops that had to be assumed."""
    return {
        **heading("report", entered.status.scenario),
        "report": report_data(entered.report),
        "assumed": sorted({one.stop.dredger for one in entered.status.stops if one.source == "assumed"}),
        "questions": entered.questions,
        "warnings": entered.warnings,
    }


def status_document(status: Status, replanning: Replanning | None) -> Document:
    """The JSON of `status`: the plan as the reports have changed it, and where each tanker is."""
    forecast = replace(status.voyage, plan=status.outcome.plan)
    document = plan_document(replace(status.sailing, voyage=forecast), [one.slack for one in status.stops])
    for data, one in zip(document["stops"], status.stops, strict=True):
        data["litres"] = written_or_none(one.stop.litres)
        data.update(actual=one.source == "reported", assumed=one.source == "assumed", planned_completes=one.planned)
    if status.sailing.shortfalls:
        document["shortfalls"] = [_load_data(load) for load in status.sailing.shortfalls]
    missed = [{"dredger": one.dredger, "at": one.time, "penalties": one.penalties} for one in status.outcome.missed]
    new_plan = _new_plan_data(replanning) if replanning else None
    return document | {
        "planned": status.planned,
        "time": status.time,
        "so_far": status.so_far,
        "whereabouts": [_tanker_data(status, tanker) for tanker in status.tankers],
        "missed": missed,
        "warnings": warnings(status),
        "new_plan": new_plan,
        "redivided": _redivided_data(replanning),
    }


def _tanker_data(status: Status, tanker: TankerStatus) -> Document:
    afloat = tanker.afloat
    km = km_of(status.scenario, afloat.place)
    if km is not None:
        km = round(km, 1)
    next_dredger = tanker.next_stop.dredger if tanker.next_stop else None
    return {
        "tanker": afloat.tanker,
        "trip": afloat.trip,
        "stage": afloat.stage,
        "direction": afloat.heading,
        "km": km,
        "serving": afloat.serving,
        "next": next_dredger,
        "late": tanker.late,
        "returns_at": tanker.home,
    }


def _load_data(load: Load) -> Document:
    return {"tanker": load.tanker, "trip": load.trip, "aboard": written(load.aboard), "needed": written(load.needed)}


def _cuts_data(replanning: Replanning) -> list[Document]:
    return [{"dredger": cut.dredger, "owed": written(cut.owed), "gets": written(cut.gets)} for cut in replanning.cuts]


def _new_plan_data(replanning: Replanning) -> Document | None:
    if not replanning.is_worth_adopting or not replanning.carrying_on:
        return None
    scenario = replanning.front.scenario
    point = replanning.recommended
    point = replace(point, values=replanning.whole_trip(point.values) or point.values)
    data = point_data(scenario, point)
    if replanning.cuts:
        data["cuts"] = _cuts_data(replanning)
    if has_total(scenario):
        data["saving"] = saving(scenario, replanning.carrying_on.values, point.values)
    return data


def _redivided_data(replanning: Replanning | None) -> Document | None:
    """The plan that divides the dredgers afresh, where one has been found to beat all that do not."""
    afresh = replanning.redivided if replanning else None
    if not afresh or not (data := _new_plan_data(afresh)):
        return None
    return data | {"moves": _moves_data(afresh, afresh.recommended), "complete": afresh.front.complete}


def _moves_data(replanning: Replanning, point: Point) -> list[Document]:
    return [
        {"dredger": move.dredger, "from": move.old._asdict(), "to": move.new._asdict()}
        for move in replanning.moves(point.plan)
    ]


def replanning_document(replanning: Replanning, chosen: tuple[Point, Sailing] | None) -> Document:
    """The JSON of `replan` on a journal. As from any position, its values are for what is left.

    `chosen` is a point of the front, with its whole trip sailed.
    """
    in_order = replace(replanning.in_order, trips=replanning.as_on_the_front(replanning.in_order).trips)
    document = front_document(replanning.front, position=replanning.position, in_order=in_order)
    document.update(scope="remaining", time=replanning.time, paid=replanning.paid)
    if replanning.cuts:
        document.update(shortfalls=[_load_data(load) for load in replanning.shortfalls], cuts=_cuts_data(replanning))
    if replanning.scenario.several_trips:
        document["redivided"] = _redivided_data(replanning)
        document["moves"] = _moves_data(replanning, chosen[0] if chosen else replanning.recommended)
    if chosen:
        point, whole = chosen
        sailed = whole.voyage.plan
        made = whole.voyage.made_stops
        stops = tuple(stop for stop in sailed.stops if stop not in made)
        values = replanning.scenario.added([sailed.running, *(stop.penalties for stop in stops)])
        state = replace(replanning.state, past=None)
        rest = replace(sailed, trips=point.plan.trips, stops=stops, values=values, state=state)
        stop_slacks = slacks(replanning.timed(point.plan))
        document["plan"] = plan_document(replace(whole, voyage=replace(whole.voyage, plan=rest)), stop_slacks)
    return document
