"""What counts in a history: passing a drill, the first exam at it, and the commonest kinds of mistake."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from fuelrun.training.history import EARLIER_RULE, Attempt
from fuelrun.training.kinds import KINDS
from scenarios.model.drill import FULL_SCORE, PASS_MARK, Course, is_generated

_RECENT_ATTEMPTS = 10  # a weakness older than these is taken as mended


@dataclass(frozen=True)
class DrillResult:
    """How one trainee has done at one drill."""

    tries: int
    best: Attempt | None  # a pass if there is one, then the highest score, and one left unfinished last
    first_exam: Attempt | None
    passed: bool


@dataclass(frozen=True)
class ClassResults:
    """Every trainee at every drill."""

    course: Course
    attempts: Sequence[Attempt]
    pass_marks: dict[str, int]  # by drill
    by_trainee: dict[str, dict[str, DrillResult]]

    @property
    def drills(self) -> list[str]:
        """The names of the drills, with those of the course first."""
        return list(self.pass_marks)

    def passes(self, trainee: str) -> int:
        """How many drills of the course `trainee` has passed."""
        results = self.by_trainee[trainee]
        return len([drill for drill in self.course.sources if results[drill].passed])

    def at(self, drill: str) -> list[DrillResult]:
        """The results at `drill` of the trainees who have tried it."""
        return [results[drill] for results in self.by_trainee.values() if results[drill].tries]

    def kinds_of(self, trainee: str) -> list[tuple[str, int]]:
        """The kinds of mistake that `trainee` has made, with their counts, the commonest first."""
        return commonest_kinds([attempt for attempt in self.attempts if attempt.trainee == trainee])

    def kinds_at(self, drill: str) -> list[tuple[str, int]]:
        """The kinds of mistake made at `drill`, with their counts, the commonest first."""
        return commonest_kinds([attempt for attempt in self.attempts if attempt.drill == drill])


def is_pass(attempt: Attempt, pass_mark: int) -> bool:
    """Whether `attempt` reaches `pass_mark` unaided.

    Under the earlier rule it needs the full score, since any lower one may hide a broken cap.
    """
    needed = FULL_SCORE if attempt.rule == EARLIER_RULE else pass_mark
    return attempt.score is not None and attempt.score >= needed and not attempt.aided


def first_exams(attempts: Sequence[Attempt]) -> list[bool]:
    """For each attempt, oldest first, whether it is its trainee's first exam at that drill, finished or not."""
    examined: set[tuple[str, str]] = set()
    flags = []
    for attempt in attempts:
        sitting = (attempt.trainee, attempt.drill)
        is_first = attempt.mode == "exam" and sitting not in examined
        if is_first:
            examined.add(sitting)
        flags.append(is_first)
    return flags


def split_first_exams(attempts: Sequence[Attempt]) -> tuple[list[Attempt], list[Attempt]]:
    """The first exams, and all the other attempts."""
    firsts = []
    others = []
    for attempt, is_first in zip(attempts, first_exams(attempts), strict=True):
        if is_first:
            firsts.append(attempt)
        else:
            others.append(attempt)
    return firsts, others


def drill_result(drill: str, attempts: Sequence[Attempt], pass_mark: int) -> DrillResult:
    """How one trainee, whose `attempts` these are, has done at `drill`."""
    tries = [attempt for attempt in attempts if attempt.drill == drill]
    exams, _ = split_first_exams(tries)

    def merit(attempt: Attempt) -> tuple[bool, bool, int, bool]:
        return is_pass(attempt, pass_mark), attempt.finished, attempt.score or 0, not attempt.aided

    best = max(tries, key=merit, default=None)
    first_exam = exams[0] if exams else None
    passed = best is not None and is_pass(best, pass_mark)
    return DrillResult(len(tries), best, first_exam, passed)


def class_results(course: Course, attempts: Sequence[Attempt]) -> ClassResults:
    """Every trainee's result at each drill of `course`.

    With no course of the instructor's own, the bundled drills are followed by any others but generated practice.
    """
    marks = dict.fromkeys(course.sources, course.pass_mark)
    if not course.path:
        tried = {attempt.drill for attempt in attempts if not is_generated(attempt.drill)}
        marks |= dict.fromkeys(sorted(tried), PASS_MARK)
    by_trainee = {
        trainee: {drill: drill_result(drill, own, mark) for drill, mark in marks.items()}
        for trainee, own in of_each_trainee(attempts).items()
    }
    return ClassResults(course, attempts, marks, by_trainee)


def of_each_trainee(attempts: Sequence[Attempt]) -> dict[str, list[Attempt]]:
    """`attempts` by trainee, in the order of their names."""
    found: dict[str, list[Attempt]] = {}
    for attempt in sorted(attempts, key=lambda attempt: (attempt.trainee.casefold(), attempt.trainee)):
        found.setdefault(attempt.trainee, []).append(attempt)
    return found


def commonest_kinds(attempts: Sequence[Attempt]) -> list[tuple[str, int]]:
    """The kinds of mistake in `attempts`, each with its count, the commonest first.

    Among equals the latest attempt's come first, and its first mistake first of all.
    """
    return Counter(kind for attempt in reversed(attempts) for kind in attempt.kinds.split()).most_common()


def weakest_kind(attempts: Sequence[Attempt]) -> str | None:
    """The commonest kind of mistake in the latest of one trainee's `attempts`, if there is any."""
    recent = [attempt for attempt in attempts if attempt.finished][-_RECENT_ATTEMPTS:]
    return next((kind for kind, _ in commonest_kinds(recent) if kind in KINDS), None)
