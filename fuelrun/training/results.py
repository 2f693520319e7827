"""What counts in a trainee's history: passing a drill, and the first exam at it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from fuelrun.training.grading import FULL_SCORE
from fuelrun.training.history import Attempt


@dataclass(frozen=True)
class DrillResult:
    """How one trainee has done at one drill."""

    tries: int
    best_score: int | None
    first_exam_score: int | None
    passed: bool


def is_pass(attempt: Attempt) -> bool:
    """A pass is the full score, unaided."""
    return attempt.score == FULL_SCORE and not attempt.hints and not attempt.take_backs


def first_exams(attempts: Sequence[Attempt]) -> list[bool]:
    """For each attempt, oldest first, whether it is its trainee's first exam at that drill."""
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
    firsts, others = [], []
    for attempt, is_first in zip(attempts, first_exams(attempts), strict=True):
        if is_first:
            firsts.append(attempt)
        else:
            others.append(attempt)
    return firsts, others


def drill_result(drill: str, attempts: Sequence[Attempt]) -> DrillResult:
    """From one trainee's attempts."""
    tries = [attempt for attempt in attempts if attempt.drill == drill]
    exams, _ = split_first_exams(tries)
    return DrillResult(
        tries=len(tries),
        best_score=max((attempt.score for attempt in tries), default=None),
        first_exam_score=exams[0].score if exams else None,
        passed=any(is_pass(attempt) for attempt in tries),
    )


def passed_drills(course: Collection[str], attempts: Sequence[Attempt]) -> set[str]:
    """The drills of the course that one trainee has passed."""
    return {attempt.drill for attempt in attempts if attempt.drill in course and is_pass(attempt)}
