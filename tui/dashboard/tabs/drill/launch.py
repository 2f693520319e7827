"""Opening the dashboard on an instructor's course."""

from dataclasses import dataclass

from scenarios.model.drill import Course, Drill
from tui.dashboard.launch import Launch


@dataclass(frozen=True, kw_only=True)
class CourseLaunch(Launch):
    """A launch on the Drill tab with `course`, whose `drills` have been read already."""

    course: Course
    drills: dict[str, Drill]
