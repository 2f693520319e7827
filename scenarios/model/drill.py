"""A drill: a scenario to be decided stop by stop, a goal, and news that arrives on the way. A course lists drills."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from scenarios.model.events import Event, Events
from scenarios.model.scenario import Scenario

FULL_SCORE = 100
PASS_MARK = 80
GENERATED = re.compile(r"practice-(?P<level>[0-9]{1,3})-(?P<seed>[0-9]{1,9})(-(?P<kind>[a-z-]+))?")


def is_generated(source: str) -> bool:
    """Whether `source` is the name of a practice drill, which is made from its level and seed."""
    return GENERATED.fullmatch(source) is not None


@dataclass(frozen=True)
class Goal:
    """What a drill asks for: the least of one criterion, with the other kept within `cap`."""

    capped: int  # which of the scenario's pair; the other is minimised
    cap: Decimal

    @property
    def minimised(self) -> int:
        """Which of the pair is to be made least."""
        return 1 - self.capped


@dataclass(frozen=True)
class News:
    """An event of a drill, and the minute at which the trainee learns of it."""

    event: Event
    known_at: int = 0


@dataclass(frozen=True)
class Drill:
    """An exercise: a scenario, with what the trainee is told and asked."""

    name: str
    scenario: Scenario = field(repr=False)
    briefing: str = ""
    goal: Goal | None = None  # None is any point of the front
    news: tuple[News, ...] = ()
    lesson: str = ""  # for the debrief
    pass_mark: int = PASS_MARK  # a course gives its drills its own

    @property
    def events(self) -> Events:
        """All that will happen, whenever it becomes known."""
        return tuple(news.event for news in self.news)

    def known(self, minute: int) -> Events:
        """The events that the trainee knows of at a minute."""
        return tuple(news.event for news in self.news if news.known_at <= minute)


@dataclass(frozen=True)
class Course:
    """A list of drills, each of which must be passed."""

    name: str
    sources: Mapping[str, str]  # what opens each drill, in order, by the name that the history knows it under
    pass_mark: int = PASS_MARK
    path: str = ""  # of its file; the bundled course has none
