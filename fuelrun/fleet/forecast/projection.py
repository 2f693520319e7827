"""The litres of a forecast: a ledger is run on through the facts, and through the steps that are not facts yet."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from fuelrun.fleet.books.doubts import Doubt
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.pilot import position_after
from fuelrun.fleet.forecast.progress import Progress
from fuelrun.fleet.forecast.steps import Leg, Step, Visit
from scenarios.model.fact import Fact, in_order
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER

Turn = tuple[int, int]  # a minute, and the rank within it of a kind of fact
_OF_EXCESS = ("empty hold", "overflow", "above capacity", "empty store")
_OF_MEASURES = ("far reading", "far gauge")


class Turning(NamedTuple):
    """Where a schedule takes over.

    Attributes:
        minute: Its first.
        known: The ids of the facts that it was made with.
        has_gaps: Whether steps before it are unconfirmed and count nowhere, so that holds and store may be wrong.
    """

    minute: int
    known: set[int]
    has_gaps: bool


class Projection:
    """Every step as it would be if all the unreported ones were taken, each with the litres that fit.

    A call gives no more than is aboard or than the tank has room for, and a loading takes no more than the store has or
    the hold has room for. Nor does a step take the litres, or the room, that a later fact shows to have been there.
    If a later reading or gauge shows no sign of a step, it was not taken by then.

    Attributes:
        behind: The visits that lie before a later fact about their tanker.
        ahead: Those that lie after its last, in order of time.
        missed: The calls that are not made: for want of fuel or of room, or since the tanker is out of service.
        legs: Each tanker's way on from its last fact. A step with nothing to give or to load has 0 litres.
    """

    def __init__(
        self,
        opening: Ledger,
        facts: Sequence[Fact],
        tankers: Sequence[Progress],
        known: Iterable[Doubt],
        turning: Turning,
    ) -> None:
        """`facts` are those since the ledger `opening`, in order. They raise the doubts that are `known`."""
        self._turning = turning
        self._most: dict[tuple[str, int, int], Exact] = {}
        self._not_before: dict[tuple[str, int, int], int] = {}
        old = {(doubt.kind, doubt.fact.id) for doubt in known}
        while True:
            self._run(opening, facts, tankers)
            doubts = self._ledger.doubts[len(opening.doubts) :]
            new = [doubt for doubt in doubts if (doubt.kind, doubt.fact.id) not in old]
            if not any(self._gives_way_to(doubt) for doubt in new):
                break

    def _run(self, opening: Ledger, facts: Sequence[Fact], tankers: Sequence[Progress]) -> None:
        """Each stream waits for its turn by yielding it, and `merge` resumes whichever has the earliest."""
        self._ledger = opening.copy()
        self.behind: list[Visit] = []
        self.ahead: list[Visit] = []
        self.missed: list[Step] = []
        self.legs: dict[str, list[Leg]] = {progress.pilot.name: [] for progress in tankers}
        for _ in heapq.merge(self._reported(facts), *map(self._estimated, tankers)):
            pass

    def _reported(self, facts: Sequence[Fact]) -> Iterator[Turn]:
        """The facts that the schedule was made with come before its own first loading, even in the same minute."""
        outset = _turn_of(Fact("received", self._turning.minute))
        before = [fact for fact in facts if _turn_of(fact) <= outset or fact.id in self._turning.known]
        after = [fact for fact in facts if _turn_of(fact) > outset and fact.id not in self._turning.known]
        for turn, together in groupby(before, key=_turn_of):
            yield min(turn, outset)
            self._ledger.take(together)
        yield outset
        bring_within_bounds(self._ledger)
        for turn, together in groupby(after, key=_turn_of):
            yield turn
            self._ledger.take(together)

    def _estimated(self, progress: Progress) -> Iterator[Turn]:
        for past in progress.behind:
            is_disproved = past.step.key in self._not_before
            if is_disproved and past.step.kind == "loaded":
                continue
            estimate = past._replace(minute=past.arrives, is_made=False) if is_disproved else past
            yield _turn_of(estimate.fact)
            self._take(estimate, self.behind)
        position = progress.position
        for step in progress.pending:
            visit = progress.pilot.visit(position, step)
            if visit and visit.minute < self._not_before.get(step.key, visit.minute):
                waiting = position_after(visit)._replace(minute=self._not_before[step.key])
                visit = progress.pilot.visit(waiting, step)
            if not visit:
                continue
            if step.kind == "served" and visit.minute < NEVER and not self._is_taken_on_trust(step):
                yield visit.arrives, NEVER
                visit = self._with_what_is_aboard(progress, visit)
            if visit.minute < NEVER:
                yield _turn_of(visit.fact)
                visit = self._take(visit, self.ahead)
            elif step.kind == "served":
                self.missed.append(step)
            self.legs[step.tanker].append(Leg(progress.pilot.setting_out(position, step), visit))
            position = position_after(visit)

    def _is_taken_on_trust(self, step: Step) -> bool:
        """Whether an assumed step keeps its litres, since they were worked out with steps that no longer count."""
        return step.is_assumed and self._turning.has_gaps

    def _with_what_is_aboard(self, progress: Progress, visit: Visit) -> Visit:
        """A call whose tanker has just arrived. It is the shorter for having less to give."""
        step = visit.step
        aboard = max(self._ledger.tankers[step.tanker].aboard, 0)
        if aboard >= step.litres:
            return visit
        if not aboard:
            return visit.with_litres(0)._replace(minute=visit.arrives)
        alongside = position_after(visit)._replace(minute=visit.arrives)
        return progress.pilot.visit(alongside, step._replace(litres=aboard, via=None)) or visit

    def _take(self, visit: Visit, visits: list[Visit]) -> Visit:
        """A visit with the litres that fit. It is entered in the ledger and among `visits`, unless those are none."""
        step = visit.step
        if step.kind in ("served", "loaded"):
            litres = min(step.litres, self._most.get(step.key, step.litres), self._what_fits(visit))
            if litres <= 0:
                if step.kind == "served":
                    self.missed.append(step)
                return visit.with_litres(0)
            visit = visit.with_litres(litres)
            if visit.is_made:
                self._ledger.take([visit.fact])
        visits.append(visit)
        return visit

    def _what_fits(self, visit: Visit) -> Exact:
        """The most that a call can give or a loading take. A tank's room is rounded down to whole litres."""
        step = visit.step
        hold = self._ledger.tankers[step.tanker]
        limits = [step.litres]
        if self._is_taken_on_trust(step):
            return step.litres
        if step.kind == "served":
            limits.append(hold.aboard)
            tank = self._ledger.dredgers[step.dredger].tank
            room = tank.room(visit.minute) if tank else None
            if room is not None and room < step.litres:
                limits.append(room // 1)
        else:
            if hold.figures.capacity is not None:
                limits.append(hold.figures.capacity - hold.aboard)
            if self._ledger.store.stock is not None:
                limits.append(self._ledger.store.stock)
        return min(limits)

    def _gives_way_to(self, doubt: Doubt) -> bool:
        """Cut, or put off, the latest step that has brought a later fact into doubt. False if there is none."""
        fact = doubt.fact
        earlier = [
            visit
            for visit in (*self.behind, *self.ahead)
            if visit.is_made and _turn_of(visit.fact) < _turn_of(fact) and _competes(visit.step, doubt)
        ]
        if not fact.id or not earlier:
            return False
        step = max(earlier, key=lambda visit: visit.minute).step
        if doubt.kind in _OF_MEASURES:
            self._not_before[step.key] = fact.minute + 1
        else:
            self._most[step.key] = (step.litres - fact.litres + (doubt.expected or 0)) // 1
        return True


def bring_within_bounds(ledger: Ledger) -> None:
    """Make the holds and the store what a schedule takes them to be: not below 0, and not above their capacity."""
    for book in ledger.tankers.values():
        book.aboard = max(book.aboard, 0)
        if book.figures.capacity is not None:
            book.aboard = min(book.aboard, book.figures.capacity)
    if ledger.store.stock is not None:
        ledger.store.stock = max(ledger.store.stock, 0)


def _competes(step: Step, doubt: Doubt) -> bool:
    """Whether a step has moved the very litres that a doubt is about, and in the way that raises it."""
    fact = doubt.fact
    if doubt.kind in _OF_MEASURES:
        has_more = fact.litres > (doubt.expected or 0)
        if fact.kind == "reading":
            return step.dredger == fact.dredger and not has_more
        if fact.kind == "stock":
            return step.kind == "loaded" and has_more
        return step.tanker == fact.tanker and step.kind == ("served" if has_more else "loaded")
    if doubt.kind not in _OF_EXCESS or fact.kind == "aboard":
        return False
    if doubt.kind == "overflow":
        return step.dredger == fact.dredger
    if doubt.kind == "empty hold":
        return step.kind == "served" and step.tanker == fact.tanker
    return step.kind == "loaded" and (doubt.kind == "empty store" or step.tanker == (fact.into or fact.tanker))


def _turn_of(fact: Fact) -> Turn:
    return in_order(fact)[:2]


def dry_times(opening: Ledger, facts: Iterable[Fact], now: int) -> dict[str, Exact | None]:
    """When each dredger first stands dry, from `now` on, given all the `facts` since the ledger `opening`.

    One that is dry now has the time at which it ran dry. None is never.
    """
    ledger = opening.copy()
    ordered = sorted(facts, key=in_order)
    ledger.take(fact for fact in ordered if fact.minute <= now)
    found: dict[str, Exact | None] = {}
    later = (fact for fact in ordered if fact.minute > now)
    for minute, together in groupby(later, key=lambda fact: fact.minute):
        for name, empty_at in ledger.empty_times().items():
            if empty_at is not None and empty_at < minute:
                found.setdefault(name, empty_at)
        ledger.take(together)
    return ledger.empty_times() | found
