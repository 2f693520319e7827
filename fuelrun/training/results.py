"""What counts in a history: passing a drill, the first exam at it, and the commonest kinds of mistake."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from fuelrun.training.history import EARLIER_RULE, Attempt
from fuelrun.training.kinds import KINDS
from fuelrun.training.trainees import name_key, usual_spelling
from scenarios.formats.drill import fingerprint
from scenarios.model.drill import FULL_SCORE, PASS_MARK, Course, Drill, is_generated
from scenarios.text.messages import layout

_RECENT_ATTEMPTS = 10  # a weakness older than these is taken as mended


@dataclass(frozen=True)
class SetDrill:
    """One version of a drill, as a class is set it. An attempt at any other version is not an attempt at this."""

    name: str
    version: str
    title: str
    pass_mark: int
    in_course: bool = True

    def has(self, attempt: Attempt) -> bool:
        """Whether `attempt` was made at this very drill."""
        return (attempt.drill, attempt.version) == (self.name, self.version)


class ExamStanding(NamedTuple):
    """Whether an attempt is its trainee's `first` exam at that version of its drill, and if so, `rehearsed`."""

    first: bool
    rehearsed: bool


@dataclass(frozen=True)
class DrillResult:
    """How one trainee has done at one drill."""

    tries: int
    best: Attempt | None  # a pass if there is one, then the highest score, and one left unfinished last
    first_exam: Attempt | None
    passed: bool
    rehearsed: bool = False  # the first exam was

    @property
    def best_was_rehearsed(self) -> bool:
        """Whether the best attempt is a first exam that was rehearsed."""
        return self.rehearsed and self.best == self.first_exam


class OtherVersion(NamedTuple):
    """A trainee's `result` at another `version` of a `drill` of the course, which does not count for it."""

    trainee: str
    drill: SetDrill
    version: str
    result: DrillResult


@dataclass(frozen=True)
class ClassResults:
    """Every trainee at every drill, with those of the course first."""

    course: Course
    drills: Sequence[SetDrill]
    attempts_of: dict[str, list[Attempt]]
    by_trainee: dict[str, dict[SetDrill, DrillResult]]
    other_versions: Sequence[OtherVersion]
    attempts: Sequence[Attempt]

    def passes(self, trainee: str) -> int:
        """How many drills of the course `trainee` has passed."""
        return len([drill for drill, result in self.by_trainee[trainee].items() if drill.in_course and result.passed])

    def at(self, drill: SetDrill) -> list[DrillResult]:
        """The results at `drill` of the trainees who have tried it."""
        return [results[drill] for results in self.by_trainee.values() if results[drill].tries]

    def kinds_of(self, trainee: str) -> list[tuple[str, int]]:
        """The kinds of mistake that `trainee` has made, with their counts, the commonest first."""
        return commonest_kinds(self.attempts_of[trainee])

    def kinds_at(self, drill: SetDrill) -> list[tuple[str, int]]:
        """The kinds of mistake made at `drill`, with their counts, the commonest first."""
        return commonest_kinds([attempt for attempt in self.attempts if drill.has(attempt)])


def set_drills(course: Course, drills: Mapping[str, Drill]) -> list[SetDrill]:
    """The `drills` of `course`, in the versions that it has now."""
    return [SetDrill(name, fingerprint(drill), drill.name, course.pass_mark) for name, drill in drills.items()]


def is_pass(attempt: Attempt, pass_mark: int) -> bool:
    """Whether `attempt` reaches `pass_mark` unaided.

    Under the earlier rule it needs the full score, since any lower one may hide a broken cap.
    """
    needed = FULL_SCORE if attempt.rule == EARLIER_RULE else pass_mark
    return attempt.score is not None and attempt.score >= needed and not attempt.aided


def is_at_another_version(attempt: Attempt, drills: Sequence[SetDrill]) -> bool:
    """Whether `attempt` has the name of one of the course's `drills`, but not its version."""
    return any(drill.in_course and drill.name == attempt.drill and not drill.has(attempt) for drill in drills)


def rehearses(earlier: Attempt, exam: Attempt) -> bool:
    """Whether `earlier` played the drill of `exam`: in any version, or as a copy under another name.

    Practice that was left at its briefing did not.
    """
    was_played = earlier.finished or earlier.aided or bool(earlier.decided) or earlier.mode == "exam"
    is_a_copy = earlier.version == exam.version and bool(exam.version)
    return was_played and (earlier.drill == exam.drill or is_a_copy)


def exam_standings(attempts: Sequence[Attempt]) -> list[ExamStanding]:
    """The standing of each of `attempts`, which are oldest first. An exam is the first even if it was not finished."""
    examined = set()
    earlier: dict[str, list[Attempt]] = {}
    standings = []
    for attempt in attempts:
        trainee = name_key(attempt.trainee)
        own = earlier.setdefault(trainee, [])
        sitting = (trainee, attempt.drill, attempt.version)
        if attempt.mode == "exam" and sitting not in examined:
            examined.add(sitting)
            rehearsed = attempt.unnamed_tries > 0 or any(rehearses(one, attempt) for one in own)
            standings.append(ExamStanding(first=True, rehearsed=rehearsed))
        else:
            standings.append(ExamStanding(first=False, rehearsed=False))
        own.append(attempt)
    return standings


def drill_results(drills: Sequence[SetDrill], attempts: Sequence[Attempt]) -> dict[SetDrill, DrillResult]:
    """How one trainee, whose `attempts` these are, has done at each of `drills`."""
    placed = list(zip(attempts, exam_standings(attempts), strict=True))
    return {drill: _drill_result(drill, placed) for drill in drills}


def _drill_result(drill: SetDrill, placed: Sequence[tuple[Attempt, ExamStanding]]) -> DrillResult:
    def merit(attempt: Attempt) -> tuple[bool, bool, int, bool, bool]:
        was_played = attempt.mode != "answers"
        return is_pass(attempt, drill.pass_mark), attempt.finished, attempt.score or 0, not attempt.aided, was_played

    tries = [attempt for attempt, _ in placed if drill.has(attempt)]
    best = max(tries, key=merit, default=None)
    passed = best is not None and is_pass(best, drill.pass_mark)
    for attempt, standing in placed:
        if standing.first and drill.has(attempt):
            return DrillResult(len(tries), best, attempt, passed, standing.rehearsed)
    return DrillResult(len(tries), best, None, passed)


def class_results(course: Course, drills: Sequence[SetDrill], attempts: Sequence[Attempt]) -> ClassResults:
    """Every trainee's result at each of the `drills` of `course`.

    With no course of the instructor's own, the bundled drills are followed by any others but generated practice.
    """
    if not course.path:
        drills = [*drills, *_outside_the_course(course, attempts)]
    drills = _with_distinct_titles(drills)
    attempts_of = of_each_trainee(attempts)
    by_trainee = {trainee: drill_results(drills, own) for trainee, own in attempts_of.items()}
    others = [other for trainee, own in attempts_of.items() for other in _other_versions(trainee, drills, own)]
    return ClassResults(course, drills, attempts_of, by_trainee, others, attempts)


def _outside_the_course(course: Course, attempts: Sequence[Attempt]) -> list[SetDrill]:
    """Each version of each other file that was played. No one version is the right one, so each stands alone."""
    titles = {
        (attempt.drill, attempt.version): attempt.title or attempt.drill
        for attempt in attempts
        if attempt.drill not in course.sources and not is_generated(attempt.drill)
    }
    return [SetDrill(*played, title, PASS_MARK, in_course=False) for played, title in sorted(titles.items())]


def _with_distinct_titles(drills: Sequence[SetDrill]) -> list[SetDrill]:
    """`drills`, with a name or else a version after each title that several have."""
    titles = Counter(drill.title for drill in drills)
    names = Counter(drill.name for drill in drills)
    distinct = []
    for drill in drills:
        if titles[drill.title] > 1:
            mark = drill.name if names[drill.name] == 1 else drill.version
            drill = replace(drill, title=layout("{title} ({mark})", title=drill.title, mark=mark))
        distinct.append(drill)
    return distinct


def _other_versions(trainee: str, drills: Sequence[SetDrill], own: Sequence[Attempt]) -> list[OtherVersion]:
    found = []
    strays = dict.fromkeys((one.drill, one.version) for one in own if is_at_another_version(one, drills))
    for name, version in strays:
        drill = next(drill for drill in drills if drill.name == name)
        [result] = drill_results([replace(drill, version=version)], own).values()
        found.append(OtherVersion(trainee, drill, version, result))
    return found


def of_each_trainee(attempts: Sequence[Attempt]) -> dict[str, list[Attempt]]:
    """`attempts` by trainee, in the order of their names. Each trainee goes by the usual spelling of theirs."""
    found: dict[str, list[Attempt]] = {}
    for attempt in attempts:
        found.setdefault(name_key(attempt.trainee), []).append(attempt)
    return {usual_spelling(attempt.trainee for attempt in own): own for _, own in sorted(found.items())}


def commonest_kinds(attempts: Sequence[Attempt]) -> list[tuple[str, int]]:
    """The kinds of mistake in `attempts`, each with its count, the commonest first.

    Among equals the latest attempt's come first, and its first mistake first of all.
    """
    return Counter(kind for attempt in reversed(attempts) for kind in attempt.kinds.split()).most_common()


def weakest_kind(attempts: Sequence[Attempt]) -> str | None:
    """The commonest kind of mistake in the latest of one trainee's `attempts`, if there is any."""
    recent = [attempt for attempt in attempts if attempt.finished][-_RECENT_ATTEMPTS:]
    return next((kind for kind, _ in commonest_kinds(recent) if kind in KINDS), None)
