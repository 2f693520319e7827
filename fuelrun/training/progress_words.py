"""Each trainee's progress, in tables and sentences. The rules are in results.py."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from fuelrun.training.history import EARLIER_RULE, Attempt, history_path
from fuelrun.training.kinds import kind_title
from fuelrun.training.results import (
    ExamStanding,
    SetDrill,
    drill_results,
    exam_standings,
    is_at_another_version,
    of_each_trainee,
    weakest_kind,
)
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import safe, short
from scenarios.model.drill import FULL_SCORE, Drill
from scenarios.text.messages import in_context, joined, layout, plural, tr

MARKS = tr("✓ passed  * with help  ^ rehearsed  # typed in  ~ earlier rule  … unfinished")
TITLE_WIDTH = 64
_SPARKS = "▁▂▃▄▅▆▇█"
_RECENT_SCORES = 20
_MODE_NAMES: dict[str, str] = {
    "practice": in_context("mode", "practice"),
    "exam": in_context("mode", "exam"),
    "answers": in_context("mode", "answers"),
}


def course_table(course: Sequence[SetDrill], drills: Mapping[str, Drill], attempts: Sequence[Attempt]) -> Table:
    """A row for each of a course's `drills`, with how one trainee's `attempts` have gone at it."""
    rows = []
    for number, (version, result) in enumerate(drill_results(course, attempts).items(), 1):
        drill = drills[version.name]
        mark = "✓" if result.passed else " "
        rows.append(
            [
                f"{mark} {number:2}",
                short(drill.name, 32),
                str(drill.scenario.size),
                str(result.tries),
                marked_score(result.best, result.best_was_rehearsed),
                marked_score(result.first_exam, result.rehearsed),
            ]
        )
    headers: Headers = [
        numeric(tr("#")),
        tr("Drill"),
        numeric(in_context("the number of dredgers", "Size")),
        numeric(tr("Tries")),
        numeric(tr("Best")),
        numeric(tr("1st exam")),
    ]
    return Table(headers, rows)


def marked_score(attempt: Attempt | None, rehearsed: bool = False) -> str:
    """The score of `attempt` with its marks, which `MARKS` explains. A dash for None."""
    if attempt is None:
        return "-"
    score = "…" if attempt.score is None else str(attempt.score)
    return score + score_marks(attempt, rehearsed)


def score_marks(attempt: Attempt, rehearsed: bool = False) -> str:
    """The marks that follow a score, which `MARKS` explains."""
    marks = ""
    if attempt.aided:
        marks += "*"
    if rehearsed:
        marks += "^"
    if attempt.mode == "answers":
        marks += "#"
    if attempt.rule == EARLIER_RULE:
        marks += "~"
    return marks


def progress_sentence(course: Sequence[SetDrill], attempts: Sequence[Attempt]) -> str:
    """How far one trainee's `attempts` have got in `course`: passes, recent scores and commonest mistake."""
    passed = len([result for result in drill_results(course, attempts).values() if result.passed])
    sentences = [tr("{passed} of {total} course drills passed unaided.", passed=passed, total=len(course))]
    uncounted = len([attempt for attempt in attempts if is_at_another_version(attempt, course)])
    if uncounted:
        sentences.append(
            plural(
                "{count:,} attempt at another version does not count.",
                "{count:,} attempts at other versions do not count.",
                uncounted,
            )
        )
    scores = [attempt.score for attempt in attempts if attempt.score is not None][-_RECENT_SCORES:]
    if scores:
        trend = plural(
            "Last {count:,} score: {sparks} ending on {latest}.",
            "Last {count:,} scores: {sparks} ending on {latest}.",
            len(scores),
            sparks="".join(_spark(score) for score in scores),
            latest=scores[-1],
        )
        sentences.append(trend)
    kind = weakest_kind(attempts)
    if kind:
        sentences.append(tr("Commonest mistake of late: {kind}.", kind=kind_title(kind)))
    return joined(" ", sentences)


def nothing_recorded() -> Report:
    """The report for an empty history, which says where that is kept."""
    return [tr("No attempts are recorded in {path}.", path=safe(str(history_path())))]


def history_report(course: Sequence[SetDrill], attempts: Sequence[Attempt]) -> Report:
    """Each trainee's progress in `course`, and tables of their first exams and their other `attempts`."""
    report: Report = []
    for trainee, own in of_each_trainee(attempts).items():
        progress = progress_sentence(course, own)
        report += [layout("{trainee}: {progress}", trainee=safe(trainee), progress=progress), ""]
        placed = list(zip(own, exam_standings(own), strict=True))
        for title, first in ((tr("First exam attempts"), True), (tr("Other attempts"), False)):
            rows = [_attempt_row(course, attempt, standing) for attempt, standing in placed if standing.first == first]
            if rows:
                report += [title, _attempts_table(rows)]
    return report or nothing_recorded()


def _attempts_table(rows: list[list[str]]) -> Table:
    headers: Headers = [
        tr("Started"),
        tr("Drill"),
        tr("Version"),
        tr("Mode"),
        numeric(tr("Hints")),
        numeric(tr("Take-backs")),
        numeric(tr("Score")),
        numeric(tr("First mistake")),
        tr("Note"),
    ]
    return Table(headers, rows)


def _time_text(stored: str) -> str:
    try:
        return layout("{moment:%Y-%m-%d %H:%M}", moment=datetime.fromisoformat(stored))
    except ValueError:
        return short(stored, 16)


def _attempt_row(course: Sequence[SetDrill], attempt: Attempt, standing: ExamStanding) -> list[str]:
    # The course's own title can be translated, and a stored one cannot.
    title = next((drill.title for drill in course if drill.has(attempt)), attempt.title or attempt.drill)
    notes: list[str] = []
    if standing.rehearsed:
        notes.append(tr("rehearsed"))
    if is_at_another_version(attempt, course):
        notes.append(tr("not the course's version of {name}", name=short(attempt.drill)))
    if note := _note(attempt):
        notes.append(note)
    score = "-" if attempt.score is None else str(attempt.score)
    return [
        _time_text(attempt.time),
        short(title, TITLE_WIDTH),
        safe(attempt.version),
        _MODE_NAMES.get(attempt.mode, safe(attempt.mode)),
        str(attempt.hints),
        str(attempt.take_backs),
        score,
        str(attempt.first_mistake or "-"),
        joined("; ", notes),
    ]


def _note(attempt: Attempt) -> str:
    if not attempt.finished:
        return plural(
            "unfinished, after {count:,} dredger", "unfinished, after {count:,} dredgers", attempt.decided or 0
        )
    if attempt.rule == EARLIER_RULE:
        return tr("scored under the earlier rule")
    kinds = attempt.kinds.split()
    if kinds:
        return kind_title(kinds[0])
    return ""


def _spark(score: int) -> str:
    """The block of a sparkline that is as high as `score`."""
    in_range = min(max(score, 0), FULL_SCORE)  # a history edited by hand may hold anything
    return _SPARKS[in_range * (len(_SPARKS) - 1) // FULL_SCORE]
