"""A drill: a scenario to be decided stop by stop, a goal, and news that arrives on the way."""

from dataclasses import dataclass, field
from decimal import Decimal

from scenarios.events import Event, Events
from scenarios.scenario import Scenario


@dataclass(frozen=True)
class Goal:
    capped: int  # which of the scenario's pair; the other is minimised
    cap: Decimal

    @property
    def minimised(self) -> int:
        return 1 - self.capped


@dataclass(frozen=True)
class News:
    event: Event
    known_at: int = 0


@dataclass(frozen=True)
class Drill:
    name: str
    scenario: Scenario = field(repr=False)
    briefing: str = ""
    goal: Goal | None = None  # None is any point of the front
    news: tuple[News, ...] = ()
    lesson: str = ""  # for the debrief

    @property
    def events(self) -> Events:
        return tuple(news.event for news in self.news)

    def known(self, minute: int) -> Events:
        return tuple(news.event for news in self.news if news.known_at <= minute)
