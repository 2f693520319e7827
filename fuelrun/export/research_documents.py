"""The JSON of `verify`, `compare` and `study`, and a study's CSV. Scripts depend on every key: only ever add."""

from dataclasses import asdict
from decimal import Decimal

from fuelrun.checking.report import undone_sentence, verdict
from fuelrun.checking.verification import Verification
from fuelrun.export.delimited import csv_text
from fuelrun.export.documents import Document
from fuelrun.export.voyage_order import ExportValue
from fuelrun.research.comparison import Comparison
from fuelrun.research.study import MEASURES, Study, StudyRow
from fuelrun.wording.language import Language
from scenarios.formats.plan import heading


def verify_document(result: Verification) -> Document:
    """The JSON of `verify`: which checks passed, each problem found, and what was left undone."""
    against = result.reference.method if result.reference else None
    document = {
        **heading("verify", result.scenario),
        "verified": result.verified,
        "checks": {"values": result.values, "efficient": result.efficient, "complete": result.complete},
        "problems": [{"kind": found.kind, "message": found.message, **found.details} for found in result.problems],
        "verdict": verdict(result),
        "against": against,
        "ignored": result.ignored,
        "about_the_run": result.about_the_run,
        "undone": [{**asdict(undone), "message": undone_sentence(undone)} for undone in result.undone],
    }
    if result.undone:
        document["reason"] = result.undone[0].reason
    if result.measures:
        document.update(asdict(result.measures))
    if result.suggested_tolerance:
        document["suggested_tolerance"] = result.suggested_tolerance
    return document


def compare_document(comparison: Comparison) -> Document:
    """The JSON of `compare`: each method's score, and what they were measured against."""
    return {
        **heading("compare", comparison.scenario),
        "reference": comparison.reference,
        "methods": [asdict(score) for score in comparison.methods],
        "warnings": comparison.notices,
    }


def study_document(result: Study, instances: int, seed: int) -> Document:
    """The JSON of `study`: a row for each size and method, over `instances` fleets drawn from `seed`."""
    return {**heading("study"), "instances": instances, "seed": seed, "rows": list(map(_row_data, result.rows))}


def _row_data(row: StudyRow) -> Document:
    """One row, without the spread of its times, so that `seconds` is all that differs from run to run."""
    data = asdict(row)
    del data["spread"]["seconds"]
    return data


def study_csv(result: Study, language: Language = "en") -> str:
    """A study as CSV, with a row for each fleet and method."""
    rows: list[list[ExportValue]] = [["size", "seed", "method", "variant", "reference", "points", *MEASURES]]
    for fleet in result.fleets:
        for score in fleet.methods:
            figures = [_in_full(getattr(score, key)) for key in MEASURES]
            rows.append([fleet.size, fleet.seed, score.method, score.variant, fleet.reference, score.points, *figures])
    return csv_text(rows, language)


def _in_full(figure: float | None) -> Decimal | None:
    """`figure` with every digit that it has."""
    if figure is None:
        return None
    return Decimal(repr(figure))
