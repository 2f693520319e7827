"""The courses on offer, and the trainee whose progress is shown against them."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from fuelrun.store.settings import Settings
from fuelrun.training.history import Attempt, attempts
from fuelrun.training.results import SetDrill, set_drills
from scenarios.formats.course import bundled_course
from scenarios.formats.drill import read_drill
from scenarios.model.drill import Course, Drill
from scenarios.text.errors import InputError
from scenarios.text.messages import joined


@dataclass
class Syllabus:
    """A course with its `drills` read, by name. `index` is the one under the cursor."""

    course: Course
    drills: dict[str, Drill]
    index: int = 0

    @classmethod
    def bundled(cls) -> "Syllabus":
        course = bundled_course()
        return cls(course, {name: read_drill(source) for name, source in course.sources.items()})

    @cached_property
    def versions(self) -> list[SetDrill]:
        """The drills as results are counted for them."""
        return set_drills(self.course, self.drills)

    @property
    def highlighted(self) -> tuple[str, Drill]:
        """The name and the drill under the cursor."""
        return list(self.drills.items())[self.index]

    def remember(self, settings: Settings) -> None:
        """Keep this course in `settings`, so that the tab opens on it next time, and offers it among the courses."""
        settings.keep("course", self.course.path)
        if self.course.path:
            settings.keep("courses", settings.form("courses") | {self.course.path: self.course.name})


def remembered_courses(settings: Settings) -> dict[str, str]:
    """The names of the courses that were opened before and are still there, by path."""
    found = {}
    for path, name in settings.form("courses").items():
        with suppress(OSError):
            if Path(path).is_file():
                found[path] = name
    return found


@dataclass
class Trainee:
    """Whoever is training, with their attempts.

    With no name, nothing is recorded, and the attempts last only until the dashboard closes.
    """

    name: str
    confirmed: bool  # the name was given in this run, and is not just that of whoever sat here last
    attempts: list[Attempt] = field(default_factory=list)
    problem: str = ""  # why the history could not be read

    def read_history(self) -> None:
        if not self.name:
            return
        try:
            self.attempts = attempts(self.name)
            self.problem = ""
        except InputError as error:
            self.attempts = []
            self.problem = joined(" ", error.lines())
