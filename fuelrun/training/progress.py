"""Each trainee's progress, in tables and sentences. The rules are in results.py."""

from collections.abc import Mapping, Sequence

from fuelrun.training.grading import FULL_SCORE
from fuelrun.training.history import Attempt, history_path
from fuelrun.training.results import drill_result, passed_drills, split_first_exams
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import safe, short
from scenarios.bundled import bundled_drills
from scenarios.drill import Drill
from scenarios.messages import in_context, joined, layout, plural, tr

_SPARKS = "▁▂▃▄▅▆▇█"
_RECENT_SCORES = 20
_MODE_NAMES: dict[str, str] = {
    "practice": in_context("mode", "practice"),
    "exam": in_context("mode", "exam"),
    "answers": in_context("mode", "answers"),
}


def course_table(course: Mapping[str, Drill], attempts: Sequence[Attempt]) -> Table:
    """From one trainee's attempts."""
    rows = []
    for number, (name, drill) in enumerate(course.items(), 1):
        result = drill_result(name, attempts)
        mark = "✓" if result.passed else " "
        rows.append(
            [
                f"{mark} {number}",
                short(drill.name, 36),
                str(drill.scenario.size),
                str(result.tries),
                _number_or_dash(result.best_score),
                _number_or_dash(result.first_exam_score),
            ]
        )
    headers: Headers = [
        numeric(tr("#")),
        tr("Drill"),
        numeric(tr("Dredgers")),
        numeric(tr("Tries")),
        numeric(tr("Best")),
        numeric(tr("First exam")),
    ]
    return Table(headers, rows)


def progress_sentence(attempts: Sequence[Attempt]) -> str:
    course = bundled_drills()
    passed = tr(
        "{passed} of {total} course drills passed unaided.",
        passed=len(passed_drills(course, attempts)),
        total=len(course),
    )
    if not attempts:
        return passed
    scores = [attempt.score for attempt in attempts[-_RECENT_SCORES:]]
    trend = plural(
        "Last {count:,} score: {sparks} ending on {latest}.",
        "Last {count:,} scores: {sparks} ending on {latest}.",
        len(scores),
        sparks="".join(_spark(score) for score in scores),
        latest=scores[-1],
    )
    return joined(" ", [passed, trend])


def history_report(attempts: Sequence[Attempt]) -> Report:
    if not attempts:
        return [tr("No attempts are recorded in {path}.", path=safe(str(history_path())))]
    report: Report = []
    for trainee in sorted({attempt.trainee for attempt in attempts}):
        own = [attempt for attempt in attempts if attempt.trainee == trainee]
        report += [layout("{trainee}: {progress}", trainee=safe(trainee), progress=progress_sentence(own)), ""]
        exams, others = split_first_exams(own)
        if exams:
            report += [tr("First exam attempts"), _attempts_table(exams)]
        if others:
            report += [tr("Other attempts"), _attempts_table(others)]
    return report


def _attempts_table(attempts: Sequence[Attempt]) -> Table:
    headers: Headers = [
        tr("Finished"),
        tr("Drill"),
        tr("Version"),
        tr("Mode"),
        numeric(tr("Hints")),
        numeric(tr("Take-backs")),
        numeric(tr("Score")),
        numeric(tr("First mistake")),
    ]
    return Table(headers, [_attempt_row(attempt) for attempt in attempts])


def _attempt_row(attempt: Attempt) -> list[str]:
    to_the_minute = attempt.finished_at[: len("2026-06-13T18:58")]
    return [
        safe(to_the_minute.replace("T", " ")),
        short(attempt.drill),
        safe(attempt.version),
        _MODE_NAMES.get(attempt.mode, safe(attempt.mode)),
        str(attempt.hints),
        str(attempt.take_backs),
        str(attempt.score),
        str(attempt.first_mistake or "-"),
    ]


def _spark(score: int) -> str:
    in_range = min(max(score, 0), FULL_SCORE)  # a history edited by hand may hold anything
    return _SPARKS[in_range * (len(_SPARKS) - 1) // FULL_SCORE]


def _number_or_dash(number: int | None) -> str:
    return "-" if number is None else str(number)
