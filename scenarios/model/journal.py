"""A saved plan with what has been reported of it, and the plans that were adopted on the way."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal, get_args

from scenarios.model.events import Events, Halt
from scenarios.model.plan import Plan, Stop, TimedPlan
from scenarios.model.scenario import Direction, Scenario, Values
from scenarios.text.numbers import Exact

ReportKind = Literal["left", "km", "passed", "arrived", "served", "home", "reading", "halt"]
REPORT_KINDS: tuple[ReportKind, ...] = get_args(ReportKind)


@dataclass(frozen=True)
class RadioReport:
    """A fact, as it was given. Which trip and which passage it belongs to is worked out each time that it is read."""

    kind: ReportKind
    time: int
    tanker: int = 1
    dredger: int = 0
    km: Exact | None = None
    direction: Direction | None = None
    past_lock: bool = False
    litres: Exact | None = None  # delivered, or for a reading aboard. None for a delivery is "as planned"
    minutes: int = 0  # of a halt
    entered: datetime | None = field(default=None, compare=False)  # by the computer's clock
    withdrawn: bool = False
    halts_one: bool = False  # a halt stops only `tanker`, and not every one

    @property
    def places_tanker(self) -> bool:
        """Whether it says where its tanker was."""
        return self.kind not in ("reading", "halt")

    @property
    def says_back(self) -> bool:
        """Whether it says that its tanker has turned for home."""
        return self.kind == "home" or self.direction == "back"

    @property
    def halt(self) -> Halt:
        """The event that a report of a halt tells of."""
        if self.halts_one:
            return Halt(self.time, self.minutes, self.tanker)
        return Halt(self.time, self.minutes)


@dataclass(frozen=True)
class AdoptedPlan:
    """A plan taken up in mid-trip, with the whole trip as it was then expected."""

    time: int
    plan: Plan
    replaced: Plan
    values: Values
    stops: tuple[Stop, ...]
    homes: tuple[int | None, ...]  # by tanker
    events: Events = ()  # those that became known with it


@dataclass(frozen=True)
class Journal:
    """A plan file, whole.

    Attributes:
        planned: The plan as it was saved. Nothing changes it.
        reports: In the order of entry, the withdrawn ones included.
        adopted: The later plans, the one in force last.
    """

    planned: TimedPlan = field(repr=False)
    reports: tuple[RadioReport, ...] = ()
    adopted: tuple[AdoptedPlan, ...] = ()

    @property
    def scenario(self) -> Scenario:
        return self.planned.scenario

    @cached_property
    def plan(self) -> Plan:
        """The one in force."""
        if self.adopted:
            return self.adopted[-1].plan
        return Plan(self.planned.trips)

    def plan_at(self, time: int) -> Plan:
        """The one that was in force at a minute."""
        return next((one.plan for one in reversed(self.adopted) if one.time <= time), self.planned)

    @cached_property
    def facts(self) -> tuple[RadioReport, ...]:
        """The reports that stand, by time."""
        return tuple(sorted((report for report in self.reports if not report.withdrawn), key=lambda r: r.time))

    @property
    def has_begun(self) -> bool:
        return bool(self.facts or self.adopted)

    @property
    def latest(self) -> int:
        """The time of the latest report or new plan, or else of departure. A halt may be a forecast, and so is not."""
        times = [report.time for report in self.facts if report.kind != "halt"] + [one.time for one in self.adopted]
        if position := self.planned.position:
            return max([position.time, *times])
        tankers = self.scenario.river.tankers
        return max(times, default=int(min(tankers[trip.tanker - 1].ready for trip in self.plan.trips)))

    @cached_property
    def events(self) -> Events:
        """Those of the saved plan and of each adopted one, and the reported halts."""
        halts = [report.halt for report in self.facts if report.kind == "halt"]
        return (*self.planned.events, *(event for one in self.adopted for event in one.events), *halts)

    def news(self, events: Events) -> Events:
        """The events that the journal does not have yet, so that giving a file twice adds no delay twice."""
        return tuple((Counter(events) - Counter(self.events)).elements())
