"""A class in tables: trainees against drills, and who is weak at what."""

from collections.abc import Callable
from typing import NamedTuple

from fuelrun.training.history import Attempt
from fuelrun.training.kinds import kind_title
from fuelrun.training.progress_words import MARKS, TITLE_WIDTH, marked_score, nothing_recorded
from fuelrun.training.results import ClassResults, DrillResult, SetDrill, is_pass
from fuelrun.wording.table import Header, Headers, Report, Table, numeric
from fuelrun.wording.text import safe, short
from scenarios.model.drill import Course
from scenarios.text.messages import joined, layout, tr

_MOST_KINDS = 3
_DRILLS_ACROSS = 5
_COLUMN_WIDTH = 11
OTHER_VERSIONS = tr("Not counted: other versions of the course's drills")


class Shown(NamedTuple):
    """The attempt that a cell of a class's table shows, and whether it is a first exam that was rehearsed."""

    attempt: Attempt | None
    rehearsed: bool


def class_report(results: ClassResults) -> Report:
    """A class's best scores and first exams, and then its passes and mistakes by trainee and by drill."""
    if not results.by_trainee:
        return nothing_recorded()
    report: Report = [course_title(results.course), ""]
    report += _grids(results, tr("Best scores"), best_score)
    report += _grids(results, tr("First exams"), first_exam)
    report += [MARKS, _trainees_table(results), _drills_table(results)]
    if results.other_versions:
        report += [OTHER_VERSIONS, other_versions_table(results)]
    return report


def best_score(result: DrillResult) -> Shown:
    """What a table of the best scores shows of a `result`."""
    return Shown(result.best, result.best_was_rehearsed)


def first_exam(result: DrillResult) -> Shown:
    """What a table of the first exams shows of a `result`."""
    return Shown(result.first_exam, result.rehearsed)


def other_versions_table(results: ClassResults) -> Table:
    """A row for each trainee at each version that is not the course's."""
    headers: Headers = [tr("Trainee"), tr("Drill"), tr("Version"), tr("The course's")]
    rows = [
        [
            short(other.trainee),
            short(other.drill.title, TITLE_WIDTH),
            short(other.version),
            other.drill.version,
            str(other.result.tries),
            marked_score(other.result.best),
        ]
        for other in results.other_versions
    ]
    return Table([*headers, numeric(tr("Tries")), numeric(tr("Best"))], rows)


def course_title(course: Course) -> str:
    """The name of `course`, with its pass mark."""
    name = short(course.name, 60)
    return tr("{course}: pass mark {mark}", course=name, mark=course.pass_mark)


def kinds_text(kinds: list[tuple[str, int]]) -> str:
    """The first few `kinds` of mistake, each with its count. Empty if there are none."""
    named = [layout("{kind} ({count:,})", kind=kind_title(kind), count=count) for kind, count in kinds[:_MOST_KINDS]]
    if not named:
        return ""
    return joined(", ", named)


def _grids(results: ClassResults, title: str, shown: Callable[[DrillResult], Shown]) -> Report:
    """Tables of trainees against drills, with the score of the attempt that `shown` picks in each cell.

    Each has only a few drills, to fit a terminal. Those that nobody has a score at are left out.
    """

    def cell(drill: SetDrill, result: DrillResult) -> str:
        attempt, rehearsed = shown(result)
        if attempt and is_pass(attempt, drill.pass_mark):
            return "✓" + marked_score(attempt, rehearsed)
        return marked_score(attempt, rehearsed)

    tried = [drill for drill in results.drills if any(shown(result).attempt for result in results.at(drill))]
    if not tried:
        return []
    report: Report = [title]
    for first in range(0, len(tried), _DRILLS_ACROSS):
        drills = tried[first : first + _DRILLS_ACROSS]
        headers: Headers = [tr("Trainee")]
        headers += [Header(safe(drill.title), "right", wraps_at=_COLUMN_WIDTH) for drill in drills]
        rows = [
            [short(trainee), *(cell(drill, own[drill]) for drill in drills)]
            for trainee, own in results.by_trainee.items()
        ]
        report.append(Table(headers, rows))
    return report


def _trainees_table(results: ClassResults) -> Table:
    total = len(results.course.sources)
    rows = [
        [short(trainee), f"{results.passes(trainee)}/{total}", kinds_text(results.kinds_of(trainee))]
        for trainee in results.by_trainee
    ]
    return Table([tr("Trainee"), numeric(tr("Passed")), tr("Commonest mistakes")], rows)


def _drills_table(results: ClassResults) -> Table:
    rows = []
    for drill in results.drills:
        tried = results.at(drill)
        passed = [result for result in tried if result.passed]
        share = f"{len(passed)}/{len(tried)}" if tried else "-"
        rows.append([short(drill.title, TITLE_WIDTH), share, kinds_text(results.kinds_at(drill))])
    return Table([tr("Drill"), numeric(tr("Passed")), tr("Commonest mistakes")], rows)
