"""Timing a tanker's steps while the river changes: dredgers move, figures are amended, and sailing is stopped."""

from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.reckoning import reckoned
from fuelrun.fleet.forecast.steps import Start, Step, Visit
from scenarios.model.calendar import Period
from scenarios.model.dredger import Dredger
from scenarios.model.fact import Fact
from scenarios.model.place import Mark
from scenarios.model.river import River, Tanker
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER, Fairway

HURRY = Fraction(10, 9)  # how much faster than its figures a tanker may really sail and pump


class Figures(NamedTuple):
    """The river and the vessels from the minute `since` on. The retired ones are among them."""

    since: int
    river: River
    tankers: dict[str, Tanker]
    dredgers: dict[str, Dredger]
    retired: frozenset[str]  # of the dredgers


def figures_in(ledger: Ledger, since: int) -> Figures:
    """The figures that a ledger has in force."""
    return Figures(
        since,
        ledger.fleet.river,
        {name: book.figures for name, book in ledger.tankers.items()},
        {name: book.figures for name, book in ledger.dredgers.items()},
        frozenset(name for name, book in ledger.dredgers.items() if book.retired),
    )


class Pilot:
    """The times of one tanker's steps.

    Attributes:
        name: The tanker's.
        began: The schedule's first minute.
    """

    def __init__(
        self,
        name: str,
        began: int,
        history: Sequence[Figures],
        halts: Iterable[Fact],
        breakdowns: Sequence[Period],
        known: Container[int],
    ) -> None:
        """`history` is in order of time. `halts` are the whole fleet's, and `breakdowns` this tanker's.

        `known` has the ids of the halts that the schedule was made with.
        """
        self.name = name
        self.began = began
        self._history = [figures for figures in history if name in figures.tankers]
        periods = {halt.id: (halt.minute, halt.minute + halt.minutes) for halt in halts if halt.tanker in ("", name)}
        self._halts = list(periods.values())
        self._new_halts = [period for number, period in periods.items() if number not in known]
        self._breakdowns = breakdowns
        self._fairways: dict[tuple[int, bool, bool], Fairway] = {}

    def figures(self, minute: int) -> Figures:
        """Those in force at a minute."""
        index = bisect_right(self._history, minute, key=lambda figures: figures.since)
        return self._history[max(index - 1, 0)]

    def mark(self, step: Step, minute: int) -> Mark:
        """Where a step would be taken at a minute."""
        figures = self.figures(minute)
        dredger = figures.dredgers.get(step.dredger)
        if dredger is None or dredger.km is None:
            return Mark(figures.river.base_km)
        return Mark(dredger.km)

    def fairway(self, minute: int, *, hurried: bool = False, towed: bool = False) -> Fairway:
        """The river from a minute on. A tanker that is `towed` is not held up by its own breakdowns."""
        figures = self.figures(minute)
        key = (figures.since, hurried, towed)
        if key not in self._fairways:
            tanker = figures.tankers[self.name]
            if hurried:
                tanker = _hurried(tanker)
            stops = self._halts if towed else [*self._halts, *self._breakdowns]
            self._fairways[key] = Fairway(figures.river, tanker, stops)
        return self._fairways[key]

    def visit(
        self, start: Start, step: Step, *, early: int = 0, hurried: bool = False, towed: bool = False
    ) -> Visit | None:
        """The tanker's next step. None for a call at a dredger that has gone by then.

        Args:
            start: Where it is.
            step: What it is to do.
            early: By how many minutes it may be ahead of the times that it would otherwise wait for.
            hurried: Whether it is as fast as it can be believed to be.
            towed: As for `fairway`.
        """
        earliest = start.minute + (not start.is_served)  # in one minute, a homecoming is taken before any other place
        start = self.setting_out(start, step, early=early, hurried=hurried, towed=towed)
        at_the_base = step.kind in ("loaded", "left")
        since = max(start.minute, min(step.planned, self.began)) if at_the_base else start.minute
        fairway = self.fairway(since, hurried=hurried, towed=towed)
        if step.kind == "served":
            return self._call(fairway, start, step, early)
        arrives = fairway.sail(start.minute, start.mark, fairway.base)
        if at_the_base:
            minute = self._departure(fairway, arrives, step, early)
        elif step.via and not towed:
            minute = self._once_repaired(max(arrives, earliest))
        else:
            minute = max(arrives, earliest)
        return Visit(step, min(arrives, minute), minute, fairway.base)

    def setting_out(
        self, start: Start, step: Step, *, early: int = 0, hurried: bool = False, towed: bool = False
    ) -> Start:
        """From where the tanker sails straight to a step: as near to the step's `via` as it gets by that minute."""
        via = step.via
        if not via or step.kind in ("loaded", "left") or start.minute >= via.minute - early:
            return start
        fairway = self.fairway(start.minute, hurried=hurried, towed=towed)
        return reckoned(self.figures(start.minute).river, fairway, start, via.mark, via.minute - early)

    def visits(self, start: Start, steps: Iterable[Step], *, early: int = 0, hurried: bool = False) -> list[Visit]:
        """Some steps, one after another. The tanker does get home, if only on a tow."""
        visits = []
        for step in steps:
            if visit := self.visit(start, step, early=early, hurried=hurried, towed=step.kind == "home"):
                visits.append(visit)
                start = position_after(visit)
        return visits

    def _departure(self, fairway: Fairway, home: int, step: Step, early: int) -> int:
        """When a loading ends or the tanker leaves. It waits for the schedule's time, and for leave to sail."""
        minute = max(fairway.ready(home, step.litres), step.planned - early)
        if step.planned > self.began:
            minute = max(minute, self.began + 1)
        elif step.planned == self.began:
            minute = max(minute, self.began)
        is_halted = any(first <= minute < last for first, last in self._new_halts)
        if step.kind == "left" and (minute > step.planned or is_halted):
            minute = fairway.departs(minute)
        return self._once_repaired(minute)

    def _once_repaired(self, minute: int) -> int:
        """That minute, or the end of the breakdown that it falls in."""
        return next((last for first, last in self._breakdowns if first <= minute < last), minute)

    def _call(self, fairway: Fairway, start: Start, step: Step, early: int) -> Visit | None:
        """The call at the first of the dredger's places that it has not left again by the end of the service."""
        for since, until, dredger in self._berths(step.dredger, start.minute):
            mark = fairway.mark_of(dredger)
            arrives = max(fairway.sail(start.minute, start.mark, mark), since)
            starts, completes = fairway.serve(arrives, dredger, step.litres, step.slower)
            for first, last in self._breakdowns:
                if first <= completes and starts < last:
                    starts, completes = fairway.serve(last, dredger, step.litres, step.slower)
            if step.via and step.via.mark.km == dredger.km and start.minute <= step.via.minute:
                completes = max(completes, step.planned - early)  # it may have been timed for more litres than fit
            if completes < until or until == NEVER:
                return Visit(step, arrives, completes, mark, waits=starts - arrives)
        return None

    def _berths(self, name: str, minute: int) -> Iterator[tuple[int, int, Dredger]]:
        """Each spell, from a minute on, for which a dredger stays at one kilometre: its start, its end, its figures."""
        since = minute
        staying = _working(self.figures(minute), name)
        for figures in self._history:
            if figures.since <= minute:
                continue
            dredger = _working(figures, name)
            if staying and dredger and staying.km == dredger.km:
                continue
            if staying:
                yield since, figures.since, staying
            since = figures.since
            staying = dredger
        if staying:
            yield since, NEVER, staying


def position_after(visit: Visit) -> Start:
    """Where a step leaves the tanker."""
    return Start(visit.mark, visit.minute, is_served=visit.is_made and visit.step.kind == "served")


def _working(figures: Figures, name: str) -> Dredger | None:
    if name in figures.retired:
        return None
    return figures.dredgers.get(name)


def _hurried(tanker: Tanker) -> Tanker:
    def faster(rate: Exact | None) -> Exact | None:
        return rate and rate * HURRY

    return replace(
        tanker,
        speed_out=faster(tanker.speed_out),
        speed_back=faster(tanker.speed_back),
        speed_up=faster(tanker.speed_up),
        speed_down=faster(tanker.speed_down),
        pump_rate=faster(tanker.pump_rate),
        mooring=tanker.mooring / HURRY,
        reload=tanker.reload // HURRY,
    )
