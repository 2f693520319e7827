"""The JSON of `verify`, `compare` and `study`. Scripts depend on every key: add, but never rename or remove."""

from collections.abc import Sequence
from dataclasses import asdict

from fuelrun.checking.verification import Verification
from fuelrun.export.documents import Document
from fuelrun.research.comparison import Comparison
from fuelrun.research.study import StudyRow
from scenarios.formats.plan import heading


def verify_document(result: Verification) -> Document:
    return {
        **heading("verify", result.scenario),
        "verified": result.verified,
        "checks": {"values": result.values, "efficient": result.efficient, "complete": result.complete},
        "problems": [{"kind": found.kind, "message": found.message, **found.details} for found in result.problems],
    }


def compare_document(comparison: Comparison) -> Document:
    return {
        **heading("compare", comparison.scenario),
        "reference": comparison.reference,
        "methods": [asdict(score) for score in comparison.methods],
    }


def study_document(rows: Sequence[StudyRow], instances: int, seed: int) -> Document:
    return {**heading("study"), "instances": instances, "seed": seed, "rows": [asdict(row) for row in rows]}
