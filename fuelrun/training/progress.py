"""What the history says of each trainee."""

from collections.abc import Mapping, Sequence

from fuelrun.training.history import Attempt, history_path
from fuelrun.wording.table import Report, Table, numeric
from fuelrun.wording.text import count, safe, short
from scenarios.bundled import bundled_drills
from scenarios.drill import Drill

_SPARKS = "▁▂▃▄▅▆▇█"
_TREND = 20


def first_exams(attempts: Sequence[Attempt]) -> list[bool]:
    """For each attempt, whether it is its trainee's first exam at that drill."""
    seen: set[tuple[str, str]] = set()
    flags = []
    for attempt in attempts:
        flags.append(attempt.mode == "exam" and (attempt.trainee, attempt.drill) not in seen)
        if flags[-1]:
            seen.add((attempt.trainee, attempt.drill))
    return flags


def course_table(course: Mapping[str, Drill], attempts: Sequence[Attempt]) -> Table:
    """From one trainee's attempts."""
    rows = []
    for number, (name, drill) in enumerate(course.items(), 1):
        tries = [attempt for attempt in attempts if attempt.drill == name]
        exam = next((str(attempt.score) for attempt in tries if attempt.mode == "exam"), "-")
        best = str(max((attempt.score for attempt in tries), default="-"))
        mark = "✓" if any(map(_unaided, tries)) else " "
        rows.append([f"{mark} {number}", short(drill.name, 36), str(drill.scenario.size), str(len(tries)), best, exam])
    return Table(
        [numeric("#"), "Drill", numeric("Dredgers"), numeric("Tries"), numeric("Best"), numeric("First exam")], rows
    )


def _unaided(attempt: Attempt) -> bool:
    return attempt.score == 100 and not attempt.hints and not attempt.take_backs


def progress_sentence(attempts: Sequence[Attempt]) -> str:
    course = bundled_drills()
    unaided = {a.drill for a in attempts if _unaided(a) and a.drill in course}
    sentence = f"{len(unaided)} of {len(course)} course drills passed unaided"
    if not attempts:
        return sentence + "."
    scores = [attempt.score for attempt in attempts[-_TREND:]]
    sparks = "".join(_SPARKS[min(max(score, 0), 100) * 7 // 100] for score in scores)
    return f"{sentence}. Last {count(len(scores), 'score')}: {sparks} ending on {scores[-1]}."


def history_report(attempts: Sequence[Attempt]) -> Report:
    if not attempts:
        return [f"No attempts are recorded in {safe(str(history_path()))}."]
    report: Report = []
    for trainee in sorted({attempt.trainee for attempt in attempts}):
        own = [attempt for attempt in attempts if attempt.trainee == trainee]
        report += [f"{safe(trainee)}: {progress_sentence(own)}", ""]
        for name, wanted in (("First exam attempts", True), ("Other attempts", False)):
            if some := [attempt for attempt, first in zip(own, first_exams(own), strict=True) if first == wanted]:
                report += [name, _table(some)]
    return report


def _table(attempts: Sequence[Attempt]) -> Table:
    rows = [
        [safe(a.finished_at[:16].replace("T", " ")), short(a.drill), safe(a.version), safe(a.mode)]
        + [str(number) for number in (a.hints, a.take_backs, a.score, a.first_mistake or "-")]
        for a in attempts
    ]
    return Table(
        [
            "Finished",
            "Drill",
            "Version",
            "Mode",
            numeric("Hints"),
            numeric("Take-backs"),
            numeric("Score"),
            numeric("First mistake"),
        ],
        rows,
    )
