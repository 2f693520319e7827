"""What is to come under a schedule: from the ledger at its first minute, and the facts since."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from itertools import dropwhile, groupby
from typing import NamedTuple

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import RIVER, founding_facts
from fuelrun.fleet.forecast.pilot import Figures, Pilot, figures_in
from fuelrun.fleet.forecast.progress import PLACE_KINDS, Progress
from fuelrun.fleet.forecast.projection import Projection, dry_times
from fuelrun.fleet.forecast.steps import Leg, Start, Step, Visit, steps_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import Period
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact, in_order
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER, Mark, mark_of

_OF_FIGURES = ("changed", "retired", "moved")
_FORESEEN = (*_OF_FIGURES, "stopped", "working", "halt")  # these count even if their time is still to come


class Course(NamedTuple):
    """A tanker's way on from its last report, which left it at `position`. `heading` is None at the base."""

    pilot: Pilot
    position: Start
    heading: Direction | None
    legs: list[Leg]

    def coming(self, now: int) -> list[Leg]:
        """The legs that it has not finished."""
        return list(dropwhile(lambda leg: leg.visit.is_overdue(now), self.legs))

    def _finished(self, now: int) -> list[Visit]:
        return [leg.visit for leg in self.legs[: len(self.legs) - len(self.coming(now))]]

    def taken(self, now: int) -> list[Visit]:
        """The steps that the forecast has had it take."""
        return [visit for visit in self._finished(now) if visit.step.litres or visit.step.kind in ("left", "home")]

    def heading_at(self, now: int) -> Direction | None:
        """The way that it was going at its last step."""
        for visit in self._finished(now)[-1:]:
            return "out" if visit.step.kind == "left" else visit.step.direction
        return self.heading


class Outlook(NamedTuple):
    """The unreported steps of a schedule, and the dry times that they lead to. `Forecast` says what each field is."""

    behind: list[Visit]
    ahead: list[Visit]
    missed: list[Step]
    dry_at: dict[str, Exact | None]
    courses: dict[str, Course]
    opening: Ledger
    facts: list[Fact]

    def books_with(self, assumed: Sequence[Fact], now: int) -> Ledger:
        """The ledger at a minute, if some estimated facts were true."""
        ledger = deepcopy(self.opening)
        ledger.take(sorted((fact for fact in (*self.facts, *assumed) if fact.minute <= now), key=in_order))
        ledger.run_to(now)
        return ledger


def outlook_of(file: FleetFile, ledger: Ledger, schedule: Schedule, now: int) -> Outlook:
    """The outlook at the minute `now`, at which the fleet's books are those of `ledger`."""
    opening = file.ledger(schedule.time - 1)
    since = [fact for fact in file.facts(schedule.time) if fact.minute <= now or fact.kind in _FORESEEN]
    opening.take(fact for fact in since if _came_first(fact, schedule))
    facts = [fact for fact in since if not _came_first(fact, schedule)]
    _admit_late_joiners(opening, facts, schedule.time)
    history = _history(opening, facts, schedule.time)
    names = dict.fromkeys(trip.tanker for trip in schedule.trips if trip.tanker in ledger.tankers)
    halts = [*opening.halts, *(fact for fact in facts if fact.kind == "halt")]
    sailors = []
    for name in names:
        breakdowns = _breakdowns(name, opening.tankers.get(name), facts, now)
        sailors.append(_Sailor(Pilot(name, schedule.time, history, halts, breakdowns), opening, schedule, now))
    known = history[-1].dredgers
    places = [fact for fact in facts if fact.kind in PLACE_KINDS and (not fact.dredger or fact.dredger in known)]
    tankers = _progress_of(sailors, places)
    projection = Projection(opening, facts, tankers, ledger.doubts)
    missed = [*(step for progress in tankers for step in progress.missed), *projection.missed]
    deliveries = [visit.fact for visit in projection.ahead if visit.step.kind == "served"]
    dry_at = dry_times(opening, [*facts, *deliveries], now)
    courses = {
        one.pilot.name: Course(one.pilot, one.position, one.heading, projection.legs[one.pilot.name]) for one in tankers
    }
    return Outlook(projection.behind, projection.ahead, missed, dry_at, courses, opening, facts)


def last_place(file: FleetFile, book: HoldBook) -> tuple[Start, Direction | None]:
    """Where the facts last put a tanker, and the way that it was heading. That is None at the base."""
    place = book.place
    if not place or place.km is None:
        return Start(Mark(0), book.seen), None
    facts = [fact for fact in file.facts(book.seen, book.seen, kinds=PLACE_KINDS) if fact.tanker == book.figures.name]
    if facts and facts[-1].kind == "km":
        return Start(mark_of(place.km, place.direction, place.past_lock), book.seen), place.direction
    return Start(Mark(place.km), book.seen), place.direction


def _came_first(fact: Fact, schedule: Schedule) -> bool:
    """Whether a fact is of the schedule's first minute, and was there before it. A departure then is its own."""
    if fact.minute != schedule.time or fact.kind in ("left", "km", "arrived", "passed"):
        return False
    leaves_at_once = any(trip.tanker == fact.tanker and trip.departs == fact.minute for trip in schedule.trips)
    return not (fact.kind == "loaded" and leaves_at_once)


def _admit_late_joiners(opening: Ledger, facts: Sequence[Fact], began: int) -> None:
    """Let each vessel have its first figures from the schedule's start, as it does for a fact that is earlier."""
    is_founded = RIVER in opening.roster.keys
    for member, fact in founding_facts(facts).items():
        if member not in opening.roster.keys and (member[0] != "lock" or not is_founded):
            opening.take([replace(fact, minute=began)])


def _history(opening: Ledger, facts: Sequence[Fact], began: int) -> list[Figures]:
    """The figures in force when the schedule began, and after each change."""
    history = [figures_in(opening, began)]
    changes = [fact for fact in facts if fact.kind in _OF_FIGURES]
    ledger = deepcopy(opening) if changes else opening
    for minute, together in groupby(changes, key=lambda fact: fact.minute):
        ledger.take(together)
        history.append(figures_in(ledger, minute))
    return history


def _breakdowns(name: str, book: HoldBook | None, facts: Sequence[Fact], now: int) -> list[Period]:
    """The spells in which a tanker is out of service, or retired.

    One that is not over has no end, unless the schedule was made for the tanker to be back at a time still to come.
    """
    spells = []
    since = -NEVER if book and (book.broken or book.retired) else None
    expected_back = book.broken_until if book and book.broken and not book.retired else None
    for fact in facts:
        is_retired = fact.kind == "retired" and (fact.what, fact.name) == ("tanker", name)
        if is_retired or (fact.kind, fact.tanker) == ("broken", name):
            since = fact.minute if since is None else since
            expected_back = fact.until if expected_back is not None else None
        elif since is not None and (fact.kind, fact.tanker) == ("repaired", name):
            spells.append((since, fact.minute))
            since = expected_back = None
    if since is not None:
        is_expected = expected_back is not None and expected_back > now
        spells.append((since, expected_back if is_expected and expected_back else NEVER))
    return spells


class _Sailor:
    """A tanker as it was when the schedule began, with all its steps."""

    def __init__(self, pilot: Pilot, opening: Ledger, schedule: Schedule, now: int) -> None:
        self.pilot = pilot
        figures = pilot.figures(schedule.time)
        self.position = Start(Mark(figures.river.base_km), figures.since)
        self.heading: Direction | None = None
        if book := opening.tankers.get(pilot.name):
            self._begin_as_in(book, figures)
        trips = [trip for trip in schedule.trips if trip.tanker == pilot.name]
        self.steps = [step for number, trip in enumerate(trips, 1) for step in self._steps_of(trip, number, now)]
        if self.heading and trips[0].departs is not None:  # the schedule took it to be home
            self.steps.insert(0, Step("home", pilot.name, 0, 0, schedule.time))
        elif not self.heading and trips[0].departs is None:  # or to have left
            self.steps.insert(0, Step("left", pilot.name, 1, -1, self._latest_departure(self.steps[0])))

    def _begin_as_in(self, book: HoldBook, figures: Figures) -> None:
        mark = self.position.mark
        if (place := book.place) and place.km is not None:
            self.heading = place.direction
            is_alongside = any(dredger.km == place.km for dredger in figures.dredgers.values())
            mark = Mark(place.km)
            if not is_alongside and place.km != figures.river.base_km:
                mark = mark_of(place.km, place.direction, place.past_lock)
        self.position = Start(mark, book.seen)

    def _steps_of(self, trip: ScheduledTrip, number: int, now: int) -> list[Step]:
        figures = self.pilot.figures(min(now, trip.home))

        def distance(name: str) -> Exact:
            dredger = figures.dredgers.get(name)
            return figures.river.distance(dredger.km or 0) if dredger else 0

        return steps_of(trip, number, self.pilot.began, distance)

    def _latest_departure(self, first: Step) -> int:
        """About when a tanker left that is to take its `first` step on time."""
        began = self.pilot.began
        base = self.position.mark
        sailing = self.pilot.fairway(began, towed=True).sail(began, base, self.pilot.mark(first, began)) - began
        return min((first.held_until or began) - sailing, began - 1)

    def progress(self, facts: Sequence[Fact], taken_over: Sequence[Step]) -> Progress:
        """Where its facts leave it, without the calls that others have made. A trip with none left is not begun."""
        steps = [step for step in self.steps if step not in taken_over]
        progress = Progress(self.pilot, self.position, self.heading, steps)
        for fact in facts:
            if fact.tanker == self.pilot.name:
                progress.take(fact)
        progress.finish()
        retired = self.pilot.figures(NEVER).retired
        pending = []
        for _, together in groupby(progress.pending, key=lambda step: step.trip):
            trip = list(together)
            has_calls = any(step.kind == "served" and step.dredger not in retired for step in trip)
            if has_calls or all(step.kind != "left" for step in trip):
                pending += trip
        progress.pending = pending
        return progress

    def may_lose(self, step: Step, minute: int) -> bool:
        """Whether a call is near enough, at a minute, for another tanker's delivery to stand for it."""
        homecomings = [other.planned for other in self.steps if other.kind == "home" and other.trip < step.trip]
        return max(homecomings, default=minute) <= minute


def _progress_of(sailors: Sequence[_Sailor], facts: Sequence[Fact]) -> list[Progress]:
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
