"""What is to come under a schedule: from the ledger before its first step, and the facts since."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile, groupby
from typing import NamedTuple

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import RIVER, founding_facts
from fuelrun.fleet.forecast.handover import Adoption, LeadIn
from fuelrun.fleet.forecast.left_behind import still_unanswered
from fuelrun.fleet.forecast.pilot import Figures, Pilot, figures_in, position_after
from fuelrun.fleet.forecast.progress import PLACE_KINDS, Progress
from fuelrun.fleet.forecast.projection import Projection, Turning, dry_times
from fuelrun.fleet.forecast.sailor import Bearing, Sailor, bearing_of, last_place_fact, progress_of
from fuelrun.fleet.forecast.steps import Leg, Start, Step, Visit
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import Period
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact, in_order
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER

_OF_FIGURES = ("changed", "retired", "moved")
_FORESEEN = (*_OF_FIGURES, "stopped", "working", "halt")  # these count even if their time is still to come


class Course(NamedTuple):
    """A tanker's way on from its last report.

    Attributes:
        pilot: Its times.
        bearing: Where that report left it.
        loadings: The unreported ones before that report, since it last came home.
        legs: Every step after that report.
    """

    pilot: Pilot
    bearing: Bearing
    loadings: list[Visit]
    legs: list[Leg]

    def coming(self, now: int) -> list[Leg]:
        """The legs that it has not finished."""
        return list(dropwhile(lambda leg: leg.visit.is_overdue(now), self.legs))

    def taken(self, now: int) -> list[Visit]:
        """The steps that the forecast has had it take."""
        return [visit for visit in self._finished(now) if visit.step.litres or visit.step.kind in ("left", "home")]

    def position_at(self, now: int) -> Start:
        """Where its last step left it."""
        finished = self._finished(now)
        return position_after(finished[-1]) if finished else self.bearing.position

    def heading_at(self, now: int) -> Direction | None:
        """The way that it was going at its last step."""
        finished = self._finished(now)
        if not finished:
            return self.bearing.heading
        return "out" if finished[-1].step.kind == "left" else finished[-1].step.direction

    def _finished(self, now: int) -> list[Visit]:
        return [leg.visit for leg in self.legs[: len(self.legs) - len(self.coming(now))]]


class Outlook(NamedTuple):
    """The unreported steps of a schedule. `Forecast` describes the first three fields.

    Attributes:
        courses: Those of the tankers that have any steps, by name.
        since: The minute from which facts bear on them.
        opening: The ledger before that minute.
        facts: Those since.
    """

    behind: list[Visit]
    ahead: list[Visit]
    missed: list[Step]
    courses: dict[str, Course]
    since: int
    opening: Ledger
    facts: list[Fact]

    def dry_at(self, now: int) -> dict[str, Exact | None]:
        """When each dredger first stands dry from `now` on, if the calls ahead are made."""
        deliveries = [visit.fact for visit in self.ahead if visit.step.kind == "served"]
        return dry_times(self.opening, [*self.facts, *deliveries], now)


def outlook_of(file: FleetFile, ledger: Ledger, adoption: Adoption, now: int) -> Outlook:
    """The outlook at the minute `now`, at which the fleet's books are those of `ledger`."""
    schedule = adoption.schedule
    lead_ins = {one.tanker: one for one in adoption.handover.tankers}
    late = _late_reports(file, adoption, now)
    since = _first_minute(schedule.time, lead_ins, late)
    opening = file.ledger(since - 1)
    facts = [fact for fact in file.facts(since) if fact.minute <= now or fact.kind in _FORESEEN]
    known = {fact.id for fact in facts if adoption.knew(fact, file)}
    _admit_late_joiners(opening, facts, since)
    history = _history(opening, facts, since)
    halts = [*opening.halts, *(fact for fact in facts if fact.kind == "halt")]
    known_halts = range(adoption.handover.last_fact + 1)
    bearings, news = _bearings_and_news(file, opening, facts, known)
    sailors = []
    for name in dict.fromkeys([*(trip.tanker for trip in schedule.trips), *lead_ins]):
        if name in bearings:
            breakdowns = _breakdowns(name, opening.tankers[name], facts, known, now)
            pilot = Pilot(name, schedule.time, history, halts, breakdowns, known_halts)
            sailors.append(Sailor(pilot, bearings[name], lead_ins.get(name), schedule, now))
    tankers = progress_of([sailor for sailor in sailors if sailor.steps or sailor.loadings], news)

    earlier = [visit for lead_in in lead_ins.values() for visit in (*lead_in.loadings, *lead_in.behind)]
    rivals = [visit for lead_in in lead_ins.values() for visit in lead_in.assumed if visit.step.kind == "home"]
    unanswered = still_unanswered(file, [*earlier, *rivals], _unclaimed(late, news, tankers), schedule.time)
    earlier = [visit for visit in earlier if visit in unanswered]
    for progress in tankers:
        if lead_in := lead_ins.get(progress.pilot.name):
            progress.behind[:0] = [visit.as_assumed() for visit in lead_in.loadings if visit in earlier]
            earlier = [visit for visit in earlier if visit not in lead_in.loadings]

    projection = Projection(opening, facts, tankers, ledger.doubts, Turning(schedule.time, known, bool(earlier)))
    missed = [*(step for progress in tankers for step in progress.missed), *projection.missed]
    courses = {progress.pilot.name: _course_of(progress, projection, facts) for progress in tankers}
    return Outlook([*earlier, *projection.behind], projection.ahead, missed, courses, since, opening, facts)


def _unclaimed(late: Sequence[Fact], news: Sequence[Fact], tankers: Sequence[Progress]) -> list[Fact]:
    """The `late` reports that may be about steps from before the schedule, since its own have not taken them."""
    followed = {progress.pilot.name for progress in tankers}
    claimed = {fact.id for fact in news if fact.tanker in followed and fact.kind != "home"}
    claimed -= {fact.id for progress in tankers for fact in progress.spare}
    return [fact for fact in late if fact.id not in claimed]


def _late_reports(file: FleetFile, adoption: Adoption, now: int) -> list[Fact]:
    """The places that were entered after a schedule was adopted, whenever they fall up to `now`."""
    facts = file.facts(until=now, kinds=PLACE_KINDS, after_id=adoption.handover.last_fact)
    return [fact for fact in facts if not adoption.knew(fact, file)]


def _first_minute(began: int, lead_ins: dict[str, LeadIn], late: Sequence[Fact]) -> int:
    """The minute from which facts bear on a schedule's steps, or on those that it took over."""
    minutes = [began]
    for lead_in in lead_ins.values():
        minutes += [visit.minute for visit in (*lead_in.loadings, *lead_in.assumed)]
        minutes += [fact.minute for fact in late if fact.tanker == lead_in.tanker and fact.minute >= lead_in.seen]
        if lead_in.start:
            minutes.append(lead_in.seen)
    return min(minutes)


def _admit_late_joiners(opening: Ledger, facts: Sequence[Fact], since: int) -> None:
    """Let each vessel have its first figures from the start, as it does for a fact that is earlier."""
    founding = founding_facts(facts)
    founded = founding[RIVER].minute if RIVER in founding and RIVER not in opening.roster.keys else -NEVER
    for member, fact in founding.items():
        if member not in opening.roster.keys and (member[0] != "lock" or fact.minute <= founded):
            opening.take([replace(fact, minute=since)])


def _history(opening: Ledger, facts: Sequence[Fact], since: int) -> list[Figures]:
    """The figures in force at the start, and after each change."""
    history = [figures_in(opening, since)]
    changes = [fact for fact in facts if fact.kind in _OF_FIGURES]
    ledger = opening.copy() if changes else opening
    for minute, together in groupby(changes, key=lambda fact: fact.minute):
        ledger.take(together)
        history.append(figures_in(ledger, minute))
    return history


def _bearings_and_news(
    file: FleetFile, opening: Ledger, facts: Sequence[Fact], known: set[int]
) -> tuple[dict[str, Bearing], list[Fact]]:
    """Where the last place that the schedule knew of leaves each tanker, and the places that come after those."""
    ledger = opening.copy()
    books = ledger.tankers
    bearings = {name: bearing_of(book, last_place_fact(file, book), ledger.river.river) for name, book in books.items()}
    places = [fact for fact in facts if fact.kind in PLACE_KINDS and fact.tanker in books]
    places = [fact for fact in places if not fact.dredger or fact.dredger in ledger.dredgers]
    last_known = {fact.tanker: in_order(fact) for fact in places if fact.id in known}

    def is_news(fact: Fact) -> bool:
        return fact.tanker not in last_known or in_order(fact) > last_known[fact.tanker]

    def note(fact: Fact) -> None:
        if fact.kind in PLACE_KINDS and not is_news(fact):
            bearings[fact.tanker] = bearing_of(books[fact.tanker], fact, ledger.river.river)

    if last_known:
        ledger.take((fact for fact in facts if in_order(fact) <= max(last_known.values())), note)
    return bearings, list(filter(is_news, places))


def _breakdowns(name: str, book: HoldBook, facts: Sequence[Fact], known: set[int], now: int) -> list[Period]:
    """The spells in which a tanker is out of service, or retired.

    One that is not over has no end, unless the schedule was made for the tanker to be back at a time still to come.
    """
    spells = []
    since = -NEVER if book.broken or book.retired else None
    expected_back = book.broken_until if book.broken and not book.retired else None
    for fact in facts:
        is_named = (fact.what, fact.name) == ("tanker", name)
        if (fact.kind == "retired" and is_named) or (fact.kind, fact.tanker) == ("broken", name):
            since = fact.minute if since is None else since
            expected_back = fact.until if expected_back is not None or fact.id in known else None
        elif since is not None and (fact.kind, fact.tanker) == ("repaired", name):
            spells.append((since, fact.minute))
            since = expected_back = None
    if since is not None:
        is_expected = expected_back is not None and expected_back >= now
        spells.append((since, expected_back if is_expected and expected_back else NEVER))
    return spells


def _course_of(progress: Progress, projection: Projection, facts: Sequence[Fact]) -> Course:
    name = progress.pilot.name
    behind = [visit for visit in projection.behind if visit.step.tanker == name]
    places = [*facts, *(visit.fact for visit in behind)]
    home = max((fact.minute for fact in places if (fact.kind, fact.tanker) == ("home", name)), default=-NEVER)
    loadings = [visit for visit in behind if visit.step.kind == "loaded" and visit.minute >= home]
    return Course(progress.pilot, Bearing(progress.position, progress.heading), loadings, projection.legs[name])
