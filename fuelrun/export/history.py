"""The history of drills as JSON and as CSV."""

from collections.abc import Sequence
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from fuelrun.export.delimited import csv_text
from fuelrun.export.files import check_suffix
from fuelrun.training.history import Attempt
from fuelrun.training.results import first_exams
from scenarios.formats.files import write_file
from scenarios.formats.plan import heading


def history_document(attempts: Sequence[Attempt]) -> dict[str, Any]:
    listed = [
        {**asdict(attempt), "first_exam": first} for attempt, first in zip(attempts, first_exams(attempts), strict=True)
    ]
    return {**heading("history"), "attempts": listed}


def export_history(attempts: Sequence[Attempt], path: Path, *, force: bool = False) -> None:
    check_suffix(path, (".csv",))
    rows = [
        [*asdict(attempt).values(), "yes" if first else "no"]
        for attempt, first in zip(attempts, first_exams(attempts), strict=True)
    ]
    keys = [*(column.name for column in fields(Attempt)), "first_exam"]
    write_file(path, csv_text([keys, *rows]), force=force)
