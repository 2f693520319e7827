"""A class in tables: trainees against drills, and who is weak at what."""

from collections.abc import Callable

from fuelrun.training.history import Attempt
from fuelrun.training.kinds import kind_title
from fuelrun.training.progress import MARKS, nothing_recorded, score_text
from fuelrun.training.results import ClassResults, DrillResult, is_pass
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import short
from scenarios.model.drill import Course
from scenarios.text.messages import joined, layout, tr

_MOST_KINDS = 3
_DRILLS_ACROSS = 6


def class_report(results: ClassResults) -> Report:
    """A class's best scores and first exams, and then its passes and mistakes by trainee and by drill."""
    if not results.by_trainee:
        return nothing_recorded()
    report: Report = [course_title(results.course), ""]
    report += _grids(results, tr("Best scores"), lambda result: result.best)
    report += _grids(results, tr("First exams"), lambda result: result.first_exam)
    return [*report, MARKS, _trainees_table(results), _drills_table(results)]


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


def _grids(results: ClassResults, title: str, shown: Callable[[DrillResult], Attempt | None]) -> Report:
    """Tables of trainees against drills, with the score of the attempt that `shown` picks in each cell.

    Each has only a few drills, to fit a terminal. Those that nobody has a score at are left out.
    """

    def cell(drill: str, result: DrillResult) -> str:
        attempt = shown(result)
        if attempt and is_pass(attempt, results.pass_marks[drill]):
            return "✓" + score_text(attempt)
        return score_text(attempt)

    tried = [drill for drill in results.drills if any(map(shown, results.at(drill)))]
    if not tried:
        return []
    report: Report = [title]
    for first in range(0, len(tried), _DRILLS_ACROSS):
        drills = tried[first : first + _DRILLS_ACROSS]
        headers: Headers = [tr("Trainee"), *(numeric(short(drill)) for drill in drills)]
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
        rows.append([short(drill), share, kinds_text(results.kinds_at(drill))])
    return Table([tr("Drill"), numeric(tr("Passed")), tr("Commonest mistakes")], rows)
