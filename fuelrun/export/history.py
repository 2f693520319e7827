"""The history of drills as JSON, CSV and XLSX. Scripts depend on every key and column: add, but never rename."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from fuelrun.export.delimited import csv_text, list_cell
from fuelrun.export.files import check_suffix
from fuelrun.export.voyage_order import ExportValue
from fuelrun.export.workbook import WorkbookWriter
from fuelrun.training.classroom import (
    OTHER_VERSIONS,
    Shown,
    best_score,
    course_title,
    first_exam,
    kinds_text,
    other_versions_table,
)
from fuelrun.training.history import COLUMNS, FIRST_COLUMNS, Attempt
from fuelrun.training.kinds import kind_title
from fuelrun.training.progress_words import MARKS, marked_score, score_marks
from fuelrun.training.results import ClassResults, DrillResult, SetDrill, commonest_kinds, exam_standings, is_pass
from fuelrun.wording.language import Language
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import write_file
from scenarios.formats.own_output import sealed
from scenarios.formats.plan import heading
from scenarios.text.messages import tr

_KEYS = [*FIRST_COLUMNS, "first_exam", *COLUMNS[len(FIRST_COLUMNS) :], "rehearsed"]
_PASSED_COLOUR = "#D5EBD0"
_NOT_PASSED_COLOUR = "#F7D9D5"


def history_document(attempts: Sequence[Attempt], results: ClassResults | None = None) -> dict[str, Any]:
    """The JSON of `attempts`, and of a class's `results` if they are given.

    Unfinished attempts are listed apart, so that all under the key `attempts` have a score.
    """
    listed = _attempts_data(attempts)
    document = {
        **heading("history"),
        "attempts": [attempt for attempt in listed if attempt["score"] is not None],
        "unfinished": [attempt for attempt in listed if attempt["score"] is None],
    }
    if results:
        document["class"] = _class_data(results)
    return document


def history_suffix(path: Path, *, of_class: bool) -> str:
    """The suffix of `path`, if a history can be written there. A class is several tables, which a CSV cannot hold."""
    if of_class:
        return check_suffix(path, (".xlsx", ".json"))
    return check_suffix(path, (".csv", ".xlsx", ".json"))


def export_history(
    attempts: Sequence[Attempt],
    path: Path,
    results: ClassResults | None = None,
    *,
    language: Language = "en",
    force: bool = False,
) -> None:
    """Writes `attempts`, and a class's `results` if given, to `path` in the format of its suffix.

    Every format has all the attempts, and so can be merged elsewhere.
    """
    suffix = history_suffix(path, of_class=results is not None)
    content: str | bytes
    if suffix == ".json":
        content = dump_json(history_document(attempts, results))
    elif suffix == ".csv":
        content = csv_text([_KEYS, *_rows(attempts, language)], language)
    else:
        book = WorkbookWriter(language)
        if results:
            _add_class_sheets(book, results)
        with book.sheet(tr("Attempts")) as sheet:
            book.table(sheet, 0, _KEYS, _rows(attempts, language))
        content = sealed(book.close())
    write_file(path, content, force=force)


def _attempts_data(attempts: Sequence[Attempt]) -> list[dict[str, Any]]:
    return [
        {**asdict(attempt), "first_exam": standing.first, "rehearsed": standing.rehearsed}
        for attempt, standing in zip(attempts, exam_standings(attempts), strict=True)
    ]


def _rows(attempts: Sequence[Attempt], language: Language) -> list[list[ExportValue]]:
    """A row for each attempt. Keys and titles stay as stored, so either language merges to the same history."""
    listed = _attempts_data(attempts)
    for attempt in listed:
        for key in ("first_exam", "rehearsed"):
            attempt[key] = "yes" if attempt[key] else "no"
        attempt["outbound"] = list_cell(attempt["outbound"], language)
    return [[attempt[key] for key in _KEYS] for attempt in listed]


def _class_data(results: ClassResults) -> dict[str, Any]:
    trainees = [
        {
            "trainee": trainee,
            "passed": results.passes(trainee),
            "kinds": dict(results.kinds_of(trainee)),
            "results": [_result_data(drill, result) for drill, result in own.items() if result.tries],
        }
        for trainee, own in results.by_trainee.items()
    ]
    drills = [
        {
            "drill": drill.name,
            "title": drill.title,
            "version": drill.version,
            "in_course": drill.in_course,
            "tried": len(results.at(drill)),
            "passed": len([result for result in results.at(drill) if result.passed]),
            "kinds": dict(results.kinds_at(drill)),
        }
        for drill in results.drills
    ]
    others = [
        {
            "trainee": other.trainee,
            "drill": other.drill.name,
            "version": other.version,
            "tries": other.result.tries,
            "best": _score_of(other.result.best),
        }
        for other in results.other_versions
    ]
    return {
        "course": results.course.name,
        "pass_mark": results.course.pass_mark,
        "trainees": trainees,
        "drills": drills,
        "other_versions": others,
    }


def _result_data(drill: SetDrill, result: DrillResult) -> dict[str, Any]:
    return {
        "drill": drill.name,
        "version": drill.version,
        "tries": result.tries,
        "passed": result.passed,
        "best": _score_of(result.best),
        "first_exam": _score_of(result.first_exam),
        "rehearsed": result.rehearsed,
        "by_answers": result.best is not None and result.best.mode == "answers",
    }


def _score_of(attempt: Attempt | None) -> int | None:
    return attempt.score if attempt else None


def _add_class_sheets(book: WorkbookWriter, results: ClassResults) -> None:
    _add_grid(book, tr("Best scores"), results, best_score)
    _add_grid(book, tr("First exams"), results, first_exam)
    kinds = [kind for kind, _ in commonest_kinds(results.attempts)]
    titles = [kind_title(kind) for kind in kinds]

    def counts(own: list[tuple[str, int]]) -> list[ExportValue]:
        return [dict(own).get(kind) for kind in kinds]

    with book.sheet(tr("Mistakes by trainee")) as sheet:
        rows = [[trainee, *counts(results.kinds_of(trainee))] for trainee in results.by_trainee]
        book.table(sheet, 0, [tr("Trainee"), *titles], rows)
    with book.sheet(tr("Mistakes by drill")) as sheet:
        rows = [[drill.title, *counts(results.kinds_at(drill))] for drill in results.drills]
        book.table(sheet, 0, [tr("Drill"), *titles], rows)
    if results.other_versions:
        others = other_versions_table(results)
        with book.sheet(tr("Other versions")) as sheet:
            book.write(sheet, 0, [OTHER_VERSIONS], bold=True)
            book.table(sheet, 2, [column.title for column in others.columns], others.rows)


def _add_grid(book: WorkbookWriter, name: str, results: ClassResults, shown: Callable[[DrillResult], Shown]) -> None:
    """Adds a sheet of trainees against drills, with the score of the attempt that `shown` picks in each cell."""
    top = 3
    rows: list[list[ExportValue]] = [
        [trainee, *[None] * len(own), results.passes(trainee), kinds_text(results.kinds_of(trainee))]
        for trainee, own in results.by_trainee.items()
    ]
    with book.sheet(name) as sheet:
        book.write(sheet, 0, [course_title(results.course)], bold=True, font_size=14)
        book.write(sheet, 1, [MARKS])
        titles = [drill.title for drill in results.drills]
        book.table(sheet, top, [tr("Trainee"), *titles, tr("Passed"), tr("Commonest mistakes")], rows)
        sheet.freeze_panes(top + 1, 1)
        for row, own in enumerate(results.by_trainee.values(), top + 1):
            for column, (drill, result) in enumerate(own.items(), 1):
                _write_score(book, sheet, (row, column), shown(result), drill.pass_mark)


def _write_score(book: WorkbookWriter, sheet: Any, cell: tuple[int, int], shown: Shown, pass_mark: int) -> None:
    """Writes a score as a number. Its marks are in the number format, and a pass has a colour too."""
    attempt, rehearsed = shown
    if attempt is None:
        return
    if attempt.score is None:
        sheet.write_string(*cell, marked_score(attempt, rehearsed), book.style(align="right"))
        return
    if is_pass(attempt, pass_mark):
        number_format = '"✓"0'
        colour = _PASSED_COLOUR
    else:
        number_format = "0"
        colour = _NOT_PASSED_COLOUR
    marks = score_marks(attempt, rehearsed)
    if marks:
        number_format += f'"{marks}"'
    sheet.write_number(*cell, attempt.score, book.style(num_format=number_format, bg_color=colour))
