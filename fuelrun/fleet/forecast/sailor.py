"""A tanker's steps under a schedule, after those that the schedule took it to have made, and where it starts them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.forecast.handover import LeadIn
from fuelrun.fleet.forecast.pilot import Pilot
from fuelrun.fleet.forecast.progress import PLACE_KINDS, Progress
from fuelrun.fleet.forecast.steps import Start, Step, Visit, steps_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact
from scenarios.model.place import Mark, mark_of
from scenarios.model.river import River
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from scenarios.text.numbers import Exact


class Bearing(NamedTuple):
    """Where a tanker is at a minute, and the way that it is heading. That is None at the base."""

    position: Start
    heading: Direction | None


def last_place_fact(file: FleetFile, book: HoldBook) -> Fact | None:
    """The fact that last said where a tanker is, if it is away."""
    if not book.place:
        return None
    facts = file.facts(book.seen, book.seen, kinds=PLACE_KINDS)
    return next((fact for fact in reversed(facts) if fact.tanker == book.figures.name), None)


def bearing_of(book: HoldBook, last: Fact | None, river: River) -> Bearing:
    """Where its `last` place leaves a tanker. One that has loaded is at the base, though nobody said it came home."""
    place = book.place
    if not place or place.km is None or (last and last.kind == "loaded"):
        return Bearing(Start(Mark(river.base_km), book.seen), None)
    mark = Mark(place.km)
    if last and last.kind == "km" and place.km != river.base_km:
        mark = mark_of(place.km, place.direction, place.past_lock)
    return Bearing(Start(mark, book.seen, is_served=bool(last and last.kind == "served")), place.direction)


class Sailor:
    """A tanker as the schedule last knew it, with all its steps.

    Attributes:
        pilot: Its times.
        bearing: Where it was.
        loadings: Those of its lead-in.
        steps: In order. The schedule's trips count from 1, and any that were assumed to be over come before that.
    """

    def __init__(self, pilot: Pilot, bearing: Bearing, lead_in: LeadIn | None, schedule: Schedule, now: int) -> None:
        self.pilot = pilot
        self.bearing = bearing
        self.loadings = lead_in.loadings if lead_in else ()
        trips = [trip for trip in schedule.trips if trip.tanker == pilot.name]
        if lead_in and lead_in.start and not trips:  # it is broken, and comes home once it is repaired
            trips = [ScheduledTrip(pilot.name, 0, None, schedule.time, ())]
        self.steps = [step for number, trip in enumerate(trips, 1) for step in self._steps_of(trip, number, now)]
        if lead_in:
            self.steps = [*_assumed_steps(lead_in.assumed), *(_led_in(step, lead_in.start) for step in self.steps)]
        for first in self.steps[:1]:
            is_afloat = first.kind in ("served", "home")
            if bearing.heading and not is_afloat:  # the schedule took it to be home
                self.steps.insert(0, Step("home", pilot.name, first.trip - 1, 0, schedule.time))
            elif is_afloat and not bearing.heading:  # or to have left
                self.steps.insert(0, Step("left", pilot.name, first.trip, first.number - 1, self._departure_for(first)))

    def _steps_of(self, trip: ScheduledTrip, number: int, now: int) -> list[Step]:
        began = self.pilot.began
        distances = self._distances(trip, max(min(now, trip.home), began))
        if distances != self._distances(trip, began):
            trip = replace(trip, calls=_by_distance(trip.calls, distances))
        return steps_of(trip, number, began)

    def _distances(self, trip: ScheduledTrip, minute: int) -> dict[str, Exact]:
        """How far from the base a trip's dredgers are at a minute."""
        figures = self.pilot.figures(minute)
        dredgers = [figures.dredgers[call.dredger] for call in trip.calls if call.dredger in figures.dredgers]
        return {dredger.name: figures.river.distance(dredger.km or 0) for dredger in dredgers}

    def _departure_for(self, first: Step) -> int:
        """About when a tanker left that is to take its `first` step on time."""
        began = self.pilot.began
        there = first.via or Start(self.pilot.mark(first, began), began)
        sailing = self.pilot.fairway(began, towed=True).sail(began, self.bearing.position.mark, there.mark) - began
        return min(there.minute - sailing, began - 1)

    def progress(self, facts: Sequence[Fact], taken_over: Sequence[Step]) -> Progress:
        """Where its facts leave it, without the calls that others have made."""
        steps = [step for step in self.steps if step not in taken_over]
        own = [fact for fact in facts if fact.tanker == self.pilot.name]
        answers = _filled_in(own)
        progress = self._after([fact for fact in own if fact.id not in answers], steps)
        if not all(map(progress.strike_off, answers.values())):
            progress = self._after(own, steps)
        return progress

    def _after(self, facts: Sequence[Fact], steps: list[Step], misread: frozenset[int] = frozenset()) -> Progress:
        progress = Progress(self.pilot, *self.bearing, steps)
        for fact in facts:
            if fact.estimated:  # it was taken from the forecast, which has no idle trip
                self._drop_idle_trips(progress)
            progress.take(fact, was_misread=fact.id in misread)
            if progress.misread:
                return self._after(facts, steps, misread | progress.misread)
        progress.finish()
        self._drop_idle_trips(progress)
        return progress

    def _drop_idle_trips(self, progress: Progress) -> None:
        """A trip with no call left is not begun."""
        pending = []
        for _, together in groupby(progress.pending, key=lambda step: step.trip):
            trip = list(together)
            has_calls = any(self._is_a_call(step, progress.position.minute) for step in trip)
            if has_calls or all(step.kind != "left" or step.is_assumed for step in trip):
                pending += trip
            else:
                pending += [step for step in trip if step.is_assumed]
        progress.pending = pending

    def _is_a_call(self, step: Step, seen: int) -> bool:
        """Whether a step is at a dredger that is still in the fleet when it is due, and when the tanker was `seen`."""
        return step.kind == "served" and step.dredger not in self.pilot.figures(max(step.planned, seen)).retired

    def may_lose(self, step: Step, minute: int) -> bool:
        """Whether a call is near enough, at a minute, for another tanker's delivery to stand for it."""
        homecomings = [other.planned for other in self.steps if other.kind == "home" and other.trip < step.trip]
        return max(homecomings, default=minute) <= minute


def progress_of(sailors: Sequence[Sailor], facts: Sequence[Fact]) -> list[Progress]:
    """Each tanker's progress. A delivery that is none of its own tanker's calls takes over another's nearest."""
    tankers = [sailor.progress(facts, ()) for sailor in sailors]
    scheduled = {sailor.pilot.name for sailor in sailors}
    spare = [fact for fact in facts if fact.kind == "served" and fact.tanker not in scheduled]
    spare += [fact for progress in tankers for fact in progress.spare]
    made = {step.key for progress in tankers for step in progress.made}
    taken_over: list[Step] = []
    for fact in sorted(spare, key=lambda fact: fact.minute):
        calls = [
            step
            for sailor in sailors
            for step in sailor.steps
            if step.dredger == fact.dredger and step.tanker != fact.tanker and step.key not in made
            if step not in taken_over and sailor.may_lose(step, fact.minute)
        ]
        if calls:
            taken_over.append(min(calls, key=lambda step: abs(step.planned - fact.minute)))
    if taken_over:
        return [sailor.progress(facts, taken_over) for sailor in sailors]
    return tankers


def _filled_in(facts: Sequence[Fact]) -> dict[int, Fact]:
    """Those of a tanker's facts, by id, that are estimates and were entered after a later one.

    They were worked out from what the later one was taken to mean, so they must not give it another meaning.
    """
    found = {}
    first_entered = math.inf
    for fact in reversed(facts):
        if fact.estimated and fact.id > first_entered:
            found[fact.id] = fact
        first_entered = min(first_entered, fact.id)
    return found


def _assumed_steps(visits: Sequence[Visit]) -> Iterator[Step]:
    """The steps that a schedule took to be made. Each keeps its times unless a fact tells against them."""
    trip = 1 - sum(visit.step.kind == "home" for visit in visits)
    for number, visit in enumerate(visits, -len(visits) - 1):
        via = Start(visit.mark, visit.arrives)
        yield visit.step._replace(trip=trip, number=number, via=via, is_assumed=True)
        trip += visit.step.kind == "home"


def _led_in(step: Step, start: Start | None) -> Step:
    """A step that is sailed to by way of the tanker's `start`, if it is of the trip under way."""
    if step.trip > 1:
        return step
    return step._replace(via=start)


def _by_distance(calls: Sequence[ScheduledCall], distances: Mapping[str, Exact]) -> tuple[ScheduledCall, ...]:
    """Some calls, with those of each passage in the order in which their dredgers now lie."""
    ordered = []
    for direction, passage in groupby(calls, key=lambda call: call.direction):
        ordered += sorted(passage, key=lambda call: distances.get(call.dredger, 0), reverse=direction == "back")
    return tuple(ordered)
