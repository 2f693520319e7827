"""The JSON of `drill`. Scripts depend on every key: add, but never rename or remove."""

from fuelrun.export.documents import Document, point_data
from fuelrun.training.cost_changes import TANKER, added_up
from fuelrun.training.diagnosis import diagnose
from fuelrun.training.grades import Grade, Mistake
from scenarios.formats.plan import heading
from scenarios.formats.trips import plan_keys
from scenarios.model.drill import Drill
from scenarios.model.plan import one_trip


def drill_document(drill: Drill, grade: Grade) -> Document:
    """The JSON of one attempt at `drill`: its `grade`, the best plan, and each wrong decision."""
    return {
        **heading("drill", drill.scenario),
        "drill": drill.name,
        **plan_keys(one_trip(grade.outbound, (), drill.scenario.left_out), drill.scenario),
        "values": grade.values,
        "efficient": grade.efficient,
        "score": grade.score,
        "pass_mark": drill.pass_mark,
        "passed": grade.score >= drill.pass_mark,
        "cap_broken_at": grade.cap_broken_at,
        "first_mistake": grade.first_mistake,
        "mistakes": [mistake.dredger for mistake in grade.mistakes],
        "best": point_data(drill.scenario, grade.best),
        "debrief": [_wrong_decision_data(drill, mistake) for mistake in grade.wrong_decisions],
    }


def _wrong_decision_data(drill: Drill, mistake: Mistake) -> Document:
    scenario = drill.scenario
    diagnosis = diagnose(drill, mistake)
    lines = []
    for entry in diagnosis.entries:
        if not any(entry.added):
            continue
        party: Document
        if entry.dredger == TANKER:
            party = {"dredger": None, "name": scenario.river.tanker.name}
        else:
            party = {"dredger": entry.dredger, "name": scenario.dredger(entry.dredger).name}
        lines.append({**party, "completes": [entry.before, entry.after], "added": entry.added})
    return {
        "dredger": mistake.dredger,
        "name": scenario.dredger(mistake.dredger).name,
        "chosen": mistake.chosen,
        "kind": diagnosis.kind,
        "criterion": scenario.pair[diagnosis.criterion].key,
        "before": point_data(scenario, mistake.target),
        "after": point_data(scenario, mistake.remaining),
        "added": added_up(scenario, diagnosis.entries),
        "sum": lines,
    }
