"""Opening the dashboard on an instructor's course."""

from dataclasses import dataclass

from scenarios.model.drill import Course, Drill
from tui.dashboard.launch import Launch


@dataclass(frozen=True, kw_only=True)
class CourseLaunch(Launch):
    course: Course
    drills: dict[str, Drill]
