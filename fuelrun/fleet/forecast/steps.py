"""A schedule as the steps that each tanker has to take, each of which one fact would report."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact
from scenarios.model.place import Mark
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.text.numbers import Exact

StepKind = Literal["loaded", "left", "served", "home"]


class Start(NamedTuple):
    """The point and the minute from which a tanker's next step is timed. `is_served` says that a call ends then."""

    mark: Mark
    minute: int
    is_served: bool = False


class Step(NamedTuple):
    """A loading, a departure, a call or a homecoming.

    Attributes:
        kind: That of the fact which reports it.
        tanker: Its name.
        trip: Which of that tanker's trips it belongs to.
        number: Its place in the trip.
        planned: When the schedule has it done.
        litres: Those to load or to deliver.
        dredger: The one called at.
        direction: The passage of a call.
        via: Where the schedule had the tanker at a minute before the step. It makes for that point until then.
        is_assumed: Whether an earlier schedule had it, and this one took it to be made.
        slower: The minutes that a slow service adds to a call.
    """

    kind: StepKind
    tanker: str
    trip: int
    number: int
    planned: int
    litres: Exact = 0
    dredger: str = ""
    direction: Direction | None = None
    via: Start | None = None
    is_assumed: bool = False
    slower: int = 0

    @property
    def key(self) -> tuple[str, int, int]:
        """What tells it from every other step, and sorts a tanker's steps into their order."""
        return self.tanker, self.trip, self.number


class Visit(NamedTuple):
    """A step with its times.

    Attributes:
        step: With the litres that it really takes.
        arrives: When the tanker is at the place.
        minute: When the step is done.
        mark: The place.
        is_made: False for a call that the tanker sails past.
        waits: The minutes for which it lies alongside before a service begins.
    """

    step: Step
    arrives: int
    minute: int
    mark: Mark
    is_made: bool = True
    waits: int = 0

    @property
    def starts(self) -> int:
        """When a service begins."""
        return self.arrives + self.waits

    @property
    def fact(self) -> Fact:
        """The estimated fact that says so."""
        step = self.step
        if not self.is_made:
            return self.passing
        return Fact(
            step.kind, self.minute, step.tanker, step.dredger, litres=step.litres, direction=step.direction,
            estimated=True,
        )  # fmt: skip

    @property
    def passing(self) -> Fact:
        """The estimated fact that denies a call."""
        step = self.step
        return Fact("passed", self.arrives, step.tanker, step.dredger, direction=step.direction, estimated=True)

    @property
    def call(self) -> ScheduledCall:
        """A call as a schedule would have it."""
        step = self.step
        return ScheduledCall(step.dredger, step.direction or "out", step.litres, self.arrives, self.minute)

    def is_source_of(self, estimate: Fact) -> bool:
        """Whether an estimated fact of its tanker confirms or denies it, at its very minute."""
        answers = [(self.step.kind, self.minute), ("passed", self.arrives)]
        return estimate.dredger == self.step.dredger and (estimate.kind, estimate.minute) in answers

    def is_overdue(self, now: int) -> bool:
        """Whether it should have been reported. A tanker that is to load and leave at this very minute is not late."""
        if self.step.kind in ("loaded", "left"):
            return self.minute < now
        return self.minute <= now

    def as_assumed(self) -> "Visit":
        """The same visit, as one that a schedule took to be made."""
        return self._replace(step=self.step._replace(is_assumed=True))

    def with_litres(self, litres: Exact) -> "Visit":
        """The same times, for other litres."""
        return self._replace(step=self.step._replace(litres=litres))


class Leg(NamedTuple):
    """A visit, with the point and the minute from which the tanker makes for it."""

    start: Start
    visit: Visit


def by_trip(visits: Iterable[Visit]) -> list[list[Visit]]:
    """A tanker's visits, in order, cut after each homecoming."""
    trips: list[list[Visit]] = [[]]
    for visit in visits:
        trips[-1].append(visit)
        if visit.step.kind == "home":
            trips.append([])
    return [trip for trip in trips if trip]


def trip_of(visits: Sequence[Visit]) -> ScheduledTrip:
    """The trip that makes some visits, of which the last is its homecoming."""
    departs = next((visit.minute for visit in visits if visit.step.kind == "left"), None)
    loads = sum(visit.step.litres for visit in visits if visit.step.kind == "loaded")
    calls = tuple(visit.call for visit in visits if visit.step.kind == "served")
    return ScheduledTrip(visits[0].step.tanker, loads, departs, visits[-1].minute, calls)


def steps_of(trip: ScheduledTrip, number: int, since: int) -> list[Step]:
    """What is left of a trip after the minute `since`, as the tanker's trip of this `number`."""
    steps: list[Step] = []

    def add(kind: StepKind, planned: int, litres: Exact = 0, call: ScheduledCall | None = None) -> None:
        step = Step(kind, trip.tanker, number, len(steps), planned, litres)
        if call:
            step = step._replace(dredger=call.dredger, direction=call.direction)
        steps.append(step)

    if trip.departs is not None:
        if trip.loads:
            add("loaded", trip.departs, trip.loads)
        add("left", trip.departs)
    for call in trip.calls:
        if call.completes > since:
            add("served", call.completes, call.litres, call)
    add("home", trip.home)
    return steps
