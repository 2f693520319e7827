"""Each trainee's progress, in tables and sentences. The rules are in results.py."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from fuelrun.training.history import EARLIER_RULE, Attempt, history_path
from fuelrun.training.kinds import kind_title
from fuelrun.training.results import drill_result, of_each_trainee, split_first_exams, weakest_kind
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import safe, short
from scenarios.model.drill import FULL_SCORE, Course, Drill
from scenarios.text.messages import in_context, joined, layout, plural, tr

MARKS = tr("✓ passed  * with help  ~ earlier rule  … unfinished")
_SPARKS = "▁▂▃▄▅▆▇█"
_RECENT_SCORES = 20
_MODE_NAMES: dict[str, str] = {
    "practice": in_context("mode", "practice"),
    "exam": in_context("mode", "exam"),
    "answers": in_context("mode", "answers"),
}


def course_table(course: Course, drills: Mapping[str, Drill], attempts: Sequence[Attempt]) -> Table:
    """A row for each of a course's `drills`, with how one trainee's `attempts` have gone at it."""
    rows = []
    for number, (name, drill) in enumerate(drills.items(), 1):
        result = drill_result(name, attempts, course.pass_mark)
        mark = "✓" if result.passed else " "
        rows.append(
            [
                f"{mark} {number:2}",
                short(drill.name, 32),
                str(drill.scenario.size),
                str(result.tries),
                score_text(result.best),
                score_text(result.first_exam),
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


def score_text(attempt: Attempt | None) -> str:
    """The score of `attempt` with its marks, which `MARKS` explains. A dash for None."""
    if attempt is None:
        return "-"
    score = "…" if attempt.score is None else str(attempt.score)
    return score + score_marks(attempt)


def score_marks(attempt: Attempt) -> str:
    """The marks that follow a score: "*" for help, and "~" for the earlier rule."""
    marks = ""
    if attempt.aided:
        marks += "*"
    if attempt.rule == EARLIER_RULE:
        marks += "~"
    return marks


def progress_sentence(course: Course, attempts: Sequence[Attempt]) -> str:
    """How far one trainee's `attempts` have got in `course`: passes, recent scores and commonest mistake."""
    passed = len([name for name in course.sources if drill_result(name, attempts, course.pass_mark).passed])
    sentences = [tr("{passed} of {total} course drills passed unaided.", passed=passed, total=len(course.sources))]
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


def history_report(course: Course, attempts: Sequence[Attempt]) -> Report:
    """Each trainee's progress in `course`, and tables of their first exams and their other `attempts`."""
    report: Report = []
    for trainee, own in of_each_trainee(attempts).items():
        progress = progress_sentence(course, own)
        report += [layout("{trainee}: {progress}", trainee=safe(trainee), progress=progress), ""]
        exams, others = split_first_exams(own)
        if exams:
            report += [tr("First exam attempts"), _attempts_table(exams)]
        if others:
            report += [tr("Other attempts"), _attempts_table(others)]
    return report or nothing_recorded()


def _attempts_table(attempts: Sequence[Attempt]) -> Table:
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
    return Table(headers, [_attempt_row(attempt) for attempt in attempts])


def _time_text(stored: str) -> str:
    try:
        return layout("{moment:%Y-%m-%d %H:%M}", moment=datetime.fromisoformat(stored))
    except ValueError:
        return short(stored, 16)


def _attempt_row(attempt: Attempt) -> list[str]:
    score = "-" if attempt.score is None else str(attempt.score)
    return [
        _time_text(attempt.time),
        short(attempt.drill),
        safe(attempt.version),
        _MODE_NAMES.get(attempt.mode, safe(attempt.mode)),
        str(attempt.hints),
        str(attempt.take_backs),
        score,
        str(attempt.first_mistake or "-"),
        _note(attempt),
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
