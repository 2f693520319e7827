"""Opening a drill or a course, and grading a set of answers."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from fuelrun.training.fairness import check_drill
from fuelrun.training.grades import Grade, Grader
from fuelrun.training.practice import practice
from scenarios.formats.course import read_course
from scenarios.formats.drill import read_drill
from scenarios.formats.strategy import Strategy
from scenarios.model.drill import GENERATED, Course, Drill, is_generated
from scenarios.model.names import Warn, silently
from scenarios.text.errors import InputError, at_place, located
from scenarios.text.messages import tr
from scenarios.text.parameter_names import also_named
from solvers.pareto.front import Point, chosen_plan


@also_named(path_or_name="source")
def load_drill(source: str | Path, warn: Warn = silently) -> Drill:
    """Open a drill, and check that it can be played fairly.

    Args:
        source: A drill file, a bundled drill's name, `practice-LEVEL-SEED[-KIND]`, or any scenario of up to 20
            dredgers.
        warn: Called with each warning about the file. By default they are dropped.

    Returns:
        The drill, for `grade`.

    Raises:
        InputError: If the source is missing or invalid, no plan can meet its goal, or news of an event comes too late.
    """
    drill = _unchecked_drill(source, warn)
    if not is_generated(str(source)):
        with located(source):
            check_drill(drill)
    return drill


def _unchecked_drill(source: str | Path, warn: Warn = silently) -> Drill:
    generated = GENERATED.fullmatch(str(source))
    if generated:
        return practice(int(generated["level"]), int(generated["seed"]), generated["kind"])
    return read_drill(source, warn)


@also_named(strategy="answers")
def grade(drill: Drill, answers: Point | Strategy) -> Grade:
    """Grade the strategy that serves the named dredgers on the way out.

    Each decision is judged on what was known when it was made. Nothing is recorded.

    Args:
        drill: The drill, as `load_drill` returns it.
        answers: A point of the front, or the dredgers served on the way out: "1,3", or their positions and names one
            by one. Also `strategy=`.

    Returns:
        The score out of 100, the mistakes, and the best plan in hindsight.

    Raises:
        InputError: If an answer names no dredger, or goes against a forced direction.
    """
    return Grader(drill).grade(chosen_plan(drill.scenario, answers).outbound)


def load_course(path: Path) -> tuple[Course, dict[str, Drill]]:
    """A course file, and its drills by name with its pass mark. Every drill is checked now, not in class."""
    course = read_course(path)
    return course, course_drills(course, load_drill)


def course_drills(course: Course, load: Callable[[str], Drill] = _unchecked_drill) -> dict[str, Drill]:
    """The drills of `course` by name, with its pass mark. Only counting results needs no check that they are fair."""
    drills = {}
    problems: list[str] = []
    for number, (name, source) in enumerate(course.sources.items(), 1):
        try:
            drills[name] = replace(load(source), pass_mark=course.pass_mark)
        except InputError as error:
            place = tr("drill {number}", number=number)
            problems += [at_place(place, at_place(error.source, problem)) for problem in error.problems]
    if problems:
        raise InputError(*problems, source=course.path)
    return drills
