"""The JSON of `drill`. Scripts depend on every key: add, but never rename or remove."""

from fuelrun.export.documents import Document, point_data
from fuelrun.training.grading import Grade
from scenarios.drill import Drill
from scenarios.formats.plan import heading
from scenarios.formats.trips import plan_keys
from scenarios.plan import one_trip


def drill_document(drill: Drill, grade: Grade) -> Document:
    return {
        **heading("drill", drill.scenario),
        "drill": drill.name,
        **plan_keys(one_trip(grade.outbound, (), drill.scenario.left_out), drill.scenario),
        "values": grade.values,
        "efficient": grade.efficient,
        "score": grade.score,
        "first_mistake": grade.first_mistake,
        "mistakes": [mistake.dredger for mistake in grade.mistakes],
        "best": point_data(drill.scenario, grade.best),
    }
